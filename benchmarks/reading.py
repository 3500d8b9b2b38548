"""The time and memory of read_series, on a usual file of each layout and on one ten times as long."""

import tracemalloc
import warnings
from collections.abc import Callable
from io import BytesIO
from time import process_time
from typing import Any

import numpy as np
import pandas as pd

import tslib as ts

NAME = "Reading files"

File = tuple[bytes, dict[str, Any]]  # its contents, and the arguments that it needs


def _numbers(rows: int, columns: int) -> pd.DataFrame:
    return pd.DataFrame(np.random.default_rng(0).normal(500, 50, (rows, columns)).round(2)).add_prefix("x")


def _prices(scale: int) -> pd.DataFrame:
    days = pd.bdate_range("1920", periods=2500 * scale, name="date")
    return _numbers(len(days), 5).set_axis(days)


def daily(scale: int) -> File:
    return _prices(scale).to_csv().encode(), {"column": "x3"}


def workbook(scale: int) -> File:
    file = BytesIO()
    _prices(scale).to_excel(file)
    return file.getvalue(), {"column": "x3"}


def hourly(scale: int) -> File:
    hours = pd.date_range("2010", periods=8760 * scale, freq="h")
    table = _numbers(len(hours), 17).set_axis([hours.strftime("%Y/%m/%d"), hours.strftime("%H%M UTC")])
    return table.to_csv(sep=";", decimal=",", index_label=["date", "hour"]).encode(), {"column": "x3"}


def hours_across(scale: int) -> File:
    days = pd.date_range("2010", periods=365 * scale, name="date")
    table = _numbers(len(days), 24).set_axis(days).set_axis([f"{hour:02}:00" for hour in range(24)], axis=1)
    return table.to_csv().encode(), {"date": "date"}


def across(scale: int) -> File:
    table = _numbers(266 * scale, 65).set_axis(range(1960, 2025), axis=1).add_prefix("Land ", axis=0)
    return table.to_csv(index_label="Country").encode(), {"column": "Land 100"}


def stacked(scale: int) -> File:
    lands = [f"Land {number}" for number in range(250 * scale)]
    index = pd.MultiIndex.from_product([lands, range(1945, 2025)], names=["Entity", "Year"])
    return _numbers(len(index), 1).set_axis(index).to_csv().encode(), {"where": {"Entity": "Land 100"}}


def stacked_and_refused(scale: int) -> File:
    return stacked(scale)[0], {}


FILES: dict[str, Callable[[int], File]] = {
    "2,500 trading days, 5 columns": daily,
    "The same as .xlsx": workbook,
    "8,760 hours, with the hour apart, 17 columns": hourly,
    "8,760 hours, with a column for each hour": hours_across,
    "266 countries, 65 years across": across,
    "250 countries of 80 years, under each other": stacked,
    "The same without `where`, until the refusal": stacked_and_refused,
}


def _seconds(data: bytes, arguments: dict[str, Any]) -> float:
    began = process_time()
    try:
        with warnings.catch_warnings(action="error", category=ts.ReadWarning):
            ts.read_series(BytesIO(data), **arguments)
    except ts.InputError:
        if arguments:
            raise
    return process_time() - began


def report() -> None:
    """Print the least processor time of three runs, and the peak of allocated memory."""
    print(f"\n{NAME}, as seconds and megabytes.\n\n| File | Usual | Ten times the rows |\n|---|--:|--:|")
    for name, make in FILES.items():
        cells = []
        for scale in (1, 10):
            file = make(scale)
            seconds = min(_seconds(*file) for _ in range(3))
            tracemalloc.start()  # in a run of its own, since tracing is slow
            _seconds(*file)
            _, peak = tracemalloc.get_traced_memory()
            tracemalloc.stop()
            cells.append(f"{seconds:.2f}; {peak / 1e6:.1f}")
        print(f"| {name} | {' | '.join(cells)} |", flush=True)

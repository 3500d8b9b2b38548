"""One series, where the dates run across and each row is a series."""

from numbers import Integral

import numpy as np
import pandas as pd

from tslib.basics.errors import InputError
from tslib.reading.choose.where import (
    Where,
    ask_for_where,
    has_labels,
    labels_of,
    matching,
    nearest_first,
    telling_labels,
)
from tslib.reading.questions import UnsettledError
from tslib.reading.report import MOST_CHOICES, Report, listed, listed_choices, rows_named
from tslib.reading.spelling.dates import WrittenDate, written_season
from tslib.reading.spelling.numbers import is_number
from tslib.reading.table import Line, Table, grid


def choose_line(table: Table, column: str | int | None, where: Where, report: Report) -> Table:
    """The table of the one row that ``column`` and ``where`` choose, or of the rows that are its months."""
    is_kept = has_labels(table, where)
    lines = [line for line, keep in zip(table.lines, is_kept, strict=True) if keep]
    labels = labels_of(table, range(len(table.kinds)))[is_kept].reset_index(drop=True)
    if column is not None:
        labels = _named(labels, column)

    chosen = [lines[i] for i in labels.index]
    across = chosen[0].across
    title = ""
    if _are_months_of_years(chosen):
        chosen = _rows_of_months(chosen, report)
        across = across._replace(part="year")
    elif len(chosen) > 1:
        raise _ask_for_row(table, labels, chosen, column, where)
    else:
        title = _name(labels.iloc[0].tolist(), column)
        report.note(f"The dates run across row {across.row_number}, and the values are in row {chosen[0].row.number}.")

    if chosen[0].undated:
        names = listed([repr(name) for name in chosen[0].undated])
        report.assume(f"Numbers were left out that stand under no date, but under {names}.")
    width = max(across.by_position) + 1
    cells = grid([line.row for line in chosen], width)
    return Table(cells, None, ["empty"] * width, across=across, lines=table.lines, title=title)


def _named(labels: pd.DataFrame, column: str | int) -> pd.DataFrame:
    """The labels of the series that have ``column`` among them, or of the one at that position."""
    if isinstance(column, Integral) and not isinstance(column, bool) and 0 <= int(column) < len(labels):
        return labels.iloc[[int(column)]]

    known: list[str] = []
    for _, texts in labels.items():
        present = texts.unique().tolist()
        found = matching(present, column)
        if found:
            return labels[texts.isin(found)]
        if len(present) > 1 or len(labels) == 1:
            known += present
    if not known:
        raise InputError(f"There is no row {column!r}. For column, give a position from 0 to {len(labels) - 1}.")
    raise InputError(
        f"The dates run across the table, so column names a row, and no row with values is called {column!r}. Choose "
        f"among {nearest_first(known, column)}."
    )


def _ask_for_row(
    table: Table, labels: pd.DataFrame, lines: list[Line], column: str | int | None, where: Where
) -> InputError:
    """The refusal that asks for ``column`` if one label will do, and otherwise for ``where``."""
    telling, repeats = telling_labels(labels, keys=np.zeros(len(labels)))
    problem = f"The dates run across the table, and {len(labels):,} series stand under them"
    if repeats == 0 and (len(telling.columns) > 1 or column is not None):
        return ask_for_where(table, telling, where, problem)

    options: dict[str, str | int]
    if repeats == 0:
        options = {label or "(empty)": label for label in telling.iloc[:, 0]}
        choices = listed_choices(options.values())
    else:
        places = zip(labels.index, labels.to_numpy().tolist(), lines, strict=True)
        options = {f"{_name(texts, None)} (row {line.row.number})".strip(): place for place, texts, line in places}
        choices = listed([f"{place} for {label}" for label, place in options.items()], MOST_CHOICES)
    example = next(iter(options.values()))
    message = f"{problem}: {choices}. Choose one, as in column={example!r}."
    return UnsettledError(message, "column", "Which series?", options)


def _name(labels: list[str], column: str | int | None) -> str:
    """The label by which a series was chosen, or else its first one that is not a bare code."""
    chosen = [text for text in labels if column is not None and matching([text], column)]
    words = [text for text in labels if text and not is_number(text)]
    return next(iter(chosen + words), "")


def _are_months_of_years(lines: list[Line]) -> bool:
    """Whether the rows are the months or quarters of one series, under one row of years. A total may follow."""
    across = lines[0].across
    are_years = all(isinstance(date, WrittenDate) and date.span == "year" for date in across.by_position.values())
    if not are_years or any(line.across.by_position != across.by_position for line in lines):
        return False
    seasons = [season for line in lines if (season := written_season(line.row.cell(0)))]
    return len(seasons) == len(set(seasons)) >= max(4, len(lines) - 3)


def _rows_of_months(lines: list[Line], report: Report) -> list[Line]:
    """The rows that a month or a quarter heads."""
    report.note("The table has a column for each year, and was read down one after another.")
    left_out = [line.row.number for line in lines if not written_season(line.row.cell(0))]
    if left_out:
        report.assume(f"No month or quarter heads {rows_named(left_out)}, which was left out.")
    return [line for line in lines if line.row.number not in left_out]

"""Put the values on their dates: oldest first, with a gap at each date that is skipped, and none at a holiday."""

import numpy as np
import pandas as pd

from tslib.basics.calendars import is_trading_calendar, labels, on_calendar
from tslib.basics.errors import InputError
from tslib.basics.types import Floats
from tslib.reading.dates.clock_times import with_one_value_an_hour
from tslib.reading.report import Report, listed, rows_named
from tslib.reading.turn import Entries

_LONGEST_HOLIDAY = 5  # rows; a longer run of empty ones is a true gap
_SATURDAY = 5


def assemble_series(entries: Entries, dates: pd.Index | None, values: Floats, report: Report) -> pd.Series:
    """The series on a regular calendar, if its dates lie on one. Without dates, it is numbered from 0."""
    series = pd.Series(values, dates, name=entries.name or None)
    if dates is None:
        return series
    series = _on_regular_dates(series, entries.cells.index, report)
    series = without_closed_days(series, dates[entries.cells["is_blank"].to_numpy()], report)
    if entries.across is not None:
        series = series.loc[series.first_valid_index() : series.last_valid_index()]

    if is_trading_calendar(series.index):
        report.note("The dates are trading days, so they count as consecutive, and a holiday is no gap.")
    return series


def _on_regular_dates(series: pd.Series, rows: pd.Index, report: Report) -> pd.Series:
    """The series oldest first, with a missing value at each date that the file skips."""
    series = with_one_value_an_hour(series, report)
    index = series.index
    if index.has_duplicates:
        raise _repeated_date(index, rows)

    if not index.is_monotonic_increasing:
        message = "The rows were sorted, oldest first."
        if index.is_monotonic_decreasing:
            report.note(message)
        else:
            report.assume(message)

    try:
        regular = on_calendar(series)
    except InputError:
        report.assume(
            "The dates are not evenly spaced. Look for a mistyped one, or resample the series before you model it."
        )
        return series.sort_index()

    skipped = regular.index.difference(index)
    if len(skipped) > 0:
        report.assume(f"The file has no row for {listed(labels(skipped).tolist())}, which became missing.")
    return regular


def _repeated_date(index: pd.Index, rows: pd.Index) -> InputError:
    """The error that names the first repeated date, and every row that has it."""
    date = index[index.duplicated()][0]
    positions = np.flatnonzero(index == date).tolist()
    where = rows_named(rows[positions])
    return InputError(
        f"The date {labels(index)[positions[0]]} is in {where}. Keep one row for each date. If the file holds several "
        "series under each other, choose one with where={column: value}."
    )


def without_closed_days(series: pd.Series, empty_dates: pd.Index, report: Report) -> pd.Series:
    """Trading days without the holidays and weekends that have an empty row. Any other series stays as it is."""
    index = series.index
    if not isinstance(index, pd.DatetimeIndex) or not index.is_normalized or len(empty_dates) == 0:
        return series
    is_empty = series.isna() & index.isin(empty_dates)
    is_weekend = index.day_of_week >= _SATURDAY
    has_empty_weekends = is_weekend.sum() > 3 and is_empty[is_weekend].all()
    if not has_empty_weekends and not is_trading_calendar(index):
        return series

    run_lengths = is_empty.groupby((~is_empty).cumsum()).transform("sum")
    is_inside = series.ffill().notna() & series.bfill().notna()  # a difference leaves the first day empty
    is_closed = is_empty & is_inside & (run_lengths <= _LONGEST_HOLIDAY)
    if has_empty_weekends:
        is_closed |= is_weekend
    open_days = series[~is_closed]
    if not is_closed.any() or not is_trading_calendar(open_days.index):
        return series
    report.note(
        f"The rows for {listed(labels(index[is_closed]).tolist())} have no value, and were left out as days without "
        "trading. holidays_as_gaps puts the weekdays back."
    )
    return open_days

"""Dates that were left out or mistyped, mended where the other rows leave no doubt."""

import numpy as np
import pandas as pd

from tslib.basics.calendars import labels, on_calendar
from tslib.basics.errors import InputError
from tslib.reading.cells import NEARLY_ALL
from tslib.reading.report import Report, listed, rows_named

_ROWS_PER_SLIP = 10  # with more wrong dates than one in ten, it is the calendar that is in doubt
_UNDER_A_MONTH = np.timedelta64(27, "D")


def count_skipped_dates(index: pd.Index) -> float:
    """How many dates the index lacks to be a regular calendar. It is infinite if they lie on none."""
    dates = index.dropna().unique()
    try:
        regular = on_calendar(pd.Series(0.0, index=dates))
    except InputError:
        return np.inf
    return len(regular) - len(dates)


def repaired(rows: pd.Index, index: pd.DatetimeIndex, report: Report) -> pd.DatetimeIndex:
    """The index with dates that were left out filled in, and with those that break the order corrected."""
    undated_rows = rows[index.isna()].tolist()
    if not undated_rows and not _may_hold_slips(index):
        return index

    # Where most rows have a date, one at either end that has none is likely to be something else, such as a total.
    if len(undated_rows) < len(rows) / 2:
        if pd.isna(index[-1]):
            raise _no_date(rows[-1])
        if pd.isna(index[0]):
            raise _no_date(rows[0])

    regular = _calendar_of_rows(index)
    if regular is None:
        if undated_rows:
            raise _no_date(undated_rows[0])
        return index
    _report_repairs(rows, undated_rows, index, regular, report)
    return regular


def _may_hold_slips(index: pd.DatetimeIndex) -> bool:
    """Whether the dates are out of order in a way that sorting would not mend."""
    # A date that is given twice running is in order. It may be a revised figure, so it is not taken for a slip.
    if index.is_monotonic_increasing or index.is_monotonic_decreasing:
        return False
    is_only_shuffled = index.is_unique and count_skipped_dates(index) == 0
    return not is_only_shuffled


def _no_date(row_number: int) -> InputError:
    return InputError(f"Row {row_number} has no date, and the others do not imply one. Give it one, or delete the row.")


def _calendar_of_rows(index: pd.DatetimeIndex) -> pd.DatetimeIndex | None:
    """The calendar with one step a row that the first date, the last and nearly all the others lie on, or None."""
    positions = np.flatnonzero(index.notna())
    given = index.dropna()
    if len(given) < 2:
        return None
    step = _step_per_row(given, step_count=int(positions[-1] - positions[0]))
    if step is None:
        return None

    start = given[0] - int(positions[0]) * step
    regular = pd.date_range(start, periods=len(index), freq=step, name="date").as_unit("us")
    slip_count = np.count_nonzero(regular[positions] != given)
    if slip_count > max(1, len(given) // _ROWS_PER_SLIP):
        return None
    return pd.DatetimeIndex(regular, freq=None)


def _step_per_row(dates: pd.DatetimeIndex, step_count: int) -> pd.offsets.BaseOffset | pd.Timedelta | None:
    """The step that leads from the first date to the last in ``step_count`` equal steps, or None."""
    are_month_ends = dates.is_month_end.mean() > NEARLY_ALL
    goes_by_months = are_month_ends or _fall_on_one_day_of_the_month(dates)

    # Months differ in length, so they are counted. Any other step is measured in microseconds.
    times = (12 * dates.year + dates.month).to_numpy() if goes_by_months else dates.asi8
    size, remainder = divmod(int(times[-1] - times[0]), step_count)
    if size == 0 or remainder != 0:
        return None

    if are_month_ends:
        return pd.offsets.MonthEnd(size)
    if goes_by_months:
        return size * pd.DateOffset(months=1)  # date_range does not see that DateOffset(months=-1) runs backwards
    return pd.Timedelta(size, "us")


def _fall_on_one_day_of_the_month(dates: pd.DatetimeIndex) -> bool:
    """Whether nearly all dates have the same day of the month, and are not just the hours of that day."""
    count_of_commonest_day = dates.day.value_counts().max()
    if count_of_commonest_day <= NEARLY_ALL * len(dates):
        return False
    usual_gap = np.median(np.abs(np.diff(dates)))
    return bool(usual_gap > _UNDER_A_MONTH)


def _report_repairs(
    rows: pd.Index, undated_rows: list[int], given: pd.DatetimeIndex, regular: pd.DatetimeIndex, report: Report
) -> None:
    """Say which rows got a date, and which dates were changed."""
    old = labels(given.fillna(regular[0]))  # any date will do for the gaps, whose labels are not shown
    new = labels(regular)
    if undated_rows:
        report.assume(
            f"There is no date in {rows_named(undated_rows)}. The rows were taken to run evenly from {new[0]} to "
            f"{new[-1]}."
        )

    changed = np.flatnonzero(given.notna() & (given != regular)).tolist()
    if changed:
        changes = [f"{old[i]} in row {rows[i]} as {new[i]}" for i in changed]
        report.assume(f"Dates that break the order were taken for slips, and read: {listed(changes)}.")

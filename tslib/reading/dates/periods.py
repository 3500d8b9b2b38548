"""Dates that stand for a stretch of time: which frequency to keep, and the day by which each is dated."""

from datetime import MAXYEAR, MINYEAR

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from tslib.basics.errors import InputError
from tslib.reading.cells import is_missing, read_each
from tslib.reading.report import Report, rows_named
from tslib.reading.spelling.dates import Span

_FINEST_FIRST: tuple[Span, ...] = ("month", "three months", "quarter", "half-year", "year")
_MONDAY = 0
_SUNDAY = 6


def days_of(years: ArrayLike, months: ArrayLike, days: ArrayLike) -> NDArray[np.datetime64]:
    """Dates from their parts, where 32 January is 1 February. ``pd.to_datetime`` cannot make the earliest years."""
    months_since_1970 = 12 * (np.asarray(years) - 1970) + np.asarray(months) - 1
    return months_since_1970.astype("datetime64[M]").astype("datetime64[D]") + (np.asarray(days) - 1)


def is_on_the_calendar(dates: pd.DataFrame, is_blank: NDArray[np.bool_], report: Report) -> NDArray[np.bool_]:
    """Where days or weeks run across, which cells count. Every row has a day 31, or a week 53, if only to fill it."""
    exists = days_of(dates["year"], dates["month"], dates["day"]) < days_of(dates["year"], dates["month"] + 1, 1)
    rows = dates.index[~exists & ~is_blank]
    if len(rows) > 0:
        report.assume(f"What stands under a day that the month does not have was left out, in {rows_named(rows)}.")
    return exists & ~(is_blank & (dates["week"].to_numpy() == 53))


def is_of_finest_frequency(dates: pd.DataFrame, values: pd.Series, report: Report) -> NDArray[np.bool_]:
    """Where years, quarters and months share a column, which dates are of the shortest period that has values."""
    present = set(dates["span"].unique()) - {"no date"}
    spans = [span for span in _FINEST_FIRST if span in present]
    if len(spans) < len(present):  # there are days or weeks, and "2013-02" among days is its first day
        if "year" in present:
            raise _unlike_the_others(dates, "year")
        spans = []
    if len(spans) < 2:
        return np.full(len(dates), True)

    spans_with_values = set(dates["span"][~read_each(values, is_missing, bool).to_numpy()])
    finest = next((span for span in spans if span in spans_with_values), spans[0])
    spans.remove(finest)
    is_other = dates["span"].isin(spans)
    kept = dates[dates["span"] == finest]
    others = dates[is_other]
    if len(kept) < 3 and len(kept) <= len(others):
        raise _unlike_the_others(dates, finest)

    message = (
        f"The dates are of several frequencies. The finest, by {finest}, was kept, and the figures by "
        f"{' and '.join(spans)} in {rows_named(others.index)} were left out."
    )
    are_summaries = len(others) > 1 and others["year"].isin(kept["year"]).all()
    if are_summaries:
        report.note(message)
    else:
        report.assume(message)
    return ~is_other.to_numpy()


def _unlike_the_others(dates: pd.DataFrame, span: Span) -> InputError:
    row = dates.index[dates["span"] == span][0]
    return InputError(f"Row {row} holds a {span}, unlike the other dates. Correct it, or delete the row.")


def by_first_days(dates: pd.DataFrame, report: Report) -> pd.DataFrame:
    """The dates with numbered weeks, and ranges of three months, each put on one day."""
    spans = set(dates["span"].unique())
    if "week" in spans:
        dates = _dated_weeks(dates, report)
    if "three months" in spans:
        dates = _dated_ranges(dates, report)
    return dates


def _dated_ranges(dates: pd.DataFrame, report: Report) -> pd.DataFrame:
    """Jan-Mar, Apr-Jun and so on are plain quarters. Ranges that overlap are dated by their last month."""
    is_quarter = (dates["span"] == "three months") & (dates["month"] % 3 == 0)
    if (is_quarter | (dates["span"] == "no date")).all():
        return dates.assign(month=dates["month"].mask(is_quarter, dates["month"] - 2))
    report.note("Each value is for three months, and is dated by the last of them.")
    return dates


def _dated_weeks(dates: pd.DataFrame, report: Report) -> pd.DataFrame:
    """ISO weeks begin on Monday, and those of health offices on Sunday. The years that have a week 53 show which."""
    is_week = (dates["span"] == "week").to_numpy()
    years = dates["year"].clip(MINYEAR - 1, MAXYEAR + 1)  # a year that does not exist is refused later
    mondays = _first_days(years, dates["week"], _MONDAY)
    sundays = _first_days(years, dates["week"], _SUNDAY)
    if _count_breaks(sundays[is_week]) < _count_breaks(mondays[is_week]):
        days = sundays
        report.assume("The years with 53 weeks are those of epidemiological weeks, so each is dated by its Sunday.")
    else:
        days = mondays
        report.note("The weeks were read as ISO 8601 numbers them, and each is dated by its Monday.")
    return dates.assign(
        year=np.where(is_week, days.year, dates["year"]),
        month=np.where(is_week, days.month, dates["month"]),
        day=np.where(is_week, days.day, dates["day"]),
    )


def _first_days(years: pd.Series, weeks: pd.Series, weekday: int) -> pd.DatetimeIndex:
    """The first day of each week, where weeks begin on ``weekday``. Under both rules, week 1 has 4 January."""
    days_into_week = (pd.DatetimeIndex(days_of(years, 1, 4)).day_of_week.to_numpy() - weekday) % 7
    return pd.DatetimeIndex(days_of(years, 1, 4 - days_into_week + 7 * (weeks - 1)))


def _count_breaks(days: pd.DatetimeIndex) -> int:
    """How many of the weeks do not begin seven days after the one before."""
    return int(np.count_nonzero(np.diff(days.sort_values()) != np.timedelta64(7, "D")))

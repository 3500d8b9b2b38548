"""From the dates as they are written to an index.

One cell may leave its century open, or whether its day or its month comes first. The whole column settles both.
"""

from datetime import MAXYEAR, MINYEAR, datetime

import numpy as np
import pandas as pd

from tslib.basics.errors import InputError
from tslib.reading.dates.clock_times import on_whole_minutes, repeats_only_as_clocks_do, without_zones
from tslib.reading.dates.periods import by_first_days, days_of
from tslib.reading.dates.repairs import count_skipped_dates, repaired
from tslib.reading.questions import UnsettledError
from tslib.reading.report import Report

# One order of day and month wins only if the other skips this many times as many dates, and this many more.
_CLEAR_MARGIN = 3

_EARLIEST = np.datetime64(datetime.min)
_LATEST = np.datetime64(datetime.max)


def time_index(dates: pd.DataFrame, day_first: bool | None, report: Report, may_repair: bool = True) -> pd.Index:
    """The date of each row, in the file's order. Bare years stay whole numbers."""
    spans = set(dates["span"].unique())
    if spans == {"year"}:
        years = pd.Index(dates["year"].to_numpy(), name="year")
        is_in_order = years.is_unique and (years.is_monotonic_increasing or years.is_monotonic_decreasing)
        if is_in_order or years.min() < MINYEAR:
            return years

    dates = without_zones(dates, report)
    dates = _with_centuries(dates, report)
    dates = by_first_days(dates, report)
    if day_first is None:
        day_first = _is_day_first(dates, report)
    index = on_whole_minutes(_datetime_index(dates, day_first), report)
    if may_repair and not repeats_only_as_clocks_do(index):
        index = repaired(dates.index, index, report)

    if spans <= {"year", "no date"} and (index.month == 1).all():
        return pd.Index(index.year, name="year", dtype=int)
    return index


def _with_centuries(dates: pd.DataFrame, report: Report) -> pd.DataFrame:
    """Two-digit years run on through a century's end, and the latest is no later than next year."""
    is_short = dates["has_short_year"].to_numpy()
    if not is_short.any():
        return dates

    years = dates["year"].to_numpy(copy=True)
    running = np.unwrap(years[is_short], period=100).astype(int)  # 98, 99, 0, 1 becomes 98, 99, 100, 101
    next_year = datetime.now().year + 1
    running += 100 * ((next_year - running.max()) // 100)
    report.note(f"The years have two digits, and were read as {running.min()} to {running.max()}.")
    years[is_short] = running
    return dates.assign(year=years)


def _is_day_first(dates: pd.DataFrame, report: Report) -> bool:
    """Whether dates like 01/02/2013 have the day first. If nothing in the column settles it, a refusal."""
    if not dates["may_be_swapped"].any():
        return True
    ambiguous = dates[dates["may_be_swapped"] & (dates["day"] != dates["month"])]
    if ambiguous.empty:
        return True

    # A number above 12 can only be a day.
    only_day_first = (ambiguous["day"] > 12).sum()
    only_month_first = (ambiguous["month"] > 12).sum()
    if only_day_first or only_month_first:
        return bool(only_day_first >= only_month_first)

    # Read the wrong way round, the first days of the months become twelve days of each January, with long gaps.
    skipped_day_first = count_skipped_dates(_datetime_index(dates, day_first=True))
    skipped_month_first = count_skipped_dates(_datetime_index(dates, day_first=False))
    if skipped_month_first > _CLEAR_MARGIN * skipped_day_first + _CLEAR_MARGIN:
        report.note("The dates were read day first, since only then are they regular.")
        return True
    if skipped_day_first > _CLEAR_MARGIN * skipped_month_first + _CLEAR_MARGIN:
        report.note("The dates were read month first, since only then are they regular.")
        return False

    raise UnsettledError(
        f"The date in row {ambiguous.index[0]} can be read day first or month first, and no other settles it. Give "
        "day_first=True or day_first=False.",
        "day_first",
        "Which comes first in the dates?",
        {"The day": True, "The month": False},
    )


def _datetime_index(dates: pd.DataFrame, day_first: bool) -> pd.DatetimeIndex:
    """The dates as an index, with NaT for each that is left out. A date such as 31 February is refused."""
    may_be_swapped = dates["may_be_swapped"].to_numpy()
    is_swapped = may_be_swapped & (not day_first)
    months = np.where(is_swapped, dates["day"], dates["month"])
    days = np.where(is_swapped, dates["month"], dates["day"])
    years = dates["year"].to_numpy()
    midnights = days_of(years, months, days)
    times = midnights + dates["time_of_day"].to_numpy().astype("timedelta64[us]")

    is_in_its_month = (months <= 12) & (days >= 1) & (midnights < days_of(years, months + 1, 1))
    is_in_range = (years >= MINYEAR) & (years <= MAXYEAR) & (times >= _EARLIEST) & (times <= _LATEST)
    wrong = np.flatnonzero(~(is_in_its_month & is_in_range))
    if len(wrong) > 0:
        subject = f"The date in row {dates.index[wrong[0]]}"
        if may_be_swapped[wrong[0]]:
            subject += ", read day first," if day_first else ", read month first,"
        raise InputError(f"{subject} does not exist. Correct it.")

    times[dates["span"].to_numpy() == "no date"] = np.datetime64("NaT")
    return pd.DatetimeIndex(times, name="date")

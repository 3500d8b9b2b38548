"""Times of day: zones, the hour that a clock change repeats, and a spreadsheet's rounding."""

import numpy as np
import pandas as pd

from tslib.reading.cells import NEARLY_ALL
from tslib.reading.report import Report, listed

_MIDNIGHT = pd.Timedelta(0)
_HOUR = pd.Timedelta(hours=1)
_HOURS_OF_CLOCK_CHANGES = (23, 0, 1, 2, 3)
_LEAST_TIME_BETWEEN_CHANGES = pd.Timedelta(days=300)


def without_zones(dates: pd.DataFrame, report: Report) -> pd.DataFrame:
    """Times in UTC. But a day stamped at its own midnight is a date, which UTC could move to the day before."""
    if not dates["has_zone"].any():
        return dates
    times = dates["time_of_day"]
    zoned = times[dates["has_zone"]]

    # Where clocks go forward at midnight, that one day begins at 01:00.
    if (zoned == _MIDNIGHT).mean() > NEARLY_ALL and (zoned <= _HOUR).all():
        report.note("The times are local midnights, so their dates were kept and their zones dropped.")
        return dates.assign(time_of_day=times.mask(dates["has_zone"], _MIDNIGHT))
    report.note("The times have zones, and were turned into UTC.")
    return dates.assign(time_of_day=times - dates["offset"])


def on_whole_minutes(index: pd.DatetimeIndex, report: Report) -> pd.DatetimeIndex:
    """The times without the errors that pile up when a spreadsheet adds 1/24 again and again."""
    rounded = index.round("min")
    error = abs(index - rounded).max()
    if not pd.Timedelta(0) < error < pd.Timedelta(seconds=1) or rounded.nunique() < index.nunique():
        return index
    report.note("The times were less than a second from whole minutes, and were rounded.")
    return rounded


def repeats_only_as_clocks_do(index: pd.Index) -> bool:
    """Whether some times are there twice, and all lie in one hour of the night, on at most one night a year."""
    if not isinstance(index, pd.DatetimeIndex) or index.hasnans or index.is_unique:
        return False
    repeated = index[index.duplicated()].sort_values()
    times = index.unique().sort_values()
    if repeated.has_duplicates or len(times) < 3 or (times[1:] - times[:-1]).median() > _HOUR:
        return False

    hours = repeated[np.r_[True, repeated[1:] - repeated[:-1] >= _HOUR]]  # the first time of each run
    longest_run = (repeated - hours[hours.searchsorted(repeated, side="right") - 1]).max()
    are_far_apart = (hours[1:] - hours[:-1] > _LEAST_TIME_BETWEEN_CHANGES).all()
    return bool(longest_run < _HOUR and are_far_apart and hours.hour.isin(_HOURS_OF_CLOCK_CHANGES).all())


def with_one_value_an_hour(series: pd.Series, report: Report) -> pd.Series:
    """The series with the mean of the two values at each time that a clock change repeats."""
    if not repeats_only_as_clocks_do(series.index):
        return series
    repeated = [f"{time:%Y-%m-%d %H:%M}" for time in series.index[series.index.duplicated()]]
    report.assume(
        f"The file has two rows for {listed(repeated)}, as when the clocks go back. The mean of the two was taken, so "
        "that each time on the clock has one value."
    )
    return series.groupby(level=0, sort=False).mean()

"""The one check through which every series enters tslib."""

from collections.abc import Iterator, Mapping, Set, Sized
from decimal import Decimal
from numbers import Real

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from tslib.basics.arguments import as_integer
from tslib.basics.calendars import (
    future,
    in_time_order,
    is_calendar,
    label,
    natural_period,
    on_calendar,
    parsed,
    season_length,
)
from tslib.basics.calendars.matching import are_comparable
from tslib.basics.errors import InputError
from tslib.basics.limits import MAX_LENGTH
from tslib.basics.types import Booleans, Floats, SeriesLike
from tslib.basics.units import Unit, unit_of

LARGEST = 1e150  # squares, and sums of them, still fit in a float


def as_series(
    data: SeriesLike, *, at_least: int = 1, gaps: bool = False, positive: bool = False, varying: bool = False
) -> pd.Series:
    """A copy of ``data`` as a Series of floats, oldest first, without missing values at its ends.

    The caller states its needs: ``at_least`` so many values, whether it can work around ``gaps``,
    and whether the values must be ``positive`` or ``varying``.
    """
    series = on_calendar(as_floats(_one_column(data)))
    present = np.flatnonzero(series.notna())
    if len(present) < at_least:
        raise InputError(f"The series has {len(present)} values, and this needs at least {at_least}. Give more data.")
    series = series.iloc[present[0] : present[-1] + 1]

    values = series.to_numpy()
    refuse_values(series, np.isinf(values), "is infinite", "Correct it, or mark it as missing with NaN.")
    refuse_values(series, np.abs(values) > LARGEST, f"is larger than the limit, {LARGEST:g}", "Change the units.")
    if not gaps:
        refuse_gaps(series, "Use a stretch without gaps, or fill them with series.interpolate() if they are few.")
    if positive:
        remedy = "Logs, powers and ratios need values above zero: add a constant, or work on the original scale."
        refuse_values(series, values <= 0, "is zero or negative", remedy)
    if varying and _is_constant(values):
        raise InputError(f"The series is constant (every value is {values[0]:g}), and this needs values that vary.")
    return series


def _is_constant(values: Floats) -> bool:
    """Whether the values differ by no more than rounding."""
    return bool(np.nanmax(values) - np.nanmin(values) <= 1e-14 * abs(values[0]))


def refuse_gaps(series: pd.Series, remedy: str) -> None:
    """Name the first missing value, if there is one."""
    refuse_values(series, np.isnan(series.to_numpy()), "is missing", remedy, among="missing")


def refuse_values(series: pd.Series, faulty: Booleans, fault: str, remedy: str, among: str = "like it") -> None:
    """Name the first of the ``faulty`` values, if there is one."""
    if not faulty.any():
        return
    date = label(series.index[faulty.argmax()], series.index)
    others = f" ({faulty.sum()} values are {among})" if faulty.sum() > 1 else ""
    raise InputError(f"The value at {date} {fault}{others}. {remedy}")


def _one_column(data: object) -> pd.Series:
    """``data`` as a Series, whatever its container."""
    if isinstance(data, str | bytes | Mapping | Set | Iterator) or not isinstance(data, Sized) or np.isscalar(data):
        raise InputError(f"A series must be a list, an array or a pandas Series of numbers, not {type(data).__name__}.")
    if isinstance(data, np.ndarray):
        return _column_of_array(data)
    as_integer(len(data), "The length of the series")
    if isinstance(data, pd.Series):
        return data
    if isinstance(data, pd.DataFrame):
        return _column_of_table(data)
    if hasattr(data, "__array__") and not isinstance(data, pd.Index):  # from another library, such as polars
        return _column_of_array(np.asarray(data))
    return pd.Series(data)


def _column_of_array(array: np.ndarray) -> pd.Series:
    if array.dtype.names:  # a record array, whose fields are columns
        return _column_of_table(pd.DataFrame(array))
    if array.ndim == 2 and array.shape[1] == 1:
        array = array[:, 0]
    if array.ndim != 1:
        raise InputError(f"A series has one dimension, and this array has shape {array.shape}. Pass one row or column.")
    as_integer(len(array), "The length of the series")
    return pd.Series(array)


def _column_of_table(table: pd.DataFrame) -> pd.Series:
    if table.shape[1] != 1:
        names = ", ".join(map(repr, table.columns[:8]))
        raise InputError(f"The table has {table.shape[1]} columns ({names}). Choose one, as in table[name].")
    return table.iloc[:, 0]


def as_floats(series: pd.Series) -> pd.Series:
    """A copy of ``series`` as floats, if every value is a number or is missing."""
    if series.dtype.kind not in "iufb":  # numpy's letters for integers, floats and booleans
        series = series.astype(object)
        is_number = np.array([isinstance(value, Real | Decimal) for value in series], dtype=bool)
        is_wrong = ~is_number & series.notna().to_numpy()
        if is_wrong.any():
            fault = f"is {series.iloc[is_wrong.argmax()]!r:.40}, not a number"
            refuse_values(series, is_wrong, fault, "Give one column of numbers; pandas.to_numeric converts text.")
        series = series.where(series.notna(), np.nan)  # None and pd.NA become NaN
    values = series.to_numpy(dtype=float, na_value=np.nan, copy=True)
    checked = pd.Series(values, index=series.index, name=series.name)
    if "units" in series.attrs:
        checked.attrs["units"] = series.attrs["units"]
    return checked


def series_like(series: pd.Series, values: ArrayLike) -> pd.Series:
    """``values`` on the dates of ``series``, with its name and the unit that a shipped data set carries."""
    result = pd.Series(np.asarray(values), index=series.index, name=series.name)
    unit = unit_of(series)
    if unit is not None:
        result.attrs["units"] = {series.name: Unit(unit, values)}
    return result


def seasonal_series(
    data: SeriesLike, period: int | None, *, gaps: bool = False, positive: bool = False, varying: bool = False
) -> tuple[pd.Series, int]:
    """:func:`as_series` for a seasonal method, which needs two full seasons, and the length of a season."""
    series = as_series(data, gaps=gaps, positive=positive, varying=varying)
    period = season_length(series.index, period)
    if series.count() < 2 * period:
        raise InputError(
            f"The series has {series.count()} values, and a seasonal method needs at least {2 * period}: "
            f"two full seasons of {period}. Give more data, or use a method without a season."
        )
    return series, period


def period_of(series: SeriesLike) -> int | None:
    """The length of a season that the dates suggest.

    That is 12 for months, 52 for weeks, 7 for days and 5 for trading days. A six-day week has 6, two dates a month have
    24, and shop hours have the number in a day. Trading days count as consecutive, so each holiday moves a weekly
    season on by a day: a seasonal method then warns, and :func:`holidays_as_gaps` is the remedy.

    See the study your-own-series, "2. Look at it".

    Parameters
    ----------
    series : series
        The data. Only its dates are looked at.

    Returns
    -------
    int or None
        The number of values in a season. It is None for years, with no dates, or for dates that follow no calendar.

    Examples
    --------
    >>> ts.period_of(ts.datasets.load("us_gasoline_weekly"))
    52
    """
    return natural_period(as_series(series, gaps=True).index)


def last_lag(lags: int | None, n: int, *, low: int = 0, high: int = MAX_LENGTH) -> int:
    """The last lag to estimate from ``n`` values. The default is 10 log10(n), as in R."""
    if lags is None:
        return min(int(10 * np.log10(n)), n - 1)
    lags = as_integer(lags, "lags", low=low, high=high)
    if lags >= n:
        raise InputError(f"Lag {lags} needs at least {lags + 1} values, and the series has {n}. Ask for fewer lags.")
    return lags


def whole_index(data: SeriesLike) -> pd.Index:
    """The index of a series in the order given, with nothing trimmed."""
    return parsed(_one_column(data).index)


def paired(first: SeriesLike, second: SeriesLike, first_name: str, second_name: str) -> tuple[pd.Series, pd.Series]:
    """Two series on one index: on the dates that they share if both are dated, and otherwise by position."""
    a = _checked_but_not_trimmed(first)
    b = _checked_but_not_trimmed(second)
    if is_calendar(a.index) and is_calendar(b.index):
        if not are_comparable(a.index, b.index) or (shared := a.index.intersection(b.index)).empty:
            raise InputError(
                f"The {first_name} and the {second_name} have no date in common. Check their dates, or pass arrays."
            )
        return a[shared], b[shared]

    if len(a) != len(b):
        raise InputError(f"There are {len(a)} {first_name} and {len(b)} {second_name}. Give as many of each.")
    index = a.index if is_calendar(a.index) else b.index
    return a.set_axis(index), b.set_axis(index)


def _checked_but_not_trimmed(data: SeriesLike) -> pd.Series:
    """Missing values at the ends are kept, since dropping them would shift a match by position."""
    series = on_calendar(as_floats(_one_column(data)))
    as_series(series, gaps=True)
    return series


def extended(series: pd.Series, values: float | SeriesLike) -> pd.Series:
    """``series`` followed by further ``values``: a number, a list, or a Series on later dates."""
    new = as_floats(_one_column([values] if isinstance(values, Real) else values))
    if new.empty:
        return series

    has_row_numbers = new.index.dtype.kind in "iu" and not is_calendar(new.index)
    new = in_time_order(new)
    if is_calendar(series.index) and not has_row_numbers:
        new = _dated_after(series, new)
    else:
        new = new.set_axis(future(series.index, len(new)))
        if new.index.dtype.kind != series.index.dtype.kind:  # labels in writing cannot be continued
            series = series.reset_index(drop=True)
    return pd.concat([series, new]).rename(series.name)


def _dated_after(series: pd.Series, new: pd.Series) -> pd.Series:
    """The ``new`` values in the time zone of ``series``, if their dates come after its last."""
    if not are_comparable(new.index, series.index) or new.index[0] <= series.index[-1]:
        last = label(series.index[-1], series.index)
        raise InputError(f"The new values must be dated after {last}, where the data ends. Pass only the later ones.")
    if isinstance(series.index, pd.DatetimeIndex) and series.index.tz is not None:
        return new.tz_convert(series.index.tz)
    return new

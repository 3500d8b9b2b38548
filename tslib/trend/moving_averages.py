"""The mean or the median of the values around each date, as an estimate of the trend (chapter 3)."""

from numbers import Real

import numpy as np
import pandas as pd

from tslib.basics.arguments import as_integer, as_vector
from tslib.basics.errors import InputError
from tslib.basics.inputs import as_series, series_like
from tslib.basics.limits import MAX_LAG
from tslib.basics.types import Floats, SeriesLike, VectorLike

_ROUNDING = 1e-12  # a sum of weights below this share of the largest one is zero


def moving_average(series: SeriesLike, window: VectorLike) -> pd.Series:
    r"""The centred moving average, with equal weights or with your own.

    .. math:: \hat T_t = \sum_{j=-k}^{k} b_j Z_{t+j}

    An even window :math:`s` has no middle, so it is centred with :math:`s + 1` weights
    :math:`(1, 2, \dots, 2, 1)/2s`.

    See chapter 3, "Moving averages".

    Parameters
    ----------
    series : series
        The data, which may have gaps.
    window : int or list of float
        How many values to average, or else an odd number of weights. Those are scaled to add up to 1.

    Returns
    -------
    Series
        The average. It is missing at the first and last :math:`k` dates, and wherever the window holds a gap.

    Examples
    --------
    >>> ts.moving_average([1, 2, 6, 4, 5], 3).round(6).tolist()
    [nan, 3.0, 4.0, 5.0, nan]
    """
    if isinstance(window, Real):
        weights = _equal_weights(as_integer(window, "window", low=1, high=MAX_LAG))
    else:
        weights = _checked_weights(window)
    b = weights / weights.sum()
    k = len(b) // 2
    z = as_series(series, at_least=len(b), gaps=True)

    # T[t] = Σ b[j] Z[t+j]. "valid" keeps the dates whose whole window lies inside the data.
    inside = np.correlate(z.to_numpy(), b, "valid")
    trend = series_like(z, np.pad(inside, k, constant_values=np.nan))
    _refuse_if_all_missing(trend)
    return trend


def _equal_weights(window: int) -> Floats:
    """Weights in proportion to those of a centred average over ``window`` values."""
    if window % 2 == 1:
        return np.ones(window)
    # The sum of two neighbouring windows, one half a step early and the other half a step late: 1, 2, …, 2, 1.
    weights = np.full(window + 1, 2.0)
    weights[0] = 1.0
    weights[-1] = 1.0
    return weights


def _checked_weights(window: object) -> Floats:
    """The user's weights, if they have a middle and can be scaled to add up to 1."""
    weights = as_vector(window, "window", longest=MAX_LAG)
    if len(weights) % 2 == 0 or abs(weights.sum()) <= _ROUNDING * np.abs(weights).max():
        raise InputError("A centred average needs an odd number of weights whose sum is not zero, such as [1, 2, 1].")
    return weights


def running_median(series: SeriesLike, window: int) -> pd.Series:
    r"""The median of the values around each date.

    .. math:: \hat T_t = \operatorname{median}(Z_{t-k}, \dots, Z_{t+k})

    See chapter 3, "Medians and lowess".

    Parameters
    ----------
    series : series
        The data, which may have gaps.
    window : int
        The odd number :math:`2k + 1` of values in each median.

    Returns
    -------
    Series
        The medians. They are missing at the first and last :math:`k` dates, and wherever the window holds a gap.

    Examples
    --------
    >>> ts.running_median([1, 2, 60, 4, 5], 3).tolist()
    [nan, 2.0, 4.0, 5.0, nan]
    """
    window = as_integer(window, "window", low=1, high=MAX_LAG)
    if window % 2 == 0:
        raise InputError(f"A running median needs an odd window. Use {window - 1} or {window + 1}.")
    z = as_series(series, at_least=window, gaps=True)
    trend = z.rolling(window, center=True).median()
    _refuse_if_all_missing(trend)
    return trend


def _refuse_if_all_missing(trend: pd.Series) -> None:
    if trend.isna().all():
        raise InputError("Every window holds a gap. Use a shorter window, or lowess, which works around gaps.")

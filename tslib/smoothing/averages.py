"""The mean of the last few values as a forecast (chapter 4)."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
import pandas as pd

from tslib.basics.arguments import as_integer
from tslib.basics.fits import Fit
from tslib.basics.inputs import as_series
from tslib.basics.types import Floats, SeriesLike
from tslib.smoothing.exact import missed_pattern_notes

_LONGEST_WINDOW = 60  # of those that are tried. Each costs a pass over the data, and past this they differ little.


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class AverageFit(Fit):
    """What :func:`fit_moving_average` returns."""

    window: int

    @property
    def equation(self) -> str:
        """The forecast, in LaTeX."""
        if self.window == 1:
            return r"\hat Z_t(h) = Z_t"
        return rf"\hat Z_t(h) = (Z_t + \dots + Z_{{t-{self.window - 1}}})/{self.window}"

    def _predict(self, h: int) -> tuple[Floats, Floats]:
        last_mean = self.series.iloc[-self.window :].mean()
        sigma = np.sqrt(self.params["sigma2"])
        return np.full(h, last_mean), np.full(h, sigma)

    def _futures(self, shocks: Floats, rng: np.random.Generator) -> Floats:
        paths, h = shocks.shape
        centre, spread = self._predict(h)
        # About a constant mean, an error has r parts of variance from the noise and 1 from the mean of r values.
        # That last part is the same all along a path.
        share_of_the_mean = 1 / (self.window + 1)
        errors = np.sqrt(1 - share_of_the_mean) * shocks + np.sqrt(share_of_the_mean) * rng.normal(size=(paths, 1))
        return centre + spread * errors

    def _rerun(self, series: pd.Series) -> Self:
        return replace(self, series=as_series(series), fitted=_one_step_forecasts(series, self.window))

    def _notes(self) -> tuple[str, ...]:
        if self._has_no_noise():
            return ()
        return missed_pattern_notes(self.series.to_numpy())


def fit_moving_average(series: SeriesLike, window: int | None = None) -> Fit:
    r"""Forecast the mean of the last few values.

    .. math:: \hat Z_t(h) = M_t = (Z_t + \dots + Z_{t-w+1})/w

    See chapter 4, "A level that moves slowly".

    Parameters
    ----------
    series : series
        The data, without gaps.
    window : int, optional
        The number :math:`w` of values in the mean. By default, windows up to a third of the series (60 at most) are
        compared by their squared one-step errors on the same dates.

    Returns
    -------
    Fit
        Its parameters are ``window`` and ``sigma2``, the mean squared one-step error.

    Notes
    -----
    The interval has the variance ``sigma2`` at every horizon. That is right for a constant mean and too narrow, past
    one step, for a level that moves.

    Examples
    --------
    >>> ts.fit_moving_average([9, 1, 2, 6], window=3).forecast(1).mean.tolist()
    [3.0]
    """
    if window is None:
        z = as_series(series, at_least=3)
        window = _best_window(z)
    else:
        window = as_integer(window, "window", low=1)
        z = as_series(series, at_least=window + 1)

    fitted = _one_step_forecasts(z, window)
    sigma2 = ((z - fitted) ** 2).mean()
    return AverageFit(
        name=f"Mean of the last {window}",
        series=z,
        params=pd.Series({"window": window, "sigma2": sigma2}),
        stderr=pd.Series({"window": np.nan, "sigma2": sigma2 * np.sqrt(2 / fitted.count())}),
        fitted=fitted,
        window=window,
    )


def _one_step_forecasts(z: pd.Series, window: int) -> pd.Series:
    """At each date t, the mean M[t-1] of the ``window`` values before it."""
    return z.rolling(window).mean().shift()


def _best_window(z: pd.Series) -> int:
    """The window with the least sum of squared one-step errors."""
    longest = min(len(z) // 3, _LONGEST_WINDOW)

    def sum_of_squares(window: int) -> float:
        errors = z - _one_step_forecasts(z, window)
        # To be fair, every window is judged on the dates that the longest can forecast.
        return (errors.iloc[longest:] ** 2).sum()

    return min(range(1, longest + 1), key=sum_of_squares)

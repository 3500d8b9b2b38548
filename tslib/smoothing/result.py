"""What the exponential smoothing methods return, and how it forecasts (chapter 4)."""

import warnings
from dataclasses import dataclass, replace
from typing import NamedTuple, Self

import numpy as np
import pandas as pd

from tslib.basics.calendars import label
from tslib.basics.errors import InputError
from tslib.basics.fits import Fit
from tslib.basics.forecasts import Forecast
from tslib.basics.inputs import LARGEST, as_series
from tslib.basics.latex import latex_sum
from tslib.basics.types import Floats
from tslib.smoothing import relative
from tslib.smoothing.exact import missed_pattern_notes
from tslib.smoothing.futures import multiplicative_futures
from tslib.smoothing.intervals import additive_variances, multiplicative_variances
from tslib.smoothing.recursion import Constants, Value, damped_steps, smooth
from tslib.smoothing.starts import Start

_RUNAWAY = "With these constants the forecasts run away. Use smaller ones, or have them estimated."


class Smoothed(NamedTuple):
    """The fields of a :class:`SmoothingFit` that change when new values come."""

    series: pd.Series
    fitted: pd.Series
    level: pd.Series
    slope: pd.Series
    seasonal: pd.Series
    sse: float


def smooth_series(z: pd.Series, start: Start, multiplicative: bool, constants: Constants, burn_in: int) -> Smoothed:
    """Run the recursion over a series, and put what it gives on the dates of the series."""
    try:
        paths = smooth(z.tolist(), start, multiplicative, constants)
    except ZeroDivisionError:  # a multiplicative level or factor has hit zero
        raise InputError(_RUNAWAY) from None

    largest_forecast = np.abs(np.array(paths.forecasts)).max()
    if np.isnan(largest_forecast) or largest_forecast >= LARGEST:
        raise InputError(_RUNAWAY)

    fitted = _on_last_dates(paths.forecasts, z.index)
    errors = z.to_numpy() - fitted.to_numpy()
    return Smoothed(
        series=z,
        fitted=fitted,
        level=_on_last_dates([start.level, *paths.levels], z.index),
        slope=_on_last_dates([start.slope, *paths.slopes], z.index),
        seasonal=_on_last_dates(paths.factors, z.index),
        sse=float(np.sum(errors[burn_in:] ** 2)),
    )


def _on_last_dates(values: list[Value], dates: pd.Index) -> pd.Series:
    """``values`` as a Series that ends at the last date. Any from before the first date are dropped."""
    count = min(len(values), len(dates))
    column = np.full(len(dates), np.nan)
    column[-count:] = np.array(values[-count:])
    return pd.Series(column, dates)


def constants_in(params: pd.Series) -> Constants:
    """The constants among the parameters of a fit."""
    return Constants(**{name: float(params[name]) for name in Constants._fields if name in params})


def forecast_equation(level: float, slope: float, phi: Value, period: int, multiplicative: bool) -> str:
    """The forecast from the last level and slope, in LaTeX."""
    steps = "h" if phi == 1 else r"(\phi + \dots + \phi^h)"
    line = latex_sum([(level, ""), (slope, steps)])
    if period == 1:
        return rf"\hat Z_N(h) = {line}"
    if multiplicative:
        return rf"\hat Z_N(h) = ({line})\, F_{{N+h-ks}}"
    return rf"\hat Z_N(h) = {line} + F_{{N+h-ks}}"


@dataclass(frozen=True, repr=False, eq=False, kw_only=True)
class SmoothingFit(Fit):
    """What the exponential smoothing methods return: a :class:`Fit` that also has its states.

    Attributes
    ----------
    level, slope, seasonal : Series
        The smoothed states after each value. Those that the method lacks are zero.
    sse : float
        The sum of squared one-step errors after the burn-in.
    """

    level: pd.Series
    slope: pd.Series
    seasonal: pd.Series
    sse: float
    start: Start
    burn_in: int
    multiplicative: bool
    estimated: int = 0  # how many of the constants
    sigma2_note: str = ""  # which errors sigma2 rests on, if not on all

    @property
    def period(self) -> int:
        """The length of a season, or 1 where there is none."""
        return len(self.start.factors)

    @property
    def equation(self) -> str:
        """The forecast from the last state, in LaTeX."""
        phi = self._constants.phi
        return forecast_equation(self.level.iloc[-1], self.slope.iloc[-1], phi, self.period, self.multiplicative)

    @property
    def _constants(self) -> Constants:
        return constants_in(self.params)

    def _predict(self, h: int) -> tuple[Floats, Floats]:
        sigma2 = self.params["sigma2"]
        # L[N] + (φ + … + φʰ) T[N]
        line = self.level.iloc[-1] + damped_steps(h, self._constants.phi) * self.slope.iloc[-1]
        # F[N+h-ks]: the latest factors, repeated for as many seasons as it takes
        factors = np.resize(self.seasonal.to_numpy()[-self.period :], h)

        if self.multiplicative:
            variances = sigma2 * multiplicative_variances(line, self.period, self._constants)
            return line * factors, np.abs(factors) * np.sqrt(variances)
        variances = sigma2 * additive_variances(h, self.period, self._constants)
        return line + factors, np.sqrt(variances)

    def forecast(self, h: int, level: float = 0.95) -> Forecast:
        """Forecast the values that follow the data.

        The multiplicative form warns if its forecasts have lately collapsed, or if estimated constants take them
        below zero.

        Parameters
        ----------
        h : int
            The horizon: how many values to forecast.
        level : float
            The probability of the prediction intervals.

        Returns
        -------
        Forecast
            The forecasts, their standard errors and their intervals, on the dates that come next.
        """
        forecast = super().forecast(h, level)
        if self.multiplicative:
            fault = self._fault_near_zero(forecast.centre)
            if fault and not self._has_no_noise():
                warnings.warn(
                    f"{fault} Multiplicative Holt-Winters takes each error to be a share of its forecast, so these "
                    'intervals cannot be trusted. Use kind="additive" on the logarithms, or fit only the later values.',
                    stacklevel=2,
                )
        return forecast

    def _fault_near_zero(self, ahead: pd.Series) -> str:
        """Why errors cannot be shares of the forecasts ``ahead``, or nothing if they can."""
        since = relative.values_since_collapse(self.series.to_numpy(), self.fitted.to_numpy(), self.period)
        if since is not None and since < relative.values_to_recover(self.period):
            date = label(self.series.index[-1 - since], self.series.index)
            return f"As lately as {date}, the forecast was below zero or a small part of the value that came."

        # Constants chosen by hand can send the line anywhere, and seeing that is a reason to choose them.
        not_positive = np.flatnonzero(ahead.to_numpy() <= 0)
        if self.estimated > 0 and len(not_positive) > 0:
            date = label(ahead.index[not_positive[0]], ahead.index)
            return f"The forecast for {date} is zero or negative."
        return ""

    def _futures(self, shocks: Floats, rng: np.random.Generator) -> Floats:
        if not self.multiplicative:
            return super()._futures(shocks, rng)
        factors = self.seasonal.iloc[-self.period :].tolist()
        last_state = Start(used=0, level=self.level.iloc[-1], slope=self.slope.iloc[-1], factors=factors)
        return multiplicative_futures(last_state, self._constants, np.sqrt(self.params["sigma2"]) * shocks)

    def _rerun(self, series: pd.Series) -> Self:
        z = as_series(series, positive=self.multiplicative)
        smoothed = smooth_series(z, self.start, self.multiplicative, self._constants, self.burn_in)
        return replace(self, **smoothed._asdict())

    def _shocks(self) -> pd.Series:
        if not self.multiplicative:
            return self._errors().iloc[self.burn_in :]
        shares = relative.shares(self.series.to_numpy(), self.fitted.to_numpy(), self.period)
        return pd.Series(shares, self.series.index).iloc[self.burn_in :]

    def _dynamic_coefficients(self) -> int:
        return self.estimated

    def _notes(self) -> tuple[str, ...]:
        notes = []
        if self.multiplicative:
            notes.append("sigma2 is the variance of the errors as a share of their forecasts.")
        if self.sigma2_note:
            notes.append(self.sigma2_note)
        starts_from_first_year = self.period > 1 and self.start.used > 0
        if starts_from_first_year and self.estimated > 0 and not self._has_no_noise():
            notes.append("The standard errors take the start as right. With a trend, compare the start yearly_means.")
        if self.period == 1 and not self._has_no_noise():
            notes.extend(missed_pattern_notes(self.series.to_numpy()))
        return tuple(notes)

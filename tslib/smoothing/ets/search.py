"""The search for the constants and the starting states of an ETS model that have the greatest likelihood.

The likelihood often has several peaks: one where the states hardly move, and others where they follow the data. So the
search climbs from a few different constants, and keeps the highest end.
"""

from contextlib import suppress

import numpy as np

from tslib.basics.errors import InputError
from tslib.basics.types import Floats
from tslib.numerics.least_squares import Optimum
from tslib.numerics.scoring import score
from tslib.smoothing import starts
from tslib.smoothing.ets.form import Form
from tslib.smoothing.ets.likelihood import Likelihood
from tslib.smoothing.recursion import DAMPING_RANGE, Constants
from tslib.smoothing.starts import Start

# α stops just short of 0 and 1, where β and γ would have no effect, and so no slope for the search to follow.
_RANGES = {"alpha": (1e-4, 1 - 1e-4), "beta": (0.0, 1.0), "gamma": (0.0, 1.0), "phi": DAMPING_RANGE}

_GUESSES = (
    Constants(alpha=0.5, beta=0.1, gamma=0.1, phi=0.95),
    Constants(alpha=0.02, beta=0.02, gamma=0.02, phi=0.97),
    Constants(alpha=0.8, beta=0.6, gamma=0.5, phi=0.85),
)
_ROUGH = 1e-3  # a gain in log-likelihood too small to change which peak, or which model, is the best
_FINE = 1e-8
_FIRST_VALUES = 10  # to which a line is fitted, for a first guess at the level and the slope


def bounds_of(likelihood: Likelihood) -> Floats:
    """The least and the greatest value of each parameter, in two rows."""
    return np.array([_RANGES.get(name, (-np.inf, np.inf)) for name in likelihood.names]).T


def highest_peak(likelihood: Likelihood) -> Optimum:
    """Roughly, the best of the peaks that are reached from the guesses. Its cost is infinite if there is none."""
    peaks = [_peak_from(likelihood, guess) for guess in _GUESSES]
    # Of peaks that are equal but for rounding, take the first, so that the choice is the same in any units.
    least_cost = min(peak.cost for peak in peaks)
    return next(peak for peak in peaks if peak.cost <= least_cost + _FINE)


def refined(likelihood: Likelihood, peak: Optimum) -> Optimum:
    """The very top of a peak that was found roughly."""
    with np.errstate(all="ignore"):
        return _climb(likelihood, peak.x, _FINE)


def _peak_from(likelihood: Likelihood, guess: Constants) -> Optimum:
    start = _first_states(likelihood.z, likelihood.form)
    with np.errstate(all="ignore"):  # with some constants the recursion overflows, and those merely lose
        return _climb(likelihood, _feasible_point(likelihood, guess, start), _ROUGH)


def _climb(likelihood: Likelihood, x: Floats, tolerance: float) -> Optimum:
    """Go uphill from ``x``, to a model that forgets its start."""
    bounds = bounds_of(likelihood)
    peak = score(likelihood.cost, likelihood.derivatives, x, bounds, tolerance)
    if not np.isfinite(peak.cost):
        return peak
    if likelihood.has_no_noise(peak.x):
        return peak._replace(converged=True)
    if likelihood.given or is_stable(likelihood.constants(peak.x), likelihood.form.period):
        return peak

    # Few climbs end among the unstable models, and the test is slow. So only those are made again with it at each step.
    def cost_if_stable(x: Floats) -> float:
        return likelihood.cost(x) if is_stable(likelihood.constants(x), likelihood.form.period) else np.inf

    return score(cost_if_stable, likelihood.derivatives, x, bounds, tolerance)


def is_stable(constants: Constants, period: int) -> bool:
    """Whether the effect of the starting states on the forecasts does not grow with time.

    If it grows, the starting states can be tuned to cancel errors that come much later, and the likelihood flatters
    the model. With constants from 0 to 1, that takes both a slope and a season that change.
    """
    alpha, beta, gamma, phi = map(float, constants)
    if beta == 0 or gamma == 0:
        return True
    # The additive model is (1 − φB)(1 − Bˢ) Z[t] = θ(B) e[t], and is stable if θ(B) has no root inside the unit circle:
    # θ(B) = (1 − φB)(1 − Bˢ + γ(1 − α) Bˢ) + (B + … + Bˢ)(α + φαβ − φα B)
    season = np.zeros(period + 1)
    season[[0, period]] = 1, gamma * (1 - alpha) - 1
    every_lag = np.r_[0, np.ones(period)]
    theta = np.convolve([1, -phi], season) + np.convolve(every_lag, [alpha + phi * alpha * beta, -phi * alpha])
    inverse_roots = np.roots(theta)
    return bool(np.abs(inverse_roots).max() <= 1 + 1e-6)


def is_at_edge_of_stability(likelihood: Likelihood, x: Floats) -> bool:
    """Whether slightly larger constants for the slope and the season would make the model unstable."""
    constants = likelihood.constants(x)
    larger = constants._replace(beta=1.01 * constants.beta, gamma=1.01 * constants.gamma)
    return not likelihood.given and not is_stable(larger, likelihood.form.period)


def _first_states(z: Floats, form: Form) -> Start:
    """A first guess at the starting states, from the first few values or seasons."""
    multiplicative = form.season == "M"
    if form.season != "N":
        start = starts.first_year(z, form.period, multiplicative)
        with suppress(InputError):  # the line through the yearly means may fall below zero
            start = starts.yearly_means(z, form.period, multiplicative)
        return start

    first = z[:_FIRST_VALUES]
    t = np.arange(1, len(first) + 1)
    slope = 0.0 if form.trend == "N" else (t - t.mean()) @ first / np.sum((t - t.mean()) ** 2)
    return Start(used=0, level=float(first.mean() - slope * t.mean()), slope=float(slope), factors=[0.0])


def _feasible_point(likelihood: Likelihood, guess: Constants, start: Start) -> Floats:
    """The point for these guesses; or, if a forecast there is not positive as it must be, a plainer one."""
    form = likelihood.form
    x = likelihood.point(guess, start)
    if np.isfinite(likelihood.cost(x)):
        return x
    # With no slope and no season, each forecast is a weighted mean of positive values.
    no_season = [1.0 if form.season == "M" else 0.0] * form.period
    flat = Start(used=0, level=float(likelihood.z[: form.period].mean()), slope=0.0, factors=no_season)
    return likelihood.point(guess._replace(beta=0.0, gamma=0.0), flat)

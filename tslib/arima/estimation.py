"""The search for the ARMA coefficients that make the likelihood greatest, or a sum of squares least.

The search is over those coefficients alone. At each point the mean, the regressors' coefficients and σ² follow by
least squares (``regression.py``). It takes rough Gauss-Newton steps from several starts, and refines the best result.

See chapter 7, "The surface, and how to climb it".
"""

from math import exp

import numpy as np

from tslib.arima.methods import Method
from tslib.arima.orders import Orders
from tslib.arima.regression import Regression, RegressionFit
from tslib.arima.starting_points import further_starts
from tslib.basics.errors import InputError
from tslib.basics.types import Floats
from tslib.numerics.least_squares import Optimum, Residuals, minimise

# A search stops when less than its tolerance is left to gain in log-likelihood.
TOLERANCE = 1e-8
_ROUGH_TOLERANCE = 1e-4  # enough to tell one local maximum from another
_START_TOLERANCE = 1e-3  # enough for a point that is only a start

_PILOT_LENGTH = 5000  # on a longer series, the starts are compared on this many values
_MOST_MISSING = 0.9  # unless more than this share of them is missing

# Moduli of the nearest root of a subset factor
_ON_EDGE = 1 + 1e-7
_AGAINST_EDGE = 1.0001
_JUST_INSIDE = 1.001


def search(orders: Orders, regression: Regression, method: Method, thorough: bool = True) -> tuple[Floats, bool]:
    """The best ARMA coefficients, and whether the search converged. If it is not ``thorough``, it has one start."""
    best = best_point(orders, regression, method, thorough)
    coefficients = orders.from_search(best.x)
    if coefficients is None or not np.isfinite(best.cost):
        raise InputError("The model cannot be evaluated on this series. Try lower orders, or fewer regressors.")
    return coefficients, best.converged


def best_point(orders: Orders, regression: Regression, method: Method, thorough: bool = True) -> Optimum:
    """The best point that the search finds, in its own coordinates."""
    # A trial point may overflow. The optimiser takes that for a step that was too long.
    with np.errstate(all="ignore"):
        pilot = _pilot_sample(orders, regression).for_a_rough_search()
        start = _best_rough_point(orders, pilot, method, thorough)
        # The rounding error of a log-likelihood grows with the length of the series.
        tolerance = TOLERANCE * max(1, regression.n / 1000)
        return minimise_up_to_edge(_criterion(orders, regression, method), orders, start, regression.n, tolerance)


def likelihood_residuals(evaluation: RegressionFit, n: int) -> Floats:
    """Scaled shocks, whose sum of squares is least where the exact likelihood is greatest.

    Chapter 7 leaves n log S + Σ log f[t] to be minimised. That is n log(S g), where g = exp(Σ log f[t] / n) is the
    geometric mean of the f[t]. So with each shock multiplied by √g, Gauss-Newton serves for the likelihood too.
    """
    return evaluation.shocks * exp(evaluation.log_determinant / (2 * n))


def _criterion(orders: Orders, regression: Regression, method: Method) -> Residuals:
    """The function from a point of the search to the residuals whose sum of squares ``method`` makes least."""

    def residuals(x: Floats) -> Floats | None:
        coefficients = orders.from_search(x)
        if coefficients is None:
            return None
        ar, ma = orders.polynomials(coefficients)
        evaluation = regression.evaluate(method, ar, ma)
        if evaluation is None:
            return None
        if method == "ml":
            return likelihood_residuals(evaluation, regression.n)
        return evaluation.shocks

    return residuals


def _pilot_sample(orders: Orders, regression: Regression) -> Regression:
    """The data on which the starts are compared: all of it, or the first stretch of a long series."""
    length = max(_PILOT_LENGTH, 10 * orders.degree(ar=True))
    if regression.n <= length:
        return regression
    gaps = regression.gaps.within(length + regression.gaps.used_up)
    if gaps.count > _MOST_MISSING * length or gaps.hide_a_season():
        return regression
    # A regressor may lie wholly outside the stretch, so only the last row, the series, is kept.
    return regression._replace(rows=regression.rows[-1:, :length].copy(), gaps=gaps)


def _best_rough_point(orders: Orders, pilot: Regression, method: Method, thorough: bool) -> Floats:
    """The best of the points that rough searches reach from several starts."""
    residuals = _criterion(orders, pilot, method)
    white_noise = np.zeros(len(orders.names))
    from_white_noise = minimise(residuals, white_noise, pilot.n, _ROUGH_TOLERANCE)
    if not thorough or not orders.has_moving_average:
        return from_white_noise.x

    starts = [_conditional_estimate(orders, pilot), *further_starts(orders, near=from_white_noise.x)]
    optima = [from_white_noise]
    for start in starts:
        optima.append(minimise(residuals, start, pilot.n, _ROUGH_TOLERANCE))
    return min(optima, key=lambda optimum: optimum.cost).x


def _conditional_estimate(orders: Orders, pilot: Regression) -> Floats:
    """A start from conditional least squares. That method takes no gaps, so it sees them bridged."""
    white_noise = np.zeros(len(orders.names))
    return minimise(_criterion(orders, pilot, "css"), white_noise, pilot.n, _START_TOLERANCE).x


def minimise_up_to_edge(residuals: Residuals, orders: Orders, start: Floats, n: int, tolerance: float) -> Optimum:
    """Minimise, and if a subset factor runs into the edge of its region, carry on along that edge.

    A point outside the region then stands for one on the edge, so that a step across it is no longer a dead end. A full
    factor needs none of this, since its coordinates cannot leave the region.
    """
    first = minimise(residuals, start, n, tolerance)
    has_subset_factor = any(not factor.is_full for factor in orders.factors)
    if first.converged or not np.isfinite(first.cost) or not has_subset_factor:
        return first

    def residuals_on_edge(x: Floats) -> Floats | None:
        return residuals(_with_roots_pushed_out(orders, x, _ON_EDGE))

    # The cost has a kink on the edge itself, so this search starts beyond it.
    outside = minimise(residuals_on_edge, _across_the_edge(orders, first.x), n, tolerance)
    on_edge = outside._replace(x=_with_roots_pushed_out(orders, outside.x, _ON_EDGE))

    # From outside, a better point within the region cannot be seen.
    inside = minimise(residuals, _with_roots_pushed_out(orders, on_edge.x, _JUST_INSIDE), n, tolerance)

    # Where the costs are all but equal, the point on the edge is preferred.
    second = inside if inside.cost < on_edge.cost - _ROUGH_TOLERANCE else on_edge
    return second if second.cost < first.cost + _ROUGH_TOLERANCE else first


def _across_the_edge(orders: Orders, x: Floats) -> Floats:
    """The point x, with each subset factor that is against the edge moved to a little way outside its region."""
    outside = x.copy()
    for factor in orders.factors:
        if not factor.is_full and not factor.has_roots_beyond(x, _AGAINST_EDGE):
            # This makes the coefficient of the last lag about a tenth larger, whatever that lag is.
            outside[factor.place] = factor.with_roots_times(x, 1 - 0.1 / factor.lags[-1])
    return outside


def _with_roots_pushed_out(orders: Orders, x: Floats, radius: float) -> Floats:
    """The point x, with the roots of each subset factor pushed out until none has a modulus below ``radius``."""
    pushed = x.copy()
    for factor in orders.factors:
        if not factor.is_full and not factor.has_roots_beyond(x, radius):
            pushed[factor.place] = factor.with_roots_times(x, radius / factor.nearest_root(x))
    return pushed

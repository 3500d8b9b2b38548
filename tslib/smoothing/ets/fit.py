"""Fitting one ETS model by maximum likelihood (chapter 4)."""

import numpy as np
import pandas as pd

from tslib.basics.arguments import as_flag, as_integer
from tslib.basics.errors import InputError, warn_not_converged
from tslib.basics.inputs import as_series, seasonal_series
from tslib.basics.limits import MAX_ETS_CELLS, MAX_ETS_PERIOD, MAX_FILTERED
from tslib.basics.types import Floats, SeriesLike
from tslib.numerics.least_squares import Optimum
from tslib.smoothing.estimation import checked_constant
from tslib.smoothing.ets.form import Form, read_form
from tslib.smoothing.ets.likelihood import Likelihood, shocks_of
from tslib.smoothing.ets.result import ETSFit, filter_series, loglik_of
from tslib.smoothing.ets.search import highest_peak, is_at_edge_of_stability, refined
from tslib.smoothing.ets.standard_errors import covariance_of_estimates
from tslib.smoothing.starts import Start


def fit_ets(
    series: SeriesLike,
    model: str = "ANN",
    damped: bool = False,
    period: int | None = None,
    *,
    alpha: float | None = None,
    beta: float | None = None,
    gamma: float | None = None,
    phi: float | None = None,
) -> ETSFit:
    r"""Fit an ETS model: exponential smoothing with a likelihood, and with starting states that are estimated.

    With an additive error, trend and season, the model is

    .. math::

        Z_t &= L_{t-1} + \phi T_{t-1} + F_{t-s} + e_t, & L_t &= L_{t-1} + \phi T_{t-1} + \alpha e_t, \\
        T_t &= \phi T_{t-1} + \alpha\beta e_t, & F_t &= F_{t-s} + \gamma(1 - \alpha) e_t,

    where :math:`e_t` is normal white noise, and :math:`\phi = 1` unless the trend is damped. With a multiplicative
    error, what is white noise is :math:`e_t` divided by its forecast. A multiplicative season multiplies the line.

    See chapter 4, "ETS models".

    Parameters
    ----------
    series : series
        The data, without gaps. A season needs two full cycles, and any M needs values above zero.
    model : str
        Three letters: the error (A or M), the trend (N or A) and the season (N, A or M). They stand for additive,
        multiplicative and none. ``"ANN"`` is simple smoothing, ``"AAN"`` Holt's method and ``"MAM"`` Holt-Winters.
    damped : bool
        Whether the slope dies away. ``"MAdM"`` is another way to ask for that.
    period : int, optional
        The length :math:`s` of a season, up to 60. By default it comes from the dates. A model with no season
        ignores it.
    alpha, beta, gamma, phi : float, optional
        Constants to hold fixed, from 0 to 1. The others are estimated, ``phi`` between 0.8 and 0.98.

    Returns
    -------
    ETSFit
        Its parameters are the model's constants and ``sigma2``. It also has ``starting_states`` and ``components``.

    Notes
    -----
    The constants mean what they do in :func:`fit_holt_winters`. R's ``ets`` and statsmodels' ``ETSModel`` report
    :math:`\alpha\beta` as beta and :math:`\gamma(1 - \alpha)` as gamma. ``loglik`` is the full normal log-likelihood,
    which is R's less :math:`(N/2)(\log(2\pi/N) + 1)`. ``sigma2`` divides by :math:`N` less the number of estimates.
    Unless you give a constant, the search keeps to stable models, in which the effect of the start does not grow.

    The forecast's ``mean`` is the future with no more errors. With a multiplicative season, that is only close to the
    expected value after the first :math:`s` steps. With any M the future is skewed, so the intervals are quantiles of
    10,000 simulated futures, which are the same each time. No interval allows for error in the estimates.

    Examples
    --------
    >>> fit = ts.fit_ets(ts.datasets.load("airline_passengers"), "MAM", damped=True)
    >>> fit.name, round(fit.loglik)
    ('ETS(M,Ad,M)', -526)
    """
    form = read_form(model, as_flag(damped, "damped") or phi is not None)
    if period is not None:
        period = as_integer(period, "period", low=1)
    if form.season == "N":
        z = as_series(series, positive=not form.is_additive)
    else:
        z, period = seasonal_series(series, period, positive=not form.is_additive)
        form = form._replace(period=period)
    refuse_too_large(z, form.period)

    given = {}
    for name, value in {"alpha": alpha, "beta": beta, "gamma": gamma, "phi": phi}.items():
        constant = checked_constant(value, name)
        if constant is None:
            continue
        if name not in form.constants:
            raise InputError(f"{form.name} has no {name}. Leave it out, or choose a model with that part.")
        given[name] = constant

    likelihood = Likelihood(z.to_numpy(), form, given)
    needed = len(likelihood.names) + 2
    if len(z) < needed:
        raise InputError(
            f"The series has {len(z)} values, and {form.name} needs at least {needed}. "
            "Give more data, or use a simpler model."
        )
    return fit_at_peak(z, likelihood, highest_peak(likelihood))


def refuse_too_large(z: pd.Series, period: int) -> None:
    """Refuse a season or a series for which the search would take too long."""
    if period > MAX_ETS_PERIOD:
        raise InputError(
            f"An ETS model estimates a factor for each of the {period} seasons, and the limit is {MAX_ETS_PERIOD}. "
            "Use fit_holt_winters, or take the season out first with stl."
        )
    longest = min(MAX_FILTERED, MAX_ETS_CELLS // period)
    if len(z) > longest:
        raise InputError(f"The series has {len(z):,} values, and the limit is {longest:,}. Fit the latest ones.")


def fit_at_peak(z: pd.Series, likelihood: Likelihood, rough_peak: Optimum) -> ETSFit:
    """The fit at the top of a peak of the likelihood."""
    form = likelihood.form
    if not np.isfinite(rough_peak.cost):
        raise InputError(
            f"With these constants, the forecasts of {form.name} run away or fall below zero. "
            "Have them estimated, or use a model with only A and N in it."
        )
    x, _, converged = refined(likelihood, rough_peak)
    # At that edge the likelihood still rises, but only among models that are ruled out.
    converged = converged or is_at_edge_of_stability(likelihood, x)
    if not converged:
        warn_not_converged(f"The search for {form.name}", "Try a simpler model.")

    # 1. Run the model over the series in its own units.
    constants = likelihood.constants(x)
    start = _in_own_units(likelihood.start(x), form, likelihood.unit)
    filtered = filter_series(z, start, form, constants)

    # 2. Estimate σ², allowing for the estimates that were tuned to make the shocks small.
    shocks = shocks_of(z.to_numpy(), filtered.fitted.to_numpy(), form)
    df = len(z) - len(x)
    sigma2 = float(shocks @ shocks) / df

    # 3. List the estimates. A constant that was given has no standard error.
    covariance = covariance_of_estimates(likelihood, x)
    free = likelihood.free
    k = len(free)
    params = {name: getattr(constants, name) for name in form.constants} | {"sigma2": sigma2}
    stderr = dict.fromkeys(params, np.nan) | dict(zip(free, covariance.stderr[:k], strict=True))
    stderr["sigma2"] = sigma2 * np.sqrt(2 / df)

    return ETSFit(
        name=form.name,
        params=pd.Series(params),
        stderr=pd.Series(stderr),
        stderr_note=covariance.note,
        covariance=pd.DataFrame(covariance.matrix[:k, :k], index=free, columns=free),
        starting_states=_table_of_states(start, covariance.matrix[k:, k:], form, likelihood.unit),
        converged=converged,
        loglik=loglik_of(filtered, form),
        form=form,
        start=start,
        **filtered._asdict(),
    )


def _in_own_units(start: Start, form: Form, unit: float) -> Start:
    """The states of a series, from those of the series divided by ``unit``. A multiplicative factor has no units."""
    factors = start.factors if form.season == "M" else [unit * factor for factor in start.factors]
    return Start(used=0, level=unit * start.level, slope=unit * start.slope, factors=factors)


def _table_of_states(start: Start, covariance: Floats, form: Form, unit: float) -> pd.DataFrame:
    """The starting states with their standard errors. ``covariance`` is for the series divided by ``unit``."""
    stderr = unit * np.sqrt(covariance.diagonal())
    rows = {"level": (start.level, stderr[0])}
    if form.trend != "N":
        rows["slope"] = (start.slope, stderr[1])
    if form.season != "N":
        of_factors = covariance[len(rows) :, len(rows) :]
        # The last factor is a constant less the sum of the others, and so has the variance of that sum.
        variances = np.append(of_factors.diagonal(), abs(of_factors.sum()))
        factor_unit = 1.0 if form.season == "M" else unit
        for i, factor in enumerate(start.factors):
            rows[f"factor{i + 1}"] = (factor, factor_unit * np.sqrt(variances[i]))
    return pd.DataFrame(np.array(list(rows.values())), index=list(rows), columns=["estimate", "std. error"])

"""Choosing an ETS model by an information criterion (chapter 4)."""

from dataclasses import replace
from itertools import product
from typing import NamedTuple, get_args

import numpy as np
import pandas as pd

from tslib.basics.arguments import one_of
from tslib.basics.inputs import as_series
from tslib.basics.likelihoods import Criterion, criterion_penalty
from tslib.basics.types import SeriesLike
from tslib.numerics.least_squares import Optimum
from tslib.smoothing.ets.fit import fit_at_peak, refuse_too_large
from tslib.smoothing.ets.form import Form
from tslib.smoothing.ets.likelihood import Likelihood
from tslib.smoothing.ets.result import ETSFit
from tslib.smoothing.ets.search import highest_peak
from tslib.smoothing.periods import period_or_one

_FEWEST_VALUES = 5  # with fewer, even ETS(A,N,N) has no AICc
_SPARE_VALUES = 5  # a model with a trend or a season is tried only if it leaves so many more values than estimates


class _Candidate(NamedTuple):
    """A model, and the best that was found for it."""

    likelihood: Likelihood
    peak: Optimum

    def criterion(self, name: Criterion) -> float:
        estimates = len(self.peak.x) + 1  # with σ²
        return 2 * self.peak.cost + criterion_penalty(name, estimates, len(self.likelihood.z))


def auto_ets(series: SeriesLike, period: int | None = None, *, criterion: Criterion = "aicc") -> ETSFit:
    r"""Fit the ETS models that suit the series, and return the one with the least criterion.

    .. math:: \text{AICc} = -2\ell + 2k + \frac{2k(k + 1)}{n - k - 1}

    There are up to 15: two kinds of error, three of trend (none, additive, damped) and three of season. An additive
    error with a multiplicative season is left out, since it divides by states that can come near zero. Models with an M
    are tried only if every value is above zero, and none is tried that has nearly as many estimates as values.

    See chapter 4, "ETS models".

    Parameters
    ----------
    series : series
        At least 5 values, without gaps.
    period : int, optional
        The length of a season, up to 60. By default it comes from the dates. ``period=1`` rules out a season, and so
        does a series with less than two full cycles.
    criterion : "aicc", "aic", "bic" or "hqc"
        What the choice makes least. :math:`k` counts the constants, the starting states and the variance.

    Returns
    -------
    ETSFit
        The best model, as from :func:`fit_ets`. Its ``candidates`` list what was tried.

    Examples
    --------
    >>> ts.auto_ets(ts.datasets.load("airline_passengers")).name
    'ETS(M,A,M)'
    """
    z = as_series(series, at_least=_FEWEST_VALUES)
    criterion = one_of(criterion, "criterion", get_args(Criterion))
    period = period_or_one(z, period)
    refuse_too_large(z, period)

    likelihoods = [Likelihood(z.to_numpy(), form, given={}) for form in _suitable_forms(z, period)]
    candidates = [_Candidate(likelihood, highest_peak(likelihood)) for likelihood in likelihoods]

    # Models that follow the series exactly have no likelihood to compare, so the simplest of them is taken.
    exact = [each for each in candidates if np.isfinite(each.peak.cost) and each.likelihood.has_no_noise(each.peak.x)]
    if exact:
        fit = fit_at_peak(z, *min(exact, key=lambda each: len(each.peak.x)))
        return replace(fit, candidates=pd.DataFrame([{"model": fit.name, "loglik": np.nan, criterion: np.nan}]))

    candidates.sort(key=lambda each: each.criterion(criterion))
    fit = fit_at_peak(z, *candidates[0])
    rows = [(each.likelihood.form.name, -each.peak.cost, each.criterion(criterion)) for each in candidates[1:]]
    table = pd.DataFrame(
        [(fit.name, fit.loglik, getattr(fit, criterion)), *rows], columns=["model", "loglik", criterion]
    )
    return replace(fit, candidates=table)


def _suitable_forms(z: pd.Series, period: int) -> list[Form]:
    """The models to try, the additive ones first."""
    errors = "AM" if z.min() > 0 else "A"
    seasons = "NAM" if period > 1 else "N"
    forms = []
    for error, season, trend in product(errors, seasons, ("N", "A", "Ad")):
        if error == "A" and season == "M":
            continue
        form = Form(error, trend, season, period=1 if season == "N" else period)
        is_simplest = trend == "N" and season == "N"
        if is_simplest or len(z) >= len(form.constants) + len(form.states) + _SPARE_VALUES:
            forms.append(form)
    return forms

"""Points on the estimates of an ARIMA(p, 1, q), by the tools of chapter 7."""

import warnings
from collections.abc import Callable
from functools import lru_cache
from itertools import combinations, count, product

import numpy as np
import pandas as pd
from scipy import stats

import tslib as ts
from tslib.arima.orders import LagList
from tslib.exercises.kinds.analysis import UnreviewableError
from tslib.exercises.reviews.identification import refuse_all_but_plain
from tslib.exercises.reviews.modelling import grade_of, p_equals
from tslib.exercises.sections import Section
from tslib.exercises.verdicts import Grade, Point

_MOST_COEFFICIENTS = 10

# A log-likelihood that is this far below the top puts the estimates a standard error away, and then two.
_SHORTFALL_OF_A_CAUTION = 0.5
_SHORTFALL_OF_A_FAULT = 2

_NEXT_TO_THE_CIRCLE = 1.01
_NEARLY_CANCELLING = 0.1  # the distance between the reciprocals of an AR root and an MA root
_CORRELATION_OF_A_RIDGE = 0.9
_STRONG_BIC_DIFFERENCE = 6


def refuse_other_forms(fit: ts.ARIMAFit, power: float | None, form: str) -> None:
    """Refuse a fit that is not an ARIMA(p, 1, q) on the scale of that ``power``. ``form`` says so in words."""
    refuse_all_but_plain(fit)
    its_power = None if fit.power == 1 else fit.power
    if its_power != power or fit.orders.d != 1 or fit.orders.is_seasonal:
        raise UnreviewableError(f"This exercise is about {form}, with no seasonal terms. Yours is another model.")
    if len(fit.orders.names) > _MOST_COEFFICIENTS:
        raise UnreviewableError(f"Take at most {_MOST_COEFFICIENTS} coefficients. Far fewer are enough.")


@lru_cache(maxsize=64)
def best_fit(
    load: Callable[[], pd.Series], power: float | None, ar: LagList, ma: LagList, has_drift: bool
) -> ts.ARIMAFit:
    """The fit of those lags by exact likelihood. It is kept by ``load``, so pass the same function each time."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # a larger model may well not converge, which is no concern of the reader's
        return ts.fit_arima(load(), (ar or 0, 1, ma or 0), constant=has_drift, transform=power)


def _loglik(fit: ts.ARIMAFit) -> float:
    return -np.inf if fit.loglik is None else fit.loglik


def search(fit: ts.ARIMAFit, load: Callable[[], pd.Series]) -> Point:
    """Whether the search converged, at or near the top of the exact likelihood of the series from ``load``."""
    section = Section("7", "The surface, and how to climb it")
    if not fit.converged:
        evidence = "The search did not converge, so these are not the best estimates. Try a smaller model."
        return Point("Method", "fault", evidence, section)

    top = _loglik(best_fit(load, fit.power, fit.orders.phi, fit.orders.theta, bool(fit.regressors.constant)))
    shortfall = top - _loglik(fit)
    evidence = f"The search converged. The exact log-likelihood of your estimates is {_loglik(fit):.2f}"
    if shortfall < _SHORTFALL_OF_A_CAUTION:
        evidence += f", and exact maximum likelihood reaches {top:.2f}. Nothing that matters was lost by your method."
        return Point("Method", "good", evidence, section)
    evidence += (
        f", but the same model can reach {top:.2f}. Least squares and the exact likelihood part ways near the unit "
        'circle, and on a ridge. Use method="ml", and ask whether the model is too large.'
    )
    return Point("Method", "fault" if shortfall > _SHORTFALL_OF_A_FAULT else "caution", evidence, section)


def roots(fit: ts.ARIMAFit, lean: ts.ARIMAFit) -> Point:
    """Whether the roots allow the asymptotic theory. ``lean`` is a small model for the same values."""
    section = Section("7", "When there is no standard error")
    ar_roots = fit.process.ar_roots
    ma_roots = fit.process.ma_roots
    if not len(ar_roots) + len(ma_roots):
        return Point("Roots", "good", "The model has no AR or MA operator, and so no root to give trouble.", section)

    nearest = np.abs([*ar_roots, *ma_roots]).min()
    evidence = f"The root nearest to the unit circle has the modulus {nearest:.3f}."
    if nearest < _NEXT_TO_THE_CIRCLE:
        evidence += " On the boundary the estimates are not normal, and no standard error holds. Try other orders."
        return Point("Roots", "fault", evidence, section)

    gaps = [abs(1 / ar - 1 / ma) for ar, ma in product(ar_roots, ma_roots)]
    if min(gaps, default=np.inf) > _NEARLY_CANCELLING:
        return Point("Roots", "good", f"{evidence} No AR factor is near to cancelling an MA factor.", section)

    excess = (fit.bic or np.inf) - (lean.bic or np.inf)
    evidence += (
        f" An AR factor 1 − gB and an MA factor 1 − hB nearly cancel, with g and h only {min(gaps):.2f} apart. The "
        "likelihood then has a ridge, and small standard errors are not to be trusted. Try one term fewer on each side."
    )
    grade: Grade = "fault" if excess > _STRONG_BIC_DIFFERENCE else "caution"
    return Point("Roots", grade, evidence, Section("7", "The asymptotic distribution"))


def standard_errors(fit: ts.ARIMAFit) -> Point:
    """Whether the AR and MA coefficients have standard errors, and can be told from zero and from each other."""
    topic = "Standard errors"
    section = Section("7", "Tests and intervals")
    names = fit.orders.names
    if not names:
        return Point(topic, "good", "The model has no AR or MA coefficient, so none is imprecise.", section)
    missing = [name for name in names if np.isnan(fit.stderr[name])]
    if missing:
        evidence = f"There is no standard error for {', '.join(missing)}. Read stderr_note, and try a smaller model."
        return Point(topic, "fault", evidence, Section("7", "When there is no standard error"))

    t_ratios = fit.tvalues[names]
    weakest = t_ratios.abs().idxmin()
    evidence = f"The least t ratio in size is that of {weakest}, {t_ratios[weakest]:z.1f}."
    correlation = fit.correlation
    strongest = 0.0
    if len(names) > 1:
        first, second = max(combinations(names, 2), key=lambda pair: abs(correlation.at[pair]))
        strongest = correlation[first][second]
        evidence += f" The most correlated estimates are {first} and {second}, at {strongest:z.2f}."

    if abs(t_ratios[weakest]) >= 1.96:
        return Point(topic, "good", f"{evidence} Every AR and MA coefficient is clear of zero.", section)
    if abs(strongest) > _CORRELATION_OF_A_RIDGE:
        evidence += " Those terms do each other's work, so neither is well estimated. Drop one term, and fit again."
        return Point(topic, "fault", evidence, section)
    return Point(topic, "caution", f"{evidence} See whether the model does as well without {weakest}.", section)


def missing_terms(fit: ts.ARIMAFit, load: Callable[[], pd.Series]) -> Point:
    """Whether one more AR or MA lag is needed, by likelihood ratio tests on the series from ``load``."""
    ar = fit.orders.phi
    ma = fit.orders.theta
    next_ar = next(lag for lag in count(1) if lag not in ar)
    next_ma = next(lag for lag in count(1) if lag not in ma)

    def top(ar: LagList, ma: LagList) -> float:
        return _loglik(best_fit(load, fit.power, tuple(sorted(ar)), tuple(sorted(ma)), bool(fit.regressors.constant)))

    larger = {f"phi{next_ar}": top((*ar, next_ar), ma), f"theta{next_ma}": top(ar, (*ma, next_ma))}
    name = max(larger, key=lambda name: larger[name])
    statistic = max(2 * (larger[name] - top(ar, ma)), 0)
    pvalue = float(stats.chi2.sf(statistic, 1))
    evidence = (
        f"Of one more AR term and one more MA term, {name} would add more. Its likelihood ratio statistic is "
        f"{statistic:.1f}, on 1 degree of freedom ({p_equals(pvalue)})."
    )
    grade = grade_of(pvalue)
    if grade == "fault":
        evidence += " The model is too small, and standard errors that assume it are wrong. Add a term."
    if grade == "caution":
        evidence += " That is some evidence for a larger model."
    return Point("Missing terms", grade, evidence, Section("7", "Subset models"))


def drift(fit: ts.ARIMAFit, with_drift: ts.ARIMAFit) -> Point:
    """Whether the model has a drift just when one is needed. ``with_drift`` is an adequate model that has one."""
    section = Section("7", "Tests and intervals")
    is_needed = abs(with_drift.tvalues["drift"]) > 1.96
    if not fit.regressors.constant:
        evidence = f"You have no drift. In a model that has one, its t ratio is {with_drift.tvalues['drift']:.1f}."
        if is_needed:
            evidence += " Without it, any AR part is pushed towards a unit root to imitate it. Give constant=True."
        return Point("Drift", "fault" if is_needed else "good", evidence, section)

    evidence = f"Your drift is {fit.params['drift']:.3g}"
    if np.isnan(fit.stderr["drift"]):
        return Point("Drift", "fault", f"{evidence}, and has no standard error. Try a smaller model.", section)
    evidence += f", with a standard error of {fit.stderr['drift']:.2g}."
    if is_needed:
        return Point("Drift", "good", f"{evidence} The series needs one.", section)
    evidence += " Once the autocorrelation is allowed for, it cannot be told from zero. Try the model without it."
    return Point("Drift", "caution", evidence, section)

"""Points on a tentative model, by the tools of chapter 6: spreads, correlograms, unit root tests and criteria."""

import warnings
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import pandas as pd

import tslib as ts
from tslib.basics import scales
from tslib.basics.text import count_of
from tslib.exercises.kinds.analysis import UnreviewableError
from tslib.exercises.reviews.handing_in import fit_of
from tslib.exercises.reviews.modelling import p_equals, scale_in_words
from tslib.exercises.sections import Section
from tslib.exercises.verdicts import Grade, Point

# White noise, and the five patterns of chapter 6.
_SIMPLE_ORDERS = ((0, 0), (1, 0), (0, 1), (2, 0), (0, 2), (1, 1))

# Identification is tentative, so only a wide gap in the criteria counts against a model.
_GAP_OF_A_CAUTION = 4
_GAP_OF_A_FAULT = 10

_SPREAD_RATIO_OF_A_CAUTION = 1.5
_LAGS_TO_READ = 8


class Score(NamedTuple):
    """What the criteria say of a model."""

    name: str
    coefficients: int
    aicc: float
    bic: float


def score_of(fit: ts.ARIMAFit) -> Score:
    """The fit's criteria. One that it lacks counts as infinitely bad."""
    aicc = np.inf if fit.aicc is None else fit.aicc
    bic = np.inf if fit.bic is None else fit.bic
    return Score(fit.name, len(fit.orders.names), aicc, bic)


def plain_fit_of(series: pd.Series, answer: object) -> ts.ARIMAFit:
    """The answer, if it is an ARIMA model that was estimated from ``series``, with no regressor but a constant."""
    fit = fit_of(series, answer, ts.ARIMAFit, "`ts.fit_arima`")
    refuse_all_but_plain(fit)
    return fit


def refuse_all_but_plain(fit: ts.ARIMAFit) -> None:
    """Refuse a fit that has regressors, or whose parameters were given and not estimated."""
    if fit.regressors.exog is not None or fit.regressors.harmonics:
        raise UnreviewableError("This analysis is of the series by itself. Fit it without `exog` or `harmonics`.")
    if fit.stderr.isna().all() and not fit.stderr_note:
        raise UnreviewableError("The parameters of this model were given. Let `ts.fit_arima` estimate them.")


def _modelled(fit: ts.ARIMAFit) -> pd.Series:
    """W: the series after the fit's transformation and its ordinary differences."""
    return ts.difference(scales.forward(fit.series, fit.power), fit.orders.d)


def transformation(fit: ts.ARIMAFit, group: int, defensible: tuple[float, float]) -> Point:
    """Whether the power is within the ``defensible`` ones, with a range-mean plot's slope and the changes' spread."""
    groups = ts.range_mean(fit.series, group)
    slope = np.polyfit(np.log(groups["mean"]), np.log(groups["range"]), 1)[0]

    changes = np.diff(scales.forward(fit.series, fit.power))
    level = fit.series.to_numpy()[:-1]
    low, high = np.quantile(level, [1 / 3, 2 / 3])
    ratio = changes[level >= high].std() / changes[level <= low].std()

    evidence = (
        f"You modelled {scale_in_words(fit.power)}. On that scale, the changes in the highest third of the series have "
        f"{ratio:.2f} times the standard deviation of those in the lowest third. A range-mean plot with groups of "
        f"{group} suggests a power near {1 - slope:.1f}, where 0 is the logarithm and 1 is no transformation."
    )
    power = 1 if fit.power is None else fit.power
    grade: Grade = "good"
    if power > defensible[1]:
        grade = "fault"
        evidence += " One variance cannot serve for both ends. Take a lower power."
    elif power < defensible[0]:
        grade = "fault"
        evidence += " You have gone too far, and the spread now shrinks as the level rises. Take a higher power."
    elif max(ratio, 1 / ratio) > _SPREAD_RATIO_OF_A_CAUTION:
        grade = "caution"
        evidence += " Your choice is a reasonable one, but the spread is still not steady. Say so in a report."
    return Point("Transformation", grade, evidence, Section("6", "Choosing the transformation"))


def differences(fit: ts.ARIMAFit, verdicts: Mapping[int, tuple[Grade, str]]) -> Point:
    """The evidence on d. ``verdicts`` has the grade of each d for this series, and why. Any other d is too many."""
    section = Section("6", "Choosing d")
    if fit.orders.D:
        evidence = "You took a seasonal difference, but the ACF shows no season that calls for one. Leave it out."
        return Point("Differences", "fault", evidence, section)

    w = _modelled(fit)
    r = ts.acf(w, 12)
    too_many: tuple[Grade, str] = ("fault", "Nothing decayed slowly before the last difference. Take fewer.")
    grade, why = verdicts.get(fit.orders.d, too_many)
    evidence = (
        f"With d = {fit.orders.d}, the ACF is {r[1]:z.2f} at lag 1 and {r[12]:z.2f} at lag 12. The ADF test of a unit "
        f"root gives {p_equals(ts.adf_test(w, lags='aic').pvalue)}, and the KPSS test of stationarity "
        f"{p_equals(ts.kpss_test(w).pvalue)}. {why}"
    )
    return Point("Differences", grade, evidence, section)


def constant(fit: ts.ARIMAFit) -> Point:
    """Whether the model has a constant just when the mean of W is clearly not zero."""
    section = Section("6", "Is there a constant?")
    w = _modelled(fit)
    has_one = bool(fit.regressors.constant)
    if fit.orders.d == 0:
        evidence = f"You took no difference, and on your scale the series has the mean {w.mean():.3g}."
        if has_one:
            return Point("Constant", "good", f"{evidence} Such a model needs a constant, and yours has one.", section)
        return Point("Constant", "fault", f"{evidence} Without a constant, your model pulls it towards zero.", section)

    ratio = ts.mean_test(w, order=(2, 0)).statistic
    is_needed = abs(ratio) > 2
    evidence = (
        f"After your differences the mean is {w.mean():.3g}. That is {abs(ratio):.1f} standard errors from zero, if we "
        "allow for the autocorrelation as in an AR(2)."
    )
    if is_needed and has_one:
        evidence += " The constant has earned its place."
    elif is_needed:
        evidence += " Your model has no constant, and so denies the trend. Give constant=True."
    elif has_one:
        evidence += " Your constant builds in a trend that goes on for ever, on next to no evidence. Leave it out."
    else:
        evidence += " You were right to leave the constant out."
    return Point("Constant", "good" if is_needed == has_one else "fault", evidence, section)


@lru_cache(maxsize=32)
def _simple_scores(load: Callable[[], pd.Series], power: float | None, d: int, has_constant: bool) -> list[Score]:
    """The criteria of every model with at most two coefficients."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # a poor rival may well not converge, which is no concern of the reader's
        fits = [ts.fit_arima(load(), (p, d, q), constant=has_constant, transform=power) for p, q in _SIMPLE_ORDERS]
    return [score_of(fit) for fit in fits]


def orders(fit: ts.ARIMAFit, rivals: Sequence[Score]) -> Point:
    """Whether the model explains about as much as the best of the ``rivals``, which are fits to the same values."""
    w = _modelled(fit)
    acf_is_large = ts.acf(w, _LAGS_TO_READ).abs() > 2 * ts.bartlett_se(w, _LAGS_TO_READ)
    pacf_is_large = ts.pacf(w, _LAGS_TO_READ).abs() > 2 / np.sqrt(len(w))

    yours = score_of(fit)
    aicc_gap = yours.aicc - min(rival.aicc for rival in rivals)
    bic_gap = yours.bic - min(rival.bic for rival in rivals)
    evidence = (
        f"Up to lag {_LAGS_TO_READ}, the ACF is outside Bartlett's limits at {_lags_in_words(acf_is_large)}, and the "
        f"PACF is outside its band at {_lags_in_words(pacf_is_large)}. Beside the best models with p + q ≤ 2, your "
        f"{fit.name} scores {aicc_gap:+z.1f} in AICc and {bic_gap:+z.1f} in BIC, where lower is better."
    )
    gap = min(aicc_gap, bic_gap)  # either criterion may speak for it
    grade: Grade = "good"
    if gap > _GAP_OF_A_FAULT:
        grade = "fault"
        evidence += " Both are clearly against it. Ask again which correlogram cuts off, and where, or if neither does."
    elif gap > _GAP_OF_A_CAUTION:
        grade = "caution"
        evidence += " It can stay on a short list, but another reading of the correlograms does better."
    return Point("Orders", grade, evidence, Section("6", "Reading p and q"))


def _lags_in_words(is_large: pd.Series) -> str:
    """Such as "lags 1, 2 and 5"."""
    lags = [str(lag) for lag in is_large.index[is_large] if lag > 0]
    if not lags:
        return "no lag"
    if len(lags) == 1:
        return f"lag {lags[0]}"
    return f"lags {', '.join(lags[:-1])} and {lags[-1]}"


def parsimony(fit: ts.ARIMAFit, rivals: Sequence[Score]) -> Point:
    """Whether one of the ``rivals`` does as well with fewer coefficients."""
    section = Section("6", "Information criteria")
    yours = score_of(fit)
    evidence = f"Your {fit.name} has {count_of(yours.coefficients, 'AR or MA coefficient')}."
    better = [rival for rival in rivals if rival.coefficients < yours.coefficients and rival.bic < yours.bic - 2]
    if not better:
        return Point("Parsimony", "good", f"{evidence} No simple model with fewer has a clearly lower BIC.", section)

    best = min(better, key=lambda rival: rival.bic)
    evidence += f" A model with {best.coefficients} has a BIC that is lower by {yours.bic - best.bic:.1f}."
    if yours.bic - best.bic > _GAP_OF_A_FAULT and best.aicc < yours.aicc:
        evidence += " AICc prefers it too. Start from the first lags, and do not chase a stem that strays further out."
        return Point("Parsimony", "fault", evidence, section)
    return Point("Parsimony", "caution", f"{evidence} Keep a smaller model in mind as well.", section)


def points_after_the_scale(
    load: Callable[[], pd.Series], fit: ts.ARIMAFit, verdicts_on_d: Mapping[int, tuple[Grade, str]]
) -> list[Point]:
    """The differences and the constant, and then the orders, unless the wrong d has left nothing to read them from."""
    on_d = differences(fit, verdicts_on_d)
    points = [on_d, constant(fit)]
    if on_d.grade == "fault":
        return points
    rivals = _simple_scores(load, fit.power, fit.orders.d, bool(fit.regressors.constant))
    on_the_orders = orders(fit, rivals)
    if on_the_orders.grade == "fault" and len(fit.orders.names) <= 2:  # a small model that misses is not too large
        return [*points, on_the_orders]
    return [*points, on_the_orders, parsimony(fit, rivals)]

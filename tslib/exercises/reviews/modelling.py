"""Points on a fitted model: its transformation, its differences, its residuals and its parameters."""

from collections.abc import Collection

import numpy as np
import pandas as pd
from scipy import stats

import tslib as ts
from tslib.basics import scales
from tslib.basics.fits import noise_to_test
from tslib.basics.text import count_of
from tslib.exercises.sections import Section
from tslib.exercises.verdicts import Grade, Point

FAULT_LEVEL = 0.01
CAUTION_LEVEL = 0.05

# The tallest stem gives a sound model a second chance to fail, so its test is held to stricter levels.
_STEM_FAULT_LEVEL = 0.001
_STEM_CAUTION_LEVEL = 0.01

# Residuals that are this many times as large at one end of the range as at the other make intervals misleading.
_SPREAD_RATIO_OF_A_FAULT = 1.5

# A model has needless parameters if one with at least this many fewer is better by this much in BIC.
_NEEDLESS_PARAMETERS = 2
_STRONG_BIC_DIFFERENCE = 6


def grade_of(pvalue: float) -> Grade:
    """The grade that a test earns, where its null hypothesis is that all is well."""
    if pvalue < FAULT_LEVEL:
        return "fault"
    if pvalue < CAUTION_LEVEL:
        return "caution"
    return "good"


def p_equals(pvalue: float) -> str:
    """Such as "p = 0.032" or "p < 0.001"."""
    return "p < 0.001" if pvalue < 0.001 else f"p = {pvalue:.3f}"


def scale_in_words(power: float | None) -> str:
    """Such as "the logarithm"."""
    if power is None or power == 1:
        return "the series as it is"
    if power == 0:
        return "the logarithm"
    return f"the power {power:g}"


def transformation(fit: ts.Fit) -> Point:
    """Whether the residuals are as large where the series is high as where it is low."""
    residuals = fit.residuals.dropna()
    level = fit.fitted.loc[residuals.index]
    low = residuals[level <= level.quantile(1 / 3)]
    high = residuals[level >= level.quantile(2 / 3)]
    # Levene's test compares these mean distances from the median, which one outlier cannot decide.
    ratio = (high - high.median()).abs().mean() / (low - low.median()).abs().mean()
    pvalue = float(stats.levene(low, high).pvalue)

    evidence = (
        f"You modelled {scale_in_words(fit.power)}. The residuals' spread in the highest third of the "
        f"series is {ratio:.2f} times that in the lowest third ({p_equals(pvalue)} by Levene's test of equal spreads)."
    )
    grade = grade_of(pvalue)
    if grade == "fault" and max(ratio, 1 / ratio) < _SPREAD_RATIO_OF_A_FAULT:
        grade = "caution"
    if grade != "good" and ratio > 1:
        evidence += " The spread grows with the level, which calls for a lower power: the logarithm is the power 0."
    if grade != "good" and ratio < 1:
        evidence += " The spread shrinks as the level rises, which calls for a higher power: the power 1 is none."
    return Point("Transformation", grade, evidence, Section("6", "Choosing the transformation"))


def differences(fit: ts.ARIMAFit, defensible: Collection[tuple[int, int]], why: str) -> Point:
    """Whether (d, D) is among the ``defensible`` pairs for this series. ``why`` says what speaks for those."""
    d = fit.orders.d
    seasonal_d = fit.orders.D
    w = ts.difference(scales.forward(fit.series, fit.power), d)
    taken = count_of(d, "difference") if d else "no ordinary difference"
    if seasonal_d:
        w = ts.difference(w, seasonal_d, lag=fit.period)
        taken += f" and {count_of(seasonal_d, 'seasonal difference')}"

    w = w.dropna()
    evidence = (
        f"You took {taken}. What is then modelled has standard deviation {w.std():.3g} and r₁ = {ts.acf(w, 1)[1]:.2f}, "
        f"and the augmented Dickey-Fuller test of a unit root in it gives {p_equals(ts.adf_test(w).pvalue)}. {why}"
    )
    grade: Grade = "good" if (d, seasonal_d) in defensible else "fault"
    is_seasonal = any(pair[1] for pair in defensible)
    section = Section("10", "The seasonal difference") if is_seasonal else Section("6", "Choosing d")
    return Point("Differences", grade, evidence, section)


def chance_of_the_tallest_stem(r: pd.Series, n: int) -> float:
    """The chance that ``n`` values of white noise give a stem as tall as the tallest of ``r``, at any of its lags."""
    # Ljung and Box's variance of r at lag k is (n − k) / (n (n + 2)).
    scores = r.abs() * np.sqrt(n * (n + 2) / (n - r.index.to_numpy()))
    at_one_lag = 2 * stats.norm.sf(scores.max())
    return float(1 - (1 - at_one_lag) ** len(r))


def residuals(fit: ts.Fit, lags: int = 20) -> Point:
    """Whether any autocorrelation is left, by the Ljung-Box test and by the tallest stem."""
    noise, estimated = noise_to_test(fit)
    lags = max(lags, (estimated or 0) + 5)  # a large model must leave the test some degrees of freedom
    test = ts.ljung_box_test(fit, lags)
    r = ts.acf(noise.to_numpy(), lags).iloc[1:]
    worst = int(r.abs().idxmax())
    chance = chance_of_the_tallest_stem(r, len(noise))

    evidence = (
        f"Over {lags} lags, the Ljung-Box Q is {test.statistic:.1f} on {test.df} degrees of freedom "
        f"({p_equals(test.pvalue)}). The largest residual autocorrelation is {r[worst]:.2f}, at lag {worst}, where the "
        f"band is ±{2 / np.sqrt(len(noise)):.2f}."
    )
    grade = grade_of(test.pvalue)
    if grade != "fault" and chance < _STEM_CAUTION_LEVEL:
        grade = "fault" if chance < _STEM_FAULT_LEVEL else "caution"
        evidence += (
            f" A test over many lags can miss one large stem. White noise seldom has one so tall, at any of {lags} "
            f"lags ({p_equals(chance)})."
        )
    elif grade == "caution":
        evidence += " That is some evidence of dependence, though one sound model in twenty does as badly."
    if grade == "fault":
        evidence += " The model has left out some of the dependence. The residuals' ACF and PACF show what to add."
    return Point("Residuals", grade, evidence, Section("8", "Portmanteau tests"))


def parameters(fit: ts.ARIMAFit, lean: ts.ARIMAFit) -> Point:
    """Whether the model has coefficients that it does not need. ``lean`` is a small model that is adequate."""
    names = fit.orders.names
    section = Section("8", "Overfitting")
    if not names:
        return Point("Parameters", "good", "The model has no AR or MA coefficient, so none is needless.", section)

    t_ratios = fit.tvalues[names]
    weak = [name for name in names if not abs(t_ratios[name]) >= 1.96]  # which a missing ratio is too
    if not weak:
        smallest = t_ratios.abs().min()
        evidence = f"Every AR and MA coefficient is clear of zero: the smallest t ratio in size is {smallest:.1f}."
        return Point("Parameters", "good", evidence, section)

    listed = ", ".join(_with_its_t_ratio(name, t_ratios[name]) for name in weak)
    evidence = f"Of {count_of(len(names), 'coefficient')}, these cannot be told from zero: {listed}."
    extra = len(names) - len(lean.orders.names)
    if extra < _NEEDLESS_PARAMETERS:
        return Point("Parameters", "caution", f"{evidence} See whether the model does as well with less.", section)

    # BIC compares only fits to the same values: on the same scale, and after the same differences.
    is_comparable = (fit.power, fit.orders.d, fit.orders.D) == (lean.power, lean.orders.d, lean.orders.D)
    if is_comparable and fit.bic is not None and lean.bic is not None:
        is_bloated = fit.bic - lean.bic > _STRONG_BIC_DIFFERENCE
        evidence += f" Your BIC is {fit.bic:.1f}, and a model with {extra} fewer has {lean.bic:.1f}."
    else:
        is_bloated = len(weak) > _NEEDLESS_PARAMETERS
        evidence += f" A model with {extra} fewer is adequate."
    evidence += " Drop one term at a time, from the highest lags, and look for AR and MA factors that cancel."
    return Point("Parameters", "fault" if is_bloated else "caution", evidence, section)


def _with_its_t_ratio(name: str, t_ratio: float) -> str:
    if np.isnan(t_ratio):
        return f"{name} (no standard error)"
    return f"{name} (t = {t_ratio:.1f})"

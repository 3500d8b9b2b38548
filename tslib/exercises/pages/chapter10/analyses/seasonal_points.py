"""The points that both reviews of chapter 10 make."""

from dataclasses import replace

import numpy as np
import pandas as pd
from scipy import stats

import tslib as ts
from tslib.exercises.reviews import holding_back, modelling
from tslib.exercises.sections import Section
from tslib.exercises.verdicts import Grade, Point

# Twelve errors from one origin go together, so only an error this many times the model answer's is a fault.
_FAR_WORSE = 1.5


def season_and_differences(fit: ts.ARIMAFit, why: str) -> Point:
    """Whether the model can carry a season on, with no needless difference. ``why`` says what the series shows."""
    orders = fit.orders
    if orders.d > 1 or orders.D > 1:
        why = "A second difference of either kind adds noise, and makes the intervals widen too fast."
        point = modelling.differences(fit, defensible=[], why=why)
        return replace(point, section=Section("10", "Building a seasonal model"))

    has_fixed_season = fit.regressors.harmonics > 0 or fit.regressors.exog is not None
    grade: Grade = "good"
    if orders.D == 1 and orders.d == 1 and fit.regressors.constant:
        grade = "caution"
        why = "After both differences a constant is a parabola, which is a strong claim. Try the model without it."
    elif orders.D == 0 and has_fixed_season:
        why = "You gave the season to regressors, which hold it fixed. The residuals will show whether that is enough."
    elif orders.D == 0 and orders.Phi:
        grade = "caution"
        why = "A seasonal AR term can carry the pattern for a year or two, but lets it fade. Try D = 1 in its place."
    elif orders.D == 0:
        grade = "fault"
        why = "The season comes back every year, and nothing in your model keeps it. Try D = 1, or harmonics."

    point = modelling.differences(fit, defensible=[], why=why)
    return replace(point, grade=grade, section=Section("10", "The seasonal difference"))


def telling_lags(fit: ts.ARIMAFit, lags: list[int]) -> Point:
    """The Ljung-Box sum over only the ``lags`` at which a missing term would show. Many lags would dilute it."""
    residuals = fit.residuals.dropna().to_numpy()
    n = len(residuals)
    r = ts.acf(residuals, max(lags))[lags]
    statistic = n * (n + 2) * np.sum(r**2 / (n - np.array(lags)))
    pvalue = float(stats.chi2.sf(statistic, len(lags)))  # on the safe side, since fitting shrinks these stems

    listed = ", ".join(f"{r[lag]:z.2f} at lag {lag}" for lag in lags)
    evidence = (
        f"A missing term shows first at the short lags or the seasonal one. The residual autocorrelations there are "
        f"{listed}, and the band is ±{2 / np.sqrt(n):.2f} ({modelling.p_equals(pvalue)} for these lags together)."
    )
    grade = modelling.grade_of(pvalue)
    if grade != "good":
        evidence += " A short lag calls for another ordinary term, and the seasonal lag for a seasonal one."
    return Point("Short and seasonal lags", grade, evidence, Section("10", "When the first model fails"))


def held_back_errors(fit: ts.ARIMAFit, held_back: pd.Series, model_answer: ts.ARIMAFit) -> Point:
    """The errors on ``held_back``, beside those of the seasonal naive forecast and of the model answer."""
    point = holding_back.forecast_errors(fit, held_back, ts.fit_seasonal_naive(model_answer.series), model_answer)
    if point.grade != "fault":
        return point

    yours = holding_back.root_mean_squared_error(fit, held_back)
    of_the_model_answer = holding_back.root_mean_squared_error(model_answer, held_back)
    if yours < _FAR_WORSE * of_the_model_answer:
        return replace(point, grade="caution", evidence=f"{point.evidence} One hold-out is a noisy judge, though.")
    return point

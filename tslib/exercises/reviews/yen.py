"""The data and the review of chapter 14's analysis of the yen: a quarter's volatility, and a test of asymmetry."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd

import tslib as ts
from tslib.exercises.kinds.analysis import UnreviewableError
from tslib.exercises.reviews import volatility
from tslib.exercises.sections import Section
from tslib.exercises.verdicts import Point
from tslib.numerics import polynomials

_DAYS_IN_A_QUARTER = 63

# Wide enough for a figure that was rounded to one decimal.
_RELATIVE_TOLERANCE = 0.01


@cache
def prices() -> pd.Series:
    return ts.datasets.load("yen_daily").loc[:"1985-09"]


def _quarter(fit: ts.GARCHFit, given: float) -> Point:
    """Whether a standard deviation for the next quarter is the one that the reader's own model gives."""
    daily = fit.forecast(_DAYS_IN_A_QUARTER).volatility.to_numpy()
    wanted = np.sqrt((daily**2).sum())
    section = Section("14", "Forecasting volatility")
    # With ARMA terms in the mean, a shock also moves the later returns. The reader may allow for that, or not.
    ar, ma = fit.model.polynomials(fit.params.to_numpy())
    reach = np.cumsum(polynomials.expand(ma, ar, _DAYS_IN_A_QUARTER - 1))[::-1]
    with_the_mean = np.sqrt(((reach * daily) ** 2).sum())
    if np.isclose(given, [wanted, with_the_mean], rtol=_RELATIVE_TOLERANCE).any():
        evidence = (
            f"Your {given:.1f}% agrees with your model, whose daily volatility goes from {daily[0]:.2f}% on the first "
            f"day to {daily[-1]:.2f}% on the last. That path rests on the persistence, which is hard to estimate."
        )
        return Point("The quarter", "good", evidence, section)

    root = np.sqrt(_DAYS_IN_A_QUARTER)
    slips = [
        (wanted**2, "Yours is the variance. Take its root."),
        (daily.sum(), "Yours adds the volatilities. It is the variances that add."),
        (root * daily[0], "Yours is the square-root-of-time rule, which holds the first day's variance fixed."),
        (root * fit.series.std(), "Yours is for an average quarter, and takes no notice of the last few days."),
        (daily[-1], "Yours is for the last day alone."),
    ]
    advice = "Add the forecast variances of all the days, and take the root."
    for value, explanation in slips:
        if abs(given / value - 1) <= _RELATIVE_TOLERANCE:
            advice = explanation
    return Point(
        "The quarter", "fault", f"You give {given:.4g}%, and your model gives {wanted:.4g}%. {advice}", section
    )


def _direction(fit: ts.GARCHFit, says_asymmetric: bool, is_asymmetric: bool) -> Point:
    """Whether the verdict on asymmetry is that of robust standard errors, which is ``is_asymmetric``."""
    tested = fit
    if fit.model.kind == "garch" or not np.isfinite(fit.robust_stderr["gamma1"]):
        tested = volatility.rival(fit.series, "egarch", fit.model.student)
    robust = tested.params["gamma1"] / tested.robust_stderr["gamma1"]
    evidence = (
        f"In the {tested.name}, γ₁ has a t ratio of {tested.tvalues['gamma1']:z.1f} by the usual standard error, and "
        f"{robust:z.1f} by the robust one."
    )
    section = Section("14", "When the errors are not normal")
    if is_asymmetric and not says_asymmetric:
        evidence += (
            " You report no asymmetry. But the robust ratio is beyond 1.96 in size in both GJR(1, 1) and EGARCH(1, 1), "
            "with either kind of errors."
        )
        return Point("Asymmetry", "fault", evidence, section)
    if is_asymmetric and fit.model.kind == "garch":
        evidence += " You are right to report an asymmetry, and yet your model has no term for it."
        return Point("Asymmetry", "caution", evidence, section)
    if is_asymmetric:
        return Point("Asymmetry", "good", f"{evidence} You are right that rises and falls differ.", section)

    if says_asymmetric:
        evidence += (
            " You report an asymmetry. With tails as heavy as these only the robust ratio can be trusted, and no model "
            "of orders (1, 1) brings that near 1.96 in size."
        )
        return Point("Asymmetry", "fault", evidence, section)
    if fit.model.kind != "garch":
        evidence += " You report no asymmetry, and yet your model keeps a term for it. A symmetric one is simpler."
        return Point("Asymmetry", "caution", evidence, section)
    return Point("Asymmetry", "good", f"{evidence} You are right that no asymmetry has been shown.", section)


def review(series: pd.Series, is_asymmetric: bool, answer: object) -> list[Point]:
    """The review of findings on the prices in ``series``. ``is_asymmetric`` is what their robust t ratios show."""
    if not isinstance(answer, Mapping) or set(answer) != {"fit", "quarter", "asymmetric"}:
        raise UnreviewableError('Hand in a dictionary with the keys "fit", "quarter" and "asymmetric".')
    remedy = "`series` holds prices. Fit all their log returns in per cent, `100 * ts.returns(series)`."
    fit = volatility.fit_to(100 * ts.returns(series), answer["fit"], remedy)
    quarter = answer["quarter"]
    if not isinstance(quarter, int | float | np.number) or not 0 < quarter < 1e100:
        raise UnreviewableError('Give "quarter" as one positive number, in per cent.')
    if not isinstance(answer["asymmetric"], bool | np.bool_):
        raise UnreviewableError('Give "asymmetric" as True or False.')

    why = (
        "A variance can still be forecast, by quasi-maximum likelihood. But one huge day weighs heavily in a normal "
        "likelihood, so see whether Student errors change your answer."
    )
    tails = volatility.tails(fit, "caution", why)
    return [
        volatility.mean(fit),
        volatility.variance(fit),
        replace(tails, section=Section("14", "When the errors are not normal")),
        _direction(fit, bool(answer["asymmetric"]), is_asymmetric),
        _quarter(fit, float(quarter)),
    ]

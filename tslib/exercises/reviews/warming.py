"""The data and the review of chapter 13's analysis of land temperatures: a slope now, then, and as it seemed."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

import tslib as ts
from tslib.basics.components import Components
from tslib.exercises.kinds.analysis import UnreviewableError
from tslib.exercises.reviews import structural
from tslib.exercises.reviews.handing_in import fit_of
from tslib.exercises.sections import Section
from tslib.exercises.verdicts import Point

_FIRST_YEAR = 1850
_NOW = 2023
_YEARS_IN_A_DECADE = 10
_RATES = ("now", "hindsight", "at the time")
_TOLERANCE = 0.006  # enough for figures that were rounded to two decimals
_SMOOTHER = Section("13", "Looking back: the smoother")

# An analyst of the time might have settled on any trend with a slope. These are the variances that each holds at zero.
_OTHER_TRENDS: tuple[dict[str, Any], ...] = ({}, {"var_level": 0}, {"var_slope": 0}, {"var_level": 0, "var_slope": 0})


class _Rate(NamedTuple):
    """A rate of warming and its standard error, in °C a decade."""

    estimate: float
    se: float

    def __str__(self) -> str:
        return f"{self.estimate:z.3f} (standard error {self.se:.3f})"

    def is_near(self, other: "_Rate") -> bool:
        return bool(np.allclose(self, other, rtol=0, atol=_TOLERANCE))


@cache
def temperatures() -> pd.Series:
    return ts.datasets.load("global_land_temperature")


def _slope(components: Components, year: int) -> _Rate:
    row = year - _FIRST_YEAR  # by position, in case the reader's fit has no dates
    estimate = components.mean["slope"].iloc[row]
    se = components.se["slope"].iloc[row]
    return _Rate(_YEARS_IN_A_DECADE * estimate, _YEARS_IN_A_DECADE * se)


def _read(series: pd.Series, answer: object) -> tuple[ts.StructuralFit, dict[str, _Rate]]:
    if not isinstance(answer, Mapping) or set(answer) != {"fit", *_RATES}:
        raise UnreviewableError('Hand in a dictionary with the keys "fit", "now", "hindsight" and "at the time".')
    fit = fit_of(series, answer["fit"], ts.StructuralFit, "`ts.fit_structural`")

    rates = {}
    for key in _RATES:
        remedy = f'Give "{key}" as a pair of finite numbers: the estimate, and then its standard error.'
        try:
            pair = np.asarray(answer[key], dtype=float)
        except (TypeError, ValueError, OverflowError) as reason:
            raise UnreviewableError(remedy) from reason
        if pair.shape != (2,) or not np.isfinite(pair).all():
            raise UnreviewableError(remedy)
        rates[key] = _Rate(*pair)
    return fit, rates


def _trend(fit: ts.StructuralFit) -> Point:
    """Whether the model has a slope that can change, as the question needs."""
    point = structural.trend(fit)
    if fit.structure.seasonal:
        evidence = f"The model has a season of period {fit.period}, and yearly values have no season. Leave it out."
        return replace(point, grade="fault", evidence=evidence)
    if fit.structure.trend == "level":
        evidence = (
            f"Your trend is {structural.trend_in_words(fit)}. It has no slope, so it takes the expected warming to be "
            "zero in every year. The question is about a rate, so put one in the state."
        )
        return replace(point, grade="fault", evidence=evidence)
    if fit.params["var_slope"] == 0:
        gain = structural.gain_from_freeing(fit, structural.TREND_VARIANCES)
        evidence = (
            f"Your trend is {structural.trend_in_words(fit)}, which assumes that the rate has been the same since "
            f"1850. That is what was to be found out. Letting it change raises the log-likelihood by {gain:.1f}."
        )
        return replace(point, grade="fault", evidence=evidence)
    return point


def _how_it_differs(given: _Rate, wanted: _Rate) -> str:
    """The likeliest slip behind a rate that is not the model's."""
    per_decade = _Rate(_YEARS_IN_A_DECADE * given.estimate, _YEARS_IN_A_DECADE * given.se)
    if per_decade.is_near(wanted):
        return "Yours is for a year. Multiply both numbers by 10."
    if abs(given.estimate - wanted.estimate) <= _TOLERANCE:
        return "The estimate agrees. Its standard error is in the table se, and must be multiplied by 10 too."
    return "Read the slope and its standard error in that year, and multiply both by 10."


def _smoothed_rate(topic: str, given: _Rate, fit: ts.StructuralFit, year: int) -> Point:
    """Whether a rate is the one that the reader's own model gives from all the data."""
    wanted = _slope(fit.smoothed, year)
    if given.is_near(wanted):
        low = given.estimate - 1.96 * given.se
        high = given.estimate + 1.96 * given.se
        evidence = (
            f"Your {given} is your model's smoothed slope in {year}. The 95% interval runs from {low:z.2f} to "
            f"{high:z.2f} °C a decade."
        )
        return Point(topic, "good", evidence, _SMOOTHER)

    evidence = f"You give {given}, and your model's smoothed slope in {year} is {wanted}. "
    if given.is_near(_slope(fit.filtered, year)):
        evidence += "Yours is the filtered slope, which makes no use of the later years."
    else:
        evidence += _how_it_differs(given, wanted)
    return Point(topic, "fault", evidence, _SMOOTHER)


def _rate_at_the_time(given: _Rate, fit: ts.StructuralFit, early: pd.Series) -> Point:
    """Whether a rate uses nothing that came after the ``early`` years."""
    topic = "The rate as it seemed"
    section = Section("13", "An estimate of exactly zero")
    then = early.index[-1]
    same_model = _slope(structural.refitted(fit, early).filtered, then)
    of_other_trends = (_slope(ts.fit_structural(early, "linear", **held).filtered, then) for held in _OTHER_TRENDS)
    if given.is_near(same_model) or any(given.is_near(rate) for rate in of_other_trends):
        evidence = f"Your {given} comes from the years up to {then} alone, for the variances as well as for the slope."
        return Point(topic, "good", evidence, section)

    if given.is_near(_slope(fit.filtered, then)):
        evidence = (
            f"Your {given} is the filtered slope, which is the right idea. But its variances were estimated from the "
            f"whole record. Fitted to the years up to {then}, your model gives {same_model}."
        )
        return Point(topic, "caution", evidence, section)

    evidence = f"You give {given}. Fitted to the years up to {then}, your model gives {same_model}. "
    if given.is_near(_slope(fit.smoothed, then)):
        evidence += f"Yours is the smoothed slope, which rests on {_NOW - then} years that had not yet happened."
    else:
        evidence += _how_it_differs(given, same_model)
    return Point(topic, "fault", evidence, section)


def review(series: pd.Series, then: int, answer: object) -> list[Point]:
    """The review of a fit to ``series``, and of its rates for the last year and for the year ``then``."""
    fit, rates = _read(series, answer)
    points = [_trend(fit), structural.innovations(fit, lags=20)]
    if fit.structure.trend == "level":
        evidence = f"You give {rates['now']} for {_NOW}, but your model has no slope from which a rate could be read."
        return [*points, Point("The rate now", "fault", evidence, _SMOOTHER)]
    return [
        *points,
        _smoothed_rate("The rate now", rates["now"], fit, _NOW),
        _smoothed_rate("The rate with hindsight", rates["hindsight"], fit, then),
        _rate_at_the_time(rates["at the time"], fit, series.loc[:then]),
    ]

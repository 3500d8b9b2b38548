"""The data and the review of chapter 13's analysis of gas consumption, which fills a gap and forecasts."""

from dataclasses import dataclass, replace
from functools import cache, cached_property

import numpy as np
import pandas as pd
from scipy import stats

import tslib as ts
from tslib.basics import scales
from tslib.exercises.reviews import holding_back, modelling, structural
from tslib.exercises.reviews.handing_in import fit_of
from tslib.exercises.sections import Section
from tslib.exercises.verdicts import Grade, Point

QUARTERS_HELD_BACK = 8
LAGS = 12

# Innovations that are this many times as large in one third of the record as in another make the intervals misleading.
_SPREAD_RATIO_OF_A_FAULT = 2

# Six values are a noisy judge, so only an error this many times the model answer's counts against a model.
_CLEARLY_WORSE = 1.5


@dataclass(frozen=True)
class Record:
    """The ``whole`` record, and the ``first`` and ``last`` quarters that are blanked in what the reader is given."""

    whole: pd.Series
    first: pd.Timestamp
    last: pd.Timestamp

    @cached_property
    def series(self) -> pd.Series:
        """What the reader is given."""
        series = self.whole.iloc[:-QUARTERS_HELD_BACK].astype(float)
        series.loc[self.first : self.last] = np.nan
        return series

    @cached_property
    def model_answer(self) -> ts.StructuralFit:
        """A smooth trend and a drifting season, for the logarithm."""
        return ts.fit_structural(self.series, "linear", "trigonometric", transform="log", var_level=0)

    def error_in_the_gap(self, filled: pd.Series) -> float:
        """The root mean square by which ``filled`` misses the blanked values."""
        errors = (filled - self.whole).loc[self.first : self.last]
        return float(np.sqrt((errors**2).mean()))


@cache
def united_kingdom() -> Record:
    """The book's record."""
    return Record(ts.datasets.load("uk_gas_consumption"), pd.Timestamp("1975-07"), pd.Timestamp("1976-10"))


def smoothed_signal(fit: ts.StructuralFit, dates: pd.Index) -> pd.Series:
    """The smoothed signal in therms, on those ``dates``, which the reader's fit may lack."""
    return pd.Series(scales.back(fit.smoothed.mean["signal"].to_numpy(), fit.power), dates)


def _scale(fit: ts.StructuralFit) -> Point:
    """Whether the innovations are as large late in the record, when the series is high, as early."""
    shocks = structural.standardised_innovations(fit).to_numpy()
    third = len(shocks) // 3
    early = shocks[:third]
    late = shocks[-third:]
    ratio = np.abs(late - np.median(late)).mean() / np.abs(early - np.median(early)).mean()
    pvalue = float(stats.levene(early, late).pvalue)
    evidence = (
        f"You modelled {modelling.scale_in_words(fit.power)}. The standardised innovations are {ratio:.1f} times as "
        f"widely spread in the last third of the record as in the first ({modelling.p_equals(pvalue)} by Levene's test "
        "of equal spreads)."
    )
    grade = modelling.grade_of(pvalue)
    is_mild = max(ratio, 1 / ratio) < _SPREAD_RATIO_OF_A_FAULT
    # A missing part can make the spread grow on any scale, so a transformed series gets the benefit of the doubt.
    is_transformed = fit.power is not None and 0 <= fit.power <= 0.5
    if grade == "fault" and (is_mild or is_transformed):
        grade = "caution"
    if grade != "good" and ratio < 1:
        evidence += " The forecast intervals will be too wide. Try a higher power."
    elif grade != "good" and fit.power is not None and fit.power <= 0:
        evidence += " The scale may not be to blame: look first at the trend and the season."
    elif grade != "good":
        evidence += (
            " The model takes its variances to be constant, so its intervals will be too narrow. Try logarithms."
        )
    return Point("Scale", grade, evidence, Section("6", "Choosing the transformation"))


def _season(fit: ts.StructuralFit) -> Point:
    """Whether there is a season of four quarters, which may drift as far as the likelihood asks."""
    section = Section("13", "The season")
    if fit.period != 4:
        r4 = ts.acf(structural.standardised_innovations(fit).to_numpy(), 4)[4]
        evidence = (
            f"The model has no season of period 4, and its innovations have the autocorrelation {r4:.2f} at lag 4. "
            "Winter and summer differ in every year, so give it a seasonal part of that period."
        )
        return Point("Season", "fault", evidence, section)

    gain = structural.gain_from_freeing(fit, ["var_seasonal"])
    grade = structural.grade_of_a_gain(gain)
    evidence = f"Your {fit.structure.seasonal} seasonal has the variance {fit.params['var_seasonal']:.2g}."
    if grade == "good":
        swings = fit.smoothed.mean["seasonal"].to_numpy()
        evidence += (
            f" On the model's scale, its range is {np.ptp(swings[:4]):.3g} in the first year and "
            f"{np.ptp(swings[-4:]):.3g} in the last."
        )
    else:
        evidence += (
            f" Estimating the variances freely raises the log-likelihood by {gain:.1f}. The pattern of the 1960s is "
            "not that of the 1980s, so let it drift."
        )
    return Point("Season", grade, evidence, section)


def _gap(fit: ts.StructuralFit, record: Record) -> Point:
    """How near the smoothed signal comes to the values that were blanked."""
    dates = record.series.index
    yours = record.error_in_the_gap(smoothed_signal(fit, dates))
    of_a_line = record.error_in_the_gap(record.series.interpolate())
    of_the_model_answer = record.error_in_the_gap(smoothed_signal(record.model_answer, dates))
    evidence = (
        f"Your smoothed signal misses the six blanked quarters by {yours:.0f} million therms, as a root mean square. A "
        f"straight line across the gap misses by {of_a_line:.0f}, and the model answer by {of_the_model_answer:.0f}."
    )
    grade: Grade = "good"
    if yours > _CLEARLY_WORSE * of_the_model_answer:
        grade = "caution" if yours < of_a_line / 2 else "fault"
        evidence += " Draw the signal over the data, and see whether it follows the years on both sides of the gap."
    return Point("The gap", grade, evidence, Section("13", "Missing values"))


def review(record: Record, answer: object) -> list[Point]:
    fit = fit_of(record.series, answer, ts.StructuralFit, "`ts.fit_structural`")
    held_back = record.whole.iloc[-QUARTERS_HELD_BACK:]
    baseline = ts.fit_seasonal_naive(record.series.loc[record.last :].iloc[1:])
    trend = structural.trend(fit)
    season = _season(fit)
    if season.grade == "fault" and trend.grade == "good":
        doubt = "But errors in the season can hide those of the trend, so look again when the season is mended."
        trend = replace(trend, grade="caution", evidence=f"{trend.evidence} {doubt}")
    return [
        _scale(fit),
        trend,
        season,
        structural.innovations(fit, LAGS),
        _gap(fit, record),
        holding_back.forecast_errors(fit, held_back, baseline, record.model_answer),
    ]

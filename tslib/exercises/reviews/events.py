"""Points on a model for the effect of an event at a known date."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

import tslib as ts
from tslib.basics import scales
from tslib.basics.calendars import labels
from tslib.exercises.kinds.analysis import UnreviewableError
from tslib.exercises.reviews import modelling
from tslib.exercises.sections import Section
from tslib.exercises.verdicts import Grade, Point

_TOO_EARLY = 6  # an input that starts up to this many values before the event is taken to be meant for it

_RESIDUAL_OF_A_CAUTION = 2.75  # lower than the limit of a search, since only a few dates are looked at

# How far an effect may be from the benchmark, as a share of it.
_GAP_OF_A_FAULT = 0.3
_GAP_OF_A_CAUTION = 0.15


class Episode(NamedTuple):
    """A ``series``, and the positions of the ``first`` value that an event could touch and the ``last`` looked at."""

    series: pd.Series
    first: int
    last: int

    def date(self, position: int) -> str:
        """Such as "2001-10" or "week 100"."""
        index = self.series.index
        if isinstance(index, pd.DatetimeIndex):
            return labels(index)[position]
        return f"{index.name} {index[position]}"


def _inputs(fit: ts.ARIMAFit, episode: Episode) -> dict[str, pd.Series]:
    """What each coefficient adds on the model's scale, for those whose inputs are still until the event is near.

    So it makes no difference whether an input was given as an event or in ``exog``.
    """
    rows = fit.regressors.rows(fit.series.index)
    effects = {}
    for name, row in zip(fit.regressors.names, rows, strict=True):
        change = row - row[0]
        if change.any() and not change[: episode.first - _TOO_EARLY].any():
            effects[name] = pd.Series(fit.params[name] * change, episode.series.index)
    return effects


def counterfactual(fit: ts.ARIMAFit, episode: Episode) -> pd.Series:
    """The series without the event, in its own units."""
    without = scales.forward(episode.series, fit.power) - sum(_inputs(fit, episode).values())
    return pd.Series(scales.back(without.to_numpy(), fit.power), episode.series.index).fillna(0)


def timing(fit: ts.ARIMAFit, episode: Episode) -> Point:
    """Whether the model has an input for the event, which does not begin before it."""
    section = Section("12", "The shape of an effect")
    starts = [int(np.argmax(effect.to_numpy() != 0)) for effect in _inputs(fit, episode).values()]
    event = episode.date(episode.first)
    if not starts or min(starts) > episode.last:
        evidence = (
            f"The model has no input that begins at the event, in {event}, or soon after it. So it measures nothing. "
            "Give ts.fit_intervention a Step or a Pulse."
        )
        return Point("Timing", "fault", evidence, section)

    evidence = f"The event is in {event}, and your effect begins in {episode.date(min(starts))}."
    if min(starts) < episode.first:
        evidence += " An event that nobody foresaw cannot act before it happens. Move the input later."
        return Point("Timing", "fault", evidence, section)
    return Point("Timing", "good", evidence, section)


def shape(fit: ts.ARIMAFit, episode: Episode, limit: float = 3.5) -> Point:
    """Whether the residuals during the event are like those before it. One ``limit`` times as large is a fault."""
    residuals = fit.residuals.reset_index(drop=True)
    if residuals.iloc[: episode.first].isna().all():
        raise UnreviewableError("The differences use up every value before the event. Take fewer of them.")
    ordinary = np.sqrt((residuals.iloc[: episode.first] ** 2).mean())
    during = residuals.iloc[episode.first : episode.last + 1] / ordinary
    worst = int(during.abs().idxmax())
    ratio = abs(during[worst])

    side = "above" if during[worst] > 0 else "below"
    evidence = (
        f"From {episode.date(episode.first)} to {episode.date(episode.last)}, the largest residual is in "
        f"{episode.date(worst)}. The series is {side} your model there, by {ratio:.1f} times the root mean square of "
        "the residuals before the event."
    )
    grade: Grade = "good"
    if ratio > _RESIDUAL_OF_A_CAUTION:
        grade = "fault" if ratio > limit else "caution"
        evidence += (
            " So part of the event has been left in the noise. Look at the changes of the series around that date, and "
            "give the effect a start, a further ω or a δ that lets it follow them."
        )
    return Point("Shape", grade, evidence, Section("12", "The shape of an effect"))


def size(fit: ts.ARIMAFit, episode: Episode, before: ts.Fit, since: int, what: str) -> Point:
    """The mean loss from position ``since`` to the episode's end, beside that from a model of the data ``before``."""
    window = slice(since, episode.last + 1)
    observed = episode.series.iloc[window].mean()
    yours = counterfactual(fit, episode).iloc[window].mean() - observed
    forecasts = before.forecast(episode.last + 1 - episode.first).mean
    benchmark = forecasts.iloc[since - episode.first :].mean() - observed

    evidence = (
        f"From {episode.date(since)} to {episode.date(episode.last)}, your model puts the average loss at {yours:z.1f} "
        f"{what}. Forecasts from before the event, which assume no shape, put it at {benchmark:.1f}."
    )
    gap = abs(yours / benchmark - 1)
    grade: Grade = "good"
    if gap > _GAP_OF_A_CAUTION:
        grade = "fault" if gap > _GAP_OF_A_FAULT else "caution"
        evidence += " Draw the series without your effect. It should carry on from the earlier values smoothly."
    return Point("Size", grade, evidence, Section("12", "The seat-belt law"))


def noise(fit: ts.ARIMAFit, lags: int, tolerated: float = 0.0) -> Point:
    """Whether any autocorrelation is left. It is no fault if none is larger in size than ``tolerated``."""
    point = modelling.residuals(fit, lags)
    largest = ts.acf(fit.residuals.dropna().to_numpy(), lags).iloc[1:].abs().max()
    if point.grade == "fault" and largest < tolerated:
        point = replace(point, grade="caution", evidence=f"{point.evidence} What is left is mild, though.")
    return replace(point, topic="Noise")

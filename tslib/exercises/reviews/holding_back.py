"""Points on the forecasts of values that the reader has not seen."""

import numpy as np
import pandas as pd

import tslib as ts
from tslib.exercises.kinds.analysis import UnreviewableError
from tslib.exercises.sections import Section
from tslib.exercises.verdicts import Grade, Point

# One hold-out is a noisy judge, so only an error this many times the model answer's counts against a model.
_CLEARLY_WORSE = 1.25

# Beating a weak baseline does not excuse an error that is this many times the model answer's, and that gives up this
# share of the model answer's gain. Both are needed: beside a nearly perfect answer, any slip is many times as large.
_FAR_WORSE = 3
_GAIN_GIVEN_UP = 1 / 3


def errors_on(held_back: pd.Series, fit: ts.Fit, one_step: bool) -> pd.Series:
    """The errors in the series' own units: of forecasts from the end of the data, or each from the date before."""
    values = held_back.to_numpy()  # by position, in case the reader's fit has no dates
    try:
        if one_step:
            return held_back - fit.update(values).fitted.to_numpy()[-len(values) :]
        return held_back - fit.forecast(len(values)).mean.to_numpy()
    except ts.InputError as refusal:
        raise UnreviewableError(f"The review cannot forecast with this fit. {refusal}") from refusal


def root_mean_squared_error(fit: ts.Fit, held_back: pd.Series, one_step: bool = False) -> float:
    """The size of the errors of :func:`errors_on`."""
    return float(np.sqrt((errors_on(held_back, fit, one_step) ** 2).mean()))


def forecast_errors(
    fit: ts.Fit, held_back: pd.Series, baseline: ts.Fit, model_answer: ts.Fit, one_step: bool = False
) -> Point:
    """The root mean squared error on ``held_back``, beside a baseline's and the model answer's."""
    yours, of_the_baseline, of_the_model_answer = (
        root_mean_squared_error(each, held_back, one_step) for each in (fit, baseline, model_answer)
    )
    how = "each one step ahead" if one_step else "all from the end of the series"
    evidence = (
        f"On the next {len(held_back)} values, forecast {how}, your root mean squared error is {yours:.4g}. "
        f"The baseline ({baseline.name}) has {of_the_baseline:.4g}, and the model answer {of_the_model_answer:.4g}."
    )

    is_far_behind = yours >= _FAR_WORSE * of_the_model_answer
    gives_up_the_gain = yours - of_the_model_answer >= _GAIN_GIVEN_UP * (of_the_baseline - of_the_model_answer)

    grade: Grade
    if yours <= _CLEARLY_WORSE * of_the_model_answer:
        grade = "good"
    elif yours > of_the_baseline or (is_far_behind and gives_up_the_gain):
        grade = "fault"
        evidence += " Draw your forecasts after the series, and see what they fail to carry on."
    else:
        grade = "caution"
        evidence += " You beat the baseline, and there is room to do better. One hold-out is a noisy judge, though."
    return Point("Values held back", grade, evidence, Section("4", "A hold-out"))

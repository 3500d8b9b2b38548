"""A point on forecasts from the end of a series, where the baseline may be easy to beat."""

from dataclasses import replace

import numpy as np
import pandas as pd

import tslib as ts
from tslib.exercises.reviews import holding_back
from tslib.exercises.verdicts import Point

# Beating a weak baseline does not excuse an error that is this many times the model answer's, and that gives up this
# share of the model answer's gain. Both are needed: beside a nearly perfect answer, any slip is many times as large.
_FAR_WORSE = 3
_GAIN_GIVEN_UP = 1 / 3


def root_mean_squared_error(fit: ts.Fit, held_back: pd.Series) -> float:
    """The size of the errors of forecasts from the end of the data."""
    return float(np.sqrt((holding_back.errors_on(held_back, fit, one_step=False) ** 2).mean()))


def errors(fit: ts.Fit, held_back: pd.Series, baseline: ts.Fit, model_answer: ts.Fit) -> Point:
    """The errors on ``held_back``. It is a fault to fall far short of the model answer, even ahead of the baseline."""
    point = holding_back.forecast_errors(fit, held_back, baseline, model_answer)
    if point.grade != "caution":
        return point

    yours, of_the_baseline, best = (root_mean_squared_error(each, held_back) for each in (fit, baseline, model_answer))
    if yours < _FAR_WORSE * best or yours - best < _GAIN_GIVEN_UP * (of_the_baseline - best):
        return point
    evidence = (
        f"On the next {len(held_back)} values, your root mean squared error is {yours:.4g}. That beats the baseline "
        f"({baseline.name}), which has {of_the_baseline:.4g}. But it is {yours / best:.1f} times the model answer's "
        f"{best:.4g}. Draw your forecasts after the series, and see what they fail to carry on."
    )
    return replace(point, grade="fault", evidence=evidence)

"""Reading an answer that is a dictionary of findings, for the chapters that come before any model is fitted."""

import re
from collections.abc import Mapping, Sequence
from numbers import Real

import numpy as np
import pandas as pd

from tslib.exercises.kinds.analysis import UnreviewableError


def findings_of(answer: object, keys: Sequence[str]) -> Mapping[str, object]:
    """The answer, if it is a dictionary with exactly these ``keys``."""
    if not isinstance(answer, Mapping) or set(answer) != set(keys):
        listed = ", ".join(f'`"{key}"`' for key in keys)
        raise UnreviewableError(f"Hand in a dictionary with these keys and no others: {listed}.")
    return answer


def number_in(findings: Mapping[str, object], key: str, low: float, high: float) -> float:
    """The finding, if it is a number from ``low`` to ``high``."""
    value = findings[key]
    if isinstance(value, bool) or not isinstance(value, Real) or value < low or not value <= high:  # as NaN is not
        raise UnreviewableError(f'`"{key}"` must be one number, from {low:g} to {high:g}.')
    return float(value)


def count_in(findings: Mapping[str, object], key: str, most: int) -> int:
    """The finding, if it is a whole number from 0 to ``most``."""
    value = number_in(findings, key, 0, most)
    if not value.is_integer():
        raise UnreviewableError(f'`"{key}"` must be a whole number.')
    return int(value)


def truth_in(findings: Mapping[str, object], key: str) -> bool:
    """The finding, if it is true or false."""
    value = findings[key]
    if not isinstance(value, bool | np.bool_):
        raise UnreviewableError(f'`"{key}"` must be `True` or `False`, without quotes.')
    return bool(value)


def word_in(findings: Mapping[str, object], key: str, words: Sequence[str]) -> str:
    """The finding, if it is one of the ``words``."""
    value = findings[key]
    if not isinstance(value, str) or value.strip().lower() not in words:
        listed = ", ".join(f'`"{word}"`' for word in words)
        raise UnreviewableError(f'`"{key}"` must be one of {listed}.')
    return value.strip().lower()


def month_in(findings: Mapping[str, object], key: str) -> pd.Period:
    """The finding, if it is a month or a date, or text that gives one with the year first."""
    found = re.match(r"\s*([12]\d{3})[-/](0?[1-9]|1[0-2])\b", str(findings[key]))
    if found is None:
        raise UnreviewableError(f'`"{key}"` must be a year and a month, in quotes, such as `"1991-07"`.')
    return pd.Period(year=int(found[1]), month=int(found[2]), freq="M")

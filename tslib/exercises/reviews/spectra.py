"""Points on an estimate of a spectrum, and on a search for a hidden periodicity."""

from collections.abc import Mapping, Sequence
from numbers import Real
from typing import Any

import numpy as np
import pandas as pd

import tslib as ts
from tslib.basics.fits import noise_to_test
from tslib.exercises.kinds.analysis import UnreviewableError
from tslib.exercises.sections import Section
from tslib.exercises.verdicts import Grade, Point

# With these degrees of freedom, the ends of a 95% interval differ by factors of about 12 and 6.
_DF_TO_MEND = 6
_DF_TO_NOTE = 10

# Every reasonable treatment of a series keeps this share of its length, and this correlation with its shocks.
_LEAST_LENGTH = 0.75
_LEAST_CORRELATION = 0.4

# An estimate that is this many times a tapered one, at the high frequencies, has variance there from elsewhere.
_LEAK_TO_NOTE = 1.3
_LEAK_TO_MEND = 1.8

_CYCLES_APART = 1.5  # the tallest ordinate may be on either side of a wave
_MOST_PARAMETERS = 26  # an autoregression of order 24, its mean and its variance
_PEAKS = Section("16", "Is that peak real?")


def findings(answer: object, keys: Sequence[str]) -> Mapping[str, Any]:
    """The answer, if it is a dictionary that has these keys."""
    if not isinstance(answer, Mapping) or not set(keys) <= answer.keys():
        quoted = ", ".join(f'"{key}"' for key in keys)
        raise UnreviewableError(f"Hand in a dictionary with the keys {quoted}.")
    return answer


def shocks_of(fit: ts.Fit) -> pd.Series:
    """The residuals that Fisher's test uses when it is given the fit."""
    try:
        shocks, _ = noise_to_test(fit)
    except ts.InputError as refusal:
        raise UnreviewableError(str(refusal)) from refusal
    return shocks


def made_from(shocks: pd.Series, given: object, key: str) -> pd.Series:
    """The values under ``key``, or a fit's residuals, if they come from the series that has those ``shocks``."""
    if isinstance(given, ts.Fit):
        given = shocks_of(given)
    if isinstance(given, np.ndarray | list) and np.asarray(given, dtype=object).ndim == 1:
        given = pd.Series(given)
    if not isinstance(given, pd.Series) or given.dtype.kind not in "fi":
        raise UnreviewableError(f'"{key}" must be a series of numbers, or a fit whose residuals are that series.')

    values = given.dropna().astype(float)
    if len(values) < _LEAST_LENGTH * len(shocks) or not np.isfinite(values).all() or np.ptp(values.diff()[1:]) == 0:
        raise UnreviewableError(f'"{key}" must cover nearly all of the record, with finite values that vary.')

    # Differences and autoregressions lose values at the start, so undated values are matched at the end.
    if not (values.index.is_unique and values.index.isin(shocks.index).mean() > _LEAST_LENGTH):
        count = min(len(values), len(shocks))
        dated = values.iloc[-count:].set_axis(shocks.index[-count:])
    else:
        dated = values
    if not (abs(dated.corr(shocks)) > _LEAST_CORRELATION or abs(dated.diff().corr(shocks)) > _LEAST_CORRELATION):
        raise UnreviewableError(
            f'"{key}" does not follow the ups and downs of `series`. Make it from `series`, keep its dates, and do not '
            "smooth it: a filter would put its own peak into the spectrum."
        )
    return values


def spectrum_of(values: pd.Series, given: object, name: str) -> ts.Spectrum:
    """The estimate, if it can be one of the spectrum of ``values``, which the reader knows by that ``name``."""
    if not isinstance(given, ts.Spectrum):
        raise UnreviewableError('"spectrum" must be what `ts.estimate_spectrum` returns.')
    same_length = abs(len(given.density) - (len(values) // 2 + 1)) <= 1
    if not same_length or not 0.05 < given.variance / values.var() < 2:  # a taper or a line takes some variance away
        raise UnreviewableError(f'"spectrum" is the estimate for another series. Make it from {name}.')
    return given


def smoothing(spectrum: ts.Spectrum, detail: float, what: str) -> Point:
    """Whether the estimate is steady enough to read, and sharp enough for a ``detail`` of that many radians."""
    ratio = (spectrum.upper / spectrum.lower).median()
    evidence = (
        f"Your estimate has {spectrum.df:.1f} degrees of freedom, so the ends of its interval differ by a factor of "
        f"{ratio:.1f}. Its bandwidth is {spectrum.bandwidth:.2f} radians, and {what} is {detail:.2f}."
    )
    grade: Grade = "good"
    if spectrum.df < _DF_TO_NOTE:
        grade = "fault" if spectrum.df < _DF_TO_MEND else "caution"
        evidence += " Noise alone makes peaks as tall as that factor. Use fewer lags, or a wider span."
    elif spectrum.bandwidth > detail:
        grade = "fault" if spectrum.bandwidth > 1.5 * detail else "caution"
        evidence += " So the detail that was asked about is blurred. Use more lags, or a narrower span."
    return Point("Smoothing", grade, evidence, Section("16", "Lag windows"))


def leakage(spectrum: ts.Spectrum, values: pd.Series) -> Point:
    """The high frequencies, beside an estimate that is guarded against leakage."""
    guarded = ts.periodogram(values.to_numpy(), taper=0.1, detrend=True)
    ratio = spectrum.density.loc[np.pi / 2 :].mean() / guarded.loc[np.pi / 2 :].mean()
    evidence = (
        f"At periods below 4 steps, your estimate averages {ratio:.2f} times the periodogram of the same values with a "
        "line removed and a taper."
    )
    grade: Grade = "good"
    if ratio > _LEAK_TO_NOTE:
        grade = "fault" if ratio > _LEAK_TO_MEND else "caution"
        evidence += (
            " The excess has come from the strong low frequencies, by way of a trend, the two ends of the record, or"
            " the window. Remove the trend, taper, and use Parzen's window with enough lags."
        )
    return Point("Leakage", grade, evidence, Section("16", "Leakage"))


def prewhitening(whitened: pd.Series, given: object) -> Point:
    """Whether the background is flat, as Fisher's test assumes. ``given`` is the reader's fit or series."""
    pvalue = ts.cumulative_periodogram_test(whitened.to_numpy()).pvalue
    evidence = (
        f"The values for Fisher's test have an autocorrelation of {ts.acf(whitened.to_numpy(), 1)[1]:z.2f} at lag 1. "
        f"The cumulative periodogram of chapter 8 tests whether their spectrum is flat, and gives {_p(pvalue)}."
    )
    grade: Grade = "good"
    if pvalue < 0.05:
        grade = "fault" if pvalue < 0.01 else "caution"
        evidence += (
            " Fisher's test assumes white noise, and takes the top of any broad hump for a wave. Test the residuals of"
            " an autoregression, and raise its order until they are white."
        )
    elif isinstance(given, ts.Fit) and len(given.params) > _MOST_PARAMETERS:
        grade = "caution"
        evidence += f" But a model with {len(given.params)} parameters can imitate a true wave, and hide it."
    return Point("Prewhitening", grade, evidence, _PEAKS)


def _claim_in(claim: object) -> bool:
    if not isinstance(claim, bool | np.bool_):
        raise UnreviewableError('"cycle" must be True or False.')
    return bool(claim)


def _fishers_finding(whitened: pd.Series, unit: str) -> tuple[str, float]:
    """What Fisher's test makes of the reader's values, and its p-value."""
    test = ts.fisher_test(whitened.to_numpy())
    evidence = (
        f"On your values, Fisher's test picks a period of {test.details['period']:.1f} {unit}, with {_p(test.pvalue)}."
    )
    return evidence, test.pvalue


def no_fixed_cycle(claim: object, whitened: pd.Series, shocks: pd.Series, unit: str) -> Point:
    """The reader's conclusion, for a series whose ``shocks`` show no wave."""
    evidence, pvalue = _fishers_finding(whitened, unit)
    if pvalue < 0.05:
        evidence += f" After the model answer's prewhitening, it gives {_p(ts.fisher_test(shocks).pvalue)}."
    if not _claim_in(claim):
        return Point("Conclusion", "good", evidence + " You are right not to claim a fixed cycle.", _PEAKS)
    evidence += " You claim a fixed cycle, but no ordinate stands out from a smooth background. A hump is not a line."
    return Point("Conclusion", "fault", evidence, _PEAKS)


def fixed_cycle(claim: object, period: object, whitened: pd.Series, shocks: pd.Series, unit: str) -> Point:
    """The reader's conclusion and ``period``, for a series whose ``shocks`` show a wave."""
    evidence, pvalue = _fishers_finding(whitened, unit)
    sound = ts.fisher_test(shocks)
    if not _claim_in(claim):
        evidence += f" You claim no fixed cycle. But after the model answer's prewhitening, {_p(sound.pvalue)}."
        if pvalue >= 0.05:
            evidence += " A long autoregression can imitate a wave, and hide it. Try the shortest one that whitens."
        return Point("Conclusion", "fault", evidence, _PEAKS)

    if isinstance(period, bool) or not isinstance(period, Real) or period < 2 or not period < 1e6:
        raise UnreviewableError(f'You claim a fixed cycle, so give its "period" as a number of {unit}, at least 2.')
    cycles_apart = len(shocks) * abs(1 / float(period) - 1 / sound.details["period"])
    if cycles_apart > _CYCLES_APART:
        evidence += (
            f" There is a fixed cycle, but a period of {float(period):g} {unit} slips {cycles_apart:.1f} cycles "
            "against it over the record. Take it from the tallest ordinate of the whitened values, to two decimals."
        )
        return Point("Conclusion", "fault", evidence, _PEAKS)
    return Point("Conclusion", "good", evidence + " You are right to claim a fixed cycle of about that period.", _PEAKS)


def _p(pvalue: float) -> str:
    return "p < 0.001" if pvalue < 0.001 else f"p = {pvalue:.3f}"

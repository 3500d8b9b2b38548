"""An open analysis of chapter 16: cycles in the price of wheat."""

from collections.abc import Mapping
from functools import cache, partial
from typing import Any

import numpy as np
import pandas as pd

import tslib as ts
from tslib.exercises.kinds import Analysis, Attempt, Decision, Workbench
from tslib.exercises.registry import chapter
from tslib.exercises.reviews import panels, spectra
from tslib.exercises.sections import Section
from tslib.exercises.twins import SEEDS, Twin, paragraphs, with_twins
from tslib.exercises.verdicts import Grade, Point
from tslib.explorers.scene import Panel, band, horizontal, layer

exercise = chapter("16")


# The spread of the late changes over that of the early ones, or the reverse
_SPREAD_TO_NOTE = 1.6
_SPREAD_TO_MEND = 2.5

# The share of the variance that a straight line explains
_TREND_TO_MEND = 0.25

# A second difference takes the autocorrelation at lag 1 below this.
_OVERDIFFERENCED = -0.25

# Values that keep less than this share of the fast changes have been through a low-pass filter.
_SMOOTHED = 0.5

# The variance of a synthetic wave, over 2π times the spectrum of the noise at its frequency. Prewhitening hides much of
# a stronger wave, and Fisher's test misses a weaker one.
_STRENGTH_OF_A_WAVE = 0.3


@cache
def _wheat() -> pd.Series:
    return ts.datasets.load("beveridge_wheat_prices")


def _shocks_of(series: pd.Series) -> pd.Series:
    detrended = ts.fit_trend(np.log(series), degree=1).residuals
    return spectra.shocks_of(ts.fit_arima(detrended, (3, 0, 0), method="css"))


def _scale_of_the_wheat(prepared: pd.Series) -> Point:
    changes = np.diff(prepared)
    third = len(changes) // 3
    ratio = changes[-third:].std() / max(changes[:third].std(), 1e-12)
    evidence = (
        f"The yearly changes of your values are {ratio:.1f} times as spread out in the last third as in the first."
    )
    grade: Grade = "good"
    if not 1 / _SPREAD_TO_NOTE < ratio < _SPREAD_TO_NOTE:
        grade = "caution" if 1 / _SPREAD_TO_MEND < ratio < _SPREAD_TO_MEND else "fault"
        evidence += (
            " A spectrum belongs to a stationary process, and yours would describe mostly one end of the record. Prices"
            " move by percentages, which suggests logarithms."
        )
    return Point("Scale", grade, evidence, Section("16", "The spectrum"))


def _fast_over_middling(values: pd.Series) -> float:
    """The mean ordinate at periods below 4 over that at periods from 4 to 8. Removing a trend does not lower it."""
    ordinates = ts.periodogram(values.to_numpy(), taper=0.1, detrend=True)
    return float(ordinates.loc[np.pi / 2 :].mean() / ordinates.loc[np.pi / 4 : np.pi / 2].mean())


def _trend_of_the_wheat(series: pd.Series, prepared: pd.Series, spectrum: ts.Spectrum) -> Point:
    section = Section("16", "Leakage")
    kept = _fast_over_middling(prepared) / _fast_over_middling(np.log(series))
    if kept < _SMOOTHED:
        evidence = (
            f"Beside the periods of 4 to 8 years, the shorter ones have only {kept:.0%} of the strength that they have "
            "in the logarithm of the price. So your values have been smoothed, and a peak may be the filter's own. "
            "Remove the trend, and leave the fast changes in."
        )
        return Point("Trend", "fault", evidence, Section("16", "Cycles from nothing"))

    share = np.corrcoef(prepared, np.arange(len(prepared)))[0, 1] ** 2
    evidence = f"A straight line explains {share:.0%} of the variance of your values."
    if share > _TREND_TO_MEND:
        # With `detrend=True` the estimate holds only the variance about the line.
        if spectrum.variance < 1.3 * (1 - share) * prepared.var():
            return Point("Trend", "good", evidence + " Your estimate has left that out.", section)
        evidence += (
            " A trend is not stationary. It makes a huge peak at frequency zero, which smoothing spreads over the long"
            " periods. Subtract it, or take differences."
        )
        return Point("Trend", "fault", evidence, section)

    r1 = ts.acf(prepared.to_numpy(), 1)[1]
    if r1 < _OVERDIFFERENCED:
        evidence += (
            f" But their autocorrelation at lag 1 is {r1:.2f}, which suggests a difference too many. Each one tilts the"
            " spectrum towards the short periods."
        )
        return Point("Trend", "caution", evidence, Section("16", "Filters"))
    evidence += " If you took differences or subtracted a moving average, remember that its gain shapes the spectrum."
    return Point("Trend", "good", evidence, section)


def _review(series: pd.Series, answer: object, has_a_wave: bool = False) -> list[Point]:
    given = spectra.findings(answer, ["prepared", "spectrum", "whitened", "cycle"])
    shocks = _shocks_of(series)
    prepared = spectra.made_from(shocks, given["prepared"], "prepared")
    spectrum = spectra.spectrum_of(prepared, given["spectrum"], 'the values under "prepared"')
    whitened = spectra.made_from(shocks, given["whitened"], "whitened")
    gap = 2 * np.pi / 5 - 2 * np.pi / 15
    if has_a_wave:
        conclusion = spectra.fixed_cycle(given["cycle"], given.get("period"), whitened, shocks, "years")
    else:
        conclusion = spectra.no_fixed_cycle(given["cycle"], whitened, shocks, "years")
    return [
        _scale_of_the_wheat(prepared),
        _trend_of_the_wheat(series, prepared, spectrum),
        spectra.smoothing(spectrum, gap, "the gap between periods of 5 and 15 years"),
        spectra.leakage(spectrum, prepared),
        spectra.prewhitening(whitened, given["whitened"]),
        conclusion,
    ]


def _code_for_the_wheat(scale: str, trend: str, lags: int, whitened: str, cycle: bool) -> str:
    return f"""
    values = {scale}
    prepared = {trend}
    spectrum = ts.estimate_spectrum(prepared, lags={lags}, taper=0.1)
    whitened = {whitened}

    test = ts.fisher_test(whitened)
    print(f"Degrees of freedom {{spectrum.df:.1f}}, bandwidth {{spectrum.bandwidth:.2f}} radians")
    print(f"Fisher's test: period {{test.details['period']:.1f}} years, p = {{test.pvalue:.2g}}")
    answer = dict(prepared=prepared, spectrum=spectrum, whitened=whitened, cycle={cycle})
    """


def _panels_of_the_wheat(series: pd.Series, answer: Mapping[str, Any], **decisions: object) -> list[Panel]:
    spectrum = answer["spectrum"]
    interval = band(spectrum.lower, spectrum.upper, spectrum.density.index, label="95% interval")
    ordinates = ts.periodogram(answer["whitened"].dropna())
    shares = [layer("stems", ordinates / ordinates.mean()), horizontal(1)]
    frequency = "frequency, radians a year"
    return [
        panels.series_panel("The price of wheat", series, "index", wide=False),
        panels.series_panel("The prepared series", answer["prepared"], "value", wide=False),
        Panel("Its spectrum", frequency, "spectral density", [interval, layer("line", spectrum.density)], log=True),
        Panel("The ordinates that are tested", frequency, "over their mean", shares),
    ]


def _wheat_attempt(prepared: str, options: str = "lags=40, taper=0.1", order: int = 4, cycle: bool = False) -> str:
    """Code for an answer. An ``order`` of 0 leaves the values as they are for Fisher's test."""
    whitened = f'ts.fit_arima(prepared, ({order}, 0, 0), method="css")' if order else "prepared"
    return f"""
    prepared = {prepared}
    spectrum = ts.estimate_spectrum(prepared, {options})
    answer = dict(prepared=prepared, spectrum=spectrum, whitened={whitened}, cycle={cycle})
    """


def _twins_attempt(prepared: str, cycle: bool, order: int = 4) -> str:
    """Code for an answer that also gives a period."""
    period = 'answer["period"] = ts.fisher_test(answer["whitened"]).details["period"]'
    return paragraphs(_wheat_attempt(prepared, order=order, cycle=cycle), period)


def _twin(rng: np.random.Generator) -> Twin:
    phi = [round(rng.uniform(0.95, 1.05), 2), round(rng.uniform(-0.5, -0.4), 2), round(rng.uniform(0.2, 0.3), 2)]
    noise = ts.ARMA(phi, sigma2=0.15**2)
    years = _wheat().index
    n = len(years)
    logs = np.linspace(0, rng.uniform(2.4, 3), n) + np.asarray(noise.simulate(n, seed=rng))

    has_a_wave = bool(rng.integers(2))
    if has_a_wave:
        period = round(n / rng.integers(35, 130), 3)  # near a Fourier frequency, so that one ordinate holds the wave
        frequency = 2 * np.pi / period
        amplitude = round(np.sqrt(4 * np.pi * _STRENGTH_OF_A_WAVE * noise.spectrum([frequency]).iloc[0]), 3)
        logs += amplitude * np.cos(frequency * np.arange(n) + rng.uniform(0, 2 * np.pi))
        wave = f"To that we added a wave with a period of {period} years and an amplitude of {amplitude}."
        conclusion = """There is good evidence of a fixed cycle of <<period:.2f>> years.
        Smoothing spreads its one ordinate over the bandwidth, so in the estimate it looks like any broad hump."""
        claim = f"pvalue < 0.001 and pvalue_of_longer < 0.05 and abs(period / {period} - 1) < 0.02"
    else:
        wave = "It has no wave."
        conclusion = """There is no good evidence of a fixed cycle, at 5 years, at 15 or elsewhere. Dear years tend to
        come in short runs, and that is enough to give the impression of cycles. A weak wave cannot be ruled out."""
        claim = "min(pvalue, pvalue_of_longer) > 0.15"
    series = pd.Series(rng.uniform(10, 40) * np.exp(logs), years, name="synthetic index").round(1)

    return Twin(
        series=series,
        review=partial(_review, series, has_a_wave=has_a_wave),
        setting="""`series` stands for an index of the price of wheat, for each year from 1500 to 1869. A historian asks
        whether there are fixed cycles of about 5 years or about 15, or of any other length, and what the spectrum looks
        like if there are not.""",
        task="""Hand in a dictionary with five keys.

        - `"prepared"`: the values whose spectrum you estimate, after whatever you do to `series` first.
        - `"spectrum"`: that estimate, from `ts.estimate_spectrum`.
        - `"whitened"`: the values that you give to Fisher's test, or a fit whose residuals they are.
        - `"cycle"`: `True` if you find good evidence of a fixed cycle, and `False` if not.
        - `"period"`: the period of that cycle in years, to two decimals, or `None` if you find none.

        The review looks at the scale, the trend, the smoothing, leakage, whether the test is valid, and your
        conclusion.""",
        hand_in="a dictionary with the five keys",
        truth=rf"""The logarithm is a straight line plus an AR(3), with $\phi_1 = {phi[0]}$, $\phi_2 = {phi[1]}$,
        $\phi_3 = {phi[2]}$ and shocks of standard deviation 0.15. {wave}""",
        solution=paragraphs(
            """**The preparation.** The price rises about <<rise:.0f>>-fold, and its swings grow with it. So we take
            logarithms, subtract a straight line, and taper a tenth of each end.

            **The spectrum.** Parzen's window with 40 lags has a bandwidth of <<bandwidth:.2f>> radians, which separates
            periods of 5 and 15 years. The estimate is red: it falls by a factor of <<fall:.0f>> from frequency zero to
            a period of two years. So Fisher's test on the prepared series would show only that it is not white noise.

            **The test.** The residuals of an AR(3) pass the cumulative periodogram test (p = <<flat_pvalue:.2f>>).
            Their largest ordinate is at <<period:.2f>> years, and Fisher's test gives p = <<pvalue:.2g>>. A longer
            autoregression has more room to hide a wave. After an AR(8), the test gives p =
            <<pvalue_of_longer:.2g>>.""",
            f"**Conclusion.** {conclusion}",
        ),
        code=f"""
        rise = series.iloc[-30:].mean() / series.iloc[:30].mean()
        prepared = ts.fit_trend(np.log(series), degree=1).residuals
        spectrum = ts.estimate_spectrum(prepared, lags=40, taper=0.1)
        bandwidth = spectrum.bandwidth
        fall = spectrum.density.iloc[0] / spectrum.density.iloc[-1]

        model = ts.fit_arima(prepared, (3, 0, 0), method="css")
        flat_pvalue = ts.cumulative_periodogram_test(model).pvalue
        test = ts.fisher_test(model)
        period, pvalue = test.details["period"], test.pvalue
        pvalue_of_longer = ts.fisher_test(ts.fit_arima(prepared, (8, 0, 0), method="css")).pvalue

        answer = dict(prepared=prepared, spectrum=spectrum, whitened=model)
        answer |= dict(cycle={has_a_wave}, period={"period" if has_a_wave else None})
        """,
        claims=f"""
        assert rise > 5 and fall > 20 and flat_pvalue > 0.05 and {claim}

        # A reader who lets BIC choose the order must come to the same conclusion.
        chosen = ts.fit_arima(prepared, (ts.ar_criteria(prepared, 24)["bic"].idxmin(), 0, 0), method="css")
        assert (ts.fisher_test(chosen).pvalue < 0.05) == {has_a_wave}
        """,
        attempts=[
            Attempt("differences", _twins_attempt("np.log(series).diff().dropna()", has_a_wave, order=6)),
            Attempt("no logarithms", _twins_attempt("series.diff().dropna()", has_a_wave), faults=["Scale"]),
            Attempt("the trend left in", _twins_attempt("np.log(series)", has_a_wave), faults=["Trend"]),
        ],
    )


@exercise(varies=SEEDS)
@with_twins(_twin)
def cycles_in_the_price_of_wheat() -> Analysis:
    return Analysis(
        title="Cycles in the price of wheat",
        statement="""`series` holds Beveridge's index of the price of wheat in western and central Europe, for each year
        from 1500 to 1869. Its periodogram has long been searched for cycles. A historian asks whether there are fixed
        cycles of about 5 years or about 15, or of any other length, and what the spectrum looks like if there are not.

        Hand in a dictionary with four keys.

        - `"prepared"`: the values whose spectrum you estimate, after whatever you do to `series` first.
        - `"spectrum"`: that estimate, from `ts.estimate_spectrum`.
        - `"whitened"`: the values that you give to Fisher's test, or a fit whose residuals they are.
        - `"cycle"`: `True` if you find good evidence of a fixed cycle, and `False` if not.

        The review looks at the scale, the trend, the smoothing, leakage, whether the test is valid, and your
        conclusion.""",
        load=_wheat,
        hand_in='{"prepared": ..., "spectrum": ..., "whitened": ..., "cycle": ...}',
        review=lambda answer: _review(_wheat(), answer),
        hint="""A spectrum needs a stationary series, so look at the level and the spread first. The periods of 5 and 15
        years are at 1.26 and 0.42 radians. What is the null hypothesis of Fisher's test?""",
        solution="""**The plot.** The price rises more than tenfold, and its swings grow with it. Logarithms steady the
        spread. They still rise, so we subtract a straight line. That leaves slow swings of a century or more, and a
        spectrum with a wide range, so we also taper a tenth of each end.

        **The smoothing.** Periods of 5 and 15 years are <<gap:.2f>> radians apart. Parzen's window with 40 lags has a
        bandwidth of <<bandwidth:.2f>>, which separates them, and <<df:.0f>> degrees of freedom. We also tried 20 lags
        and 120. With 120 there are many peaks, but the ends of the interval then differ by a factor of
        <<factor:.1f>>.

        **The spectrum.** It is red. It falls by a factor of <<fall:.0f>> from frequency zero to a period of two
        years. On the way there are shoulders near 15 years and near 5. Neither rises clear of the intervals beside it,
        and the smooth spectrum of an AR(3), the order that the Bayesian information criterion (BIC) picks, lies inside
        the interval at <<inside:.0%>> of the frequencies.

        **The test.** On the prepared series, Fisher's test finds a period of <<raw_period:.0f>> years, with a p-value
        far below one in a million. That is half the length of the record, and shows only that the noise is not white.
        The residuals of the AR(3) have a flat spectrum. Their largest ordinate is at <<period:.1f>> years, with
        p = <<pvalue:.2f>>. So short an autoregression has little room to hide a wave.

        **A trap.** Differences of the logarithms are just as good a way to remove the trend. Their spectrum has a broad
        peak at <<peak_of_changes:.1f>> years, which looks like an answer to the historian. But a difference multiplies
        the spectrum by a squared gain that rises from 0 to 4. A falling curve times a rising one has a peak in between,
        and this one is where the filter lifts the shoulder above the rest. It describes the *changes* in price.

        **Conclusion.** There is no good evidence of a fixed cycle, at 5 years, at 15 or elsewhere. Dear years tend to
        come in short runs, on top of slow drifts, and that is enough to give the impression of cycles. A weak wave
        cannot be ruled out, and nor can a broad preference for periods near five years.

        **Other answers.** Differences, a curved trend, other windows, and anything from about 15 to 120 lags lead to
        the same conclusion.""",
        code="""
        from tslib import plots

        prepared = ts.fit_trend(np.log(series), degree=1).residuals
        spectrum = ts.estimate_spectrum(prepared, lags=40, taper=0.1)
        gap = 2 * np.pi / 5 - 2 * np.pi / 15
        bandwidth, df = spectrum.bandwidth, spectrum.df
        fall = spectrum.density.iloc[0] / spectrum.density.iloc[-1]
        sharp = ts.estimate_spectrum(prepared, lags=120, taper=0.1)
        factor = (sharp.upper / sharp.lower).median()

        order = ts.ar_criteria(prepared, 12)["bic"].idxmin()
        model = ts.fit_arima(prepared, (order, 0, 0), method="css")
        curve = model.process.spectrum(spectrum.density.index)
        inside = curve.between(spectrum.lower, spectrum.upper).mean()

        raw_period = ts.fisher_test(prepared).details["period"]
        test = ts.fisher_test(model)
        period, pvalue = test.details["period"], test.pvalue
        answer = dict(prepared=prepared, spectrum=spectrum, whitened=model, cycle=False)

        changes = ts.estimate_spectrum(np.log(series).diff().dropna(), lags=40, taper=0.1)
        peak_of_changes = 2 * np.pi / changes.density.idxmax()

        plots.panels({"The price": series, "Its logarithm, less a line": prepared})
        for lags, ax in zip((20, 120), plots.grid(1, 2, sharey=True)):
            ts.estimate_spectrum(prepared, lags=lags, taper=0.1).plot(ax=ax)
        left, right = plots.grid(1, 2)
        spectrum.plot(title="Less a line", theory=model.process, ax=left)
        changes.plot(title="Differenced", ax=right)
        """,
        figures=[
            "The index, and the series whose spectrum we estimate.",
            "Window closing. The fall from left to right stays, and the small peaks come with a wide interval.",
            "With 40 lags: the spectrum of the prepared series, with that of an AR(3) dashed, and the spectrum of the "
            "differences of the logarithms. The same data gives a slope or a hump, according to the filter.",
        ],
        claims="""
        assert series.iloc[-30:].mean() > 10 * series.iloc[:30].mean()
        assert order == 3 and bandwidth < gap / 2 and inside > 0.85
        assert ts.fisher_test(prepared).pvalue < 1e-9 and np.isclose(raw_period, len(series) / 2)
        assert ts.cumulative_periodogram_test(model).pvalue > 0.1 and pvalue > 0.1
        assert 4.5 < peak_of_changes < 6
        assert (spectrum.lower < spectrum.upper.cummin()).all()  # nothing rises clear of what lies before it
        """,
        attempts=[
            Attempt("differences", _wheat_attempt("np.log(series).diff().dropna()", '"daniell", span=15', order=8)),
            Attempt("a cubic trend", _wheat_attempt("ts.fit_trend(np.log(series), degree=3).residuals", '"tukey", 30')),
            Attempt("a line removed by the estimate", _wheat_attempt("np.log(series)", "detrend=True, taper=0.1")),
            Attempt("no dates", _wheat_attempt("np.diff(np.log(series))", "lags=15")),
            Attempt("smoothed first", _wheat_attempt("np.log(series).diff(3).dropna()", order=12), faults=["Trend"]),
            Attempt("no logarithms", _wheat_attempt("series.diff().dropna()"), faults=["Scale"]),
            Attempt("the trend left in", _wheat_attempt("np.log(series)", "lags=40"), faults=["Trend"]),
            Attempt(
                "the bare periodogram, believed",
                _wheat_attempt("np.log(series).diff().dropna()", '"daniell", span=1', order=0, cycle=True),
                faults=["Smoothing", "Prewhitening", "Conclusion"],
            ),
        ],
        workbench=Workbench(
            decisions={
                "scale": Decision("Scale", {"the index": "series", "its logarithm": "np.log(series)"}),
                "trend": Decision(
                    "Trend",
                    {
                        "leave it in": "values",
                        "subtract a line": "ts.fit_trend(values, degree=1).residuals",
                        "take differences": "values.diff().dropna()",
                    },
                ),
                "lags": Decision("Lags of Parzen's window", {"300": 300, "40": 40, "6": 6}),
                "whitened": Decision(
                    "Give Fisher's test",
                    {
                        "the prepared series": "prepared",
                        "the residuals of an AR(4)": 'ts.fit_arima(prepared, (4, 0, 0), method="css").residuals',
                    },
                ),
                "cycle": Decision("Conclusion", {"there is a fixed cycle": True, "no fixed cycle is shown": False}),
            },
            code=_code_for_the_wheat,
            panels=_panels_of_the_wheat,
        ),
    )

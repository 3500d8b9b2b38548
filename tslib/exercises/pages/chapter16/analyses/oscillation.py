"""An open analysis of chapter 16: the rhythm of the Southern Oscillation."""

from functools import cache, partial
from numbers import Real
from typing import TypeGuard

import numpy as np
import pandas as pd

import tslib as ts
from tslib.exercises.kinds import Analysis, Attempt
from tslib.exercises.kinds.analysis import UnreviewableError
from tslib.exercises.registry import chapter
from tslib.exercises.reviews import spectra
from tslib.exercises.sections import Section
from tslib.exercises.twins import SEEDS, Twin, with_twins
from tslib.exercises.verdicts import Grade, Point

exercise = chapter("16")


# The density in a band over the mean density, below which the band is not where the variance is concentrated
_CONCENTRATION_TO_NOTE = 4.5
_CONCENTRATION_TO_MEND = 3.0

_LEAST_SHARE = 0.25
_ERROR_OF_A_SHARE = 0.04

# A synthetic series is an AR(2) under white noise. Its roots have this damping, and it needs a long autoregression.
_DAMPING = 0.93
_ORDER_OF_A_TWIN = 12

_SLOW_PERIODS = (2 * np.pi / 24, "the whole range of periods above two years")
_HUMP = (4 * (1 - _DAMPING), "the width of the hump near its foot")  # which is twice its width at half height


@cache
def _oscillation() -> pd.Series:
    return ts.datasets.load("southern_oscillation")


def _is_a_number(value: object) -> TypeGuard[float]:
    return isinstance(value, Real) and not isinstance(value, bool)


def _band_of(given: object) -> tuple[float, float]:
    """The shortest and the longest period, if ``given`` is a pair of periods that the record can show."""
    pair = list(given) if isinstance(given, tuple | list | np.ndarray) and np.iterable(given) else []
    if len(pair) == 2 and all(_is_a_number(each) and 2 <= each <= 1e6 for each in pair) and pair[0] != pair[1]:
        return float(min(pair)), float(max(pair))
    raise UnreviewableError('"band" must be two different periods in months, each at least 2, such as (6, 18).')


def _share_between(series: pd.Series, shortest: float, longest: float) -> float:
    table = ts.harmonic_analysis(series)
    return float(table.loc[table["period"].round(6).between(shortest, longest), "share"].sum())


def _the_band(series: pd.Series, shortest: float, longest: float) -> Point:
    share = _share_between(series, shortest, longest)
    of_white_noise = 2 * (1 / shortest - 1 / longest)
    concentration = share / of_white_noise
    evidence = (
        f"Periods from {shortest:g} to {longest:g} months take up {of_white_noise:.1%} of the frequencies. The "
        f"spectrum there averages {concentration:.1f} times its overall mean."
    )
    grade: Grade = "good"
    if concentration < _CONCENTRATION_TO_NOTE:
        grade = "fault" if concentration < _CONCENTRATION_TO_MEND else "caution"
        evidence += " Much of that band lies where the spectrum is low. Read its ends from your plot, in months."
    elif share < _LEAST_SHARE:
        grade = "fault"
        evidence += " But the band holds less than a quarter of the variance. Its neighbours are about as strong."
    return Point("Band", grade, evidence, Section("16", "Lag windows"))


def _the_share(series: pd.Series, given: object, shortest: float, longest: float, spectrum: ts.Spectrum) -> Point:
    if not _is_a_number(given) or not 0 <= given <= 1:
        raise UnreviewableError('"share" must be a number from 0 to 1, and not a percentage.')
    share = float(given)
    of_the_ordinates = _share_between(series, shortest, longest)
    density = spectrum.density
    of_the_estimate = density.loc[2 * np.pi / longest : 2 * np.pi / shortest].sum() / density.sum()
    evidence = (
        f"You give {share:.2f}. The ordinates in your band hold {of_the_ordinates:.2f} of the variance, and the area "
        f"under your estimate there is {of_the_estimate:.2f} of the whole."
    )
    grade: Grade = "good"
    if min(abs(share - of_the_ordinates), abs(share - of_the_estimate)) > _ERROR_OF_A_SHARE:
        grade = "fault"
        evidence += (
            " If you divided an area by the variance, remember that the negative frequencies hold as much again."
        )
    return Point("Share", grade, evidence, Section("16", "The spectrum"))


def _review(series: pd.Series, order: int, detail: tuple[float, str], answer: object) -> list[Point]:
    """The review of findings on ``series``, which the model answer whitens by an autoregression of that ``order``.

    The ``detail`` that an estimate must not blur is a width in radians, and its name.
    """
    given = spectra.findings(answer, ["spectrum", "band", "share", "whitened", "cycle"])
    shocks = spectra.shocks_of(ts.fit_arima(series, (order, 0, 0), method="css"))
    spectrum = spectra.spectrum_of(series, given["spectrum"], "`series` itself")
    is_red = spectrum.density @ np.cos(spectrum.density.index.to_numpy()) > 0  # as the index is, and not its changes
    if not is_red:
        raise UnreviewableError('Make "spectrum" from `series` itself. A filter would change the shares of the bands.')
    shortest, longest = _band_of(given["band"])
    whitened = spectra.made_from(shocks, given["whitened"], "whitened")
    return [
        spectra.smoothing(spectrum, *detail),
        _the_band(series, shortest, longest),
        _the_share(series, given["share"], shortest, longest, spectrum),
        spectra.prewhitening(whitened, given["whitened"]),
        spectra.no_fixed_cycle(given["cycle"], whitened, shocks, "months"),
    ]


def _oscillation_attempt(options: str, periods: tuple[int, int], share: float, order: int, cycle: bool = False) -> str:
    """Code for an answer. An ``order`` of 0 leaves the series as it is for Fisher's test."""
    whitened = f'ts.fit_arima(series, ({order}, 0, 0), method="css")' if order else "series"
    return f"""
    spectrum = ts.estimate_spectrum(series, {options})
    answer = dict(spectrum=spectrum, band={periods}, share={share}, whitened={whitened}, cycle={cycle})
    """


def _twin(rng: np.random.Generator) -> Twin:
    frequency = rng.uniform(0.16, 0.6)
    phi = [round(2 * _DAMPING * np.cos(frequency), 3), round(-(_DAMPING**2), 3)]
    hump = ts.ARMA(phi)
    months = _oscillation().index
    signal = np.asarray(hump.simulate(len(months), seed=rng)) / np.sqrt(hump.variance)
    noise_share = round(rng.uniform(0.3, 0.45), 2)
    values = np.sqrt(1 - noise_share) * signal + np.sqrt(noise_share) * rng.standard_normal(len(months))
    series = pd.Series(10 * values, months, name="synthetic index").round(1)

    reported = ts.fisher_test(series).details["period"]
    band = (round(2 * np.pi / (frequency + 0.09)), round(2 * np.pi / (frequency - 0.09)))
    share = round(_share_between(series, *band), 2)
    return Twin(
        series=series,
        review=partial(_review, series, _ORDER_OF_A_TWIN, _HUMP),
        setting=f"""`series` stands for an index of air pressure, like that of the Southern Oscillation, for each month
        from 1900 to 2005. A newspaper reports that it has a cycle of {reported:.0f} months, from which droughts could
        be foretold decades ahead. You are asked to check this, and to say at which periods the index really varies
        most.""",
        hint="""The periods of interest are squeezed into the left quarter of the plot, so draw it with `highest=0.8`,
        and try several numbers of lags. First see whether you can get the newspaper's result.""",
        truth=rf"""The series is an AR(2), with $\phi_1 = {phi[0]}$ and $\phi_2 = {phi[1]}$, plus white noise that holds
        {noise_share:.0%} of the variance. The AR(2) has a pseudo-cycle of {2 * np.pi / frequency:.0f} months, and there
        is no fixed wave.""",
        solution=f"""**The newspaper's cycle.** The tallest ordinate is at <<raw_period:.1f>> months, and Fisher's test
        on the raw index gives a p-value below one in a million. But the autocorrelation at lag 1 is <<r1:.2f>>, so the
        null hypothesis of white noise was false before we began. That ordinate holds only <<tallest:.1%>> of the
        variance.

        **The band.** Parzen's window with 120 lags gives <<df:.0f>> degrees of freedom and a bandwidth of
        <<bandwidth:.2f>> radians. The estimate has a broad hump, whose top is at about <<top:.0f>> months. We take the
        band from {band[0]} to {band[1]} months. It holds <<share:.0%>> of the variance, where white noise would have
        <<white:.0%>>. A somewhat wider or narrower band describes the hump as well.

        **The test.** A hump under noise needs a long autoregression. The residuals of an AR({_ORDER_OF_A_TWIN}) pass
        the cumulative periodogram test (p = <<flat_pvalue:.2f>>), and Fisher's test on them gives p = <<pvalue:.2f>>.

        **Conclusion.** The index favours periods in that band, and keeps time at none of them. There is no evidence of
        a fixed cycle, and so no ground for dating droughts decades ahead.""",
        code=f"""
        raw = ts.fisher_test(series)
        raw_period = raw.details["period"]
        r1 = ts.acf(series, 1)[1]
        table = ts.harmonic_analysis(series)
        tallest = table["share"].max()

        spectrum = ts.estimate_spectrum(series, lags=120)
        df, bandwidth = spectrum.df, spectrum.bandwidth
        top = 2 * np.pi / spectrum.density.iloc[1:].idxmax()
        band = {band}
        share = table.loc[table["period"].round(6).between(*band), "share"].sum()
        white = 2 * (1 / band[0] - 1 / band[1])

        model = ts.fit_arima(series, ({_ORDER_OF_A_TWIN}, 0, 0), method="css")
        flat_pvalue = ts.cumulative_periodogram_test(model).pvalue
        pvalue = ts.fisher_test(model).pvalue
        answer = dict(spectrum=spectrum, band=band, share=share, whitened=model, cycle=False)
        """,
        claims="assert raw.pvalue < 1e-6 and band[0] < top < band[1] and flat_pvalue > 0.05 and pvalue > 0.15",
        attempts=[
            Attempt("half of the area", _oscillation_attempt("lags=120", band, share / 2, order=12), faults=["Share"]),
            Attempt(
                "the newspaper's test",
                _oscillation_attempt("lags=120", band, share, order=0, cycle=True),
                faults=["Prewhitening", "Conclusion"],
            ),
        ],
    )


@exercise(varies=SEEDS)
@with_twins(_twin)
def the_rhythm_of_the_southern_oscillation() -> Analysis:
    return Analysis(
        title="The rhythm of the Southern Oscillation",
        statement="""`series` holds the Southern Oscillation Index for each month from 1900 to 2005. It measures the
        difference in air pressure between Tahiti and Darwin, and tends to be negative during El Niño. A newspaper
        reports that it has a cycle of three and a half years, from which droughts could be foretold decades ahead. You
        are asked to check this, and to say at which periods the index really varies most.

        Hand in a dictionary with five keys.

        - `"spectrum"`: an estimate for `series`, from `ts.estimate_spectrum`.
        - `"band"`: the shortest and the longest period, in months, of a band in which the spectrum is high. It should
          hold at least a quarter of the variance.
        - `"share"`: the share of the variance in that band, from 0 to 1.
        - `"whitened"`: the values that you give to Fisher's test, or a fit whose residuals they are.
        - `"cycle"`: `True` if you find good evidence of a fixed cycle, and `False` if not.

        The review looks at the smoothing, the band, its share, whether the test is valid, and your conclusion.""",
        load=_oscillation,
        hand_in="a dictionary with the five keys",
        review=lambda answer: _review(_oscillation(), 3, _SLOW_PERIODS, answer),
        hint="""All the periods of interest are squeezed into the left tenth of the plot, so draw it with `highest=0.8`,
        and try several numbers of lags. First see whether you can get the newspaper's result.""",
        solution="""**The plot.** The index has no trend and a steady spread. It has long spells of one sign, under much
        noise from month to month. It needs no preparation. Its spectrum spans only about two powers of ten, so leakage
        is no danger and we do not taper.

        **The newspaper's cycle.** The tallest ordinate is at <<raw_period:.1f>> months, and Fisher's test on the raw
        index gives a p-value below one in a million. That may be the source of the story. But the autocorrelation at
        lag 1 is <<r1:.2f>>, so the null hypothesis of white noise was false before we began. That ordinate holds only
        <<tallest:.1%>> of the variance.

        **The smoothing.** We closed Parzen's window from 24 lags to 120 and 400. With 24, the bandwidth is wider than
        the whole range of periods above two years, and the estimate merely falls from frequency zero. With 400 the
        hump splits into several peaks, none of which stands clear of the others.
        We report 120 lags, which give <<df:.0f>> degrees of
        freedom and a bandwidth of <<bandwidth:.2f>> radians.

        **The band.** The estimate has one broad hump, whose top is at about <<top:.0f>> years. We take the band from
        two to eight years. It holds <<share:.0%>> of the variance, where white noise would have <<white:.0%>>. The fall
        on the fast side is certain: the top is <<fall:.0f>> times the density at one year, and their intervals are far
        apart. The fall on the slow side is not, since the intervals at the top and at frequency zero overlap. So the
        end at eight years is partly a convention.

        **The test.** The Bayesian information criterion (BIC) chooses an AR(<<order>>), and its residuals have a nearly
        flat spectrum. Fisher's test on them gives p = <<pvalue:.2f>>. Akaike's criterion prefers an AR(<<longer>>),
        which gives p = <<pvalue_of_longer:.2f>>. As a last check, we fitted one wave to each half of the record. The
        periods are <<early:.0f>> and <<late:.0f>> months, which no fixed cycle would give.

        **Conclusion.** The index favours periods of about two to eight years, much as the sea off Peru did in the
        chapter. It keeps time at none of them. There is no evidence of a fixed cycle, and so no ground for dating
        droughts decades ahead.

        **Other answers.** From about 50 to 400 lags are defensible, and so are other windows. Bands such as two to
        seven years, or 20 months to ten years, describe the hump as well as ours.""",
        code="""
        from tslib import plots

        raw_period = ts.fisher_test(series).details["period"]
        r1 = ts.acf(series, 1)[1]
        table = ts.harmonic_analysis(series)
        tallest = table["share"].max()

        spectrum = ts.estimate_spectrum(series, lags=120)
        df, bandwidth = spectrum.df, spectrum.bandwidth
        peak = spectrum.density.idxmax()
        top = 2 * np.pi / peak / 12
        yearly = len(series) // 12  # the position of the period of one year
        fall = spectrum.density[peak] / spectrum.density.iloc[yearly]

        band = (24, 96)
        share = table.loc[table["period"].round(6).between(*band), "share"].sum()
        white = 2 * (1 / band[0] - 1 / band[1])

        order, longer = ts.ar_criteria(series, 24)[["bic", "aic"]].idxmin()
        model = ts.fit_arima(series, (order, 0, 0), method="css")
        pvalue = ts.fisher_test(model).pvalue
        rival = ts.fit_arima(series, (longer, 0, 0), method="css")
        pvalue_of_longer = ts.fisher_test(rival).pvalue
        early = ts.fit_harmonics(series.loc[:"1952"]).waves.loc[1, "period"]
        late = ts.fit_harmonics(series.loc["1953":]).waves.loc[1, "period"]

        answer = dict(spectrum=spectrum, band=band, share=share, whitened=model, cycle=False)

        plots.series(series, ylabel="index")
        for lags, ax in zip((24, 120, 400), plots.grid(1, 3, height=3.8, sharey=True)):
            each = ts.estimate_spectrum(series, lags=lags)
            each.plot(title=f"Parzen, M = {lags}", highest=0.52, ax=ax).set_ylim(3, 700)
        """,
        figures=[
            "The Southern Oscillation Index. Long spells of one sign come at uneven intervals.",
            "Three estimates of its spectrum at periods above a year, with 95% intervals. Periods in months are along "
            "the top.",
        ],
        claims="""
        assert round(raw_period / 12, 1) == 3.5 and ts.fisher_test(series).pvalue < 1e-6
        assert spectrum.density.max() < 200 * spectrum.density.min()
        blurred = ts.estimate_spectrum(series, lags=24)
        assert blurred.density.idxmax() == 0 and blurred.bandwidth > 2 * np.pi / 24
        is_a_peak = (each.density.diff() > 0) & (each.density.diff(-1) > 0)
        peaks = each.to_frame()[is_a_peak].loc[2 * np.pi / 96 : 2 * np.pi / 24]
        assert len(peaks) >= 3 and peaks["lower"].max() < peaks["upper"].min()
        assert spectrum.lower[peak] > 3 * spectrum.upper.iloc[yearly]
        assert spectrum.lower[peak] < spectrum.upper.iloc[0]
        assert ts.cumulative_periodogram_test(model).pvalue > 0.1
        assert min(pvalue, pvalue_of_longer) > 0.1 and longer > order
        assert abs(1 / early - 1 / late) > 2 / 636  # twice the resolution of a half
        """,
        attempts=[
            Attempt("Daniell's window", _oscillation_attempt('"daniell", span=21', (24, 84), 0.42, order=14)),
            Attempt("a wider band", _oscillation_attempt("lags=50", (20, 120), 0.48, order=2)),
            Attempt("half of the area", _oscillation_attempt("lags=400", (24, 84), 0.21, order=3), faults=["Share"]),
            Attempt("years for months", _oscillation_attempt("lags=120", (2, 7), 0.27, order=3), faults=["Band"]),
            Attempt(
                "the newspaper's analysis",
                _oscillation_attempt('"daniell", span=1', (40, 45), 0.07, order=0, cycle=True),
                faults=["Smoothing", "Band", "Prewhitening", "Conclusion"],
            ),
        ],
    )

"""An open analysis of chapter 15: the cycles of a variable star."""

from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd

import tslib as ts
from tslib.basics.text import count_of
from tslib.exercises.kinds import Analysis, Attempt, Decision, Workbench
from tslib.exercises.pages.chapter15.analyses.leftovers import root_mean_square, tallest_line, what_is_left
from tslib.exercises.registry import chapter
from tslib.exercises.reviews import holding_back
from tslib.exercises.reviews.handing_in import fit_of
from tslib.exercises.sections import Section
from tslib.exercises.twins import SEEDS, Twin, with_twins
from tslib.exercises.verdicts import Grade, Point
from tslib.explorers.scene import Panel, layer

exercise = chapter("15")

_NIGHTS_GIVEN = 450
_NIGHTS_IN_ALL = 600

# The values are whole numbers, so rounding alone moves them by up to this much.
_ROUNDING = 0.5

# In cycles, over all the nights. A slip of a tenth of a cycle makes an error of over half the amplitude.
_SLIP_TO_NOTE = 0.03
_SLIP_TO_MEND = 0.1


@cache
def _all_the_nights() -> pd.Series:
    return ts.datasets.load("variable_star")


def _star() -> pd.Series:
    return _all_the_nights().iloc[:_NIGHTS_GIVEN]


@cache
def _model_of_the_star() -> ts.HarmonicFit:
    return ts.fit_harmonics(_star(), unknown=2)


def _periods_of_the_star(fit: ts.HarmonicFit, model_answer: ts.HarmonicFit) -> Point:
    """Whether the strong waves stay in step with the data."""
    section = Section("15", "An unknown frequency")
    periods = fit.waves.loc[fit.waves["amplitude"] > _ROUNDING, "period"].to_numpy()
    if len(periods) == 0:
        evidence = "None of your waves has an amplitude above 0.5. Take the periods from the peaks of the periodogram."
        return Point("Periods", "fault", evidence, section)

    best = model_answer.waves["period"].to_numpy()
    slips = _NIGHTS_IN_ALL * np.abs(np.subtract.outer(1 / periods, 1 / best)).min(axis=1)
    evidence = (
        f"Of your waves with an amplitude above 0.5, that of period {periods[slips.argmax()]:.2f} keeps time worst. "
        f"By night {_NIGHTS_IN_ALL} it has slipped {slips.max():.2f} of a cycle against the nearest wave of the model "
        "answer."
    )
    if slips.max() <= _SLIP_TO_NOTE:
        return Point("Periods", "good", evidence, section)

    grade: Grade = "fault" if slips.max() > _SLIP_TO_MEND else "caution"
    evidence += (
        " A star need not fit a whole number of cycles into the record, and a wave that is left out pulls on the"
        " others. Let least squares adjust all the periods together."
    )
    return Point("Periods", grade, evidence, section)


def _waves_left_in_the_star(fit: ts.HarmonicFit) -> Point:
    """Whether the residuals hold a wave that rounding cannot explain."""
    left = what_is_left(fit)
    line = tallest_line(left)
    evidence = (
        f"The residuals have a root mean square of {root_mean_square(left):.2f}. Their tallest line has the period "
        f"{line['period']:.1f} and the amplitude {line['amplitude']:.2f}."
    )
    grade: Grade = "good"
    if line["amplitude"] > _ROUNDING:
        grade = "fault"
        evidence += " If that is beside one of your periods, that period is a little off. If not, a wave is missing."
    else:
        evidence += " That is no more than rounding to whole numbers can make."
    return Point("Waves left over", grade, evidence, Section("15", "Several waves"))


def _needless_waves_of_the_star(fit: ts.HarmonicFit) -> Point:
    """Whether each wave can be told from its neighbours, and from nothing."""
    topic = "Needless waves"
    section = Section("15", "Several waves")
    waves = fit.waves.sort_values("period")
    if waves.empty:
        return Point(topic, "good", "The fit has no waves, so none is needless.", section)

    periods = waves["period"].to_numpy()
    cycles_gained = -np.diff(_NIGHTS_GIVEN / periods)
    if len(periods) > 1 and cycles_gained.min() < 1.001:  # neighbouring Fourier frequencies count as too close
        closest = cycles_gained.argmin()
        evidence = (
            f"The waves of periods {periods[closest]:.2f} and {periods[closest + 1]:.2f} drift apart by only "
            f"{cycles_gained.min():.2f} of a cycle in the record, which is no more than its resolution. One wave that "
            "lies between two Fourier frequencies makes two tall lines. Try one wave in place of the pair."
        )
        return Point(topic, "fault", evidence, section)

    weakest = waves.nsmallest(1, "amplitude").iloc[0]
    evidence = (
        f"You fitted {count_of(len(waves), 'wave')}. The weakest has the period {weakest['period']:.2f} and the "
        f"amplitude {weakest['amplitude']:.2f}, with standard error {weakest['amplitude_se']:.2f}."
    )
    if weakest["amplitude"] < 2 * weakest["amplitude_se"]:
        return Point(topic, "fault", evidence + " Noise alone gives as much. Leave it out.", section)
    if weakest["amplitude"] < _ROUNDING:
        evidence += (
            " It is smaller than the rounding of the data, and rounding a periodic curve makes small waves of its own."
            " It does the forecasts no harm, but do not report it as a cycle of the star."
        )
        return Point(topic, "caution", evidence, section)
    return Point(topic, "good", evidence, section)


def _review(model_answer: ts.HarmonicFit, held_back: pd.Series, answer: object) -> list[Point]:
    fit = fit_of(model_answer.series, answer, ts.HarmonicFit, "`ts.fit_harmonics`")
    baseline = replace(ts.fit_harmonics(model_answer.series, unknown=0), name="the mean")
    return [
        _periods_of_the_star(fit, model_answer),
        _waves_left_in_the_star(fit),
        _needless_waves_of_the_star(fit),
        holding_back.forecast_errors(fit, held_back, baseline, model_answer),
    ]


def _code_for_the_star(waves: int, one_at_a_time: bool, argument: str) -> str:
    fit = f"answer = ts.fit_harmonics(series, {argument})"
    if one_at_a_time:
        lines = [
            "periods = []",
            "left = series",
            f"for _ in range({waves}):",
            '    tallest = ts.harmonic_analysis(left).nlargest(1, "share")',
            '    periods.append(tallest["period"].iloc[0])',
            f"    {fit}",
            "    left = answer.residuals",
        ]
    else:
        lines = [f'periods = ts.harmonic_analysis(series).nlargest({waves}, "share")["period"]', fit]
    lines += [
        'table = answer.waves[["period", "period_se", "amplitude", "amplitude_se"]]',
        'print(table.round(3).to_string(na_rep="fixed"))',
        'print(f"Standard deviation of the residuals: {answer.residuals.std():.2f}")',
    ]
    return "\n".join(lines)


def _panels_of_the_star(series: pd.Series, answer: ts.HarmonicFit, **decisions: object) -> list[Panel]:
    curve = pd.concat([answer.fitted, answer.forecast(_NIGHTS_IN_ALL - _NIGHTS_GIVEN).mean])
    layers = [layer("line", series, label="data"), layer("line", curve, role="theory", label="fit and forecast")]
    of_the_series = ts.harmonic_analysis(series).query("10 <= period <= 50")
    of_the_residuals = ts.harmonic_analysis(answer.residuals).query("period <= 50")

    def lines_panel(title: str, table: pd.DataFrame) -> Panel:
        return Panel(title, "period, days", "amplitude", [layer("stems", table["amplitude"], table["period"])])

    return [
        Panel("The series and the waves", "night", "magnitude", layers, ylim=(-5, 48), wide=True),
        lines_panel("Harmonics of the series", of_the_series),
        lines_panel("Harmonics of the residuals", of_the_residuals),
        Panel("Residuals", "night", "residual", [layer("line", answer.residuals)], wide=True),
    ]


def _twin(rng: np.random.Generator) -> Twin:
    count = int(rng.integers(2, 4))

    # The waves are near enough to beat, and each lies well between two Fourier frequencies.
    whole_cycles = rng.integers(8, 24) + rng.integers(3, 6, count).cumsum()
    periods = (_NIGHTS_GIVEN / (whole_cycles + rng.uniform(0.25, 0.75, count))).round(2)
    amplitudes = rng.uniform(5, 11, count).round(1)
    phases = rng.uniform(0, 2 * np.pi, count)
    nights = _all_the_nights().index
    waves = amplitudes * np.cos(2 * np.pi * nights.to_numpy()[:, None] / periods + phases)
    record = pd.Series(amplitudes.sum() + waves.sum(axis=1), nights, name="synthetic magnitude").round()
    series = record.iloc[:_NIGHTS_GIVEN]

    model_answer = cache(lambda: ts.fit_harmonics(series, unknown=count))
    return Twin(
        series=series,
        review=lambda answer: _review(model_answer(), record.iloc[_NIGHTS_GIVEN:], answer),
        setting="""`series` stands for the magnitude of a variable star, a measure of its brightness, at midnight on 450
        nights in a row. It is in whole numbers. An astronomer wants to know how many cycles the star has, what their
        periods are, and what it will do on the next 150 nights.""",
        truth=f"""The series is a constant and {count} waves, rounded to whole numbers. Their periods in days are
        {", ".join(map(str, periods))}, and their amplitudes are {", ".join(map(str, amplitudes))}.""",
        solution=f"""**The plot.** The swing swells and fades. Those are beats, so we expect several waves of similar
        period.

        **The line spectrum.** It has {count} peaks. But each wave lies between two Fourier frequencies, and so is
        shared among several lines. Waves at the {count} tallest lines leave residuals with a standard deviation of
        <<spread_of_lines:.2f>>.

        **The waves.** So we let least squares find the frequencies. With one wave fewer, the standard deviation is
        <<spread_of_fewer:.2f>>, and with {count} waves it is <<spread:.2f>>. Their periods in days are <<periods>>,
        each with a standard error of at most <<period_se:.3f>>.

        **What is left.** Rounding to whole numbers makes errors with a standard deviation of <<rounding:.2f>>, which is
        about what we have left. The tallest line of the residuals has an amplitude of only <<left_amplitude:.2f>>, and
        is no evidence of another cycle.

        **Conclusion.** The star has {count} cycles, and forecasts from them should be good to within about
        <<margin:.1f>> of a unit. Periods that are read off the line spectrum and not refined soon lose step.""",
        code=f"""
        tallest = ts.harmonic_analysis(series).nlargest({count}, "share")
        spread_of_lines = ts.fit_harmonics(series, tallest["period"]).residuals.std()
        spread_of_fewer = ts.fit_harmonics(series, unknown={count - 1}).residuals.std()

        answer = ts.fit_harmonics(series, unknown={count})
        waves = answer.waves.sort_values("period", ascending=False)
        periods = ", ".join(f"{{period:.3f}}" for period in waves["period"])
        period_se = waves["period_se"].max()

        spread = answer.residuals.std()
        margin = 1.96 * spread
        rounding = np.sqrt(1 / 12)  # of a uniform variable on an interval of length 1
        left_amplitude = ts.harmonic_analysis(answer.residuals)["amplitude"].max()
        """,
        claims=f"""
        assert np.allclose(waves["period"], {periods.tolist()}, atol=0.03)
        assert abs(spread / rounding - 1) < 0.1 and left_amplitude < 0.3
        """,
        attempts=[
            Attempt("the true periods", f"answer = ts.fit_harmonics(series, {periods.tolist()})"),
            Attempt("a wave too few", f"answer = ts.fit_harmonics(series, unknown={count - 1})", ["Waves left over"]),
            Attempt(
                "the nearest Fourier frequencies",
                f"answer = ts.fit_harmonics(series, 450 / np.round(450 / np.array({periods.tolist()})))",
                faults=["Periods", "Waves left over"],
            ),
        ],
    )


@exercise(varies=SEEDS)
@with_twins(_twin)
def the_cycles_of_a_star() -> Analysis:
    return Analysis(
        title="The cycles of a star",
        statement="""`series` holds the magnitude of a variable star, a measure of its brightness, at midnight on 450
        nights in a row. It was recorded in whole numbers. An astronomer wants to know how many cycles the star has,
        what their periods are, and what it will do on the next 150 nights.

        Describe the star by waves, and hand in the fit. The review asks whether your periods keep time, whether a wave
        is missing, whether any is needless, and how well you forecast those nights.""",
        load=_star,
        hand_in="a fit from ts.fit_harmonics",
        review=lambda answer: _review(_model_of_the_star(), _all_the_nights().iloc[_NIGHTS_GIVEN:], answer),
        hint="""What makes a wave swell and fade? Count peaks in the line spectrum, and not lines. After each fit, look
        at the line spectrum of the residuals.""",
        solution="""**The plot.** The star swings about a steady level, with no trend. The swing swells and fades at
        regular intervals. Those are beats, so we expect two waves of similar period.

        **The line spectrum.** Three lines stand out, at periods of <<first:.1f>>, <<second:.1f>> and <<third:.1f>>
        days. It is tempting to fit three waves. But the last two are neighbouring Fourier frequencies, which is what
        one wave gives when it lies between them. Waves at those three periods leave residuals with a standard
        deviation of <<spread_of_three:.2f>>.

        **The waves.** So we let least squares find the frequencies. One wave leaves a standard deviation of
        <<spread_of_one:.2f>>, and a plain second wave in the residuals. Two leave <<spread:.2f>>. Their periods are
        <<long_period:.3f>> and <<short_period:.3f>> days, each with a standard error of about <<period_se:.3f>>, and
        their amplitudes are <<long_amplitude:.1f>> and <<short_amplitude:.1f>>. The stronger wave did not have the
        tallest line, since it was shared between two. One gains a cycle on the other every <<beat:.0f>> days, which is
        the interval between the swells. The record holds about three such beats, so the two are well resolved.

        **What is left.** Rounding to whole numbers makes errors that are spread evenly from −0.5 to 0.5, with a
        standard deviation of <<rounding:.2f>>. That is nearly all that we have left. The residuals do have small lines,
        the tallest with an amplitude of <<left_amplitude:.2f>> at a period of <<left_period:.1f>> days. But the errors
        from rounding a periodic curve are periodic too, so these lines are no evidence of more cycles in the star.
        They do mean that the noise is not white, so the standard errors are only a guide.

        **Does it keep time?** We fitted the two halves of the record separately. Their periods differ by at most
        <<disagreement:.3f>> days. Unlike the sunspots, this series keeps time, and fixed waves can forecast it.

        **Conclusion.** The star has two cycles, of 29 and 24 days. Forecasts from them should be good to within about
        <<margin:.1f>> of a unit. A fit this perfect is rare in measurements, and it would be wise to ask whether the
        values were smoothed before they were published.

        **Other answers.** Fixing the periods at 29 and 24, once they have been found, is as good. A third small wave
        does no harm, if it is not called a discovery. Periods that are read off the line spectrum and not refined are
        not defensible: they soon lose step.""",
        code="""
        from tslib import plots

        tallest = ts.harmonic_analysis(series).nlargest(3, "share")
        first, second, third = tallest["period"]
        spread_of_three = ts.fit_harmonics(series, tallest["period"]).residuals.std()
        spread_of_one = ts.fit_harmonics(series, unknown=1).residuals.std()

        answer = ts.fit_harmonics(series, unknown=2)
        waves = answer.waves.sort_values("period")
        print(waves.round(3))
        short_period, long_period = waves["period"]
        short_amplitude, long_amplitude = waves["amplitude"]
        period_se = waves["period_se"].mean()
        beat = 1 / (1 / short_period - 1 / long_period)

        spread = answer.residuals.std()
        margin = 1.96 * spread
        rounding = np.sqrt(1 / 12)  # of a uniform variable on an interval of length 1
        left = ts.harmonic_analysis(answer.residuals).nlargest(1, "share").iloc[0]
        left_period, left_amplitude = left[["period", "amplitude"]]

        halves = []
        for half in (series.iloc[:225], series.iloc[225:]):
            halves.append(np.sort(ts.fit_harmonics(half, unknown=2).waves["period"]))
        disagreement = np.abs(halves[0] - halves[1]).max()

        plots.series({"data": series, "forecast": answer.forecast(150).mean})
        for_series, for_residuals = plots.grid(1, 2)
        plots.line_spectrum(series, "The series", ax=for_series)
        plots.line_spectrum(answer.residuals, "The residuals", ax=for_residuals)
        """,
        figures=[
            "The magnitude of the star, and the forecasts of two waves for the next 150 nights. The beats carry on.",
            "Line spectra of the series and of the residuals. Each shows shares of its own variance, and that of the "
            "residuals is tiny.",
        ],
        claims="""
        assert abs(tallest.index[1] - tallest.index[2]) == 1 and third < long_period < second
        assert spread_of_three > 10 * spread and spread_of_one > 10 * spread
        assert round(long_period, 1) == 29 and round(short_period, 1) == 24
        assert long_amplitude > short_amplitude and abs(first - short_period) < 1
        assert round(len(series) / beat) == 3
        assert rounding < spread < 1.1 * rounding and left_amplitude < 0.5
        assert disagreement < 0.05
        assert ts.ljung_box(answer.residuals).pvalue < 0.01
        later = ts.datasets.load("variable_star").iloc[450:]
        assert ((later - answer.forecast(150).mean).abs() < margin).mean() > 0.9
        """,
        attempts=[
            Attempt("whole days", "answer = ts.fit_harmonics(series, periods=[29, 24])"),
            Attempt("a third small wave", "answer = ts.fit_harmonics(series, unknown=3)"),
            Attempt("rough periods, and no dates", "answer = ts.fit_harmonics(series.to_numpy(), unknown=[30, 24])"),
            Attempt("one wave", "answer = ts.fit_harmonics(series)", faults=["Waves left over", "Values held back"]),
            Attempt(
                "the three tallest lines",
                "answer = ts.fit_harmonics(series, 450 / np.array([15, 16, 19]))",
                faults=["Periods", "Waves left over", "Needless waves", "Values held back"],
            ),
            Attempt("a week as well", "answer = ts.fit_harmonics(series, [29, 24, 7])", faults=["Needless waves"]),
        ],
        workbench=Workbench(
            decisions={
                "waves": Decision("Number of waves", {"1": 1, "2": 2, "3": 3, "4": 4}),
                "one_at_a_time": Decision(
                    "Take the periods from",
                    {"the tallest lines of the series": False, "the residuals, one wave at a time": True},
                ),
                "argument": Decision(
                    "Then",
                    {
                        "keep them as they are": "periods",
                        "round them to whole days": "np.round(periods)",
                        "refine them by least squares": "unknown=periods",
                    },
                ),
            },
            code=_code_for_the_star,
            panels=_panels_of_the_star,
        ),
    )

"""An open analysis of chapter 15: a week of the demand for electricity."""

from dataclasses import replace
from functools import cache, partial

import numpy as np
import pandas as pd

import tslib as ts
from tslib.basics.text import count_of
from tslib.basics.types import Floats
from tslib.exercises.kinds import Analysis, Attempt
from tslib.exercises.pages.chapter15.analyses.leftovers import root_mean_square, tallest_line, what_is_left
from tslib.exercises.registry import chapter
from tslib.exercises.reviews import holding_back
from tslib.exercises.reviews.handing_in import fit_of
from tslib.exercises.sections import Section
from tslib.exercises.twins import SEEDS, Twin, with_twins
from tslib.exercises.verdicts import Grade, Point

exercise = chapter("15")

_DAY = 48  # half hours
_WEEK = 7 * _DAY
_MOST_WAVES = 20
_TARGET = 800  # MW
_ROOM = 1.5  # the target for a synthetic series is this many times the least error that can be reached

# A wave is out of step with the week if it gains or loses more than this part of a cycle in one.
_WEEKLY_SLIP = 0.1

# Such a wave is a fault if its amplitude is this many times the strongest wave's.
_STRONG = 0.1


@cache
def _six_weeks() -> pd.Series:
    return ts.datasets.load("england_wales_electricity")


def _demand() -> pd.Series:
    return _six_weeks().iloc[:-_WEEK]


def _model_of(series: pd.Series) -> ts.HarmonicFit:
    tallest = ts.harmonic_analysis(series).nlargest(_MOST_WAVES, "share")
    return ts.fit_harmonics(series, tallest["period"])


def _size_of_the_formula(fit: ts.HarmonicFit) -> Point:
    count = len(fit.frequencies)
    evidence = f"You use {count_of(count, 'wave')}, and {_MOST_WAVES} are allowed."
    grade: Grade = "good"
    if count > _MOST_WAVES:
        grade = "fault"
        evidence += " Harmonics are orthogonal, so you can drop the weakest without changing the others."
    return Point("Size", grade, evidence, Section("15", "Every series is a sum of waves"))


def _accuracy_of_the_formula(fit: ts.HarmonicFit, target: int) -> Point:
    left = what_is_left(fit)
    error = root_mean_square(left)
    line = tallest_line(left)
    evidence = (
        f"The residuals have a root mean square of {error:.0f} MW, and {target} is allowed. Their tallest line has an "
        f"amplitude of {line['amplitude']:.0f} MW and a period of {line['period']:.1f} half hours, which is "
        f"{_WEEK / line['period']:.1f} cycles a week."
    )
    grade: Grade = "good"
    if error > target:
        grade = "fault"
        evidence += " Let the line spectrum choose the waves. The strong harmonics need not be the first few."
    return Point("Accuracy", grade, evidence, Section("15", "Periodic, but not a sinusoid"))


def _periods_of_the_demand(fit: ts.HarmonicFit) -> Point:
    """Whether the waves repeat every week, as the habits behind them do."""
    section = Section("15", "Periodic, but not a sinusoid")
    waves = fit.waves
    if waves.empty:
        return Point("Periods", "fault", "The fit has no waves. Look at the line spectrum of the series.", section)

    cycles = _WEEK / waves["period"]
    slips = (cycles - cycles.round().clip(lower=1)).abs()
    strays = waves[slips > _WEEKLY_SLIP]
    if strays.empty:
        evidence = (
            f"Each of your waves makes a whole number of cycles in a week, to within {slips.max():.2f} of a cycle. So "
            "the formula keeps in step with the calendar."
        )
        return Point("Periods", "good", evidence, section)

    worst = strays.nlargest(1, "amplitude").iloc[0]
    relative_size = worst["amplitude"] / waves["amplitude"].max()
    evidence = (
        f"Your wave of period {worst['period']:.1f} makes {_WEEK / worst['period']:.2f} cycles a week, and its "
        f"amplitude is {relative_size:.0%} of your largest. It falls differently in each week, and nothing in the "
        f"calendar will keep it going. A step is half an hour, so a day is {_DAY} steps and a week is {_WEEK}."
    )
    grade: Grade = "fault" if relative_size > _STRONG else "caution"
    return Point("Periods", grade, evidence, section)


def _review(six_weeks: pd.Series, target: int, answer: object) -> list[Point]:
    series = six_weeks.iloc[:-_WEEK]
    fit = fit_of(series, answer, ts.HarmonicFit, "`ts.fit_harmonics`")
    harmonics_of_a_day = _DAY / np.arange(1, _DAY // 2 + 1)
    baseline = replace(ts.fit_harmonics(series, harmonics_of_a_day), name="the average day")
    return [
        _size_of_the_formula(fit),
        _periods_of_the_demand(fit),
        _accuracy_of_the_formula(fit, target),
        holding_back.forecast_errors(fit, six_weeks.iloc[-_WEEK:], baseline, _model_of(series)),
    ]


def _day_of_demand(rising: float, falling: float, daytime: float, evening: float) -> Floats:
    """Each half hour's demand, as a multiple of the night's. It rises and falls at those hours, by those heights."""
    hours = np.arange(_DAY) / 2
    is_awake = 1 / (1 + np.exp(-(hours - rising) / 0.7)) / (1 + np.exp((hours - falling) / 0.6))
    evening_peak = np.exp(-(((hours - falling + 3) / 1.5) ** 2))
    return np.asarray(1 + daytime * is_awake + evening * evening_peak)


def _twin(rng: np.random.Generator) -> Twin:
    rising = rng.uniform(5.5, 8)
    falling = rng.uniform(19.5, 22)
    daytime = rng.uniform(0.5, 0.7)
    evening = rng.uniform(0, 0.2)
    working_day = _day_of_demand(rising, falling, daytime, evening)
    saturday = _day_of_demand(rising + 1.5, falling, rng.uniform(0.4, 0.6) * daytime, evening)
    sunday = _day_of_demand(rising + 2.5, falling, rng.uniform(0.2, 0.4) * daytime, evening)
    week = np.concatenate([*[working_day] * 5, saturday, sunday])

    times = _six_weeks().index
    night = round(rng.uniform(8000, 30000), -2)
    noise = ts.ARMA([0.9], sigma2=0.004**2).simulate(len(times), seed=rng)
    six_weeks = pd.Series(night * (np.resize(week, len(times)) + np.asarray(noise)), times, name="synthetic demand")
    six_weeks = six_weeks.round()
    series = six_weeks.iloc[:-_WEEK]

    # By Parseval's identity, the best waves leave the variance of the other lines.
    variances = ts.harmonic_analysis(series)["variance"].sort_values(ascending=False)
    target = int(round(_ROOM * np.sqrt(variances.iloc[_MOST_WAVES:].sum()), -1))

    return Twin(
        series=series,
        review=partial(_review, six_weeks, target),
        setting=f"""`series` stands for the demand for electricity in a country, in megawatts (MW), for each half hour
        of five weeks from a Monday in June. A planner wants a short formula for the demand in a summer week: a mean and
        at most {_MOST_WAVES} waves. Its residuals must have a root mean square of no more than {target} MW.""",
        truth=f"""Every week is the same curve, plus AR(1) noise with $\\phi = 0.9$. Demand is about {night:.0f} MW at
        night. It rises alike on the five working days, and later and less on Saturday and on Sunday.""",
        solution=f"""**The line spectrum.** The record holds exactly five weeks. So every harmonic of the week is a
        Fourier frequency, and the waves are orthogonal. The best twenty of them are simply the twenty tallest lines,
        and all those make a whole number of cycles in a week: <<listed>>.

        **What the waves stand for.** Those with a multiple of 7 cycles a week are the harmonics of the day. They draw
        the average day, and hold <<daily:.1%>> of the variance. Those with 1 to 4 cycles lower the level at the
        weekend, and hold <<slow:.1%>>. The rest, with <<beside:.1%>>, are the daily waves changing at the weekend. A
        wave whose amplitude changes shows up as neighbouring frequencies.

        **Why the obvious choice fails.** Ten harmonics of the day and the first six of the week leave a root mean
        square of <<obvious:.0f>> MW. Such a formula is mainly one daily curve on a slowly moving level, and a Sunday is
        not a lowered Monday.

        **The check.** Our twenty waves leave <<error:.0f>> MW, where {target} is allowed. The residuals are far from
        white, with an autocorrelation of <<r1:.2f>> at lag 1. So we do not quote the fit's standard errors, which
        assume white noise.""",
        code="""
        chosen = ts.harmonic_analysis(series).nlargest(20, "share")
        cycles = chosen.index / 5  # in a week
        listed = ", ".join(f"{each:g}" for each in sorted(cycles))
        answer = ts.fit_harmonics(series, chosen["period"])

        daily = chosen.loc[cycles % 7 == 0, "share"].sum()
        slow = chosen.loc[cycles <= 4, "share"].sum()
        beside = chosen["share"].sum() - daily - slow
        error = answer.residuals.std(ddof=0)
        r1 = ts.acf(answer.residuals, 1)[1]

        periods = [*(48 / np.arange(1, 11)), *(336 / np.arange(1, 7))]
        obvious = ts.fit_harmonics(series, periods).residuals.std(ddof=0)
        """,
        claims=f"assert (cycles % 1 == 0).all() and obvious > {target} and r1 > 0.7",
    )


@exercise(varies=SEEDS)
@with_twins(_twin)
def a_week_in_twenty_waves() -> Analysis:
    return Analysis(
        title="A week in twenty waves",
        statement="""`series` holds the demand for electricity in England and Wales, in megawatts (MW), for each half
        hour of five weeks from Monday 5 June 2000. A planner wants a short formula for the demand in a summer week: a
        mean and at most <<most>> waves. Its residuals must have a root mean square of no more than <<target>> MW.

        Choose the waves, and hand in the fit. Write down for yourself what each group of them stands for. The review
        counts your waves, asks whether their periods can be expected to last, measures the residuals, and forecasts the
        sixth week.""",
        facts={"most": _MOST_WAVES, "target": _TARGET},
        load=_demand,
        hand_in="a fit from ts.fit_harmonics",
        review=lambda answer: _review(_six_weeks(), _TARGET, answer),
        hint="""List the tallest lines, and turn each period into cycles a week. Is Sunday the same curve as Monday at a
        lower level, or has it another shape?""",
        solution="""**The plot.** Demand rises each morning and falls each night. The five working days are much alike,
        and the weekend is lower, with a smaller swing. There is no trend to speak of. Clocks and the calendar drive
        these cycles, so fixed waves are suitable, and their periods are known: 48 half hours for a day, and 336 for a
        week.

        **The line spectrum.** The record holds exactly five weeks. So every harmonic of the week is a Fourier
        frequency, and the waves are orthogonal. Each has its own share of the variance, whichever others we fit, and
        the best twenty of them are simply the twenty tallest lines. All those make a whole number of cycles in a week.
        The next tallest does not, which is a sign that we are nearing the noise.

        **What the waves stand for.** They fall into three groups. Those with 7, 14, 21 and further multiples of 7
        cycles a week are the harmonics of the day. They draw the average day, and hold <<daily:.1%>> of the variance.
        Those with 1 to 4 cycles lower the level at the weekend, and hold <<slow:.1%>>. The rest, with <<beside:.1%>>,
        lie near the daily harmonics, at 5, 6, 8 and 9 cycles for example. A wave whose amplitude changes shows up as
        neighbouring frequencies, and these are the daily wave changing at the weekend.

        **Why the obvious choice fails.** Ten harmonics of the day and the first six of the week leave a root mean
        square of <<obvious:.0f>> MW. More daily harmonics hardly help. Such a formula is mainly one daily curve on a
        slowly moving level, and a Sunday is not a lowered Monday.

        **The check.** Our twenty waves leave <<error:.0f>> MW, and <<fewest>> would have been enough for the target.
        The residuals are far from white, with an autocorrelation of <<r1:.2f>> at lag 1. So we do not quote the fit's
        standard errors, which assume white noise.

        **Conclusion.** A mean and twenty waves, 41 numbers in all, hold <<held:.1%>> of the variance. A table of the
        mean of each half hour of the week would leave <<table_error:.0f>> MW, but needs 336 numbers. The formula is for
        ordinary summer weeks, and knows nothing of winter or of holidays.

        **Other answers.** Fewer waves, logarithms, or the first nine harmonics of the week with the next four of the
        day, all meet the planner's terms.""",
        code="""
        from tslib import plots

        table = ts.harmonic_analysis(series).sort_values("share", ascending=False)
        table["cycles"] = table.index / 5  # in a week
        chosen = table.iloc[:20]
        answer = ts.fit_harmonics(series, chosen["period"])
        print("Cycles a week:", *sorted(chosen["cycles"].astype(int)))

        held = chosen["share"].sum()
        daily = chosen.loc[chosen["cycles"] % 7 == 0, "share"].sum()
        slow = chosen.loc[chosen["cycles"] <= 4, "share"].sum()
        beside = held - daily - slow

        # By Parseval's identity, the residuals have the variance of the other lines.
        errors = np.sqrt(table["variance"].sum() - table["variance"].cumsum().iloc[:20])
        error = errors.iloc[-1]
        fewest = (errors > 800).sum() + 1
        table_error = np.sqrt(table.loc[table["cycles"] % 1 != 0, "variance"].sum())
        r1 = ts.acf(answer.residuals, 1)[1]

        periods = [*(48 / np.arange(1, 11)), *(336 / np.arange(1, 7))]
        obvious = ts.fit_harmonics(series, periods).residuals.std(ddof=0)

        week = pd.DataFrame({"data": series, "twenty waves": answer.fitted}).iloc[-336:]
        week.index = pd.Index(np.arange(336) / 48, name="days from the start of Monday")
        plots.series(week, ylabel="demand, MW")

        shown = table[table["cycles"] <= 60]
        (ax,) = plots.grid()
        ax.vlines(shown["cycles"], 10, shown["amplitude"])
        ax.plot(chosen["cycles"], chosen["amplitude"], "o", color="black")
        ax.set(yscale="log", ylim=(10, 1e4), xticks=range(0, 60, 7))
        ax.set(xlabel="cycles a week", ylabel="amplitude, MW")
        """,
        figures=[
            "The fifth week, with the formula. It follows both the working days and the weekend.",
            "The amplitudes of the harmonics, on a logarithmic axis. Dots mark the twenty that were chosen. They "
            "cluster round the multiples of 7.",
        ],
        claims="""
        assert (chosen["cycles"] % 1 == 0).all() and table["cycles"].iloc[20] % 1 != 0
        assert {1, 2, 3, 4, 5, 6, 7, 8, 9, 14, 21} <= set(chosen["cycles"])
        assert np.isclose(error, answer.residuals.std(ddof=0))
        assert table_error < error < 800 < obvious and fewest < 20 and r1 > 0.8
        more = [*(48 / np.arange(1, 25)), *(336 / np.arange(1, 7))]
        assert ts.fit_harmonics(series, more).residuals.std() > 0.98 * obvious
        days = series.to_numpy().reshape(5, 7, 48)
        assert days[:, 5:].std(axis=2).max() < days[:, :5].std(axis=2).min()
        assert np.ptp(days.mean(axis=(1, 2))) < 0.03 * series.mean()
        """,
        attempts=[
            Attempt(
                "nine harmonics of the week and four more of the day",
                "answer = ts.fit_harmonics(series, 336 / np.array([*range(1, 10), 14, 21, 28, 35]))",
            ),
            Attempt(
                "sixteen waves in the logarithm",
                """
                tallest = ts.harmonic_analysis(np.log(series)).nlargest(16, "share")
                answer = ts.fit_harmonics(series, tallest["period"], transform="log")
                """,
            ),
            Attempt(
                "a day and a week",
                "answer = ts.fit_harmonics(series, [48, 336])",
                faults=["Accuracy", "Values held back"],
            ),
            Attempt("too many", "answer = ts.fit_harmonics(series, 336 / np.arange(1, 41))", faults=["Size"]),
            Attempt(
                "a day of 50 steps",
                "answer = ts.fit_harmonics(series, [50, 336])",
                faults=["Periods", "Accuracy", "Values held back"],
            ),
        ],
    )

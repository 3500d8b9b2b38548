"""An open analysis of chapter 1: a transformation and differences for a growing, seasonal series."""

from collections.abc import Mapping
from functools import cache, partial

import numpy as np
import pandas as pd

import tslib as ts
from tslib.basics.text import count_of
from tslib.exercises.kinds import Analysis, Attempt, Decision, Workbench
from tslib.exercises.registry import chapter
from tslib.exercises.reviews.findings import count_in, findings_of, month_in, number_in
from tslib.exercises.reviews.modelling import scale_in_words
from tslib.exercises.reviews.panels import series_panel
from tslib.exercises.sections import Section
from tslib.exercises.twins import SEEDS, Twin, with_twins
from tslib.exercises.verdicts import Grade, Point
from tslib.explorers.scene import Panel, horizontal, layer

exercise = chapter("1")

_PERIOD = 12
_YEARS_COMPARED = 5

# For each measure: the size that earns a caution, and the size that is a fault.
_RATIO_OF_RANGES = (1.25, 1.5)
_SHIFT_IN_STANDARD_DEVIATIONS = (0.5, 1.0)
_SHARE_OF_THE_SEASON = (0.2, 0.4)  # chance alone gives about one part in the number of years


@cache
def _subsidy() -> pd.Series:
    return ts.datasets.load("australia_diabetes_subsidy")


def _differenced(scaled: pd.Series, differences: int, seasonal_differences: int) -> pd.Series:
    return ts.difference(ts.difference(scaled, seasonal_differences, lag=_PERIOD), differences)


def _about_each_year(result: pd.Series) -> pd.Series:
    """Each value less the mean of its own year, from July to June, so that a trend does not hide the season."""
    dates = pd.DatetimeIndex(result.index)
    year = dates.year + (dates.month >= 7)
    return result - result.groupby(year).transform("mean")


def _month_by_month(values: pd.Series) -> pd.Series:
    """The mean of each month of the calendar."""
    return values.groupby(pd.DatetimeIndex(values.index).month).mean()


def _grade(size: float, limits: tuple[float, float]) -> Grade:
    caution, fault = limits
    if size > fault:
        return "fault"
    if size > caution:
        return "caution"
    return "good"


def _spread(scaled: pd.Series, power: float) -> Point:
    ranges = ts.range_mean(scaled, _PERIOD)["range"]
    ratio = ranges.iloc[-_YEARS_COMPARED:].mean() / ranges.iloc[:_YEARS_COMPARED].mean()
    grade = _grade(max(ratio, 1 / ratio), _RATIO_OF_RANGES)
    evidence = (
        f"You chose {scale_in_words(power)}. On that scale, the average range of the last {_YEARS_COMPARED} years is "
        f"{ratio:.2f} times that of the first {_YEARS_COMPARED}."
    )
    if grade != "good" and ratio > 1:
        evidence += " The swings still grow with the level. Try a lower power, until the range-mean plot is flat."
    if grade != "good" and ratio < 1:
        evidence += " The early swings are now the largest, so you have gone too far. Try a higher power."
    return Point("Spread", grade, evidence, Section("1", "Choosing the power from the spread"))


def _level(result: pd.Series) -> Point:
    months = _YEARS_COMPARED * _PERIOD
    early = result.iloc[:months].mean()
    late = result.iloc[-months:].mean()
    shift = abs(late - early) / result.std()
    grade = _grade(shift, _SHIFT_IN_STANDARD_DEVIATIONS)
    evidence = (
        f"Your result has the mean {early:.3g} in its first {_YEARS_COMPARED} years, and {late:.3g} in its last "
        f"{_YEARS_COMPARED}. The gap is {shift:.2f} times its standard deviation."
    )
    if grade != "good":
        evidence += " The level moves. A difference removes a trend, but only on a scale where the trend is straight."
    return Point("Level", grade, evidence, Section("1", "Differences"))


def _season(result: pd.Series) -> Point:
    within = _about_each_year(result)
    share = _month_by_month(within).var(ddof=0) / within.var(ddof=0)
    grade = _grade(share, _SHARE_OF_THE_SEASON)
    evidence = f"The month of the calendar accounts for {share:.0%} of the variance within the years of your result."
    if grade == "good":
        evidence += " So little or no season is left."
    else:
        evidence += " The season is still there. Compare each month with the same month of the year before."
    return Point("Season", grade, evidence, Section("1", "Differences"))


def _needless_differences(scaled: pd.Series, differences: int, seasonal_differences: int) -> Point:
    result = _differenced(scaled, differences, seasonal_differences)
    evidence = (
        f"After {count_of(differences, 'difference')} at lag 1 and {seasonal_differences} at lag {_PERIOD}, the "
        f"standard deviation is {result.std():.3g}, and neighbours have the correlation {result.autocorr():.2f}."
    )
    with_one_fewer = {}
    if differences:
        with_one_fewer[1] = _differenced(scaled, differences - 1, seasonal_differences).std()
    if seasonal_differences:
        with_one_fewer[_PERIOD] = _differenced(scaled, differences, seasonal_differences - 1).std()
    harmful = {lag: sd for lag, sd in with_one_fewer.items() if sd < result.std()}
    for lag, sd in harmful.items():
        evidence += f" With one fewer at lag {lag}, the standard deviation would be only {sd:.3g}."

    grade: Grade = "good"
    if not harmful:
        evidence += " No difference of yours has raised the variance."
    elif max(differences, seasonal_differences) > 1:
        grade = "fault"
        evidence += " You have differenced twice at one lag, and added noise by it. Take a difference away."
    else:
        grade = "caution"
        evidence += (
            " That is a sign of overdifferencing, though no proof: a level that wanders slowly under heavy noise "
            "gives the same sign. See whether you can do without that difference."
        )
    return Point("Needless differences", grade, evidence, Section("1", "Too many differences"))


def _altered_month(altered: pd.Period, yours: pd.Period) -> Point:
    evidence = f"You name {yours.strftime('%B %Y')}, and we altered {altered.strftime('%B %Y')}."
    grade: Grade = "good"
    if yours == altered + _PERIOD:
        grade = "caution"
        evidence += " Yours is its echo: a seasonal difference compares each month with the one a year before."
    elif yours != altered:
        grade = "fault"
        evidence += " Plot your result. An odd month stands out, and does so again a year later with the other sign."
    return Point("The altered month", grade, evidence, Section("1", "Differences"))


def _review(series: pd.Series, answer: object, altered: pd.Period | None = None) -> list[Point]:
    """The review. If one month of the series was ``altered``, the answer must name it."""
    keys = ["power", "differences", "seasonal_differences"]
    findings = findings_of(answer, keys if altered is None else [*keys, "month"])
    power = number_in(findings, "power", -3, 3)
    differences = count_in(findings, "differences", most=4)
    seasonal_differences = count_in(findings, "seasonal_differences", most=4)

    scaled = ts.box_cox(series, power)
    result = _differenced(scaled, differences, seasonal_differences)
    points = [
        _spread(scaled, power),
        _level(result),
        _season(result),
        _needless_differences(scaled, differences, seasonal_differences),
    ]
    if altered is not None:
        points.append(_altered_month(altered, month_in(findings, "month")))
    return points


def _handing_in(power: float, differences: int, seasonal_differences: int) -> str:
    return (
        f'answer = {{"power": {power}, "differences": {differences}, "seasonal_differences": {seasonal_differences}}}'
    )


def _code(power: float, differences: int, seasonal_differences: int) -> str:
    return f"""
    scaled = ts.box_cox(series, {power})
    result = ts.difference(scaled, d={seasonal_differences}, lag=12)
    result = ts.difference(result, d={differences})

    print(f"standard deviation of the result: {{result.std():.4f}}")
    print(f"correlation of neighbours: {{result.corr(result.shift(1)):.2f}}")
    print(f"correlation a year apart: {{result.corr(result.shift(12)):.2f}}")
    {_handing_in(power, differences, seasonal_differences)}
    """


def _panels(
    series: pd.Series, answer: Mapping[str, object], power: float, differences: int, seasonal_differences: int
) -> list[Panel]:
    scaled = ts.box_cox(series, power)
    result = _differenced(scaled, differences, seasonal_differences)
    years = ts.range_mean(scaled, _PERIOD)
    ranges = [layer("marks", years["range"], x=years["mean"])]
    within = _about_each_year(result)
    months = [horizontal(0), layer("stems", _month_by_month(within) / within.std())]
    return [
        series_panel("The series", series, "million dollars", wide=False),
        series_panel("After the transformation", scaled, "transformed value", wide=False),
        series_panel("The result, after the differences too", result, "result"),
        Panel("Range-mean plot, transformed", "mean of a year", "range", ranges, ylim=(0, 1.1 * years["range"].max())),
        Panel("The result's average year", "month", "standard deviations", months, xlim=(0, 13), ylim=(-3, 3)),
    ]


def _twin(rng: np.random.Generator) -> Twin:
    dates = _subsidy().index
    power = float(rng.choice([0, 0.5]))
    first = rng.uniform(2, 9)
    last = first * rng.uniform(7, 11)

    # On the scale of that power, everything is a multiple of the rise of the line.
    start, end = ts.box_cox(pd.Series([first, last]), power)
    line = np.linspace(0, 1, len(dates))
    from_july = np.array([-0.01, 0, 0, 0.02, 0.03, 0.07, 0.11, -0.11, -0.05, -0.04, -0.01, -0.01])
    season = np.resize(from_july + rng.normal(0, 0.01, _PERIOD), len(dates))
    noise = ts.ARMA([0.2], sigma2=0.015**2).simulate(len(dates), seed=rng).to_numpy(copy=True)
    position = int(rng.integers(2 * _PERIOD, len(dates) - 2 * _PERIOD))
    noise[position] = rng.choice([-0.12, 0.12])
    scaled = start + (end - start) * (line + season + noise)

    values = np.exp(scaled) if power == 0 else (1 + power * scaled) ** (1 / power)
    series = pd.Series(values.round(3), dates, name="synthetic subsidy")
    altered = pd.Period(dates[position], "M")
    naming_the_month = f'\nanswer["month"] = "{altered}"'
    return Twin(
        series=series,
        review=partial(_review, series, altered=altered),
        setting="""`series` stands for a government's monthly subsidy of a drug, in millions of dollars, from July 1991
        to June 2008. One month has been altered, and an auditor wants to find it. For that, the series must be brought
        to a form that is as nearly stationary as you can make it, so that any month can be compared with any other.""",
        task="""Decide how to do it. Hand in a dictionary with four keys: `"power"`, the Box-Cox power, which is 1 for
        no transformation; `"differences"`, the number of differences at lag 1; `"seasonal_differences"`, the number at
        lag 12; and `"month"`, the month that was altered, written like `"1991-07"`. The review looks at the spread, the
        level and the season of the result, for differences that were not needed, and at your month.""",
        hand_in="a dictionary of your three decisions and the month",
        truth=f"""The {"square root" if power else "logarithm"} of the series is a straight line, plus a fixed season,
        plus stationary noise. We {"raised" if noise[position] > 0 else "lowered"} {altered.strftime("%B %Y")}.""",
        solution=f"""**The scale.** The swings grow with the level. The ranges and the means of the years suggest the
        power <<suggested:z.2f>>, and we take the nearby power {power:g}.

        **The differences.** One seasonal difference removes both the line and the season, and leaves a standard
        deviation of <<sd:.3f>>. A further difference at lag 1 would raise that to <<sd_both:.3f>>, so we stop.

        **For the auditor.** Two values of the result stand out. They are a year apart, and have opposite signs. The
        altered month enters the first with a plus and the second with a minus, so it is the earlier one:
        <<month:%B %Y>>.""",
        code=f"""
        years = ts.range_mean(series)
        suggested = 1 - np.polyfit(np.log(years["mean"]), np.log(years["range"]), 1)[0]

        result = ts.difference(ts.box_cox(series, {power:g}), lag=12)
        sd, sd_both = result.std(), ts.difference(result).std()
        month, echo = sorted((result - result.mean()).abs().nlargest(2).index)

        answer = {{"power": {power:g}, "differences": 0, "seasonal_differences": 1, "month": month}}
        """,
        claims=f"""
        assert abs(suggested - {power}) < 0.15 and sd_both > sd
        assert echo == month + pd.DateOffset(years=1)
        assert (result[month] > result.mean()) != (result[echo] > result.mean())
        """,
        attempts=[
            Attempt("both differences", _handing_in(power, 1, 1) + naming_the_month),
            Attempt("no transformation", _handing_in(1, 1, 1) + naming_the_month, faults=["Spread"]),
            Attempt("the season left in", _handing_in(power, 1, 0) + naming_the_month, faults=["Season"]),
        ],
    )


@exercise(varies=SEEDS)
@with_twins(_twin)
def steadying_a_drug_subsidy() -> Analysis:
    return Analysis(
        title="Steadying a drug subsidy",
        statement="""`series` holds the Australian government's monthly subsidy of drugs for diabetes, in millions of
        dollars, from July 1991 to June 2008. An auditor wants to pick out unusual months. For that, the series must be
        brought to a form that is as nearly stationary as you can make it, so that any month can be compared with any
        other.

        Decide how to do it. Hand in a dictionary with three keys: `"power"`, the Box-Cox power, which is 1 for no
        transformation; `"differences"`, the number of differences at lag 1; and `"seasonal_differences"`, the number at
        lag 12. The review looks at the spread, the level and the season of the result, and for differences that were
        not needed.

        Then look at your result as the auditor would. Which months would you ask about?""",
        load=_subsidy,
        hand_in="a dictionary of your three decisions",
        review=lambda answer: _review(_subsidy(), answer),
        hint="""Settle the scale first, from the range-mean plot. Then take one difference at a time, starting with the
        one that deals with the season. Plot the result and note its standard deviation after each.""",
        solution="""**What the plot shows.** The subsidy grows from about <<first_year:.1f>> million dollars a month in
        the first year to <<last_year:.1f>> million in the last. It peaks at the turn of each year and drops sharply in
        February, and these swings grow with the level. So the mean, the spread and the season all need attention.

        **The scale.** The regression of the log of each year's range on the log of its mean has the slope <<b:.2f>>,
        which suggests the power <<power:.2f>>. We take the nearby power 0, the logarithm, because its differences are
        growth rates. The ranges of the last five years are <<ratio_before:.1f>> times those of the first five on the
        original scale, and <<ratio_after:.2f>> times after logarithms.

        **The differences.** A difference at lag 1 removes the trend and leaves the season: values a year apart still
        have the correlation <<season_left:.2f>>. A seasonal difference removes both, since the logarithm rises along a
        nearly straight line. It leaves a standard deviation of <<sd:.3f>>. Adding a difference at lag 1 raises that to
        <<sd_both:.3f>>, and moves the correlation of neighbours from <<neighbours:.2f>> to <<neighbours_both:.2f>>.
        Those are both signs of overdifferencing, so we stop at the seasonal difference.

        **The checks.** The result is the growth on the year. Its mean is <<early:.3f>> in the first five years and
        <<late:.3f>> in the last five, and no season shows in it. It is not perfectly stationary: it drifts a little,
        and its last two years are rougher than the rest.

        **For the auditor.** The subsidy typically grew by <<typical:.0%>> a year. Two months stand more than three
        standard deviations from the usual growth. In <<lowest:%B %Y>> the subsidy was <<fall:.0%>> *below* that of a
        year before, and in <<highest:%B %Y>> it was <<rise:.0%>> above. A seasonal difference compares two months, so
        in each case ask about the month a year earlier as well.

        **What else can be defended.** Any power near zero does about as well. So does the extra difference at lag 1, if
        you read the drift in growth as a wandering level. It makes single months harder to read, since one odd month
        then disturbs four values.""",
        code="""
        from tslib import plots

        years = ts.range_mean(series)
        first_year, last_year = years["mean"].iloc[[0, -1]]
        b, intercept = np.polyfit(np.log(years["mean"]), np.log(years["range"]), 1)
        power = 1 - b

        logs = np.log(series)
        log_ranges = ts.range_mean(logs)["range"]
        ratio_before = years["range"].iloc[-5:].mean() / years["range"].iloc[:5].mean()
        ratio_after = log_ranges.iloc[-5:].mean() / log_ranges.iloc[:5].mean()

        # Three candidates: a difference at lag 1, one at lag 12, and both
        monthly = ts.difference(logs)
        growth = ts.difference(logs, lag=12)
        both = ts.difference(growth)
        season_left = monthly.corr(monthly.shift(12))
        sd, sd_both = growth.std(), both.std()
        neighbours, neighbours_both = growth.corr(growth.shift()), both.corr(both.shift())

        early, late = growth.iloc[:60].mean(), growth.iloc[-60:].mean()
        typical = np.expm1(growth.mean())
        unusual = growth[abs(growth - growth.mean()) > 3 * sd]
        lowest, highest = growth.idxmin(), growth.idxmax()
        fall, rise = -np.expm1(growth.min()), np.expm1(growth.max())
        answer = {"power": 0, "differences": 0, "seasonal_differences": 1}

        axes = plots.grid(2, 2, height=4.6, width_ratios=[1.6, 1])
        plots.series(series, "Original scale", ylabel="million dollars", ax=axes[0])
        plots.range_mean(series, ax=axes[1])
        plots.series(logs, "Logarithm", ylabel="log of millions", ax=axes[2])
        plots.range_mean(logs, ax=axes[3])

        ax = plots.series(growth, "Growth on the year", ylabel="change in the log")
        ax.plot(unusual, "o", color="C1")
        """,
        figures=[
            "The subsidy and its logarithm, each beside its range-mean plot. The logarithm evens out the swings.",
            "The seasonal difference of the logarithm, with the two most unusual months marked.",
        ],
        claims="""
        assert abs(power) < 0.15 and ratio_before > 3 and 0.85 < ratio_after < 1.15
        assert monthly.groupby(monthly.index.month).mean().idxmin() == 2
        assert logs.groupby(logs.index.month).mean().idxmax() in (12, 1)
        assert season_left > 0.7 and sd_both > sd and neighbours > 0 and neighbours_both < -0.5
        assert abs(late - early) < 0.3 * sd and growth.iloc[-24:].std() > 1.3 * growth.iloc[:-24].std()
        assert list(unusual.index) == [lowest, highest] and fall > 0
        """,
        attempts=[
            Attempt("both differences", _handing_in(0, 1, 1)),
            Attempt("the estimated power", _handing_in(0.07, 0, 1)),
            Attempt("a fourth root", _handing_in(0.25, 0, 1)),
            Attempt("no transformation", _handing_in(1, 1, 1), faults=["Spread"]),
            Attempt("the season left in", _handing_in(0, 1, 0), faults=["Season"]),
            Attempt("no difference", _handing_in(0, 0, 0), faults=["Level", "Season"]),
            Attempt("two seasonal differences", _handing_in(0, 0, 2), faults=["Needless differences"]),
        ],
        workbench=Workbench(
            decisions={
                "power": Decision(
                    "Box-Cox power",
                    {"1 (none)": 1, "0.5 (square root)": 0.5, "0.25": 0.25, "0 (logarithm)": 0, "−0.5": -0.5},
                ),
                "differences": Decision("Differences at lag 1", {"0": 0, "1": 1, "2": 2}),
                "seasonal_differences": Decision("Differences at lag 12", {"0": 0, "1": 1, "2": 2}),
            },
            code=_code,
            panels=_panels,
        ),
    )

"""An open analysis of chapter 2: what kind of process an exchange rate is, and where it may be in half a year."""

from functools import cache, partial

import numpy as np
import pandas as pd

import tslib as ts
from tslib.exercises.kinds import Analysis, Attempt
from tslib.exercises.kinds.analysis import UnreviewableError
from tslib.exercises.pages.chapter02.analyses.kind_of_process import KINDS, kind_of_process
from tslib.exercises.registry import chapter
from tslib.exercises.reviews.findings import findings_of, number_in, truth_in, word_in
from tslib.exercises.reviews.modelling import CAUTION_LEVEL, p_equals
from tslib.exercises.sections import Section
from tslib.exercises.twins import SEEDS, Twin, with_twins
from tslib.exercises.verdicts import Grade, Point

exercise = chapter("2")

_WEEKS_AHEAD = 26

# The width of an interval as a multiple of the model answer's.
_GOOD_WIDTH = (0.8, 1.3)
_DEFENSIBLE_WIDTH = (0.65, 1.7)

# How far its middle is from the latest rate, in standard deviations of the change over the weeks ahead.
_GOOD_SHIFT = 0.4
_DEFENSIBLE_SHIFT = 0.8


@cache
def _whole_record() -> pd.Series:
    return ts.datasets.load("swiss_franc_weekly")


def _franc() -> pd.Series:
    return _whole_record().iloc[:-_WEEKS_AHEAD]


def _sd_of_the_change(series: pd.Series) -> float:
    """The standard deviation of the change in the logarithm over the weeks ahead, if the logarithm is a walk."""
    return float(ts.returns(series).std() * np.sqrt(_WEEKS_AHEAD))


def _independence(series: pd.Series, independent: bool) -> Point:
    squares = ts.returns(series) ** 2
    pvalue = ts.ljung_box_test(squares, 10).pvalue
    evidence = (
        f"The squares of the weekly log changes have r₁ = {ts.acf(squares, 1)[1]:.2f}, and the Ljung-Box test of 10 "
        f"lags gives {p_equals(pvalue)}."
    )
    are_correlated = pvalue < CAUTION_LEVEL
    grade: Grade = "fault" if independent == are_correlated else "good"
    if are_correlated and independent:
        evidence += " Independent changes would have uncorrelated squares. The ACF of the changes cannot settle this."
    elif are_correlated:
        evidence += " So large moves come together, and the changes are not independent, as you say."
    else:
        evidence += " So there is no sign that large moves come together, and the changes could be independent."
    return Point("Independence", grade, evidence, Section("2", "White noise"))


def _middle(series: pd.Series, lower: float, upper: float) -> Point:
    latest = series.iloc[-1]
    middle = np.sqrt(lower * upper)
    shift = abs(np.log(middle / latest)) / _sd_of_the_change(series)
    steps = ts.returns(series)
    evidence = (
        f"On the logarithmic scale, the middle of your interval is at {middle:.3f}. The latest rate is {latest:.3f}, "
        f"and the mean weekly change is {abs(steps.mean() / steps.sem()):.1f} standard errors from zero."
    )
    grade: Grade = "good"
    if shift > _GOOD_SHIFT:
        grade = "fault" if shift > _DEFENSIBLE_SHIFT else "caution"
        evidence += (
            " A walk has no pull towards its past mean, and its recent run is no guide to its next steps. Start from "
            "the latest rate."
        )
    return Point("Middle of the interval", grade, evidence, Section("2", "The random walk"))


def _width(series: pd.Series, outcome: float, lower: float, upper: float) -> Point:
    reach = np.log(upper / lower) / 2
    ratio = reach / (1.96 * _sd_of_the_change(series))
    past_changes = ts.returns(series, lag=_WEEKS_AHEAD)
    coverage = (past_changes.abs() <= reach).mean()
    where = "inside" if lower <= outcome <= upper else "outside"
    evidence = (
        f"Your interval reaches {reach:.3f} each way in the logarithm, which is {ratio:.2f} times what the variance "
        f"of a walk gives. Of the past changes over {_WEEKS_AHEAD} weeks, {coverage:.0%} were within that reach. "
        f"The rate turned out to be {outcome:.3f}, {where} your interval, though one outcome cannot judge it."
    )
    grade: Grade = "fault"
    if _GOOD_WIDTH[0] <= ratio <= _GOOD_WIDTH[1]:
        grade = "good"
    elif _DEFENSIBLE_WIDTH[0] <= ratio <= _DEFENSIBLE_WIDTH[1]:
        grade = "caution"

    if ratio < _GOOD_WIDTH[0]:
        evidence += " It is on the narrow side. Every step adds its variance, and steps are larger at a higher rate."
    if ratio > _GOOD_WIDTH[1]:
        evidence += " It is on the wide side. It is the variances of the steps that add, not their standard deviations."
    return Point("Width of the interval", grade, evidence, Section("2", "The random walk"))


def _review(record: pd.Series, answer: object) -> list[Point]:
    """The review. ``record`` runs on to the week of the payment."""
    series = record.iloc[:-_WEEKS_AHEAD]
    findings = findings_of(answer, ["process", "independent", "lower", "upper"])
    kind = word_in(findings, "process", KINDS)
    independent = truth_in(findings, "independent")
    lower = number_in(findings, "lower", -100, 100)
    upper = number_in(findings, "upper", -100, 100)
    if not 0 < lower < upper:
        raise UnreviewableError(
            "The ends must be positive, in dollars per franc, with the lower one first. If you worked with "
            "logarithms, bring the ends back."
        )
    return [
        kind_of_process(np.log(series), kind),
        _independence(series, independent),
        _middle(series, lower, upper),
        _width(series, record.iloc[-1], lower, upper),
    ]


def _attempt(ends: str, process: str = "walk", independent: bool = False) -> str:
    """The code of an answer whose interval is the expression ``ends``."""
    return f"""
    latest = series.iloc[-1]
    either_way = np.array([-1.96, 1.96])
    lower, upper = {ends}
    answer = {{"process": "{process}", "independent": {independent}, "lower": lower, "upper": upper}}
    """


def _twin(rng: np.random.Generator) -> Twin:
    dates = _whole_record().index
    sd = round(rng.uniform(0.01, 0.022), 3)
    independent = bool(rng.random() < 1 / 3)
    steps = rng.normal(0, sd, len(dates))
    if not independent:
        log_scale = ts.ARMA([0.9], sigma2=0.22**2).simulate(len(dates), seed=rng).to_numpy()
        steps *= np.exp(log_scale - log_scale.var())  # which keeps their variance near sd²
    first_rate = np.exp(rng.uniform(np.log(0.1), np.log(20)))
    record = pd.Series((first_rate * np.exp(steps.cumsum())).round(5), dates, name="synthetic rate")

    sizes = "are independent" if independent else "are uncorrelated, but their size swings slowly up and down"
    return Twin(
        series=record.iloc[:-_WEEKS_AHEAD],
        review=partial(_review, record),
        setting="""`series` stands for the price of some country's franc in US dollars, at the end of each week from
        January 1980 to November 1986. An American importer must pay a bill in francs 26 weeks after the last date, and
        asks what a franc may cost by then.""",
        truth=f"""The logarithm of the rate is a walk with no drift. Its steps {sizes}. Their standard deviation is
        about {sd}.""",
        solution=f"""**The kind of process.** The logarithm has a first autocorrelation of <<level_r1:.2f>>, so it is
        not noise. Its changes have a Ljung-Box p-value of <<step_p:.2f>> for ten lags, so it looks like a walk.

        **Independence.** The squared changes have a Ljung-Box statistic of <<square_q:.1f>>, against a 5% point of
        18.3. So the changes {"could be" if independent else "are not"} independent. Their variances add in either case.

        **The interval.** The mean change is only <<drift_ratio:.1f>> standard errors from zero, so we take no drift. A
        weekly change has the standard deviation <<sd:.4f>>, and the sum of 26 has √26 times that. We go 1.96 of these
        each way from the logarithm of the latest rate, <<latest:.3f>>, and bring the ends back. The interval runs from
        <<lower:.3f>> to <<upper:.3f>> dollars.""",
        code="""
        logs = np.log(series)
        steps = ts.difference(logs)
        level_r1 = ts.acf(logs, 1)[1]
        step_p = ts.ljung_box_test(steps, 10).pvalue
        square_q = ts.ljung_box_test(steps**2, 10).statistic

        latest, sd = series.iloc[-1], steps.std()
        drift_ratio = abs(steps.mean()) / steps.sem()
        lower, upper = latest * np.exp(1.96 * sd * np.sqrt(26) * np.array([-1, 1]))
        answer = {"process": "walk", "independent": square_q < 18.3, "lower": lower, "upper": upper}
        """,
        claims=f"""
        assert level_r1 > 0.9 and step_p > 0.07 and drift_ratio < 1.4
        assert {"square_q < 15 and abs(ts.acf(steps**2, 1)[1]) < 0.09" if independent else "square_q > 30"}
        """,
        attempts=[
            Attempt(
                "a walk in the rate itself",
                _attempt("latest + either_way * series.diff().std() * np.sqrt(26)", independent=independent),
            ),
            Attempt(
                "one week's spread",
                _attempt("latest + either_way * series.diff().std()", independent=independent),
                faults=["Width of the interval"],
            ),
            Attempt(
                "noise about the mean",
                _attempt("series.mean() + either_way * series.std()", "noise", independent),
                faults=["Kind of process"],
            ),
        ],
    )


@exercise(varies=SEEDS)
@with_twins(_twin)
def the_franc_in_half_a_year() -> Analysis:
    return Analysis(
        title="The franc in half a year",
        statement="""`series` holds the price of a Swiss franc in US dollars, at the end of each week from January 1980
        to November 1986. An American importer must pay a bill in francs 26 weeks after the last date. The franc has
        been rising for well over a year, and the importer asks what it may cost by then.

        Hand in a dictionary with four keys.

        - `"process"` is what the rate, or its logarithm, looks like: `"noise"` for white noise about a constant mean,
          `"walk"` for a series whose steps are white noise, with or without a drift, or `"neither"`.
        - `"independent"` is `True` if the weekly changes could be independent, and otherwise `False`.
        - `"lower"` and `"upper"` are the ends of a 95% interval for the rate in 26 weeks, in dollars per franc.

        The review looks at the evidence for your two verdicts, and at the middle and the width of your interval. It
        also tells you what happened.""",
        load=_franc,
        hand_in="a dictionary of your four findings",
        review=lambda answer: _review(_whole_record(), answer),
        hint="""Look at three correlograms: of the values, of their changes, and of the squared changes. The rate in 26
        weeks is the latest rate plus 26 changes. What are the mean and the variance of their sum?""",
        solution="""**What the plot shows.** The franc falls for five years, and then wins most of it back in under two.
        It is tempting to see two trends. But a random walk makes such excursions with no cause, so we test that first.
        We work with the logarithm, whose changes are returns.

        **The kind of process.** The logarithm has a first autocorrelation of <<level_r1:.2f>>, so it is not noise. Its
        weekly changes have <<step_r1:.2f>>, where the band is ±<<limit:.2f>>, and their Ljung-Box p-value for ten lags
        is <<step_p:.2f>>. So the steps look like white noise, and the series like a walk.

        **Independence.** The squared changes have a first autocorrelation of <<square_r1:.2f>>, and their Ljung-Box
        statistic is <<square_q:.0f>>, against a 5% point of 18.3. Large moves come together. So the steps are not
        independent, and this is not quite the walk of the definition. But their variances still add, since that needs
        only that they be uncorrelated.

        **The drift.** The mean change is <<drift_ratio:.1f>> standard errors from zero, so we take the drift as zero.
        The recent rise is more striking, but we could pick out its start only by looking back for the lowest point, and
        any walk has risen since its lowest point.

        **The interval.** A weekly change has the standard deviation <<sd:.4f>>. The sum of 26 has √26 times that, or
        <<sd_ahead:.3f>>, and is roughly normal. We go 1.96 of these each way from the logarithm of the latest rate,
        <<latest:.3f>>, and bring the ends back. The interval runs from <<lower:.3f>> to <<upper:.3f>> dollars.

        **A check.** Of all the past changes over 26 weeks, <<coverage:.0%>> were within that reach. They overlap, and
        amount to only <<stretches>> separate half-years, so this is a rough check.

        **For the importer.** The best single guess is today's rate. The bill could well be <<dearer:.0%>> dearer or
        <<cheaper:.0%>> cheaper, and the past gives no good evidence of the direction.

        **What else can be defended.** A walk in the rate itself gives a somewhat narrower interval. Since volatility
        clusters, one might take the standard deviation from the last year or two, which gives a wider one. An interval
        about the mean of the whole series cannot be defended, since a walk has no level to return to.""",
        code="""
        from tslib import plots

        logs = np.log(series)
        steps = ts.difference(logs)
        squares = steps**2
        level_r1, step_r1, square_r1 = (ts.acf(x, 1)[1] for x in (logs, steps, squares))
        limit = 2 / np.sqrt(len(steps))
        step_p = ts.ljung_box_test(steps, 10).pvalue
        square_q = ts.ljung_box_test(squares, 10).statistic

        sd = steps.std()
        drift_ratio = abs(steps.mean()) / (sd / np.sqrt(len(steps)))

        # The variance of a sum of h uncorrelated steps is h times that of one.
        latest = series.iloc[-1]
        sd_ahead = sd * np.sqrt(26)
        lower, upper = latest * np.exp(1.96 * sd_ahead * np.array([-1, 1]))
        dearer, cheaper = upper / latest - 1, 1 - lower / latest
        answer = {"process": "walk", "independent": False, "lower": lower, "upper": upper}

        coverage = (ts.difference(logs, lag=26).abs() <= 1.96 * sd_ahead).mean()
        stretches = len(steps) // 26

        ax = plots.series(series, "The Swiss franc", ylabel="dollars per franc")
        dates = pd.date_range(series.index[-1], periods=27, freq="7D")
        reach = np.exp(1.96 * sd * np.sqrt(np.arange(27)))
        ax.fill_between(dates, latest / reach, latest * reach, color="C1", alpha=0.3)
        ax.autoscale()

        left, right = plots.grid(1, 2, sharey=True)
        plots.correlogram(steps, 20, "Weekly log changes", ax=left)
        plots.correlogram(squares, 20, "Their squares", ax=right)
        """,
        figures=[
            "The rate, and a 95% interval for each of the next 26 weeks. It widens as the square root of the horizon.",
            "The changes show no autocorrelation, but their squares do, at the first few lags.",
        ],
        claims="""
        assert series.idxmin().year == 1985 and 0.5 < (latest - series.min()) / (series.iloc[0] - series.min()) < 1
        assert level_r1 > 0.95 and abs(step_r1) < limit and step_p > 0.05 and drift_ratio < 1
        assert square_r1 > limit and square_q > 23.2 and coverage > 0.9
        assert series.diff().std() < latest * sd and min(steps.iloc[-52:].std(), steps.iloc[-104:].std()) > sd
        """,
        attempts=[
            Attempt("a walk in the rate itself", _attempt("latest + either_way * series.diff().std() * np.sqrt(26)")),
            Attempt(
                "the volatility of two years",
                _attempt("latest * np.exp(either_way * ts.returns(series).iloc[-104:].std() * np.sqrt(26))"),
            ),
            Attempt("past changes", _attempt("latest * np.exp(ts.returns(series, lag=26).quantile([0.025, 0.975]))")),
            Attempt(
                "noise about the mean",
                _attempt("series.mean() + either_way * series.std()", process="noise"),
                faults=["Kind of process", "Middle of the interval"],
            ),
            Attempt(
                "one week's spread",
                _attempt("latest + either_way * series.diff().std()", independent=True),
                faults=["Independence", "Width of the interval"],
            ),
            Attempt(
                "standard deviations added",
                _attempt("latest * np.exp(either_way * ts.returns(series).std() * 26)"),
                faults=["Width of the interval"],
            ),
        ],
    )

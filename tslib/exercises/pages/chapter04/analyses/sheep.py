"""Sheep in Asia: design a fair comparison of methods, choose one, and say how wrong it may be."""

from collections.abc import Callable, Mapping
from functools import lru_cache, partial
from numbers import Real

import numpy as np
import pandas as pd

import tslib as ts
from tslib.exercises.kinds import Analysis, Attempt
from tslib.exercises.kinds.analysis import UnreviewableError
from tslib.exercises.registry import chapter
from tslib.exercises.reviews import any_method
from tslib.exercises.sections import Section
from tslib.exercises.twins import SEEDS, Twin, with_twins
from tslib.exercises.verdicts import Grade, Point
from tslib.explorers.pages.panels import shipped
from tslib.forecasting.comparison import Comparison

exercise = chapter("4")

_HORIZON = 7
_TOO_FEW_ORIGINS = 5
_ENOUGH_ORIGINS = 10
_ORIGINS_OF_THE_MODEL_ANSWER = 20
_KEYS = {"comparison", "fit", "rmse"}

# The error that is quoted, as a multiple of the least that a method has had at this horizon
_TOO_SMALL_AN_ERROR = 0.7
_TOO_LARGE_AN_ERROR = 3

# The rise that is forecast, as a multiple of the average rise over as many years
_FALLING = -0.1
_FLAT = 0.25
_RUNAWAY = 3


def _whole_record() -> pd.Series:
    return shipped("asia_sheep")


@lru_cache(maxsize=8)
def _error_of_the_line(load_record: Callable[[], pd.Series]) -> float:
    """Its RMSE at the full horizon, from a rolling origin."""
    series = load_record().iloc[:-_HORIZON]
    comparison = ts.compare({"line": ts.fit_trend}, series, h=_HORIZON, origins=_ORIGINS_OF_THE_MODEL_ANSWER)
    errors = comparison.forecasts.query(f"horizon == {_HORIZON}")["error"]
    return float(np.sqrt(np.mean(errors**2)))


def _read(series: pd.Series, answer: object) -> tuple[Comparison, ts.Fit, float]:
    """The three things that were asked for."""
    if not isinstance(answer, Mapping) or set(answer) != _KEYS:
        raise UnreviewableError('Hand in a dictionary with just the keys "comparison", "fit" and "rmse".')

    comparison = answer["comparison"]
    if not isinstance(comparison, Comparison):
        raise UnreviewableError('Under "comparison", put the result of `ts.compare` itself, and not its table.')
    values = comparison.series.to_numpy()
    is_on_the_series = len(values) == len(series) and any(
        np.allclose(values, scale) for scale in (series, np.log(series))
    )
    if not is_on_the_series:
        raise UnreviewableError("Give `ts.compare` the whole of `series` and nothing else. It makes the splits itself.")

    rmse = answer["rmse"]
    if not isinstance(rmse, Real) or isinstance(rmse, bool) or rmse <= 0 or not rmse < 1e100:
        raise UnreviewableError('Under "rmse", put one positive number, in millions of sheep.')
    return comparison, any_method.any_fit_of(series, answer["fit"], "a method such as `ts.fit_holt`"), float(rmse)


def _rivals(comparison: Comparison) -> Point:
    # A baseline is known by its forecasts, whatever the reader has called it.
    naive = []
    others = []
    for name, rows in comparison.forecasts.groupby("method", sort=False):
        last_values = comparison.series.loc[rows["origin"]].to_numpy()
        if np.allclose(rows["forecast"], last_values, rtol=1e-4):
            naive.append(name)
        else:
            others.append(name)

    evidence = f"Of the methods that you compared, {len(naive)} gave the naive forecast, and {len(others)} did not."
    grade: Grade = "good"
    if not naive:
        grade = "fault"
        evidence += " An error means little until it stands beside that of a rule which costs nothing. Add fit_naive."
    elif not others:
        grade = "fault"
        evidence += " Simple smoothing with α = 1 is the naive forecast. Add a method that can follow the growth."
    return Point("Baseline", grade, evidence, Section("4", "Baselines"))


def _origins(forecasts: pd.DataFrame) -> Point:
    count = forecasts["origin"].nunique()
    evidence = f"The number of origins in your comparison is {count}."
    grade: Grade = "good"
    if count < _ENOUGH_ORIGINS:
        grade = "fault" if count < _TOO_FEW_ORIGINS else "caution"
        evidence += " The winner then depends on where a few origins fall, above all beside a jump or a turn. Use more."
    return Point("Origins", grade, evidence, Section("4", "A rolling origin"))


def _horizon(forecasts: pd.DataFrame) -> Point:
    longest = int(forecasts["horizon"].max())
    evidence = f"Your comparison reaches the horizon {longest}, and the plan needs {_HORIZON}."
    grade: Grade = "good"
    if longest < _HORIZON:
        grade = "fault" if longest < _HORIZON / 2 else "caution"
        evidence += " The best method for next year need not be the best for the last year of the plan."
    return Point("Horizon", grade, evidence, Section("4", "A rolling origin"))


def _growth(series: pd.Series, fit: ts.Fit) -> Point:
    rise = fit.forecast(_HORIZON).mean.iloc[-1] - series.iloc[-1]
    usual = _HORIZON * series.diff().mean()
    evidence = (
        f"You forecast a change of {rise:+z.0f} million from 2000 to 2007. At the average rate since 1961 it would be "
        f"{usual:+.0f}."
    )
    grade: Grade = "good"
    if rise < _FALLING * usual:
        grade = "fault"
        evidence += " Your method lags behind the series, or has a slope left over from its start. Draw its forecasts."
    elif rise < _FLAT * usual:
        grade = "caution"
        evidence += " Flat forecasts of this series have mostly been too low. Look at the mean of your errors."
    elif rise > _RUNAWAY * usual:
        grade = "fault"
        evidence += " Nothing in the series supports so steep a rise. Use a simpler trend."
    return Point("Growth", grade, evidence, Section("4", "Bias and variance when the level moves"))


def _quoted_error(rmse: float, comparison: Comparison, reference: float) -> Point:
    by_horizon = comparison.by_horizon()
    least_of_yours = by_horizon.loc[_HORIZON].min() if _HORIZON in by_horizon.index else 0
    evidence = (
        f"You expect an error of about {rmse:.3g} million in 2007. Seven years ahead, from "
        f"{_ORIGINS_OF_THE_MODEL_ANSWER} origins, the best method that we tried had an RMSE of {reference:.1f}."
    )
    grade: Grade = "good"
    if rmse < _TOO_SMALL_AN_ERROR * reference:
        grade = "fault"
        evidence += " Yours promises too much. It must come from forecasts of unseen values, at that very horizon."
    elif rmse < _TOO_SMALL_AN_ERROR * least_of_yours:
        grade = "caution"
        evidence += (
            f" But no method in your own comparison did better than {least_of_yours:.1f} at that horizon, so your "
            "evidence does not support your figure."
        )
    elif rmse > _TOO_LARGE_AN_ERROR * reference:
        grade = "caution"
        evidence += " Yours is far larger. Check that it is a root mean square, and whether another method does better."
    return Point("Error to expect", grade, evidence, Section("4", "Judging forecasts"))


def _review(load_record: Callable[[], pd.Series], answer: object) -> list[Point]:
    """The review. The record ends with the years of the plan."""
    record = load_record()
    series = record.iloc[:-_HORIZON]
    comparison, fit, rmse = _read(series, answer)
    if comparison.forecasts.empty:
        raise UnreviewableError("Every method in the comparison failed. Its `failures` say why.")
    held_back = any_method.far_forecasts(
        fit,
        record.iloc[-_HORIZON:],
        ts.fit_naive(series),
        "The naive forecast",
        ts.fit_trend(series),
        Section("4", "A hold-out"),
    )
    return [
        _rivals(comparison),
        _origins(comparison.forecasts),
        _horizon(comparison.forecasts),
        _growth(series, fit),
        _quoted_error(rmse, comparison, _error_of_the_line(load_record)),
        held_back,
    ]


def _attempt(
    methods: str = '{"naive": ts.fit_naive, "Holt": ts.fit_holt}',
    design: str = "h=7, origins=15",
    fit: str = "ts.fit_holt(series)",
    rmse: str = 'comparison.by_horizon()["Holt"].iloc[-1]',
) -> str:
    """The code of an attempt, which by default is a sound case for Holt's method."""
    return f"""
    comparison = ts.compare({methods}, series, {design})
    answer = {{"comparison": comparison, "fit": {fit}, "rmse": {rmse}}}
    """


def _twin(rng: np.random.Generator) -> Twin:
    years = _whole_record().index
    first = rng.uniform(150, 600)
    growth = round(first * rng.uniform(0.018, 0.026), 1)
    swings = ts.ARMA([1.15, -0.35], sigma2=(1.1 * growth) ** 2).simulate(len(years), seed=rng).to_numpy()
    values = first + growth * np.arange(len(years)) + swings
    record = pd.Series(values.round(1), years, name="synthetic flock")
    two_rivals = '{"naive": ts.fit_naive, "line": ts.fit_trend}'

    return Twin(
        series=record.iloc[:-_HORIZON],
        review=partial(_review, lambda: record),
        setting="""`series` stands for the number of sheep in a region, in millions, in each year from 1961 to 2000. An
        agency is drawing up a plan that runs to 2007. It wants forecasts for those seven years, evidence that your
        method suits the job, and an honest idea of how wrong the last forecast may be. Any method of this chapter or
        the last may compete.""",
        truth=f"""The flock swings about a straight line that rises by {growth} million a year. A swing lasts for some
        years, but the flock always comes back to the line.""",
        solution="""**The test.** We compare the naive forecast, Holt's method and a least-squares line. Each is
        refitted at 20 origins, and forecasts seven years.

        **The result.** One year ahead, their RMSEs are <<naive_1:.1f>>, <<holt_1:.1f>> and <<line_1:.1f>>, so the line
        is not the best. Seven years ahead they are <<naive_7:.1f>>, <<holt_7:.1f>> and <<line_7:.1f>>, and it is. The
        plan looks far ahead, so we take the line. It forecasts <<last:.0f>> million for 2007.

        **The error to expect.** The regression claims a standard error of <<claimed:.1f>> for that year. But its
        formula is for independent errors, and the residuals have a correlation of <<r1:.2f>> at lag 1. So we quote the
        <<line_7:.1f>> million that the line had in the test. On so little evidence, Holt's method is a fair choice too,
        with its larger error.""",
        code="""
        methods = {"naive": ts.fit_naive, "Holt": ts.fit_holt, "line": ts.fit_trend}
        comparison = ts.compare(methods, series, h=7, origins=20)
        by_horizon = comparison.by_horizon()
        naive_1, holt_1, line_1 = by_horizon.loc[1]
        naive_7, holt_7, line_7 = by_horizon.loc[7]

        fit = ts.fit_trend(series)
        last, claimed = fit.forecast(7).to_frame().loc[2007, ["mean", "se"]]
        r1 = ts.acf(fit.residuals, 1)[1]
        answer = {"comparison": comparison, "fit": fit, "rmse": line_7}
        """,
        claims="""
        assert line_1 > min(naive_1, holt_1) and line_7 < min(naive_7, holt_7)
        assert claimed < line_7 and r1 > 0.5
        """,
        attempts=[
            Attempt("Holt's method", _attempt(two_rivals, "h=7, origins=5", rmse=f"{6 * growth}")),
            Attempt(
                "the error of one year ahead",
                _attempt(two_rivals, "h=1, origins=5", "ts.fit_trend(series)", f"{growth}"),
                faults=["Horizon", "Error to expect"],
            ),
        ],
    )


@exercise(varies=SEEDS)
@with_twins(_twin)
def sheep_for_a_plan() -> Analysis:
    return Analysis(
        title="Seven years of sheep",
        level="hard",
        statement="""`series` holds the number of sheep in Asia, in millions, in each year from 1961 to 2000. An agency
        is drawing up a plan that runs to 2007. It wants forecasts for those seven years, evidence that your method
        suits the job, and an honest idea of how wrong the last forecast may be. Any method of this chapter or the last
        may compete.

        Hand in a dictionary with three entries:

        - `"comparison"`: the result of the `ts.compare` on which you base your choice;
        - `"fit"`: the method that you choose, fitted to the whole of `series`;
        - `"rmse"`: the root mean squared error that you expect of the forecast for 2007, in millions.

        The review asks whether the comparison is a fair test for this purpose, whether the forecasts follow from the
        series, and whether the error that you quote can be believed. It then looks at what happened.""",
        load=lambda: _whole_record().iloc[:-_HORIZON],
        hand_in='a dictionary with "comparison", "fit" and "rmse"',
        review=partial(_review, _whole_record),
        hint="""Decide on the rivals, the horizon and the origins before you look at any result. Then read
        `by_horizon()` as well as the table. Compare the error that each method claims with the one that it had.""",
        solution=r"""**What the plot shows.** The flock grows by <<growth:.1f>> million a year on average, in long
        swings, with no season. It jumps by <<jump:.0f>> million in 1992. The series does not say whether that is a
        change in the sheep or in the counting, and we would ask the agency.

        **The test.** We compare the naive forecast, simple smoothing, Holt's method and a least-squares line. Each is
        refitted at 20 origins, from 1974 to 1993, and forecasts seven years. More origins would leave the first fits
        with very little data. A single hold-out would tell us mainly how each method reacts to the jump.

        **One year ahead**, the naive forecast has an RMSE of <<naive_1:.1f>>, Holt's method <<holt_1:.1f>>, and the
        line <<line_1:.1f>>. Simple smoothing estimates $\alpha$ at 1, so it is the naive forecast under another name.
        The line comes last, because it ignores where the series stands.

        **Seven years ahead**, the line comes first, with <<line_7:.1f>>. The naive forecast has <<naive_7:.1f>>, since
        it leaves out the growth: on average it is <<naive_bias:.0f>> too low. Holt's method has <<holt_7:.1f>>, and
        loses even to the baseline. It takes each swing for a new slope, and carries that on after the swing has turned.

        **The choice.** The plan looks far ahead, so we take the line. In 2000 it is within <<gap:.0f>> million of the
        data, so its weakness at short horizons matters little just now. It forecasts <<last:.0f>> million for 2007.
        Holt's method happens to agree, with <<holt_last:.0f>>.

        **The error to expect.** The regression claims a standard error of <<claimed:.1f>> for that year. But its
        residuals have a correlation of <<r1:.2f>> at lag 1, and in the test its 95% intervals held only
        <<coverage:.0%>> of the values. So we set its formula aside, and quote the <<line_7:.0f>> million that it
        actually had. Even that may be low. We chose the winner on those same errors, and the origins overlap so much
        that they hold only three or four separate stretches of seven years.

        **What else could be defended.** On so little evidence, Holt's method is a fair choice too, with its larger
        error. It would adapt if the growth changed for good, and the line would not.""",
        code="""
        methods = {
            "naive": ts.fit_naive,
            "simple smoothing": ts.fit_ses,
            "Holt": ts.fit_holt,
            "line": ts.fit_trend,
        }
        comparison = ts.compare(methods, series, h=7, origins=20)
        by_horizon = comparison.by_horizon()
        print(by_horizon.round(1))

        fit = ts.fit_trend(series)
        answer = {"comparison": comparison, "fit": fit, "rmse": by_horizon.loc[7, "line"]}

        fit.forecast(7).plot(last=40)
        comparison.plot()

        # The other figures of the report
        growth, jump = series.diff().mean(), series.diff().max()
        naive_1, _, holt_1, line_1 = by_horizon.loc[1]
        naive_7, _, holt_7, line_7 = by_horizon.loc[7]
        far = comparison.forecasts.query("horizon == 7")
        naive_bias = far.groupby("method")["error"].mean()["naive"]
        gap = np.ceil(abs(fit.residuals.iloc[-1]))
        last, claimed = fit.forecast(7).to_frame().loc[2007, ["mean", "se"]]
        holt_last = ts.fit_holt(series).forecast(7).mean[2007]
        r1 = ts.acf(fit.residuals, 1)[1]
        coverage = comparison.table.loc["line", "coverage"]
        """,
        figures=[
            "The series, and the forecasts of the line. The interval is the regression's own, which is too narrow.",
            "Above, the forecasts that were made seven years ahead. Below, the RMSE at each horizon.",
        ],
        claims="""
        assert series.diff().idxmax() == 1992 and (far["origin"].min(), far["origin"].max()) == (1974, 1993)
        assert naive_1 < holt_1 < line_1 and line_7 < naive_7 < holt_7 and naive_bias > 20
        assert np.allclose(by_horizon["naive"], by_horizon["simple smoothing"], rtol=1e-3)
        assert gap < 5 and abs(last - holt_last) < 10 and claimed < 0.7 * line_7 and r1 > 0.5 and coverage < 0.7
        """,
        attempts=[
            Attempt("Holt's method", _attempt()),
            Attempt(
                "the error that Holt's method claims", _attempt(rmse="ts.fit_holt(series).forecast(7).se.iloc[-1]")
            ),
            Attempt("the baseline, which beats Holt's method", _attempt(fit="ts.fit_ses(series)", rmse="53")),
            Attempt("a single hold-out", _attempt(design="h=7"), faults=["Origins"]),
            Attempt("one year ahead", _attempt(design="h=1, origins=20"), faults=["Horizon", "Error to expect"]),
            Attempt("no baseline", _attempt(methods='{"Holt": ts.fit_holt}'), faults=["Baseline"]),
            Attempt(
                "the error that the line claims",
                _attempt(fit="ts.fit_trend(series)", rmse="ts.fit_trend(series).forecast(7).se.iloc[-1]"),
                faults=["Error to expect"],
            ),
            Attempt("a long memory", _attempt(fit="ts.fit_ses(series, 0.2)"), faults=["Growth", "Values held back"]),
        ],
    )

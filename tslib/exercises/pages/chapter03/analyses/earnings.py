"""The earnings of Johnson & Johnson: adjust a series whose season changes."""

from functools import partial

import numpy as np
import pandas as pd

import tslib as ts
from tslib.exercises.kinds import Analysis, Attempt
from tslib.exercises.kinds.analysis import UnreviewableError
from tslib.exercises.registry import chapter
from tslib.exercises.reviews.modelling import FAULT_LEVEL, p_equals
from tslib.exercises.sections import Section
from tslib.exercises.twins import SEEDS, Twin, with_twins
from tslib.exercises.verdicts import Grade, Point
from tslib.explorers.pages.panels import shipped

exercise = chapter("3")

_STRETCHES = (("1960", "1966"), ("1967", "1973"), ("1974", "1980"))

# All these are shares of the level of the series.
_SWING_THAT_MATTERS = 0.05
_GAP_OF_A_CAUTION = 0.05
_GAP_OF_A_FAULT = 0.2
_GAP_OF_A_FAULT_IN_HOMEWORK = 0.08  # a classmate's earnings may well be within a fifth of one's own
_LEAST_IRREGULAR = 0.02  # indices that change every three years still leave nearly twice as much

_SPREAD_RATIO_OF_A_FAULT = 2.5
_R4_OF_OVERADJUSTMENT = -0.3


def _earnings() -> pd.Series:
    return shipped("johnson_johnson_earnings")


def _adjusted_series(earnings: pd.Series, answer: object) -> pd.Series:
    """The reader's values, on the dates of the earnings."""
    wanted = f"Hand in the adjusted earnings, in dollars, as a Series with a value for all {len(earnings)} quarters."
    values = getattr(answer, "adjusted", answer)  # a decomposition carries its adjusted series
    if not isinstance(values, pd.Series | np.ndarray | list | tuple):
        raise UnreviewableError(f"{wanted} Its type is {type(answer).__name__}.")
    if isinstance(values, pd.Series) and isinstance(values.index, pd.DatetimeIndex):
        values = values.sort_index()  # it may have been put together a quarter at a time
    try:
        adjusted = pd.Series(np.asarray(values, dtype=float), earnings.index)
    except (TypeError, ValueError, OverflowError) as error:
        raise UnreviewableError(wanted) from error

    if not np.isfinite(adjusted).all():
        raise UnreviewableError(f"{wanted} Yours has gaps. A moving average loses the ends, but an index does not.")
    if adjusted.abs().max() > 1000 * earnings.max() or adjusted.diff().std() < 1e-9:
        raise UnreviewableError(f"{wanted} Yours does not resemble the earnings. Draw the two together.")
    return adjusted


def _level(earnings: pd.Series, adjusted: pd.Series, gap_of_a_fault: float) -> Point:
    gaps = (adjusted.resample("YS").sum() / earnings.resample("YS").sum() - 1).abs()
    evidence = f"Your yearly totals differ from the recorded ones by at most {gaps.max():.1%}."
    grade: Grade = "good"
    if gaps.max() > _GAP_OF_A_CAUTION:
        grade = "fault" if gaps.max() > gap_of_a_fault else "caution"
        evidence += (
            " Adjustment should only move earnings between the quarters of a year. Keep the trend in, make the indices "
            "average 1, and come back from logarithms if you took them."
        )
    return Point("Level", grade, evidence, Section("3", "Seasonal adjustment"))


def _season(irregular: pd.Series) -> Point:
    findings = []
    seasonal_stretches = 0
    for first, last in _STRETCHES:
        stretch = irregular.loc[first:last]
        swing = np.ptp(stretch.groupby(np.arange(len(stretch)) % 4).mean())
        # Without any variation there is no season, and nothing to test.
        pvalue = ts.seasonal_anova(stretch.to_numpy(), 4).pvalue if swing > 1e-9 else 1.0
        findings.append(f"{swing:.0%} in {first}-{last} ({p_equals(pvalue)})")
        if pvalue < FAULT_LEVEL and swing > _SWING_THAT_MATTERS:
            seasonal_stretches += 1

    evidence = (
        "We take your series less its 2 × 4 average, as a share of the level, and test it for a season by analysis of "
        f"variance. The gap between the highest quarter and the lowest is {', '.join(findings)}."
    )
    grade: Grade = "good"
    if seasonal_stretches:
        grade = "fault" if seasonal_stretches > 1 else "caution"
        evidence += " A season is left. Draw each quarter's ratio to the trend against the year: is it constant?"
    return Point("Season left", grade, evidence, Section("3", "A season that evolves"))


def _form(irregular: pd.Series) -> Point:
    early, _, late = (irregular.loc[first:last].std() for first, last in _STRETCHES)
    evidence = (
        f"Your series moves about its 2 × 4 average with a standard deviation of {early:.1%} of the level in the first "
        f"seven years, and {late:.1%} in the last seven."
    )
    grade: Grade = "good"
    if early > _SPREAD_RATIO_OF_A_FAULT * max(late, _LEAST_IRREGULAR):
        grade = "fault"
        evidence += " A correction in dollars that suits the late years swamps the early ones. Work with ratios."
    return Point("Form of the season", grade, evidence, Section("3", "Additive or multiplicative?"))


def _news(irregular: pd.Series) -> Point:
    section = Section("3", "Seasonal adjustment")
    evidence = f"Over all the years, that standard deviation is {irregular.std():.1%}."
    if irregular.std() < _LEAST_IRREGULAR:
        evidence += " That is too smooth: you have taken out the remainder, where the news is. Remove only the season."
        return Point("News kept", "fault", evidence, section)

    r4 = ts.acf(irregular.to_numpy(), 4)[4]
    evidence += f" Those movements have a correlation of {r4:.2f} with the ones a year before."
    if r4 < _R4_OF_OVERADJUSTMENT:
        evidence += " So negative a value suggests that your indices follow the noise. Let them change more slowly."
        return Point("News kept", "caution", evidence, section)
    return Point("News kept", "good", evidence, section)


def _review(earnings: pd.Series, answer: object, gap_of_a_fault: float = _GAP_OF_A_FAULT) -> list[Point]:
    adjusted = _adjusted_series(earnings, answer)
    movements = adjusted - ts.moving_average(adjusted, 4)
    irregular = (movements / ts.moving_average(earnings, 4)).dropna()
    return [_level(earnings, adjusted, gap_of_a_fault), _season(irregular), _form(irregular), _news(irregular)]


_THREE_STRETCHES = """
stretches = [series[:"1966"], series["1967":"1973"], series["1974":]]
answer = pd.concat([ts.decompose(z, kind="multiplicative").adjusted for z in stretches])
"""


def _twin(rng: np.random.Generator) -> Twin:
    dates = _earnings().index
    growth = round(rng.uniform(0.12, 0.18), 3)
    noise_sd = 0.05

    # The season of the logarithm moves in a straight line, from its first pattern to its last.
    last_season = np.append(rng.permutation([0.13, 0.06, 0]), -0.19)
    first_season = np.append(rng.permutation([0.05, -0.05, -0.1]), 0.1)
    season = np.linspace(first_season, last_season, len(dates) // 4).ravel()

    line = rng.uniform(np.log(0.3), np.log(6)) + growth * np.arange(len(dates)) / 4
    values = np.exp(line + season + rng.normal(0, noise_sd, len(dates)))
    series = pd.Series(values.round(3), dates, name="synthetic earnings")
    return Twin(
        series=series,
        review=partial(_review, series, gap_of_a_fault=_GAP_OF_A_FAULT_IN_HOMEWORK),
        setting="""`series` stands for the quarterly earnings per share of a company, in dollars, from 1960 to 1980. A
        history of the company is to print them seasonally adjusted, so that any quarter, in any of those years, can be
        compared with its neighbours. In particular, earnings fell steeply in the last quarter of 1980. Was that bad
        news?""",
        truth=f"""The logarithm is a straight line that rises by {growth} a year, plus a season that changes steadily,
        plus independent noise with the standard deviation {noise_sd}. The fourth quarter starts as the best of the
        year, and ends as the worst. Nothing special happens in 1980.""",
        solution="""**Indices that move.** Earnings grow about <<growth:.0f>>-fold, and the swing within a year grows
        with them. So we work with the ratios of the data to their 2 × 4 average. Each quarter's ratio drifts over the
        years, so no fixed index can serve. We draw a lowess curve through the ratios of each quarter, scale the four
        indices of each year to average 1, and divide the data by them.

        **Conclusion.** Recorded earnings fell by <<recorded_fall:.0%>> in the last quarter of 1980. With fixed indices,
        a fall of <<fixed_fall:.0%>> remains. With moving indices the change is <<last_change:+z.0%>>, where the changes
        have the mean <<change_mean:+.0%>> and the standard deviation <<change_sd:.0%>>. So there is no sign of bad
        news. Decomposing three stretches separately could be defended too.""",
        code="""
        growth = series["1980"].sum() / series["1960"].sum()

        # A row for each year, and a smooth curve down each column
        ratios = pd.DataFrame((series / ts.moving_average(series, 4)).to_numpy().reshape(-1, 4))
        curves = ratios.apply(ts.lowess, fraction=0.5, iterations=0).ffill().bfill()
        indices = curves.div(curves.mean(axis="columns"), axis="index")
        answer = series / indices.to_numpy().ravel()

        changes = answer.pct_change()
        change_mean, change_sd, last_change = changes.mean(), changes.std(), changes.iloc[-1]
        recorded_fall = -series.pct_change().iloc[-1]
        fixed = ts.decompose(series, kind="multiplicative").adjusted
        fixed_fall = -fixed.pct_change().iloc[-1]
        """,
        claims="assert recorded_fall > 0.12 and fixed_fall > 0.03 and abs(last_change - change_mean) < 1.5 * change_sd",
        attempts=[
            Attempt("three stretches", _THREE_STRETCHES),
            Attempt("fixed indices", 'answer = ts.decompose(series, kind="multiplicative")', faults=["Season left"]),
            Attempt("a smooth curve", "answer = ts.lowess(series, 0.1)", faults=["News kept"]),
        ],
    )


@exercise(varies=SEEDS)
@with_twins(_twin)
def adjusted_earnings() -> Analysis:
    return Analysis(
        title="Twenty-one years of earnings, adjusted",
        level="hard",
        statement="""`series` holds the quarterly earnings per share of Johnson & Johnson, in dollars, from 1960 to
        1980. A history of the company is to print them seasonally adjusted, so that any quarter, in any of those years,
        can be compared with its neighbours. In particular, earnings fell steeply in the last quarter of 1980. Was that
        bad news?

        Hand in the adjusted earnings, in dollars, as a Series with a value for every quarter. The review checks that
        you have kept the level and the news, that the season has the right form, and that none of it is left in the
        early, the middle or the late years.""",
        load=lambda: _earnings().copy(),
        hand_in="the adjusted earnings, as a Series",
        review=lambda answer: _review(_earnings(), answer),
        hint="""Begin with `ts.decompose`, and then test your own result on a few years at a time. Divide the series by
        its 2 × 4 average, and draw the ratios of each quarter against the year.""",
        solution="""**What the plot shows.** Earnings grow about <<growth:.0f>>-fold, and the swing within a year grows
        with them. Morry's test puts the slope of swing on level at <<morry:.1f>> standard errors. So the season is
        multiplicative, and we work with the ratios of the data to their 2 × 4 average.

        **Fixed indices fail.** After the classical decomposition, an analysis of variance on the whole remainder finds
        no season (p = <<p_whole:.2f>>). It could hardly do otherwise, since the indices were chosen to make the
        quarters equal on average. On the last seven years alone, the same test gives p = <<p_late:.4f>>. The first
        figure shows why. The third quarter has lost its lead, and the first has risen from below the trend to above
        it. The fourth recovered until the late 1960s, and then sank again.

        **Indices that move.** In place of one mean for each quarter, we draw a lowess curve through its ratios. A span
        of one half, or about ten years, can follow the fourth quarter's arch, and still rests each index on several
        years. The two quarters at each end have no ratio, and borrow the value of the nearest year. We then scale
        the four indices of each year to average 1, and divide the data by them.

        **Checks.** In each of three stretches of seven years, the test for a season now gives a p-value of at least
        <<p_least:.2f>>. The curves were fitted to these same values, so that is a check for gross faults only. The
        yearly totals are within <<gap:.1%>> of the recorded ones. The adjusted series is still rough, as it should be:
        its quarterly changes have a standard deviation of <<change_sd:.1%>>.

        **Conclusion.** Recorded earnings fell by <<recorded_fall:.0%>> in the last quarter of 1980. With fixed indices,
        a fall of <<fixed_fall:.0%>> remains. But fourth quarters had been weakening for years, and with moving indices
        the change is <<last_change:+.0%>>, against an average of <<change_mean:+.0%>>. So there is no sign of bad news.
        The figure is provisional, though: indices are least certain at the end of a series, and later data would
        revise this one.

        **What else could be defended.** Decomposing three stretches separately also works, at the price of a jump in
        the indices where two stretches meet. It leaves a small fall in the last quarter, which shows how much that
        figure depends on the method.""",
        code="""
        from tslib import plots


        def season_pvalue(adjusted, first="1960", last="1980"):
            remainder = (adjusted / ts.moving_average(adjusted, 4)).dropna()
            return ts.seasonal_anova(remainder[first:last]).pvalue


        growth = series["1980"].sum() / series["1960"].sum()
        morry = ts.morry_test(series).statistic
        fixed = ts.decompose(series, kind="multiplicative").adjusted
        p_whole = season_pvalue(fixed)
        p_late = season_pvalue(fixed, "1974")

        # A row for each year, and a smooth curve down each column
        ratios = (series / ts.moving_average(series, 4)).to_numpy().reshape(-1, 4)
        ratios = pd.DataFrame(ratios, range(1960, 1981), ["Q1", "Q2", "Q3", "Q4"])
        curves = ratios.apply(ts.lowess, fraction=0.5, iterations=0)
        curves = curves.ffill().bfill()  # the ends have no ratio
        indices = curves.div(curves.mean(axis="columns"), axis="index")
        answer = series / indices.to_numpy().ravel()

        for ax, quarter in zip(plots.grid(2, 2, height=4.4, sharey=True), ratios):
            ax.plot(ratios[quarter], ".", color="grey")
            ax.plot(indices[quarter])
            ax.set(title=quarter, xticks=[1960, 1970, 1980])
        both = {"recorded": np.log(series), "adjusted": np.log(answer)}
        plots.series(both, ylabel="log of earnings per share")

        stretches = [("1960", "1966"), ("1967", "1973"), ("1974", "1980")]
        p_least = min(season_pvalue(answer, *stretch) for stretch in stretches)
        gap = (answer.resample("YS").sum() / series.resample("YS").sum() - 1).abs().max()

        changes = answer.pct_change()
        change_mean, change_sd, last_change = changes.mean(), changes.std(), changes.iloc[-1]
        recorded_fall = -series.pct_change().iloc[-1]
        fixed_fall = -fixed.pct_change().iloc[-1]
        """,
        figures=[
            "Each quarter's ratio to the trend, by year, with the moving index drawn through it.",
            "The logarithm of the earnings, as recorded and adjusted. The zigzag has gone, and the noise remains.",
        ],
        claims="""
        assert morry > 3 and p_whole > 0.5 and p_late < 0.01 and p_least > 0.2 and gap < 0.03
        assert indices.loc[1960].idxmax() == "Q3" != indices.loc[1980].idxmax()
        assert indices.loc[1960, "Q1"] < 1 < indices.loc[1980, "Q1"] and 1965 < indices["Q4"].idxmax() < 1970
        assert recorded_fall > fixed_fall > 0 and abs(last_change - change_mean) < change_sd
        late = ts.decompose(series["1974":], kind="multiplicative").adjusted
        assert -0.06 < late.pct_change().iloc[-1] < 0
        """,
        attempts=[
            Attempt("three stretches", _THREE_STRETCHES),
            Attempt(
                "two stretches of the logarithm",
                """
                stretches = [series[:"1970"], series["1971":]]
                answer = np.exp(pd.concat([ts.decompose(np.log(z)).adjusted for z in stretches]))
                """,
            ),
            Attempt("fixed indices", 'answer = ts.decompose(series, kind="multiplicative")', faults=["Season left"]),
            Attempt(
                "fixed constants",
                "answer = ts.decompose(series).adjusted",
                faults=["Season left", "Form of the season"],
            ),
            Attempt("a smooth curve", "answer = ts.lowess(series, 0.1)", faults=["News kept"]),
        ],
    )

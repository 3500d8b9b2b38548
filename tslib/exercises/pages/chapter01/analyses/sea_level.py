"""An open analysis of chapter 1: a forecasting rule of the reader's own, tried at every origin."""

from collections.abc import Callable
from functools import cache, partial

import numpy as np
import pandas as pd

import tslib as ts
from tslib.exercises.kinds import Analysis, Attempt
from tslib.exercises.kinds.analysis import UnreviewableError
from tslib.exercises.registry import chapter
from tslib.exercises.sections import Section
from tslib.exercises.twins import SEEDS, Twin, with_twins
from tslib.exercises.verdicts import Grade, Point

exercise = chapter("1")

_FIRST_YEAR_FORECAST = 1910
_LAST_YEAR_SHOWN = 1993
_LARGEST_FORECAST = 1e6  # in inches; anything larger is a slip, and its square could overflow

# For each measure: the size that earns a caution, and the size that is a fault.
_MEAN_ERROR_AS_A_SHARE_OF_THE_RISE = (0.5, 0.75)
_RMSE_AS_A_MULTIPLE_OF_THE_NAIVE = (0.999, 1.15)  # to equal the naive forecast is not to improve on it
_RMSE_HELD_BACK_AS_A_MULTIPLE = (1.1, 1.5)  # twenty years are a noisy judge
_CORRELATION_OF_NEIGHBOURS = (0.25, 0.5)


@cache
def _whole_record() -> pd.Series:
    return ts.datasets.load("global_sea_level")


def _shown() -> pd.Series:
    return _whole_record().loc[:_LAST_YEAR_SHOWN]


def _forecast(rule: Callable[..., object], record: pd.Series, year: int) -> float:
    """What the rule makes of the years before this one."""
    past = record.loc[: year - 1].copy()
    try:
        forecast = rule(past)
    except Exception as error:  # the reader's own error is part of the feedback
        raise UnreviewableError(
            f"Given the years up to {year - 1}, your rule raised `{type(error).__name__}`. It receives a Series "
            f"indexed by year, whose latest value is `past.iloc[-1]`. Try it on `series.loc[:{year - 1}]`, and use no "
            "other data."
        ) from error
    if isinstance(forecast, pd.Series | np.ndarray | np.generic) and forecast.size == 1:
        forecast = forecast.item()
    if not isinstance(forecast, int | float) or not abs(forecast) <= _LARGEST_FORECAST:  # as NaN is not
        raise UnreviewableError(
            f"Given the years up to {year - 1}, your rule did not return a level. It must return one number, in inches."
        )
    return float(forecast)


def _rmse(errors: pd.Series) -> float:
    return float(np.sqrt((errors**2).mean()))


def _grade(size: float, limits: tuple[float, float]) -> Grade:
    caution, fault = limits
    if size > fault:
        return "fault"
    if size > caution:
        return "caution"
    return "good"


def _mean_error(errors: pd.Series, rises: pd.Series) -> Point:
    grade = _grade(abs(errors.mean()) / rises.mean(), _MEAN_ERROR_AS_A_SHARE_OF_THE_RISE)
    evidence = (
        f"From {_FIRST_YEAR_FORECAST} to {_LAST_YEAR_SHOWN} your mean error is {errors.mean():.3f} inches, while the "
        f"sea rose by {rises.mean():.3f} a year."
    )
    if grade != "good" and errors.mean() > 0:
        evidence += " Your forecasts run too low. Allow for the rise since the dates of the values that you use."
    if grade != "good" and errors.mean() < 0:
        evidence += " Your forecasts run too high. Check that you have not counted the rise twice."
    return Point("Mean error", grade, evidence, Section("1", "Differences"))


def _size_of_the_errors(errors: pd.Series, rises: pd.Series) -> Point:
    grade = _grade(_rmse(errors) / _rmse(rises), _RMSE_AS_A_MULTIPLE_OF_THE_NAIVE)
    evidence = (
        f"Over the same years your RMSE is {_rmse(errors):.3f} inches. The naive forecast has {_rmse(rises):.3f}."
    )
    if grade != "good":
        evidence += (
            " A rule should do better than that. Start from the latest values, since the level wanders, and take the "
            "rate of rise from many years, since one year's change is mostly noise."
        )
    return Point("Size of the errors", grade, evidence, Section("1", "Forecasts"))


def _pattern_in_the_errors(errors: pd.Series) -> Point:
    section = Section("1", "Too many differences")
    if np.isclose(errors.std(), 0):
        evidence = "Your errors do not vary at all, so the rule has seen the future. Let it use only its argument."
        return Point("Pattern in the errors", "fault", evidence, section)

    correlation = errors.autocorr()
    grade = _grade(abs(correlation), _CORRELATION_OF_NEIGHBOURS)
    evidence = f"Neighbouring errors have the correlation {correlation:.2f}."
    if grade == "good":
        evidence += " So one error says little about the next."
    elif correlation < 0:
        evidence += " They zigzag: the rule takes each year's noise for a lasting change. Trust the latest value less."
    else:
        evidence += " They come in runs: the rule is slow to follow the level. Give the latest values more weight."
    return Point("Pattern in the errors", grade, evidence, section)


def _years_held_back(errors: pd.Series, rises: pd.Series, earlier_rise: float) -> Point:
    grade = _grade(_rmse(errors) / _rmse(rises), _RMSE_HELD_BACK_AS_A_MULTIPLE)
    evidence = (
        f"In the {len(errors)} years after {_LAST_YEAR_SHOWN}, which you have not seen, your RMSE is "
        f"{_rmse(errors):.3f} inches and your mean error {errors.mean():.3f}. The naive forecast has the RMSE "
        f"{_rmse(rises):.3f}."
    )
    if grade != "good":
        evidence += (
            f" The sea rose by {rises.mean():.3f} a year in that time, and by {earlier_rise:.3f} before. Ask how "
            "quickly your rule can notice a change."
        )
    return Point("Years held back", grade, evidence, Section("1", "Forecasts"))


def _review(record: pd.Series, answer: object) -> list[Point]:
    if not callable(answer):
        raise UnreviewableError("Hand in the function itself, as in `answer = rule`, without calling it.")
    actual = record.loc[_FIRST_YEAR_FORECAST:]
    errors = actual - [_forecast(answer, record, year) for year in actual.index]
    rises = ts.difference(record).loc[actual.index]  # which are the errors of the naive forecast

    shown = actual.index <= _LAST_YEAR_SHOWN
    return [
        _mean_error(errors[shown], rises[shown]),
        _size_of_the_errors(errors[shown], rises[shown]),
        _pattern_in_the_errors(errors[shown]),
        _years_held_back(errors[~shown], rises[~shown], rises[shown].mean()),
    ]


def _rule(forecast: str) -> str:
    """The code of a rule that returns this expression."""
    return f"def answer(past):\n    return {forecast}\n\nassert np.isfinite(answer(series))"


def _twin(rng: np.random.Generator) -> Twin:
    years = _whole_record().index
    rise = round(rng.uniform(0.04, 0.12), 3)
    later_rise = round(rise * rng.uniform(1.3, 1.8), 3)
    step_sd = round(rise * rng.uniform(1.3, 1.9), 2)
    noise_sd = round(step_sd * rng.uniform(0.8, 1.2), 2)

    steps = np.where(years <= _LAST_YEAR_SHOWN, rise, later_rise) + rng.normal(0, step_sd, len(years))
    levels = steps.cumsum() + rng.normal(0, noise_sd, len(years))
    record = pd.Series((levels - levels[0]).round(3), years, name="synthetic sea level")
    return Twin(
        series=record.loc[:_LAST_YEAR_SHOWN],
        review=partial(_review, record),
        setting="""`series` stands for the yearly mean level of a sea from 1880 to 1993, in inches above that of 1880.
        An agency publishes a forecast of next year's level every year. It wants a rule that is simple enough to
        explain, and that improves on repeating the latest value.""",
        truth=f"""The level takes a random step each year, with the mean {rise} and the standard deviation {step_sd}
        inches. After 1993 the mean is {later_rise}. Each reading also has an error of its own, with the standard
        deviation {noise_sd}.""",
        solution="""**The naive forecast.** Its errors are the first differences, and its RMSE from 1910 is
        <<naive_rmse:.3f>>. The differences have the mean <<rise:.3f>>, so it runs too low. Neighbouring differences
        have the correlation <<zigzag:.2f>>, so a jump is partly undone in the next year.

        **The rule.** We average the last two values, which holds less noise than the last alone. That average belongs
        half a year before the latest date, so we add one and a half times the average yearly rise. The RMSE falls to
        <<rule_rmse:.3f>>. The latest value plus the average rise can be defended too.""",
        code="""
        def answer(past):
            return past.iloc[-2:].mean() + 1.5 * past.diff().mean()


        actual = series.loc[1910:]
        errors = actual - [answer(series.loc[: year - 1]) for year in actual.index]
        rule_rmse = np.sqrt(np.mean(errors**2))

        changes = ts.difference(series)
        naive_rmse = np.sqrt(np.mean(changes.loc[1910:] ** 2))
        rise, zigzag = changes.mean(), changes.corr(changes.shift())
        """,
        claims="assert rise > 0 and zigzag < -0.2 and rule_rmse < 0.97 * naive_rmse",
        attempts=[
            Attempt("the average rise", _rule("past.iloc[-1] + past.diff().mean()")),
            Attempt("the naive forecast", _rule("past.iloc[-1]"), faults=["Mean error"]),
            Attempt("the latest change", _rule("2 * past.iloc[-1] - past.iloc[-2]"), faults=["Size of the errors"]),
        ],
    )


@exercise(varies=SEEDS)
@with_twins(_twin)
def a_rule_for_the_sea() -> Analysis:
    return Analysis(
        title="A rule for the sea",
        statement="""`series` holds the yearly mean level of the world's seas from 1880 to 1993, in inches above that of
        1880. An agency publishes a forecast of next year's level every year. It wants a rule that is simple enough to
        explain, and that improves on repeating the latest value.

        Study the series and its differences, invent some rules, and compare them. Hand in the best as a function. It
        takes one argument, a Series of all the values up to some year, and returns one number, the forecast for the
        next year. It must use no other data, and will always be given at least 30 values.

        The review tries your rule on every year from 1910. It looks at the mean of the errors, at their size, and for a
        pattern in them. It then tries the rule on the twenty years after 1993.""",
        load=_shown,
        hand_in="a function from the past values to a forecast",
        review=lambda answer: _review(_whole_record(), answer),
        hint="""The errors of the naive forecast are the first differences. What do their mean and the correlation of
        their neighbours say that it gets wrong? Mend one thing at a time. In your function, `past.iloc[-1]` is the
        latest value, and `past.diff().mean()` is the average change so far.""",
        solution="""**What the plot shows.** The level rises throughout, along a path that is not quite straight, with
        small jumps from year to year. The jumps do not grow with the level, so no transformation is needed. A logarithm
        would make no sense in any case: the zero is arbitrary, and some values are negative.

        **The differences.** The first differences look stationary, and a second difference raises the standard
        deviation from <<sd_first:.2f>> to <<sd_second:.2f>> inches. So we work with the first. They are also the errors
        of the naive forecast, which has an RMSE of <<naive_rmse:.3f>> from 1910. They show two things that it gets
        wrong.

        **The first mend.** The differences have the mean <<rise:.3f>>, so the naive forecast runs too low. Adding the
        average rise so far brings the RMSE to <<rising_rmse:.3f>>. The rise must come from many years. If we add only
        the latest change, the errors are the second differences, and the RMSE is <<latest_rmse:.3f>>.

        **The second mend.** Neighbouring differences have the correlation <<zigzag:.2f>>: a jump is partly undone in
        the next year. That is how a wandering level looks through noise. So we start from the average of the last two
        values, which holds less noise. That average belongs half a year before the latest date, so we add one and a
        half years of rise. The RMSE is now <<rule_rmse:.3f>>.

        **The checks.** The errors of this rule have the mean <<mean_error:.3f>>, and their neighbours have the
        correlation <<left:.2f>>. Both faults have largely gone. Every forecast used only the values before it, but we
        chose the rule after seeing all these years, so its RMSE flatters it a little.

        **For the agency.** Average the last two years, and add one and a half times the average yearly rise. For 1994
        that gives <<next_year:.2f>> inches. The gain on the naive forecast is only <<gain:.0%>>, because most of one
        year's change is noise that no rule can foresee.

        **What else can be defended.** The latest value plus the average rise is nearly as good, and simpler. Taking the
        rise from the last few decades lets the rule follow a change of pace. A straight line through the whole record
        is far worse, with an RMSE of <<line_rmse:.3f>>: the level leaves the line for decades at a time.""",
        code="""
        from tslib import plots


        def rule(past):
            return past.iloc[-2:].mean() + 1.5 * past.diff().mean()


        def line(past):
            slope, intercept = np.polyfit(past.index, past, 1)
            return intercept + slope * (past.index[-1] + 1)


        rules = {
            "naive": lambda past: past.iloc[-1],
            "plus the average rise": lambda past: past.iloc[-1] + past.diff().mean(),
            "plus the latest change": lambda past: 2 * past.iloc[-1] - past.iloc[-2],
            "a line through it all": line,
            "our rule": rule,
        }

        # Try each rule at every origin, on the values up to that origin only.
        actual = series.loc[1910:]
        errors = pd.DataFrame()
        for name, each in rules.items():
            errors[name] = actual - [each(series.loc[: year - 1]) for year in actual.index]
        rmse = np.sqrt((errors**2).mean())
        print(rmse.round(3).to_string())
        naive_rmse, rising_rmse, latest_rmse, line_rmse, rule_rmse = rmse

        changes = ts.difference(series)
        rise, zigzag = changes.mean(), changes.corr(changes.shift())
        sd_first, sd_second = changes.std(), ts.difference(changes).std()
        ours = errors["our rule"]
        mean_error, left = ours.mean(), ours.corr(ours.shift())
        gain = 1 - rule_rmse / naive_rmse
        next_year = rule(series)
        answer = rule

        plots.panels({"Sea level": series, "Its differences": changes}, 2, ylabel="inches")
        compared = {"Errors of a line": errors["a line through it all"], "Of our rule": ours}
        plots.panels(compared, 2, ylabel="inches")
        """,
        figures=[
            "The level of the sea, and its first differences, which vary around a mean a little above zero.",
            "The errors of two rules. Those of a straight line come in long runs, and those of our rule do not.",
        ],
        claims="""
        assert series.min() < 0 and changes.iloc[-40:].std() < changes.iloc[:40].std() and sd_second > 1.4 * sd_first
        assert rule_rmse < rising_rmse < naive_rmse < min(latest_rmse, line_rmse) and line_rmse > 1.4 * rule_rmse
        assert zigzag < -0.2 and abs(left) < 0.15 and abs(mean_error) < 0.3 * rise and 0 < gain < 0.15
        assert errors["a line through it all"].autocorr() > 0.6
        """,
        attempts=[
            Attempt("the average rise", _rule("past.iloc[-1] + past.diff().mean()")),
            Attempt("the rise of twenty years", _rule("past.iloc[-1] + past.diff().iloc[-20:].mean()")),
            Attempt("three years averaged", _rule("past.iloc[-3:].mean() + 2 * past.diff().mean()")),
            Attempt("the naive forecast", _rule("past.iloc[-1]"), faults=["Mean error"]),
            Attempt(
                "the mean so far",
                _rule("past.mean()"),
                faults=["Mean error", "Size of the errors", "Pattern in the errors", "Years held back"],
            ),
            Attempt(
                "the latest change",
                _rule("2 * past.iloc[-1] - past.iloc[-2]"),
                faults=["Size of the errors", "Pattern in the errors"],
            ),
        ],
    )

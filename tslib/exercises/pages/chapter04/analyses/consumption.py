"""British consumption: choose a method of smoothing and its constants, from the one-step errors."""

from functools import partial

import numpy as np
import pandas as pd
from scipy import stats

import tslib as ts
from tslib.basics.types import Floats
from tslib.exercises.kinds import Analysis, Attempt, Decision, Workbench
from tslib.exercises.registry import chapter
from tslib.exercises.reviews import any_method, holding_back, panels
from tslib.exercises.reviews.modelling import CAUTION_LEVEL, p_equals
from tslib.exercises.sections import Section
from tslib.exercises.twins import SEEDS, Twin, with_twins
from tslib.exercises.verdicts import Grade, Point
from tslib.explorers.pages.panels import correlogram_panel, shipped
from tslib.explorers.scene import Panel

exercise = chapter("4")

_QUARTERS_HELD_BACK = 20

# Every method is judged on the same last 25 years, which leaves out the errors of its start.
_ERRORS_JUDGED = 100
_FEWEST_ERRORS = 60

# Smoothing is seldom exactly right, so a correlation is a fault only if using it would cut the MSE by a fifth.
_CORRELATION_OF_A_CAUTION = 0.25
_CORRELATION_OF_A_FAULT = 0.45

# The mean of the errors, in standard errors
_BIAS_OF_A_CAUTION = 2
_BIAS_OF_A_FAULT = 3


def _consumption() -> pd.Series:
    return shipped("uk_nondurables").iloc[:-_QUARTERS_HELD_BACK]


def _grade(value: float, caution: float, fault: float) -> Grade:
    if abs(value) > fault:
        return "fault"
    if abs(value) > caution:
        return "caution"
    return "good"


def _slope(errors: Floats) -> Point:
    t_ratio = errors.mean() / stats.sem(errors)
    evidence = (
        f"Of your last {len(errors)} one-step errors, {np.mean(errors > 0):.0%} are positive. Their mean is "
        f"{t_ratio:z.1f} standard errors from zero."
    )
    grade = _grade(t_ratio, _BIAS_OF_A_CAUTION, _BIAS_OF_A_FAULT)
    if grade != "good":
        evidence += " The forecasts do not keep pace with the growth. They need a slope, and one that can be learnt."
    return Point("Slope", grade, evidence, Section("4", "Holt's method"))


def _season(r: pd.Series) -> Point:
    evidence = f"The errors have a correlation of {r[4]:z.2f} with those of a year before."
    grade = _grade(r[4], _CORRELATION_OF_A_CAUTION, _CORRELATION_OF_A_FAULT)
    if grade != "good" and r[4] > 0:
        evidence += (
            " The same quarters are missed in the same way, year after year. Give the method seasonal factors, and let "
            "them learn: each takes the share γ(1 − α) of an error."
        )
    if grade != "good" and r[4] < 0:
        evidence += " The seasonal factors follow the noise. Let them learn more slowly."
    return Point("Season", grade, evidence, Section("4", "Holt-Winters"))


def _level(r: pd.Series) -> Point:
    evidence = f"The errors have a correlation of {r[1]:z.2f} with those of the quarter before."
    grade = _grade(r[1], _CORRELATION_OF_A_CAUTION, _CORRELATION_OF_A_FAULT)
    if grade != "good" and r[1] > 0:
        evidence += " Surprises last, and your level takes in too little of them. Raise α, or have it estimated."
    if grade != "good" and r[1] < 0:
        evidence += " The level chases movements that do not last. They may be noise, or a season that is left out."
    return Point("Level", grade, evidence, Section("4", "Simple exponential smoothing"))


def _spread(errors: Floats) -> Point:
    early, _, late = np.array_split(errors, 3)
    pvalue = float(stats.levene(early, late).pvalue)
    evidence = (
        "Measured as your intervals measure them, the last third of these errors has a standard deviation "
        f"{late.std() / early.std():.2f} times that of the first third ({p_equals(pvalue)} by a test of equal spreads)."
    )
    grade: Grade = "good"
    if pvalue < CAUTION_LEVEL and late.std() > early.std():
        grade = "caution"
        evidence += (
            " An interval from all the errors is then too narrow today. If you have not yet, try the multiplicative "
            "form, which takes each error as a share of its forecast."
        )
    return Point("Size of the errors", grade, evidence, Section("4", "Intervals and updating"))


def _model(series: pd.Series) -> ts.Fit:
    return ts.fit_holt_winters(series, kind="multiplicative")


def _review(record: pd.Series, answer: object) -> list[Point]:
    """The review. ``record`` ends with the quarters that are held back."""
    series = record.iloc[:-_QUARTERS_HELD_BACK]
    fit = any_method.any_fit_of(series, answer, "a method such as `ts.fit_holt_winters`")
    errors = any_method.noise_of(fit, _FEWEST_ERRORS)[-_ERRORS_JUDGED:]
    r = ts.acf(errors, 4)
    held_back = record.iloc[-_QUARTERS_HELD_BACK:]
    baseline = ts.fit_seasonal_naive(series)
    return [
        _slope(errors),
        _season(r),
        _level(r),
        _spread(errors),
        holding_back.forecast_errors(fit, held_back, baseline, _model(series), one_step=True),
    ]


def _code(season: str, slope: bool, alpha: float | None, gamma: float | None) -> str:
    if season != "none":
        beta = None if slope else 0  # the slope starts at zero, and then stays there
        call = (
            f'ts.fit_holt_winters(\n        series, kind="{season}", alpha={alpha}, beta={beta}, gamma={gamma}\n    )'
        )
    elif slope:
        call = f"ts.fit_holt(series, alpha={alpha})"
    else:
        call = f"ts.fit_ses(series, alpha={alpha})"
    return f"""
    # A constant that is None, or is left out, is estimated.
    answer = {call}

    errors = answer.residuals["1959":]  # the same dates for every method
    baseline = ts.fit_seasonal_naive(series).residuals["1959":]
    print(answer.name)
    print(answer.params.drop("sigma2").round(2).to_string())
    print(f"One-step RMSE from 1959: {{np.sqrt(np.mean(errors**2)):.0f}}")
    print(f"That of the seasonal naive forecast: {{np.sqrt(np.mean(baseline**2)):.0f}}")
    print(f"Mean error: {{errors.mean():.0f}}, with standard error {{errors.sem():.0f}}")
    print(f"Errors that are positive: {{np.mean(errors > 0):.0%}}")
    """


def _panels(series: pd.Series, answer: ts.Fit, **decisions: object) -> list[Panel]:
    errors = answer.residuals.iloc[-_ERRORS_JUDGED:]
    return [
        panels.fitted_panel(answer, "consumption"),
        panels.series_panel("One-step errors", errors, "error", wide=False),
        correlogram_panel("ACF of the errors", ts.acf(errors, 12), len(errors)),
    ]


def _twin(rng: np.random.Generator) -> Twin:
    dates = shipped("uk_nondurables").index
    alpha = round(rng.uniform(0.45, 0.7), 2)
    beta = 0.02
    gamma = round(rng.uniform(0.6, 0.9), 2)
    sd = 0.01

    level = rng.uniform(15_000, 40_000)
    slope = level * rng.uniform(0.008, 0.012)
    factors = 1 + rng.uniform(0.9, 1.5) * np.array([-0.055, -0.005, 0.005, 0.055])
    values = []
    for t, error in enumerate(rng.normal(0, sd, len(dates))):
        quarter = t % 4
        value = (level + slope) * factors[quarter] * (1 + error)
        new_level = alpha * value / factors[quarter] + (1 - alpha) * (level + slope)
        slope = beta * (new_level - level) + (1 - beta) * slope
        factors[quarter] = gamma * value / new_level + (1 - gamma) * factors[quarter]
        level = new_level
        values.append(value)

    record = pd.Series(np.round(values), dates, name="synthetic consumption")
    return Twin(
        series=record.iloc[:-_QUARTERS_HELD_BACK],
        review=partial(_review, record),
        setting="""`series` stands for a country's quarterly consumption of non-durable goods, at constant prices, from
        1955 to 1983. A forecasting office wants a method that it can run for the next five years without you. Each
        quarter it will feed in the new value, keep your constants, and publish a forecast of the next quarter with its
        interval.""",
        truth=rf"""Each value is the forecast of multiplicative Holt-Winters, with $\alpha = {alpha}$, $\beta = {beta}$
        and $\gamma = {gamma}$, plus an independent error whose standard deviation is {sd:.0%} of that forecast.""",
        solution=r"""**The method.** Consumption grows <<growth:.1f>>-fold, and has a season. Morry's test puts the
        slope of the swing on the level at <<morry:.1f>> standard errors. So we take a level, a slope and multiplicative
        factors. Least squares gives $\alpha$ = <<alpha:.2f>>, $\beta$ = <<beta:.2f>> and $\gamma$ = <<gamma:.2f>>.

        **Checks.** From 1959 the one-step RMSE is <<rmse:.0f>>, where the seasonal naive forecast has
        <<baseline:.0f>>. The relative errors have a correlation of <<r1:z.2f>> at lag 1 and <<r4:z.2f>> at lag 4, both
        inside the band of ±0.20.

        **Conclusion.** The forecast for the first quarter of 1984 is <<first:.0f>>, give or take <<reach:.1%>>. The
        additive form on the logarithm could be defended too.""",
        code="""
        growth = series["1983"].sum() / series["1955"].sum()
        morry = ts.morry_test(series).statistic

        answer = ts.fit_holt_winters(series, kind="multiplicative")
        alpha, beta, gamma = answer.params[["alpha", "beta", "gamma"]]
        rmse = np.sqrt(np.mean(answer.residuals["1959":] ** 2))
        baseline = np.sqrt(np.mean(ts.fit_seasonal_naive(series).residuals["1959":] ** 2))
        r1, r4 = ts.acf((answer.residuals / answer.fitted)["1959":], 4)[[1, 4]]

        first = answer.forecast(1).mean.iloc[0]
        reach = 1.96 * np.sqrt(answer.params["sigma2"])
        """,
        claims="assert growth > 1.5 and morry > 2 and rmse < baseline and max(abs(r1), abs(r4)) < 0.195",
        attempts=[
            Attempt("additive on the logarithm", 'answer = ts.fit_holt_winters(np.log(series), kind="additive")'),
            Attempt("no slope", "answer = ts.fit_holt_winters(series, beta=0)", faults=["Slope"]),
            Attempt("factors that never learn", "answer = ts.fit_holt_winters(series, gamma=0)", faults=["Season"]),
        ],
    )


@exercise(varies=SEEDS)
@with_twins(_twin)
def next_quarters_consumption() -> Analysis:
    return Analysis(
        title="One quarter ahead, for five years",
        statement="""`series` holds the quarterly consumption of non-durable goods in the United Kingdom, at 1985
        prices, from 1955 to 1983. A forecasting office wants a method that it can run for the next five years without
        you. Each quarter it will feed in the new value, keep your constants, and publish a forecast of the next quarter
        with its interval.

        Choose the method and its constants, and hand in the fit. The review looks at your one-step errors from 1959 on:
        their mean, their correlation with those of a quarter and a year before, and whether they keep one size. It then
        runs your method through 1984 to 1988, beside a baseline.""",
        load=_consumption,
        hand_in="a fit, such as one from ts.fit_ses, ts.fit_holt or ts.fit_holt_winters",
        review=lambda answer: _review(shipped("uk_nondurables"), answer),
        hint="""List what the plot shows, and give the method a part for each. Then read the one-step errors. A mean
        above zero, a correlation at lag 1 and a correlation at lag 4 each point to a different constant.""",
        solution=r"""**What the plot shows.** Consumption nearly doubles, with a pause in the middle of the 1970s and
        another after 1979. It peaks in every fourth quarter, and the swing grows with the level: Morry's test puts that
        slope at <<morry:.1f>> standard errors. So we expect to need a level, a slope and multiplicative factors.

        **The candidates.** We compare one-step errors on the same dates, from 1959, when the starts have worn off. The
        seasonal naive forecast has an RMSE of <<baseline:.0f>>. Simple smoothing has <<simple:.0f>> and Holt's method
        <<holt:.0f>>, so without a season we cannot even match the baseline. Holt-Winters has <<additive:.0f>> in the
        additive form, and <<multiplicative:.0f>> in the multiplicative. These errors are in-sample, but three constants
        cannot flatter a hundred errors by much.

        **The form.** The RMSE cannot choose between the two forms, because additive factors that learn quickly can grow
        with the series too. The intervals decide. From the first third of those dates to the last, the standard
        deviation of the additive errors is multiplied by <<additive_growth:.1f>>, and that of the relative errors by
        only <<relative_growth:.1f>>. We take the multiplicative form.

        **The constants.** Least squares gives $\alpha$ = <<alpha:.2f>>, $\beta$ = <<beta:.2f>> and $\gamma$ =
        <<gamma:.2f>>. Most of a surprise is a lasting change in the level, and the slope learns slowly. The last
        constant looks extreme, but a factor gets only what the level leaves, which is the share
        $\gamma(1 - \alpha)$ = <<share:.2f>> of an error. Small as $\beta$ is, we need it: with no slope,
        <<positive:.0%>> of the errors are positive.

        **Checks.** The relative errors have a correlation of <<r1:.2f>> at lag 1, and <<r4:.2f>> at lag 4, beside a
        band of ±0.20. Lags 5 and 11 are just outside it, so the errors are not quite white noise. But using a
        correlation $r$ lowers the mean squared error by only about $r^2$, which is <<gain:.0%>> for the largest.
        The 95% intervals held <<coverage:.0%>> of the values.

        **Conclusion.** Use multiplicative Holt-Winters with these constants. Its forecast for the first quarter of 1984
        is <<first:.0f>>, give or take <<reach:.1%>>. The office should watch for a run of errors of one sign. That
        would mean that growth has changed, which so small a $\beta$ will be slow to learn.

        **What else could be defended.** The additive form forecasts about as well, and on the logarithm it also has
        errors of one size. Round constants near these lose little.""",
        code="""
        from tslib import plots


        def rmse(fit):
            return np.sqrt(np.mean(fit.residuals["1959":] ** 2))


        def growth_of_spread(errors):
            early, _, late = np.array_split(errors["1959":].to_numpy(), 3)
            return late.std() / early.std()


        plots.series(series, "Consumption of non-durable goods", ylabel="1985 prices")
        morry = ts.morry_test(series).statistic

        answer = ts.fit_holt_winters(series, kind="multiplicative")
        additive_fit = ts.fit_holt_winters(series, kind="additive")
        baseline = rmse(ts.fit_seasonal_naive(series))
        simple, holt = rmse(ts.fit_ses(series)), rmse(ts.fit_holt(series))
        additive, multiplicative = rmse(additive_fit), rmse(answer)

        relative = (answer.residuals / answer.fitted)["1959":]
        additive_growth = growth_of_spread(additive_fit.residuals)
        relative_growth = growth_of_spread(relative)

        alpha, beta, gamma = answer.params[["alpha", "beta", "gamma"]]
        share = gamma * (1 - alpha)
        no_slope = ts.fit_holt_winters(series, beta=0)
        positive = np.mean(no_slope.residuals["1959":] > 0)

        r1, r4 = ts.acf(relative, 4)[[1, 4]]
        gain = (ts.acf(relative, 12).iloc[1:] ** 2).max()
        reach = 1.96 * np.sqrt(answer.params["sigma2"])
        coverage = np.mean(relative.abs() < reach)
        first = answer.forecast(1).mean.iloc[0]

        left, right = plots.grid(1, 2)
        plots.series(100 * relative, "Relative errors", ylabel="per cent", ax=left)
        plots.correlogram(relative, 12, "Their ACF", ax=right)
        """,
        figures=[
            "Quarterly consumption. It has a trend whose slope changes, and a season that grows with it.",
            "The one-step errors of multiplicative Holt-Winters, as shares of their forecasts, and their ACF.",
        ],
        claims="""
        assert 1.7 < series["1983"].sum() / series["1955"].sum() < 2 and morry > 3
        assert (series.to_numpy().reshape(-1, 4).argmax(axis=1) == 3).all()
        assert min(simple, holt) > baseline > 2 * multiplicative and abs(additive / multiplicative - 1) < 0.02
        assert additive_growth > 1.5 and relative_growth < 1.3
        assert alpha > 0.5 and beta < 0.1 and gamma > 0.9 and positive > 0.65
        assert [lag for lag in range(1, 13) if abs(ts.acf(relative, 12)[lag]) > 0.2] == [5, 11]
        assert gain < 0.06 and len(relative) == 100 and coverage > 0.9
        assert growth_of_spread(ts.fit_holt_winters(np.log(series), kind="additive").residuals) < 1.3
        assert rmse(ts.fit_holt_winters(series, alpha=0.6, beta=0.1, gamma=0.8)) < 1.05 * multiplicative
        """,
        attempts=[
            Attempt("the additive form", 'answer = ts.fit_holt_winters(series, kind="additive")'),
            Attempt("additive on the logarithm", 'answer = ts.fit_holt_winters(np.log(series), kind="additive")'),
            Attempt("the better start", 'answer = ts.fit_holt_winters(series.to_numpy(), 4, start="yearly_means")'),
            Attempt("round constants", "answer = ts.fit_holt_winters(series, alpha=0.5, beta=0.1, gamma=0.5)"),
            Attempt("a model of chapter 10", 'answer = ts.fit_arima(series, (0, 1, 1), (0, 1, 1), transform="log")'),
            Attempt("no slope", "answer = ts.fit_holt_winters(series, beta=0)", faults=["Slope"]),
            Attempt("factors that never learn", "answer = ts.fit_holt_winters(series, gamma=0)", faults=["Season"]),
            Attempt(
                "a fixed line and fixed constants",
                "answer = ts.fit_trend(series, seasonal=True)",
                faults=["Season", "Level", "Values held back"],
            ),
        ],
        workbench=Workbench(
            decisions={
                "season": Decision(
                    "Season", {"none": "none", "additive": "additive", "multiplicative": "multiplicative"}
                ),
                "slope": Decision("Slope", {"none": False, "smoothed, with β estimated": True}),
                "alpha": Decision("α, for the level", {"0.1": 0.1, "0.3": 0.3, "0.6": 0.6, "estimated": None}),
                "gamma": Decision("γ, if there is a season", {"0": 0, "0.5": 0.5, "estimated": None}),
            },
            code=_code,
            panels=_panels,
        ),
    )

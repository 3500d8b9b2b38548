"""An open analysis of chapter 13: gas, with six quarters lost. Its review is in ``reviews.gas``."""

from functools import partial

import numpy as np
import pandas as pd

import tslib as ts
from tslib.basics import scales
from tslib.basics.types import Floats
from tslib.exercises.kinds import Analysis, Attempt, Decision, Workbench
from tslib.exercises.registry import chapter
from tslib.exercises.reviews import gas, structural
from tslib.exercises.twins import SEEDS, Twin, with_twins
from tslib.explorers.pages.panels import correlogram_panel, forecast_layers
from tslib.explorers.scene import Panel, horizontal, layer

exercise = chapter("13")

# The standard deviations of the disturbances, in the logarithm of a synthetic series
_SLOPE_SD = 0.002
_SEASONAL_SD = 0.02
_IRREGULAR_SD = 0.03


def _code_for_the_gas(scale: list[str], trend: list[str], season: list[str]) -> str:
    arguments = ",\n        ".join(["series", *trend, *season, *scale])
    return f"""
    answer = ts.fit_structural(
        {arguments},
    )
    print(answer.name)
    print(answer.params.to_string(float_format="{{:.3g}}".format))
    print(f"AIC {{answer.aic:.1f}}. Compare it only with fits on the same scale, that agree")
    print("in having a slope or none, and in having a season or none.")
    print(f"Ljung-Box p-value at 12 lags: {{ts.ljung_box_test(answer, 12).pvalue:.3f}}")
    """


def _panels_of_the_gas(series: pd.Series, answer: ts.StructuralFit, **decisions: object) -> list[Panel]:
    data_and_fit = [
        layer("line", series, label="data"),
        layer("dots", gas.smoothed_signal(answer, series.index)[series.isna()], role="other", label="smoothed"),
        *forecast_layers(answer.forecast(gas.QUARTERS_HELD_BACK)),
    ]
    on_its_scale = [
        layer("thin", scales.forward(series, answer.power), label="data"),
        layer("line", answer.smoothed.mean["level"], role="theory", label="level"),
    ]
    shocks = structural.standardised_innovations(answer)
    return [
        Panel("The series, the filled gap and the forecasts", "year", "million therms", data_and_fit, wide=True),
        Panel("The smoothed level, on the model's scale", "year", "value", on_its_scale, wide=True),
        Panel("Standardised innovations", "year", "innovation", [horizontal(0), layer("stems", shocks)]),
        correlogram_panel("Their ACF", ts.acf(shocks.to_numpy(), gas.LAGS), len(shocks)),
    ]


def _smooth_trend(n: int, rng: np.random.Generator) -> Floats:
    """A level whose slope is a random walk. The first slope is chosen so that the series grows about sixfold."""
    time = np.linspace(0, 1, n)
    bends = rng.normal(0, _SLOPE_SD, n).cumsum().cumsum()
    return np.asarray(bends + (rng.uniform(1.6, 2.1) - bends[-1]) * time)


def _drifting_season(n: int, rng: np.random.Generator) -> Floats:
    """The trigonometric seasonal of period 4: three waves, whose amplitudes are random walks."""
    t = np.arange(n)
    waves = np.array([np.cos(np.pi * t / 2), np.sin(np.pi * t / 2), np.cos(np.pi * t)])
    first_amplitudes = np.array([[0.5], [0.0], [0.0]])  # which put the peak in the first quarter
    amplitudes = first_amplitudes + rng.normal(0, _SEASONAL_SD, (3, n)).cumsum(axis=1)
    return np.asarray((amplitudes * waves).sum(axis=0))


def _twin(rng: np.random.Generator) -> Twin:
    dates = gas.united_kingdom().whole.index
    n = len(dates)
    logs = _smooth_trend(n, rng) + _drifting_season(n, rng) + rng.normal(0, _IRREGULAR_SD, n)
    whole = pd.Series(rng.uniform(80, 250) * np.exp(logs), dates, name="synthetic consumption").round(1)
    gap = int(rng.integers(44, 76))
    record = gas.Record(whole, first=dates[gap], last=dates[gap + 5])

    return Twin(
        series=record.series,
        review=partial(gas.review, record),
        setting=f"""`series` stands for the quarterly consumption of gas in a country, in millions of therms, from 1960
        to 1984. We have blanked the six quarters that begin in {record.first:%B %Y}. A planner wants that gap filled,
        and forecasts with intervals for 1985 and 1986.""",
        truth=f"""The logarithm is a smooth trend, a trigonometric seasonal and an irregular. The disturbances of the
        slope have the standard deviation {_SLOPE_SD}, those of the season {_SEASONAL_SD}, and the irregular
        {_IRREGULAR_SD}.""",
        solution="""**The scale.** Consumption is <<growth:.1f>> times as large in 1984 as in 1960, and the seasonal
        swing grows with it. So we take logarithms.

        **The model.** We need a trend with a slope, and a season, and we let both drift. A smooth trend, which holds
        `var_level` at zero, is enough. The estimated standard deviations are <<slope_sd:.4f>> for the slope,
        <<seasonal_sd:.3f>> for the season and <<irregular_sd:.3f>> for the irregular. Holding the pattern fixed raises
        the AIC by <<fixed_excess:.0f>>, so it clearly drifts. The Ljung-Box test at 12 lags has p = <<pvalue:.2f>>.

        **The answer.** The smoother takes the level from the two edges of the gap, and the pattern from the years round
        it. It fills the six quarters with <<filled>> million therms. The forecast for the first quarter of 1986 is
        <<winter:.0f>>, with a 95% interval from <<lower:.0f>> to <<upper:.0f>>.

        **What else can be defended.** A free `var_level`, or the dummy seasonal, if the innovations pass their
        test.""",
        code="""
        growth = series["1984"].sum() / series["1960"].sum()

        options = {"transform": "log", "var_level": 0}
        answer = ts.fit_structural(series, "linear", "trigonometric", **options)
        fixed = ts.fit_structural(series, "linear", "trigonometric", var_seasonal=0, **options)
        fixed_excess = fixed.aic - answer.aic
        slope_sd, seasonal_sd, irregular_sd = np.sqrt(answer.params[["var_slope", "var_seasonal", "var_irregular"]])
        pvalue = ts.ljung_box_test(answer, 12).pvalue

        signal = np.exp(answer.smoothed.mean["signal"])
        filled = ", ".join(f"{value:.0f}" for value in signal[series.isna()])
        ahead = answer.forecast(8).to_frame()
        winter, lower, upper = ahead.loc["1986-01-01", ["mean", "lower", "upper"]]
        """,
        claims="""
        assert growth > 3 and slope_sd > 0 and fixed_excess > 20 and pvalue > 0.05
        assert np.ptp(series["1984"]) > 2 * np.ptp(series["1960"])
        """,
        attempts=[Attempt("the raw scale", 'answer = ts.fit_structural(series, "linear", "dummy")', faults=["Scale"])],
    )


@exercise(varies=SEEDS)
@with_twins(_twin)
def gas_with_a_gap() -> Analysis:
    return Analysis(
        title="Gas, with six quarters lost",
        statement="""`series` holds the quarterly consumption of gas in the United Kingdom, in millions of therms, from
        1960 to 1984. We have blanked the six quarters from July 1975 to December 1976. A planner wants that gap filled,
        and forecasts with intervals for 1985 and 1986.

        Build one structural model for both jobs, and hand in the fit. The review looks at its scale, its trend, its
        season and its standardised innovations. It then compares the smoothed signal with the blanked values, and the
        forecasts with what happened.""",
        load=lambda: gas.united_kingdom().series,
        hand_in="a fit from ts.fit_structural",
        review=lambda answer: gas.review(gas.united_kingdom(), answer),
        hint="""Plot the series and its logarithm. For each part, ask whether it is there, and then whether it changes.
        Start with every variance free, and see which are estimated as zero.""",
        solution="""**What the plot shows.** Consumption grows, fastest in the 1970s, and it peaks in every winter. The
        seasonal swing grows even faster than the level. So we need a trend with a slope, and a season, and both may
        have to drift.

        **The scale.** On the raw scale, the standardised innovations of a basic structural model have
        <<raw_ratio:.1f>> times the standard deviation in the last eight years that they have in the first eight. On
        logarithms the ratio is <<log_ratio:.1f>>. We take logarithms, which remove most of that growth. The AICs of the
        two fits cannot settle this, since they describe different numbers.

        **The trend.** With every variance free, that of the level is estimated as zero, and that of the slope is not.
        This is a smooth trend, so we hold `var_level` at zero. A fixed drift has the same diffuse states, so its AIC is
        comparable: <<drift_aic:.1f>> against our <<aic:.1f>>. The smoothed growth reaches <<fastest:.0%>> a year, and
        has slowed to <<latest:.0%>> by 1984.

        **The season.** Holding the pattern fixed raises the AIC to <<fixed_aic:.1f>>, so it clearly drifts, even on
        logarithms. The highest quarter is <<first_swing:.1f>> times the lowest in 1960, and <<last_swing:.1f>> times
        in 1984. Much of the change comes in the early 1970s. The dummy seasonal has an AIC of <<dummy_aic:.1f>>, so
        there is nothing to choose between the two forms.

        **The checks.** The Ljung-Box test at 12 lags has p = <<pvalue:.2f>>. The largest standardised innovation is
        <<largest:.1f>> in size, in <<year_of_largest>>, when the pattern changed faster than a model of small steps
        expects. That episode inflates the variances, so the intervals are probably on the wide side for quiet years.

        **The answer.** The smoother takes the level from the two edges of the gap, and the pattern from the years round
        it. It puts the first quarter of 1976 at <<lost_winter:.0f>> million therms. The forecast for the first quarter
        of 1986 is <<winter:.0f>>, with a 95% interval from <<lower:.0f>> to <<upper:.0f>>.

        **What else can be defended.** The dummy seasonal, a free `var_level` and the square root all give similar
        results. A fixed drift fits the past less well, though it happens to forecast these two years better.""",
        code="""
        def fit(seasonal="trigonometric", transform="log", **held):
            return ts.fit_structural(series, "linear", seasonal, transform=transform, **held)


        def innovations(model):
            return model.residuals / np.sqrt(model.variances)


        def late_over_early(model):
            return innovations(model)["1977":].std() / innovations(model)[:"1967"].std()


        free = fit()
        raw_ratio = late_over_early(fit(transform=None))
        log_ratio = late_over_early(free)

        answer = fit(var_level=0)
        print(answer)
        aic = answer.aic
        drift_aic = fit(var_slope=0).aic
        fixed_aic = fit(var_level=0, var_seasonal=0).aic
        dummy_aic = fit("dummy", var_level=0).aic

        parts = answer.smoothed.mean
        growth = np.exp(4 * parts["slope"]) - 1
        fastest = growth.max()
        latest = growth.iloc[-1]
        first_swing = np.exp(np.ptp(parts["seasonal"]["1960"]))
        last_swing = np.exp(np.ptp(parts["seasonal"]["1984"]))

        pvalue = ts.ljung_box_test(answer, 12).pvalue
        largest = innovations(answer).abs().max()
        year_of_largest = innovations(answer).abs().idxmax().year

        filled = np.exp(parts["signal"])[series.isna()]
        lost_winter = filled["1976-01-01"]
        ahead = answer.forecast(8)
        winter = ahead.mean["1986-01-01"]
        lower = ahead.lower["1986-01-01"]
        upper = ahead.upper["1986-01-01"]

        answer.smoothed.plot(["level", "seasonal"], data=np.log(series), ylabel="logs")
        ax = ahead.plot(last=60)
        ax.plot(filled, "o", color="C2", label="smoothed")
        ax.legend()
        """,
        figures=[
            "The smoothed level and seasonal part of the logarithm. The seasonal swing widens in the early 1970s.",
            "The series from 1970, with the gap filled by the smoother, and the forecasts with their 95% interval.",
        ],
        claims="""
        assert raw_ratio > 2 and 0.6 < log_ratio < raw_ratio / 3
        assert free.params["var_level"] == 0 < free.params["var_slope"]
        assert aic + 4 < drift_aic and aic + 50 < fixed_aic and abs(dummy_aic - aic) < 2
        assert 1970 <= growth.idxmax().year < 1980 and latest < fastest and last_swing > first_swing
        swings = parts["seasonal"].groupby(parts.index.year).agg(np.ptp)
        assert swings[1974] - swings[1969] > (swings[1984] - swings[1960]) / 3
        assert pvalue > 0.05 and year_of_largest in (1970, 1971)
        later = ts.datasets.load("uk_gas_consumption")["1985":]
        assert ((fit(var_slope=0).forecast(8).mean - later) ** 2).mean() < ((ahead.mean - later) ** 2).mean()
        """,
        attempts=[
            Attempt("a dummy seasonal", 'answer = ts.fit_structural(series, "linear", "dummy", transform="log")'),
            Attempt("the square root", 'answer = ts.fit_structural(series, "linear", "trigonometric", transform=0.5)'),
            Attempt(
                "a fixed drift", 'answer = ts.fit_structural(series, "linear", "dummy", transform="log", var_slope=0)'
            ),
            Attempt(
                "no dates",
                'answer = ts.fit_structural(series.to_numpy(), "linear", "dummy", period=4, transform="log")',
            ),
            Attempt("the raw scale", 'answer = ts.fit_structural(series, "linear", "dummy")', faults=["Scale"]),
            Attempt(
                "no slope",
                'answer = ts.fit_structural(series, "level", "dummy", transform="log")',
                faults=["Trend", "Innovations"],
            ),
            Attempt(
                "a fixed season",
                'answer = ts.fit_structural(series, "linear", "dummy", transform="log", var_seasonal=0)',
                faults=["Season", "Innovations", "Values held back"],
            ),
        ],
        workbench=Workbench(
            decisions={
                "scale": Decision(
                    "Scale", {"as it is": [], "square root": ["transform=0.5"], "logarithm": ['transform="log"']}
                ),
                "trend": Decision(
                    "Trend",
                    {
                        "local level": ['"level"'],
                        "straight line": ['"linear"', "var_level=0", "var_slope=0"],
                        "random walk with drift": ['"linear"', "var_slope=0"],
                        "local linear trend": ['"linear"'],
                    },
                ),
                "season": Decision(
                    "Season",
                    {
                        "none": [],
                        "fixed": ['seasonal="dummy"', "var_seasonal=0"],
                        "drifting, dummy": ['seasonal="dummy"'],
                        "drifting, trigonometric": ['seasonal="trigonometric"'],
                    },
                ),
            },
            code=_code_for_the_gas,
            panels=_panels_of_the_gas,
        ),
    )

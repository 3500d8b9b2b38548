"""An open analysis of chapter 10: half a century of beer."""

from functools import cache

import numpy as np
import pandas as pd

import tslib as ts
from tslib.exercises.kinds import Analysis, Attempt
from tslib.exercises.pages.chapter10.analyses import seasonal_points
from tslib.exercises.pages.seasonal_paths import path_without_a_slope
from tslib.exercises.registry import chapter
from tslib.exercises.reviews import modelling
from tslib.exercises.reviews.handing_in import fit_of
from tslib.exercises.twins import SEEDS, Twin, with_twins
from tslib.exercises.variation import grid
from tslib.exercises.verdicts import Point

exercise = chapter("10")


_QUARTERS_HELD_BACK = 12

# A synthetic series: its length, the standard deviation of its shocks, and the pattern that its logarithm starts from
_QUARTERS_GIVEN = 200
_SIGMA = 0.015
_PATTERN = (0.0, -0.12, -0.06, 0.18)

# The logarithm is to rise by so much in all, which makes the season and the noise visibly grow with the level.
_RISES = (1.0, 2.0)

# For each ordinary part (p, q), the choices for its coefficients.
_ORDINARY_PARTS = {
    (0, 1): [grid(0.5, 0.75)],
    (1, 0): [grid(-0.7, -0.5)],
    (0, 2): [grid(0.85, 1.0), grid(-0.5, -0.4)],
    (2, 0): [grid(-0.8, -0.65), grid(-0.55, -0.45)],
}


@cache
def _all_the_beer() -> pd.Series:
    return ts.datasets.load("australia_beer_production")


def _beer() -> pd.Series:
    return _all_the_beer().iloc[:-_QUARTERS_HELD_BACK]


@cache
def _model_of_the_beer() -> ts.ARIMAFit:
    return ts.fit_arima(_beer(), order=(0, 1, 2), seasonal=(0, 1, 1), transform="log")


def _review_of_quarters(answer: object, held_back: pd.Series, model_answer: ts.ARIMAFit) -> list[Point]:
    """The review of a fit to the quarterly series that ``model_answer`` was fitted to."""
    fit = fit_of(model_answer.series, answer, ts.ARIMAFit, "`ts.fit_arima`")
    why = "The seasonal difference removes the pattern. The rate of growth also changes, which needs d = 1 or AR terms."
    return [
        modelling.transformation(fit),
        seasonal_points.season_and_differences(fit, why),
        seasonal_points.telling_lags(fit, [1, 2, 3, 4]),
        modelling.residuals(fit, lags=16),
        modelling.parameters(fit, lean=model_answer),
        seasonal_points.held_back_errors(fit, held_back, model_answer),
    ]


def _review_of_the_beer(answer: object) -> list[Point]:
    return _review_of_quarters(answer, _all_the_beer().iloc[-_QUARTERS_HELD_BACK:], _model_of_the_beer())


def _twin(rng: np.random.Generator) -> Twin:
    p, q = list(_ORDINARY_PARTS)[rng.integers(len(_ORDINARY_PARTS))]
    order = (p, 1, q)
    coefficients = [float(rng.choice(choices)) for choices in _ORDINARY_PARTS[p, q]]
    seasonal_theta = round(rng.uniform(0.55, 0.75), 2)
    process = ts.SARIMA(
        phi=coefficients[:p], d=1, theta=coefficients[p:], D=1, Theta=[seasonal_theta], period=4, sigma2=_SIGMA**2
    )
    n = _QUARTERS_GIVEN + _QUARTERS_HELD_BACK
    logs = np.linspace(0, rng.uniform(*_RISES), n) + np.resize(_PATTERN, n) + path_without_a_slope(process, n, rng)
    dates = pd.date_range("1970", periods=n, freq="QS")
    record = pd.Series(rng.uniform(200, 400) * np.exp(logs), dates, name="synthetic production").round(2)
    series = record.iloc[:_QUARTERS_GIVEN]

    symbol = r"\phi" if p else r"\theta"
    ordinary = ", ".join(f"${symbol}_{lag} = {value:g}$" for lag, value in enumerate(coefficients, start=1))
    model_answer = cache(lambda: ts.fit_arima(series, order, (0, 1, 1), transform="log"))
    return Twin(
        series=series,
        review=lambda answer: _review_of_quarters(answer, record.iloc[_QUARTERS_GIVEN:], model_answer()),
        setting="""`series` stands for the quarterly production of beer in a country, in megalitres, from 1970 to 2019.
        Suppose that a maker of bottles wants forecasts for the next three years. It also asks whether the seasonal
        pattern of past decades is still a guide to the coming peaks.""",
        hint="""Look at the size of the irregular movements, where the series is low and where it is high, before you
        difference. With quarters, the short lags and the satellites run together, so the first correlogram is hard to
        read. Fit a simple model, and let its residuals tell you what it lacks.""",
        truth=rf"""The logarithm is a SARIMA{order}(0, 1, 1), with {ordinary} and $\Theta = {seasonal_theta}$, and
        shocks of standard deviation {_SIGMA}.""",
        solution=r"""**The scale.** The highest year's production is <<growth:.1f>> times the lowest year's. On the
        original scale, our final model's residuals are <<spread:.1f>> times as large in the highest third of the series
        as in the lowest. We take logarithms, so that the season and the noise are shares of the level.

        **The differences.** The seasonal difference of the logarithm is the growth on the year. Its averages over
        five years run from <<slowest:z.1%>> to <<fastest:.1%>>. To let the rate of growth wander, we take an ordinary
        difference too, and no constant.

        **The orders.** The ACF then has <<r1:.2f>> at lag 1, <<r2:.2f>> at lag 2 and <<r4:.2f>> at lag 4. The
        satellites of lag 4 overlap the short lags, so we keep a seasonal MA term, and compare four small ordinary
        parts. The output lists them. The lowest AICc is that of the <<best>>.

        **The fit.** We go on with the true orders. Their fit has an AICc that is <<excess:.1f>> above the lowest, and
        its residuals have p = <<pvalue:.2f>> in the Ljung-Box test with 16 lags.

        **Does the pattern drift?** Yes. The estimate of $\Theta$ is <<Theta:.2f>>, which is <<distance:.1f>> standard
        errors below 1. The latest year has a weight of <<weight:.0%>> in the pattern, and the last ten years together
        have <<decade:.0%>>. So the earlier decades are hardly a guide at all.

        **The conclusion.** The highest forecast for 2020 is for quarter <<quarter>>, at <<peak:.0f>> megalitres, with a
        95% interval from <<peak_lower:.0f>> to <<peak_upper:.0f>>.

        **What else was defensible.** Any of the listed models whose residuals pass, and whose AICc is within a few
        units of the lowest. Two hundred values cannot always tell an AR part from an MA part.""",
        code=f"""
        years = series.groupby(series.index.year).sum()
        growth = years.max() / years.min()

        on_the_year = ts.difference(np.log(series), lag=4)
        slowest, fastest = on_the_year.rolling(20).mean().agg(["min", "max"])
        both = ts.difference(on_the_year)
        r1, r2, r4 = ts.acf(both, 4)[[1, 2, 4]]

        fits = {{}}
        for order in [(0, 1, 1), (1, 1, 0), (0, 1, 2), (2, 1, 0)]:
            fit = ts.fit_arima(series, order, (0, 1, 1), transform="log")
            p = ts.ljung_box_test(fit, 16).pvalue
            print(f"{{fit.name}}: AICc {{fit.aicc:.1f}}, Ljung-Box p = {{p:.3f}}")
            fits[order] = fit
        lowest = min(fits.values(), key=lambda fit: fit.aicc)
        best = lowest.name

        answer = fits[{order}]
        excess = answer.aicc - lowest.aicc
        pvalue = ts.ljung_box_test(answer, 16).pvalue

        # The same model without logarithms, to see how its errors grow with the level
        raw = ts.fit_arima(series, {order}, (0, 1, 1))
        sizes = raw.residuals.groupby(pd.qcut(raw.fitted, 3, labels=False)).std()
        spread = sizes.iloc[-1] / sizes.iloc[0]

        Theta = answer.params["Theta1"]
        distance = (1 - Theta) / answer.stderr["Theta1"]
        weight = 1 - Theta
        decade = 1 - Theta**10

        forecast = answer.forecast(12)
        date = forecast.mean.iloc[:4].idxmax()
        quarter = date.quarter
        peak = forecast.mean[date]
        peak_lower = forecast.lower[date]
        peak_upper = forecast.upper[date]
        """,
        claims="assert spread > 1.5 and distance > 3 and decade > 0.9 and excess < 4 and pvalue > 0.05",
        attempts=[
            Attempt("no logarithm", f"answer = ts.fit_arima(series, {order}, (0, 1, 1))", faults=["Transformation"]),
            Attempt(
                "differences alone",
                'answer = ts.fit_arima(series, (0, 1, 0), (0, 1, 0), transform="log")',
                faults=["Short and seasonal lags", "Residuals"],
            ),
        ],
    )


@exercise(varies=SEEDS)
@with_twins(_twin)
def half_a_century_of_beer() -> Analysis:
    return Analysis(
        title="Half a century of beer",
        statement="""`series` holds the quarterly production of beer in Australia, in megalitres, from the first quarter
        of 1956 to the second of 2007. Suppose that a maker of bottles wants forecasts for the next three years. It also
        asks whether the seasonal pattern of past decades is still a guide to the coming peaks.

        Build a model for the whole series, and hand in the fit. The review looks at your transformation, at how you
        treat the season and the level, at what is left in the residuals, and at needless coefficients. It then compares
        your forecasts with the next twelve quarters, which are held back. Compare your view of the pattern with the
        model answer's.""",
        load=_beer,
        hand_in="a fit from ts.fit_arima",
        review=_review_of_the_beer,
        hint="""Look at the size of the irregular movements, early and late, before you difference. With quarters, the
        short lags and the satellites run together, so the first correlogram is hard to read. Fit a simple model, and
        let its residuals tell you what it lacks.""",
        solution=r"""**The plot.** Production nearly doubles by the middle of the 1970s, levels off, and then sinks
        slowly. It peaks in the fourth quarter, at the start of the southern summer. On the original scale, our final
        model's residuals are <<spread:.1f>> times as large in the highest third of the series as in the lowest. So we
        take logarithms.

        **The differences.** The seasonal difference is the growth on the year. It averages <<early:.1%>> up to 1974 and
        <<late:z.1%>> after that, so it has no fixed mean, and the KPSS test rejects stationarity. We take an ordinary
        difference too, and no constant.

        **A first model.** The ACF then has <<r1:.2f>> at lag 1 and <<r4:.2f>> at lag 4, with positive satellites at 3
        and 5. That suggests the airline model. There is one warning: its $\rho_1$ cannot go below $-0.5$. Its residuals
        do fail the Ljung-Box test at the 5% level, with 16 lags (p = <<first_pvalue:.3f>>). They have <<left1:.2f>> at
        lag 1, so it is the ordinary part that is too short.

        **The revision.** A second MA term lowers AICc by <<gain:.0f>>, and an AR term in its place by <<ar_gain:.0f>>.
        We keep the SARIMA(0, 1, 2)(0, 1, 1), with $\theta_1 = <<theta1:.2f>>$, $\theta_2 = <<theta2:.2f>>$ and
        $\Theta = <<Theta:.2f>>$. Its residuals pass (p = <<pvalue:.2f>>). Neither a further ordinary term nor a
        seasonal one lowers AICc.

        **Does the pattern drift?** Yes. The estimate of $\Theta$ is <<distance:.1f>> standard errors below 1, and a
        fixed season with the same ordinary terms fails the Ljung-Box test. The latest year has a weight of
        <<weight:.0%>> in the pattern, and the last ten years together have <<decade:.0%>>. So the earlier decades are
        hardly a guide at all.

        **The conclusion.** The next peak, in the fourth quarter of 2007, is forecast at <<peak:.0f>> megalitres, with a
        95% interval from <<peak_lower:.0f>> to <<peak_upper:.0f>>. The two peaks after it are a little lower. The maker
        should plan for no growth.

        **What else was defensible.** The ordinary parts (1, 1, 1) and (2, 1, 0) pass too, and so does an AR(3) with
        $d = 0$, whose coefficients add up to nearly 1. A square root serves as well as the logarithm.""",
        code="""
        logs = np.log(series)
        on_the_year = ts.difference(logs, lag=4)
        early = on_the_year.loc[:"1974"].mean()
        late = on_the_year.loc["1975":].mean()
        both = ts.difference(on_the_year)
        r1, r3, r4, r5 = ts.acf(both, 5)[[1, 3, 4, 5]]


        def fitted(order, seasonal=(0, 1, 1), **options):
            return ts.fit_arima(series, order, seasonal, transform="log", **options)


        first = fitted((0, 1, 1))
        first_pvalue = ts.ljung_box_test(first, 16).pvalue
        left1 = ts.acf(first.residuals, 1)[1]

        answer = fitted((0, 1, 2))
        with_ar = fitted((1, 1, 1))
        larger = [fitted((1, 1, 2)), fitted((0, 1, 3)), fitted((0, 1, 2), (1, 1, 1))]
        for fit in [first, with_ar, answer, *larger]:
            p = ts.ljung_box_test(fit, 16).pvalue
            print(f"{fit.name}: AICc {fit.aicc:.1f}, Ljung-Box p = {p:.3f}")
        gain = first.aicc - answer.aicc
        ar_gain = first.aicc - with_ar.aicc
        pvalue = ts.ljung_box_test(answer, 16).pvalue
        theta1, theta2, Theta = answer.params[["theta1", "theta2", "Theta1"]]

        # The same model without logarithms, to see how its errors grow with the level
        raw = ts.fit_arima(series, (0, 1, 2), (0, 1, 1))
        sizes = raw.residuals.groupby(pd.qcut(raw.fitted, 3, labels=False)).std()
        spread = sizes.iloc[-1] / sizes.iloc[0]

        fixed = fitted((0, 1, 2), (0, 0, 0), harmonics=2)
        distance = (1 - Theta) / answer.stderr["Theta1"]
        weight = 1 - Theta
        decade = 1 - Theta**10

        forecast = answer.forecast(12)
        peak = forecast.mean.iloc[1]
        peak_lower = forecast.lower.iloc[1]
        peak_upper = forecast.upper.iloc[1]

        ts.plots.series(series, "Beer production")
        axes = ts.plots.grid(1, 3, height=2.6, sharey=True)
        ts.plots.correlogram(both, 16, "Both differences", ax=axes[0])
        ts.plots.correlogram(first.residuals, 16, "Airline residuals", ax=axes[1])
        ts.plots.correlogram(answer.residuals, 16, "Final residuals", ax=axes[2])
        forecast.plot(last=32, title="Three years ahead")
        """,
        figures=[
            "Quarterly beer production. Twenty years of growth give way to a slow decline.",
            "The ACF of the differenced logarithms, of the airline model's residuals, and of the final model's.",
            "The last eight years, and the forecasts with their interval.",
        ],
        claims="""
        years = series.groupby(series.index.year).sum()
        assert 1.8 < years[1975] / years[1956] < 2 and years[2006] < 0.9 * years[1975]
        assert spread > 1.5 and early > 0.02 and late < 0 and ts.kpss_test(on_the_year).pvalue < 0.05
        assert r1 < -0.5 and r4 < 0 < min(r3, r5)
        assert first_pvalue < 0.05 < pvalue and left1 < -2 / np.sqrt(first.nobs) and gain > ar_gain > 10
        assert all(fit.aicc > answer.aicc for fit in larger)
        assert distance > 3 and ts.ljung_box_test(fixed, 16).pvalue < 0.01 and decade > 0.9
        peaks = forecast.mean.iloc[[1, 5, 9]]
        assert set(peaks.index.month) == {10} and peak == forecast.mean.max() and peaks.iloc[-1] > 0.95 * peak
        assert fitted((3, 0, 0)).process.phi.sum() > 0.9
        """,
        attempts=[
            Attempt("an AR term", 'answer = ts.fit_arima(series, (1, 1, 1), (0, 1, 1), transform="log")'),
            Attempt("two AR terms", 'answer = ts.fit_arima(series, (2, 1, 0), (0, 1, 1), transform="log")'),
            Attempt("no ordinary difference", 'answer = ts.fit_arima(series, (3, 0, 0), (0, 1, 1), transform="log")'),
            Attempt("a square root", "answer = ts.fit_arima(series, (0, 1, 2), (0, 1, 1), transform=0.5)"),
            Attempt(
                "the airline model",
                'answer = ts.fit_arima(series, (0, 1, 1), (0, 1, 1), transform="log")',
                faults=["Short and seasonal lags"],
            ),
            Attempt("no logarithm", "answer = ts.fit_arima(series, (0, 1, 2), (0, 1, 1))", faults=["Transformation"]),
            Attempt(
                "a fixed season",
                'answer = ts.fit_arima(series, (0, 1, 2), harmonics=2, transform="log")',
                faults=["Short and seasonal lags", "Residuals"],
            ),
        ],
    )

"""An open analysis of chapter 10: a year of accidental deaths."""

from dataclasses import replace
from functools import cache, partial

import numpy as np
import pandas as pd

import tslib as ts
from tslib.exercises.kinds import Analysis, Attempt, Decision, Workbench
from tslib.exercises.pages.chapter10.analyses import seasonal_points
from tslib.exercises.pages.seasonal_paths import path_without_a_slope
from tslib.exercises.registry import chapter
from tslib.exercises.reviews import modelling, panels
from tslib.exercises.reviews.handing_in import fit_of
from tslib.exercises.twins import SEEDS, Twin, with_twins
from tslib.exercises.verdicts import Point
from tslib.explorers.scene import Panel

exercise = chapter("10")


_MONTHS_HELD_BACK = 12
_LAGS_DRAWN = 26

# Each month's departure from the level, as a share of it, in the first year of a synthetic series
_PATTERN = (-0.08, -0.16, -0.08, -0.06, 0.04, 0.1, 0.19, 0.11, -0.02, 0.02, -0.04, -0.02)


@cache
def _all_the_deaths() -> pd.Series:
    return ts.datasets.load("us_accidental_deaths")


def _deaths() -> pd.Series:
    return _all_the_deaths().iloc[:-_MONTHS_HELD_BACK]


def _model_of(series: pd.Series) -> ts.ARIMAFit:
    return ts.fit_arima(series, order=(0, 1, 1), seasonal=(0, 1, 1))


@cache
def _model_of_the_deaths() -> ts.ARIMAFit:
    return _model_of(_deaths())


def _review(model_answer: ts.ARIMAFit, held_back: pd.Series, answer: object) -> list[Point]:
    fit = fit_of(model_answer.series, answer, ts.ARIMAFit, "`ts.fit_arima`")
    why = "The seasonal difference removes the pattern. The level also wanders, which needs d = 1 or an AR term."
    return [
        modelling.transformation(fit),
        seasonal_points.season_and_differences(fit, why),
        seasonal_points.telling_lags(fit, [1, 12]),
        modelling.residuals(fit, lags=24),
        modelling.parameters(fit, lean=model_answer),
        seasonal_points.held_back_errors(fit, held_back, model_answer),
    ]


def _code_for_the_deaths(season: str, d: int, ordinary: tuple[int, int], seasonal: tuple[int, int]) -> str:
    p, q = ordinary
    seasonal_p, seasonal_q = seasonal
    seasonal_d = 1 if season == "difference" else 0
    harmonics = ", harmonics=6" if season == "harmonics" else ""
    return f"""
    answer = ts.fit_arima(series, order={p, d, q}, seasonal={seasonal_p, seasonal_d, seasonal_q}{harmonics})
    print(answer.name)
    for name in answer.orders.names:
        print(f"{{name}} = {{answer.params[name]:.2f}}, t ratio {{answer.tvalues[name]:.1f}}")

    print(f"The shocks have standard deviation {{np.sqrt(answer.params['sigma2']):.0f}}.")
    print(f"AICc is {{answer.aicc:.1f}}. Compare it only between fits with the same d and D.")
    print(f"Ljung-Box with 24 lags: p = {{ts.ljung_box_test(answer, 24).pvalue:.3f}}")
    """


def _panels_of_the_deaths(series: pd.Series, answer: ts.ARIMAFit, season: str, d: int, **terms: object) -> list[Panel]:
    w = series
    if season == "difference":
        w = ts.difference(w, lag=12)
    if season == "harmonics":
        w = w - w.groupby(pd.DatetimeIndex(w.index).month).transform("mean")  # which is what six harmonics fit
    if d:
        w = ts.difference(w)

    return [
        replace(panels.forecast_panel(answer, _MONTHS_HELD_BACK, "deaths"), title="The series, and your forecasts"),
        panels.series_panel("W: the series after your first two decisions", w, "deaths", wide=True),
        *panels.correlogram_panels("W", w, _LAGS_DRAWN),
        *panels.correlogram_panels("the residuals", answer.residuals, _LAGS_DRAWN),
    ]


def _twin(rng: np.random.Generator) -> Twin:
    theta = round(rng.uniform(0.45, 0.6), 2)
    seasonal_theta = round(rng.uniform(0.5, 0.7), 2)
    level = rng.uniform(3000, 12000)
    sigma = round(0.03 * level)
    dates = _all_the_deaths().index
    process = ts.SARIMA(d=1, theta=[theta], D=1, Theta=[seasonal_theta], sigma2=sigma**2)
    values = level * (1 + np.resize(_PATTERN, len(dates))) + path_without_a_slope(process, len(dates), rng)
    record = pd.Series(values.round(), dates, name="synthetic deaths")
    series = record.iloc[:-_MONTHS_HELD_BACK]
    held_back = record.iloc[-_MONTHS_HELD_BACK:]

    model_answer = cache(partial(_model_of, series))
    return Twin(
        series=series,
        review=lambda answer: _review(model_answer(), held_back, answer),
        setting="""`series` stands for the monthly number of accidental deaths in a large country, from January 1973 to
        December 1977. Suppose that a health service wants a forecast for each month of 1978, with an interval, and
        wants to know how bad the worst month could be.""",
        truth=rf"""The series follows the airline model, with $\theta = {theta}$, $\Theta = {seasonal_theta}$ and shocks
        of standard deviation {sigma}. It starts from a pattern with a peak in July.""",
        solution=r"""**The scale.** The yearly means differ by only <<range_of_levels:.0%>>, so a logarithm would change
        little, and we take none.

        **The differences.** The season is strong, so we start with the seasonal difference. What it leaves still has an
        autocorrelation of <<r1_on_the_year:.2f>> at lag 1, since the level wanders. So we take $d = D = 1$, which
        leaves only <<n>> values.

        **The orders.** The ACF then has <<r1:.2f>> at lag 1 and <<r12:.2f>> at lag 12, where the band is
        ±<<limit:.2f>>. That suggests the airline model. Its estimates are $\theta = <<theta:.2f>>$ and
        $\Theta = <<Theta:.2f>>$, and its residuals pass the Ljung-Box test with 24 lags (p = <<pvalue:.2f>>).

        **The conclusion.** The worst month of 1978 should be <<worst:%B>>, with about <<peak:.0f>> deaths, and a 95%
        interval from <<lower:.0f>> to <<upper:.0f>>. The service should plan for the upper figure. The interval treats
        the coefficients as known, so with so few values it is somewhat too narrow.

        **What else was defensible.** Five years cannot settle much. Try an AR term in place of either MA term, or six
        harmonics in place of the seasonal difference, and keep any model whose residuals pass.""",
        code="""
        years = series.groupby(series.index.year).mean()
        range_of_levels = years.max() / years.min() - 1

        on_the_year = ts.difference(series, lag=12)
        both = ts.difference(on_the_year)
        n = len(both)
        limit = 2 / np.sqrt(n)
        r1_on_the_year = ts.acf(on_the_year, 1)[1]
        r1, r12 = ts.acf(both, 12)[[1, 12]]

        answer = ts.fit_arima(series, order=(0, 1, 1), seasonal=(0, 1, 1))
        theta, Theta = answer.params[["theta1", "Theta1"]]
        pvalue = ts.ljung_box_test(answer, 24).pvalue

        forecast = answer.forecast(12)
        worst = forecast.mean.idxmax()
        peak, lower, upper = forecast.mean[worst], forecast.lower[worst], forecast.upper[worst]
        """,
        claims="assert range_of_levels < 0.25 and r1_on_the_year > 0.4 and max(r1, r12) < -0.25 and pvalue > 0.05",
        attempts=[
            Attempt("AR terms for the MA terms", "answer = ts.fit_arima(series, (1, 1, 0), (1, 1, 0))"),
            Attempt("no ordinary difference", "answer = ts.fit_arima(series, (1, 0, 0), (0, 1, 1))"),
            Attempt(
                "differences alone",
                "answer = ts.fit_arima(series, (0, 1, 0), (0, 1, 0))",
                faults=["Short and seasonal lags"],
            ),
        ],
    )


@exercise(varies=SEEDS)
@with_twins(_twin)
def accidental_deaths() -> Analysis:
    return Analysis(
        title="A year of accidents",
        statement="""`series` holds the monthly number of accidental deaths in the United States, from January 1973 to
        December 1977. Suppose that a health service wants a forecast for each month of 1978, with an interval, and
        wants to know how bad the worst month could be.

        Build a model for the series, and hand in the fit. The review looks at your transformation, at how you treat the
        season and the level, at what is left in the residuals, and at needless coefficients. It then compares your
        forecasts with what happened in 1978, which is held back.""",
        load=_deaths,
        hand_in="a fit from ts.fit_arima",
        review=lambda answer: _review(_model_of_the_deaths(), _all_the_deaths().iloc[-_MONTHS_HELD_BACK:], answer),
        hint="""Deal with the season first, with no AR or MA terms, and see whether what is left still wanders. Once it
        does not, read its ACF and PACF at the first lags, and then at lags 12 and 24. Add one term at a time, and watch
        its stem leave the residuals.""",
        solution=r"""**The plot.** Deaths peak each July and are lowest each February. The monthly average is
        <<fall:.0f>> lower in 1974 than in 1973, and then moves little. The yearly means differ by only
        <<range_of_levels:.0%>>, so a logarithm would change almost nothing, and we take none.

        **The differences.** The season is strong, so we start with the seasonal difference. What it leaves still
        wanders: the ACF falls slowly from <<r1_on_the_year:.2f>>, and the KPSS test rejects stationarity. An ordinary
        difference as well lowers the standard deviation from <<sd_on_the_year:.0f>> to <<sd_both:.0f>>. So $d = D = 1$,
        which leaves only <<n>> values.

        **The orders.** Two stems of the ACF are outside the band: <<r1:.2f>> at lag 1 and <<r12:.2f>> at lag 12. There
        is nothing at lags 2 and 24. The product of the two stems, <<satellite:.2f>>, is close to the satellites, which
        are <<r11:.2f>> and <<r13:.2f>>. That is the airline model.

        **The fit and the checks.** The estimates are $\theta = <<theta:.2f>>$ and $\Theta = <<Theta:.2f>>$, with $t$
        ratios of <<t_theta:.1f>> and <<t_Theta:.1f>>. The residuals pass the Ljung-Box test with 24 lags (p =
        <<pvalue:.2f>>). We added an ordinary AR term, a second MA term and a seasonal AR term in turn, and each raised
        AICc.

        **The conclusion.** The worst month of 1978 should be July, with about <<july:.0f>> deaths, and a 95% interval
        from <<july_lower:.0f>> to <<july_upper:.0f>>. The service should plan for the upper figure. The intervals widen
        from $\pm <<first_width:.0f>>$ in January to $\pm <<last_width:.0f>>$ in December, because the level can wander.
        They treat the coefficients as known, so with so few values they are somewhat too narrow.

        **What else was defensible.** Five years cannot settle much. An AR term can stand in for either MA term. An
        AR(1) with $d = 0$ can stand in for the ordinary difference. A fixed season also passes the checks: six
        harmonics with IMA(1, 1) errors have p = <<fixed_pvalue:.2f>>, and put July at <<fixed_july:.0f>>. Two harmonics
        are too few, because the pattern is not smooth: February is short, and October stands above both its
        neighbours.""",
        code="""
        years = series.groupby(series.index.year).mean()
        fall = years[1973] - years[1974]
        range_of_levels = years.max() / years.min() - 1

        on_the_year = ts.difference(series, lag=12)
        both = ts.difference(on_the_year)
        n = len(both)
        sd_on_the_year = on_the_year.std()
        sd_both = both.std()
        r1_on_the_year = ts.acf(on_the_year, 1)[1]
        r = ts.acf(both, 26)
        r1, r11, r12, r13 = r[[1, 11, 12, 13]]
        satellite = r1 * r12

        answer = ts.fit_arima(series, order=(0, 1, 1), seasonal=(0, 1, 1))
        theta, Theta = answer.params[["theta1", "Theta1"]]
        t_theta, t_Theta = answer.tvalues[["theta1", "Theta1"]]
        pvalue = ts.ljung_box_test(answer, 24).pvalue

        larger = [((1, 1, 1), (0, 1, 1)), ((0, 1, 2), (0, 1, 1)), ((0, 1, 1), (1, 1, 1))]
        rivals = [ts.fit_arima(series, order, seasonal) for order, seasonal in larger]
        for fit in [answer, *rivals]:
            print(f"{fit.name}: AICc {fit.aicc:.1f}")

        forecast = answer.forecast(12)
        july = forecast.mean.iloc[6]
        july_lower = forecast.lower.iloc[6]
        july_upper = forecast.upper.iloc[6]
        first_width, last_width = (forecast.upper - forecast.mean).iloc[[0, -1]]

        fixed = ts.fit_arima(series, order=(0, 1, 1), harmonics=6)
        fixed_pvalue = ts.ljung_box_test(fixed, 24).pvalue
        fixed_july = fixed.forecast(12).mean.iloc[6]

        forecast.plot(last=60, title="Accidental deaths")
        axes = ts.plots.grid(1, 3, height=2.6, sharey=True)
        ts.plots.correlogram(on_the_year, 26, "Seasonal difference", ax=axes[0])
        ts.plots.correlogram(both, 26, "Both differences", ax=axes[1])
        ts.plots.correlogram(answer.residuals, 26, "Residuals", ax=axes[2])
        """,
        figures=[
            "The series, and the forecasts for 1978 with their interval.",
            "The ACF at three stages. A seasonal difference leaves a slow decay. Both differences leave stems at "
            "lags 1 and 12, and the airline model removes them.",
        ],
        claims="""
        by_year = series.groupby(series.index.year)
        assert set(by_year.idxmax().dt.month) == {7} and set(by_year.idxmin().dt.month) == {2}
        assert ts.kpss_test(on_the_year).pvalue < 0.05 and sd_both < sd_on_the_year
        assert [lag for lag in range(1, 27) if abs(r[lag]) > 2 / np.sqrt(n)] == [1, 12]
        assert abs(r11 - satellite) < 0.1 and abs(r13 - satellite) < 0.1
        assert min(t_theta, t_Theta) > 2 and min(pvalue, fixed_pvalue) > 0.05
        assert all(rival.aicc > answer.aicc for rival in rivals) and forecast.mean.idxmax().month == 7
        assert ts.ljung_box_test(ts.fit_arima(series, (0, 1, 1), harmonics=2), 24).pvalue < 0.01
        months = series.groupby(series.index.month).mean()
        assert months[10] > max(months[9], months[11])
        """,
        attempts=[
            Attempt("AR terms for the MA terms", "answer = ts.fit_arima(series, (1, 1, 0), (1, 1, 0))"),
            Attempt("no ordinary difference", "answer = ts.fit_arima(series, (1, 0, 0), (0, 1, 1))"),
            Attempt("logarithms", 'answer = ts.fit_arima(series, (0, 1, 1), (0, 1, 1), transform="log")'),
            Attempt("a fixed season", "answer = ts.fit_arima(series, (0, 1, 1), harmonics=6)"),
            Attempt(
                "no season",
                "answer = ts.fit_arima(series, (0, 1, 1))",
                faults=["Differences", "Short and seasonal lags", "Residuals", "Values held back"],
            ),
            Attempt(
                "differences alone",
                "answer = ts.fit_arima(series, (0, 1, 0), (0, 1, 0))",
                faults=["Short and seasonal lags"],
            ),
            Attempt("too many terms", "answer = ts.fit_arima(series, (2, 1, 2), (1, 1, 1))", faults=["Parameters"]),
        ],
        workbench=Workbench(
            decisions={
                "season": Decision(
                    "The season",
                    {
                        "leave it in": "none",
                        "a seasonal difference": "difference",
                        "fixed, by 6 harmonics": "harmonics",
                    },
                ),
                "d": Decision("Ordinary differences, d", {"0": 0, "1": 1}),
                "ordinary": Decision("Ordinary terms", {"none": (0, 0), "AR(1)": (1, 0), "MA(1)": (0, 1)}),
                "seasonal": Decision("Seasonal terms", {"none": (0, 0), "AR(1)": (1, 0), "MA(1)": (0, 1)}),
            },
            code=_code_for_the_deaths,
            panels=_panels_of_the_deaths,
        ),
    )

"""Open analyses of chapter 10, Seasonal models."""

from dataclasses import replace
from functools import cache

import numpy as np
import pandas as pd
from scipy import stats

import tslib as ts
from tslib.exercises.kinds import Analysis, Attempt, Decision, Workbench
from tslib.exercises.pages.chapter10.homework_series import brewery_of_your_own
from tslib.exercises.registry import chapter
from tslib.exercises.reviews import forecasts, modelling, panels
from tslib.exercises.reviews.handing_in import fit_of
from tslib.exercises.sections import Section
from tslib.exercises.verdicts import Grade, Point
from tslib.explorers.scene import Panel

exercise = chapter("10")

# Twelve errors from one origin go together, so only an error this many times the model answer's is a fault.
_FAR_WORSE = 1.5


# The points that both reviews make


def _season_and_differences(fit: ts.ARIMAFit, why: str) -> Point:
    """Whether the model can carry a season on, with no needless difference. ``why`` says what the series shows."""
    orders = fit.orders
    if orders.d > 1 or orders.D > 1:
        why = "A second difference of either kind adds noise, and makes the intervals widen too fast."
        point = modelling.differences(fit, defensible=[], why=why)
        return replace(point, section=Section("10", "Building a seasonal model"))

    has_fixed_season = fit.regressors.harmonics > 0 or fit.regressors.exog is not None
    grade: Grade = "good"
    if orders.D == 1 and orders.d == 1 and fit.regressors.constant:
        grade = "caution"
        why = "After both differences a constant is a parabola, which is a strong claim. Try the model without it."
    elif orders.D == 0 and has_fixed_season:
        why = "You gave the season to regressors, which hold it fixed. The residuals will show whether that is enough."
    elif orders.D == 0 and orders.Phi:
        grade = "caution"
        why = "A seasonal AR term can carry the pattern for a year or two, but lets it fade. Try D = 1 in its place."
    elif orders.D == 0:
        grade = "fault"
        why = "The season comes back every year, and nothing in your model keeps it. Try D = 1, or harmonics."

    point = modelling.differences(fit, defensible=[], why=why)
    return replace(point, grade=grade, section=Section("10", "The seasonal difference"))


def _telling_lags(fit: ts.ARIMAFit, lags: list[int]) -> Point:
    """The Ljung-Box sum over only the ``lags`` at which a missing term would show. Many lags would dilute it."""
    residuals = fit.residuals.dropna().to_numpy()
    n = len(residuals)
    r = ts.acf(residuals, max(lags))[lags]
    statistic = n * (n + 2) * np.sum(r**2 / (n - np.array(lags)))
    pvalue = float(stats.chi2.sf(statistic, len(lags)))  # on the safe side, since fitting shrinks these stems

    listed = ", ".join(f"{r[lag]:z.2f} at lag {lag}" for lag in lags)
    evidence = (
        f"A missing term shows first at the short lags or the seasonal one. The residual autocorrelations there are "
        f"{listed}, and the band is ±{2 / np.sqrt(n):.2f} ({modelling.p_equals(pvalue)} for these lags together)."
    )
    grade = modelling.grade_of(pvalue)
    if grade != "good":
        evidence += " A short lag calls for another ordinary term, and the seasonal lag for a seasonal one."
    return Point("Short and seasonal lags", grade, evidence, Section("10", "When the first model fails"))


def _forecasts(fit: ts.ARIMAFit, held_back: pd.Series, model_answer: ts.ARIMAFit) -> Point:
    """The errors on ``held_back``, beside those of the seasonal naive forecast and of the model answer."""
    point = forecasts.errors(fit, held_back, ts.fit_seasonal_naive(model_answer.series), model_answer)
    if point.grade != "fault":
        return point

    yours = forecasts.root_mean_squared_error(fit, held_back)
    of_the_model_answer = forecasts.root_mean_squared_error(model_answer, held_back)
    if yours < _FAR_WORSE * of_the_model_answer:
        return replace(point, grade="caution", evidence=f"{point.evidence} One hold-out is a noisy judge, though.")
    return point


# Accidental deaths

_MONTHS_HELD_BACK = 12
_LAGS_DRAWN = 26


@cache
def _all_the_deaths() -> pd.Series:
    return ts.datasets.load("us_accidental_deaths")


def _deaths() -> pd.Series:
    return _all_the_deaths().iloc[:-_MONTHS_HELD_BACK]


@cache
def _model_of_the_deaths() -> ts.ARIMAFit:
    return ts.fit_arima(_deaths(), order=(0, 1, 1), seasonal=(0, 1, 1))


def _review_of_the_deaths(answer: object) -> list[Point]:
    fit = fit_of(_deaths(), answer, ts.ARIMAFit, "`ts.fit_arima`")
    why = "The seasonal difference removes the pattern. The level also wanders, which needs d = 1 or an AR term."
    return [
        modelling.transformation(fit),
        _season_and_differences(fit, why),
        _telling_lags(fit, [1, 12]),
        modelling.residuals(fit, lags=24),
        modelling.parameters(fit, lean=_model_of_the_deaths()),
        _forecasts(fit, _all_the_deaths().iloc[-_MONTHS_HELD_BACK:], _model_of_the_deaths()),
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


@exercise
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
        review=_review_of_the_deaths,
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


# Australian beer

_QUARTERS_HELD_BACK = 12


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
        _season_and_differences(fit, why),
        _telling_lags(fit, [1, 2, 3, 4]),
        modelling.residuals(fit, lags=16),
        modelling.parameters(fit, lean=model_answer),
        _forecasts(fit, held_back, model_answer),
    ]


def _review_of_the_beer(answer: object) -> list[Point]:
    return _review_of_quarters(answer, _all_the_beer().iloc[-_QUARTERS_HELD_BACK:], _model_of_the_beer())


@exercise(varies={"seed": range(1, 10**6)})
def half_a_century_of_beer(seed: int = 0) -> Analysis:
    if seed:
        return brewery_of_your_own(_review_of_quarters, seed)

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

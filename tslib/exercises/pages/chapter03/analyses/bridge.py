"""Traffic on the Peace Bridge: choose a trend and a season, and forecast from them."""

from functools import partial

import numpy as np
import pandas as pd

import tslib as ts
from tslib.basics.types import Floats
from tslib.exercises.kinds import Analysis, Attempt, Decision, Workbench
from tslib.exercises.registry import chapter
from tslib.exercises.reviews import any_method, panels
from tslib.exercises.reviews.modelling import CAUTION_LEVEL, grade_of, p_equals
from tslib.exercises.sections import Section
from tslib.exercises.twins import SEEDS, Twin, with_twins
from tslib.exercises.verdicts import Grade, Point
from tslib.explorers.pages.panels import forecast_layers, shipped
from tslib.explorers.scene import Panel, horizontal, layer

exercise = chapter("3")

_MONTHS_HELD_BACK = 24
_FEWEST_RESIDUALS = 72

# A forecast bends if its second year changes by this many times more than the data did in an average year.
_TIMES_THE_USUAL_CHANGE = 2.5


def _traffic() -> pd.Series:
    return shipped("peace_bridge_traffic").iloc[:-_MONTHS_HELD_BACK]


def _by_year(noise: Floats) -> Floats:
    """The residuals of the whole years at the end, with a row for each year."""
    return noise[len(noise) % 12 :].reshape(-1, 12)


def _trend(noise: Floats) -> Point:
    # Yearly means are much less dependent than monthly residuals, whose memory the test would take for a trend.
    test = ts.spearman_test(_by_year(noise).mean(axis=1))
    evidence = (
        f"The yearly means of your residuals have a rank correlation of {test.details['rho']:.2f} with time "
        f"({p_equals(test.pvalue)} by Spearman's test)."
    )
    grade = grade_of(test.pvalue)
    if grade != "good":
        evidence += " They drift, so a trend is left in them. Give the model a slope."
    return Point("Trend", grade, evidence, Section("3", "Is there a trend at all?"))


def _season(noise: Floats) -> Point:
    test = ts.seasonal_f_test(noise, 12)
    evidence = f"The F test for a season in your residuals gives F = {test.statistic:.1f} ({p_equals(test.pvalue)})."
    grade = grade_of(test.pvalue)
    if grade != "good":
        evidence += " Some months are always above your fit, and others below. Give each a constant or an index."
    return Point("Season", grade, evidence, Section("3", "Is there a season at all?"))


def _summer_excess(noise: Floats) -> Floats:
    """For each year, the mean residual of July and August less that of January and February."""
    years = _by_year(noise)
    return years[:, 6:8].mean(axis=1) - years[:, :2].mean(axis=1)


def _form(noise: Floats) -> Point:
    drift = ts.fit_trend(_summer_excess(noise))
    pvalue = drift.pvalues["beta1"]
    evidence = (
        "In each year we take your residuals of July and August, less those of January and February. A line through "
        f"these gaps has a slope with t ratio {drift.tvalues['beta1']:.1f} ({p_equals(pvalue)})."
    )
    grade: Grade = "good"
    if pvalue < CAUTION_LEVEL:
        grade = "caution"  # the level moves too little for the wrong form to spoil the forecasts
        evidence += " So the seasonal swing changes in a way that your fit does not follow. Try the other form."
    return Point("Form of the season", grade, evidence, Section("3", "Additive or multiplicative?"))


def _extrapolation(fit: ts.Fit) -> Point:
    past = _by_year(fit.series.to_numpy()).mean(axis=1)
    usual = (past[-1] - past[0]) / (len(past) - 1)
    first, second = _by_year(fit.forecast(_MONTHS_HELD_BACK).mean.to_numpy()).mean(axis=1)
    change = second - first
    evidence = (
        f"From 2014 to 2015, the mean of your forecasts changes by {change:+z.1f} thousand vehicles a month. In the "
        f"data, the yearly mean changed by {usual:+.1f} on average."
    )
    grade: Grade = "good"
    if abs(change - usual) > _TIMES_THE_USUAL_CHANGE * abs(usual):
        grade = "fault"
        evidence += " Past the end of the data, the highest power of a polynomial takes over. Lower the degree."
    elif change / usual < 1 / _TIMES_THE_USUAL_CHANGE:
        grade = "caution"
        movement = "decline" if usual < 0 else "rise"
        evidence += f" You forecast that the long {movement} has ended. It may have, but say what evidence you have."
    return Point("Extrapolation", grade, evidence, Section("3", "A polynomial trend"))


def _review(record: pd.Series, answer: object) -> list[Point]:
    """The review. ``record`` ends with the months that are held back."""
    series = record.iloc[:-_MONTHS_HELD_BACK]
    fit = any_method.any_fit_of(series, answer, "`ts.fit_trend` or `ts.fit_decomposition`")
    noise = any_method.noise_of(fit, _FEWEST_RESIDUALS)
    held_back = any_method.far_forecasts(
        fit,
        record.iloc[-_MONTHS_HELD_BACK:],
        ts.fit_seasonal_naive(series),
        "Repeating the last year",
        ts.fit_trend(series, degree=1, seasonal=True, transform="log"),
        Section("3", "Forecasting from the parts"),
    )
    return [_trend(noise), _season(noise), _form(noise), _extrapolation(fit), held_back]


def _code(degree: int, season: str, form: str) -> str:
    transform = ', transform="log"' if form == "multiplicative" else ""
    call = f"ts.fit_trend(series, degree={degree}, seasonal={season == 'dummies'}{transform})"
    if season == "averages":
        call = f'ts.fit_decomposition(series, kind="{form}", degree={degree})'
    return f"""
    answer = {call}

    errors = series - answer.fitted
    print(answer.name)
    print(f"Root mean square of data less fit: {{np.sqrt(np.mean(errors**2)):.1f}}")
    print(f"Their autocorrelation at lag 1: {{ts.acf(errors, 1)[1]:.2f}}")
    print("t ratios, which take the errors to be independent:")
    print(answer.tvalues.filter(like="beta").round(1).to_string())
    """


def _panels(series: pd.Series, answer: ts.Fit, **decisions: object) -> list[Panel]:
    unit = "thousands of vehicles"
    errors = series - answer.fitted
    overview = [
        layer("line", series, label="data"),
        layer("thin", answer.fitted, role="theory"),
        *forecast_layers(answer.forecast(_MONTHS_HELD_BACK)),
    ]
    years = _by_year(errors.to_numpy())
    months = np.arange(1, 13)
    by_month = [
        horizontal(0),
        layer("line", years[:4].mean(axis=0), months, label="first four years"),
        layer("line", years[-4:].mean(axis=0), months, role="other", label="last four years"),
    ]
    return [
        Panel("The series, the fit and the forecasts", "year", unit, overview, wide=True),
        panels.series_panel("Data less fit", errors, unit, wide=False),
        Panel("Data less fit: the mean of each month", "month", unit, by_month),
    ]


def _twin(rng: np.random.Generator) -> Twin:
    dates = shipped("peace_bridge_traffic").index
    yearly_change = round(rng.choice([-1, 1]) * rng.uniform(0.025, 0.05), 3)
    phi = round(rng.uniform(0.5, 0.75), 2)
    summer = np.array([-0.22, -0.25, -0.08, -0.06, 0.04, 0.09, 0.29, 0.33, 0.04, 0.02, -0.08, -0.12])
    season = rng.uniform(0.7, 1.3) * summer + rng.normal(0, 0.015, 12)

    line = np.log(rng.uniform(300, 900)) + yearly_change * np.arange(len(dates)) / 12
    swings = ts.ARMA([phi], sigma2=0.022**2).simulate(len(dates), seed=rng).to_numpy()
    values = np.exp(line + np.resize(season, len(dates)) + swings)
    record = pd.Series(values.round(1), dates, name="synthetic traffic")
    return Twin(
        series=record.iloc[:-_MONTHS_HELD_BACK],
        review=partial(_review, record),
        setting="""`series` stands for the number of vehicles, in thousands, that crossed a bridge in each month from
        2003 to 2013. To plan its staff and its income from tolls, the operator needs a forecast for every month of 2014
        and 2015.""",
        truth=f"""The logarithm of the traffic is a straight line with a slope of {yearly_change} a year, plus a
        constant for each month, plus noise whose neighbouring values have the correlation {phi}.""",
        solution="""**The season.** Traffic peaks every summer. In Morry's test, the slope of the yearly swing on the
        yearly level is <<morry:.1f>> standard errors above zero. So we take the season to be multiplicative, and fit
        the logarithm.

        **The trend.** We fit a line, with a constant for each month. Its neighbouring residuals have a correlation of
        <<r1:.2f>>. So the standard errors are too small, and a large t ratio would be weak evidence for a higher
        degree.

        **Conclusion.** Traffic changes by <<change:+.1%>> a year, and August is <<august:.0%>> above the trend. We
        forecast <<total_2014:.2f>> million crossings in 2014, and <<total_2015:.2f>> million in 2015. The
        multiplicative classical decomposition would do as well.""",
        code="""
        morry = ts.morry_test(series).statistic
        answer = ts.fit_trend(series, 1, seasonal=True, transform="log")
        r1 = ts.acf(answer.residuals, 1)[1]

        change = np.expm1(12 * answer.params["beta1"])
        august = np.expm1(answer.indices[8])
        total_2014, total_2015 = answer.forecast(24).mean.resample("YS").sum() / 1000
        """,
        claims="assert morry > 3 and r1 > 0.35",
        attempts=[
            Attempt("the classical decomposition", 'answer = ts.fit_decomposition(series, kind="multiplicative")'),
            Attempt("no season", "answer = ts.fit_trend(series)", faults=["Season"]),
            Attempt("no trend", "answer = ts.fit_trend(series, 0, seasonal=True)", faults=["Trend"]),
        ],
    )


@exercise(varies=SEEDS)
@with_twins(_twin)
def bridge_traffic() -> Analysis:
    return Analysis(
        title="Traffic on a bridge",
        statement="""`series` holds the number of vehicles, in thousands, that crossed the Peace Bridge between the
        United States and Canada in each month from 2003 to 2013. To plan its staff and its income from tolls, the
        operator needs a forecast for every month of 2014 and 2015.

        Describe the trend and the season, estimate them, and hand in the fit. The review looks for a trend and a season
        in your residuals, and at whether the season has the right form. It then asks whether your forecasts are a
        credible continuation, and compares them with what happened.""",
        load=_traffic,
        hand_in="a fit from ts.fit_trend or ts.fit_decomposition",
        review=lambda answer: _review(shipped("peace_bridge_traffic"), answer),
        hint="""Compare the height of the summer peak above the winter in the first years and in the last. For the
        degree, draw the forecasts as well as the fit, and ask whether the t ratios can be believed.""",
        solution="""**What the plot shows.** Traffic peaks every summer, and is lowest in January and February. The
        2 × 12 average falls from <<first_level:.0f>> to <<last_level:.0f>> thousand vehicles a month. The fall is
        uneven: it is steep in 2008, and then pauses for some years.

        **Is there a season?** Beside a line, the monthly dummies have $F$ = <<season_f:.0f>>, where the 5% point is
        below 2. The test assumes independent errors, but no allowance for their memory could explain so large a value.

        **Its form.** The summer peaks have shrunk along with the level. In Morry's test, the slope of the yearly swing
        on the yearly level is <<morry:.1f>> standard errors above zero. So we take the season to be multiplicative, and
        fit the logarithm. That lowers the root mean square of data less fit from <<additive_rms:.1f>> to <<rms:.1f>>,
        with no more parameters.

        **The degree.** A square term has a t ratio of <<square_t:.1f>>, which looks decisive. But neighbouring
        residuals of the line have a correlation of <<r1:.2f>>, so the standard errors are much too small. The parabola
        takes the pause after 2008 for the bottom of a curve, and we would be extending that for two years. To check
        without the values held back, we made two trials inside the series. Fitted up to 2009, the line forecast the
        next two years with a root mean squared error of <<line_2009:.1f>>, and the parabola with <<parabola_2009:.1f>>.
        Fitted up to 2011, they had <<line_2011:.1f>> and <<parabola_2011:.1f>>. Each wins once, but the parabola's
        failure is the worse, so we keep the line.

        **Conclusion.** Traffic falls by about <<fall:.1%>> a year. August is <<august:.0%>> above the trend, and
        February <<february:.0%>> below it. We forecast <<total_2014:.2f>> million crossings in 2014, and
        <<total_2015:.2f>> million in 2015. The residuals move in long swings, so whole years can be above or below the
        line, and the errors of twelve months will not cancel in a yearly total. The interval also takes the rate of
        decline to be permanent.

        **What else could be defended.** The multiplicative classical decomposition gives nearly the same forecasts. The
        additive form is a little worse, since it makes the future summers too high. A parabola is a fair reading of the
        data, if you say that it bets on an end to the decline. A cubic turns sharply upwards, on no evidence.""",
        code="""
        from tslib import plots


        def fit_logs(z, degree):
            return ts.fit_trend(z, degree, seasonal=True, transform="log")


        def root_mean_square(errors):
            return np.sqrt(np.mean(errors**2))


        def trial(last_year, degree):
            ahead = fit_logs(series[: str(last_year)], degree).forecast(24).mean
            return root_mean_square(series[ahead.index] - ahead)


        smooth = ts.moving_average(series, 12)
        first_level, last_level = smooth.dropna().iloc[[0, -1]]
        plots.series({"traffic": series, "2 × 12 average": smooth})

        # The season, and its form
        season_f = ts.seasonal_f_test(series).statistic
        morry = ts.morry_test(series).statistic
        answer = fit_logs(series, 1)
        additive = ts.fit_trend(series, 1, seasonal=True)
        rms = root_mean_square(series - answer.fitted)
        additive_rms = root_mean_square(additive.residuals)

        # The degree, with two trials inside the series
        square_t = fit_logs(series, 2).tvalues["beta2"]
        r1 = ts.acf(answer.residuals, 1)[1]
        line_2009, parabola_2009 = trial(2009, degree=1), trial(2009, degree=2)
        line_2011, parabola_2011 = trial(2011, degree=1), trial(2011, degree=2)
        plots.series(answer.residuals, "Residuals of the logarithm")

        fall = 1 - np.exp(12 * answer.params["beta1"])
        august = np.exp(answer.indices[8]) - 1
        february = 1 - np.exp(answer.indices[2])
        forecast = answer.forecast(24)
        total_2014 = forecast.mean["2014"].sum() / 1000
        total_2015 = forecast.mean["2015"].sum() / 1000
        forecast.plot(last=132)
        """,
        figures=[
            "Monthly traffic with its 2 × 12 average. The level falls, and the summer peaks shrink with it.",
            "What the line and the monthly constants leave of the logarithm. There is no season, but long swings.",
            "The forecasts for 2014 and 2015, with their 95% interval.",
        ],
        claims="""
        yearly_changes = smooth[smooth.index.month == 1].diff().shift(-1)
        assert yearly_changes.idxmin().year == 2008 and yearly_changes["2009":"2011"].abs().max() < 12
        assert set(answer.indices.nsmallest(2).index) == {1, 2} and answer.indices.idxmax() == 8
        assert season_f > 100 and morry > 3 and rms < additive_rms and square_t > 3 and r1 > 0.5
        assert parabola_2009 - line_2009 > line_2011 - parabola_2011 > 0
        classical = ts.fit_decomposition(series, kind="multiplicative").forecast(24).mean
        assert (classical / forecast.mean - 1).abs().max() < 0.02
        assert (additive.forecast(24).mean > forecast.mean)[forecast.mean.index.month == 8].all()
        parabola, cubic = (fit_logs(series, degree).forecast(24).mean.diff(12).mean() for degree in (2, 3))
        assert abs(parabola) < 4 and cubic > 15
        """,
        attempts=[
            Attempt("the classical decomposition", 'answer = ts.fit_decomposition(series, kind="multiplicative")'),
            Attempt("logarithms taken by hand", "answer = ts.fit_decomposition(np.log(series))"),
            Attempt("the additive form", "answer = ts.fit_trend(series.to_numpy(), period=12)"),
            Attempt("a parabola", 'answer = ts.fit_trend(series, 2, seasonal=True, transform="log")'),
            Attempt("a method of the next chapter", "answer = ts.fit_holt_winters(series)"),
            Attempt("no season", "answer = ts.fit_trend(series)", faults=["Season", "Values held back"]),
            Attempt(
                "no trend", "answer = ts.fit_trend(series, 0, seasonal=True)", faults=["Trend", "Values held back"]
            ),
            Attempt(
                "a cubic",
                "answer = ts.fit_trend(series, 3, seasonal=True)",
                faults=["Extrapolation", "Values held back"],
            ),
        ],
        workbench=Workbench(
            decisions={
                "degree": Decision("Trend", {"constant": 0, "line": 1, "parabola": 2, "cubic": 3, "degree 6": 6}),
                "season": Decision(
                    "Season", {"none": "none", "by regression": "dummies", "by moving averages": "averages"}
                ),
                "form": Decision("Form", {"additive": "additive", "multiplicative": "multiplicative"}),
            },
            code=_code,
            panels=_panels,
        ),
    )

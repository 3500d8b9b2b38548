"""The last step for the money stock: its forecasts."""

from collections.abc import Callable
from functools import cache, partial

import numpy as np
import pandas as pd

import tslib as ts
from tslib.basics import scales
from tslib.basics.types import Floats
from tslib.exercises.kinds import Analysis, Attempt, Decision, Workbench
from tslib.exercises.kinds.analysis import UnreviewableError
from tslib.exercises.pages import money_stock
from tslib.exercises.registry import chapter
from tslib.exercises.reviews import checking, holding_back, modelling, panels
from tslib.exercises.sections import Section
from tslib.exercises.twins import SEEDS, Twin, with_twins
from tslib.exercises.verdicts import Grade, Point
from tslib.explorers.scene import Panel, band, layer

exercise = chapter("9")

_HORIZON = money_stock.QUARTERS_HELD_BACK
_QUARTERS_SINCE_1980 = 72
_QUARTERS_SEARCHED = 2000  # for a stall, at which a synthetic series can end

# The root mean square of the errors, in the model's own standard errors, should be near 1.
_MISFIT_OF_A_CAUTION = 1.25
_MISFIT_OF_A_FAULT = 1.6


def _forecast(fit: ts.ARIMAFit) -> ts.Forecast:
    try:
        return fit.forecast(_HORIZON)
    except ts.InputError as refusal:
        raise UnreviewableError(f"The review cannot forecast with this fit. {refusal}") from refusal


def _shape(fit: ts.ARIMAFit) -> Point:
    """Whether the eventual forecast function is one that this series could be believed to follow."""
    differences = fit.orders.d + fit.orders.D
    has_constant = bool(fit.regressors.constant)
    grade: Grade
    if differences == 0 and fit.regressors.exog is not None:
        grade = "caution"
        shape = "return to a fixed trend, inside an interval that stops widening. That is a strong claim for a series "
        shape += "that has left its trend for many years on end. Set a model with a difference beside it."
    elif differences == 0:
        grade = "fault"
        shape = "return to a fixed mean. A series that has grown for half a century has none, so take a difference."
    elif differences == 1 and has_constant:
        grade = "good"
        shape = "follow a line whose slope is the drift. You are saying that growth will return to its average."
    elif differences == 1:
        grade = "caution"
        shape = "level off. That suits the last few years, but it says that growth averages zero, against the evidence "
        shape += "of the four decades before. Be ready to defend that, or add a drift."
    elif differences == 2 and not has_constant:
        grade = "good"
        shape = "follow a line whose slope is the recent growth. You are saying that growth has no average to return "
        shape += "to, and you pay for that with a wider interval."
    else:
        grade = "fault"
        shape = "follow a curve of degree two or more, so that growth itself rises or falls for ever. Nothing in the "
        shape += "record supports that. Take at most two differences, and with two leave out the constant."

    median = _forecast(fit).median
    growth = 100 * (median.iloc[-1] / median.iloc[-5] - 1)
    evidence = (
        f"Your median forecast changes by {growth:+.1f}% in 2000. On your scale, the forecasts eventually {shape}"
    )
    return Point("Shape of the forecast", grade, evidence, Section("9", "The shape of the forecast"))


def _past_errors(fit: ts.ARIMAFit) -> pd.Series:
    """The errors three years ahead from each origin in the record, in standard errors, with the parameters fixed."""
    residuals = fit.residuals.dropna()
    psi = fit.process.psi(_HORIZON - 1).to_numpy()

    # e[t](h) = a[t+h] + ψ₁ a[t+h-1] + … + ψ[h-1] a[t+1]
    errors = np.convolve(residuals, psi, mode="valid")
    standard_error = np.sqrt(fit.params["sigma2"] * psi @ psi)
    return pd.Series(errors / standard_error, residuals.index[_HORIZON - 1 :])


def _intervals(fit: ts.ARIMAFit) -> Point:
    """Whether the intervals for three years ahead would have had the right width in the past."""
    errors = _past_errors(fit)
    recent = errors.iloc[-_QUARTERS_SINCE_1980:]
    size = checking.root_mean_square(errors)
    recent_size = checking.root_mean_square(recent)
    held = (errors.abs() < 1.96).mean()
    held_recently = (recent.abs() < 1.96).mean()
    evidence = (
        f"From each origin in the record, your 95% interval for three years ahead held {held:.0%} of the outcomes, "
        f"and {held_recently:.0%} of those since 1980. The errors were {size:.2f} times as large as your model claims, "
        f"and since 1980 {recent_size:.2f} times."
    )

    grade: Grade = "good"
    if size > _MISFIT_OF_A_FAULT:
        grade = "fault"
        evidence += (
            " The intervals are far too narrow. Spells of fast or slow growth last, and the ψ weights miss that."
        )
    elif size < 1 / _MISFIT_OF_A_FAULT:
        grade = "fault"
        evidence += " The intervals are far too wide. The ψ weights carry on too much of each shock."
    elif recent_size > _MISFIT_OF_A_CAUTION:
        grade = "caution"
        evidence += " The intervals have been too narrow lately. Tell the bank so."
    elif recent_size < 1 / _MISFIT_OF_A_CAUTION:
        grade = "caution"
        evidence += " The intervals have been wider than they needed to be."
    return Point("Intervals", grade, evidence, Section("9", "Do the intervals hold?"))


def _outcome(fit: ts.ARIMAFit, actual: pd.Series, model_answer: ts.ARIMAFit) -> Point:
    """What happened. One path cannot rank sensible models, so only values outside the intervals count against one."""
    forecast = _forecast(fit)
    inside = int(actual.between(forecast.lower.to_numpy(), forecast.upper.to_numpy()).sum())
    yours, of_the_baseline, of_the_model_answer = (
        checking.root_mean_square(holding_back.errors_on(actual, each, one_step=False))
        for each in (fit, ts.fit_naive(model_answer.series), model_answer)
    )
    evidence = (
        f"Your 95% intervals hold {inside} of the {len(actual)} values of 1998 to 2000. Your root mean squared error "
        f"is {yours:.1f}, the model answer's {of_the_model_answer:.1f}, and the naive one's {of_the_baseline:.1f}. "
        "These errors share their shocks, and are worth little more than one. Do not choose a model by them."
    )
    grade: Grade = "good" if inside >= len(actual) - 1 else "caution"
    return Point("Values held back", grade, evidence, Section("9", "Errors go together"))


def _dependence_left(fit: ts.ARIMAFit) -> Point:
    """The Ljung-Box test. Where it is in doubt an overfit decides, as it does in chapter 8."""
    point = modelling.residuals(fit, lags=12)
    if point.grade != "caution":
        return point
    overfit = checking.overfitting(fit, lags=12)
    return overfit if overfit.grade == "fault" else point


def _review(
    model_answer: ts.ARIMAFit, held_back: pd.Series, scale: Callable[[ts.ARIMAFit], Point], answer: object
) -> list[Point]:
    """The review of a fit to the series of ``model_answer``. The function ``scale`` judges its transformation."""
    fit = checking.arima_fit_of(model_answer.series, answer)
    return [
        scale(fit),
        _dependence_left(fit),
        checking.parameters(fit, lean=model_answer),
        _shape(fit),
        _intervals(fit),
        _outcome(fit, held_back, model_answer),
    ]


def _review_of_the_book(answer: object) -> list[Point]:
    scale = partial(checking.scale, defensible=(-0.75, 0.25))
    return _review(money_stock.model(), money_stock.held_back(), scale, answer)


def _code(transform: str, trend: tuple[int, bool], terms: tuple[int, int]) -> str:
    d, constant = trend
    p, q = terms
    return f"""
    answer = ts.fit_arima(series, order={p, d, q}, constant={constant}, transform={transform})
    print(f"{{answer.name}}: Ljung-Box p = {{ts.ljung_box_test(answer, 12).pvalue:.3f}}")
    for name in answer.params.index.drop("sigma2"):
        print(f"  {{name:7}}{{answer.params[name]:10.3g}}   t = {{answer.tvalues[name]:.1f}}")

    table = answer.forecast(40).to_frame()[["lower", "mean", "upper"]]
    print("One quarter, one year, three years and ten years ahead:")
    print(table.iloc[[0, 3, 11, 39]].round(0).rename_axis(None))
    """


def _panels(series: pd.Series, answer: ts.ARIMAFit, **decisions: object) -> list[Panel]:
    errors = [band(-1.96, 1.96), layer("line", _past_errors(answer))]
    acf_panel, _ = panels.correlogram_panels("the residuals", answer.residuals, lags=12, reach=0.8)
    on_the_scale = scales.forward(series, answer.power)
    return [
        panels.series_panel("The series, on your scale", on_the_scale, "money stock", wide=False),
        panels.residual_panel(answer),
        panels.forecast_panel(answer, 2 * _HORIZON, "money stock"),
        acf_panel,
        Panel("Past errors three years ahead", "year", "standard errors", errors),
    ]


def _growth_with_a_stall(process: ts.ARMA, n: int, rng: np.random.Generator) -> Floats:
    """The growth in ``n`` quarters that end in three years of none, and in the quarters that are held back."""
    growth = process.simulate(_QUARTERS_SEARCHED, seed=rng)
    in_three_years = growth.rolling(12).sum().iloc[n:-_HORIZON].to_numpy()
    end = n + int(np.abs(in_three_years).argmin()) + 1
    return growth.to_numpy()[end - n : end + _HORIZON]


def _twin(rng: np.random.Generator) -> Twin:
    phi = round(rng.uniform(0.8, 0.88), 2)
    theta = round(rng.uniform(0.3, 0.45), 2)
    drift = round(rng.uniform(0.01, 0.015), 4)
    sigma = round(rng.uniform(0.006, 0.008), 4)
    dates = money_stock.series().index.append(money_stock.held_back().index)
    growth = _growth_with_a_stall(ts.ARMA([phi], [theta], sigma2=sigma**2, mean=drift), len(dates) - _HORIZON, rng)
    record = pd.Series(rng.uniform(80, 300) * np.exp(growth.cumsum()), dates, name="synthetic stock").round(2)
    series = record.iloc[:-_HORIZON]
    held_back = record.iloc[-_HORIZON:]

    model_answer = cache(lambda: ts.fit_arima(series, (1, 1, 1), constant=True, transform="log"))
    return Twin(
        series=series,
        review=lambda answer: _review(model_answer(), held_back, modelling.transformation, answer),
        setting="`series` stands for the money stock of a country, in each quarter from 1950 to 1997.",
        task="""A bank wants forecasts for the twelve quarters of 1998 to 2000, with 95% intervals. The stock has grown
        for most of the record, but hardly at all over the last three years. Hand in the fit from which you would
        forecast, made from `series` itself. (To model its logarithm, add `transform="log"`.) Write down what your model
        assumes about growth in the long run, and how far the bank can trust its intervals.

        The review looks at the transformation, the residuals, needless parameters, the shape of the forecast function,
        and how the intervals would have done in the past. Last, it tells you what happened.""",
        truth=rf"""The logarithm is an ARIMA(1, 1, 1) with $\phi = {phi}$, $\theta = {theta}$, a drift of
        {400 * drift:.1f}% a year, and shocks of standard deviation {sigma}. We cut a long simulation at a point where
        growth had stalled by chance. So the stall is a pause, and no new regime.""",
        solution=rf"""**The model.** We take the ARIMA(1, 1, 1) with drift for the logarithm, whose residuals pass the
        Ljung-Box test (p = <<white_p:.2f>>). The drift is <<drift:.1f>>% a year, and $\hat\phi = <<phi:.2f>>$. So it
        expects growth to return to its average, closing half of the gap every <<half_life:.0f>> quarters.

        **The forecast.** The stock ended 1997 at <<last:.0f>>. For the end of 2000 the mean is <<mean:.0f>>, with a 95%
        interval from <<lower:.0f>> to <<upper:.0f>>.

        **The rival.** An IMA(2, 1) passes too (p = <<rival_p:.2f>>). It carries on the recent growth for ever, and says
        <<rival_mean:.0f>>, from <<rival_lower:.0f>> to <<rival_upper:.0f>>. The bank does not know the truth, and
        should see both.

        **The intervals.** We forecast three years ahead from every origin, with the parameters held fixed, which
        flatters the model a little. The intervals held <<held:.0%>> of the outcomes.

        **What happened.** The stock ended 2000 at {held_back.iloc[-1]:.0f}. Errors from one origin share their shocks,
        so these three years say little about which model is better.""",
        code="""
        answer = ts.fit_arima(series, (1, 1, 1), constant=True, transform="log")
        rival = ts.fit_arima(series, (0, 2, 1), transform="log")
        white_p, rival_p = (ts.ljung_box_test(fit, 12).pvalue for fit in (answer, rival))
        drift, phi = 400 * answer.params["drift"], answer.params["phi1"]
        half_life = np.log(0.5) / np.log(phi)

        last = series.iloc[-1]
        forecast = answer.forecast(12)
        columns = ["mean", "lower", "upper"]
        mean, lower, upper = forecast.to_frame()[columns].iloc[-1]
        rival_mean, rival_lower, rival_upper = rival.forecast(12).to_frame()[columns].iloc[-1]

        # An error twelve steps ahead is twelve shocks, weighted by the ψ's.
        errors = np.convolve(answer.residuals.dropna(), answer.process.psi(11), mode="valid")
        held = (np.abs(errors) < 1.96 * forecast.spread.iloc[-1]).mean()
        """,
        claims="""
        assert min(white_p, rival_p) > 0.05 and answer.tvalues["drift"] > 2.5
        assert abs(last / series.iloc[-13] - 1) < 0.02
        """,
    )


@exercise(varies=SEEDS)
@with_twins(_twin)
def money_forecast() -> Analysis:
    return Analysis(
        title="The money stock, forecast",
        statement="""`series` holds the money stock M1 of the United States, which is its currency and the deposits that
        can be spent at once. It is quarterly, from 1950 to 1997, and the source does not state its unit. This series
        runs through chapters 6 to 9, but you need not have done the earlier steps.

        A bank wants forecasts for the twelve quarters of 1998 to 2000, with 95% intervals. The stock grew for four
        decades, and then fell after 1994. Hand in the fit from which you would forecast, made from `series` itself.
        (To model its logarithm, add `transform="log"`.) Write down what your model assumes about growth in the long
        run, and how far the bank can trust its intervals.

        The review looks at the transformation, the residuals, needless parameters, the shape of the forecast function,
        and how the intervals would have done in the past. Last, it tells you what happened.""",
        load=money_stock.series,
        hand_in="a fit from ts.fit_arima",
        review=_review_of_the_book,
        hint="""Several models leave white residuals, and they part only as the horizon grows. Work out the eventual
        forecast function of each before you draw it. To test an interval, make the same forecast from earlier
        origins.""",
        solution=r"""**The model.** We take the ARIMA(1, 1, 1) with drift for the logarithm, whose residuals pass the
        Ljung-Box test (p = <<white_p:.2f>>). Its forecast function is $c_1 + \mu h + c_2\phi^h$. The drift is
        <<drift:.1f>>% a year, and $\hat\phi = <<phi:.2f>>$. So it expects growth to climb back to its average, closing
        half of the gap every <<half_life:.0f>> quarters.

        **The forecast.** The stock ended 1997 at <<last:.0f>>. For the end of 2000 the mean is <<mean:.0f>>, with a 95%
        interval from <<lower:.0f>> to <<upper:.0f>>. The median is only <<adjustment:.1%>> below the mean, so the
        choice between them hardly matters.

        **The rival.** An IMA(2, 1) passes too (p = <<rival_p:.2f>>). It carries on the recent growth for ever, and says
        <<rival_mean:.0f>>, from <<rival_lower:.0f>> to <<rival_upper:.0f>>. For the next quarter the two differ by only
        <<near:.1%>>. Whether the stall is a pause or a new regime is an assumption, which the residuals do not settle.
        The bank should see both.

        **The intervals.** We forecast three years ahead from every origin, with the parameters held fixed, which
        flatters the model a little. The intervals held <<held:.0%>> of the outcomes, but only <<held_lately:.0%>> of
        those since 1980, when the shocks were larger. That is the review's caution, and we pass it on: the interval may
        need to be <<widen:.0%>> wider. Worse, the latest outcomes all fell *below* their intervals. The model did
        not foresee the fall after 1994, and that is the best argument for the rival.

        **What happened.** The stock hardly grew, and ended 2000 at <<outcome:.0f>>. All twelve values fell inside our
        intervals. But our root mean squared error was <<rmse:.0f>>, against <<rival_rmse:.0f>> for the rival and
        <<naive_rmse:.0f>> for the naive forecast. We lost to both.

        **What that shows.** Less than it seems to. Errors from one origin share their shocks, and the last of ours is
        only <<score:.1f>> standard errors. Over all the origins in the record, the errors of the logarithm three years
        ahead have a root mean square of <<ours:.3f>> for our model, <<theirs:.3f>> for the rival and <<naive:.3f>> for
        the naive forecast. The hold-out is one more piece of evidence that growth had changed. It is no proof that the
        choice was wrong in 1997.

        **Also defensible.** An ARIMA(2, 1, 0) with drift tells much the same story as our model.""",
        code="""
        from tslib import plots

        answer = ts.fit_arima(series, (1, 1, 1), constant=True, transform="log")
        rival = ts.fit_arima(series, (0, 2, 1), transform="log")
        white_p, rival_p = (ts.ljung_box_test(fit, 12).pvalue for fit in (answer, rival))
        drift, phi = 400 * answer.params["drift"], answer.params["phi1"]
        half_life = np.log(0.5) / np.log(phi)

        forecast, other = answer.forecast(12), rival.forecast(12)
        columns = ["mean", "lower", "upper"]
        mean, lower, upper = forecast.to_frame()[columns].iloc[-1]
        rival_mean, rival_lower, rival_upper = other.to_frame()[columns].iloc[-1]
        last = series.iloc[-1]
        adjustment = 1 - forecast.median.iloc[-1] / mean
        near = abs(forecast.mean.iloc[0] / other.mean.iloc[0] - 1)


        def past_errors(fit):
            # An error twelve steps ahead is twelve shocks, weighted by the ψ's.
            psi = fit.process.psi(11).to_numpy()
            return fit.residuals.rolling(12).apply(lambda a: a[::-1] @ psi, raw=True).dropna()


        def rms(errors):
            return np.sqrt((errors**2).mean())


        scores = past_errors(answer) / forecast.spread.iloc[-1]
        held = (scores.abs() < 1.96).mean()
        held_lately = (scores["1980":].abs() < 1.96).mean()
        widen = rms(scores["1980":]) - 1
        ours, theirs = rms(past_errors(answer)), rms(past_errors(rival))
        naive = rms(np.log(series).diff(12))

        # Only now do we look at the values that were held back.
        actual = ts.datasets.load("us_money_stock")["1998":]
        outcome = actual.iloc[-1]
        rmse, rival_rmse = rms(actual - forecast.mean), rms(actual - other.mean)
        naive_rmse = rms(actual - last)
        score = abs(np.log(outcome) - forecast.centre.iloc[-1]) / forecast.spread.iloc[-1]

        left, right = plots.grid(1, 2, height=3.2, sharey=True)
        forecast.plot(actual, last=40, title="ARIMA(1, 1, 1) with drift", ax=left)
        other.plot(actual, last=40, title="IMA(2, 1)", ax=right)
        ax = plots.series(scores, "Errors three years ahead", ylabel="standard errors")
        ax.axhspan(-1.96, 1.96, color="grey", alpha=0.18, linewidth=0)
        """,
        figures=[
            "Two forecasts from the end of 1997, with their 95% intervals and what happened.",
            "The model's errors three years ahead from each origin, in its own 95% limits. The misses come in runs.",
        ],
        claims="""
        assert min(white_p, rival_p) > 0.05 and adjustment < 0.01 and near < 0.005 and series.idxmax().year == 1994
        assert (scores.iloc[-4:] < -1.96).all()
        assert held > 0.9 and held_lately < 0.85 and widen > 0.25 and rival_upper - rival_lower > upper - lower
        assert actual.between(forecast.lower, forecast.upper).all() and abs(outcome / last - 1) < 0.02
        assert rmse > max(rival_rmse, naive_rmse) and score < 1.5 and ours < theirs < naive
        """,
        attempts=[
            Attempt("two AR terms", 'answer = ts.fit_arima(series, (2, 1, 0), constant=True, transform="log")'),
            Attempt("a slope that adapts", 'answer = ts.fit_arima(series, (0, 2, 1), transform="log")'),
            Attempt("no drift", 'answer = ts.fit_arima(series, (1, 1, 1), constant=False, transform="log")'),
            Attempt(
                "a random walk with drift",
                'answer = ts.fit_arima(series, (0, 1, 0), constant=True, transform="log")',
                faults=["Residuals", "Intervals"],
            ),
            Attempt(
                "a parabola",
                'answer = ts.fit_arima(series, (0, 2, 1), constant=True, transform="log")',
                faults=["Shape of the forecast"],
            ),
            Attempt(
                "no logarithm, which happens to forecast these three years well",
                "answer = ts.fit_arima(series, (1, 1, 1), constant=True)",
                faults=["Transformation", "Residuals"],
            ),
        ],
        workbench=Workbench(
            decisions={
                "transform": Decision("Scale", {"the series as it is": "None", "its logarithm": '"log"'}),
                "trend": Decision(
                    "Differences and constant",
                    {
                        "one difference": (1, False),
                        "one difference, with a drift": (1, True),
                        "two differences": (2, False),
                        "two differences, with a constant": (2, True),
                    },
                ),
                "terms": Decision(
                    "Terms", {"none": (0, 0), "AR(1)": (1, 0), "MA(1)": (0, 1), "AR(2)": (2, 0), "ARMA(1, 1)": (1, 1)}
                ),
            },
            code=_code,
            panels=_panels,
        ),
    )

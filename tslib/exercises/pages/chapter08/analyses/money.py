"""An open analysis of chapter 8: check a colleague's model of the money stock, and revise it."""

from dataclasses import replace
from functools import partial

import numpy as np
import pandas as pd

import tslib as ts
from tslib.exercises.kinds import Analysis, Attempt, Decision, Workbench
from tslib.exercises.pages import money_stock, synthetic_money
from tslib.exercises.registry import chapter
from tslib.exercises.reviews import checking, modelling, panels
from tslib.exercises.sections import Section
from tslib.exercises.twins import SEEDS, Twin, with_twins
from tslib.exercises.verdicts import Point
from tslib.explorers.scene import Panel

exercise = chapter("8")

_LAGS_TESTED = 12  # three years of quarters


# An MA factor 1 − HB all but undoes a difference if H is this close to 1.
_NEARLY_A_DIFFERENCE = 0.05


def _differences(fit: ts.ARIMAFit) -> Point:
    why = "The stock climbs for decades, so it needs a difference. The long swings in its growth allow a second."
    defensible = {(1, 0), (2, 0)}
    if fit.regressors.exog is not None:
        defensible.add((0, 0))
        why += " A trend among the regressors can stand in for the first, though that is a strong assumption."
    point = modelling.differences(fit, defensible, why)

    distance = np.abs(1 / fit.process.ma_roots - 1).min(initial=np.inf)
    if fit.orders.d != 2 or distance > _NEARLY_A_DIFFERENCE:
        return point
    evidence = (
        f"You took 2 differences, but your MA operator has a factor 1 − HB with H only {distance:.3f} from 1. That "
        "all but undoes the second, and leaves the estimates too near the boundary for their standard errors to hold. "
        "Take that factor and one difference away, and add a drift."
    )
    return Point(point.topic, "fault", evidence, Section("8", "Common factors"))


def _parameters(fit: ts.ARIMAFit, lean: ts.ARIMAFit) -> Point:
    """Large t ratios do not excuse a model that is larger than ``lean`` by two coefficients, and worse by BIC."""
    point = checking.parameters(fit, lean)
    extra = len(fit.orders.names) - len(lean.orders.names)
    is_comparable = (fit.power, fit.orders.d, fit.orders.D) == (lean.power, lean.orders.d, lean.orders.D)
    excess = (fit.bic or np.inf) - (lean.bic or np.inf)
    if point.grade != "good" or extra < 2 or not is_comparable or excess <= 0:
        return point
    evidence = f"{point.evidence} But a model with {extra} fewer has a BIC that is lower by {excess:.1f}."
    return replace(point, grade="caution", evidence=evidence)


def _review(series: pd.Series, answer: object) -> list[Point]:
    fit = checking.arima_fit_of(series, answer)
    return [
        checking.scale(fit, defensible=(-0.75, 0.25)),
        _differences(fit),
        modelling.residuals(fit, _LAGS_TESTED),
        checking.overfitting(fit, _LAGS_TESTED),
        _parameters(fit, lean=ts.fit_arima(series, (1, 1, 1), constant=True, transform="log")),
        checking.squares_and_tails(fit, _LAGS_TESTED),
    ]


def _code(p: int, q: int, d: int) -> str:
    return f"""
    answer = ts.fit_arima(series, order={p, d, q}, constant={d == 1}, transform="log")
    print(f"{{answer.name}}: AICc {{answer.aicc:.1f}}, BIC {{answer.bic:.1f}}")
    for name in answer.params.index.drop("sigma2"):
        print(f"  {{name:7}}{{answer.params[name]:7.3f}}   t = {{answer.tvalues[name]:.1f}}")
    for test in answer.diagnose({_LAGS_TESTED}, plot=False).tests.values():
        print(f"{{test.name}}: p = {{test.pvalue:.2g}}")
    """


def _panels(series: pd.Series, answer: ts.ARIMAFit, **decisions: object) -> list[Panel]:
    return [
        panels.series_panel("The logarithm of the money stock", np.log(series), "logarithm", wide=False),
        panels.residual_panel(answer),
        *panels.correlogram_panels("the residuals", answer.residuals, _LAGS_TESTED, reach=0.7),
    ]


def _twin(rng: np.random.Generator) -> Twin:
    money = synthetic_money.draw(rng)
    year = money.stormy_from
    return Twin(
        series=money.series,
        review=partial(_review, money.series),
        setting=synthetic_money.DESCRIPTION,
        truth=money.truth,
        solution=f"""**The colleague's model.** Its AR coefficient has a $t$ ratio of <<first_t:.0f>>. But the Ljung-Box
        test over three years rejects it, with a statistic of <<first_q:.1f>>, where the 5% point is 19.7.

        **The revision.** We overfit on each side. A second AR term lowers BIC by <<by_ar:.1f>>, and an MA term by
        <<by_ma:.1f>>. We take the ARIMA(1, 1, 1), for which Ljung-Box gives p = <<new_p:.2f>>.

        **For the bank.** Use that model for point forecasts. Its residuals have a root mean square of <<early:.2f>>%
        before {year}, and <<late:.2f>>% from then on, and no AR or MA term can mend that. If the years to come are like
        the later ones, its intervals should be about <<widen:.0%>> wider.""",
        code=f"""
        def fit(p, q):
            return ts.fit_arima(series, (p, 1, q), constant=True, transform="log")


        first, rival, answer = fit(1, 0), fit(2, 0), fit(1, 1)
        first_t = first.tvalues["phi1"]
        first_q = ts.ljung_box_test(first, 12).statistic
        by_ar, by_ma = first.bic - rival.bic, first.bic - answer.bic
        new_p = ts.ljung_box_test(answer, 12).pvalue

        squares = (100 * answer.residuals) ** 2
        early = np.sqrt(squares[:"{year - 1}"].mean())
        late = np.sqrt(squares["{year}":].mean())
        widen = late / np.sqrt(squares.mean()) - 1
        """,
        claims="""
        assert first_t > 4 and first_q > 19.7 and by_ma > by_ar > 0 and new_p > 0.05 and late > 1.4 * early
        """,
        attempts=[
            Attempt(
                "the colleague's model",
                'answer = ts.fit_arima(series, (1, 1, 0), constant=True, transform="log")',
                faults=["Overfitting"],
            )
        ],
    )


@exercise(varies=SEEDS)
@with_twins(_twin)
def money_checked() -> Analysis:
    return Analysis(
        title="The money stock, checked",
        statement="""`series` holds the money stock M1 of the United States, which is its currency and the deposits that
        can be spent at once. It is quarterly, from 1950 to 1997, and the source does not state its unit. This series
        runs through chapters 6 to 9, but you need not have done the earlier steps.

        A colleague has fitted `ts.fit_arima(series, (1, 1, 0), constant=True, transform="log")`. Its coefficients are
        highly significant, and a bank is about to forecast with it. Check it, revise it if you must, and hand in the
        fit that you would sign. Write down which checks it still fails, and what the bank should be told.

        The review looks at the transformation, the differences, the residuals' autocorrelations up to lag 12, what an
        overfit finds, needless parameters, and the residuals' squares and tails.""",
        load=money_stock.series,
        hand_in="a fit from ts.fit_arima",
        review=lambda answer: _review(money_stock.series(), answer),
        hint="""At low lags the usual band is too wide, and a fault may show in the wrong place. So add one term at a
        time, on each side in turn. Not every failed test can be mended by more terms.""",
        solution=r"""**The colleague's model.** It has $\hat\phi = <<first_phi:.2f>>$, with a $t$ ratio of
        <<first_t:.0f>>. But the Ljung-Box test over three years rejects it (p = <<first_p:.3f>>). Its residual ACF
        starts at $<<r1:.2f>>$, and then is positive at most lags up to 7. No stem is dramatic. Yet at lag 1 the true
        standard error is only $\hat\phi/\sqrt n = <<se1:.3f>>$, so the first is <<score1:.1f>> standard errors from
        zero. The pattern says that growth has a longer memory than one AR term can give it.

        **The revision.** Stems at low lags do not say which term is missing, so we overfit on each side. A second AR
        term has a $t$ ratio of <<t_ar:.1f>>, and an MA term one of <<t_ma:.1f>>. Either lowers BIC by about 10. We take
        the ARIMA(1, 1, 1), whose BIC is lower by a mere <<margin:.1f>>. Its $\hat\phi$ is <<phi:.2f>> and its
        $\hat\theta$ <<theta:.2f>>, so the factors are far from cancelling. Notice how far $\hat\phi$ has moved: the
        first fit had understated how long a spell of fast growth lasts.

        **The new checks.** Ljung-Box now gives p = <<new_p:.2f>>, and the cumulative periodogram stays in its band.
        One more AR term has $t = <<t_more_ar:.1f>>$, and one more MA term $t = <<t_more_ma:.1f>>$. So the model
        survives both overfits.

        **What still fails.** The McLeod-Li and Jarque-Bera tests both reject, and the review gives a caution for it.
        The plot of the residuals shows why. Their root mean square is <<early:.2f>>% before 1980 and <<late:.2f>>% from
        then on, and a mixture of calm and stormy years has heavy tails. No AR or MA term can mend that, so we stop.

        **For the bank.** Use the ARIMA(1, 1, 1) with drift for point forecasts. Its intervals rest on one $\hat\sigma$
        for the whole record, <<sigma:.2f>>%. If the years to come are like those since 1980, they should be about
        <<widen:.0%>> wider.

        **Also defensible.** The ARIMA(2, 1, 0) is as good. So is an IMA(2, 1), which treats the slow swings in growth
        as a second unit root. A power near $-0.5$ evens out the spread, but is harder to explain. The choice of $d$
        hardly shows in the residuals, and matters a great deal in chapter 9.""",
        code="""
        def fit(p, q):
            return ts.fit_arima(series, (p, 1, q), constant=True, transform="log")


        first = fit(1, 0)
        first_checks = first.diagnose(12)
        first_phi, first_t = first.params["phi1"], first.tvalues["phi1"]
        first_p = first_checks.tests["ljung_box"].pvalue
        r1 = first_checks.acf[1]
        se1 = first_phi / np.sqrt(first.nobs)
        score1 = abs(r1) / se1

        # Overfit on each side in turn.
        rival, answer = fit(2, 0), fit(1, 1)
        t_ar, t_ma = rival.tvalues["phi2"], answer.tvalues["theta1"]
        margin = rival.bic - answer.bic
        phi, theta = answer.params[["phi1", "theta1"]]

        checks = answer.diagnose(12)
        new_p = checks.tests["ljung_box"].pvalue
        t_more_ar = fit(2, 1).tvalues["phi2"]
        t_more_ma = fit(1, 2).tvalues["theta2"]
        print(checks)

        squares = (100 * answer.residuals) ** 2
        early = np.sqrt(squares[:"1979"].mean())
        late = np.sqrt(squares["1980":].mean())
        sigma = 100 * np.sqrt(answer.params["sigma2"])
        widen = late / sigma - 1
        """,
        figures=[
            "The checks of the colleague's ARIMA(1, 1, 0). Several stems reach the edge of the band or cross it.",
            "The checks of the ARIMA(1, 1, 1). The correlograms are quieter, but the residuals still grow with time.",
        ],
        claims="""
        assert first_p < 0.01 and r1 < 0 and score1 > 3 and (first_checks.acf.loc[2:7] > 0).sum() >= 5
        assert first_checks.acf.loc[1:].abs().max() < 0.2 and min(t_ar, t_ma) > 3
        assert 9 < first.bic - rival.bic < first.bic - answer.bic < 11 and phi > first_phi + 0.2 and phi > theta + 0.3
        passed = {name: test.pvalue > 0.05 for name, test in checks.tests.items()}
        assert passed == {"ljung_box": True, "cumulative_periodogram": True, "mcleod_li": False, "jarque_bera": False}
        assert max(abs(t_more_ar), abs(t_more_ma)) < 1 and late > 1.5 * early
        """,
        attempts=[
            Attempt("a second AR term", 'answer = ts.fit_arima(series, (2, 1, 0), constant=True, transform="log")'),
            Attempt("a second difference", 'answer = ts.fit_arima(series, (0, 2, 1), transform="log")'),
            Attempt("a lower power", "answer = ts.fit_arima(series, (1, 1, 1), constant=True, transform=-0.5)"),
            Attempt(
                "the colleague's model",
                'answer = ts.fit_arima(series, (1, 1, 0), constant=True, transform="log")',
                faults=["Residuals", "Overfitting"],
            ),
            Attempt(
                "terms added on both sides at once",
                'answer = ts.fit_arima(series, (2, 1, 2), constant=True, transform="log")',
                faults=["Parameters"],
            ),
            Attempt(
                "a second difference that an MA factor undoes",
                'answer = ts.fit_arima(series, (2, 2, 1), transform="log")',
                faults=["Differences"],
            ),
            Attempt(
                "the logarithm forgotten",
                "answer = ts.fit_arima(series, (1, 1, 1), constant=True)",
                faults=["Transformation", "Residuals"],
            ),
        ],
        workbench=Workbench(
            decisions={
                "p": Decision("AR terms, p", {"1, as your colleague has": 1, "0": 0, "2": 2, "3": 3}),
                "q": Decision("MA terms, q", {"0, as your colleague has": 0, "1": 1, "2": 2}),
                "d": Decision("Differences of the logarithm", {"one, with a drift": 1, "two, with no constant": 2}),
            },
            code=_code,
            panels=_panels,
        ),
    )

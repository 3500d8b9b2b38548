"""An open analysis of chapter 14: a value at risk for oil."""

from functools import cache, partial

import numpy as np
import pandas as pd

import tslib as ts
from tslib.exercises.kinds import Analysis, Attempt, Decision, Workbench
from tslib.exercises.registry import chapter
from tslib.exercises.reviews import volatility
from tslib.exercises.twins import SEEDS, Twin, with_twins
from tslib.exercises.verdicts import Point
from tslib.explorers.pages.panels import correlogram_panel
from tslib.explorers.scene import Panel, layer

exercise = chapter("14")


# The middle of a Q-Q plot is a solid line, so only the ends need every point.
_POINTS_OF_A_TAIL = 40
_STRIDE_IN_THE_MIDDLE = 20


@cache
def _all_oil_returns() -> pd.Series:
    return (100 * ts.returns(ts.datasets.load("wti_oil_daily"))).rename("log return, %")


def _oil_returns() -> pd.Series:
    return _all_oil_returns().loc[:"2014"]


def _review(returns: pd.Series, answer: object) -> list[Point]:
    """The review of a fit to the ``returns`` up to 2014. The later ones are for the backtest."""
    fit = volatility.fit_to(
        returns.loc[:"2014"], answer, "Fit the whole of `series` as it is: it holds returns already."
    )
    why = "A 1% value at risk is a statement about the tail, so it needs a distribution with heavy tails."
    return [
        volatility.mean(fit),
        volatility.variance(fit),
        volatility.asymmetry(fit),
        volatility.tails(fit, "fault", why),
        *volatility.backtest(fit, returns.loc["2015":], probability=0.01),
    ]


def _code_for_the_oil(orders: tuple[int, int], kind: str, errors: str) -> str:
    arch, garch = orders
    return f"""
    answer = ts.fit_garch(series, arch={arch}, garch={garch}, kind="{kind}", errors="{errors}")
    print(f"{{answer.name}}: BIC {{answer.bic:.1f}}")
    table = pd.DataFrame({{"estimate": answer.params, "robust s.e.": answer.robust_stderr}})
    print(table.to_string(float_format="{{:.3f}}".format, na_rep="none"))
    mean = ts.ljung_box_test(answer, 10).pvalue
    squares = ts.mcleod_li_test(answer, 20).pvalue
    print(f"p-values: Ljung-Box {{mean:.3f}} (10 lags), McLeod-Li {{squares:.3f}} (20 lags)")
    """


def _panels_of_the_oil(series: pd.Series, answer: ts.GARCHFit, **decisions: object) -> list[Panel]:
    limit = answer.fitted + volatility.error_quantiles(answer, 0.01) * answer.volatility
    returns = [layer("thin", series, label="return"), layer("line", limit, role="theory", label="1% quantile")]

    shocks = answer.standardised.to_numpy()
    n = len(shocks)
    ranks = np.arange(n)
    is_in_a_tail = (ranks < _POINTS_OF_A_TAIL) | (ranks >= n - _POINTS_OF_A_TAIL)
    ranks = ranks[is_in_a_tail | (ranks % _STRIDE_IN_THE_MIDDLE == 0)]
    quantiles = volatility.error_quantiles(answer, (ranks + 0.5) / n)
    qq = [layer("dashed", [-6, 6], [-6, 6], role="guide"), layer("dots", np.sort(shocks)[ranks], quantiles)]

    squares = ts.acf(shocks**2, volatility.LAGS)
    return [
        Panel("The returns, and the model's 1% quantile", "year", "per cent", returns, wide=True),
        correlogram_panel("ACF of squared standardised residuals", squares, n, ylim=(-0.3, 0.3)),
        Panel("Q-Q plot against the model's errors", "quantile of the model", "sorted residual", qq),
    ]


def _twin(rng: np.random.Generator) -> Twin:
    alpha = round(rng.uniform(0.02, 0.04), 3)
    gamma = round(rng.uniform(0.08, 0.13), 3)
    beta = round(rng.uniform(0.975, 0.988) - alpha - gamma / 2, 3)
    alpha0 = round(rng.uniform(2, 5) * (1 - alpha - gamma / 2 - beta), 3)  # the first factor is the variance
    nu = int(rng.integers(5, 8))
    days = _all_oil_returns().index
    values = ts.GARCH(alpha0, [alpha], [beta], gamma=[gamma], kind="gjr", nu=nu).simulate(len(days), seed=rng)
    returns = pd.Series(np.asarray(values), days, name="synthetic log return, %").round(3)

    return Twin(
        series=returns.loc[:"2014"],
        review=partial(_review, returns),
        setting="""`series` stands for the daily log returns, in per cent, on crude oil from 2010 to 2014. A trader who
        holds oil needs a 1% value at risk for each day to come.""",
        truth=rf"""The returns are a GJR(1, 1) with mean zero, $\alpha_0 = {alpha0}$, $\alpha_1 = {alpha}$,
        $\gamma_1 = {gamma}$ and $\beta_1 = {beta}$. Its errors are Student's, with $\nu = {nu}$.""",
        solution=r"""**The variance.** The returns come in calm spells and stormy ones. The LM test with five lags gives
        <<lm:.0f>>, against a 5% point of 11.07, so the variance must be modelled. We begin with a GARCH(1, 1).

        **The tails.** With normal errors, its standardised residuals have a kurtosis of <<kurtosis:.1f>>. Our purpose
        is a quantile far out in the tail, so robust standard errors are no remedy. Student errors take
        <<student_gain:.0f>> off the BIC.

        **The asymmetry.** GJR lowers the BIC by a further <<gjr_gain:.0f>>. It has $\gamma_1$ = <<gamma:.3f>>, with a
        robust t ratio of <<t_ratio:.1f>>, so a fall raises the variance more than a rise. We choose it, with $\nu$ =
        <<nu:.1f>>.

        **The checks.** The Ljung-Box test has p = <<mean_pvalue:.2f>>, so a constant mean will do. The McLeod-Li test
        has p = <<squares_pvalue:.2f>>. For the first trading day of 2015, the value at risk is <<tomorrow:.1f>>% of the
        holding.

        **The backtest.** The review counts this model's breaches in the four later years, and finds no fault. About ten
        are expected, and a few either way are within chance. So do not choose between sound models by that count.""",
        code="""
        lm = ts.arch_test(series, 5).statistic
        plain = ts.fit_garch(series)
        student = ts.fit_garch(series, errors="t")
        answer = ts.fit_garch(series, kind="gjr", errors="t")

        kurtosis = ts.kurtosis(plain.standardised)
        student_gain = plain.bic - student.bic
        gjr_gain = student.bic - answer.bic
        gamma, nu = answer.params[["gamma1", "nu"]]
        t_ratio = gamma / answer.robust_stderr["gamma1"]
        mean_pvalue = ts.ljung_box_test(answer, 10).pvalue
        squares_pvalue = ts.mcleod_li_test(answer, 20).pvalue
        tomorrow = -answer.forecast(1).quantile(0.01).iloc[0]
        """,
        claims="""
        assert lm > 11.07 and student_gain > 10 and gjr_gain > 1 and t_ratio > 1.96
        assert min(mean_pvalue, squares_pvalue) > 0.05 and series.abs().max() < 20
        """,
        attempts=[
            Attempt("a symmetric GARCH", 'answer = ts.fit_garch(series, errors="t")'),
            Attempt("normal errors", "answer = ts.fit_garch(series)", faults=["The tails"]),
            Attempt("a short memory", 'answer = ts.fit_garch(series, garch=0, errors="t")', faults=["The variance"]),
        ],
    )


@exercise(varies=SEEDS)
@with_twins(_twin)
def a_value_at_risk_for_oil() -> Analysis:
    return Analysis(
        title="A value at risk for oil",
        statement="""`series` holds the daily log returns, in per cent, on West Texas Intermediate crude oil from 2010
        to 2014. A trader who holds oil needs a 1% value at risk for each day to come.

        Build a model of the volatility, and hand in the fit. The review looks at what is left in its standardised
        residuals, at needless parameters, at asymmetry and at the tails. It then freezes your parameters, runs the
        model through the four years that follow, and backtests its value at risk by Kupiec's and Christoffersen's
        tests.""",
        load=_oil_returns,
        hand_in="a fit from ts.fit_garch",
        review=lambda answer: _review(_all_oil_returns(), answer),
        hint="""Take one decision at a time: the memory of the variance, then the errors' distribution, then the
        asymmetry. Each has its own check, and BIC can compare all these fits.""",
        solution="""**What the plot shows.** The returns vary round zero, in calm spells and stormy ones, and the record
        ends in a storm. The LM test with five lags gives <<lm:.0f>>, against a 5% point of 11.07, so the variance must
        be modelled.

        **The variance.** An ARCH(1) leaves clustering in its standardised residuals. A GARCH(1, 1) does not, with a
        McLeod-Li p-value of <<plain_pvalue:.2f>>, and its BIC is <<garch_gain:.0f>> lower.

        **The tails.** With normal errors, those residuals have a kurtosis of <<kurtosis:.1f>>. Our purpose is a
        quantile far out in the tail, so robust standard errors are no remedy. Student errors take another
        <<student_gain:.0f>> off the BIC.

        **The asymmetry.** GJR lowers the BIC by a further <<gjr_gain:.0f>>, and EGARCH by <<egarch_gain:.0f>>. Both say
        that a fall raises the variance more than a rise. We choose the EGARCH(1, 1) with Student errors. It has
        $\\gamma_1$ = <<gamma:.3f>>, with a robust t ratio of <<t_ratio:.1f>>, and $\\nu$ = <<nu:.1f>>.

        **The checks.** The Ljung-Box test has p = <<mean_pvalue:.2f>>, so a constant mean will do. The McLeod-Li test
        has p = <<squares_pvalue:.2f>>. For the first trading day of 2015, the value at risk is <<tomorrow:.1f>>% of the
        holding.

        **The backtest.** Only now do we look at the <<days:,>> later days, with the parameters frozen. We expect
        <<expected:.0f>> breaches, and find <<count>>. Kupiec's test has p = <<kupiec:.3f>>, and Christoffersen's has p
        = <<christoffersen:.2f>>. So there is no sign that breaches come on neighbouring days, and some evidence that
        the limit is too low. That is why the review gives this answer a caution. A constant variance with normal errors
        has <<constant_count>> breaches.

        **What else can be defended.** The symmetric GARCH with Student errors has <<symmetric_count>> breaches, and so
        does better here, although it fits the first five years less well. To switch to it for that reason would be to
        choose on the test set, and a few breaches either way are within chance. We would give the trader our model, say
        that it may understate the risk somewhat, and estimate it afresh as the days come in.""",
        code="""
        from scipy import stats

        from tslib import plots

        lm = ts.arch_test(series, 5).statistic
        arch = ts.fit_garch(series, garch=0)
        plain = ts.fit_garch(series)
        student = ts.fit_garch(series, errors="t")
        gjr = ts.fit_garch(series, kind="gjr", errors="t")
        answer = ts.fit_garch(series, kind="egarch", errors="t")
        print(answer)

        garch_gain = arch.bic - plain.bic
        student_gain = plain.bic - student.bic
        gjr_gain = student.bic - gjr.bic
        egarch_gain = student.bic - answer.bic
        plain_pvalue = ts.mcleod_li_test(plain, 20).pvalue
        kurtosis = ts.kurtosis(plain.standardised)

        gamma = answer.params["gamma1"]
        t_ratio = gamma / answer.robust_stderr["gamma1"]
        nu = answer.params["nu"]
        mean_pvalue = ts.ljung_box_test(answer, 10).pvalue
        squares_pvalue = ts.mcleod_li_test(answer, 20).pvalue
        tomorrow = -answer.forecast(1).quantile(0.01).iloc[0]

        later = 100 * ts.returns(ts.datasets.load("wti_oil_daily"))["2015":]


        def value_at_risk(fit):
            frozen = fit.update(later)
            df = fit.params["nu"]
            quantile = stats.t.ppf(0.01, df) * np.sqrt(1 - 2 / df)
            return -(frozen.fitted + quantile * frozen.volatility)["2015":]


        limit = value_at_risk(answer)
        breaches = -later > limit
        days = len(later)
        expected = 0.01 * days
        count = breaches.sum()
        kupiec = ts.kupiec_test(breaches, 0.01).pvalue
        christoffersen = ts.christoffersen_test(breaches).pvalue
        symmetric_count = (-later > value_at_risk(student)).sum()
        constant_count = (later < series.mean() - 2.326 * series.std()).sum()

        answer.plot(ylabel="return, %")
        ax = plots.series({"loss": -later, "value at risk": limit}, ylabel="loss, %")
        ax.plot(-later[breaches], "o", color="black", markersize=4)
        """,
        figures=[
            "The returns of 2010 to 2014, between lines at twice the fitted volatility.",
            "The daily losses of 2015 to 2018, with the frozen model's 1% value at risk. The dots are its breaches.",
        ],
        claims="""
        assert lm > 11.07 and ts.mcleod_li_test(arch, 20).pvalue < 0.01 and plain_pvalue > 0.05
        assert answer.volatility.iloc[-1] > 1.3 * series.std()
        assert min(garch_gain, student_gain) > 10 and egarch_gain > gjr_gain > 0 and kurtosis > 5
        assert gjr.params["gamma1"] > 0 > gamma and t_ratio < -1.96
        assert min(mean_pvalue, squares_pvalue, christoffersen) > 0.05 > kupiec > 0.01
        assert expected < symmetric_count < count < constant_count and count - symmetric_count < 2 * expected**0.5
        """,
        attempts=[
            Attempt("a symmetric GARCH", 'answer = ts.fit_garch(series, errors="t")'),
            Attempt("GJR", 'answer = ts.fit_garch(series, kind="gjr", errors="t")'),
            Attempt("an AR term", 'answer = ts.fit_garch(series.to_numpy(), errors="t", mean_order=(1, 0))'),
            Attempt("no mean", 'answer = ts.fit_garch(series, errors="t", constant=False)'),
            Attempt("normal errors", "answer = ts.fit_garch(series)", faults=["The tails"]),
            Attempt(
                "a short memory",
                'answer = ts.fit_garch(series, arch=5, garch=0, errors="t")',
                faults=["The variance", "The number of breaches"],
            ),
            Attempt("too many lags", 'answer = ts.fit_garch(series, 3, 3, errors="t")', faults=["The variance"]),
        ],
        workbench=Workbench(
            decisions={
                "orders": Decision(
                    "Lags of the news, and of the variance",
                    {"1 and 0": (1, 0), "3 and 0": (3, 0), "1 and 1": (1, 1), "2 and 2": (2, 2)},
                ),
                "kind": Decision("Equation", {"symmetric": "garch", "GJR": "gjr", "EGARCH": "egarch"}),
                "errors": Decision("Errors", {"normal": "normal", "Student": "t"}),
            },
            code=_code_for_the_oil,
            panels=_panels_of_the_oil,
        ),
    )

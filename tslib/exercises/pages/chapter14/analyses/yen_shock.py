"""An open analysis of chapter 14: the yen after a shock. Its review is in ``reviews.yen``."""

from functools import partial

import numpy as np
import pandas as pd

import tslib as ts
from tslib.basics.types import Floats
from tslib.exercises.kinds import Analysis, Attempt
from tslib.exercises.registry import chapter
from tslib.exercises.reviews import yen
from tslib.exercises.twins import SEEDS, Twin, with_twins

exercise = chapter("14")

# A synthetic series: the degrees of freedom of its errors, and the trading days that follow its shock
_NU = 6
_DAYS_AFTER_THE_SHOCK = 5


def _findings(arguments: str, quarter: str = "np.sqrt((daily**2).sum())", asymmetric: str = "False") -> str:
    """The code of an attempt at the yen."""
    return f"""
    fit = ts.fit_garch(100 * ts.returns(series), {arguments})
    daily = fit.forecast(63).volatility
    answer = {{"fit": fit, "quarter": {quarter}, "asymmetric": {asymmetric}}}
    """


def _returns_with_a_shock(errors: Floats, process: ts.GARCH, shock: float) -> Floats:
    """The returns of a GJR(1, 1) with these standardised ``errors``, but for one day, whose return is ``shock``."""
    returns = np.empty(len(errors))
    day_of_the_shock = len(errors) - _DAYS_AFTER_THE_SHOCK - 1
    variance = process.variance
    for t, error in enumerate(errors):
        returns[t] = shock if t == day_of_the_shock else np.sqrt(variance) * error
        weight = process.alpha[0] + process.gamma[0] if returns[t] < 0 else process.alpha[0]
        variance = process.alpha0 + weight * returns[t] ** 2 + process.beta[0] * variance
    return returns


def _twin(rng: np.random.Generator) -> Twin:
    is_asymmetric = bool(rng.integers(2))
    alpha, gamma = (0.02, 0.14) if is_asymmetric else (0.09, 0.0)
    beta = round(rng.uniform(0.85, 0.88), 3)
    alpha0 = round(rng.uniform(0.3, 0.9) * (1 - alpha - gamma / 2 - beta), 4)  # the first factor is the variance
    gjr = ts.GARCH(alpha0, [alpha], [beta], gamma=[gamma], kind="gjr")
    jump = -round(rng.uniform(7, 9) * np.sqrt(gjr.variance), 1)

    days = yen.prices().index
    errors = rng.standard_t(_NU, len(days)) * np.sqrt(1 - 2 / _NU)
    shock = days[-_DAYS_AFTER_THE_SHOCK - 1]
    returns = _returns_with_a_shock(errors, gjr, jump)
    series = pd.Series(0.42 * np.exp(returns.cumsum() / 100), days, name="synthetic price").round(5)

    if is_asymmetric:
        kind = "gjr"
        process = rf"a GJR(1, 1), with $\gamma_1 = {gamma}$,"
        finding = "All four are beyond 1.96 in size, so a fall raises the variance more than a rise. We keep the GJR."
        claim = "min(np.abs(ratios)) > 2.1 and gjr > 0"
    else:
        kind = "garch"
        process = "a symmetric GARCH(1, 1), with"
        finding = "None is near 1.96 in size, so we find no evidence of asymmetry, and keep the symmetric model."
        claim = "max(np.abs(ratios)) < 1.6"

    return Twin(
        series=series,
        review=partial(yen.review, series, is_asymmetric),
        setting=f"""`series` stands for the price of 100 yen in US dollars, on each trading day from January 1980 to 30
        September 1985, in an imaginary history. On {shock.day} {shock:%B} 1985 an announcement made the yen fall
        sharply. An American importer must pay a bill in yen in a quarter's time, which is 63 trading days. How
        uncertain is the rate until then? And do rises and falls of the yen differ in their effect on its
        volatility?""",
        truth=rf"""The log returns in per cent are {process} $\alpha_0 = {alpha0}$, $\alpha_1 = {alpha}$ and
        $\beta_1 = {beta}$. The errors are Student's, with $\nu = {_NU}$. On the day of the announcement we set the
        return to ${jump}$.""",
        solution=rf"""**The model.** The price wanders, so we model its log returns. The announcement moves it by
        <<jump:.1f>>%, which is <<sizes:.0f>> times their standard deviation. The tails are heavy on other days too, so
        we use Student errors.

        **Rises and falls.** With such tails only a robust standard error can be trusted. With normal errors, $\gamma_1$
        has a robust t ratio of <<normal_gjr:z.1f>> in GJR and <<normal_egarch:z.1f>> in EGARCH. With Student errors
        the ratios are <<gjr:z.1f>> and <<egarch:z.1f>>. {finding} Its Ljung-Box test has p = <<mean_pvalue:.2f>>, and
        its McLeod-Li test p = <<squares_pvalue:.2f>>.

        **The quarter.** Returns are uncorrelated, so we add the 63 forecast variances and take the root. That gives
        <<quarter:.1f>>%, against <<ordinary:.1f>>% for an average quarter of these years. The square-root-of-time rule
        would hold the first day's variance fixed, and give <<by_the_rule:.1f>>%.

        **How far to trust it.** The answer depends on how long the storm is expected to last. Our persistence is
        <<persistence:.3f>>, and a small error in that is compounded over 63 days.""",
        code=f"""
        returns = 100 * ts.returns(series)
        jump = returns["{shock:%Y-%m-%d}"]
        sizes = abs(jump) / returns.std()

        ratios = []
        for errors in ("normal", "t"):
            for kind in ("gjr", "egarch"):
                model = ts.fit_garch(returns, kind=kind, errors=errors)
                ratios.append(model.params["gamma1"] / model.robust_stderr["gamma1"])
        normal_gjr, normal_egarch, gjr, egarch = ratios

        fit = ts.fit_garch(returns, kind="{kind}", errors="t")
        mean_pvalue = ts.ljung_box_test(fit, 10).pvalue
        squares_pvalue = ts.mcleod_li_test(fit, 20).pvalue
        persistence = fit.process.persistence

        daily = fit.forecast(63).volatility
        quarter = np.sqrt((daily**2).sum())
        ordinary = np.sqrt(63) * returns.std()
        by_the_rule = np.sqrt(63) * daily.iloc[0]
        answer = {{"fit": fit, "quarter": quarter, "asymmetric": {is_asymmetric}}}
        """,
        claims=f"""
        assert np.isfinite(ratios).all() and {claim}
        assert jump == returns.min() and -jump > returns.max() and min(mean_pvalue, squares_pvalue) > 0.05
        """,
        attempts=[
            Attempt(
                "the square-root rule",
                _findings('errors="t"', quarter="63**0.5 * daily.iloc[0]", asymmetric=str(is_asymmetric)),
                faults=["The quarter"],
            ),
        ],
    )


@exercise(varies=SEEDS)
@with_twins(_twin)
def the_yen_after_a_shock() -> Analysis:
    return Analysis(
        title="The yen after a shock",
        statement="""`series` holds the price of a yen in US dollars, on each trading day from January 1980 to 30
        September 1985. Eight days before its end, five governments announced in the Plaza Accord that they would push
        the dollar down. An American importer must pay a bill in yen in a quarter's time, which is 63 trading days. How
        uncertain is the rate until then? And do rises and falls of the yen differ in their effect on its volatility?

        Hand in a dictionary. Under `"fit"`, put a fit from `ts.fit_garch` to the daily log returns in per cent. Under
        `"quarter"`, put the standard deviation of the log return over the 63 days, in per cent. Under `"asymmetric"`,
        put `True` if you find evidence of a difference at 5%, and otherwise `False`. The review looks at the mean, the
        variance and the tails of your model, and at whether your two findings follow from the evidence.""",
        load=yen.prices,
        hand_in='a dictionary: "fit", "quarter" and "asymmetric"',
        review=lambda answer: yen.review(yen.prices(), is_asymmetric=False, answer=answer),
        hint="""Look at the largest return, and ask what it does to each of your fits and to their standard errors. For
        the quarter, you need the forecast variance of every day in it.""",
        solution="""**What the plot shows.** The price wanders, so we model its log returns. They cluster, with a long
        calm before the end. Then the yen rises by <<jump:.1f>>% on 23 September, which is <<sizes:.0f>> times their
        standard deviation.

        **The model.** A GARCH(1, 1) with normal errors leaves a kurtosis of <<kurtosis:.0f>>. Student errors lower the
        BIC by <<gain:.0f>>, with $\\nu$ = <<nu:.1f>>, and we use them. The Ljung-Box test then has p =
        <<mean_pvalue:.2f>> and the McLeod-Li test p = <<squares_pvalue:.2f>>. The second says little, since one huge
        square drowns the correlations of the rest. On the days before the jump it has p = <<before_pvalue:.2f>>, which
        is more reassuring.

        **Rises and falls.** An EGARCH with normal errors gives $\\gamma_1$ a t ratio of <<usual:.1f>>, which looks
        significant. But that standard error assumes normal errors, and the robust ratio is <<robust:.1f>>. With Student
        errors it is <<student_ratio:.1f>>, and in GJR <<gjr_ratio:.1f>>. We find no evidence of asymmetry.

        **The quarter.** Returns are uncorrelated, so we add the 63 forecast variances and take the root. That gives
        <<quarter:.1f>>%, against <<ordinary:.1f>>% for an average quarter of these years.

        **How far to trust it.** The answer depends on how long the storm is expected to last. Our persistence is
        <<persistence:.3f>>, so the forecasts do not fade. The normal fit has <<normal_persistence:.2f>>, and gives only
        <<normal_quarter:.1f>>%. It is much swayed by the jump: fitted to the days before, it has
        <<before_persistence:.2f>>, while the Student estimate barely moves. Still, we should tell the importer that
        reasonable models differ this much. Both treat an announcement like any other shock, and neither can know
        whether it has settled the market or unsettled it.

        **What happened.** The root of the sum of the next 63 squared returns was <<realised:.1f>>%. The storm died much
        faster than either model expected. One quarter cannot rank the models, but it shows why a GARCH forecast is
        better trusted for days than for months.

        **What else can be defended.** The normal fit, with robust standard errors and a warning about the jump.""",
        code="""
        from tslib import plots

        returns = 100 * ts.returns(series)
        jump = returns.max()
        sizes = jump / returns.std()

        normal = ts.fit_garch(returns)
        fit = ts.fit_garch(returns, errors="t")
        print(fit)
        kurtosis = ts.kurtosis(normal.standardised)
        gain = normal.bic - fit.bic
        nu = fit.params["nu"]
        mean_pvalue = ts.ljung_box_test(fit, 10).pvalue
        squares_pvalue = ts.mcleod_li_test(fit, 20).pvalue
        before_pvalue = ts.mcleod_li_test(fit.standardised[:"1985-09-20"], 20).pvalue


        def robust_ratio(model):
            return model.params["gamma1"] / model.robust_stderr["gamma1"]


        egarch = ts.fit_garch(returns, kind="egarch")
        usual = egarch.tvalues["gamma1"]
        robust = robust_ratio(egarch)
        student_ratio = robust_ratio(ts.fit_garch(returns, kind="egarch", errors="t"))
        gjr_ratio = robust_ratio(ts.fit_garch(returns, kind="gjr", errors="t"))

        paths = {
            "Student errors": fit.forecast(63).volatility,
            "normal errors": normal.forecast(63).volatility,
        }
        quarter = np.sqrt((paths["Student errors"] ** 2).sum())
        normal_quarter = np.sqrt((paths["normal errors"] ** 2).sum())
        ordinary = np.sqrt(63) * returns.std()
        answer = {"fit": fit, "quarter": quarter, "asymmetric": False}

        persistence = fit.process.persistence
        normal_persistence = normal.process.persistence
        before_persistence = ts.fit_garch(returns[:"1985-09-20"]).process.persistence
        later = 100 * ts.returns(ts.datasets.load("yen_daily"))["1985-10":]
        realised = np.sqrt((later.iloc[:63] ** 2).sum())

        fit.plot(ylabel="return, %")
        plots.series(paths, ylabel="volatility, % a day")
        """,
        figures=[
            "The yen's daily returns, between lines at twice the fitted volatility. The jump comes out of a calm.",
            "Forecasts of the daily volatility by a GARCH(1, 1) with each kind of errors. They start alike, and part.",
        ],
        claims="""
        assert f"{returns.idxmax():%Y-%m-%d}" == "1985-09-23"
        assert returns["1984-10":"1985-09-20"].std() < 0.85 * returns.std()
        assert gain > 10 and min(mean_pvalue, squares_pvalue, before_pvalue) > 0.05
        assert usual > 1.96 > max(abs(robust), abs(student_ratio), abs(gjr_ratio))
        assert abs(robust_ratio(ts.fit_garch(returns, kind="gjr"))) < 1
        assert paths["Student errors"].is_monotonic_increasing
        assert persistence > 0.99 and before_persistence > normal_persistence + 0.03
        assert abs(ts.fit_garch(returns[:"1985-09-20"], errors="t").process.persistence - persistence) < 0.005
        assert realised < 0.6 * normal_quarter and ordinary < normal_quarter < quarter
        """,
        attempts=[
            Attempt("normal errors", _findings("")),
            Attempt("GJR, with its asymmetry judged to be nothing", _findings('kind="gjr", errors="t"')),
            Attempt("an AR term", _findings('errors="t", mean_order=(1, 0)')),
            Attempt(
                "the usual t ratio",
                _findings('kind="egarch"', asymmetric='abs(fit.tvalues["gamma1"]) > 1.96'),
                faults=["Asymmetry"],
            ),
            Attempt("the square-root rule", _findings("", quarter="63**0.5 * daily.iloc[0]"), faults=["The quarter"]),
            Attempt("volatilities added", _findings('errors="t"', quarter="daily.sum()"), faults=["The quarter"]),
            Attempt("an ARCH(1)", _findings('garch=0, errors="t"'), faults=["The mean", "The variance"]),
        ],
    )

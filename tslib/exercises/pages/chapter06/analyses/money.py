"""An open analysis of chapter 6: a short list of models for the money stock."""

from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd

import tslib as ts
from tslib.basics import scales
from tslib.exercises.kinds import Analysis, Attempt, Decision, Workbench
from tslib.exercises.kinds.analysis import UnreviewableError
from tslib.exercises.pages import money_stock, synthetic_money
from tslib.exercises.registry import chapter
from tslib.exercises.reviews import identification, panels
from tslib.exercises.twins import SEEDS, Twin, with_twins
from tslib.exercises.verdicts import Grade, Point
from tslib.explorers.scene import Panel, band, layer

exercise = chapter("6")


_LONGEST_LIST = 4
_QUARTERS_IN_A_GROUP = 8
_LAGS_SHOWN = 20

_VERDICTS_ON_D: dict[int, tuple[Grade, str]] = {
    0: ("fault", "The series climbs for decades, and its ACF hardly falls. Settle d before you read p and q."),
    1: ("good", "Growth has long swings, but its ACF dies out within three years, so one difference can be defended."),
    2: (
        "caution",
        "The long swings in growth make a second difference defensible. But a negative r₁ of this size is also the "
        "mark of one too many, and your model says that the rate of growth has no mean to return to.",
    ),
}


def _short_list(series: pd.Series, answer: object) -> list[ts.ARIMAFit]:
    members = list(answer) if isinstance(answer, list | tuple) else [answer]
    if not 1 <= len(members) <= _LONGEST_LIST:
        raise UnreviewableError(f"A short list holds from 1 to {_LONGEST_LIST} fits, and yours has {len(members)}.")
    fits = [identification.plain_fit_of(series, member) for member in members]
    if len({(fit.power, fit.orders.d, fit.orders.D) for fit in fits}) > 1:
        raise UnreviewableError(
            "The models differ in their transformation or their differences, so no criterion can rank them. Settle "
            "those first, and give every model on the list the same."
        )
    return fits


def _review(load: Callable[[], pd.Series], answer: object) -> list[Point]:
    leader = min(_short_list(load(), answer), key=lambda fit: identification.score_of(fit).bic)
    return [
        identification.transformation(leader, _QUARTERS_IN_A_GROUP, defensible=(-0.75, 0.25)),
        *identification.points_after_the_scale(load, leader, _VERDICTS_ON_D),
    ]


def _code(power: float | None, d: int, constant: bool, orders: list[tuple[int, int]]) -> str:
    on_the_scale = {None: "series", 0.5: "2 * (np.sqrt(series) - 1)", 0: "np.log(series)"}[power]
    transform = '"log"' if power == 0 else power
    return f"""
    w = ts.difference({on_the_scale}, {d})
    print(f"W has the variance {{w.var():.3g}}.")
    print(f"ADF test of a unit root:   p = {{ts.adf_test(w, lags='aic').pvalue:.3f}}")
    print(f"KPSS test of stationarity: p = {{ts.kpss_test(w).pvalue:.3f}}")
    ratio = ts.mean_test(w, order=(2, 0)).statistic
    print(f"Taken as an AR(2), W has a mean {{ratio:.1f}} standard errors from zero.")

    answer = []
    for p, q in {orders}:
        fit = ts.fit_arima(series, (p, {d}, q), constant={constant}, transform={transform})
        answer.append(fit)
        print(f"{{fit.name}}: AICc {{fit.aicc:.1f}}, BIC {{fit.bic:.1f}}")
    """


def _panels(series: pd.Series, answer: object, power: float | None, d: int, **decisions: object) -> list[Panel]:
    z = scales.forward(series, power)
    w = ts.difference(z, d)
    groups = ts.range_mean(z, _QUARTERS_IN_A_GROUP)
    dots = layer("dots", groups["range"], x=groups["mean"])

    limits = 2 * ts.bartlett_se(w, _LAGS_SHOWN).to_numpy()[1:]
    stems = layer("stems", ts.acf(w, _LAGS_SHOWN).to_numpy()[1:], label="sample")
    acf_layers = [band(-limits, limits, x=np.arange(1, _LAGS_SHOWN + 1)), stems]
    _, pacf_panel = panels.correlogram_panels("W", w, _LAGS_SHOWN)
    return [
        panels.series_panel("The series, on your scale", z, "money stock", wide=False),
        Panel("Range and mean of every two years", "mean", "range", [dots]),
        panels.series_panel("W: the series after your differences", w, "W"),
        Panel("ACF of W, with Bartlett's limits", "lag", "correlation", acf_layers, pacf_panel.xlim, pacf_panel.ylim),
        pacf_panel,
    ]


def _twin(rng: np.random.Generator) -> Twin:
    money = synthetic_money.draw(rng)
    return Twin(
        series=money.series,
        review=partial(_review, lambda: money.series),
        setting=f"{synthetic_money.DESCRIPTION} A model for it is to be identified, estimated and checked.",
        truth=money.truth,
        hint="""Keep to the order of the chapter, and plot the result of each step before you take the next. The tests
        may not agree about $d$, so look at how fast the ACF dies out. Then ask whether either correlogram cuts off.""",
        solution="""**The scale and the differences.** The stock grows <<growth_factor:.0f>>-fold, and moves far more at
        the top than at the bottom, so we take the logarithm. Its ACF is still <<level_r12:.2f>> at lag 12, and that of
        its changes has died out by then. A second difference leaves $r_1 = <<second_r1:.2f>>$, near the mark of
        overdifferencing. We take $d = 1$.

        **The constant.** Growth averages <<mean_growth:.2f>>% a quarter. Allowing for its autocorrelation, that is
        <<mean_ratio:.1f>> standard errors from zero, so the model needs a drift.

        **The short list.** The ACF of growth starts <<r1:.2f>>, <<r2:.2f>>, <<r3:.2f>>. That falls too slowly for an
        AR(1), and suggests an ARMA(1, 1). The PACF stands out at lags 1 and 2, which suggests an AR(2). We carry both
        forward. Their values of BIC are <<bic_arma:.1f>> and <<bic_ar:.1f>>.""",
        code="""
        growth_factor = series.iloc[-1] / series.iloc[0]
        level_r12 = ts.acf(np.log(series), 12)[12]
        growth = 100 * ts.difference(np.log(series))
        second_r1 = ts.acf(ts.difference(growth), 1)[1]

        mean_growth = growth.mean()
        mean_ratio = ts.mean_test(growth, order=(2, 0)).statistic
        r1, r2, r3 = ts.acf(growth, 3).loc[1:]

        orders = [(1, 1, 1), (2, 1, 0)]
        answer = [ts.fit_arima(series, order, constant=True, transform="log") for order in orders]
        bic_arma, bic_ar = (fit.bic for fit in answer)
        """,
        claims="""
        assert growth_factor > 6 and level_r12 > 0.7 and second_r1 < -0.35 and mean_ratio > 4
        assert abs(ts.acf(growth, 12)[12]) < 0.15 and r2 > r1**2 + 0.1 and ts.pacf(growth, 2)[2] > 0.2
        """,
        attempts=[
            Attempt(
                "a moving average",
                'answer = ts.fit_arima(series, (0, 1, 1), constant=True, transform="log")',
                faults=["Orders"],
            )
        ],
    )


@exercise(varies=SEEDS)
@with_twins(_twin)
def money_identified() -> Analysis:
    return Analysis(
        title="The money stock, identified",
        statement="""`series` holds the money stock M1 of the United States, which is its currency and the deposits that
        can be spent at once. It is quarterly, from 1950 to 1997, and the source does not state its unit. This series
        runs through chapters 6 to 9, where you identify a model for it, estimate it, check it and forecast with it.

        Take the first step, for a bank that will want forecasts three years ahead. Hand in a short list of one to four
        fits from `ts.fit_arima`, all with the same transformation and the same $d$. Give each fit `series` itself. To
        model its logarithm, add `transform="log"`, or give a power such as `transform=0.5`.

        The review takes the model on your list with the least BIC. It looks at the transformation, the differences, the
        constant, the orders and their parsimony. It does not ask for a final model.""",
        load=money_stock.series,
        hand_in="a list of fits from ts.fit_arima",
        review=partial(_review, money_stock.series),
        hint="""Keep to the order of the chapter, and plot the result of each step before you take the next. The tests
        will not agree about $d$, so look at how fast the ACF dies out. Then ask whether either correlogram cuts
        off.""",
        solution="""**The plot.** The money stock grew <<growth_factor:.0f>>-fold, along a curve that steepens until the
        early 1990s and then turns down. Its movements are far larger at the top than at the bottom.

        **The transformation.** For groups of two years, the range grows like the mean to the power <<b:.2f>>, which
        suggests the power $<<power:.2f>>$. We round that to the logarithm, whose differences are rates of growth. It
        does not do the whole job, and the review says so. Growth has a standard deviation of <<early_sd:.2f>>% a
        quarter before 1980, and <<late_sd:.2f>>% from then on. A negative power would even that out, but would be hard
        to explain to the bank. We keep the logarithm, and note the weakness for the checks of chapter 8.

        **The differences.** The ACF of the logarithm is still <<level_r12:.2f>> at lag 12, so one difference is needed.
        About a second, the tests disagree. The ADF test rejects a unit root in growth (p = <<adf_p:.3f>>), and the KPSS
        test rejects its stationarity (p = <<kpss_p:.3f>>). A second difference lowers the variance a little, as it must
        when $r_1$ is above one half, and it leaves $r_1 = <<second_r1:.2f>>$, near the mark of overdifferencing. The
        ACF of growth has died out by lag 10. We take $d = 1$.

        **The constant.** Growth averages <<mean_growth:.2f>>% a quarter. Allowing for its autocorrelation, that is
        <<mean_ratio:.1f>> standard errors from zero, so the model needs a drift.

        **The orders.** The ACF of growth starts <<r1:.2f>>, <<r2:.2f>>, <<r3:.2f>>. It tails off, so there is an AR
        part. It falls too slowly for an AR(1), whose second value would be <<r1_squared:.2f>>. A first step of its own
        size, and then a slow decay, suggests an ARMA(1, 1). The PACF has two clear stems, which suggests an AR(2). We
        pass over the stems that just reach the band further out.

        **The short list.** We carry forward the ARIMA(1, 1, 1) and the ARIMA(2, 1, 0), both with drift and for the
        logarithm. They differ by only <<tie:.1f>> in AICc, which is a tie. The ARIMA(1, 1, 0) is <<ar1_gap:.0f>>
        behind.

        **What else could be defended.** An ARIMA(0, 2, 1) with no constant follows the KPSS test instead. It
        says that the rate of growth wanders with no mean to return to. That matters little for next quarter, and a
        great deal for three years ahead. No criterion can choose between it and our list.""",
        code="""
        from tslib import plots

        growth = 100 * ts.difference(np.log(series)).rename("per cent")
        growth_factor = series.iloc[-1] / series.iloc[0]
        plots.panels({"Money stock": series, "Growth, % a quarter": growth})

        # The transformation
        groups = ts.range_mean(series, 8)
        b = np.polyfit(np.log(groups["mean"]), np.log(groups["range"]), 1)[0]
        power = 1 - b
        early_sd, late_sd = growth[:"1979"].std(), growth["1980":].std()

        # The differences and the constant
        level_r12 = ts.acf(np.log(series), 12)[12]
        adf_p = ts.adf_test(growth, lags="aic").pvalue
        kpss_p = ts.kpss_test(growth).pvalue
        second_r1 = ts.acf(ts.difference(growth), 1)[1]
        mean_growth = growth.mean()
        mean_ratio = ts.mean_test(growth, order=(2, 0)).statistic

        # The orders
        left, right = plots.grid(1, 2, sharey=True)
        plots.correlogram(growth, 20, "Growth: ACF", bartlett=True, ax=left)
        plots.correlogram(growth, 20, "Growth: PACF", partial=True, ax=right)
        r1, r2, r3 = ts.acf(growth, 3).loc[1:]
        r1_squared = r1**2

        fits = []
        for order in [(1, 1, 1), (2, 1, 0), (1, 1, 0)]:
            fit = ts.fit_arima(series, order, constant=True, transform="log")
            fits.append(fit)
            print(f"{fit.name}: AICc {fit.aicc:.1f}, BIC {fit.bic:.1f}")
        tie = fits[1].aicc - fits[0].aicc
        ar1_gap = fits[2].aicc - fits[0].aicc

        answer = fits[:2]
        """,
        figures=[
            "The money stock and its growth. Growth has long swings, which are wider after 1980.",
            "The correlograms of growth. The ACF tails off, and the PACF has two clear stems.",
        ],
        claims="""
        assert -0.5 < power < 0 and late_sd > 1.5 * early_sd and level_r12 > 0.8 and 1990 < series.idxmax().year < 1995
        assert adf_p < 0.05 and kpss_p < 0.05 and second_r1 < -0.4 and r1 > 0.5
        assert 0.7 < ts.difference(growth).var() / growth.var() < 1
        assert ts.acf(growth, 19).loc[10:].abs().max() < 0.06
        assert mean_ratio > 4 and r2 > r1_squared + 0.1
        partials = ts.pacf(growth, 20).abs() / (2 / np.sqrt(len(growth)))
        assert partials[2] > 1.8 and partials.loc[3:].max() < 1.25
        assert 0 < tie < 2 and ar1_gap > 10
        """,
        attempts=[
            Attempt("one model", 'answer = ts.fit_arima(series, (2, 1, 0), constant=True, transform="log")'),
            Attempt("two differences", 'answer = [ts.fit_arima(series, (0, 2, 1), transform="log")]'),
            Attempt("a negative power", "answer = [ts.fit_arima(series, (1, 1, 1), constant=True, transform=-0.25)]"),
            Attempt("the PACF to lag 5", 'answer = [ts.fit_arima(series, (5, 1, 0), constant=True, transform="log")]'),
            Attempt(
                "no transformation",
                "answer = [ts.fit_arima(series, (p, 1, 1), constant=True) for p in (1, 2)]",
                faults=["Transformation"],
            ),
            Attempt("no drift", 'answer = [ts.fit_arima(series, (1, 1, 1), transform="log")]', faults=["Constant"]),
            Attempt("no difference", 'answer = [ts.fit_arima(series, transform="log")]', faults=["Differences"]),
            Attempt(
                "moving averages",
                'answer = [ts.fit_arima(series, (0, 1, q), constant=True, transform="log") for q in (1, 2)]',
                faults=["Orders"],
            ),
        ],
        workbench=Workbench(
            decisions={
                "power": Decision("Transformation", {"none": None, "square root": 0.5, "logarithm": 0}),
                "d": Decision("Differences, d", {"0": 0, "1": 1, "2": 2}),
                "constant": Decision("Constant", {"no": False, "yes": True}),
                "orders": Decision(
                    "Short list for W",
                    {
                        "white noise and AR(1)": [(0, 0), (1, 0)],
                        "MA(1) and MA(2)": [(0, 1), (0, 2)],
                        "AR(1) and AR(2)": [(1, 0), (2, 0)],
                        "AR(2) and ARMA(1, 1)": [(2, 0), (1, 1)],
                    },
                ),
            },
            code=_code,
            panels=_panels,
        ),
    )

"""An open analysis of chapter 6: one model for a price, and what it says of two beliefs."""

from collections.abc import Callable
from functools import cache, partial

import pandas as pd

import tslib as ts
from tslib.exercises.kinds import Analysis, Attempt
from tslib.exercises.pages.chapter06.analyses import own_price
from tslib.exercises.registry import chapter
from tslib.exercises.reviews import identification
from tslib.exercises.twins import SEEDS, with_twins
from tslib.exercises.verdicts import Grade, Point

exercise = chapter("6")


_VERDICTS_ON_D: dict[int, tuple[Grade, str]] = {
    0: (
        "caution",
        "The ACF falls slowly, and the tests point to a difference. A price may return to its level very slowly, so a "
        "model with an AR root near 1 can be defended. But this record gives no evidence of that return.",
    ),
    1: ("good", "Nothing decays slowly any more, and the two tests agree."),
}


@cache
def _pepper() -> pd.Series:
    return ts.datasets.load("black_pepper_price")


def _review(load: Callable[[], pd.Series], answer: object, climbs: bool = False) -> list[Point]:
    fit = identification.plain_fit_of(load(), answer)
    verdicts_on_d = _VERDICTS_ON_D
    if climbs:
        verdicts_on_d = verdicts_on_d | {0: ("fault", "The price climbs without returning, and its ACF hardly falls.")}
    return [
        identification.transformation(fit, group=12, defensible=(-0.5, 0.6)),
        *identification.points_after_the_scale(load, fit, verdicts_on_d),
    ]


@exercise(varies=SEEDS)
@with_twins(partial(own_price.twin, _review))
def pepper_identified() -> Analysis:
    return Analysis(
        title="Two beliefs about pepper",
        statement="""`series` holds the spot price of black pepper in Europe, in US dollars a ton, from October 1973 to
        April 1996. Each value is the average over a month. A buyer of pepper holds two beliefs: that the price has a
        lasting upward trend, and that this month's change says nothing about next month's.

        Identify one model for the price, and write down what it says of each belief. Hand in its fit, from
        `ts.fit_arima`. Give the fit `series` itself, with `transform="log"` or a power if you want another scale. The
        review looks at the transformation, the differences, the constant, the orders and their parsimony.""",
        load=_pepper,
        hand_in="a fit from ts.fit_arima",
        review=partial(_review, _pepper),
        hint="""Once you have a stationary series, one belief is about its mean, and the other is about its
        autocorrelations. Each needs a standard error.""",
        solution=r"""**The plot.** The price moves in long swings, between <<lowest:.0f>> and <<highest:.0f>> dollars,
        and it ends at <<rise:.1f>> times its first value. It moves more when it is high.

        **The transformation.** A range-mean plot by years suggests the power <<power:.2f>>, between the logarithm and
        the square root. We take the logarithm. Its changes have nearly the same spread at high prices as at low ones,
        and they are the changes in per cent that a buyer thinks in.

        **The differences.** The ACF of the logarithm starts at <<level_r1:.2f>> and falls slowly. The ADF test does not
        reject a unit root (p = <<adf_p:.2f>>), and the KPSS test rejects stationarity (p = <<kpss_p:.3f>>). After one
        difference both verdicts are reversed, and a second would raise the variance. So $d = 1$.

        **The orders.** The ACF of the changes is <<r1:.2f>> at lag 1 and <<r2:.2f>> at lag 2. It cuts off, which
        suggests an MA(1), with the moment estimate $\hat\theta = <<theta:.2f>>$. The PACF has only one clear stem too,
        so an AR(1) is the rival. BIC prefers the MA(1), by <<ar1_gap:.1f>>. Our model is the ARIMA(0, 1, 1) for the
        logarithm.

        **The first belief.** The mean change is <<mean_change:.2f>>% a month, which is only <<mean_ratio:.1f>> standard
        errors from zero. A price with no trend could easily have wandered as far as this one rose. So we leave the
        drift out. That does not prove it to be zero: the record is too noisy to tell.

        **The second belief.** As a statement about this series it is wrong. A random walk is <<walk_gap:.0f>> behind in
        BIC, and a rise tends to be followed by another. But the buyer may still be right about the market. These are
        monthly averages. A jump in the middle of a month raises that month's average by half its size, and the next
        month's by the other half. Averaging even a pure random walk over 21 trading days gives its changes a first
        autocorrelation of <<of_averages:.2f>>, and none after that. Our $r_1$ is within two standard errors of it.

        **What else could be defended.** The square root would do, and so would the ARIMA(1, 1, 0). An ARMA(1, 1) for
        the undifferenced logarithm, with $\phi$ just below 1, would forecast the next months in much the same way.""",
        code="""
        from tslib import plots

        logs = np.log(series)
        changes = 100 * ts.difference(logs).rename("per cent")
        plots.panels({"Pepper, dollars a ton": series, "Change, % a month": changes})
        lowest, highest = series.min(), series.max()
        rise = series.iloc[-1] / series.iloc[0]

        groups = ts.range_mean(series, 12)
        power = 1 - np.polyfit(np.log(groups["mean"]), np.log(groups["range"]), 1)[0]

        level_r1 = ts.acf(logs, 1)[1]
        adf_p = ts.adf_test(logs, lags="aic").pvalue
        kpss_p = ts.kpss_test(logs).pvalue

        left, right = plots.grid(1, 2, sharey=True)
        plots.correlogram(changes, 20, "Changes: ACF", bartlett=True, ax=left)
        plots.correlogram(changes, 20, "Changes: PACF", partial=True, ax=right)
        r1, r2 = ts.acf(changes, 2).loc[1:]
        theta = ts.method_of_moments(changes, order=(0, 1)).theta[0]
        mean_change = changes.mean()
        mean_ratio = ts.mean_test(changes, order=(0, 1)).statistic

        answer = ts.fit_arima(series, (0, 1, 1), transform="log")
        ar1_gap = ts.fit_arima(series, (1, 1, 0), transform="log").bic - answer.bic
        walk_gap = ts.fit_arima(series, (0, 1, 0), transform="log").bic - answer.bic

        # The change in a monthly average weights the daily steps by 1, 2, ..., 21, ..., 1.
        weights = np.convolve(np.ones(21), np.ones(21))
        of_averages = weights[21:] @ weights[:-21] / (weights @ weights)
        """,
        figures=[
            "The price of pepper, and the changes in its logarithm, whose spread is fairly steady.",
            "The correlograms of the changes. Each has one clear stem, at lag 1.",
        ],
        claims="""
        assert 0 < power < 0.5 and level_r1 > 0.95 and adf_p > 0.1 and kpss_p < 0.01
        level = series.to_numpy()[:-1]
        spreads = changes.groupby(pd.qcut(level, 3, labels=False)).std()
        assert 0.8 < spreads[2] / spreads[0] < 1.25
        assert ts.adf_test(changes, lags="aic").pvalue < 0.01 and ts.kpss_test(changes).pvalue > 0.1
        assert ts.difference(changes).var() > changes.var()
        assert r1 > 0.3 and abs(r2) < 0.05 and 2 < ar1_gap < 6 and walk_gap > 20 and abs(mean_ratio) < 1
        assert abs(r1 - of_averages) < 2 * np.sqrt((1 - 3 * of_averages**2 + 4 * of_averages**4) / len(changes))
        stationary = ts.fit_arima(series, (1, 0, 1), transform="log")
        assert 0.97 < stationary.params["phi1"] < 1
        assert np.allclose(stationary.forecast(3).mean, answer.forecast(3).mean, rtol=0.02)
        """,
        attempts=[
            Attempt("an autoregression", 'answer = ts.fit_arima(series, (1, 1, 0), transform="log")'),
            Attempt("the square root", "answer = ts.fit_arima(series, (0, 1, 1), transform=0.5)"),
            Attempt("a root near 1", 'answer = ts.fit_arima(series, (1, 0, 1), transform="log")'),
            Attempt("no transformation", "answer = ts.fit_arima(series, (0, 1, 1))", faults=["Transformation"]),
            Attempt(
                "the buyer's model",
                'answer = ts.fit_arima(series, (0, 1, 0), constant=True, transform="log")',
                faults=["Constant", "Orders"],
            ),
            Attempt(
                "two differences", 'answer = ts.fit_arima(series, (0, 2, 2), transform="log")', faults=["Differences"]
            ),
            Attempt("many lags", 'answer = ts.fit_arima(series, (5, 1, 0), transform="log")', faults=["Parsimony"]),
        ],
    )

"""A student's own series for "Two beliefs about pepper". Chance decides whether each belief is right."""

from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd

import tslib as ts
from tslib.exercises.kinds import Attempt
from tslib.exercises.pages import clear_patterns
from tslib.exercises.twins import Twin, paragraphs
from tslib.exercises.verdicts import Point

_MONTHS = 300
_ORDERS = ((0, 0), (1, 0), (2, 0), (0, 1))
_MOST_PATHS_TRIED = 3000


def truth(rng: np.random.Generator) -> ts.ARMA:
    """The process of the monthly changes in the logarithm, in per cent."""
    phi, theta = clear_patterns.draw_coefficients(_ORDERS[rng.integers(len(_ORDERS))], rng)
    has_drift = rng.random() < 0.5

    # Whatever the coefficients, the price wanders about as far. Without a drift it must wander further to show that
    # its spread follows its level.
    long_run_sd = 4 if has_drift else 8
    sd = long_run_sd * (1 - sum(phi)) / (1 - sum(theta))
    drift = round(rng.uniform(0.8, 1.1), 2) if has_drift else 0
    return ts.ARMA(phi, theta, round(float(sd**2), 1), mean=drift)


def _calls_for_the_logarithm(price: pd.Series) -> bool:
    """Whether the changes are far larger at high prices than at low ones, and those of the logarithm are not."""
    level = price.to_numpy()[:-1]
    low, high = np.quantile(level, [1 / 3, 2 / 3])
    raw, logged = (w[level >= high].std() / w[level <= low].std() for w in (np.diff(price), np.diff(np.log(price))))
    return bool(raw > 2 and 0.8 < logged < 1.25)


def _calls_for_one_difference(logs: pd.Series) -> bool:
    """Whether both tests find a unit root in the series, and neither finds one in its changes."""
    changes = ts.difference(logs)
    if ts.acf(logs, 1)[1] < 0.9 or ts.kpss_test(logs).pvalue > 0.04 or ts.kpss_test(changes).pvalue < 0.06:
        return False
    return bool(ts.adf_test(logs, lags="aic").pvalue > 0.1 and ts.adf_test(changes, lags="aic").pvalue < 0.01)


def _shows_its_drift(changes: pd.Series, process: ts.ARMA) -> bool:
    """Whether the mean is clearly above zero, or clearly not, under the true orders and under the review's AR(2)."""
    ratios = [ts.mean_test(changes, order=order).statistic for order in (clear_patterns.orders_of(process), (2, 0))]
    return bool(min(ratios) > 3 if process.mean else np.abs(ratios).max() < 1.3)


def _series(process: ts.ARMA, rng: np.random.Generator) -> pd.Series:
    """The first path of which the report's words are true."""
    orders = clear_patterns.orders_of(process)
    months = pd.period_range("2000-01", periods=_MONTHS, freq="M")
    for path in process.simulate(_MONTHS, paths=_MOST_PATHS_TRIED, seed=rng):
        price = pd.Series(2000 * np.exp(path.cumsum() / 100), months, name="synthetic price").round(1)
        if not _calls_for_the_logarithm(price):
            continue
        logs = pd.Series(np.log(price))
        changes = ts.difference(logs)
        has_moment_estimates = orders != (0, 1) or abs(ts.acf(changes, 1)[1]) < 0.47
        if not (has_moment_estimates and clear_patterns.shows_its_orders(changes, orders)):
            continue
        if _shows_its_drift(changes, process) and _calls_for_one_difference(logs):
            return price
    raise ts.InputError("With this seed, no path shows its process clearly. Choose another seed.")


def _report(process: ts.ARMA) -> str:
    p, q = clear_patterns.orders_of(process)
    if process.mean:
        on_the_trend = "So the model needs a drift, and the record supports the buyer."
    else:
        on_the_trend = "So we leave the drift out. The record gives the buyer no support, though it cannot prove that "
        on_the_trend += "the drift is zero."
    if p + q:
        on_the_changes = "It is wrong. The first autocorrelation of the changes is $<<r1:.2f>>$, far outside the band."
    else:
        on_the_changes = "The record agrees with it. The first autocorrelation of the changes is only $<<r1:z.2f>>$."
    return paragraphs(
        """**The transformation.** The price lies between <<lowest:.0f>> and <<highest:.0f>> dollars, and moves more
        when it is high. The changes in its logarithm have nearly the same spread at high prices as at low ones. So we
        take the logarithm.""",
        """**The differences.** The ACF of the logarithm starts at <<level_r1:.2f>>. The ADF test does not reject a unit
        root (p = <<adf_p:.2f>>), and the KPSS test rejects stationarity at the 5% level. After one difference both
        verdicts are reversed. So $d = 1$.""",
        rf"""**The orders.** For the changes, the band is $\pm <<band:.2f>>$. {clear_patterns.READINGS[p, q]} Our model
        is the ARIMA({p}, 1, {q}) for the logarithm. Any small model that is close to it in AICc or BIC could be
        defended too.""",
        f"""**The first belief.** The mean change is $<<mean_change:z.2f>>$% a month. Under our model that is
        <<mean_ratio:.1f>> standard errors from zero. {on_the_trend}""",
        f"**The second belief.** {on_the_changes}",
    )


def _code(process: ts.ARMA) -> str:
    p, q = clear_patterns.orders_of(process)
    return f"""
    logs = np.log(series)
    changes = 100 * ts.difference(logs).rename("per cent")
    lowest, highest = series.min(), series.max()

    level_r1 = ts.acf(logs, 1)[1]
    adf_p = ts.adf_test(logs, lags="aic").pvalue

    band = 2 / np.sqrt(len(changes))
    r1 = ts.acf(changes, 1)[1]
    mean_change = changes.mean()
    mean_ratio = abs(ts.mean_test(changes, order=({p}, {q})).statistic)

    answer = ts.fit_arima(series, ({p}, 1, {q}), constant={bool(process.mean)}, transform="log")
    """


def twin(review: Callable[..., list[Point]], rng: np.random.Generator) -> Twin:
    """A price from a process of its own, which it shows clearly. ``review`` is the book's."""
    process = truth(rng)
    p, q = clear_patterns.orders_of(process)
    series = _series(process, rng)
    wrong_constant = f'answer = ts.fit_arima(series, ({p}, 1, {q}), constant={not process.mean}, transform="log")'
    return Twin(
        series=series,
        review=partial(review, lambda: series, climbs=bool(process.mean)),
        setting=f"""`series` stands for the price of pepper, in dollars a ton, for {_MONTHS} months. A buyer of pepper
        holds two beliefs: that the price has a lasting upward trend, and that this month's change says nothing about
        next month's. Either may be right or wrong.""",
        truth=f"""One hundred times the logarithm is an ARIMA({p}, 1, {q}) with
        {clear_patterns.coefficients_in_words(process)} and a drift of {process.mean:g}.""",
        solution=_report(process),
        code=_code(process),
        attempts=[Attempt("the wrong decision on the drift", wrong_constant, faults=["Constant"])],
    )

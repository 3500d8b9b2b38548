"""An open analysis of chapter 5: a process whose paths could pass for a record of a hormone."""

from functools import cache, partial

import numpy as np
import pandas as pd

import tslib as ts
from tslib.exercises.kinds import Analysis, Attempt
from tslib.exercises.registry import chapter
from tslib.exercises.reviews import simulating
from tslib.exercises.twins import SEEDS, Twin, with_twins
from tslib.exercises.verdicts import Point

exercise = chapter("5")


_WRONG_D = {
    "too many": (
        "The series itself keeps returning to its mean, and its ACF is gone within three lags. Paths with a unit root "
        "would wander off, to levels that no hormone has."
    ),
}


@cache
def _hormone() -> pd.Series:
    return ts.datasets.load("luteinizing_hormone")


def _review(series: pd.Series, answer: object) -> list[Point]:
    return simulating.review(series, answer, d=0, wrong_d=_WRONG_D, lags=4)


def _twin(rng: np.random.Generator) -> Twin:
    phi = round(rng.uniform(0.5, 0.7), 2)
    mean = round(np.exp(rng.uniform(np.log(2), np.log(200))), 1)
    sd = round(mean * np.exp(rng.uniform(np.log(0.02), np.log(0.15))), 2)
    path = ts.ARMA([phi], sigma2=sd**2, mean=mean).simulate(len(_hormone()), seed=rng)
    series = pd.Series(path.to_numpy().round(2), _hormone().index, name="synthetic level")
    return Twin(
        series=series,
        review=partial(_review, series),
        setting="""`series` stands for the level of a hormone in 48 samples of blood, taken ten minutes apart. Suppose
        that a laboratory is planning a larger study, and wants to try its methods on simulated records first. Propose a
        process whose paths could pass for this record. Then use it to say how precisely the average of one such record
        measures the mean level.""",
        truth=rf"The record came from an AR(1) with the mean {mean}, $\phi = {phi}$ and $\sigma = {sd}$.",
        solution=r"""**The order.** The level keeps coming back to its mean of <<mean:.2f>>, so we take no difference.
        The PACF is <<r1:.2f>> at lag 1, and inside the band of $\pm <<band:.2f>>$ at the next four lags. That suggests
        an AR(1), though 48 values cannot rule out other small models.

        **The coefficients.** Yule-Walker gives $\phi = r_1$, and $\sigma^2 = c_0(1 - \phi^2) = <<sigma2:.3f>>$.

        **The conclusion.** The averages of 2000 simulated records have a standard deviation of <<error:.2f>>. The
        formula for independent values gives <<naive_error:.2f>>, which is far too hopeful. The 48 samples are worth
        about <<worth:.0f>> independent ones.""",
        code="""
        n, mean, c0 = len(series), series.mean(), series.var(ddof=0)
        band = 2 / np.sqrt(n)
        r1 = ts.acf(series, 1)[1]
        sigma2 = c0 * (1 - r1**2)
        answer = ts.ARMA(phi=[r1], sigma2=sigma2, mean=mean)

        error = answer.simulate(n, paths=2000, seed=1).mean(axis=1).std()
        naive_error = np.sqrt(c0 / n)
        worth = c0 / error**2
        """,
        claims="""
        assert r1 > 0.45 and ts.pacf(series, 5).loc[2:].abs().max() < band
        assert ts.acf(series, 6).loc[3:].abs().max() < band
        """,
        attempts=[
            Attempt("an AR(2)", "answer = ts.yule_walker(series, order=2)"),
            Attempt(
                "white noise", "answer = ts.ARMA(sigma2=series.var(), mean=series.mean())", faults=["Autocorrelations"]
            ),
        ],
    )


@exercise(varies=SEEDS)
@with_twins(_twin)
def simulate_a_hormone() -> Analysis:
    return Analysis(
        title="A stand-in for a hormone",
        statement="""`series` holds the level of luteinizing hormone in 48 samples of a woman's blood, taken ten minutes
        apart. The source does not state the unit. Suppose that a laboratory is planning a larger study, and wants to
        try its methods on synthetic records first. Propose a process whose paths could pass for this record. Then use
        it to say how precisely the average of one such record measures the mean level.

        Hand in the process with all its numbers, as a `ts.ARMA(...)` or a `ts.ARIMA(...)`, on the scale of `series`.
        The review looks at your differences, and compares the mean, the variance and the ACF of the data with those of
        paths from your process. It then asks whether the shocks that your process implies are white noise, and whether
        it has needless coefficients. Compare your figure for the precision with the model answer's.""",
        load=_hormone,
        hand_in="a process, from ts.ARMA or ts.ARIMA",
        review=lambda answer: _review(_hormone(), answer),
        hint="""With 48 values the band is wide, so ask which function *could* be cutting off, and expect more than one
        answer. Do not leave `mean` and `sigma2` at their defaults. Then `simulate(48, paths=2000)` gives a record in
        each row, and you can see how much their averages vary.""",
        solution=r"""**The plot.** The level rises and falls about a mean of <<mean:.2f>>, and keeps coming back to it.
        The ACF is gone within three lags. So we take no difference, and look for a stationary model.

        **The order.** With 48 values the band is $\pm <<band:.2f>>$. The PACF is <<r1:.2f>> at lag 1, and inside the
        band at the next nine lags, which suggests an AR(1). The ACF also has only its first stem outside, which might
        suggest an MA(1). But no MA(1) has $\rho_1$ above 0.5, so the data sit at or beyond the edge of what that model
        can do.

        **The coefficients.** Yule-Walker gives $\phi = r_1$. The variance of the series is <<c0:.3f>>, so that of the
        shocks is $c_0(1 - \phi^2) = <<sigma2:.3f>>$. A shock has a half-life of about <<half_life:.0f>> minutes.

        **The checks.** The sample ACF falls below the model's at lags 2 to 4. That is weak evidence in so short a
        record: even at the worst lag, 3, <<share_as_low:.0%>> of 2000 paths of the model fall as low. The recovered
        shocks pass the Ljung-Box test with 10 lags (p = <<pvalue:.2f>>).

        **What the model misses.** In the second figure the real level jumps up and then sinks slowly, as if the hormone
        came in pulses. Its changes have a skewness of <<skewness:.2f>>, which only <<share_as_skewed:.1%>> of the paths
        reach. A linear model with normal shocks falls just as it rises. So it can stand in for a study of averages, and
        not for a study of pulses.

        **The conclusion.** The averages of the simulated records have a standard deviation of <<error:.2f>>. The
        formula for independent values gives <<naive_error:.2f>>, which is far too hopeful. The 48 samples are worth
        about <<worth:.0f>> independent ones.

        **What else was defensible.** An AR(2), an ARMA(1, 1) or an MA(2) can match the record too, and 48 values cannot
        choose among them. The Yule-Walker AR(2) puts the standard deviation of the average at <<rival_error:.2f>>. So
        the exact figure depends on the model, and the warning does not.""",
        code="""
        n = len(series)
        mean = series.mean()
        c0 = series.var(ddof=0)
        band = 2 / np.sqrt(n)
        r = ts.acf(series, 10)
        r1 = r[1]

        sigma2 = c0 * (1 - r1**2)
        answer = ts.ARMA(phi=[r1], sigma2=sigma2, mean=mean)
        print(answer)
        half_life = 10 * np.log(0.5) / np.log(r1)  # a step is ten minutes

        centred = (series - mean).to_numpy()
        shocks = centred[1:] - r1 * centred[:-1]
        pvalue = ts.ljung_box_test(shocks, 10).pvalue

        # How unusual are the data among the model's own paths?
        paths = answer.simulate(n, paths=2000, seed=1)
        z = paths - paths.mean(axis=1, keepdims=True)
        r3_of_paths = (z[:, 3:] * z[:, :-3]).sum(axis=1) / (z**2).sum(axis=1)
        share_as_low = np.mean(r3_of_paths <= r[3])
        skewness = ts.skewness(np.diff(series))
        steps = np.diff(paths, axis=1)
        steps = steps - steps.mean(axis=1, keepdims=True)
        skewness_of_paths = (steps**3).mean(axis=1) / steps.std(axis=1) ** 3
        share_as_skewed = np.mean(skewness_of_paths >= skewness)

        error = paths.mean(axis=1).std()
        naive_error = np.sqrt(c0 / n)
        worth = c0 / error**2
        rival = ts.yule_walker(series, order=2)
        rival_error = rival.simulate(n, paths=2000, seed=1).mean(axis=1).std()

        ts.plots.portrait(series, 10, "Luteinizing hormone", theory=answer)
        records = {"The real record": series}
        for k in (1, 2, 3):
            records[f"Synthetic record {k}"] = pd.Series(paths[k], series.index)
        ts.plots.panels(records, columns=2, ylabel="level")
        """,
        figures=[
            "The record, with its ACF and PACF. The rings are those of the proposed AR(1).",
            "The real record and three synthetic ones. They have a like spread and memory, but the real one rises more "
            "abruptly than it falls.",
        ],
        claims="""
        assert r1 > 0.5 and r.loc[2:].abs().max() < band and ts.pacf(series, 10).loc[2:].abs().max() < band
        assert (r.loc[2:4] < answer.acf(4).loc[2:]).all() and share_as_low > 0.05 and pvalue > 0.05
        assert (answer.acf(10) - r).idxmax() == 3
        assert skewness > 0 and share_as_skewed < 0.02
        assert error > 1.6 * naive_error and 1.3 * naive_error < rival_error < error
        """,
        attempts=[
            Attempt("an AR(2)", "answer = ts.yule_walker(series, order=2)"),
            Attempt("an MA(2)", "answer = ts.ARMA(theta=[-0.7, -0.35], sigma2=0.18, mean=2.4)"),
            Attempt("an ARMA(1, 1)", "answer = ts.ARMA([0.45], [-0.2], sigma2=0.19, mean=2.4)"),
            Attempt("white noise", "answer = ts.ARMA(sigma2=0.3, mean=2.4)", faults=["Autocorrelations", "Shocks"]),
            Attempt("the defaults left in", "answer = ts.ARMA([0.58])", faults=["Mean or drift", "Variance"]),
            Attempt("a random walk", "answer = ts.ARIMA(sigma2=0.25)", faults=["Differences"]),
            Attempt("ten lags", "answer = ts.yule_walker(series, order=10)", faults=["Coefficients"]),
        ],
    )

"""An open analysis of chapter 5: find the process that made a synthetic series."""

from functools import cache

import pandas as pd

import tslib as ts
from tslib.exercises.kinds import Analysis, Attempt, Decision, Workbench
from tslib.exercises.pages.chapter05.analyses import own_index
from tslib.exercises.registry import chapter
from tslib.exercises.reviews import panels, simulating
from tslib.exercises.twins import SEEDS, with_twins
from tslib.exercises.verdicts import Point
from tslib.explorers.pages.panels import correlogram_panel
from tslib.explorers.scene import Panel, layer

exercise = chapter("5")


_LAGS_DRAWN = 15
_WRONG_D_FOR_THE_CLIMB = {
    "too few": "The series climbs without returning, and its ACF hardly falls. No stationary process does that.",
    "too many": "One difference already leaves a steady level. A further one adds an MA root on the unit circle.",
}


@cache
def _climbing() -> pd.Series:
    truth = ts.ARIMA(phi=[0.8], d=1, theta=[0.4], sigma2=4, drift=1.5)
    return truth.simulate(401, start=200, seed=9).round(1).rename("synthetic index")


def _review_of_the_climb(answer: object) -> list[Point]:
    return simulating.review(_climbing(), answer, d=1, wrong_d=_WRONG_D_FOR_THE_CLIMB, lags=8)


def _code_for_the_climb(d: int, phi: list[float], theta: list[float], has_constant: bool) -> str:
    constant = "w.mean()" if has_constant else "0"
    return f"""
    w = np.diff(series, {d})
    print(f"What is modelled has mean {{w.mean():.2f}} and variance {{w.var():.2f}}.")
    print("Its ACF from lag 1: ", ts.acf(w, 5).loc[1:].round(2).tolist())
    print("Its PACF from lag 1:", ts.pacf(w, 5).loc[1:].round(2).tolist())

    # Choose σ² so that the process has the variance of the sample.
    shape = ts.ARMA(phi={phi}, theta={theta})
    sigma2 = w.var() / shape.variance
    answer = ts.ARIMA(
        phi=shape.phi, d={d}, theta=shape.theta, sigma2=sigma2, drift={constant}
    )
    print("Your ACF from lag 1:", shape.acf(5).loc[1:].round(2).tolist())
    print(f"Your shocks have variance {{sigma2:.2f}}.")
    """


def _panels_of_the_climb(series: pd.Series, answer: ts.ARIMA, **decisions: object) -> list[Panel]:
    process = answer.differenced
    w = series
    for _ in range(answer.d):
        w = ts.difference(w)
    n = len(w)

    start = series.iloc[0] if answer.d else 0
    paths = answer.simulate(len(series), start=start, paths=2, seed=1)
    simulated = [layer("line", series, label="data"), layer("thin", paths, role="theory", label="your process")]
    left_over = ts.acf(simulating.prediction_errors(w.to_numpy(), process), _LAGS_DRAWN)
    reach = 0.4 if left_over.loc[1:].abs().max() < 0.4 else 1.05
    return [
        panels.series_panel("The series", series, "index", wide=False),
        panels.series_panel("What your differences leave", w, "value", wide=False),
        correlogram_panel("Its ACF", ts.acf(w, _LAGS_DRAWN), n, process.acf(_LAGS_DRAWN), theory_label="yours"),
        correlogram_panel("Its PACF", ts.pacf(w, _LAGS_DRAWN), n, process.pacf(_LAGS_DRAWN), theory_label="yours"),
        Panel("Two simulated paths", "t", "index", simulated),
        correlogram_panel("ACF of your shocks", left_over, n, ylim=(-reach, reach)),
    ]


@exercise(varies=SEEDS)
@with_twins(own_index.twin)
def recognise_the_process() -> Analysis:
    return Analysis(
        title="What made this series?",
        statement="""`series` holds 401 values of a synthetic index, which we simulated from one of the models of this
        chapter. Find a process that could have made it, so that further paths like it can be simulated.

        Hand in the process with all its numbers, as a `ts.ARMA(...)` or a `ts.ARIMA(...)`. You need not find the very
        one that we used. The review looks at your differences, and compares the mean, the variance and the ACF of the
        data with those of paths from your process. It then asks whether the shocks that your process implies are white
        noise, and whether it has needless coefficients.""",
        load=_climbing,
        hand_in="a process, from ts.ARMA or ts.ARIMA",
        review=_review_of_the_climb,
        hint=r"""Difference until the plot keeps to one level and the ACF dies away, and no further. Then ask two things
        of that ACF: where does it start, and by what factor does it fall from each lag to the next? For an AR(1) the
        two numbers would be the same. `plots.correlogram(w, theory=process)` draws a stationary process over a
        sample.""",
        solution=r"""**The plot.** The series climbs, in long runs of faster and slower growth. Its autocorrelation at
        lag 10 is still <<r10_of_levels:.2f>>, so no stationary model will do.

        **The difference.** The changes keep to one level, and their ACF dies away. A second difference gives
        $r_1 = <<r1_of_second:.2f>>$, which is close to the $-1/2$ that warns of overdifferencing. So $d = 1$. The
        changes average <<drift:.2f>>, and we take that as the drift. Its standard error under our model is about
        <<drift_error:.2f>>, so the climb is no accident.

        **The orders.** The ACF of the changes starts <<r1:.2f>>, <<r2:.2f>>, <<r3:.2f>>, and tails off, which rules out
        a short moving average. An AR(1) with this $r_1$ would have only <<r2_of_ar1:.2f>> at lag 2. The sample starts
        low and then decays slowly, and that is the mark of an ARMA(1, 1).

        **The coefficients.** From lag 1 on, the ACF of that model falls by the factor $\phi$ at each step. One ratio of
        sample values is noisy, so we divide $r_2 + \dots + r_5$ by $r_1 + \dots + r_4$, and get $\phi = <<phi:.2f>>$.
        We then try values of $\theta$ until $\rho_1$ equals $r_1$, which gives $\theta = <<theta:.2f>>$. Last,
        $\sigma^2 = <<sigma2:.2f>>$ gives the process the variance of the changes.

        **The checks.** The rings in the second figure follow the stems over the first lags. Further out the sample ACF
        sinks below them, but neighbouring sample autocorrelations err together, so that is less evidence than it seems.
        The shocks, recovered by solving the model's equation for $a_t$, pass the Ljung-Box test with 10 lags
        (p = <<pvalue:.2f>>).

        **The conclusion.** We would simulate from this ARIMA(1, 1, 1) with drift. In it a shock of 1 builds up to a
        permanent change of <<long_run:.1f>>, so paths that start together soon drift far apart.

        **The truth, and a rival.** The series came from an ARIMA(1, 1, 1) with $\phi = 0.8$, $\theta = 0.4$,
        $\sigma^2 = 4$ and a drift of 1.5. But the sample PACF is inside the band from lag 3 to lag 10, so an ARIMA(2,
        1, 0) is just as good a reading of the evidence. Yule-Walker gives it the coefficients <<ar1:.2f>> and
        <<ar2:.2f>>, and it passes the review. The true $\pi$ weights of the changes fall so fast that four hundred
        values can hardly see the third.""",
        code="""
        w = ts.difference(series)
        r = ts.acf(w, 5)
        r1, r2, r3 = r[[1, 2, 3]]
        r2_of_ar1 = r1**2
        r10_of_levels = ts.acf(series, 10)[10]
        r1_of_second = ts.acf(ts.difference(w), 1)[1]

        # φ is the rate of decay, and θ sets where the decay starts.
        phi = r.loc[2:5].sum() / r.loc[1:4].sum()
        trials = np.arange(0, 0.8, 0.01)
        rho1 = (1 - phi * trials) * (phi - trials) / (1 + trials**2 - 2 * phi * trials)
        theta = trials[np.argmin(abs(rho1 - r1))]
        sigma2 = w.var(ddof=0) / ts.ARMA([phi], [theta]).variance
        drift = w.mean()

        answer = ts.ARIMA(phi=[phi], d=1, theta=[theta], sigma2=sigma2, drift=drift)
        print(answer)

        # a[t] = W[t] - φ W[t-1] + θ a[t-1] is an ARMA equation with the sides exchanged.
        shocks = ts.ARMA(phi=[theta], theta=[phi]).filter(w - drift)
        pvalue = ts.ljung_box_test(shocks, 10).pvalue
        long_run = (1 - theta) / (1 - phi)
        drift_error = long_run * np.sqrt(sigma2 / len(w))
        rival = ts.yule_walker(w, order=2)
        ar1, ar2 = rival.phi

        ts.plots.panels({"The series": series, "Its changes": w}, ylabel="index")
        left, right = ts.plots.grid(1, 2, sharey=True)
        changes = answer.differenced
        ts.plots.correlogram(w, 15, "ACF", theory=changes, ax=left)
        ts.plots.correlogram(w, 15, "PACF", partial=True, theory=changes, ax=right)
        """,
        figures=[
            "The synthetic series, and its changes. The changes keep to one level, which is above zero.",
            "The ACF and the PACF of the changes, with those of the proposed ARMA(1, 1) as rings.",
        ],
        claims="""
        from tslib.exercises import check

        assert r10_of_levels > 0.9 and -0.55 < r1_of_second < -0.4
        assert drift > 4 * drift_error and r2 > r2_of_ar1 + 0.15 and pvalue > 0.05
        assert ts.pacf(w, 10).loc[3:].abs().max() < 2 / np.sqrt(len(w))
        truth = ts.ARIMA(phi=[0.8], d=1, theta=[0.4], sigma2=4, drift=1.5)
        assert np.allclose(truth.simulate(401, start=200, seed=9), series, atol=0.051)
        assert check("recognise-the-process", ts.ARIMA(phi=rival.phi, sigma2=rival.sigma2, drift=drift))
        """,
        attempts=[
            Attempt("the truth", "answer = ts.ARIMA(phi=[0.8], theta=[0.4], sigma2=4, drift=1.5)"),
            Attempt(
                "an AR(2) for the changes",
                """
                changes = ts.yule_walker(ts.difference(series), order=2)
                answer = ts.ARIMA(phi=changes.phi, sigma2=changes.sigma2, drift=changes.mean)
                """,
            ),
            Attempt(
                "an AR(1) for the changes",
                "answer = ts.ARIMA(phi=[0.53], sigma2=4.3, drift=1.6)",
                faults=["Autocorrelations", "Shocks"],
            ),
            Attempt(
                "the intercept given as the drift",
                "answer = ts.ARIMA(phi=[0.8], theta=[0.4], sigma2=4, drift=0.3)",
                faults=["Mean or drift"],
            ),
            Attempt("sigma2 left at 1", "answer = ts.ARIMA(phi=[0.8], theta=[0.4], drift=1.6)", faults=["Variance"]),
        ],
        workbench=Workbench(
            decisions={
                "d": Decision("Differences, d", {"0": 0, "1": 1, "2": 2}),
                "phi": Decision(
                    "AR part", {"none": [], "φ = 0.5": [0.5], "φ = 0.8": [0.8], "φ₁ = 0.4, φ₂ = 0.25": [0.4, 0.25]}
                ),
                "theta": Decision("MA part", {"none": [], "θ = −0.4": [-0.4], "θ = 0.4": [0.4]}),
                "has_constant": Decision("Mean or drift", {"zero": False, "the sample's average": True}),
            },
            code=_code_for_the_climb,
            panels=_panels_of_the_climb,
        ),
    )

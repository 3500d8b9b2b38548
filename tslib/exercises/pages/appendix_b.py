"""Exercises of appendix B, Unit roots."""

import numpy as np

import tslib as ts
from tslib.basics.types import Floats
from tslib.exercises.kinds import Case, Choice, Code, Number
from tslib.exercises.registry import chapter

exercise = chapter("B")


@exercise
def read_a_dickey_fuller_test() -> Choice:
    return Choice(
        title="Read the output",
        level="drill",
        statement=r"""With a constant and 250 values, $\hat\gamma = -0.044$ and its standard error is 0.020. What do you
        conclude at the 5% level?""",
        options=[
            ("The series is stationary, since $|\\tau| > 1.96$.", r"$\tau$ is not normal under a unit root."),
            ("The series has a unit root.", r"Not rejecting is no proof. $\phi = 0.96$ fits these data even better."),
            ("A unit root cannot be ruled out.", "The statistic is above the critical value."),
            ("The series is explosive.", r"That would need $\gamma > 0$."),
        ],
        answer="c",
        hint="Compare the ratio with the table for the variant with a constant.",
        solution=r"""The statistic is $\tau = -0.044/0.020 = -2.2$. The regression has a constant, so the 5% point
        is about −2.87, and we reject only below that. Since −2.2 is above it, the unit root is not rejected.

        That does not show that there is one. The estimate is $\hat\phi = 1 - 0.044 = 0.956$, and with 250 values
        the test often misses a stationary series whose $\phi$ is so near 1.""",
        code="""
        tau = -0.044 / 0.020

        # The critical value is the 5% point of τ over many simulated random walks.
        simulated = ts.dickey_fuller_null(250, "constant", seed=1)
        critical = simulated["tau"].quantile(0.05)
        print(f"tau {tau:.2f}, critical value {critical:.2f}")
        answer = "c"
        """,
    )


@exercise
def augmented_form(phi1: float = 1.2, phi2: float = 0.5, phi3: float = 0.2) -> Number:
    return Number(
        title="From an AR(3) to the test's regression",
        statement=r"""Write $Z_t = <<phi1>>\,Z_{t-1} - <<phi2>>\,Z_{t-2} + <<phi3>>\,Z_{t-3} + a_t$ as
        $\Delta Z_t = \gamma Z_{t-1} + \delta_1 \Delta Z_{t-1} + \delta_2 \Delta Z_{t-2} + a_t$. Enter $\delta_1$.""",
        answer=phi2 - phi3,
        mistakes=[(phi1 - phi2 + phi3 - 1, r"That is $\gamma$."), (phi2, r"$Z_{t-2}$ is in both lagged differences.")],
        hint="Match the coefficients, starting from the longest lag.",
        facts={"gamma": phi1 - phi2 + phi3 - 1},
        solution=r"""Write out the differences in the second form, add $Z_{t-1}$ to both sides, and collect the
        terms of each lag. Then $Z_{t-1}$ has the coefficient $1 + \gamma + \delta_1$, $Z_{t-2}$ has
        $\delta_2 - \delta_1$, and $Z_{t-3}$ has $-\delta_2$.

        Match these with the first form, from the longest lag. Lag 3 gives $\delta_2 = -<<phi3>>$. Lag 2 gives
        $\delta_2 - \delta_1 = -<<phi2>>$, so $\delta_1 = <<phi2>> - <<phi3>> = <<answer:.2f>>$.

        Lag 1 then gives $\gamma = <<phi1>> - 1 - \delta_1 = <<gamma:.2f>>$, which is the sum of the AR
        coefficients, less 1.""",
        code="""
        phi2 = -<<phi2>>
        phi3 = <<phi3>>

        delta2 = -phi3  # Z[t-3] is only in the last difference
        delta1 = delta2 - phi2  # Z[t-2] has the coefficient δ₂ - δ₁
        answer = delta1
        """,
    )


@exercise
def tau_function() -> Code:
    def reference(z: Floats) -> float:
        return ts.adf_test(z, lags=0).statistic

    def without_constant(z: Floats) -> float:
        return ts.adf_test(z, 0, "none").statistic

    def divides_by_the_count(z: Floats) -> float:
        changes = len(z) - 1
        return reference(z) * np.sqrt(changes / (changes - 2))

    def cases(rng: np.random.Generator) -> list[Case]:
        walks = [np.asarray(ts.random_walk(n, start=5, seed=rng)) for n in (8, 12, 200)]
        return [(walk.round(1),) for walk in walks]

    return Code(
        title="The Dickey-Fuller statistic",
        statement=r"Write `tau(z)`, the Dickey-Fuller statistic with a constant and no lags.",
        signature="tau(z)",
        without_tslib=True,
        reference=reference,
        cases=cases,
        mistakes=[
            (without_constant, "Include the constant."),
            (
                divides_by_the_count,
                "Divide the residual sum of squares by its degrees of freedom.",
            ),
        ],
        hint="It is the $t$ ratio of the slope in a simple regression with $N - 1$ points.",
        solution=r"""This is a simple regression of the change on the last level, with $n = N - 1$ points. Let $x$
        be the levels $Z_1, \dots, Z_{N-1}$ and $y$ the changes that follow them, each less its own mean. Centring
        them takes care of the constant.

        The slope is $\hat\gamma = \sum xy/\sum x^2$, and the residuals are $y - \hat\gamma x$. Two coefficients
        were fitted, so $\hat\sigma^2$ is their sum of squares over $n - 2$. The standard error is
        $\hat\sigma/\sqrt{\sum x^2}$, and $\tau$ is the slope divided by that.""",
        code="""
        def tau(z):
            # Regress each change on the value before it, with both centred.
            x = z[:-1] - z[:-1].mean()
            y = np.diff(z) - np.diff(z).mean()
            gamma = np.sum(x * y) / np.sum(x**2)

            # The constant and the slope each cost a degree of freedom.
            residuals = y - gamma * x
            variance = np.sum(residuals**2) / (len(y) - 2)
            standard_error = np.sqrt(variance / np.sum(x**2))
            return gamma / standard_error
        """,
    )


@exercise
def unemployment_root(lags: int = 4) -> Number:
    z = ts.datasets.load("us_macro")["unemployment_pct"]
    augmented = ts.adf_test(z, lags)
    plain = ts.adf_test(z, 0)
    return Number(
        title="Does unemployment have a unit root?",
        statement="""Test `unemployment_pct` in `us_macro` for a unit root, by the Dickey-Fuller test with a constant
        and no trend. Use first no lagged differences and then <<lags>>, each time on all the dates that allow it.
        Why do the two statistics differ so much? Enter the second.""",
        answer=augmented.statistic,
        mistakes=[
            (plain.statistic, "That is the test without lags."),
            (augmented.pvalue, "That is the p-value."),
        ],
        hint="Look at the ACF of the differences.",
        facts={
            "plain": plain.statistic,
            "r1": ts.acf(ts.difference(z), 1)[1],
            "critical": augmented.details["critical"][0.05],
            "pvalue": augmented.pvalue,
        },
        solution=r"""Without lags, $\tau = <<plain:.2f>>$. But that regression takes its errors for white noise, and
        the differences have $r_1 = <<r1:.2f>>$: a rise in unemployment tends to go on. That momentum hides any pull
        back towards the mean, and the tables do not apply.

        The lagged differences take up the momentum. With <<lags>> of them, $\tau = <<answer:.2f>>$, against a 5%
        point of $<<critical:.2f>>$, and the p-value is <<pvalue:.2f>>.

        Whatever a test says, a rate that must stay between 0 and 100 cannot be a random walk for ever.""",
        code="""
        z = ts.datasets.load("us_macro")["unemployment_pct"]

        # The test without lags takes the differences to be uncorrelated. Are they?
        r = ts.acf(ts.difference(z), 1)
        print(f"r1 of the differences: {r[1]:.2f}")
        print(f"tau without lags: {ts.adf_test(z, lags=0).statistic:.2f}")
        answer = ts.adf_test(z, lags=<<lags>>).statistic
        """,
    )

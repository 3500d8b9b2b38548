"""Exercises of appendix D, Normality and linearity."""

import numpy as np

import tslib as ts
from tslib.exercises.kinds import Choice, Number
from tslib.exercises.registry import chapter

exercise = chapter("D")


@exercise
def jarque_bera_by_hand(n: int = 120, skewness: float = 0.3, kurtosis: int = 4) -> Number:
    from_skewness = n * skewness**2 / 6
    from_kurtosis = n * (kurtosis - 3) ** 2 / 24
    statistic = from_skewness + from_kurtosis
    return Number(
        title="From two moments",
        level="drill",
        statement="""<<n>> residuals have skewness <<skewness>> and kurtosis <<kurtosis>>. What is the p-value
        of the Jarque-Bera test, by its chi-square approximation?""",
        answer=np.exp(-statistic / 2),
        decimals=3,
        mistakes=[
            (statistic, "That is the statistic."),
            (0, "Use the excess kurtosis, $K - 3$."),
        ],
        hint="On 2 degrees of freedom, the chance of exceeding $x$ is $e^{-x/2}$.",
        facts={"from_skewness": from_skewness, "from_kurtosis": from_kurtosis, "statistic": statistic},
        solution=r"""The skewness contributes $<<n>> \times <<skewness>>^2/6 = <<from_skewness:.2f>>$. The kurtosis
        contributes $<<n>> \times (<<kurtosis>> - 3)^2/24 = <<from_kurtosis:.2f>>$. The statistic is their sum,
        <<statistic:.2f>>.

        On 2 degrees of freedom the p-value is $e^{-<<statistic:.2f>>/2} = <<answer:.3f>>$. Normality is rejected at
        5%, mostly because of the tails.""",
        code="""
        n = <<n>>
        skewness = <<skewness>>
        excess_kurtosis = <<kurtosis>> - 3

        statistic = n * (skewness**2 / 6 + excess_kurtosis**2 / 24)
        answer = np.exp(-statistic / 2)  # the tail of a chi-square on 2 degrees of freedom
        """,
    )


@exercise
def squares_of_a_gaussian_series() -> Choice:
    return Choice(
        title="Correlated squares",
        level="drill",
        statement=r"""McLeod and Li's test, applied directly to a long Gaussian AR(1) with $\phi = 0.8$, rejects. What
        does that show?""",
        options=[
            ("The series is not linear.", "It is linear by construction."),
            ("Nothing new.", r"Its squares have the ACF $\rho_j^2$, which is not zero. The test is for residuals."),
            ("The variance changes over time.", "The series is stationary, with shocks of one size."),
        ],
        answer="b",
        hint="What is the ACF of the squares of a Gaussian process?",
        solution=r"""This AR(1) has $\rho_j = 0.8^j$. The squares of a Gaussian process with mean zero have the
        autocorrelations $\rho_j^2$, which here are 0.64, 0.41, 0.26 and so on. In a long series the test is sure to
        find those, although the process is linear and its shocks are iid.

        So the rejection shows only the memory that we knew of. Fit the AR(1) first, and test the squares of its
        residuals.""",
        code="""
        z = ts.ARMA(phi=[0.8]).simulate(5000, seed=3)
        fit = ts.fit_arima(z, order=(1, 0, 0))

        on_series = ts.mcleod_li_test(z).pvalue
        on_residuals = ts.mcleod_li_test(fit).pvalue  # given a fit, it tests the residuals
        print(f"p-values: series {on_series:.3f}, residuals {on_residuals:.3f}")
        assert on_series < 0.05 < on_residuals
        answer = "b"
        """,
    )


@exercise
def lynx_on_two_scales() -> Number:
    lynx = ts.datasets.load("lynx")
    raw_fit = ts.fit_arima(lynx, order=(2, 0, 0))
    log_fit = ts.fit_arima(lynx, order=(2, 0, 0), transform="log")
    raw = ts.jarque_bera_test(raw_fit)
    logged = ts.jarque_bera_test(log_fit)
    return Number(
        title="What the logarithm does for the lynx",
        statement="""Fit an AR(2) to `lynx` by exact maximum likelihood, and another to its logarithm. Give each fit
        itself to `ts.jarque_bera_test`. Enter the statistic for the logarithm.""",
        answer=logged.statistic,
        mistakes=[
            (raw.statistic, "That is the fit on the original scale."),
            (
                ts.jarque_bera_test(log_fit.residuals).statistic,
                "Nearly. Pass the fit itself, so that the first residuals are scaled like the rest.",
            ),
            (ts.jarque_bera_test(np.log(lynx)).statistic, "Test the residuals, not the series."),
        ],
        hint='Use `transform="log"` for the second.',
        facts={"raw": raw.statistic, "pvalue": logged.pvalue},
        solution="""On the original scale the statistic is <<raw:.1f>>, well above the 5% point of 5.99. For the
        logarithm it is <<answer:.2f>>, with a p-value of <<pvalue:.2f>>. So the logarithm removes the evidence
        against normal shocks.

        That settles only the shape of their distribution. These residuals still fail the Ljung-Box test at 20 lags,
        so the AR(2) is not yet an adequate model.""",
        code="""
        lynx = ts.datasets.load("lynx")
        raw_fit = ts.fit_arima(lynx, order=(2, 0, 0))
        log_fit = ts.fit_arima(lynx, order=(2, 0, 0), transform="log")

        # Given a fit, the test looks at its residuals.
        raw = ts.jarque_bera_test(raw_fit)
        logged = ts.jarque_bera_test(log_fit)
        print(f"p-values: {raw.pvalue:.3f} and {logged.pvalue:.3f}")
        assert raw.pvalue < 0.05 < logged.pvalue
        assert ts.ljung_box_test(log_fit, 20).pvalue < 0.05  # some correlation is left
        answer = logged.statistic
        """,
    )

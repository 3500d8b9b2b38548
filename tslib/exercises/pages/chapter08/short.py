"""Short exercises of chapter 8, Diagnostics."""

import numpy as np
from scipy import stats

import tslib as ts
from tslib.basics.types import Floats
from tslib.exercises.kinds import Case, Choice, Code, Number
from tslib.exercises.registry import chapter
from tslib.exercises.variation import Several, grid

exercise = chapter("8")


@exercise
def degrees_of_freedom(lags: int = 24) -> Number:
    return Number(
        title="Count the degrees of freedom",
        level="drill",
        statement="""A model has AR terms at lags 1, 2 and 9 only, one MA term and a mean. How many degrees of freedom
        has its Ljung-Box test with <<lags>> lags?""",
        answer=lags - 4,
        decimals=0,
        mistakes=[
            (lags, "That is for a raw series."),
            (lags - 5, "The mean costs none."),
            (lags - 10, "A coefficient that is fixed at zero costs none."),
        ],
        hint="Count the AR and MA coefficients that were estimated.",
        solution="There are three AR coefficients and one MA coefficient.",
        code="""
        # The count does not depend on the series, so any will do.
        z = ts.datasets.load("sunspots_annual")
        fit = ts.fit_arima(z, order=([1, 2, 9], 0, 1))
        answer = ts.ljung_box_test(fit, lags=<<lags>>).df
        """,
    )


@exercise(varies={"r": Several(4, grid(-0.18, 0.18)), "n": range(60, 140)})
def residual_pvalue(r: tuple[float, ...] = (0.02, -0.21, 0.1, 0.15), n: int = 100) -> Number:
    lags = np.arange(1, len(r) + 1)
    q = n * (n + 2) * np.sum(np.square(r) / (n - lags))
    return Number(
        title="A portmanteau by hand",
        statement="""The <<n>> residuals of an ARMA(1, 1) have the autocorrelations $<<r>>$ at lags 1 to 4. What is the
        Ljung-Box p-value?""",
        answer=np.exp(-q / 2),
        decimals=3,
        mistakes=[
            (stats.chi2.sf(q, 4), "Take off a degree of freedom for each coefficient."),
            (np.exp(-n * np.sum(np.square(r)) / 2), "That is Box-Pierce."),
        ],
        hint="On 2 degrees of freedom, the chance of exceeding $Q$ is $e^{-Q/2}$.",
        facts={"q": q, "uncorrected": stats.chi2.sf(q, 4)},
        solution="""The statistic is $Q = <<q:.2f>>$. Two coefficients were fitted, which leaves 2 degrees of freedom,
        so the p-value is $e^{-Q/2} = <<answer:.3f>>$. On 4 degrees of freedom it would be <<uncorrected:.3f>>, which is
        too kind to the model.""",
        code="""
        from scipy import stats

        n = <<n>>
        r = np.array(<<r>>)
        lags = np.arange(1, 5)

        q = n * (n + 2) * np.sum(r**2 / (n - lags))
        df = len(lags) - 2  # one fewer for each of φ and θ
        answer = stats.chi2.sf(q, df)
        """,
    )


@exercise(varies={"phi": grid(0.15, 0.4), "n": range(100, 201), "r1": grid(0.09, 0.13)})
def first_residual_correlation(phi: float = 0.3, n: int = 144, r1: float = 0.1) -> Number:
    return Number(
        title="Inside the band, and still too large",
        level="drill",
        statement=r"""An AR(1) fit to <<n>> values has $\hat\phi = <<phi>>$, and its residuals have $\hat r_1 = <<r1>>$.
        How many of its true standard errors is that from zero, if the model is right?""",
        answer=r1 * np.sqrt(n) / phi,
        decimals=1,
        mistakes=[
            (r1 * np.sqrt(n), r"$1/\sqrt n$ is too large at lag 1, because the fit has used that lag."),
        ],
        hint=r"$\operatorname{Var} \hat r_1 = \phi^2/n$.",
        solution="It lies inside the usual band, and is strong evidence against the model all the same.",
        code="""
        phi = <<phi>>
        n = <<n>>

        standard_error = phi / np.sqrt(n)  # much less than the usual 1/√n
        answer = <<r1>> / standard_error
        """,
    )


@exercise(varies={"phi": grid(0.4, 0.95), "extra": grid(0.2, 0.7)})
def multiply_the_operators(phi: float = 0.6, extra: float = 0.3) -> Number:
    return Number(
        title="Revise the model",
        level="drill",
        statement=r"""You fitted $(1 - <<phi>>B) Z_t = b_t$, and the residuals follow $(1 - <<extra>>B)\,b_t = a_t$.
        What is $\phi_2$ in the revised model, before it is refitted?""",
        answer=-np.poly([phi, extra])[2],
        mistakes=[
            (extra, "The operators multiply. The new coefficient is not simply put at lag 2."),
            (phi + extra, r"That is $\phi_1$."),
        ],
        hint="Apply the second operator to the first equation.",
        solution=r"$(1 - aB)(1 - bB) = 1 - (a + b)B + abB^2$, so $\phi_2 = -ab$.",
        code="""
        a = <<phi>>
        b = <<extra>>
        answer = -a * b  # the product has +abB², and φ(B) has -φ₂B²
        """,
    )


@exercise
def how_to_overfit() -> Choice:
    return Choice(
        title="Overfit with care",
        level="drill",
        statement="An ARMA(1, 1) seems adequate. Which larger model is a *poor* way to check it?",
        options=[
            ("ARMA(2, 1)", "One more AR term is a good check."),
            ("ARMA(1, 2)", "One more MA term is a good check."),
            (
                "ARMA(2, 2)",
                "If the smaller model is right, the two new factors cancel, and their coefficients cannot be "
                "estimated.",
            ),
            ("ARMA(3, 1)", "It is larger than needed, but all its coefficients can still be estimated."),
        ],
        answer="c",
        hint="Multiply both sides of the true model by $1 - cB$.",
        solution="""Every value of $c$ gives the same process, so the likelihood has a ridge and the standard errors
        mean nothing.""",
        code="""
        # An ARMA(1, 1) with φ = 0.8 and θ = 0.3, with both sides multiplied by 1 - cB
        for c in (0.2, -0.7):
            ar_polynomial = np.convolve([1, -0.8], [1, -c])
            ma_polynomial = np.convolve([1, -0.3], [1, -c])
            process = ts.ARMA(phi=-ar_polynomial[1:], theta=-ma_polynomial[1:])
            print(process.acf(3).round(3).tolist())
        answer = "c"
        """,
    )


def _rounds_alike_with_either_point(n: int) -> bool:
    """Whether the chapter's 1.36 gives the same answer as the exact 5% point."""
    root = np.sqrt((n - 1) // 2)
    return bool(round(1.36 / root, 2) == round(1.358 / root, 2))


@exercise(varies={"n": range(30, 300)}, where=_rounds_alike_with_either_point)
def periodogram_band(n: int = 129) -> Number:
    return Number(
        title="The width of the band",
        level="drill",
        statement="How far may the cumulative periodogram of <<n>> residuals stray from its line, at the 5% level?",
        answer=ts.cumulative_periodogram_test(ts.white_noise(n, seed=1)).details["limit"],
        mistakes=[
            (1.36 / np.sqrt(n), "There are only about $n/2$ frequencies."),
            (1.96 / np.sqrt((n - 1) // 2), "The largest of many distances is not normal. Use Kolmogorov's value."),
        ],
        hint=r"There are $m = \lfloor (n - 1)/2 \rfloor$ frequencies.",
        solution=r"The limit is $1.36/\sqrt m$.",
        code="""
        n = <<n>>

        m = (n - 1) // 2  # the number of frequencies
        answer = 1.36 / np.sqrt(m)  # 1.36 is Kolmogorov's 5% point
        """,
    )


@exercise
def cumulative_function() -> Code:
    def reference(a: Floats) -> Floats:
        return ts.cumulative_periodogram_test(a).details["curve"].to_numpy()

    def not_squared(a: Floats) -> Floats:
        m = (len(a) - 1) // 2
        moduli = np.abs(np.fft.fft(a)[1 : m + 1])
        return moduli.cumsum() / moduli.sum()

    def starts_at_frequency_zero(a: Floats) -> Floats:
        m = (len(a) - 1) // 2
        ordinates = np.abs(np.fft.fft(a)[:m]) ** 2
        return ordinates.cumsum() / ordinates.sum()

    def cases(rng: np.random.Generator) -> list[Case]:
        return [(rng.normal(1, 2, n).round(1),) for n in (7, 8, 5, 100)]

    return Code(
        title="The cumulative periodogram",
        statement=r"""Write `cumulative(a)`, which returns $C_1, \dots, C_m$, with $m = \lfloor (n - 1)/2 \rfloor$. Use
        `np.fft`.""",
        signature="cumulative(a)",
        without_tslib=True,
        reference=reference,
        cases=cases,
        mistakes=[
            (
                not_squared,
                "The periodogram is the *squared* modulus.",
            ),
            (
                starts_at_frequency_zero,
                "Leave out frequency zero, which holds the mean.",
            ),
        ],
        hint="Entry $j$ of `np.fft.fft(a)` belongs to frequency $2\\pi j/n$. Constant factors cancel.",
        solution="The last value is 1 by construction.",
        code="""
        def cumulative(a):
            m = (len(a) - 1) // 2
            transform = np.fft.fft(a)[1 : m + 1]  # entry 0 holds the mean
            ordinates = np.abs(transform) ** 2
            return ordinates.cumsum() / ordinates.sum()
        """,
    )


@exercise
def cross_function() -> Code:
    def reference(a: Floats, w: Floats, k: int) -> float:
        return ts.ccf(w, a, k)[k]

    def pairs_with_a_later_value(a: Floats, w: Floats, k: int) -> float:
        return ts.ccf(a, w, k)[k]

    def cases(rng: np.random.Generator) -> list[Case]:
        def case(n: int, k: int) -> Case:
            a = rng.normal(0, 1, n).round(1)
            w = rng.normal(5, 2, n).round(1)
            return a, w, k

        return [case(n=6, k=1), case(n=7, k=3), case(n=5, k=4), case(n=90, k=9)]

    return Code(
        title="Residuals against the past",
        statement="""Write `cross(a, w, k)`, the cross-correlation $s_k$ of the residuals `a` with the series `w`.
        Subtract both means.""",
        signature="cross(a, w, k)",
        without_tslib=True,
        reference=reference,
        cases=cases,
        mistakes=[
            (
                pairs_with_a_later_value,
                "That pairs each residual with a *later* value. We want the earlier one.",
            )
        ],
        hint="The sums of squares in the denominator run over all $n$ values.",
        solution="`a[k:]` lines up with `w[:-k]`.",
        code="""
        def cross(a, w, k):
            a = a - a.mean()
            w = w - w.mean()
            products = np.sum(a[k:] * w[:-k])  # each residual with the value k steps before
            return products / np.sqrt(np.sum(a**2) * np.sum(w**2))
        """,
    )


@exercise
def check_the_lynx(lags: int = 20) -> Number:
    lynx = ts.datasets.load("lynx")
    fit = ts.fit_arima(lynx, order=(2, 0, 0), transform="log")
    test = ts.ljung_box_test(fit, lags)
    return Number(
        title="Is an AR(2) enough for the lynx?",
        level="drill",
        statement="""Fit an AR(2) with a mean to the logarithm of `lynx`, by maximum likelihood, and give the fit itself
        to `ts.ljung_box_test` with <<lags>> lags. Then try the AR lags 1, 2, 4, 10 and 11. Enter the statistic of the
        AR(2).""",
        answer=test.statistic,
        mistakes=[
            (ts.ljung_box_test(np.log(lynx), lags).statistic, "That tests the series. Pass the fit."),
            (ts.box_pierce_test(fit, lags).statistic, "That is Box-Pierce."),
            (
                ts.ljung_box_test(fit.residuals, lags).statistic,
                "Nearly. Pass the fit itself, so that the first residuals are scaled like the rest.",
            ),
        ],
        hint="A list of lags can take the place of $p$.",
        solution="The AR(2) is rejected, and the subset model passes.",
        code="""
        lynx = ts.datasets.load("lynx")
        ar2_fit = ts.fit_arima(lynx, order=(2, 0, 0), transform="log")
        subset_fit = ts.fit_arima(lynx, order=([1, 2, 4, 10, 11], 0, 0), transform="log")

        # Given a fit, the test takes off a degree of freedom for each AR coefficient.
        ar2 = ts.ljung_box_test(ar2_fit, lags=<<lags>>)
        subset = ts.ljung_box_test(subset_fit, lags=<<lags>>)
        print(f"p-values: {ar2.pvalue:.3f} and {subset.pvalue:.3f}")
        assert ar2.pvalue < 0.05 < subset.pvalue
        answer = ar2.statistic
        """,
    )

"""Short exercises of chapter 6, Identification."""

import numpy as np
from scipy import stats

import tslib as ts
from tslib.basics.types import Floats
from tslib.exercises.kinds import Case, Choice, Code, Number
from tslib.exercises.registry import chapter
from tslib.exercises.variation import grid

exercise = chapter("6")


@exercise(varies={"n": range(40, 200), "r1": grid(0.4, 0.7), "r2": grid(0.2, 0.4)})
def bartlett_limit(n: int = 100, r1: float = 0.7, r2: float = 0.4) -> Number:
    return Number(
        title="A wider band",
        level="drill",
        statement="""A series of <<n>> values has $r_1 = <<r1>>$ and $r_2 = <<r2>>$. How large must $|r_3|$ be to count
        against an MA(2)? Use two standard errors.""",
        answer=2 * np.sqrt((1 + 2 * (r1**2 + r2**2)) / n),
        mistakes=[
            (2 / np.sqrt(n), "That is the limit for white noise. The first two autocorrelations widen it."),
            (2 * np.sqrt((1 + r1**2 + r2**2) / n), "Each squared autocorrelation counts twice."),
            (np.sqrt((1 + 2 * (r1**2 + r2**2)) / n), "That is one standard error."),
        ],
        hint="Under an MA(2), only the first two autocorrelations enter Bartlett's formula.",
        solution=r"The variance of $r_3$ is about $(1 + 2r_1^2 + 2r_2^2)/n$. The limit is twice its square root.",
        code="""
        n = <<n>>
        r1 = <<r1>>
        r2 = <<r2>>

        variance = (1 + 2 * r1**2 + 2 * r2**2) / n  # Bartlett's formula
        answer = 2 * np.sqrt(variance)
        """,
    )


@exercise
def how_many_differences() -> Choice:
    z = ts.ARIMA(phi=[0.3]).simulate(300, seed=4)
    rows = []
    for d in range(4):
        w = ts.difference(z, d)
        r1 = ts.acf(w, 1)[1]
        rows.append(f"| {d} | {w.var():.2f} | ${r1:.2f}$ |")
    return Choice(
        title="Choose d",
        level="drill",
        statement="""How many differences does this synthetic series of 300 values need?

        | differences | variance | $r_1$ |
        |--:|--:|--:|
        <<rows>>
        """,
        options=[
            (
                "None",
                "A first autocorrelation this close to 1, and a variance that collapses after a difference, "
                "point to a unit root.",
            ),
            ("One", "No unit root is left there, and the next difference makes $r_1$ negative."),
            ("Two", "The second difference raises the variance and makes $r_1$ negative."),
            ("Three", "That is overdifferenced twice over."),
        ],
        answer="b",
        facts={"rows": "\n".join(rows)},
        hint="Take the fewest differences after which nothing looks like a unit root.",
        solution="""An $r_1$ near 1 calls for a difference. After one, $r_1$ is small. A second raises the variance and
        takes $r_1$ towards $-1/2$. The variance alone would not be enough, since a needless difference can lower it.
        The series was simulated from an ARIMA(1, 1, 0).""",
        code="""
        z = ts.ARIMA(phi=[0.3]).simulate(300, seed=4)

        # A unit-root test agrees. Stop at the first d for which it rejects a unit root.
        for d, letter in enumerate("abcd"):
            if ts.adf_test(ts.difference(z, d)).pvalue < 0.05:
                answer = letter
                break
        """,
    )


@exercise(varies={"n": range(80, 240), "mean": grid(0.2, 0.9), "c0": grid(1, 4, 0.5), "r1": grid(0.3, 0.7)})
def is_there_a_drift(n: int = 120, mean: float = 0.3, c0: int = 2, r1: float = 0.6) -> Number:
    # The AR(1) with this variance and first autocorrelation
    process = ts.ARMA([r1], sigma2=c0 * (1 - r1**2))
    variance_of_the_mean = 2 * np.pi * process.spectrum(0).iloc[0] / n
    return Number(
        title="Is there a drift?",
        level="drill",
        statement="""The <<n>> differences of a series look like an AR(1), with mean <<mean>>, $c_0 = <<c0>>$ and
        $r_1 = <<r1>>$. How many standard errors is their mean from zero?""",
        answer=mean / np.sqrt(variance_of_the_mean),
        mistakes=[
            (mean / np.sqrt(c0 / n), "That treats the differences as independent, and overstates the evidence."),
            (
                mean / np.sqrt(c0 * (1 + 2 * r1) / n),
                "That is the formula for an MA(1). An AR(1) has correlations at all lags.",
            ),
        ],
        hint=r"Add up $\rho_j = r_1^{|j|}$ over all lags.",
        solution=r"""For an AR(1), the variance of the mean is about $c_0/n$ times $(1 + r_1)/(1 - r_1)$. Divide the
        mean by the square root of that. We keep a constant only if the ratio is beyond about 2.""",
        code="""
        n = <<n>>
        c0 = <<c0>>
        r1 = <<r1>>

        sum_of_autocorrelations = (1 + r1) / (1 - r1)  # of an AR(1), over all lags
        standard_error = np.sqrt(c0 / n * sum_of_autocorrelations)
        answer = <<mean>> / standard_error
        """,
    )


@exercise(varies={"phi": grid(0.65, 0.9, 0.05), "theta": grid(0.2, 0.5)}, where=lambda phi, theta: phi - theta > 0.29)
def start_for_arma11(phi: float = 0.8, theta: float = 0.4) -> Number:
    r = ts.ARMA([phi], [theta]).acf(2).round(3)
    r1 = r[1]
    r2 = r[2]

    # The estimates come from the rounded values, since those are all that the reader has.
    phi_estimate = r2 / r1
    quadratic_in_theta = [r1 - phi_estimate, 1 + phi_estimate**2 - 2 * r2, r1 - phi_estimate]
    invertible_root, other_root = np.sort(np.roots(quadratic_in_theta))
    return Number(
        title="Starting values for a mixed model",
        statement=r"""A series has $r_1 = <<r1>>$ and $r_2 = <<r2>>$. Find the moment estimates of an invertible
        ARMA(1, 1), and enter $\theta$.""",
        answer=invertible_root,
        mistakes=[
            (phi_estimate, r"That is $\phi$. Now put it into the equation for $\rho_1$."),
            (other_root, "That root is not invertible."),
        ],
        facts={"r1": r1, "r2": r2},
        hint=r"First $\phi = r_2/r_1$. Then $\rho_1$ of chapter 5 gives a quadratic in $\theta$.",
        solution=r"""Multiplying out $r_1(1 + \theta^2 - 2\phi\theta) = (1 - \phi\theta)(\phi - \theta)$ gives
        $\theta^2 - b\theta + 1 = 0$, with $b = (1 + \phi^2 - 2r_2)/(\phi - r_1)$.""",
        code="""
        r1 = <<r1>>
        r2 = <<r2>>

        phi = r2 / r1
        b = (1 + phi**2 - 2 * r2) / (phi - r1)

        # The roots of θ² - bθ + 1 = 0 are reciprocals, and the smaller one is invertible.
        answer = (b - np.sqrt(b**2 - 4)) / 2
        """,
    )


@exercise(varies={"n": range(60, 900), "gain": grid(2.2, 4, 0.1)})
def aic_against_bic(n: int = 200, gain: float = 3.5) -> Number:
    return Number(
        title="The criteria disagree",
        level="drill",
        statement="""On <<n>> values, adding two coefficients raises the log-likelihood by <<gain>>. Which model does
        AIC prefer? Enter the change in BIC, the larger model's minus the smaller's.""",
        answer=2 * (np.log(n) - gain),
        mistakes=[
            (4 - 2 * gain, "That is the change in AIC."),
            (2 * np.log(n) - gain, "The log-likelihood enters twice over."),
        ],
        hint=r"Each coefficient costs 2 in AIC, and $\log n$ in BIC.",
        solution="""AIC falls and BIC rises, so they choose differently. The evidence for the two coefficients is
        moderate.""",
        code="""
        n = <<n>>
        gain = <<gain>>
        extra_coefficients = 2

        # Each criterion is -2 log L plus a penalty for every coefficient.
        print("change in AIC:", -2 * gain + extra_coefficients * 2)
        answer = -2 * gain + extra_coefficients * np.log(n)
        """,
    )


@exercise
def aic_overfits() -> Number:
    return Number(
        title="Why AIC overfits",
        statement=r"""The true model is an AR($p$), and its $n$ values are many. Show that AIC prefers order $p + 1$ to
        order $p$ when $n\hat\phi_{p+1,p+1}^2 > 2$, nearly. What is the probability of that?""",
        answer=stats.chi2.sf(2, 1),
        decimals=3,
        mistakes=[
            (0.05, "AIC is no test at the 5% level. Its threshold is lower."),
            (stats.norm.sf(np.sqrt(2)), "The partial autocorrelation may be large on either side."),
        ],
        hint=r"By Durbin-Levinson $v_{p+1} = (1 - \hat\phi_{p+1,p+1}^2)\,v_p$, and $\log(1 - x) \approx -x$.",
        solution=r"""AIC changes by $n\log(1 - \hat\phi^2) + 2 \approx 2 - n\hat\phi^2$. Past the true order,
        $\sqrt n\hat\phi$ is standard normal. The probability does not fall as $n$ grows. With BIC the threshold is
        $\log n$, and it does.""",
        code="""
        from scipy import stats

        # The square of a standard normal exceeds 2 in both tails, beyond √2.
        answer = 2 * stats.norm.sf(np.sqrt(2))
        """,
    )


@exercise
def bartlett_function() -> Code:
    def reference(theta: list[float], n: int) -> float:
        rho = ts.ARMA(theta=theta).acf(len(theta))
        # Every lag counts twice, except lag 0, where ρ² = 1.
        return float(np.sqrt((2 * np.sum(rho**2) - 1) / n))

    def signs_reversed(theta: list[float], n: int) -> float:
        return reference([-coefficient for coefficient in theta], n)

    def cases(rng: np.random.Generator) -> list[Case]:
        settings = [(1, 100), (2, 50), (0, 64), (4, 300)]
        return [(rng.uniform(-0.9, 0.9, q).round(1).tolist(), n) for q, n in settings]

    return Code(
        title="Bartlett's standard error",
        statement=r"""Write `standard_error(theta, n)`. For $n$ values of an MA($q$) with the coefficients in the list
        `theta`, it returns the standard error of $r_j$ at any lag past $q$, by Bartlett's formula.""",
        signature="standard_error(theta, n)",
        reference=reference,
        cases=cases,
        mistakes=[(signs_reversed, r"The weights are $1, -\theta_1, -\theta_2, \dots$")],
        hint=r"""$\gamma_j$ is $\sigma^2$ times the sum of the products of weights that are $j$ apart. With no
        coefficients, the answer is $1/\sqrt n$.""",
        solution="The chapter put sample autocorrelations into Bartlett's formula. Here the true ones go in.",
        code="""
        def standard_error(theta, n):
            psi = np.concatenate([[1], -np.array(theta)])  # 1, -θ₁, -θ₂, ...
            total = 1
            for j in range(1, len(psi)):
                rho = np.sum(psi[:-j] * psi[j:]) / np.sum(psi**2)
                total += 2 * rho**2
            return np.sqrt(total / n)
        """,
    )


@exercise
def order_function() -> Code:
    def reference(z: Floats, most: int) -> int:
        return int(ts.ar_criteria(z, most)["bic"].idxmin())

    def least_aic(z: Floats, most: int) -> int:
        return int(ts.ar_criteria(z, most)["aic"].idxmin())

    def least_variance(z: Floats, most: int) -> int:
        return int(ts.ar_criteria(z, most)["variance"].idxmin())

    def cases(rng: np.random.Generator) -> list[Case]:
        most = 8
        settings = [
            (ts.ARMA(phi=[0.6, -0.5]), 200),
            (ts.ARMA(), 50),
            (ts.ARMA(theta=[0.8]), 150),
            (ts.ARMA(phi=[0.9]), 60),
            (ts.ARMA(theta=[-0.9]), 400),
        ]
        return [(np.asarray(process.simulate(n, seed=rng)), most) for process, n in settings]

    return Code(
        title="An order by BIC",
        statement="""Write `best_order(z, most)`, which returns the order from 0 to `most` with the least
        $n \\log v_p + p \\log n$. Here $n$ is the length of `z`, and $v_p$ is the error variance of order $p$. You may
        call `ts.autocovariance` and `ts.durbin_levinson`, whose result has those `variances`.""",
        signature="best_order(z, most)",
        reference=reference,
        cases=cases,
        mistakes=[
            (least_aic, r"That is AIC's choice. The penalty is $\log n$ a coefficient."),
            (least_variance, "The variance always falls. Add the penalty."),
        ],
        hint="Order 0 is a candidate too.",
        solution="One run of the recursion gives every order.",
        code="""
        def best_order(z, most):
            n = len(z)
            recursion = ts.durbin_levinson(ts.autocovariance(z, most))
            v = recursion.variances.to_numpy()  # one for each order, from 0
            p = np.arange(most + 1)
            bic = n * np.log(v) + p * np.log(n)
            return int(np.argmin(bic))
        """,
    )


@exercise
def identify_the_nile() -> Choice:
    return Choice(
        title="Identify the Nile",
        level="drill",
        statement="""Plot the ACF and the PACF of the first difference of `nile_flow`. Which model for the flow do they
        suggest?""",
        options=[
            ("ARIMA(0, 1, 0)", "The first autocorrelation of the difference is far outside the band."),
            ("ARIMA(1, 1, 0)", "Then the PACF would stop after lag 1, and the ACF would alternate in sign."),
            ("ARIMA(0, 1, 1)", "The ACF has one clear stem, and the PACF is negative and tails off."),
            ("ARIMA(0, 2, 2)", "Nothing in the first difference decays slowly, so a second is not needed."),
        ],
        answer="c",
        hint="`plots.portrait(ts.difference(z))` draws both.",
        solution="""This is the model for which simple exponential smoothing is best, and chapter 4 used that on the
        Nile.""",
        code="""
        w = ts.difference(ts.datasets.load("nile_flow"))

        correlations = pd.DataFrame({"ACF": ts.acf(w, 5), "PACF": ts.pacf(w, 5)})
        print(correlations.T.round(2))  # .T puts the lags across
        answer = "c"
        """,
    )

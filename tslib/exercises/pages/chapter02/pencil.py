"""Problems for a pencil of chapter 2, Stochastic processes."""

from itertools import permutations

import numpy as np
from scipy import linalg

import tslib as ts
from tslib.exercises.kinds import Choice, Number, Parts
from tslib.exercises.registry import chapter
from tslib.exercises.variation import grid

exercise = chapter("2")


# Each year has two high quarters and then two low ones, and a mean of 5, which keeps the arithmetic in whole numbers.
_YEARS_OF_COMPLAINTS = [
    (8, 7, 2, 3),
    (9, 6, 1, 4),
    (7, 6, 3, 4),
    (7, 8, 3, 2),
    (6, 9, 3, 2),
    (9, 8, 1, 2),
    (8, 8, 3, 1),
]


def _hides_from_lag_one(counts: tuple[int, ...]) -> bool:
    """Whether r₁ is small but not zero, while the test of two lags rejects clearly."""
    return bool(0.03 < abs(ts.acf(counts, 1)[1]) < 0.15 and ts.ljung_box_test(counts, 2).statistic > 8)


@exercise(
    varies={"counts": [first + second + third for first, second, third in permutations(_YEARS_OF_COMPLAINTS, 3)]},
    where=_hides_from_lag_one,
)
def complaints_by_the_quarter(counts: tuple[int, ...] = (8, 7, 2, 3, 9, 6, 1, 4, 7, 6, 3, 4)) -> Parts:
    n = len(counts)
    c0, c1, c2 = ts.autocovariance(counts, 2)
    r1, r2 = ts.acf(counts, 2).iloc[1:]
    q = ts.ljung_box_test(counts, 2).statistic
    deviations = np.array(counts) - np.mean(counts)

    def products(lag: int) -> str:
        return ", ".join(f"{product:z.4g}" for product in deviations[: n - lag] * deviations[lag:])

    return Parts(
        title="Complaints by the quarter",
        statement="""An office received these synthetic numbers of complaints in <<n>> successive quarters:

        <<listed>>.

        Its manager has found that one quarter's count says almost nothing about the next, and concludes that the counts
        are independent.""",
        facts={"n": n, "listed": ", ".join(map(str, counts)), "squares": n * c0, "r1": r1, "r2": r2, "q": q},
        parts={
            "a": Number(
                statement="Find the sample autocovariance $c_0$.",
                answer=c0,
                mistakes=[
                    (
                        c0 * n / (n - 1),
                        "That divides by $N - 1$. A sample autocovariance has the divisor $N$, at lag 0 too.",
                    ),
                    (np.mean(np.square(counts)), "Subtract the mean before you square."),
                ],
                hint="Write out the deviations from the mean, and keep them for the next two parts.",
                solution="""The mean is <<mean:.4g>>, and the deviations from it are $<<deviations>>$. Their squares add
                up to <<squares:.4g>>, so $c_0 = <<squares:.4g>>/<<n>> = <<answer:.2f>>$.""",
                facts={"mean": np.mean(counts), "deviations": ", ".join(f"{each:z.4g}" for each in deviations)},
                code="""
                z = np.array(<<counts>>)
                answer = np.mean((z - z.mean()) ** 2)
                """,
            ),
            "b": Number(
                statement="Find $r_1$.",
                answer=r1,
                decimals=3,
                mistakes=[
                    (c1, "That is $c_1$. Divide it by $c_0$."),
                    (
                        r1 * n / (n - 1),
                        "That divides the sum of products by their number. The divisor is $N$ at every lag.",
                    ),
                ],
                hint="Multiply each deviation by the next. The last has no partner.",
                solution="""The products of neighbours are $<<products>>$. They add up to $<<total:.4g>>$. The divisor
                $N$ cancels, so $r_1 = <<total:.4g>>/<<squares:.4g>> = <<answer:.3f>>$.""",
                facts={"products": products(1), "total": n * c1},
                code="""
                z = np.array(<<counts>>)
                x = z - z.mean()
                answer = np.sum(x[:-1] * x[1:]) / np.sum(x**2)
                """,
            ),
            "c": Number(
                statement="Find $r_2$.",
                answer=r2,
                decimals=3,
                mistakes=[
                    (c2, "That is $c_2$. Divide it by $c_0$."),
                    (r2 * n / (n - 2), "That divides the sum of products by $N - 2$. The divisor is $N$ at every lag."),
                ],
                hint="Multiply each deviation by the one two places later.",
                solution="""The products two steps apart are $<<products>>$. They add up to $<<total:.4g>>$, so
                $r_2 = <<total:.4g>>/<<squares:.4g>> = <<answer:.3f>>$.""",
                facts={"products": products(2), "total": n * c2},
                code="""
                z = np.array(<<counts>>)
                x = z - z.mean()
                answer = np.sum(x[:-2] * x[2:]) / np.sum(x**2)
                """,
            ),
            "d": Number(
                statement="Find the Ljung-Box statistic for the first two lags.",
                answer=q,
                decimals=1,
                leeway=0.02,
                mistakes=[
                    (
                        ts.box_pierce_test(counts, 2).statistic,
                        "That is the Box-Pierce statistic. In so short a series the weights matter.",
                    ),
                    (q * n / (n + 2), "The factor in front is $N(N + 2)$, and not $N^2$."),
                ],
                hint="Divide each $r_j^2$ by $N - j$, add, and multiply by $N(N + 2)$.",
                solution=r"""Here $N(N + 2) = <<factor>>$. The two terms are $(<<r1:.3f>>)^2/<<pairs1>> = <<term1:.5f>>$
                and $(<<r2:.3f>>)^2/<<pairs2>> = <<term2:.5f>>$, from the unrounded autocorrelations. Their sum times
                <<factor>> is $<<answer:.1f>>$. Nearly all of it comes from lag 2.""",
                facts={
                    "factor": n * (n + 2),
                    "pairs1": n - 1,
                    "pairs2": n - 2,
                    "term1": r1**2 / (n - 1),
                    "term2": r2**2 / (n - 2),
                },
                code="""
                n = <<n>>
                r = ts.acf(<<counts>>, 2)
                answer = n * (n + 2) * (r[1] ** 2 / (n - 1) + r[2] ** 2 / (n - 2))
                """,
            ),
            "e": Choice(
                statement="""The 5% points of the chi-square distribution are 3.84 with one degree of freedom, and 5.99
                with two. What do you conclude?""",
                options=[
                    (
                        "Independence is not rejected, since $r_1$ lies inside the band.",
                        "That looks at lag 1 only, as the manager did. Use your statistic.",
                    ),
                    (
                        "Independence is rejected, and the counts look seasonal, with a period of four.",
                        "Counts half a year apart lie on opposite sides of the mean.",
                    ),
                    (
                        "Independence is rejected, and the counts look seasonal, with a period of two.",
                        "A period of two would give a negative $r_1$ and a positive $r_2$.",
                    ),
                    (
                        "Independence is rejected, and the counts look like a random walk that has no drift.",
                        "A walk has a large positive $r_1$, and a correlogram that falls slowly.",
                    ),
                ],
                answer="b",
                hint="Take the degrees of freedom from the number of lags. Then ask what the sign of $r_2$ says.",
                solution="""Two lags give two degrees of freedom, and $<<q:.1f>>$ is above 5.99. So we reject the
                hypothesis that the counts are iid. With so few values the chi-square distribution is only a rough
                guide, but the counts tell the same story: two high quarters, and then two low ones.

                In a wave of period four, values two steps apart are opposite, which makes $r_2$ negative. Neighbours
                are on the same side of the mean as often as not, which leaves $r_1$ near zero.""",
            ),
        },
        hint="Write the deviations from the mean in one row. Every sum that you need is a sum of their products.",
        solution="""One autocorrelation near zero is no evidence of independence: a strong pattern can hide from lag 1
        altogether. That is why we look at a correlogram, and test many lags at once.

        A rejection does not say what is wrong. Here the cause may well be a mean that changes with the season, and then
        the series is not stationary at all.""",
    )


def _overfills_clearly(theta: float, sigma2: int, n: int, excess: float) -> bool:
    """Whether the right test rejects, and the usual one does not."""
    se = np.sqrt(sigma2 * (n * (1 - theta) ** 2 + 2 * theta)) / n
    usual_se = np.sqrt(sigma2 * (1 + theta**2) / n)
    return bool(2.2 < excess / se < 3.5 and excess / usual_se < 1.9)


@exercise(
    varies={"theta": [0.4, 0.5, 0.6], "sigma2": range(5, 13), "n": [20, 25, 30, 40], "excess": grid(0.6, 1.2, 0.1)},
    where=_overfills_clearly,
)
def weighing_the_bags(theta: float = 0.5, sigma2: int = 8, n: int = 25, excess: float = 0.9) -> Parts:
    autocovariances = ts.ARMA(theta=[theta], sigma2=sigma2).autocovariance(n - 1).to_numpy()
    gamma0, gamma1 = autocovariances[:2]
    rho = gamma1 / gamma0
    variance = linalg.toeplitz(autocovariances).mean()
    kappa = variance * n / gamma0
    se = np.sqrt(variance)
    usual_se = np.sqrt(gamma0 / n)
    return Parts(
        title="Weighing the bags",
        statement=r"""A machine fills bags with flour. Some of the flour that one bag gets in excess is missing from the
        next, so that the weights in grams follow

        $$
        Z_t = \mu + a_t - <<theta>>\,a_{t-1} ,
        $$

        where the $a_t$ are independent and normal, with mean 0 and variance <<sigma2>>. The machine should have
        $\mu = 500$. An inspector weighs <<n>> consecutive bags, and finds the mean <<mean:g>>. The figures are
        synthetic.""",
        facts={
            "mean": 500 + excess,
            "gamma0": gamma0,
            "gamma1": gamma1,
            "rho": rho,
            "kappa": kappa,
            "se": se,
            "usual_se": usual_se,
        },
        parts={
            "a": Number(
                statement=r"Find the variance $\gamma_0$ of one bag's weight.",
                answer=gamma0,
                mistakes=[
                    (sigma2 * (1 - theta**2), "Variances add, whatever the signs of the weights."),
                    (sigma2 * (1 + theta), "A weight enters a variance as its square."),
                ],
                hint="The two shocks are independent.",
                solution=r"""The variance is $\sigma^2$ times the sum of the squared weights:
                $<<sigma2>> \times (1 + <<theta>>^2) = <<answer:.2f>>$.""",
                code="answer = <<sigma2>> * (1 + <<theta>>**2)",
            ),
            "b": Number(
                statement=r"Find $\rho_1$.",
                answer=rho,
                decimals=3,
                mistakes=[
                    (gamma1, r"That is $\gamma_1$. Divide it by $\gamma_0$."),
                    (-theta, r"That divides $\gamma_1$ by the variance of a shock. Divide by the variance of a bag."),
                ],
                hint="Which shock do $Z_t$ and $Z_{t+1}$ share, and with what weights?",
                solution=r"""Neighbours share only $a_t$, with the weights 1 and $-<<theta>>$. So
                $\gamma_1 = -<<theta>> \times <<sigma2>> = <<gamma1:.4g>>$, and
                $\rho_1 = <<gamma1:.4g>>/<<gamma0:.4g>> = <<answer:.3f>>$. Bags further apart share no shock, so every
                later autocorrelation is zero.""",
                code="answer = -<<theta>> / (1 + <<theta>>**2)",
            ),
            "c": Number(
                statement=r"Find the variance inflation factor $\kappa$ of the inspector's mean.",
                answer=kappa,
                decimals=3,
                leeway=0.001,
                mistakes=[
                    (1 + 2 * rho, "That is the limit for a long series. Keep the factor $1 - j/N$."),
                    (1 + (1 - 1 / n) * rho, "Each pair of neighbours counts twice."),
                    (2 - kappa, r"Keep the sign of $\rho_1$."),
                ],
                hint=r"Only one term of the sum in $\kappa$ is not zero.",
                solution=r"""$\kappa = 1 + 2\,(1 - 1/<<n>>)(<<rho:.3f>>) = <<answer:.3f>>$. It is below 1, so this
                dependence makes the mean *more* precise. The <<n>> bags are worth about <<effective:.0f>> independent
                ones.""",
                facts={"effective": n / kappa},
                code="""
                rho = -<<theta>> / (1 + <<theta>>**2)
                answer = 1 + 2 * (1 - 1 / <<n>>) * rho
                """,
            ),
            "d": Number(
                statement="By how many standard errors does the inspector's mean exceed 500?",
                answer=excess / se,
                decimals=1,
                leeway=0.02,
                mistakes=[
                    (excess / usual_se, r"That takes the bags to be independent. Use $\kappa$."),
                    (
                        excess / (kappa * usual_se),
                        r"$\kappa$ multiplies the variance, so the standard error takes its square root.",
                    ),
                ],
                hint=r"The variance of the mean is $\kappa\gamma_0/N$.",
                solution=r"""The standard error is $\sqrt{<<kappa:.3f>> \times <<gamma0:.4g>>/<<n>>} = <<se:.4f>>$, and
                $<<excess>>/<<se:.4f>>$ rounds to $<<answer:.1f>>$.

                That is beyond 1.96, so at the 5% level we conclude that the machine overfills. The usual formula would
                have given the standard error <<usual_se:.3f>>, and the ratio <<usual_ratio:.1f>>.""",
                facts={"usual_ratio": excess / usual_se},
                code="""
                # In the total of the bags, each inner shock has the weight 1 - θ.
                theta = <<theta>>
                n = <<n>>
                squared_weights = theta**2 + (n - 1) * (1 - theta) ** 2 + 1
                standard_error = np.sqrt(<<sigma2>> * squared_weights) / n
                answer = <<excess>> / standard_error
                """,
            ),
            "e": Choice(
                statement="""A colleague proposes to avoid the dependence, by weighing every second bag until <<n>> have
                been weighed. How would that test compare with the test of (d)?""",
                options=[
                    (
                        "It would be more sensitive, since independent values carry the most information.",
                        r"They carry more than values with $\kappa > 1$. Look at your $\kappa$.",
                    ),
                    (
                        "It would be just as sensitive, since it weighs the same number of bags.",
                        "The precision of a mean depends on the covariances too.",
                    ),
                    (
                        "It would be valid with the usual standard error, but less sensitive.",
                        "The errors of neighbouring bags would no longer cancel.",
                    ),
                    (
                        "It would not be valid with the usual standard error, since dependence remains.",
                        "Bags two apart share no shock, so they are independent.",
                    ),
                ],
                answer="c",
                hint=r"What is $\kappa$ for the colleague's bags?",
                solution=r"""Bags two apart are independent, so $\kappa = 1$ and the usual standard error,
                <<usual_se:.3f>>, is right. But that is <<times:.1f>> times the standard error of consecutive bags.
                Flour that moves from one bag to the next does not change their total, and the colleague throws that
                advantage away.""",
                facts={"times": usual_se / se},
            ),
        },
        hint="Go from the weights of the shocks to the autocovariances, and from those to the variance of the mean.",
        solution="""The usual standard error can be wrong in either direction. Under positive autocorrelation it is too
        small, and finds changes that are not there. Under negative autocorrelation it is too large, and misses faults
        that are. The cure is to allow for the dependence, which is often better than to avoid it.""",
    )


def _fails_only_the_harder_test(gamma0: int, gamma1: int, gamma2: int) -> bool:
    """Whether the table looks possible and passes at w = 1, and yet gives some sum a negative variance."""
    at_one = 3 * gamma0 - 4 * gamma1 + 2 * gamma2
    least = 2 * gamma0 + 2 * gamma2 - 4 * gamma1**2 / gamma0
    return gamma2 < gamma1 < gamma0 and at_one > 0 and least <= -1


@exercise(
    varies={"gamma0": [40, 50], "gamma1": range(32, 48), "gamma2": range(5, 38)}, where=_fails_only_the_harder_test
)
def a_doubtful_table(gamma0: int = 10, gamma1: int = 9, gamma2: int = 5) -> Parts:
    matrix = linalg.toeplitz([gamma0, gamma1, gamma2])

    def variance(w: float) -> float:
        weights = np.array([1, -w, 1])
        return float(weights @ matrix @ weights)

    worst = 2 * gamma1 / gamma0
    bound = gamma2 - variance(worst) / 2
    return Parts(
        title="A doubtful table",
        level="hard",
        statement=r"""A report says that a stationary process has $\gamma_0 = <<gamma0>>$, $\gamma_1 = <<gamma1>>$ and
        $\gamma_2 = <<gamma2>>$. Neither covariance exceeds the variance, so the table looks possible. You are asked to
        check it, by taking it at its word and seeing what follows.""",
        facts={"worst": worst, "constant": 2 * gamma0 + 2 * gamma2, "slope": 4 * gamma1, "bound": bound},
        parts={
            "a": Number(
                statement="What variance does the table give to $Z_1 - Z_2 + Z_3$?",
                answer=variance(1),
                decimals=1,
                mistakes=[
                    (3 * gamma0 - 2 * gamma1 + gamma2, "Each pair of values counts twice."),
                    (3 * gamma0, "That leaves out the covariances."),
                ],
                hint="There are three variances, two pairs at lag 1 and one pair at lag 2.",
                solution=r"""The variance is $3\gamma_0 - 4\gamma_1 + 2\gamma_2$, or
                $3 \times <<gamma0>> - 4 \times <<gamma1>> + 2 \times <<gamma2>> = <<answer:g>>$. That is not negative,
                so this sum finds nothing wrong. But it is only one sum of many.""",
                code="answer = 3 * <<gamma0>> - 4 * <<gamma1>> + 2 * <<gamma2>>",
            ),
            "b": Number(
                statement="Now consider $Z_1 - wZ_2 + Z_3$. Which $w$ puts the table to the hardest test?",
                answer=worst,
                mistakes=[
                    (worst / 2, "$Z_2$ has two neighbours, and each pair counts twice."),
                    (
                        2,
                        "That is the second difference, which is the hardest test only if neighbours are perfectly "
                        "correlated.",
                    ),
                ],
                hint=(
                    "The table fails if any variance is negative. Write the variance as a function of $w$, and make "
                    "it least."
                ),
                solution=r"""The hardest test is the sum with the least variance. By the covariance rule, the variance
                is

                $$
                2\gamma_0 + 2\gamma_2 - 4\gamma_1 w + \gamma_0 w^2 .
                $$

                Its derivative is $-4\gamma_1 + 2\gamma_0 w$, which is zero at $w = 2\gamma_1/\gamma_0$. That is
                $2 \times <<gamma1>>/<<gamma0>> = <<answer:.2f>>$.""",
                code="""
                parabola = [<<gamma0>>, -<<slope>>, <<constant>>]
                answer = np.roots(np.polyder(parabola))[0]
                """,
            ),
            "c": Number(
                statement="What variance does the table give to that sum?",
                answer=variance(worst),
                decimals=1,
                mistakes=[
                    (
                        variance(worst) - gamma0 * (worst**2 - worst),
                        "The weight enters the variance of $wZ_2$ as its square.",
                    ),
                    (variance(worst) - gamma2, "The pair $Z_1$ and $Z_3$ counts twice."),
                ],
                hint="Put your $w$ into the function that you made least, and report whatever comes out.",
                solution=r"""It is
                $<<constant>> - <<slope>> \times <<worst:.4g>> + <<gamma0>> \times <<worst:.4g>>^2 = <<answer:.1f>>$. No
                variance can be negative, so no process has these autocovariances.""",
                code="""
                w = 2 * <<gamma1>> / <<gamma0>>
                answer = <<constant>> - <<slope>> * w + <<gamma0>> * w**2
                """,
            ),
            "d": Number(
                statement=r"""Keep $\gamma_0$ and $\gamma_1$. What is the least $\gamma_2$ for which no choice of $w$
                gives a negative variance?""",
                answer=bound,
                decimals=1,
                mistakes=[
                    (gamma2 - variance(1) / 2, "That is the bound from $w = 1$. Use the hardest test."),
                    (gamma2 - variance(worst), r"$\gamma_2$ enters the variance twice."),
                    (
                        gamma1**2 / gamma0,
                        "That is the value for a first-order autoregression. Other processes have less.",
                    ),
                ],
                hint=r"The hardest $w$ does not depend on $\gamma_2$.",
                solution=r"""At the hardest $w$ the variance is $2\gamma_0 + 2\gamma_2 - 4\gamma_1^2/\gamma_0$. So we
                need $\gamma_2 \ge 2\gamma_1^2/\gamma_0 - \gamma_0$, which is
                $2 \times <<gamma1>>^2/<<gamma0>> - <<gamma0>> = <<answer:.1f>>$. In terms of correlations,
                $\rho_2 \ge 2\rho_1^2 - 1$.""",
                code="answer = 2 * <<gamma1>>**2 / <<gamma0>> - <<gamma0>>",
            ),
            "e": Choice(
                statement=r"Suppose that a process has exactly the $\gamma_2$ of (d). What is it like?",
                options=[
                    (
                        "It cannot exist, since a sum of its values would have no variance.",
                        "A variance may be zero. It only may not be negative.",
                    ),
                    (
                        "It is a Markov process: the latest value is all that helps to forecast.",
                        "Look at the sum whose variance is zero. It involves two earlier values.",
                    ),
                    ("It is constant along each path, though the paths differ.", r"That needs $\gamma_1 = \gamma_0$."),
                    (
                        "Each value is fixed exactly by the two before it.",
                        "A sum with no variance is a constant, and can be solved for its latest term.",
                    ),
                ],
                answer="d",
                hint="What can you say of a random variable whose variance is zero?",
                solution=r"""The sum of (b) then has the variance zero, and so is a constant. By stationarity the same
                holds at every time. For a process with mean 0,

                $$
                Z_{t+1} = <<worst:.4g>>\,Z_t - Z_{t-1} .
                $$

                Such a process exists. It is the wave of exercise 2.7, with $\cos\omega = \rho_1$, whose
                $\rho_2 = \cos 2\omega$ is exactly $2\rho_1^2 - 1$.""",
            ),
        },
        hint=(
            "A table is impossible if it gives any weighted sum a negative variance. Search for the sum with the least."
        ),
        solution=r"""To show that a sequence is not an autocovariance function, one weighted sum is enough, but you may
        have to search for it. To show that it is one, no handful of sums will do: the simplest proof is a process that
        has it.

        Autocorrelations cannot be chosen one at a time. A large $\rho_1$ forces a large $\rho_2$, and at the very edge
        of what is possible the process can be forecast without error.""",
    )

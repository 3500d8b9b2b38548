"""Problems for a pencil of chapter 6, Identification."""

from collections.abc import Iterable
from itertools import product

import numpy as np

from tslib.exercises.kinds import Choice, Number, Parts
from tslib.exercises.registry import chapter
from tslib.exercises.variation import grid

exercise = chapter("6")


def _cells(values: Iterable[float], decimals: int) -> str:
    """Numbers as neighbouring cells of a table."""
    return " | ".join(f"${value:z.{decimals}f}$" for value in values)


def _autocorrelations_with(partials: Iterable[float]) -> list[float]:
    """The ACF from lag 1 that has this PACF, by Durbin-Levinson solved for each new autocorrelation."""
    r: list[float] = []
    phi = np.zeros(0)
    variance = 1.0
    for partial in partials:
        r.append(float(phi @ r[::-1] + partial * variance))
        phi = np.append(phi - partial * phi[::-1], partial)
        variance *= 1 - partial**2
    return r


@exercise(
    varies={
        "n": range(130, 241, 10),
        "mean": grid(0.6, 1.5, 0.1),
        "c0": range(2, 7),
        # In these ranges r₃ is beyond Bartlett's limit, and the mean is over two standard errors from zero.
        "r1": grid(0.6, 0.63),
        "r2": grid(0.03, 0.06),
    }
)
def from_table_to_equation(n: int = 160, mean: float = 0.8, c0: int = 5, r1: float = 0.6, r2: float = 0.04) -> Parts:
    phi1, phi2 = np.linalg.solve([[1, r1], [r1, 1]], [r1, r2])
    later_partials = [-0.04, -0.06, 0.03, 0.05]
    r = _autocorrelations_with([r1, phi2, *later_partials])
    sigma2 = c0 * (1 - r1**2) * (1 - phi2**2)
    long_run_variance = sigma2 / (1 - phi1 - phi2) ** 2
    se = np.sqrt(long_run_variance / n)
    return Parts(
        title="From a table to an equation",
        statement=r"""A series $Z_t$ needed one difference. Its $n = <<n>>$ differences $W_t$ have the mean
        $\bar W = <<mean>>$, the variance $c_0 = <<c0>>$ and these correlations. One entry is missing.

        | Lag | 1 | 2 | 3 | 4 | 5 | 6 |
        |---|--:|--:|--:|--:|--:|--:|
        | ACF | <<acf>> |
        | PACF | $<<r1:.2f>>$ | ? | <<pacf>> |

        Work towards a first equation for the series, in the form $\phi(B)\,W_t = \theta_0 + \theta(B)\,a_t$.
        Carry four decimals from one part to the next.""",
        facts={
            "acf": _cells(r, 2),
            "pacf": _cells(later_partials, 2),
            "phi1": phi1,
            "phi2": phi2,
            "r3": r[2],
            "band": 2 / np.sqrt(n),
            "limit": 2 * np.sqrt((1 + 2 * r1**2 + 2 * r2**2) / n),
            "factor": long_run_variance / c0,
            "se": se,
        },
        parts={
            "a": Number(
                statement="Find the missing partial autocorrelation.",
                answer=phi2,
                mistakes=[
                    (r2 - r1**2, "Divide by $1 - r_1^2$, the share of the variance that lag 1 leaves unexplained."),
                    (r2, "That is $r_2$. The partial autocorrelation takes out what passes through lag 1."),
                ],
                hint="It compares $r_2$ with $r_1^2$, the value that lag 1 alone would produce.",
                solution=r"""The second step of Durbin-Levinson gives

                $$
                \frac{r_2 - r_1^2}{1 - r_1^2} = \frac{<<r2>> - <<r1>>^2}{1 - <<r1>>^2} = <<answer:.2f>> .
                $$

                Lag 1 alone would make $r_2$ large. So a small $r_2$ is evidence of a force in the other direction.""",
                code="answer = ts.durbin_levinson([1, <<r1>>, <<r2>>]).pacf[2]",
            ),
            "b": Choice(
                statement="Which model do the correlations suggest for $W_t$? Use limits of two standard errors.",
                options=[
                    ("MA(1)", "The ACF is small at lag 2, but it comes back. And no MA(1) has $|\\rho_1| > 1/2$."),
                    ("AR(1)", "Its PACF would stop after lag 1, and its ACF would fall geometrically."),
                    ("MA(2)", "Its ACF would stop after lag 2. Compare $r_3$ with Bartlett's limit."),
                    ("AR(2)", "The PACF cuts off after lag 2, and the ACF is a damped wave."),
                ],
                answer="d",
                hint="A function that passes through zero has not cut off. Look at all six lags of both.",
                solution=r"""The band for the PACF is $\pm 2/\sqrt{<<n>>} = \pm <<band:.2f>>$. Lags 1 and 2 are outside
                it, and the rest are well inside. That is the mark of an AR(2).

                The ACF does not stop. Bartlett's limit at lag 3 is
                $2\sqrt{(1 + 2r_1^2 + 2r_2^2)/n} = <<limit:.2f>>$, and $r_3 = <<r3:.2f>>$. The small $r_2$ was only a
                wave on its way through zero.""",
            ),
            "c": Number(
                statement="For the model that you chose, find the moment estimate of the coefficient at lag 1.",
                answer=phi1,
                mistakes=[(r1, "That is $r_1$, which is the coefficient only in an AR(1).")],
                hint="Choose the coefficients so that the model has the same first autocorrelations as the sample.",
                solution=r"""The Yule-Walker equations give

                $$
                \hat\phi_1 = \frac{r_1(1 - r_2)}{1 - r_1^2} = \frac{<<r1>>\,(1 - <<r2>>)}{1 - <<r1>>^2} .
                $$

                That is $<<phi1:.4f>>$. The last coefficient of an autoregression is its last partial autocorrelation,
                so $\hat\phi_2 = <<phi2:.4f>>$, from (a).""",
                code="answer = ts.durbin_levinson([1, <<r1>>, <<r2>>]).phi[1]",
            ),
            "d": Number(
                statement=r"Find the moment estimate of $\sigma^2$, the variance of the shocks.",
                answer=sigma2,
                mistakes=[
                    (c0 * (1 - r1**2), "That is what lag 1 alone leaves. The second lag explains some of it."),
                    (c0 * (1 - phi1 * r1), r"The term $\hat\phi_2 r_2$ is missing."),
                    (sigma2 / c0, "That is the share of the variance that is left. Multiply it by $c_0$."),
                ],
                hint="Take from $c_0$ the share that the earlier values explain.",
                solution=r"""The share that is left is $1 - \hat\phi_1 r_1 - \hat\phi_2 r_2$, which is
                $1 - <<phi1:.4f>> \times <<r1>> - (<<phi2:.4f>>) \times <<r2>>$. Multiplying by $c_0 = <<c0>>$ gives
                $<<answer:.2f>>$.""",
                code="""
                c = <<c0>> * np.array([1, <<r1>>, <<r2>>])  # the autocovariances
                answer = ts.durbin_levinson(c).variances[2]
                """,
            ),
            "e": Number(
                statement=r"Under your model, how many standard errors is $\bar W$ from zero?",
                answer=mean / se,
                decimals=1,
                mistakes=[
                    (mean / np.sqrt(c0 / n), "That treats the differences as independent."),
                    (mean / np.sqrt(c0 / n * (1 + r1) / (1 - r1)), "That is the factor of an AR(1). Use your model's."),
                    (mean / np.sqrt(c0 / n * (1 + 2 * r1 + 2 * r2)), "That stops the sum of the ACF at lag 2."),
                ],
                hint=r"The variance of $\bar W$ is $c_0/n$ times a factor that depends on the model.",
                solution=r"""For an AR(2) the factor is

                $$
                \frac{(1 + r_1)(1 - 2r_1^2 + r_2)}{(1 - r_1)(1 - r_2)} = <<factor:.3f>> .
                $$

                So the standard error is $\sqrt{<<c0>> \times <<factor:.3f>>/<<n>>} = <<se:.3f>>$, and the ratio is
                $<<mean>>/<<se:.3f>> = <<answer:.1f>>$. The factor is modest in spite of the large $r_1$, because the
                negative part of the wave cancels much of the positive part.""",
                code="""
                r1, r2 = <<r1>>, <<r2>>

                factor = (1 + r1) * (1 - 2 * r1**2 + r2) / ((1 - r1) * (1 - r2))
                answer = <<mean>> / np.sqrt(<<c0>> / <<n>> * factor)
                """,
            ),
            "f": Number(
                statement=r"""Decide whether the equation needs a constant, and give its starting value
                $\hat\theta_0$. If it needs none, enter 0.""",
                answer=mean * (1 - phi1 - phi2),
                mistakes=[
                    (mean, r"That is the drift, the mean of $W_t$. The intercept is the drift times $\phi(1)$."),
                    (0, "The mean is more than two standard errors from zero, so the constant stays."),
                    (mean * (1 - phi1), r"Both coefficients enter: $1 - \hat\phi_1 - \hat\phi_2$."),
                ],
                hint="Take the mean of both sides of the equation.",
                solution=r"""The mean is more than two standard errors from zero, so we keep it. Taking means in the
                equation gives $\hat\theta_0 = \bar W(1 - \hat\phi_1 - \hat\phi_2)$, which is
                $<<mean>> \times (1 - <<phi1:.4f>> - (<<phi2:.4f>>)) = <<answer:.2f>>$.""",
                code="""
                phi = ts.durbin_levinson([1, <<r1>>, <<r2>>]).phi
                answer = ts.ARMA(phi, mean=<<mean>>).intercept
                """,
            ),
        },
        hint="""Complete the PACF, and see which function cuts off. Everything after that follows from $r_1$, $r_2$,
        $c_0$ and the mean.""",
        solution=r"""The series is an ARIMA(2, 1, 0) with drift. In the long run it rises by <<mean>> a step, which is
        not the constant in its equation. A reader who had stopped at the small $r_2$ would have taken it for a moving
        average. Read both correlograms, and read past the first small value.""",
    )


@exercise(
    varies={
        "values": range(36, 47),
        "slopes": list(product(grid(0.84, 0.9), grid(0.25, 0.45, 0.05))),
        "errors": list(product([0.07, 0.08], [0.14, 0.15, 0.16])),
        "gain": grid(3.1, 3.9, 0.1),
    }
)
def unit_roots_then_criteria(
    values: int = 41,
    slopes: tuple[float, float] = (0.86, 0.35),
    errors: tuple[float, float] = (0.07, 0.15),
    loglik: float = -74.6,
    gain: float = 3.4,
) -> Parts:
    n = values - 1
    of_the_level = (slopes[0] - 1) / errors[0]

    def correction(k: int) -> float:
        return 2 * k * (k + 1) / (n - k - 1)

    aic_gap = 6 - 2 * gain
    aicc_gap = aic_gap + correction(5) - correction(2)
    logliks = {
        "(1, 0, 0) with mean": loglik - 5.2,
        "(2, 0, 1) with mean": loglik - 1.3,
        "(0, 1, 1)": loglik,
        "(2, 1, 2)": loglik + gain,
        "(0, 2, 1)": loglik - 2.5,
        "(1, 2, 3)": loglik + gain + 1.1,
    }
    return Parts(
        title="Tests first, and criteria second",
        statement=r"""A yearly series $Z_t$ of <<values>> values has no obvious trend. A regression of $Z_t$ on a
        constant and $Z_{t-1}$ has the slope <<slope>>, with a standard error of <<error>>. The same regression for the
        differences, of $\Delta Z_t$ on a constant and $\Delta Z_{t-1}$, has the slope <<next_slope>>, with a standard
        error of <<next_error>>. Take it that neither needs further lags. The Dickey-Fuller 5% point is $-2.9$.

        Six models have been fitted. Those with differences have no constant.

        | ARIMA | Greatest log-likelihood |
        |---|--:|
        <<rows>>
        """,
        facts={
            "slope": slopes[0],
            "error": errors[0],
            "next_slope": slopes[1],
            "next_error": errors[1],
            "rows": "\n".join(f"| {name} | ${value:.1f}$ |" for name, value in logliks.items()),
            "n": n,
            "of_the_level": of_the_level,
            "of_the_changes": (slopes[1] - 1) / errors[1],
            "aic_gap": aic_gap,
            "aicc_gap": aicc_gap,
            "bic_gap": 3 * np.log(n) - 2 * gain,
            "large": correction(5),
            "small": correction(2),
        },
        parts={
            "a": Number(
                statement="Find the Dickey-Fuller statistic for a unit root in $Z_t$.",
                answer=of_the_level,
                mistakes=[(slopes[0] / errors[0], "That tests whether the slope is 0. A unit root is a slope of 1.")],
                hint="Subtract $Z_{t-1}$ from both sides. What happens to the slope, and to its standard error?",
                solution=r"""Subtracting $Z_{t-1}$ lowers the slope by 1, and leaves the residuals and the standard
                error as they were. So the statistic is $(<<slope>> - 1)/<<error>> = <<answer:.2f>>$.""",
                code="""
                delta = <<slope>> - 1
                answer = delta / <<error>>
                """,
            ),
            "b": Choice(
                statement="Test the differences too. How many differences do the two tests suggest?",
                options=[
                    ("None", "Student's table does not apply. The statistic must be below $-2.9$ to reject."),
                    ("One", "A unit root is not rejected in the series, and is rejected in its differences."),
                    ("Two", "The second statistic is below $-2.9$, so the differences have no unit root."),
                    ("The tests contradict each other", "They test different series, so their verdicts may differ."),
                ],
                answer="b",
                hint="Go on differencing until a unit root is rejected.",
                solution=r"""For the series, $<<of_the_level:.2f>>$ is not below $-2.9$, so the unit root stands. For
                the differences the statistic is $(<<next_slope>> - 1)/<<next_error>> = <<of_the_changes:.2f>>$, which
                rejects a second one. We take $d = 1$, and remember that so short a series could hardly have told a
                slope of <<slope>> from 1.""",
            ),
            "c": Number(
                statement="""Two of the models have the $d$ that you chose. Find the AIC of the larger, less that of the
                smaller.""",
                answer=aic_gap,
                decimals=1,
                mistakes=[
                    (6 - gain, "The log-likelihood enters twice over."),
                    (3 - 2 * gain, "Each further parameter costs 2."),
                    (3 * np.log(n) - 2 * gain, "That is the difference in BIC."),
                ],
                hint=r"AIC is $-2\ell + 2k$.",
                solution=r"""The ARIMA(2, 1, 2) has three more parameters than the ARIMA(0, 1, 1), and its
                log-likelihood is higher by <<gain>>. The difference is
                $-2 \times <<gain>> + 2 \times 3 = <<answer:.1f>>$.""",
                code="answer = -2 * <<gain>> + 2 * (5 - 2)",
            ),
            "d": Number(
                statement=r"Find the same difference in AICc. Count $\sigma^2$ among the parameters.",
                answer=aicc_gap,
                mistakes=[
                    (aic_gap + correction(4) - correction(1), r"Count $\sigma^2$: the models have 5 and 2 parameters."),
                    (aic_gap + correction(5), "The smaller model has a correction too."),
                    (aic_gap + correction(3), "The correction is not linear in $k$. Find it for each model."),
                    (
                        aic_gap + 60 / (values - 6) - 12 / (values - 3),
                        "The likelihood is that of the differences, which are one fewer than the values.",
                    ),
                ],
                hint="The correction is $2k(k + 1)/(n - k - 1)$. How many values does each model explain?",
                solution=r"""There are $n = <<n>>$ differences. With $k = 5$ the correction is
                $60/(<<n>> - 6) = <<large:.3f>>$, and with $k = 2$ it is $12/(<<n>> - 3) = <<small:.3f>>$. So the
                difference is $<<aic_gap:.1f>> + <<large:.3f>> - <<small:.3f>> = <<answer:z.2f>>$.""",
                code="""
                def aicc(loglik, k, n=<<n>>):
                    return -2 * loglik + 2 * k + 2 * k * (k + 1) / (n - k - 1)


                answer = aicc(<<loglik>> + <<gain>>, k=5) - aicc(<<loglik>>, k=2)
                """,
            ),
            "e": Choice(
                statement="Which of the six models should head the short list?",
                options=[
                    (
                        "The smaller of the two that you compared",
                        "The two are about level in AICc, and a tie goes to the model with fewer parameters.",
                    ),
                    (
                        "The larger of the two that you compared",
                        "With so few values AIC charges too little. By AICc the larger is no clear gain.",
                    ),
                    (
                        "Whichever of all six models has the least AIC",
                        "Models with different $d$ explain different values, and a change of units could reorder them.",
                    ),
                    (
                        "Whichever of all six has the greatest likelihood",
                        "The likelihood rises with every coefficient, and cannot be compared across values of $d$.",
                    ),
                ],
                answer="a",
                hint="Which scores may be compared, and how large must a gap be to matter?",
                solution=r"""Only the two models with $d = 1$ explain the same values. Their gap in AICc is
                $<<aicc_gap:z.2f>>$, and less than about 2 either way is a tie. So parsimony picks the ARIMA(0, 1, 1).
                BIC agrees, by $3\log <<n>> - 2 \times <<gain>> = <<bic_gap:.1f>>$.""",
            ),
        },
        hint="Settle $d$ from the two regressions. Only then turn to the table, and use only a part of it.",
        solution="""The tests choose $d$, and the criteria choose among the models that have it. The best score in the
        table belongs to a model that was never in the running. And in a short series, the correction to AIC is as large
        as the gaps that it has to judge.""",
    )


@exercise
def behind_a_level_shift(
    n: int = 120, before: int = 20, after: int = 26, c0: int = 15, rho: tuple[float, ...] = (0.45, -0.05, 0.05, 0.0)
) -> Parts:
    half = (after - before) / 2
    share = half**2 / c0
    of_the_step = 1 - 3 * np.arange(1, len(rho) + 1) / n
    r = np.round(share * of_the_step + (1 - share) * np.array(rho), 3)

    # The answers come from the rounded table, since that is all that the reader has.
    recovered = (r - share * of_the_step) / (1 - share)
    if_the_step_had_ones = (r - share) / (1 - share)
    first, second = recovered[:2]

    def recovery(lag: int) -> str:
        return f"""
        step = np.repeat([<<before>>, <<after>>], <<n>> // 2)
        w = step.var() / <<c0>>
        answer = ({r[lag - 1]} - w * ts.acf(step, {lag})[{lag}]) / (1 - w)
        """

    return Parts(
        title="Behind a level shift",
        level="hard",
        statement="""A gauge was moved exactly halfway through a record of <<n>> readings. The first half has the mean
        <<before>>, and the second <<after>>. The readings are lost, but a report gives the variance of the whole
        record, $c_0 = <<c0>>$, and its ACF. Both are the usual ones, about the overall mean and with the divisor $n$.

        | Lag | 1 | 2 | 3 | 4 |
        |---|--:|--:|--:|--:|
        | $r_j$ | <<acf>> |

        Write the record as a step between the two means, plus a stationary noise. Neglect the sample covariances
        between the two, and recover the model of the noise.""",
        facts={
            "acf": _cells(r, 3),
            "half": half,
            "share": share,
            "r1": r[0],
            "r2": r[1],
            "step1": of_the_step[0],
            "step2": of_the_step[1],
            "first": first,
            "second": second,
            "third": recovered[2],
            "fourth": recovered[3],
            "band": 2 / np.sqrt(n),
            "limit": 2 * np.sqrt((1 + 2 * first**2) / n),
            "partial": (second - first**2) / (1 - first**2),
        },
        parts={
            "a": Number(
                statement="What share $w$ of the variance belongs to the step?",
                answer=share,
                mistakes=[
                    (4 * share, "The step is only half its height away from the overall mean."),
                    (1 - share, "That is the share of the noise."),
                ],
                hint="How far is each value of the step from the overall mean?",
                solution=r"""The overall mean is midway between the two levels, so the step is always <<half:g>> away
                from it. Its variance is $<<half:g>>^2$, and its share is $<<half:g>>^2/<<c0>> = <<answer:.2f>>$.""",
                code="""
                step = np.repeat([<<before>>, <<after>>], <<n>> // 2)
                answer = step.var() / <<c0>>
                """,
            ),
            "b": Number(
                statement="Find the sample autocorrelation at lag 2 of the step by itself.",
                answer=of_the_step[1],
                decimals=3,
                mistakes=[
                    (1, "It is near 1. But two pairs are lost at the end, and two more lie across the step."),
                    (1 - 2 / n, "The pairs that lie across the step have negative products."),
                    (1 - 4 / n, "A pair across the step does not add zero. It subtracts."),
                    ((n - 6) / (n - 2), "The usual autocovariance divides by $n$ at every lag."),
                ],
                hint="Every product of two deviations has the same size. Count those of each sign.",
                solution=r"""At lag $j$ there are $n - j$ pairs. Of these, $j$ lie across the step and have a negative
                product, and the other $n - 2j$ have a positive one of the same size. The sum of squares has $n$ such
                terms. So the autocorrelation is

                $$
                \frac{(n - 2j) - j}{n} = 1 - \frac{3j}{n} ,
                $$

                which at lag 2 is $1 - 6/<<n>> = <<answer:.3f>>$. It falls slowly and in a straight line, just like the
                sign of a unit root.""",
                code="""
                step = np.repeat([<<before>>, <<after>>], <<n>> // 2)
                answer = ts.acf(step, 2)[2]
                """,
            ),
            "c": Number(
                statement="Find the autocorrelation of the noise at lag 1.",
                answer=first,
                mistakes=[
                    (if_the_step_had_ones[0], "That takes the step's autocorrelation as 1. Find it as in (b)."),
                    (first * (1 - share), "That is a share of the whole variance. Divide by the noise's share."),
                    ((r[0] - share * of_the_step[1]) / (1 - share), "That uses the step's value at lag 2, not lag 1."),
                ],
                hint="The record's ACF is a weighted average of two. You know the weights, and one of the two.",
                solution=r"""The autocovariances add, so $r_j = w\,s_j + (1 - w)\,\rho_j$, where $s_j$ belongs to the
                step and $\rho_j$ to the noise. With $s_1 = 1 - 3/<<n>> = <<step1:.3f>>$,

                $$
                \rho_1 = \frac{<<r1:.3f>> - <<share:.2f>> \times <<step1:.3f>>}{1 - <<share:.2f>>} = <<answer:.2f>> .
                $$""",
                code=recovery(1),
            ),
            "d": Number(
                statement="Find it at lag 2.",
                answer=second,
                mistakes=[
                    (if_the_step_had_ones[1], "That takes the step's autocorrelation as 1. Use (b)."),
                    (first**2, "That assumes an AR(1). Work it out from $r_2$."),
                ],
                hint="Do as in (c), with the result of (b).",
                solution=r"""In the same way,

                $$
                \rho_2 = \frac{<<r2:.3f>> - <<share:.2f>> \times <<step2:.3f>>}{1 - <<share:.2f>>} = <<answer:z.2f>> .
                $$

                Nearly all of the large $r_2$ was the step's.""",
                code=recovery(2),
            ),
            "e": Choice(
                statement="Go on to lags 3 and 4. Which description of the record do you choose?",
                options=[
                    ("Two levels, plus white noise", "The noise's first autocorrelation is far outside the band."),
                    ("Two levels, plus an AR(1)", r"Then $\rho_2$ would be near $\rho_1^2$. Find the PACF at lag 2."),
                    ("Two levels, plus an MA(1)", "Without the step, the ACF cuts off after lag 1."),
                    ("A series with a unit root", "The slow fall is all the step's, and the step has a known cause."),
                ],
                answer="c",
                hint="Judge the noise's ACF against Bartlett's limits, and work out its PACF at lag 2.",
                solution=r"""The noise has the autocorrelations $<<first:.2f>>$, $<<second:z.2f>>$, $<<third:z.2f>>$ and
                $<<fourth:z.2f>>$. The first is outside $\pm 2/\sqrt{<<n>>} = \pm <<band:.2f>>$. The others are well
                inside Bartlett's limits of $\pm <<limit:.2f>>$. So the ACF cuts off after lag 1.

                An AR(1) would have no partial autocorrelation at lag 2, and here it is
                $(\rho_2 - \rho_1^2)/(1 - \rho_1^2) = <<partial:.2f>>$.""",
            ),
        },
        hint="""Treat the step as a series in its own right, with a variance and a sample ACF. Then take it out of the
        record's ACF.""",
        solution="""The table alone says "take a difference", and the model that followed would expect the level to
        wander ever further. In fact the noise forgets everything after one step, and the level moved once, for a known
        reason. No correlogram could have told you that. The history of the gauge did.""",
    )

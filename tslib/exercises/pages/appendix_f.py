"""Exercises of appendix F, Testing for long memory."""

import numpy as np

import tslib as ts
from tslib.exercises.kinds import Choice, Number
from tslib.exercises.registry import chapter

exercise = chapter("F")


@exercise
def rescaled_range_by_hand(values: tuple[int, ...] = (5, 7, 6, 6, 2, 1, 3, 2)) -> Number:
    n = len(values)
    v = ts.rescaled_range_test(values, 0).statistic  # V = (R/S) / √N
    departures = np.array(values) - np.mean(values)
    sums = departures.cumsum()
    return Number(
        title="R/S by hand",
        level="drill",
        statement="Find $R/S$ for the values <<values>>. The variance divides by $N$.",
        answer=v * np.sqrt(n),
        mistakes=[
            (v, r"That is $V$, after dividing by $\sqrt N$."),
            (np.ptp(values) / np.std(values), "Take the range of the running sums, not of the values."),
            (v * np.sqrt(n - 1), "Divide the variance by $N$."),
        ],
        hint="Subtract the mean, and add up as you go.",
        facts={
            "mean": np.mean(values),
            "departures": ", ".join(f"${each:g}$" for each in departures),
            "sums": ", ".join(f"${each:g}$" for each in sums),
            "span": np.ptp(sums),
            "squares": np.sum(departures**2),
            "count": n,
            "sd": np.std(values),
        },
        solution=r"""The mean is <<mean:g>>, so the departures from it are <<departures>>. Their running sums are
        <<sums>>, which end at zero, as they must. The greatest less the least is $R = <<span:g>>$.

        The squares of the departures add up to <<squares:g>>, so $S = \sqrt{<<squares:g>>/<<count>>} = <<sd:.3f>>$.
        Then $R/S = <<span:g>>/<<sd:.3f>> = <<answer:.2f>>$.""",
        code="""
        z = np.array(<<values>>)

        running_sums = np.cumsum(z - z.mean())
        R = running_sums.max() - running_sums.min()
        S = z.std()  # numpy divides by N
        answer = R / S
        """,
    )


@exercise
def fooled_by_an_ar1(phi: float = 0.8) -> Number:
    process = ts.ARMA([phi])
    sum_of_autocovariances = 2 * np.pi * process.spectrum(0).iloc[0]
    ratio = sum_of_autocovariances / process.variance
    return Number(
        title="Fooled by an AR(1)",
        statement=r"""For a long AR(1) with $\phi = <<phi>>$, by what factor is the classical $V$ larger than for white
        noise?""",
        answer=np.sqrt(ratio),
        mistakes=[
            (ratio, "That is the ratio of the variances."),
            (1 / (1 - phi), "$S$ is the standard deviation of the series, not of the shocks."),
        ],
        hint="The running sums scale with the root of the sum of all the autocovariances.",
        facts={"ratio": ratio, "typical": 1.25 * np.sqrt(ratio)},
        solution=r"""The range grows with the square root of the long-run variance, $\gamma_0\,(1 + 2\sum \rho_j)$,
        while $S$ estimates only $\sqrt{\gamma_0}$. So $V$ is multiplied by the square root of the bracket, which is
        1 for white noise.

        An AR(1) has $\rho_j = \phi^j$, and the geometric series from $j = 1$ adds up to $\phi/(1 - \phi)$. So the
        bracket is $(1 + \phi)/(1 - \phi) = <<ratio:.3g>>$, and its square root is <<answer:.2f>>.

        White noise has a $V$ of about 1.25, so this series has one of about <<typical:.2f>>. The upper limit at 5%
        is 1.862.""",
        code="""
        phi = <<phi>>

        sum_of_autocorrelations = (1 + phi) / (1 - phi)  # for white noise it is 1
        answer = np.sqrt(sum_of_autocorrelations)
        """,
    )


@exercise
def a_small_rescaled_range() -> Choice:
    return Choice(
        title="Too small a range",
        statement="The modified statistic of a differenced series is $V_q = 0.5$. What is the likely cause?",
        options=[
            ("Long memory.", "That makes $V$ large."),
            ("Nothing: it is below the upper limit.", "There is a lower limit too."),
            ("One difference too many.", ""),
        ],
        answer="c",
        hint="What are the running sums of differences?",
        solution=r"""The value 0.5 is below even the lower 1% limit, 0.721. So the test rejects, on the side of
        anti-persistence.

        The running sums of differences are the original series, less its first value, and less a line that brings
        the last sum to zero. If that series was stationary already, their range hardly grows with $N$. The
        statistic divides it by $\sqrt N$, and so tends to zero. The difference was not needed.""",
        code="""
        # White noise needs no difference, so this is one too many.
        overdifferenced = ts.white_noise(1000, seed=1).diff()
        print(round(ts.rescaled_range_test(overdifferenced).statistic, 2))
        answer = "c"
        """,
    )

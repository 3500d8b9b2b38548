"""Exercises of the study Can portmanteau tests be trusted?"""

import numpy as np

from tslib.exercises.kinds import Choice, Number
from tslib.exercises.registry import chapter

exercise = chapter("S3")


@exercise
def enough_replications(error: float = 0.005) -> Number:
    return Number(
        title="How many replications?",
        level="drill",
        statement="""A test's size is near 5%. Taking it to be 0.05, how many replications estimate it with a standard
        error of <<error>>?""",
        answer=0.05 * 0.95 / error**2,
        decimals=0,
        mistakes=[
            (0.25 / error**2, "That is for a share near one half."),
            (0.05 / error**2, "Remember the factor $1 - s$."),
        ],
        hint="A share $s$ from $M$ replications has variance $s(1 - s)/M$.",
        solution=r"""Set the variance $s(1 - s)/M$ equal to the square of the standard error, and solve for $M$.
        That gives $M = 0.05 \times 0.95/<<error>>^2 = <<answer:.0f>>$. Half the error would take four times the
        work.""",
        code="""
        size = 0.05
        standard_error = <<error>>

        # Solve standard_error² = size (1 - size) / M.
        answer = round(size * (1 - size) / standard_error**2)
        """,
    )


@exercise
def cost_of_a_wrong_d(n: int = 1000, error: float = 0.1, m: int = 5) -> Number:
    return Number(
        title="The cost of a wrong d",
        level="drill",
        statement="""With <<n>> values, $d$ is wrong by <<error>>. By the study's approximation, how much does that add
        to the Ljung-Box statistic with <<m>> lags?""",
        answer=n * error**2 * np.sum(1 / np.arange(1, m + 1) ** 2),
        decimals=1,
        mistakes=[
            (n * error**2 * m, "The residual autocorrelations fall as $1/k$."),
            (n * error**2 * np.pi**2 / 6, "Stop the sum at lag <<m>>."),
        ],
        hint=r"Each $\rho_k$ is about the error over $k$.",
        facts={"total": np.sum(1 / np.arange(1, m + 1) ** 2)},
        solution=r"""An error $\delta$ leaves an autocorrelation of about $\delta/k$ at lag $k$, which adds
        $N\delta^2/k^2$ to the statistic. Here $N\delta^2 = <<n>> \times <<error>>^2$, and the sum of $1/k^2$ up to
        lag <<m>> is <<total:.3f>>. Their product is <<answer:.1f>>.

        That is more than the 5% point of the test, before any chance variation is added.""",
        code="""
        n = <<n>>
        lags = np.arange(1, <<m>> + 1)

        rho = <<error>> / lags  # the autocorrelations that the wrong d leaves in the residuals
        answer = n * np.sum(rho**2)
        """,
    )


@exercise
def power_or_size() -> Choice:
    return Choice(
        title="The more powerful test?",
        statement="""Test A rejects a wrong model 70% of the time, and the right one 55%. Test B rejects the wrong model
        50% of the time, and the right one 5%. Which is more useful?""",
        options=[
            ("A, since it catches more wrong models.", "A coin that says 'reject' 70% of the time would too."),
            (
                "B, since its verdict depends far more on the model.",
                "A rejects nearly as often when the model is right.",
            ),
            ("They cannot be compared.", "Ask how much a rejection changes the odds."),
        ],
        answer="b",
        hint="How much likelier is a rejection when the model is wrong?",
        solution="Power means something only beside size. A rejection by B multiplies the odds of a fault by ten.",
        code="""
        # How many times as likely a rejection is when the model is wrong
        test_a = 70 / 55
        test_b = 50 / 5
        print(round(test_a, 1), test_b)
        answer = "b"
        """,
    )

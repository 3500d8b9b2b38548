"""Exercises of appendix E, The multivariate normal."""

import numpy as np

from tslib.basics.types import Floats
from tslib.exercises.kinds import Case, Choice, Code, Number
from tslib.exercises.registry import chapter

exercise = chapter("E")


@exercise
def two_thermometers(first: float = 14.0, second: float = 11.0) -> Number:
    prior_mean = 10
    prior_variance = 4.0

    def conditional_mean(error_variances: list[float]) -> float:
        # Both readings hold the temperature, so its variance is in every covariance.
        among_readings = prior_variance + np.diag(error_variances)
        with_temperature = [prior_variance, prior_variance]
        weights = np.linalg.solve(among_readings, with_temperature)
        return float(prior_mean + weights @ [first - prior_mean, second - prior_mean])

    after_one = prior_mean + 0.8 * (first - prior_mean)
    return Number(
        title="Two thermometers",
        statement="""A temperature is normal with mean 10 and variance 4. Two thermometers, with independent normal
        errors of variances 1 and 4, read <<first:g>> and <<second:g>>. Find its mean, given both.""",
        answer=conditional_mean([1, 4]),
        mistakes=[
            (conditional_mean([4, 1]), "The first thermometer is the better one."),
            ((4 * first + second) / 5, "That leaves out what was known before the readings."),
            (
                10 + 0.8 * (first - 10) + 0.5 * (second - 10),
                "The readings are correlated, since they share the temperature.",
            ),
        ],
        hint="Write down the covariance matrix of the two readings. Or take them one at a time, as the filter does.",
        facts={"after_one": after_one},
        solution=r"""Take the readings one at a time, as the filter does. The first has the gain $4/(4 + 1) = 0.8$.
        The mean becomes $10 + 0.8\,(<<first:g>> - 10) = <<after_one:g>>$, and the variance
        $4 - 0.8 \times 4 = 0.8$.

        That is the prior for the second reading, whose gain is $0.8/(0.8 + 4) = 1/6$. The mean becomes
        $<<after_one:g>> + (<<second:g>> - <<after_one:g>>)/6 = <<answer:.2f>>$.

        Taking both at once gives the same. The result is an average of the prior mean and the two readings,
        weighted by the reciprocals of their variances, which are 1/4, 1 and 1/4.""",
        code="""
        # The prior mean counts as one more reading, with the prior variance.
        values = np.array([10, <<first:g>>, <<second:g>>])
        variances = np.array([4, 1, 4])
        answer = np.average(values, weights=1 / variances)
        """,
    )


@exercise
def uncorrelated_normals() -> Choice:
    return Choice(
        title="Normal, uncorrelated, and yet",
        statement="""$X$ is standard normal, and $Y$ is $X$ or $-X$ on the toss of a fair coin. So $Y$ is standard
        normal too, and uncorrelated with $X$. Are they independent?""",
        options=[
            ("Yes: uncorrelated normals are independent.", "That needs them to be *jointly* normal."),
            ("No, and the pair is not multivariate normal.", ""),
            ("No, although the pair is multivariate normal.", "Then every combination would be normal. Try $X + Y$."),
        ],
        answer="b",
        hint="What does $X$ tell you about $|Y|$?",
        solution="""Whichever way the coin falls, $|Y| = |X|$. So $X$ tells us the size of $Y$ exactly, and they
        are not independent.

        Uncorrelated variables that are jointly normal must be independent, so these cannot be jointly normal. To
        see that directly, look at the linear function $X + Y$, which would have to be normal. It is exactly zero
        half of the time, and $2X$ otherwise, and no normal variable behaves so.""",
        code='answer = "b"',
    )


@exercise
def correlation_of_squares(rho: float = 0.6) -> Number:
    # A weighted mean over these five points is the exact mean of a polynomial, up to degree 9, in a standard normal X.
    x, weights = np.polynomial.hermite_e.hermegauss(5)
    # Given X = x, Y has mean ρx and variance 1 - ρ².
    mean_of_y_squared = rho**2 * x**2 + 1 - rho**2
    mean_of_product = weights @ (x**2 * mean_of_y_squared) / weights.sum()
    return Number(
        title="The correlation of squares",
        level="drill",
        statement=r"""Two values of a normal process with mean zero have correlation <<rho>>. What is the correlation of
        their squares?""",
        answer=(mean_of_product - 1) / 2,
        mistakes=[
            (2 * rho**2, "That is the covariance. A squared standard normal has variance 2."),
            (mean_of_product, "That is $E(X^2 Y^2)$."),
        ],
        hint="Apply Isserlis' formula to $X, X, Y, Y$.",
        solution=r"""Correlations do not depend on the scale, so let the two values $X$ and $Y$ have variance 1 and
        covariance $\rho$. Apply Isserlis' formula to $X, X, Y, Y$. One pairing puts $X$ with $X$ and $Y$ with $Y$,
        and gives 1. Each of the other two gives $\rho^2$. So $E(X^2Y^2) = 1 + 2\rho^2$.

        Each square has the mean 1, so their covariance is $2\rho^2$. Each has the variance $EX^4 - 1 = 2$. The
        correlation is therefore $\rho^2 = <<rho>>^2 = <<answer:.2f>>$.

        Squares that are more correlated than this show that a process is not normal.""",
        code="""
        rho = <<rho>>

        covariance = 2 * rho**2  # E(X²Y²) - E(X²) E(Y²)
        variance = 2  # of a squared standard normal
        answer = covariance / variance
        """,
    )


@exercise
def conditional_mean_function() -> Code:
    def reference(mean: Floats, cov: Floats, seen: Floats) -> float:
        # The first row of the inverse holds the regression of the first entry on the others.
        row = np.linalg.inv(cov)[0]
        return float(mean[0] - row[1:] @ (seen - mean[1:]) / row[0])

    def means_not_subtracted(mean: Floats, cov: Floats, seen: Floats) -> float:
        return reference(mean, cov, seen + mean[1:])

    def ignores_their_correlation(mean: Floats, cov: Floats, seen: Floats) -> float:
        slopes = cov[0, 1:] / cov.diagonal()[1:]
        return mean[0] + slopes @ (seen - mean[1:])

    def cases(rng: np.random.Generator) -> list[Case]:
        def case(entries: int) -> Case:
            mean = rng.normal(size=entries).round(1)
            cov = np.cov(rng.normal(size=(entries, 9))).round(2)
            seen = rng.normal(size=entries - 1).round(1)
            return mean, cov, seen

        return [case(entries=2), case(entries=3), case(entries=5)]

    return Code(
        title="Conditioning, in code",
        statement="""Write `given(mean, cov, seen)`, which returns the mean of the first entry of a normal vector, given
        that all the others equal `seen`.""",
        signature="given(mean, cov, seen)",
        reference=reference,
        cases=cases,
        mistakes=[
            (
                means_not_subtracted,
                "Subtract their means from the values seen.",
            ),
            (
                ignores_their_correlation,
                "The values seen are correlated. Use their whole covariance matrix.",
            ),
        ],
        hint="`np.linalg.solve` multiplies by an inverse without forming it.",
        solution=r"""The conditional mean is $\mu_1 + \Sigma_{12}\Sigma_{22}^{-1}(x_2 - \mu_2)$. The wanted part is
        the first entry, so $\mu_1$ is `mean[0]` and $\mu_2$ is `mean[1:]`. The block $\Sigma_{12}$ is the rest of
        the first row, `cov[0, 1:]`, and $\Sigma_{22}$ is `cov[1:, 1:]`.

        Work from right to left. Find the surprises, solve a linear system to multiply them by $\Sigma_{22}^{-1}$,
        multiply by $\Sigma_{12}$, and add $\mu_1$.""",
        code="""
        def given(mean, cov, seen):
            first_with_others = cov[0, 1:]
            among_others = cov[1:, 1:]
            surprise = seen - mean[1:]
            # μ₁ + Σ₁₂ Σ₂₂⁻¹ (x₂ - μ₂)
            return mean[0] + first_with_others @ np.linalg.solve(among_others, surprise)
        """,
    )

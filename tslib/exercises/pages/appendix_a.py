"""Exercises of appendix A, Difference equations."""

import numpy as np

import tslib as ts
from tslib.basics.types import Floats
from tslib.exercises.kinds import Case, Choice, Code, Number
from tslib.exercises.registry import chapter

exercise = chapter("A")


@exercise
def fate_of_a_solution() -> Choice:
    return Choice(
        title="Read the roots",
        statement=r"What does a solution of $x_t = x_{t-1} - x_{t-2}$ do, unless it is zero throughout?",
        options=[
            ("It dies out.", "That needs roots inside the unit circle. What is the product of these two?"),
            (
                "It repeats every 6 steps.",
                r"The roots are $e^{\pm i\pi/3}$: on the unit circle, a sixth of a turn round it.",
            ),
            ("It repeats every 3 steps.", "After 3 steps it has changed sign, so it is only half-way round."),
            ("It grows along a straight line.", "That needs a double root at 1, as in $x_t = 2x_{t-1} - x_{t-2}$."),
        ],
        answer="b",
        hint="Solve $m^2 - m + 1 = 0$, and find the modulus and the angle of the roots.",
        solution=r"""Here $\phi_1 = 1$ and $\phi_2 = -1$, so the characteristic equation is $m^2 - m + 1 = 0$. Its
        roots are the complex pair $(1 \pm i\sqrt3)/2$.

        Their modulus is $r = \sqrt{-\phi_2} = 1$. Their angle has $\cos\omega = \phi_1/(2r) = 1/2$, so
        $\omega = \pi/3$. Every solution is therefore $A_1\cos(\pi t/3) + A_2\sin(\pi t/3)$. Since $r = 1$, this
        wave neither fades nor grows, and its period is $2\pi/\omega = 6$.

        To check, start from 1 and 3. The recursion goes on 2, −1, −3, −2, and then 1 and 3 again.""",
        code="""
        equation = ts.DifferenceEquation([1, -1])

        # Start from any two values, here 1 and 3, and watch for them to come back.
        print(equation.solve([1, 3], 13).to_numpy())
        answer = "b"
        """,
    )


@exercise
def resting_level(constant: int = 3, phi1: float = 1.1, phi2: float = 0.3) -> Number:
    moduli = np.sort(np.abs(np.roots([1, -phi1, phi2])))
    return Number(
        title="Where it settles",
        level="drill",
        statement=r"""Show that $x_t = <<constant>> + <<phi1>>\,x_{t-1} - <<phi2>>\,x_{t-2}$ is stable, and find the
        limit of its solutions.""",
        answer=ts.DifferenceEquation([phi1, -phi2], constant).solve([0, 0], 2000).iloc[-1],
        decimals=1,
        mistakes=[
            (0, "The homogeneous part tends to zero. The particular solution stays."),
            (constant / (1 - phi1 - phi2), r"Here $\phi_2$ is negative."),
        ],
        hint="Look for a solution that is constant.",
        facts={"smaller": moduli[0], "larger": moduli[1]},
        solution=r"""The characteristic equation is $m^2 - <<phi1>>\,m + <<phi2>> = 0$. Its roots have the moduli
        <<smaller:.2f>> and <<larger:.2f>>. Both are below 1, so the equation is stable, and the homogeneous part of
        any solution dies out.

        What remains is a particular solution. The input is constant, so put a constant $x^*$ in place of every $x$:
        $x^* = <<constant>> + <<phi1>>\,x^* - <<phi2>>\,x^*$. That gives
        $x^* = <<constant>>/(1 - <<phi1>> + <<phi2>>) = <<answer:.1f>>$, which is the limit from any start.""",
        code="""
        constant = <<constant>>
        phi1 = <<phi1>>
        phi2 = -<<phi2>>

        # The characteristic equation is m² - φ₁ m - φ₂ = 0.
        print("roots:", np.roots([1, -phi1, -phi2]))
        answer = constant / (1 - phi1 - phi2)
        """,
    )


@exercise
def repeated_root(root: float = 0.8, t: int = 10) -> Number:
    # (1 - mB)² = 1 - 2mB + m²B². Rounding keeps floating-point error out of the statement.
    phi = np.round([2 * root, -(root**2)], 10)
    return Number(
        title="A repeated root",
        statement=r"""Solve $x_t = <<phi1>>\,x_{t-1} - <<phi2>>\,x_{t-2}$ with $x_0 = 1$ and $x_1 = 2$ in closed form,
        and find $x_{<<t>>}$.""",
        answer=ts.DifferenceEquation(phi).solve([1, 2], t + 1)[t],
        mistakes=[
            ((1 + t) * root**t, "Check the constants against $x_1 = 2$: the factor $m$ is there too."),
            (2 * root ** (t - 1), "A repeated root brings a factor $t$."),
        ],
        facts={"phi1": phi[0], "phi2": -phi[1], "slope": 2 / root - 1},
        hint="The characteristic polynomial is a perfect square.",
        solution=r"""The characteristic polynomial is $m^2 - <<phi1>>\,m + <<phi2>> = (m - <<root>>)^2$. The root is
        double, so $x_t = (A_1 + A_2 t)\,<<root>>^t$.

        At $t = 0$ this gives $A_1 = 1$. At $t = 1$ it gives $(1 + A_2) \times <<root>> = 2$, so
        $A_2 = <<slope:.3g>>$. Then
        $x_{<<t>>} = (1 + <<slope:.3g>> \times <<t>>) \times <<root>>^{<<t>>} = <<answer:.2f>>$.

        The equation is stable, yet this solution rises for a while, until the power overcomes the factor $t$.""",
        code="""
        m = <<root>>
        t = <<t>>

        A1 = 1  # from x₀ = 1
        A2 = 2 / m - A1  # from x₁ = 2
        answer = (A1 + A2 * t) * m**t
        """,
    )


@exercise
def coefficients_function() -> Code:
    def reference(roots: list[complex]) -> Floats:
        return -np.poly(roots)[1:].real.astype(float)

    def signs_not_flipped(roots: list[complex]) -> Floats:
        return -reference(roots)

    def reciprocal_roots(roots: list[complex]) -> Floats:
        return reference([1 / m for m in roots])

    def cases(rng: np.random.Generator) -> list[Case]:
        a, b, c = rng.uniform(0.2, 0.9, 3).round(1).tolist()
        sets_of_roots = [
            [a, -b],
            [c],
            [a, a],
            [complex(a, b), complex(a, -b)],
            [1, c, complex(0, b), complex(0, -b)],
        ]
        return [(roots,) for roots in sets_of_roots]

    return Code(
        title="From roots to coefficients",
        statement=r"""Write `coefficients(roots)`, which returns $\phi_1, \dots, \phi_p$ for the equation with the given
        characteristic roots. Complex roots come in conjugate pairs.""",
        signature="coefficients(roots)",
        reference=reference,
        cases=cases,
        mistakes=[
            (
                signs_not_flipped,
                r"The polynomial is $1 - \phi_1 B - \dots$, so the signs must be flipped.",
            ),
            (
                reciprocal_roots,
                r"You were given characteristic roots, not roots of $\phi(B)$.",
            ),
        ],
        hint=r"$\phi(B) = (1 - m_1 B) \cdots (1 - m_p B)$, and `np.convolve` multiplies polynomials.",
        solution=r"""Each root $m$ gives $\phi(B)$ a factor $1 - mB$. So start from the polynomial 1, and multiply
        by each factor in turn. The product is $1 - \phi_1 B - \dots - \phi_p B^p$, so drop its first coefficient,
        and change the signs of the rest.

        For the roots 0.5 and 0.2, the product is $1 - 0.7B + 0.1B^2$, which gives $\phi_1 = 0.7$ and
        $\phi_2 = -0.1$. A conjugate pair has a real sum and a real product, so the imaginary parts cancel.""",
        code="""
        def coefficients(roots):
            polynomial = [1]
            for m in roots:
                polynomial = np.convolve(polynomial, [1, -m])  # multiply by 1 - mB
            # The product is 1 - φ₁B - φ₂B² - ..., so drop the 1 and flip the signs.
            return -np.real(polynomial[1:])
        """,
    )

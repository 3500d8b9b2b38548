"""Exercises of appendix C, Extended ACF."""

import numpy as np
from scipy import linalg

import tslib as ts
from tslib.basics.types import Floats
from tslib.exercises.kinds import Case, Choice, Code, Number
from tslib.exercises.registry import chapter

exercise = chapter("C")


@exercise
def find_the_corner() -> Choice:
    z = ts.ARMA(phi=[1.2, -0.7], theta=[-0.6]).simulate(1000, seed=3)
    rows = []
    for p, symbols in ts.eacf(z, max_order=(3, 4)).symbols.iterrows():
        rows.append(f"| {p} | {' | '.join(symbols)} |")
    return Choice(
        title="Find the corner",
        level="drill",
        statement="""Which orders does this table, from a synthetic series, suggest?

        | $p$ | $q$ = 0 | 1 | 2 | 3 | 4 |
        |---|---|---|---|---|---|
        <<rows>>
        """,
        options=[
            ("(1, 2)", "Rows are AR orders, and columns MA orders."),
            ("(2, 0)", "That entry is an X."),
            ("(2, 1)", "From there on, the row is all O's."),
            ("(3, 2)", "That lies inside a triangle with a simpler corner."),
        ],
        answer="c",
        facts={"rows": "\n".join(rows)},
        hint="Look for the first row that ends in a run of O's.",
        solution="""Rows 0 and 1 have only X's, so a filter of fewer than two lags leaves an AR part behind. Row 2
        is the first with O's, and they run from column 1 to its end. In row 3 they start one column later, as they
        should along the edge of a triangle.

        So the corner is at $p = 2$ and $q = 1$. The series was indeed simulated from an ARMA(2, 1).""",
        code="""
        z = ts.ARMA(phi=[1.2, -0.7], theta=[-0.6]).simulate(1000, seed=3)
        symbols = ts.eacf(z, max_order=(3, 4)).symbols

        # In the row for p = 2, the O's start at q = 1.
        assert "".join(symbols.loc[2]) == "XOOOO"
        answer = "c"
        """,
    )


@exercise
def filtered_correlation(phi: float = 0.9, theta: float = 0.5) -> Number:
    process = ts.ARMA([phi], [theta])
    gamma = process.autocovariance(2)

    # The variance of Z[t] - φ Z[t-1], and its autocovariance at lag 1
    variance = (1 + phi**2) * gamma[0] - 2 * phi * gamma[1]
    covariance = (1 + phi**2) * gamma[1] - phi * (gamma[0] + gamma[2])
    return Number(
        title="An entry in theory",
        statement=r"""For an ARMA(1, 1) with $\phi = <<phi>>$ and $\theta = <<theta>>$, what is the lag-1
        autocorrelation of the filtered series $Z_t - (\rho_2/\rho_1)\,Z_{t-1}$?""",
        answer=covariance / variance,
        mistakes=[
            (process.acf(1)[1], "That is the series before it is filtered."),
            (0, "The filter removes the AR part, and leaves the MA part."),
        ],
        hint=r"What is $\rho_2/\rho_1$ for this model?",
        solution=r"""Past lag 1, the ACF of an ARMA(1, 1) obeys $\rho_j = \phi\rho_{j-1}$. So
        $\rho_2/\rho_1 = \phi$, and the filtered series is $Z_t - \phi Z_{t-1}$. By the model, that is the MA(1)
        $a_t - \theta a_{t-1}$.

        Its variance is $(1 + \theta^2)\,\sigma^2$, and its autocovariance at lag 1 is $-\theta\sigma^2$. Their
        ratio is $-<<theta>>/(1 + <<theta>>^2) = <<answer:.2f>>$. This is the X in row 1 and column 0 of the table.""",
        code="""
        theta = <<theta>>
        answer = -theta / (1 + theta**2)  # ρ₁ of an MA(1)
        """,
    )


@exercise
def shifted_function() -> Code:
    def reference(rho: Floats, p: int, q: int) -> Floats:
        # Row i and column k of the matrix hold the autocorrelation at lag |q + i - k|.
        lags = np.abs(np.subtract.outer(range(q, q + p), range(p)))
        return linalg.solve(rho[lags], rho[q + 1 : q + p + 1])

    def unshifted(rho: Floats, p: int, q: int) -> Floats:
        return np.asarray(ts.durbin_levinson(rho[: p + 1]).phi)

    def cases(rng: np.random.Generator) -> list[Case]:
        def case(phi: list[float], q: int) -> Case:
            theta = rng.uniform(-0.6, -0.2, q)
            rho = ts.ARMA(phi, theta).acf(6).to_numpy()
            return rho, len(phi), q

        return [case([0.7], q=1), case([0.9, -0.5], q=0), case([0.9, -0.5], q=2), case([0.5, 0.2, -0.4], q=1)]

    return Code(
        title="Shifted Yule-Walker equations",
        statement=r"""`rho` holds autocorrelations from lag 0. Write `shifted(rho, p, q)`, which solves the equations at
        lags $q + 1$ to $q + p$ for $\phi_1, \dots, \phi_p$.""",
        signature="shifted(rho, p, q)",
        reference=reference,
        cases=cases,
        mistakes=[
            (
                unshifted,
                "Those are the unshifted equations, which the MA part disturbs.",
            )
        ],
        hint=r"Equation $j$ is $\rho_j = \phi_1\rho_{j-1} + \dots + \phi_p\rho_{j-p}$, with $\rho_{-k} = \rho_k$.",
        solution=r"""There are $p$ linear equations, one for each lag $j = q + 1, \dots, q + p$. In the equation of
        lag $j$, the unknown $\phi_i$ is multiplied by $\rho_{|j - i|}$, and the sum must equal $\rho_j$. So fill a
        matrix and a right side row by row, and solve.

        With $p = q = 1$ the only equation is $\phi_1\rho_1 = \rho_2$. With $q = 0$ they are the Yule-Walker
        equations. On the autocorrelations of an ARMA($p, q$), the function returns its AR coefficients exactly.""",
        code="""
        def shifted(rho, p, q):
            matrix = []
            right_side = []
            for j in range(q + 1, q + p + 1):
                # ρ[j] = φ₁ ρ[j-1] + ... + φₚ ρ[j-p], where ρ[-k] = ρ[k]
                matrix.append([rho[abs(j - i)] for i in range(1, p + 1)])
                right_side.append(rho[j])
            return np.linalg.solve(matrix, right_side)
        """,
    )

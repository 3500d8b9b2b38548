"""Problems of chapter 9, Forecasting, on the sections that go beyond the textbook."""

import numpy as np
from scipy import integrate

import tslib as ts
from tslib.basics.types import Floats
from tslib.exercises.kinds import Case, Choice, Code, Formula, Number, Parts, Symbol
from tslib.exercises.registry import chapter
from tslib.exercises.variation import Several

exercise = chapter("9")


def _is_a_close_contest(admissions: tuple[int, ...]) -> bool:
    """Whether A misses on both sides, and its mean score is close to B's, which is 38."""
    days = len(admissions)
    score = ts.interval_score(admissions, ([41] * days, [55] * days), 0.8).mean()
    return bool(min(admissions) < 41 and max(admissions) > 55 and abs(score - 38) < 5)


@exercise(varies={"admissions": Several(5, range(34, 65))}, where=_is_a_close_contest)
def beds_for_tomorrow(admissions: tuple[int, ...] = (44, 52, 63, 47, 38)) -> Parts:
    z = np.array(admissions)
    days = len(z)
    simulated = np.array([41, 46, 50, 59])

    def interval_score(lower: int, upper: int, level: float = 0.8) -> float:
        return ts.interval_score(z, ([lower] * days, [upper] * days), level).mean()

    def pinball(q: int, p: float) -> float:
        return ts.pinball_loss(z, [q] * days, p).mean()

    over = int(np.maximum(z - 55, 0).sum())
    under = int(np.maximum(41 - z, 0).sum())
    spare = int(np.maximum(55 - z, 0).sum())
    distance = np.abs(simulated - z[1]).mean()
    return Parts(
        title="Beds for tomorrow",
        statement="""Two forecasters give a hospital 80% intervals for its daily admissions. Every day, A says 41 to 55,
        and B says 30 to 68. On <<days>> days, the admissions are <<listed>>.""",
        facts={
            "days": days,
            "listed": ", ".join(str(value) for value in admissions),
            "over": over,
            "under": under,
            "spare": spare,
            "second": admissions[1],
        },
        parts={
            "a": Number(
                statement="Find the mean interval score of A.",
                answer=interval_score(41, 55),
                decimals=1,
                mistakes=[
                    (14 + 5 * (over + under) / days, r"Each unit of a miss costs $2/\alpha$, and not $1/\alpha$."),
                    (interval_score(41, 55, 0.95), r"These are 80% intervals, so $\alpha = 0.2$."),
                    (14 + 10 * over / days, "A value below the interval is a miss too."),
                ],
                hint="Every day costs the width. Then add up the distances by which values fall outside.",
                solution=r"""The width is 14. The values fall <<over>> above the interval in all, and <<under>> below.
                With $2/\alpha = 10$, the mean score is

                $$
                14 + \frac{10\,(<<over>> + <<under>>)}{<<days>>} = <<answer:.1f>> .
                $$""",
                code="""
                z = np.array(<<admissions>>)
                outside = np.maximum(z - 55, 0) + np.maximum(41 - z, 0)
                answer = np.mean(14 + 10 * outside)
                """,
            ),
            "b": Number(
                statement="""The hospital staffs as many beds as the upper end of A's interval. A bed too few costs 0.9
                units, and a bed too many 0.1. Find the mean daily cost.""",
                answer=pinball(55, 0.9),
                decimals=2,
                mistakes=[
                    (pinball(55, 0.1), "The large cost goes with admissions *above* the number of beds."),
                    (0.9 * over / days, "The empty beds cost something too."),
                ],
                hint="This is a pinball loss. Add up the missing beds and the empty ones separately.",
                solution=r"""With 55 beds, <<over>> are missing over all the days, and <<spare>> stand empty. So the
                mean cost is

                $$
                \frac{0.9 \cdot <<over>> + 0.1 \cdot <<spare>>}{<<days>>} = <<answer:.2f>> .
                $$

                It is the pinball loss with $p = 0.9$, the quantile at which an 80% interval ends.""",
                code="""
                z = np.array(<<admissions>>)
                answer = np.mean(np.where(z > 55, 0.9 * (z - 55), 0.1 * (55 - z)))
                """,
            ),
            "c": Number(
                statement="""For the second day, when <<second>> came, A had simulated four futures: 41, 46, 50 and 59.
                Find their CRPS.""",
                answer=ts.crps([z[1]], simulated[:, np.newaxis]).item(),
                decimals=3,
                mistakes=[
                    (distance, "That is the first term alone. Subtract the credit for the spread."),
                    (distance - 58 / 32, "The double sum holds each pair twice, once in each order."),
                ],
                hint="Four values make six pairs.",
                facts={"distance": distance},
                solution=r"""The mean distance of the futures from <<second>> is <<distance:.2f>>. The six distances
                between them are 5, 9, 18, 4, 13 and 9, which add up to 58. The double sum is twice that, so

                $$
                \text{CRPS} = <<distance:.2f>> - \frac{116}{2 \cdot 16} = <<answer:.3f>> .
                $$""",
                code="""
                x = np.array([41, 46, 50, 59])
                between = np.abs(x[:, None] - x).mean()
                answer = np.abs(x - <<second>>).mean() - between / 2
                """,
            ),
            "d": Choice(
                statement="B's interval held every value, and A's did not. What should the hospital conclude?",
                options=[
                    (
                        "B is the better, since its coverage is the higher.",
                        "An 80% interval is meant to miss one day in five. Any coverage can be bought with width.",
                    ),
                    (
                        "A is the better, since its interval is the narrower.",
                        "Sharpness alone would favour an interval of no width.",
                    ),
                    (
                        "It needs many more days of scores to choose.",
                        "Yes. B scores its width, 38, which is close to A's score, and a single miss moves that a lot.",
                    ),
                    (
                        "The two cannot be compared, since their widths differ.",
                        "The interval score exists to compare different widths. Only the levels must be the same.",
                    ),
                ],
                answer="c",
                hint="Work out B's score, and see how much of A's comes from one day.",
                solution="""B never misses, so it scores 38 every day. A scores only 14 on a day without a miss, and far
                more on a day with one. Their means are close beside that variation, so a few days decide nothing.""",
            ),
        },
        hint="Each part needs one of the three scores. Note first which values fall outside A's interval, and how far.",
        solution="""The score must suit the decision. A hospital that uses only the upper end should judge it by the
        pinball loss at that quantile, whatever the lower end does.""",
    )


def _favours_a_combination(n: int, mse: tuple[int, int], c: tuple[int, int, int], product: int) -> bool:
    """Whether the test rejects only if it ignores the overlap, and the plain average beats both methods."""
    mse_new, mse_old = mse
    with_overlap = (mse_old - mse_new) / np.sqrt((c[0] + 2 * c[1]) / n)
    without_overlap = (mse_old - mse_new) / np.sqrt(c[0] / n)
    average = (mse_new + mse_old + 2 * product) / 4
    return bool(with_overlap < 1.9 and without_overlap > 2.15 and average < mse_new - 0.5)


@exercise(
    varies={
        "n": range(39, 45),  # for which the critical value is 2.02
        "mse": [(new, new + gap) for new in range(15, 21) for gap in (8, 9, 10)],
        "c": [(c0, c1, 90) for c0 in range(560, 721, 40) for c1 in range(240, 301, 20)],
        "product": range(5, 12),
    },
    where=_favours_a_combination,
)
def replace_or_combine(
    n: int = 40, mse: tuple[int, int] = (16, 25), c: tuple[int, int, int] = (640, 280, 90), product: int = 8
) -> Parts:
    mse_new, mse_old = mse
    gain = mse_new - mse_old
    correction = np.sqrt((n - 2) * (n - 1)) / n
    se = np.sqrt((c[0] + 2 * c[1]) / n)
    weight = (mse_old - product) / (mse_new + mse_old - 2 * product)
    equal = (mse_new + mse_old + 2 * product) / 4
    return Parts(
        title="Replace the old method, or combine?",
        statement=r"""A new method $A$ and an old one $B$ have each forecast two months ahead, from <<n>> successive
        monthly origins. Take their errors to have mean zero.

        | Mean of $e_A^2$ | Mean of $e_B^2$ | Mean of $e_A e_B$ |
        |---|---|---|
        | <<new>> | <<old>> | <<product>> |

        The loss differential $d_t = e_{A,t}^2 - e_{B,t}^2$ has the sample autocovariances $c_0 = <<c0>>$,
        $c_1 = <<c1>>$ and $c_2 = <<c2>>$.""",
        facts={"new": mse_new, "old": mse_old, "c0": c[0], "c1": c[1], "c2": c[2], "gain": gain, "se": se},
        parts={
            "a": Number(
                statement=r"Find the standard error of $\bar d$ that the Diebold-Mariano test uses.",
                answer=se,
                decimals=2,
                mistakes=[
                    (np.sqrt(c[0] / n), "Two-step errors from neighbouring origins share a shock."),
                    (np.sqrt((c[0] + 2 * c[1] + 2 * c[2]) / n), "The sum stops at the lag $h - 1$."),
                    (np.sqrt((c[0] + c[1]) / n), "Each autocovariance after $c_0$ counts twice."),
                ],
                hint="The horizon tells you how many autocovariances enter.",
                solution=r"""With $h = 2$, only the lag 1 enters. The standard error is

                $$
                \sqrt{\frac{<<c0>> + 2 \cdot <<c1>>}{<<n>>}} = <<answer:.2f>> .
                $$""",
                code="answer = np.sqrt((<<c0>> + 2 * <<c1>>) / <<n>>)",
            ),
            "b": Number(
                statement="Find the statistic, with its sign and with the Harvey-Leybourne-Newbold correction.",
                answer=gain / se * correction,
                decimals=2,
                mistakes=[
                    (gain / se, "Now apply the correction."),
                    (-gain / se * correction, "The differential is the loss of $A$ less that of $B$."),
                ],
                hint="The mean of the differences is the difference of the means.",
                facts={"correction": correction},
                solution=r"""Here $\bar d = <<new>> - <<old>> = <<gain>>$. The correction is
                $\sqrt{(n - 2)(n - 1)}/n = <<correction:.4f>>$. So the statistic is

                $$
                \frac{<<gain>>}{<<se:.3f>>} \times <<correction:.4f>> = <<answer:.2f>> .
                $$""",
                code="""
                n, h = <<n>>, 2
                plain = (<<new>> - <<old>>) / np.sqrt((<<c0>> + 2 * <<c1>>) / n)
                answer = plain * np.sqrt((n + 1 - 2 * h + h * (h - 1) / n) / n)
                """,
            ),
            "c": Number(
                statement="Find the mean squared error that the plain average of the two forecasts would have had.",
                answer=equal,
                decimals=2,
                mistakes=[
                    ((mse_new + mse_old) / 2, "Average the errors first, and then square."),
                    ((mse_new + mse_old) / 4, "The errors are correlated, so the square has a cross term."),
                    ((mse_new + mse_old + product) / 4, "The cross term of a square counts twice."),
                ],
                hint="Expand the square of $(e_A + e_B)/2$.",
                solution=r"""The error is $(e_A + e_B)/2$, and the mean of its square is

                $$
                \frac{<<new>> + <<old>> + 2 \cdot <<product>>}{4} = <<answer:.2f>> .
                $$""",
                code="""
                moments = np.array([[<<new>>, <<product>>], [<<product>>, <<old>>]])
                w = np.array([0.5, 0.5])
                answer = w @ moments @ w
                """,
            ),
            "d": Number(
                statement="Which weight on $A$ would have given the least mean squared error?",
                answer=weight,
                decimals=2,
                mistakes=[
                    (mse_old / (mse_new + mse_old), "That is right only for uncorrelated errors."),
                    (1 - weight, "That is the weight on $B$. The better method gets the larger one."),
                ],
                hint=r"The mean of $e_A e_B$ stands for $\rho\,\sigma_A \sigma_B$.",
                solution=r"""The covariance is <<product>>, so

                $$
                w^* = \frac{<<old>> - <<product>>}{<<new>> + <<old>> - 2 \cdot <<product>>} = <<answer:.2f>> .
                $$""",
                code="""
                moments = np.array([[<<new>>, <<product>>], [<<product>>, <<old>>]])
                w = np.linalg.solve(moments, [1, 1])
                answer = w[0] / w.sum()
                """,
            ),
            "e": Choice(
                statement="The two-sided 5% critical value is about 2.02. What does the record support?",
                options=[
                    (
                        "Using a combination of the two.",
                        "Yes. The test does not separate them, and even the plain average did better than either.",
                    ),
                    (
                        "Dropping $B$, since it is significantly the worse.",
                        "It seems so only if the overlap is ignored. And a worse method can still help a better one.",
                    ),
                    (
                        "Keeping $B$ alone, since the two are shown to be equally good.",
                        "A test that does not reject has not shown that its hypothesis is true.",
                    ),
                ],
                answer="a",
                hint="Set (b) beside the critical value, and (c) beside the table.",
                solution="""The statistic does not reach the critical value, so the lead of $A$ may be luck. But we do
                not have to choose. The average had a smaller mean squared error than either method, with no weight
                fitted to these errors.""",
            ),
        },
        hint="Parts (a) and (b) need the autocovariances, and (c) and (d) only the table.",
        solution="""The test asks whether one method is the better. A combination asks whether each knows something that
        the other does not. It can pay even when the test is undecided.""",
    )


def _expected_pinball(q: float, p: float) -> float:
    """By a numerical integral over a value that is uniform from 0 to 1."""
    above, _ = integrate.quad(lambda z: p * (z - q), q, 1)
    below, _ = integrate.quad(lambda z: (1 - p) * (q - z), 0, q)
    return above + below


def _expected_crps(k: float) -> float:
    """By the other formula for the CRPS: E|X − Z| − E|X − X'|/2, where X and X' are drawn from the forecast."""

    def mean_distance_from_the_value(u: float) -> float:
        x = 0.5 + k * (u - 0.5)
        return (x**2 + (1 - x) ** 2) / 2

    near, _ = integrate.quad(mean_distance_from_the_value, 0, 1)
    # Two uniform values are on average a third of their range apart.
    return near - k / 6


@exercise
def the_price_of_overconfidence() -> Parts:
    q = {"q": Symbol(0.05, 0.95)}
    p = {"p": Symbol(0.05, 0.95)}
    return Parts(
        title="The price of overconfidence",
        level="hard",
        statement=r"""A future value $Z$ is uniform between 0 and 1. A forecaster offers $q$ as its $p$ quantile, where
        $0 < q < 1$ and $0 < p < 1$.""",
        parts={
            "a": Formula(
                statement=r"The offer falls short by $\max(Z - q, 0)$. Find the mean of that shortfall.",
                symbols=q,
                answer="(1 - q)^2 / 2",
                numerically=lambda q: _expected_pinball(q, 1),
                mistakes=[
                    ("(1 - q) / 2", "That is the mean shortfall given that there is one. Multiply by its chance."),
                    ("1/2 - q", "Where $Z$ is below $q$, the shortfall is zero, and not negative."),
                ],
                hint="The density is 1. Integrate over the values above $q$.",
                solution=r"""Only the values above $q$ count, so it is

                $$
                \int_q^1 (z - q)\,dz = <<answer>> .
                $$""",
            ),
            "b": Formula(
                statement="Find the expected pinball loss.",
                symbols=q | p,
                answer="(q - p)^2 / 2 + p * (1 - p) / 2",
                numerically=_expected_pinball,
                mistakes=[
                    ("(1 - p) * (1 - q)^2 / 2 + p * q^2 / 2", "The weight $p$ goes with the values above $q$."),
                    ("p * (1 - q)^2 / 2", "The values below $q$ have a loss too."),
                ],
                hint="Find the expected excess as you found the shortfall. Completing the square will help later.",
                solution=r"""In the same way, $E \max(q - Z, 0) = q^2/2$. So the expected loss is

                $$
                \begin{aligned}
                & \frac{p\,(1 - q)^2 + (1 - p)\,q^2}{2} = \frac{q^2 - 2pq + p}{2} \\
                & \qquad = \frac{(q - p)^2}{2} + \frac{p\,(1 - p)}{2} .
                \end{aligned}
                $$

                The second term cannot be avoided. The first is the price of missing the true quantile, $p$.""",
            ),
            "c": Formula(
                statement=r"""The forecaster is overconfident, and claims that $Z$ is uniform on an interval of length
                $k$ with its centre at $1/2$, where $0 < k < 1$. What is the $p$ quantile of that claim?""",
                symbols=p | {"k": Symbol(0.05, 0.95)},
                answer="1/2 + k * (p - 1/2)",
                numerically=lambda p, k: np.quantile([(1 - k) / 2, (1 + k) / 2], p),
                mistakes=[("k * p", "The claimed interval does not start at zero.")],
                hint="Start at the lower end of the interval, and go a share $p$ of the way along.",
                solution="""The interval starts at $(1 - k)/2$, and the quantile is $kp$ further on: $<<answer>>$.""",
            ),
            "d": Formula(
                statement="Find the expected CRPS of that claim.",
                symbols={"k": Symbol(0.05, 0.95)},
                answer="1/6 + (1 - k)^2 / 12",
                numerically=_expected_crps,
                mistakes=[
                    ("1/12 + (1 - k)^2 / 24", "The CRPS is *twice* the average pinball loss."),
                    ("(1 - k)^2 / 12", "That is the extra cost. Even the true distribution has a positive score."),
                ],
                hint="Put (c) into (b), and integrate over $p$.",
                solution=r"""By (c), $q - p = (k - 1)(p - 1/2)$. Twice the expected loss of (b) is therefore

                $$
                (1 - k)^2\,(p - \tfrac12)^2 + p\,(1 - p) .
                $$

                From 0 to 1, $(p - 1/2)^2$ has the integral $1/12$, and $p\,(1 - p)$ has $1/6$. So the expected CRPS is
                $<<answer>>$. As $k$ falls to 0 it tends to $1/4$, the mean absolute error of the forecast $1/2$.""",
            ),
        },
        hint="Find the expected loss at one quantile first. The CRPS is an integral of those.",
        solution=r"""The score is least at $k = 1$, the truth, as a proper score must be. But the price grows as a
        square. Claiming half of the true range raises the expected CRPS by only an eighth, so it takes a long record to
        expose overconfidence by this score. Look at the coverage as well.""",
    )


@exercise
def simultaneous_band_function() -> Code:
    def distances(futures: Floats) -> Floats:
        return (futures - futures.mean(axis=0)) / futures.std(axis=0)

    def reference(futures: Floats, level: float) -> float:
        return float(np.quantile(np.linalg.norm(distances(futures), np.inf, axis=1), level))

    def pointwise(futures: Floats, level: float) -> float:
        return float(np.quantile(np.abs(distances(futures)), level))

    def one_sided(futures: Floats, level: float) -> float:
        return float(np.quantile(distances(futures).max(axis=1), level))

    def cases(rng: np.random.Generator) -> list[Case]:
        settings = [(5, 2, 0.5), (9, 3, 0.75), (200, 8, 0.95), (40, 1, 0.8)]
        return [(rng.normal(size=(paths, h)).cumsum(axis=1).round(1), level) for paths, h, level in settings]

    return Code(
        title="A band for whole paths",
        statement="""`futures` has a row for each simulated path, and a column for each horizon. At each horizon, a band
        reaches $k$ standard deviations to either side of the mean. Write `multiplier(futures, level)`, which returns
        the $k$ at which a share `level` of the paths stay inside the band at *every* horizon. Use numpy's `std` and
        `quantile`, with their defaults.""",
        signature="multiplier(futures, level)",
        without_tslib=True,
        reference=reference,
        cases=cases,
        mistakes=[
            (pointwise, "That band holds a share of the *values*. A path is outside if even one of its values is."),
            (one_sided, "A path can leave the band below as well as above."),
        ],
        hint="For each path, find the smallest $k$ that would hold it.",
        solution="""A path stays inside just when its largest distance from the mean, in standard deviations, is at most
        $k$. So $k$ is a quantile of those largest distances. Over several horizons it is well above the pointwise
        value, which is 1.96 for a 95% normal interval.""",
        code="""
        def multiplier(futures, level):
            distances = np.abs(futures - futures.mean(axis=0)) / futures.std(axis=0)
            largest = distances.max(axis=1)  # one for each path
            return np.quantile(largest, level)
        """,
    )

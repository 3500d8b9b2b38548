"""A problem on the methods of chapter 3 that go beyond the textbook: robust STL, and the strength of a season."""

import numpy as np

from tslib.exercises.kinds import Choice, Number, Parts
from tslib.exercises.registry import chapter
from tslib.exercises.variation import grid
from tslib.trend.loess import loess

exercise = chapter("3")

_WINDOW = 7
_MIDDLE = 3


def _rising_decembers() -> list[tuple[int, ...]]:
    """Slowly rising values with a freak in the middle, from which homework draws."""
    rng = np.random.default_rng(3)
    count = 100
    rows = rng.integers(6, 14, (count, 1)) + rng.integers(0, 3, (count, _WINDOW)).cumsum(axis=1)
    rows[:, _MIDDLE] += 17  # of which the plain fit leaves about 12 in the remainder
    return [tuple(row) for row in rows.tolist()]


@exercise(
    varies={
        "decembers": _rising_decembers(),
        "remainder": [12, 13],
        "median_size": [2.4, 2.5, 2.6],
        "sales": range(200, 301, 5),
        "slow": grid(0.5, 2.5, 0.5),
        "remainder_variance": range(9, 16),
        "detrended_variance": range(50, 91, 5),
        "adjusted_variance": range(24, 41, 2),
    }
)
def one_freak_december(
    decembers: tuple[int, ...] = (10, 11, 13, 30, 15, 16, 19),
    remainder: int = 12,
    median_size: float = 2.5,
    sales: int = 250,
    slow: float = 1.5,
    remainder_variance: int = 9,
    detrended_variance: int = 60,
    adjusted_variance: int = 36,
) -> Parts:
    values = np.array(decembers, dtype=float)
    v = remainder / (6 * median_size)
    weight = (1 - v**2) ** 2

    def smoothed(middle_weight: float) -> float:
        robustness = np.ones(_WINDOW)
        robustness[_MIDDLE] = middle_weight
        return float(loess(values, _WINDOW, 1, robustness)[_MIDDLE])

    plain = smoothed(1)
    robust = smoothed(weight)
    tricube = (1 - (np.abs(np.arange(_WINDOW) - _MIDDLE) / _MIDDLE) ** 3) ** 3
    others = tricube @ values - values[_MIDDLE]
    return Parts(
        title="One freak December",
        statement="""A shop's monthly sales are decomposed by STL, with a seasonal window of 7 years. In seven
        successive Decembers, the detrended sales are <<listed>>. The fourth of these years had a special offer.""",
        facts={
            "listed": ", ".join(map(str, decembers)),
            "freak": decembers[_MIDDLE],
            "others": others,
            "other_weights": tricube.sum() - 1,
            "v": v,
            "weight": weight,
            "robust": robust,
            "season": robust - slow,
        },
        parts={
            "a": Number(
                statement="Smooth this cycle-subseries by loess, without robustness. Find its value in year four.",
                answer=plain,
                decimals=1,
                mistakes=[
                    (values.mean(), "That is the plain mean. Loess gives nearer years more weight."),
                    (tricube @ values / _WINDOW, "Divide by the sum of the weights, not by the number of years."),
                ],
                hint="The farthest years are three away. With symmetric weights, the line's height is a weighted mean.",
                solution=r"""At the distances 0 to 3, $u$ is $0, \frac13, \frac23, 1$, and the tricube weights are
                $1, 0.893, 0.348, 0$. The other six years have weights that add up to <<other_weights:.3f>>, and the
                weighted sum <<others:.2f>>. So the value is
                $(<<others:.2f>> + <<freak>>)/(<<other_weights:.3f>> + 1) = <<answer:.2f>>$.""",
                code="""
                u = np.abs(np.arange(-3, 4)) / 3
                answer = np.average([<<listed>>], weights=(1 - u**3) ** 3)
                """,
            ),
            "b": Number(
                statement="""After the inner loop, that December has the remainder <<remainder>>. The median size of
                all the remainders is <<median_size>>. Find its robustness weight.""",
                answer=weight,
                decimals=3,
                mistakes=[
                    (1 - v**2, "The bisquare squares that once more."),
                    ((1 - v**3) ** 3, "That is the tricube, which is for distances. Remainders get the bisquare."),
                ],
                hint="Compare the remainder with six times the median size.",
                solution=r"""Here $v = <<remainder>>/(6 \times <<median_size>>) = <<v:.4g>>$, and the weight is
                $(1 - v^2)^2 = <<answer:.3f>>$.""",
                code="""
                v = <<remainder>> / (6 * <<median_size>>)
                answer = (1 - v**2) ** 2
                """,
            ),
            "c": Number(
                statement="""Repeat (a) with that weight. Take the detrended values to be unchanged, and the other
                Decembers to have the robustness weight 1.""",
                answer=robust,
                decimals=1,
                leeway=0.01,
                mistakes=[
                    (smoothed(0), "Its weight is small, but it is not zero."),
                    ((others + weight * values[_MIDDLE]) / tricube.sum(), "The sum of the weights has shrunk too."),
                ],
                hint="Multiply the tricube weight of the fourth year by its robustness weight.",
                solution=r"""The weights are still symmetric. Their mean is
                $(<<others:.2f>> + <<weight:.3f>> \times <<freak>>)/(<<other_weights:.3f>> + <<weight:.3f>>)
                = <<answer:.2f>>$.""",
                code="""
                u = np.abs(np.arange(-3, 4)) / 3
                weights = (1 - u**3) ** 3
                weights[3] = <<weight:.4f>>
                answer = np.average([<<listed>>], weights=weights)
                """,
            ),
            "d": Number(
                statement="""In that robust pass, the low-pass filter gives <<slow>> for this December, whose recorded
                sales were <<sales>>. Find its seasonally adjusted sales.""",
                answer=sales - (robust - slow),
                decimals=1,
                leeway=0.01,
                mistakes=[
                    (sales - robust, "The slow movement belongs to the trend. Take it out of the curve first."),
                    (sales - robust - slow, "The seasonal part is the curve *less* its slow movement."),
                ],
                hint="Find the seasonal part first.",
                solution="""The seasonal part is $<<robust:.2f>> - <<slow>> = <<season:.2f>>$, so the adjusted sales
                are $<<sales>> - <<season:.2f>> = <<answer:.2f>>$.""",
                code="answer = <<sales>> - (<<robust:.3f>> - <<slow>>)",
            ),
            "e": Number(
                statement="""In the end, the remainder has the variance <<remainder_variance>>, the adjusted series
                <<adjusted_variance>> and the detrended series <<detrended_variance>>. Find the seasonal strength.""",
                answer=1 - remainder_variance / detrended_variance,
                decimals=2,
                mistakes=[
                    (
                        1 - remainder_variance / adjusted_variance,
                        "That is the trend's: the adjusted series has no season.",
                    ),
                    (remainder_variance / detrended_variance, "That is the share that the season does not explain."),
                ],
                hint="Which of the two series holds the season and the remainder?",
                solution="""The detrended series is the season plus the remainder. So the strength is
                $1 - <<remainder_variance>>/<<detrended_variance>> = <<answer:.3f>>$.""",
                code="answer = 1 - <<remainder_variance>> / <<detrended_variance>>",
            ),
            "f": Choice(
                statement="The owner wants to see what the offer did. Which fit shows it better, and where?",
                options=[
                    (
                        "The plain fit, in its remainder, since it trusts every value.",
                        "Trusting that December lets it raise the season, which hides a part of the offer.",
                    ),
                    (
                        "The robust fit, in its remainder.",
                        "The season is then that of an ordinary December, and the excess is left over.",
                    ),
                    (
                        "The robust fit, in its seasonal part.",
                        "The weights are there to keep a single event out of the seasonal part.",
                    ),
                    (
                        "Neither, since seasonal adjustment removes whatever happens in December.",
                        "It removes only what Decembers have in common. The remainder stays in the adjusted series.",
                    ),
                ],
                answer="b",
                hint="Compare (a) with (c). Where does the difference go?",
                solution="""The plain fit counts the gap between (a) and (c) as season, and also raises the Decembers
                on each side. The robust fit keeps nearly all the excess in the remainder of its own month. Robustness
                protects the trend and the season from an outlier, and does not remove it from the adjusted series.""",
            ),
        },
        hint="Follow one date through the inner loop, the weights, and the inner loop again.",
        solution="One value in seven can move a flexible season a long way. Its own large remainder reveals it.",
    )

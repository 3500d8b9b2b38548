"""Exercises of the study "Three ways to forecast a hotel"."""

import numpy as np

import tslib as ts
from tslib.basics.types import Floats
from tslib.exercises.kinds import Case, Choice, Code, Number
from tslib.exercises.registry import chapter

exercise = chapter("S2")


@exercise
def too_few_turns(n: int = 100, count: int = 55) -> Number:
    null = ts.turning_point_test(ts.white_noise(n, seed=0)).details
    return Number(
        title="Too few turns",
        level="drill",
        statement="""A fit leaves <<n>> residuals with <<count>> turning points. Find the $z$ statistic, with no
        correction for continuity.""",
        answer=(count - null["mean"]) / null["sd"],
        mistakes=[
            ((count - null["mean"]) / null["sd"] ** 2, "Divide by the standard deviation, not the variance."),
            ((count - 2 * n / 3) / null["sd"], "The first and the last value cannot be turning points."),
        ],
        hint="Under the null, two in three of the inner values are turning points.",
        facts={"mean": null["mean"], "sd": null["sd"]},
        solution=r"""For iid values the count has the mean $2\,(<<n>> - 2)/3 = <<mean:.2f>>$, and the standard
        deviation $\sqrt{(16 \times <<n>> - 29)/90} = <<sd:.3f>>$. So
        $z = (<<count>> - <<mean:.2f>>)/<<sd:.3f>> = <<answer:.2f>>$.

        Too few turns mean that the residuals move in runs, as positive autocorrelation makes them.""",
        code="""
        n = <<n>>

        # The mean and the variance of the count, for independent values
        mean = 2 * (n - 2) / 3
        variance = (16 * n - 29) / 90
        answer = (<<count>> - mean) / np.sqrt(variance)
        """,
    )


@exercise
def rising_pairs_function() -> Code:
    def reference(e: Floats) -> float:
        return ts.rank_test(e).statistic

    def neighbours_only(e: Floats) -> float:
        return float(np.count_nonzero(np.diff(e) > 0))

    def falling_pairs(e: Floats) -> float:
        return reference(-e)

    def cases(rng: np.random.Generator) -> list[Case]:
        mostly_rising = np.array([1.0, 3, 2, 4])
        falling = np.array([4.0, 3, 2, 1, 0])
        shuffled = rng.permutation(30).astype(float)
        return [(mostly_rising,), (falling,), (shuffled,)]

    return Code(
        title="The rank statistic",
        statement="""Write `rising(e)`, which counts the pairs $i < j$ with $e_j > e_i$. The array has no ties.""",
        signature="rising(e)",
        without_tslib=True,
        reference=reference,
        cases=cases,
        mistakes=[
            (neighbours_only, "Count all the pairs, not only neighbours."),
            (falling_pairs, "That counts the falling pairs."),
        ],
        hint="For each value, count the smaller ones before it.",
        solution="With no trend, half of the $N(N - 1)/2$ pairs rise.",
        code="""
        def rising(e):
            count = 0
            for j in range(len(e)):
                count += np.count_nonzero(e[:j] < e[j])  # the smaller values before e[j]
            return count
        """,
    )


@exercise
def an_average_of_forecasts() -> Number:
    table = ts.datasets.load("hotel_guests_holdout")
    structural_rmse = ts.accuracy(table["observed"], table["bsm"])["rmse"]
    arima_rmse = ts.accuracy(table["observed"], table["arima"])["rmse"]
    return Number(
        title="Two wrongs",
        statement="""In `hotel_guests_holdout`, the structural forecasts are too high and the ARIMA forecasts mostly too
        low. Find the RMSE of 0.8 times the first plus 0.2 times the second.""",
        answer=ts.accuracy(table["observed"], 0.8 * table["bsm"] + 0.2 * table["arima"])["rmse"],
        decimals=0,
        facts={"best": structural_rmse},
        mistakes=[(0.8 * structural_rmse + 0.2 * arima_rmse, "Combine the forecasts, not their RMSEs.")],
        hint="The columns are `observed`, `bsm` and `arima`.",
        solution="""It is well below the winner's <<best:.0f>>, since errors of opposite signs cancel. But we chose the
        weights after seeing the hold-out, so it is a hold-out no longer.""",
        code="""
        table = ts.datasets.load("hotel_guests_holdout")

        combined = 0.8 * table["bsm"] + 0.2 * table["arima"]  # combine first, then score
        errors = table["observed"] - combined
        answer = np.sqrt(np.mean(errors**2))
        """,
    )


@exercise
def the_closest_fit() -> Choice:
    return Choice(
        title="The closest fit",
        statement="""On four years of weekly data, a line with 52 seasonal indices leaves residuals with a root mean
        square of 100. A structural model has one-step errors with a root mean square of 105. Which forecasts a
        week ahead better?""",
        options=[
            ("The line with indices.", "Its residuals come from values that it has already seen."),
            ("Probably the structural model.", "Its errors are those of forecasts already, and the other's will grow."),
            ("They are equal, within sampling error.", "The two figures do not measure the same thing."),
        ],
        answer="b",
        hint="Each index is an average of four values, one of which is the value being fitted.",
        solution=r"""With $k$ fitted quantities, residuals have about $1 - k/N$ of the noise's variance, and forecast
        errors about $1 + k/N$ of it. With $k = 53$ and $N = 208$, the 100 stands for forecast errors near 130.""",
        code="""
        k = 53
        n = 208

        noise_variance = 100**2 / (1 - k / n)  # the residuals understate it
        forecast_variance = noise_variance * (1 + k / n)  # errors in the estimates add to it
        print(round(np.sqrt(forecast_variance)))
        answer = "b"
        """,
    )

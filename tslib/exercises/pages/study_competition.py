"""Exercises of the study "A forecasting competition"."""

import numpy as np

from tslib.basics.types import Floats
from tslib.exercises.kinds import Case, Choice, Code, Number, Parts
from tslib.exercises.registry import chapter

exercise = chapter("S5")


@exercise
def a_close_finish() -> Parts:
    first = np.array([0.6, 1.4, 3.1, 0.9, 2.0])
    second = np.array([0.8, 1.5, 3.4, 1.0, 2.3])
    differences = second - first
    paired = differences.std(ddof=1) / np.sqrt(5)
    unpaired = np.sqrt((first.var(ddof=1) + second.var(ddof=1)) / 5)
    return Parts(
        title="A close finish",
        statement="""Two methods have these MASEs on five unrelated series. The figures are made up.

        | Series | 1 | 2 | 3 | 4 | 5 |
        |---|--:|--:|--:|--:|--:|
        | Method A | 0.6 | 1.4 | 3.1 | 0.9 | 2.0 |
        | Method B | 0.8 | 1.5 | 3.4 | 1.0 | 2.3 |
        """,
        parts={
            "a": Number(
                statement="By how much does the mean MASE of B exceed that of A?",
                answer=differences.mean(),
                mistakes=[(differences.sum(), "That is the sum of the differences. Divide by the number of series.")],
                hint="The difference of the means is the mean of the differences.",
                solution="The differences are 0.2, 0.1, 0.3, 0.1 and 0.3. They add up to 1, and there are five.",
                code="answer = np.mean([0.2, 0.1, 0.3, 0.1, 0.3])",
            ),
            "b": Number(
                statement="Find the standard error of that difference. Use the divisor $n - 1$ in a variance.",
                answer=paired,
                decimals=3,
                mistakes=[
                    (unpaired, "That treats the rows as independent. But a hard series is hard for both methods."),
                    (differences.std(ddof=1), r"That is the spread of one difference. Divide by $\sqrt{n}$."),
                ],
                hint="Both methods met the same series, so work with the five differences.",
                solution=r"""The differences lie at 0, −0.1, 0.1, −0.1 and 0.1 from their mean. Their variance is
                $0.04/4 = 0.01$, so the standard error is $\sqrt{0.01/5}$.""",
                code="""
                differences = np.array([0.2, 0.1, 0.3, 0.1, 0.3])
                answer = differences.std(ddof=1) / np.sqrt(5)
                """,
            ),
            "c": Choice(
                statement="The 97.5% point of Student's $t$ with 4 degrees of freedom is 2.78. What do you conclude?",
                options=[
                    ("Nothing, since the two rows overlap so much", "The overlap comes from the series, and cancels."),
                    ("A will beat B on any new series", "The test is about the mean over series like these."),
                    ("B is better, since its scores are higher", "MASE measures error, so less is better."),
                    ("A is better on average, on series like these", "The difference is over four standard errors."),
                ],
                answer="d",
                hint="Divide the difference by its standard error.",
                solution=r"""The ratio is $0.2/0.0447 = 4.5$, which is well beyond 2.78. The conclusion reaches only as
                far as the kind of series from which the five were drawn.""",
            ),
        },
        hint="Compare the methods series by series.",
        solution="""The scores vary far more between series than between methods. Pairing removes that variation, which
        is why the study resamples whole rows of its table of scores.""",
    )


@exercise
def mean_rank_function() -> Code:
    def reference(scores: Floats) -> Floats:
        ranks = 1 + scores.argsort(axis=1).argsort(axis=1)
        return ranks.mean(axis=0)

    def counts_from_zero(scores: Floats) -> Floats:
        return reference(scores) - 1

    def ranks_the_largest_first(scores: Floats) -> Floats:
        return reference(-scores)

    def sorts_only_once(scores: Floats) -> Floats:
        return (1 + scores.argsort(axis=1)).mean(axis=0)

    def cases(rng: np.random.Generator) -> list[Case]:
        small = np.array([[0.9, 1.2, 0.5], [2.0, 3.0, 1.0]])
        return [(small,), (rng.exponential(size=(7, 4)),), (rng.exponential(size=(20, 6)),)]

    return Code(
        title="Mean ranks",
        statement="""The array `scores` has a row for each series and a column for each method, with no ties in a row.
        Write `mean_ranks(scores)`, which returns each method's mean rank. The least score in a row has rank 1.""",
        signature="mean_ranks(scores)",
        without_tslib=True,
        reference=reference,
        cases=cases,
        mistakes=[
            (counts_from_zero, "The best method has rank 1, and not 0."),
            (ranks_the_largest_first, "A score is an error, so the least comes first."),
            (sorts_only_once, "`argsort` says which method is in each place, and not which place each method is in."),
        ],
        hint="A method's rank is 1, plus the number of methods that have a smaller score on that series.",
        solution="A rank ignores the size of a win. So one disastrous series cannot decide it, as it can a mean.",
        code="""
        def mean_ranks(scores):
            ranks = np.empty(scores.shape)
            for series, row in enumerate(scores):
                for method, score in enumerate(row):
                    ranks[series, method] = 1 + np.sum(row < score)
            return ranks.mean(axis=0)
        """,
    )


@exercise
def the_twentieth_try() -> Choice:
    return Choice(
        title="The twentieth try",
        statement="""A student enters twenty variants of a method, one after another. The last beats every other entrant
        by 0.05 in mean MASE. What should they expect of it on new series of the same kind?""",
        options=[
            (
                "A smaller lead, or none",
                "The best of twenty was chosen partly for its luck on these series, and the luck will not come again.",
            ),
            (
                "The same lead, since the last values were held back",
                "No fit saw those values, but the student chose by them.",
            ),
            (
                "A larger lead, since the method has been improved",
                "Some of each improvement only fitted these held-back values.",
            ),
            ("Nothing can be expected at all", "The scores do say something. They are only too favourable."),
        ],
        answer="a",
        hint="What were the held-back values used for, after the first try?",
        solution="""Once values have guided a choice, they are no longer held back. A fair estimate needs series that
        played no part in choosing the variant.""",
    )

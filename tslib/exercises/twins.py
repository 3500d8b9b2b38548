"""A student's own series for an open analysis: a synthetic twin of the book's, with the same task.

An analysis gives a recipe, from a random generator to a :class:`Twin`. Homework draws seeds until one makes a twin
that :func:`is_fair`, and keeps that seed in its key. Grading follows the recipe again.
"""

import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from inspect import cleandoc
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from tslib.basics.errors import InputError
from tslib.exercises.kinds import Analysis, Attempt
from tslib.exercises.solutions import run_report, run_solution
from tslib.exercises.variation import Variation
from tslib.exercises.verdicts import Point

# The seed 0 is the book's own exercise.
SEEDS: Variation = {"seed": range(1, 10**6)}

_NOTICE = """**Your series is synthetic.** We simulated it to resemble the one in the book, and each student has a
different one. What is true of the book's series need not be true of yours."""

_TWINS_KEPT = 256  # setting a homework asks for each student's question several times
_ATTEMPTS_FOR_EACH_MISJUDGED = 4  # on one series in a few, chance rescues a poor model or sinks a sound one


@dataclass(frozen=True, kw_only=True)
class Twin:
    """What takes the place of the book's series, and of all that the book says about it.

    Attributes
    ----------
    series : pandas.Series
        What the student is given. It is rounded, so that every machine makes the very same values.
    review : function
        The book's review, of answers about this series.
    setting : str
        What the series stands for, and who wants what of it. It replaces the first paragraph of the book's statement.
    truth : str
        How the series was made. The model answer opens with it.
    solution, code : str
        The rest of the model answer. As in the book, its placeholders name variables of its code.
    claims : str
        Code that asserts whatever the solution says and the recipe does not ensure. A twin that fails it is not used.
    title, task, hint, hand_in : str, optional
        The title, the rest of the statement, the hint and the form of the answer, where the book's would not be true.
    attempts : list of Attempt, optional
        Answers that the review must tell apart. By default they are the book's poor ones.
    figures : list of str, optional
        A caption for each figure that the code draws. Drawing is slow, and most twins draw none.
    """

    series: pd.Series
    review: Callable[[Any], Sequence[Point]]
    setting: str
    truth: str
    solution: str
    code: str
    claims: str = ""
    title: str = ""
    task: str = ""
    hint: str = ""
    hand_in: str = ""
    attempts: Sequence[Attempt] = ()
    figures: Sequence[str] = ()


Recipe: TypeAlias = Callable[[np.random.Generator], Twin]


def with_twins(recipe: Recipe) -> Callable[[Callable[[], Analysis]], Callable[[int], Analysis]]:
    """A decorator that gives an analysis the parameter ``seed``. Write ``@exercise(varies=SEEDS)`` above it."""

    def decorate(in_the_book: Callable[[], Analysis]) -> Callable[[int], Analysis]:
        @lru_cache(maxsize=_TWINS_KEPT)
        def twin_of(seed: int) -> Twin:
            return recipe(np.random.default_rng(seed))

        def build(seed: int = 0) -> Analysis:
            return _about(twin_of(seed), in_the_book()) if seed else in_the_book()

        # functools.wraps would also copy the signature, and so hide the seed.
        build.__name__ = in_the_book.__name__
        build.__module__ = in_the_book.__module__
        return build

    return decorate


def _about(twin: Twin, in_the_book: Analysis) -> Analysis:
    """The book's question, asked of the twin."""
    _, _, task = cleandoc(in_the_book.statement).partition("\n\n")
    return replace(
        in_the_book,
        title=twin.title or in_the_book.title,
        statement=paragraphs(_NOTICE, twin.setting, twin.task or task),
        load=lambda: twin.series,
        hand_in=twin.hand_in or in_the_book.hand_in,
        review=twin.review,
        hint=twin.hint or in_the_book.hint,
        solution=paragraphs(f"**The truth.** {twin.truth}", twin.solution),
        code=twin.code,
        figures=twin.figures,
        claims=twin.claims,
        attempts=twin.attempts or [attempt for attempt in in_the_book.attempts if attempt.faults],
        workbench=None,
    )


def paragraphs(*texts: str) -> str:
    """The texts one after another, each without the indentation that it has in the source."""
    return "\n\n".join(map(cleandoc, texts))


def is_fair(question: Analysis) -> bool:
    """Whether the model answer passes and says what is true, and the review tells poor attempts from sound ones.

    Now and then chance makes a series that misleads, and no student should be given that one.
    """
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # a poor model may well not converge
        return _model_answer_holds(question) and _tells_attempts_apart(question)


def _model_answer_holds(question: Analysis) -> bool:
    claims = compile(cleandoc(question.claims), "claims", "exec", optimize=0)  # python -O would drop them
    try:
        defined = run_report(question, draws=False).defined
        exec(claims, dict(defined))
    except (AssertionError, InputError):
        return False
    return question.mark(defined["answer"]).correct


def _tells_attempts_apart(question: Analysis) -> bool:
    may_be_misjudged = len(question.attempts) // _ATTEMPTS_FOR_EACH_MISJUDGED
    misjudged = 0
    for attempt in question.attempts:
        is_sound = not attempt.faults
        if _passes(attempt, question) != is_sound:
            misjudged += 1
        if misjudged > may_be_misjudged:
            return False
    return True


def _passes(attempt: Attempt, question: Analysis) -> bool:
    try:
        defined, _ = run_solution(cleandoc(attempt.code), series=question.series)
    except InputError:
        return False
    return question.mark(defined["answer"]).correct

"""Drawing numbers on which an exercise is a fair question."""

from collections.abc import Sequence
from numbers import Real
from typing import TypeAlias

import numpy as np

from tslib.basics.errors import InputError
from tslib.exercises import twins
from tslib.exercises.kinds import Analysis, Choice, Formula, Number, Parts, Question
from tslib.exercises.registry import Exercise
from tslib.exercises.variation import Parameters, draw

# What key.json holds: a number, a letter or a formula; those by the letters of the parts; or nothing for other kinds.
Answer: TypeAlias = float | str | dict[str, "Answer"] | None

# Changing either of these would change the homework that a seed gives.
_MAX_DRAWS = 300
_DRAWS_TO_AVOID_CLASSMATES = 15  # a large class may have more students than an exercise has answers

_MAX_SERIES_DRAWN = 80  # each costs a model answer


def answer_of(question: Question) -> Answer:
    """The answer as key.json holds it."""
    if isinstance(question, Number):
        return float(question.answer)
    if isinstance(question, Choice | Formula):
        return question.answer
    if isinstance(question, Parts):
        return {letter: answer_of(part) for letter, part in question.parts.items()}
    return None


def draw_question(
    item: Exercise, rng: np.random.Generator, taken: Sequence[Answer] = ()
) -> tuple[Parameters, Question]:
    """Parameters that make a fair question, whose answer is if possible none of those already ``taken``."""
    if not item.varies:
        return {}, item.question

    acceptable = None
    draws = _MAX_SERIES_DRAWN if isinstance(item.question, Analysis) else _MAX_DRAWS
    for earlier_draws in range(draws):
        parameters = draw(item.varies, rng)
        if item.where is not None and not item.where(**parameters):
            continue
        question = item.with_parameters(**parameters)
        if not _is_fair(question, item.question):
            continue

        acceptable = (parameters, question)
        if earlier_draws >= _DRAWS_TO_AVOID_CLASSMATES or not any(_would_pass(each, question) for each in taken):
            break

    if acceptable is None and isinstance(item.question, Analysis):
        raise InputError(
            f"In {draws} draws, {item.name} never made a fair series: one on which the model answer passes the review, "
            "its claims hold, and its poor attempts fail. Run the model answer on a few of them, and read the review."
        )
    if acceptable is None:
        raise InputError(
            f"In {draws} draws, {item.name} never made a fair question: one whose answer is neither zero, nor the "
            "answer at the default numbers, nor that of a known mistake. Widen the choices in its `varies`."
        )
    return acceptable


def _is_fair(question: Question, in_the_book: Question) -> bool:
    """Whether the question can be answered, and only by working it."""
    if isinstance(question, Analysis):
        return twins.is_fair(question)
    if isinstance(question, Number):
        shortcuts = (answer_of(in_the_book), 0)
        return _tells_slips_apart(question) and not any(_is_near(_rounded(x, question), question) for x in shortcuts)
    if isinstance(question, Parts):
        numbers = [part for part in question.parts.values() if isinstance(part, Number)]
        return all(map(_tells_slips_apart, numbers)) and not _would_pass(answer_of(in_the_book), question)
    return True


def _tells_slips_apart(question: Number) -> bool:
    """Whether the question has an answer, and each known slip would be marked wrong."""
    if not np.isfinite(question.answer):
        return False
    return not any(_is_near(_rounded(float(slip), question), question) for slip, _ in question.mistakes)


def _would_pass(other: Answer, question: Question) -> bool:
    """Whether another's answer would do for this question, or nearly: for a problem in parts, in all its numbers."""
    if isinstance(question, Number):
        return _is_near(other, question)
    if isinstance(question, Parts) and isinstance(other, dict):
        numbers = {letter: part for letter, part in question.parts.items() if isinstance(part, Number)}
        return bool(numbers) and all(_is_near(other.get(letter), part) for letter, part in numbers.items())
    return False


def _rounded(value: Answer, question: Number) -> Answer:
    return round(value, question.decimals) if isinstance(value, int | float) else value


def _is_near(other: object, question: Number) -> bool:
    """Whether ``other`` is within a unit in the last place of the answer, or for a whole number rounds to it."""
    if not isinstance(other, Real):
        return False
    margin = 0.499 if question.decimals == 0 else 1.000001 * question.unit
    return abs(float(other) - question.answer) <= margin or question.mark(other).correct

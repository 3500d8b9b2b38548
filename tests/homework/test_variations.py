"""Every exercise that varies must be right on other numbers too."""

import re
from collections import Counter

import numpy as np
import pytest

from tslib.exercises import exercise, names, page
from tslib.exercises.kinds import Analysis, Number, Parts
from tslib.exercises.solutions import run_solution
from tslib.exercises.variation import draw
from tslib.homework.drawing import answer_of, draw_question

VARIED = [name for name in names() if exercise(name).varies]
OTHERS = [name for name in VARIED if not isinstance(exercise(name).question, Analysis)]


def pieces_of(question):
    return list(question.parts.values()) if isinstance(question, Parts) else [question]


def allowed_draws(item, rng, count):
    draws = (draw(item.varies, rng) for _ in range(count))
    return [parameters for parameters in draws if item.where is None or item.where(**parameters)]


@pytest.mark.parametrize("chapter", range(1, 17))
def test_six_exercises_of_each_chapter_vary_and_two_of_them_are_in_parts(chapter):
    varied = [exercise(name) for name in VARIED if exercise(name).number.startswith(f"{chapter}.")]
    kinds = Counter(type(item.question) for item in varied)
    assert kinds.total() >= 6
    assert kinds[Parts] >= 2


@pytest.mark.parametrize("name", OTHERS)
def test_worked_solution_gives_the_answer_on_other_numbers(name):
    rng = np.random.default_rng(1)
    answers = []
    for _ in range(4):
        _, question = draw_question(exercise(name), rng, answers)
        for piece in pieces_of(question):
            if piece.code:
                assert piece.mark(run_solution(piece.code)[0]["answer"]).correct
            assert not re.search(r"<<|[-+] -\d|\d\.\d{7}", question.statement + piece.statement + piece.hint)
            assert not re.search(r"<<|\d\.\d{9}", piece.solution)
        assert answer_of(question) not in answers
        answers.append(answer_of(question))


@pytest.mark.parametrize("name", sorted(set(OTHERS) - {"a-lost-summer", "memory-of-the-market"}))  # slow fits
def test_no_draw_raises(name):
    item = exercise(name)
    for parameters in allowed_draws(item, np.random.default_rng(2), 50):
        numbers = [piece for piece in pieces_of(item.build(**parameters)) if isinstance(piece, Number)]
        assert np.isfinite([number.answer for number in numbers]).all()


@pytest.mark.parametrize("name", OTHERS)
def test_statement_shows_every_number_that_varies(name):
    item = exercise(name)
    draws = allowed_draws(item, np.random.default_rng(1), 60)
    in_the_book = page.statement(item.question, options=True)
    for parameter in item.varies:
        others = (item.with_parameters(**{parameter: parameters[parameter]}) for parameters in draws)
        assert any(page.statement(other, options=True) != in_the_book for other in others), parameter

"""Every open analysis gives each student a series of their own, on which its review is fair."""

import json
import warnings
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import tslib as ts
from tslib.exercises import Exercise, Point, Section, exercise, names, page
from tslib.exercises.kinds import Analysis, Attempt
from tslib.exercises.solutions import run_solution, shown_report
from tslib.exercises.twins import SEEDS, Twin, is_fair, with_twins
from tslib.homework.drawing import draw_question
from tslib.homework.sheets import loading_code

ANALYSES = [name for name in names() if isinstance(exercise(name).question, Analysis)]
FINGERPRINTS = json.loads(Path(__file__).with_name("twin_fingerprints.json").read_text())


@pytest.mark.setup
@pytest.mark.parametrize("name", ANALYSES)
def test_student_has_a_series_of_their_own_and_a_classmates_answer_fails(name):
    item = exercise(name)
    parameters, mine = draw_question(item, np.random.default_rng(1))
    assert "synthetic" in mine.statement
    assert mine.series.round(6).equals(mine.series)  # or another machine might not make the same values
    assert "<<" not in page.for_notebook(name, "", mine)

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        answer = shown_report(mine).defined["answer"]
        verdict = mine.mark(answer)
        assert verdict.correct
        assert not any(" nan" in point.evidence for point in verdict.points)
        for other in (item.question, item.with_parameters(seed=parameters["seed"] + 1)):
            assert not np.array_equal(mine.series, other.series, equal_nan=True)
            if not callable(answer):  # a rule that is sound for one series may well be so for the next
                assert not other.mark(answer).correct


@pytest.mark.setup
@pytest.mark.parametrize("name", ANALYSES)
def test_recipe_still_makes_the_series_that_homework_was_set_on(name):
    values = exercise(name).with_parameters(seed=1).series.to_numpy()
    fingerprint = np.nansum(np.abs(values) * np.arange(1, len(values) + 1))
    assert fingerprint == pytest.approx(FINGERPRINTS[name], rel=1e-9)


@pytest.mark.setup
@pytest.mark.parametrize("name", ANALYSES)
def test_printed_sheet_loads_the_series_with_the_labels_that_its_statement_uses(name, tmp_path):
    mine = exercise(name).with_parameters(seed=1)
    file = tmp_path / "data.csv"
    mine.series.to_csv(file)
    loaded = run_solution(loading_code(mine, file.as_posix()))[0]["series"]
    expected = mine.series.to_timestamp() if isinstance(mine.series.index, pd.PeriodIndex) else mine.series
    assert loaded.dropna().to_dict() == pytest.approx(expected.dropna().to_dict())


@pytest.mark.parametrize(
    ("month", "grade"),
    [("2000-02", "good"), (pd.Timestamp("2000-02-01"), "good"), ("2001-02", "caution"), ("2000-12", "fault")],
)
def test_altered_month_is_told_from_its_echo(month, grade):
    mine = exercise("steadying-a-drug-subsidy").with_parameters(seed=1)
    assert "We raised February 2000" in mine.solution
    answer = {"power": 0, "differences": 0, "seasonal_differences": 1, "month": month}
    assert mine.mark(answer).points[-1].grade == grade
    assert "a year and a month" in mine.mark(answer | {"month": "2000-13"}).explanation


def review_of_a_mean(series, answer):
    grade = "good" if abs(answer - series.mean()) < 0.01 else "fault"
    return [Point("Mean", grade, f"It is {series.mean()}.", Section("1", "Forecasts"))]


def twin_of_a_mean(rng):
    series = pd.Series(rng.normal(50, 10, 20)).round(2)
    return Twin(
        series=series,
        review=lambda answer: review_of_a_mean(series, answer),
        title="Rain",
        setting="It stands for rain.",
        truth="It is noise.",
        solution="The mean is <<answer:.1f>>.",
        code="answer = series.mean()",
    )


def a_mean():
    series = pd.Series([1.0, 2.0])
    return Analysis(
        title="Rain in Perth",
        statement="""It rained in Perth.

        Hand in the mean.""",
        load=lambda: series,
        hand_in="a number",
        review=lambda answer: review_of_a_mean(series, answer),
        hint="Add.",
        solution="Perth had 1.5.",
        code="answer = 1.5",
        claims="assert len(series) == 2",
        attempts=[Attempt("the median", "answer = series.median()"), Attempt("zero", "answer = 0", faults=["Mean"])],
    )


def test_twin_keeps_the_task_and_none_of_the_books_facts():
    build = with_twins(twin_of_a_mean)(a_mean)
    assert build().statement == a_mean().statement
    mine = build(7)
    assert mine.statement.endswith("It stands for rain.\n\nHand in the mean.")
    assert "Perth" not in mine.title + mine.statement + mine.solution
    assert is_fair(mine)


def test_seed_gives_the_same_series_at_grading():
    when_set, when_graded = (with_twins(twin_of_a_mean)(a_mean)(7).series for _ in range(2))
    assert when_set.equals(when_graded)


POOR = Attempt("zero", "answer = 0", faults=["Mean"])
POOR_BUT_LUCKY = Attempt("lucky", "answer = series.mean()", faults=["Mean"])


@pytest.mark.parametrize(
    ("changes", "fair"),
    [
        ({"code": "answer = 0"}, False),
        ({"code": "answer = ts.acf(series, -1)"}, False),
        ({"claims": "assert answer < 0"}, False),
        ({"attempts": [Attempt("sound, but refused", "answer = 0")]}, False),
        ({"attempts": [POOR, POOR, POOR_BUT_LUCKY]}, False),
        ({"attempts": [POOR, POOR, POOR, POOR_BUT_LUCKY]}, True),
        ({"attempts": [POOR, POOR, POOR_BUT_LUCKY, POOR_BUT_LUCKY]}, False),
    ],
)
def test_what_makes_a_twin_unfair(changes, fair):
    mine = with_twins(twin_of_a_mean)(a_mean)(7)
    assert is_fair(replace(mine, **changes)) == fair


def test_recipe_that_is_never_fair_is_reported():
    build = with_twins(lambda rng: replace(twin_of_a_mean(rng), code="answer = 0"))(a_mean)
    with pytest.raises(ts.InputError, match="never made a fair series"):
        draw_question(Exercise("a-mean", "H.1", build, SEEDS), np.random.default_rng(1))

"""A lecturer's own exercises, formulas, parts and analyses, through check, assign, grade and sheet."""

import csv
import json
import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from bs4 import BeautifulSoup

from tslib import InputError
from tslib.exercises import check, exercise, load, names, page, registry
from tslib.exercises.kinds import Analysis
from tslib.exercises.solutions import run_solution
from tslib.exercises.variation import draw
from tslib.homework import can_be_read
from tslib.homework.command_line import main
from tslib.homework.documents import from_markdown
from tslib.homework.key import read_key
from tslib.homework.notebooks import _code_for
from tslib.homework.self_check import form_of

AN_ANALYSIS = """
import pandas as pd
from tslib.exercises import Analysis, Point, Section


@exercise(varies={"seed": range(1, 10**6)})
def my_series(seed=0):
    series = pd.Series(ts.ARMA([0.7]).simulate(80, seed=seed))

    def review(fit):
        is_mine = list(fit.series) == list(series)
        return [
            Point("Data", "good" if is_mine else "fault", "<i>" + fit.name, Section("7", "Least squares")),
            Point("Order", "good" if "phi1" in fit.params else "fault", "An AR(1).", Section("6", "Choosing d")),
        ]

    code = "answer = ts.fit_arima(series)"
    return Analysis(
        title="Mine", statement="Fit it.", hint="AR.", solution="AR(1).", code=code,
        load=lambda: series, hand_in="a fit", review=review,
    )
"""


@pytest.fixture
def own(root, tmp_path, monkeypatch):
    """The file that the book shows, and an analysis. Whatever a test loads is forgotten afterwards."""
    monkeypatch.setattr(registry, "_EXERCISES", dict(registry._EXERCISES))
    monkeypatch.chdir(tmp_path)
    shown = re.search(
        r"(?s)```python\n(.*?)```", (root / "book/reference/own-exercises.md").read_text(encoding="utf-8")
    )
    Path("week3.py").write_text(shown[1] + AN_ANALYSIS, encoding="utf-8")
    return "week3.py"


def test_own_exercises_are_checked_and_listed_and_may_be_loaded_again(own, capsys):
    assert load(own) == load(own) == ["variance-of-my-ma1", "variance-of-my-sum", "my-forecasts", "my-series"]
    assert check("variance-of-my-ma1", 5)
    assert check("my-forecasts", {"a": "0.36*5", "b": "a"})
    assert "The answer is $5.00$" in exercise("variance-of-my-ma1")._repr_markdown_()

    assert main(["list", "--own", own]) == 0
    listed = capsys.readouterr().out
    assert re.search(r"(?m)^H\.1 +variance-of-my-ma1 +number +varies drill +The variance of an MA\(1\)$", listed)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("def my_forecasts", "def ma1_correlation", r"line \d+: .*5\.1 is already called"),
        ('"last": range', '"latest": range', "none of its parameters: phi, last"),
        ("is <<last>>", "is <<lats>>", "<<lats>> names no parameter"),
        ('"2 + 2 rho"', '"2 + 2 r"', "not a symbol"),
        ('answer="a"', 'answer="e"', "does not accept its own answer"),
        ("phi=0.6, last=5", "phi, last=5", "give phi a default"),
    ],
)
def test_slip_in_a_lecturers_file_is_named(own, old, new, words):
    Path(own).write_text(Path(own).read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    with pytest.raises(InputError, match=words):
        load(own)


def test_weights_partial_credit_and_feedback(own):
    Path("class.txt").write_text("Ana\n<b>Bia</b>")
    assert main(["assign", "class.txt", "H.1", "H.2:2", "H.3:3", "H.4:4", "--own", own, "--seed", "1"]) == 0
    ana, bia = read_key(Path("homework/key.json")).students
    assert not ana.question("my-series").series.equals(bia.question("my-series").series)

    def hand_in(student, number, formula, choice, fit):
        answers = [
            f"answer_variance_of_my_ma1 = {number}",
            f"answer_variance_of_my_sum = {formula!r}",
            f"answer_my_forecasts = {{'a': {student.tasks['my-forecasts']['answer']['a']}, 'b': {choice!r}}}",
            f"answer_my_series = {fit}",
        ]
        notebook = json.loads(Path("homework/notebooks", student.file).read_text(encoding="utf-8"))
        assert "seed" not in str(notebook)
        notebook["cells"][-2:-2] = [{"cell_type": "code", "source": source} for source in answers]
        Path("homework/submissions", student.file).write_text(json.dumps(notebook))

    hand_in(ana, ana.tasks["variance-of-my-ma1"]["answer"], "2(1 + ρ)", "a", "ts.fit_arima(series)")
    hand_in(bia, "1; raise ValueError('<script>$x$</script>')", "2 - 2 rho", "b", "ts.fit_arima(series, (0, 0, 1))")
    Path(own).unlink()  # the copy beside the key is what counts
    assert main(["grade", "homework"]) == 0

    with Path("homework/marks.csv").open(encoding="utf-8-sig", newline="") as file:
        _, of_ana, of_bia = csv.reader(file)
    assert of_ana[3:] == ["10", "10", "1", "2", "3", "4", "All correct."]
    assert [float(cell) for cell in of_bia[3:-1]] == [3.5, 10, 0, 0, 1.5, 2]

    feedback = BeautifulSoup(Path("homework/feedback/b-bia-b.html").read_text(encoding="utf-8"), "html.parser")
    assert not feedback.select("script, i, b b")
    for text in ("<b>Bia</b>: 3.5 out of 10", "<script>$x$</script>", "<i>", "That is so for a random walk."):
        assert text in feedback.get_text()
    assert "ρ" in "".join(each.get_text() for each in feedback.select(".wrong math"))


def test_notebook_holds_the_very_series_of_each_analysis():
    for name in names():
        if isinstance(exercise(name).question, Analysis):
            question = exercise(name).with_parameters(**draw(exercise(name).varies, np.random.default_rng(1)))
            defined, _ = run_solution(_code_for(question.series))
            pd.testing.assert_series_equal(defined["series"], question.series, check_index_type=False, check_exact=True)


def test_last_cell_says_what_can_be_read_and_not_what_is_right(own):
    load(own)
    asked = ["variance-of-my-ma1", "variance-of-my-sum", "my-forecasts", "pi-function"]
    forms = {name: form_of(exercise(name).question) for name in asked}

    def reading(*answers):
        return can_be_read(dict(zip(asked, answers, strict=True)), forms)

    right = reading(5, "2 + 2 rho", {"a": 1.8, "b": "a"}, lambda phi, theta, n: [1])
    wrong = reading(6, "rho", {"a": 2.8, "b": "b"}, lambda phi, theta, n: [2])
    assert right
    assert wrong
    assert re.sub(r"as .*", "", repr(right)) == re.sub(r"as .*", "", repr(wrong))

    namespace = {}
    exec(exercise("pi-function").question.starter, namespace)
    unreadable = reading((0, 45), "2 + 2 r", {"a": ..., "b": "z"}, namespace["pi_weights"])
    assert [each.is_read for each in unreadable.readings] == [False] * 5
    assert "write a decimal point" in repr(unreadable)


def test_sheets_differ_and_each_matches_its_solutions(own):
    assert main(["sheet", "H.1", "H.4:5", "--own", own, "--variants", "3", "--exam", "--title", "<i>Exam"]) == 0
    numbers = set()
    for variant in (1, 2, 3):
        sheet, solutions = (
            BeautifulSoup(Path(f"sheets/{kind}-{variant}.html").read_text(encoding="utf-8"), "html.parser")
            for kind in ("sheet", "solutions")
        )
        theta, sigma2 = map(float, re.search(r"−([\d.]+)a.*σ2=(\d+)", sheet.get_text().replace("\n", " ")).groups())
        assert f"The answer is {(1 + theta**2) * sigma2:.2f}" in solutions.get_text()
        assert sheet.h1.get_text() == f"<i>Exam, variant {variant}"
        assert not re.search("uncorrelated|The answer|The variance of an", sheet.get_text())
        assert Path(f"sheets/data-{variant}-problem-2.csv").exists()
        assert f'("data-{variant}-problem-2.csv"' in solutions.get_text()
        numbers.add((theta, sigma2))
    assert len(numbers) == 3


def test_every_formula_of_every_exercise_can_be_typeset_without_a_script():
    for name in names():
        question = exercise(name).question
        pieces = [question, *getattr(question, "parts", {}).values()]
        texts = [page.statement(question, options=True, on_paper=True), *(piece.hint for piece in pieces)]
        texts += [piece.solution for piece in pieces if not isinstance(piece, Analysis)]
        assert not re.findall(r".{0,20}(?:\\[A-Za-z]+|\$|<mi>&amp;).{0,20}", from_markdown("\n\n".join(texts))), name

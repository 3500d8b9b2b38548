"""Problem sheets and exams to print, in several variants, each with its own solutions."""

import secrets
from pathlib import Path

import numpy as np
from pandas.api.types import is_integer_dtype

from tslib.basics.arguments import as_integer
from tslib.basics.files import check_new_folder
from tslib.basics.limits import MAX_VARIANTS
from tslib.exercises import page
from tslib.exercises.kinds import Analysis, Parts, Question
from tslib.exercises.registry import exercise
from tslib.homework.choosing import chosen_exercises
from tslib.homework.documents import document, from_markdown
from tslib.homework.drawing import Answer, answer_of, draw_question
from tslib.homework.key import SEED_BITS

_FOR_THE_STUDENT = "<p>Name: ________________________________________ &emsp; Number: ________________</p>"


def write_sheets(
    wanted: list[str], folder: Path, title: str, variants: int, seed: int | None, is_exam: bool
) -> list[Path]:
    """Write each variant's sheet and solutions into a new ``folder``, and return the paths of all that was written."""
    check_new_folder(folder, "sheets")
    variants = as_integer(variants, "--variants", low=1, high=MAX_VARIANTS)
    weights = chosen_exercises(wanted)
    seed = secrets.randbits(SEED_BITS) if seed is None else abs(seed)

    texts = {}
    taken: dict[str, list[Answer]] = {name: [] for name in weights}
    for variant in range(1, variants + 1):
        rng = np.random.default_rng([seed, variant])
        on_the_sheet = [_FOR_THE_STUDENT]
        solutions = [f"<p>The option <code>--seed {seed}</code> gives these numbers again.</p>"]
        for position, (name, weight) in enumerate(weights.items(), start=1):
            _, question = draw_question(exercise(name), rng, taken[name])
            taken[name].append(answer_of(question))

            on_the_sheet += [
                _heading(position, question, weight, is_exam),
                _statement(question, with_hints=not is_exam),
            ]
            data = f"data-{variant}-problem-{position}.csv"
            if isinstance(question, Analysis):
                texts[data] = question.series.to_csv()
                on_the_sheet.append(from_markdown(f"Load the data with `{loading_code(question, data)}`."))
            solutions += [_heading(position, question, weight, False), _solution(name, question, data)]

        heading = f"{title}, variant {variant}" if variants > 1 else title
        texts[f"sheet-{variant}.html"] = document(heading, on_the_sheet)
        texts[f"solutions-{variant}.html"] = document(f"{heading}: solutions", solutions)

    # All are made first, so that a failure leaves no half-written folder.
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in texts.items():
        (folder / name).write_text(text, encoding="utf-8", newline="")
    return [folder / name for name in texts]


def _heading(position: int, question: Question, weight: float, is_exam: bool) -> str:
    """An exam leaves the title out, since a title often names the method."""
    words = f"Problem {position}" if is_exam else f"Problem {position}. {question.title}"
    marks = "1 mark" if weight == 1 else f"{weight:g} marks"
    return from_markdown(f"## <small>{marks}</small>{words}", with_html=True)


def _statement(question: Question, with_hints: bool) -> str:
    text = page.statement(question, options=True, on_paper=True)
    if with_hints:
        text += f"\n\n*Hint.* {question.hint}"
    return from_markdown(text)


def loading_code(question: Analysis, data: str) -> str:
    """The code that reads an analysis's series from the file ``data``."""
    if is_integer_dtype(question.series.index):  # read_series would number weeks or days afresh, from 0
        return f'series = pd.read_csv("{data}", index_col=0).squeeze()'
    return f'series = ts.read_series("{data}")'


def _solution(name: str, question: Question, data: str) -> str:
    """Each statement again, followed by its worked solution. An analysis has its series in the file ``data``."""
    if isinstance(question, Parts):
        blocks = [question.statement]
        for letter, part in question.parts.items():
            blocks += [page.part_statement(letter, part, options=True, on_paper=True), *_worked(part, data)]
        blocks.append(f"**In all.** {question.solution}")
    else:
        blocks = [page.statement(question, options=True, on_paper=True), *_worked(question, data)]
    return from_markdown("\n\n".join([*blocks, f"*After exercise {exercise(name).number}.*"]), with_html=True)


def _worked(question: Question, data: str) -> list[str]:
    if isinstance(question, Analysis):
        blocks = page.report(question, loading_code(question, data))
    else:
        blocks = page.solution(question, on_paper=True)
    return ['<div class="correct">', "**Solution.**", *blocks, "</div>"]

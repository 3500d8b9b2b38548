"""An exercise as Markdown: its heading, its statement, and its hint and solution, folded."""

from base64 import b64encode
from dataclasses import replace
from html import escape

from tslib.basics.text import count_of
from tslib.exercises.kinds import Analysis, Choice, Code, Formula, Number, Parts, Question
from tslib.exercises.kinds.analysis import fetching_the_series
from tslib.exercises.placeholders import fill_text
from tslib.exercises.solutions import run_solution, shown_report


def for_notebook(name: str, number: str, question: Question) -> str:
    """The statement, with the hint and the solution folded."""
    blocks = [heading(name, number, question)]
    if isinstance(question, Parts):
        blocks.append(question.statement)
        for letter, part in question.parts.items():
            blocks.append(part_statement(letter, part, options=True))
            blocks += help_with_a_part(letter, part)
    else:
        blocks.append(statement(question, options=True))
    blocks += hint_and_solution(name, question)
    return "\n\n".join(blocks)


def heading(name: str, number: str, question: Question) -> str:
    """The number, the title and the level, and the name to give to ``check``."""
    return f"**Exercise {number}: {question.title}** *({question.level})* `{name}`"


def statement(question: Question, options: bool, on_paper: bool = False) -> str:
    """The statement, with the form that the answer should take. ``options`` says whether to list those of a choice."""
    paragraphs = [question.statement]
    if isinstance(question, Number):
        paragraphs.append(_how_to_give_a_number(question))
    if isinstance(question, Formula):
        paragraphs.append(_how_to_give_a_formula(question, on_paper))
    if isinstance(question, Code) and question.without_tslib:
        allowed = " and ".join(f"`ts.{function}`" for function in question.may_call)
        paragraphs.append(f"*Of tslib, call only* {allowed}." if allowed else "*Do not call tslib.*")
    if isinstance(question, Choice) and options:
        for letter, (option, _) in zip(question.letters, question.options, strict=True):
            paragraphs.append(f"({letter}) {option}")
    if isinstance(question, Parts):
        for letter, part in question.parts.items():
            paragraphs.append(part_statement(letter, part, options, on_paper))
    return "\n\n".join(paragraphs)


def part_statement(letter: str, part: Question, options: bool, on_paper: bool = False) -> str:
    """The statement of one part, under its letter. The word "Part" tells it from the options of a choice."""
    return f"**Part ({letter}).** {statement(part, options, on_paper)}"


def _how_to_give_a_number(question: Number) -> str:
    """The sentence that gives the unit and the precision."""
    precision = "with a whole number"
    if question.decimals > 0:
        precision = f"to {count_of(question.decimals, 'decimal place')}"
    if question.percent:
        return f"*Answer in per cent, {precision}.*"
    return f"*Answer {precision}.*"


def _how_to_give_a_formula(question: Formula, on_paper: bool) -> str:
    """The sentence that lists the symbols, and says how to type each."""
    if on_paper:
        typeset = ", ".join(question.spellings[name] for name in question.symbols)
        return f"*Answer with a formula. You may use* ${typeset}$."
    symbols = []
    for name in question.symbols:
        typeset = question.spellings[name]
        symbols.append(f"`{name}`" if typeset == name else f"`{name}` for ${typeset}$")
    return f"*Answer with a formula. You may use* {', '.join(symbols)}."


def hint_and_solution(name: str, question: Question) -> list[str]:
    """The blocks of the hint and of the solution, each folded away."""
    if isinstance(question, Parts):
        return folded("Show a plan for the whole", [question.hint]) + folded(
            "Show what the parts add up to", [question.solution]
        )
    hint = folded("Show the hint", [question.hint])
    if isinstance(question, Analysis):
        return hint + folded("Show the model answer", report(question, fetching_the_series(name)))
    return hint + folded("Show the solution", solution(question))


def help_with_a_part(letter: str, part: Question) -> list[str]:
    """The same for one part of a problem."""
    return folded(f"Show the hint for ({letter})", [part.hint]) + folded(
        f"Show the solution of ({letter})", solution(part)
    )


def solution(question: Question, on_paper: bool = False) -> list[str]:
    """The words, the code and what it prints, and the answer. A number or a letter is the one that the code gives."""
    blocks = [question.solution]
    if question.code:
        defined, printed = run_solution(question.code)
        blocks += _code_and_output(question.code, printed)
        if isinstance(question, Number | Choice) and "answer" in defined:
            question = replace(question, answer=defined["answer"])
    if isinstance(question, Number | Choice | Formula):
        blocks.append(the_answer(question, on_paper))
    return blocks


def the_answer(question: Number | Choice | Formula, on_paper: bool = False) -> str:
    """The sentence that ends a solution."""
    if isinstance(question, Number):
        unit = " per cent" if question.percent else ""
        return f"The answer is ${question.answer:z.{question.decimals}f}${unit}."  # z writes −0 as 0
    if isinstance(question, Choice):
        return f"The answer is ({question.answer})."
    if on_paper:
        return rf"The answer is $\displaystyle {question.typeset(question.answer)}$."
    return f"The answer can be typed as `{question.answer}`."


def report(question: Analysis, loading: str) -> list[str]:
    """The model answer: its words, its figures, and the code that gave both, after ``loading`` the series."""
    results = shown_report(question)
    blocks = [fill_text(question.solution, results.defined)]
    for caption, figure in zip(question.figures, results.figures, strict=True):
        caption = " ".join(fill_text(caption, results.defined).split())
        source = f"data:image/png;base64,{b64encode(figure).decode()}"
        blocks.append(f'<p><img src="{source}" alt="{escape(caption)}"><br><small>{escape(caption)}</small></p>')
    return blocks + _code_and_output(f"{loading}\n\n{question.code}", results.printed)


def _code_and_output(code: str, printed: str) -> list[str]:
    blocks = [f"```python\n{code}\n```"]
    if printed:
        blocks.append(f"```text\n{printed}\n```")
    return blocks


def folded(summary: str, blocks: list[str]) -> list[str]:
    """The ``blocks``, hidden until the reader clicks on ``summary``."""
    return [f"<details><summary>{summary}</summary>", *blocks, "</details>"]

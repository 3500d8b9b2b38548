"""The book's exercises. In a notebook, ``exercise("name")`` shows one and ``check("name", answer)`` marks it.

The exercises themselves are in ``pages``, page by page. The rest is the mechanism:

- ``registry``: exercises by name, and :func:`check`. Start reading here.
- ``kinds``: the kinds of question, and how each is marked.
- ``expressions`` and ``answers``: reading a typed formula, and a typed number.
- ``reviews``: the points on which an open analysis is reviewed.
- ``verdicts`` and ``sections``: what is said of an answer, and the places in the book that it points to.
- ``standalone``: the marking of functions, which runs in the browser too.
- ``watching``: seeing whether a reader's function calls tslib.
- ``placeholders`` and ``solutions``: putting an exercise's numbers into its texts, and running its solution.
- ``variation`` and ``own``: the numbers that homework may draw, and a lecturer's own exercises.
- ``twins``: a synthetic series of each student's own, for an open analysis.
- ``page``: an exercise as Markdown.
- ``website``: the same with the forms that the website checks, and with its workbench.
"""

from tslib.exercises import pages
from tslib.exercises.kinds import Analysis, Choice, Code, Formula, Number, Parts, Question, Symbol
from tslib.exercises.kinds.analysis import UnreviewableError
from tslib.exercises.own import load
from tslib.exercises.registry import Exercise, ExerciseSet, check, exercise, names
from tslib.exercises.sections import Section
from tslib.exercises.variation import Several, grid
from tslib.exercises.verdicts import Point, Verdict

pages.register_all()

__all__ = [
    "Analysis",
    "Choice",
    "Code",
    "Exercise",
    "ExerciseSet",
    "Formula",
    "Number",
    "Parts",
    "Point",
    "Question",
    "Section",
    "Several",
    "Symbol",
    "UnreviewableError",
    "Verdict",
    "check",
    "exercise",
    "grid",
    "load",
    "names",
]

"""The kind of thing that a cell or a column holds."""

import re
from collections import Counter
from functools import lru_cache
from typing import Literal, TypeAlias

from tslib.reading.cells import DITTO_MARKS, SAMPLE_ROWS, Cell, Row, is_missing
from tslib.reading.spelling.date_forms import YEAR_AND_NUMBER
from tslib.reading.spelling.dates import written_date, written_season, written_year
from tslib.reading.spelling.numbers import is_number

Kind: TypeAlias = Literal["empty", "number", "date", "season", "text"]
DATA_KINDS: tuple[Kind, ...] = ("date", "number", "season")

_FAULTY_VALUE = re.compile(
    r"""
      = .*                                  # a formula that was never calculated: =B1+1
    | \# [A-Z/0]+ [!?]                      # a spreadsheet's error: #DIV/0! or #NAME?
    | [^\w]{0,3} \d [\W\d]*                 # digits and punctuation, as in 1,5,2 or 2012-13,
      (?: [^\W\d] [\W\d]* ){0,3}            # with up to three stray letters among them, as in 12x
    """,
    re.VERBOSE,
)
_LONGEST_FAULTY_VALUE = 39  # characters; longer text is a note


@lru_cache(maxsize=2048)  # the search for the table asks about the same cells several times
def kind_of(cell: Cell) -> Kind:
    """What one cell holds."""
    if is_missing(cell) or cell in DITTO_MARKS:
        return "empty"
    if is_number(cell):
        return "number"
    if written_date(cell) or YEAR_AND_NUMBER.fullmatch(str(cell)):
        return "date"
    if written_season(cell):
        return "season"
    return "text"


def is_faulty_value(cell: Cell) -> bool:
    """Whether text was meant as a value. If it passed for a title or a note, it would be lost."""
    return isinstance(cell, str) and len(cell) <= _LONGEST_FAULTY_VALUE and _FAULTY_VALUE.fullmatch(cell) is not None


def is_data(cell: Cell) -> bool:
    """Whether the cell holds a number, a date or a season, or was meant to."""
    return kind_of(cell) in DATA_KINDS or is_faulty_value(cell)


def column_kinds(rows: list[Row]) -> list[Kind]:
    """The commonest kind of cell in each column."""
    sample = _sample_of_data_rows(rows)
    width = max((len(row.cells) for row in sample), default=0)
    return [_commonest_kind([row.cell(position) for row in sample]) for position in range(width)]


def _commonest_kind(cells: list[Cell]) -> Kind:
    """The commonest kind among the cells that are not empty."""
    counts = Counter(kind_of(cell) for cell in cells)
    if counts["date"] > 2 and counts["number"] == sum(written_year(cell) is not None for cell in cells):
        counts["date"] += counts["number"]  # years among quarters or months
    candidates: tuple[Kind, ...] = (*DATA_KINDS, "text")  # in a tie, the earlier one wins
    commonest = max(candidates, key=lambda kind: counts[kind])
    return commonest if counts[commonest] > 0 else "empty"


def _sample_of_data_rows(rows: list[Row]) -> list[Row]:
    """Rows that seem to hold data. Half come from the top, and half are spread out, since a column may start late."""
    half = SAMPLE_ROWS // 2
    step = len(rows) // half + 1
    sample = rows[:half] + rows[half::step]
    with_data = [row for row in sample if any(is_data(cell) for cell in row.cells)]

    # A title or a note may hold a number too, but it begins with words.
    beginning_with_data = [row for row in with_data if is_data(row.filled_cells()[0])]
    if len(beginning_with_data) > len(with_data) / 2:
        return beginning_with_data
    return with_data

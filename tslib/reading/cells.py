"""Cells, and the rows and columns that they make up. A text file and a workbook are both brought into this form."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Sequence
from datetime import datetime
from typing import Any, NamedTuple, TypeAlias

import numpy as np
import pandas as pd

from tslib.basics.errors import InputError
from tslib.basics.limits import MAX_FILE_CELLS

# Text has no outer spaces, and an empty cell is "". Only a workbook has floats and datetimes.
Cell: TypeAlias = str | float | datetime

# A guess about a file's layout looks at this many rows, so that it takes no longer for a long file.
SAMPLE_ROWS = 400

# The share of a column that must fit a pattern. The rest may be slips of typing, or the turn of the year.
NEARLY_ALL = 0.8

# In a column of dates, these stand for "as above".
DITTO_MARKS = ("", "*", '"', "''", "〃")

# In lower case. "#n/d" is the "#N/A" of a Portuguese Excel, and ":" is Eurostat's mark.
_MISSING_WORDS = {"na", "n/a", "#n/a", "#n/d", "nan", "null", "none", "nd", "n/d", "n.d.", "n.a."}
DASHES = ("-", "–", "—")  # which some tables write for a missing value, and others for zero
_MISSING_SIGNS = {"", *DASHES, "--", ":", ".", "..", "...", "…"}
_STARS = {"*" * count for count in range(2, 9)}
_MISSING = _MISSING_WORDS | _MISSING_SIGNS | _STARS
_LONGEST_MISSING = max(map(len, _MISSING))

# A remark on a figure, such as "provisional". The letters k and m are none, since they may multiply it.
_FLAG = re.compile(
    r"""
    (?<=[\d%:])
    (?: [ ]? [*†‡]+                                                     # 5.2*
      | [ ]? [(\[] [A-Za-z]{1,2} [)\]] | [ ] \( \d \)                   # 5.2 (p), 5.2[e] or 5.2 (1)
      | [ ]+ (?! bn | in | feb | fev | sep | de[cz] | dic ) [bcdefinprsuvz]{1,3}   # 5.2 p or 5.2 be, but not 2013 feb
      | [ ]? [EPRepr]                                                   # 5.2r or 5.2 E
      | [ ] [a-z]{0,3} @ [A-Z]                                          # : @C
    ) $
    """,
    re.VERBOSE,
)
_WHOLE_NUMBER = re.compile(r"-?\d{1,8}(\.0)?", re.ASCII)  # 2013, 20130228 or 2013.0


class Row(NamedTuple):
    """The cells of one row, and its number as a spreadsheet or an editor shows it."""

    number: int
    cells: Sequence[Cell]

    def cell(self, position: int) -> Cell:
        """The cell at that position, which is empty if the row is shorter."""
        if position < len(self.cells):
            return self.cells[position]
        return ""

    def is_empty(self) -> bool:
        """Whether no cell holds anything."""
        return all(cell == "" for cell in self.cells)

    def filled_cells(self) -> list[Cell]:
        """The cells that hold something."""
        return [cell for cell in self.cells if cell != ""]


def plain(cell: object) -> str:
    """A cell as text in lower case, without accents or stray spaces, so that " Mês " is "mes"."""
    text = f"{cell:.10g}" if isinstance(cell, float) else str(cell)
    if not text.isascii():
        # NFKD splits ê into e and a combining accent, which can then be dropped.
        characters = unicodedata.normalize("NFKD", text)
        text = "".join(each for each in characters if not unicodedata.combining(each))
    return " ".join(text.casefold().split())


def as_text(cell: Cell) -> str:
    """A cell as a name: in its own letter case, without stray spaces."""
    if isinstance(cell, str):
        return " ".join(cell.split())
    return plain(cell)


def without_flag(text: str) -> str:
    """The text without a flag at its end, so that "97.0 b" is "97.0"."""
    if text[-1:].isdigit():
        return text
    return _FLAG.sub("", text)


def is_missing(cell: Cell) -> bool:
    """Whether the cell is empty, or holds one of the usual marks for a missing value."""
    return isinstance(cell, str) and len(cell) <= _LONGEST_MISSING and without_flag(cell).lower() in _MISSING


def whole_number(cell: Cell) -> int | None:
    """The cell as a whole number of up to eight digits, or None."""
    text = without_flag(plain(cell))
    if _WHOLE_NUMBER.fullmatch(text):
        return int(float(text))
    return None


def whole_numbers(sample: Sequence[Cell]) -> list[int] | None:
    """The whole numbers among some cells, if nearly all that they hold are such."""
    cells = [cell for cell in sample if cell not in DITTO_MARKS]
    numbers = [number for number in map(whole_number, cells) if number is not None]
    if numbers and len(numbers) >= NEARLY_ALL * len(cells):
        return numbers
    return None


def read_each(cells: pd.Series, read: Callable[[Any], object], dtype: type = object) -> pd.Series:
    """``cells.map(read)``, but each distinct cell is read only once. Among floats, None becomes NaN."""
    codes, distinct = pd.factorize(cells.to_numpy(dtype=object))
    readings: np.ndarray = np.array([read(cell) for cell in distinct], dtype=dtype)
    return pd.Series(readings[codes], cells.index, dtype=dtype)


def read_fields(cells: pd.Series, read: Callable[[Any], tuple[object, ...]]) -> pd.DataFrame:
    """Like :func:`read_each`, where a reading is a named tuple. Each of its fields becomes a column."""
    codes, distinct = pd.factorize(cells.to_numpy(dtype=object))
    readings = pd.DataFrame([read(cell) for cell in distinct]).take(codes)
    readings.index = cells.index
    return readings


def carried_down(cells: pd.Series, is_left_out: pd.Series) -> pd.Series:
    """The column with each cell that is left out taken from above."""
    # It is the positions that are filled, since pandas 2 would change the type of the cells.
    positions = pd.Series(np.arange(len(cells))).mask(is_left_out.to_numpy())
    sources = positions.ffill().fillna(0).astype(int)
    return cells.take(sources).set_axis(cells.index)


def rows_within_limit(rows: Iterable[Row]) -> list[Row]:
    """The rows, or a refusal as soon as they have too many cells."""
    kept = []
    cell_count = 0
    for row in rows:
        cell_count += len(row.cells) + 1  # an empty row takes memory too
        if cell_count > MAX_FILE_CELLS:
            raise InputError(
                f"The file has more cells than the limit, {MAX_FILE_CELLS:,}. Keep only the columns that you need."
            )
        kept.append(row)
    return kept

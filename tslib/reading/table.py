"""The table that is found in a file: its cells as a DataFrame, with what the header says about them."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from numbers import Integral
from typing import Literal, NamedTuple, TypeAlias

import numpy as np
import pandas as pd

from tslib.basics.errors import InputError
from tslib.basics.limits import MAX_FILE_CELLS
from tslib.reading.cells import SAMPLE_ROWS, Cell, Row, as_text, carried_down, plain, read_each
from tslib.reading.questions import UnsettledError
from tslib.reading.report import listed_choices
from tslib.reading.spelling.dates import WrittenDate
from tslib.reading.spelling.kinds import Kind

# A part of a date. A "date" is whole by itself, and a "season" is a month, or a quarter that is written as one.
Part: TypeAlias = Literal["date", "year", "season", "quarter", "week", "day of year", "day", "hour", "minute"]

_MOST_CELLS = 5 * MAX_FILE_CELLS  # once short rows are filled up, with empty cells that take little memory


class Across(NamedTuple):
    """The dates that run across a header, or one part of them, such as the months or the hours."""

    part: Part
    by_position: Mapping[int, Cell | WrittenDate]
    row_number: int
    doubt: str = ""  # what the user is told, if the header may mean something else


class Line(NamedTuple):
    """A series that runs along a row, under a header of whole dates."""

    row: Row
    across: Across
    undated: list[str]  # the names over any numbers in the row that have no date, such as a total


@dataclass(frozen=True)
class Table:
    """The rows of data, the header above them, and the usual kind of each column's cells.

    The index of ``cells`` holds the numbers of the rows in the file, and its columns are the positions from 0. Where
    there are ``lines``, it has only their labels until one is chosen, and then the whole of that row.
    """

    cells: pd.DataFrame
    header: Row | None
    kinds: list[Kind]
    empty_rows: list[int] = field(default_factory=list)  # the numbers of the empty rows among the data
    other_headers: list[Row] = field(default_factory=list)  # such as units or tickers, which also name a column
    across: Across | None = None
    lines: list[Line] = field(default_factory=list)  # if each row is a series
    title: str = ""  # the name of the line that was chosen

    def name(self, position: int) -> str:
        """The column's name in the header, or "" if it has none."""
        if self.header is None:
            return ""
        return as_text(self.header.cell(position))

    def plain_name(self, position: int) -> str:
        """The column's name in lower case and without accents."""
        return plain(self.name(position))

    def words(self, position: int) -> list[str]:
        """The words of the column's name, in lower case. "TIME_PERIOD" and "timePeriod" both have two."""
        spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", self.name(position))
        return re.findall("[a-z]+", plain(spaced))

    def sample(self, position: int) -> list[Cell]:
        """The cells near the top of a column."""
        return list(self.cells[position].to_numpy()[:SAMPLE_ROWS])

    def labels(self, position: int) -> pd.Series:
        """A column as text. Labels that are written once, with empty cells under each, are carried down."""
        labels = read_each(self.cells[position], as_text)
        is_empty = labels == ""
        if is_empty.mean() >= 0.5 and not is_empty.iloc[0] and labels[~is_empty].is_unique:
            return carried_down(labels, is_empty)
        return labels

    def columns_of(self, *kinds: Kind) -> list[int]:
        """The positions of the columns of these kinds."""
        return [position for position, kind in enumerate(self.kinds) if kind in kinds]

    def key(self, position: int) -> str | int:
        """The column as the user would give it: by name, or by position if it has no name of its own."""
        name = self.name(position)
        return name if name and self._name_counts[name] == 1 else position

    @cached_property
    def _name_counts(self) -> Counter[str]:
        return Counter(self.name(position) for position in range(len(self.kinds)))

    def choices(self, positions: Iterable[int]) -> str:
        """The columns as the user would type them."""
        return listed_choices(self.key(position) for position in positions)

    def ask_for_column(self, problem: str, positions: list[int], argument: str = "column") -> UnsettledError:
        """The refusal that asks for one of these columns."""
        options: dict[str, object] = {}
        for position in positions:
            name = self.name(position)
            if name and name not in options:
                options[name] = self.key(position)
            else:
                options[f"{name} (column {position + 1})".strip()] = position
        example = f"{argument}={self.key(positions[0])!r}"
        message = f"{problem}: {self.choices(positions)}. Choose one, as in {example}."
        return UnsettledError(message, argument, "Which column?", options)

    def matches(self, wanted: object) -> list[int]:
        """The column at that position, or those with that name in any row of the header and in any letter case."""
        positions = range(len(self.kinds))
        if isinstance(wanted, Integral) and not isinstance(wanted, bool) and int(wanted) in positions:
            return [int(wanted)]
        name = plain(wanted)
        found = [i for i in positions if self.name(i) == wanted]
        if name and not found:
            found = [i for i in positions if self.plain_name(i) == name]
        if name and not found:
            found = [i for i in positions if name in self._other_names(i)]
        return found

    def find(self, wanted: object, argument: str) -> int:
        """The one column that :meth:`matches`. An error names the ``argument``."""
        found = self.matches(wanted)
        if not found:
            names = self.choices(range(len(self.kinds)))
            raise InputError(f"There is no column {wanted!r}. For {argument}, choose among {names}.")
        if len(found) > 1 and argument == "where":
            raise InputError(f"Several columns are called {wanted!r}. In where, name one of {self.choices(found)}.")
        if len(found) > 1:
            raise self.ask_for_column(f"Several columns are called {wanted!r}", found, argument)
        return found[0]

    def _other_names(self, position: int) -> list[str]:
        """What each row of the header calls the column, and all of these together."""
        names = [plain(row.cell(position)) for row in self.other_headers if row.cell(position) != ""]
        return [*names, " ".join(names)]


def grid(rows: Sequence[Row], width: int) -> pd.DataFrame:
    """The cells of a table, from rows that are cut or filled up to one width."""
    if len(rows) * width > _MOST_CELLS:
        raise InputError(
            f"The table has {len(rows):,} rows, and some have {width:,} cells. Keep only the columns that you need."
        )
    padding = [""] * width
    even_rows = [row.cells if len(row.cells) == width else [*row.cells, *padding][:width] for row in rows]
    cells = np.array(even_rows, dtype=object)
    return pd.DataFrame(cells, np.array([row.number for row in rows]), dtype=object, copy=False)

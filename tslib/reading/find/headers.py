"""The names of the columns, from a header of one row or of several."""

import re
from collections import Counter
from typing import NamedTuple

from tslib.reading.cells import Cell, Row, as_text, is_missing, plain
from tslib.reading.spelling.kinds import kind_of

_MOST_ROWS = 12  # a header may also give each column's code, unit, source and date of release
_NAMES_OF_DATES = ("date", "data", "fecha", "datetime", "time", "period", "year", "ano", "month", "mes", "day", "dia")
_UNIT_OR_RULE = re.compile(
    r"""
      \(.*\) | \[.*\] | \W+                       # (mm), [kg] or -----
    | .* = \s* 100\b .* | (?:in|em|en) [ ] .*     # 2020=100 or in millions
    | [°º%] .{0,2} | 1[ ,.]?000\b .*              # °C or 1000 t
    """,
    re.VERBOSE,
)


class Header(NamedTuple):
    """One name for each column, if there is a header, and the rows of the file that make it up."""

    names: Row | None
    rows: list[Row]


def find_header(above: list[Row], data_columns: list[int]) -> Header:
    """The header among the rows ``above`` the data."""
    value_columns = data_columns[1:] or data_columns  # the first of several is likely to hold the dates
    rows = _rows_of_header(above, value_columns)
    if not rows:
        return Header(None, [])
    main = _main_row(rows, data_columns[0], value_columns)
    return Header(_with_distinct_names(main, rows, value_columns), rows)


def carried_right(row: Row, width: int) -> list[Cell]:
    """The cells of a row, with each empty one filled from its left, as if they were merged."""
    cells: list[Cell] = []
    for position in range(width):
        cell = row.cell(position)
        cells.append(cells[-1] if cell == "" and cells else cell)
    return cells


def _rows_of_header(above: list[Row], value_columns: list[int]) -> list[Row]:
    """The nearest row that reaches the last column of values, with the rows like it around."""
    nearby = above[-_MOST_ROWS:]
    reaching = [i for i, row in enumerate(nearby) if row.cell(value_columns[-1]) != "" and i >= len(nearby) - 4]
    if not reaching:
        if not above or len(above[-1].cells) == 1:  # which is a title
            return []
        names_other_columns = [row for row in above[-2:-1] if len(row.filled_cells()) > 1]
        return [*names_other_columns, above[-1]]

    first = reaching[-1]
    while first > 0 and _goes_with(nearby[first - 1], nearby[first], value_columns):
        first -= 1
    while all(nearby[first].cell(position) == "" for position in value_columns):  # a title with empty cells after it
        first += 1
    return [row for row in nearby[first:] if len(row.cells) > 1 or value_columns == [0]]


def _goes_with(upper: Row, lower: Row, value_columns: list[int]) -> bool:
    """Whether a row is a further row of the header, and not a title."""
    if upper.number + 1 < lower.number:  # an empty row parts them
        return False
    if value_columns == [0]:  # a title and a name look alike
        return _is_units(lower, value_columns)
    is_as_wide = len(upper.cells) > value_columns[-1]
    return is_as_wide or sum(upper.cell(position) != "" for position in value_columns) > 1


def _is_units(row: Row, value_columns: list[int]) -> bool:
    """Whether half of the row or more is units, ruled lines or dates."""
    cells = [row.cell(position) for position in value_columns if row.cell(position) != ""]
    units = [cell for cell in cells if _UNIT_OR_RULE.fullmatch(str(cell)) or kind_of(cell) == "date"]
    return len(units) >= len(cells) / 2


def _main_row(rows: list[Row], first_column: int, value_columns: list[int]) -> Row:
    """The row that tells the columns apart best. Of several such, the nearest that is not a remark on the one above."""
    candidates = [row for row in rows if not _is_units(row, value_columns)]
    if not candidates:
        return next((row for row in reversed(rows) if row.cell(value_columns[-1]) != ""), rows[-1])

    def distinct_names(row: Row) -> int:
        return len({row.cell(position) for position in value_columns} - {""})

    most = max(map(distinct_names, candidates))
    best = [row for row in candidates if distinct_names(row) == most]
    naming_the_dates = [row for row in best if plain(row.cell(first_column)) in _NAMES_OF_DATES]
    if naming_the_dates:
        return naming_the_dates[-1]
    is_a_list_of_facts = distinct_names(rows[-1]) == 0 or any(
        kind_of(row.cell(value_columns[0])) == "date" for row in rows[1:-1]
    )
    if is_a_list_of_facts:  # about each column, such as its code and its date of release. The name comes first.
        return best[0]
    starting_at_the_left = [row for row in best if row.cell(first_column) != ""]
    return (starting_at_the_left or best)[-1]


def _with_distinct_names(main: Row, rows: list[Row], value_columns: list[int]) -> Row:
    """The main row, with the other rows' words added where a name is absent or shared, as in "Close AAPL"."""
    width = max(len(row.cells) for row in rows)
    names = [main.cell(position) for position in range(width)]
    if len(rows) == 1:
        return main

    is_shared = max(Counter(names[i] for i in value_columns if i < width).values(), default=0) > 1
    layers = [carried_right(row, width) if row.number < main.number else row.cells for row in rows]
    for position in range(width):
        if position in value_columns and is_shared:
            words = [as_text(layer[position]) for layer in layers if position < len(layer)]
            names[position] = " ".join(word for word in words if word)
        elif names[position] == "":
            others = [row.cell(position) for row in reversed(rows)]
            names[position] = next((cell for cell in others if not is_missing(cell)), "")
    return Row(main.number, names)

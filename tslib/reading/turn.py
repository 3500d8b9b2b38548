"""Turn the table, if the dates run across it, so that every layout has one row for each value."""

from dataclasses import dataclass, field
from math import isclose

import pandas as pd

from tslib.reading.cells import SAMPLE_ROWS, Cell, is_missing, read_each
from tslib.reading.choose.columns import Columns
from tslib.reading.spelling.numbers import written_number
from tslib.reading.table import Across, Table

_LINES_FOR_THE_DECIMAL_MARK = 20


@dataclass(frozen=True)
class Entries:
    """The cells of one series, and what the rest of the table says about them.

    ``cells`` has a column for each part of the date, then ``value``, and ``is_blank``, which says that no
    series has a value there. Its index holds the numbers of the rows in the file.
    """

    cells: pd.DataFrame
    name: str = ""
    has_numeric_dates: bool = False  # the column of whole dates holds numbers, such as 201302
    across: Across | None = None  # if the table was turned. It may then have cells from before the series starts.
    other_cells: list[Cell] = field(default_factory=list)  # some other numbers, which may show the decimal mark
    totals_agree: bool = False  # the table has totals, and they are the sums of the cells that hold a number


def turn_table(table: Table, columns: Columns) -> Entries:
    """The chosen columns, with one row for each value."""
    has_numeric_dates = "date" in columns.dates and table.kinds[columns.dates["date"]] == "number"
    other_cells = _other_numbers(table, columns)
    parts: dict[str, pd.Series] = {part: table.cells[position] for part, position in columns.dates.items()}
    if columns.across is None:
        position = columns.values[0]
        cells = pd.DataFrame({**parts, "value": table.cells[position], "is_blank": _are_all_missing(table, columns)})
        return Entries(cells, table.name(position), has_numeric_dates, None, other_cells)

    cells = _melted(table.cells[columns.values].assign(**parts), columns.across)
    totals_agree = any(_holds_totals(table, position, columns.values) for position in columns.others)
    return Entries(cells, table.title, has_numeric_dates, columns.across, other_cells, totals_agree)


def _melted(cells: pd.DataFrame, across: Across) -> pd.DataFrame:
    """A row for each cell under the dates, with its date beside it, in the order in which a page is read."""
    parts = [name for name in cells.columns if name not in across.by_position]
    melted = cells.melt(parts, var_name="position", ignore_index=False).sort_index(kind="stable")
    melted[across.part] = melted.pop("position").map(pd.Series(across.by_position, dtype=object))
    melted["is_blank"] = read_each(melted["value"], is_missing, bool)
    return melted


def _are_all_missing(table: Table, columns: Columns) -> pd.Series:
    """Whether each row has no value, for this series or for any other."""
    is_empty = read_each(table.cells[columns.values[0]], is_missing, bool)
    if columns.others and is_empty.any():
        others = table.cells.loc[is_empty, list(columns.others)]
        is_empty[is_empty.to_numpy(copy=True)] = others.map(is_missing).all(axis="columns").to_numpy()
    return is_empty


def _other_numbers(table: Table, columns: Columns) -> list[Cell]:
    """The first figures of every series in the table."""
    if table.lines:
        lines = table.lines[:_LINES_FOR_THE_DECIMAL_MARK]
        return [line.row.cell(position) for line in lines for position in line.across.by_position]
    numeric = [position for position in table.columns_of("number") if position not in columns.dates.values()]
    return [cell for position in numeric for cell in table.sample(position)]


def _holds_totals(table: Table, position: int, values: list[int]) -> bool:
    """Whether a column has the sum of the numbers in each row."""
    rows = table.cells[[position, *values]].head(SAMPLE_ROWS).to_numpy()
    return all(_is_total(total, cells) for total, *cells in rows)


def _is_total(cell: Cell, cells: list[Cell]) -> bool:
    """Whether a cell is the sum of the numbers among others, under either decimal mark."""
    numbers = [number for number in map(written_number, cells) if number]
    total = written_number(cell)
    if total is None:
        return not numbers
    agrees_with_point = isclose(total.with_point, sum(number.with_point for number in numbers))
    return agrees_with_point or isclose(total.with_comma, sum(number.with_comma for number in numbers))

"""Series that stand under each other, each under a heading of its own."""

from dataclasses import replace

import pandas as pd

from tslib.reading.cells import Row, as_text
from tslib.reading.spelling.kinds import DATA_KINDS, is_data
from tslib.reading.table import Table

SECTION = "section"  # the name by which ``where`` knows the headings


def heading_in(row: Row) -> str:
    """The text of a row that is one piece of text. Any other row gives ""."""
    cells = row.filled_cells()
    return as_text(cells[0]) if len(cells) == 1 and not is_data(cells[0]) else ""


def with_sections(table: Table, body: list[Row], above: list[Row]) -> Table:
    """The table with the headings in its ``body`` turned into a last column, if the dates start again under each."""
    data_columns = table.columns_of(*DATA_KINDS)
    if len(data_columns) < 2:
        return table
    first, last = data_columns[0], data_columns[-1]
    headings = {row.number: heading_in(row) for row in body if row.cell(last) == "" and heading_in(row)}
    if not headings:
        return table

    first_heading = next(filter(None, map(heading_in, reversed(above))), "first")
    width = len(table.kinds)
    cells = table.cells.copy()
    cells[width] = pd.Series(headings).reindex(cells.index).ffill().fillna(first_heading)
    cells = cells.drop(index=list(headings))
    if len(cells.drop_duplicates([first, width])) < 1.25 * cells[first].nunique():
        return table

    header = table.header or Row(0, [])
    names = [*(header.cell(position) for position in range(width)), SECTION]
    return replace(table, cells=cells, header=Row(header.number, names), kinds=[*table.kinds, "text"])

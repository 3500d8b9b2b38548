"""Choose the rows and the columns of one series.

``where.py`` keeps the rows that have the user's labels, and ``lines.py`` picks one where each row is a series.
``columns.py`` then gives each column its job, with ``date_columns.py`` for those that hold the date.
"""

from dataclasses import replace

from tslib.reading.choose.lines import choose_line
from tslib.reading.choose.where import Where, has_labels
from tslib.reading.report import Report
from tslib.reading.table import Table


def choose_rows(table: Table, column: str | int | None, where: Where, report: Report) -> Table:
    """The table with only the rows that ``where`` asks for. Where each row is a series, ``column`` names one."""
    if table.lines:
        return choose_line(table, column, where, report)
    if not where:
        return table
    return replace(table, cells=table.cells[has_labels(table, where)], empty_rows=[])

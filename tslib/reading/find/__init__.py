"""Find the table among the titles and notes of a file.

``date_rows.py`` sees whether whole dates run across it. If they do, ``lines.py`` collects the series under them. If
not, ``layout.py`` finds the rows of data, with ``headers.py`` for their names, ``parts_across.py`` for a header of
months, days or hours, and ``sections.py`` for headings among them.
"""

from tslib.reading.cells import Row, plain
from tslib.reading.find.date_rows import find_date_row
from tslib.reading.find.layout import table_of_rows
from tslib.reading.find.lines import table_of_lines
from tslib.reading.report import Report
from tslib.reading.table import Table


def find_table(rows: list[Row], column: object, date: object, report: Report) -> Table:
    """The table in a file. A header of dates is an ordinary one if the user gives ``date``, or names one of them."""
    date_row = find_date_row(rows) if date is None else None
    if date_row is None or plain(column) in {plain(date_row.row.cell(position)) for position in date_row.dates}:
        return table_of_rows(rows, report)
    return table_of_lines(rows, date_row)

"""Load the file, as rows of cells.

``source.py`` fetches the bytes. ``workbooks.py`` cuts them up, or else ``text.py``, with ``separators.py``.
"""

from tslib.basics.errors import InputError
from tslib.reading.cells import Row
from tslib.reading.load.source import Source, contents, decoded
from tslib.reading.load.text import text_rows
from tslib.reading.load.workbooks import is_workbook, workbook_rows
from tslib.reading.report import Report
from tslib.reading.spelling.numbers import DecimalMark, Habit


def load_rows(
    source: Source,
    sheet: str | int | None,
    separator: str | None,
    encoding: str | None,
    decimal: DecimalMark | None,
    report: Report,
) -> tuple[list[Row], Habit | None]:
    """The rows of a workbook or of a text file, and the decimal mark that its punctuation suggests."""
    data = contents(source)
    if isinstance(data, bytes) and is_workbook(data):
        _refuse_if_given("The file is a workbook", separator=separator, encoding=encoding)
        return workbook_rows(data, sheet, report), None

    _refuse_if_given("The file is plain text", sheet=sheet)
    if isinstance(data, str):
        _refuse_if_given("The file is already open as text", encoding=encoding)
    else:
        data = decoded(data, encoding, report)
    return text_rows(data, separator, decimal, report)


def _refuse_if_given(reason: str, **arguments: object) -> None:
    for name, value in arguments.items():
        if value is not None:
            raise InputError(f"{reason}, so {name} cannot be used. Leave it out.")

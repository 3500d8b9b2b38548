"""The rows of a class list's file, as text: from a workbook, or from lines with any of the usual separators."""

import csv
import io
import warnings
from pathlib import Path
from zipfile import ZipFile

from tslib.basics.errors import InputError
from tslib.basics.limits import MAX_FILE_BYTES
from tslib.reading.load.source import decoded
from tslib.reading.report import Report

Rows = list[list[str]]

_SEPARATORS = (",", ";", "\t")
_BYTE_ORDER_MARK = "\ufeff"
_START_OF_A_WORKBOOK = b"PK\x03\x04"


def readings_of(path: Path) -> list[Rows]:
    """Each way to cut the file into cells, without its empty rows. The last keeps a text's lines whole."""
    if path.stat().st_size > MAX_FILE_BYTES:
        raise _too_large(path)
    data = path.read_bytes()
    if data.startswith(_START_OF_A_WORKBOOK):
        return [_rows_of_a_workbook(data, path)]

    not_text = InputError(f"{path} is not text. Save the list as .csv or .xlsx, or write a name on each line.")
    try:
        text = decoded(data, encoding=None, report=Report()).lstrip(_BYTE_ORDER_MARK)
    except InputError as error:
        raise not_text from error
    if "\0" in text:
        raise not_text
    lines = [line for line in text.splitlines() if line.strip()]
    try:
        tables = [_tidied(list(csv.reader(lines, delimiter=separator))) for separator in _SEPARATORS]
    except csv.Error as error:
        raise InputError(f"{path} cannot be read as a table: {error}. Save the list again as .csv or .xlsx.") from error
    whole_lines = [[line.strip().strip('"')] for line in lines]
    return [*(table for table in tables if any(len(row) > 1 for row in table)), whole_lines]


def _tidied(rows: Rows) -> Rows:
    stripped = [[cell.strip() for cell in row] for row in rows]
    return [row for row in stripped if any(row)]


def _rows_of_a_workbook(data: bytes, path: Path) -> Rows:
    """The first sheet that is not hidden."""
    import openpyxl  # which only a workbook needs

    try:
        with ZipFile(io.BytesIO(data)) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > MAX_FILE_BYTES:
                raise _too_large(path)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles, which a course platform often leaves out
            workbook = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            sheet = next(each for each in workbook.worksheets if each.sheet_state == "visible")
            sheet.reset_dimensions()  # some programs state them wrongly
            return _tidied([[_as_text(value) for value in row] for row in sheet.iter_rows(values_only=True)])
    except InputError:
        raise
    except Exception as error:  # a damaged workbook can raise nearly anything
        raise InputError(f"{path} cannot be read as a workbook. Save the list as .csv or .xlsx.") from error


def _as_text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():  # an id, which a spreadsheet holds as a number
        return str(int(value))
    return "" if value is None else str(value)


def _too_large(path: Path) -> InputError:
    return InputError(f"{path} holds over {MAX_FILE_BYTES // 10**6} MB. Give a file that has only the class list.")

"""The cells of a spreadsheet.

openpyxl reads .xlsx and xlrd reads .xls. Each is imported when it is first needed, to keep ``import tslib`` quick.
"""

import re
import warnings
import zipfile
from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from io import BytesIO, StringIO
from itertools import chain, islice
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from tslib.basics.errors import InputError
from tslib.basics.limits import MAX_FILE_BYTES
from tslib.reading.cells import Cell, Row, plain, rows_within_limit
from tslib.reading.questions import UnsettledError
from tslib.reading.report import Report, listed_choices
from tslib.reading.spelling.numbers import is_number

if TYPE_CHECKING:
    import openpyxl
    import xlrd


class Sheet(NamedTuple):
    """The rows of a sheet, which is read only when they are asked for."""

    rows: Iterator[list[Cell]]
    is_hidden: bool


Sheets: TypeAlias = dict[str, Sheet]

# The bytes with which each format begins.
_XLSX_SIGNATURE = b"PK\x03\x04"  # a zip archive
_XLS_SIGNATURE = b"\xd0\xcf\x11\xe0"  # a compound file
_OLDEST_XLS_SIGNATURES = (b"\x09\x00\x04\x00", b"\x09\x02\x06\x00", b"\x09\x04\x06\x00")  # Excel 2, 3 and 4

_FORMULA_TAG = re.compile(rb"<(\w+:)?f[ >]")  # <f> or <x:f t="shared">, in the XML of a sheet
# In a number format, "%" and \% only show the sign, _% leaves room for it, and *% fills the cell with it.
_LITERAL_TEXT = re.compile(r'".*?"|[\\_*].|\[.*?\]')
_ROWS_TO_JUDGE_A_SHEET = 200


def is_workbook(data: bytes) -> bool:
    """Whether the bytes begin as one of Excel's formats does."""
    return data.startswith((_XLSX_SIGNATURE, _XLS_SIGNATURE, *_OLDEST_XLS_SIGNATURES))


def workbook_rows(data: bytes, sheet: str | int | None, report: Report) -> list[Row]:
    """The rows of the named sheet, or of the only one that holds numbers."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # openpyxl warns of styles and other things that it leaves out
            sheets = _xlsx_sheets(data) if data.startswith(_XLSX_SIGNATURE) else _xls_sheets(data)
            return _rows_of_chosen_sheet(sheets, sheet, report)
    except (InputError, ImportError):
        raise
    except Exception as error:  # the two libraries raise many kinds for a damaged file
        raise InputError(
            f"The file is not a workbook that can be read ({type(error).__name__}). It may be damaged, protected by a "
            "password or of another format. Save it again as .xlsx or CSV."
        ) from error


def _rows_of_chosen_sheet(sheets: Sheets, wanted: str | int | None, report: Report) -> list[Row]:
    """The rows of the one sheet that can be meant, or none if no sheet holds numbers."""
    all_names = listed_choices(sheets)
    candidates = [name for position, name in enumerate(sheets) if _may_be_meant(name, position, wanted)]
    if not candidates:
        raise InputError(f"There is no sheet {wanted!r}. The workbook has {all_names}.")

    if wanted is None:
        candidates = [name for name in candidates if not sheets[name].is_hidden] or candidates

    tops = {name: list(islice(sheets[name].rows, _ROWS_TO_JUDGE_A_SHEET)) for name in candidates}
    if len(candidates) > 1:
        candidates = [name for name in candidates if _holds_numbers(tops[name])]
    if not candidates:
        return []
    if len(candidates) > 1:
        names = listed_choices(candidates)
        message = f"Several sheets hold numbers: {names}. Choose one, as in sheet={candidates[0]!r}."
        raise UnsettledError(message, "sheet", "Which sheet?", {name: name for name in candidates})

    name = candidates[0]
    if len(sheets) > 1:
        report.note(f"The sheet {name!r} was read.")
    rows = chain(tops[name], sheets[name].rows)
    return rows_within_limit(Row(number, cells) for number, cells in enumerate(rows, start=1))


def _may_be_meant(name: str, position: int, wanted: str | int | None) -> bool:
    """Whether a sheet answers to the argument ``sheet``. Every sheet answers to None."""
    if isinstance(wanted, str):
        return plain(name) == plain(wanted)
    return wanted is None or wanted == position


def _holds_numbers(rows: list[list[Cell]]) -> bool:
    """Whether several rows hold a number, or one holds many. A cover sheet may have one, such as a year."""
    counts = [sum(map(is_number, cells)) for cells in rows]
    return sum(count > 0 for count in counts) > 1 or sum(counts) > 2


def _as_shown(value: object, number_format: str | None) -> Cell:
    """A stored value as the sheet shows it."""
    if value is None:
        return ""
    if isinstance(value, int | float) and not isinstance(value, bool):
        if _is_per_cent_format(number_format):
            # 0.05 is shown as 5%. With an exponent, the text reads the same whatever decimal mark is expected.
            return f"{100 * value:.14e}%"
        return float(value)
    if isinstance(value, datetime):
        return value
    if isinstance(value, date):
        return datetime(value.year, value.month, value.day)
    if isinstance(value, time):
        value = datetime.combine(date.min, value) - datetime.min
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    return str(value).strip()


def _is_per_cent_format(number_format: str | None) -> bool:
    """Whether a number format multiplies the value by 100."""
    if number_format is None or "%" not in number_format:
        return False
    return "%" in _LITERAL_TEXT.sub("", number_format)


def _xlsx_sheets(data: bytes) -> Sheets:
    """The sheets of an .xlsx file."""
    from openpyxl import load_workbook

    with zipfile.ZipFile(BytesIO(data)) as archive:
        unpacked_size = sum(part.file_size for part in archive.infolist())
        if unpacked_size > MAX_FILE_BYTES:
            raise InputError(
                f"The workbook unpacks to {unpacked_size / 1e6:,.0f} MB, and the limit is {MAX_FILE_BYTES / 1e6:.0f} "
                "MB. Save the sheet that you need as CSV."
            )
        packed_tables = [
            name for name in archive.namelist() if name.lower().endswith((".csv", ".txt", ".xlsx", ".xls"))
        ]
        if packed_tables and "[Content_Types].xml" not in archive.namelist():
            names = listed_choices(packed_tables)
            raise InputError(f"The file is a zip archive. Unpack it, and read the table that you want: {names}.")
        sheet_files = [name for name in archive.namelist() if "sheet" in name]
        has_formulas = any(_FORMULA_TAG.search(archive.read(name)) for name in sheet_files)

    # openpyxl gives either the values or the formulas. A formula that was never calculated has no value, and must not
    # pass for an empty cell, so a workbook with formulas is opened both ways.
    values = load_workbook(BytesIO(data), read_only=True, data_only=True)
    formulas = load_workbook(BytesIO(data), read_only=True, data_only=False) if has_formulas else None
    return {
        sheet.title: Sheet(_xlsx_rows(sheet.title, values, formulas), sheet.sheet_state != "visible")
        for sheet in values.worksheets
    }


def _xlsx_rows(name: str, values: "openpyxl.Workbook", formulas: "openpyxl.Workbook | None") -> Iterator[list[Cell]]:
    """The rows of one sheet of an .xlsx file. A formula that has no value is given as its text."""
    values[name].reset_dimensions()  # the stated size is often wrong
    if formulas is None:
        for row in values[name].iter_rows():
            yield [_as_shown(cell.value, cell.number_format) for cell in row]
        return

    formulas[name].reset_dimensions()
    for value_row, formula_row in zip(values[name].iter_rows(), formulas[name].iter_rows(), strict=True):
        cells = []
        for cell, formula in zip(value_row, formula_row, strict=True):
            # A formula whose result is empty text has no value either, but it has the type "str".
            lacks_result = cell.value is None and cell.data_type != "str"
            value = formula.value if lacks_result else cell.value
            cells.append(_as_shown(value, cell.number_format))
        yield cells


def _xls_sheets(data: bytes) -> Sheets:
    """The sheets of an .xls file."""
    import xlrd

    book = xlrd.open_workbook(
        file_contents=data,
        formatting_info=not data.startswith(_OLDEST_XLS_SIGNATURES),
        logfile=StringIO(),  # or xlrd prints its remarks
        ragged_rows=True,
    )
    return {sheet.name: Sheet(_xls_rows(sheet, book), sheet.visibility != 0) for sheet in book.sheets()}


def _xls_rows(sheet: "xlrd.sheet.Sheet", book: "xlrd.Book") -> Iterator[list[Cell]]:
    """The rows of one sheet of an .xls file. Dates, errors and truth values are all stored there as numbers."""
    import xlrd

    for row in sheet.get_rows():
        cells: list[Cell] = []
        for cell in row:
            if cell.ctype == xlrd.XL_CELL_DATE and 0 <= cell.value < 1:  # a time of day alone
                cells.append(_as_shown(timedelta(days=cell.value), None))
            elif cell.ctype == xlrd.XL_CELL_DATE:
                cells.append(xlrd.xldate_as_datetime(cell.value, book.datemode))
            elif cell.ctype == xlrd.XL_CELL_ERROR:
                cells.append(xlrd.error_text_from_code[cell.value])
            elif cell.ctype == xlrd.XL_CELL_BOOLEAN:
                cells.append(str(bool(cell.value)))
            else:
                cells.append(_as_shown(cell.value, _xls_number_format(cell, book)))
        yield cells


def _xls_number_format(cell: "xlrd.sheet.Cell", book: "xlrd.Book") -> str | None:
    """The cell's number format, such as "0.00%", if it has one."""
    if cell.xf_index is None:
        return None
    style = book.xf_list[cell.xf_index]
    number_format = book.format_map.get(style.format_key)
    return number_format.format_str if number_format else None

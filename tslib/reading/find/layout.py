"""Where the data lies among a file's titles, headers, notes and empty rows."""

from tslib.basics.errors import InputError
from tslib.reading.cells import DASHES, Row, plain
from tslib.reading.find.headers import Header, find_header
from tslib.reading.find.parts_across import parts_across, unnamed_months
from tslib.reading.find.sections import with_sections
from tslib.reading.report import Report, rows_named
from tslib.reading.spelling.kinds import DATA_KINDS, Kind, column_kinds, is_data, is_faulty_value, kind_of
from tslib.reading.spelling.numbers import is_number
from tslib.reading.table import Across, Table, grid

_ROWS_TO_SEARCH = 40  # for a header of months, days or hours
_MANY_COLUMNS = 5

# The kind of each column that holds numbers, dates or seasons, by its position, from left to right.
DataColumns = dict[int, Kind]


def table_of_rows(rows: list[Row], report: Report) -> Table:
    """Leave out titles, notes and empty rows. Whatever lies between the first and the last row of data is data."""
    filled = [row for row in rows if not row.is_empty()]

    # A header of months would itself pass for data, so the search for data starts under it.
    across, start = _header_of_parts(filled)
    kinds = column_kinds(filled[start:])
    columns = {position: kind for position, kind in enumerate(kinds) if kind in DATA_KINDS}
    if not columns:
        raise _no_numbers(filled)

    first, last = _first_and_last_of_data(filled, start, columns)
    above = filled[:first]
    body = filled[first : last + 1]
    below = filled[last + 1 :]

    header = Header(filled[start - 1], [filled[start - 1]]) if across else find_header(above, list(columns))

    # Above a header, a row that begins with words describes the table, even if it has a number, such as an altitude.
    outside = [row for row in above + below if row not in header.rows]
    top = header.rows[0].number if header.rows else 0
    titles = {row.number: row for row in outside if row.number < top and not is_data(row.cells[0])}
    _report_left_out(list(titles.values()), [row for row in outside if row.number not in titles], columns, report)

    repeated = [row.cells for row in header.rows]  # a printed table has its header again on every page
    body = [row for row in body if row.cells not in repeated]
    if not body:
        raise _no_numbers(filled)
    if header.names is not None:
        _check_width(body, header.names)

    empty_rows = [row.number for row in rows if body[0].number < row.number < body[-1].number and row.is_empty()]
    if header.names is None:
        across = unnamed_months(body)
    if across is not None:  # the only year may stop before December
        kinds += ["empty"] * (max(across.by_position) + 1 - len(kinds))
    table = Table(grid(body, len(kinds)), header.names, kinds, empty_rows, header.rows, across)
    return with_sections(table, body, above)


def _header_of_parts(rows: list[Row]) -> tuple[Across | None, int]:
    """The first header of months, days or hours, if there is one, and the position of the row under it."""
    for position, row in enumerate(rows[:_ROWS_TO_SEARCH]):
        across = parts_across(row)
        if across is not None:
            return across, position + 1
        if sum(map(is_number, row.cells)) > 12:  # the data has begun
            break
    return None, 0


def _no_numbers(rows: list[Row]) -> InputError:
    """The error for a file without data. It quotes the second row, since the first may be a header."""
    message = "The file holds no column of numbers."
    if len(rows) > 1:
        message += f" Row {rows[1].number} holds {rows[1].cells[-1]!r:.40}."
    return InputError(f"{message} Write the values without units or remarks.")


def _first_and_last_of_data(rows: list[Row], start: int, columns: DataColumns) -> tuple[int, int]:
    """The positions of the first and the last row of data, from ``start`` on."""
    positions = range(start, len(rows))
    first = next((i for i in positions if _is_surely_data(rows[i], columns)), None)
    if first is None:
        first = next(i for i in positions if any(is_data(rows[i].cell(column)) for column in columns))
        last = first
    else:
        last = next(i for i in reversed(positions) if _is_surely_data(rows[i], columns))

    # A row at either end may have a missing or mistyped cell. It is taken in, so that it is not lost in silence.
    while first > start and _may_be_data(rows[first - 1], columns) and not _holds_units(rows[first - 1], columns):
        first -= 1
    while last + 1 < len(rows) and _may_be_data(rows[last + 1], columns):
        last += 1
    if last > first and _is_total(rows[last], rows[first:last], columns):
        last -= 1
    return first, last


def _is_total(row: Row, rows_above: list[Row], columns: DataColumns) -> bool:
    """Whether a row is the only one with "Total" in a column of labels."""
    positions = [i for i, cell in enumerate(row.cells) if i not in columns and plain(cell) == "total"]
    return any(all(above.cell(i) != row.cell(i) for above in rows_above) for i in positions)


def _kinds_in_row(row: Row, columns: DataColumns) -> list[Kind]:
    """What the row has in each column of data. A season or a date that names a column counts as text."""
    kinds = {position: kind_of(row.cell(position)) for position in columns}
    names = [i for i in columns if kinds[i] == "season" and columns[i] != "season"]  # such as "Q1" or "M2"
    dates_over_numbers = [i for i in columns if kinds[i] == "date" and columns[i] == "number"]
    if dates_over_numbers != [min(columns)]:  # which would be a date among years
        names += dates_over_numbers
    return ["text" if position in names else kind for position, kind in kinds.items()]


def _is_surely_data(row: Row, columns: DataColumns) -> bool:
    """Whether the row has no text in the columns of data, and fills two of them, or the only one."""
    kinds = _kinds_in_row(row, columns)
    filled_count = len(kinds) - kinds.count("empty")
    return "text" not in kinds and filled_count >= min(2, len(columns))


def _may_be_data(row: Row, columns: DataColumns) -> bool:
    """Whether a row next to the data is more likely a part of it than a header, a total or a note."""
    kinds = _kinds_in_row(row, columns)
    cells = [row.cell(position) for position in columns]
    if kinds[0] == "text":
        return is_faulty_value(cells[0]) and "text" not in kinds[1:]

    # Where every row has many numbers, a year may stand alone, but any other lone number is a note, such as a code.
    is_lone_number = len(columns) >= _MANY_COLUMNS and len(row.cells) == 1 and kinds[0] == "number"
    if is_lone_number and not str(cells[0]).removesuffix(".0").isdigit():
        return False

    has_data = any(kind in DATA_KINDS for kind in kinds)
    has_faulty_value = any(is_faulty_value(cell) for cell in cells)
    is_marked_missing = cells[0] != "" and "text" not in kinds
    return has_data or has_faulty_value or is_marked_missing


def _holds_units(row: Row, columns: DataColumns) -> bool:
    """Whether a row above the data has units or dashes, and no date. 2020=100 would pass for a mistyped value."""
    kinds = _kinds_in_row(row, columns)
    is_ruled = len(columns) > 1 and row.cell(min(columns)) in DASHES and set(kinds) == {"empty"}
    return is_ruled or (kinds[0] == "empty" and "text" in kinds)


def _report_left_out(titles: list[Row], rows: list[Row], columns: DataColumns, report: Report) -> None:
    """Say which rows were left out. One with a number might have been data, unless it is among the ``titles``."""
    with_numbers = []
    without_numbers = [row.number for row in titles]
    for row in rows:
        if any(is_number(row.cell(position)) for position in columns):
            with_numbers.append(row.number)
        else:
            without_numbers.append(row.number)

    if without_numbers:
        report.note(_left_out("a title or a note", without_numbers))
    if with_numbers:
        report.assume(_left_out("a title, a total or a note", with_numbers))


def _left_out(reason: str, row_numbers: list[int]) -> str:
    verb = "were" if len(row_numbers) > 1 else "was"
    return f"As {reason}, {rows_named(row_numbers)} {verb} left out."


def _check_width(body: list[Row], header: Row) -> None:
    """Refuse a row that is wider than the header, as it is when 1,234 is split at its comma."""
    width = len(header.cells)
    if width <= 1:  # it may be a title
        return
    for row in body:
        if any(cell != "" for cell in row.cells[width:]):
            raise InputError(
                f"Row {row.number} has more cells than the header in row {header.number}. If a number there holds the "
                "separator, put it in quotation marks. Otherwise name every column."
            )

"""The cells of a text file."""

import csv
import re
from collections.abc import Iterator

from tslib.basics.errors import InputError
from tslib.reading.cells import SAMPLE_ROWS, Row, rows_within_limit
from tslib.reading.load.separators import find_separator, is_comment, is_readable, split_line
from tslib.reading.report import Report
from tslib.reading.spelling.numbers import DecimalMark, Habit, is_number

_BYTE_ORDER_MARK = "\ufeff"
_DOS_END_OF_FILE = "\x1a"
_LINE_END = re.compile(r"\r\r\n|\r\n|\r|\n")  # the first arises when Windows converts a line ending twice
_DECLARED_SEPARATOR = re.compile(r'"?sep=(?P<separator>.)"?')  # a first line such as sep=; which Excel understands
_WIDE_GAP = re.compile(r"\s{2,}|\t")
_PHRASE = re.compile(r"\S+(?: \S+)*")  # words with single spaces between them
_HTML_OR_JSON = re.compile(r"\s*(?:<[A-Za-z!?]|\{|\[\s*\{)")

_QUOTED_WITH_POINT = re.compile(r'"-?\d{1,3}\.\d{3}"')
_DATE_WITH_POINTS = re.compile(r"\b\d\d\.\d\d\.\d{4}\b")
_DAY_BEFORE_MONTH = re.compile(r"\b(?:1[3-9]|[23]\d)/\d\d/\d{4}\b")
_BARE_HUNDREDS = re.compile(r",\d{3}\s*$", re.MULTILINE)
_SAMPLE_CHARACTERS = 20_000


def text_rows(
    text: str, separator: str | None, decimal: DecimalMark | None, report: Report
) -> tuple[list[Row], Habit | None]:
    """The rows, and the decimal mark that their punctuation suggests."""
    text = text.lstrip(_BYTE_ORDER_MARK).rstrip(_DOS_END_OF_FILE)
    is_binary = "\0" in text or text.startswith("%PDF")
    if is_binary or _HTML_OR_JSON.match(text):
        raise InputError("The file is not a table in plain text, nor an Excel workbook. Save it as CSV or .xlsx.")

    lines = _LINE_END.split(text)
    declared = _DECLARED_SEPARATOR.fullmatch(lines[0])
    if declared:
        lines[0] = ""  # emptied and not removed, so that the rows keep their numbers
    if separator is None:
        separator = declared["separator"] if declared else find_separator(lines, decimal, report)

    rows = _spaced_rows(lines) if separator == " " else _delimited_rows(lines, separator)
    habit = _habit_of_comma_file(text[:_SAMPLE_CHARACTERS]) if separator == "," else None
    return rows_within_limit(rows), habit


def _habit_of_comma_file(text: str) -> Habit:
    """Commas between cells go with decimal points, unless there are signs of a country that writes 1.234 for 1234."""
    # A writer of decimal commas has to put its numbers in quotation marks.
    is_quoted = _QUOTED_WITH_POINT.search(text) is not None
    if is_quoted and _DATE_WITH_POINTS.search(text):
        return Habit(",", is_doubtful=True)
    has_other_signs = any(sign.search(text) for sign in (_DATE_WITH_POINTS, _DAY_BEFORE_MONTH, _BARE_HUNDREDS))
    return Habit(".", is_doubtful=is_quoted or has_other_signs)


def _delimited_rows(lines: list[str], separator: str) -> Iterator[Row]:
    """The rows of a CSV file. A cell in quotation marks may run over several lines."""
    reader = csv.reader((line + "\n" for line in lines), delimiter=separator, skipinitialspace=True, strict=False)
    number = 1  # of the line on which the next row begins
    try:
        for cells in reader:
            spans_lines = reader.line_num > number
            if spans_lines and reader.line_num == len(lines):
                raise InputError(f"Row {number} opens a quotation mark that is never closed. Remove it, or close it.")
            if lines[number - 1] == '""':  # how pandas writes a missing value in a file of one column
                yield Row(number, ["NA"])
            else:
                yield Row(number, [cell.strip() for cell in cells])
            number = reader.line_num + 1
    except csv.Error as error:
        raise InputError(
            f"Row {reader.line_num} cannot be split into cells ({error}). Check its quotation marks."
        ) from error


def _spaced_rows(lines: list[str]) -> Iterator[Row]:
    """The rows of a file separated by spaces. Spaces cannot show an empty cell, so a short row goes by its indent."""
    rows = [split_line(line, " ") for line in lines]
    width = max((len(cells) for cells in rows[:SAMPLE_ROWS] if _is_row_of_data(cells)), default=0)
    last_with_data = _last_row_with_data(rows)

    full_line = next(
        (line for line, cells in zip(lines, rows, strict=True) if len(cells) == width and _is_row_of_data(cells)), ""
    )

    full_row_indent = 0
    for number, (line, cells) in enumerate(zip(lines, rows, strict=True), start=1):
        if is_comment(line):
            yield Row(number, _names_in_comment(line, full_line, width))
            continue

        indent = len(line) - len(line.lstrip())
        if len(cells) == width:
            full_row_indent = indent
            yield Row(number, cells)
            continue

        widely_spaced = _WIDE_GAP.split(line.strip())
        is_header = not any(is_readable(cell) for cell in cells)
        if len(widely_spaced) == width:  # names of several words
            cells = widely_spaced
        elif len(cells) == width - 1 and (indent > full_row_indent or is_header):  # the first cell is the empty one
            cells = ["", *cells]
        elif len(cells) < width and number < last_with_data and _is_row_of_data(cells):  # only the last may stop short
            raise InputError(
                f"Row {number} has {len(cells)} cells, and others have {width}. Write NA for each that is missing, or "
                "delete the row if it is a title or a note."
            )
        yield Row(number, cells)


def _names_in_comment(line: str, line_of_data: str, width: int) -> list[str]:
    """The cells of a comment, which may be a header: a word for each column, or names that stand above some."""
    text = " " + line[1:]  # the # goes, and the rest keeps its place
    words = text.split()
    if len(words) == width and not any(is_number(word) for word in words):
        return words

    columns = [match.span() for match in re.finditer(r"\S+", line_of_data)]
    phrases = list(_PHRASE.finditer(text))
    if not 2 <= len(phrases) <= width or len(columns) != width or any(is_readable(phrase[0]) for phrase in phrases):
        return [line.strip()] if words else []

    positions = []
    for phrase in phrases:
        overlaps = [min(end, phrase.end()) - max(start, phrase.start()) for start, end in columns]
        positions.append(overlaps.index(max(overlaps)))
    if len(set(positions)) < len(phrases):  # they are not lined up. It is the dates, on the left, that go unnamed.
        positions = list(range(width - len(phrases), width))

    cells = [""] * width
    for position, phrase in zip(positions, phrases, strict=True):
        cells[position] = phrase[0]
    return cells


def _is_row_of_data(cells: list[str]) -> bool:
    """Whether there are several cells, and all could be data."""
    return len(cells) > 1 and all(is_readable(cell) for cell in cells)


def _last_row_with_data(rows: list[list[str]]) -> int:
    """The number of the last row whose last cell could be data, or 0 if there is none."""
    for number in range(len(rows), 0, -1):
        cells = rows[number - 1]
        if cells and is_readable(cells[-1]):
            return number
    return 0

"""What separates the cells of a text file: a tab, a semicolon, a bar, a comma or spaces."""

import csv
import re
from itertools import islice, pairwise

from tslib.reading.cells import SAMPLE_ROWS, is_missing
from tslib.reading.report import Report
from tslib.reading.spelling.dates import MONTHS
from tslib.reading.spelling.kinds import DATA_KINDS, kind_of
from tslib.reading.spelling.numbers import CURRENCY, DecimalMark, is_number

_MONTH_NAMES = sorted([*MONTHS, "março"], key=len, reverse=True)  # longest first, so that "mar" does not cut "march"
_MONTH = rf"(?i:{'|'.join(_MONTH_NAMES)})\.?"

# One cell of a line whose cells are separated by spaces. Every form but the last has a space that does not separate.
_SPACED_CELL = re.compile(
    rf"""
      "[^"]*"                                                           # "New South Wales"
    | (?:\d\d?[ ])? {_MONTH} [ ] (?:\d\d?,[ ])? \d{{4}} (?=[ ]+\S)      # 28 Feb 2013 or Feb 28, 2013, before a value
    | \d{{4}} [ ] [QqTt][1-4] \b                                        # 2013 Q1
    | [Qq][1-4] [ ] \d{{4}} (?=[ ]+\S)                                  # Q1 2013, before a value
    | \S+ [ ] \d\d?:\d\d \S*                                            # 2013-02-28 09:30
    | -? {CURRENCY} [ ] -? \d \S*                                       # R$ 12,50
    | \S+ [ ] (?:%|€) (?!\S)                                            # 4,5 %
    | [^ \t]+                                                           # anything else, up to the next space
    """,
    re.VERBOSE,
)

# No number or date holds one of these, as it may hold a comma or a space.
_UNMISTAKABLE_SEPARATORS = ("\t", ";", "|")
_NO_SEPARATOR = "\t"  # for a file of one column: splitting at tabs leaves its lines whole
_SAMPLE_CHARACTERS = 2000  # of each line


def is_comment(line: str) -> bool:
    """Whether the line begins with a # that is not a spreadsheet's, as in #N/A."""
    return line.startswith("#") and not re.match(r"#[A-Z]+[/!?]", line)


def split_line(line: str, separator: str) -> list[str]:
    """The cells that one line would have with this separator."""
    if separator == " ":
        return [cell.strip('"').strip() for cell in _SPACED_CELL.findall(line)]
    try:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True), [])
    except csv.Error:
        return [line]
    return [cell.strip() for cell in cells]


def is_readable(cell: str) -> bool:
    """Whether the cell could be data: a missing value, a number, a date or a season."""
    return is_missing(cell) or kind_of(cell) in DATA_KINDS


def find_separator(lines: list[str], decimal: DecimalMark | None, report: Report) -> str:
    """The separator that makes the best sense of the first lines."""
    uncommented = (line for line in lines if not is_comment(line))
    sample = [line[:_SAMPLE_CHARACTERS] for line in islice(uncommented, SAMPLE_ROWS) if line.strip()]
    data_lines = [line for line in sample if re.search(r"\d", line)]
    if not data_lines:
        data_lines = sample

    for separator in _UNMISTAKABLE_SEPARATORS:
        if _splits_most(data_lines, separator):
            if separator == "\t" and _tabs_only_align(data_lines):
                return " "
            return separator

    for separator in (*_UNMISTAKABLE_SEPARATORS, ","):
        if not _splits_most(data_lines, separator) and _makes_long_rows(data_lines, separator):
            return separator

    single_values = [line for line in data_lines if is_number(line.strip().strip('"')) or is_missing(line.strip())]
    if len(single_values) > len(data_lines) / 2:
        first = sample.index(single_values[0])
        header = sample[first - 1] if first > 0 else ""
        return _separator_of_single_values(single_values, header, decimal, report)

    if _readable_share(data_lines, " ") > _readable_share(data_lines, ","):
        return " "
    return ","


def _splits_most(lines: list[str], separator: str) -> bool:
    """Whether the separator cuts more than half of the lines into several cells."""
    split = [line for line in lines if len(split_line(line, separator)) > 1]
    return len(split) > len(lines) / 2


def _makes_long_rows(lines: list[str], separator: str) -> bool:
    """Whether two lines become long rows of data. With dates across the columns, the notes may outnumber them."""
    long_rows = 0
    for line in lines:
        cells = [cell for cell in split_line(line, separator) if cell]
        if len(cells) > 3 and sum(map(is_readable, cells)) > len(cells) / 2:
            long_rows += 1
    return long_rows > 1


def _readable_share(lines: list[str], separator: str) -> float:
    """The average share of a line's cells that could be data. It is zero if the separator splits few lines."""
    if not _splits_most(lines, separator):
        return 0.0
    shares = []
    for line in lines:
        cells = split_line(line, separator)
        if cells:
            readable = [cell for cell in cells if is_readable(cell)]
            shares.append(len(readable) / len(cells))
    return sum(shares) / len(shares)


def _tabs_only_align(lines: list[str]) -> bool:
    """Whether tabs were typed to line the columns up, so that their number means nothing.

    They were if the rows differ in length, and yet all have the same number of cells, none of them empty, once the tabs
    that indent them are removed.
    """
    lengths = set()
    lengths_without_indent = set()
    filled_counts = set()
    for line in lines:
        if any(is_number(cell) for cell in split_line(line, "\t")):
            cells = split_line(line.rstrip(), "\t")
            lengths.add(len(cells))
            lengths_without_indent.add(len(split_line(line.strip(), "\t")))
            filled_counts.add(len(cells) - cells.count(""))

    equally_filled = len(filled_counts) == 1 and lengths_without_indent == filled_counts
    return len(lengths) > 1 and equally_filled and filled_counts != {1}


def _separator_of_single_values(lines: list[str], header: str, decimal: DecimalMark | None, report: Report) -> str:
    """The separator, where each line reads as one number. Yet "2013,5" or "12 345" may also be two cells."""
    has_commas = any(len(split_line(line, ",")) > 1 and is_number(line) for line in lines)
    commas_are_decimal = decimal == "," and not header
    if has_commas and not commas_are_decimal and _commas_separate(lines, header, report):
        return ","

    has_spaced_digits = any(re.search(r"\d +\d", line) for line in lines)
    if has_spaced_digits and len(split_line(header, " ")) > 1:
        return " "
    return _NO_SEPARATOR


def _commas_separate(lines: list[str], header: str, report: Report) -> bool:
    """Every line reads as one number with commas in it. Are they several cells all the same?"""
    rows = [split_line(line, ",") for line in lines if is_number(line)]
    width = len(rows[0])
    if any(len(row) != width for row in rows):
        return False
    if header:
        return len(split_line(header, ",")) == width
    if _counts_by_one([row[0] for row in rows]):  # years or row numbers
        return True
    if width == 2 and not any("." in line for line in lines):
        report.assume('Each line was read as one number. If its comma separates two columns, give separator=",".')
    return False


def _counts_by_one(cells: list[str]) -> bool:
    """Whether the cells are whole numbers that go up by one, or down by one."""
    if not all(cell.isdecimal() for cell in cells):
        return False
    steps = {int(later) - int(earlier) for earlier, later in pairwise(cells)}
    return steps in ({1}, {-1})

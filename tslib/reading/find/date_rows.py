"""The row in which the dates run across a table, if there is one."""

from collections.abc import Iterable
from itertools import islice, pairwise
from typing import NamedTuple

from tslib.reading.cells import NEARLY_ALL, Row, as_text
from tslib.reading.find.headers import carried_right
from tslib.reading.spelling.date_forms import written_form
from tslib.reading.spelling.dates import WrittenDate, written_date, written_season, written_year
from tslib.reading.spelling.kinds import is_data, kind_of
from tslib.reading.spelling.numbers import is_number

_ROWS_TO_SEARCH = 60
_FEWEST_DATES = 3
_LONGEST_STEP = 10  # years, as between censuses


class DateRow(NamedTuple):
    """A header of dates. Where each date heads several columns, such as men and women, each has a subheading."""

    row: Row
    dates: dict[int, WrittenDate]  # by position
    subheadings: dict[int, str]
    last_row: Row  # of the header, which may go on with months or subheadings


def find_date_row(rows: list[Row]) -> DateRow | None:
    """The first row of dates, if it comes before any data, and the dates do not run down the table instead."""
    top = list(islice((row for row in rows if not row.is_empty()), _ROWS_TO_SEARCH))
    for i, row in enumerate(top[:-1]):
        above = top[i - 1] if i > 0 else Row(0, [])
        header = as_date_row(above, row, top[i + 1])
        if header is not None:
            below = (each for each in rows if each.number > header.last_row.number)
            return header if _heads_numbers(header, below) else None
        if sum(map(is_data, row.cells)) >= _FEWEST_DATES:
            return None
    return None


def as_date_row(above: Row, row: Row, below: Row) -> DateRow | None:
    """The row as a header of dates, or None. It has labels, then dates, and no other number."""
    form = written_form(row.cells)
    dates = {}
    for position, cell in enumerate(row.cells):
        date = form.read(cell)
        if date is not None:
            dates[position] = date
        elif kind_of(cell) == "number":
            return None
    if not dates:
        return None

    are_years = all(date.span == "year" for date in dates.values())
    if are_years and written_season(below.cell(min(dates))):
        dates = _with_seasons(dates, below)
        return DateRow(row, dates, {}, below) if len(dates) >= _FEWEST_DATES else None

    others = len([cell for cell in row.cells[min(dates) :] if cell != ""]) - len(dates)
    if len(set(dates.values())) < _FEWEST_DATES or others >= len(dates):
        return None
    if are_years and not _run_like_years(dates, above):
        return None
    return _with_subheadings(above, row, below, dates)


def _run_like_years(dates: dict[int, WrittenDate], above: Row) -> bool:
    """Whether these are years, and not a first row of values that happen to lie near 2000."""
    names_above = {above.cell(position) for position in dates} - {""}
    if len(names_above) == len(dates):
        return False
    years = list(dict.fromkeys(date.year for date in dates.values()))
    steps = [later - earlier for earlier, later in pairwise(years)]
    go_one_way = min(steps) > 0 or max(steps) < 0
    are_short = sum(abs(step) <= _LONGEST_STEP for step in steps) >= NEARLY_ALL * len(steps)
    return go_one_way and are_short and (len(steps) > 2 or steps[0] == steps[1])


def _with_seasons(years: dict[int, WrittenDate], seasons: Row) -> dict[int, WrittenDate]:
    """The dates of a row of months or quarters, each of which belongs to the last year that is written above."""
    dates = {}
    year = years[min(years)]
    for position in range(min(years), len(seasons.cells)):
        year = years.get(position, year)
        season = written_season(seasons.cell(position))
        if season is not None:
            dates[position] = season.in_year(year.year)
    return dates


def _with_subheadings(above: Row, row: Row, below: Row, dates: dict[int, WrittenDate]) -> DateRow:
    """The header, with the row under it or over it that tells apart the columns of one date."""
    first = min(dates)
    texts = {i: as_text(cell) for i, cell in enumerate(below.cells) if i >= first and kind_of(cell) == "text"}
    has_numbers = any(kind_of(cell) == "number" for cell in below.cells[first:])
    if len(texts) > len(set(dates.values())) and not has_numbers:
        date_of = {row.cell(position): date for position, date in dates.items()}
        merged = carried_right(row, len(below.cells))
        return DateRow(row, {i: date_of[merged[i]] for i in texts if merged[i] in date_of}, texts, below)

    if len(set(dates.values())) <= len(dates) / 2:
        merged = carried_right(above, len(row.cells))
        return DateRow(row, dates, {position: as_text(merged[position]) for position in dates}, row)
    return DateRow(row, dates, {}, row)


def _heads_numbers(header: DateRow, below: Iterable[Row]) -> bool:
    """Whether numbers stand under the dates, in rows that do not begin with dates of their own."""
    rows = (row for row in below if any(is_number(row.cell(i)) for i in header.dates))
    with_numbers = list(islice(rows, _ROWS_TO_SEARCH))
    if min(header.dates) == 0:
        dated = [row for row in with_numbers if written_date(row.cell(0))]
    else:
        dated = [row for row in with_numbers if written_date(row.cell(0)) or written_year(row.cell(0))]
    return len(dated) < len(with_numbers) / 2

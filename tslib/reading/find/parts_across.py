"""A header with a column for each month, quarter, week, day or hour. The rest of the date is then in each row."""

import re
from itertools import pairwise

from tslib.reading.cells import SAMPLE_ROWS, Cell, Row, plain
from tslib.reading.spelling.dates import Season, written_season, written_time, written_year
from tslib.reading.spelling.kinds import is_data
from tslib.reading.table import Across, Part

_COLUMNS_TO_SEARCH = 130  # enough for some labels, and the quarters of an hour in a day
_NUMBERED = re.compile(r"(?P<word>[a-z]*)[ ._]?(?P<number>\d\d?)")  # 7, 07, h7 or day 7

# What the columns are, by their first and last number. A thirteenth month sums up the year.
_PART_BY_ENDS: dict[tuple[int, int], Part] = {
    (1, 12): "season",
    (1, 13): "season",
    (0, 23): "hour",
    (1, 24): "hour",
    (1, 31): "day",
    (1, 52): "week",
    (1, 53): "week",
}
# What may stand before the number. Other names, such as x1 to x24, are those of separate series.
_WORDS: dict[Part, tuple[str, ...]] = {
    "season": ("", "month", "mes"),
    "hour": ("", "h", "he", "hr", "hour", "hora"),
    "day": ("", "d", "day", "dia"),
    "week": ("", "w", "wk", "week", "se", "semana"),
}


def parts_across(row: Row) -> Across | None:
    """The part of the date that runs across a row, or None if it is no such header."""
    if len(row.cells) < 4:
        return None
    cells = dict(enumerate(row.cells[:_COLUMNS_TO_SEARCH]))
    return _named_seasons(cells, row.number) or _times_of_day(cells, row.number) or _numbered(cells, row)


def unnamed_months(rows: list[Row]) -> Across | None:
    """The months of a table without a header, if each row has the next year and then twelve values."""
    years = [written_year(row.cell(0)) for row in rows[:SAMPLE_ROWS]]
    steps = {later.year - earlier.year if earlier and later else 0 for earlier, later in pairwise(years)}
    if steps not in ({1}, {-1}) or max(len(row.cells) for row in rows) != 13:
        return None
    months = {month: str(month) for month in range(1, 13)}
    return Across("season", months, rows[0].number, "The twelve values after each year were read as its months.")


def _named_seasons(cells: dict[int, Cell], row_number: int) -> Across | None:
    """The twelve months or the four quarters, in their order."""
    seasons = {position: written_season(cell) for position, cell in cells.items()}
    for per_year in (12, 4):
        whole_year = [Season(number, per_year) for number in range(1, per_year + 1)]
        positions = [position for position, season in seasons.items() if season in whole_year]
        if [seasons[position] for position in positions] == whole_year:
            return Across("season", {position: cells[position] for position in positions}, row_number)
    return None


def _times_of_day(cells: dict[int, Cell], row_number: int) -> Across | None:
    """Times such as 09:00, that rise through a day."""
    times = {position: time for position, cell in cells.items() if (time := written_time(cell)) is not None}
    if len(times) < 23 or any(later <= earlier for earlier, later in pairwise(times.values())):
        return None
    return Across("hour", {position: cells[position] for position in times}, row_number)


def _numbered(cells: dict[int, Cell], row: Row) -> Across | None:
    """Names that count through a year, a month or a day, after the names of other columns."""
    matches = {position: match for position, cell in cells.items() if (match := _NUMBERED.fullmatch(plain(cell)))}
    if len(matches) < 12 or min(matches) == 0:
        return None
    numbers = [int(match["number"]) for match in matches.values()]
    words = {match["word"] for match in matches.values()}
    part = _PART_BY_ENDS.get((numbers[0], numbers[-1]))
    if part is None or not words <= set(_WORDS[part]) or numbers != list(range(numbers[0], numbers[-1] + 1)):
        return None
    if any(is_data(cell) for cell in row.cells[: min(matches)]):
        return None

    by_position = {position: str(number) for position, number in zip(matches, numbers, strict=True)}
    if part == "season":
        return Across(part, dict(list(by_position.items())[:12]), row.number)
    doubt = f"The columns {numbers[0]} to {numbers[-1]} were read as {part}s." if words == {""} else ""
    return Across(part, by_position, row.number, doubt)

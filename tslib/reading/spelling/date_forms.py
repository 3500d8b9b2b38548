"""Dates that pass for numbers, such as 201302, 1974.25 or 1630627200, and dates such as 2011-12.

One such cell can mean several things, so the form is chosen for a whole column.
"""

import re
from calendar import isleap
from collections.abc import Callable, Sequence
from datetime import datetime, timedelta
from functools import partial
from math import floor
from typing import NamedTuple

import numpy as np

from tslib.reading.cells import NEARLY_ALL, Cell, whole_number, whole_numbers, without_flag
from tslib.reading.spelling.dates import WrittenDate, week_date, written_date, written_year

# The years run from 1500 to 2199.
_YEAR = r"(?P<year>1[5-9]\d\d|2[01]\d\d)"
_MONTH = r"(?P<month>0[1-9]|1[0-2])"
_DAY = r"(?P<day>[0-3]\d)"
_TIME = r"(?P<hour>[01]\d|2[0-4])(?P<minute>[0-5]\d)?(?P<second>[0-5]\d)?"
_RUN_TOGETHER = re.compile(f"{_YEAR}{_MONTH}(?:{_DAY}(?:{_TIME})?)?")  # 201302, 20130228, 2013022823
_YEAR_POINT_MONTH = re.compile(f"{_YEAR}[.,]{_MONTH}{_DAY}?")  # 2013.02
_MONTH_POINT_YEAR = re.compile(rf"{_MONTH}\.(?P<year>\d{{4}})")  # 02.2013
_YEAR_POINT_QUARTER = re.compile(f"{_YEAR}[.,](?P<quarter>[1-4])")  # 2013.1
_YEAR_AND_WEEK = re.compile(rf"{_YEAR}[-/]?(?P<week>[0-5]\d)")  # 201840, 2018-40
YEAR_AND_NUMBER = re.compile(rf"{_YEAR}[-/–](?P<number>\d\d|\d{{4}})")  # 2020-14, 2019/20, 2019-2020
_DECIMAL_YEAR = re.compile(rf"{_YEAR}(?:[.,]\d+)?")  # 1974.25
_PLAIN_NUMBER = re.compile(r"\d+(?:[.,]\d+)?(?:[eE]\+?\d\d?)?", re.ASCII)

# A spreadsheet stores a date as a count of days. These counts run from 1927 to 2119.
_SPREADSHEET_DAY_ZERO = datetime(1899, 12, 30)
_SPREADSHEET_DAYS = range(10_000, 80_000)

# Unix counts seconds, or thousandths of them and so on. These counts run from 1973 to 2128.
_UNIX_EPOCH = datetime(1970, 1, 1)
_FEWEST_SECONDS = 1e8
_MOST_SECONDS = 5e9
_TICKS_PER_SECOND = (1, 10**3, 10**6, 10**9)

# The start of February may be written as .08, which falls just short of 1/12.
_ROUNDING_OF_A_PERIOD = 0.1


class DateForm(NamedTuple):
    """A way to read a cell as a date, and what the user is told of it."""

    read: Callable[[Cell], WrittenDate | None]
    remark: str = ""
    is_doubtful: bool = False


def column_form(cells: Sequence[Cell], are_numbers: bool) -> DateForm:
    """The form of a column of dates, from its first cells. Among numbers, a written date is still read."""
    if are_numbers and are_small_numbers(cells):
        return ANY_YEAR
    form = numeric_form(cells) if are_numbers else None
    if form is None:
        return written_form(cells)
    return form._replace(read=lambda cell: written_date(cell) or form.read(cell))


def written_form(cells: Sequence[Cell]) -> DateForm:
    """The form of written dates. Only its neighbours show whether 2011-12 is a month, a week or a split year."""
    pairs = {cell for cell in cells if YEAR_AND_NUMBER.fullmatch(str(cell))}
    if sum(_split_year(cell) is not None for cell in pairs) > max(1, len(pairs) / 2):
        return _SPLIT_YEARS
    months = [cell for cell in pairs if written_date(cell)]
    weeks = [cell for cell in pairs if _year_and_week(cell)]
    are_weeks = len(weeks) > len(months) + 1 and len(months) < NEARLY_ALL * len(weeks)
    return _WEEKS if are_weeks else _WRITTEN


def are_small_numbers(cells: Sequence[Cell]) -> bool:
    """Whether the cells are whole numbers that are too small to be anything but years, if they are dates."""
    numbers = whole_numbers(cells)
    return numbers is not None and bool(np.median(numbers) < _SPREADSHEET_DAYS.start)


def numeric_form(cells: Sequence[Cell]) -> DateForm | None:
    """The form that fits most of these numbers, if it fits more than half. In a tie, the earlier one wins."""
    cells = [cell for cell in cells if cell != ""]
    forms = [RUN_TOGETHER, _WEEKS, _WITH_A_POINT, _SPREADSHEET, UNIX_TIME]
    counts = [sum(form.read(cell) is not None for cell in cells) for form in forms]
    if counts[0] >= NEARLY_ALL * counts[1]:  # 201313 among months is a slip, and does not make them weeks
        counts[1] = 0
    if max(counts) > len(cells) / 2:
        return forms[counts.index(max(counts))]
    return _form_with_fractions(cells)


def _text(cell: Cell) -> str:
    """The cell's digits, without the .0 of a float."""
    if isinstance(cell, float):
        return f"{cell:.0f}" if cell.is_integer() else f"{cell:.12g}"
    return str(cell)


def _number(cell: Cell) -> float | None:
    text = _text(cell)
    return float(text.replace(",", ".")) if _PLAIN_NUMBER.fullmatch(text) else None


def _from_match(match: re.Match[str] | None) -> WrittenDate | None:
    """The date in a match of a year, a month, and perhaps a day and a time."""
    if match is None:
        return None
    parts = {name: int(digits) for name, digits in match.groupdict().items() if digits}
    if "day" not in parts:
        return WrittenDate(parts["year"], parts["month"], span="month")
    time = timedelta(hours=parts.get("hour", 0), minutes=parts.get("minute", 0), seconds=parts.get("second", 0))
    return WrittenDate(parts["year"], parts["month"], parts["day"], time)


def _written(cell: Cell) -> WrittenDate | None:
    """Among written dates, a number can only be a year, or a date that is run together."""
    return written_date(cell) or written_year(cell) or _run_together(cell)


def _any_year(cell: Cell) -> WrittenDate | None:
    year = whole_number(cell)
    return None if year is None else WrittenDate(year, span="year")


def _split_year(cell: Cell) -> WrittenDate | None:
    """A year that runs into the next, such as 2019/20, by the first of the two."""
    match = YEAR_AND_NUMBER.fullmatch(without_flag(str(cell)))
    if match is None:
        return None
    year = int(match["year"])
    return WrittenDate(year, span="year") if str(year + 1).endswith(match["number"]) else None


def _split_year_or_other(cell: Cell) -> WrittenDate | None:
    """Among split years, 2011-10 is a slip and not a month."""
    if YEAR_AND_NUMBER.fullmatch(without_flag(str(cell))):
        return _split_year(cell)
    return _written(cell)


def _run_together(cell: Cell) -> WrittenDate | None:
    return _from_match(_RUN_TOGETHER.fullmatch(_text(cell)))


def _year_and_week(cell: Cell) -> WrittenDate | None:
    match = _YEAR_AND_WEEK.fullmatch(_text(cell))
    return week_date(int(match["year"]), int(match["week"])) if match else None


def _with_a_point(cell: Cell) -> WrittenDate | None:
    text = _text(cell)
    if isinstance(cell, float) and round(cell, 2) == cell:
        text = f"{cell:.2f}"  # a workbook holds October, 2013.10, as 2013.1
    return _from_match(_YEAR_POINT_MONTH.fullmatch(text) or _MONTH_POINT_YEAR.fullmatch(text))


def _spreadsheet_days(cell: Cell) -> WrittenDate | None:
    days = _number(cell)
    if days is None or not _SPREADSHEET_DAYS.start <= days < _SPREADSHEET_DAYS.stop:
        return None
    return written_date(_SPREADSHEET_DAY_ZERO + timedelta(seconds=round(days * 86_400)))


def _unix_time(cell: Cell) -> WrittenDate | None:
    ticks = _number(cell)
    if ticks is None:
        return None
    for per_second in _TICKS_PER_SECOND:
        if _FEWEST_SECONDS <= ticks / per_second <= _MOST_SECONDS:
            return written_date(_UNIX_EPOCH + timedelta(seconds=ticks / per_second))
    return None


def _year_point_quarter(cell: Cell) -> WrittenDate | None:
    match = _YEAR_POINT_QUARTER.fullmatch(_text(cell))
    if match is None:
        return None
    return WrittenDate(int(match["year"]), 3 * int(match["quarter"]) - 2, span="quarter")


def _form_with_fractions(cells: Sequence[Cell]) -> DateForm | None:
    """Years with a fraction, as R's time() gives them, or with the number of a quarter after the point."""
    years = [_number(cell) or 0.0 for cell in cells if _DECIMAL_YEAR.fullmatch(_text(cell))]
    if len(set(years)) < 2 or len(years) <= NEARLY_ALL * len(cells) or all(year.is_integer() for year in years):
        return None
    if all(_year_point_quarter(cell) for cell in cells) and len({round(year % 1, 1) for year in years}) == 4:
        return DateForm(_year_point_quarter, "The digit after each year was read as a quarter.")

    steps = np.diff(np.unique(years))
    usual_step = steps[steps < 1.5 * np.median(steps)].mean()
    for per_year in (1, 2, 3, 4, 6, 12):
        if abs(usual_step * per_year - 1) < 0.07:
            remark = f"The dates are years with a fraction, and were read as {per_year} periods a year."
            return DateForm(partial(_period_of_year, per_year=per_year), remark)
    return DateForm(_day_of_year, "The dates are years with a fraction, and each was read as a day.", is_doubtful=True)


def _period_of_year(cell: Cell, per_year: int) -> WrittenDate | None:
    """The month or quarter in which a decimal year falls, whether it marks the start or the middle."""
    if not _DECIMAL_YEAR.fullmatch(_text(cell)):
        return None
    periods = floor((_number(cell) or 0.0) * per_year + _ROUNDING_OF_A_PERIOD)
    year, period = divmod(periods, per_year)
    return WrittenDate(year, 1 + period * 12 // per_year, span="year" if per_year == 1 else "month")


def _day_of_year(cell: Cell) -> WrittenDate | None:
    """The day in which a decimal year falls."""
    if not _DECIMAL_YEAR.fullmatch(_text(cell)):
        return None
    whole, fraction = divmod(_number(cell) or 0.0, 1)
    year = int(whole)
    days = floor(fraction * (366 if isleap(year) else 365) + 2 * _ROUNDING_OF_A_PERIOD)
    return written_date(datetime(year, 1, 1) + timedelta(days=days))


ANY_YEAR = DateForm(_any_year)
_WRITTEN = DateForm(_written)
_SPLIT_YEARS = DateForm(
    _split_year_or_other, "Each year runs into the next, as 2019/20 does, and is dated by the first."
)
RUN_TOGETHER = DateForm(_run_together)
UNIX_TIME = DateForm(_unix_time, "The dates count from 1970-01-01, as Unix does, and are in UTC.")
_WEEKS = DateForm(_year_and_week, "The last two digits of each date were read as a week.")
_WITH_A_POINT = DateForm(_with_a_point)
_SPREADSHEET = DateForm(
    _spreadsheet_days, "The dates are numbers, and were read as a spreadsheet's days since 1899-12-30.", True
)

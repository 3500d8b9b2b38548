"""The date of each value, as the file writes it in one column or in several."""

import re
from calendar import isleap
from collections.abc import Callable
from datetime import timedelta

import numpy as np
import pandas as pd

from tslib.basics.errors import InputError
from tslib.reading.cells import (
    DITTO_MARKS,
    SAMPLE_ROWS,
    Cell,
    as_text,
    carried_down,
    is_missing,
    plain,
    read_each,
    read_fields,
    whole_number,
    whole_numbers,
)
from tslib.reading.report import Report
from tslib.reading.spelling.date_forms import ANY_YEAR, column_form
from tslib.reading.spelling.dates import Season, WrittenDate, written_season, written_time
from tslib.reading.turn import Entries

_NO_DATE = WrittenDate(2000, span="no date")  # any year will do

# What a column of months holds in a row that sums up the year.
_WHOLE_YEAR = re.compile(r"m13|q0?5|total|year|ano|annual(?: average)?|anual|average|media")
_WEEK_NUMBER = re.compile(r"(?:w|wk|week|semana|sem|se|kw)?\.? ?(?P<week>\d\d?)(?:\.0)?")


def written_dates(entries: Entries, report: Report) -> pd.DataFrame:
    """The fields of a ``WrittenDate`` for each entry. The index has the row of the file in which the date stands."""
    cells = entries.cells
    across = entries.across
    if across is not None and across.part == "date":  # these were read when the table was found
        dates = pd.DataFrame(cells["date"].tolist(), np.full(len(cells), across.row_number))
    elif across is not None and across.part == "year":
        dates = pd.DataFrame(cells["year"].tolist(), cells.index)
    elif "year" in cells:
        dates = _years(cells["year"], report)
    else:
        has_smaller_parts = "hour" in cells or across is not None
        dates = _whole_dates(cells["date"], entries.has_numeric_dates, has_smaller_parts, report)

    if "season" in cells:
        dates = _in_seasons(dates, cells["season"], per_year=12)
    if "quarter" in cells:
        dates = _in_seasons(dates, cells["quarter"], per_year=4)
    if "week" in cells:
        dates = dates.assign(week=_numbers(cells["week"], 1, 53, "a week from 1 to 53", _week_number), span="week")
    if "day of year" in cells:
        dates = _on_days_of_the_year(dates, cells["day of year"])
    if "day" in cells:
        dates = dates.assign(day=_numbers(cells["day"], 1, 31, "a day"), span="day")
    if "hour" in cells:
        dates = dates.assign(time_of_day=_times(cells["hour"], report), span="day")
    if "minute" in cells:
        dates["time_of_day"] += pd.to_timedelta(_numbers(cells["minute"], 0, 59, "a minute"), unit="min")
    return dates


def _whole_dates(cells: pd.Series, are_numbers: bool, has_smaller_parts: bool, report: Report) -> pd.DataFrame:
    """Written dates, bare years, or dates that pass for numbers. Beside an hour, a day may be written only once."""
    form = column_form(cells.head(SAMPLE_ROWS).tolist(), are_numbers)
    is_left_out = read_each(cells, _is_left_out, bool)
    if has_smaller_parts:
        cells = carried_down(cells, is_left_out)
    dates = read_fields(cells, lambda cell: form.read(cell) or _NO_DATE)
    may_lack_date = is_left_out & (not has_smaller_parts)
    _refuse_first(cells, (dates["span"] == "no date") & ~may_lack_date, "a year" if form is ANY_YEAR else "a date")

    if form.is_doubtful:
        report.assume(form.remark)
    elif form.remark:
        report.note(form.remark)
    return dates


def _is_left_out(cell: Cell) -> bool:
    return cell in DITTO_MARKS or is_missing(cell)


def _years(cells: pd.Series, report: Report) -> pd.DataFrame:
    """The years, before their smaller parts are added. A year that is left out is that of the row above."""
    is_left_out = cells.isin(DITTO_MARKS)
    if is_left_out.any():
        cells = carried_down(cells, is_left_out)
        report.note(f"In {cells.index[is_left_out].nunique()} rows the year was carried down from above.")
    dates = read_fields(cells, lambda cell: ANY_YEAR.read(cell) or _NO_DATE)
    _refuse_first(cells, (dates["span"] == "no date") | (dates["year"] == 0), "a year")
    return dates.assign(has_short_year=dates["year"].between(1, 99))


def _in_seasons(dates: pd.DataFrame, cells: pd.Series, per_year: int) -> pd.DataFrame:
    """The years with their months or quarters. ``per_year`` says which of the two a bare number is."""
    seasons = read_fields(cells, lambda cell: _season_in_year_zero(cell, per_year))
    _refuse_first(cells, seasons["span"] == "no date", "a month or quarter")
    return dates.assign(year=dates["year"] + seasons["year"], month=seasons["month"], span=seasons["span"])


def _season_in_year_zero(cell: Cell, per_year: int) -> WrittenDate:
    """A month or a quarter, from its name or its number. A range of months may end in year one."""
    season = written_season(cell)
    if season is not None:
        return season.in_year(0)
    if _WHOLE_YEAR.fullmatch(plain(cell)):
        return WrittenDate(0, span="year")
    number = whole_number(cell) or 0
    return Season(number, per_year).in_year(0) if 1 <= number <= per_year else _NO_DATE


def _week_number(cell: Cell) -> int | None:
    match = _WEEK_NUMBER.fullmatch(plain(cell))
    return int(match["week"]) if match else None


def _on_days_of_the_year(dates: pd.DataFrame, cells: pd.Series) -> pd.DataFrame:
    """The years with the month and the day of a number from 1 to 366."""
    is_leap = read_each(dates["year"], isleap, bool)
    numbers = _numbers(cells, 1, 365 + is_leap, "a day of the year")
    like_years = np.where(is_leap, 2000, 2001)  # any year of that length will do
    days = pd.to_datetime((1000 * like_years + numbers).astype(str), format="%Y%j")
    return dates.assign(month=days.dt.month, day=days.dt.day, span="day")


def _times(cells: pd.Series, report: Report) -> pd.Series:
    """The times of day, which are written as such, or are bare hours, or are numbers such as 930 for 9:30."""
    numbers = whole_numbers(cells.head(SAMPLE_ROWS).tolist()) or [0]
    has_minutes = max(numbers) >= 100
    if max(numbers) == 24 and min(numbers) == 1:
        report.note("The hours run from 1 to 24, so each is dated by its end, and 24 is the next midnight.")
    times = pd.to_timedelta(read_each(cells, lambda cell: _time(cell, has_minutes)))
    _refuse_first(cells, times.isna(), "a time of day" if has_minutes else "an hour")
    return times


def _time(cell: Cell, has_minutes: bool) -> timedelta | None:
    number = whole_number(cell)
    if number is None:
        return written_time(cell)
    hours, minutes = divmod(number, 100) if has_minutes else (number, 0)
    is_on_the_clock = (0 <= hours < 24 and minutes < 60) or (hours, minutes) == (24, 0)
    return timedelta(hours=hours, minutes=minutes) if is_on_the_clock else None


def _numbers(
    cells: pd.Series,
    lowest: int,
    highest: int | pd.Series,
    expected: str,
    read: Callable[[Cell], int | None] = whole_number,
) -> pd.Series:
    """The whole numbers in a column, or a refusal that says what was ``expected``."""
    numbers = read_each(cells, read, float)
    _refuse_first(cells, ~numbers.between(lowest, highest), expected)
    return numbers.astype(int)


def _refuse_first(cells: pd.Series, is_wrong: pd.Series, expected: str) -> None:
    """Refuse the first cell that is wrong, if there is one."""
    if is_wrong.any():
        row, cell = next(iter(cells[is_wrong].items()))
        raise InputError(f"Row {row} holds {as_text(cell)!r:.50}, which is not {expected}. Correct it.")

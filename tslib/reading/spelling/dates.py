"""One date as people write it, in English, Portuguese or Spanish, or with a German or French month.

Every pattern here is matched against ``plain`` text, which is in lower case and has no accents.
"""

import re
from datetime import datetime, timedelta
from typing import Literal, NamedTuple, TypeAlias

from tslib.basics.calendars import written_dates
from tslib.reading.cells import Cell, plain, without_flag

_GERMAN_AND_FRENCH_MONTHS = (
    *("januar janvier janv", "februar fevrier fevr", "maerz mrz mars", "avril avr", "mai", "juni juin"),
    *("juli juillet juil", "aout", "septembre", "oktober okt octobre", "novembre", "dezember decembre"),
)
MONTHS = written_dates.MONTHS | {
    name: month for month, names in enumerate(_GERMAN_AND_FRENCH_MONTHS, start=1) for name in names.split()
}

# The stretch of time that a date stands for. "three months" is a range such as Feb-Apr, held as its last month.
Span: TypeAlias = Literal["day", "week", "month", "three months", "quarter", "half-year", "year", "no date"]

_LONGEST_DATE = 50  # characters; longer text is not worth matching

_QUARTER = r"""
    (?: (?:q|t|qtr|quarter|trim|trimestre) \.? [ ]? 0? (?P<quarter_last>[1-4])    # q1, t1, trim. 1
      | (?P<quarter_first>[1-4]) (?:[o°.]|st|nd|rd|th)? [ ]?                      # 1q, 1t, 1o trimestre
        (?:q|t|tri|trim|trimestre|qtr|quarter|quartal) \.?
    )
"""
_QUARTER_ALONE = re.compile(_QUARTER, re.VERBOSE)
_NUMBERED_MONTH = re.compile(r"m(?P<month>0?[1-9]|1[0-2])")  # m2, m02

# 2013-02-28, 2013/2/28, 2013.02.28
_YEAR_MONTH_DAY = re.compile(r"(?P<year>\d{4}) (?P<mark>[-/.]) (?P<month>\d\d?) (?P=mark) (?P<day>\d\d?)", re.VERBOSE)
# 2013-02, 2013/2, 2013m02, 2013:m2
_YEAR_MONTH = re.compile(r"(?P<year>\d{4}) (?: [-/] | [- :]?m ) (?P<month>\d\d?)", re.VERBOSE)
# 28/02/2013, 28.2.13, and also 02/28/2013, in which the two are swapped
_DAY_MONTH_YEAR = re.compile(
    r"(?P<day>\d\d?) (?P<mark>[-/.]) (?P<month>\d\d?) (?P=mark) (?P<year>\d{4}|\d\d)", re.VERBOSE
)
# 02/2013, 2-2013, 02/13
_MONTH_YEAR = re.compile(r"(?P<month>\d\d?) (?: [-/] (?P<year>\d{4}) | / (?P<short_year>\d\d) )", re.VERBOSE)
# 2013q1, 2013-t1, 2013 1o trimestre
_YEAR_QUARTER = re.compile(rf"(?P<year>\d{{4}}) [-/ :.]? {_QUARTER}", re.VERBOSE)
# q1 2013, 1t13, 1o trimestre de 2013
_QUARTER_YEAR = re.compile(rf"{_QUARTER} (?: [-/ ] | [ ]de[ ] )? (?P<year>\d{{4}}|\d\d)", re.VERBOSE)
# 2013-s1, 2013 h2
_YEAR_HALF = re.compile(r"(?P<year>\d{4}) [-/ ]? [sh] (?P<half>[12])", re.VERBOSE)
# 1o semestre de 2013
_HALF_YEAR = re.compile(r"(?P<half>[12]) [o°.]? [ ] semestre (?:[-/ ]|[ ]de[ ]) (?P<year>\d{4})", re.VERBOSE)
# 2013-w09, 2013w09
_YEAR_WEEK = re.compile(r"(?P<year>\d{4}) [- ]? w (?P<week>\d\d?)", re.VERBOSE)
# 2013, and as the name of a column also x2013, yr2013 or 2013 [yr2013]
_YEAR = re.compile(r"(?: x | y | yr )? (?P<year> 1[5-9]\d\d | 2[01]\d\d ) (?: \.0 | [ ] \[.*\] )?", re.VERBOSE)

# Cuts "28th of feb., 2013" into 28, th, of, feb and 2013.
_NUMBER_OR_WORD = re.compile(r"\d+|[^\d\s,./'-]+")
_FILLER_WORDS = ("de", "of", "st", "nd", "rd", "th")

# Climate tables name three months by their initials, under the year of the middle one. So NDJ ends in month 13.
_INITIALS = "djfmamjjasondj"
_WEEKDAY = re.compile(r"^(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?[.,]? ")
_END_OF_RANGE = re.compile(r"(?<=\d:\d\d) [-–] .*\d:\d\d$")  # of "28.02.2013 09:00 - 28.02.2013 10:00"
_HOUR_ALONE = re.compile(r"\d{4}-\d\d-\d\dt\d\d")  # 2013-02-28t09
_RANGE_WORDS = ("to", "a", "ate", "–")  # as in "jan to mar 2013"

_SECOND_AND_HALF_OF_DAY = r"(?: : (?P<second> \d\d (?:\.\d+)? ) )? [ ]? (?P<half_of_day> [ap]m )? [ ]?"

# 9:30, 21:30:15, 9 pm, 9h, 9h30, 0930 utc, and the start of 09:00 - 10:00
_TIME_ALONE = re.compile(
    rf"""
    (?P<hour>\d\d?)
    (?: [:h] (?P<minute>\d\d) | (?P<joined_minute>\d\d) (?=[ ]?(?:utc|gmt|z)) | h | (?=[ ]?[ap]m) )
    {_SECOND_AND_HALF_OF_DAY} (?: utc | gmt | z | [-–] [ ]? \d\d?:\d\d )?
    """,
    re.VERBOSE,
)

# The end of "2013-02-28 9:30 pm" or of "2013-02-28t21:30:15.5-03:00".
_TIME_OF_DAY = re.compile(
    rf"""
    [ t,]+ (?P<hour>\d\d?) : (?P<minute>\d\d)
    {_SECOND_AND_HALF_OF_DAY} (?P<zone> z | utc | gmt | [-+] \d\d (?: :? \d\d )? )? $
    """,
    re.VERBOSE,
)


class WrittenDate(NamedTuple):
    """A date as it is written. What one cell leaves open is settled later, by the whole column."""

    year: int
    month: int = 1
    day: int = 1
    time_of_day: timedelta = timedelta()
    may_be_swapped: bool = False  # 01/02/2013 is stored day first, but may be meant month first
    has_short_year: bool = False  # the year has two digits
    has_zone: bool = False
    offset: timedelta = timedelta()  # how far its zone is ahead of UTC
    span: Span = "day"
    week: int = 0  # the number of a week, whose first day depends on how the file counts them


class Season(NamedTuple):
    """A month or a quarter without its year. March is 3 of 12, and the third quarter is 3 of 4."""

    number: int
    per_year: int
    is_range: bool = False  # three months, such as Feb-Apr, of which ``number`` is the last

    @property
    def first_month(self) -> int:
        """The month with which the season begins."""
        months_in_season = 12 // self.per_year
        return (self.number - 1) * months_in_season + 1

    def in_year(self, year: int) -> WrittenDate:
        """The date of this season in a year."""
        if self.is_range:
            years_on, month = divmod(self.number - 1, 12)
            return WrittenDate(year + years_on, month + 1, span="three months")
        return WrittenDate(year, self.first_month, span="month" if self.per_year == 12 else "quarter")


def written_season(cell: Cell) -> Season | None:
    """The cell as a month or a quarter that is named without a year, such as "Feb", "M02" or "Q1", or None."""
    text = plain(cell).removesuffix(".")
    if match := _QUARTER_ALONE.fullmatch(text):
        return _quarter(match)
    if match := _NUMBERED_MONTH.fullmatch(text):
        return Season(int(match["month"]), 12)
    if text in MONTHS:
        return Season(MONTHS[text], 12)
    if len(text) == 3 and text in _INITIALS:
        return Season(_INITIALS.index(text) + 2, 12, is_range=True)
    last_month = _last_of_three_months(_NUMBER_OR_WORD.findall(text)) if len(text) <= _LONGEST_DATE else None
    if last_month is not None:
        return Season(last_month, 12, is_range=True)
    return None


def written_year(cell: Cell) -> WrittenDate | None:
    """The cell as a year from 1500 to 2199, or None. It is for a place where a date is expected."""
    match = _YEAR.fullmatch(without_flag(plain(cell)))
    return WrittenDate(int(match["year"]), span="year") if match else None


def written_time(cell: Cell) -> timedelta | None:
    """The cell as a time of day without a date, or None."""
    match = _TIME_ALONE.fullmatch(plain(cell))
    if match is None:
        return None
    return _time_of_day(match, minute=match["minute"] or match["joined_minute"] or "0")


def week_date(year: int, week: int) -> WrittenDate | None:
    """A numbered week, if there can be one. ``dates/periods.py`` finds its first day."""
    if 1 <= week <= 53 and datetime.min.year < year < datetime.max.year:
        return WrittenDate(year, span="week", week=week)
    return None


def written_date(cell: Cell) -> WrittenDate | None:
    """The cell as a date, or None. A bare number is not one: only its column can show that."""
    if isinstance(cell, datetime):
        midnight = cell.replace(hour=0, minute=0, second=0, microsecond=0)
        return WrittenDate(cell.year, cell.month, cell.day, time_of_day=cell - midnight)
    if not isinstance(cell, str) or len(cell) > _LONGEST_DATE:
        return None

    text = _WEEKDAY.sub("", without_flag(plain(cell)))
    text = _END_OF_RANGE.sub("", text)
    if _HOUR_ALONE.fullmatch(text):
        text += ":00"
    time = _TIME_OF_DAY.search(text) if ":" in text else None
    if time is None:
        return _calendar_date(text)
    date = _calendar_date(text[: time.start()])
    if date is None:
        return None
    return _at_time(date, time)


def _calendar_date(text: str) -> WrittenDate | None:
    """Text that has no time of day as a date, or None."""
    if match := _YEAR_MONTH_DAY.fullmatch(text):
        return _possible_date(match["year"], int(match["month"]), int(match["day"]))
    if match := _YEAR_MONTH.fullmatch(text):
        return _possible_date(match["year"], int(match["month"]), span="month")
    if match := _DAY_MONTH_YEAR.fullmatch(text):
        return _possible_date(match["year"], int(match["month"]), int(match["day"]), may_be_swapped=True)
    if match := _MONTH_YEAR.fullmatch(text):
        return _possible_date(match["year"] or match["short_year"], int(match["month"]), span="month")
    if match := _YEAR_QUARTER.fullmatch(text) or _QUARTER_YEAR.fullmatch(text):
        return _possible_date(match["year"], _quarter(match).first_month, span="quarter")
    if match := _YEAR_HALF.fullmatch(text) or _HALF_YEAR.fullmatch(text):
        return _possible_date(match["year"], 1 if match["half"] == "1" else 7, span="half-year")
    if match := _YEAR_WEEK.fullmatch(text):
        return week_date(int(match["year"]), int(match["week"]))
    return _date_with_month_name(text)


def _quarter(match: re.Match[str]) -> Season:
    """The quarter in a match of a pattern that includes ``_QUARTER``."""
    digit = match["quarter_last"] or match["quarter_first"]
    return Season(int(digit), 4)


def _possible_date(
    year: str, month: int, day: int = 1, may_be_swapped: bool = False, span: Span = "day"
) -> WrittenDate | None:
    """The date, if each part is in range. The year comes as text, since its number of digits matters."""
    highest_month = 31 if may_be_swapped else 12  # it may turn out to be the day
    if len(year) in (2, 4) and 1 <= month <= highest_month and 1 <= day <= 31:
        return WrittenDate(
            int(year), month, day, may_be_swapped=may_be_swapped, has_short_year=len(year) == 2, span=span
        )
    return None


def _date_with_month_name(text: str) -> WrittenDate | None:
    """A date such as "feb 2013", "fev/13", "28 de fevereiro de 2013" or "2013 feb 28", or None."""
    parts = [part for part in _NUMBER_OR_WORD.findall(text) if part not in _FILLER_WORDS]
    words = [part for part in parts if not part.isdecimal()]
    numbers = [part for part in parts if part.isdecimal()]
    if len(words) > 1:
        return _range_of_months(words, numbers)
    if len(words) != 1 or words[0] not in MONTHS or len(numbers) not in (1, 2):
        return None

    month = MONTHS[words[0]]
    if len(numbers) == 1:
        return _possible_date(numbers[0], month, span="month")
    if len(numbers[0]) == 4:
        year, day = numbers
    else:
        day, year = numbers
    return _possible_date(year, month, int(day))


def _range_of_months(words: list[str], years: list[str]) -> WrittenDate | None:
    """A date such as "nov-dez-jan 2018" or "nov 2017 to jan 2018", or None. The year is that of the last month."""
    last_month = _last_of_three_months(words)
    if last_month is None or len(years) not in (1, 2) or len(years[0]) != len(years[-1]):
        return None
    return _possible_date(years[-1], last_month, span="three months")


def _last_of_three_months(words: list[str]) -> int | None:
    """The last month, if the words name three months in a row, or the first and the last of three."""
    names = [name for word in words for name in word.split("–") if name and name not in _RANGE_WORDS]
    if len(names) not in (2, 3) or any(name not in MONTHS for name in names):
        return None
    first = MONTHS[names[0]]
    last = MONTHS[names[-1]]
    return last if (last - first) % 12 == 2 else None


def _at_time(date: WrittenDate, time: re.Match[str]) -> WrittenDate | None:
    """The date with the time that ``_TIME_OF_DAY`` matched, or None if no clock shows that time."""
    time_of_day = _time_of_day(time, time["minute"])
    if time_of_day is None:
        return None
    if time["zone"]:
        date = date._replace(has_zone=True, offset=_offset_from_utc(time["zone"]))
    return date._replace(time_of_day=time_of_day)


def _time_of_day(time: re.Match[str], minute: str) -> timedelta | None:
    """The time since midnight, or None if no clock shows it."""
    hour = int(time["hour"])
    second = float(time["second"]) if time["second"] else 0.0
    if hour > 24 or int(minute) > 59:
        return None

    # 12 am is midnight, and 12 pm is noon.
    if time["half_of_day"] == "am":
        hour = hour % 12
    elif time["half_of_day"] == "pm":
        hour = hour % 12 + 12
    return timedelta(hours=hour, minutes=int(minute), seconds=second)


def _offset_from_utc(zone: str) -> timedelta:
    """How far a zone such as "z", "+0100" or "-03:00" is ahead of UTC."""
    if zone in ("z", "utc", "gmt"):
        return timedelta()
    minutes = zone[3:].lstrip(":") or "0"
    offset = timedelta(hours=int(zone[1:3]), minutes=int(minutes))
    return -offset if zone.startswith("-") else offset

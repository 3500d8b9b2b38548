"""Which columns of a table hold its dates.

A column of written dates is plain to see. The work is in telling years, months and numbers like 201302 from values.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime
from typing import Literal, TypeAlias

import numpy as np

from tslib.basics.errors import InputError
from tslib.reading.cells import NEARLY_ALL, Cell, plain, whole_number, whole_numbers
from tslib.reading.spelling.date_forms import RUN_TOGETHER, UNIX_TIME, are_small_numbers, column_form, numeric_form
from tslib.reading.spelling.dates import WrittenDate, written_time
from tslib.reading.table import Across, Part, Table

# One column by its name or position; several, from the largest part of the date to the smallest; or False for none.
DateArgument: TypeAlias = str | int | Sequence[str | int] | Literal[False]

# The position of each part of the date.
DateColumns: TypeAlias = dict[Part, int]

# The names of columns in English, Portuguese, Spanish, German and French, in lower case and without accents.
_YEAR_NAMES = ("year", "ano", "yr", "anio", "yyyy", "jahr", "annee")
_MONTH_NAMES = ("month", "mes", "mo", "mon", "mm", "monat", "mois")
_QUARTER_NAMES = ("quarter", "trimestre", "qtr", "q", "quartal")
_WEEK_NAMES = ("week", "semana", "wk", "epiweek", "weekofyear", "woche", "kw", "semaine")
_DAY_NAMES = ("day", "dia", "dd", "dy", "tag", "jour")
_DAY_OF_YEAR_NAMES = ("doy", "yday", "dayofyear")
_HOUR_NAMES = ("hour", "hora", "hr", "hh", "he", "time", "horario", "stunde", "heure")
_MINUTE_NAMES = ("minute", "minuto")
_PART_NAMES = (*_YEAR_NAMES, *_WEEK_NAMES, *_DAY_OF_YEAR_NAMES, "month", "mes", "quarter", "day", "dia", "hour", "hora")
_DATE_WORDS = (
    *("date", "data", "fecha", "datum", "time", "tempo", "period", "periodo", "datetime", "timestamp", "unix", "epoch"),
    *("year", "ano", "month", "mes", "day", "dia", "week", "semana", "epiweek"),
)
# Words that may stand beside a part's name, as in "ISO week", "Hora UTC" or "Hour Ending".
_QUALIFIERS = {"iso", "mmwr", "epi", "epidemiologica", "calendar", "fiscal", "ref", "referencia", "number", "no", "num"}
_QUALIFIERS |= {"utc", "gmt", "local", "lst", "ending", "beginning", "end", "start", "medicao", "of", "de", "do", "da"}
# A date under such a name says when the figures were published, and not what they are about.
_STAMP_WORDS = ("update", "updated", "release", "released", "published", "revised", "extracted", "atualizacao")

# Numbers without a telling name pass for years only in this range.
_EARLIEST_YEAR = 1000
_LATEST_YEAR = 2200


def date_columns(table: Table, date: DateArgument | None, value_column: int | None) -> DateColumns:
    """The columns that the argument ``date`` stands for. If it is None, those that the table shows."""
    if date is None:
        return _find_date_columns(table, value_column)
    if date is False:
        return {}

    names = date if isinstance(date, list | tuple) else [date]
    positions = [table.find(name, "date") for name in names]
    if len(set(positions)) < len(positions) or value_column in positions:
        raise InputError("A column is named twice in date and column. Give each one job.")
    if not positions:
        return {}
    parts = _parts_in_order(table, positions)
    if len(positions) > len(parts):
        raise InputError(
            f"date has {len(positions)} columns, and the most that can be used here are {len(parts)}: the "
            f"{', '.join(parts)}. Leave out {table.choices(positions[len(parts) :])}."
        )
    columns = dict(zip(parts, positions, strict=False))
    if "hour" in columns and not _may_be_times(table.sample(columns["hour"])):
        raise InputError(
            f"In date, {table.key(columns['hour'])!r} stands for the hour, but what it holds is not an hour. "
            "Leave it out."
        )
    return columns


def columns_beside(table: Table, across: Across, date: DateArgument | None) -> DateColumns:
    """The columns that complete the part of the date that runs across: the day of an hour, the year of a month."""
    first = min(across.by_position)
    needed = {"hour": "day", "day": "month"}.get(across.part, "year")
    if needed == "year" and date is None:
        before = [i for i in table.columns_of("number") if i < first]
        named = [i for i in before if _is_named(table, i, _YEAR_NAMES) or table.words(i)[:1] in (["ano"], ["year"])]
        candidates = named or [i for i in before if _holds_small_numbers(table, i)]
        return {"date": candidates[-1]} if candidates else {}

    columns = date_columns(replace(table, kinds=[*table.kinds[:first], "number"]), date, first)
    return columns if columns and _span(table, columns) == needed else {}


def _span(table: Table, columns: DateColumns) -> str:
    """The stretch of time that each row stands for."""
    smallest = list(columns)[-1]
    if smallest != "date":
        return {"season": "month", "day of year": "day"}.get(smallest, smallest)
    cells = table.sample(columns["date"])
    form = column_form(cells, are_numbers=table.kinds[columns["date"]] == "number")
    return next((date.span for date in map(form.read, cells) if date), "no date")


def _is_named(table: Table, position: int, names: Sequence[str]) -> bool:
    """Whether a column has one of these names, perhaps with a word such as "ISO" or "UTC" beside it."""
    name = " ".join(table.words(position)).replace(" of year", "ofyear")
    words = set(name.split()) - _QUALIFIERS
    return bool(words) and words <= set(names)


def is_part_of_a_date(table: Table, position: int) -> bool:
    """Whether a column of numbers tells the time, and so is no series, even if the dates come from another."""
    if _is_named(table, position, _PART_NAMES) and whole_numbers(table.sample(position)):
        return True
    return _holds_numeric_dates(table, position)


def _holds_small_numbers(table: Table, position: int) -> bool:
    """Whether a column holds whole numbers that are too small to be anything but years, if they are dates."""
    return table.kinds[position] == "number" and are_small_numbers(table.sample(position))


def _parts_in_order(table: Table, positions: list[int]) -> list[Part]:
    """The parts that a list of columns may give, to judge from its first two."""
    if len(positions) == 1 or not _holds_small_numbers(table, positions[0]):
        return ["date", "hour", "minute"]
    second = positions[1]
    numbers = whole_numbers(table.sample(second)) or [0]
    is_named_as_season = _is_named(table, second, _MONTH_NAMES + _QUARTER_NAMES)
    if _is_named(table, second, _DAY_OF_YEAR_NAMES) or (max(numbers) > 53 and not is_named_as_season):
        return ["year", "day of year", "hour", "minute"]
    if _is_named(table, second, _WEEK_NAMES) or (max(numbers) > 13 and not is_named_as_season):
        return ["year", "week"]
    return ["year", _season_or_quarter(table, second), "day", "hour", "minute"]


def _season_or_quarter(table: Table, position: int) -> Part:
    """Whether bare numbers in this column count quarters."""
    if _is_named(table, position, _QUARTER_NAMES):
        return "quarter"
    numbers = {whole_number(cell) for cell in table.cells[position].unique()}
    return "quarter" if numbers == {1, 2, 3, 4} and not _is_named(table, position, _MONTH_NAMES) else "season"


def _find_date_columns(table: Table, value_column: int | None) -> DateColumns:
    """Written dates come first, then a year with its other parts, and then numbers like 201302.

    ``value_column`` is the one that the user chose, if any. Its numbers are not taken for dates.
    """
    written = table.columns_of("date")
    counts = {position: table.cells[position].nunique() for position in written}
    running = [i for i in written if counts[i] > 1 and not set(table.words(i)) & set(_STAMP_WORDS)]

    found: DateColumns = {}
    if not running and len(table.cells) > len(written[:1]):
        found = _dates_among_numbers(table, value_column)
    if written and not found:
        candidates = running or written
        most = max(counts[i] for i in candidates)
        found = {"date": next(i for i in candidates if counts[i] > most / 2)}
    return _with_time_of_day(table, found, value_column)


def _dates_among_numbers(table: Table, value_column: int | None) -> DateColumns:
    numeric = [position for position in table.columns_of("number") if position != value_column]
    if value_column is None and len(numeric) < 2:  # the only numbers must be the values, unless they are called years
        is_year = bool(numeric) and len(table.kinds) > 1 and _is_named(table, numeric[0], _YEAR_NAMES)
        if not is_year:
            return {}

    named = [position for position in numeric if _is_named_as_dates(table, position)]
    for year in _candidates_for_year(table, numeric, named, value_column):
        if _holds_years(table, year):
            parts = _parts_beside_year(table, year, value_column)
            if len(parts) > 1:
                return parts
            # A column such as 201302 says more than the year beside it.
            return {"date": next((i for i in named if _holds_numeric_dates(table, i)), year)}

    for position in numeric[:1] + named + numeric[1:2]:
        may_be_the_values = value_column is None and position == numeric[-1] and position not in named
        if not may_be_the_values and _holds_numeric_dates(table, position):
            return {"date": position}
    return {}


def _candidates_for_year(table: Table, numeric: list[int], named: list[int], value_column: int | None) -> list[int]:
    """The columns that are named as years, then the first two columns of numbers, then those named as dates."""
    years = [position for position in numeric if _is_named(table, position, _YEAR_NAMES)]
    last_holds_the_values = value_column is None and "season" not in table.kinds
    others = numeric[:-1] if last_holds_the_values else numeric
    return years + others[:2] + named


def _parts_beside_year(table: Table, year: int, value_column: int | None) -> DateColumns:
    """The year, with its month or quarter and perhaps its day, or else with its week or its day of the year."""
    others = [i for i in range(len(table.kinds)) if i not in (year, value_column)]

    def column_named(names: Sequence[str]) -> int | None:
        return next((i for i in others if _is_named(table, i, names) and table.kinds[i] != "empty"), None)

    further = [i for i in others if table.kinds[i] == "season" or _is_named(table, i, ("month", "mes", "quarter"))]
    beside = [i for i in (year + 1, year - 1) if i in others]
    seasons = [i for i in beside + further if _holds_seasons(table, i, year)]
    season = max(seasons, key=lambda i: min(len(set(table.sample(i))), 5), default=None)  # months before quarters
    day = column_named(_DAY_NAMES)
    week = column_named(_WEEK_NAMES)
    day_of_year = column_named(_DAY_OF_YEAR_NAMES)

    if season is not None and day is None and _holds_days(table, season + 1, season, value_column):
        day = season + 1
    if season is not None and day is not None and table.kinds[day] == "number":
        return {"year": year, "season": season, "day": day}
    if day_of_year is not None:
        return {"year": year, "day of year": day_of_year}
    if week is not None and (season is None or _repeats(table, [year, season])):
        return {"year": year, "week": week}
    if season is not None:
        return {"year": year, _season_or_quarter(table, season): season}
    return {"year": year}


def _with_time_of_day(table: Table, found: DateColumns, value_column: int | None) -> DateColumns:
    """The columns, with those of the hour and the minute if a day has several rows."""
    if not found.keys() & {"date", "day", "day of year"}:
        return found
    others = [i for i in range(len(table.kinds)) if i != value_column and i not in found.values()]
    hours = [i for i in others if _holds_times(table, i)]
    if not hours or not _repeats(table, list(found.values())):
        return found

    found = {**found, "hour": hours[0]}
    minutes = [i for i in others if _is_named(table, i, _MINUTE_NAMES)]
    if minutes:
        found["minute"] = minutes[0]
    return found


def _repeats(table: Table, positions: list[int]) -> bool:
    """Whether many rows agree with another in all these columns."""
    is_first = ~table.cells.duplicated(positions)
    return bool(is_first.mean() < NEARLY_ALL)


def _moves_steadily(values: Sequence[float], largest_step: float) -> bool:
    """Whether nearly all steps go the same way, up or down, by no more than ``largest_step``."""
    steps = np.diff(values)
    if len(steps) == 0:
        return False
    share_up = np.mean((steps >= 0) & (steps <= largest_step))
    share_down = np.mean((steps <= 0) & (steps >= -largest_step))
    return bool(share_up >= NEARLY_ALL or share_down >= NEARLY_ALL)


def _is_named_as_dates(table: Table, position: int) -> bool:
    names_below = [plain(row.cell(position)) for row in table.other_headers[1:]]  # as "Date" under "Price"
    return any(word in _DATE_WORDS for word in table.words(position) + names_below)


def _holds_years(table: Table, position: int) -> bool:
    """Whether a column is named as years, or looks like them. The first column needs less evidence than others."""
    values = whole_numbers(table.sample(position))
    if values is None:
        return False
    if _is_named(table, position, _YEAR_NAMES):
        return True
    if not _EARLIEST_YEAR <= np.median(values) <= _LATEST_YEAR:
        return False
    if _is_named(table, position, _DATE_WORDS) and not _is_named(table, position, _HOUR_NAMES):
        return True

    goes_year_by_year = _moves_steadily(values, largest_step=1)
    if position > 0:
        return goes_year_by_year and table.cells[position].nunique() > 1
    is_evenly_spaced = len(values) > 2 and len(set(np.diff(values))) == 1  # such as a census every ten years
    return goes_year_by_year or is_evenly_spaced or len(values) == 1


def _holds_seasons(table: Table, position: int, year: int) -> bool:
    """Whether a column holds the months or quarters that go with the column ``year``."""
    if table.kinds[position] == "season":
        return True
    if (
        _is_named(table, position, _MONTH_NAMES + _QUARTER_NAMES) and table.plain_name(position) != "mm"
    ):  # or millimetres
        return table.kinds[position] != "empty"

    values = whole_numbers(table.sample(position))
    if values is None or min(values) < 1 or max(values) > 12 or _is_named(table, position, _WEEK_NAMES):
        return False
    # Quarters fall back at every fourth step, which is too often to count as steady.
    runs_through_the_year = _moves_steadily(values, largest_step=1) or max(values) == 4
    years = table.sample(year)
    years_repeat = len(set(years)) < len(years) / 2
    leaves_a_column_of_values = table.kinds.count("number") > 2
    return runs_through_the_year and years_repeat and leaves_a_column_of_values


def _holds_days(table: Table, position: int, month: int, value_column: int | None) -> bool:
    """Whether a column that has no name of its own counts the days of the column ``month``."""
    has_another_name = bool(table.name(position)) and "day" not in table.words(position)
    if position == value_column or position >= len(table.kinds) - 1 or has_another_name:
        return False
    days = whole_numbers(table.sample(position))
    months = whole_numbers(table.sample(month))
    if days is None or months is None or len(days) != len(months) or min(days) < 1 or max(days) > 31:
        return False
    steps_in_a_month = np.diff(days)[np.diff(months) == 0]
    return len(steps_in_a_month) > len(days) / 2 and bool((steps_in_a_month > 0).all() or (steps_in_a_month < 0).all())


def _holds_times(table: Table, position: int) -> bool:
    """Whether a column holds times of day that vary. Bare numbers need a name such as "hour"."""
    if table.kinds[position] == "number" and not _is_named(table, position, _HOUR_NAMES):
        return False
    return _may_be_times(table.sample(position)) and table.cells[position].nunique() > 1


def _may_be_times(cells: list[Cell]) -> bool:
    times = [cell for cell in cells if written_time(cell) is not None or whole_number(cell) is not None]
    return len(times) > NEARLY_ALL * len(cells)


def _holds_numeric_dates(table: Table, position: int) -> bool:
    """Whether a column holds numbers like 201302. Under a name such as "date", more forms and longer steps pass."""
    cells = table.sample(position)
    form = numeric_form(cells)
    if form is None:
        return False
    dates = [date for date in map(form.read, cells) if date is not None]
    if len(dates) <= NEARLY_ALL * len(cells):
        return False

    months = [12 * date.year + date.month for date in dates]
    if _is_named_as_dates(table, position):
        return _moves_steadily(months, largest_step=12)
    if form is RUN_TOGETHER:
        return _moves_steadily(months, largest_step=3)
    if form is UNIX_TIME:
        return _keep_a_beat(dates)
    is_monthly = dates[0].span == "month" and len(set(months)) > 5
    return is_monthly and len(set(np.diff(months))) == 1


def _keep_a_beat(dates: list[WrittenDate]) -> bool:
    """Whether most steps are the same whole number of minutes, as those of a large quantity would not be."""
    moments = [datetime(date.year, date.month, date.day) + date.time_of_day for date in dates]
    steps = np.diff(np.array(moments, dtype="datetime64[ms]")).astype(int)
    if len(steps) < 2:
        return False
    step, count = Counter(steps.tolist()).most_common(1)[0]
    return step != 0 and step % 60_000 == 0 and count > len(steps) / 2

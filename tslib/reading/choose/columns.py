"""The job of each column: which hold the parts of the date, and which hold the values."""

from itertools import pairwise
from typing import NamedTuple

import pandas as pd

from tslib.basics.errors import InputError
from tslib.reading.cells import (
    DITTO_MARKS,
    NEARLY_ALL,
    carried_down,
    is_missing,
    read_each,
    whole_number,
    whole_numbers,
)
from tslib.reading.choose.date_columns import DateArgument, DateColumns, columns_beside, date_columns, is_part_of_a_date
from tslib.reading.choose.where import Where, matching, refuse_several_series
from tslib.reading.report import Report, rows_named
from tslib.reading.table import Across, Table

# What a column may be called that only counts the rows. pandas calls its own saved index "Unnamed: 0".
_ROW_NUMBER_NAMES = ("", "t", "n", "no", "obs", "index", "id", "row", "rownames", "unnamed: 0")
_TIME_STEP_NAMES = ("time", "period", "day", "week", "month", "tempo", "periodo", "dia", "semana", "mes")
_ID_WORDS = {"id", "code", "cod", "codigo", "fips", "flag", "status"}


class Columns(NamedTuple):
    """The columns of one series. Its values are in one column, or in all those that the date runs ``across``."""

    dates: DateColumns
    values: list[int]
    across: Across | None = None
    others: tuple[int, ...] = ()  # the other columns of figures: other series, or the totals of this one


def choose_columns(
    table: Table, column: str | int | None, date: DateArgument | None, where: Where, report: Report
) -> Columns:
    """The columns that ``column`` and ``date`` name, or else those that the table shows."""
    across = table.across
    if across is not None and table.lines:  # ``column`` has chosen the rows. Under years, each begins with its month.
        return Columns({"season": 0} if across.part == "year" else {}, list(across.by_position), across)
    if across is not None and column is None and date is not False:
        dates = columns_beside(table, across, date)
        if dates:
            return _along_rows(table, across, dates, where, report)
        if across.part == "season" and date is None:
            raise InputError(
                "The table has a column for each month or quarter. Put the year in the column before them."
            )

    value_column = None if column is None else _named_column(table, column, where)
    dates = date_columns(table, date, value_column)
    _refuse_repeated_dates(table, dates, [] if value_column is None else [value_column], where)

    numeric = [i for i in table.columns_of("number") if i not in dates.values()]
    series_columns = _columns_of_series(table, numeric)
    if value_column is None:
        value_column = _only_column(table, series_columns, numeric, list(dates.values()), report)
    if not dates:
        _report_no_dates(table, value_column, date, report)
    return Columns(dates, [value_column], others=tuple(i for i in series_columns if i != value_column))


def _along_rows(table: Table, across: Across, dates: DateColumns, where: Where, report: Report) -> Columns:
    """The columns of a table whose header has the smallest part of the date, and whose rows have the rest."""
    values = list(across.by_position)
    _refuse_repeated_dates(table, dates, values, where)

    if across.doubt:
        report.assume(f"{across.doubt} If they are separate series, choose one, as in column={table.key(values[0])!r}.")
    unused = [i for i in table.columns_of("number") if i not in dates.values() and i not in values]
    if unused:
        report.note(f"The table was read by rows, without the columns {table.choices(unused)}.")
    return Columns(dates, values, across, tuple(unused))


def _refuse_repeated_dates(table: Table, dates: DateColumns, values: list[int], where: Where) -> None:
    """Ask for ``where`` if several series stand under each other."""
    if not dates:
        return
    cells = {part: table.cells[position] for part, position in dates.items()}
    if len(dates) > 1:  # the largest part may be written only where it changes
        largest = next(iter(dates))
        cells[largest] = carried_down(cells[largest], cells[largest].isin(DITTO_MARKS))
    refuse_several_series(table, pd.DataFrame(cells), [*dates.values(), *values], where)


def _named_column(table: Table, column: str | int, where: Where) -> int:
    """The column that the user named. If the name is that of a group of rows, the error says so."""
    if isinstance(column, str) and not table.matches(column):
        for position in table.columns_of("text"):
            if matching(set(table.labels(position)), column):
                example = {**where, table.key(position): column}
                raise InputError(f"{column!r} names some rows, and not a column. Instead, give where={example!r}.")
    return table.find(column, "column")


def _columns_of_series(table: Table, numeric: list[int]) -> list[int]:
    """The columns of numbers that a person might want: not counters, codes, dates or constants, if others are left."""
    columns = numeric
    for is_unwanted in (_counts_the_rows, _is_empty, _holds_codes, is_part_of_a_date, _is_constant):
        if len(columns) > 1:
            columns = [i for i in columns if not is_unwanted(table, i)] or columns[-1:]
    return columns


def _only_column(table: Table, columns: list[int], numeric: list[int], dates: list[int], report: Report) -> int:
    """The one column that can hold the values. If there are several, the user must choose."""
    if len(columns) > 1:
        raise table.ask_for_column(f"The file has {len(columns)} columns of numbers", columns)
    if columns:
        unused = [i for i in numeric if i not in columns]
        if unused:
            report.note(
                f"As counters, codes, dates or constants, these columns were left out: {table.choices(unused)}."
            )
        return columns[0]

    # With no numbers, the last other column is read, so that the error names its first cell.
    others = [i for i in range(len(table.kinds)) if i not in dates]
    if not others:
        raise InputError("The file holds dates and no values. Check that its columns are separated, or give separator.")
    filled = [i for i in others if table.kinds[i] != "empty"]
    return (filled or others)[-1]


def _counts_the_rows(table: Table, position: int) -> bool:
    """Whether a column is named as a counter, and goes up by one. It may skip a number, or start again."""
    name = table.plain_name(position)
    if name not in _ROW_NUMBER_NAMES + _TIME_STEP_NAMES:
        return False
    if table.header is None and position != table.columns_of("number")[0]:
        return False
    counts = whole_numbers(table.sample(position))
    if counts is None:
        return False
    steps = [later - earlier for earlier, later in pairwise(counts)]
    if name in _TIME_STEP_NAMES and all(step > 0 for step in steps):
        return True
    return steps.count(1) >= NEARLY_ALL * len(steps)


def _is_empty(table: Table, position: int) -> bool:
    return all(map(is_missing, table.cells[position]))


def _holds_codes(table: Table, position: int) -> bool:
    return not _ID_WORDS.isdisjoint(table.words(position)) and whole_numbers(table.sample(position)) is not None


def _is_constant(table: Table, position: int) -> bool:
    return len(table.cells) > 2 and table.cells[position].nunique() == 1


def _report_no_dates(table: Table, value_column: int, date: DateArgument | None, report: Report) -> None:
    """Say what follows from having no dates: an empty row may hide a gap, and a column of text may hide the dates."""
    is_double_spaced = len(table.empty_rows) == len(table.cells) - 1
    if table.empty_rows and not is_double_spaced:
        report.assume(
            f"Nothing is in {rows_named(table.empty_rows)}, which was skipped. If a value is missing there, write NA."
        )
    _report_skipped_counts(table, value_column, report)

    message = "The values are numbered from 0 in the file's order"
    unread = [i for i in table.columns_of("text", "season") if i != value_column]
    if unread:
        noun = "columns" if len(unread) > 1 else "column"
        message += f", since no dates were recognised in the {noun} {table.choices(unread)}"
    if unread and date is None:
        report.assume(f"{message}.")
    else:
        report.note(f"{message}.")


def _report_skipped_counts(table: Table, value_column: int, report: Report) -> None:
    """Point out where a counter jumps, since a row may be missing there, or another series may start."""
    for position in table.columns_of("number")[:1]:
        if position == value_column or not _counts_the_rows(table, position):
            return
        steps = read_each(table.cells[position], whole_number, float).diff()
        jumps = steps.index[steps > steps[steps > 0].min()].tolist()
        restarts = steps.index[steps < 0].tolist()
        if restarts and table.columns_of("text"):
            report.assume(
                f"The counter in the column {table.key(position)!r} starts again at {rows_named(restarts)}. If another "
                "series starts there, choose one with where={column: value}."
            )
        if jumps:
            report.assume(
                f"The counter in the column {table.key(position)!r} jumps at {rows_named(jumps)}, but the values were "
                "taken as consecutive. If one is missing there, add its row, with NA for the value."
            )

"""A series from a file."""

import warnings
from collections.abc import Hashable, Mapping
from typing import get_args

import pandas as pd

from tslib.basics.arguments import as_flag, one_of
from tslib.basics.errors import InputError, ReadWarning
from tslib.reading.assemble import assemble_series
from tslib.reading.choose import choose_rows
from tslib.reading.choose.columns import choose_columns
from tslib.reading.choose.date_columns import DateArgument
from tslib.reading.choose.where import Where
from tslib.reading.dates import put_dates_together
from tslib.reading.find import find_table
from tslib.reading.load import load_rows
from tslib.reading.load.source import Source
from tslib.reading.numbers import read_numbers
from tslib.reading.numbers.codes import MarksArgument, as_marks, refuse_unused
from tslib.reading.report import Report
from tslib.reading.spelling.numbers import DecimalMark
from tslib.reading.turn import turn_table


def read_series(
    source: Source,
    column: str | int | None = None,
    *,
    where: Where | None = None,
    date: DateArgument | None = None,
    missing: MarksArgument | None = None,
    zero: MarksArgument | None = None,
    sheet: str | int | None = None,
    decimal: DecimalMark | None = None,
    day_first: bool | None = None,
    separator: str | None = None,
    encoding: str | None = None,
) -> pd.Series:
    """Read one series from a CSV, TSV, plain text, .xlsx or .xls file.

    The layout is worked out from the contents. Where they allow two readings, the error names the argument that
    settles it. ``series.attrs["notes"]`` lists what was done, and whatever was assumed raises a :class:`ReadWarning`.

    See the study your-own-series, "1. Read the file".

    Parameters
    ----------
    source : str, path or open file
        The file. An open file may give text or bytes.
    column : str or int, optional
        The column of values, by its name or by its position from 0. It is needed if several columns hold numbers.
        Where the dates run across the table, it names a row instead: by any of its labels, or by its position from 0
        among the rows of values. A column for each month, week, day or hour is read along the rows, unless one is
        named.
    where : dict, optional
        The rows of one series, if several stand under each other, as in ``{"Entity": "Brazil"}``. Each key is a
        column, by its name or position, and each value is the label that a row must have there.
    date : str, int, list or False, optional
        The column of dates, by its name or position; or False, to number the values from 0. A date in parts is a list
        of columns, from the largest part down: year, month, day, hour and minute; year and week; or date and hour.
    missing : list, optional
        Further marks or numbers that stand for a missing value, as in ``["x", -99.99]``. Without it, a code such as
        -99.99 that lies far from the other values is read as missing, with a warning. An empty list keeps it.
    zero : list, optional
        Marks that stand for zero, as in ``["-"]``.
    sheet : str or int, optional
        The sheet of a workbook, by its name or by its position from 0. It is needed if several sheets hold numbers.
    decimal : {".", ","}, optional
        The decimal mark.
    day_first : bool, optional
        Whether 01/02/2013 is in February.
    separator : str, optional
        The one character that separates the cells of a text file.
    encoding : str, optional
        The encoding of a text file, such as ``"cp1252"``.

    Returns
    -------
    pandas.Series
        The values, oldest first. A month or a quarter is dated by its first day, and bare years stay whole numbers.

    Examples
    --------
    >>> from io import StringIO
    >>> z = ts.read_series(StringIO("Vendas\\nmês;R$\\njan/2013;1.234,5\\nfev/2013;...\\nmar/2013;980"))
    >>> z.tolist(), f"{z.index[-1]:%Y-%m}"
    ([1234.5, nan, 980.0], '2013-03')

    >>> text = "Country,2021,2022,2023\\nBrazil,4.8,3.0 p,:\\nChile,11.3,2.1,0.2"
    >>> ts.read_series(StringIO(text), "Brazil").to_dict()
    {2021: 4.8, 2022: 3.0}
    """
    _check_options(where, decimal, day_first, separator)
    missing_marks = as_marks(missing, "missing")
    zero_marks = as_marks(zero, "zero")
    report = Report()

    rows, habit = load_rows(source, sheet, separator, encoding, decimal, report)
    refuse_unused(missing_marks, rows)
    refuse_unused(zero_marks, rows)
    table = find_table(rows, column, date, report)
    table = choose_rows(table, column, where or {}, report)
    columns = choose_columns(table, column, date, where or {}, report)
    entries = turn_table(table, columns)
    entries, dates = put_dates_together(entries, day_first, report)
    values = read_numbers(entries, missing_marks, zero_marks, decimal, habit, report)
    series = assemble_series(entries, dates, values, report)

    if report.assumptions:
        warnings.warn(" ".join(report.assumptions), ReadWarning, stacklevel=2)
    series.attrs["notes"] = report.notes
    return series


def _check_options(where: object, decimal: object, day_first: object, separator: object) -> None:
    """Refuse an option that no file could use."""
    is_dictionary = isinstance(where, Mapping) and all(isinstance(label, Hashable) for label in where.values())
    if where is not None and not is_dictionary:
        raise InputError(
            f'where must give one label for each column, such as {{"Entity": "Brazil"}}, not {where!r:.60}.'
        )
    if decimal is not None:
        one_of(decimal, "decimal", get_args(DecimalMark))
    if day_first is not None:
        as_flag(day_first, "day_first")
    if separator is not None and (not isinstance(separator, str) or len(separator) != 1 or separator in '"\r\n'):
        raise InputError(f'separator must be one character, such as ";" or " ", not {separator!r}.')

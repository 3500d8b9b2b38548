"""A column of figures: its decimal mark, its unit, and the flags, bounds and multipliers of its values."""

import re
from math import nan

import numpy as np
import pandas as pd

from tslib.basics.errors import InputError
from tslib.basics.types import Floats
from tslib.reading.cells import Cell, is_missing, read_each, read_fields
from tslib.reading.questions import UnsettledError
from tslib.reading.report import Report, listed, rows_named
from tslib.reading.spelling.numbers import DecimalMark, Habit, WrittenNumber, is_number, written_number

_MOST_MARKS = 5  # more kinds of text than this among numbers are not marks for missing values
_NO_NUMBER = WrittenNumber(nan, nan)

# These count only among the values. Elsewhere 3M is more likely a label, such as a bond's term.
_EXPONENTS = {"k": "e3", "K": "e3", "M": "e6", "B": "e9"}


def read_figures(
    cells: pd.Series, decimal: DecimalMark | None, other_cells: list[Cell], habit: Habit | None, report: Report
) -> Floats:
    """The values of ``cells``, whose index has their rows. ``other_cells`` are further numbers of the same file."""
    cells = _multiplied_out(cells, report)
    numbers = _written_numbers(cells)
    if decimal is None:
        decimal = _decimal_mark(numbers, other_cells, habit, report)
    values = numbers["with_point" if decimal == "." else "with_comma"].to_numpy(copy=True)

    for row, cell in cells[~np.isfinite(values)].drop_duplicates().items():
        if not is_missing(cell):
            raise _not_a_number(row, cell, decimal, cells)

    has_size = np.abs(values) > 0  # zero is the same in every unit, and is often written without one
    _check_units(numbers["unit"][has_size].drop_duplicates(), report)
    _report_flags(numbers["flag"], report)
    _settle_bounds(cells, numbers["bound"], values, report)
    return values


def _written_numbers(cells: pd.Series) -> pd.DataFrame:
    """The fields of a ``WrittenNumber`` for each cell, with NaN where it is no number."""
    return read_fields(cells, lambda cell: written_number(cell) or _NO_NUMBER)


def _multiplied_out(cells: pd.Series, report: Report) -> pd.Series:
    """The cells with 6.6M written as 6.6e6."""
    spelled = read_each(cells, _with_exponent)
    changed = cells[spelled.to_numpy() != cells.to_numpy(dtype=object)]
    if not changed.empty:
        report.assume(f"In values such as {changed.iloc[0]}, K was read as thousands, M as millions and B as billions.")
    return spelled


def _with_exponent(cell: Cell) -> Cell:
    if not isinstance(cell, str) or cell[-1:] not in _EXPONENTS:
        return cell
    spelled = cell[:-1] + _EXPONENTS[cell[-1]]
    return spelled if is_number(spelled) else cell


def _decimal_mark(numbers: pd.DataFrame, other_cells: list[Cell], habit: Habit | None, report: Report) -> DecimalMark:
    """The decimal mark that the column shows, or else the rest of the file. If neither does, a refusal."""
    points, commas = _count_certain_marks(numbers)
    if points or commas:
        return "," if commas > points else "."

    # Every number can be read with either mark. That matters only for those, like 1.234, whose value depends on it.
    depends_on_mark = (numbers["with_point"] - numbers["with_comma"]).abs() > 0
    if not depends_on_mark.any():
        return "."

    points, commas = _count_certain_marks(_written_numbers(pd.Series(["", *other_cells], dtype=object)))
    if bool(points) != bool(commas):
        return "." if points else ","

    first = numbers[depends_on_mark].iloc[0]
    row, with_point, with_comma = first.name, first["with_point"], first["with_comma"]
    is_written_with_a_point = abs(with_point) < abs(with_comma)
    doubt = f"The number in row {row} could be {with_point:.10g} or {with_comma:.10g}"
    if habit is not None and is_written_with_a_point:
        if habit.is_doubtful:
            other = "," if habit.mark == "." else "."
            taken = with_point if habit.mark == "." else with_comma
            report.assume(f'{doubt}, and was read as {taken:.10g}. If that is wrong, give decimal="{other}".')
        return habit.mark
    raise UnsettledError(
        f'{doubt}, and no other in the file settles it. Name the decimal mark: decimal="." or decimal=",".',
        "decimal",
        f"What is the number in row {row}?",
        {f"{with_point:.10g}": ".", f"{with_comma:.10g}": ","},
    )


def _count_certain_marks(numbers: pd.DataFrame) -> tuple[int, int]:
    """How many numbers allow only a decimal point, and how many only a decimal comma."""
    allows_point = numbers["with_point"].notna().to_numpy()
    allows_comma = numbers["with_comma"].notna().to_numpy()
    return int(np.sum(allows_point & ~allows_comma)), int(np.sum(allows_comma & ~allows_point))


def _not_a_number(row: object, cell: Cell, decimal: DecimalMark, cells: pd.Series) -> InputError:
    """The error for a cell that is neither a value nor a mark for a missing one."""
    problem = f"Row {row} holds {str(cell)!r:.50}, which is not a number"
    number = written_number(cell)
    if number and np.isnan(number.with_point if decimal == "." else number.with_comma):
        problem += f' with "{decimal}" as the decimal mark'

    marks = [each for each in cells.unique() if not is_missing(each) and not is_number(each)]
    are_short_words = all(isinstance(mark, str) and len(mark) < 25 and not re.search(r"\d", mark) for mark in marks)
    if cell not in marks or len(marks) > _MOST_MARKS or not are_short_words:
        return InputError(f"{problem}. Correct it, or write NA if the value is missing.")
    return UnsettledError(
        f"{problem}. Correct it, or if it marks a missing value, give missing={marks!r}.",
        "missing",
        f"What does {listed(marks)} mean among the values?",
        {"The value is missing": marks},
    )


def _report_flags(flags: pd.Series, report: Report) -> None:
    """Say which flags were dropped. A letter that touches its number may be a slip of typing."""
    flags = flags[flags != ""]
    if flags.empty:
        return
    distinct = listed(sorted(flags.str.strip().unique()))
    message = f"The flags ({distinct}) after {len(flags):,} of the values were dropped. The source says what they mean."
    if flags.str.isalpha().any():
        report.assume(message)
    else:
        report.note(message)


def _settle_bounds(cells: pd.Series, bounds: pd.Series, values: Floats, report: Report) -> None:
    """Put a value that is only known to be below a positive bound at half of it. Any other stays at its bound."""
    is_bound = bounds.to_numpy() != ""
    if not is_bound.any():
        return
    values[(bounds.to_numpy() == "<") & (values > 0)] /= 2
    readings = {f"{cell} as {value:g}": None for cell, value in zip(cells[is_bound], values[is_bound], strict=True)}
    report.assume(f"Some values are only bounds, and were read so: {listed(list(readings))}.")


def _check_units(units: pd.Series, report: Report) -> None:
    """Refuse values in different units. A currency may be left off some, but beside 5%, a bare 0.06 is unclear."""
    signs = [unit for unit in units if unit != ""]
    only_some_in_per_cent = "%" in signs and len(units) > 1
    if len(signs) > 1 or only_some_in_per_cent:
        where = rows_named(sorted(units.index))
        raise InputError(f"The values in {where} have different units. Write them all in one.")

    if signs == ["%"]:
        report.note("The sign % was dropped, so that 5% is 5.")
    elif signs:
        report.note(f"The sign {signs[0]} was dropped.")

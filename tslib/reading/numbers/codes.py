"""What stands for a missing value or for zero: the user's marks, -99.99 and the dash."""

import re
from collections.abc import Iterable, Sequence
from math import isnan
from numbers import Real
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from tslib.basics.errors import InputError
from tslib.basics.types import Floats
from tslib.reading.cells import DASHES, Cell, Row, is_missing
from tslib.reading.report import Report, listed
from tslib.reading.spelling.numbers import WrittenNumber, written_number
from tslib.reading.turn import Entries

MarksArgument: TypeAlias = str | float | Sequence[str | float]

_NINES = re.compile(r"-?(?:9\.99+|99+(?:\.9+)?)")  # -9.99, -99, 999.9 and so on


class Marks(NamedTuple):
    """The marks of one argument: as text in lower case, and as numbers, since -99.990 is also -99.99."""

    argument: str
    given: list[str | float] | None
    texts: set[str]
    numbers: list[float]

    def holds(self, cell: Cell) -> bool:
        """Whether the cell is written as one of the marks."""
        return isinstance(cell, str) and cell.casefold() in self.texts


def as_marks(given: MarksArgument | None, argument: str) -> Marks:
    """The argument ``missing`` or ``zero``, checked."""
    if given is None:
        return Marks(argument, None, set(), [])
    marks: list[Any] = list(given) if isinstance(given, list | tuple | set) else [given]
    if not all(isinstance(mark, str | Real) and not isinstance(mark, bool) for mark in marks):
        raise InputError(f'{argument} must be a list of marks or numbers, such as ["x", -99], not {given!r:.60}.')

    texts = {str(mark).strip().casefold() for mark in marks}
    written = [written_number(mark.strip() if isinstance(mark, str) else float(mark)) for mark in marks]
    numbers = [_readings(number)[0] for number in written if number and not number.bound]
    return Marks(argument, marks, texts, numbers)


def _readings(number: WrittenNumber) -> list[float]:
    """The values that a number may have, with a decimal point first."""
    return [value for value in (number.with_point, number.with_comma) if not isnan(value)]


def refuse_unused(marks: Marks, rows: Iterable[Row]) -> None:
    """Refuse marks of which the file has none, since they are likely to be mistyped."""
    if not marks.given:
        return
    for row in rows:
        for cell in row.cells:
            number = written_number(cell) if marks.numbers else None
            if marks.holds(cell) or (number and any(value in marks.numbers for value in _readings(number))):
                return
    raise InputError(
        f"No cell of the file holds {listed([repr(mark) for mark in marks.given])}. Give the mark as the file writes "
        f"it, or leave out {marks.argument}."
    )


def settle_codes(values: Floats, missing: Marks, report: Report) -> None:
    """Blank a value such as -99.99 that cannot belong with the others, and point out one that may not."""
    distinct = np.unique(values[~np.isnan(values)]).tolist()
    extremes = sorted(set(distinct[:3] + distinct[-3:]))
    codes = [value for value in extremes if _NINES.fullmatch(f"{value:.10g}")]
    rest = [value for value in distinct if value not in codes] or [0.0]

    lowest, highest = rest[0], rest[-1]
    blanked = []
    suspected = []
    for code in codes:
        is_far = max(lowest - code, code - highest) > highest - lowest
        is_the_only_negative = code < 0 <= lowest
        if missing.given is None and code <= -99 and (is_far or is_the_only_negative):
            blanked.append(code)
        elif (is_far and len(rest) > 2) or is_the_only_negative or code <= -999:
            suspected.append(code)

    if blanked:
        is_code = np.isin(values, blanked)
        values[is_code] = np.nan
        report.assume(
            f"{listed(_written(blanked))} lies far from the other values, and was read as missing, in "
            f"{is_code.sum():,} of them. To confirm that, give missing={_written(blanked)!r}. "
            "To keep it, give missing=[]."
        )
    if suspected:
        marks = [*(missing.given or []), *_written(blanked + suspected)]
        report.assume(
            f"{listed(_written(suspected))} was kept as a value. "
            f"If it stands for a missing one, give missing={marks!r}."
        )


def _written(codes: list[float]) -> list[str]:
    return [f"{code:.10g}" for code in codes]


def settle_dashes(values: Floats, cells: Sequence[Cell], entries: Entries, report: Report) -> None:
    """Read a dash as zero where the table shows that it is one. Where it only may be, say so."""
    is_dash = np.array([cell in DASHES for cell in cells])
    present = values[~np.isnan(values)]
    if not is_dash.any() or len(present) == 0 or (present == 0).any():  # a table that writes 0 needs no dash for it
        return

    dash = cells[int(is_dash.argmax())]
    are_counts = bool((present > 0).all() and (present % 1 == 0).all())
    come_near_zero = 0 < present.min() <= max(2 * present.std(), 1)
    has_another_mark = any(cell != "" and cell not in DASHES and is_missing(cell) for cell in cells)
    run_down_to_one = is_dash.sum() > 2 and (present == 1).sum() > 2

    if are_counts and come_near_zero and (entries.totals_agree or run_down_to_one):
        values[is_dash] = 0.0
        report.assume(
            f"The values are counts, and none is written as 0, so a dash was read as zero, in {is_dash.sum():,} of "
            f"them. To confirm that, give zero={[dash]!r}. If it marks a missing value, give missing={[dash]!r}."
        )
        return

    if entries.across is not None:  # dashes may just fill the table, before the series starts or after it ends
        filled = np.flatnonzero(~np.isnan(values))
        is_dash = is_dash[filled[0] : filled[-1]] if not come_near_zero else is_dash
    if is_dash.any() and (are_counts or come_near_zero or has_another_mark):
        report.assume(
            f"A dash was read as a missing value, but it may mean zero. If it does, give zero={[dash]!r}. If not, "
            f"give missing={[dash]!r}."
        )

"""Read the numbers.

``figures.py`` reads them under one decimal mark, with their signs, flags and bounds. ``codes.py`` settles what stands
for a missing value or for zero.
"""

import numpy as np

from tslib.basics.errors import InputError
from tslib.basics.types import Floats
from tslib.reading.cells import read_each
from tslib.reading.numbers.codes import Marks, settle_codes, settle_dashes
from tslib.reading.numbers.figures import read_figures
from tslib.reading.report import Report
from tslib.reading.spelling.numbers import DecimalMark, Habit
from tslib.reading.turn import Entries


def read_numbers(
    entries: Entries, missing: Marks, zero: Marks, decimal: DecimalMark | None, habit: Habit | None, report: Report
) -> Floats:
    """The values of the entries, with NaN for each that is missing."""
    cells = entries.cells["value"]
    if missing.given:
        cells = cells.mask(read_each(cells, missing.holds, bool), "")
    if zero.given:
        cells = cells.mask(read_each(cells, zero.holds, bool), "0")
    values = read_figures(cells, decimal, entries.other_cells, habit, report)
    values[np.isin(values, missing.numbers)] = np.nan
    values[np.isin(values, zero.numbers)] = 0.0

    if missing.given != []:
        settle_codes(values, missing, report)
    if zero.given != []:
        settle_dashes(values, cells.tolist(), entries, report)
    if np.isnan(values).all():
        raise InputError("Every value in that column is missing. Choose another with column.")
    return values

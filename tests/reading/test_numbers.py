"""Reading the numbers, with their codes and flags."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_array_equal

from tslib.reading.numbers import read_numbers
from tslib.reading.numbers.codes import as_marks
from tslib.reading.report import Report
from tslib.reading.turn import Entries


def numbers(cells, missing=None, zero=None, other_cells=()):
    """The values, and what was assumed."""
    entries = Entries(pd.DataFrame({"value": cells}, dtype=object), other_cells=list(other_cells))
    report = Report()
    values = read_numbers(entries, as_marks(missing, "missing"), as_marks(zero, "zero"), None, None, report)
    return values, " ".join(report.assumptions)


def test_marks_match_as_text_or_as_numbers():
    values, _ = numbers(["1,5", "-7,70", "T", "n.s."], missing=[-7.7, "N.S."], zero="T")
    assert_array_equal(values, [1.5, np.nan, 0, np.nan])


@pytest.mark.parametrize(("other", "value"), [("2.5", 1.25), ("2,5", 1250)])
def test_another_column_may_show_the_decimal_mark(other, value):
    assert numbers(["1.250"], other_cells=[other])[0] == [value]


@pytest.mark.parametrize(
    ("cells", "expected", "assumption"),
    [
        (["6,6M", "950K", "1,25B", "7"], [6_600_000, 950_000, 1_250_000_000, 7], "M as millions"),
        (["<1", ">90", "5"], [0.5, 90, 5], "<1 as 0.5"),
        (["350", "-99.99", "352"], [350, np.nan, 352], "read as missing"),
    ],
)
def test_what_is_not_a_plain_figure_is_reported(cells, expected, assumption):
    values, assumed = numbers(cells)
    assert_array_equal(values, expected)
    assert assumption in assumed

"""Putting the values on a regular calendar."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_array_equal

import tslib as ts
from tslib.reading.assemble import assemble_series, without_closed_days
from tslib.reading.report import Report
from tslib.reading.turn import Entries

ENTRIES = Entries(pd.DataFrame({"is_blank": False}, index=[5, 6, 7]))


def test_the_oldest_comes_first_and_a_skipped_date_is_a_gap():
    report = Report()
    series = assemble_series(ENTRIES, pd.Index([2004, 2002, 2001]), np.array([4.0, 2.0, 1.0]), report)
    assert_array_equal(series, [1, 2, np.nan, 4])
    assert "no row for 2003" in report.assumptions[0]


def test_a_repeated_date_names_its_rows():
    with pytest.raises(ts.InputError, match="2001 is in rows 5, 7"):
        assemble_series(ENTRIES, pd.Index([2001, 2002, 2001]), np.ones(3), Report())


def test_a_long_gap_or_a_gap_in_a_full_week_is_no_holiday():
    for frequency, gaps, rows_left in [("B", [7], 39), ("B", range(7, 17), 40), ("D", [7], 40)]:
        series = pd.Series(1.0, pd.date_range("2024-01-01", periods=40, freq=frequency))
        series.iloc[list(gaps)] = np.nan
        assert len(without_closed_days(series, series.index[list(gaps)], Report())) == rows_left

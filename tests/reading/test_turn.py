"""Turning a table, so that it has one row for each value."""

import pytest

from tslib.reading.choose import choose_rows
from tslib.reading.choose.columns import Columns
from tslib.reading.report import Report
from tslib.reading.turn import turn_table


def test_a_table_whose_dates_run_down_stays_as_it_is(table):
    entries = turn_table(table("year,a,b|2001,1,2|2002,,4|2003,NA,"), Columns({"date": 0}, [1], others=(2,)))
    assert entries.name == "a"
    assert entries.cells.to_numpy().tolist() == [["2001", "1", False], ["2002", "", False], ["2003", "NA", True]]


@pytest.mark.parametrize(("total", "agrees"), [("9", True), ("10", False)])
def test_rows_of_years_are_read_along_one_after_another(table, total, agrees):
    years = table(f"year,Q1,Q2,Q3,Q4,all|2001,1,2,3,4,10|2002,4,-,5,,{total}")
    entries = turn_table(years, Columns({"date": 0}, [1, 2, 3, 4], years.across, others=(5,)))
    assert entries.cells.index.tolist() == [2] * 4 + [3] * 4
    assert entries.cells[["date", "season", "value"]].to_numpy().tolist()[3:5] == [
        ["2001", "Q4", "4"],
        ["2002", "Q1", "4"],
    ]
    assert entries.totals_agree == agrees


def test_a_row_under_whole_dates_becomes_a_column(table):
    chosen = choose_rows(table("land,2001,2002,2003|A,1,2,3|B,4,5,6"), "B", {}, Report())
    cells = turn_table(chosen, Columns({}, [1, 2, 3], chosen.across)).cells
    assert (cells["value"].tolist(), [date.year for date in cells["date"]]) == (["4", "5", "6"], [2001, 2002, 2003])

"""Choosing the rows and the columns of one series."""

import pytest

from tslib.reading.choose import choose_rows
from tslib.reading.choose.columns import choose_columns
from tslib.reading.choose.date_columns import columns_beside, date_columns
from tslib.reading.choose.where import labels_of, telling_labels
from tslib.reading.report import Report


def test_groups_are_told_apart_and_chosen(table):
    stacked = table("land,code,sex,year,x|A,a,m,2001,1|A,a,f,2001,2|B,b,m,2001,3|B,b,f,2001,4")
    labels, repeats = telling_labels(labels_of(stacked, [0, 1, 2]), [2001] * 4)
    assert (list(labels.columns), repeats) == ([0, 2], 0)
    assert choose_rows(stacked, None, {"LAND": "b", 2: "m"}, Report()).cells[4].tolist() == ["3"]


def test_a_row_is_chosen_by_its_label(table):
    report = Report()
    chosen = choose_rows(table("Title|land,2001,2002,2003,Total|A,1,2,3,6|B,4,5,6,15"), "B", {}, report)
    assert chosen.cells.to_numpy().tolist() == [["B", "4", "5", "6"]]
    assert "'Total'" in report.assumptions[0]


@pytest.mark.parametrize(
    ("text", "parts"),
    [
        ("updated,month,x|2024-05-17,2020-01,1|2024-05-17,2020-02,2", {"date": 1}),
        ("x,ISO week,Year|5,1,2020|7,2,2020", {"year": 2, "week": 1}),
        ("date,time,x|2020-01-01,09:00,1|2020-01-01,10:00,2", {"date": 0, "hour": 1}),
        ("date,time,x|2020-01-01,09:00,1|2020-01-02,10:00,2", {"date": 0}),
        ("year,mm|2001,5|2002,7", {"date": 0}),
        ("people,x|1300000000,1|1310000007,2|1320000019,3", {}),
    ],
)
def test_columns_of_the_date(table, text, parts):
    assert date_columns(table(text), None, None) == parts


def test_a_counter_and_a_constant_are_not_the_values(table):
    columns = choose_columns(table("id,year,x,unit|1,2001,5,9|2,2002,8,9|3,2003,6,9"), None, None, {}, Report())
    assert (columns.dates, columns.values) == ({"date": 1}, [2])


@pytest.mark.parametrize(("date", "dates"), [("2020-01-31", {"date": 0}), ("2020-01", {})])
def test_hours_run_across_only_beside_a_day(table, date, dates):
    hourly = table(f"when,{','.join(f'h{hour}' for hour in range(24))}|{date}{',5' * 24}")
    assert columns_beside(hourly, hourly.across, None) == dates

"""Finding the table among titles and notes."""

import pytest

import tslib as ts
from tslib.reading.cells import Row
from tslib.reading.find.date_rows import find_date_row
from tslib.reading.find.headers import find_header
from tslib.reading.find.parts_across import parts_across
from tslib.reading.table import grid


def test_the_cells_are_indexed_by_their_rows_in_the_file(table):
    found = table("Title|year,x|2001,5||2002|2003,7|Source: none")
    assert found.cells.T.to_dict("list") == {3: ["2001", "5"], 5: ["2002", ""], 6: ["2003", "7"]}
    assert (found.name(1), found.empty_rows) == ("x", [4])


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("Title|date,a,b", ["date", "a", "b"]),
        ("date,a,b|,(mm),(kg)", ["date", "a", "b"]),
        ("Price,Close,Close|Ticker,X,Y|Date,,", ["Ticker", "X", "Y"]),
        ("Station,North,South|date,a,b", ["date", "a", "b"]),
    ],
)
def test_names_from_a_header(rows, text, names):
    assert list(find_header(rows(text), [0, 1, 2]).names.cells) == names


def test_headings_become_a_column(table):
    found = table("North|year,x|2001,1|2002,2|South|2001,3|2002,4")
    assert found.cells[2].tolist() == ["North", "North", "South", "South"]


def test_under_a_row_of_dates_the_table_holds_the_labels(rows, table):
    found = table("Title|land,2001,2002,2003,Total|A,1,2,3,6|B,4,5,6,15")
    assert found.cells[0].tolist() == ["A", "B"]
    assert [date.year for date in found.lines[1].across.by_position.values()] == [2001, 2002, 2003]
    assert find_date_row(rows("start,end,x|2020-01-01,2020-01-07,1|2020-01-08,2020-01-14,2")) is None


@pytest.mark.parametrize(
    ("name", "numbers", "part"),
    [
        ("{}", range(1, 13), "season"),
        ("HE{:02}", range(1, 25), "hour"),
        ("{:02}:00", range(24), "hour"),
        ("Day {}", range(1, 32), "day"),
        ("{}", range(1, 53), "week"),
        ("x{}", range(1, 25), None),
        ("{}", range(1, 21), None),
    ],
)
def test_a_part_of_the_date_may_run_across(name, numbers, part):
    across = parts_across(Row(1, ["when", *map(name.format, numbers)]))
    assert (across and across.part) == part


def test_one_very_long_row_does_not_fill_the_memory():
    with pytest.raises(ts.InputError, match="Keep only the columns"):
        grid([Row(1, ["1"])] * 10_000, width=10_000)


def test_a_lone_code_under_a_wide_table_is_a_note_but_a_lone_year_is_data(table):
    wide = "2001,1,2,3,4|2002,5,6,7,8|"
    assert list(table(wide + "-99.99").cells.index) == [1, 2]
    assert list(table(wide + "2003").cells.index) == [1, 2, 3]

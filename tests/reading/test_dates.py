"""Putting each date together from its parts."""

from datetime import date, timedelta
from io import StringIO

import pandas as pd
import pytest

import tslib as ts
from tslib.reading.dates import put_dates_together
from tslib.reading.dates.clock_times import repeats_only_as_clocks_do, with_one_value_an_hour
from tslib.reading.report import Report
from tslib.reading.turn import Entries


def dated(parts, values="1"):
    """The values that are kept, and their dates."""
    cells = pd.DataFrame({**parts, "value": values}).astype(str).astype(object)
    entries, dates = put_dates_together(Entries(cells), None, Report())
    return entries.cells["value"].tolist(), dates


@pytest.mark.parametrize(
    ("parts", "last"),
    [
        ({"year": [2019, ""], "season": ["nov", 12]}, "2019-12-01"),
        ({"year": [2019, 2019], "quarter": [2, 3]}, "2019-07-01"),
        ({"year": [2019, 2020], "day of year": [365, 366]}, "2020-12-31"),
        ({"date": ["2020-02-28", ""], "hour": [23, 24]}, "2020-02-29"),
        ({"year": [2020], "season": [2], "day": [29], "hour": [9], "minute": [5]}, "2020-02-29 09:05"),
        ({"date": ["0850-01", "0850-02"]}, "0850-02-01"),
    ],
)
def test_parts_make_a_date(parts, last):
    assert dated(parts)[1][-1] == pd.Timestamp(last)


@pytest.mark.parametrize(
    "parts",
    [
        {"year": [2020, 2021], "season": [2, 2], "day": [29, 29]},
        {"year": [2020, 2021], "day of year": [366, 366]},
        {"year": [2020, 99999999], "week": [1, 2]},
        {"date": ["9999-12-31", "9999-12-31"], "hour": [23, 24]},
    ],
)
def test_a_date_that_does_not_exist_names_its_row(parts):
    with pytest.raises(ts.InputError, match=r"[Rr]ow 1\b"):
        dated(parts)


def test_weeks_begin_where_the_standard_library_says():
    mondays = [date(2003, 12, 1) + timedelta(weeks=i) for i in range(700)]
    years, weeks, _ = zip(*(monday.isocalendar() for monday in mondays), strict=True)
    assert list(dated({"year": years, "week": weeks})[1].date) == mondays


def test_the_finest_frequency_that_has_values_is_kept():
    cells = ["2020 Q1", "2020 Jan", "2020 Feb", "2020 Mar"]
    assert dated({"date": cells}, cells)[0] == cells[1:]
    assert dated({"date": ["2019 Q3", "2019 Q4", *cells]}, [5, 6, 7, "", "", ""])[0] == ["5", "6", "7"]


def test_only_one_hour_of_a_night_may_repeat():
    hours = pd.date_range("2020-10-24", periods=72, freq="h")
    twice = pd.Series([*range(72), 30.0], hours.append(hours[[26]]))
    assert with_one_value_an_hour(twice, Report()).iloc[25:28].tolist() == [25, 28, 27]
    for repeated in ([12], [2, 26], [25, 26], [26, 26]):
        assert not repeats_only_as_clocks_do(hours.append(hours[repeated]))


@pytest.mark.parametrize("frequency", ["MS", "ME", "QS", "YS", "D"])
@pytest.mark.parametrize(("fourth_date", "message"), [("", "no date in row 4"), ("2030-01-01", "taken for slips")])
def test_dates_are_repaired_when_the_newest_is_on_top(frequency, fourth_date, message):
    dates = pd.date_range("2012-01-01", periods=12, freq=frequency)
    rows = [[f"{date:%Y-%m-%d}", str(value)] for value, date in enumerate(dates)][::-1]
    rows[3][0] = fourth_date
    with pytest.warns(ts.ReadWarning, match=message):
        series = ts.read_series(StringIO("\n".join(map(";".join, rows))))
    assert list(series.index) == list(dates)
    assert series.tolist() == list(range(12))

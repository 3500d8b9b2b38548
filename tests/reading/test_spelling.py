"""How a number or a date is written."""

from datetime import timedelta

import pytest

from tslib.reading.cells import without_flag
from tslib.reading.spelling.date_forms import numeric_form, written_form
from tslib.reading.spelling.dates import written_time


def test_a_flag_is_not_a_month_or_a_multiplier():
    texts = ["5.2 p", "5.2*", "5.2 (r)", ": c", "2013 dec", "5 bn", "5 k", "12x"]
    assert [without_flag(text) for text in texts] == ["5.2", "5.2", "5.2", ":", *texts[4:]]


def test_times_of_day():
    assert {written_time(text) for text in ["21:00", "21:00:00", "9 PM", "21h", "2100 UTC"]} == {timedelta(hours=21)}
    assert {written_time(text) for text in ["21", "2100", "25:00", "21:75"]} == {None}


@pytest.mark.parametrize(
    ("cells", "last"),
    [
        (["2013.09", "2013.10"], (2013, 10, 1)),
        (["2013", "2013.25", "2013.5"], (2013, 7, 1)),
        (["2013.12", "2013.21", "2013.29"], (2013, 4, 1)),
        (["1630627200000"], (2021, 9, 3)),
        (["2021090323"], (2021, 9, 3)),
        (["43831"], (2020, 1, 1)),
    ],
)
def test_dates_that_pass_for_numbers(cells, last):
    assert numeric_form(cells).read(cells[-1])[:3] == last


@pytest.mark.parametrize(
    ("cells", "span"),
    [
        (["2011-12"], "month"),
        (["2011-12", "2012-01"], "month"),
        (["2011-12", "2011-13", "2012-01"], "month"),
        (["2011-12", "2011-13", "2011-14"], "week"),
        (["2011-12", "2010-11"], "year"),
        (["2011/2012", "2012/2013"], "year"),
        (["2011-S2"], "half-year"),
        (["2º semestre de 2011"], "half-year"),
    ],
)
def test_what_follows_a_year_is_settled_by_the_whole_column(cells, span):
    date = written_form(cells).read(cells[0])
    assert (date.year, date.span) == (2011, span)

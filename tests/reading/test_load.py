"""Loading a file as rows of cells."""

from io import BytesIO

from tslib.reading.load import load_rows
from tslib.reading.load.separators import find_separator
from tslib.reading.report import Report


def test_rows_keep_the_numbers_that_an_editor_shows():
    file = BytesIO('mês;x\r\n\r\n"a\nb"; 1,5\r\nc;2'.encode("cp1252"))
    rows, _ = load_rows(file, None, None, None, None, Report())
    assert rows == [(1, ["mês", "x"]), (2, []), (3, ["a\nb", "1,5"]), (5, ["c", "2"])]


def test_the_separator_of_long_rows_wins_over_notes():
    lines = ["Table 1", "Base 2010", "Made in 2020", ";2001;2002;2003;2004", "x;1;2;3;4"]
    assert find_separator(lines, None, Report()) == ";"

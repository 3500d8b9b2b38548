import ast
import io
import re
import warnings

import pytest

import tslib as ts
from tslib.reading.cells import Row
from tslib.reading.find import find_table
from tslib.reading.report import Report

_ADVICE = re.compile(r"""(?:as in|give) (\w+)=(\{.*?\}|\[.*?\]|'.*?'|".*?"|\d+)""", re.IGNORECASE)


def _read(data, *arguments, **options):
    """The series in some text or bytes, and the text of its warnings."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        series = ts.read_series(io.BytesIO(data if isinstance(data, bytes) else data.encode()), *arguments, **options)
    assert all(each.category is ts.ReadWarning for each in caught)
    return series, " ".join(str(each.message) for each in caught)


def _advice(message):
    """The arguments that a message tells the user to type."""
    return [{name: ast.literal_eval(value)} for name, value in _ADVICE.findall(message)]


def _follow(data):
    """The series that a user gets who types what each refusal says, and the arguments that it took."""
    options = {}
    for _ in range(4):
        try:
            return _read(data, **options)[0], options
        except ts.InputError as error:
            options |= _advice(str(error))[-1]
    raise AssertionError(f"The advice leads nowhere: {options}")


def _rows(text):
    """Rows from text with a bar after each row, and a comma after each cell."""
    return [Row(number, line.split(",")) for number, line in enumerate(text.split("|"), start=1)]


@pytest.fixture(scope="session")
def rows():
    return _rows


@pytest.fixture(scope="session")
def table():
    return lambda text: find_table(_rows(text), None, None, Report())


@pytest.fixture(scope="session")
def read():
    return _read


@pytest.fixture(scope="session")
def advice():
    return _advice


@pytest.fixture(scope="session")
def follow():
    return _follow

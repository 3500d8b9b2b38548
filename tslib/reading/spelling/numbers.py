"""Numbers as people write them: 1,234.56 or 1.234,56, with a currency, a per cent sign, brackets or a flag."""

import re
from math import nan
from typing import Literal, NamedTuple, TypeAlias

from tslib.reading.cells import Cell, without_flag

DecimalMark: TypeAlias = Literal[".", ","]

_LONGEST_NUMBER = 59  # characters; longer text is not worth matching
_TO_PLAIN_SPACES = str.maketrans("\u00a0\u202f\u2009", "   ")  # no-break, narrow no-break and thin spaces

CURRENCY = r"(?:[A-Z]{0,2}\$|[€£¥₹]|EUR|USD|GBP|BRL)"  # $, R$, US$, € or EUR
_SIGN = "[-+−–]?"  # a hyphen, a plus, a true minus, a dash or nothing

# Most cells are like 12.5, where the point can only be decimal. They are spared the full pattern.
_SIMPLE_NUMBER = re.compile(r"-?\d+\.(?:\d{1,2}|\d{4,})", re.ASCII)

# Matches 12.5, -R$ 1.234,56, $-3, ($1,200), $(1,200), 1.5e-3 and 4,5 %.
_NUMBER = re.compile(
    rf"""
    (?P<opening>     \(?                   )        # accountants put a negative number in brackets
    (?P<outer_sign>  {_SIGN}               ) \s*
    (?P<unit_before> {CURRENCY}?           ) \s*
    (?P<inner_sign>  \( | {_SIGN}          )        # the sign or the bracket may also follow the currency
    (?P<digits>      [\d.,] [\d.,\s'’]*?   )        # with their decimal mark and thousands separators
    (?P<exponent>    [eE] [-+]? \d+        )? \s*
    (?P<unit_after>  % | {CURRENCY}?       )
    (?P<closing>     \)?                   )
    """,
    re.ASCII | re.VERBOSE,
)


def _digits_pattern(decimal_mark: str, thousands_mark: str) -> re.Pattern[str]:
    """The ways to write digits under one convention. The examples are for a decimal point."""
    ungrouped = r"\d+"  # 1234567
    grouped = rf"[1-9]\d{{0,2}}(?:[{thousands_mark} '’]\d{{3}})+"  # 1,234,567 or 1 234 567 or 1'234'567
    decimals = rf"[{decimal_mark}]\d*"  # .25 or a bare point, after a whole part
    only_decimals = rf"[{decimal_mark}]\d+"  # .25
    return re.compile(f"(?:{ungrouped}|{grouped})(?:{decimals})?|{only_decimals}")


_DIGITS: dict[DecimalMark, re.Pattern[str]] = {".": _digits_pattern(".", ","), ",": _digits_pattern(",", ".")}


class Habit(NamedTuple):
    """The decimal mark that a file's punctuation suggests, for when no number shows it."""

    mark: DecimalMark
    is_doubtful: bool


class WrittenNumber(NamedTuple):
    """A number's value under each decimal mark, and its currency or per cent sign.

    "1,234" is 1234 with a decimal point, and 1.234 with a decimal comma. "1,5" is NaN with a point.
    """

    with_point: float
    with_comma: float
    unit: str = ""
    flag: str = ""  # what follows the number, such as " p"
    bound: str = ""  # the < of "<1", or the > of ">100"


def written_number(cell: Cell) -> WrittenNumber | None:
    """The cell as a number, or None."""
    if isinstance(cell, float):
        return WrittenNumber(cell, cell)
    if not isinstance(cell, str) or len(cell) > _LONGEST_NUMBER:
        return None
    if _SIMPLE_NUMBER.fullmatch(cell):
        return WrittenNumber(float(cell), nan)

    text = cell.translate(_TO_PLAIN_SPACES)
    figure = without_flag(text)
    bound = figure[0] if figure.startswith(("<", ">")) else ""
    match = _NUMBER.fullmatch(figure.removeprefix(bound))
    if not match:
        return None
    opening, outer_sign, unit_before, inner_sign, digits, exponent, unit_after, closing = match.groups("")

    # The pattern lets each part be there or not. A real number has one sign, one unit, and its brackets in pairs.
    sign = opening + outer_sign + inner_sign
    brackets_agree = (sign == "(") == (closing == ")")
    if len(sign) > 1 or not brackets_agree or (unit_before and unit_after):
        return None

    values = {}
    for mark, pattern in _DIGITS.items():
        if pattern.fullmatch(digits):
            without_separators = re.sub(rf"[^\d{mark}]", "", digits)
            size = float(without_separators.replace(",", ".") + exponent)
            values[mark] = size if sign in ("", "+") else -size
    if not values:
        return None
    unit = unit_before or unit_after
    return WrittenNumber(values.get(".", nan), values.get(",", nan), unit, text.removeprefix(figure), bound)


def is_number(cell: Cell) -> bool:
    """Whether the cell is a number under either decimal mark."""
    return written_number(cell) is not None

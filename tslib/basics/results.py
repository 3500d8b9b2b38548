"""How results are shown: as text in a terminal, and as an equation and a table in a notebook."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

import pandas as pd

from tslib.basics.console import printable
from tslib.basics.latex import as_plain_text
from tslib.basics.text import escape_markdown, format_number, format_pvalue

_LONGEST_LINE = 60  # characters of an equation, beyond which it would have to be scrolled on a phone


@dataclass(frozen=True, repr=False)
class Summary:
    """What a result shows of itself.

    Attributes
    ----------
    title : str
        The heading. Every other part may be empty.
    equation : str
        The model, in LaTeX.
    table : DataFrame or None
        The numbers.
    notes : tuple of str
        Sentences that go below the table.
    more : Summary or None
        A second summary, which follows this one.
    """

    title: str
    equation: str = ""
    table: pd.DataFrame | None = None
    notes: tuple[str, ...] = ()
    more: "Summary | None" = None

    def __repr__(self) -> str:
        parts = [self.title, as_plain_text(self.equation)]
        if self.table is not None:
            parts.append(self.table.map(format_number).to_string(index=_has_row_names(self.table)))
        parts += self.notes
        if self.more:
            parts.append(f"\n{self.more}")
        return printable("\n".join(part for part in parts if part))

    def _repr_markdown_(self) -> str:
        """Jupyter calls this in place of ``repr``."""
        parts = [f"**{escape_markdown(self.title)}**"]
        if self.equation:
            parts.append(f"$$\n{_in_lines_for_a_phone(self.equation)}\n$$")
        if self.table is not None:
            parts.append(_markdown_table(self.table))
        parts += [escape_markdown(note) for note in self.notes]
        if self.more:
            parts.append(self.more._repr_markdown_())
        return "\n\n".join(parts)


def _in_lines_for_a_phone(equation: str) -> str:
    """A long equation is broken before its equals sign, and any other is left as it is."""
    sides = equation.split(" = ")
    if len(as_plain_text(equation)) <= _LONGEST_LINE or len(sides) != 2 or r"\begin" in equation:
        return equation
    left, right = sides
    return rf"\begin{{aligned}} &{left} \\ &\quad = {right} \end{{aligned}}"


def _has_row_names(table: pd.DataFrame) -> bool:
    return not isinstance(table.index, pd.RangeIndex)


def _markdown_table(table: pd.DataFrame) -> str:
    table = table.map(format_number)
    if _has_row_names(table):
        table = table.rename_axis(table.index.name or " ").reset_index()
    header = _markdown_row(table.columns)
    right_aligned = _markdown_row(["--:"] * table.shape[1])
    body = [_markdown_row(row) for row in table.to_numpy()]
    return "\n".join([header, right_aligned, *body])


def _markdown_row(cells: Iterable[object]) -> str:
    return "| " + " | ".join(escape_markdown(str(cell)) for cell in cells) + " |"


class Result:
    """Anything that displays as its ``summary()``."""

    def summary(self) -> Summary:
        """The equation, the numbers and what they mean.

        Returns
        -------
        Summary
            It displays as text in a terminal, and is typeset in a notebook.
        """
        raise NotImplementedError

    def __repr__(self) -> str:
        return repr(self.summary())

    def _repr_markdown_(self) -> str:
        return self.summary()._repr_markdown_()


@dataclass(frozen=True, repr=False)
class TestResult(Result):
    """The outcome of a hypothesis test.

    Attributes
    ----------
    name : str
        Which test it is.
    null : str
        The null hypothesis, in words.
    statistic, pvalue : float
        The test statistic, and the probability under the null of one at least as extreme.
    df : int, pair of ints or None
        Degrees of freedom of the reference distribution, where it has any.
    details : dict
        Other quantities of the test, which its function describes.
    """

    __test__ = False  # not a class for pytest to collect

    name: str
    null: str
    statistic: float
    pvalue: float
    df: int | tuple[int, int] | None = None
    details: dict[str, Any] = field(default_factory=dict, compare=False)

    @property
    def verdict(self) -> str:
        """The conclusion at the 5% level, in words."""
        outcome = "rejects" if self.pvalue < 0.05 else "does not reject"
        return f"At the 5% level, the test {outcome} the hypothesis that {self.null}."

    def summary(self) -> Summary:
        """The statistic, its p-value and the verdict.

        Returns
        -------
        Summary
            What the result displays.
        """
        row: dict[str, object] = {"statistic": self.statistic}
        if self.df is not None:
            row["df"] = self.df
        row["p-value"] = format_pvalue(self.pvalue)
        return Summary(self.name, table=pd.DataFrame([row]), notes=(self.verdict,))

"""A table whose dates run across, with a row for each series."""

from collections.abc import Iterator

import pandas as pd

from tslib.reading.cells import DASHES, Row, as_text
from tslib.reading.find.date_rows import DateRow, as_date_row
from tslib.reading.find.sections import SECTION, heading_in
from tslib.reading.spelling.dates import WrittenDate
from tslib.reading.spelling.numbers import is_number
from tslib.reading.table import Across, Line, Table


def table_of_lines(rows: list[Row], header: DateRow) -> Table:
    """A row for each series, with all that is written about it, so that ``where`` can choose as in any table."""
    lines, subheadings, headings = zip(*_lines(rows, header), strict=True)
    columns = _columns_of_labels(list(lines), header)
    if header.subheadings:
        columns.append(("subheading", list(subheadings)))
    sections = [level for level in zip(*headings, strict=False) if len(set(level)) > 1]
    if sections:
        columns.append((SECTION, list(sections[0])))

    names = Row(header.row.number, [name for name, _ in columns])
    labels = {position: texts for position, (_, texts) in enumerate(columns)}
    cells = pd.DataFrame(labels, [line.row.number for line in lines], dtype=object)
    return Table(cells, names, ["text"] * len(columns), lines=list(lines))


def _lines(rows: list[Row], header: DateRow) -> Iterator[tuple[Line, str, list[str]]]:
    """Each series, with its subheading and the headings above it, the nearest first.

    The header may come again further down, over another block of series.
    """
    filled = [row for row in rows if not row.is_empty()]
    blocks = _by_subheading(header)
    headings: list[str] = []
    new_headings: list[str] = []
    for i, row in enumerate(filled):
        if header.row.number <= row.number <= header.last_row.number:
            continue
        is_below = row.number > header.row.number
        if is_below and row.cell(0) == header.row.cell(0) and i + 1 < len(filled):
            next_header = as_date_row(filled[i - 1], row, filled[i + 1])
            if next_header is not None:
                header = next_header
                blocks = _by_subheading(header)
                continue

        if is_below and any(is_number(row.cell(j)) or row.cell(j) in DASHES for j in header.dates):
            headings = new_headings[::-1] or headings
            new_headings = []
            undated = _names_over_undated_numbers(row, header)
            for subheading, across in blocks.items():
                yield Line(row, across, undated), subheading, headings
        elif heading_in(row):
            new_headings.append(heading_in(row))


def _by_subheading(header: DateRow) -> dict[str, Across]:
    """The dates that belong to each subheading. Without subheadings, all belong to ""."""
    dates: dict[str, dict[int, WrittenDate]] = {}
    for position, date in header.dates.items():
        dates.setdefault(header.subheadings.get(position, ""), {})[position] = date
    return {subheading: Across("date", dates[subheading], header.row.number) for subheading in dates}


def _name(header: DateRow, position: int) -> str:
    return as_text(header.last_row.cell(position) or header.row.cell(position))


def _names_over_undated_numbers(row: Row, header: DateRow) -> list[str]:
    """What stands over the numbers that have no date. They may be totals, or the date may be mistyped."""
    undated = [i for i in range(min(header.dates), len(row.cells)) if i not in header.dates]
    return [_name(header, position) for position in undated if is_number(row.cell(position))]


def _columns_of_labels(lines: list[Line], header: DateRow) -> list[tuple[str, list[str]]]:
    """The name and the labels of each column before the dates, and of each column of text after them."""
    on_the_right = range(max(header.dates) + 1, len(header.row.cells))
    named = [i for i in on_the_right if header.row.cell(i) != "" and not is_number(lines[0].row.cell(i))]
    columns = []
    for position in [*range(min(header.dates)), *named]:
        name = _name(header, position)
        labels = pd.Series([as_text(line.row.cell(position)) for line in lines])
        columns.append((name, labels.tolist()))

        # One cell may hold several labels, as NR,BE does under unit,geo\time.
        parts = name.partition("\\")[0].split(",")
        if len(parts) > 1 and (labels.str.count(",") == len(parts) - 1).all():
            pieces = labels.str.split(",", expand=True)
            columns += [(part, pieces[k].tolist()) for k, part in enumerate(parts)]
    return columns

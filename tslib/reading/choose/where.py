"""One series out of several that stand under each other: the argument ``where``, and the request for it."""

from collections.abc import Collection, Iterable, Mapping
from difflib import get_close_matches
from typing import Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from tslib.basics.errors import InputError
from tslib.reading.cells import plain, whole_number, whole_numbers
from tslib.reading.questions import UnsettledError
from tslib.reading.report import listed_choices
from tslib.reading.table import Table

# The label that is wanted in each column, which is given by its name or its position.
Where: TypeAlias = Mapping[Any, object]

_LEAST_SHARE_REPEATED = 0.05  # fewer repeated dates than this are slips or clock changes, and not a second series


def labels_of(table: Table, positions: Iterable[int]) -> pd.DataFrame:
    """These columns of a table, as text."""
    labels = {position: table.labels(position).to_numpy() for position in positions}
    return pd.DataFrame(labels, range(len(table.cells)), dtype=object)


def matching(labels: Collection[str], wanted: object) -> set[str]:
    """The labels that are ``wanted``: exactly, or else in any letter case, or else as the same whole number."""
    if wanted in labels:
        return {str(wanted)}
    found = {label for label in labels if plain(label) == plain(wanted)}
    number = whole_number(plain(wanted))
    if not found and number is not None:
        found = {label for label in labels if whole_number(label) == number}
    return found


def nearest_first(labels: Collection[str], wanted: object) -> str:
    """Labels to choose from, beginning with those that resemble the one that was asked for."""
    within = [label for label in labels if plain(wanted) in plain(label)]
    near = get_close_matches(str(wanted), labels, n=3)
    return listed_choices(dict.fromkeys([*within, *near, *labels]))


def has_labels(table: Table, where: Where) -> NDArray[np.bool_]:
    """Whether each row has all the labels in ``where``."""
    is_kept = np.full(len(table.cells), True)
    for key, wanted in where.items():
        labels = table.labels(table.find(key, "where"))
        present = labels[is_kept].unique().tolist()
        found = matching(present, wanted)
        if not found:
            among = "" if is_kept.all() else ", among those that the rest of where leaves,"
            raise InputError(
                f"No row{among} has {wanted!r} in the column {key!r}. For where, choose among "
                f"{nearest_first(present, wanted)}."
            )
        is_kept &= labels.isin(found).to_numpy()
    return is_kept


def refuse_several_series(table: Table, dates: pd.DataFrame, used: Collection[int], where: Where) -> None:
    """Ask for ``where`` if the cells of the dates repeat, and columns other than the ``used`` tell their rows apart."""
    is_dated = (dates.to_numpy() != "").all(axis=1)
    repeats = (dates.duplicated().to_numpy() & is_dated).sum()
    if repeats < max(2, _LEAST_SHARE_REPEATED * len(dates)):
        return
    keys = dates.groupby(list(dates.columns), sort=False).ngroup()

    # Words label a series. So may whole numbers, such as a shop's, if there are about as many as a date has rows.
    most_series = 2 * keys[is_dated].value_counts().max()
    counts = table.cells.nunique()
    codes = [i for i in table.columns_of("number") if counts[i] <= most_series and whole_numbers(table.sample(i))]
    candidates = [*table.columns_of("text", "season", "empty"), *codes, *table.columns_of("date")]
    candidates = [i for i in candidates if i not in used and counts[i] <= len(dates) / 2 + 1]

    labels, repeats_left = telling_labels(labels_of(table, candidates), keys)
    if not labels.empty and repeats_left < _LEAST_SHARE_REPEATED * repeats:
        raise ask_for_where(table, labels, where, "The file holds several series under each other")


def telling_labels(labels: pd.DataFrame, keys: ArrayLike) -> tuple[pd.DataFrame, int]:
    """A few columns of labels that tell apart the rows with equal ``keys``, and how many rows still equal another."""
    rows = labels.assign(key=np.asarray(keys))
    chosen: list[int] = []
    repeats = rows.duplicated("key").sum()
    while repeats > 0 and len(chosen) < len(labels.columns):
        left = {i: rows.duplicated(["key", *chosen, i]).sum() for i in labels.columns if i not in chosen}
        best = min(left, key=lambda position: left[position])
        if left[best] == repeats:
            break
        chosen.append(best)
        repeats = left[best]
    return labels[sorted(chosen)], repeats


def ask_for_where(table: Table, labels: pd.DataFrame, where: Where, problem: str) -> UnsettledError:
    """The refusal that lists each column's labels. Its example names them all, and its menu asks for the first."""
    choices = {table.key(position): labels[position].unique() for position in labels.columns.tolist()}
    lists = [f"The column {key!r} has {listed_choices(distinct)}." for key, distinct in choices.items()]
    example = {**where, **{key: distinct[0] for key, distinct in choices.items()}}
    message = f"{problem}. {' '.join(lists)} Choose one, as in where={example!r}."

    key = next(iter(choices))
    options = {label or "(empty)": {**where, key: label} for label in choices[key]}
    return UnsettledError(message, "where", f"Which {key}?" if isinstance(key, str) else "Which series?", options)

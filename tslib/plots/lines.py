"""Series against time."""

from collections.abc import Mapping
from math import ceil
from textwrap import fill

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter

from tslib.basics.arguments import as_integer
from tslib.basics.calendars import holds_years
from tslib.basics.errors import InputError
from tslib.basics.inputs import as_series
from tslib.basics.types import MatrixLike, SeriesLike
from tslib.basics.units import unit_of
from tslib.plots.style import COLOURS, canvas, grid, legend, styled, whole_number_ticks

_MOST_PATHS_SHOWN = 100  # more would only make a grey smear


def value_label(z: pd.Series) -> str:
    """The unit of a shipped series, or else the series' name, in lines that fit beside an axis."""
    if z.name is None:
        return "value"
    unit = unit_of(z)
    label = str(z.name) if unit is None else unit.removesuffix(", unit not stated")
    return fill(label, width=24)


def is_time(index: pd.Index) -> bool:
    """Whether the labels are dates or numbers that an axis can show. Others only name the rows."""
    if index.dtype.kind in "iu":
        return index.is_monotonic_increasing  # a sort leaves row numbers in any order
    return isinstance(index, pd.PeriodIndex | pd.DatetimeIndex) or index.dtype.kind == "f"


def times(index: pd.Index, among: pd.Index | None = None) -> pd.Index:
    """Where to draw the labels of ``index``: at their own times if they are times, and otherwise by position.

    If they are some of the labels ``among`` those of a longer series, they take the places that they have there.
    """
    if among is not None and not is_time(among) and among.is_unique and index.isin(among).all():
        return pd.Index(among.get_indexer(index))
    if not is_time(index):
        return pd.RangeIndex(len(index))
    if isinstance(index, pd.PeriodIndex):
        return index.to_timestamp()
    return index


def _time_label(index: pd.Index) -> str:
    """The label of the horizontal axis."""
    if isinstance(index, pd.DatetimeIndex):
        return "date"
    if holds_years(index):
        return "year"
    return str(index.name or "time")


def _mark_times(ax: Axes, index: pd.Index) -> None:
    """Put as many dates or whole numbers on the horizontal axis as it has room for."""
    if isinstance(index, pd.DatetimeIndex):
        is_wide = ax.get_position().width > 0.6
        locator = AutoDateLocator(minticks=3, maxticks=11 if is_wide else 7)
        ax.xaxis.set(major_locator=locator, major_formatter=ConciseDateFormatter(locator))
    elif index.dtype.kind in "iu":
        ax.xaxis.set_major_locator(whole_number_ticks())


@styled
def series(
    data: SeriesLike | Mapping[str, SeriesLike],
    title: str | None = None,
    *,
    ylabel: str | None = None,
    ax: Axes | None = None,
) -> Axes:
    """Draw one series against time, or several.

    See chapter 1, "What a time series is".

    Parameters
    ----------
    data : series, DataFrame or dict
        One series, a table with a column for each, or a dict of label: series.
    title : str, optional
        A title above the axes.
    ylabel : str, optional
        The label of the vertical axis. The default is the unit or the name of the series.
    ax : Axes, optional
        Where to draw. The default is a new figure.

    Returns
    -------
    Axes
        The axes that were drawn on.

    Examples
    --------
    >>> lake = ts.datasets.load("lake_huron")
    >>> ax = ts.plots.series({"level": lake, "average": ts.moving_average(lake, 9)})
    """
    named: dict[str | None, pd.Series]
    if isinstance(data, Mapping | pd.DataFrame):
        named = {name: as_series(values, gaps=True) for name, values in data.items()}
    else:
        named = {None: as_series(data, gaps=True)}
    if not named:
        raise InputError("There is nothing to draw. Give at least one series.")

    first = next(iter(named.values()))
    index = times(first.index)
    ax = canvas(ax, title, _time_label(index), ylabel or value_label(first))
    longest = max((z.index for z in named.values()), key=len)
    for name, z in named.items():
        width = 1.3 if len(z) < 600 else 0.7
        ax.plot(times(z.index, among=longest), z.to_numpy(), label=name, linewidth=width)
    _mark_times(ax, index)
    legend(ax, outside=not title and len(named) <= 6)
    return ax


@styled
def panels(data: Mapping[str, SeriesLike], columns: int = 1, *, ylabel: str | None = None) -> list[Axes]:
    """Draw each series in a panel of its own.

    See chapter 1, "Patterns to look for".

    Parameters
    ----------
    data : dict
        For each panel, its title and its series.
    columns : int
        How many panels stand side by side.
    ylabel : str, optional
        The label of the vertical axis. The default is the unit or the name of the series.

    Returns
    -------
    list of Axes
        One for each series.

    Examples
    --------
    >>> lake = ts.datasets.load("lake_huron")
    >>> top, bottom = ts.plots.panels({"level": lake, "change": lake.diff()})
    """
    columns = as_integer(columns, "columns", low=1)
    axes = grid(ceil(len(data) / columns), columns)
    for spare in axes[len(data) :]:
        spare.set_visible(False)
    used = axes[: len(data)]
    for ax, (title, values) in zip(used, data.items(), strict=True):
        series(values, title, ylabel=ylabel, ax=ax)
    return used


@styled
def paths(
    ensemble: MatrixLike,
    title: str | None = None,
    *,
    ylabel: str = "value",
    xlabel: str = "time",
    ax: Axes | None = None,
) -> Axes:
    """Draw an ensemble of paths, with the first picked out and the mean of all.

    See chapter 2, "Paths and ensembles".

    Parameters
    ----------
    ensemble : array of shape (paths, n)
        A path in each row, drawn against the times 1 to n. At most 100 are shown, and all count in the mean.
    title : str, optional
        A title above the axes.
    ylabel, xlabel : str
        The labels of the vertical and the horizontal axis.
    ax : Axes, optional
        Where to draw. The default is a new figure.

    Returns
    -------
    Axes
        The axes that were drawn on.

    Examples
    --------
    >>> ax = ts.plots.paths(ts.random_walk(50, paths=10, seed=1))
    """
    values = np.asarray(ensemble)
    if values.ndim != 2 or values.dtype.kind not in "iuf" or not values.size:
        raise InputError(
            "An ensemble is an array of numbers with one path in each row, as simulate(n, paths=20) gives."
        )
    ax = canvas(ax, title, xlabel, ylabel)
    t = np.arange(1, values.shape[1] + 1)
    ax.plot(t, values[1:_MOST_PATHS_SHOWN].T, color=COLOURS["guide"], alpha=0.35, linewidth=0.7)
    ax.plot(t, values[0], color=COLOURS["sample"], linewidth=1.6, label="one path")
    ax.plot(t, values.mean(axis=0), color=COLOURS["theory"], linewidth=1.8, linestyle="--", label="mean over paths")
    legend(ax, outside=not title)
    return ax

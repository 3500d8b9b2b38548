"""One look for every figure."""

import sys
from collections.abc import Callable, Sequence
from functools import wraps
from typing import Any, Literal, ParamSpec, TypeAlias, TypeVar

import matplotlib as mpl
import matplotlib.pyplot as plt
from cycler import cycler
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from tslib.basics.arguments import as_integer
from tslib.basics.website import building_website
from tslib.plots.for_slides import draw_every_figure_for_slides_too

# Okabe and Ito's colours, which stay distinct under the common kinds of colour blindness.
COLOURS = {"sample": "#0072b2", "theory": "#d55e00", "other": "#009e73", "guide": "#7a7f85"}
WIDTH = 7.6  # inches: the text column of the website

STYLE: dict[Any, Any] = {
    "axes.prop_cycle": cycler(
        color=[COLOURS["sample"], COLOURS["theory"], COLOURS["other"], "#cc79a7", "#e69f00", "#56b4e9"]
    ),
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.edgecolor": COLOURS["guide"],
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.titlelocation": "left",
    "axes.titlesize": 10.5,
    "axes.formatter.useoffset": False,
    "axes.xmargin": 0.02,
    "date.converter": "concise",
    "figure.constrained_layout.use": True,
    "figure.facecolor": "white",
    "figure.figsize": (WIDTH, 3.0),
    "font.size": 9.5,
    "grid.color": "#e4e6e8",
    "grid.linewidth": 0.7,
    "legend.frameon": False,
    "lines.linewidth": 1.3,
    "lines.markersize": 4,
    "xtick.color": "#44484d",
    "ytick.color": "#44484d",
}

Sharing: TypeAlias = bool | Literal["none", "all", "row", "col"]

P = ParamSpec("P")
R = TypeVar("R")


def styled(draw: Callable[P, R]) -> Callable[P, R]:
    """Make ``draw`` use the book's style, and leave the caller's own settings as they were."""

    @wraps(draw)
    def wrapper(*args: P.args, **kwargs: P.kwargs) -> R:
        with mpl.rc_context(STYLE):
            return draw(*args, **kwargs)

    return wrapper


def use_style() -> None:
    """Give all later matplotlib figures the book's style, and in a notebook twice the resolution.

    Examples
    --------
    >>> import matplotlib
    >>> with matplotlib.rc_context():
    ...     ts.plots.use_style()
    ...     matplotlib.rcParams["axes.grid"]
    True
    """
    if "ipykernel" in sys.modules:
        from matplotlib_inline.backend_inline import set_matplotlib_formats

        plt.close(plt.figure())  # the notebook's backend applies its own settings when it first draws
        set_matplotlib_formats("retina", bbox_inches=None)
        if building_website():
            draw_every_figure_for_slides_too()
    mpl.rcParams.update(STYLE)


@styled
def grid(
    rows: int = 1,
    columns: int = 1,
    height: float | None = None,
    *,
    sharex: Sharing = False,
    sharey: Sharing = False,
    width_ratios: Sequence[float] | None = None,
    height_ratios: Sequence[float] | None = None,
    **options: object,
) -> list[Axes]:
    """Make a figure as wide as the book's column, with a grid of axes.

    Parameters
    ----------
    rows, columns : int
        The shape of the grid.
    height : float, optional
        The height of the figure, in inches. The default grows with the rows.
    sharex, sharey : bool, "row" or "col"
        Whether the axes have the same limits.
    width_ratios, height_ratios : list of float, optional
        The relative sizes of the columns, and of the rows.
    **options : dict
        Anything else that ``matplotlib.pyplot.subplots`` takes.

    Returns
    -------
    list of Axes
        The axes, row by row.

    Examples
    --------
    >>> len(ts.plots.grid(2, 3))
    6
    """
    rows = as_integer(rows, "rows", low=1, high=50)
    columns = as_integer(columns, "columns", low=1, high=50)
    if not height:
        height = 2.9 if rows == 1 else 2.05 * rows
    settings: dict[str, Any] = {"sharex": sharex, "sharey": sharey, **options}
    _, axes = plt.subplots(
        rows,
        columns,
        figsize=(WIDTH, height),
        squeeze=False,
        width_ratios=width_ratios,
        height_ratios=height_ratios,
        **settings,
    )
    return list(axes.flat)


def canvas(ax: Axes | None, title: str | None, xlabel: str, ylabel: str) -> Axes:
    """``ax``, or new axes, with a title and labels."""
    if ax is None:
        (ax,) = grid()
    # A dollar sign in a column's name is a currency, not the start of a formula.
    ax.set_xlabel(xlabel, parse_math=False)
    ax.set_ylabel(ylabel, parse_math=False)
    if title:
        ax.set_title(title, parse_math=False)
    return ax


def whole_number_ticks() -> MaxNLocator:
    """Ticks for an axis of years or lags, which has no use for 1990.5."""
    return MaxNLocator("auto", integer=True, steps=[1, 2, 5, 10])


def legend(ax: Axes, outside: bool = False) -> None:
    """A legend, inside the axes or in a row above them, if anything drawn has a label."""
    handles, labels = ax.get_legend_handles_labels()
    if not handles:
        return
    if outside:
        columns = 4 if len(labels) <= 4 else 3
        box = ax.legend(handles, labels, loc="lower right", bbox_to_anchor=(1, 1), ncols=columns, borderaxespad=0)
    else:
        box = ax.legend(handles, labels)
    for text in box.get_texts():
        text.set_parse_math(False)

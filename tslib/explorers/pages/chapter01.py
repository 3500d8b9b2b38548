"""Explorers of chapter 1, A first look."""

from functools import cache

import numpy as np
import pandas as pd
from scipy import stats

import tslib as ts
from tslib.explorers.controls import Control, Slider, menu, steps
from tslib.explorers.explorer import explorer
from tslib.explorers.pages.panels import padded, scale_menu, signed, steady_limits, up_to
from tslib.explorers.real import Real, RealSeries, Shipped
from tslib.explorers.scene import Panel, Scene, horizontal, layer


def _sampling_controls(series: RealSeries) -> dict[str, Control]:
    label = f"{series.step.capitalize()}s between values"
    return {"every": up_to(label, range(1, 24), min(24, len(series.z) // 3), default=3)}


@explorer(
    "sampling",
    "Reading a series less often",
    real=Real(
        [Shipped("Air temperature at Nottingham Castle", "°F", "nottingham_temperature")], controls=_sampling_controls
    ),
    every=Slider("Months between values", steps(1, 24), default=3),
    how=menu("Each value is", ["one reading", "an average"]),
)
def sampling(series: RealSeries, every: int, how: str) -> Scene:
    """Monthly temperatures at Nottingham, and the series left when only every few months are read or averaged."""
    z = series.z
    candidates = z if how == "one reading" else z.rolling(every).mean()
    kept = candidates.iloc[every - 1 :: every]
    layers = [
        layer("thin", z, role="guide", label=f"every {series.step}"),
        layer("line", kept, label="kept"),
        layer("dots", kept),
    ]
    if how == "one reading":
        equation = f"Y_k = Z_{{{every}k}}"
    else:
        equation = rf"Y_k = \frac{{1}}{{{every}}} \sum_{{j=0}}^{{{every - 1}}} Z_{{{every}k-j}}"
    unit = series.tuned(" °F", "")
    all_of_them = series.tuned("the monthly values", "all the values")
    note = (
        f"{len(kept)} values are left. They range over {series.number(np.ptp(kept), 1)}{unit}; {all_of_them}, over "
        f"{series.number(np.ptp(z), 1)}{unit}."
    )
    xlim = series.tuned((1920, 1940), series.span())
    ylim = series.tuned((28, 70), padded(z))
    panel = Panel(series.title, series.time, series.unit, layers, xlim=xlim, ylim=ylim, wide=True)
    return Scene([panel], equation, note)


_TRENDING = [
    Shipped("Airline passengers", "thousands", "airline_passengers"),
    Shipped("US real GDP", "billion dollars", "us_macro", "real_gdp"),
    Shipped("US consumer prices", "index points", "us_macro", "cpi"),
    Shipped("Brazilian imports", "million dollars", "brazil_imports"),
]


def _differences_controls(series: RealSeries) -> dict[str, Control]:
    counts = (0,) if series.period is None else (0, 1)
    return {"scale": scale_menu(series), "yearly": Slider(f"Differences at lag {series.period}", counts, default=0)}


@explorer(
    "differences",
    "Differencing a real series",
    real=Real(_TRENDING, at_least=10, controls=_differences_controls),
    scale=menu("Scale", ["original", "logarithm"]),
    d=Slider("Differences", steps(0, 3), default=1),
    yearly=Slider("Differences on the year", steps(0, 1), default=0),
)
def differences(series: RealSeries, scale: str, d: int, yearly: int) -> Scene:
    """A real series after the chosen differences, and its standard deviation after none to three of them."""
    z = series.z
    unit = series.unit
    period = series.period or 1  # without a season, there is no seasonal difference to take
    if scale == "logarithm":
        z = np.log(z)
        unit = "log units"
    z = ts.difference(z, yearly, lag=period)
    spread = [ts.difference(z, k).std() for k in range(4)]
    w = ts.difference(z, d)

    operators = ["", r"\Delta", r"\Delta^2", r"\Delta^3"][d]
    if yearly > 0:
        operators += rf"\Delta_{{{period}}}"
    operand = "Z_t" if scale == "original" else r"\log Z_t"
    equation = f"W_t = {operators} {operand}"

    layers = [layer("line", w), horizontal(w.mean(), role="theory", label="mean")]
    spreads = [layer("line", spread, x=range(4), role="guide"), layer("marks", spread[d], x=d)]

    panels = [
        Panel(series.title, series.time, unit, layers, xlim=series.span(), wide=True),
        Panel(
            "Standard deviation",
            "number of differences",
            unit,
            spreads,
            xlim=(-0.6, 3.6),
            ylim=(0, 1.1 * max(spread)),
            wide=True,
        ),
    ]

    note = f"The standard deviation is {w.std():.3g}. It is least with d = {np.argmin(spread)}."
    return Scene(panels, equation, note)


_POSITIVE = [
    Shipped("Airline passengers", "thousands", "airline_passengers"),
    Shipped("Lynx trapped", "lynx", "lynx"),
    Shipped("Brazilian imports", "million dollars", "brazil_imports"),
    Shipped("Paranaíba river", "flow", "paranaiba_flow"),
]
_POWERS = steps(-1, 1.5, 0.05)


@cache
def _hinkley(series: RealSeries) -> pd.Series:
    """Hinkley's measure of asymmetry at each power of the slider."""
    return ts.hinkley(series.z, _POWERS)


@explorer(
    "box-cox",
    "The Box-Cox transformation",
    real=Real(_POSITIVE, positive=True),
    power=Slider("Power λ", _POWERS, default=1),
)
def box_cox(series: RealSeries, power: float) -> Scene:
    """A real series after a Box-Cox transformation, its range-mean plot, and Hinkley's measure at every power."""
    # A group is a season, or else ten values, or fewer where that would not leave four groups.
    period = series.period or min(10, len(series.z) // 4)
    # Standardising takes out the units anyway, and without them no power loses digits.
    y = ts.box_cox(series.z / series.z.median(), power)
    y = (y - y.mean()) / y.std()

    groups = ts.range_mean(y, period)
    slope, intercept = np.polyfit(groups["mean"], groups["range"], 1)
    ends = np.array([groups["mean"].min(), groups["mean"].max()])
    points = [
        layer("line", intercept + slope * ends, x=ends, role="theory"),
        layer("rings", groups["range"], x=groups["mean"]),
    ]

    d = _hinkley(series)
    here = ts.hinkley(series.z, [power]).iloc[0]
    asymmetry = [horizontal(0), layer("line", d), layer("marks", here, x=power, role="theory")]

    panels = [
        Panel(
            f"{series.title}, transformed and standardised",
            series.time,
            "standard units",
            [layer("line", y)],
            ylim=series.tuned((-4, 4.5), (min(-4, y.min() - 0.2), max(4.5, y.max() + 0.2))),
            wide=True,
        ),
        Panel(f"Range and mean, groups of {period}", "mean", "range", points, ylim=(0, 1.25 * groups["range"].max())),
        Panel(
            "Hinkley's measure",
            "power λ",
            "asymmetry",
            asymmetry,
            xlim=(-1.05, 1.55),
            ylim=series.tuned((-0.55, 0.55), None),
        ),
    ]

    transformed = r"\log Z_t" if power == 0 else rf"(Z_t^{{{power:g}}} - 1)\,/\,({power:g})"
    equation = rf"Z_t^{{({power:g})}} = {transformed}"
    note = f"Slope of the range-mean line: {signed(slope)}. Hinkley's measure: {signed(here)}."
    return Scene(panels, equation, note)


_ORDERS = ("as they happened", "shuffled", "shuffled again")
_DAYS = (1, 2, 5, 10, 21, 42, 63)


def _returns_controls(series: RealSeries) -> dict[str, Control]:
    longest = min(_DAYS[-1], (len(series.z) - 1) // 20)  # so that twenty returns are left
    return {
        "days": up_to(f"{series.step.capitalize()}s in a return", _DAYS, longest, default=1),
        "order": menu(f"Order of the {series.step}s", _ORDERS),
    }


@explorer(
    "returns",
    "Returns, in order and shuffled",
    real=Real(
        [Shipped("S&P 500", "index points", "sp500_daily", "close")],
        at_least=41,
        positive=True,
        controls=_returns_controls,
    ),
    days=Slider("Trading days in a return", _DAYS, default=1),
    order=menu("Order of the days", _ORDERS),
)
def returns(series: RealSeries, days: int, order: str) -> Scene:
    """Log returns of the S&P 500, their normal quantile plot, and the correlation of returns and of their squares
    with earlier ones."""
    daily = 100 * ts.returns(series.z)
    if order != "as they happened":
        seed = _ORDERS.index(order)  # each shuffle has its own
        daily = pd.Series(np.random.default_rng(seed).permutation(daily), daily.index)
    # Log returns add up, so the return over several days is the sum of the daily ones.
    r = daily.rolling(days).sum().iloc[days - 1 :: days]

    standard = np.sort((r - r.mean()) / r.std())
    ranks = np.arange(len(r))
    normal = stats.norm.ppf((ranks + 0.5) / len(r))
    # The middle of the plot is a solid line anyway, so it is thinned to at most about 300 points.
    in_tails = np.abs(normal) > 2
    stride = 1 + len(r) // 300
    shown = in_tails | (ranks % stride == 0)
    quantiles = [
        layer("line", [-4, 4], x=[-4, 4], role="theory", label="normal"),
        layer("dots", standard[shown], x=normal[shown]),
    ]

    values = r.to_numpy()
    correlations = [
        horizontal(0),
        layer("stems", ts.acf(values, 15).iloc[1:], label="returns"),
        layer("rings", ts.acf(values**2, 15).iloc[1:], role="theory", label="squares"),
    ]
    # The book's reach was chosen by eye, to fit the returns at every setting.
    reach = series.tuned(12 * days**0.3, 1.1 * r.abs().max())

    panels = [
        Panel(
            series.title,
            series.time,
            "log return, %",
            [layer("thin" if days < 5 else "line", r)],
            xlim=series.tuned((1999, 2019), series.span()),
            ylim=(-reach, reach),
            wide=True,
        ),
        Panel(
            "Normal Q-Q plot",
            "normal quantile",
            "standardised",
            quantiles,
            xlim=(-4, 4),
            ylim=series.tuned((-10, 10), steady_limits(standard, least=5)),
        ),
        Panel(
            "Correlation with earlier values",
            "periods apart",
            "correlation",
            correlations,
            xlim=(0, 16),
            ylim=series.tuned((-0.3, 0.55), (-1.05, 1.05)),
        ),
    ]

    note = (
        f"{len(r)} returns. Standard deviation {series.number(r.std(), 2)}%, excess kurtosis "
        f"{signed(ts.kurtosis(values, excess=True), 1)}."
    )
    equation = rf"r_t({days}) = \log P_t - \log P_{{t-{days}}}"
    return Scene(panels, equation, note)

"""Explorers of chapter 15, Fourier analysis."""

from functools import cache

import numpy as np
import pandas as pd

import tslib as ts
from tslib.explorers.controls import Control, Slider, menu, steps
from tslib.explorers.explorer import explorer
from tslib.explorers.pages.panels import padded, up_to
from tslib.explorers.real import Real, RealSeries, Shipped
from tslib.explorers.scene import Panel, Scene, layer, vertical


@explorer(
    "aliasing", "A wave seen once a step", cycles=Slider("Cycles per step", (*steps(0.05, 1.5, 0.05), 2), default=0.9)
)
def aliasing(cycles: float) -> Scene:
    """A continuous wave, its values at whole times, and the slowest wave that passes through those values."""
    t = np.arange(21)
    fine = np.linspace(0, 20, 601)
    # Whole cycles between observations go unseen. What is seen is the distance to the nearest whole number.
    seen = round(abs(cycles - round(cycles)), 6)
    layers = [
        layer("thin", np.cos(2 * np.pi * cycles * fine), x=fine, role="guide", label="true wave"),
        layer("line", np.cos(2 * np.pi * seen * fine), x=fine, role="theory", label="slowest that fits"),
        layer("marks", np.cos(2 * np.pi * cycles * t), x=t, label="observed"),
    ]
    folding = [
        layer("line", [0, 0.5, 0, 0.5, 0], x=steps(0, 2, 0.5), role="guide"),
        layer("marks", seen, x=cycles, role="theory"),
    ]

    panels = [
        Panel("The wave", "time t", "value", layers, xlim=(0, 20), ylim=(-1.2, 1.8), wide=True),
        Panel("Folding", "true cycles per step", "apparent", folding, xlim=(0, 2.05), ylim=(-0.05, 0.55), wide=True),
    ]

    if cycles <= 0.5:
        appearance = "is seen as it is"
    elif seen == 0:
        appearance = "looks like a constant"
    else:
        appearance = f"looks like a period of {1 / seen:.3g} steps"
    note = f"A period of {1 / cycles:.3g} steps {appearance}."
    equation = rf"Z_t = \cos(2\pi \times {cycles:g}\,t)"
    return Scene(panels, equation, note, warning=cycles > 0.5)


_PERIODS = steps(6, 14, 0.1)


def _log_lynx() -> pd.Series:
    """The logarithm of the lynx series."""
    return np.log(ts.datasets.load("lynx"))


def _likely_period(series: RealSeries) -> float:
    """The season, or else the period of the strongest wave that comes three times or more about a straight line."""
    if series.period is not None:
        return series.period
    waves = ts.harmonic_analysis(ts.fit_trend(series.z).residuals).iloc[2:]
    return 2 * np.pi / waves.loc[waves["share"].idxmax(), "frequency"]


@cache
def _periods(series: RealSeries) -> tuple[float, ...]:
    """The periods to try. For the reader's series they lie around the likeliest, and above the least, which is 2."""
    if not series.is_own:
        return _PERIODS
    around = _likely_period(series) * np.linspace(0.6, 1.6, 101)
    return tuple(sorted({float(f"{period:.3g}") for period in around if period >= 2.05}))


def _share_explained(fit: ts.HarmonicFit) -> float:
    return 1 - fit.residuals.var() / fit.series.var()


@cache
def _shares(series: RealSeries) -> list[float]:
    """The share of the variance that the best wave of each period explains."""
    return [_share_explained(ts.fit_harmonics(series.z, period)) for period in _periods(series)]


def _tuning_controls(series: RealSeries) -> dict[str, Control]:
    periods = _periods(series)
    return {"period": Slider(f"Period, {series.step}s", periods, default=periods[len(periods) // 2])}


@explorer(
    "tuning-in",
    "Tuning in to a period",
    real=Real([Shipped("Lynx", "log of the number", _log_lynx)], controls=_tuning_controls),
    period=Slider("Period, years", _PERIODS, default=10.5),
)
def tuning_in(series: RealSeries, period: float) -> Scene:
    """The logarithm of the lynx series with the best wave of a chosen period, and the share that each period
    explains."""
    fit = ts.fit_harmonics(series.z, period)
    shares = _shares(series)
    both = [layer("line", fit.series), layer("line", fit.fitted, role="theory", label="wave")]

    panels = [
        Panel(series.title, series.time, series.unit, both, ylim=series.tuned((3, 10), padded(series.z)), wide=True),
        Panel(
            "The fit at each period",
            f"period, {series.step}s",
            "share explained",
            [layer("line", shares, x=_periods(series)), vertical(period)],
            ylim=series.tuned((0, 0.7), (0, 1.15 * max(shares))),
            wide=True,
        ),
    ]

    amplitude = series.number(fit.waves.loc[1, "amplitude"], 2)
    note = f"Amplitude {amplitude}. The wave explains {_share_explained(fit):.0%} of the variance."
    return Scene(panels, fit.equation, note)


@explorer(
    "two-waves",
    "Telling two waves apart",
    samples=2,
    n=Slider("Length N", (30, 60, 90, 120, 180, 240, 360), default=60),
    second=Slider("Second period", (10.5, 11, 12, 14, 18), default=11),
    offset=Slider("Offset at mid-record, cycles", (0, 0.25, 0.5), default=0),
)
def two_waves(n: int, second: float, offset: float, seed: int) -> Scene:
    """Two synthetic waves of periods 10 and a little more, in noise, and the amplitude that one wave finds at each
    period."""
    t = np.arange(1, n + 1)
    periods = np.linspace(7, 22, 301)
    # At the middle of the record, the second wave is behind the first by the offset.
    from_middle = t - n / 2
    z = np.cos(2 * np.pi * from_middle / 10) + np.cos(2 * np.pi * (from_middle / second - offset))
    z += 0.5 * np.asarray(ts.white_noise(n, seed=seed))

    # The amplitude at frequency ω is (2/N) |Σ (Z[t] - mean) exp(-iωt)|. There is a row of waves for each period.
    waves = np.exp(-2j * np.pi * t / periods[:, np.newaxis])
    amplitude = 2 / n * np.abs(waves @ (z - z.mean()))
    found = [
        layer("line", amplitude, x=periods),
        vertical(10, role="theory", label="true periods"),
        vertical(second, role="theory"),
    ]

    panels = [
        Panel("The series", "time t", "Z", [layer("line", z)], xlim=(0, 360), ylim=(-3.5, 3.5), wide=True),
        Panel("Amplitude at each period", "period", "amplitude", found, xlim=(7, 22), ylim=(0, 2.2), wide=True),
    ]

    note = f"In {n} steps, one wave gains {n / 10 - n / second:.1f} cycles on the other."
    equation = rf"\text{{periods }} 10 \text{{ and }} {second:g}"
    return Scene(panels, equation, note)


_TARGETS = [
    Shipped("Sunspots", "value", lambda: ts.datasets.load("sunspots_annual")[-120:]),
    Shipped("Nottingham temperature", "value", lambda: ts.datasets.load("nottingham_temperature")[:120]),
    Shipped("Lake Huron", "value", "lake_huron"),
    Shipped("A square wave", "value", lambda: pd.Series(np.where(np.arange(120) % 40 < 20, 1.0, 0.0))),
    Shipped("White noise", "value", lambda: pd.Series(ts.white_noise(120, seed=1))),
]
_COUNTS = (0, 1, 2, 3, 4, 6, 8, 10, 12, 16, 20, 30, 45, 60)


def _rebuild_controls(series: RealSeries) -> dict[str, Control]:
    return {"count": up_to("Harmonics", _COUNTS, len(series.z) // 2, default=2)}


@explorer(
    "rebuild",
    "A series rebuilt from its harmonics",
    real=Real(_TARGETS, at_least=8, at_most=2000, controls=_rebuild_controls),
    order=menu("Take first the", ("largest", "slowest")),
    count=Slider("Harmonics", _COUNTS, default=2),
)
def rebuild(series: RealSeries, order: str, count: int) -> Scene:
    """A series with the sum of some of its harmonics, and its line spectrum with those harmonics picked out."""
    z = series.z.to_numpy()
    table = ts.harmonic_analysis(z)
    t = np.arange(1, len(z) + 1)
    used = table.nlargest(count, "share") if order == "largest" else table.head(count)

    # mean + Σ amplitude × cos(frequency × t + phase), with a column of angles for each harmonic used.
    angles = np.outer(t, used["frequency"]) + used["phase"].to_numpy()
    total = z.mean() + np.cos(angles) @ used["amplitude"].to_numpy()

    is_used = table.index.isin(used.index)
    lines = [
        layer("stems", table["share"], role="guide"),
        layer("stems", table["share"].where(is_used, 0), role="theory", label="used"),
    ]

    panels = [
        Panel(
            series.title,
            "time t",
            "value",
            [layer("line", z), layer("line", total, role="theory", label="sum")],
            ylim=padded(z, below=0.2, above=0.3),
            wide=True,
        ),
        Panel(
            "Line spectrum",
            "harmonic j",
            "variance share",
            lines,
            xlim=(0, series.tuned(60, len(table)) + 1),
            wide=True,
        ),
    ]

    note = f"{len(used)} of the {len(table)} harmonics hold {used['share'].sum():.0%} of the variance."
    return Scene(panels, note=note)

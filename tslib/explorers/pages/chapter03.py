"""Explorers of chapter 3, Trend and seasonality."""

from functools import cache

import numpy as np
import pandas as pd

import tslib as ts
from tslib.basics.text import format_number
from tslib.explorers.controls import Control, Slider, menu, steps
from tslib.explorers.explorer import explorer
from tslib.explorers.pages.panels import p_value, padded, scale_menu, signed, up_to
from tslib.explorers.real import Real, RealSeries, Shipped
from tslib.explorers.scene import Panel, Scene, band, horizontal, layer
from tslib.trend.decomposition import SeasonKind

_RISING = [
    Shipped("US real GDP", "billion dollars", "us_macro", "real_gdp"),
    Shipped("Brazilian imports", "million dollars", "brazil_imports"),
    Shipped("Lake Huron", "feet", "lake_huron"),
]


def _polynomial_in_latex(degree: int) -> str:
    """β₀ + β₁t + …, with the middle terms left out from degree 4 on."""
    terms = [r"\beta_0"]
    if degree >= 1:
        terms.append(r"\beta_1 t")
    for k in range(2, degree + 1):
        terms.append(rf"\beta_{k} t^{k}")
    if degree >= 4:
        terms = [terms[0], terms[1], r"\dots", terms[-1]]
    return " + ".join(terms)


@explorer(
    "polynomial-trend",
    "A polynomial, fitted and extended",
    real=Real(_RISING, controls=lambda series: {"scale": scale_menu(series)}),
    scale=menu("Scale", ["original", "logarithm"]),
    degree=Slider("Degree m", steps(0, 8), default=1),
)
def polynomial_trend(series: RealSeries, scale: str, degree: int) -> Scene:
    """A polynomial trend fitted to the first four fifths of a real series, and extended over the last fifth."""
    z = series.z
    split = len(z) * 4 // 5
    seen = z.iloc[:split]
    unseen = z.iloc[split:]
    fit = ts.fit_trend(seen, degree, transform="log" if scale == "logarithm" else None)
    forecast = fit.forecast(len(unseen))
    ahead = forecast.median.set_axis(unseen.index)  # a forecast of trading days cannot know the holidays

    held_back = layer("dots", unseen, label="held back")
    layers = [
        band(forecast.lower, forecast.upper, x=held_back.x, role="theory"),
        layer("line", seen, label="fitted to"),
        held_back,
        layer("line", pd.concat([fit.fitted, ahead]), role="theory", label="trend"),
    ]
    inside = ts.accuracy(seen, fit.fitted)["rmse"]
    outside = ts.accuracy(unseen, ahead)["rmse"]
    left_side = "Z_t" if scale == "original" else r"\log Z_t"
    equation = f"{left_side} = {_polynomial_in_latex(degree)} + a_t"
    note = (
        f"Root mean squared error: {format_number(inside)} on the fitted part, "
        f"{format_number(outside)} on the part held back."
    )

    panels = [Panel(series.title, series.time, series.unit, layers, ylim=padded(z, below=0.3, above=0.5), wide=True)]
    return Scene(panels, equation, note)


_MONTHLY = [
    Shipped("Brazilian industry", "index", "brazil_industrial_production"),
    Shipped("Paranaíba river", "flow", "paranaiba_flow"),
    Shipped("Nottingham temperature", "°F", "nottingham_temperature"),
]
_WINDOWS = (3, 5, 7, 9, 11, 12, 13, 15, 18, 24, 30, 36, 48, 60)


def _smoother_controls(series: RealSeries) -> dict[str, Control]:
    season = series.period or _WINDOWS[0]
    longest = min(max(_WINDOWS[-1], 2 * season), len(series.z) // 2)
    windows = sorted({*_WINDOWS, max(season, _WINDOWS[0])})
    return {"window": up_to(f"Window, {series.step}s", windows, longest, default=5)}


@explorer(
    "smoother",
    "The window of a smoother",
    real=Real(_MONTHLY, controls=_smoother_controls),
    method=menu("Smoother", ["moving average", "running median", "lowess"]),
    window=Slider("Window, months", _WINDOWS, default=5),
)
def smoother(series: RealSeries, method: str, window: int) -> Scene:
    """A real monthly series with its smoothed trend, and what the trend leaves over."""
    z = series.z
    if method == "moving average":
        trend = ts.moving_average(z, window)
        equation = rf"\hat T_t = \text{{centred mean of {series.steps(window)}}}"
    elif method == "running median":
        odd_window = 2 * (window // 2) + 1  # an even window has no middle, so it takes one value more
        trend = ts.running_median(z, odd_window)
        equation = rf"\hat T_t = \operatorname{{median}}(Z_{{t-{window // 2}}}, \dots, Z_{{t+{window // 2}}})"
    else:
        trend = ts.lowess(z, window / len(z))
        equation = rf"\hat T_t = \text{{local line through {series.steps(window)}}}"

    # The scale comes from a straight line's residuals, so that it holds still as the window changes.
    reach = 1.1 * float((z - ts.fit_trend(z).fitted).abs().max())
    layers = [layer("thin", z, label="series"), layer("line", trend, role="theory", label="trend")]
    years = series.span()

    panels = [
        Panel(series.title, series.time, series.unit, layers, xlim=years, ylim=padded(z), wide=True),
        Panel(
            "Series minus trend",
            series.time,
            series.unit,
            [horizontal(0), layer("line", z - trend)],
            xlim=years,
            ylim=(-reach, reach),
            wide=True,
        ),
    ]

    lost = trend.isna().sum() // 2
    note = (
        f"The trend changes by {trend.diff().abs().mean():.3g} {series.per_step} on average. "
        f"{series.step.capitalize()}s lost at each end: {lost}."
    )
    return Scene(panels, equation, note)


_TESTS = {"Spearman": ts.spearman_test, "Cox-Stuart": ts.cox_stuart_test, "runs": ts.runs_test}
_RISES = (0, 0.5, 1, 2, 3)
_N = 50
_REPEATS = 200


@cache
def _trending(phi: float, rise: float) -> np.ndarray:
    """Many series, one in each row: a straight line of the given total rise, plus AR(1) noise of variance 1."""
    noise = ts.ARMA([phi], sigma2=1 - phi**2).simulate(_N, paths=_REPEATS, seed=3)
    return np.linspace(0, rise, _N) + np.asarray(noise)


@cache
def rejection_rates(phi: float, rise: float) -> list[float]:
    """The share of series in which Spearman's, the Cox-Stuart and the runs test each reject at the 5% level."""
    rates = []
    for test in _TESTS.values():
        rejected = [test(z).pvalue < 0.05 for z in _trending(phi, rise)]
        rates.append(float(np.mean(rejected)))
    return rates


@explorer(
    "trend-tests",
    "How often the trend tests reject",
    samples=8,
    rise=Slider("Total rise, in sd", _RISES, default=1),
    phi=Slider("Correlation of neighbours", (0, 0.4, 0.8), default=0),
)
def trend_tests(rise: float, phi: float, seed: int) -> Scene:
    """One synthetic series with a trend, and the share of 200 such series in which each of three tests rejects."""
    z = _trending(phi, rise)[seed % _REPEATS]
    one = [layer("line", z), layer("dashed", np.linspace(0, rise, _N), role="theory", label="true trend")]
    spearman, cox_stuart, runs = np.array([rejection_rates(phi, each) for each in _RISES]).T
    curves = [
        horizontal(0.05),
        layer("line", spearman, x=_RISES, role="sample", label="Spearman"),
        layer("dashed", cox_stuart, x=_RISES, role="theory", label="Cox-Stuart"),
        layer("line", runs, x=_RISES, role="other", label="runs"),
        layer("rings", rejection_rates(phi, rise), x=[rise] * 3, role="guide"),
    ]

    panels = [
        Panel("One series", "time t", "Z", one, xlim=(0, _N), ylim=(-4, 7)),
        Panel(
            f"Rejections in {_REPEATS} series",
            "total rise",
            "share at the 5% level",
            curves,
            xlim=(-0.1, 3.1),
            ylim=(0, 1.05),
        ),
    ]

    pvalues = ", ".join(f"{name} {p_value(test(z).pvalue)}" for name, test in _TESTS.items())
    note = f"p-values for this series: {pvalues}."
    is_correlated = phi != 0
    if is_correlated:
        note += " The values are not independent, so the tests are not valid."
    equation = rf"Z_t = {rise:g}\,(t - 1)/{_N - 1} + X_t, \quad \rho_j = {phi:g}^j"
    return Scene(panels, equation, note, warning=is_correlated)


_PATTERN = np.array([-0.7, -0.9, -0.3, -0.1, 0.1, 0.6, 1.2, 1.1, 0.4, -0.2, -0.8, -0.4])  # adds up to zero


@explorer(
    "decomposition",
    "Build a series, then take it apart",
    samples=3,
    built=menu("Built as", ["additive", "multiplicative"]),
    kind=menu("Taken apart as", ["additive", "multiplicative"]),
    growth=Slider("Growth of the trend", (0, 50, 100, 200, 300), default=200),
    season=Slider("Size of the season", (0, 10, 20, 30), default=20),
    noise=Slider("Size of the noise", (0, 2, 5, 10), default=5),
)
def decomposition(built: SeasonKind, kind: SeasonKind, growth: float, season: float, noise: float, seed: int) -> Scene:
    """A synthetic series with its true and estimated trend, the true and estimated seasonal pattern, and the
    remainder."""
    t = np.arange(96)
    trend = 100 + growth * (t / 95 + 0.08 * np.sin(2 * np.pi * t / 60))
    wave = season * _PATTERN
    shocks = noise * np.asarray(ts.white_noise(96, seed=seed))
    if built == "additive":
        z = trend + wave[t % 12] + shocks
        equation = "Z_t = T_t + S_t + a_t"
    else:
        z = trend * (1 + wave[t % 12] / 100) * (1 + shocks / 100)
        equation = r"Z_t = T_t \times S_t \times a_t"

    parts = ts.decompose(z, 12, kind)
    indices = parts.indices.to_numpy()
    remainder = parts.remainder.to_numpy()
    unit = "units"
    if kind == "multiplicative":
        indices = 100 * (indices - 1)
        remainder = 100 * (remainder - 1)
        unit = "% of the trend"

    series_layers = [
        layer("thin", z, label="series"),
        layer("dashed", trend, role="theory", label="true trend"),
        layer("line", parts.trend.to_numpy(), role="other", label="estimate"),
    ]
    pattern = [horizontal(0), layer("stems", indices, label="estimate")]
    if built == kind:
        pattern.append(layer("rings", wave, role="theory", label="true"))
        pattern_limits = (-40, 45)
    else:
        pattern_limits = (-80, 100)

    panels = [
        Panel("Series and trend", "month", "Z", series_layers, xlim=(0, 97), ylim=(0, 560), wide=True),
        Panel("Seasonal pattern", "month of the year", unit, pattern, xlim=(0, 13), ylim=pattern_limits),
        Panel("Remainder", "month", unit, [horizontal(0), layer("line", remainder)], xlim=(0, 97), ylim=(-50, 50)),
    ]

    sd = np.nanstd(remainder)
    is_only_rounding = sd <= 1e-9
    correlation = "undefined" if is_only_rounding else signed(ts.acf(remainder, 12)[12])
    note = f"Remainder: standard deviation {sd:.1f}, lag-12 autocorrelation {correlation}."
    return Scene(panels, equation, note)


_SEASONAL_WINDOWS = (3, 5, 7, 9, 13, 21, 35)


def _log_airline() -> pd.Series:
    """The logarithm of the airline passengers, whose season is then additive."""
    return pd.Series(np.log(ts.datasets.load("airline_passengers")))


def _with_outlier(series: RealSeries) -> pd.Series:
    """The series with one value pulled down: the airline's July 1955, halved, or the middle one of the reader's."""
    z = series.z.astype(float)
    position = series.tuned(78, len(z) // 2)
    z.iloc[position] -= series.tuned(np.log(2), 2 * z.std())
    return z


def _stl_controls(series: RealSeries) -> dict[str, Control]:
    return {"window": Slider("Seasonal window, seasons", _SEASONAL_WINDOWS, default=13, between=False)}


@explorer(
    "stl",
    "The seasonal window of STL, and robustness",
    real=Real(
        [Shipped("Airline passengers", "logarithm", _log_airline)], at_most=2000, seasons=3, controls=_stl_controls
    ),
    window=Slider("Seasonal window, years", _SEASONAL_WINDOWS, default=13, between=False),
    outlier=menu("Outlier", ["none", "added"]),
    fit=menu("Fit", ["plain", "robust"]),
)
def stl(series: RealSeries, window: int, outlier: str, fit: str) -> Scene:
    """The logarithm of the airline passengers with its STL trend, and below it the seasonal part and the remainder."""
    spoilt = _with_outlier(series)
    z = spoilt if outlier == "added" else series.z
    parts = ts.stl(z, series.season, seasonal_window=window, robust=fit == "robust")

    # The scales hold the outlier whether or not it is there, so that they never move.
    limits = padded(np.append(series.z, spoilt))
    reach = 1.2 * float((series.z - spoilt).max())
    layers = [layer("thin", z, label="series"), layer("line", parts.trend, role="theory", label="trend")]
    season = [horizontal(0), layer("line", parts.seasonal, role="other")]
    remainder = [horizontal(0), layer("line", parts.remainder)]
    panels = [
        Panel(series.title, series.time, series.unit, layers, ylim=limits, wide=True),
        Panel("Seasonal part", series.time, series.unit, season, ylim=series.tuned((-0.5, 0.4), (-reach, reach))),
        Panel("Remainder", series.time, series.unit, remainder, ylim=series.tuned((-0.75, 0.2), (-reach, reach))),
    ]

    note = f"The remainder has the standard deviation {series.number(parts.remainder.std(), 3)}."
    return Scene(panels, rf"Z_t = \hat T_t + \hat S_t + \hat a_t, \quad n_s = {window}", note)

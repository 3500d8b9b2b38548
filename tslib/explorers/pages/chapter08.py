"""Explorers of chapter 8, Diagnostics."""

from functools import cache

import numpy as np

import tslib as ts
from tslib.explorers.controls import Slider, menu, steps
from tslib.explorers.explorer import explorer
from tslib.explorers.pages.panels import correlogram_panel, p_value, signed
from tslib.explorers.scene import Panel, Scene, band, horizontal, layer

_TRUTHS = {"AR(2)": ts.ARMA([1.0, -0.5]), "ARMA(1, 1)": ts.ARMA([0.8], [-0.5]), "MA(2)": ts.ARMA(theta=[-0.6, -0.4])}
_FITTED = {
    "AR(1)": (1, 0, 0),
    "AR(2)": (2, 0, 0),
    "MA(1)": (0, 0, 1),
    "MA(2)": (0, 0, 2),
    "ARMA(1, 1)": (1, 0, 1),
    "AR(4)": (4, 0, 0),
}


def _cumulative_panel(test: ts.TestResult) -> Panel:
    """The cumulative periodogram, inside the band within which the test accepts white noise."""
    curve = test.details["curve"]
    limit = test.details["limit"]
    stride = 1 + len(curve) // 150  # more points than that would not be seen
    layers = [
        band([-limit, 1 - limit], [limit, 1 + limit], x=[0, np.pi]),
        layer("line", curve.iloc[::stride]),
    ]
    return Panel("Cumulative periodogram", "frequency, radians", "share", layers, xlim=(0, np.pi), ylim=(0, 1))


@explorer(
    "residuals",
    "Residuals of a right and a wrong model",
    samples=3,
    truth=menu("True model", _TRUTHS),
    fitted=menu("Fitted model", _FITTED),
    n=Slider("Length n", (50, 100, 250, 1000), default=250),
)
def residuals(truth: str, fitted: str, n: int, seed: int) -> Scene:
    """The residuals of a model fitted to a synthetic series, with their ACF, their Ljung-Box p-values and their
    cumulative periodogram."""
    z = np.asarray(_TRUTHS[truth].simulate(1000, seed=seed + 2))[:n]
    fit = ts.fit_arima(z, _FITTED[fitted])
    assert fit.aicc is not None  # it was fitted by maximum likelihood
    lags = range(5, 21)
    pvalues = [ts.ljung_box_test(fit, m).pvalue for m in lags]

    panels = [
        Panel(
            "The first 50 residuals",
            "time t",
            "residual",
            [layer("line", fit.residuals.iloc[:50])],
            xlim=(0, 50),
            ylim=(-5, 5),
        ),
        correlogram_panel("Their ACF", ts.acf(fit.residuals, 20), n, ylim=(-0.6, 0.6)),
        Panel(
            "Ljung-Box p-value",
            "lags tested",
            "p-value",
            [horizontal(0.05, role="theory", label="5%"), layer("rings", pvalues, x=lags)],
            xlim=(4, 21),
            ylim=(-0.05, 1.05),
        ),
        _cumulative_panel(ts.cumulative_periodogram_test(fit)),
    ]

    pvalue = ts.ljung_box_test(fit, 10).pvalue
    verdict = "rejects" if pvalue < 0.05 else "does not reject"
    note = f"With 10 lags the test {verdict} (p-value {p_value(pvalue)}). AICc {signed(fit.aicc, 1)}."
    equation = r"\text{fitted: }" + fit.equation
    return Scene(panels, equation, note, warning=pvalue < 0.05)


@cache
def _residual_correlations(phi: float) -> np.ndarray:
    """The first eight residual autocorrelations, times √n, of least-squares AR(1) fits to many series."""
    z = np.asarray(ts.ARMA([phi]).simulate(201, paths=600, seed=1))
    current = z[:, 1:]
    previous = z[:, :-1]
    # The estimate of φ is Σ Z[t] Z[t-1] / Σ Z[t-1]², and the residual is Z[t] - φ Z[t-1].
    estimates = (current * previous).sum(axis=1) / (previous**2).sum(axis=1)
    errors = current - estimates[:, np.newaxis] * previous
    correlations = np.array([ts.acf(a, 8).to_numpy()[1:] for a in errors])
    return np.sqrt(200) * correlations


@explorer(
    "residual-band",
    "Residuals look whiter than white",
    phi=Slider("True φ", (0.05, 0.2, 0.4, 0.6, 0.8, 0.95), default=0.4),
)
def residual_band(phi: float) -> Scene:
    """The residual autocorrelations of many correctly fitted AR(1) series, inside the usual band and the true one."""
    r = _residual_correlations(phi)
    k = np.arange(1, 9)
    # n Var r[k] = 1 - φ^(2k - 2) (1 - φ²)
    true = 2 * np.sqrt(1 - phi ** (2 * k - 2) * (1 - phi**2))
    # Each fit's dots are moved a little to one side of their lags, so that they do not hide each other.
    offsets = np.linspace(-0.25, 0.25, 120)
    positions = k + offsets[:, np.newaxis]
    layers = [
        band(-2, 2, label="usual band"),
        layer("dots", r[:120].ravel(), x=positions.ravel(), label="120 fits"),
        layer("dashed", [true, -true], x=k, role="theory", label="true band"),
    ]

    observed = (r**2).sum(axis=1).mean()
    # For white noise, n Var r[k] = (n - k) / (n + 2).
    expected = ((200 - k) / 202).sum()
    note = (
        f"Over 600 fits, the mean of n times the sum of the eight squares is {observed:.1f}, where "
        f"white noise of this length gives {expected:.1f}."
    )
    panel = Panel(
        "Residual autocorrelations", "lag k", "√n × correlation", layers, xlim=(0.5, 8.5), ylim=(-3.5, 3.5), wide=True
    )
    equation = rf"n \operatorname{{Var}} \hat r_1 = \phi^2 = {phi**2:.3g}"
    return Scene([panel], equation, note)


@explorer(
    "hidden-cycle",
    "A cycle left in the residuals",
    samples=3,
    amplitude=Slider("Amplitude", steps(0, 1, 0.2), default=0.6),
    period=Slider("Period", (2.5, 3, 4, 6, 12, 40), default=6),
    n=Slider("Length n", (120, 480), default=120),
)
def hidden_cycle(amplitude: float, period: float, n: int, seed: int) -> Scene:
    """Synthetic white noise with a wave added, its correlogram and its cumulative periodogram."""
    wave = amplitude * np.cos(2 * np.pi * np.arange(n) / period)
    z = np.asarray(ts.white_noise(480, seed=seed))[:n] + wave
    test = ts.cumulative_periodogram_test(z)
    series = [layer("line", z[:120]), layer("line", wave[:120], role="theory", label="the wave")]

    panels = [
        Panel("The first 120 values", "time t", "value", series, xlim=(0, 120), ylim=(-4.5, 4.5), wide=True),
        correlogram_panel("ACF", ts.acf(z, 24), n, ylim=(-0.6, 0.6)),
        _cumulative_panel(test),
    ]

    share = amplitude**2 / (2 + amplitude**2)  # the wave's variance is A²/2, and that of the noise is 1
    ljung_box = ts.ljung_box_test(z, 24)
    note = (
        f"The wave holds {share:.0%} of the variance. p-values: {p_value(test.pvalue)} for the "
        f"cumulative periodogram, and {p_value(ljung_box.pvalue)} for Ljung-Box with 24 lags."
    )
    equation = rf"a_t + {amplitude:g} \cos(2\pi t/{period:g})"
    return Scene(panels, equation, note)

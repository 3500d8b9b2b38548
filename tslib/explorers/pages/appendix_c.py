"""The explorer of appendix C, Extended ACF."""

import numpy as np

import tslib as ts
from tslib.explorers.controls import Slider, menu
from tslib.explorers.explorer import explorer
from tslib.explorers.scene import Panel, Scene, layer

_MODELS = {
    "ARMA(1, 1)": ts.ARIMA(phi=[0.9], d=0, theta=[0.5]),
    "AR(2)": ts.ARIMA(phi=[1.0, -0.6], d=0),
    "MA(2)": ts.ARIMA(d=0, theta=[-0.8, -0.6]),
    "ARMA(2, 1)": ts.ARIMA(phi=[1.2, -0.7], d=0, theta=[-0.6]),
    "ARIMA(0, 1, 1)": ts.ARIMA(theta=[0.6]),
}


@explorer(
    "extended-acf",
    "The triangle of the extended ACF",
    samples=8,
    model=menu("True model", _MODELS),
    n=Slider("Length N", (50, 100, 300, 1000, 5000), default=300),
)
def extended_acf(model: str, n: int, seed: int) -> Scene:
    """The table of the sample extended ACF of a synthetic series, over the triangle in which theory puts zeros."""
    process = _MODELS[model]
    p = len(process.phi) + process.d
    q = len(process.theta)
    z = np.asarray(process.simulate(5000, seed=seed))[:n]
    marked = ts.eacf(z).symbols.to_numpy() == "X"
    rows, columns = np.indices(marked.shape)
    # The triangle has its corner at (p, q). Each further row starts one column later.
    inside = (rows >= p) & (columns - q >= rows - p)
    # Its outline climbs the left edge in steps, one for each row, and comes back down the right of the table.
    further = np.arange(len(marked) - p)
    outline_q = [*np.repeat(q + further - 0.5, 2), np.inf, np.inf]
    outline_p = [*np.repeat(p + further, 2) + np.tile([-0.5, 0.5], len(further)), len(marked) - 0.5, p - 0.5]
    layers = [
        layer("area", outline_p, x=outline_q, role="other", label="zeros in theory"),
        layer("marks", rows[marked], x=columns[marked], role="theory", label="X"),
        layer("rings", rows[~marked], x=columns[~marked], label="O"),
    ]
    note = (
        f"In theory the corner is at p = {p}, q = {q}. X's inside the triangle: {np.sum(marked & inside)} of "
        f"{inside.sum()}."
    )

    panels = [
        Panel(
            "The table, with row p = 0 at the bottom",
            "MA order q",
            "AR order p",
            layers,
            xlim=(-0.6, 7.6),
            ylim=(-0.6, 5.6),
            wide=True,
        )
    ]
    return Scene(panels, process.equation, note)

"""Paths of seasonal models, from which the synthetic series of chapters 10 and 12 are made."""

import numpy as np

import tslib as ts
from tslib.basics.types import Floats


def path_without_a_slope(process: ts.SARIMA, n: int, rng: np.random.Generator) -> Floats:
    """A path that ends near the level at which it began. The ``process`` must have d = D = 1.

    The two differences remove any line and any fixed pattern. So the path still follows the process when a line is
    taken from it here, and when the caller adds a line and a pattern of its own.
    """
    path = np.asarray(process.simulate(n, seed=rng))
    return np.asarray(path - path[-process.period :].mean() * np.linspace(0, 1, n))

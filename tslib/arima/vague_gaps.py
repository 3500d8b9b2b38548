"""A quick approximation to the likelihood with many gaps, for rough searches. Read ``gaps.py`` first.

Why it is nearly equal: a missing value is like one that was measured very badly. So keep the bridge across each gap as
data, and give its error a huge variance κ. With P the matrix of pulses, the covariance matrix becomes Γ + κPP', which
is still banded, and the cost is little more than without gaps. As κ grows, the likelihood tends to the exact one.

But κ cannot grow far, since to add it rounds away the last digits of Γ. So every search ends on the exact likelihood.
Structural models do without this: a slope's tiny variance lives in just those digits.
"""

from math import log

import numpy as np
from scipy.linalg import hankel

from tslib.arima.banded import apply_ar_operator, shocks_by_band
from tslib.arima.gaps import Gaps
from tslib.basics.types import Floats

_VAGUE = 1e5  # κ, as a multiple of the series' own variance after φ(B)


def shocks_with_vague_gaps(band: Floats, ar: Floats, rows: Floats, gaps: Gaps) -> tuple[Floats, float] | None:
    """Nearly the same Σ log f[t] and sums of squares as ``gaps.shocks_by_pulses``."""
    kappa = _VAGUE * band[-1, 0]
    if not kappa > 0:
        return None
    widened = _band_of_pulses(ar, gaps, kappa, width=band.shape[1])
    widened[:, : band.shape[1]] += band
    whitened = shocks_by_band(widened, ar, rows)
    if whitened is None:
        return None
    shocks, log_determinant = whitened
    # Each gap has brought a variance f[t] of about κ, which the exact likelihood does not count.
    return shocks, log_determinant - gaps.count * log(kappa)


def _band_of_pulses(ar: Floats, gaps: Gaps, kappa: float, width: int) -> Floats:
    """κPP' as a band at least so wide: [t, h] sums, over the gaps, κ times the pulse at t times the pulse at t + h."""
    p = len(ar) - 1
    pulse = np.convolve(ar, gaps.differencing)
    width = max(width, len(pulse))

    # products[j, h] = pulse[j] pulse[j + h] is what a gap adds to the date j steps after its own.
    products = np.zeros((len(pulse), width))
    products[:, : len(pulse)] = pulse[:, np.newaxis] * hankel(pulse)
    band = gaps.steps_after_later_gaps(p) @ (kappa * products)

    # φ(B) is not applied to the first p dates, so the pulses that reach them have other shapes.
    early = gaps.early(p)
    if early.count > 0:
        pulses = apply_ar_operator(ar, early.differenced_pulses)[:, : len(band)]
        dates = np.arange(pulses.shape[1])[:, np.newaxis]
        cross_products = np.pad(pulses.T @ pulses, [(0, 0), (0, width)])
        band[: len(dates)] += kappa * cross_products[dates, dates + np.arange(width)]
    return band

"""The regression on pulses of ``gaps.py``, in time and memory proportional to n. Read that module first.

Why it is equal: after φ(B), let X be the bridged series, Γ its banded covariance matrix, and P the matrix with a pulse
in each column. The errors m of the bridges solve P'Γ⁻¹P m = P'Γ⁻¹X. Give Γ⁻¹(X − Pm) the name λ, and that is

    | Γ   P | | λ |   | X |
    | P'  0 | | m | = | 0 |

The determinant of this matrix is ±det Γ det(P'Γ⁻¹P), which is just what the likelihood needs. A pulse that has not
been whitened lasts only a few dates. So if each m is listed among the λ's of those dates, the matrix is banded too.

Why the innovations are equal: list each m directly after the λ of its own date. Gaussian elimination in that order is
then the innovations algorithm, in which the value at a gap is spent on finding m, and tells nothing about later ones.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.linalg import lapack
from scipy.sparse.linalg import splu

from tslib.arima.banded import apply_ar_operator, cholesky_of, standardised_errors
from tslib.arima.gaps import Gaps, differenced
from tslib.basics.arguments import as_integer
from tslib.basics.limits import MAX_CELLS_WITH_GAPS
from tslib.basics.types import Booleans, Floats, Integers


class _Layout(NamedTuple):
    """The order of the unknowns, and so the place in the matrix of each entry of Γ and of P."""

    of_dates: Integers  # the place of each λ
    of_gaps: Integers  # the place of each m
    in_band: Booleans  # the cells of Γ's band that do not run past the last date
    in_pulses: Booleans  # the cells of ``_pulse_entries`` that fall on a date
    rows: Integers  # of those cells, Γ's first. The matrix is symmetric, and each pair of entries is listed once.
    columns: Integers
    early: Gaps  # those of the gaps whose pulses reach the first p dates, or the values before them
    early_dates: Integers  # the dates of their pulses

    @property
    def size(self) -> int:
        """The number of unknowns."""
        return len(self.of_dates) + len(self.of_gaps)

    def entries(self, band: Floats, ar: Floats, gaps: Gaps) -> Floats:
        """The numbers that go in those ``rows`` and ``columns``."""
        return np.concatenate([band[self.in_band], self._pulse_entries(ar, gaps)[self.in_pulses]])

    def _pulse_entries(self, ar: Floats, gaps: Gaps) -> Floats:
        """A row for each gap: its pulse after the differences and φ(B), from the date of the gap on."""
        entries = np.empty(self.in_pulses.shape)
        entries[:] = np.convolve(ar, gaps.differencing)
        # φ(B) is not applied to the first p dates, so early pulses have other shapes.
        if len(ar) > 1 and self.early.count > 0:
            pulses = apply_ar_operator(ar, self.early.differenced_pulses)
            entries[: self.early.count] = np.take_along_axis(pulses, self.early_dates, axis=1)
        return entries


def _layout(gaps: Gaps, p: int, width: int, delay: int) -> _Layout:
    """The layout in which each m follows the λ that comes ``delay`` dates after the start of its pulse."""
    as_integer(gaps.cells_of_system(width), "With gaps, the length times the longest lag", high=MAX_CELLS_WITH_GAPS)
    n = gaps.length - gaps.used_up
    dates = np.arange(n)
    starts = gaps.positions - gaps.used_up  # negative for a gap among the values that the differences use up
    follows = np.clip(starts + delay, -1, n - 1)
    of_gaps = follows + 1 + np.arange(gaps.count)
    of_dates = dates + np.searchsorted(follows, dates)

    band_dates = dates[:, np.newaxis] + np.arange(width)
    in_band = band_dates < n
    pulse_dates = starts[:, np.newaxis] + np.arange(p + gaps.used_up + 1)
    in_pulses = (pulse_dates >= 0) & (pulse_dates < n)

    rows = of_dates[np.concatenate([band_dates[in_band], pulse_dates[in_pulses]])]
    columns = np.concatenate([np.repeat(of_dates, in_band.sum(axis=1)), np.repeat(of_gaps, in_pulses.sum(axis=1))])

    early = gaps.early(p)
    early_dates = np.maximum(pulse_dates[: early.count], 0)
    return _Layout(of_dates, of_gaps, in_band, in_pulses, rows, columns, early, early_dates)


# The likelihood


class _BandedLayout(NamedTuple):
    """A layout, with the places of its entries in the array that LAPACK takes for a banded matrix."""

    layout: _Layout
    reach: int  # how far from the diagonal an entry can be
    places: Integers
    mirrored_places: Integers


def _banded_layout(gaps: Gaps, p: int, width: int) -> _BandedLayout:
    """The layout with the narrowest band. It is kept, since a search asks for the same one at every step."""
    if (p, width) not in gaps.layouts:
        layout = _layout(gaps, p, width, delay=(p + gaps.used_up) // 2)  # each m in the middle of its pulse
        below_diagonal = layout.rows - layout.columns
        reach = int(np.abs(below_diagonal).max())
        # LAPACK keeps each column in 3 × reach + 1 cells, with the diagonal in cell 2 × reach.
        height = 3 * reach + 1
        places = layout.columns * height + 2 * reach + below_diagonal
        mirrored_places = layout.rows * height + 2 * reach - below_diagonal
        gaps.layouts[p, width] = _BandedLayout(layout, reach, places, mirrored_places)
    return gaps.layouts[p, width]


def _solve(matrix: Floats, reach: int, right_sides: Floats) -> tuple[Floats, Floats] | None:
    """The solution of a banded system for each column of ``right_sides``, and the pivots that were met on the way."""
    if reach == 1:
        # LAPACK's solver for three diagonals is several times as fast as its general one.
        above, diagonal, below = matrix[1, 1:], matrix[2], matrix[3, :-1]
        _, pivots, _, solution, failed = lapack.dgtsv(below, diagonal, above, right_sides, overwrite_b=1)
    else:
        factors, _, solution, failed = lapack.dgbsv(reach, reach, matrix, right_sides, overwrite_ab=1, overwrite_b=1)
        pivots = factors[2 * reach]
    return None if failed else (solution, pivots)


def shocks_by_one_system(band: Floats, ar: Floats, rows: Floats, gaps: Gaps) -> tuple[Floats, float] | None:
    """The same as ``gaps.shocks_by_pulses``."""
    layout, reach, places, mirrored_places = _banded_layout(gaps, p=len(ar) - 1, width=band.shape[1])
    entries = layout.entries(band, ar, gaps)
    matrix = np.zeros(layout.size * (3 * reach + 1))
    matrix[places] = entries
    matrix[mirrored_places] = entries
    right_sides = np.zeros((len(rows), layout.size))
    right_sides[:, layout.of_dates] = apply_ar_operator(ar, rows)

    solved = _solve(matrix.reshape(layout.size, -1).T, reach, right_sides.T)
    lower = cholesky_of(band)
    if solved is None or lower is None:
        return None
    solution, pivots = solved
    log_determinant = float(np.log(np.abs(pivots)).sum())  # the determinant is the product of the pivots

    bridge_errors = np.zeros((len(rows), gaps.length))
    bridge_errors[:, gaps.positions] = solution[layout.of_gaps].T
    mended = rows - differenced(bridge_errors, gaps.differencing)
    return standardised_errors(lower, ar, mended), log_determinant


# One-step errors and forecasts


class Elimination:
    """The system, solved one date at a time, so that what it gives for each date rests only on the dates before.

    The matrix is factored as LU. L has a unit diagonal, and is that of the innovations algorithm: X = Le. The diagonal
    of U holds the variances f[t]. A gap among the values that the differences use up has no date of its own. Its m
    comes first, with the variance ``vague``.
    """

    def __init__(self, band: Floats, ar: Floats, gaps: Gaps, vague: float) -> None:
        layout = _layout(gaps, p=len(ar) - 1, width=band.shape[1], delay=0)
        entries = layout.entries(band, ar, gaps)
        is_off_diagonal = layout.rows != layout.columns
        early = np.arange(np.searchsorted(gaps.positions, gaps.used_up))
        rows = np.concatenate([layout.rows, layout.columns[is_off_diagonal], early])
        columns = np.concatenate([layout.columns, layout.rows[is_off_diagonal], early])
        values = np.concatenate([entries, entries[is_off_diagonal], np.full(len(early), -1 / vague)])
        matrix = sparse.csc_array((values, (rows.astype(np.intc), columns.astype(np.intc))), (layout.size, layout.size))

        # LAPACK would exchange rows, and so mix up the dates. SuperLU can be told to leave them in their order.
        in_order = {"SymmetricMode": True, "Equil": False}
        self._factors = splu(matrix, "NATURAL", diag_pivot_thresh=0, relax=1, panel_size=1, options=in_order)
        self._upper = self._factors.U
        self._of_dates = layout.of_dates
        self._ar = ar
        self.variances: Floats = self._upper.diagonal()[layout.of_dates]

    def innovations(self, w: Floats) -> Floats:
        """e = L⁻¹X for the differenced and bridged series ``w``. Those at the gaps mean nothing."""
        right_side = np.zeros(self._upper.shape[0])
        right_side[self._of_dates[: len(w)]] = apply_ar_operator(self._ar, w[np.newaxis])[0]
        # L⁻¹ = U (LU)⁻¹
        return (self._upper @ self._factors.solve(right_side))[self._of_dates]

    def future(self, w: Floats, h: int) -> tuple[Floats, Floats]:
        """The forecasts of X at the last ``h`` dates, from the ``w`` before them, and the factor for their errors.

        The second is a Cholesky factor of the errors' covariance matrix, stored by diagonals as in ``banded.py``.
        """
        # No gap lies among these dates, so they are the last h unknowns.
        corner = self._factors.L[-h:, -h:].tocoo()
        # Where w has ended, X is taken as zero. So the errors Le there are minus the forecasts.
        forecasts = -(corner @ self.innovations(w)[-h:])

        lags = corner.row - corner.col
        lower = np.zeros((lags.max() + 1, h))
        lower[lags, corner.col] = corner.data
        return forecasts, lower * np.sqrt(self.variances[-h:])

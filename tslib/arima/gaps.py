"""Missing values in the exact likelihood, as chapter 7 treats them under "Missing values".

Any number goes in each gap, and a pulse at that date absorbs the error. So a missing value is one more regressor.
That takes a whole series for each gap, which is cheap while they are few. Then ``many_gaps.py`` takes over.
"""

from collections.abc import Hashable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from scipy.linalg import lapack, toeplitz

from tslib.arima.banded import cholesky_of, log_determinant_of, standardised_errors
from tslib.basics.limits import MAX_CELLS, MAX_CELLS_WITH_GAPS
from tslib.basics.types import Floats, Integers
from tslib.numerics.polynomials import run_filter

_ROUNDING = 1e-10  # as a share of the largest value
_COPIES_OF_PULSES = 5  # about as many arrays of their size are in memory at once

# A whitened pulse dies away, and arithmetic is many times slower on numbers below 1e-308. This keeps it above them.
_FLOOR = 1e-100


@dataclass(frozen=True, eq=False)
class Gaps:
    """Where a series lacks values, and the differences through which the model sees those places."""

    positions: Integers  # in the series before its differences
    length: int  # of that series
    differencing: Floats
    layouts: dict[Hashable, Any] = field(default_factory=dict)  # what a search would work out again at every step

    @property
    def count(self) -> int:
        """The number of missing values."""
        return len(self.positions)

    @property
    def used_up(self) -> int:
        """The number of values that the differences use up."""
        return len(self.differencing) - 1

    def are_few(self, width: int) -> bool:
        """Whether a pulse for each is the cheaper way, beside a covariance matrix with a band of this width."""
        if self.count <= 3 + width // 2:
            return True
        # On a series too long for the other way, pulses serve for as long as they fit in memory.
        pulses_fit = self.count * self.length <= MAX_CELLS // _COPIES_OF_PULSES
        return pulses_fit and self.cells_of_system(width) > MAX_CELLS_WITH_GAPS

    def cells_of_system(self, width: int) -> int:
        """About how many entries the matrix of ``many_gaps.py`` has on one side of its diagonal."""
        return self.length * width + self.count * (width + self.used_up)

    def pulses(self) -> Floats:
        """A row for each gap, with 1 at its date and 0 elsewhere."""
        rows = np.zeros((self.count, self.length))
        rows[np.arange(self.count), self.positions] = 1.0
        return rows

    @cached_property
    def differenced_pulses(self) -> Floats:
        """The same after the differences."""
        return differenced(self.pulses(), self.differencing) + _FLOOR

    def within(self, length: int) -> "Gaps":
        """The gaps among the first ``length`` values."""
        return Gaps(self.positions[self.positions < length], length, self.differencing)

    def early(self, p: int) -> "Gaps":
        """The gaps whose pulses reach the first p differenced values, in a stretch just long enough to hold those."""
        if ("early", p) not in self.layouts:
            first_later = p + self.used_up
            positions = self.positions[self.positions < first_later]
            self.layouts["early", p] = Gaps(positions, 2 * (first_later + 1), self.differencing)
        early: Gaps = self.layouts["early", p]
        return early

    def steps_after_later_gaps(self, p: int) -> Floats:
        """A row for each differenced value, with 1 in column j if a gap that is not early lies j steps before it."""
        if ("steps", p) not in self.layouts:
            first_later = p + self.used_up
            is_gap = np.zeros(self.length)
            is_gap[self.positions[self.positions >= first_later]] = 1.0
            self.layouts["steps", p] = toeplitz(is_gap[self.used_up :], np.zeros(first_later + 1))
        steps: Floats = self.layouts["steps", p]
        return steps

    def hide_a_season(self) -> bool:
        """Whether some pattern that the differences remove, such as a fixed effect of May, is never observed.

        Such a pattern is settled by its first ``used_up`` values. To stay unseen it must start in gaps among those.
        """
        early = self.positions[self.positions < self.used_up]
        if len(early) == 0:
            return False
        patterns = np.zeros((len(early), self.length))
        for pattern, position in zip(patterns, early, strict=True):
            # These inputs make the filter give 1 at the gap and 0 at the other first dates, and then run on freely.
            pattern[position : self.used_up] = self.differencing[: self.used_up - position]
        patterns = run_filter([1.0], self.differencing, patterns)
        patterns /= np.abs(patterns).max(axis=1, keepdims=True)
        where_observed = np.delete(patterns, self.positions, axis=1)
        return bool(np.linalg.matrix_rank(where_observed, tol=_ROUNDING) < len(early))


def gaps_of(y: Floats, differencing: Floats) -> Gaps:
    """The places where ``y`` is NaN."""
    return Gaps(np.flatnonzero(np.isnan(y)), len(y), differencing)


def with_bridges(y: Floats) -> Floats:
    """The series with a straight line across each gap. What a bridge gets wrong is the coefficient of the pulse."""
    is_observed = ~np.isnan(y)
    if is_observed.all():
        return y
    return np.interp(np.arange(len(y)), np.flatnonzero(is_observed), y[is_observed])


def differenced(rows: Floats, differencing: Floats) -> Floats:
    """Each row after the polynomial ``differencing``, without the first values, which that uses up."""
    used_up = len(differencing) - 1
    if used_up == 0:
        return rows
    return np.ascontiguousarray(run_filter(differencing, [1.0], rows)[:, used_up:])


def shocks_by_pulses(band: Floats, ar: Floats, rows: Floats, gaps: Gaps) -> tuple[Floats, float] | None:
    """What is left of each whitened row after a regression on the whitened pulses, and Σ log f[t] where observed.

    ``band`` is the covariance matrix of ``banded.py``. The result is None where rounding error leaves no solution.
    """
    lower = cholesky_of(band)
    if lower is None:
        return None
    whitened = standardised_errors(lower, ar, np.vstack([gaps.differenced_pulses, rows]))
    pulses = whitened[: gaps.count]
    shocks = whitened[gaps.count :]

    # The normal equations P'P m = P'e, where P has a whitened pulse in each column
    factor, bridge_errors, failed = lapack.dposv(pulses @ pulses.T, pulses @ shocks.T, lower=1)
    if failed:
        return None

    # The likelihood is maximised over a regression coefficient, but integrated over a missing value. The integral adds
    # log det(P'P) to Σ log f[t].
    of_pulses = 2 * float(np.log(factor.diagonal()).sum())
    return shocks - bridge_errors.T @ pulses, log_determinant_of(lower) + of_pulses

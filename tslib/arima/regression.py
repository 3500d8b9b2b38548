"""Generalised least squares: how a mean, regressors and missing values enter the likelihood.

For given ARMA coefficients, we pass the series and each regressor through the same whitener, and regress the one on
the others. That leaves only the ARMA coefficients to search over. Missing values are estimated in the same way
(``gaps.py``), and are taken out of every row first.

See chapter 7, "Regression with ARIMA errors" and "Missing values".
"""

from typing import NamedTuple

import numpy as np
from scipy.linalg import lapack

from tslib.arima.banded import covariance_band, shocks_by_band
from tslib.arima.gaps import Gaps, differenced, gaps_of, shocks_by_pulses, with_bridges
from tslib.arima.many_gaps import shocks_by_one_system
from tslib.arima.methods import WHITENERS, Method
from tslib.arima.vague_gaps import shocks_with_vague_gaps
from tslib.basics.errors import InputError
from tslib.basics.types import Floats

_REDUNDANT = 1e-10  # a regressor that adds less than this share of its size to those before it adds only rounding error
_NO_NOISE = 1e-13  # residuals below this share of the data are rounding error


class RegressionFit(NamedTuple):
    """The regression of the whitened series on the whitened regressors."""

    shocks: Floats  # its residuals, whose squares add up to S
    log_determinant: float  # Σ log f[t], over the values that were observed
    coefficients: Floats  # of the regressors
    cholesky_factor: Floats  # of the cross-products X'X

    @property
    def sum_of_squares(self) -> float:
        """S, in the units of the regression's rows."""
        return float(self.shocks @ self.shocks)


class Regression(NamedTuple):
    """A series and its regressors, differenced and brought to about unit size, so that no result depends on the units.

    :func:`prepare_regression` builds one. The regression coefficients in the original units are
    ``offset + basis @ coefficients``.
    """

    rows: Floats  # the regressors, and last the series, with its gaps bridged
    gaps: Gaps
    scale: float  # what the series was divided by
    offset: Floats  # the coefficients of ordinary least squares, whose fit has been taken out of the series
    basis: Floats  # turns coefficients of the rows into those of the user's regressors
    vague_gaps: bool = False  # whether many gaps may be treated by the approximation of ``vague_gaps.py``

    @property
    def n(self) -> int:
        """The number of values that count in the likelihood. Each gap costs one."""
        return self.rows.shape[1] - self.gaps.count

    def for_a_rough_search(self) -> "Regression":
        """The same regression, whose likelihood may be approximate where that is quicker."""
        return self._replace(vague_gaps=True)

    def evaluate(self, method: Method, ar: Floats, ma: Floats) -> RegressionFit | None:
        """Generalised least squares for these polynomials, or None if it cannot be carried out.

        Only the exact likelihood allows for gaps. The sums of squares take the bridges for data.
        """
        if method == "ml":
            return self.evaluate_exactly(covariance_band(ar, ma, n=self.rows.shape[1]), ar)
        return _least_squares(WHITENERS[method](ar, ma, self.rows))

    def evaluate_exactly(self, band: Floats, ar: Floats) -> RegressionFit | None:
        """The same, for any noise whose covariance matrix has this ``band`` after the polynomial ``ar``."""
        whitened = _exact_shocks(band, ar, self.rows, self.gaps, self.vague_gaps)
        if whitened is not None and self.gaps.count > 0:
            # A regressor that is zero except in the gaps leaves only rounding error, which must not be fitted.
            left = np.linalg.norm(whitened[0][:-1], axis=1)
            if (left <= _REDUNDANT * np.linalg.norm(self.rows[:-1], axis=1)).any():
                return None
        return _least_squares(whitened)

    def loglik(self, evaluation: RegressionFit, sigma2: float | None = None) -> float:
        """The log-likelihood in the original units, at the given shock variance or else at the best one."""
        S = evaluation.sum_of_squares * self.scale**2
        if sigma2 is None:
            sigma2 = S / self.n
        # ℓ = −½ (n log(2πσ²) + Σ log f[t] + S/σ²)
        return float(-0.5 * (self.n * np.log(2 * np.pi * sigma2) + evaluation.log_determinant + S / sigma2))


def _exact_shocks(
    band: Floats, ar: Floats, rows: Floats, gaps: Gaps, vague_gaps: bool = False
) -> tuple[Floats, float] | None:
    """The whitened rows, with the missing values estimated in each, and Σ log f[t]. The exact ways agree."""
    if gaps.count == 0:
        return shocks_by_band(band, ar, rows)
    if gaps.are_few(width=band.shape[1]):
        return shocks_by_pulses(band, ar, rows, gaps)
    if vague_gaps:
        return shocks_with_vague_gaps(band, ar, rows, gaps)
    return shocks_by_one_system(band, ar, rows, gaps)


def _least_squares(whitened: tuple[Floats, float] | None) -> RegressionFit | None:
    """The regression of the last whitened row on the others."""
    if whitened is None:
        return None
    rows, log_determinant = whitened
    x = rows[:-1]
    y = rows[-1]
    if len(x) == 0:
        return RegressionFit(y, log_determinant, np.zeros(0), np.zeros((0, 0)))

    # The normal equations X'X β = X'y. Our x has the regressors in rows, so it is X'.
    cholesky_factor, beta, failed = lapack.dposv(x @ x.T, x @ y, lower=1)
    if failed:
        return None
    return RegressionFit(y - beta @ x, log_determinant, beta, cholesky_factor)


def prepare_regression(
    y: Floats, regressors: Floats, differencing: Floats, names: list[str], estimating: bool = True
) -> Regression:
    """The regression of a series ``y``, whose gaps are NaN, on the rows of ``regressors``, which have those ``names``.

    If we are ``estimating`` a model for the noise, a series that has none is refused.
    """
    gaps = gaps_of(y, differencing)
    x = differenced(regressors, differencing)
    w = differenced(with_bridges(y)[np.newaxis], differencing)
    rows = _less_pulses(np.vstack([x, w]), gaps)
    columns = rows[:-1].T
    w = rows[-1]

    # Ordinary least squares takes out the bulk of the series, so that a large mean costs the search no precision.
    # With the columns written as QR, its coefficients are R⁻¹Q'w.
    q, r = np.linalg.qr(columns)
    _refuse_redundant_regressors(r, x, regressors, names)
    ordinary = np.linalg.solve(r, q.T @ w) if len(r) else np.zeros(0)
    residuals = w - columns @ ordinary

    scale = float(np.sqrt(np.mean(residuals**2)))
    if scale <= _NO_NOISE * np.nanmax(np.abs(y)):
        if estimating:
            raise InputError(
                "After differencing and regression the series is constant, so there is no noise to model. "
                "Use fewer differences, or fit_trend."
            )
        scale = 1.0

    orthogonal_rows, basis = _orthogonal_regressors(q, r, scale)
    return Regression(
        rows=np.vstack([orthogonal_rows, residuals / scale]),
        gaps=gaps,
        scale=scale,
        offset=ordinary,
        basis=basis,
    )


def without_regressors(y: Floats, differencing: Floats) -> Regression:
    """The regression of a series on nothing but the pulses of its gaps. It need not have any noise."""
    no_rows = np.zeros((0, len(y)))
    return prepare_regression(y, no_rows, differencing, names=[], estimating=False)


def _less_pulses(rows: Floats, gaps: Gaps) -> Floats:
    """What is left of each row after ordinary least squares on the differenced pulses."""
    if gaps.count == 0:
        return rows
    # Ordinary least squares is generalised least squares for white noise.
    white_noise = np.ones((rows.shape[1], 1))
    found = None if gaps.hide_a_season() else _exact_shocks(white_noise, np.ones(1), rows, gaps)
    if found is None:
        raise InputError(
            "The gaps leave a season without any value, which differencing cannot bridge. Fill one of them."
        )
    residuals, _ = found
    return residuals


def _refuse_redundant_regressors(r: Floats, x: Floats, undifferenced: Floats, names: list[str]) -> None:
    """Refuse a regressor that is a combination of the pulses and of the regressors before it.

    ``r`` is from the QR factorisation of what the pulses leave of the differenced regressors ``x``. Its diagonal holds
    the length of the part of each that is new.
    """
    # Differencing can leave nothing but rounding error, so a regressor's size before the differences counts a little.
    sizes = np.linalg.norm(x, axis=1) + 1e-3 * np.abs(undifferenced).max(axis=1, initial=0)
    redundant = np.flatnonzero(np.abs(r.diagonal()) <= _REDUNDANT * sizes)
    if len(redundant) == 0:
        return
    name = names[redundant[0]]
    raise InputError(
        f"The regressor {name!r} is zero after the differences, or repeats the constant or other regressors. "
        "Leave it out."
    )


def _orthogonal_regressors(q: Floats, r: Floats, scale: float) -> tuple[Floats, Floats]:
    """Orthogonal rows of unit size that give the same fit as X = QR, and the matrix that takes coefficients back.

    With these the normal equations are well conditioned, whatever the units of the user's regressors.
    """
    root_n = np.sqrt(len(q))
    # X = QR, so the fit scale × √n Q c is X β with β = scale × √n R⁻¹ c.
    basis = scale * root_n * np.linalg.inv(r) if len(r) else np.zeros((0, 0))
    return root_n * q.T, basis

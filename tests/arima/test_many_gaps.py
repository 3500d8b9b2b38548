"""The banded system for many gaps, against a pulse for each gap and against statsmodels' Kalman filter."""

import tracemalloc
from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from statsmodels.tsa.statespace.sarimax import SARIMAX

import tslib as ts
from tslib.arima import prediction
from tslib.arima.banded import covariance_band
from tslib.arima.gaps import Gaps, differenced, gaps_of, shocks_by_pulses, with_bridges
from tslib.arima.many_gaps import shocks_by_one_system
from tslib.arima.orders import Orders, lags_up_to
from tslib.arima.vague_gaps import shocks_with_vague_gaps


def with_gaps(z, share, seed=0):
    """A copy without about that share of its values, but with its first and its last."""
    is_missing = np.random.default_rng(seed).random(len(z)) < share
    is_missing[[0, -1]] = False
    return np.where(is_missing, np.nan, z)


@settings(max_examples=80, deadline=None, derandomize=True)
@given(
    orders=st.tuples(*[st.integers(0, most) for most in (3, 2, 2, 1, 1, 1)]),
    share=st.sampled_from([0.05, 0.3, 0.6]),
    seed=st.integers(0, 1000),
)
def test_one_system_gives_what_the_pulses_give_and_vague_gaps_come_near(orders, share, seed):
    p, d, q, P, D, Q = orders
    model = Orders(lags_up_to(p), d, lags_up_to(q), lags_up_to(P), D, lags_up_to(Q), period=4)
    rng = np.random.default_rng(seed)
    ar, ma = model.polynomials(model.from_search(rng.uniform(-0.8, 0.8, len(model.names))))
    y = with_gaps(rng.normal(size=60), share, seed)
    gaps = gaps_of(y, model.differencing)
    assume(gaps.count > 0 and not gaps.hide_a_season())

    rows = differenced(np.vstack([np.arange(60.0) ** 0.5, with_bridges(y)]), model.differencing)
    plain = shocks_by_pulses(covariance_band(ar, ma, rows.shape[1]), ar, rows, gaps)
    fast = shocks_by_one_system(covariance_band(ar, ma, rows.shape[1]), ar, rows, gaps)
    assert_allclose(fast[0], plain[0], atol=1e-7)
    assert fast[1] == pytest.approx(plain[1], abs=1e-7)

    rough = shocks_with_vague_gaps(covariance_band(ar, ma, rows.shape[1]), ar, rows, gaps)
    assert_allclose(rough[0] @ rough[0].T, plain[0] @ plain[0].T, rtol=0.02, atol=0.02)
    assert rough[1] == pytest.approx(plain[1], abs=0.05)

    found = {}
    for are_few in (True, False):
        with patch.object(Gaps, "are_few", return_value=are_few):
            errors = prediction.innovations(y, ar, ma, model.differencing)
            ahead = prediction.forecasts(y, ar, ma, model.differencing, h=9)
        found[are_few] = np.concatenate([*errors, *ahead])
    # The pulses' errors start from a variance of 1e9 in place of an infinite one, which leaves them about four digits.
    assert_allclose(found[False], found[True], rtol=1e-3, atol=1e-3)
    assert np.isfinite(errors[0]).sum() == rows.shape[1] - gaps.count


@pytest.mark.parametrize("gap", [slice(0, 0), slice(100, 180)], ids=["scattered", "and one long"])
def test_likelihood_residuals_and_forecasts_agree_with_statsmodels(gap):
    process = ts.SARIMA(phi=[0.5], theta=[-0.3], Theta=[0.6], d=1, D=1, period=4)
    complete = process.simulate(300, seed=1).to_numpy()
    y = with_gaps(complete, 0.4)
    y[:5] = complete[:5]
    y[gap] = np.nan
    ours = ts.apply_arima(process, y)
    peer = SARIMAX(y, order=(1, 1, 1), seasonal_order=(0, 1, 1, 4), use_exact_diffuse=True)
    theirs = peer.filter([0.5, 0.3, -0.6, 1.0])

    assert ours.loglik == pytest.approx(theirs.llf_obs[5:].sum(), abs=1e-6)
    assert_allclose((y - ours.fitted.to_numpy())[5:], theirs.resid[5:], atol=1e-6)
    assert_allclose(ours.forecast(10).mean, theirs.get_forecast(10).predicted_mean, atol=1e-6)
    assert_allclose(ours.forecast(10).se, theirs.get_forecast(10).se_mean, rtol=1e-7)


def test_estimates_and_standard_errors_agree_with_statsmodels():
    x = np.sin(np.arange(400) / 7)
    y = with_gaps(5 + 2 * x + ts.ARMA([0.7]).simulate(400, seed=2).to_numpy(), 0.3)
    ours = ts.fit_arima(y, (1, 0, 0), exog=x)
    theirs = SARIMAX(y, np.column_stack([np.ones(400), x]), order=(1, 0, 0)).fit(disp=False, cov_type="approx")
    in_our_order = [2, 0, 1]
    assert ours.loglik == pytest.approx(theirs.llf, abs=1e-4)
    assert_allclose(ours.params.iloc[:3], theirs.params[in_our_order], atol=1e-3)
    assert_allclose(ours.stderr.iloc[:3], theirs.bse[in_our_order], rtol=1e-2)


def test_thousands_of_gaps_take_memory_in_proportion_to_the_length():
    y = with_gaps(ts.ARMA([0.7]).simulate(12_000, seed=3).to_numpy(), 0.5)
    tracemalloc.start()
    fit = ts.fit_arima(y)
    fit.forecast(3)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert abs(fit.params["phi1"] - 0.7) < 3 * fit.stderr["phi1"]
    assert peak < 1000 * len(y)  # a pulse for each gap would take 48,000 bytes a value


def test_many_gaps_that_hide_a_season_or_a_regressor_are_refused():
    y = ts.white_noise(200, seed=4).to_numpy().copy()
    y[2::4] = np.nan
    with pytest.raises(ts.InputError, match="leave a season without any value"):
        ts.fit_arima(y, (0, 1, 1), (0, 1, 0), period=4)
    with pytest.raises(ts.InputError, match="repeats the constant or other regressors"):
        ts.fit_arima(y, (1, 0, 0), exog=np.isnan(y).astype(float))

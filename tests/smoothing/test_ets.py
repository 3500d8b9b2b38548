"""The ETS models, against R's forecast (tests/reference/make_r_ets.R), statsmodels, and simulations."""

from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy import stats
from statsmodels.tools.numdiff import approx_hess
from statsmodels.tsa.exponential_smoothing.ets import ETSModel

import tslib as ts
from tslib.smoothing.ets.form import Form, read_form
from tslib.smoothing.ets.likelihood import Likelihood
from tslib.smoothing.ets.recursion import run
from tslib.smoothing.ets.search import is_stable
from tslib.smoothing.recursion import Constants
from tslib.smoothing.starts import Start

ROOT = Path(__file__).parents[2]
AIRLINE = ts.datasets.load("airline_passengers")
NILE = ts.datasets.load("nile_flow")
GAS = ts.datasets.load("uk_gas_consumption")
R_FITS = pd.read_csv(ROOT / "tests/reference/r_ets.csv").fillna({"column": "", "factors": "0", "slope": 0})
R_THETAS = pd.read_csv(ROOT / "tests/reference/r_theta.csv").fillna({"column": ""})
MODELS = [error + trend + season for error in "AM" for trend in ("N", "A", "Ad") for season in "NAM"]


def series_of(row):
    table = pd.read_csv(ROOT / "data" / f"{row.name}.csv")
    return table[row.column or table.columns[1]].to_numpy(float)[-row.n :]


def test_likelihood_reaches_rs_in_95_percent_of_real_fits():
    fits = [ts.fit_ets(series_of(row), row.model, period=row.period) for row in R_FITS.itertuples()]
    gains = np.array([fit.loglik for fit in fits]) - R_FITS["loglik"]
    assert len(gains) >= 100
    assert (gains > -1e-3).mean() >= 0.95
    assert gains.min() > -0.5
    assert all(fit.converged for fit in fits)


def test_likelihood_at_rs_estimates_is_rs():
    compared = 0
    for row in R_FITS.itertuples():
        form = read_form(row.model, damped=False)
        factors = [float(factor) for factor in row.factors.split()]
        form = form._replace(period=len(factors))
        likelihood = Likelihood(series_of(row), form, given={})
        unit = likelihood.unit
        if form.season == "A":
            factors = [factor / unit for factor in factors]
        constants = Constants(row.alpha, row.beta / row.alpha, row.gamma / (1 - row.alpha), row.phi)
        x = likelihood.point(constants, Start(0, row.level / unit, row.slope / unit, factors))
        if form.is_additive or likelihood.states(x).forecasts.min() > 0:  # R allows shares of a negative forecast
            assert -likelihood.cost(x) == pytest.approx(row.loglik, abs=1e-4)
            compared += 1
    assert compared == len(R_FITS) - 6


@pytest.mark.parametrize("model", ["ANN", "MNN"])
def test_forecasts_and_intervals_are_rs_where_the_estimates_are(model):
    row = R_FITS.query("name == 'nile_flow' and model == @model").iloc[0]
    fit = ts.fit_ets(NILE, model)
    forecast = fit.forecast(14)
    # R's interval is normal even for multiplicative errors, where ours is skewed. So this compares the variances.
    normal_upper = forecast.mean + stats.norm.ppf(0.975) * forecast.se
    found = [fit.params["sigma2"], forecast.mean.iloc[-1], normal_upper.iloc[-1]]
    assert_allclose(found, [row.sigma2, row.mean14, row.upper14], rtol=1e-3)


def test_additive_model_is_statsmodels():
    z = np.log(GAS)
    fit = ts.fit_ets(z, "AAA", alpha=0.3, beta=0.2, gamma=0.4, phi=0.9)
    level, slope, *factors = fit.starting_states["estimate"]
    start = {"initial_level": level, "initial_trend": slope, "initial_seasonal": factors}
    model = ETSModel(z.reset_index(drop=True), "add", "add", True, "add", 4, "known", **start)
    theirs = model.smooth([0.3, 0.3 * 0.2, 0.4 * 0.7, 0.9])
    assert_allclose(fit.fitted, theirs.fittedvalues)
    assert_allclose(fit.components.mean, theirs.states)
    assert fit.loglik == pytest.approx(theirs.llf)
    ahead = theirs.get_prediction(len(z), len(z) + 9)
    assert_allclose(fit.forecast(10).mean, ahead.predicted_mean)
    assert_allclose(fit.forecast(10).se ** 2 / fit.params["sigma2"], ahead.forecast_variance / theirs.mse)
    assert fit.aic == pytest.approx(-2 * fit.loglik + 2 * 6)  # a level, a slope, three factors and σ²


@pytest.mark.parametrize("error", ["add", "mul"])
def test_standard_errors_are_the_curvature_of_statsmodels_likelihood(error):
    fit = ts.fit_ets(NILE, f"{error[0].upper()}NN")
    model = ETSModel(NILE.to_numpy(), error)
    level, level_stderr = fit.starting_states.loc["level"]
    hessian = approx_hess(np.array([fit.params["alpha"], level]), lambda x: -model.loglike(x))
    assert_allclose([fit.stderr["alpha"], level_stderr], np.sqrt(np.linalg.inv(hessian).diagonal()), rtol=2e-3)


def test_with_constants_of_zero_the_starting_states_are_a_regression():
    z = np.log(GAS.to_numpy())
    fit = ts.fit_ets(z, "AAA", period=4, alpha=0, beta=0, gamma=0)
    to_factors = np.vstack([np.eye(3), -np.ones(3)])
    x = np.column_stack([np.ones(len(z)), np.arange(1, len(z) + 1), np.resize(to_factors, (len(z), 3))])
    coefficients, (squares,), *_ = np.linalg.lstsq(x, z)
    to_states = np.vstack([np.eye(5), [0, 0, -1, -1, -1]])
    covariance = squares / len(z) * to_states @ np.linalg.inv(x.T @ x) @ to_states.T
    assert_allclose(fit.starting_states, np.c_[to_states @ coefficients, np.sqrt(covariance.diagonal())], rtol=1e-4)


@pytest.mark.parametrize("model", MODELS)
@settings(max_examples=4)
@given(constants=st.tuples(*[st.floats(0.05, 0.9)] * 4), period=st.integers(2, 5))
def test_banded_derivatives_are_those_of_the_plain_recursion(model, constants, period):
    form = read_form(model, damped=False)
    form = form._replace(period=1 if form.season == "N" else period)
    likelihood = Likelihood(NILE.to_numpy()[:25] + 2000, form, given={})
    factors = np.linspace(-0.02, 0.02, form.period) + (form.season == "M")
    x = likelihood.point(Constants(*constants), Start(0, 0.9, 0.01, factors.tolist()))
    differences = [(likelihood.cost(x + step) - likelihood.cost(x - step)) / 2e-6 for step in 1e-6 * np.eye(len(x))]
    gradient, _ = likelihood.derivatives(x)
    assert_allclose(gradient, differences, rtol=1e-5, atol=1e-5)


@pytest.mark.parametrize(
    ("constants", "stable"),
    [(Constants(0.2, 0.1, 0.3), True), (Constants(0.2, 0.9, 0.9), False), (Constants(0.2, 0.9, 0.9, 0.6), True)],
)
def test_stable_means_that_a_wrong_start_is_forgotten(constants, stable):
    forecasts = run([0.0] * 3000, Start(0, 1.0, 0.0, [0.0] * 12), False, constants).forecasts
    assert is_stable(constants, 12) == (np.abs(forecasts[-12:]).max() < 1) == stable


def test_search_ends_at_a_stable_model():
    fit = ts.fit_ets(ts.datasets.load("brazil_imports"), "AAA")
    assert is_stable(Constants(*fit.params[["alpha", "beta", "gamma"]]), 12)


def simulated_series(form, n, rng):
    """A series from the model with α = 0.4, β = 0.1, γ = 0.3 and φ = 0.9, written apart from tslib's recursion."""
    phi = 0.9 if form.trend == "Ad" else 1.0
    level, slope = 100.0, 1.0
    factors = [1.2, 0.9, 0.8, 1.1] if form.season == "M" else [20.0, -10.0, -20.0, 10.0]
    for shock in rng.normal(size=n):
        line, factor = level + phi * slope, factors.pop(0)
        mean = line * factor if form.season == "M" else line + factor
        error = shock * (0.02 * mean if form.error == "M" else 2.0)
        to_line, to_season = (error / factor, error / line) if form.season == "M" else (error, error)
        level, slope = line + 0.4 * to_line, phi * slope + 0.04 * to_line
        factors.append(factor + 0.18 * to_season)
        yield mean + error


@pytest.mark.parametrize("form", [Form("A", "A", "A"), Form("M", "Ad", "M")], ids=lambda form: form.name)
def test_intervals_cover(form):
    rng = np.random.default_rng(4)
    hits = []
    for _ in range(80):
        z = np.array(list(simulated_series(form, 128, rng)))
        forecast = ts.fit_ets(z[:120], form.name, period=4).forecast(8, level=0.8)
        hits.append((forecast.lower <= z[120:]) & (z[120:] <= forecast.upper))
    # The eight errors of one series go together, so the share has a standard error of about 0.03.
    assert np.mean(hits) == pytest.approx(0.8, abs=0.07)


def test_simulated_intervals_have_the_known_moments_and_are_skewed():
    fit = ts.fit_ets(NILE, "MNN", alpha=0.8)
    forecast = fit.forecast(20)
    level, sigma2 = fit.level.iloc[-1], fit.params["sigma2"]
    # Z[N+h] = L (1 + αε[1]) … (1 + αε[h-1]) (1 + ε[h]), a product of independent terms
    variances = level**2 * ((1 + sigma2) * (1 + 0.8**2 * sigma2) ** np.arange(20) - 1)
    assert_allclose(forecast.se, np.sqrt(variances))
    for p in (0.01, 0.3, 0.975):
        assert forecast.quantile(p).iloc[0] == pytest.approx(stats.norm.ppf(p, level, level * np.sqrt(sigma2)))
    assert forecast.upper.iloc[-1] - level > 2 * (level - forecast.lower.iloc[-1])
    assert fit.forecast(3).to_frame().equals(forecast.to_frame()[:3])


@pytest.mark.parametrize("model", ["AAdA", "MAA", "AAM", "MAdM"])
def test_a_simulated_future_has_the_shocks_that_made_it(model):
    fit = ts.fit_ets(GAS, model)
    (future,) = fit.simulate(9, paths=1, seed=3)
    shocks = np.sqrt(fit.params["sigma2"]) * np.random.default_rng(3).normal(size=9)
    longer = fit.update(future)
    errors = longer.residuals / longer.fitted if model[0] == "M" else longer.residuals
    assert_allclose(errors[-9:], shocks)


@pytest.mark.parametrize("model", ["MAdA", "MAM", "AAM"])
def test_intervals_are_those_of_freshly_drawn_futures(model):
    fit = ts.fit_ets(GAS, model)
    forecast = fit.forecast(10, level=0.9)
    futures = fit.simulate(10, paths=20_000, seed=2)
    assert_allclose(futures.std(axis=0), forecast.se, rtol=0.03)
    assert_allclose((futures < forecast.lower.to_numpy()).mean(axis=0), 0.05, atol=0.01)
    assert_allclose((futures > forecast.upper.to_numpy()).mean(axis=0), 0.05, atol=0.01)


def test_components_are_drawn():
    fit = ts.fit_ets(AIRLINE, "MAM")
    for ax, path in zip(fit.components.plot(), (fit.level, fit.slope, fit.seasonal), strict=True):
        assert_allclose(ax.lines[0].get_ydata(), path)
    plt.close("all")


def test_auto_ets_returns_the_best_of_its_candidates():
    fit = ts.auto_ets(GAS)
    assert len(fit.candidates) == 15
    assert fit.candidates["aicc"].is_monotonic_increasing
    assert fit.candidates.iloc[0].tolist() == [fit.name, fit.loglik, fit.aicc]
    one_by_one = np.array([ts.fit_ets(GAS, name).aicc for name in fit.candidates["model"]])
    assert fit.aicc == pytest.approx(one_by_one.min())
    assert_allclose(fit.candidates["aicc"][:3], one_by_one[:3], atol=0.05)
    assert "15 models tried" in repr(fit)


def test_auto_ets_finds_a_best_model_whose_first_peak_is_far_below_its_highest():
    sunspots = ts.datasets.load("sunspots_annual")
    chosen = ts.auto_ets(sunspots)
    assert chosen.aicc == pytest.approx(min(ts.fit_ets(sunspots, form).aicc for form in ("ANN", "AAN", "AAdN")))


def test_auto_ets_tries_only_what_the_series_allows():
    assert not ts.auto_ets(GAS - 200).candidates["model"].str.contains("M").any()
    assert ts.auto_ets(AIRLINE[:23]).candidates["model"].str.endswith("N)").all()
    assert set(ts.auto_ets([3, 1, 4, 1, 5]).candidates["model"]) == {"ETS(A,N,N)", "ETS(M,N,N)"}


@pytest.mark.parametrize(
    ("z", "name"),
    [
        (np.zeros(28), "ETS(A,N,N)"),
        (3 + 2.0 * np.arange(28), "ETS(A,A,N)"),
        (np.resize([1.0, 5, 2, 3], 28), "ETS(A,N,A)"),
        (np.resize([1.0, 5, 2, 3], 28) * np.arange(10, 38), "ETS(M,A,M)"),
    ],
)
def test_series_without_noise_is_continued(z, name):
    fit = ts.auto_ets(z[:24], period=4)
    assert (fit.name, fit.loglik) == (name, None)
    assert_allclose(fit.forecast(4).to_frame(), np.c_[z[24:], np.zeros(4), z[24:], z[24:]], atol=1e-8)


@pytest.mark.parametrize(
    ("z", "options", "message"),
    [
        (AIRLINE, {"model": "MMM"}, "fit the logarithms"),
        (AIRLINE, {"model": 12}, "three letters"),
        (AIRLINE, {"model": "ANA", "damped": True}, "no trend to damp"),
        (AIRLINE, {"model": "AAN", "gamma": 0.1}, "has no gamma"),
        (AIRLINE, {"alpha": 2}, "between 0 and 1"),
        (AIRLINE, {"model": "AAA", "period": 70}, "limit is 60"),
        (np.ones(9000), {"model": "AAA", "period": 60}, "limit is 8,333"),
        (AIRLINE - 112, {"model": "MNN"}, "1949-01 is zero or negative"),
        (AIRLINE[:23], {"model": "ANA"}, "at least 24"),
        (AIRLINE[:5], {"model": "AAN"}, "at least 6"),
    ],
)
def test_bad_input_is_refused(z, options, message):
    with pytest.raises(ts.InputError, match=message):
        ts.fit_ets(z, **options)


@pytest.mark.parametrize("row", list(R_THETAS.itertuples()), ids=R_THETAS["name"])
def test_theta_is_rs(row):
    fit = ts.fit_theta(series_of(row), row.period)
    forecast = fit.forecast(14)
    assert fit.params["alpha"] == pytest.approx(row.alpha, abs=1e-3)
    assert_allclose(fit.params[["drift", "sigma2"]], [row.drift, row.sigma2], rtol=1e-3)
    assert_allclose(forecast.mean.iloc[[0, -1]], [row.mean1, row.mean14], rtol=1e-3)
    # R's interval leaves out the seasonal factor.
    factor = fit.seasonal.iloc[-fit.period :].iloc[13 % fit.period] if fit.period > 1 else 1
    assert (forecast.upper - forecast.mean).iloc[-1] == pytest.approx(factor * (row.upper14 - row.mean14), rel=1e-3)


def test_theta_takes_out_an_additive_season_where_values_are_negative():
    z = ts.datasets.load("nottingham_temperature") - 50
    fit = ts.fit_theta(z)
    parts = ts.decompose(z)
    adjusted = ts.fit_theta(parts.adjusted, period=1).forecast(12)
    assert_allclose(fit.forecast(12).upper, adjusted.upper + parts.seasonal[-12:].to_numpy())


def test_standard_error_of_thetas_drift_is_a_random_walks():
    # The least-squares slope of a random walk has the variance (6/5) σ² (N² + 1) / (N (N² − 1)).
    fit = ts.fit_theta(ts.datasets.load("internet_users"))
    variance = 1.2 * fit.params["sigma2"] * (100**2 + 1) / (100 * (100**2 - 1))
    assert fit.stderr["drift"] == pytest.approx(np.sqrt(variance) / 2, rel=1e-3)

"""The points that several reviews share."""

import numpy as np
import pandas as pd
import pytest

import tslib as ts
from tslib.exercises import exercise
from tslib.exercises.kinds.analysis import UnreviewableError
from tslib.exercises.reviews import holding_back, modelling, spectra, yen


def test_one_large_stem_is_a_fault_although_the_portmanteau_test_passes():
    series = exercise("jobs-in-air-transport").question.series
    fit = ts.fit_intervention(series, ts.Step("2001-10"), (0, 1, 0), (0, 1, 1), transform="log")
    assert ts.ljung_box_test(fit, 24).pvalue > 0.05

    point = modelling.residuals(fit, lags=24)
    assert point.grade == "fault"
    assert "one large stem" in point.evidence


@pytest.mark.parametrize("lags", [5, 40])
def test_tallest_stem_of_white_noise_is_significant_as_often_as_it_should_be(lags):
    n = 120
    paths = ts.white_noise(n, paths=600, seed=1)
    chances = np.array([modelling.chance_of_the_tallest_stem(ts.acf(z, lags).iloc[1:], n) for z in paths])
    assert (chances < 0.1).mean() == pytest.approx(0.1, abs=0.035)


@pytest.mark.parametrize(("periods", "grade"), [([29, 24], "good"), ([29.02, 24], "caution"), ([29], "fault")])
def test_beating_a_weak_baseline_does_not_excuse_a_missing_wave(periods, grade):
    t = np.arange(500)
    record = pd.Series(10 * np.cos(2 * np.pi * t / 29) + 7 * np.cos(2 * np.pi * t / 24))
    record += ts.white_noise(500, sigma2=0.01, seed=1).to_numpy()
    series, held_back = record.iloc[:400], record.iloc[400:]
    mean = ts.fit_harmonics(series, unknown=0)
    fit = ts.fit_harmonics(series, periods)
    assert holding_back.root_mean_squared_error(fit, held_back) < holding_back.root_mean_squared_error(mean, held_back)
    assert holding_back.forecast_errors(fit, held_back, mean, ts.fit_harmonics(series, [29, 24])).grade == grade


@pytest.mark.parametrize(
    ("claim", "period", "grade", "words"),
    [(True, 5.01, "good", "You are right"), (True, 5.2, "fault", "slips"), (False, None, "fault", "claim no fixed")],
)
def test_true_wave_must_be_claimed_with_its_period(claim, period, grade, words):
    shocks = ts.white_noise(300, seed=1) + np.cos(2 * np.pi * np.arange(300) / 5)
    point = spectra.fixed_cycle(claim, period, shocks, shocks, "years")
    assert point.grade == grade
    assert words in point.evidence


@pytest.mark.parametrize("period", [None, "5", True, 0, float("nan")])
def test_claim_of_a_wave_needs_a_period(period):
    shocks = ts.white_noise(300, seed=1)
    with pytest.raises(UnreviewableError, match='"period"'):
        spectra.fixed_cycle(True, period, shocks, shocks, "years")


@pytest.mark.parametrize(("kind", "if_reported"), [("gjr", "good"), ("garch", "caution")])
def test_true_asymmetry_must_be_reported(kind, if_reported):
    returns = ts.GARCH(0.02, [0.02], [0.85], gamma=[0.2], kind="gjr").simulate(800, seed=1)
    prices = np.exp(returns.cumsum() / 100)
    fit = ts.fit_garch(100 * ts.returns(prices), kind=kind)

    def grade(reported):
        points = yen.review(prices, is_asymmetric=True, answer={"fit": fit, "quarter": 5, "asymmetric": reported})
        return next(point.grade for point in points if point.topic == "Asymmetry")

    assert (grade(True), grade(False)) == (if_reported, "fault")

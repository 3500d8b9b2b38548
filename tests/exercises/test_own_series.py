"""A student's own series in chapters 5 and 6 shows the process that the model answer says made it."""

import numpy as np
import pytest

import tslib as ts
from tslib.exercises import exercise
from tslib.exercises.pages import clear_patterns
from tslib.exercises.pages.chapter05.analyses import own_index
from tslib.exercises.pages.chapter06.analyses import own_price


def faults_of(verdict):
    return {point.topic for point in verdict.points if point.grade == "fault"}


@pytest.mark.parametrize("seed", [1, 2, 4])
def test_index_passes_its_own_process_and_no_other_d(seed):
    question = exercise("recognise-the-process").with_parameters(seed=seed)
    d, process = own_index.truth(np.random.default_rng(seed))

    def with_differences(count):
        return ts.ARIMA(phi=process.phi, d=count, theta=process.theta, sigma2=process.sigma2, drift=process.mean)

    assert question.mark(with_differences(d))
    assert "Differences" in faults_of(question.mark(with_differences(1 - d)))


@pytest.mark.parametrize("seed", [2, 4, 11])
def test_search_by_bic_finds_the_orders_of_the_price(seed):
    series = exercise("pepper-identified").with_parameters(seed=seed).series
    process = own_price.truth(np.random.default_rng(seed))

    def bic(orders):
        return ts.fit_arima(series, (orders[0], 1, orders[1]), constant=bool(process.mean), transform="log").bic

    assert min(clear_patterns.READINGS, key=bic) == clear_patterns.orders_of(process)

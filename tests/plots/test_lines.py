import io
import pickle

import numpy as np
from matplotlib.dates import date2num
from numpy.testing import assert_allclose

import tslib as ts
from tslib import plots
from tslib.plots.lines import value_label

LAKE = ts.datasets.load("lake_huron")
AIR = ts.datasets.load("airline_passengers")


def test_series_is_drawn_on_its_years_with_its_unit():
    ax = plots.series(LAKE)
    assert_allclose(ax.lines[0].get_xydata(), np.c_[LAKE.index, LAKE])
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("year", "level, feet")


def test_each_of_several_series_keeps_its_name_its_dates_and_its_gaps(drawn):
    gappy = AIR[12:].where(AIR[12:] != AIR.iloc[30])
    ax = plots.series({"all": AIR.to_period(), "some": gappy})
    assert_allclose(drawn.line(ax, "all"), np.c_[date2num(AIR.index), AIR])
    assert_allclose(drawn.line(ax, "some"), np.c_[date2num(gappy.index), gappy])
    assert drawn.legend(ax) == ["all", "some"]


def test_panels_hold_their_own_series_and_hide_the_spare_one():
    data = {"level": LAKE, "double": 2 * LAKE, "recent": LAKE.iloc[50:]}
    axes = plots.panels(data, columns=2)
    for ax, (title, z) in zip(axes, data.items(), strict=True):
        assert ax.get_title("left") == title
        assert_allclose(ax.lines[0].get_xydata(), np.c_[z.index, z])
    assert [ax.get_visible() for ax in axes[0].figure.axes] == [True, True, True, False]


def test_paths_draws_a_hundred_and_the_mean_of_all(drawn):
    ensemble, t = np.random.default_rng(1).normal(size=(150, 4)), [1, 2, 3, 4]
    ax = plots.paths(ensemble)
    assert_allclose(drawn.line(ax, "one path"), np.c_[t, ensemble[0]])
    assert_allclose(drawn.line(ax, "mean over paths"), np.c_[t, ensemble.sum(axis=0) / 150])
    assert_allclose([line.get_ydata() for line in ax.lines[:-2]], ensemble[1:100])


def test_only_a_shipped_series_has_a_shipped_unit():
    close = ts.datasets.load("sp500_daily")["close"][:60]
    for shipped in (close, ts.moving_average(close, 5), ts.fit_naive(close).series):
        assert plots.series(shipped).get_ylabel() == "index points"
    mine = ts.read_series(io.StringIO("year,close\n2013,5\n2014,7"))
    assert plots.series(mine).get_ylabel() == "close"


def test_a_unit_does_not_outlive_a_change_of_scale():
    z = ts.datasets.load("lake_huron")
    for same_unit in (z.iloc[10:], ts.moving_average(z, 5), pickle.loads(pickle.dumps(z))):
        assert value_label(same_unit) == "level, feet"
    for other_unit in (np.log(z), z.pct_change(), 0.3048 * z, ts.moving_average(np.log(z), 5)):
        assert value_label(other_unit) == z.name

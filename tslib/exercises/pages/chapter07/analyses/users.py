"""An open analysis of chapter 7: estimates from a record with gaps."""

from collections.abc import Callable
from functools import cache, partial

import numpy as np
import pandas as pd

import tslib as ts
from tslib.exercises.kinds import Analysis, Attempt
from tslib.exercises.kinds.analysis import UnreviewableError
from tslib.exercises.registry import chapter
from tslib.exercises.reviews import estimation
from tslib.exercises.sections import Section
from tslib.exercises.twins import SEEDS, Twin, paragraphs, with_twins
from tslib.exercises.verdicts import Point

exercise = chapter("7")


_PURPOSE = """The operator wants a model of the load from minute to minute, and wants to know how large the
unforeseeable part of each minute's change is. Earlier records have needed one difference, no transformation, and at
most three AR and MA coefficients in all. Estimate such a model, and hand in the fit."""

_WHAT_IS_REVIEWED = """The review looks at what you did with the gaps, the method and its convergence, the roots, the
standard errors and the correlations of the estimates, any missing term, and the drift."""

_MINUTES_REMOVED = (8, 11, 17, 19, 21, 22, 25, 27, 30, 31, 34, 38, 51, 52, 55, 62, 63, 65, 69, 74, 77, 80, 85, 92, 95)


@cache
def _users() -> pd.Series:
    whole = ts.datasets.load("internet_users")
    return whole.mask(whole.index.isin(_MINUTES_REMOVED))


def _gaps(series: pd.Series, fit: ts.ARIMAFit) -> Point:
    """What was done with the missing minutes. A fit to any other values cannot be reviewed."""
    section = Section("7", "Missing values")
    given = series.to_numpy()
    is_known = ~np.isnan(given)
    used = fit.series.to_numpy()
    size = f"Your shocks have a standard deviation of {np.sqrt(fit.params['sigma2']):.2f} users."

    if np.array_equal(used, given[is_known]):
        evidence = (
            f"You closed up the {series.isna().sum()} gaps, so a change over two minutes or more counts as a change "
            f"over one. {size} That is too large. Give the fit the series as it is."
        )
        return Point("Gaps", "fault", evidence, section)
    if len(used) != len(given) or not np.allclose(used[is_known], given[is_known]):
        raise UnreviewableError("The fit is to other values than those of `series`. Leave the difference to the fit.")

    filled = int(np.isfinite(used[~is_known]).sum())
    if filled:
        evidence = (
            f"You filled {filled} of the gaps, and the fit took those numbers for data. They distort the correlation "
            "of neighbouring changes, and the standard errors count them as evidence. Give the fit the series as it is."
        )
        return Point("Gaps", "fault", evidence, section)
    evidence = f"You left the gaps as gaps, so the likelihood is that of the {is_known.sum()} known values. {size}"
    return Point("Gaps", "good", evidence, section)


def _review(load: Callable[[], pd.Series], answer: object) -> list[Point]:
    if not isinstance(answer, ts.ARIMAFit):
        raise UnreviewableError(f"Hand in the fit, as `ts.fit_arima` returns it. Its type is {type(answer).__name__}.")
    estimation.refuse_other_forms(answer, None, "models with no transformation and one difference")
    gaps = _gaps(load(), answer)
    if gaps.grade == "fault":  # the other points would judge a likelihood of values that were never observed
        return [gaps]
    model = partial(estimation.best_fit, load, None, (1,), (1,))
    return [
        gaps,
        estimation.search(answer, load),
        estimation.roots(answer, model(has_drift=False)),
        estimation.standard_errors(answer),
        estimation.missing_terms(answer, load),
        estimation.drift(answer, model(has_drift=True)),
    ]


def _twin(rng: np.random.Generator) -> Twin:
    minutes = _users().index
    phi = round(rng.uniform(0.55, 0.75), 2)
    theta = round(rng.uniform(-0.7, -0.45), 2)
    sd = round(rng.uniform(2.5, 6), 1)
    path = ts.ARIMA(phi=[phi], d=1, theta=[theta], sigma2=sd**2).simulate(len(minutes), seed=rng).to_numpy()
    values = np.round(path - path.min() + rng.uniform(40, 150))
    values[rng.choice(np.arange(3, len(minutes) - 3), len(_MINUTES_REMOVED), replace=False)] = np.nan
    series = pd.Series(values, minutes, name="synthetic users")
    return Twin(
        series=series,
        review=partial(_review, lambda: series),
        setting="""`series` stands for the number of users connected to the internet through one server, in each of 100
        minutes. We have removed 25 of its values, as a faulty logger might. They are NaN.""",
        task=paragraphs(_PURPOSE, _WHAT_IS_REVIEWED),
        truth=rf"""The load is an ARIMA(1, 1, 1) with $\phi = {phi}$, $\theta = {theta}$, $\sigma = {sd}$ and no drift,
        rounded to whole users. The missing minutes were picked at random.""",
        solution=r"""**The gaps.** We leave them as they are, and use the exact likelihood of the values that we have.

        **The model.** We start from an AR(1) for the changes. Adding an MA term gives a likelihood ratio statistic of
        <<for_theta:.1f>>, beyond the 5% point of 3.84. A drift has a $t$ ratio of only <<t_drift:z.1f>>. So we take the
        ARIMA(1, 1, 1) with no constant. It has $\hat\phi = <<phi:.2f>>$ and $\hat\theta = <<theta:.2f>>$, with standard
        errors of <<se_phi:.2f>> and <<se_theta:.2f>>.

        **For the operator.** The shocks have a standard deviation of <<sigma:.1f>> users. Closing up the gaps would put
        it at <<closed_sigma:.1f>>, because changes over several minutes would count as changes over one.""",
        code="""
        answer = ts.fit_arima(series, (1, 1, 1))
        for_theta = 2 * (answer.loglik - ts.fit_arima(series, (1, 1, 0)).loglik)
        t_drift = ts.fit_arima(series, (1, 1, 1), constant=True).tvalues["drift"]
        phi, theta = answer.params[["phi1", "theta1"]]
        se_phi, se_theta = answer.stderr[["phi1", "theta1"]]
        sigma = np.sqrt(answer.params["sigma2"])

        closed = ts.fit_arima(series.dropna().to_numpy(), (1, 1, 1))
        closed_sigma = np.sqrt(closed.params["sigma2"])
        """,
        claims="assert for_theta > 3.9 and abs(t_drift) < 1.6 and closed_sigma > 1.25 * sigma",
        attempts=[
            Attempt("straight lines", "answer = ts.fit_arima(series.interpolate(), (1, 1, 1))", faults=["Gaps"]),
            Attempt("a random walk", "answer = ts.fit_arima(series, (0, 1, 0))", faults=["Missing terms"]),
        ],
    )


@exercise(varies=SEEDS)
@with_twins(_twin)
def users_with_gaps() -> Analysis:
    return Analysis(
        title="A log with holes in it",
        statement=paragraphs(
            """`series` holds the number of users connected to the internet through one server, in each of 100 minutes.
            The record is real, but we have removed 25 of its values, as a faulty logger might. They are NaN.""",
            _PURPOSE,
            f"{_WHAT_IS_REVIEWED} The model answer compares the estimates with those from the whole record.",
        ),
        load=_users,
        hand_in="a fit from ts.fit_arima",
        review=partial(_review, _users),
        hint="""Only one of the three methods can use the series as it is. Without a correlogram to go by, start from a
        small model, and test each further term by the likelihood ratio.""",
        solution=r"""**The plot.** The load moves in smooth swings, so a rise tends to go on. The gaps are short, and a
        straight line across each looks harmless.

        **The gaps.** We leave them as they are, and use the exact likelihood, which is the density of the values that
        we have. That assumes that the logger's failures have nothing to do with the load.

        **The model.** An AR(1) for the changes is the place to start. Adding an MA term gives a likelihood ratio
        statistic of <<for_theta:.1f>>, beyond the 5% point of 3.84. A further AR term gives <<for_phi2:.1f>>, and a
        further MA term <<for_theta2:.1f>>, and either one puts a root on the unit circle. A drift has a $t$ ratio of
        only <<t_drift:.1f>>. So we take the ARIMA(1, 1, 1) with no constant.

        **The estimates.** The search converged at $\hat\phi = <<phi:.2f>>$, with a standard error of <<se_phi:.2f>>,
        and $\hat\theta = <<theta:.2f>>$, with <<se_theta:.2f>>. The two have opposite signs, so their factors are far
        from cancelling.

        **For the operator.** The shocks have a standard deviation of <<sigma:.1f>> users. That is the typical error in
        foreseeing the next minute when the log is complete.

        **The whole record.** All 100 values give $\hat\phi = <<whole_phi:.2f>>$, $\hat\theta = <<whole_theta:.2f>>$ and
        a standard deviation of <<whole_sigma:.1f>>. Our coefficients are within a standard error of those. But the
        standard error of $\hat\theta$ is <<price:.1f>> times what it would have been, for the loss of a quarter of the
        values. An MA term shows in neighbouring changes, and each gap spoils two of them.

        **The shortcuts.** Straight lines through the gaps give $\hat\theta = <<lines_theta:.2f>>$, with a standard
        error of <<lines_se:.2f>>. So the MA term vanishes, and the fit claims to be more precise than ours while it is
        <<lines_off:.0f>> of its own standard errors from the whole record's value. How much harm is done depends on
        where the gaps fall. Closing them up is worse for the operator: it puts the standard deviation at
        <<closed_sigma:.1f>>, because changes over two or three minutes are counted as changes over one.

        **What else could be defended.** The ARIMA(3, 1, 0) is within <<ar3_gap:.1f>> of our model in BIC. So is the
        ARIMA(1, 1, 0), since the gaps have taken away much of the evidence against it.""",
        code="""
        from tslib import plots

        ax = plots.series(series.interpolate(), "Users of the server", ylabel="users")
        ax.plot(series, "o", markersize=3)

        orders = [(1, 1, 0), (1, 1, 1), (2, 1, 1), (1, 1, 2), (3, 1, 0)]
        fits = {order: ts.fit_arima(series, order) for order in orders}
        answer = fits[1, 1, 1]
        for_theta = 2 * (answer.loglik - fits[1, 1, 0].loglik)
        for_phi2 = 2 * (fits[2, 1, 1].loglik - answer.loglik)
        for_theta2 = 2 * (fits[1, 1, 2].loglik - answer.loglik)
        t_drift = ts.fit_arima(series, (1, 1, 1), constant=True).tvalues["drift"]
        ar3_gap = fits[3, 1, 0].bic - answer.bic

        phi, theta = answer.params[["phi1", "theta1"]]
        se_phi, se_theta = answer.stderr[["phi1", "theta1"]]
        sigma = np.sqrt(answer.params["sigma2"])

        # The same model for the whole record, and after each shortcut
        whole = ts.fit_arima(ts.datasets.load("internet_users"), (1, 1, 1))
        lines = ts.fit_arima(series.interpolate(), (1, 1, 1))
        closed = ts.fit_arima(series.dropna().to_numpy(), (1, 1, 1))
        whole_phi, whole_theta = whole.params[["phi1", "theta1"]]
        whole_sigma = np.sqrt(whole.params["sigma2"])
        price = se_theta / whole.stderr["theta1"]
        lines_theta, lines_se = lines.params["theta1"], lines.stderr["theta1"]
        lines_off = abs(lines_theta - whole_theta) / lines_se
        closed_sigma = np.sqrt(closed.params["sigma2"])

        four = [whole, answer, lines, closed]
        (ax,) = plots.grid(height=2.6)
        ax.errorbar(
            ["whole record", "gaps left", "straight lines", "gaps closed"],
            [fit.params["theta1"] for fit in four],
            [1.96 * fit.stderr["theta1"] for fit in four],
            fmt="o",
        )
        ax.set(ylabel="estimate of θ")
        """,
        figures=[
            "The known values, as dots. The line joins them across the gaps.",
            "Estimates of θ with their 95% intervals. Leaving the gaps costs precision, and both shortcuts mislead.",
        ],
        claims="""
        assert series.isna().sum() == 25 and answer.converged and phi > 0 > theta
        assert for_theta > 3.84 > max(for_phi2, for_theta2) and abs(t_drift) < 1.5
        assert all(np.abs(fits[order].process.ma_roots).min() < 1.001 for order in [(2, 1, 1), (1, 1, 2)])
        assert abs(phi - whole_phi) < se_phi and abs(theta - whole_theta) < se_theta and price > 2
        assert abs(lines_theta) < lines_se < se_theta and lines_off > 3 and closed_sigma > 1.5 * whole_sigma
        assert abs(closed.params["theta1"] - whole_theta) > 1.96 * closed.stderr["theta1"]
        assert 0 < fits[1, 1, 0].bic - answer.bic < ar3_gap < 2
        """,
        attempts=[
            Attempt("an AR(3)", "answer = ts.fit_arima(series, (3, 1, 0))"),
            Attempt("an AR(1)", "answer = ts.fit_arima(series, (1, 1, 0))"),
            Attempt("a drift", "answer = ts.fit_arima(series, (1, 1, 1), constant=True)"),
            Attempt("straight lines", "answer = ts.fit_arima(series.interpolate(), (1, 1, 1))", faults=["Gaps"]),
            Attempt("gaps closed", "answer = ts.fit_arima(series.dropna().to_numpy(), (1, 1, 1))", faults=["Gaps"]),
            Attempt("a random walk", "answer = ts.fit_arima(series, (0, 1, 0))", faults=["Missing terms"]),
            Attempt("an MA(1)", "answer = ts.fit_arima(series, (0, 1, 1))", faults=["Roots", "Missing terms"]),
        ],
    )

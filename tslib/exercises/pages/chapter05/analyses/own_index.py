"""A student's own series for "What made this series?". Its d, its orders and its coefficients are drawn."""

from functools import partial

import numpy as np
import pandas as pd

import tslib as ts
from tslib.exercises.kinds import Attempt
from tslib.exercises.pages import clear_patterns
from tslib.exercises.reviews import simulating
from tslib.exercises.twins import Twin, paragraphs

_LENGTH = 401
_ORDERS = ((1, 0), (2, 0), (0, 1))
_MOST_PATHS_TRIED = 1000
_LAGS_COMPARED = 8

_WRONG_D = {
    "too few": "The series climbs without returning, and its ACF hardly falls. No stationary process does that.",
    "too many": "Fewer differences already leave a steady level. A needless one adds an MA root on the unit circle.",
}

_ABOUT_THE_LEVEL = (
    r"""**The plot.** The series keeps returning to one level, and its autocorrelation at lag 10 is only
    $<<r10_of_levels:z.2f>>$. So we take no difference. Its average is <<mean:.2f>>, and we take that as the mean.""",
    r"""**The plot.** The series climbs, and its autocorrelation at lag 10 is still <<r10_of_levels:.2f>>, so no
    stationary model will do. Its changes keep to one level, and their ACF dies away. So $d = 1$, and we model the
    changes. They average <<mean:.2f>>, and we take that as the drift.""",
)

# For each (p, q): the code that finds the coefficients, and what the report says of it.
_COEFFICIENTS = {
    (1, 0): ("phi, theta = [r1], []", r"An AR(1) has $\rho_1 = \phi$, so we take $\phi = <<r1:.2f>>$."),
    (2, 0): (
        "phi1, phi2 = np.linalg.solve([[1, r1], [r1, 1]], [r1, r2])\nphi, theta = [phi1, phi2], []",
        r"The two Yule-Walker equations give $\phi_1 = <<phi1:.2f>>$ and $\phi_2 = <<phi2:.2f>>$.",
    ),
    (0, 1): (
        "theta1 = (np.sqrt(1 - 4 * r1**2) - 1) / (2 * r1)\nphi, theta = [], [theta1]",
        r"We solve $-\theta/(1 + \theta^2) = r_1$, and take the invertible root, $\theta = <<theta1:.2f>>$.",
    ),
}


def truth(rng: np.random.Generator) -> tuple[int, ts.ARMA]:
    """The number of differences, and the process that they follow."""
    d = int(rng.integers(2))
    phi, theta = clear_patterns.draw_coefficients(_ORDERS[rng.integers(len(_ORDERS))], rng)

    # The sizes vary widely, so that a classmate's process will not do.
    sigma2 = round(np.exp(rng.uniform(np.log(2), np.log(200))))
    if d == 0:
        return d, ts.ARMA(phi, theta, sigma2, mean=int(rng.integers(100, 900)))

    # A drift of ten to twenty standard errors makes the climb plain.
    long_run_sd = np.sqrt(sigma2) * (1 - sum(theta)) / (1 - sum(phi))
    return d, ts.ARMA(phi, theta, sigma2, mean=round(float(long_run_sd) * rng.uniform(0.5, 1), 1))


def _series(d: int, process: ts.ARMA, rng: np.random.Generator) -> pd.Series:
    """The first path of which the report's words are true."""
    orders = clear_patterns.orders_of(process)
    made_by = ts.ARIMA(phi=process.phi, d=d, theta=process.theta, sigma2=process.sigma2, drift=process.mean)
    for path in process.simulate(_LENGTH, paths=_MOST_PATHS_TRIED, seed=rng):
        series = pd.Series(200 + path.cumsum() if d else path, name="synthetic index").round(1)
        w = ts.difference(series, d)
        r10 = ts.acf(series, 10)[10]
        shows_its_d = r10 > 0.85 if d else abs(r10) < 0.1
        has_moment_estimates = orders != (0, 1) or abs(ts.acf(w, 1)[1]) < 0.47
        if not (shows_its_d and has_moment_estimates and clear_patterns.shows_its_orders(w, orders)):
            continue
        # Nor should the path be so unusual that the review would doubt the very process that made it.
        if all(point.grade == "good" for point in simulating.review(series, made_by, d, _WRONG_D, _LAGS_COMPARED)):
            return series
    raise ts.InputError("With this seed, no path shows its process clearly. Choose another seed.")


def _report(d: int, process: ts.ARMA) -> str:
    p, q = clear_patterns.orders_of(process)
    return paragraphs(
        _ABOUT_THE_LEVEL[d],
        f"**The orders.** The ACF starts $<<r1:.2f>>$, $<<r2:z.2f>>$, $<<r3:z.2f>>$. {clear_patterns.READINGS[p, q]}",
        rf"""**The coefficients.** {_COEFFICIENTS[p, q][1]} Then $\sigma^2 = <<sigma2:.2f>>$ gives the process the
        variance of what we model.""",
        """**The checks.** For the shocks, recovered by solving the model's equation for $a_t$, the Ljung-Box test with
        10 lags gives p = <<pvalue:.2f>>. Any small process with nearly the same ACF would have served as well.""",
    )


def _code(d: int, orders: tuple[int, int]) -> str:
    looking = f"""
    r10_of_levels = ts.acf(series, 10)[10]
    w = {"ts.difference(series)" if d else "series"}
    mean = w.mean()
    r1, r2, r3 = ts.acf(w, 3).loc[1:]
    """
    checking = f"""
    sigma2 = w.var(ddof=0) / ts.ARMA(phi, theta).variance
    process = ts.ARMA(phi, theta, sigma2, mean=mean)
    answer = {"ts.ARIMA(phi=phi, d=1, theta=theta, sigma2=sigma2, drift=mean)" if d else "process"}
    print(answer)

    # Solving for the shocks is an ARMA equation with the sides exchanged.
    shocks = ts.ARMA(phi=theta, theta=phi).filter(w - mean)
    pvalue = ts.ljung_box_test(shocks, 10).pvalue
    """
    return paragraphs(looking, _COEFFICIENTS[orders][0], checking)


def twin(rng: np.random.Generator) -> Twin:
    """A series from a process of its own, which it shows clearly."""
    d, process = truth(rng)
    p, q = clear_patterns.orders_of(process)
    series = _series(d, process, rng)
    white_noise = f"""
    w = np.diff(series, {d})
    answer = ts.ARIMA(d={d}, sigma2=w.var(), drift=w.mean())
    """
    return Twin(
        series=series,
        review=partial(simulating.review, series, d=d, wrong_d=_WRONG_D, lags=_LAGS_COMPARED),
        setting=f"""`series` holds {_LENGTH} values of an index, from one of the models of this chapter. Find a process
        that could have made it, so that further paths like it can be simulated.""",
        truth=f"""The series came from an ARIMA({p}, {d}, {q}) with {clear_patterns.coefficients_in_words(process)} and
        a {"drift" if d else "mean"} of {process.mean:g}.""",
        hint="""Difference only if the plot does not keep to one level. Then ask which of the ACF and the PACF cuts off,
        and after which lag. `plots.correlogram(w, theory=process)` draws a stationary process over a sample.""",
        solution=_report(d, process),
        code=_code(d, (p, q)),
        attempts=[Attempt("no AR or MA term", white_noise, faults=["Autocorrelations", "Shocks"])],
    )

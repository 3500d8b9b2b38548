"""Two questions about a whole path of ocean temperatures, which no single interval answers."""

from dataclasses import replace
from functools import cache, partial

import numpy as np
import pandas as pd
from scipy import linalg, stats

import tslib as ts
from tslib.basics.types import Floats
from tslib.exercises.kinds import Analysis, Attempt
from tslib.exercises.kinds.analysis import UnreviewableError
from tslib.exercises.registry import chapter
from tslib.exercises.reviews import checking, modelling
from tslib.exercises.sections import Section
from tslib.exercises.twins import SEEDS, Twin, with_twins
from tslib.exercises.verdicts import Grade, Point

exercise = chapter("9")

_YEARS = 10
_PATHS = 20_000

# How far the reader's figures may be from those of their own model. There is room for rounding, for a small simulation
# or a bootstrap, and on the wide side for the error of the estimates.
_ROOM_FOR_THE_CENTRE = 0.02
_NARROWEST = 0.88
_WIDEST = 1.2
_ROOM_FOR_THE_CHANCE = 0.05


@cache
def _whole_record() -> pd.Series:
    return ts.datasets.load("global_ocean_temperature")


def _series() -> pd.Series:
    return _whole_record().iloc[:-_YEARS]


def _model_of(series: pd.Series) -> ts.ARIMAFit:
    return ts.fit_arima(series, order=(0, 1, 2), constant=True)


def _forecast(fit: ts.ARIMAFit) -> ts.Forecast:
    try:
        return fit.forecast(_YEARS)
    except ts.InputError as refusal:
        raise UnreviewableError(f"The review cannot forecast with this fit. {refusal}") from refusal


def _weights(fit: ts.ARIMAFit) -> Floats:
    """The chapter's matrix M, times σ. Row i holds the weight of each standardised shock in the error of year i."""
    psi = fit.process.psi(_YEARS - 1).to_numpy()
    return np.asarray(np.sqrt(fit.params["sigma2"]) * np.tril(linalg.toeplitz(psi)))


def _model_in_the_long_run(fit: ts.ARIMAFit) -> Point:
    why = "The record wanders for decades, and has no mean to return to. It needs a difference or a trend."
    defensible = {(1, 0)}
    if fit.regressors.exog is not None:
        defensible.add((0, 0))
    if fit.orders.d == 2:
        defensible.add((2, 0))
        why = "A second difference lets the slope adapt. If an MA root is then near 1, it has been all but undone."
    point = modelling.differences(fit, defensible, why)
    return replace(point, section=Section("9", "The shape of the forecast"))


def _average(fit: ts.ARIMAFit, lower: float, upper: float) -> Point:
    """Whether the interval for the decade's mean is the one that the reader's own model gives."""
    forecast = _forecast(fit)
    centre = forecast.mean.mean()
    reach = 1.96 * np.linalg.norm(_weights(fit).mean(axis=0))
    your_centre = (lower + upper) / 2
    your_reach = (upper - lower) / 2

    evidence = (
        f"Your interval is {your_centre:.3f} ± {your_reach:.3f}, and your model gives {centre:.3f} ± {reach:.3f}."
    )
    grade: Grade = "good"
    if abs(your_centre - centre) > _ROOM_FOR_THE_CENTRE:
        grade = "fault"
        evidence += " The forecast of a mean is the mean of the ten forecasts."
    if your_reach < _NARROWEST * reach:
        grade = "fault"
        independent = 1.96 * np.linalg.norm(forecast.se) / _YEARS
        evidence += f" Yours is too narrow. Independent errors would give ± {independent:.3f}, but these share shocks."
    if your_reach > _WIDEST * reach:
        averaged = 1.96 * forecast.se.mean()
        # Short of the mean of the limits, a wider interval may be a deliberate allowance for error in the model.
        if grade == "good":
            grade = "fault" if your_reach > averaged - 0.01 else "caution"
        evidence += (
            f" Yours is wider. The mean of the ten yearly limits is ± {averaged:.3f}, but that takes the errors to be "
            "perfectly correlated. Collect the error of the mean shock by shock."
        )
    return Point("The decade's mean", grade, evidence, Section("9", "Errors go together"))


def _record(fit: ts.ARIMAFit, chance: float) -> Point:
    """Whether the chance of a new record is the one that the reader's own model gives."""
    forecast = _forecast(fit)
    record = fit.series.max()
    shocks = ts.white_noise(_YEARS, paths=_PATHS, seed=1)
    futures = forecast.mean.to_numpy() + shocks @ _weights(fit).T
    simulated = (futures.max(axis=1) > record).mean()

    evidence = (
        f"You give {chance:.2f}. Of {_PATHS:,} futures of your model, the share {simulated:.2f} pass {record:.2f}."
    )
    grade: Grade = "good"
    if abs(chance - simulated) > _ROOM_FOR_THE_CHANCE:
        grade = "fault"
        yearly = stats.norm.sf(record, forecast.mean, forecast.se)
        evidence += (
            f" The likeliest single year has {yearly.max():.2f}, and ten independent years would give "
            f"{1 - np.prod(1 - yearly):.2f}. Neither is the answer. Simulate whole paths, and count."
        )
    return Point("A new record", grade, evidence, Section("9", "Questions about the whole path"))


def _outcome(whole_record: pd.Series, lower: float, upper: float) -> Point:
    """What happened. It is a single draw, so it is never a fault."""
    actual = whole_record.iloc[-_YEARS:]
    above = int((actual > whole_record.iloc[:-_YEARS].max()).sum())
    evidence = f"The mean of 2014 to 2023 was {actual.mean():.3f}, and {above} of those years passed the old record."
    grade: Grade = "good"
    if lower <= actual.mean() <= upper:
        evidence += " Your interval holds that mean, though one outcome is a weak test of it."
    else:
        grade = "caution"
        evidence += " Your interval misses that mean. Ask which of the errors that it leaves out could be the reason."
    return Point("Values held back", grade, evidence, Section("9", "Do the intervals hold?"))


def _review(whole_record: pd.Series, answer: object) -> list[Point]:
    series = whole_record.iloc[:-_YEARS]
    fit, findings = checking.findings_of(series, answer, ["lower", "upper", "record"])
    if not findings["lower"] < findings["upper"]:
        raise UnreviewableError('"lower" must be less than "upper".')
    if not 0 <= findings["record"] <= 1:
        raise UnreviewableError('Under "record", give a probability between 0 and 1.')
    return [
        _model_in_the_long_run(fit),
        modelling.residuals(fit, lags=10),
        checking.parameters(fit, lean=_model_of(series)),
        _average(fit, findings["lower"], findings["upper"]),
        _record(fit, findings["record"]),
        _outcome(whole_record, findings["lower"], findings["upper"]),
    ]


def _by_simulation(arguments: str, then: str = "") -> str:
    """The code of an attempt that takes both answers from a bootstrap, and may ``then`` spoil one of them."""
    return f"""
    fit = ts.fit_arima(series, {arguments})
    forecast = fit.forecast(10)
    residuals = fit.residuals.dropna()
    shocks = np.random.default_rng(2).choice(residuals - residuals.mean(), (2000, 10))
    psi = fit.process.psi(9).to_numpy()
    futures = forecast.mean.to_numpy() + np.array([np.convolve(a, psi)[:10] for a in shocks])
    lower, upper = np.quantile(futures.mean(axis=1), [0.025, 0.975])
    record = (futures > series.max()).any(axis=1).mean()
    {then}
    answer = dict(fit=fit, lower=lower, upper=upper, record=record)
    """


_SLIPS = (
    Attempt("a random walk", _by_simulation("(0, 1, 0)"), faults=["Residuals"]),
    Attempt(
        "the mean of the yearly limits",
        _by_simulation("(0, 1, 2)", then="lower, upper = forecast.lower.mean(), forecast.upper.mean()"),
        faults=["The decade's mean"],
    ),
    Attempt(
        "years taken as independent",
        _by_simulation("(0, 1, 2)", then="record = 1 - (futures < series.max()).mean(axis=0).prod()"),
        faults=["A new record"],
    ),
)


def _twin(rng: np.random.Generator) -> Twin:
    theta = [round(rng.uniform(0.35, 0.5), 2), round(rng.uniform(0.22, 0.32), 2)]
    drift = round(rng.uniform(0.004, 0.008), 4)
    sigma = round(rng.uniform(0.1, 0.14), 2)
    years = _whole_record().index
    path = ts.ARIMA(theta=theta, sigma2=sigma**2, drift=drift).simulate(len(years), seed=rng)
    whole_record = pd.Series(np.asarray(path) + rng.uniform(-0.9, 0.1), years, name="synthetic anomaly").round(2)
    series = whole_record.iloc[:-_YEARS]
    actual = whole_record.iloc[-_YEARS:]

    return Twin(
        series=series,
        review=partial(_review, whole_record),
        setting="""`series` stands for the yearly surface temperature of a sea from 1850 to 2013, as an anomaly: its
        departure in °C from a fixed reference level. A fisheries board is planning for 2014 to 2023, and has two
        questions. How warm will those ten years be on average? And how likely is it that at least one of them is warmer
        than every year so far?""",
        truth=rf"""The series is an IMA(1, 2) with $\theta_1 = {theta[0]}$, $\theta_2 = {theta[1]}$, a drift of
        {10 * drift:.3f} °C a decade, and shocks of standard deviation {sigma}.""",
        solution=f"""**The model.** The record wanders. Its differences have the autocorrelations $<<r1:.2f>>$ and
        $<<r2:.2f>>$ at the first two lags, and an IMA(1, 2) passes the Ljung-Box test (p = <<white_p:.2f>>). Its drift
        is <<drift:.3f>> °C a decade, with a $t$ ratio of <<drift_t:.1f>>. We keep it, since leaving it out would assert
        that no warming is to be expected.

        **The decade's mean.** Its forecast is the mean of the ten forecasts, <<centre:z.2f>>. Its error gives each
        future shock the mean of a column of the matrix $M$, and has the standard error <<se:.3f>>. So the interval runs
        from <<lower:z.2f>> to <<upper:z.2f>>. Treating the errors as independent would give <<independent:.3f>>, and
        averaging the ten standard errors <<averaged:.3f>>.

        **A new record.** The warmest year so far is at <<highest:z.2f>>, and no single year has a chance above
        <<likeliest:.2f>> of passing that. But of 20,000 simulated futures, <<record:.0%>> pass it at least once.

        **What the interval leaves out.** It takes the model as right, and its drift and coefficients as known.

        **What happened.** The mean was {actual.mean():z.3f}, and {(actual > series.max()).sum()} of the ten years
        passed the old record. One outcome is a weak test of either answer.""",
        code="""
        from scipy import linalg, stats

        r1, r2 = ts.acf(series.diff().dropna(), 2)[[1, 2]]
        fit = ts.fit_arima(series, (0, 1, 2), constant=True)
        white_p = ts.ljung_box_test(fit, 10).pvalue
        drift, drift_t = 10 * fit.params["drift"], fit.tvalues["drift"]
        forecast = fit.forecast(10)

        M = np.tril(linalg.toeplitz(fit.process.psi(9)))
        sigma2 = fit.params["sigma2"]
        centre = forecast.mean.mean()
        se = np.sqrt(sigma2 * np.sum(M.mean(axis=0) ** 2))
        lower, upper = centre - 1.96 * se, centre + 1.96 * se
        independent = np.sqrt(np.sum(forecast.se**2)) / 10
        averaged = forecast.se.mean()

        highest = series.max()
        shocks = ts.white_noise(10, sigma2=sigma2, paths=20_000, seed=1)
        futures = forecast.mean.to_numpy() + shocks @ M.T
        record = (futures > highest).any(axis=1).mean()
        likeliest = stats.norm.sf(highest, forecast.mean, forecast.se).max()
        answer = {"fit": fit, "lower": lower, "upper": upper, "record": record}
        """,
        claims="assert white_p > 0.05 and drift_t > 1 and 0.2 < record < 0.85 and record > likeliest + 0.1",
        attempts=_SLIPS,
    )


@exercise(varies=SEEDS)
@with_twins(_twin)
def a_decade_of_the_ocean() -> Analysis:
    return Analysis(
        title="A decade of the ocean",
        level="hard",
        statement="""`series` holds the yearly surface temperature of the open ocean from 1850 to 2013, as an anomaly:
        its departure in °C from a fixed reference level. A fisheries board is planning for 2014 to 2023, and has two
        questions. How warm will those ten years be on average? And how likely is it that at least one of them is warmer
        than every year so far?

        Hand in a dictionary with four entries.

        - `"fit"`: your model, fitted to the whole series by `ts.fit_arima`.
        - `"lower"` and `"upper"`: the ends of its 95% prediction interval for the mean of the ten years.
        - `"record"`: the probability that it gives to a new record.

        The review looks at the differences, the residuals and needless parameters, and at whether your two answers
        follow from your own model. Last, it tells you what happened. Before you ask for it, write down what your
        interval leaves out.""",
        load=_series,
        hand_in='{"fit": a fit, "lower": a number, "upper": a number, "record": a number}',
        review=lambda answer: _review(_whole_record(), answer),
        hint="""Neither answer can be read from the table of forecasts, since both depend on how the ten errors go
        together. The matrix of ψ weights gives the variance of a mean, and turns simulated shocks into paths.""",
        solution=r"""**The model.** The record falls until about 1910, and then rises, with a pause after the 1940s.
        Its differences have the autocorrelations $<<r1:.2f>>$ and $<<r2:.2f>>$, and then nothing, so we fit an
        IMA(1, 2). It passes the Ljung-Box test (p = <<white_p:.2f>>). The drift is <<drift:.3f>> °C a decade, with a
        $t$ ratio of only <<drift_t:.1f>>. We keep it, since leaving it out would assert that no warming is to be
        expected. Past two years the forecasts follow a line.

        **The decade's mean.** Its forecast is the mean of the ten forecasts, <<centre:.2f>>. Its error gives each
        future shock the mean of a column of the matrix $M$, and has the standard error <<se:.3f>>. So the interval runs
        from <<lower:.2f>> to <<upper:.2f>>. Treating the errors as independent would give <<independent:.3f>>, and
        averaging the ten standard errors <<averaged:.3f>>. The truth lies between, since only <<lasting:.0%>> of each
        shock lasts.

        **A new record.** The warmest year so far is <<warmest>>, at <<highest:.2f>>. No point forecast reaches that,
        and no single year has a chance above <<likeliest:.2f>>. But of 20,000 simulated futures, <<record:.0%>> pass it
        at least once.

        **What the interval leaves out.** It takes the drift as known, and as the same since 1850. Yet a line through
        the years since 1970 rises by <<recent:.2f>> °C a decade, which is <<times:.1f>> times as fast. We should tell
        the board that a miss is likelier above the interval than below it.

        **What happened.** The mean was <<outcome:.3f>>, just above our upper limit of <<upper:.3f>>, and <<passed>> of
        the ten years passed the old record. That is the review's caution. One miss cannot convict a 95% interval. But
        this one is on the side that the record gave us reason to fear, and white residuals did not warn of it: a slow
        change of slope hardly shows in errors one year ahead. A model of the series alone also knows nothing of the
        causes of warming.

        **Also defensible.** An ARIMA(1, 1, 1) gives much the same answers, and BIC prefers to leave out the drift. An
        IMA(2, 3), whose slope adapts, is centred a little higher.""",
        code="""
        from scipy import linalg, stats

        r1, r2 = ts.acf(series.diff().dropna(), 2)[[1, 2]]
        fit = ts.fit_arima(series, (0, 1, 2), constant=True)
        white_p = ts.ljung_box_test(fit, 10).pvalue
        drift, drift_t = 10 * fit.params["drift"], fit.tvalues["drift"]
        forecast = fit.forecast(10)

        psi = fit.process.psi(9).to_numpy()
        M = np.tril(linalg.toeplitz(psi))
        sigma2 = fit.params["sigma2"]
        centre = forecast.mean.mean()
        se = np.sqrt(sigma2 * np.sum(M.mean(axis=0) ** 2))
        lower, upper = centre - 1.96 * se, centre + 1.96 * se
        independent = np.sqrt(np.sum(forecast.se**2)) / 10
        averaged, lasting = forecast.se.mean(), psi[-1]

        warmest, highest = series.idxmax(), series.max()
        shocks = ts.white_noise(10, sigma2=sigma2, paths=20_000, seed=1)
        futures = forecast.mean.to_numpy() + shocks @ M.T
        record = (futures > highest).any(axis=1).mean()
        likeliest = stats.norm.sf(highest, forecast.mean, forecast.se).max()
        answer = {"fit": fit, "lower": lower, "upper": upper, "record": record}

        since_1970 = series.loc[1970:]
        recent = 10 * np.polyfit(since_1970.index, since_1970, 1)[0]
        times = recent / drift

        # Only now do we look at the values that were held back.
        actual = ts.datasets.load("global_ocean_temperature").loc[2014:]
        outcome, passed = actual.mean(), (actual > highest).sum()
        ax = forecast.plot(actual, last=len(series), title="The ocean", ylabel="°C")
        ax.axhline(highest, color="grey", linestyle="--")
        """,
        figures=["The record, the forecasts with their 95% intervals, and what happened. The old record is dashed."],
        claims="""
        limit = 2 / np.sqrt(len(series))
        assert max(r1, r2) < -limit and ts.acf(series.diff().dropna(), 8).loc[3:].abs().max() < limit
        assert white_p > 0.05 and 1 < drift_t < 2 and independent < se < averaged and times > 2
        assert forecast.mean.max() < highest and record > 2 * likeliest and upper < outcome < upper + 0.02
        assert 1900 < series.rolling(11, center=True).mean().idxmin() < 1915
        assert ts.fit_arima(series, (0, 1, 2), constant=False).bic < fit.bic
        assert centre < ts.fit_arima(series, (0, 2, 3)).forecast(10).mean.mean() < centre + 0.1
        """,
        attempts=[
            Attempt("no drift, and a bootstrap", _by_simulation("(0, 1, 2), constant=False")),
            Attempt("a mixed model", _by_simulation("(1, 1, 1), constant=True")),
            Attempt("a slope that adapts", _by_simulation("(0, 2, 3)")),
            Attempt("a fixed mean", _by_simulation("(1, 0, 1)"), faults=["Differences"]),
            *_SLIPS,
        ],
    )

"""An open analysis of chapter 8: audit a model that is too large, for a series whose variance changes."""

from functools import cache, partial

import numpy as np
import pandas as pd

import tslib as ts
from tslib.exercises.kinds import Analysis, Attempt
from tslib.exercises.kinds.analysis import UnreviewableError
from tslib.exercises.registry import chapter
from tslib.exercises.reviews import checking, modelling
from tslib.exercises.sections import Section
from tslib.exercises.twins import SEEDS, Twin, with_twins
from tslib.exercises.verdicts import Grade, Point

exercise = chapter("8")

_LAGS_TESTED = 12  # three years of quarters


_YEARS_OF_A_BREAK = range(1973, 2015)  # which leave each part enough residuals for a variance

# How far twice the log-likelihood of a date may fall below that of the best one. Heavy tails make it erratic, so these
# are far larger than a chi-square point.
_SHORTFALL_OF_A_CAUTION = 10
_SHORTFALL_OF_A_FAULT = 20

# The shortest span that may fairly be called the present regime, and the longest in the book's series
_FEWEST_YEARS = 5
_CALM_YEARS = 35

_ROOM_FOR_JUDGEMENT = 0.1


@cache
def _consumption() -> pd.Series:
    return ts.datasets.load("us_consumption_growth")


def _dated_residuals(fit: ts.ARIMAFit) -> pd.Series:
    """The residuals on the dates of the series, which the reader's fit may have lost."""
    return fit.residuals.set_axis(_consumption().index).dropna()


def _split(residuals: pd.Series, year: int) -> tuple[pd.Series, pd.Series]:
    is_early = residuals.index.year < year
    return residuals[is_early], residuals[~is_early]


def _evidence_of_a_break(residuals: pd.Series, year: int) -> float:
    """The likelihood ratio statistic for one variance against two, the second of which starts in ``year``."""
    overall = checking.root_mean_square(residuals)
    parts = [part for part in _split(residuals, year) if len(part) > 0]
    return float(sum(2 * len(part) * np.log(overall / checking.root_mean_square(part)) for part in parts))


def _date_of_the_break(fit: ts.ARIMAFit, year: int) -> Point:
    residuals = _dated_residuals(fit)
    early, late = _split(residuals, year)
    if early.empty:
        raise UnreviewableError(f"Your model has no residuals before {year}. Take fewer differences.")
    yours = _evidence_of_a_break(residuals, year)
    best = max(_evidence_of_a_break(residuals, other) for other in _YEARS_OF_A_BREAK)

    evidence = (
        f"Your residuals have a root mean square of {checking.root_mean_square(early):.2f} before {year}, and "
        f"{checking.root_mean_square(late):.2f} from then on. The likelihood ratio statistic for two variances is "
        f"{yours:.1f} at that date, and {best:.1f} at the best one."
    )
    grade: Grade = "good"
    if best - yours > _SHORTFALL_OF_A_CAUTION:
        grade = "caution"
        evidence += " Another date divides the record more sharply. Plot the residuals, and see where they shrink."
    if best - yours > _SHORTFALL_OF_A_FAULT:
        grade = "fault"
    return Point("The break", grade, evidence, Section("8", "Is it the same model throughout?"))


def _size_of_the_next_error(fit: ts.ARIMAFit, sd: float, calm_years: int) -> Point:
    residuals = _dated_residuals(fit)
    recent = [checking.root_mean_square(residuals.iloc[-4 * years :]) for years in range(_FEWEST_YEARS, calm_years + 1)]
    evidence = (
        f"You expect errors with a standard deviation of {sd:.3g}. Over the whole record your residuals have a root "
        f"mean square of {checking.root_mean_square(residuals):.2f}. Over the last {_FEWEST_YEARS} to "
        f"{calm_years} years it is between {min(recent):.2f} and {max(recent):.2f}, according to the span."
    )
    grade: Grade = "good"
    if sd > (1 + _ROOM_FOR_JUDGEMENT) * max(recent):
        grade = "fault"
        evidence += " Your figure gives too much weight to years that were far stormier than the present."
    if sd < (1 - _ROOM_FOR_JUDGEMENT) * min(recent):
        grade = "fault"
        evidence += " No recent span has been as calm as that. Did you give a variance?"
    return Point("The next error", grade, evidence, Section("8", "All the checks at once"))


def _review(series: pd.Series, calm_years: int, answer: object) -> list[Point]:
    fit, findings = checking.findings_of(series, answer, ["year", "sd"])
    if findings["year"] not in _YEARS_OF_A_BREAK:
        raise UnreviewableError(
            f'Under "year", give a whole year from {_YEARS_OF_A_BREAK[0]} to {_YEARS_OF_A_BREAK[-1]}.'
        )
    why = "The series is a rate of growth already, and keeps returning to its mean, so it needs no difference."
    return [
        modelling.differences(fit, defensible={(0, 0)}, why=why),
        modelling.residuals(fit, _LAGS_TESTED),
        checking.overfitting(fit, _LAGS_TESTED),
        checking.parameters(fit, lean=ts.fit_arima(series, order=(3, 0, 0))),
        _date_of_the_break(fit, int(findings["year"])),
        _size_of_the_next_error(fit, findings["sd"], calm_years),
    ]


def _audit(order: tuple[int, int, int], year: int, sd: float) -> str:
    """The code of an attempt."""
    return f'answer = {{"fit": ts.fit_arima(series, {order}), "year": {year}, "sd": {sd}}}'


def _twin(rng: np.random.Generator) -> Twin:
    dates = pd.DatetimeIndex(_consumption().index)
    phi = [round(rng.uniform(low, low + 0.06), 2) for low in (0.18, 0.15, 0.26)]
    mean = round(rng.uniform(0.5, 1.1), 2)
    calm_from = int(rng.integers(1982, 2001))
    calm_sd = round(rng.uniform(0.2, 0.7), 2)
    stormy_sd = round(calm_sd * rng.uniform(2, 2.5), 2)

    shocks = rng.normal(0, np.where(dates.year < calm_from, stormy_sd, calm_sd))
    values = mean + np.asarray(ts.ARMA(phi).filter(shocks))
    series = pd.Series(values.round(3), dates, name="synthetic growth")
    return Twin(
        series=series,
        review=partial(_review, series, dates[-1].year - calm_from),
        setting=r"""`series` stands for the growth of a country's consumption, in per cent a quarter, from 1970 to the
        third quarter of 2016. A consultant has sold a retailer an ARMA(4, 3) for it, and says that next quarter's
        forecast error has a standard deviation of $\hat\sigma$. The retailer asks you for an audit, and suspects that
        the economy is not what it was in 1970.""",
        truth=f"""Growth is an AR(3) with the mean {mean} and the coefficients {phi[0]}, {phi[1]} and {phi[2]}. Its
        shocks have the standard deviation {stormy_sd} before {calm_from}, and {calm_sd} from then on.""",
        solution="""**A smaller model.** We try autoregressions. A third term has $t = <<t3:.1f>>$, and a fourth
        only $<<t4:z.1f>>$. The AR(3) passes Ljung-Box (p = <<ar3_p:.2f>>). It has four coefficients fewer than the
        consultant's model.

        **The date.** For each year we give the residuals before it one variance and the rest another, and compute twice
        the gain in log-likelihood. That peaks at <<peak:.0f>>, in <<year>>.

        **For the retailer.** Use the AR(3), and expect errors with a standard deviation of about <<sd:.2f>> points, as
        they have had since <<year>>. A figure for the whole record, such as the consultant's, averages two eras. Ours
        would be <<whole_sd:.2f>>.""",
        code="""
        fit = ts.fit_arima(series, (3, 0, 0))
        t3 = fit.tvalues["phi3"]
        t4 = ts.fit_arima(series, (4, 0, 0)).tvalues["phi4"]
        ar3_p = ts.ljung_box_test(fit, 12).pvalue

        squares = fit.residuals**2
        gains = {}
        for start in range(1973, 2015):
            parts = squares[: str(start - 1)], squares[str(start) :]
            gains[start] = sum(len(x) * np.log(squares.mean() / x.mean()) for x in parts)
        year = max(gains, key=gains.get)
        peak = gains[year]

        whole_sd = np.sqrt(squares.mean())
        sd = np.sqrt(squares[str(year) :].mean())
        answer = {"fit": fit, "year": year, "sd": sd}
        """,
        claims="assert t3 > 2.5 and abs(t4) < 1.9 and ar3_p > 0.05 and peak > 30 and whole_sd > 1.3 * sd",
        attempts=[
            Attempt("an AR(1)", _audit((1, 0, 0), calm_from, calm_sd), faults=["Residuals"]),
            Attempt("the size of the early errors", _audit((3, 0, 0), calm_from, stormy_sd), faults=["The next error"]),
        ],
    )


@exercise(varies=SEEDS)
@with_twins(_twin)
def consumption_audited() -> Analysis:
    return Analysis(
        title="An audit of a consultant's model",
        level="hard",
        statement="""`series` holds the growth of personal consumption in the United States, in per cent a quarter, from
        1970 to the third quarter of 2016. A consultant has sold a retailer an ARMA(4, 3) for it. The report says that
        the model passes the Ljung-Box test, that several $t$ ratios exceed 5, and that next quarter's forecast error
        has a standard deviation of $\\hat\\sigma$. The retailer asks you for an audit, and suspects that the economy is
        not what it was in 1970.

        Hand in a dictionary with three entries.

        - `"fit"`: the model that you would use instead, fitted to the whole series by `ts.fit_arima`.
        - `"year"`: if the record had to be cut into two regimes, the year in which the second should start.
        - `"sd"`: the standard deviation that you expect of next quarter's forecast error, in percentage points.

        The review looks at the differences, the residuals' autocorrelations up to lag 12, what an overfit finds,
        needless parameters, your date and your standard deviation.""",
        load=_consumption,
        hand_in='{"fit": a fit from ts.fit_arima, "year": a year, "sd": a number}',
        review=lambda answer: _review(_consumption(), _CALM_YEARS, answer),
        hint="""Residual checks cannot see what is superfluous, so look at the consultant's roots. Then build up from a
        small model. Plot its residuals even if the test of their squares is not alarming, and think how you could give
        every possible date a score.""",
        solution=r"""**The consultant's model.** It does pass Ljung-Box (p = <<sold_p:.2f>>), but a model that is too
        large will. Its roots give it away. A pair of MA roots lies on the unit circle, with a pair of AR roots only
        <<gap:.2f>> away. Those factors nearly cancel, and the large $t$ ratios belong to them.

        **A smaller model.** An AR(1) is doubtful by Ljung-Box (p = <<ar1_p:.2f>>), and overfitting is sharper. A second
        AR term has $t = <<t2:.1f>>$, a third has <<t3:.1f>>, and a fourth only $<<t4:.1f>>$. The AR(3) passes Ljung-Box
        (p = <<ar3_p:.2f>>). It has four coefficients fewer than the consultant's model, and its BIC is lower by
        <<saving:.0f>>.

        **The variance.** Jarque-Bera rejects firmly, while McLeod-Li is only marginal (p = <<squares_p:.3f>>). That is
        no comfort. One residual, in 1980, makes up <<wild:.0%>> of the sum of the fourth powers, and an
        outlier shrinks the autocorrelations of the squares as it does any others. The plot is plain: the residuals have
        become smaller.

        **The date.** For each year we give the residuals before it one variance and the rest another, and compute twice
        the gain in log-likelihood. That peaks at <<peak:.0f>>, in <<year>>. Having searched for the date, we cannot
        use the chi-square point of 3.84, but this is many times as large. The curve is nearly level from 1982 to 1995,
        so any of those years can be defended. Fitted to the two parts, the AR coefficients and the mean move by at most
        <<moved:.1f>> standard errors. It is the variance that has clearly changed.

        **For the retailer.** Use the AR(3), and expect errors with a standard deviation of about <<sd:.2f>> points, as
        they have had since <<year>>. The consultant's <<sold_sd:.2f>> averages two eras, and would make the intervals
        <<excess:.0%>> too wide. The last five years were calmer still, at <<lately:.2f>>, but they hold no recession,
        and the next five may.

        **Also defensible.** An ARMA(1, 1) has almost the same BIC, and an MA(3) passes too.""",
        code="""
        from tslib import plots

        sold = ts.fit_arima(series, (4, 0, 3))
        sold_p = ts.ljung_box_test(sold, 12).pvalue
        sold_sd = np.sqrt(sold.params["sigma2"])
        gap = abs(sold.process.ar_roots[:, None] - sold.process.ma_roots).min()
        plots.roots(sold.process, "The consultant's roots")

        ar = {p: ts.fit_arima(series, (p, 0, 0)) for p in (1, 2, 3, 4)}
        t2, t3, t4 = (ar[p].tvalues[f"phi{p}"] for p in (2, 3, 4))
        ar1_p, ar3_p = (ts.ljung_box_test(ar[p], 12).pvalue for p in (1, 3))
        fit = ar[3]
        saving = sold.bic - fit.bic
        squares_p = ts.mcleod_li_test(fit, 12).pvalue
        squares = fit.residuals**2
        wild = (squares**2).max() / (squares**2).sum()

        # Twice the gain in log-likelihood, from a second variance that starts in each year
        gains = {}
        for start in range(1973, 2015):
            parts = squares[: str(start - 1)], squares[str(start) :]
            gains[start] = sum(len(x) * np.log(squares.mean() / x.mean()) for x in parts)
        gains = pd.Series(gains).rename_axis("year")
        year, peak = gains.idxmax(), gains.max()

        top, bottom = plots.grid(2, 1, height=4.6)
        plots.series(fit.residuals, "Residuals of the AR(3)", ylabel="points", ax=top)
        plots.series(gains, "Evidence of a break", ylabel="statistic", ax=bottom)

        before = ts.fit_arima(series[: str(year - 1)], (3, 0, 0))
        after = ts.fit_arima(series[str(year) :], (3, 0, 0))
        change = (after.params - before.params) / np.hypot(before.stderr, after.stderr)
        moved = change.drop("sigma2").abs().max()

        sd = np.sqrt(squares[str(year) :].mean())
        lately = np.sqrt(squares.iloc[-20:].mean())
        excess = sold_sd / sd - 1
        answer = {"fit": fit, "year": year, "sd": sd}
        """,
        figures=[
            "The roots of the ARMA(4, 3). Two AR roots lie almost on top of two MA roots, at the unit circle.",
            "The residuals of the AR(3), and the likelihood ratio statistic for a change of variance in each year.",
        ],
        claims="""
        assert sold_p > 0.05 and gap < 0.05 and np.sum(abs(abs(sold.process.ma_roots) - 1) < 0.005) == 2
        assert (sold.tvalues[["phi2", "theta2"]].abs() > 5).all()
        assert 0.01 < ar1_p < 0.05 < ar3_p and min(t2, t3) > 2 > abs(t4) and saving > 10
        assert ts.jarque_bera_test(fit).pvalue < 0.001 and 0.02 < squares_p < 0.1 and squares.idxmax().year == 1980
        assert peak > 30 and gains.loc[1982:1995].min() > peak - 10 and moved < 2 and change["sigma2"] < -4
        assert lately < sd < sold_sd and abs(ts.fit_arima(series, (1, 0, 1)).bic - fit.bic) < 1
        """,
        attempts=[
            Attempt("an ARMA(1, 1), and the usual date", _audit((1, 0, 1), 1984, 0.45)),
            Attempt("an MA(3), and the calm since the last recession", _audit((0, 0, 3), 2010, 0.28)),
            Attempt("the consultant's answer", _audit((4, 0, 3), 1984, 0.57), faults=["Parameters", "The next error"]),
            Attempt("an AR(1), which passes at 20 lags", _audit((1, 0, 0), 1984, 0.48), faults=["Overfitting"]),
            Attempt("the date of the oil crisis", _audit((3, 0, 0), 1974, 0.4), faults=["The break"]),
            Attempt("a needless difference", _audit((0, 1, 1), 1984, 0.45), faults=["Differences"]),
        ],
    )

"""An open analysis of chapter 2: the mean of a correlated series, and how well it is known."""

from collections.abc import Mapping
from functools import cache, partial

import numpy as np
import pandas as pd

import tslib as ts
from tslib.exercises.kinds import Analysis, Attempt, Decision, Workbench
from tslib.exercises.pages.chapter02.analyses.kind_of_process import KINDS, kind_of_process
from tslib.exercises.registry import chapter
from tslib.exercises.reviews.findings import findings_of, number_in, truth_in, word_in
from tslib.exercises.sections import Section
from tslib.exercises.twins import SEEDS, Twin, with_twins
from tslib.exercises.verdicts import Grade, Point
from tslib.explorers.pages.panels import correlogram_panel
from tslib.explorers.scene import Panel, band, horizontal, layer

exercise = chapter("2")

_INSURERS_FIGURE = 17
_LAGS_SHOWN = 25

# A standard error as a multiple of the model answer's. At 0.75, a "95%" interval has a coverage of about 86%.
_GOOD = (0.85, 1.3)
_DEFENSIBLE = (0.75, 2.0)

_MISS_OF_AN_END = 0.4  # in standard errors, which leaves room for rounding, and for a quantile of t in place of 1.96


@cache
def _earthquakes() -> pd.Series:
    return ts.datasets.load("major_earthquakes")


def _lags_outside_the_band(series: pd.Series) -> int:
    """How many autocorrelations are above the band before the first that is not."""
    is_above = ts.acf(series, _LAGS_SHOWN).loc[1:] > 2 / np.sqrt(len(series))
    return int(is_above.cummin().sum())


def _model_standard_error(series: pd.Series) -> float:
    n = len(series)
    j = np.arange(1, _lags_outside_the_band(series) + 1)
    kappa = 1 + 2 * np.sum((1 - j / n) * ts.acf(series, _LAGS_SHOWN).loc[j])
    return float(np.sqrt(kappa * series.var() / n))


def _standard_error(series: pd.Series, se: float) -> Point:
    effective_size = series.var() / se**2
    evidence = (
        f"Your standard error of {se:.2f} amounts to κ = {len(series) / effective_size:.1f}, so it takes the "
        f"{len(series)} years to be worth {effective_size:.0f} independent ones. "
        f"The first {_lags_outside_the_band(series)} autocorrelations are outside the band, and allowing for them "
        f"gives {_model_standard_error(series):.2f}."
    )
    ratio = se / _model_standard_error(series)
    grade: Grade = "fault"
    if _GOOD[0] <= ratio <= _GOOD[1]:
        grade = "good"
    elif _DEFENSIBLE[0] <= ratio <= _DEFENSIBLE[1]:
        grade = "caution"

    if ratio < _GOOD[0]:
        evidence += (
            " Yours claims more precision than that. Count every lag at which the correlogram stands out. But do not "
            "count all the lags, since the far ones are forced to cancel the near ones."
        )
    if ratio > _GOOD[1]:
        evidence += " Yours is larger. Check that it is the error of the mean, and that you took the square root."
    return Point("Standard error", grade, evidence, Section("2", "The standard error of a mean"))


def _conclusion(series: pd.Series, figure: int, se: float, rejects: bool) -> Point:
    gap = abs(series.mean() - figure)
    side = "above" if series.mean() > figure else "below"
    sound_ratio = gap / _model_standard_error(series)
    evidence = f"The mean is {series.mean():.2f}, which is {gap / se:.2f} of your standard errors {side} {figure}."

    grade: Grade = "fault"
    if rejects != (gap / se > 1.96):
        evidence += " Your conclusion does not follow from that: a test at the 5% level rejects beyond 1.96."
    elif rejects != (sound_ratio > 1.96):
        evidence += (
            f" Your conclusion follows from that, but it rests on too {'small' if rejects else 'large'} a standard "
            f"error. With the dependence allowed for, the ratio is {sound_ratio:.2f}."
        )
    elif rejects:
        grade = "good"
        evidence += " That is beyond 1.96, so the record refutes the figure."
    else:
        grade = "good"
        evidence += " That is short of 1.96, so the record does not refute the figure. Nor does it confirm it."
    return Point("Conclusion", grade, evidence, Section("2", "Back to the lake"))


def _interval(series: pd.Series, se: float, lower: float, upper: float) -> Point:
    reach = 1.96 * se
    evidence = (
        f"The mean, with 1.96 of your standard errors to each side, gives {series.mean() - reach:.1f} to "
        f"{series.mean() + reach:.1f}. Your interval runs from {lower:.1f} to {upper:.1f}."
    )
    miss = max(abs(series.mean() - reach - lower), abs(series.mean() + reach - upper))
    grade: Grade = "good" if miss <= _MISS_OF_AN_END * se else "fault"
    return Point("Interval", grade, evidence, Section("2", "The standard error of a mean"))


def _review(series: pd.Series, figure: int, answer: object, with_interval: bool = False) -> list[Point]:
    ends = ["lower", "upper"] if with_interval else []
    findings = findings_of(answer, ["process", "standard_error", "rejects", *ends])
    kind = word_in(findings, "process", KINDS)
    se = number_in(findings, "standard_error", 0.001, 1000)
    rejects = truth_in(findings, "rejects")
    points = [kind_of_process(series, kind), _standard_error(series, se), _conclusion(series, figure, se, rejects)]
    if with_interval:
        lower, upper = (number_in(findings, end, -10_000, 10_000) for end in ends)
        points.append(_interval(series, se, lower, upper))
    return points


def _code(process: str, lags: int, rejects: bool) -> str:
    return f"""
    for name, values in ("values", series), ("differences", ts.difference(series)):
        pvalue = ts.ljung_box_test(values, lags=10).pvalue
        print(f"{{name}}: r1 {{ts.acf(values, 1)[1]:.2f}}, Ljung-Box p-value {{pvalue:.3f}}")

    n = len(series)
    r = ts.acf(series, n - 1)
    kappa = 1 + 2 * sum((1 - j / n) * r[j] for j in range(1, {lags} + 1))
    se = np.sqrt(kappa * series.var() / n)
    print(f"kappa {{kappa:.2f}}, effective sample size {{n / kappa:.0f}}")
    print(f"mean {{series.mean():.2f}}, standard error {{se:.2f}}")
    answer = {{"process": "{process}", "standard_error": se, "rejects": {rejects}}}
    """


def _panels(series: pd.Series, answer: Mapping[str, float], **decisions: object) -> list[Panel]:
    reach = 1.96 * answer["standard_error"]
    layers = [
        band(series.mean() - reach, series.mean() + reach, role="theory", label="95% interval for the mean"),
        horizontal(_INSURERS_FIGURE, label="the insurer's figure"),
        layer("line", series, label="count"),
    ]
    changes = ts.difference(series)
    return [
        Panel("Major earthquakes", "year", "earthquakes", layers, wide=True),
        correlogram_panel("ACF of the values", ts.acf(series, _LAGS_SHOWN), len(series), ylim=(-0.7, 0.7)),
        correlogram_panel("ACF of the differences", ts.acf(changes, _LAGS_SHOWN), len(changes), ylim=(-0.7, 0.7)),
    ]


def _code_with_interval(lags: int, figure: int) -> str:
    return f"""
    n, mean = len(series), series.mean()
    r = ts.acf(series, 25)
    step_r1 = ts.acf(ts.difference(series), 1)[1]
    r1, limit = r[1], 2 / np.sqrt(n)

    lags = {lags}
    kappa = 1 + 2 * sum((1 - j / n) * r[j] for j in range(1, lags + 1))
    usual_se = series.std() / np.sqrt(n)
    se = np.sqrt(kappa) * usual_se
    ratio, usual_ratio = abs(mean - {figure}) / se, abs(mean - {figure}) / usual_se
    lower, upper = mean - 1.96 * se, mean + 1.96 * se

    answer = {{"process": "neither", "standard_error": se, "rejects": ratio > 1.96}}
    answer |= {{"lower": lower, "upper": upper}}
    """


def _twin(rng: np.random.Generator) -> Twin:
    years = _earthquakes().index
    usual_rate = round(np.exp(rng.uniform(np.log(20), np.log(400))))
    phi = round(rng.uniform(0.75, 0.88), 2)
    sd = round(0.3 * (20 / usual_rate) ** 0.4, 2)  # so that the Poisson noise stays a fair share of the variance
    swings = ts.ARMA([phi], sigma2=sd**2 * (1 - phi**2)).simulate(len(years), seed=rng).to_numpy()
    series = pd.Series(rng.poisson(usual_rate * np.exp(swings)), years, dtype=float, name="synthetic count")

    # Mostly the usual formula rejects the figure and a sound test does not. Sometimes both do.
    is_refuted = rng.random() < 1 / 3
    gap = (4.4 if is_refuted else 1.2) * _model_standard_error(series)
    figure = round(series.mean() + rng.choice([-1, 1]) * gap)
    lags = _lags_outside_the_band(series)
    return Twin(
        series=series,
        review=partial(_review, series, figure, with_interval=True),
        setting=f"""`series` stands for the number of earthquakes above some magnitude, in each year from 1900 to 2006.
        Suppose that an insurer sets its prices on a long-run mean of {figure} a year. Does the record refute that
        figure?""",
        task="""Hand in a dictionary with five keys.

        - `"process"` is what the series looks like: `"noise"` for white noise about a constant mean, `"walk"` for a
          random walk, or `"neither"`.
        - `"standard_error"` is your standard error for the mean of the series.
        - `"lower"` and `"upper"` are the ends of a 95% interval for the long-run mean.
        - `"rejects"` is `True` if a two-sided test at the 5% level rejects the insurer's figure, and otherwise `False`.

        The review looks at the evidence for the kind of process, at whether your standard error allows for what the
        correlogram shows, and at whether your interval and your conclusion follow.""",
        hand_in="a dictionary of your five findings",
        truth=f"""Each count is Poisson, with a rate that swings about {usual_rate}. The logarithm of the rate is
        stationary, with the standard deviation {sd} and the autocorrelation ${phi}^j$ at lag $j$. So the long-run mean
        is {usual_rate * np.exp(sd**2 / 2):.1f}.""",
        solution=f"""**The kind of process.** The first autocorrelation is <<r1:.2f>>, where the band is
        ±<<limit:.2f>>, so the counts are not noise. Their differences have <<step_r1:.2f>> at lag 1, so they are not a
        walk either.

        **The standard error.** The first <<lags>> autocorrelations are outside the band. They give a variance inflation
        factor of <<kappa:.1f>>, and a standard error of <<se:.2f>>, where the usual formula gives <<usual_se:.2f>>.

        **For the insurer.** The mean is <<mean:.2f>>, with a 95% interval from <<lower:.1f>> to <<upper:.1f>>. The
        figure of {figure} is <<ratio:.1f>> standard errors away, so the record
        {"refutes" if is_refuted else "does not refute"} it. The usual formula would have made that <<usual_ratio:.1f>>
        standard errors.""",
        code=_code_with_interval(lags, figure),
        claims=f"""
        assert 3 <= lags <= 10 and step_r1 < -3 / np.sqrt(n)
        assert {"ratio > 4" if is_refuted else "ratio < 1.45 and usual_ratio > 2"}
        """,
        attempts=[
            Attempt("four lags more", _code_with_interval(lags + 4, figure)),
            Attempt("the usual formula", _code_with_interval(0, figure), faults=["Standard error"]),
        ],
    )


@exercise(varies=SEEDS)
@with_twins(_twin)
def how_many_earthquakes() -> Analysis:
    return Analysis(
        title="How many earthquakes in a year?",
        statement="""`series` holds the number of earthquakes of magnitude 7 or more in the world, for each year from
        1900 to 2006. Suppose that an insurer sets its prices on a long-run mean of <<figure>> a year. Does the record
        refute that figure?

        Hand in a dictionary with three keys.

        - `"process"` is what the series looks like: `"noise"` for white noise about a constant mean, `"walk"` for a
          random walk, or `"neither"`.
        - `"standard_error"` is your standard error for the mean of the series.
        - `"rejects"` is `True` if a two-sided test at the 5% level rejects the insurer's figure, and otherwise `False`.

        The review looks at the evidence for the kind of process, at whether your standard error allows for what the
        correlogram shows, and at whether your conclusion follows.""",
        facts={"figure": _INSURERS_FIGURE},
        load=_earthquakes,
        hand_in="a dictionary of your three findings",
        review=lambda answer: _review(_earthquakes(), _INSURERS_FIGURE, answer),
        hint="""Draw the correlograms of the values and of their differences. White noise would leave the first empty,
        and a walk the second. Then let the first tell you how many lags belong in the variance of the mean.""",
        solution="""**What the plot shows.** The counts average <<mean:.2f>> a year, with no steady trend. But they stay
        high or low for years together: the 1940s were busy, and the 1980s quiet.

        **Not noise.** The first autocorrelation is <<r1:.2f>>, where the band is ±<<limit:.2f>>. The first <<lags>>
        stems are all outside it, and the Ljung-Box statistic for ten lags is <<q:.0f>>, against a 5% point of 18.3. For
        contrast, the yearly rainfall in `southeast_australia_rainfall` has a first autocorrelation of <<rain_r1:.2f>>
        and a p-value of <<rain_p:.2f>>. That is what white noise looks like.

        **Not a walk.** The steps of a walk are uncorrelated. These differences have a first autocorrelation of
        <<step_r1:.2f>>, more than three standard errors below zero, so a jump is partly undone in the next year. The
        correlogram of the values also dies out within ten years. We treat the series as stationary and autocorrelated.

        **The standard error.** The usual formula gives <<usual_se:.2f>>. We keep the <<lags>> autocorrelations that
        stand out, and take the rest as zero. They give a variance inflation factor of <<kappa:.1f>>, so the <<n>> years
        are worth about <<effective:.0f>> independent ones, and the standard error is <<se:.2f>>.

        **A check.** The number of lags was a judgement, so we vary it. Any number from 5 to 25 gives a standard error
        between <<least:.2f>> and <<most:.2f>>, and the same conclusion. Stopping at lag 1 gives only <<at_one:.2f>>.
        Using every lag gives <<at_all:.2f>>, which is too small because the sample autocorrelations must add up to
        −1/2.

        **For the insurer.** A 95% interval for the long-run mean runs from <<low:.1f>> to <<high:.1f>>. The figure of
        17 is <<ratio:.1f>> standard errors below the sample mean, so the record does not refute it. The usual formula
        would have made that <<usual_ratio:.1f>> standard errors, and rejected it firmly. The figure is not confirmed
        either: 22 fits the record about as well.

        **What else can be defended.** The means of whole decades are far less correlated than single years, and their
        scatter gives a similar standard error. All of this assumes one constant mean. A change in how magnitudes were
        measured would also keep the correlogram up, as the step in the Nile did, and the counts alone cannot rule that
        out.""",
        code="""
        from tslib import plots

        n, mean = len(series), series.mean()
        r = ts.acf(series, n - 1)
        r1, limit = r[1], 2 / np.sqrt(n)
        q = ts.ljung_box_test(series, 10).statistic
        steps = ts.difference(series)
        step_r1 = ts.acf(steps, 1)[1]

        rain = ts.datasets.load("southeast_australia_rainfall")
        rain_r1, rain_p = ts.acf(rain, 1)[1], ts.ljung_box_test(rain, 10).pvalue

        # κ and the standard error, for each number of lags that might be kept
        j = np.arange(1, n)
        kappas = 1 + 2 * ((1 - j / n) * r[j]).cumsum()
        errors = np.sqrt(kappas * series.var() / n)
        lags = 7
        kappa, se = kappas[lags], errors[lags]
        effective = n / kappa
        least, most = errors.loc[5:25].min(), errors.loc[5:25].max()
        at_one, at_all = errors[1], errors[n - 1]

        usual_se = series.std() / np.sqrt(n)
        ratio, usual_ratio = (mean - 17) / se, (mean - 17) / usual_se
        low, high = mean - 1.96 * se, mean + 1.96 * se
        answer = {"process": "neither", "standard_error": se, "rejects": abs(ratio) > 1.96}

        ax = plots.series(series, "Major earthquakes")
        ax.axhspan(low, high, color="C1", alpha=0.2)
        ax.axhline(17, color="grey", linestyle="--")

        left, right = plots.grid(1, 2, sharey=True)
        plots.correlogram(series, 25, "The counts", ax=left)
        plots.correlogram(steps, 25, "Their differences", ax=right)
        """,
        figures=[
            "The yearly counts, with the 95% interval for their long-run mean shaded. The insurer's figure is dashed.",
            "The correlograms of the counts and of their differences. Neither is that of white noise.",
        ],
        claims="""
        decades = series.loc[:1999].groupby(series.loc[:1999].index // 10).mean()
        assert decades.idxmax() == 194 and decades.idxmin() == 198
        assert 0.8 < decades.sem() / se < 1.2 and abs(ts.acf(decades, 1)[1]) < 0.6 * r1
        assert (r.loc[1:lags] > limit).all() and r.loc[lags + 1 : 25].abs().max() < limit and abs(r[10]) < 0.05
        assert q > 18.3 and rain_p > 0.05 and step_r1 < -3 / np.sqrt(len(steps))
        assert (mean - 17) / least < 1.96 and usual_ratio > 3 and max(at_one, at_all) < 0.75 * se
        assert low < 17 < 22 < high and abs((22 - mean) / se - ratio) < 0.3
        """,
        attempts=[
            Attempt("twelve lags", _code("neither", 12, rejects=False)),
            Attempt(
                "the scatter of the decades' means",
                """
                decades = series.groupby(series.index // 10).mean()
                answer = {"process": "neither", "standard_error": decades.sem(), "rejects": False}
                """,
            ),
            Attempt(
                "the usual formula",
                _code("noise", 0, rejects=True),
                faults=["Kind of process", "Standard error", "Conclusion"],
            ),
            Attempt("every lag", _code("neither", 106, rejects=False), faults=["Standard error"]),
            Attempt("a walk", _code("walk", 7, rejects=False), faults=["Kind of process"]),
            Attempt("the wrong conclusion", _code("neither", 7, rejects=True), faults=["Conclusion"]),
        ],
        workbench=Workbench(
            decisions={
                "process": Decision(
                    "The series looks like", {"white noise": "noise", "a random walk": "walk", "neither": "neither"}
                ),
                "lags": Decision("Lags counted in κ", {"none": 0, "1": 1, "4": 4, "7": 7, "12": 12, "all 106": 106}),
                "rejects": Decision("The insurer's figure is", {"rejected": True, "not rejected": False}),
            },
            code=_code,
            panels=_panels,
        ),
    )

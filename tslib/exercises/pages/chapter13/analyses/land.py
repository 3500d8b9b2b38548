"""An open analysis of chapter 13: how fast the land is warming. Its review is in ``reviews.warming``."""

from functools import partial

import numpy as np
import pandas as pd

from tslib.exercises.kinds import Analysis, Attempt
from tslib.exercises.registry import chapter
from tslib.exercises.reviews import warming
from tslib.exercises.twins import SEEDS, Twin, with_twins

exercise = chapter("13")


def _rates_from(arguments: str = "", at_the_time: str = "early.filtered", years: int = 10, then: int = 1970) -> str:
    """The code of an attempt with a linear trend."""
    return f"""
    fit = ts.fit_structural(series, "linear", {arguments})
    early = ts.fit_structural(series.loc[:{then}], "linear", {arguments})
    sources = [("now", fit.smoothed, 2023), ("hindsight", fit.smoothed, {then})]
    sources.append(("at the time", {at_the_time}, {then}))
    answer = {{"fit": fit}}
    for key, parts, year in sources:
        answer[key] = ({years} * parts.mean["slope"][year], {years} * parts.se["slope"][year])
    """


def _twin(rng: np.random.Generator) -> Twin:
    then = int(rng.integers(1945, 1986))
    early_rate = round(rng.uniform(-0.02, 0.04), 2)
    late_rate = round(rng.uniform(0.3, 0.6), 2)
    sd = round(rng.uniform(0.22, 0.32), 2)

    # The rate climbs along an S-shaped curve, and is halfway a few years after the analyst's time.
    years = warming.temperatures().index
    progress = 1 / (1 + np.exp(-(years - then - 6) / 8))
    rates = pd.Series(early_rate + (late_rate - early_rate) * progress, years)
    level = rng.uniform(-0.7, -0.2) + rates.cumsum() / 10
    series = (level + rng.normal(0, sd, len(years))).round(2).rename("synthetic anomaly")

    return Twin(
        series=series,
        review=partial(warming.review, series, then),
        setting=f"""`series` stands for the yearly temperature of a region from 1850 to 2023, in °C above or below a
        fixed reference. A writer asks you three things. How fast was the underlying temperature rising in 2023? How
        fast, as we now judge, was it rising in {then}? And what could an analyst at the end of {then} have said of the
        rate in that year?""",
        truth=f"""The series is a smooth curve, plus white noise of standard deviation {sd}. The slope of the curve
        climbs from {early_rate:z.2f} °C a decade in 1850, through {rates[then]:.2f} in {then}, to {rates[2023]:.2f} in
        2023.""",
        solution=f"""**The model.** The question is about a rate that may have changed, so we need a slope that can
        move. A smooth trend has an AIC that is <<gain:.0f>> below that of a random walk with a fixed drift. The
        Ljung-Box test at 20 lags has p = <<pvalue:.2f>>.

        **The rate now.** In 2023 the slope is <<now:.2f>> °C a decade, with a standard error of <<now_se:.2f>>.

        **The rate in {then}.** The smoother gives <<then:.2f>>, with a standard error of <<then_se:.2f>>. So we can now
        say that the region was already warming.

        **What could have been said then.** The analyst of {then} had no later years, either for the slope or for the
        variances. So we fit the model again, to the years up to {then}. It gives <<seemed:z.2f>>, with a standard error
        of <<seemed_se:.3f>>. That is well below what we now judge, because a bend shows only in the years that follow
        it.

        **A warning.** Each band takes the variances as known, and a quiet past gives the slope too little freedom. Our
        own band for 2023 has the same weakness, if another bend has just begun.""",
        code=f"""
        def rate(parts, year):
            return 10 * parts.mean["slope"][year], 10 * parts.se["slope"][year]


        fit = ts.fit_structural(series, "linear", var_level=0)
        gain = ts.fit_structural(series, "linear", var_slope=0).aic - fit.aic
        pvalue = ts.ljung_box_test(fit, 20).pvalue
        early = ts.fit_structural(series.loc[:{then}], "linear", var_level=0)

        now, now_se = rate(fit.smoothed, 2023)
        then, then_se = rate(fit.smoothed, {then})
        seemed, seemed_se = rate(early.filtered, {then})
        answer = {{"fit": fit, "now": (now, now_se), "hindsight": (then, then_se), "at the time": (seemed, seemed_se)}}
        """,
        claims="assert gain > 4 and pvalue > 0.05 and then > 1.96 * then_se and then > seemed + 0.05",
        attempts=[
            Attempt(
                "hindsight throughout",
                _rates_from("var_level=0", at_the_time="fit.smoothed", then=then),
                faults=["The rate as it seemed"],
            ),
        ],
    )


@exercise(varies=SEEDS)
@with_twins(_twin)
def how_fast_is_the_land_warming() -> Analysis:
    return Analysis(
        title="How fast is the land warming?",
        statement="""`series` holds the yearly temperature over the Earth's land from 1850 to 2023, in °C above or below
        a fixed reference. A writer asks you three things. How fast was the underlying temperature rising in 2023? How
        fast, as we now judge, was it rising in 1970? And what could an analyst at the end of 1970 have said of the rate
        in that year?

        Choose a structural model, and hand in a dictionary. Under `"fit"`, put your fit to the whole series. Under
        `"now"`, `"hindsight"` and `"at the time"`, put the three rates. Each is a pair, `(estimate, standard error)`,
        in °C a **decade**. The review looks at the trend and the standardised innovations, and at whether each rate
        follows from your model and uses the data that it should.""",
        load=warming.temperatures,
        hand_in='a dictionary: "fit", "now", "hindsight" and "at the time"',
        review=lambda answer: warming.review(warming.temperatures(), 1970, answer),
        hint="""The rate must be one of the states, and must be free to change. For each question, ask which years may
        be used, both to estimate that state and to estimate the variances.""",
        solution="""**What the plot shows.** The temperature rises slowly for a century, and much faster from the 1970s.
        Single years scatter widely round that path. There is no season in yearly
        data, and no reason to transform.

        **The model.** The question is about a rate that may have changed, so we need a local linear trend. With both of
        its variances free, that of the level is estimated as zero, which leaves a smooth trend. Its AIC is <<aic:.1f>>,
        against <<drift_aic:.1f>> for a random walk with a fixed drift and <<line_aic:.1f>> for a straight line. All
        three have two diffuse states, so the comparison is fair, and it favours a rate that changes. A local level
        also leaves uncorrelated innovations, but it has no rate to report.

        **The checks.** The Ljung-Box test at 20 lags has p = <<pvalue:.2f>>. The irregular has a standard deviation of
        <<irregular:.2f>> °C, which is as much as several years of warming. So the change over a few years says little
        about the rate.

        **The rate now.** In 2023 the slope is <<now:.2f>> °C a decade, with a standard error of <<now_se:.2f>>. That is
        clearly above zero. The band is widest at the ends of the record, where there are years on one side only.

        **The rate in 1970.** The smoother gives <<then:.2f>>, with a standard error of <<then_se:.2f>>. So we can now
        say that the land was already warming.

        **What could have been said then.** The analyst of 1970 had no later years, either for the slope or for the
        variances. So we fit the model again, to the years up to 1970. It gives <<seemed:.2f>>, with a standard error of
        <<seemed_se:.2f>>, and the 95% interval includes zero. With this series and this model, the analyst could
        not have told the rate of that year from zero.

        **A warning.** Our present estimate for 1970 is above that analyst's interval. The early years gave a variance
        of the slope <<shrunk:.0f>> times smaller than the whole record does, and the band takes the variances as known.
        Our own band for 2023 has the same weakness. The model describes the path, and knows nothing of its causes.

        **What else can be defended.** Leaving `var_level` free changes nothing for the whole record. The filtered slope
        of the full fit is a fair first answer to the third question, but its standard error, <<filtered_se:.2f>>,
        borrows from the future.""",
        code="""
        def rate(parts, year):
            return 10 * parts.mean["slope"][year], 10 * parts.se["slope"][year]


        free = ts.fit_structural(series, "linear")
        fit = ts.fit_structural(series, "linear", var_level=0)
        print(fit)
        aic = fit.aic
        drift_aic = ts.fit_structural(series, "linear", var_slope=0).aic
        line_aic = ts.fit_structural(series, "linear", var_level=0, var_slope=0).aic
        pvalue = ts.ljung_box_test(fit, 20).pvalue
        irregular = np.sqrt(fit.params["var_irregular"])

        early = ts.fit_structural(series.loc[:1970], "linear", var_level=0)
        shrunk = fit.params["var_slope"] / early.params["var_slope"]

        now, now_se = rate(fit.smoothed, 2023)
        then, then_se = rate(fit.smoothed, 1970)
        seemed, seemed_se = rate(early.filtered, 1970)
        _, filtered_se = rate(fit.filtered, 1970)
        answer = {
            "fit": fit,
            "now": (now, now_se),
            "hindsight": (then, then_se),
            "at the time": (seemed, seemed_se),
        }

        fit.smoothed.plot("level", data=series, ylabel="°C")
        (ax,) = fit.smoothed.plot("slope", ylabel="°C a year")
        reach = 1.96 * seemed_se / 10
        ax.errorbar(1970, seemed / 10, reach, fmt="o", color="C2", label="as seen in 1970")
        ax.axhline(0, color="grey", linestyle="--")
        ax.legend()
        """,
        figures=[
            "The temperatures, with the smoothed level and its 95% band.",
            "The smoothed slope, in °C a year, with its 95% band. The dot and bar are what the years up to 1970 gave.",
        ],
        claims="""
        assert free.params["var_level"] == 0 and aic + 4 < drift_aic < line_aic
        assert pvalue > 0.05 and ts.ljung_box_test(ts.fit_structural(series), 20).pvalue > 0.05
        assert 3 < irregular / (now / 10) < 10
        assert now > 3 * now_se and then > 1.96 * then_se and abs(seemed) < 1.96 * seemed_se
        assert then > seemed + 1.96 * seemed_se and shrunk > 5
        assert fit.smoothed.se["slope"].idxmax() in (1850, 2023)
        """,
        attempts=[
            Attempt("every variance free", _rates_from()),
            Attempt("the filtered slope of the full fit", _rates_from(at_the_time="fit.filtered")),
            Attempt("a fixed drift", _rates_from("var_slope=0"), faults=["Trend"]),
            Attempt("a straight line", _rates_from("var_level=0, var_slope=0"), faults=["Trend", "Innovations"]),
            Attempt("hindsight throughout", _rates_from(at_the_time="fit.smoothed"), faults=["The rate as it seemed"]),
            Attempt(
                "rates for a year",
                _rates_from(years=1),
                faults=["The rate now", "The rate with hindsight", "The rate as it seemed"],
            ),
            Attempt(
                "a local level",
                """
                answer = dict.fromkeys(["now", "hindsight", "at the time"], (0.2, 0.1))
                answer["fit"] = ts.fit_structural(series)
                """,
                faults=["Trend", "The rate now"],
            ),
        ],
    )

"""An open analysis of chapter 12: jobs in air transport after September 2001."""

from functools import cache, partial

import numpy as np
import pandas as pd

import tslib as ts
from tslib.exercises.kinds import Analysis, Attempt, Decision, Workbench
from tslib.exercises.pages.seasonal_paths import path_without_a_slope
from tslib.exercises.registry import chapter
from tslib.exercises.reviews import events, modelling, panels
from tslib.exercises.reviews.handing_in import fit_of
from tslib.exercises.twins import SEEDS, Twin, with_twins
from tslib.exercises.verdicts import Point
from tslib.explorers.pages.panels import correlogram_panel
from tslib.explorers.scene import Panel, horizontal, layer

exercise = chapter("12")

# Each month's departure of the logarithm from its trend, in the first year of a synthetic series
_PATTERN = (-0.006, -0.006, -0.005, -0.004, -0.001, 0.005, 0.008, 0.009, 0.004, 0.0, -0.002, -0.002)


@cache
def _jobs() -> pd.Series:
    return ts.datasets.load("us_air_transport_employment")["1993":"2002"]


@cache
def _attacks() -> events.Episode:
    return events.Episode(_jobs(), first=len(_jobs()[:"2001-08"]), last=len(_jobs()[:"2002-02"]))


@cache
def _jobs_before() -> ts.ARIMAFit:
    # The ARMA(1, 1) part lets the forecasts carry on the slower growth of 2001.
    return ts.fit_arima(_jobs()[:"2001-08"], (1, 1, 1), (0, 1, 1), transform="log")


def _model_of(series: pd.Series, start: str) -> ts.ARIMAFit:
    event = ts.Step(start, "event", lags=1, decay=True)
    return ts.fit_intervention(series, event, (1, 1, 0), (0, 1, 1), transform="log")


@cache
def _model_of_the_jobs() -> ts.ARIMAFit:
    return _model_of(_jobs(), "2001-10")


def _review(episode: events.Episode, before: ts.ARIMAFit, model_answer: ts.ARIMAFit, answer: object) -> list[Point]:
    """The review of a fit to the episode's series. ``before`` is a model of the months before the event."""
    fit = fit_of(episode.series, answer, ts.ARIMAFit, "`ts.fit_intervention`")
    return [
        events.timing(fit, episode),
        events.shape(fit, episode),
        events.size(fit, episode, before, since=episode.last - 2, what="in the units of the series"),
        events.noise(fit, lags=24),
        modelling.parameters(fit, lean=model_answer),
    ]


def _code_for_the_jobs(date: str, event: str, noise: str) -> str:
    return f"""
    event = ts.{event.format(f'"{date}", "attacks"')}
    answer = ts.fit_intervention(
        series, event, {noise}, transform="log"
    )

    table = pd.DataFrame({{"estimate": answer.params, "t ratio": answer.tvalues}})
    print(table.drop("sigma2").round(3).to_string(na_rep="none"))
    effect = answer.effects.mean.loc["2002-03-01", "attacks"]
    print(f"Effect in March 2002: {{np.expm1(effect):.1%}}")
    print(f"AICc {{answer.aicc:.1f}}, comparable only for the same differences")
    print(f"Ljung-Box p-value, 24 lags: {{ts.ljung_box_test(answer, 24).pvalue:.3f}}")
    """


def _panels_of_the_jobs(series: pd.Series, answer: ts.InterventionFit, **decisions: object) -> list[Panel]:
    both = [
        layer("line", series, label="observed"),
        layer("line", answer.adjusted["2001-08":], role="theory", label="without the event"),
    ]

    months = np.arange(-3, 9)  # from September 2001
    near = _attacks().first + months
    changes = 100 * np.log(series).diff().iloc[near]
    of_the_effect = 100 * answer.effects.mean["attacks"].diff().iloc[near]
    close_up = [
        horizontal(0),
        layer("stems", changes.to_numpy(), x=months, label="the series"),
        layer("rings", of_the_effect.to_numpy(), x=months, role="theory", label="your effect"),
    ]

    residuals = answer.residuals.dropna()
    return [
        Panel("Employment in air transport", "year", "employment", both, wide=True),
        Panel("Monthly changes near the event", "months after September 2001", "per cent", close_up, wide=True),
        panels.residual_panel(answer),
        correlogram_panel("ACF of the residuals", ts.acf(residuals.to_numpy(), 24), len(residuals), ylim=(-0.7, 0.7)),
    ]


def _twin(rng: np.random.Generator) -> Twin:
    dates = _jobs().index
    n = len(dates)
    first = int(rng.integers(84, n - 12))  # seven years to identify the noise, and one to see the new level
    event, start, peak = dates[first : first + 3]
    loss = round(rng.uniform(0.1, 0.17), 3)
    delta = round(rng.uniform(0.3, 0.45), 2)

    # The falls of the logarithm: one, then a larger one, which dies away geometrically.
    falls = np.zeros(n)
    falls[first + 1] = rng.uniform(0.35, 0.55)
    falls[first + 2 :] = delta ** np.arange(n - first - 2)
    effect = np.log(1 - loss) * falls.cumsum() / falls.sum()

    noise = ts.SARIMA(phi=[0.3], d=1, D=1, Theta=[0.6], sigma2=0.004**2)
    trend = np.linspace(0, rng.uniform(0.15, 0.35), n)
    logs = trend + np.resize(_PATTERN, n) + path_without_a_slope(noise, n, rng) + effect
    series = pd.Series(rng.uniform(300, 900) * np.exp(logs), dates, name="synthetic employment").round(1)

    episode = events.Episode(series, first, last=first + 5)
    before = cache(lambda: ts.fit_arima(series.iloc[:first], (1, 1, 0), (0, 1, 1), transform="log"))
    model_answer = cache(partial(_model_of, series, f"{start:%Y-%m}"))
    attempt = 'answer = ts.fit_intervention(series, ts.Step("{:%Y-%m}", {}), (1, 1, 0), (0, 1, 1), transform="log")'
    return Twin(
        series=series,
        review=lambda answer: _review(episode, before(), model_answer(), answer),
        title="Jobs in air transport after a disaster",
        setting=f"""`series` stands for the monthly employment in air transport in an imaginary country, in thousands,
        from 1993 to 2002. In {event:%B %Y}, without warning, a disaster made air travel fall sharply.""",
        truth=rf"""The logarithm is a SARIMA(1, 1, 0)(0, 1, 1), with $\phi = 0.3$, $\Theta = 0.6$ and shocks of standard
        deviation 0.004. To that we added a gradual step from {start:%B %Y}, with two $\omega$'s and $\delta = {delta}$.
        In the end it takes away {loss:.1%} of the jobs.""",
        solution=rf"""**The noise.** We ask for a share, so we take logarithms. The months before the event have a
        wandering trend and a season, which call for an ordinary and a seasonal difference. After both, the ACF has
        <<r1:.2f>> at lag 1 and <<r12:.2f>> at lag 12, so we take an AR term and a seasonal MA term.

        **The shape.** The series changes by <<at_once:+z.1%>> in {event:%B}, <<first:+.1%>> in {start:%B} and
        <<second:+.1%>> in {peak:%B}. The first of these is ordinary, so we start the step in {start:%B}. With one
        $\omega$ and one $\delta$, the first fall would have to be the largest. A second $\omega$ lets the fall peak a
        month later. The residuals then pass the Ljung-Box test at 24 lags (p = <<pvalue:.2f>>).

        **For the ministry.** Employment fell by <<loss:.1%>> from where it would have been, with a 95% interval from
        <<low:.1%>> to <<high:.1%>>. By {peak:%B}, <<arrived:.0%>> of that fall had arrived. The model finds the size of
        the fall from a few months. It says little about whether the loss is permanent, since noise with unit roots
        could hide a slow recovery.""",
        code=f"""
        r1, r12 = ts.acf(np.log(series.iloc[:{first}]).diff().diff(12).dropna(), 12)[[1, 12]]
        at_once, first, second = series.pct_change()["{event:%Y-%m}":"{peak:%Y-%m}"]

        event = ts.Step("{start:%Y-%m}", "disaster", lags=1, decay=True)
        answer = ts.fit_intervention(series, event, (1, 1, 0), (0, 1, 1), transform="log")
        pvalue = ts.ljung_box_test(answer, 24).pvalue

        gain, error = answer.gains.loc["disaster"]
        low, loss, high = -np.expm1(gain + np.array([1.96, 0, -1.96]) * error)
        arrived = answer.effects.mean.loc["{peak:%Y-%m-%d}", "disaster"] / gain
        """,
        claims=f"""
        assert r1 > 0.15 and r12 < -0.2 and second < first < 0 and pvalue > 0.05
        assert abs(answer.residuals.iloc[{first}]) < 2 * np.sqrt(answer.params["sigma2"])
        """,
        attempts=[
            Attempt("four stages", attempt.format(start, "lags=3")),
            Attempt("a sudden step", attempt.format(start, "lags=0"), faults=["Shape", "Size"]),
            Attempt("the largest fall first", attempt.format(start, "decay=True"), faults=["Shape"]),
        ],
    )


@exercise(varies=SEEDS)
@with_twins(_twin)
def jobs_in_air_transport() -> Analysis:
    return Analysis(
        title="Jobs in air transport after September 2001",
        statement="""`series` holds the monthly employment in air transport in the United States, from 1993 to 2002. Our
        source does not state its unit. On 11 September 2001, hijacked airliners were used in attacks on New York and
        Washington, and air travel fell sharply.

        A ministry asks what share of the industry's jobs was lost, how quickly, and how sure the figure is. Build a
        model that answers this, and hand in the fit from `ts.fit_intervention`. Write down the share, with an interval.

        The review looks at when your effect begins, at its shape and its size, at what is left in the residuals, and at
        needless AR and MA terms.""",
        load=_jobs,
        hand_in="a fit from ts.fit_intervention",
        review=lambda answer: _review(_attacks(), _jobs_before(), _model_of_the_jobs(), answer),
        hint="""Identify the noise from the months before the event. Then look at the monthly changes around it. The
        changes in the effect of a step are the effects of a pulse. Which transfer function lets those peak in the
        second month?""",
        solution=r"""**The noise.** We ask for a share, so we take logarithms. Up to August 2001 the series has a
        wandering trend and a summer peak, which call for an ordinary and a seasonal difference. After both, the ACF has
        <<r12:.2f>> at lag 12, so we take a seasonal MA term. An AR(1) term proves useful in the full fit, where its t
        ratio is <<ar_t:.1f>>.

        **The shape.** Dismissals take weeks and are not soon undone, so we expect a gradual step. The series falls by
        <<september:.1%>> in September, <<october:.1%>> in October, <<november:.1%>> in November and <<december:.1%>> in
        December. The first of these is ordinary for the end of a summer, so we start the step in October. With one
        $\omega$ and one $\delta$, the first fall would have to be the largest. That model leaves a residual of
        <<missed:.1f>> standard deviations in November. A second $\omega$ lets the fall peak there, and lowers the AICc
        by <<improvement:.0f>>.

        **The checks.** The residuals pass the Ljung-Box test at 24 lags (p = <<pvalue:.2f>>), and a search for all
        three kinds of outlier finds none. As a placebo, we put a step with three $\omega$'s in each October from
        1995 to 2000, using only the earlier data. The largest gain in size is <<placebo:.3f>>, against a gain of
        <<gain:.3f>> for the real event.

        **For the ministry.** Employment fell by <<loss:.1%>> from where it would have been, with a 95% interval from
        <<low:.1%>> to <<high:.1%>>. By December 2001, <<arrived:.0%>> of that fall had arrived. The model finds the
        size of the fall from those few months. It says little about whether the loss is permanent, since noise with
        unit roots could hide a slow recovery. Nor can it separate the attacks from anything else that struck the
        industry in the same autumn. A control series, such as employment on the railways, would help with that.

        **What else can be defended.** A step with three $\omega$'s and no $\delta$ gives <<rival_loss:.1%>>. Other
        small models for the noise, or no logarithm, change little. We refined the shape after seeing the data, and the
        interval does not allow for that choice.""",
        code="""
        from tslib import plots

        logs = np.log(series)
        before = series[:"2001-08"]
        r12 = ts.acf(logs[:"2001-08"].diff().diff(12).dropna(), 12)[12]
        september, october, november, december = -series.pct_change()["2001-09":"2001-12"]

        noise = {"order": (1, 1, 0), "seasonal": (0, 1, 1), "transform": "log"}


        def with_a_step(z, date, **shape):
            return ts.fit_intervention(z, ts.Step(date, "attacks", **shape), **noise)


        simple = with_a_step(series, "2001-10", decay=True)
        missed = simple.residuals["2001-11-01"] / np.sqrt(simple.params["sigma2"])

        answer = with_a_step(series, "2001-10", lags=1, decay=True)
        print(answer)
        improvement = simple.aicc - answer.aicc
        ar_t = answer.tvalues["phi1"]
        pvalue = ts.ljung_box_test(answer, 24).pvalue
        found = ts.find_outliers(answer, kinds=["AO", "IO", "LS"]).outliers

        gain, error = answer.gains.loc["attacks"]
        low, loss, high = -np.expm1(gain + np.array([1.96, 0, -1.96]) * error)
        arrived = answer.effects.mean.loc["2001-12-01", "attacks"] / gain

        # A placebo has no δ to find, so it takes the rival's shape: a step in three stages.
        placebos = [with_a_step(before, f"{year}-10", lags=2) for year in range(1995, 2001)]
        placebo = max(abs(each.gains.iloc[0, 0]) for each in placebos)
        rival_loss = -np.expm1(with_a_step(series, "2001-10", lags=2).gains.iloc[0, 0])

        left, right = plots.grid(1, 2)
        worlds = {"observed": series, "without": answer.adjusted["2001-09":]}
        plots.series(worlds, "Employment", ax=left)
        plots.series(answer.residuals, "Residuals", ax=right)
        """,
        figures=[
            "Employment with and without the estimated effect, and the residuals. Nothing marks the event in them."
        ],
        claims="""
        assert r12 < -0.2 and ar_t > 2
        assert september < 0.01 and november > october > december
        assert abs(answer.residuals["2001-09-01"]) < 2 * np.sqrt(answer.params["sigma2"])
        assert missed < -4 and improvement > 20 and pvalue > 0.1 and found.empty
        assert placebo < abs(gain) / 4 and low < rival_loss < high
        """,
        attempts=[
            Attempt(
                "three stages, and no logarithm",
                'answer = ts.fit_intervention(series, ts.Step("2001-10", lags=2), (0, 1, 1), (0, 1, 1))',
            ),
            Attempt(
                "from September, with a fixed season",
                """
                event = ts.Step("2001-09", lags=2, decay=True)
                answer = ts.fit_intervention(series, event, (2, 1, 0), harmonics=6, transform="log")
                """,
            ),
            Attempt(
                "no event",
                'answer = ts.fit_arima(series, (1, 1, 0), (0, 1, 1), transform="log")',
                faults=["Timing", "Shape", "Size"],
            ),
            Attempt(
                "a sudden step",
                'answer = ts.fit_intervention(series, ts.Step("2001-10"), (1, 1, 0), (0, 1, 1), transform="log")',
                faults=["Shape", "Size"],
            ),
            Attempt(
                "no season",
                'answer = ts.fit_intervention(series, ts.Step("2001-10", lags=2), (1, 1, 0), transform="log")',
                faults=["Noise"],
            ),
        ],
        workbench=Workbench(
            decisions={
                "date": Decision(
                    "The effect begins in", {"September": "2001-09", "October": "2001-10", "November": "2001-11"}
                ),
                "event": Decision(
                    "Its shape",
                    {
                        "a sudden step": "Step({})",
                        "a fading pulse": "Pulse({}, decay=True)",
                        "a gradual step": "Step({}, decay=True)",
                        "a step in three stages": "Step({}, lags=2)",
                        "a gradual step with two ω's": "Step({}, lags=1, decay=True)",
                    },
                ),
                "noise": Decision(
                    "Noise of the logarithm",
                    {
                        "(0, 1, 0)": "order=(0, 1, 0)",
                        "(1, 1, 0)": "order=(1, 1, 0)",
                        "(0, 1, 0)(0, 1, 1)": "order=(0, 1, 0), seasonal=(0, 1, 1)",
                        "(1, 1, 0)(0, 1, 1)": "order=(1, 1, 0), seasonal=(0, 1, 1)",
                    },
                ),
            },
            code=_code_for_the_jobs,
            panels=_panels_of_the_jobs,
        ),
    )

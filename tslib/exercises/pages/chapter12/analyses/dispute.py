"""An open analysis of chapter 12: the cost of a pilots' dispute."""

from functools import cache, partial

import numpy as np
import pandas as pd

import tslib as ts
from tslib.exercises.kinds import Analysis, Attempt
from tslib.exercises.registry import chapter
from tslib.exercises.reviews import events, modelling
from tslib.exercises.reviews.handing_in import fit_of
from tslib.exercises.sections import Section
from tslib.exercises.twins import SEEDS, Twin, with_twins
from tslib.exercises.verdicts import Grade, Point

exercise = chapter("12")


# The recovery is judged over these weeks, counted from the first of the dispute.
_LATER_WEEKS = (30, 60)

# In thousands of passengers. Ordinary half-years differ by about half of the smaller figure.
_EXCESS_OF_A_FAULT = 4.0
_EXCESS_OF_A_CAUTION = 2.5


@cache
def _passengers() -> pd.Series:
    return ts.datasets.load("melbourne_sydney_passengers").loc[:195]


@cache
def _dispute() -> events.Episode:
    return events.Episode(_passengers(), first=len(_passengers().loc[:99]), last=len(_passengers().loc[:110]))


def _recovery(fit: ts.ARIMAFit, episode: events.Episode) -> Point:
    """Whether the counterfactual is still believable long after the dispute."""
    since, until = (episode.series.index[episode.first + weeks] for weeks in _LATER_WEEKS)
    without = events.counterfactual(fit, episode).loc[since:until].mean()
    observed = episode.series.loc[since:until].mean()
    earlier = episode.series.iloc[: episode.first].mean()
    evidence = (
        f"In weeks {since} to {until} the route carried {observed:.1f} thousand a week. Your "
        f"model says that without the dispute it would have carried {without:.1f}. Before the dispute it carried "
        f"{earlier:.1f}."
    )

    grade: Grade = "good"
    if abs(without - earlier) > _EXCESS_OF_A_CAUTION:
        grade = "fault" if abs(without - earlier) > _EXCESS_OF_A_FAULT else "caution"
        evidence += (
            " Nothing in the earlier weeks suggests such a level. Check that your effects come back towards zero. With "
            "a unit root in the noise, the fit will hardly object if they do not."
        )
    return Point("Recovery", grade, evidence, Section("12", "Waiting does not help"))


def _review(episode: events.Episode, answer: object, has_yearly_dips: bool = False) -> list[Point]:
    fit = fit_of(episode.series, answer, ts.ARIMAFit, "`ts.fit_intervention`")
    before = ts.fit_arima(episode.series.iloc[: episode.first], (1, 0, 0))
    if has_yearly_dips:
        # They swell the earlier residuals, and leave a little correlation that no small model removes.
        shape = events.shape(fit, episode, limit=3)
        noise = events.noise(fit, lags=20, tolerated=0.3)
    else:
        shape = events.shape(fit, episode)
        noise = events.noise(fit, lags=20)
    return [
        events.timing(fit, episode),
        shape,
        events.size(fit, episode, before, since=episode.first, what="thousand passengers a week"),
        _recovery(fit, episode),
        noise,
        modelling.parameters(fit, lean=before),
    ]


def _twin(rng: np.random.Generator) -> Twin:
    start = int(rng.integers(80, 125))
    flying = start + int(rng.integers(6, 11))  # the first week with passengers again
    back = flying + int(rng.integers(4, 8))  # and the first of full service
    level = round(rng.uniform(19, 27), 1)
    phi = round(rng.uniform(0.5, 0.65), 2)
    lasting_loss = round(rng.uniform(0, 2), 1)

    weeks = _passengers().index
    usual = pd.Series(np.asarray(ts.ARMA([phi], mean=level).simulate(len(weeks), seed=rng)), weeks)
    series = usual.rename("synthetic passengers").copy()
    series.loc[start] -= rng.uniform(0.4, 0.6) * level
    series.loc[start + 1 : flying - 1] = 0
    series.loc[flying : back - 1] -= rng.uniform(0.45, 0.6) * level
    series.loc[back:] -= lasting_loss
    series = series.round(2)
    true_loss = (usual - series).loc[start : back - 1].sum()

    lags = [0, 1, flying - start, back - start]
    episode = events.Episode(series, first=len(series.loc[: start - 1]), last=len(series.loc[: back - 2]))
    return Twin(
        series=series,
        review=partial(_review, episode),
        setting=f"""`series` stands for the passengers that an airline carried on one route, in thousands a week. The
        195 weeks are numbered from 1. In week {start} a dispute with the pilots began, and for some weeks the route
        carried nobody.""",
        task=f"""The airline asks how many passengers it lost in the weeks from {start} to {back - 1}, and whether its
        traffic then came back. No one step or pulse describes such an event, so you must build its effect yourself.
        Hand in a fit to the whole series from `ts.fit_intervention`, with the dispute among its events or in `exog`.
        Write down the loss, with an interval.

        The review looks at when your effect begins, at its shape and its size, at the recovery, at what is left in the
        residuals, and at needless AR and MA terms.""",
        hint=f"""Print weeks {start - 5} to {start + 25}, and list the dates at which the level changes. A step down and
        a later step up make an effect that lasts for a while. The first week is only partly affected.""",
        truth=rf"""Without the dispute, the traffic is an AR(1) with $\phi = {phi}$ and standard normal shocks, around a
        mean of {level}. In weeks {start} to {back - 1} we took {true_loss:.0f} thousand passengers from it, and in each
        later week {lasting_loss} thousand.""",
        solution=rf"""**The noise.** The series has zeros, so we take no logarithm. The weeks before the dispute keep to
        a level of <<earlier:.1f>> thousand, and their ACF begins <<r1:.2f>>, <<r2:.2f>>. We start with an AR(1) around
        a mean.

        **The shape.** Traffic falls part of the way in week {start}, and is zero from week {start + 1} to week
        {flying - 1}. It then runs at about half of its old level, and jumps again in week {back}. So we give a step at
        week {start} an $\omega$ at each of the lags 0, 1, {lags[2]} and {lags[3]}. The residuals pass the Ljung-Box
        test at 20 lags (p = <<pvalue:.2f>>).

        **The loss.** It is a sum of the first three $\omega$'s, each weighted by the number of weeks in which it acts.
        So its variance comes from their covariance matrix. The loss is <<loss:.0f>> thousand passengers, with a 95%
        interval from <<low:.0f>> to <<high:.0f>>.

        **The recovery.** The gain is <<gain:z.1f>> thousand a week, with standard error <<gain_error:.1f>>. So the
        traffic came back to <<back:.0%>> of its old level. That standard error leans on the stationary noise, and would
        be larger if the level could wander.""",
        code=f"""
        before = series.loc[:{start - 1}]
        earlier = before.mean()
        r1, r2 = ts.acf(before, 2)[[1, 2]]

        answer = ts.fit_intervention(series, ts.Step({start}, "dispute", lags={lags}), order=(1, 0, 0))
        pvalue = ts.ljung_box_test(answer, 20).pvalue

        # With our signs, the first ω is added and the others are subtracted.
        names = ["dispute_omega0", "dispute_omega1", "dispute_omega{lags[2]}"]
        weights = np.array([-{back - start}, {back - start - 1}, {back - flying}])
        loss = weights @ answer.params[names]
        error = np.sqrt(weights @ answer.covariance.loc[names, names] @ weights)
        low, high = loss - 1.96 * error, loss + 1.96 * error

        gain, gain_error = answer.gains.loc["dispute"]
        back = 1 + gain / answer.params["mean"]
        """,
        claims=f"""
        assert r1 > 0.35 and pvalue > 0.05
        assert np.isclose(loss, -answer.effects.mean["dispute"].loc[{start}:{back - 1}].sum())
        """,
        attempts=[
            Attempt(
                "one fading pulse", f"answer = ts.fit_intervention(series, ts.Pulse({start}, decay=True))", ["Shape"]
            ),
            Attempt(
                "a recovery that is left to a unit root",
                f"answer = ts.fit_intervention(series, ts.Step({start}, lags={lags[:3]}), (0, 1, 1))",
                faults=["Recovery"],
            ),
            Attempt(
                "white noise",
                f"answer = ts.fit_intervention(series, ts.Step({start}, lags={lags}), (0, 0, 0))",
                faults=["Noise"],
            ),
        ],
    )


@exercise(varies=SEEDS)
@with_twins(_twin)
def a_pilots_dispute() -> Analysis:
    return Analysis(
        title="The cost of a pilots' dispute",
        level="hard",
        statement="""`series` holds the economy passengers that the airline Ansett carried between Melbourne and Sydney,
        in thousands a week. The 195 weeks begin in 1987, and are numbered from 1. In week 100 a dispute with the pilots
        began, and for some weeks the route carried nobody.

        The airline asks how many passengers it lost in the twelve weeks from 100 to 111, and whether its traffic then
        came back. No one step or pulse describes such an event, so you must build its effect yourself. Hand in a fit to
        the whole series from `ts.fit_intervention`, with the dispute among its events or in `exog`. Write down the
        loss, with an interval.

        The review looks at when your effect begins, at its shape and its size, at the recovery, at what is left in the
        residuals, and at needless AR and MA terms.""",
        load=_passengers,
        hand_in="a fit from ts.fit_intervention",
        review=lambda answer: _review(_dispute(), answer, has_yearly_dips=True),
        hint="""Print weeks 95 to 125, and list the dates at which the level changes. A step down and a later step up
        make an effect that lasts for a while. The first week is only partly affected.""",
        solution=r"""**The noise.** The series has zeros, so we take no logarithm. The 99 weeks before the dispute keep
        to a level of <<earlier:.1f>> thousand, with a few short dips. The Dickey-Fuller test rejects a unit root in
        them, and their ACF begins <<r1:.2f>>, <<r2:.2f>>. We start with an AR(1) around a mean.

        **The shape.** Traffic falls part of the way in week 100, and is zero from week 101 to week 107. It runs at
        about half of its old level for four weeks, and jumps again in week 112. So the level changes four times. We
        give a step at week 100 an $\omega$ at each of the lags 0, 1, 8 and 12. The last three dates come from the plot,
        and the airline's timetables should confirm them.

        **The checks.** The residuals pass the Ljung-Box test at 20 lags (p = <<pvalue:.2f>>). A search finds <<count>>
        outliers, all downwards. Three are in weeks 13, 66 and 118, about a year apart, so they are a season that the
        model lacks and no accidents. They would have come without the dispute, and we leave them in the noise.

        **The loss.** The first $\omega$ acts in all twelve weeks, the second in eleven and the third in four. With our
        signs the total effect is $12\omega_0 - 11\omega_1 - 4\omega_8$. That is a weighted sum of estimates, so its
        variance comes from their covariance matrix. The loss is <<loss:.0f>> thousand passengers, with a 95% interval
        from <<low:.0f>> to <<high:.0f>>. Forecasts from week 99, which assume no shape, give <<benchmark:.0f>>.

        **The recovery.** The gain is <<gain:.1f>> thousand a week, with standard error <<gain_error:.1f>>. So
        <<back:.0%>> of the traffic came back, and by this model not quite all. That verdict leans on the stationary
        noise. With ARIMA(1, 1, 1) noise the gain is <<wandering_gain:.1f>> and its standard error
        <<wandering_error:.1f>>, so it cannot be told from zero. Our source also says that the classes of seat were
        redefined, at dates that it does not give. We would report the twelve weeks' loss firmly, and the lasting one as
        not proved.

        **What else can be defended.** Dummy variables in `exog` do the same work. A fading pulse from week 108 fits the
        recovery as well as our two steps do, and implies that the traffic does come back in the end. No model here is
        right about the weeks of zeros, which have no noise at all.""",
        code="""
        from tslib import plots

        before = series.loc[:99]
        earlier = before.mean()
        r1, r2 = ts.acf(before, 2)[[1, 2]]

        dispute = ts.Step(100, "dispute", lags=[0, 1, 8, 12])
        answer = ts.fit_intervention(series, dispute, order=(1, 0, 0))
        print(answer)
        pvalue = ts.ljung_box_test(answer, 20).pvalue
        found = ts.find_outliers(answer).outliers
        count = len(found)

        # The loss in weeks 100 to 111 is a weighted sum of three ω's.
        names = ["dispute_omega0", "dispute_omega1", "dispute_omega8"]
        weights = np.array([-12, 11, 4])
        loss = weights @ answer.params[names]
        error = np.sqrt(weights @ answer.covariance.loc[names, names] @ weights)
        low, high = loss - 1.96 * error, loss + 1.96 * error
        forecasts = ts.fit_arima(before, (1, 0, 0)).forecast(12).mean
        benchmark = forecasts.sum() - series.loc[100:111].sum()

        gain, gain_error = answer.gains.loc["dispute"]
        back = 1 + gain / answer.params["mean"]
        wandering = ts.fit_intervention(series, dispute, order=(1, 1, 1))
        wandering_gain, wandering_error = wandering.gains.loc["dispute"]

        top, bottom = plots.grid(2, 1, sharex=True)
        worlds = {"observed": series, "without": answer.adjusted.loc[99:]}
        plots.series(worlds, "Passengers", ylabel="thousands", ax=top).set(xlabel="")
        effect = answer.effects.mean["dispute"]
        plots.series(effect, "The effect", ylabel="thousands", ax=bottom)
        """,
        figures=["The passengers with and without the dispute, and its estimated effect, which has four steps."],
        claims="""
        assert ts.adf_test(before).pvalue < 0.05 and pvalue > 0.1
        assert (series.loc[101:107] == 0).all() and abs(series.loc[108:111].mean() / earlier - 0.5) < 0.05
        assert {13, 66, 118} <= set(found["date"]) and (found["effect"] < 0).all()
        assert np.isclose(loss, -answer.effects.mean["dispute"].loc[100:111].sum()) and low < benchmark < high
        assert gain < -2 * gain_error and abs(wandering_gain) < 1.96 * wandering_error
        stages = [ts.Pulse(100), ts.Pulse(108, decay=True)]
        fading = ts.fit_intervention(series, stages, exog=(series == 0).astype(float))
        assert fading.aicc < answer.aicc
        """,
        attempts=[
            Attempt(
                "dummies, and a fading pulse",
                """
                stages = [ts.Pulse(100), ts.Pulse(108, decay=True)]
                answer = ts.fit_intervention(series, stages, (1, 0, 1), exog=(series == 0).astype(float))
                """,
            ),
            Attempt(
                "a gradual recovery",
                "answer = ts.fit_intervention(series, [ts.Step(100, lags=1), ts.Step(108, decay=True)])",
            ),
            Attempt(
                "a search for outliers afterwards",
                "answer = ts.find_outliers(ts.fit_intervention(series, ts.Step(100, lags=[0, 1, 8, 12])))",
            ),
            Attempt("a pulse for each week", "answer = ts.fit_intervention(series, ts.Pulse(100, lags=11), (1, 1, 1))"),
            Attempt("one fading pulse", "answer = ts.fit_intervention(series, ts.Pulse(100, decay=True))", ["Shape"]),
            Attempt(
                "a recovery that is left to a unit root",
                "answer = ts.fit_intervention(series, ts.Step(100, lags=[0, 1, 8]), (0, 1, 1))",
                faults=["Recovery"],
            ),
            Attempt(
                "white noise",
                "answer = ts.fit_intervention(series, ts.Step(100, lags=[0, 1, 8, 12]), (0, 0, 0))",
                faults=["Noise"],
            ),
        ],
    )

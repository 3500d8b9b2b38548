"""An open analysis of chapter 11: the model behind a synthetic series."""

from functools import cache, partial

import numpy as np
import pandas as pd

import tslib as ts
from tslib.exercises.kinds import Analysis, Attempt
from tslib.exercises.registry import chapter
from tslib.exercises.reviews import long_memory
from tslib.exercises.twins import SEEDS, Twin, with_twins
from tslib.exercises.variation import grid
from tslib.exercises.verdicts import Point

exercise = chapter("11")

_LENGTH = 800

# Half are stationary. None is so near to one half that 800 values could not tell on which side it lies.
_MEMORIES = grid(0.18, 0.32) + grid(0.7, 0.84)

# A negative coefficient of either kind acts mostly on the high frequencies, so it can be told from d.
_COEFFICIENTS = grid(-0.65, -0.45)


@cache
def _mystery() -> pd.Series:
    changes = ts.ARFIMA(-0.3, phi=[-0.4]).simulate(_LENGTH, seed=3)
    return (100 + changes.cumsum()).round(2).rename("synthetic")


def _review(series: pd.Series, answer: object) -> list[Point]:
    model = long_memory.memory_model(series, answer)
    return [
        long_memory.stationary_range(model),
        long_memory.low_frequencies(model, bandwidths=(28, 77)),
        long_memory.residuals(model),
        long_memory.arma_part(model),
    ]


def _twin(rng: np.random.Generator) -> Twin:
    d = float(rng.choice(_MEMORIES))
    coefficient = float(rng.choice(_COEFFICIENTS))
    factor = f"(1 + {-coefficient:g}B)"
    memory = f"(1 - B)^{{{d:g}}}"
    differences = int(d > 0.5)
    if rng.integers(2):
        process = ts.ARFIMA(d - differences, phi=[coefficient])
        equation = f"{factor}{memory} Z_t = a_t"
        order = (1, 0)
        term = "phi"
    else:
        process = ts.ARFIMA(d - differences, theta=[coefficient])
        equation = f"{memory} Z_t = {factor} a_t"
        order = (0, 1)
        term = "theta"

    values = pd.Series(process.simulate(_LENGTH, seed=rng))
    if differences:
        values = values.cumsum()
        modelled = "series.diff().dropna()"
        decision = "We fit the changes, and add 1 to their $d$, since a fit to the series cannot pass one half."
        verdict = "It is not stationary, since $d$ is above one half. Yet a shock dies out, since $d$ is below 1."
    else:
        modelled = "series"
        decision = "We fit the series itself, and watch whether the estimate presses against one half."
        verdict = "It is stationary, since $d$ is below one half. A shock dies out, but only as a power of the time."
    series = (100 + values).round(2).rename("synthetic")

    return Twin(
        series=series,
        review=partial(_review, series),
        setting="""`series` holds 800 values, with no dates and no unit. They come from a model of this chapter, and the
        model answer says which. Is the series stationary? Does the effect of a shock die out?""",
        truth=f"The series is 100 plus a simulation of ${equation}$, with standard normal shocks. {verdict}",
        solution=rf"""**A first fit.** Fractional noise fitted to the series has $d$ = <<naive_d:.2f>>, but its
        residuals fail the Ljung-Box test at 20 lags. That estimate uses every frequency, so any short-memory term
        distorts it.

        **The memory alone.** Local Whittle gives <<narrow:.2f>> with 28 frequencies, <<usual:.2f>> with 77, and
        <<widest:.2f>> with all of them. The narrow bands are the ones that a short-memory term disturbs least, and the
        second has a standard error of <<usual_error:.2f>>. {decision}

        **The ARMA part.** We take the fractional difference that local Whittle suggests. What is left has an ACF of
        <<r1:.2f>> at lag 1 and <<r2:.2f>> at lag 2, and a PACF of <<partial2:.2f>> at lag 2. If that $d$ were exact, an
        AR(1) would have nothing in the PACF there, and an MA(1) nothing in the ACF. It is not, so we estimate $d$ and
        the term together. The joint fits have a BIC of <<ar_bic:.1f>> with an AR term, and <<ma_bic:.1f>> with an MA
        term.

        **The fit.** We go on with the ARFIMA({order[0]}, $d$, {order[1]}), which has the true orders. It has
        $\{term}$ = <<estimate:.2f>>, and gives the series itself $d$ = <<level_d:.2f>>, with a 95% interval from
        <<low:.2f>> to <<high:.2f>>. Its residuals have p = <<pvalue:.2f>> in the Ljung-Box test.

        **Is the interval honest?** We simulated 20 paths from the fit, and fitted each by Whittle's method. The
        estimates of $d$ have a standard deviation of <<spread:.3f>>, beside the reported standard error of
        <<error:.3f>>. With so few paths, the two may differ by a third through chance alone.

        **What else can be defended.** Any small model whose residuals pass, and whose $d$ agrees with the narrow
        bands.""",
        code=f"""
        naive = ts.fit_arfima(series)
        naive_d = naive.params["d"]
        by_band = [ts.estimate_d(series, "local_whittle", m) for m in (28, 77, 399)]
        narrow, usual, widest = (each.d for each in by_band)
        usual_error = by_band[1].stderr

        differences = {differences}
        modelled = {modelled}
        remainder = ts.fractional_difference(modelled, usual - differences)
        r1, r2 = ts.acf(remainder, 2)[[1, 2]]
        partial2 = ts.pacf(remainder, 2)[2]

        fits = {{order: ts.fit_arfima(modelled, order=order) for order in [(1, 0), (0, 1)]}}
        ar_bic, ma_bic = (fit.bic for fit in fits.values())
        answer = fits[{order}]
        error = answer.stderr["d"]
        level_d = differences + answer.params["d"]
        low, high = level_d + np.array([-1.96, 1.96]) * error
        estimate = answer.params["{term}1"]
        pvalue = ts.ljung_box_test(answer, 20).pvalue

        # Simulate from the fit, and recover d from each path.
        paths = answer.process.simulate(len(modelled), paths=20, seed=1)
        refits = [ts.fit_arfima(z, order={order}, method="whittle") for z in paths]
        spread = np.std([each.params["d"] for each in refits], ddof=1)
        """,
        claims="assert ts.ljung_box_test(naive, 20).pvalue < 0.01 and pvalue > 0.05 and not low < 0.5 < high",
        attempts=[Attempt("fractional noise", "answer = ts.fit_arfima(series)", faults=["Residuals"])],
    )


@exercise(varies=SEEDS)
@with_twins(_twin)
def recover_the_memory() -> Analysis:
    return Analysis(
        title="Recover the memory",
        statement="""`series` holds 800 synthetic values, with no dates and no unit. We simulated them from a model of
        this chapter, and the model answer says which. Is the series stationary? Does the effect of a shock die out?

        Recover the model, and hand in a fit from `ts.fit_arfima`, either to the series or to its changes. Before you
        open the model answer, write down an interval for the $d$ of the series itself. Then simulate from your fit, and
        estimate $d$ again on each path, to see whether that interval is honest.

        The review looks at the range of $d$, its agreement with the lowest frequencies, the residuals and the ARMA
        part.""",
        load=_mystery,
        hand_in="a fit from ts.fit_arfima",
        review=lambda answer: _review(_mystery(), answer),
        hint="""Do not trust a first fit that uses every frequency. Estimate $d$ alone with narrow bands, and follow the
        four steps of "Identifying a model".""",
        solution=r"""**A tempting mistake.** The series wanders in long swings, and is jagged from one value to the
        next. Fractional noise fitted to it has $d$ = <<naive_d:.2f>>, which says that it is just stationary. But the
        residuals fail the Ljung-Box test by a wide margin, so that figure means nothing.

        **The memory alone.** Local Whittle gives <<narrow:.2f>> with 28 frequencies, <<usual:.2f>> with 77, and
        <<widest:.2f>> with all of them. The narrow bands agree, and the second is more than two standard errors from
        both one half and 1. The periodogram shows why the widest band differs: it stops falling at high frequencies. So
        we take an ordinary difference, and expect a short-memory term.

        **The ARMA part.** We take the fractional difference of the changes that local Whittle suggests. What is left
        has an ACF of <<r1:.2f>> at lag 1 and <<r2:.2f>> at lag 2, and a PACF with one large stem. Alternating signs and
        a PACF that cuts off point to an AR(1) with a negative coefficient.

        **The fit.** For the changes, the ARFIMA(1, $d$, 0) has $d$ = <<d:.2f>> and $\phi$ = <<phi:.2f>>. Its residuals
        pass the Ljung-Box test at 20 lags (p = <<pvalue:.2f>>). An MA term in place of the AR term raises the BIC by
        <<ma_excess:.0f>>. The series itself therefore has $d$ = <<level_d:.2f>>, with a 95% interval from <<low:.2f>>
        to <<high:.2f>>. It is not stationary, and yet the effect of a shock dies out.

        **Is the interval honest?** We simulated 40 paths from the fit, and fitted each by Whittle's method. The
        estimates of $d$ have a standard deviation of <<spread:.3f>>, beside the reported standard error of
        <<error:.3f>>. A negative $\phi$ acts on the high frequencies, where $d$ has least to say, so the two are easier
        to separate than in the chapter's example.

        **The truth.** The series is 100 plus a simulation of $(1 + 0.4B)(1 - B)^{0.7} Z_t = a_t$, with standard normal
        shocks. Both estimates are within two standard errors of it. The estimate of $d$ fell as the band widened,
        although there is no shift in the level: here the AR term was the cause.

        **What else can be defended.** The fit with an MA term passes the test of its residuals and leads to the same
        conclusion, as does a fit with both terms.""",
        code="""
        from tslib import plots

        naive = ts.fit_arfima(series)
        naive_d = naive.params["d"]
        by_band = [ts.estimate_d(series, "local_whittle", m) for m in (28, 77, 399)]
        narrow, usual, widest = (each.d for each in by_band)

        changes = series.diff().dropna()
        remainder = ts.fractional_difference(changes, usual - 1)
        r1, r2 = ts.acf(remainder, 2)[[1, 2]]

        answer = ts.fit_arfima(changes, order=(1, 0))
        print(answer)
        d, phi, error = answer.params["d"], answer.params["phi1"], answer.stderr["d"]
        low, level_d, high = 1 + d + np.array([-1.96, 0, 1.96]) * error
        pvalue = ts.ljung_box_test(answer, 20).pvalue
        with_ma = ts.fit_arfima(changes, order=(0, 1))
        ma_excess = with_ma.bic - answer.bic

        # Simulate from the fit, and recover d from each path.
        paths = answer.process.simulate(len(changes), paths=40, seed=1)
        refits = [ts.fit_arfima(z, order=(1, 0), method="whittle") for z in paths]
        spread = np.std([each.params["d"] for each in refits], ddof=1)

        left, right = plots.grid(1, 2)
        plots.series(series, "The synthetic series", ax=left)
        plots.log_periodogram(series, 77, "Its periodogram", ax=right)

        left, right = plots.grid(1, 2, sharey=True)
        plots.correlogram(remainder, 15, "ACF", ax=left)
        plots.correlogram(remainder, 15, "PACF", partial=True, ax=right)
        """,
        figures=[
            "The series, and its periodogram with a line through the lowest 77 ordinates. The right-hand end is flat.",
            "The ACF and the PACF of the changes, after a fractional difference. The PACF has one large stem.",
        ],
        claims="""
        assert 0.45 < naive_d < 0.49 and ts.ljung_box_test(naive, 20).pvalue < 1e-4
        assert abs(narrow - usual) < 0.05 and 0.5 + 2 * by_band[1].stderr < usual < 1 - 2 * by_band[1].stderr
        assert widest < 0.5
        assert r1 < -0.2 and r2 > 0.07 and ts.pacf(remainder, 15)[2:].abs().max() < abs(r1) / 3
        assert pvalue > 0.1 and ma_excess > 6 and 0.5 < low < high < 1
        assert 0.7 < spread / error < 1.3
        assert abs(level_d - 0.7) < 2 * error and abs(phi + 0.4) < 2 * answer.stderr["phi1"]
        assert ts.ljung_box_test(with_ma, 20).pvalue > 0.05 and -0.5 < with_ma.params["d"] < 0
        """,
        attempts=[
            Attempt("an MA term", "answer = ts.fit_arfima(series.diff().dropna(), order=(0, 1))"),
            Attempt("both terms", 'answer = ts.fit_arfima(np.diff(series), order=(1, 1), method="whittle")'),
            Attempt("fractional noise", "answer = ts.fit_arfima(series)", faults=["Low frequencies", "Residuals"]),
            Attempt(
                "an AR root in place of the difference",
                "answer = ts.fit_arfima(series, order=(1, 1))",
                faults=["Low frequencies"],
            ),
            Attempt(
                "the changes, with no other term",
                "answer = ts.fit_arfima(series.diff().dropna())",
                faults=["Range of d", "Low frequencies", "Residuals"],
            ),
        ],
    )

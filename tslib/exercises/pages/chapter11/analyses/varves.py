"""An open analysis of chapter 11: the memory of a glacier."""

from functools import cache, partial

import numpy as np
import pandas as pd

import tslib as ts
from tslib.exercises.kinds import Analysis, Attempt, Decision, Workbench
from tslib.exercises.registry import chapter
from tslib.exercises.reviews import long_memory, panels
from tslib.exercises.twins import SEEDS, Twin, with_twins
from tslib.exercises.verdicts import Point
from tslib.explorers.pages.panels import correlogram_panel
from tslib.explorers.scene import Panel, band, horizontal, layer

exercise = chapter("11")


@cache
def _varves() -> pd.Series:
    return ts.datasets.load("glacial_varves")


def _review(series: pd.Series, answer: object) -> list[Point]:
    model = long_memory.memory_model(series, answer)
    return [
        long_memory.transformation(model),
        long_memory.stationary_range(model),
        long_memory.low_frequencies(model, bandwidths=(25, 66, 200)),
        long_memory.residuals(model),
        long_memory.arma_part(model),
    ]


def _code_for_the_varves(scale: str, difference: bool, order: tuple[int, int]) -> str:
    modelled = "z.diff().dropna()" if difference else "z"
    return f"""
    z = {scale}
    answer = ts.fit_arfima({modelled}, order={order})

    table = pd.DataFrame({{"estimate": answer.params, "std. error": answer.stderr}})
    print(table.round(3).to_string(na_rep="none"))
    print(f"AICc {{answer.aicc:.1f}}, BIC {{answer.bic:.1f}}, comparable only for the same values")
    print(f"Ljung-Box p-value, 20 lags: {{ts.ljung_box_test(answer, 20).pvalue:.3f}}")
    """


def _bandwidth_panel(model: long_memory.MemoryModel) -> Panel:
    """Local Whittle's estimates against the bandwidth, with the d of the reader's model."""
    bandwidths = np.array([15, 25, 40, 66, 100, 150, 200, 300])
    estimates = [ts.estimate_d(model.transformed, "local_whittle", m) for m in bandwidths]
    d = np.array([each.d for each in estimates])
    reach = 2 * np.array([each.stderr for each in estimates])
    layers = [
        band(d - reach, d + reach, x=bandwidths),
        layer("line", d, x=bandwidths, label="local Whittle"),
        horizontal(model.d, role="theory", label="your model"),
    ]
    return Panel("d of the undifferenced series", "bandwidth", "d", layers, ylim=(0, 1.5))


def _panels_of_the_varves(series: pd.Series, answer: ts.ARFIMAFit, **decisions: object) -> list[Panel]:
    model = long_memory.memory_model(series, answer)
    modelled = answer.series
    n = len(modelled)
    return [
        panels.series_panel("The series, on your scale", model.transformed, "deposit"),
        correlogram_panel("ACF of what you model", ts.acf(modelled, 40), n, ylim=(-0.7, 0.7)),
        _bandwidth_panel(model),
        panels.residual_panel(answer),
        correlogram_panel("ACF of the residuals", ts.acf(answer.residuals, 20), n, ylim=(-0.4, 0.4)),
    ]


def _twin(rng: np.random.Generator) -> Twin:
    d = round(rng.uniform(0.3, 0.42), 2)
    sigma = round(rng.uniform(0.42, 0.52), 2)
    median = round(rng.uniform(12, 60))
    years = _varves().index
    logs = ts.ARFIMA(d, sigma2=sigma**2).simulate(len(years), seed=rng)
    series = pd.Series(median * np.exp(np.asarray(logs)), years, name="synthetic deposit").round(2)

    return Twin(
        series=series,
        review=partial(_review, series),
        setting="""Each summer a melting glacier leaves a layer of sand and silt, called a *varve*, and a warm year
        leaves a thick one. `series` stands for the deposits of 634 successive years at one site.""",
        truth=f"""The logarithm is fractional noise, with $d = {d}$ and shocks of standard deviation {sigma}. The median
        deposit of the process is {median}.""",
        solution=r"""**The scale.** The deposits vary more in the thick stretches than in the thin ones, so we model
        their logarithm. Its ACF starts from <<r1:.2f>> at lag 1, and is still <<r10:.2f>> at lag 10. A start well below
        1 and a slow fall are the signs of long memory.

        **The memory alone.** Local Whittle gives <<narrow:.2f>> with 66 frequencies and <<wide:.2f>> with 200. These do
        not put $d$ clearly above one half, so we begin without a difference.

        **The model.** Fractional noise has $d$ = <<d:.2f>>, with standard error <<d_error:.2f>>. Its residuals pass the
        Ljung-Box test at 20 lags (p = <<pvalue:.2f>>), so we add no AR or MA term.

        **For the geologist.** The effect of an unusual year fades like a power of the time, and <<left:.0%>> of it is
        left after ten years. The usual level is poorly fixed. The mean of the logarithm has a standard error of
        <<mean_error:.2f>>, which is <<ratio:.0f>> times what independent years would give. So the median deposit is
        about <<median:.0f>>, with a 95% interval from <<low:.0f>> to <<high:.0f>>.""",
        code="""
        logs = np.log(series)
        r1, r10 = ts.acf(logs, 10)[[1, 10]]
        narrow, wide = (ts.estimate_d(logs, "local_whittle", m).d for m in (66, 200))

        answer = ts.fit_arfima(series, transform="log")
        d, d_error = answer.params["d"], answer.stderr["d"]
        pvalue = ts.ljung_box_test(answer, 20).pvalue

        left = answer.process.psi(10)[10]
        mean, mean_error = answer.params["mean"], answer.stderr["mean"]
        ratio = mean_error / logs.sem()
        low, median, high = np.exp(mean + np.array([-1.96, 0, 1.96]) * mean_error)
        """,
        claims="assert r1 < 0.7 and r10 > 0.1 and max(narrow, wide) < 0.55 and d < 0.45 and pvalue > 0.05",
        attempts=[
            Attempt("no logarithm", "answer = ts.fit_arfima(series)", faults=["Transformation"]),
            Attempt(
                "the changes, with no other term",
                "answer = ts.fit_arfima(np.log(series).diff().dropna())",
                faults=["Range of d"],
            ),
        ],
    )


@exercise(varies=SEEDS)
@with_twins(_twin)
def memory_of_a_glacier() -> Analysis:
    return Analysis(
        title="The memory of a glacier",
        statement="""Each summer a melting glacier leaves a layer of sand and silt, called a *varve*, and a warm year
        leaves a thick one. `series` holds the deposits of 634 successive years at a site in Massachusetts, beginning
        nearly 12,000 years ago. The source does not state their unit.

        A geologist asks how long the climate that they record remembers its past, and how well these years fix its
        usual level. Find a model that gives $d$, and hand in the fit from `ts.fit_arfima`. It may be a fit to the
        series or to its changes, on a scale of your choice. Write down, too, how far you believe its $d$.

        The review looks at the scale, the range of $d$, its agreement with the lowest frequencies, the residuals and
        the ARMA part.""",
        load=_varves,
        hand_in="a fit from ts.fit_arfima",
        review=lambda answer: _review(_varves(), answer),
        hint="""Settle the scale first, from the plot. Then estimate $d$ alone at several bandwidths, and see what a
        fractional difference leaves. Start with the smallest model.""",
        solution=r"""**The scale.** The deposits vary far more in the thick stretches than in the thin ones. After a
        logarithm the spread is much the same throughout, so we model that. It moves in swings of a century and more,
        and its ACF starts from <<r1:.2f>> at lag 1 and is still <<r40:.2f>> at lag 40. A start well below 1 and a
        slow fall are the signs of long memory.

        **The memory alone.** Local Whittle gives <<narrow:.2f>> with 66 frequencies and <<wide:.2f>> with 200.
        These do not put $d$ clearly above one half, so we begin without a difference.

        **The model.** Fractional noise has $d$ = <<d:.2f>>, with standard error <<d_error:.2f>>, well inside the
        stationary range. Its residuals pass the Ljung-Box test at 20 lags (p = <<pvalue:.2f>>). An added AR term has a
        t ratio of <<ar_t:.1f>>, and an added MA term one of <<ma_t:.1f>>, so we keep neither. The BIC is <<bic:.1f>>,
        against <<arma11_bic:.1f>> for an ARMA(1, 1) and <<arma21_bic:.1f>> for an ARMA(2, 1). The AICc prefers the
        second of those, so a short-memory account is not ruled out.

        **The checks for shifts.** The series passes neither check cleanly. The estimate falls as the band widens, and
        the two halves of the record give <<first_half:.2f>> and <<second_half:.2f>>. Each half has clear memory of its
        own, so no single shift explains it. But shifts, or noise in the measurements, may have a share in it, and the
        standard error of $d$ is too small to cover that.

        **For the geologist.** The record behaves like stationary long memory with $d$ near 0.4. The effect of an
        unusual year fades like a power of the time, and <<left:.0%>> of it is left after ten years. The usual level is
        poorly fixed. The mean of the logarithm has a standard error of <<mean_error:.2f>>, which is <<ratio:.0f>> times
        what independent years would give. So the median deposit is about <<median:.0f>>, with a 95% interval from
        <<low:.0f>> to <<high:.0f>>, after more than six centuries of data.

        **What else can be defended.** Whittle's method gives almost the same fit. So does one extra term, at some cost
        in precision. A fit to the changes with an MA term is a trap. It seems to give $d$ = <<from_changes:.2f>>, but
        its $\theta$ is <<theta:.2f>>, and so the MA factor all but undoes the difference.""",
        code="""
        from tslib import plots

        logs = np.log(series).rename("log deposit")
        r1, r40 = ts.acf(logs, 40)[[1, 40]]
        narrow, wide = (ts.estimate_d(logs, "local_whittle", m).d for m in (66, 200))

        answer = ts.fit_arfima(series, transform="log")
        print(answer)
        d, d_error, bic = answer.params["d"], answer.stderr["d"], answer.bic
        pvalue = ts.ljung_box_test(answer, 20).pvalue

        # Larger models, and rivals
        ar_t = ts.fit_arfima(logs, order=(1, 0)).tvalues["phi1"]
        ma_t = ts.fit_arfima(logs, order=(0, 1)).tvalues["theta1"]
        arma11 = ts.fit_arima(logs, (1, 0, 1))
        arma21 = ts.fit_arima(logs, (2, 0, 1))
        arma11_bic, arma21_bic = arma11.bic, arma21.bic
        of_changes = ts.fit_arfima(logs.diff().dropna(), order=(0, 1))
        from_changes, theta = 1 + of_changes.params["d"], of_changes.params["theta1"]

        halves = [ts.fit_arfima(half) for half in logs.to_numpy().reshape(2, -1)]
        first_half, second_half = (half.params["d"] for half in halves)

        # What the geologist asked
        left = answer.process.psi(10)[10]
        mean, mean_error = answer.params["mean"], answer.stderr["mean"]
        ratio = mean_error / logs.sem()
        low, median, high = np.exp(mean + np.array([-1.96, 0, 1.96]) * mean_error)

        top, bottom = plots.grid(2, 1, sharex=True)
        plots.series(series, "The varves", ax=top).set(xlabel="")
        plots.series(logs, "Their logarithm", ylabel="log deposit", ax=bottom)

        before, after = plots.grid(1, 2, sharey=True)
        plots.correlogram(logs, 40, "The logarithm", ax=before)
        plots.correlogram(answer.residuals, 40, "The residuals", ax=after)
        """,
        figures=[
            "The deposits and their logarithm. The logarithm evens out the spread, and leaves the long swings.",
            "The ACF of the logarithm, which hardly falls, and that of the residuals of fractional noise.",
        ],
        claims="""
        assert r1 < 0.7 and r40 > 0.2 and wide < narrow < 0.55
        assert d + 4 * d_error < 0.5 and round(d, 1) == 0.4 and pvalue > 0.1
        assert abs(ar_t) < 1.5 and abs(ma_t) < 1.5
        assert bic < min(arma11_bic, arma21_bic) and arma21.aicc < answer.aicc
        assert all(half.tvalues["d"] > 4 for half in halves) and second_half - first_half > 0.15
        assert from_changes > 1 and theta > 0.95
        assert abs(ts.fit_arfima(logs, method="whittle").params["d"] - d) < 0.01
        """,
        attempts=[
            Attempt("Whittle's method", 'answer = ts.fit_arfima(series, method="whittle", transform="log")'),
            Attempt("logarithms taken first", "answer = ts.fit_arfima(np.log10(series.to_numpy()), order=(1, 0))"),
            Attempt("a fourth root", "answer = ts.fit_arfima(series, order=(0, 1), transform=0.25)"),
            Attempt(
                "a difference, undone by an MA term",
                "answer = ts.fit_arfima(np.log(series).diff().dropna(), order=(0, 1))",
                faults=["Low frequencies"],
            ),
            Attempt("no logarithm", "answer = ts.fit_arfima(series)", faults=["Transformation"]),
            Attempt(
                "the changes, with no other term",
                "answer = ts.fit_arfima(np.log(series).diff().dropna())",
                faults=["Range of d"],
            ),
            Attempt(
                "too many terms",
                'answer = ts.fit_arfima(series, order=(2, 2), transform="log")',
                faults=["Low frequencies", "ARMA part"],
            ),
        ],
        workbench=Workbench(
            decisions={
                "scale": Decision(
                    "Scale", {"as it is": "series", "square root": "np.sqrt(series)", "logarithm": "np.log(series)"}
                ),
                "difference": Decision("Fit to", {"the series": False, "its changes": True}),
                "order": Decision(
                    "ARMA part", {"none": (0, 0), "AR(1)": (1, 0), "MA(1)": (0, 1), "ARMA(1, 1)": (1, 1)}
                ),
            },
            code=_code_for_the_varves,
            panels=_panels_of_the_varves,
        ),
    )

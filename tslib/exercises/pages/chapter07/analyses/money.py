"""An open analysis of chapter 7: the mean growth of the money stock, with an interval that can be trusted."""

from collections.abc import Callable, Mapping
from functools import partial

import numpy as np
import pandas as pd

import tslib as ts
from tslib.exercises.kinds import Analysis, Attempt, Decision, Workbench
from tslib.exercises.kinds.analysis import UnreviewableError
from tslib.exercises.pages import money_stock, synthetic_money
from tslib.exercises.registry import chapter
from tslib.exercises.reviews import estimation, panels
from tslib.exercises.reviews.handing_in import fit_of
from tslib.exercises.sections import Section
from tslib.exercises.twins import SEEDS, Twin, with_twins
from tslib.exercises.verdicts import Point
from tslib.explorers.pages.panels import correlogram_panel
from tslib.explorers.scene import Panel, band, horizontal, layer

exercise = chapter("7")


_PER_CENT_A_YEAR = 400  # for each unit of quarterly change in the logarithm
_LAGS_SHOWN = 16

# An interval agrees with another if its width is within these multiples, and its centre within this share of the width.
_WIDTHS_THAT_AGREE = (0.75, 1.5)
_SHIFT_THAT_AGREES = 0.2

_FORM_OF_THE_ANSWER = 'Hand in a dictionary, `{"fit": fit, "growth": (low, high)}`, with the lower end first.'


def _interval_from(fit: ts.ARIMAFit) -> tuple[float, float]:
    """The 95% interval for growth, in per cent a year. It is NaN if the fit gives none."""
    centre = _PER_CENT_A_YEAR * fit.params.get("drift", np.nan)
    margin = _PER_CENT_A_YEAR * 1.96 * fit.stderr.get("drift", np.nan)
    return centre - margin, centre + margin


def _agrees(interval: tuple[float, float], other: tuple[float, float]) -> bool:
    width = other[1] - other[0]
    narrowest, widest = _WIDTHS_THAT_AGREE
    is_as_wide = narrowest * width <= interval[1] - interval[0] <= widest * width
    return bool(is_as_wide and abs(np.mean(interval) - np.mean(other)) <= _SHIFT_THAT_AGREES * width)


def _interval_for_growth(interval: tuple[float, float], fit: ts.ARIMAFit, model: ts.ARIMAFit) -> Point:
    section = Section("7", "Tests and intervals")
    low, high = interval
    sound = _interval_from(model)
    ratio = (high - low) / (sound[1] - sound[0])
    evidence = f"Your interval, from {low:.3g} to {high:.3g}, is {ratio:.2f} times as wide as the model answer's."
    if _agrees(interval, sound):
        return Point("Interval", "good", f"{evidence} It allows for the memory in growth.", section)
    if _agrees(interval, _interval_from(fit)):
        evidence += " It follows from your fit, but the drift's standard error is only as good as the model."
        return Point("Interval", "caution", evidence, section)

    if not sound[0] < (low + high) / 2 < sound[1]:
        evidence += " Its centre is far off. The drift is a change in the logarithm per quarter: multiply it by 400."
    elif ratio < 1:
        evidence += " Quarters of fast growth come in runs, so they are not independent pieces of evidence."
    evidence += " Go 1.96 standard errors to each side of the drift, with the standard error that your fit reports."
    return Point("Interval", "fault", evidence, section)


def _review(load: Callable[[], pd.Series], answer: object) -> list[Point]:
    if not isinstance(answer, Mapping) or set(answer) != {"fit", "growth"}:
        raise UnreviewableError(_FORM_OF_THE_ANSWER)
    try:
        low, high = (float(end) for end in answer["growth"])
    except (TypeError, ValueError, OverflowError) as error:
        raise UnreviewableError(_FORM_OF_THE_ANSWER) from error
    if not -np.inf < low < high < np.inf:
        raise UnreviewableError(f"The interval needs two different, finite ends. {_FORM_OF_THE_ANSWER}")

    fit = fit_of(load(), answer["fit"], ts.ARIMAFit, "`ts.fit_arima`")
    estimation.refuse_other_forms(fit, 0, 'models with `transform="log"` and one difference')
    model = estimation.best_fit(load, power=0, ar=(1,), ma=(1,), has_drift=True)
    return [
        estimation.search(fit, load),
        estimation.roots(fit, model),
        estimation.standard_errors(fit),
        estimation.missing_terms(fit, load),
        estimation.drift(fit, model),
        _interval_for_growth((low, high), fit, model),
    ]


def _code(orders: tuple[int, int], method: str, drift: str) -> str:
    p, q = orders
    if drift == "from the fit":
        centre = 'fit.params["drift"]'
        se = 'fit.stderr["drift"]'
    else:
        centre = "w.mean()"
        se = "w.std() / np.sqrt(len(w))"
    return f"""
    w = ts.difference(np.log(series))
    fit = ts.fit_arima(
        series, {p, 1, q}, constant={drift != "none"}, transform="log", method="{method}"
    )
    table = {{"estimate": fit.params, "std. error": fit.stderr, "t ratio": fit.tvalues}}
    print(pd.DataFrame(table).drop("sigma2").round(4))
    print(f"Log-likelihood {{fit.loglik:.2f}}, BIC {{fit.bic:.1f}}")
    print("The search converged:", fit.converged)
    largest = np.abs(np.triu(fit.correlation.fillna(0), 1)).max(initial=0)
    print(f"The largest correlation of two estimates is {{largest:.2f}} in size.")

    centre = {centre}
    se = {se}
    low, high = 400 * (centre - 1.96 * se), 400 * (centre + 1.96 * se)
    print(f"Mean growth: from {{low:.2f}} to {{high:.2f}} per cent a year.")
    answer = {{"fit": fit, "growth": (low, high)}}
    """


def _panels(series: pd.Series, answer: Mapping[str, object], **decisions: object) -> list[Panel]:
    fit = answer["fit"]
    assert isinstance(fit, ts.ARIMAFit)
    low, high = np.asarray(answer["growth"])
    growth = _PER_CENT_A_YEAR * ts.difference(np.log(series))
    over_time = [band(low, high, role="theory", label="your interval"), horizontal(0), layer("line", growth)]

    process = fit.process
    assert isinstance(process, ts.ARIMA)
    implied = process.differenced.acf(_LAGS_SHOWN)
    sample = ts.acf(growth, _LAGS_SHOWN)

    circle = np.exp(2j * np.pi * np.linspace(0, 1, 61))
    in_the_plane = [layer("area", circle.imag, x=circle.real, role="guide")]
    if len(process.ar_roots):
        inverses = 1 / process.ar_roots
        in_the_plane.append(layer("marks", inverses.imag, x=inverses.real, label="AR"))
    if len(process.ma_roots):
        inverses = 1 / process.ma_roots
        in_the_plane.append(layer("rings", inverses.imag, x=inverses.real, role="theory", label="MA"))
    return [
        panels.series_panel("The money stock", series, "M1", wide=False),
        Panel("Its growth", "year", "% a year", over_time),
        correlogram_panel("ACF of growth", sample, len(growth), implied, (-0.4, 1.05), theory_label="your model"),
        Panel(
            "Reciprocals of the roots",
            "real part",
            "imaginary part",
            in_the_plane,
            (-1.8, 1.8),
            (-1.1, 1.1),
            equal=True,
        ),
    ]


def _twin(rng: np.random.Generator) -> Twin:
    money = synthetic_money.draw(rng)
    return Twin(
        series=money.series,
        review=partial(_review, lambda: money.series),
        setting=f"""{synthetic_money.DESCRIPTION} Identification suggested that we take its logarithm and one
        difference, and that the differences need only a few AR and MA terms. Keep that scale and that $d$: give
        `ts.fit_arima` the series itself, with `transform="log"`.""",
        truth=money.truth,
        solution=r"""**The estimates.** By exact maximum likelihood, the ARIMA(1, 1, 1) with drift has
        $\hat\phi = <<phi:.2f>>$ and $\hat\theta = <<theta:.2f>>$, with standard errors of <<se_phi:.2f>> and
        <<se_theta:.2f>>. The search converged, and the two factors are far from cancelling. Dropping the MA term gives
        a likelihood ratio statistic of <<smaller:.1f>>, beyond the 5% point of 3.84, so we keep it.

        **The mean growth.** The drift is <<centre:.2f>>% a year, with a 95% interval from <<low:.1f>>% to
        <<high:.1f>>%. Treating the quarters as independent would give a margin of only <<naive_margin:.2f>> points,
        where ours is <<margin:.2f>>.""",
        code="""
        fit = ts.fit_arima(series, (1, 1, 1), constant=True, transform="log")
        phi, theta = fit.params[["phi1", "theta1"]]
        se_phi, se_theta = fit.stderr[["phi1", "theta1"]]
        ar1 = ts.fit_arima(series, (1, 1, 0), constant=True, transform="log")
        smaller = 2 * (fit.loglik - ar1.loglik)

        centre = 400 * fit.params["drift"]
        margin = 400 * 1.96 * fit.stderr["drift"]
        naive_margin = 400 * 1.96 * ts.difference(np.log(series)).sem()
        low, high = centre - margin, centre + margin
        answer = {"fit": fit, "growth": (low, high)}
        """,
        claims="assert phi > theta + 0.25 and smaller > 7 and margin > 2 * naive_margin and fit.tvalues['drift'] > 3",
        attempts=[
            Attempt("independent quarters", _code((1, 1), "ml", "plain"), faults=["Interval"]),
            Attempt("too small", _code((1, 0), "ml", "from the fit"), faults=["Missing terms"]),
        ],
    )


@exercise(varies=SEEDS)
@with_twins(_twin)
def money_estimated() -> Analysis:
    return Analysis(
        title="The money stock, estimated",
        statement="""`series` holds the money stock M1 of the United States, quarterly from 1950 to 1997, in a unit that
        the source does not state. This series runs through chapters 6 to 9. Identification suggested that we take its
        logarithm and one difference, and that the differences need only a few AR and MA terms. Keep that scale and
        that $d$: give `ts.fit_arima` the series itself, with `transform="log"`.

        A bank wants to know the mean rate at which the money stock grows, and how well these 48 years fix it. Estimate
        a model whose standard errors can be trusted, and give a 95% interval for that rate. Use per cent a year, which
        is 400 times the quarterly change in the logarithm. Hand in `{"fit": fit, "growth": (low, high)}`.

        The review looks at the method and its convergence, the roots, the standard errors and the correlations of the
        estimates, any missing term, the drift, and your interval.""",
        load=money_stock.series,
        hand_in='{"fit": fit, "growth": (low, high)}',
        review=partial(_review, money_stock.series),
        hint="""Add one term at a time, and watch the log-likelihood, the $t$ ratios and the correlations of the
        estimates. When the standard errors jump, you have gone too far. Then see how the standard error of the mean
        growth has changed along the way.""",
        solution=r"""**The plot.** Growth stays above or below its mean for years at a time. So its <<n>> values hold
        far fewer independent pieces of evidence about that mean.

        **The estimates.** By exact maximum likelihood, the ARIMA(1, 1, 1) with drift has $\hat\phi = <<phi:.3f>>$, with
        a standard error of <<se_phi:.3f>>, and $\hat\theta = <<theta:.3f>>$, with <<se_theta:.3f>>. The search
        converged. The two kinds of least squares move no estimate by more than <<largest_move:.2f>> of a standard
        error, so the method does not matter.

        **Can the standard errors be trusted?** The AR root is <<ar_root:.2f>> and the MA root <<ma_root:.2f>>. Both are
        outside the unit circle, and they are far apart, so nothing cancels. The two estimates have a correlation of
        <<correlation:.2f>>. That is usual in a mixed model, and both are still clear of zero.

        **A smaller model, and a larger.** Dropping the MA term gives a likelihood ratio statistic of <<smaller:.1f>>,
        far beyond the 5% point of 3.84. Adding a second AR term gives only <<larger:.1f>>. It also raises the
        correlation of $\hat\phi_1$ and $\hat\theta$ to <<ridge:.2f>>, and multiplies the standard error of $\hat\phi_1$
        by <<inflation:.1f>>. That model lies on a ridge, and we keep ours.

        **The mean growth.** The drift is <<centre:.2f>>% a year, with a 95% interval from <<low:.1f>>% to
        <<high:.1f>>%. Treating the quarters as independent would give a margin of only <<naive_margin:.2f>> points,
        where ours is <<margin:.2f>>. The second figure shows that the models agree about the centre. They differ over
        the width, and those with too little memory are too sure.

        **What to tell the bank.** The money stock has grown by about <<centre:.0f>>% a year, and even 48 years leave
        that in doubt by about <<margin:.0f>> points each way. If anything, the interval is too narrow. The estimate of
        so large a $\phi$ is biased down, and the shocks were larger after 1980 than before, which the theory does not
        allow for.

        **What else could be defended.** The ARIMA(2, 1, 0) with drift fits as well, and its margin is
        <<rival_margin:.2f>> points. Any of the three methods would do for either model.""",
        code="""
        from tslib import plots

        growth = 400 * ts.difference(np.log(series))
        n = len(growth)
        plots.series(growth, "Growth of the money stock", ylabel="% a year")


        def fitted(p, q, method="ml"):
            order = (p, 1, q)
            return ts.fit_arima(series, order, constant=True, transform="log", method=method)


        fits = {pq: fitted(*pq) for pq in [(0, 0), (1, 0), (2, 0), (1, 1), (2, 1)]}
        fit = fits[1, 1]
        phi, theta = fit.params[["phi1", "theta1"]]
        se_phi, se_theta = fit.stderr[["phi1", "theta1"]]
        ar_root, ma_root = 1 / phi, 1 / theta
        correlation = fit.correlation.loc["phi1", "theta1"]

        # Does the method matter?
        moves = [fitted(1, 1, how).params - fit.params for how in ("css", "backforecast")]
        largest_move = max((move.abs() / fit.stderr).max() for move in moves)

        # A term fewer, and a term more
        smaller = 2 * (fit.loglik - fits[1, 0].loglik)
        larger = 2 * (fits[2, 1].loglik - fit.loglik)
        ridge = fits[2, 1].correlation.loc["phi1", "theta1"]
        inflation = fits[2, 1].stderr["phi1"] / se_phi

        # The mean growth under each model
        centres = {pq: 400 * each.params["drift"] for pq, each in fits.items()}
        margins = {pq: 400 * 1.96 * each.stderr["drift"] for pq, each in fits.items()}
        (ax,) = plots.grid(height=2.6)
        labels = [f"ARMA{pq}" for pq in fits]
        ax.errorbar(labels, list(centres.values()), list(margins.values()), fmt="o")
        ax.set(xlabel="model for growth", ylabel="mean growth, % a year")

        centre, margin = centres[1, 1], margins[1, 1]
        naive_margin, rival_margin = margins[0, 0], margins[2, 0]
        low, high = centre - margin, centre + margin
        answer = {"fit": fit, "growth": (low, high)}
        """,
        figures=[
            "The growth of the money stock. It stays on one side of its mean for years.",
            "The 95% interval for the mean growth under five models. It widens until the model has enough memory.",
        ],
        claims="""
        assert fit.converged and largest_move < 0.2 and 1.1 < ar_root < ma_root - 1
        assert 0.5 < correlation < 0.9 and fit.tvalues[["phi1", "theta1"]].min() > 4
        assert smaller > 10 and larger < 1 and ridge > 0.95 and inflation > 4
        assert margin > 2.5 * naive_margin and np.ptp(list(centres.values())) < 0.1 * margin
        assert margins[0, 0] < margins[1, 0] < rival_margin < margin and abs(margins[2, 1] / margin - 1) < 0.1
        assert abs(fits[2, 0].aic - fit.aic) < 2 and fit.residuals["1980":].std() > 1.5 * fit.residuals[:"1979"].std()
        """,
        attempts=[
            Attempt("an AR(2)", _code((2, 0), "ml", "from the fit")),
            Attempt("back-forecasts", _code((1, 1), "backforecast", "from the fit")),
            Attempt("a weak third lag", _code((3, 0), "css", "from the fit")),
            Attempt("independent quarters", _code((1, 1), "ml", "plain"), faults=["Interval"]),
            Attempt("no drift", _code((1, 1), "ml", "none"), faults=["Drift", "Interval"]),
            Attempt("too small", _code((1, 0), "ml", "from the fit"), faults=["Missing terms"]),
            Attempt("a ridge", _code((2, 1), "ml", "from the fit"), faults=["Standard errors"]),
            Attempt("factors that cancel", _code((2, 2), "ml", "from the fit"), faults=["Roots"]),
        ],
        workbench=Workbench(
            decisions={
                "orders": Decision(
                    "Model for growth",
                    {
                        "AR(1)": (1, 0),
                        "AR(2)": (2, 0),
                        "MA(2)": (0, 2),
                        "ARMA(1, 1)": (1, 1),
                        "ARMA(2, 1)": (2, 1),
                        "ARMA(2, 2)": (2, 2),
                    },
                ),
                "method": Decision(
                    "Method",
                    {"conditional least squares": "css", "back-forecasting": "backforecast", "exact likelihood": "ml"},
                ),
                "drift": Decision(
                    "Drift, and the interval",
                    {
                        "no drift; mean ± 1.96 s/√n": "none",
                        "drift; mean ± 1.96 s/√n": "plain",
                        "drift ± 1.96 of its standard errors": "from the fit",
                    },
                ),
            },
            code=_code,
            panels=_panels,
        ),
    )

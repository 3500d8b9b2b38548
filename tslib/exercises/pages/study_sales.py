"""Exercises of the study A sales forecast."""

from dataclasses import replace

import numpy as np

import tslib as ts
from tslib.exercises.kinds import Number
from tslib.exercises.registry import chapter

exercise = chapter("S1")


@exercise
def constant_is_the_mean(c: float = 4.6, phi: float = 0.65, last: float = 4.8, sd: float = 0.2) -> Number:
    process = ts.ARMA([phi], sigma2=sd**2, mean=c)
    forecast = ts.apply_arima(process, [np.exp(last)], transform="log").forecast(1)
    return Number(
        title="From another program's output",
        statement=r"""A program fits an AR(1) to log sales, and prints C = <<c>>, AR(1) = <<phi>> and a residual
        standard deviation of <<sd>>. Log sales average about <<c>>, and the last value is <<last>>. With normal
        shocks, and the estimates taken as exact, what are next month's expected sales?""",
        answer=forecast.mean.iloc[0],
        decimals=1,
        mistakes=[
            (forecast.median.iloc[0], "That is the median."),
            (np.exp(c + phi * last + sd**2 / 2), "C is the mean, not the intercept."),
        ],
        hint="Decide first what C stands for.",
        facts={"centre": c + phi * (last - c)},
        solution=r"""An intercept of that size would imply a mean far above the data, so C is the mean. The forecast
        of the logarithm is then $<<c>> + <<phi>>\,(<<last>> - <<c>>) = <<centre:.3f>>$.

        Its exponential is the median of sales. For their mean, first add half of the variance, $<<sd>>^2/2$. That
        gives <<answer:.1f>>.""",
        code="""
        mean = <<c>>
        phi = <<phi>>
        sigma = <<sd>>

        log_forecast = mean + phi * (<<last>> - mean)
        answer = np.exp(log_forecast + sigma**2 / 2)  # the mean of a lognormal
        """,
    )


@exercise
def criteria_per_observation(n: int = 120, squares: float = 1.5) -> Number:
    loglik = -n / 2 * (1 + np.log(2 * np.pi * squares / n))
    return Number(
        title="Two kinds of AIC",
        level="drill",
        statement="""An AR(1) with a mean has <<n>> residuals, whose squares add up to <<squares>>. Find AIC as a
        program would that divides by $n$ and does not count the variance. Use the normal log-likelihood of the
        residuals, constants included, with their mean square as the variance.""",
        answer=(-2 * loglik + 4) / n,
        decimals=3,
        mistakes=[((-2 * loglik + 6) / n, "That counts the variance."), (-2 * loglik + 4, "Divide by $n$.")],
        hint=r"$\ell = -\frac n2 (1 + \log(2\pi S/n))$.",
        facts={"loglik": loglik},
        solution=r"""The log-likelihood is
        $\ell = -\frac{<<n>>}{2}\,(1 + \log(2\pi \times <<squares>>/<<n>>)) = <<loglik:.2f>>$. There are $k = 2$
        coefficients, $\phi$ and the mean. So the program prints $(-2\ell + 4)/<<n>> = <<answer:.3f>>$.

        Such values rank models just as ours do, if $n$ is the same for all. They cannot be compared with ours.""",
        code="""
        n = <<n>>
        squares = <<squares>>
        k = 2  # φ and the mean, but not the variance

        # This is (-2ℓ + 2k)/n, with the hint's ℓ put in.
        answer = 1 + np.log(2 * np.pi * squares / n) + 2 * k / n
        """,
    )


@exercise
def stock_for_next_month(chance: float = 0.9) -> Number:
    forecast = ts.fit_trend(ts.datasets.load("lubricant_sales")).forecast(1)
    return Number(
        title="How much to stock",
        statement="""Fit a straight line to `lubricant_sales` with `ts.fit_trend`. What level of sales will
        next month stay below with probability <<chance>>? Allow for the error in the line, and use Student's $t$, as
        the prediction interval of a regression does.""",
        answer=forecast.quantile(chance).iloc[0],
        decimals=1,
        mistakes=[
            (forecast.mean.iloc[0], "That much stock runs out half of the time."),
            (
                replace(forecast, df=np.inf).quantile(chance).iloc[0],
                "Nearly. This forecast allows for an estimated variance, so use Student's t and not the normal.",
            ),
            (forecast.quantile((1 + chance) / 2).iloc[0], "Only one tail matters here."),
        ],
        hint="A forecast has a method `quantile`.",
        facts={"centre": forecast.mean.iloc[0], "se": forecast.se.iloc[0]},
        solution="""The line forecasts <<centre:.1f>>, with a standard error of <<se:.2f>> that allows for the
        error in the line. There are 48 values and two coefficients, so take the <<chance>> quantile of Student's
        $t$ on 46 degrees of freedom. The forecast plus that many standard errors is <<answer:.1f>>.

        A decision often needs a quantile, and not the mean.""",
        code="""
        chance = <<chance>>
        fit = ts.fit_trend(ts.datasets.load("lubricant_sales"))

        # The quantile is the upper end of the interval that leaves 1 - chance in each tail.
        forecast = fit.forecast(1, level=1 - 2 * (1 - chance))
        answer = forecast.upper.iloc[0]
        """,
    )

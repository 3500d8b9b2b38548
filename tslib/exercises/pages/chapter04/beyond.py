"""Problems on the methods of chapter 4 that go beyond the textbook: damped trends, ETS models and Theta."""

from itertools import product

import numpy as np

import tslib as ts
from tslib.basics.likelihoods import criterion_penalty
from tslib.basics.types import Floats
from tslib.exercises.kinds import Choice, Code, Formula, Number, Parts, Symbol
from tslib.exercises.registry import chapter
from tslib.exercises.standalone.judging import Case
from tslib.exercises.variation import grid

exercise = chapter("4")

_FAR = 600  # steps after which a damped forecast has reached its limit
_QUARTERS = 24


def _is_a_modest_surprise(level: int, slope: int, new: int, phi: float, **others: float) -> bool:
    """Whether July is a little above its forecast, by an even number, so that the new state needs no rounding."""
    return new - level - round(phi * slope) in range(4, 15, 2)


@exercise(
    varies={
        "level": range(190, 211, 2),
        "slope": [10, 20, 30],
        "new": range(210, 243),
        "beta": [0.2, 0.4, 0.6],
        "phi": [0.8, 0.9],
        "sd": range(6, 11),
    },
    where=_is_a_modest_surprise,
)
def subscribers_level_off(
    level: int = 200,
    slope: int = 20,
    new: int = 226,
    alpha: float = 0.5,
    beta: float = 0.4,
    phi: float = 0.8,
    sd: int = 6,
) -> Parts:
    # The first two values start the method at the given level and slope.
    fit = ts.fit_holt([level - slope, level, new], alpha, beta, phi=phi)
    forecast = fit.forecast(_FAR)
    means = forecast.mean.to_numpy()
    se = sd * forecast.se.to_numpy() / forecast.se.iloc[0]
    new_level = fit.level.iloc[-1]
    new_slope = fit.slope.iloc[-1]
    error = fit.residuals.iloc[-1]
    undamped_psi = alpha * (1 + beta * np.array([1, 2]))
    return Parts(
        title="Where will the subscribers level off?",
        statement=r"""A streaming service forecasts its subscribers, in thousands, by a damped trend with
        $\alpha = <<alpha>>$, $\beta = <<beta>>$ and $\phi = <<phi>>$. At the end of June the level is <<level>> and
        the slope is <<slope>>. The one-step errors are independent and normal, with standard deviation <<sd>>.
        At the end of July it counts <<new>>.""",
        facts={
            "expected": new - error,
            "error": error,
            "new_level": new_level,
            "new_slope": new_slope,
            "three_steps": phi + phi**2 + phi**3,
            "october": means[2],
            "psi1": alpha * (1 + beta * phi),
            "psi2": alpha * (1 + beta * (phi + phi**2)),
            "se": se[2],
        },
        parts={
            "a": Number(
                statement="Find the slope at the end of July.",
                answer=new_slope,
                decimals=1,
                mistakes=[
                    (slope + alpha * beta * error, r"The old slope is damped too: start from $\phi T_{t-1}$."),
                    (phi * slope + beta * error, r"The slope takes the share $\alpha\beta$ of the error."),
                ],
                hint="Find the forecast for July first, and then its error.",
                solution=r"""The forecast for July was $<<level>> + <<phi>> \times <<slope>> = <<expected:g>>$, so the
                error is <<error:g>>. The slope becomes
                $<<phi>> \times <<slope>> + <<alpha>> \times <<beta>> \times <<error:g>> = <<answer:g>>$.""",
                code="""
                error = <<new>> - (<<level>> + <<phi>> * <<slope>>)
                answer = <<phi>> * <<slope>> + <<alpha>> * <<beta>> * error
                """,
            ),
            "b": Number(
                statement="From the end of July, forecast the count at the end of October.",
                answer=means[2],
                decimals=1,
                mistakes=[
                    (new_level + 3 * new_slope, "That is Holt's line. The slope shrinks at each step."),
                    (new_level + (1 + phi + phi**2) * new_slope, "The first step is already damped once."),
                ],
                hint="Update the level. October is three steps ahead.",
                solution=r"""The level is $<<expected:g>> + <<alpha>> \times <<error:g>> = <<new_level:g>>$.
                Three steps hold $\phi + \phi^2 + \phi^3 = <<three_steps:.3f>>$ slopes, so the forecast is
                $<<new_level:g>> + <<three_steps:.3f>> \times <<new_slope:g>> = <<answer:.2f>>$.""",
                code="""
                answer = <<new_level:g>>
                slope = <<new_slope:g>>
                for month in range(3):
                    slope = <<phi>> * slope
                    answer = answer + slope
                """,
            ),
            "c": Number(
                statement="Find the upper limit of the 95% prediction interval for October. Use 1.96.",
                answer=means[2] + 1.96 * se[2],
                decimals=1,
                leeway=0.1,
                mistakes=[
                    (means[2] + 1.96 * sd, "That width is for one step. Two earlier errors have moved the state."),
                    (
                        means[2] + 1.96 * sd * np.sqrt(1 + np.sum(undamped_psi**2)),
                        "Those are Holt's weights. What an error adds to the slope is damped too.",
                    ),
                ],
                hint=r"You need $\psi_1$ and $\psi_2$.",
                solution=r"""The weights are $\psi_1 = \alpha + \alpha\beta\phi = <<psi1:.3f>>$ and
                $\psi_2 = \psi_1 + \alpha\beta\phi^2 = <<psi2:.3f>>$. The standard error is
                $<<sd>>\sqrt{1 + \psi_1^2 + \psi_2^2} = <<se:.2f>>$, and the limit is
                $<<october:.2f>> + 1.96 \times <<se:.2f>> = <<answer:.2f>>$.""",
                code="""
                psi = <<alpha>> * (1 + <<beta>> * np.cumsum(<<phi>> ** np.array([1, 2])))
                se = <<sd>> * np.sqrt(1 + np.sum(psi**2))
                answer = <<october:.3f>> + 1.96 * se
                """,
            ),
            "d": Number(
                statement="To what count do the forecasts from July tend, far ahead?",
                answer=means[-1],
                decimals=0,
                mistakes=[(new_level + new_slope / (1 - phi), r"The geometric series starts at $\phi$, not at 1.")],
                hint="Sum the geometric series of the slopes.",
                solution=r"""The limit is $L_t + \phi T_t/(1 - \phi)$, or
                $<<new_level:g>> + <<phi>> \times <<new_slope:g>>/(1 - <<phi>>) = <<answer:g>>$.""",
                code="answer = <<new_level:g>> + <<phi>> * <<new_slope:g>> / (1 - <<phi>>)",
            ),
            "e": Choice(
                statement="A manager wants to buy servers for just the count in (d), and never more. Is that safe?",
                options=[
                    (
                        "Yes: in this model the count cannot pass its limit.",
                        "The limit bounds only the point forecast.",
                    ),
                    (
                        "Yes, once the half-width of October's interval has been added.",
                        "The interval goes on widening after October, without a bound.",
                    ),
                    ("No: the interval widens for ever.", "The forecast levels off, and its uncertainty does not."),
                    (
                        "No: the point forecast will rise past it in the end.",
                        "The forecasts from this origin stay below it. The danger is in the errors to come.",
                    ),
                ],
                answer="c",
                hint=r"What happens to $\psi_j$ as $j$ grows?",
                solution=r"""The weights tend to a positive constant, so each further month adds about the same amount
                to the variance. Far ahead, the count is about as likely to be above the limit as below it, and may be
                well above.""",
            ),
        },
        hint="Update the state, and then add up the damped slopes.",
        solution="A damped trend puts a ceiling on the forecast from one origin. It puts none on the series.",
    )


def _log_likelihood(sum_of_squares: float, n: int) -> float:
    """That of ``n`` normal innovations, at the best variance."""
    return float(-n / 2 * (np.log(2 * np.pi * sum_of_squares / n) + 1))


def _relative_errors_win(sse: int, squared_shares: float, sum_of_logs: float, **others: float) -> bool:
    """Whether the multiplicative error is ahead by more than 2 in the AICc."""
    return _log_likelihood(squared_shares, _QUARTERS) - sum_of_logs > _log_likelihood(sse, _QUARTERS) + 1


@exercise(
    varies={
        "sse": range(2000, 3001, 50),
        "squared_shares": grid(0.05, 0.07, 0.005),
        "sum_of_logs": grid(124, 126, 0.2),
        "gain": grid(2, 6, 0.5),  # the season would need nearly 9
    },
    where=_relative_errors_win,
)
def additive_or_relative_errors(
    n: int = _QUARTERS, sse: int = 2400, squared_shares: float = 0.06, sum_of_logs: float = 124.8, gain: float = 3.5
) -> Parts:
    additive = _log_likelihood(sse, n)
    without_units = _log_likelihood(squared_shares, n)
    relative = without_units - sum_of_logs
    plain_aicc = -2 * relative + criterion_penalty("aicc", 5, n)
    seasonal_aicc = -2 * (relative + gain) + criterion_penalty("aicc", 9, n)
    return Parts(
        title="Choosing an ETS model from the sums",
        statement=r"""A firm has <<n>> quarters of sales, to which two models were fitted by maximum likelihood.

        - ETS(A,A,N) leaves errors whose squares add up to <<sse>>.
        - ETS(M,A,N) leaves relative errors whose squares add up to <<squared_shares>>. The natural logarithms of its
        one-step forecasts add up to <<sum_of_logs>>.""",
        facts={
            "without_units": without_units,
            "additive_aicc": -2 * additive + criterion_penalty("aicc", 5, n),
            "relative": relative,
            "plain_aicc": plain_aicc,
            "seasonal_aicc": seasonal_aicc,
        },
        parts={
            "a": Number(
                statement="Find the log-likelihood of ETS(A,A,N).",
                answer=additive,
                decimals=1,
                mistakes=[(additive + n / 2, "The squared errors over their variance contribute $-N/2$ too.")],
                hint=r"The best $\sigma^2$ divides the sum of squares by $N$.",
                solution=r"""Here $\hat\sigma^2 = <<sse>>/<<n>>$, so
                $\ell = -\frac{<<n>>}{2}(\log(2\pi\hat\sigma^2) + 1) = <<answer:.2f>>$.""",
                code="""
                sigma2 = <<sse>> / <<n>>
                answer = -<<n>> / 2 * np.log(2 * np.pi * sigma2) - <<sse>> / (2 * sigma2)
                """,
            ),
            "b": Number(
                statement="Find the log-likelihood of ETS(M,A,N).",
                answer=relative,
                decimals=1,
                mistakes=[
                    (without_units, "That is for the relative errors. The data's own density needs the logarithms."),
                    (
                        without_units + sum_of_logs,
                        "A larger forecast spreads the density thinner, so subtract the sum.",
                    ),
                ],
                hint=r"The standard deviation of $Z_t$ is $\sigma\mu_t$.",
                solution=r"""With $\hat\sigma^2 = <<squared_shares>>/<<n>>$, the formula of (a) gives
                $<<without_units:.2f>>$. Subtracting <<sum_of_logs>> leaves $<<answer:.2f>>$.""",
                code="""
                sigma2 = <<squared_shares>> / <<n>>
                answer = -<<n>> / 2 * (np.log(2 * np.pi * sigma2) + 1) - <<sum_of_logs>>
                """,
            ),
            "c": Number(
                statement="Find the AICc of ETS(M,A,N).",
                answer=plain_aicc,
                decimals=1,
                leeway=0.15,
                mistakes=[
                    (-2 * relative + criterion_penalty("aicc", 3, n), "The starting states are estimates too."),
                    (-2 * relative + 10, "That is the AIC. Add the correction for a short series."),
                ],
                hint="Count the constants, the starting states and the variance.",
                solution=r"""The estimates are $\alpha$, $\beta$, $L_0$, $T_0$ and $\sigma^2$, so $k = 5$. The AICc is
                $-2\,(<<relative:.2f>>) + 10 + 60/(<<n>> - 6) = <<answer:.2f>>$.""",
                code="""
                k = 5
                answer = -2 * <<relative:.4f>> + 2 * k * <<n>> / (<<n>> - k - 1)
                """,
            ),
            "d": Number(
                statement="ETS(M,A,M) has a log-likelihood <<gain>> above that of ETS(M,A,N). Find its AICc.",
                answer=seasonal_aicc,
                decimals=1,
                leeway=0.15,
                mistakes=[
                    (
                        -2 * (relative + gain) + criterion_penalty("aicc", 10, n),
                        "The four factors must average 1, so only three of them are free.",
                    ),
                    (-2 * (relative + gain) + criterion_penalty("aicc", 6, n), "Count the starting factors too."),
                ],
                hint="How many estimates does a quarterly season add?",
                solution=r"""The season adds $\gamma$ and three starting factors, so $k = 9$. The AICc is
                $-2\,(<<relative:.2f>> + <<gain>>) + 18 + 180/(<<n>> - 10) = <<answer:.2f>>$.""",
                code="""
                k = 9
                answer = -2 * (<<relative:.4f>> + <<gain>>) + 2 * k * <<n>> / (<<n>> - k - 1)
                """,
            ),
            "e": Choice(
                statement="Choose among the three by the AICc. What does the winner say about the next quarters?",
                options=[
                    (
                        "Their forecasts follow a line, with one-step errors in proportion to it.",
                        "That is ETS(M,A,N), whose AICc is the least.",
                    ),
                    (
                        "Their forecasts follow a line, with one-step errors of a fixed size.",
                        "That is ETS(A,A,N). It has as many estimates as ETS(M,A,N), and a lower likelihood.",
                    ),
                    (
                        "Their forecasts follow a line times a season, with errors in proportion.",
                        "ETS(M,A,M) has the greatest likelihood, but not by enough to pay for its season.",
                    ),
                    (
                        "Nothing, since models with different errors cannot be compared.",
                        "They can: each likelihood is a density of the same data, in the same units.",
                    ),
                ],
                answer="a",
                hint="The two models without a season have the same $k$.",
                solution="""The scores are <<additive_aicc:.1f>> for ETS(A,A,N), <<plain_aicc:.1f>> for ETS(M,A,N) and
                <<seasonal_aicc:.1f>> for ETS(M,A,M). The second is the least, so the interval should widen as the sales
                grow.""",
            ),
        },
        hint="Turn each sum of squares into a likelihood of the data, and then charge for the estimates.",
        solution="""The two sums of squares are in different units, and cannot be compared. The likelihoods can. In a
        short series a season is expensive, since each of its starting factors is an estimate.""",
    )


def _all_futures(level: float, alpha: float, sigma2: float, h: int) -> tuple[Floats, Floats]:
    """The last levels and the last values of ETS(M,N,N), when each innovation is ±σ.

    These innovations share their first three moments with normal ones, and so the futures do too.
    """
    innovations = np.sqrt(sigma2) * np.array(list(product((-1, 1), repeat=h)))
    levels = np.full(len(innovations), level)
    for step in innovations.T:
        values = levels * (1 + step)
        levels = levels + alpha * (values - levels)
    return levels, values


@exercise
def moments_of_a_relative_error() -> Parts:
    symbols = {"L": Symbol(1, 5), "alpha": Symbol(0.2, 0.9), "sigma2": Symbol(0.05, 0.4)}
    with_horizon = symbols | {"h": Symbol(1, 7, whole=True)}

    def mean_square_of_level(**point: float) -> float:
        levels, _ = _all_futures(point["L"], point["alpha"], point["sigma2"], int(point["h"]))
        return float(np.mean(levels**2))

    def central_moment(power: int, h: int, point: dict[str, float]) -> float:
        _, values = _all_futures(point["L"], point["alpha"], point["sigma2"], h)
        return float(np.mean((values - values.mean()) ** power))

    return Parts(
        title="The spread and the skew of ETS(M,N,N)",
        level="hard",
        statement=r"""A series follows ETS(M,N,N), with the constant $\alpha$ and normal innovations $\varepsilon_t$ of
        variance $\sigma^2$. At the origin $t$ its level is $L > 0$. All the moments below are given the data up to
        $t$. Answer in $L$, $\alpha$, $\sigma^2$ and, where it is needed, $h \ge 1$.""",
        parts={
            "a": Formula(
                statement="Find the mean of $L_{t+h}^2$.",
                symbols=with_horizon,
                answer="L^2 * (1 + alpha^2 * sigma2)^h",
                numerically=mean_square_of_level,
                mistakes=[
                    ("L^2", "That is the square of the mean. The mean of the square holds the variance too."),
                    (
                        "L^2 * (1 + h * alpha^2 * sigma2)",
                        "The innovations multiply the level, so their effects compound.",
                    ),
                ],
                hint="Write each level as the one before it, times a factor that is independent of it.",
                solution=r"""The error is $L_{t-1}\varepsilon_t$, so $L_t = L_{t-1}(1 + \alpha\varepsilon_t)$. Hence
                $L_{t+h}$ is $L$ times $h$ independent factors. Each has the mean 1, and its square has the mean
                $1 + \alpha^2\sigma^2$. The mean of a product of independent variables is the product of their means,
                which gives $<<answer>>$.""",
            ),
            "b": Formula(
                statement="Find the variance of $Z_{t+h}$.",
                symbols=with_horizon,
                answer="L^2 * ((1 + sigma2) * (1 + alpha^2 * sigma2)^(h - 1) - 1)",
                numerically=lambda **point: central_moment(2, int(point["h"]), point),
                mistakes=[
                    (
                        "L^2 * ((1 + sigma2) * (1 + alpha^2 * sigma2)^h - 1)",
                        "The value is made from the level one step before it.",
                    ),
                    (
                        "L^2 * sigma2 * (1 + (h - 1) * alpha^2)",
                        r"That drops the products of innovations. It is close only when $\sigma^2$ is small.",
                    ),
                ],
                hint="Find the mean of the square, and subtract the square of the mean.",
                solution=r"""We have $Z_{t+h} = L_{t+h-1}(1 + \varepsilon_{t+h})$, and the two factors are independent.
                So the mean is $L$, and the mean of the square is $1 + \sigma^2$ times the result of (a) for $h - 1$
                steps. Subtracting $L^2$ leaves

                $$
                <<answer>> .
                $$
                """,
            ),
            "c": Formula(
                statement="Find the third central moment two steps ahead, which is the mean of $(Z_{t+2} - L)^3$.",
                symbols=symbols,
                answer="6 * alpha^2 * sigma2^2 * L^3",
                numerically=lambda **point: central_moment(3, 2, point),
                mistakes=[
                    ("0", "Each factor is symmetric, but their product is not."),
                    ("L^3 * (1 + 3 * alpha^2 * sigma2) * (1 + 3 * sigma2)", "That is the mean of the cube. Centre it."),
                ],
                hint=r"Expand the cube of $Z_{t+2}/L - 1$. The odd powers of an innovation have the mean zero.",
                solution=r"""Write $u = \alpha\varepsilon_{t+1}$ and $v = \varepsilon_{t+2}$. Then
                $Z_{t+2} = L(1 + u)(1 + v)$, so $Z_{t+2} - L = L(u + v + uv)$.

                In the cube of the bracket, a term has the mean zero unless both of its powers are even. The only such
                term is the product of $u$, $v$ and $uv$, which arises in six orders. The mean of $u^2v^2$ is
                $\alpha^2\sigma^4$, so the moment is $<<answer>>$.""",
            ),
            "d": Choice(
                statement=r"""With $\alpha > 0$, someone gives $L$ plus or minus 1.96 times the root of (b) as a 95%
                interval. For which horizons is that exact?""",
                options=[
                    ("For all, since the innovations are normal.", "A product of normal variables is not normal."),
                    ("For none, since the error is multiplicative.", "One step ahead, the level is a known number."),
                    (
                        "For distant ones, by the central limit theorem.",
                        "That theorem is about sums. Here the factors multiply, and the skew grows.",
                    ),
                    ("For one step only.", "Only then is the value a constant plus a multiple of one normal variable."),
                ],
                answer="d",
                hint="When is the future value normal?",
                solution=r"""A full answer makes two points.

                - $Z_{t+1} = L + L\varepsilon_{t+1}$ is normal, so the interval is exact for one step.
                - From two steps on, the third central moment is positive, so the future is skewed to the right. The
                variance is still correct, but it no longer fixes the quantiles.""",
            ),
        },
        hint="Write the future as the level times a product of independent factors.",
        solution="The variance has a formula, and the quantiles have none. That is why the intervals are simulated.",
    )


@exercise
def theta_function() -> Code:
    def line_and_smoothed(z: Floats, alpha: float, theta: float, h: int) -> tuple[Floats, float]:
        trend = ts.fit_trend(z)
        theta_line = trend.fitted + theta * trend.residuals
        return trend.forecast(h).mean.to_numpy(), float(ts.fit_ses(theta_line, alpha).level.iloc[-1])

    def reference(z: Floats, alpha: float, theta: float, h: int) -> Floats:
        # Simple smoothing with a drift, which needs no theta line.
        drift = (1 - 1 / theta) * np.polyfit(np.arange(len(z)), z, 1)[0]
        catching_up = (1 - (1 - alpha) ** len(z)) / alpha
        return np.asarray(ts.fit_ses(z, alpha).level.iloc[-1] + drift * (np.arange(h) + catching_up))

    def equal_weights(z: Floats, alpha: float, theta: float, h: int) -> Floats:
        line, smoothed = line_and_smoothed(z, alpha, theta, h)
        return (line + smoothed) / 2

    def weights_swapped(z: Floats, alpha: float, theta: float, h: int) -> Floats:
        line, smoothed = line_and_smoothed(z, alpha, theta, h)
        return line / theta + (1 - 1 / theta) * smoothed

    def cases(rng: np.random.Generator) -> list[Case]:
        settings = [(5, 0.5, 2, 2), (6, 0.3, 4, 3), (6, 0.8, 1, 2), (8, 1, 1.5, 1), (50, 0.2, 3, 12)]
        return [(rng.integers(0, 9, n).cumsum().astype(float), alpha, theta, h) for n, alpha, theta, h in settings]

    return Code(
        title="The Theta method, for any θ",
        statement=r"""Write `theta_forecast(z, alpha, theta, h)`, for $\theta \ge 1$. Extend the least-squares line
        $Y_t(0)$, and forecast $Y_t(\theta)$ by simple smoothing from its first value. Combine the two forecasts with
        the weights that would turn $Y_t(0)$ and $Y_t(\theta)$ back into the series. Return the forecasts for horizons
        1 to `h`.""",
        signature="theta_forecast(z, alpha, theta, h)",
        without_tslib=True,
        reference=reference,
        cases=cases,
        mistakes=[
            (equal_weights, r"Equal weights give back the series only when $\theta = 2$."),
            (weights_swapped, r"The larger $\theta$ is, the *less* weight its line needs."),
        ],
        hint=r"The departures from the line were multiplied by $\theta$. Which weight undoes that?",
        solution=r"""The weights are $1/\theta$ for $Y_t(\theta)$ and $1 - 1/\theta$ for the line. So the forecast keeps
        the share $1 - 1/\theta$ of the slope: none at $\theta = 1$, which is simple smoothing, and a half at 2.""",
        code="""
        def theta_forecast(z, alpha, theta, h):
            n = len(z)
            slope, intercept = np.polyfit(np.arange(n), z, 1)
            line = intercept + slope * np.arange(n + h)
            theta_line = line[:n] + theta * (z - line[:n])
            level = theta_line[0]
            for value in theta_line[1:]:
                level = level + alpha * (value - level)
            return (1 - 1 / theta) * line[n:] + level / theta
        """,
    )

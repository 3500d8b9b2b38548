"""Short exercises of chapter 3, Trend and seasonality."""

import numpy as np
from scipy import stats

import tslib as ts
from tslib.basics.types import Floats
from tslib.exercises.kinds import Case, Choice, Code, Number
from tslib.exercises.registry import chapter
from tslib.exercises.variation import Several, grid

exercise = chapter("3")


@exercise(
    varies={
        "december": range(500, 600, 5),
        "january": range(280, 400, 5),
        "high": grid(1.2, 1.5),
        "low": grid(0.7, 0.9),
    }
)
def seasonally_adjust(december: int = 540, january: int = 340, high: float = 1.35, low: float = 0.8) -> Number:
    return Number(
        title="A bad January?",
        level="drill",
        statement="""A shop sold <<december>> units in December and <<january>> in January. Its multiplicative seasonal
        indices for those months are <<high>> and <<low>>. By what percentage of December's adjusted sales did the
        seasonally adjusted sales change?""",
        answer=100 * ts.returns([december / high, january / low], "simple").iloc[0],
        percent=True,
        mistakes=[
            (100 * (january / december - 1), "That is the change before adjustment."),
            (100 * (january * low / (december * high) - 1), "To remove a factor, divide by it."),
        ],
        hint="Adjust each month first, and then compare.",
        solution="Sales fell by less than they usually do between these months, so the adjusted series rose.",
        code="""
        # Divide each month's sales by its seasonal index.
        december = <<december>> / <<high>>
        january = <<january>> / <<low>>
        answer = 100 * (january / december - 1)
        """,
    )


@exercise(varies={"values": Several(6, range(5, 60))})
def centred_average(values: tuple[int, ...] = (12, 30, 22, 8, 28, 38)) -> Number:
    return Number(
        title="Centring an even window",
        level="drill",
        statement="""Six quarters of a series are $<<values>>$. Find the centred moving average over four quarters at
        the third of them.""",
        answer=ts.moving_average(values, 4)[2],
        mistakes=[
            (
                np.mean(values[:4]),
                "That average belongs between the second and third quarters. Average it with the next one.",
            ),
            (
                np.mean(values[1:5]),
                "That average belongs between the third and fourth quarters. Average it with the one before.",
            ),
        ],
        hint="Five values take part, and the outer two count half.",
        solution="""The weights are $(1, 2, 2, 2, 1)/8$. The two outer values are the same quarter of the year, so each
        quarter gets $1/4$.""",
        code="""
        z = np.array(<<values>>)

        weights = np.array([1, 2, 2, 2, 1]) / 8
        answer = np.sum(weights * z[:5])  # the third quarter, and two on each side
        """,
    )


@exercise
def noise_after_averaging(window: int = 12) -> Number:
    # The moving average of a single 1 among zeros spells out the weights.
    impulse = np.zeros(4 * window + 1)
    impulse[2 * window] = 1
    weights = ts.moving_average(impulse, window)
    return Number(
        title="How much noise is left?",
        level="drill",
        statement="""White noise of variance 1 goes through the centred moving average over <<window>> months, which
        for an even window is the 2 × <<window>> average. What is the variance of the result?""",
        answer=(weights**2).sum(),
        decimals=4,
        mistakes=[
            (1 / window, "That holds for equal weights. Here the two outer ones are halved."),
            (1 / (window + 1), "There are that many weights, but they are not equal."),
        ],
        hint="The variance is the sum of the squared weights.",
        solution="With a window of $s$ there are $s - 1$ weights $1/s$, and two weights $1/(2s)$.",
        code="""
        s = <<window>>

        inner_weight = 1 / s  # there are s - 1 of these
        outer_weight = 1 / (2 * s)  # and two of these
        answer = (s - 1) * inner_weight**2 + 2 * outer_weight**2
        """,
    )


@exercise(varies={"m": range(2, 8), "curvature": grid(0.15, 0.95, 0.05)})
def bias_on_a_parabola(m: int = 3, curvature: float = 0.5) -> Number:
    t = np.arange(-m, m + 1)
    trend = 100 - curvature * t**2
    average_at_the_peak = ts.moving_average(trend, 2 * m + 1)[m]
    return Number(
        title="An average cuts corners",
        level="drill",
        statement=r"""The trend is $T_t = 100 - <<curvature>>\,t^2$, with its peak at $t = 0$. An equally weighted
        average runs from $t - <<m>>$ to $t + <<m>>$. Show that its bias, the estimate minus the trend, is the same at
        every $t$, and find it.""",
        answer=average_at_the_peak - 100,
        mistakes=[
            (0, "A centred average passes a straight line unchanged, but not a curve."),
            (-curvature * m**2, "That is the drop at the edge of the window. Average over the whole window."),
        ],
        hint="Expand $(t + j)^2$, and average over $j$. The terms in $j$ cancel.",
        solution=r"""The mean of $(t + j)^2$ over $j = -k, \dots, k$ is $t^2$ plus the mean of $j^2$, which is
        $k(k + 1)/3$. So the bias is that times the coefficient of $t^2$. It grows with the square of the window, while
        the variance falls only in proportion to it.""",
        code="""
        k = <<m>>

        mean_of_j_squared = k * (k + 1) / 3  # over j = -k, ..., k
        answer = -<<curvature>> * mean_of_j_squared
        """,
    )


@exercise(varies={"first": range(-40, -4), "second": range(-9, 10), "third": range(5, 41)})
def last_seasonal_constant(first: int = -14, second: int = 3, third: int = 20) -> Number:
    trend = 200 + 2 * 24
    return Number(
        title="The missing quarter",
        statement=r"""A regression on 20 quarters, starting with a first quarter, gives $\hat T_t = 200 + 2t$. The
        coefficients of the three sum-to-zero dummies are <<first>>, <<second>> and <<third>>. Forecast the value at
        $t = 24$.""",
        answer=trend - (first + second + third),
        decimals=0,
        mistakes=[
            (trend, "With these dummies the fourth quarter is not a baseline at zero. All three dummies are −1 there."),
            (
                trend + first + second + third,
                "The four constants add up to zero, so the fourth is *minus* the sum of the others.",
            ),
        ],
        hint="Which quarter is $t = 24$, and what are the dummies then?",
        solution="Time 24 is a fourth quarter, whose constant makes the four add up to zero.",
        code="""
        trend = 200 + 2 * 24
        fourth_constant = -sum([<<first>>, <<second>>, <<third>>])  # the four add up to zero
        answer = trend + fourth_constant
        """,
    )


@exercise
def cox_stuart_by_hand(values: tuple[int, ...] = (5, 7, 4, 8, 9, 6, 7, 8, 9, 9, 8, 7, 11)) -> Number:
    result = ts.cox_stuart_test(values, "increasing")

    rises = result.statistic
    all_pairs = len(values) // 2  # the tied pair among them
    return Number(
        title="Counting rises",
        statement="""Test $<<values>>$ for an *increasing* trend by Cox and Stuart's test. What is the exact,
        binomial p-value?""",
        answer=result.pvalue,
        decimals=3,
        mistakes=[
            (2 * result.pvalue, "That is the two-sided p-value."),
            (
                stats.binom.sf(rises, all_pairs, 0.5),
                "A tied pair is dropped. It does not count as a rise.",
            ),
            (
                stats.binom.sf(rises - 1, all_pairs, 0.5),
                "A tied pair is dropped. It does not count as a fall.",
            ),
            (
                stats.binom.pmf(rises, result.details["pairs"], 0.5),
                "Add the probability of even more rises.",
            ),
        ],
        hint="With an odd length the middle value has no partner. Drop any tied pair.",
        solution="""Under the null each untied pair rises with probability one half. So few pairs can hardly ever give a
        small p-value.""",
        code="""
        from scipy import stats

        z = np.array(<<values>>)

        # Pair the first half with the last half. A middle value is left out.
        half = len(z) // 2
        changes = z[-half:] - z[:half]
        print("changes:", changes)
        rises = np.count_nonzero(changes > 0)
        untied_pairs = np.count_nonzero(changes != 0)

        # sf(k) is the chance of more than k, so this is the chance of at least so many.
        answer = stats.binom.sf(rises - 1, untied_pairs, 0.5)
        """,
    )


@exercise
def trend_hides_season() -> Choice:
    return Choice(
        title="A season that the test cannot see",
        statement="""Brazilian industrial production is plainly seasonal. Yet `ts.kruskal_wallis_test`, applied to
        `brazil_industrial_production` as it is, does not reject. Why?""",
        options=[
            (
                "The seasonality is multiplicative.",
                "Taking logarithms would leave every rank, and so the test, unchanged.",
            ),
            (
                "The series is too short.",
                "It has more than eleven years, and the same test rejects once the series is prepared.",
            ),
            (
                "The trend decides the ranks.",
                "Each month holds low early values and high late ones, so all the rank sums are alike.",
            ),
            ("There are too many ties.", "There are hardly any, and `correct_ties=True` changes next to nothing."),
        ],
        answer="c",
        hint="Where do the twelve values of 1969 rank, and those of 1979?",
        solution="The test needs a series without trend. Divide by the moving average first.",
        code="""
        z = ts.datasets.load("brazil_industrial_production")
        detrended = z / ts.moving_average(z, 12)  # a year's average holds no season

        before = ts.kruskal_wallis_test(z).pvalue
        after = ts.kruskal_wallis_test(detrended).pvalue
        print(f"p-values: {before:.2f} as it is, {after:.1g} without the trend")
        assert after < 0.05 < before
        answer = "c"
        """,
    )


@exercise
def centred_average_function() -> Code:
    def reference(z: Floats, window: int) -> Floats:
        return ts.moving_average(z, window).dropna().to_numpy()

    def not_centred(z: Floats, window: int) -> Floats:
        return np.convolve(z, np.ones(window) / window, "valid")

    def outer_weights_not_halved(z: Floats, window: int) -> Floats:
        if window % 2 == 0:
            return not_centred(z, window + 1)
        return not_centred(z, window)

    def cases(rng: np.random.Generator) -> list[Case]:
        settings = [(6, 3), (7, 4), (4, 1), (3, 2), (40, 12)]
        return [(rng.integers(0, 30, n).astype(float), window) for n, window in settings]

    return Code(
        title="A centred moving average",
        statement="""Write `centred(z, window)`, which returns the centred moving average of the array `z` at the times
        where it exists. An odd window has equal weights, and an even one is centred as the 2 × 12 average is.""",
        signature="centred(z, window)",
        without_tslib=True,
        reference=reference,
        cases=cases,
        mistakes=[
            (
                not_centred,
                "An even window needs centring: average each two neighbouring averages.",
            ),
            (
                outer_weights_not_halved,
                "For an even window, the two outer weights are halved.",
            ),
        ],
        hint='`np.convolve(z, weights, "valid")` keeps only the complete windows.',
        solution="An even window is an average of that many values, followed by an average of two.",
        code="""
        def centred(z, window):
            weights = np.ones(window) / window
            means = np.convolve(z, weights, "valid")
            if window % 2 == 1:
                return means
            # The mean of an even window falls between two times, so average neighbours.
            return (means[:-1] + means[1:]) / 2
        """,
    )


@exercise
def seasonal_indices_function() -> Code:
    def reference(z: Floats, period: int) -> Floats:
        return ts.decompose(z, period, "multiplicative").indices.to_numpy()

    def not_normalised(z: Floats, period: int) -> Floats:
        ratios = z / ts.moving_average(z, period)
        seasons = np.arange(len(z)) % period
        return ratios.groupby(seasons).mean().to_numpy()

    def normalised_by_subtracting(z: Floats, period: int) -> Floats:
        means = not_normalised(z, period)
        return means - means.mean() + 1

    def additive(z: Floats, period: int) -> Floats:
        return ts.decompose(z, period).indices.to_numpy()

    def cases(rng: np.random.Generator) -> list[Case]:
        settings = [(8, 4), (11, 3), (5, 2), (50, 12)]
        return [(rng.integers(10, 40, n).astype(float), period) for n, period in settings]

    return Code(
        title="Multiplicative indices",
        statement="""Write `indices(z, period)`, which returns the multiplicative seasonal indices of the array `z`,
        starting with the season of its first value. Use the ratio-to-moving-average method. The last year may be
        incomplete. You may call `ts.moving_average`, but not `ts.decompose`.""",
        signature="indices(z, period)",
        reference=reference,
        cases=cases,
        mistakes=[
            (not_normalised, "One step remains: divide by their mean, so that the indices average 1."),
            (normalised_by_subtracting, "Factors are normalised by dividing, not by subtracting."),
            (
                additive,
                "Those are the additive constants. Divide by the trend.",
            ),
        ],
        hint="`ratios[j::period]` holds season `j`, and `np.nanmean` skips the missing ends.",
        solution="Divide by the trend, average by season, and scale.",
        code="""
        def indices(z, period):
            trend = ts.moving_average(z, period).to_numpy()
            ratios = z / trend
            means = np.empty(period)
            for season in range(period):
                means[season] = np.nanmean(ratios[season::period])
            return means / means.mean()  # so that the indices average 1
        """,
    )


@exercise
def harmonic_season() -> Number:
    z = ts.datasets.load("nottingham_temperature")
    constants = ts.fit_trend(z, degree=0, seasonal=True).indices
    ordinates = ts.periodogram(constants.to_numpy()).to_numpy()
    # The last wave, of period 2, has a cosine and no sine, so its ordinate counts half.
    total = ordinates[:-1].sum() + ordinates[-1] / 2
    share = ordinates[0] / total
    return Number(
        title="Two numbers in place of eleven",
        statement=r"""Find the twelve seasonal constants of `nottingham_temperature`, with no trend. Regress them on
        $\cos(2\pi j/12)$ and $\sin(2\pi j/12)$, where $j$ is the month. What share of their sum of squares does this
        one wave explain?""",
        answer=100 * share,
        percent=True,
        decimals=1,
        mistakes=[
            (100 * (1 - share), "That is the share left over."),
            (100 * np.sqrt(share), "That is the correlation. Square it."),
        ],
        hint="""`ts.fit_trend(z, degree=0, seasonal=True).indices` gives the constants, and `np.linalg.lstsq` does the
        regression.""",
        solution="""Nearly all of it. Any pattern of twelve constants is a sum of waves with periods 12, 6, 4, 3, 2.4
        and 2. A smooth season needs only the first one or two, which saves many parameters.""",
        code="""
        z = ts.datasets.load("nottingham_temperature")
        constants = ts.fit_trend(z, degree=0, seasonal=True).indices.to_numpy()

        # The constants add up to zero, so the regression needs no intercept.
        angle = 2 * np.pi * np.arange(1, 13) / 12
        x = np.column_stack([np.cos(angle), np.sin(angle)])
        coefficients = np.linalg.lstsq(x, constants, rcond=None)[0]
        wave = x @ coefficients
        answer = 100 * np.sum(wave**2) / np.sum(constants**2)
        """,
    )


@exercise
def imports_growth(dataset: str = "brazil_imports") -> Number:
    slope = ts.fit_trend(ts.datasets.load(dataset), transform="log").params["beta1"]
    return Number(
        title="An exponential trend",
        statement="""Fit a straight line to the logarithm of `<<dataset>>`, and look at the residuals. By what
        percentage does the fitted trend, in the units of the series, grow in a *year*?""",
        answer=100 * np.expm1(12 * slope),
        percent=True,
        decimals=1,
        mistakes=[
            (
                100 * 12 * slope,
                "That is the yearly change in the logarithm. At this size it is not the percentage: take $e^x - 1$.",
            ),
            (100 * np.expm1(slope), "That is the growth in a month."),
        ],
        hint=r"Over twelve months the trend is multiplied by $e^{12\beta_1}$.",
        solution="""The residuals are positive at both ends and negative in the middle, so growth was speeding up. One
        rate does not describe the whole period, and its standard error means little.""",
        code="""
        z = np.log(ts.datasets.load("<<dataset>>"))
        t = np.arange(1, len(z) + 1)
        slope, level = np.polyfit(t, z, 1)

        residuals = z - (level + slope * t)
        yearly_means = residuals.groupby(z.index.year).mean()
        print(yearly_means.round(2).to_dict())
        answer = 100 * (np.exp(12 * slope) - 1)  # the slope is for one month
        """,
    )

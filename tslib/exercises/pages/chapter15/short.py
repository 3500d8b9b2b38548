"""Short exercises of chapter 15, Fourier analysis."""

import numpy as np

import tslib as ts
from tslib.basics.types import Floats
from tslib.exercises.kinds import Case, Choice, Code, Number
from tslib.exercises.registry import chapter
from tslib.exercises.variation import Several, grid

exercise = chapter("15")


@exercise(varies={"first": range(2, 10), "second": range(2, 10), "months": (1, 2, 4, 5)})
def two_waves_in_one(first: float = 3.0, second: float = 4.0, months: int = 2) -> Number:
    t = np.arange(24)
    z = first * np.cos(np.pi * t / 6) + second * np.cos(np.pi * (t - months) / 6)
    return Number(
        title="Two waves in one",
        statement="""Two yearly waves have amplitudes <<first:g>> and <<second:g>>, and the second peaks <<months>>
        months after the first. Show that their sum is one yearly wave, and find its amplitude.""",
        answer=ts.harmonic_analysis(z).loc[2, "amplitude"],
        mistakes=[
            (first + second, "Amplitudes add only when the peaks coincide."),
            (np.hypot(first, second), "That holds only when they are a quarter of a cycle apart."),
        ],
        hint="Write each as a cosine and a sine, with time 0 at the first one's peak.",
        solution=r"The $A$'s add, and so do the $B$'s. A month is $2\pi/12$ radians.",
        code="""
        first = <<first:g>>
        second = <<second:g>>
        delay = 2 * np.pi * <<months>> / 12  # in radians

        # The first wave is all cosine. The second has a cosine part and a sine part.
        A = first + second * np.cos(delay)
        B = second * np.sin(delay)
        answer = np.sqrt(A**2 + B**2)
        """,
    )


@exercise
def an_alias(days: int = 30) -> Number:
    visits = np.arange(700)  # a multiple of 7, which puts the alias on a Fourier frequency
    takings = np.cos(2 * np.pi * days * visits / 7)
    period = 2 * np.pi / ts.periodogram(takings).idxmax()
    return Number(
        title="A weekly cycle, seen rarely",
        level="drill",
        statement="""A shop's takings have a cycle of 7 days. An inspector records them on one day in every <<days>>.
        What period, in days, does the inspector find?""",
        answer=period * days,
        decimals=0,
        mistakes=[
            (period, "That is in visits. Turn it into days."),
            (7, "Visits so far apart cannot show so short a period."),
        ],
        hint="Count the cycles from one visit to the next, and drop the nearest whole number.",
        solution="Whole turns between visits cannot be seen. What is left over is the apparent frequency.",
        code="""
        days = <<days>>

        cycles = days / 7  # from one visit to the next
        apparent_cycles = abs(cycles - round(cycles))  # whole turns cannot be seen
        answer = days / apparent_cycles
        """,
    )


@exercise(varies={"values": Several(8, range(1, 13))})
def a_wave_by_hand(values: tuple[int, ...] = (7, 2, 3, 8, 9, 4, 1, 6)) -> Number:
    size = ts.harmonic_analysis(values).loc[2, "amplitude"]
    return Number(
        title="An amplitude by hand",
        level="drill",
        statement="Two years of a quarterly series are <<values>>. Find the amplitude of its wave of period 4.",
        answer=size,
        mistakes=[(size / 2, "The factor is $2/N$."), (size**2, "That is its square.")],
        hint="For $t = 1, 2, 3, 4$ the cosine is $0, -1, 0, 1$ and the sine is $1, 0, -1, 0$.",
        solution=r"$A$ and $B$ are $2/N$ times the sums of products, and $R = \sqrt{A^2 + B^2}$.",
        code="""
        z = np.array(<<values>>)
        cosine = np.array([0, -1, 0, 1, 0, -1, 0, 1])
        sine = np.array([1, 0, -1, 0, 1, 0, -1, 0])

        A = 2 / len(z) * np.sum(z * cosine)
        B = 2 / len(z) * np.sum(z * sine)
        answer = np.sqrt(A**2 + B**2)
        """,
    )


@exercise(varies={"amplitude": grid(1, 6, 0.5), "sigma": grid(1, 4, 0.25)})
def share_of_a_wave(amplitude: float = 3.0, sigma: float = 2.0) -> Number:
    wave = np.var(amplitude * np.cos(2 * np.pi * np.arange(12) / 12))
    return Number(
        title="A wave's share",
        level="drill",
        statement="""A long series is a wave of amplitude <<amplitude:g>> plus white noise with standard deviation
        <<sigma:g>>. What share of its variance is the wave's? It is between 0 and 1.""",
        answer=float(wave / (wave + sigma**2)),
        mistakes=[(amplitude**2 / (amplitude**2 + sigma**2), "A squared cosine averages one half.")],
        hint=r"Average $R^2\cos^2\omega t$ over a cycle.",
        solution="A wave has variance $R^2/2$.",
        code="""
        wave_variance = <<amplitude:g>>**2 / 2  # a squared cosine averages one half
        noise_variance = <<sigma:g>>**2
        answer = wave_variance / (wave_variance + noise_variance)
        """,
    )


@exercise
def harmonic_function() -> Code:
    def reference(z: Floats, j: int) -> Floats:
        return ts.harmonic_analysis(z).loc[j, ["cos", "sin"]].to_numpy(dtype=float)

    def no_case_for_the_last_harmonic(z: Floats, j: int) -> Floats:
        if 2 * j == len(z):
            return 2 * reference(z, j)
        return reference(z, j)

    def time_from_zero(z: Floats, j: int) -> Floats:
        return reference(np.roll(z, -1), j)

    def cases(rng: np.random.Generator) -> list[Case]:
        settings = [(4, 1), (7, 3), (6, 3), (48, 5)]
        return [(rng.normal(5, 2, n).round(1), j) for n, j in settings]

    return Code(
        title="One harmonic",
        statement=r"""Write `harmonic(z, j)`, which returns the Fourier coefficients $A_j$ and $B_j$ of the array `z`,
        for any $j$ from 1 to $N/2$. Time starts at 1.""",
        signature="harmonic(z, j)",
        without_tslib=True,
        reference=reference,
        cases=cases,
        mistakes=[
            (no_case_for_the_last_harmonic, "At $j = N/2$ the factor is $1/N$."),
            (time_from_zero, "The first value has $t = 1$."),
        ],
        hint="Two sums of products, and one special case.",
        solution="At $j = N/2$ the squared cosines add up to $N$, not $N/2$.",
        code="""
        def harmonic(z, j):
            n = len(z)
            t = np.arange(1, n + 1)
            angle = 2 * np.pi * j * t / n
            if j == n / 2:
                factor = 1 / n  # here every squared cosine is 1
            else:
                factor = 2 / n
            A = factor * np.sum(z * np.cos(angle))
            B = factor * np.sum(z * np.sin(angle))
            return A, B
        """,
    )


@exercise
def slow_part_function() -> Code:
    def reference(z: Floats, k: int) -> Floats:
        periods = len(z) / np.arange(1, k + 1)
        return ts.fit_harmonics(z, periods, 0).fitted.to_numpy()

    def without_the_mean(z: Floats, k: int) -> Floats:
        return reference(z, k) - z.mean()

    def one_entry_short(z: Floats, k: int) -> Floats:
        if k == 0:
            return np.zeros(len(z))
        return reference(z, k - 1)

    def cases(rng: np.random.Generator) -> list[Case]:
        settings = [(6, 1), (9, 2), (8, 0), (41, 6)]
        return [(rng.normal(5, 2, n).round(1), k) for n, k in settings]

    return Code(
        title="Keep the slow part",
        statement="""Write `slow(z, k)`, which returns the mean of `z` plus its first `k` harmonics, where $k < N/2$.
        Use `np.fft.rfft` and `np.fft.irfft`.""",
        signature="slow(z, k)",
        without_tslib=True,
        reference=reference,
        cases=cases,
        mistakes=[
            (without_the_mean, "Entry 0 of the transform holds the mean. Keep it."),
            (one_entry_short, "Entry 0 is the mean, so keep `k + 1` entries."),
        ],
        hint="Set the later entries of the transform to zero. Tell `irfft` the length, or an odd one comes back short.",
        solution="Dropping whole harmonics does not depend on where time starts.",
        code="""
        def slow(z, k):
            transform = np.fft.rfft(z)
            transform[k + 1 :] = 0  # entry 0 is the mean, and entry j is harmonic j
            return np.fft.irfft(transform, len(z))
        """,
    )


@exercise
def how_long_a_record(first: float = 10.0, second: float = 11.0) -> Number:
    return Number(
        title="How long must you watch?",
        level="drill",
        statement="""How many years of data put periods of <<first:g>> and <<second:g>> years on neighbouring Fourier
        frequencies?""",
        answer=1 / (1 / first - 1 / second),
        decimals=0,
        mistakes=[(2 * np.pi / (1 / first - 1 / second), r"The $2\pi$ is on both sides, and cancels.")],
        hint=r"Fourier frequencies are $2\pi/N$ apart.",
        solution="It is the time in which one wave gains a whole cycle on the other.",
        code="""
        shorter = <<first:g>>
        longer = <<second:g>>

        # N years hold one more of the shorter cycles: N/shorter - N/longer = 1.
        answer = shorter * longer / (longer - shorter)
        """,
    )


@exercise
def four_times_the_data() -> Choice:
    return Choice(
        title="Four times the data",
        level="drill",
        statement="""A true sinusoid lies in white noise. With four times as long a record, by what factors do the
        standard errors of its amplitude and of its frequency fall?""",
        options=[
            ("2 and 2.", "An error in the frequency grows with time, so a long record pins it down faster."),
            ("2 and 4.", r"The variance of the frequency falls like $1/N^3$."),
            ("2 and 8.", ""),
            ("4 and 64.", "Those are the variances."),
        ],
        answer="c",
        hint="Look at the powers of $N$ in the two variances.",
        solution=r"They fall like $N^{-1/2}$ and $N^{-3/2}$.",
        code='answer = "c"',
    )


@exercise
def the_sunspot_period(first: int = 1900) -> Number:
    z = ts.datasets.load("sunspots_annual")
    late = ts.fit_harmonics(z.loc[first:]).waves.loc[1]
    early = ts.fit_harmonics(z.loc[first - 100 : first - 1]).waves.loc[1]
    return Number(
        title="The Sun's period",
        statement="""Fit one wave of unknown frequency to `sunspots_annual` from <<first>> on, and enter its period.
        Then fit the hundred years before. Do the two agree within their standard errors?""",
        answer=late["period"],
        facts={
            "early": early["period"],
            "errors": abs(late["period"] - early["period"]) / np.hypot(late["period_se"], early["period_se"]),
        },
        mistakes=[
            (
                2 * np.pi / ts.periodogram(z.loc[first:]).idxmax(),
                "That is the best *Fourier* period. Let it move freely.",
            ),
            (2 * np.pi / late["period"], "That is the frequency."),
        ],
        hint="`fit_harmonics` searches for one wave by default, and its result has `waves`.",
        solution="""The earlier century gives <<early:.2f>>, which is <<errors:.0f>> standard errors away. The Sun is no
        clock, and the standard errors belong to a model that is false.""",
        code="""
        z = ts.datasets.load("sunspots_annual").loc[<<first>> :]

        waves = ts.fit_harmonics(z).waves  # one row for each wave, counted from 1
        answer = waves.loc[1, "period"]
        """,
    )

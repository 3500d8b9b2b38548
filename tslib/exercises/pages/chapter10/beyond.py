"""Problems of chapter 10, Seasonal models, on the section that goes beyond the textbook."""

from functools import partial

import numpy as np

from tslib.exercises.kinds import Choice, Number, Parts
from tslib.exercises.registry import chapter

exercise = chapter("10")


def _wave(amplitude: int, t: int) -> float:
    return amplitude * float(np.cos(2 * np.pi * t / 168))


def _survives_rounding(amplitude: int, calls: int, shock: int) -> bool:
    """Whether the solution's rounded steps lead to the same two forecasts as the exact ones."""
    noise = calls - _wave(amplitude, 4) - 0.6 * shock
    forecast = noise + _wave(amplitude, 76)
    return abs(10 * noise % 1 - 0.5) > 0.05 and abs(forecast % 1 - 0.5) > 0.1


@exercise(
    varies={"amplitude": range(30, 61, 2), "calls": range(280, 341), "shock": range(10, 31)},
    where=_survives_rounding,
)
def calls_by_the_hour(amplitude: int = 40, calls: int = 310, shock: int = 20) -> Parts:
    wave = partial(_wave, amplitude)
    noise = calls - wave(4) - 0.6 * shock
    return Parts(
        title="Calls by the hour",
        statement=r"""A help desk counts its calls every hour. They follow the day, of 24 hours, and the week, of 168.
        The model is $Z_t = \mu_t + N_t$, with

        $$
        \begin{aligned}
        \mu_t &= <<amplitude>> \cos(2\pi t/168), \\
        N_t &= N_{t-24} + a_t - 0.6\,a_{t-24} .
        \end{aligned}
        $$

        It is now hour 27. At hour 4 there were <<calls>> calls, and the shock was $a_4 = <<shock>>$.""",
        facts={"mu4": wave(4), "mu28": wave(28), "mu76": wave(76), "noise": noise},
        parts={
            "a": Number(
                statement="Forecast the noise at hour 28.",
                answer=noise,
                decimals=1,
                mistakes=[
                    (calls - 0.6 * shock, "Take the weekly wave out of the count first."),
                    (calls - wave(4), "Part of yesterday's shock does not last."),
                    (calls - wave(4) + 0.6 * shock, "The model subtracts yesterday's shock."),
                ],
                hint="Find the noise at the same hour yesterday. The angle is in radians.",
                solution=r"""At hour 4 the wave was $<<amplitude>> \cos(2\pi \cdot 4/168) = <<mu4:.2f>>$. So

                $$
                \begin{aligned}
                \hat N_{27}(1) &= (<<calls>> - <<mu4:.2f>>) - 0.6 \cdot <<shock>> \\
                &= <<answer:.1f>> .
                \end{aligned}
                $$""",
                code="""
                yesterday = <<calls>> - <<amplitude>> * np.cos(2 * np.pi * 4 / 168)
                answer = yesterday - 0.6 * <<shock>>
                """,
            ),
            "b": Number(
                statement="Forecast the number of calls at hour 76.",
                answer=noise + wave(76),
                decimals=0,
                mistakes=[
                    (noise + wave(28), "The forecast of the noise repeats each day, but the wave moves on."),
                    (noise + wave(76) - 1.2 * shock, "The known shock enters only once. Later ones have mean zero."),
                    (noise, "Put the wave back."),
                ],
                hint="Hour 76 is two whole days after hour 28.",
                solution=r"""The shocks at hours 28 and 52 are still to come, so the forecast of the noise at hour 76 is
                again <<noise:.1f>>. The wave is then $<<amplitude>> \cos(2\pi \cdot 76/168) = <<mu76:.1f>>$. Their sum
                is <<answer:.0f>>.""",
                code="answer = <<noise:.1f>> + <<amplitude>> * np.cos(2 * np.pi * 76 / 168)",
            ),
            "c": Number(
                statement=r"The model is estimated from $\Delta_{24} Z_t$. What amplitude has the weekly wave there?",
                answer=2 * amplitude * np.sin(np.pi / 7),
                decimals=1,
                mistakes=[
                    (amplitude * np.sin(np.pi / 7), "The difference of two cosines has a factor of 2."),
                    (2 * amplitude * np.sin(2 * np.pi / 7), "The sine takes half of the angle that a day moves."),
                ],
                hint="Here $s = 24$, $m = 168$ and $k = 1$.",
                solution=r"""Since $s/m = 1/7$, it is $2 \cdot <<amplitude>> \sin(\pi/7) = <<answer:.1f>>$. Most of the
                wave survives the difference.""",
                code="""
                t = np.linspace(0, 168, 100_000)
                wave = <<amplitude>> * np.cos(2 * np.pi * t / 168)
                day_before = <<amplitude>> * np.cos(2 * np.pi * (t - 24) / 168)
                answer = np.max(wave - day_before)
                """,
            ),
            "d": Choice(
                statement="To sharpen the weekend, the analyst asks for ten weekly harmonics. What goes wrong?",
                options=[
                    (
                        "Nothing, since a period of 168 has room for 84.",
                        "It has, without a seasonal difference. See what that difference does to each.",
                    ),
                    (
                        "None of them can be estimated, since 24 divides 168.",
                        "Part (c) shows that the first one survives the difference.",
                    ),
                    (
                        "Those after the seventh are too fast for hourly data.",
                        "The tenth has a period of 16.8 hours, which hourly data shows well.",
                    ),
                    (
                        "The seventh cannot be estimated.",
                        "Yes. It has a period of 24 hours, so the seasonal difference removes it.",
                    ),
                ],
                answer="d",
                hint="Work out the period of each harmonic.",
                solution=r"""The $k$th harmonic has $ks/m = k/7$, which is whole at $k = 7$. That wave repeats daily, so
                $\Delta_{24}$ turns its two regressors into zeros. Nothing is lost by leaving it out, since the noise
                already holds every daily pattern. Use six harmonics, or give the others as `exog`.""",
            ),
        },
        hint="Take the wave out, forecast the noise, and put the wave back.",
        solution="""When the short period divides the long one, some harmonics of the long period belong to the short
        season too. With the week and the year that does not happen, since 7 does not divide 365.25.""",
    )

"""A series like the money stock, for a student's own analysis in chapters 6 to 8."""

from typing import NamedTuple

import numpy as np
import pandas as pd

import tslib as ts
from tslib.exercises.pages import money_stock

DESCRIPTION = "`series` stands for the money stock of a country, quarterly from 1950 to 1997."


class SyntheticMoney(NamedTuple):
    """The series, how it was made in words, and the year from which its shocks are larger."""

    series: pd.Series
    truth: str
    stormy_from: int


def draw(rng: np.random.Generator) -> SyntheticMoney:
    """A stock whose growth has long swings, and whose shocks become larger in some year."""
    dates = pd.DatetimeIndex(money_stock.series().index)
    phi = round(rng.uniform(0.84, 0.9), 2)
    theta = round(rng.uniform(0.42, 0.52), 2)
    drift = round(rng.uniform(1.2, 2.1), 2)  # in per cent a quarter, as the shocks are
    calm_sd = round(rng.uniform(0.45, 0.65), 2)
    stormy_sd = round(1.7 * calm_sd, 2)
    stormy_from = int(rng.integers(1972, 1986))

    shocks = rng.normal(0, np.where(dates.year < stormy_from, calm_sd, stormy_sd))
    growth = drift + np.asarray(ts.ARMA([phi], [theta]).filter(shocks))
    values = rng.uniform(80, 300) * np.exp(growth.cumsum() / 100)
    truth = rf"""One hundred times the logarithm is an ARIMA(1, 1, 1) with $\phi = {phi}$, $\theta = {theta}$ and a
    drift of {drift}, which is {4 * drift:.2f}% a year. Its shocks have the standard deviation {calm_sd} before
    {stormy_from}, and {stormy_sd} from then on."""
    return SyntheticMoney(pd.Series(values.round(2), dates, name="synthetic money stock"), truth, stormy_from)

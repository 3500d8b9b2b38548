"""The unit of a shipped series, for labelling an axis.

pandas hands ``attrs`` on through any arithmetic, so the logarithm of a series has the ``attrs`` of the series. A unit
therefore keeps the values for which it was stated, and holds only for those.
"""

from typing import Self

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from tslib.basics.types import Floats


class Unit(str):
    """The name of a unit, with the values that are known to be in it."""

    values: Floats

    def __new__(cls, name: str, values: ArrayLike = ()) -> Self:
        unit = super().__new__(cls, name)
        unit.values = np.array(values, dtype=float)
        return unit

    def __deepcopy__(self, memo: object) -> Self:
        return self  # it never changes, and pandas copies ``attrs`` at every operation


def unit_of(series: pd.Series) -> str | None:
    """The unit of a shipped series or of a part of one. A series with any other value has none."""
    units = series.attrs.get("units")
    unit = units.get(series.name) if isinstance(units, dict) else None
    if isinstance(unit, Unit) and series.dropna().isin(unit.values).all():
        return str(unit)
    return None

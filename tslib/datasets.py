"""The real series that the book uses, with their units and credits."""

import tomllib
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Literal, TypeAlias, overload

import pandas as pd

from tslib.basics.calendars import on_calendar
from tslib.basics.errors import unknown_name
from tslib.basics.results import Result, Summary
from tslib.basics.units import Unit

__all__ = ["Dataset", "catalogue", "info", "load", "names", "path"]

# A wheel holds the data inside the package; a checkout holds it beside the package.
_PACKAGE = Path(__file__).parent
_FOLDER = _PACKAGE / "data" if (_PACKAGE / "data").is_dir() else _PACKAGE.parent / "data"

# These tell a type checker what load() returns for each name. A test holds them to the catalogue.
SeriesName: TypeAlias = Literal[
    "airline_passengers",
    "asia_sheep",
    "australia_beer_production",
    "australia_diabetes_subsidy",
    "beveridge_wheat_prices",
    "black_pepper_price",
    "brazil_imports",
    "brazil_industrial_production",
    "co2_mauna_loa_weekly",
    "dem_gbp_returns",
    "el_nino_temperature",
    "england_wales_electricity",
    "espirito_santo_electricity",
    "glacial_varves",
    "global_land_temperature",
    "global_ocean_temperature",
    "global_sea_level",
    "internet_users",
    "johnson_johnson_earnings",
    "lake_huron",
    "lubricant_sales",
    "luteinizing_hormone",
    "lynx",
    "major_earthquakes",
    "melbourne_sydney_passengers",
    "nile_flow",
    "nottingham_temperature",
    "paranaiba_flow",
    "peace_bridge_traffic",
    "sao_paulo_temperature",
    "soft_drink_sales",
    "southeast_australia_rainfall",
    "southern_oscillation",
    "sunspots_annual",
    "swiss_franc_weekly",
    "tree_rings",
    "uk_gas_consumption",
    "uk_nondurables",
    "us_accidental_deaths",
    "us_air_transport_employment",
    "us_births_daily",
    "us_consumption_growth",
    "us_gasoline_weekly",
    "us_money_stock",
    "variable_star",
    "wti_oil_daily",
    "yen_daily",
]
TableName: TypeAlias = Literal[
    "australia_hotel_occupancy",
    "hotel_guests_holdout",
    "sp500_daily",
    "uk_seatbelts",
    "us_interest_rates",
    "us_macro",
]


@dataclass(frozen=True, repr=False)
class Dataset(Result):
    """An entry of the catalogue.

    Attributes
    ----------
    name, title, frequency : str
        What to pass to :func:`load`, what the series is, and how often it was observed.
    units : dict
        The unit of each column.
    credit, through, terms, note : str
        Who made the data, where this copy came from, the terms stated there, and anything to beware of.
    """

    name: str
    title: str
    frequency: str
    units: dict[str, str]
    credit: str
    through: str
    terms: str
    note: str = ""

    def summary(self) -> Summary:
        """The columns, their units and the credit.

        Returns
        -------
        Summary
            What is shown when the entry is printed.
        """
        table = pd.DataFrame({"column": list(self.units), "unit": list(self.units.values())})
        source = f"Credit: {self.credit}. Came through: {self.through}. Terms: {self.terms}. {self.note}"
        return Summary(f"{self.title} ({self.frequency})", table=table, notes=(source.strip(),))


@cache
def _entries() -> dict[str, Dataset]:
    """The catalogue's entries, by name."""
    entries = tomllib.loads((_FOLDER / "catalogue.toml").read_text(encoding="utf-8"))
    return {name: Dataset(name, **entry) for name, entry in entries.items()}


def names() -> list[str]:
    """The names that :func:`load` accepts.

    Returns
    -------
    list of str
        The names, in the order of the catalogue.

    Examples
    --------
    >>> ts.datasets.names()[:2]
    ['airline_passengers', 'asia_sheep']
    """
    return list(_entries())


def info(name: str) -> Dataset:
    """The catalogue's entry for one data set.

    Parameters
    ----------
    name : str
        One of :func:`names`.

    Returns
    -------
    Dataset
        Its title, frequency, units, credit and terms.

    Examples
    --------
    >>> ts.datasets.info("lake_huron").units
    {'level_ft': 'level, feet'}
    """
    if name not in names():
        raise unknown_name("data set", name, names(), "ts.datasets.catalogue()")
    return _entries()[name]


def catalogue() -> pd.DataFrame:
    """The catalogue as a table, with one row for each data set.

    Returns
    -------
    pandas.DataFrame
        The columns ``title``, ``frequency``, ``unit``, ``credit`` and ``terms``, indexed by name.

    Examples
    --------
    >>> ts.datasets.catalogue().loc["lynx", "frequency"]
    'yearly'
    """
    rows = {}
    for name, entry in _entries().items():
        distinct_units = dict.fromkeys(entry.units.values())  # unlike a set, it keeps their order
        rows[name] = {
            "title": entry.title,
            "frequency": entry.frequency,
            "unit": "; ".join(distinct_units),
            "credit": entry.credit,
            "terms": entry.terms,
        }
    return pd.DataFrame.from_dict(rows, orient="index").rename_axis("name")


def path(name: str) -> Path:
    """The CSV file of a data set.

    Parameters
    ----------
    name : str
        One of :func:`names`.

    Returns
    -------
    pathlib.Path
        Where the file is on this computer.

    Examples
    --------
    >>> ts.datasets.path("lynx").name
    'lynx.csv'
    """
    entry = info(name)
    return _FOLDER / f"{entry.name}.csv"


@overload
def load(name: SeriesName) -> pd.Series: ...
@overload
def load(name: TableName) -> pd.DataFrame: ...
@overload
def load(name: str) -> pd.Series | pd.DataFrame: ...
def load(name: str) -> pd.Series | pd.DataFrame:
    """A data set, as a Series or, where it has several columns, a DataFrame.

    Yearly data is indexed by the year as a whole number, and other dated data by a ``DatetimeIndex``.
    A month or a quarter is dated by its first day.

    Parameters
    ----------
    name : str
        One of :func:`names`.

    Returns
    -------
    pandas.Series or pandas.DataFrame
        A fresh copy of the data. ``info(name).units`` lists its columns.

    Examples
    --------
    >>> ts.datasets.load("nile_flow").loc[1871:1873].tolist()
    [1120.0, 1160.0, 963.0]
    """
    table = pd.read_csv(path(name), index_col=0).astype(float)
    if info(name).frequency == "quarterly":  # written as 1959Q1
        table.index = pd.PeriodIndex(table.index, freq="Q").to_timestamp()

    if len(table.columns) == 1:
        data: pd.Series | pd.DataFrame = on_calendar(table.iloc[:, 0])
    else:
        data = pd.DataFrame({column: on_calendar(table[column]) for column in table.columns})
    units = {column: Unit(unit, table[column]) for column, unit in info(name).units.items()}
    data.attrs["units"] = units  # pandas hands these on to each column and slice
    return data

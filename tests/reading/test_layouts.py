"""Invented figures in the layouts of statistics offices and data sites."""

import json
from pathlib import Path
from typing import NamedTuple

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import tslib as ts

FILES = Path(__file__).parent / "files"
EXPECTED = json.loads((FILES / "expected.json").read_text(encoding="utf-8"))
WARNED = {"code_9999.txt", "dash_zero.csv", "thousands_point.csv", "less_than_one.csv", "repeated_hour.csv"}


@pytest.mark.parametrize("case", EXPECTED, ids=lambda case: case["file"])
def test_a_file_of_each_kind(read, case):
    found, warning = read((FILES / case["file"]).read_bytes(), **case["arguments"])
    ends = [case["first_date"], case["last_date"]]
    assert list(found.index[[0, -1]]) == [end if isinstance(end, int) else pd.Timestamp(end) for end in ends]
    assert found.iloc[[0, -1]].tolist() == [case["first_value"], case["last_value"]]
    assert (len(found), found.isna().sum()) == (case["length"], case["missing"])
    assert bool(warning) == (case["file"] in WARNED)


PT = [
    "janeiro",
    "fevereiro",
    "março",
    "abril",
    "maio",
    "junho",
    "julho",
    "agosto",
    "setembro",
    "outubro",
    "novembro",
    "dezembro",
]
DE = [
    "Januar",
    "Februar",
    "März",
    "April",
    "Mai",
    "Juni",
    "Juli",
    "August",
    "September",
    "Oktober",
    "November",
    "Dezember",
]
VALUES = (50 + 9 * np.sin(np.arange(400.0) ** 1.3)).round(1)


def on(index):
    return pd.Series(VALUES[: len(index)], index)


def dated(start, count, frequency):
    return on(pd.date_range(start, periods=count, freq=frequency))


YEARS = on(pd.RangeIndex(2001, 2013))
QUARTERS = dated("2019-01", 12, "QS")
MONTHS = dated("2019-01", 24, "MS")
WEEKS = dated("2020-11-02", 20, "W-MON")
SUNDAYS = dated("2014-11-02", 20, "W-SUN")
DAYS = dated("2021-02-20", 20, "D")
WORKDAYS = dated("2024-03-04", 30, "B")
TRADED = WORKDAYS.drop(pd.Timestamp("2024-03-29"))
HOURS = dated("2023-01-30", 72, "h")
BY_DAY = list(HOURS.groupby(HOURS.index.normalize()))
COUNTS = pd.Series([1.0, 0, 4, 2, 0, 1, 7, 0, 3, 1, 2, 5] * 2, MONTHS.index)
GAPPED = MONTHS.mask(MONTHS.index == "2019-06")
AUTUMN = dated("2021-10-30 22:00", 32, "15min")


def lines(series, line):
    return "".join(line(t, x) + "\n" for t, x in series.items())


def along(separator, items):
    return separator.join(map(str, items))


def comma(x):
    return str(x).replace(".", ",")


def three_months(t):
    return "-".join(PT[(t.month - back) % 12][:3] for back in (3, 2, 1)) + f" {t.year}"


def by_year(series, separator, cell=str, before="", after=lambda values: ""):
    groups = series.groupby(series.index.year)
    return "".join(f"{before}{year}{separator}{along(separator, map(cell, x))}{after(x)}\n" for year, x in groups)


class Case(NamedTuple):
    text: str
    expected: pd.Series
    arguments: dict = {}  # noqa: RUF012
    warning: str = ""


# Where there are several series, the expected one is the first, so that a refusal's own example leads to it.
CASES = {
    "across: more notes than data": Case(
        '"Tabela 1 - Índice, 2019 a 2020"\n"Variável - Variação (%)"\n"";"Mês"\n'
        f'"";{along(";", (f"{PT[t.month - 1]} {t.year}" for t in MONTHS.index))}\n'
        f'"Brasil";{along(";", map(comma, MONTHS))}\n"Fonte: inventada"\n\n"Notas"\n"1 - Desde 2012, 13 áreas."\n'
        '"2 - Base 1993."\n"Legenda"\n"Símbolo";"Significado"\n"-";"Zero absoluto"\n"0";"Zero arredondado"\n',
        MONTHS,
    ),
    "across: moving quarters, with codes": Case(
        f"Cód.;Região;{along(';', map(three_months, MONTHS.index))}\n"
        f"1;Norte;{along(';', map(comma, MONTHS))}\n2;Sul;{along(';', map(comma, MONTHS + 1))}\n",
        MONTHS,
        {"column": "norte"},
    ),
    "across: a subheading under each date": Case(
        f";Trimestre x Sexo\n;{along(';;', (f'{t.quarter}º trimestre {t.year}' for t in QUARTERS.index))};\n"
        f";{'Homens;Mulheres;' * 12}\nBrasil;{along(';', (f'{comma(x)};3' for x in QUARTERS))}\n",
        QUARTERS,
        {"column": "Homens"},
    ),
    "across: a block for each variable": Case(
        "".join(
            f"Tabela 2\nVariável - {name}\n;Ano\n;{along(';', YEARS.index)}\n"
            f"Brasil;{along(';', YEARS + k)}\nFonte: x\n\n"
            for k, name in enumerate(["Área", "Valor"])
        ),
        YEARS,
        {"where": {"section": "Variável - Área"}},
    ),
    "across: countries and indicators, with empty years": Case(
        f"Country Name,Series Name,{along(',', (f'{y} [YR{y}]' for y in range(1999, 2014)))}\n"
        + "".join(
            f"{country},{name},..,..,{along(',', YEARS + k)},..\n"
            for k, (country, name) in enumerate([("A", "GDP"), ("A", "Debt"), ("B", "GDP"), ("B", "Debt")])
        )
        + ",,,\nData from database: invented,,\nLast Updated: 01/28/2025,,\n",
        YEARS,
        {"column": "A", "where": {"Series Name": "GDP"}},
    ),
    "across: newest first, with flags": Case(
        f"freq,unit,geo\\TIME_PERIOD\t{along(chr(9), (f'{t:%YM%m} ' for t in MONTHS.index[::-1]))}\n"
        f"M,PC,BE\t{along(chr(9), (': c' if np.isnan(x) else f'{x} ep' for x in GAPPED[::-1]))}\n"
        f"M,PC,BG\t{along(chr(9), MONTHS)}\n",
        GAPPED,
        {"where": {"geo": "BE"}},
    ),
    "across: flags in columns of their own": Case(
        f"Last updated:,12/03/2024\n\nTIME,{along(',,', YEARS.index)},\nGEO (Labels),,\n"
        f"Belgium,{along(',p,', YEARS)},\nSpain,{along(',,', YEARS + 1)},\n\nSpecial value\n:,not available\n",
        YEARS,
        {"column": "Belgium"},
    ),
    "across: years over quarters": Case(
        f"Line,,2019,,,,2020,,,,2021,,,\n,,{'Q1,Q2,Q3,Q4,' * 3}\n1,Output,{along(',', QUARTERS)}\n", QUARTERS
    ),
    "across: days, after coordinates": Case(
        f"Province,Country,Lat,Long,{along(',', (f'{t.month}/{t.day}/21' for t in DAYS.index))}\n"
        f",Avalon,33.9,67.7,{along(',', DAYS)}\n,Borealia,41.1,20.1,{along(',', DAYS + 1)}\n",
        DAYS,
        {"column": "Avalon"},
    ),
    "across: no labels": Case(f"{along(',', YEARS.index)}\n{along(',', YEARS)}\n", YEARS),
    "across: years over months": Case(
        "Mês;2019;2020;2021\n" + "".join(f"{PT[m]};{MONTHS.iloc[m]};{MONTHS.iloc[m + 12]};\n" for m in range(12)),
        MONTHS,
    ),
    "under each other: by date, with a numbered shop": Case(
        "date,store,sales\n" + lines(DAYS, lambda t, x: f"{t:%F},1,{x}\n{t:%F},2,{x + 1}"),
        DAYS,
        {"where": {"store": 1}},
    ),
    "under each other: two labels, a stamp and years": Case(
        "DATAFLOW,LAST UPDATE,unit,geo,TIME_PERIOD,OBS_VALUE,OBS_FLAG\n"
        + "".join(
            lines(YEARS + k, lambda t, x, labels=labels: f"X:A(1.0),17/11/23 11:00:00,{labels},{t},{x},")
            for k, labels in enumerate(["PC,BE", "PC,BG", "NR,BE", "NR,BG"])
        ),
        YEARS,
        {"where": {"geo": "BE", "unit": "pc"}},
    ),
    "under each other: a label on the first row only": Case(
        "Region;Year;Output\n"
        + lines(YEARS, lambda t, x: f"{'North' * (t == 2001)};{t};{x}")
        + lines(YEARS, lambda t, x: f"{'South' * (t == 2001)};{t};{x + 1}"),
        YEARS,
        {"where": {"Region": "North"}},
    ),
    "under each other: tables of years, with titles": Case(
        "".join(
            f"{title}\nYear,{along(',', (m[:3] for m in PT))}\n{by_year(MONTHS + k, ',')}"
            for k, title in enumerate(["Land", "Ocean"])
        ),
        MONTHS,
        {"where": {"section": "Land"}},
    ),
    "under each other: a station's years": Case(
        f"Station,Year,{along(',', PT)}\n{by_year(MONTHS, ',', before='A,')}{by_year(MONTHS + 1, ',', before='B,')}",
        MONTHS,
        {"where": {"Station": "A"}},
    ),
    "header: two tickers": Case(
        "Price,Close,Close,Volume,Volume\nTicker,AAA,BBB,AAA,BBB\nDate,,,,\n"
        + lines(TRADED, lambda t, x: f"{t:%F},{x},{x + 1},{t.day}00,{t.day}50"),
        TRADED,
        {"column": "Close AAA"},
    ),
    "header: the ticker on top": Case(
        "Ticker,AAA,AAA\nPrice,Open,Close\nDate,,\n" + lines(TRADED, lambda t, x: f"{t:%F},{x},{x + 1}"),
        TRADED,
        {"column": "Open"},
    ),
    "header: units, and German months": Case(
        "Tabelle: 00000-0002\nIndex: Monate;;;\nLand;;;\n;;Preisindex;Veränderung zum Vormonat\n;;2020=100;in (%)\n"
        + lines(MONTHS, lambda t, x: f"{t.year if t.month == 1 else ''};{DE[t.month - 1]};{comma(x)};+0,{t.month}")
        + "__________\n© Amt, 2021\nStand: 13.01.2021 / 21:42:55\n",
        MONTHS,
        {"column": "Preisindex"},
    ),
    "header: plain units": Case(
        "date,rain,flow\n,mm,1000 m3\n" + lines(DAYS, lambda t, x: f"{t:%F},{x},{t.day}"), DAYS, {"column": "rain"}
    ),
    "header: merged names": Case(
        ",Exports,,Imports,\nYear,Value,Volume,Value,Volume\n"
        + lines(YEARS, lambda t, x: f"{t},{x},{-x},{x + 1},{x + 2}"),
        YEARS,
        {"column": "Exports Value"},
    ),
    "header: facts about several series, and all frequencies": Case(
        "Title,Rate,Level\nCDID,AB12,CD34\nPreUnit,,£\nUnit,%,m\nRelease date,15-03-2023,15-03-2023\n"
        "Next release,19 April 2023,19 April 2023\nImportant notes,,\n2019,1,2\n2020,3,4\n2021,5,6\n"
        + lines(QUARTERS, lambda t, x: f"{t.year} Q{t.quarter},{x},{-x}"),
        QUARTERS,
        {"column": "ab12"},
    ),
    "hour: after facts about the station": Case(
        "REGIAO:;CO\nLATITUDE:;-15,78\nDATA DE FUNDACAO:;07/05/00\n"
        "DATA (YYYY-MM-DD);HORA (UTC);CHUVA, HORÁRIO (mm);VENTO;\n"
        + lines(HOURS, lambda t, x: f"{t:%F;%H:%M};{comma(x)};,{t.hour};"),
        HOURS,
        {"column": "chuva, horario (mm)"},
    ),
    "hour: as 0, 100, 200": Case(
        "Data;Hora (UTC);Temp\n" + lines(HOURS, lambda t, x: f"{t:%d/%m/%Y};{t.hour * 100};{comma(x)}"), HOURS
    ),
    "hour: ending, from 1 to 24": Case(
        "Date,Hour Ending,Load\n" + lines(HOURS, lambda t, x: f"{t:%F},{t.hour + 1},{x}"), HOURS.shift(1, "h")
    ),
    "hour: a range": Case(
        "Day;Slot;MW\n" + lines(HOURS, lambda t, x: f"{t:%d.%m.%Y;%H:00} - {t.hour + 1}:00;{x}"), HOURS
    ),
    "hour: four columns": Case(
        "No,year,month,day,hour,pm\n" + lines(HOURS, lambda t, x: f"{t.day_of_year * 24 + t.hour},{t:%Y,%m,%d,%H},{x}"),
        HOURS,
    ),
    "hour: run together": Case("STATION_ID;MESS_DATUM;TT\n" + lines(HOURS, lambda t, x: f"44;{t:%Y%m%d%H};{x}"), HOURS),
    "day of the year": Case("YEAR,DOY,T2M\n" + lines(DAYS, lambda t, x: f"{t:%Y,%j},{x}"), DAYS),
    "week: ISO, through a week 53": Case("iso_year;iso_week;n\n" + lines(WEEKS, lambda t, x: f"{t:%G;W%V};{x}"), WEEKS),
    "week: epidemiological": Case(
        "VISITS BY WEEK\nREGION TYPE,REGION,YEAR,WEEK,% ILI,AGE 25-64\n"
        + "".join(f"National,X,{2014 + (i > 8)},{(44 + i) % 53 + 1},{x},X\n" for i, x in enumerate(SUNDAYS)),
        SUNDAYS,
        warning="Sunday",
    ),
    "week: run together": Case("epiweek,cases\n" + lines(WEEKS, lambda t, x: f"{t:%G%V},{x}"), WEEKS),
    "epoch: milliseconds, with no header": Case(lines(HOURS, lambda t, x: f"{t.timestamp() * 1000:.0f},{x}"), HOURS),
    "epoch: beside written dates": Case(
        "unix,date,symbol,close\n" + lines(DAYS[::-1], lambda t, x: f"{t.timestamp():.0f},{t:%F %T},BTC/USD,{x}"), DAYS
    ),
    "epoch: in the last column": Case("price,timestamp\n" + lines(DAYS, lambda t, x: f"{x},{t.timestamp()}"), DAYS),
    "decimal years: quarters": Case(
        "rownames,time,value\n"
        + lines(QUARTERS, lambda t, x: f"{t.year * 4 + t.quarter},{t.year + (t.month - 1) / 12:g},{x}"),
        QUARTERS,
    ),
    "decimal years: mid-month, with no header": Case(
        lines(MONTHS, lambda t, x: f"{t.year + (t.month - 0.5) / 12:.3f}  {x}"), MONTHS
    ),
    "decimal years: two decimals and commas": Case(
        "Year;x\n" + lines(MONTHS, lambda t, x: comma(f"{t.year + (t.month - 1) / 12:.2f};{x}")), MONTHS
    ),
    "quarters after a point": Case("periodo;x\n" + lines(QUARTERS, lambda t, x: f"{t.year}.{t.quarter};{x}"), QUARTERS),
    "moving quarters: first and last month": Case(
        "Period,Rate\n" + lines(MONTHS, lambda t, x: f"{t - pd.DateOffset(months=2):%b}-{t:%b %Y},{x}"), MONTHS
    ),
    "moving quarters: the year apart": Case(
        "Ano;Trimestre móvel;Taxa\n" + lines(MONTHS, lambda t, x: f"{t.year};{three_months(t)[:-5]};{x}"), MONTHS
    ),
    "ranges that are plain quarters": Case(
        "Period,Rate\n" + lines(QUARTERS, lambda t, x: f"{t:%b} to {t + pd.DateOffset(months=2):%b %Y},{x}"), QUARTERS
    ),
    "frequencies: a thirteenth month": Case(
        "Series ID,Year,Period,Value\n"
        + lines(MONTHS, lambda t, x: f"CU0,{t:%Y,M%m},{x}" + f"\nCU0,{t.year},M13,1" * (t.month == 12)),
        MONTHS,
    ),
    "frequencies: years go further back": Case(
        lines(on(range(1980, 2021)), "{},{}".format) + lines(MONTHS, lambda t, x: f"{t:%Y %b},{x}".upper()),
        MONTHS,
        warning="were left out",
    ),
    "a constant date before the real one": Case(
        "realtime_start,date,value\n" + lines(MONTHS, lambda t, x: f"2024-05-01,{t:%F},{x}"), MONTHS
    ),
    "local midnight, across a clock change": Case(
        "Date,Close\n" + lines(TRADED.tz_localize("America/New_York"), "{},{}".format), TRADED
    ),
    "local midnight, ahead of UTC": Case("t,x\n" + lines(MONTHS, "{:%FT%T}.000+09,{}".format), MONTHS),
    "a repeated hour, in quarters": Case(
        "time,MW\n" + lines(pd.concat([AUTUMN[:20], AUTUMN[16:]]), "{},{}".format), AUTUMN, warning="clocks go back"
    ),
    "codes: a header in comments": Case(
        "# Made in 2019, 2020; call 555\n" * 60
        + "#            decimal     average   interpolated    #days\n#             date                (filled)\n"
        + lines(
            GAPPED.fillna(-99.99),
            lambda t, x: (
                f"{t.year} {t.month:3}    {t.year + (t.month - 0.5) / 12:.3f} {x:11.2f} {t.month:11.2f}         -1"
            ),
        ),
        GAPPED,
        {"column": "average"},
        "missing=['-99.99']",
    ),
    "codes: in a table of years": Case(
        f"Year {along(' ', (m[:3] for m in PT))}\n{by_year(GAPPED.fillna(-999), ' ')}2021{' -999' * 12}\n",
        GAPPED,
        warning="-999",
    ),
    "codes: a letter": Case(
        "m;x\n" + lines(GAPPED, lambda t, x: f"{t:%Y-%m};{'X' if np.isnan(x) else x}"), GAPPED, {"missing": ["x"]}
    ),
    "flags: of several kinds, on dates too": Case(
        "Year,x\n" + lines(YEARS, lambda t, x: f"{t}{'*' * (t > 2010)},{x}{['', '*', ' (p)', ' [e]', ' r'][t % 5]}"),
        YEARS,
    ),
    "dash: with totals, after a column of unknowns": Case(
        f"Casos\nAno notificação;Ign/Em Branco;{along(';', PT)};Total\n"
        + by_year(COUNTS, ";", lambda x: f"{x:.0f}".replace("0", "-"), after=lambda x: f";{x.sum():.0f}")
        .replace("2019;", "2019;1;")
        .replace("2020;", "2020;-;")
        + "Fonte: inventada\n",
        COUNTS,
        warning="read as zero",
    ),
    "dash: in one column": Case(
        "mês;casos\n" + lines(COUNTS, lambda t, x: f"{t:%b/%Y};{int(x) or '-'}"), COUNTS, warning="read as zero"
    ),
    "thousands: settled by another column": Case(
        '"Data","Último","Vol.","Var%"\n'
        + lines(TRADED[::-1], lambda t, x: f'"{t:%d.%m.%Y}","{x:.3f}","6,10M","0,{t.day}%"'),
        TRADED * 1000,
        {"column": "Último"},
    ),
    "holidays: a point": Case(
        "DATE,DGS\n" + lines(WORKDAYS, lambda t, x: f"{t:%F},{x if t in TRADED.index else '.'}"), TRADED
    ),
    "holidays: weekends have rows too": Case(
        "date,rate\n" + lines(TRADED.asfreq("D"), lambda t, x: f"{t:%F},{'' if np.isnan(x) else x}"), TRADED
    ),
    "no holiday: another series has a value": Case(
        "date,a,b\n" + lines(WORKDAYS, lambda t, x: f"{t:%F},{x if t in TRADED.index else ''},{-x}"),
        TRADED.reindex(WORKDAYS.index),
        {"column": "a"},
    ),
    "moving quarters: by their initials": Case(
        "SEAS YR ANOM\n"
        + lines(MONTHS, lambda t, x: f"{'NDJFMAMJJASOND'[t.month - 1 :][:3]} {t.year - (t.month == 1)} {x}"),
        MONTHS,
    ),
    "weeks by a day with no name": Case(lines(SUNDAYS, lambda t, x: f"{t:%Y %m %d} {x} 7"), SUNDAYS),
    "hour: a range of whole dates": Case(
        "Time,MW\n" + lines(HOURS, lambda t, x: f"{t:%d.%m.%Y %H:%M} - {t + pd.Timedelta('1h'):%d.%m.%Y %H:%M},{x}"),
        HOURS,
    ),
    "hour: with no minutes": Case("period,MW\n" + lines(HOURS, "{:%FT%H},{}".format), HOURS),
    "the name of the day": Case("Date;x\n" + lines(DAYS, "{:%A, %B %d, %Y};{}".format), DAYS),
    "a total among the labels": Case(
        "area,day,x\n" + lines(DAYS, "All,{:%F},{}".format) + "Total,,9\n", DAYS, warning="total"
    ),
    "header: dashes for units": Case("year,x\n-,-\n" + lines(YEARS, "{},{}".format), YEARS),
    "header: a spreadsheet's days under the last row": Case(
        "Price,Close\nTicker,A\nDate,\n" + lines(DAYS, lambda t, x: f"{(t - pd.Timestamp('1899-12-30')).days},{x}"),
        DAYS,
        warning="spreadsheet",
    ),
    "across: many empty rows first, and labels on the right": Case(
        f"{along(',', YEARS.index)},Land\n"
        + f"{',' * 12}A\n" * 150
        + f"{along(',', YEARS)},B\n{along(',', -YEARS)},C\n",
        YEARS,
        {"column": "B"},
    ),
    "a counter that starts again": Case(
        "shop,week,x\n" + "".join(f"{shop},{week},{week % 3}\n" for shop in "ab" for week in range(1, 10)),
        pd.Series([1, 2, 0] * 6),
        warning="starts again at row 11",
    ),
    "not across: values near 2000": Case(
        "name,a,b,c\nx,2001,2002,2003\nx,1990,1995,2020\n", pd.Series([2001, 1990]), {"column": "a"}, "no dates"
    ),
    "not across: vintages": Case(
        "date,2019,2020,2021\n" + lines(MONTHS, lambda t, x: f"{t:%F},{x},{x + 1},{x + 2}"), MONTHS, {"column": "2019"}
    ),
    "a column for each hour": Case(
        f"zone,year,month,day,{along(',', (f'h{hour}' for hour in range(1, 25)))}\n"
        + "".join(f"{zone},{day:%Y,%m,%d},{along(',', x + zone)}\n" for zone in (0, 1) for day, x in BY_DAY),
        HOURS.shift(1, "h"),
        {"where": {"zone": 0}},
    ),
    "a column for each hour, with the newest day on top": Case(
        f"Date;{along(';', HOURS.index[:24].strftime('%H:%M'))}\n"
        + "".join(f"{day:%d/%m/%Y};{along(';', x)}\n" for day, x in BY_DAY[::-1]),
        HOURS,
    ),
    "a column for each day, with a code under 30 February": Case(
        f"Month,{along(',', (f'Day {day}' for day in range(1, 32)))}\n"
        f"2021-02{',' * 20}{along(',', DAYS[:9])},,-99,\n2021-03,{along(',', DAYS[9:])}{',' * 20}\n",
        DAYS,
        warning="month does not have",
    ),
    "a column for each week": Case(
        f"Year,{along(',', range(1, 54))}\n"
        f"2020{',' * 45}{along(',', WEEKS[:9])}\n2021,{along(',', WEEKS[9:])}{',' * 42}\n",
        WEEKS,
        warning="read as weeks",
    ),
    "twelve values after each year, with no header": Case(by_year(MONTHS, " "), MONTHS, warning="its months"),
    "week: after a hyphen": Case("land,year_week,n\n" + lines(WEEKS, "A,{:%G-%V},{}".format), WEEKS),
    "split years": Case("Year,x\n" + lines(YEARS, lambda t, x: f"{t}-{t - 1999:02},{x}"), YEARS),
    "across: split years": Case(f",{along(',', (f'{t}/{t + 1}' for t in YEARS.index))}\nA,{along(',', YEARS)}", YEARS),
    "split years as the names of columns": Case(
        "team,2019/20,2020/21\na,5,1\nb,7,2", pd.Series([5, 7]), {"column": "2019/20"}, "no dates"
    ),
    "half-years": Case(lines(MONTHS[::6], lambda t, x: f"{t.year}-S{1 + t.month // 7},{x}"), MONTHS[::6]),
    "a week counter that skips a number": Case(
        "week,sales\n1,5\n2,7\n4,6\n5,9\n", pd.Series([5, 7, 6, 9]), warning="jumps at row 4"
    ),
}


def assert_same(found, expected):
    assert list(found.index) == list(expected.index)
    assert_allclose(found, expected)


@pytest.mark.parametrize("case", CASES.values(), ids=CASES)
def test_other_files_of_each_kind(read, case):
    found, warning = read(case.text, **case.arguments)
    assert_same(found, case.expected)
    assert case.warning in warning
    assert bool(warning) == bool(case.warning)


@pytest.mark.parametrize("name", [name for name, case in CASES.items() if case.arguments])
def test_typing_what_each_refusal_says_leads_to_the_series(follow, name):
    found, arguments = follow(CASES[name].text)
    assert arguments
    assert_same(found, CASES[name].expected)


def choose_file(upload, text):
    content = memoryview(text.encode())
    upload.widget.value = ({"content": content, "name": "a", "type": "", "size": 1, "last_modified": pd.Timestamp(0)},)


@pytest.mark.filterwarnings("ignore::tslib.ReadWarning")
@pytest.mark.parametrize("name", [name for name, case in CASES.items() if case.arguments])
def test_the_first_entry_of_each_menu_leads_to_the_series(name):
    upload = ts.Upload()
    choose_file(upload, CASES[name].text)
    while upload.menus[-1].value is None:
        upload.menus[-1].index = 0
    assert_same(ts.read_series(upload.file, **upload.choices), CASES[name].expected)


def test_menus_start_again_after_another_answer_or_another_file():
    upload = ts.Upload()
    choose_file(upload, "land,year,a,b\n" + lines(YEARS, lambda t, x: f"<b>,{t},{x},{-x}\nY,{t},{2 * x},{3 * x}"))
    upload.menus[0].value = "<b>"
    upload.menus[1].value = "b"
    assert upload.choices == {"where": {"land": "<b>"}, "column": "b"}
    upload.menus[0].value = "Y"
    assert upload.choices == {"where": {"land": "Y"}}
    upload.menus[1].value = "b"
    assert_same(ts.read_series(upload.file, **upload.choices), 3 * YEARS)
    choose_file(upload, "2013,5\n2014,7")
    assert (upload.menus, upload.choices) == ([], {})

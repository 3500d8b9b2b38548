"""Put the date of each value together.

``parts.py`` reads the cells into a DataFrame whose columns are the fields of a ``WrittenDate``. The other modules
settle what one cell leaves open: ``periods.py`` the frequency and the first day of a week, ``clock_times.py`` the
zones, ``timeline.py`` the century and the order of day and month, and ``repairs.py`` the slips.
"""

from dataclasses import replace

import numpy as np
import pandas as pd

from tslib.reading.dates.parts import written_dates
from tslib.reading.dates.periods import is_of_finest_frequency, is_on_the_calendar
from tslib.reading.dates.timeline import time_index
from tslib.reading.report import Report
from tslib.reading.turn import Entries


def put_dates_together(entries: Entries, day_first: bool | None, report: Report) -> tuple[Entries, pd.Index | None]:
    """The entries of one frequency, and the date of each, if the table has dates."""
    if "date" not in entries.cells and "year" not in entries.cells:
        return entries, None
    dates = written_dates(entries, report)
    is_kept = is_of_finest_frequency(dates, entries.cells["value"], report)
    if entries.across is not None and entries.across.part in ("day", "week"):
        is_kept &= is_on_the_calendar(dates, entries.cells["is_blank"].to_numpy(), report)
    kept = np.flatnonzero(is_kept)

    # The rows of a turned table are in no order of time, if the newest is on top or the years run across.
    runs_along_several_rows = entries.across is not None and entries.across.part != "date"
    index = time_index(dates.take(kept), day_first, report, may_repair=not runs_along_several_rows)
    if runs_along_several_rows:
        order = index.argsort(kind="stable")
        kept, index = kept[order], index[order]
    return replace(entries, cells=entries.cells.take(kept)), index

"""Reading a series from a file that a person saved, or that a statistics office gives out.

Start with ``series.py``, whose ``read_series`` takes a file through these steps.

1. ``load/`` cuts the file into rows of cells.
2. ``find/`` finds the table among them: the ``Table`` of ``table.py``, whose cells are a DataFrame.
3. ``choose/`` chooses the rows and the columns of one series.
4. ``turn.py`` turns them if the dates run across. From here on, every layout has one row for each value.
5. ``dates/`` puts each date together from its parts.
6. ``numbers/`` reads the numbers, with their codes and flags.
7. ``assemble.py`` puts them on a regular calendar.

All steps share ``cells.py`` (a cell, a row and a column), ``spelling/`` (how a number or a date is written),
``report.py`` (what the user is told) and ``questions.py`` (what the user is asked). ``upload.py`` is the button that
takes a file in Jupyter, and ``menus.py`` puts those questions under it.
"""

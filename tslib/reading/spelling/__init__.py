"""How people write a number or a date. Every step uses these, and they know nothing of tables.

``numbers.py`` and ``dates.py`` read one cell, and ``kinds.py`` says which of the two a cell or a column holds.
``date_forms.py`` has the dates that only a whole column can settle, such as 201302 and 2019-20.
"""

"""What every chapter rests on. Nothing here imports the rest of tslib, except through ``upward``.

Coming in: ``inputs`` checks a series, ``tables`` a table, and ``arguments`` anything else, within the ``limits``.
``calendars`` and ``holidays`` understand the dates, and ``scales`` transforms the values. ``errors`` has the refusals.

Going out: ``fits``, ``forecasts``, ``components`` and ``results`` are the types that are handed back, with the help of
``futures``, ``likelihoods`` and ``outputs``. ``text``, ``latex``, ``console``, ``progress`` and ``files`` show or save
them.

``units`` has the unit of a shipped series, and ``addresses`` says where the book is published.
"""

"""Open analyses of chapter 5, ARIMA models. They are numbered in the order of these imports."""

from importlib import import_module

for _module in ("climb", "hormone"):
    import_module(f"{__name__}.{_module}")

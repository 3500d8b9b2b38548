"""Open analyses of chapter 10, Seasonal models."""

from importlib import import_module

# They are numbered in this order.
for _module in ("deaths", "beer"):
    import_module(f"{__name__}.{_module}")

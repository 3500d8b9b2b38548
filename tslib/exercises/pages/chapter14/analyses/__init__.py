"""Open analyses of chapter 14, Volatility."""

from importlib import import_module

# They are numbered in this order.
for _module in ("oil", "yen_shock"):
    import_module(f"{__name__}.{_module}")

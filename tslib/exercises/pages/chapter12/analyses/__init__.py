"""Open analyses of chapter 12, Interventions and outliers."""

from importlib import import_module

# They are numbered in this order.
for _module in ("jobs", "dispute"):
    import_module(f"{__name__}.{_module}")

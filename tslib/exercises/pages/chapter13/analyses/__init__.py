"""Open analyses of chapter 13, State space."""

from importlib import import_module

# They are numbered in this order.
for _module in ("gas_consumption", "land"):
    import_module(f"{__name__}.{_module}")

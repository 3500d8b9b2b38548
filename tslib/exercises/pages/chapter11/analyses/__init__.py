"""Open analyses of chapter 11, Long memory."""

from importlib import import_module

# They are numbered in this order.
for _module in ("varves", "mystery"):
    import_module(f"{__name__}.{_module}")

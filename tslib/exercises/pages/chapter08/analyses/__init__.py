"""Open analyses of chapter 8, Diagnostics. They are numbered in the order of these imports."""

from importlib import import_module

for _module in ("money", "consumption"):
    import_module(f"{__name__}.{_module}")

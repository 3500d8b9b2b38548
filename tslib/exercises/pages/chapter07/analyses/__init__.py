"""Open analyses of chapter 7, Estimation. They are numbered in the order of these imports."""

from importlib import import_module

for _module in ("money", "users"):
    import_module(f"{__name__}.{_module}")

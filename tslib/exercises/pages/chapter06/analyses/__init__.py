"""Open analyses of chapter 6, Identification. They are numbered in the order of these imports."""

from importlib import import_module

for _module in ("money", "pepper"):
    import_module(f"{__name__}.{_module}")

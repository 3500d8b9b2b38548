"""Print a Markdown table for each case whose name holds one of the words given, or for all."""

import platform
import sys
from collections import defaultdict
from importlib.metadata import version
from statistics import geometric_mean

import numpy as np

from benchmarks import (
    arima,
    competition,
    gaps,
    growth,
    limits,
    longmemory,
    optimisers,
    reading,
    smoothing,
    structural,
    volatility,
)
from benchmarks.timing import Case, Timing, is_wanted, time_python, time_r

CASES = [*smoothing.CASES, *arima.CASES, *longmemory.CASES, *structural.CASES, *volatility.CASES, *optimisers.CASES]


def time_case(case: Case) -> dict[str, Timing]:
    """Time every contestant that is installed."""
    values = np.asarray(case.values, dtype=float)
    timings = {name: time_python(task, values) for name, task in case.python.items()}
    in_r = time_r(case.r, values) if case.r else None
    if in_r is not None:
        timings["R"] = in_r
    return timings


def print_case(case: Case, timings: dict[str, Timing]) -> None:
    print(f"\n{case.name}, {len(np.asarray(case.values)):,} values. Quality: {case.quality}.\n")
    print("| | Time, ms | Times tslib's | Quality |\n|---|--:|--:|--:|")
    for name, (seconds, quality) in timings.items():
        ratio = seconds / timings["tslib"].seconds
        print(f"| {name} | {1000 * seconds:,.1f} | {ratio:.1f} | {quality:,.2f} |", flush=True)
    if case.r and "R" not in timings:
        print("\nR, or a package that this case needs, is not installed.")


def report(cases: list[Case]) -> None:
    """Print a table for each case, and then for each group of cases the mean ratio of each peer."""
    ratios = defaultdict(list)
    for case in cases:
        timings = time_case(case)
        print_case(case, timings)
        for name, timing in timings.items():
            if case.group and not name.startswith("tslib"):
                ratios[case.group, name].append(timing.seconds / timings["tslib"].seconds)
    for (group, name), found in ratios.items():
        print(f"\n{group}: {name} takes {geometric_mean(found):.1f} times as long (geometric mean of {len(found)}).")


def main(words: list[str]) -> None:
    if words[:1] == ["limits"]:  # which takes minutes, and so runs only when it is asked for
        limits.report(words[1:])
        return
    if words == ["m1", "all"]:  # which takes half an hour
        competition.report(every=1)
        return

    cases = [case for case in CASES if is_wanted(case.name, words)]
    growth_tasks = [name for name in growth.TASKS if is_wanted(name, words)]
    reports = [module for module in (gaps, reading, competition) if is_wanted(module.NAME, words)]
    if not cases and not growth_tasks and not reports:
        every_name = [*(case.name for case in CASES), *growth.TASKS, gaps.NAME, reading.NAME, competition.NAME]
        sys.exit("No case has that in its name. The cases are:\n" + "\n".join(every_name))

    packages = ", ".join(f"{name} {version(name)}" for name in ("numpy", "scipy", "statsmodels", "arch"))
    print(f"{platform.machine()}, Python {platform.python_version()}, {packages}. Times are CPU times.")
    report(cases)
    for name in growth_tasks:
        growth.report(name)
    for module in reports:
        module.report()


main(sys.argv[1:])

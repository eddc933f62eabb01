"""What the benchmarks share: timing, the table of results, and the standard case."""

import statistics
import time
from typing import NamedTuple

from tests.builders import anchor, clay, grid, group, project, sand, site


class Row(NamedTuple):
    name: str
    value: float
    unit: str
    target: float
    detail: str = ""
    at_least: bool = False

    def __str__(self):
        met = self.value >= self.target if self.at_least else self.value <= self.target
        target = f"{'≥' if self.at_least else '≤'} {self.target:g}"
        figure = f"{self.value:8.2f} {self.unit:<3}"
        return f"{'ok  ' if met else 'MISS'} {self.name:<58}{figure}{target:<9}{self.detail}"


def seconds(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def median_ms(work, repeats):
    work()
    return 1000 * statistics.median(seconds(work) for _ in range(repeats))


def ten_layers():
    return [
        clay(0.9, 17 + 0.2 * index, 30 + 6 * index, name=f"Clay {index + 1}")
        if index in (0, 3, 8)
        else sand(0.9, 18 + 0.2 * index, 31 + index, name=f"Sand {index + 1}")
        for index in range(10)
    ]


def standard_group(depth=6.4, layout=None):
    triple = anchor([0.2, 0.25, 0.3], depth, shaft=0.073, wall=0.007)
    return group(triple, layout or grid(2, 2, 1.0), uplift=200, compression=150, method="least-mechanism-2")


def standard_project():
    """Four triple-helix anchors in ten layers."""
    return project(site(*ten_layers(), water=2.2, groups=[standard_group()]))

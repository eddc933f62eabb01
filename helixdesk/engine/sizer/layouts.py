"""The plans that the sizer tries: a compact one for each number of anchors, at several spacings."""

import math
from functools import lru_cache
from typing import NamedTuple

from helixdesk.engine.capacity.groups.plan import Plan
from helixdesk.model.layout import Layout
from helixdesk.units import Measure, System

_SPACINGS = (3, 4, 5, 6, 8)  # in diameters of the largest helix
_WIDEST = 20  # diameters, for the spacing that fills a footprint
_STEP = {"SI": 0.05, "US": 0.25}  # m and ft
_EVERY_COUNT = 12  # above it, only grids


class Placed(NamedTuple):
    layout: Layout
    plan: Plan
    width: float


def _grid(count: int) -> tuple[int, int] | None:
    """The squarest, if it is no longer than 2:1."""
    rows = max(each for each in range(1, math.isqrt(count) + 1) if count % each == 0)
    return (rows, count // rows) if count <= 2 * rows**2 else None


def counts(most: int) -> list[int]:
    return [count for count in range(1, most + 1) if count <= _EVERY_COUNT or _grid(count)]


def _placed(fields: dict[str, object]) -> Placed:
    layout = Layout.build(fields)
    plan = Plan(layout.positions())
    return Placed(layout, plan, plan.width)


@lru_cache(maxsize=1024)
def layouts(
    count: int, diameter: float, system: System, footprint: float | None, turned: bool
) -> tuple[Placed, ...]:
    """Closest first; one fills `footprint`, and some may exceed it. `turned` adds oblong grids at 90°."""
    if count == 1:
        return (_placed({"kind": "single"}),)
    step, unit = _STEP[system] * Measure.LENGTH.factor(system), Measure.LENGTH.unit(system)
    grid = _grid(count)
    # A grid is set out by its spacing, and a ring by its radius.
    per_diameter = diameter / (1 if grid else 2 * math.sin(math.pi / count)) / step
    steps = {math.ceil(ratio * per_diameter - 1e-9) for ratio in _SPACINGS}
    if footprint:
        width = grid[1] - 1 if grid else _placed({"kind": "ring", "count": count, "radius": "1 m"}).width
        filling = math.floor(footprint / width / step + 1e-9)
        steps |= {filling} if min(steps) < filling <= _WIDEST * per_diameter else set()
    texts = [f"{each * _STEP[system]:g} {unit}" for each in sorted(steps)]
    if not grid:
        return tuple(_placed({"kind": "ring", "count": count, "radius": text}) for text in texts)
    return tuple(
        _placed({"kind": "grid", "rows": rows, "columns": columns, "spacing": text})
        for text in texts
        for rows, columns in dict.fromkeys([grid, grid[::-1]] if turned else [grid])
    )

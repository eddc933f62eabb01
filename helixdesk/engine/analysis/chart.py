"""A method's breakout factor against embedment, for a design chart."""

import math
from dataclasses import replace
from typing import NamedTuple

from helixdesk.engine.capacity.geometry import Direction, Embedded
from helixdesk.engine.capacity.mechanism import Mechanism, weakest
from helixdesk.engine.capacity.method import Method, NotApplicable
from helixdesk.engine.soil.profile import Soil
from helixdesk.engine.validation.database import plate_in

FRICTION_ANGLES = (25, 30, 35, 40, 45)

_UNIT_WEIGHT = 18.0  # it cancels out of the breakout factor
_SAMPLES = 40


class ChartLine(NamedTuple):
    phi: float
    points: list[tuple[float, float]]  # (H/B, N)
    transitions: list[tuple[float, float]]


def _weakest(method: Method, anchor: Embedded) -> Mechanism | None:
    try:
        return weakest(method.mechanisms(anchor, Direction.UPLIFT))
    except NotApplicable:
        return None


def top_helix_point(method: Method, anchor: Embedded) -> tuple[float, float] | None:
    """H/B and N of the top helix alone."""
    top = anchor.helices[0]
    mechanism = _weakest(method, replace(anchor, helices=(top,)))
    overburden = anchor.profile.stress(top.depth) * math.pi * top.diameter**2 / 4
    return (top.depth / top.diameter, mechanism.force / overburden) if mechanism else None


def chart_line(method: Method, like: Embedded, phi: float, deepest: float) -> ChartLine:
    """For a vertical anchor with the top helix, shaft and constants of `like`, in uniform sand."""
    diameter, soil = like.helices[0].diameter, Soil.sand(_UNIT_WEIGHT, phi)

    def at(ratio: float) -> Embedded:
        return plate_in(soil, diameter, ratio * diameter, like.shaft, like.noun == "plate", like.constants)

    def lifts_a_wedge(ratio: float) -> bool:
        mechanism = _weakest(method, at(ratio))
        return mechanism is None or mechanism.kind == "breakout"

    shallowest = deepest / _SAMPLES / 2
    turns = list(method.transition(phi, diameter)) if method.transition else []
    if not turns and lifts_a_wedge(shallowest) and not lifts_a_wedge(deepest):
        low, high = shallowest, deepest
        while high - low > 0.01:
            low, high = (
                ((low + high) / 2, high) if lifts_a_wedge((low + high) / 2) else (low, (low + high) / 2)
            )
        turns = [low]
    turns = [ratio for ratio in turns if 0 < ratio <= deepest]
    # Whole ratios are sampled too, because tables end on them.
    ratios = {
        shallowest,
        *turns,
        *range(1, 9),
        *(deepest * step / _SAMPLES for step in range(1, _SAMPLES + 1)),
    }
    points = {ratio: point for ratio in sorted(ratios) if (point := top_helix_point(method, at(ratio)))}
    return ChartLine(phi, list(points.values()), [points[ratio] for ratio in turns if ratio in points])

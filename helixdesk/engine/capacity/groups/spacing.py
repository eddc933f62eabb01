"""How a group's efficiency would change with its spacing, and how its anchors share the ground."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from helixdesk.engine.arrays import Floats
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.groups.arrangement import Arrangement, Capacity
from helixdesk.engine.capacity.groups.converse_labarre import FULL_LOSS, NO_LOSS
from helixdesk.engine.capacity.groups.plan import Plan
from helixdesk.engine.capacity.parts.wedge import Wedge

_SAMPLES = 14
_SAMPLES_IF_IRREGULAR = 5  # every cluster of a large free layout is a block of its own to calculate


class SpacingCurve(NamedTuple):
    anchors: int  # 2 for a single anchor, whose curve is that of a pair
    spacings: Floats
    efficiencies: dict[Direction, Floats]


def spacing_curve(
    arrangement: Arrangement, capacities: dict[Direction, Capacity], spacings: Floats | None = None
) -> SpacingCurve:
    diameter = arrangement.anchor.largest
    if arrangement.plan.count == 1:
        pair = Plan([(0.0, 0.0), (NO_LOSS * diameter, 0.0)])
        arrangement = Arrangement(arrangement.anchor, pair, arrangement.rule)
    built = arrangement.plan.spacing
    if spacings is None:
        spacings = _spacings(arrangement, capacities[Direction.UPLIFT])
    efficiencies = {
        direction: replace(arrangement, anchor=capacity.arrangement.anchor).efficiencies(
            capacity.mechanisms, direction, spacings / built
        )
        for direction, capacity in capacities.items()
    }
    return SpacingCurve(arrangement.plan.count, spacings, efficiencies)


def _spacings(arrangement: Arrangement, uplift: Capacity) -> Floats:
    diameter, built = arrangement.anchor.largest, arrangement.plan.spacing
    apart = 2 * influence(arrangement, uplift).level.radius
    widest = max(1.25 * built, min(max(apart, 6 * diameter), 20 * diameter))
    samples = _SAMPLES if len(arrangement.clusters) < 100 else _SAMPLES_IF_IRREGULAR
    spread = np.geomspace(min(diameter, built), widest, samples)
    # Not np.unique, which on its first call imports numpy.ma and so slows the start.
    return np.array(sorted({*spread.tolist(), FULL_LOSS * diameter, NO_LOSS * diameter, built}))


def influence(arrangement: Arrangement, uplift: Capacity) -> Wedge:
    """The zone of the group's weakest breakout; that of the top helix if the method knows none."""
    breakouts = (mode.mechanism.lead.helix for mode in uplift.modes if mode.kind == "breakout")
    anchor = uplift.arrangement.anchor
    return replace(arrangement, anchor=anchor).zone(next(breakouts, anchor.helices[0]))


def shares(arrangement: Arrangement, zone: Wedge) -> Floats:
    """For the plan only: a cap shares the load out again."""
    return arrangement.overlap.shares(zone) if arrangement.plan.count > 1 else np.ones(1)

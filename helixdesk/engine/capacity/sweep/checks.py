"""The axial checks at every depth. A check that lacks its inputs adds nothing to a utilisation."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from helixdesk.engine.arrays import Floats
from helixdesk.engine.capacity.geometry import Direction, Embedded, Helix
from helixdesk.engine.capacity.groups.plan import Plan
from helixdesk.engine.capacity.sweep.ground import Ground
from helixdesk.engine.checks.axial import worst
from helixdesk.engine.checks.buckling import buckling_checks
from helixdesk.engine.checks.check import Check
from helixdesk.engine.codes.code import WORKING
from helixdesk.engine.codes.registry import combinations
from helixdesk.engine.steel.section import STEEL_MODULUS, cross_section
from helixdesk.engine.steel.strength import Strength, helix_strength, shaft_strength
from helixdesk.engine.structure.cap import Cap
from helixdesk.engine.structure.demands import Demand, LateralDemand, demands, sideways
from helixdesk.engine.trig import cos
from helixdesk.model.anchor import Anchor
from helixdesk.model.design import Design
from helixdesk.model.loads import Load
from helixdesk.model.project import Group

Case = tuple[Direction, bool]  # and whether the soil's strength is reduced


class Loading(NamedTuple):
    """The greatest force on an anchor of one plan, times the factor of each check. None is zero."""

    soil: dict[Case, float]
    steel: dict[Direction, float]
    buckling: float
    working: dict[Direction, float]
    axial: list[Demand]
    sideways: list[LateralDemand]
    working_sideways: list[LateralDemand]

    @classmethod
    def of(cls, loads: Sequence[Load], plan: Plan, design: Design) -> "Loading":
        cap, factored = Cap(plan), combinations(design)
        axial = [demand for demand in demands(loads, cap, factored) if demand.force]
        soil, working = dict[Case, float](), dict[Direction, float]()
        for each in axial:
            case = each.direction, each.factors.reduction is not None
            soil[case] = max(soil.get(case, 0), each.force * each.factors.soil_factor(each.direction))
        for each in demands(loads, cap, [WORKING]):
            working[each.direction] = max(working.get(each.direction, 0), each.force)
        pushed = worst(axial, Direction.COMPRESSION)
        return cls(
            soil,
            {way: most.force * most.factors.steel for way in Direction if (most := worst(axial, way))},
            pushed.force * pushed.factors.buckling if pushed else 0.0,
            {way: force for way, force in working.items() if force},
            axial,
            list(sideways(loads, cap, factored)),
            list(sideways(loads, cap, [WORKING])),
        )


def shaft_limit(anchor: Anchor, years: float, direction: Direction) -> float:
    """The lesser strength of the shaft and its couplings."""
    own = "tension_rating" if direction is Direction.UPLIFT else "compression_rating"
    strengths = [shaft_strength(anchor, years, key) for key in (own, "coupling_rating")]
    return min((each.force for each in strengths if isinstance(each, Strength)), default=math.inf)


def helix_limits(anchor: Anchor, years: float) -> Floats:
    """From the top down, as a column."""
    strengths = [helix_strength(anchor, years, diameter) for diameter in anchor.diameters[::-1]]
    return np.array([[each.force if isinstance(each, Strength) else math.inf] for each in strengths])


def steel_use(shaft: float, helices: Floats, bearings: Floats) -> Floats:
    """The utilisation under a unit force, which the helices share as `bearings`, by helix and depth."""
    use: Floats = np.maximum(1 / shaft, (bearings / helices).max(axis=0) / bearings.sum(axis=0))
    return use


def buckling_use(group: Group, ground: Ground, years: float) -> Floats:
    """The utilisation under a unit force."""
    load = Load.build({"name": "Unit", "compression": "1 kN"})
    unit = [Demand(0, load, Direction.COMPRESSION, WORKING, 1.0, Cap(Plan([(0, 0)])))]
    given, use = group.anchor, np.zeros(len(ground.tips))
    for index, (tip, held) in enumerate(zip(ground.tips.tolist(), ground.supports, strict=True)):
        # Of the helices, only the lowest one's depth matters.
        lowest = Helix(1, tip, given.diameters[0])
        anchor = Embedded(ground.profiles[index], (lowest,), given.round_shaft, given.angle)
        checks = buckling_checks(group, anchor, years, held, unit) if held else []
        use[index] = max((each.utilisation for each in checks if isinstance(each, Check)), default=0.0)
    return use


def flexibility(group: Group, depths: Floats) -> Floats:
    """One shaft's stretch under a unit force."""
    stiffness, free = STEEL_MODULUS * cross_section(group.anchor).area, group.conditions.free_length
    lengths = depths / cos(group.anchor.angle) + (free.value if free else 0.0)
    return lengths / stiffness if stiffness else 0 * depths


def soil_displacement(ratio: Floats, movement: Floats) -> Floats:
    """On the default curve, at this share of the capacity. Infinite above it."""
    return np.where(ratio <= 1, movement * 0.1 * ratio / (1 - 0.9 * np.minimum(ratio, 1)), math.inf)

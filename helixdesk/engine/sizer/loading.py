"""The loads on one anchor of a layout, as the sizer's bounds use them."""

from collections.abc import Sequence
from typing import NamedTuple

from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.groups.plan import Plan
from helixdesk.engine.checks.axial import worst
from helixdesk.engine.codes.code import WORKING
from helixdesk.engine.codes.registry import combinations
from helixdesk.engine.structure.cap import Cap
from helixdesk.engine.structure.demands import Demand, LateralDemand, demands, sideways, sustained_uplift
from helixdesk.model.design import Design
from helixdesk.model.loads import Load
from helixdesk.model.project import Site


class GroundState(NamedTuple):
    reduced: bool = False  # by partial factors on strength
    drained: bool = False  # in the long term


AS_FOUND = GroundState()
Case = tuple[Direction, GroundState]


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
    def of(cls, loads: Sequence[Load], plan: Plan, design: Design, site: Site) -> "Loading":
        cap, factored = Cap(plan), combinations(design)
        axial = [demand for demand in demands(loads, cap, factored) if demand.force]
        soil, working = dict[Case, float](), dict[Direction, float]()
        clays = [layer.drained_friction_angle for layer in site.layers if layer.kind == "clay"]
        lasting = sustained_uplift(axial) if clays and all(clays) else []
        for each, is_drained in (*((each, False) for each in axial), *((each, True) for each in lasting)):
            case = each.direction, GroundState(each.factors.reduction is not None, is_drained)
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

"""The loads on one anchor of a layout, as the sizer's bounds use them."""

from collections.abc import Sequence
from typing import NamedTuple

from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.groups.plan import Plan
from helixdesk.engine.checks.axial import worst
from helixdesk.engine.codes.code import WORKING
from helixdesk.engine.codes.registry import combinations
from helixdesk.engine.structure.cap import Cap
from helixdesk.engine.structure.demands import Demand, LateralDemand, demands, sideways
from helixdesk.model.design import Design
from helixdesk.model.loads import Load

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

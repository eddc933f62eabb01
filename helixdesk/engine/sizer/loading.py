"""The loads on one anchor of a layout, as the sizer's bounds use them."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.groups.plan import Plan
from helixdesk.engine.checks.axial import worst
from helixdesk.engine.codes.code import WORKING
from helixdesk.engine.codes.registry import combinations
from helixdesk.engine.sizer.least_forces import least_demands
from helixdesk.engine.sizer.moving_ground import MovingGround
from helixdesk.engine.structure.action import Action
from helixdesk.engine.structure.cap import Cap
from helixdesk.engine.structure.demands import Demand, LateralDemand, demands, sideways, sustained_uplift
from helixdesk.engine.structure.loaded_group import LoadedGroup
from helixdesk.engine.structure.piled_cap import Frame
from helixdesk.model.design import Design
from helixdesk.model.project import Group, Site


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
    def least(
        cls, site: Site, group: Group, design: Design, plan: Plan, actions: Sequence[Sequence[Action]]
    ) -> "Loading":
        """No more than any design in this plan will have. `actions` are for strength, and in service."""
        cap, found = Cap(plan), []
        loads = group.loads if plan.count == 1 or Frame.of(group, plan).is_parallel else ()
        for factors, own in zip((combinations(design), [WORKING]), actions, strict=True):
            axial, lateral = least_demands(group, plan, own)
            found.append(
                ([*demands(loads, cap, factors), *axial], [*sideways(loads, cap, factors), *lateral])
            )
        (axial, lateral), (service, moving) = found
        return cls._of(
            site,
            axial,
            {
                way: max((each.force for each in service if each.direction is way), default=0.0)
                for way in Direction
            },
        )._replace(sideways=lateral, working_sideways=moving)

    @classmethod
    def found_in(cls, result: LoadedGroup, share: float) -> "Loading":
        """A `share` of the axial forces in a design whose cap has been solved."""
        axial = [each._replace(force=share * each.force) for each in result.axial]
        return cls._of(
            result.site,
            axial,
            {way: share * load / result.cap.count for way, load in result.working_loads.items()},
        )

    def in_moving_ground(self, site: Site, moving: MovingGround) -> "Loading":
        """Its drag on the steel depends on the helices, and is left out."""
        soil = self._of(site, [*moving.heave, *moving.drag_on_soil], {}).soil
        steel = self._of(site, moving.heave, {}).steel
        return self._replace(
            soil=self.soil | {case: max(force, self.soil.get(case, 0.0)) for case, force in soil.items()},
            steel=self.steel | {way: max(force, self.steel.get(way, 0.0)) for way, force in steel.items()},
            buckling=max(self.buckling, moving.buckling),
        )

    @classmethod
    def _of(cls, site: Site, axial: Sequence[Demand], working: Mapping[Direction, float]) -> "Loading":
        axial = [demand for demand in axial if demand.force]
        soil = dict[Case, float]()
        clays = [layer.drained_friction_angle for layer in site.layers if layer.kind == "clay"]
        lasting = sustained_uplift([each for each in axial if not each.cause]) if clays and all(clays) else []
        for each, is_drained in (*((each, False) for each in axial), *((each, True) for each in lasting)):
            case = each.direction, GroundState(each.factors.reduction is not None, is_drained)
            soil[case] = max(soil.get(case, 0), each.force * each.factors.soil_factor(each.direction))
        pushed = worst(axial, Direction.COMPRESSION)
        return cls(
            soil,
            {way: most.force * most.factors.steel for way in Direction if (most := worst(axial, way))},
            pushed.force * pushed.factors.buckling if pushed else 0.0,
            {way: force for way, force in working.items() if force},
            axial,
            [],
            [],
        )

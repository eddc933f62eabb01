"""A group in its ground and under its loads: all that a check may ask about."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cache, cached_property

from helixdesk.engine.capacity.curve import Curve
from helixdesk.engine.capacity.geometry import Direction, Embedded
from helixdesk.engine.capacity.groups.arrangement import Arrangement, Capacity
from helixdesk.engine.capacity.groups.overlap import RULES
from helixdesk.engine.capacity.groups.plan import Plan
from helixdesk.engine.capacity.method import Method, NotApplicable
from helixdesk.engine.codes.code import WORKING
from helixdesk.engine.codes.registry import combinations
from helixdesk.engine.methods.curves.registry import curve_of
from helixdesk.engine.methods.registry import METHODS
from helixdesk.engine.site.saved import cone_of
from helixdesk.engine.soil.profile import Profile, Reduction
from helixdesk.engine.steel.strength import Missing
from helixdesk.engine.steel.torque import torque_factor, torque_rating
from helixdesk.engine.structure.cap import Cap
from helixdesk.engine.structure.demands import Demand, LateralDemand, demands, sideways
from helixdesk.engine.structure.installation import Torque
from helixdesk.engine.structure.pile import Pile
from helixdesk.engine.structure.springs import supports
from helixdesk.model.design import Design
from helixdesk.model.problems import InputError
from helixdesk.model.project import Group, Site
from helixdesk.units import Message

_DEFAULT_DESIGN = Design()


@dataclass(frozen=True)
class LoadedGroup:
    """Forces are in kN. `dataclasses.replace` gives the same group under other axial demands, cheaply."""

    site: Site
    group: Group
    design: Design
    method: Method
    arrangement: Arrangement
    capacities: dict[Direction, Capacity]  # ultimate, with no factor on anything
    cap: Cap
    reduced: "LoadedGroup | None" = None  # the capacities again, where the rules factor the soil's strength
    axial: list[Demand] = field(default_factory=list)  # factored
    lateral: list[LateralDemand] = field(default_factory=list)  # factored
    working_loads: dict[Direction, float] = field(default_factory=dict)
    sideways: list[LateralDemand] = field(default_factory=list)  # unfactored
    # The shaft in the ground as it is and, last, in the ground of reduced strength. Built at the first call.
    piles: Callable[[], list[Pile]] = list

    @property
    def is_loaded(self) -> bool:
        return bool(self.lateral) or any(demand.force for demand in self.axial)

    @property
    def known_to_fail(self) -> bool:
        """Not until it has been checked."""
        return False

    @property
    def pile(self) -> Pile:
        """The shaft as it moves most under the working loads."""
        pile = self.piles()[0]
        return pile.released if any(case.head.moment for case in self.sideways) else pile

    def capacity_against(self, demand: Demand) -> Capacity:
        ground = self.reduced if self.reduced and demand.factors.reduction else self
        return ground.capacities[demand.direction]

    def _soil_utilisation(self, demand: Demand) -> float:
        """With no credit for load tests, which must not lower what torque or a test has to prove."""
        capacity = self.capacity_against(demand)
        return demand.force * capacity.anchors * demand.factors.soil_factor(demand.direction) / capacity.group

    def _need(self, demand: Demand) -> float:
        return self._soil_utilisation(demand) * self.capacities[demand.direction].single

    @cached_property
    def needs(self) -> dict[Direction, float]:
        return {demand.direction: self._need(demand) for demand in sorted(self.axial, key=self._need)}

    @cached_property
    def torque(self) -> Torque | None:
        """None for a plate, or where the shaft is not known."""
        if (factor := torque_factor(self.group.anchor)) is None:
            return None
        rating, most = torque_rating(self.group.anchor), max(self.axial, key=self._need, default=None)
        direction = most.direction if most else Direction.UPLIFT
        return Torque(
            factor,
            max(capacity.single for capacity in self.capacities.values()),
            None if isinstance(rating, Missing) else rating[-1].result.value,
            direction,
            self._soil_utilisation(most) if most else 0.0,
            self.capacities[direction].single,
            most.factors.name if most else "",
        )

    def curve(self, direction: Direction) -> Curve:
        group, free = self.group, self.group.conditions.free_length
        return curve_of(group.curve, self.capacities[direction], group.anchor, free.value if free else 0.0)

    def working_load(self, direction: Direction) -> float | None:
        """Unfactored: the most loaded anchor's force, times the number of anchors."""
        return self.working_loads.get(direction)

    def needed(self, direction: Direction) -> float | None:
        """The ultimate capacity that one anchor, alone, must have for the group to pass."""
        return self.needs.get(direction)


def embed(
    site: Site, group: Group, design: Design = _DEFAULT_DESIGN, reduction: Reduction | None = None
) -> Embedded:
    profile = Profile.of(site, group.anchor.depth.value, design.bearing_factor, reduction)
    friction = group.conditions if group.conditions.shaft_friction == "on" else None
    return Embedded.of(group.anchor, profile, group.constants, friction, cone_of(site))


def reduction_of(design: Design) -> Reduction | None:
    """The factors on the soil's strength, where the rules have any."""
    return next((factors.reduction for factors in combinations(design) if factors.reduction), None)


def load_group(site: Site, group: Group, design: Design) -> LoadedGroup:
    """`group` need not be one of the site's own. Raises `InputError` where its method gives no number."""
    reduction = reduction_of(design)
    weakened = embed(site, group, design, reduction) if reduction else None
    return load_embedded(site, group, design, embed(site, group, design), weakened)


def load_embedded(
    site: Site, group: Group, design: Design, anchor: Embedded, weakened: Embedded | None = None
) -> LoadedGroup:
    """For an anchor already in its ground. `weakened` is the same in the ground of `reduction_of(design)`."""
    plan, factored, loads = Plan(group.layout.positions()), combinations(design), group.loads
    cap, method = Cap(plan), METHODS[group.method]

    def unloaded(embedded: Embedded, where: str) -> LoadedGroup:
        arrangement = Arrangement(embedded, plan, RULES[group.group_rule])
        try:
            capacities = {
                way: arrangement.capacity(method.mechanisms(embedded, way), way) for way in Direction
            }
        except NotApplicable as refusal:
            message = Message("{} gives no capacity {}: {}", method.title, where, refusal.reason)
            raise InputError(message, ("method",)) from None
        return LoadedGroup(site, group, design, method, arrangement, capacities, cap)

    @cache
    def piles() -> list[Pile]:
        tip = anchor.helices[-1].depth
        return [
            Pile(group, each, design.design_life, list(supports(site, each.profile, tip, anchor.profile)))
            for each in (anchor, weakened)
            if each
        ]

    working = sorted(demands(loads, cap, [WORKING]), key=lambda demand: demand.force)
    return replace(
        unloaded(anchor, "here"),
        reduced=unloaded(weakened, "with the soil's strength reduced") if weakened else None,
        axial=list(demands(loads, cap, factored)),
        lateral=list(sideways(loads, cap, factored)),
        working_loads={demand.direction: demand.force * cap.count for demand in working},
        sideways=list(sideways(loads, cap, [WORKING])),
        piles=piles,
    )

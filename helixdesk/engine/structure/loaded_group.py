"""A group in its ground and under its loads: all that a check may ask about."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from typing import Self

import numpy as np

from helixdesk.engine.arrays import Floats, Numbers, anywhere, at_least, greater, many
from helixdesk.engine.capacity.curve import Curve
from helixdesk.engine.capacity.geometry import Direction, Embedded
from helixdesk.engine.capacity.groups.arrangement import Arrangement, Capacity, weakest_of
from helixdesk.engine.capacity.groups.levels import helix_plans
from helixdesk.engine.capacity.groups.overlap import RULES
from helixdesk.engine.capacity.groups.plan import Plan, plan_of
from helixdesk.engine.capacity.method import Method, NotApplicable
from helixdesk.engine.codes.code import WORKING
from helixdesk.engine.codes.registry import combinations, combinations_for
from helixdesk.engine.methods.curves.registry import curve_of
from helixdesk.engine.methods.registry import METHODS
from helixdesk.engine.site.saved import cone_of
from helixdesk.engine.soil.profile import Profile, Reduction
from helixdesk.engine.soil.swept import SweptProfile
from helixdesk.engine.steel.strength import Missing
from helixdesk.engine.steel.torque import torque_factor, torque_rating
from helixdesk.engine.structure.active_wedge import ActiveWedge
from helixdesk.engine.structure.cap import Cap
from helixdesk.engine.structure.combining import service_actions, strength_actions
from helixdesk.engine.structure.demands import Demand, LateralDemand
from helixdesk.engine.structure.descent import Descent
from helixdesk.engine.structure.drag import Drag, settles
from helixdesk.engine.structure.heave import heave_demands
from helixdesk.engine.structure.installation import Torque
from helixdesk.engine.structure.pile import Pile
from helixdesk.engine.structure.piled_cap import Frame, PiledCap
from helixdesk.engine.structure.sharing import CapFault, Sharing
from helixdesk.engine.structure.springs import supports
from helixdesk.engine.structure.tieback_row import row_capacity
from helixdesk.model.design import Design
from helixdesk.model.layout import Layout
from helixdesk.model.problems import InputError
from helixdesk.model.project import Group, Site
from helixdesk.units import Message

_DEFAULT_DESIGN = Design()


@dataclass(frozen=True)
class LoadedGroup:
    """Forces are in kN. `dataclasses.replace` gives the same group under other axial demands, cheaply.

    Where it was loaded at many depths at once, its capacities, needs and torques are arrays.
    """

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
    working_names: dict[Direction, str] = field(default_factory=dict)  # of the combinations that give them
    sideways: list[LateralDemand] = field(default_factory=list)  # unfactored
    cap_faults: list[CapFault] = field(default_factory=list)
    # The shaft in the ground as it is and, last, in the ground of reduced strength. Built at the first call.
    piles: Callable[[], list[Pile]] = list
    typed: Group | None = None  # `group` has the greatest of the piles' inclinations as its anchor's

    # The same group on other ground, by that ground's name. Trials under other loads share it.
    _elsewhere: "dict[str, LoadedGroup]" = field(default_factory=dict, repr=False)

    # A tieback's row, by its spacing and whether the ground is reduced. Trials share it too.
    _rows: dict[tuple[float, bool], Capacity] = field(default_factory=dict, repr=False)

    def on_other_ground(self, name: str, site: Callable[[], Site]) -> "LoadedGroup":
        """For its capacities there, at the same depth or depths."""
        if name not in self._elsewhere:
            tips = self.depth if many(self.depth) else None
            self._elsewhere[name] = load_group(
                site(), self.group.model_copy(update={"loads": ()}), self.design, tips
            )
        return self._elsewhere[name]

    def at_pile(self, number: int) -> Self:
        """For the records of one pile, counted from 1, whose depths are along its own shaft."""
        anchors = self.group.inclined_anchors()
        if len(anchors) == 1 or number > self.cap.count:
            return self
        lean, _ = self.group.rakes()[number - 1]
        own = next(each for each in anchors if each.angle == lean)
        alone = {"anchor": own.model_copy(update={"azimuth": None}), "layout": Layout(kind="single")}
        there = replace(self, group=self.group.model_copy(update=alone))
        there.__dict__["on_the_soil"] = self.on_the_soil  # its share is still that of the whole group
        return there

    @property
    def is_loaded(self) -> bool:
        return bool(self.lateral or self.cap_faults) or any(anywhere(each.force) for each in self.on_the_soil)

    @property
    def known_to_fail(self) -> bool:
        """Not until it has been checked."""
        return False

    @cached_property
    def inclinations(self) -> list[float]:
        """Of each pile, or just one where they are all alike."""
        angles = [inclination for inclination, _ in self.group.rakes()]
        return angles if len(set(angles)) > 1 else angles[:1]

    @property
    def pile(self) -> Pile:
        """The shaft as it moves most under the working loads."""
        pile = self.piles()[0]
        return pile.released if any(case.head.moment for case in self.sideways) else pile

    def capacity_against(self, demand: Demand) -> Capacity:
        ground = self.reduced if self.reduced and demand.factors.reduction else self
        return ground.capacities[demand.direction]

    def row_against(self, demand: Demand) -> Capacity | None:
        """Of a tieback and its neighbours, where it is pulled."""
        if (spacing := self.group.wall.spacing) is None or demand.direction is not Direction.UPLIFT:
            return None
        ground = self.reduced if self.reduced and demand.factors.reduction else self
        if (key := (spacing.value, ground is not self)) not in self._rows:
            self._rows[key] = row_capacity(ground.arrangement, self.method, spacing.value)
        return self._rows[key]

    def weaker_row(self, demand: Demand) -> Capacity | None:
        """Only where the group rule has the neighbours weaken one another."""
        row, alone = self.row_against(demand), self.capacity_against(demand)
        return row if row and anywhere(row.group < row.anchors * alone.group * (1 - 1e-9)) else None

    @property
    def depth(self) -> Numbers:
        """Of the lowest helix."""
        return self.arrangement.anchor.helices[-1].depth

    def soil_utilisation(self, demand: Demand) -> Numbers:
        """With no credit for load tests, which must not lower what torque or a test has to prove."""
        capacity = self.row_against(demand) or self.capacity_against(demand)
        return demand.force * capacity.anchors * demand.factors.soil_factor(demand.direction) / capacity.group

    def _need(self, demand: Demand) -> Numbers:
        return self.soil_utilisation(demand) * self.capacities[demand.direction].single

    @cached_property
    def heave(self) -> list[Demand]:
        return heave_demands(self.site, self.group, self.design, plan_of(self.group.layout), self.axial)

    @cached_property
    def drag(self) -> Drag | None:
        if not settles(self.site, self.group):
            return None
        plan, profile = plan_of(self.group.layout), self.arrangement.anchor.profile
        return Drag.of(self.site, self.group, self.design, plan, profile, self.axial)

    @cached_property
    def on_the_soil(self) -> list[Demand]:
        """All that torque or a load test must prove a capacity for."""
        moving = [*self.heave, *(self.drag.on_the_soil(self.depth) if self.drag else ())]
        return [*self.axial, *(demand for demand in moving if anywhere(demand.force))]

    @cached_property
    def needs(self) -> dict[Direction, float]:
        found = dict[Direction, Numbers]()
        for demand in self.on_the_soil:
            found[demand.direction] = greater(found.get(demand.direction, 0.0), self._need(demand))
        return found

    @cached_property
    def descent(self) -> Descent:
        return Descent.of(self.site, self.group, self.design)

    @cached_property
    def torque(self) -> Torque | None:
        """None for a plate, or where the shaft is not known."""
        if (factor := torque_factor(self.group.anchor)) is None:
            return None
        anchor, rating = self.group.anchor, torque_rating(self.group.anchor)
        pushed = torque_factor(anchor, in_compression=True) if anchor.steel.uplift_torque_factor else None
        kts = {Direction.UPLIFT: factor.result.value, Direction.COMPRESSION: (pushed or factor).result.value}
        keys = [-self._need(demand) / kts[demand.direction] for demand in self.on_the_soil]

        def of_neediest(value: Callable[[Demand], Numbers], unloaded: Numbers) -> Numbers:
            return at_least(keys, [value(demand) for demand in self.on_the_soil]) if keys else unloaded

        return Torque(
            factor,
            self.descent.at(self.depth),
            None if isinstance(rating, Missing) else rating[-1].result.value,
            of_neediest(lambda demand: demand.direction, Direction.UPLIFT),
            of_neediest(self.soil_utilisation, 0.0),
            of_neediest(
                lambda demand: self.capacities[demand.direction].single,
                self.capacities[Direction.UPLIFT].single,
            ),
            of_neediest(lambda demand: demand.name if demand.cause else demand.factors.name, ""),
            pushed,
            of_neediest(lambda demand: kts[demand.direction], kts[Direction.UPLIFT]),
        )

    def curve(self, direction: Direction) -> Curve:
        group = self.group
        return curve_of(group.curve, self.capacities[direction], group.anchor, group.conditions)

    def working_load(self, direction: Direction) -> float | None:
        """Unfactored: the most loaded anchor's force, times the number of anchors."""
        return self.working_loads.get(direction)

    def needed(self, direction: Direction) -> float | None:
        """The ultimate capacity that one anchor, alone, must have for the group to pass."""
        return self.needs.get(direction)


def embed(
    site: Site,
    group: Group,
    design: Design = _DEFAULT_DESIGN,
    reduction: Reduction | None = None,
    tips: Floats | None = None,
) -> Embedded:
    """At the anchor's own depth, or with its lowest helix at each of `tips`."""
    kind, depth = (Profile, group.anchor.depth.value) if tips is None else (SweptProfile, tips)
    return embed_in(kind.of(site, depth, design.bearing_factor, reduction), site, group, tips)


def embed_in(profile: Profile, site: Site, group: Group, tips: Floats | None = None) -> Embedded:
    wedge = ActiveWedge.of(site, group)
    grip_from = wedge.depth_past() if wedge else group.conditions.below_ground
    friction = group.conditions if group.conditions.shaft_friction == "on" else None
    grip_from = max(grip_from, site.settling_depth.value if site.settling_depth else 0.0)
    return Embedded.of(group.anchor, profile, group.constants, friction, cone_of(site), tips, grip_from)


def reduction_of(design: Design) -> Reduction | None:
    """The factors on the soil's strength, where the rules have any."""
    return next((factors.reduction for factors in combinations(design) if factors.reduction), None)


def _sharings(group: Group, design: Design, plan: Plan) -> tuple[Sharing, Sharing]:
    """For strength, and in service."""
    return (
        Sharing(group, plan, combinations_for(design, group.anchor), strength_actions(group, design)),
        Sharing(group, plan, [WORKING], service_actions(group, design)),
    )


def solves_the_cap(group: Group, design: Design) -> bool:
    """If it does, the group can be loaded at only one depth at a time."""
    return any(each.solves_the_cap for each in _sharings(group, design, plan_of(group.layout)))


def load_group(site: Site, group: Group, design: Design, tips: Floats | None = None) -> LoadedGroup:
    """`group` need not be one of the site's own. Raises `InputError` where its method gives no number.

    With `tips`, for a method that sweeps, it is loaded at all of those depths at once.
    Its piles must then be parallel, or the plan of their helices would change with the depth.
    """
    assert tips is None or group.is_parallel
    typed, group = group, group.as_steepest().with_wall()
    anchor, reduction = embed(site, group, design, None, tips), reduction_of(design)
    weakened = embed(site, group, design, reduction, tips) if reduction else None
    plan = plan_of(group.layout)
    cap, method = Cap(plan), METHODS[group.method]

    def unloaded(embedded: Embedded, where: str) -> LoadedGroup:
        closest, *others = helix_plans(group)
        arrangement = Arrangement(embedded, closest, RULES[group.group_rule], tuple(others))
        every = [arrangement] + [
            replace(
                arrangement,
                anchor=embed_in(embedded.profile, site, group.model_copy(update={"anchor": each})),
            )
            for each in group.inclined_anchors()[1:]
        ]
        try:
            capacities = {
                way: weakest_of([each.capacity(method.mechanisms(each.anchor, way), way) for each in every])
                for way in Direction
            }
        except NotApplicable as refusal:
            message = Message("{} gives no capacity {}: {}", method.title, where, refusal.reason)
            raise InputError(message, ("method",)) from None
        return LoadedGroup(site, group, design, method, arrangement, capacities, cap)

    @cache
    def piles() -> list[Pile]:
        tip = float(np.max(anchor.helices[-1].depth))
        return [
            Pile(group, each, design.design_life, list(supports(site, each.profile, tip, anchor.profile)))
            for each in (anchor, weakened)
            if each
        ]

    whole = unloaded(anchor, "here")
    reduced = unloaded(weakened, "with the soil's strength reduced") if weakened else None
    sharings = _sharings(group, design, plan)

    caps = dict[tuple[bool, bool], PiledCap]()

    def piled(frame: Frame, is_reduced: bool) -> PiledCap:
        ground, pile = reduced if reduced and is_reduced else whole, piles()[-1 if is_reduced else 0]
        made = PiledCap(frame, pile, ground.capacities, sharings[0].is_shadowed)
        return caps.setdefault((frame.is_vertical, is_reduced), made)

    strength, service = (each.shares(piled) for each in sharings)
    working = sorted(service.axial, key=lambda demand: demand.force)
    return replace(
        whole,
        reduced=reduced,
        axial=strength.axial,
        lateral=strength.lateral,
        working_loads={demand.direction: demand.force * cap.count for demand in working},
        working_names={demand.direction: demand.factors.name for demand in working},
        sideways=service.lateral,
        cap_faults=strength.faults + service.faults,
        piles=piles,
        typed=typed,
    )

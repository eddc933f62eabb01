"""Lower bounds on the utilisation of many designs at once. Every depth has its own: none is inferred.

They only rule designs out. Every design that is left goes through all the registered checks.
"""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import NamedTuple

import numpy as np

from helixdesk.engine.arrays import Floats, Numbers, greatest
from helixdesk.engine.capacity.curve import shaft_flexibility, share_of_movement
from helixdesk.engine.capacity.geometry import Direction, Embedded
from helixdesk.engine.capacity.groups.arrangement import Arrangement
from helixdesk.engine.capacity.groups.overlap import RULES
from helixdesk.engine.capacity.groups.plan import Plan
from helixdesk.engine.capacity.mechanism import Mechanism, least_force, soil_movement
from helixdesk.engine.capacity.method import NotApplicable
from helixdesk.engine.checks.buckling import resistance_of
from helixdesk.engine.checks.helix_plates import share_of_load
from helixdesk.engine.codes.registry import code_of, combinations
from helixdesk.engine.methods.registry import METHODS
from helixdesk.engine.sizer.loading import AS_FOUND, Case, GroundState, Loading
from helixdesk.engine.sizer.moving_ground import MovingGround, moves
from helixdesk.engine.sizer.sideways import LongPile
from helixdesk.engine.sizer.space import Assembly, Limits, Shape, Space
from helixdesk.engine.soil.drained import drained
from helixdesk.engine.soil.profile import Profile, Reduction
from helixdesk.engine.soil.swept import SweptProfile
from helixdesk.engine.steel.coupling import coupling_strength
from helixdesk.engine.steel.strength import Missing, Strength, helix_strength, shaft_strength
from helixdesk.engine.steel.torque import torque_factor, torque_rating
from helixdesk.engine.structure.buckling_resistance import BucklingResistance
from helixdesk.engine.structure.combining import service_actions, strength_actions
from helixdesk.engine.structure.descent import Descent, cut_off
from helixdesk.engine.structure.loaded_group import LoadedGroup, embed_in, reduction_of
from helixdesk.engine.structure.outlook import least_logged
from helixdesk.engine.structure.pile import Pile
from helixdesk.engine.structure.springs import supports
from helixdesk.engine.structure.tieback_row import IN_ROW, row_capacity
from helixdesk.model.anchor import Anchor
from helixdesk.model.project import Group, Site

_NEARLY = 0.95  # of the forces found under one cap, which another with other helices is taken to have
_NEAR_BUCKLING = 0.5  # a coarse bound above which the closer one is worth its cost
_JUST_OVER = 1.001
_ROUGHLY = 0.8  # the same, on another shaft
_NOTHING = 1e-30  # kN, where a method gives no capacity


class _Shaft(NamedTuple):
    group: Group  # with this shaft, and any helices
    limits: dict[Direction, float]
    kts: dict[Direction, float]
    rating: float
    flexibility: Numbers

    @property
    def kt(self) -> float:
        """That from which the torque is expected."""
        return self.kts[Direction.UPLIFT]


class _Turning(NamedTuple):
    """Kt times the expected torque, by shaft and depth."""

    greatest: Floats  # on the way down; 0 where the hole is pre-drilled
    mean: Floats  # over the last three diameters
    last: Floats
    descent: Descent


class _Loads(NamedTuple):
    """`Loading` for a list of layouts, as columns."""

    soil: dict[Case, Floats]
    steel: dict[Direction, Floats]
    working: dict[Direction, Floats]


class Bounds:
    def __init__(self, space: Space, tick: Callable[[], None]) -> None:
        """`tick` is called during slow work."""
        self.space, self._tick, design = space, tick, space.project.design
        self._years, self._method = design.design_life, METHODS[space.group.method]
        self._by_shaft = {each.shaft: each for each in space.assemblies}
        self._by_shape = {each.shape: each for each in space.assemblies}
        self._diameters = tuple(
            self._anchor(self._by_shaft[index]).round_shaft if index in self._by_shaft else 0.0
            for index in range(len(space.shafts))
        )
        # Each is shared by many designs, and is kept only as long as the search.
        self.loading, self._loads = cache(self._find_loading), cache(self._find_loads)
        self._shaft, self._buckling = cache(self._find_shaft), cache(self._find_buckling)
        self._pile, self._lateral = cache(self._find_pile), cache(self._find_lateral)
        self._ground, self._profile = cache(self._find_ground), cache(self._find_profile)
        self._embedded, self._mechanisms = cache(self._find_embedded), cache(self._find_mechanisms)
        self._shares, self._single = cache(self._find_shares), cache(self._find_single)
        self._turning, self._arrangement = cache(self._find_turning), cache(self._find_arrangement)
        self._grouped, self._in_row = cache(self._find_grouped), cache(self._find_in_row)
        self._moving, self._on_shaft = cache(self._find_moving), cache(self._find_on_shaft)
        self._logged = cache(self._find_logged)
        # Piles that are raked apart are further apart at their helices than the plan has them.
        self._in_plan = self._method.sweeps and not space.rakes_outward
        # On vertical, pinned piles the shaft has little to do with how a cap shares its load.
        self._by_plan_alone = space.group.conditions.head != "fixed" and not space.group.anchor.angle
        self._column, self._buckled = cache(self._find_column), cache(self._find_buckled)
        self._actions = strength_actions(space.group, design), service_actions(space.group, design)
        self._learnt: dict[tuple[int | None, Plan], Loading] = {}
        self._steel: dict[int, dict[Direction, Floats]] = {}

    def apart(self, assembly: Assembly, limits: Limits) -> Floats:
        """By layout and depth, as if no anchor weakened another. Infinite outside the limits on depth."""
        shape, index, conditions = assembly.shape, assembly.shaft, self.space.group.conditions
        shaft, loads, span = (
            self._shaft(index),
            self._loads(shape[-1:], limits, index if moves(self.space.site) else None),
            self.space.span(shape, limits.depth),
        )
        most_torque = min(shaft.rating, limits.torque)
        outside = np.zeros(len(self.space.depths))
        outside[: span.start] = outside[span.stop :] = math.inf
        use: Floats = np.maximum(outside, self._lateral(index, shape[-1:], limits))
        terms = [
            force / np.minimum(self._single(shape, index, case), shaft.kts[case[0]] * most_torque)
            for case, force in loads.soil.items()
        ]
        terms += [force / shaft.limits[way] for way, force in loads.steel.items()]
        if limit := conditions.displacement_limit:
            for way, force in loads.working.items():
                moved = force * shaft.flexibility
                if self.space.group.curve == "default":
                    least = soil_movement(shape[0], self._embedded(shape, AS_FOUND).helices[0].depth)
                    ratio = np.minimum(1, force / self._single(shape, index, (way, AS_FOUND)))
                    moved = moved + least * share_of_movement(ratio)
                terms.append(moved / limit.value)
        for term in terms:
            np.maximum(use, term, out=use)
        return use

    def alone(self, assembly: Assembly, plan: Plan) -> Numbers:
        """By depth: the soil as if the anchors were apart, under any forces since learnt; and buckling."""
        loading, index = self._known(assembly, plan), assembly.shaft
        uses = [force / self._single(assembly.shape, index, case) for case, force in loading.soil.items()]
        return greatest([loading.buckling and loading.buckling * self._buckling(index), *uses])

    def in_the_ground(self, assembly: Assembly, plan: Plan, limits: Limits) -> Floats:
        """By depth: refusal on the way down, reaching the minimum torque, and the helix plates."""
        index, turning = assembly.shaft, self._turning(assembly.shape)
        shaft = self._shaft(index)
        use: Floats = turning.greatest[index] / (shaft.kt * min(shaft.rating, limits.torque))
        use = np.maximum(use, max(self._proved(assembly, plan).values(), default=0.0) / turning.mean[index])
        for way, force in self._known(assembly, plan).steel.items():
            use = np.maximum(use, force * self._plate_use(assembly)[way])
        load = self._known(assembly, plan).buckling
        if load and np.any(load * self._buckling(index) > _NEAR_BUCKLING):
            use = np.maximum(use, self._buckled(index, load))
        if self.space.site.settling_depth:
            way = Direction.COMPRESSION
            dragged = self._moving(index, plan).on_the_steel(
                self._single(assembly.shape, index, (way, AS_FOUND))
            )
            use = np.maximum(use, dragged * np.maximum(self._plate_use(assembly)[way], 1 / shaft.limits[way]))
        return use

    def together(self, assembly: Assembly, plan: Plan) -> Floats:
        """By depth: the soil, the minimum torque and the displacement, with the group's own capacity."""
        use, limit = np.zeros(len(self.space.depths)), self.space.group.conditions.displacement_limit
        if not self._in_plan:
            return use
        loading, index = self._known(assembly, plan), assembly.shaft
        for case, force in loading.soil.items():
            use = np.maximum(use, force / self._each(assembly.shape, plan, case)[index])
        use = np.maximum(use, self._needed(assembly, plan) / self._turning(assembly.shape).mean[index])
        if limit and self.space.group.curve == "default":
            for way, force in loading.working.items():
                each, movement = self._grouped(assembly.shape, plan, (way, AS_FOUND))
                moved = movement[index] * share_of_movement(np.minimum(1, force / each[index]))
                use = np.maximum(use, (moved + force * self._shaft(index).flexibility) / limit.value)
        return use

    def as_logged(self, assembly: Assembly, plan: Plan, depth: int) -> float:
        """At one depth: the minimum torque against the least mean that a log of the expected could show."""
        return float(
            self._needed(assembly, plan)[depth] / self._logged(assembly.shape, assembly.shaft, depth)
        )

    def _find_logged(self, shape: Shape, index: int, depth: int) -> float:
        turning, depths = self._turning(shape), self.space.depths
        tips, forces = turning.descent.grid(float(depths[-1]))
        curve = cut_off(tips, forces[index], float(depths[depth]), turning.last[index, depth])
        return max(least_logged(turning.descent, *curve), _NOTHING)

    def _proved(self, assembly: Assembly, plan: Plan) -> dict[Case, float]:
        """Scaled to Kt in uplift. Torque proves the capacity in the short term alone."""
        shaft = self._shaft(assembly.shaft)
        return {
            case: force * (shaft.kt / shaft.kts[case[0]])
            for case, force in self._known(assembly, plan).soil.items()
            if not case[1].drained
        }

    def _needed(self, assembly: Assembly, plan: Plan) -> Floats:
        """By depth: Kt times the minimum installation torque, or less where the method does not sweep."""
        shape, index, needed = assembly.shape, assembly.shaft, np.zeros(len(self.space.depths))
        for case, force in self._proved(assembly, plan).items():
            share = 1.0
            if self._in_plan:
                share = self._single(shape, index, (case[0], AS_FOUND)) / self._each(shape, plan, case)[index]
            needed = np.maximum(needed, force * share)
        return needed

    def _anchor(self, assembly: Assembly) -> Anchor:
        return self.space.anchor(assembly, len(self.space.depths) - 1)

    def _site(self, state: GroundState) -> Site:
        return drained(self.space.site) if state.drained else self.space.site

    def _reduction(self, state: GroundState) -> Reduction | None:
        return reduction_of(self.space.project.design) if state.reduced else None

    def _group(self, assembly: Assembly) -> Group:
        return self.space.group.model_copy(update={"anchor": self._anchor(assembly)})

    def _by_shaft_and_depth(self, values: Numbers) -> Floats:
        return np.broadcast_to(values, (len(self._diameters), len(self.space.depths)))

    def _plate_use(self, assembly: Assembly) -> dict[Direction, Floats]:
        """Under a unit force."""
        if id(assembly) not in self._steel:
            anchor = self._anchor(assembly)
            plates = [[_force(helix_strength(anchor, self._years, size))] for size in anchor.diameters[::-1]]
            self._steel[id(assembly)] = {
                way: (self._shares(assembly.shape, way)[:, assembly.shaft] / plates).max(axis=0)
                for way in Direction
            }
        return self._steel[id(assembly)]

    def _find_loading(self, plan: Plan) -> Loading:
        space = self.space
        return Loading.least(space.site, space.group_in(plan), space.project.design, plan, self._actions)

    def learn(self, assembly: Assembly, plan: Plan, result: LoadedGroup) -> None:
        """Where the cap was solved, other designs on this shaft and plan will have nearly the same forces."""
        self._learnt[None if self._by_plan_alone else assembly.shaft, plan] = Loading.found_in(
            result, _NEARLY
        )
        self._learnt.setdefault((None, plan), Loading.found_in(result, _ROUGHLY))

    def _known(self, assembly: Assembly, plan: Plan) -> Loading:
        learnt = self._learnt.get((assembly.shaft, plan)) or self._learnt.get((None, plan))
        if learnt is None:
            return self._on_shaft(assembly.shaft, plan)
        return self._with_moving_ground(learnt, assembly.shaft, plan)

    def _find_moving(self, index: int, plan: Plan) -> MovingGround:
        space = self.space
        group = space.group_in(plan).model_copy(update={"anchor": self._shaft(index).group.anchor})
        return MovingGround.of(space.site, group, space.project.design, plan, self._profile(0, AS_FOUND))

    def _with_moving_ground(self, loading: Loading, index: int | None, plan: Plan) -> Loading:
        if index is None or not moves(self.space.site):
            return loading
        return loading.in_moving_ground(self.space.site, self._moving(index, plan))

    def _find_on_shaft(self, index: int | None, plan: Plan) -> Loading:
        return self._with_moving_ground(self.loading(plan), index, plan)

    def _find_loads(self, largest: Shape, limits: Limits, index: int | None) -> _Loads:
        """`index` is the shaft's, where the ground moves and so grips one shaft more than another."""
        found = [self._on_shaft(index, placed.plan) for placed in self.space.layouts(largest, limits)]
        cases, ways = (
            {case for each in found for case in each.soil},
            {way for each in found for way in each.steel},
        )
        return _Loads(
            {case: np.array([[each.soil.get(case, 0.0)] for each in found]) for case in cases},
            {way: np.array([[each.steel.get(way, 0.0)] for each in found]) for way in ways},
            {way: np.array([[each.working.get(way, 0.0)] for each in found]) for way in ways},
        )

    def _find_shaft(self, index: int) -> _Shaft:
        anchor = self._anchor(self._by_shaft[index])
        rating, rules = torque_rating(anchor), code_of(self.space.project.design).steel_rules
        coupling = _force(coupling_strength(anchor, self._years, rules))
        assert not isinstance(rating, Missing)  # a product has its whole section
        group = self._group(self._by_shaft[index])
        ratings = {Direction.UPLIFT: "tension_rating", Direction.COMPRESSION: "compression_rating"}
        return _Shaft(
            group,
            {
                way: min(_force(shaft_strength(anchor, self._years, own)), coupling)
                for way, own in ratings.items()
            },
            {
                way: factor.result.value
                for way in Direction
                if (factor := torque_factor(anchor, way is Direction.COMPRESSION))
            },
            rating[-1].result.value,
            shaft_flexibility(anchor, self.space.depths, group.conditions),
        )

    def _find_buckling(self, index: int) -> Numbers:
        """Under a unit force."""
        return 1 / self._column(index).at_most(self.space.depths)

    def _find_buckled(self, index: int, load: float) -> Floats:
        """Just over 1 where it buckles. `_buckling` is coarse where the resistance is low, as in frost."""
        return np.where(self._column(index).carries(load / _JUST_OVER, self.space.depths), 0.0, _JUST_OVER)

    def _find_column(self, index: int) -> BucklingResistance:
        """Of the helices, only the lowest one's depth matters."""
        group, anchor = self._shaft(index).group, self._embedded(self._by_shaft[index].shape, AS_FOUND)
        ground = list(supports(self.space.site, anchor.profile, float(self.space.depths[-1])))
        design, pile = self.space.project.design, Pile(group, anchor, self._years, ground)
        factors = max(combinations(design), key=lambda each: each.buckling / each.steel)
        pile = pile.raked(group.rakes()[0][0])
        return resistance_of(pile, self.space.site, design, factors)

    def _find_pile(self, index: int) -> LongPile:
        site, deepest = self.space.site, float(self.space.depths[-1])
        return LongPile(site, self._shaft(index).group, self._profile(0, AS_FOUND), deepest, self._years)

    def _find_lateral(self, index: int, largest: Shape, limits: Limits) -> Floats:
        found = [self.loading(placed.plan) for placed in self.space.layouts(largest, limits)]
        return np.array([[self._pile(index).least_use(each) if each.sideways else 0.0] for each in found])

    def _find_ground(self, state: GroundState) -> SweptProfile:
        space = self.space
        return SweptProfile.of(
            self._site(state), space.depths, space.project.design.bearing_factor, self._reduction(state)
        )

    def _find_profile(self, depth: int, state: GroundState) -> Profile:
        space, rule = self.space, self.space.project.design.bearing_factor
        return Profile.of(self._site(state), float(space.depths[depth]), rule, self._reduction(state))

    def _find_embedded(self, shape: Shape, state: GroundState) -> Embedded:
        """On every shaft and at every depth."""
        group = self._group(self._by_shape[shape])
        anchor = embed_in(self._ground(state), self.space.site, group, self.space.depths)
        return replace(anchor, shaft=np.array(self._diameters)[:, None])

    def _find_mechanisms(self, shape: Shape, case: Case) -> list[Mechanism]:
        return self._method.mechanisms(self._embedded(shape, case[1]), case[0])

    def _find_shares(self, shape: Shape, way: Direction) -> Floats:
        anchor = self._embedded(shape, AS_FOUND)
        bearings = [self._method.helix_bearing(anchor, helix, way) for helix in anchor.helices]
        return np.array([self._by_shaft_and_depth(share_of_load(each, bearings)) for each in bearings])

    def _find_turning(self, shape: Shape) -> _Turning:
        space = self.space
        descent = Descent.of(
            space.site, self._group(self._by_shape[shape]), space.project.design, self._diameters
        )
        last = descent.at(space.depths)
        greatest = 0.0 if space.is_predrilled else descent.greatest_down_to(space.depths, last)
        mean = np.maximum(descent.means_at(space.depths, last), _NOTHING)
        return _Turning(self._by_shaft_and_depth(greatest), self._by_shaft_and_depth(mean), last, descent)

    def _find_single(self, shape: Shape, index: int, case: Case) -> Numbers:
        if self._method.sweeps:
            return np.maximum(
                self._by_shaft_and_depth(least_force(self._mechanisms(shape, case)))[index], _NOTHING
            )
        space, single = self.space, np.full(len(self.space.depths), _NOTHING)
        assembly = self._by_shape[shape]._replace(shaft=index)
        for depth in space.span(shape):
            self._tick()
            group = space.group.model_copy(update={"anchor": space.anchor(assembly, depth)})
            anchor = embed_in(self._profile(depth, case[1]), self._site(case[1]), group)
            try:
                single[depth] = least_force(self._method.mechanisms(anchor, case[0]))
            except NotApplicable:
                continue
        return single

    def _find_arrangement(self, shape: Shape, plan: Plan, state: GroundState) -> Arrangement:
        return Arrangement(self._embedded(shape, state), plan, RULES[self.space.group.group_rule])

    def _each(self, shape: Shape, plan: Plan, case: Case) -> Floats:
        """The capacity for each anchor, by shaft and depth. A tieback's row is checked in the short term."""
        if self.space.group.wall.spacing and case[0] is Direction.UPLIFT and not case[1].drained:
            return self._in_row(shape, plan, case[1])
        return self._grouped(shape, plan, case)[0]

    def _find_in_row(self, shape: Shape, plan: Plan, state: GroundState) -> Floats:
        spacing = self.space.group.wall.spacing
        assert spacing
        row = row_capacity(self._arrangement(shape, plan, state), self._method, spacing.value)
        return self._by_shaft_and_depth(np.maximum(row.group / IN_ROW, _NOTHING))

    def _find_grouped(self, shape: Shape, plan: Plan, case: Case) -> tuple[Floats, Floats]:
        """The capacity for each anchor, and Δu; by shaft and depth."""
        found = self._arrangement(shape, plan, case[1]).capacity(self._mechanisms(shape, case), case[0])
        each = np.maximum(found.group / plan.count, _NOTHING)
        return self._by_shaft_and_depth(each), self._by_shaft_and_depth(found.movement)


def _force(strength: Strength | Missing) -> float:
    return strength.force if isinstance(strength, Strength) else math.inf

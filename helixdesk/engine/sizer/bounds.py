"""Lower bounds on the utilisation of many designs at once. Every depth has its own: none is inferred."""

import math
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np

from helixdesk.engine.arrays import Floats
from helixdesk.engine.capacity.geometry import Direction, Embedded
from helixdesk.engine.capacity.groups.overlap import RULES
from helixdesk.engine.capacity.groups.plan import Plan
from helixdesk.engine.capacity.mechanism import weakest
from helixdesk.engine.capacity.method import NotApplicable
from helixdesk.engine.capacity.sweep.anchors import METHODS as SWEPT
from helixdesk.engine.capacity.sweep.anchors import Anchors, Way, least_force
from helixdesk.engine.capacity.sweep.checks import (
    Case,
    Loading,
    buckling_use,
    flexibility,
    helix_limits,
    shaft_limit,
    soil_displacement,
    steel_use,
)
from helixdesk.engine.capacity.sweep.ground import Ground
from helixdesk.engine.capacity.sweep.groups import held
from helixdesk.engine.codes.registry import combinations
from helixdesk.engine.methods.registry import METHODS
from helixdesk.engine.site.saved import cone_of
from helixdesk.engine.sizer.sideways import LongPile
from helixdesk.engine.sizer.space import Assembly, Limits, Shape, Space
from helixdesk.engine.steel.strength import Missing
from helixdesk.engine.steel.torque import torque_factor, torque_rating
from helixdesk.model.anchor import Anchor
from helixdesk.model.project import Group

_NOTHING = 1e-30  # kN, where a method gives no capacity


class _Shaft(NamedTuple):
    group: Group  # with this shaft, and any helices
    limits: dict[Direction, float]
    kt: float
    rating: float
    flexibility: Floats


class _Loads(NamedTuple):
    """`Loading` for a list of layouts, as columns."""

    soil: dict[Case, Floats]
    steel: dict[Direction, Floats]
    buckling: Floats
    working: dict[Direction, Floats]


class Bounds:
    def __init__(self, space: Space, tick: Callable[[], None]) -> None:
        """`tick` is called during slow work."""
        self.space, self._tick, design = space, tick, space.project.design
        self._years, self._swept = design.design_life, space.group.method in SWEPT
        self._grounds = {False: Ground(space.site, design, space.depths)}
        if reduction := next((each.reduction for each in combinations(design) if each.reduction), None):
            self._grounds[True] = Ground(space.site, design, space.depths, reduction)
        self._by_shaft = {each.shaft: each for each in space.assemblies}
        self._by_shape = {each.shape: each for each in space.assemblies}
        self._diameters = [
            self._anchor(self._by_shaft[index]).round_shaft if index in self._by_shaft else 0.0
            for index in range(len(space.shafts))
        ]
        # Each is shared by many designs, and is kept only as long as the search.
        self.loading, self._loads = cache(self._find_loading), cache(self._find_loads)
        self._shaft, self._buckling = cache(self._find_shaft), cache(self._find_buckling)
        self._pile, self._lateral = cache(self._find_pile), cache(self._find_lateral)
        self._anchors, self._ways = cache(self._find_anchors), cache(self._find_ways)
        self._bearings, self._single = cache(self._find_bearings), cache(self._find_single)
        self._grouped = cache(self._find_grouped)
        self._steel: dict[int, dict[Direction, Floats]] = {}

    def apart(self, assembly: Assembly, limits: Limits) -> Floats:
        """By layout and depth, as if no anchor weakened another. Infinite outside the limits on depth."""
        shape, index, conditions = assembly.shape, assembly.shaft, self.space.group.conditions
        shaft, loads, span = (
            self._shaft(index),
            self._loads(shape[-1:], limits),
            self.space.span(shape, limits.depth),
        )
        singles = [self._single(shape, index, (way, False)) for way in Direction]
        # Where the soil passes, the least torque is below the predicted, so this covers both.
        torque = np.maximum(*singles) / shaft.kt / min(shaft.rating, limits.torque)
        torque[: span.start] = torque[span.stop :] = math.inf
        use: Floats = np.maximum(torque, self._lateral(index, shape[-1:], limits))
        terms = [force / self._single(shape, index, case) for case, force in loads.soil.items()]
        terms += [force * self._steel_use(assembly)[way] for way, force in loads.steel.items()]
        if loads.buckling.any():
            terms.append(loads.buckling * self._buckling(index))
        if limit := conditions.displacement_limit:
            for way, force in loads.working.items():
                moved = force * shaft.flexibility
                if self.space.group.curve == "default":
                    least = np.minimum(0.024 * self._anchors(shape, False).depths[0], 0.1 * shape[0])
                    ratio = np.minimum(1, force / self._single(shape, index, (way, False)))
                    moved = moved + soil_displacement(ratio, least)
                terms.append(moved / limit.value)
        for term in terms:
            np.maximum(use, term, out=use)
        return use

    def together(self, assembly: Assembly, plan: Plan) -> Floats:
        """By depth: the soil and the displacement, with the group's own capacity."""
        use, limit = np.zeros(len(self.space.depths)), self.space.group.conditions.displacement_limit
        if not self._swept:
            return use
        loading, index = self.loading(plan), assembly.shaft
        for case, force in loading.soil.items():
            use = np.maximum(use, force / self._grouped(assembly.shape, plan, case)[0][index])
        if limit and self.space.group.curve == "default":
            for way, force in loading.working.items():
                each, movement = self._grouped(assembly.shape, plan, (way, False))
                moved = soil_displacement(np.minimum(1, force / each[index]), movement[index])
                use = np.maximum(use, (moved + force * self._shaft(index).flexibility) / limit.value)
        return use

    def _anchor(self, assembly: Assembly) -> Anchor:
        return self.space.anchor(assembly, len(self.space.depths) - 1)

    def _steel_use(self, assembly: Assembly) -> dict[Direction, Floats]:
        if id(assembly) not in self._steel:
            helices, shaft = helix_limits(self._anchor(assembly), self._years), self._shaft(assembly.shaft)
            self._steel[id(assembly)] = {
                way: steel_use(
                    shaft.limits[way], helices, self._bearings(assembly.shape, way)[:, assembly.shaft]
                )
                for way in Direction
            }
        return self._steel[id(assembly)]

    def _find_loading(self, plan: Plan) -> Loading:
        return Loading.of(self.space.group.loads, plan, self.space.project.design)

    def _find_loads(self, largest: Shape, limits: Limits) -> _Loads:
        found = [self.loading(placed.plan) for placed in self.space.layouts(largest, limits)]
        cases, ways = (
            {case for each in found for case in each.soil},
            {way for each in found for way in each.steel},
        )
        return _Loads(
            {case: np.array([[each.soil.get(case, 0.0)] for each in found]) for case in cases},
            {way: np.array([[each.steel.get(way, 0.0)] for each in found]) for way in ways},
            np.array([[each.buckling] for each in found]),
            {way: np.array([[each.working.get(way, 0.0)] for each in found]) for way in ways},
        )

    def _find_shaft(self, index: int) -> _Shaft:
        anchor = self._anchor(self._by_shaft[index])
        factor, rating = torque_factor(anchor), torque_rating(anchor)
        assert factor and not isinstance(rating, Missing)  # a product has its whole section
        group = self.space.group.model_copy(update={"anchor": anchor})
        return _Shaft(
            group,
            {way: shaft_limit(anchor, self._years, way) for way in Direction},
            factor.result.value,
            rating[-1].result.value,
            flexibility(group, self.space.depths),
        )

    def _find_buckling(self, index: int) -> Floats:
        return buckling_use(self._shaft(index).group, self._grounds[False], self._years)

    def _find_pile(self, index: int) -> LongPile:
        return LongPile(self._shaft(index).group, self._grounds[False], self._years)

    def _find_lateral(self, index: int, largest: Shape, limits: Limits) -> Floats:
        found = [self.loading(placed.plan) for placed in self.space.layouts(largest, limits)]
        return np.array([[self._pile(index).least_use(each) if each.sideways else 0.0] for each in found])

    def _find_anchors(self, shape: Shape, reduced: bool) -> Anchors:
        anchor = self._anchor(self._by_shape[shape])
        return Anchors.of(self._grounds[reduced], anchor, self.space.group.conditions, self._diameters)

    def _find_ways(self, shape: Shape, case: Case) -> list[Way]:
        return self._anchors(shape, case[1]).ways(self.space.group.method, case[0])

    def _find_bearings(self, shape: Shape, way: Direction) -> Floats:
        return np.array([self._anchors(shape, False).bearing(index, way) for index in range(len(shape))])

    def _find_single(self, shape: Shape, index: int, case: Case) -> Floats:
        if self._swept:
            return np.maximum(least_force(self._ways(shape, case))[index], _NOTHING)
        group, single = self.space.group, np.full(len(self.space.depths), _NOTHING)
        assembly = self._by_shape[shape]._replace(shaft=index)
        friction = group.conditions if group.conditions.shaft_friction == "on" else None
        cone = cone_of(self.space.site)
        for depth in self.space.span(shape):
            self._tick()
            profile = self._grounds[case[1]].profiles[depth]
            anchor = Embedded.of(self.space.anchor(assembly, depth), profile, group.constants, friction, cone)
            try:
                single[depth] = weakest(METHODS[group.method].mechanisms(anchor, case[0])).force
            except NotApplicable:
                continue
        return single

    def _find_grouped(self, shape: Shape, plan: Plan, case: Case) -> tuple[Floats, Floats]:
        """The capacity for each anchor, and Δu; by shaft and depth."""
        anchors, rule = self._anchors(shape, case[1]), RULES[self.space.group.group_rule]
        found = held(anchors, self._ways(shape, case), case[0], plan, rule)
        return np.maximum(found.force / plan.count, _NOTHING), found.movement

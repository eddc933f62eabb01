"""One anchor's mechanisms at every depth."""

import math
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from helixdesk.engine.arrays import Floats
from helixdesk.engine.capacity.geometry import Core, Direction
from helixdesk.engine.capacity.parts.rise import Spread
from helixdesk.engine.capacity.parts.shaft import CRITICAL_DEPTH
from helixdesk.engine.capacity.parts.wedge import STEEPEST_TESTED
from helixdesk.engine.capacity.sweep.ground import Ground, Integral
from helixdesk.engine.capacity.sweep.wedges import Rise, rise
from helixdesk.engine.trig import cos
from helixdesk.model.anchor import Anchor
from helixdesk.model.conditions import Conditions

METHODS = ("least-mechanism", "individual-bearing", "cylindrical-shear")

_NO_CORE = Core(0.0, 0.0)


class Way(NamedTuple):
    """A mechanism; punching stands for the weakest at any boundary. Forces are by shaft and depth."""

    kind: str
    force: Floats
    movement: Floats | float  # Δu of the default curve
    helix: int = 0  # of a breakout, from the top
    wedge: Floats | float = 0.0  # a breakout's leading part


class Anchors:
    """The same helices on each of several shafts. Helices are counted from the top."""

    def __init__(
        self,
        ground: Ground,
        depths: Floats,
        diameters: tuple[float, ...],
        inclination: float,
        shafts: Sequence[float] = (0.0,),
        net_areas: Sequence[float | None] = (),
        friction: Conditions | None = None,
    ) -> None:
        self.ground, self.depths, self.diameters, self.inclination = ground, depths, diameters, inclination
        self._shafts, self._friction = np.array(shafts)[:, None], friction
        self._net_areas = net_areas or [None] * len(diameters)
        self._lean, self._sheared = cos(inclination), ground.shear.to(depths)
        self._rises: dict[tuple[int, Spread], tuple[Rise, Floats]] = {}
        self._levels: dict[int, tuple[Floats, Floats]] = {}

    @classmethod
    def of(
        cls, ground: Ground, anchor: Anchor, conditions: Conditions, shafts: Sequence[float] = ()
    ) -> "Anchors":
        """`anchor` at each of the ground's depths, on its own shaft or on round ones of these diameters."""
        rises = anchor.depth.value - np.array(anchor.depths[::-1])
        # Depths at which a helix would be out of the ground get numbers, which the caller leaves alone.
        depths = np.maximum(ground.snap(ground.tips - rises[:, None]), ground.surface + 1e-9)
        return cls(
            ground,
            depths,
            anchor.diameters[::-1],
            anchor.angle,
            shafts or [anchor.round_shaft],
            [area.value if area else None for area in anchor.helix_areas[::-1]],
            conditions if conditions.shaft_friction == "on" else None,
        )

    @cached_property
    def block(self) -> "Anchors":
        """To be given a core."""
        return Anchors(
            self.ground, self.depths, (max(self.diameters),) * len(self.diameters), self.inclination
        )

    def rise(self, index: int, spread: Spread = Spread.DILATION) -> tuple[Rise, Floats]:
        """The wedge to the ground, and the totals of its terms."""
        if (index, spread) not in self._rises:
            found = rise(self.ground, self.depths, self.diameters, index, spread)
            terms = found.terms()
            self._rises[index, spread] = found, terms.sum(axis=(1, 2))
            if spread is Spread.DILATION:
                at = self.ground.boundaries
                levels = np.cumsum(terms[:, 0, ::-1], axis=1)[:, ::-1]
                self._levels[index] = levels[:, at], found.upper_radius[0, at]
        return self._rises[index, spread]

    def bearing(self, index: int, direction: Direction, core: Core = _NO_CORE) -> Floats:
        ground, depth, uplift = self.ground, self.depths[index], direction is Direction.UPLIFT
        at = ground.above(depth) if uplift else ground.below(depth), ground.columns
        clay = ground.deep_clay[at] * (1 if uplift else self._shallowness(depth, index, core))
        unit: Floats = ground.nq[at] * ground.stress(depth) + ground.cohesive[at] + clay
        hole, net = math.pi * self._shafts**2 / 4, self._net_areas[index]
        whole = _area(self.diameters[index] / 2, core) if net is None else net + hole
        return unit * (whole - hole * (uplift or index < len(self.diameters) - 1))

    def ways(self, method: str, direction: Direction, core: Core = _NO_CORE) -> list[Way]:
        count, uplift = len(self.diameters), direction is Direction.UPLIFT
        lead, movement = 0 if uplift else count - 1, 0.1 * _width(max(self.diameters), core)
        friction, bearing = self._shaft_friction, self.bearing(lead, direction, core)
        if method == "individual-bearing":
            total = sum((self.bearing(index, direction) for index in range(count)), friction)
            return [Way("individual bearing", total, movement)]
        gaps = [self._cylinder(index, core) for index in range(count - 1)]
        if method == "cylindrical-shear":
            return [Way("cylindrical shear", sum(gaps, bearing + friction), movement)]
        if core is _NO_CORE:
            gaps = [self._gap(index, direction, cylinder) for index, cylinder in enumerate(gaps)]
        ways = [Way("bearing", sum(gaps, bearing + friction), movement)]
        for index in range(count if uplift else 0):
            wedge = np.dot((1, *core[:2]), self.rise(index)[1]) * self._slant(index)
            moves = np.minimum(0.024 * self.depths[index], 0.1 * _width(self.diameters[index], core))
            ways.append(Way("breakout", sum(gaps[index:], wedge), moves, index, wedge))
        if len(self.ground.boundaries):
            plugs = self._punching(lead, direction, 0.0 if uplift else math.inf, core)[:, None]
            if self._friction:
                plugs = plugs + np.minimum(
                    friction, self._friction_to(self.ground.tops[self.ground.boundaries, None])
                )
            ways.append(Way("punching", sum(gaps, plugs.min(axis=0)), movement))
        return ways

    def _shallowness(self, depth: Floats, index: int, core: Core) -> Floats:
        """The share of its deep bearing that clay has in compression."""
        return (
            np.minimum(9, 6 + 1.2 * (depth - self.ground.surface) / _width(self.diameters[index], core)) / 9
        )

    def _cylinder(self, index: int, core: Core) -> Floats:
        perimeter = math.pi * (self.diameters[index] + self.diameters[index + 1]) / 2 + core.perimeter
        force: Floats = perimeter * (self._sheared[index + 1] - self._sheared[index]) / self._lean
        return force

    def _gap(self, index: int, direction: Direction, cylinder: Floats) -> Floats:
        pushing, ahead = (index + 1, index) if direction is Direction.UPLIFT else (index, index + 1)
        punching = self._punching(pushing, direction, self.depths[ahead], _NO_CORE).min(
            axis=0, initial=math.inf
        )
        least: Floats = np.minimum(np.minimum(cylinder, punching), self.bearing(pushing, direction))
        return least

    def _punching(self, index: int, direction: Direction, until: Floats | float, core: Core) -> Floats:
        """By boundary and depth; infinite where the boundary is not between the helix and `until`."""
        ground, at, depth = self.ground, self.ground.boundaries, self.depths[index]
        level, stress = ground.tops[at], ground.top_stress[at]
        under = ground.nq[at] * stress + ground.cohesive[at]
        if direction is Direction.UPLIFT:
            self.rise(index)
            terms, radius = self._levels[index]
            over = ground.nq[at - 1] * stress + ground.cohesive[at - 1] + ground.deep_clay[at - 1]
            plug = terms[0] + core.area * terms[1] + core.perimeter * terms[2]
            force = plug + _area(radius, core) * np.minimum(over, under + ground.deep_clay[at])
            between = (level < depth) & (level > until)
        else:
            diameter = self.diameters[index]
            sides = (math.pi * diameter + core.perimeter) * (ground.shear.at_tops[at] - self._sheared[index])
            unit = under + ground.deep_clay[at] * self._shallowness(level, index, core)
            force = sides / self._lean + _area(diameter / 2, core) * unit
            between = (level > depth) & (level < until)
        return np.where(between & ground.is_boundary, force, math.inf)

    def _slant(self, index: int) -> Floats | float:
        if not self.inclination:
            return 1.0
        thickness, turned = (each.to(self.depths[index]) for each in self.ground.sand_above)
        x = min(self.inclination, STEEPEST_TESTED) / 90
        factor = 1 - 0.33 * x + 1.27 * np.tan(turned / np.maximum(thickness, 1e-300)) * x * x
        return np.where(thickness > 0, np.minimum(1, factor), 1.0)

    @cached_property
    def _shaft_friction(self) -> Floats:
        if not self._friction:
            return np.zeros_like(self._shafts)
        return self._friction_to(np.maximum(self.depths[0] - self.diameters[0] * self._lean, 0))

    def _friction_to(self, bottom: Floats) -> Floats:
        ground, given = self.ground, self._friction
        assert given
        pressure = 1 - np.sin(ground.phi) if given.earth_pressure is None else given.earth_pressure
        grip = pressure * np.tan(
            (2 / 3 if given.interface_ratio is None else given.interface_ratio) * ground.phi
        )
        adhesion = Integral(ground, np.where(ground.sand, 0.0, given.adhesion * ground.su))
        growing, level = Integral(ground, 0 * grip, grip), Integral(ground, grip)
        critical = ground.scour + CRITICAL_DEPTH * self._shafts
        knee = np.minimum(bottom, critical)
        total = (
            adhesion.to(bottom)
            + growing.to(knee)
            + ground.stress(critical) * (level.to(bottom) - level.to(knee))
        )
        return math.pi * self._shafts * total / self._lean


def _area(radius: Floats | float, core: Core) -> Floats | float:
    return (math.pi * radius + core.perimeter) * radius + core.area


def _width(diameter: float, core: Core) -> float:
    return math.sqrt(diameter**2 + 4 * (core.area + core.perimeter * diameter / 2) / math.pi)


def least_force(ways: Sequence[Way]) -> Floats:
    least = ways[0].force
    for way in ways[1:]:
        least = np.minimum(least, way.force)
    return least

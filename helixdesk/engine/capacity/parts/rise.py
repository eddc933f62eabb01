"""The shape of a wedge from a helix up to the ground, and the shear on its side, slice by slice."""

import math
from bisect import bisect_left
from enum import Enum
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from helixdesk.engine import sources
from helixdesk.engine.arrays import Numbers, anywhere, greater, last_in_stack, many, running_total
from helixdesk.engine.capacity.geometry import Core, Helix
from helixdesk.engine.soil.profile import Profile, Slice, Soil, Stratum
from helixdesk.engine.soil.working import tag
from helixdesk.engine.steps import Column, Line, Step, Table, angle, stress
from helixdesk.engine.trig import cos, tan
from helixdesk.units import Amount, Measure, Message

_BEYOND_ANY_DEPTH = 1024.0  # m


def _shape(phi: Numbers, spread: Numbers) -> tuple[Numbers, Numbers]:
    """k = cos(φ − ψ)·(tan φ − tan ψ), after Giampa et al. (2017), and tan ψ; ψ is the spread, in degrees.

    The shear on the wedge's side is k times σ′v, plus half of su or c′.
    """
    return cos(phi - spread) * (tan(phi) - tan(spread)), tan(spread)


_known_shape = lru_cache(maxsize=256)(_shape)


class Spread(Enum):
    """The angle from vertical at which a wedge widens in sand."""

    DILATION = "ψ"
    TWO_THIRDS_PHI = "β"

    def angle(self, soil: Soil) -> float:
        return soil.psi if self is Spread.DILATION else 2 * soil.phi / 3

    def shape(self, soil: Soil) -> tuple[Numbers, Numbers]:
        phi, spread = soil.phi, self.angle(soil)
        return _shape(phi, spread) if many(phi) else _known_shape(phi, spread)


class Frustum(NamedTuple):
    band: Slice
    height: float
    lower_radius: float
    upper_radius: float
    lower_shear: float
    upper_shear: float

    def weight(self, core: Core | None = None) -> float:
        """In kN: γ′ times the volume of a truncated cone, or of a block's core grown by one."""
        a, b = self.lower_radius, self.upper_radius
        mean_area = math.pi * (a * a + a * b + b * b) / 3
        if core:
            mean_area += core.area + core.perimeter * (a + b) / 2
        return self.band.unit_weight * self.height * mean_area

    def shear(self, core: Core | None = None) -> float:
        """In kN: the integral of perimeter times shear, both of which are linear over the height."""
        a, b, s, t = self.lower_radius, self.upper_radius, self.lower_shear, self.upper_shear
        mean = math.pi * (s * (2 * a + b) + t * (a + 2 * b)) / 3
        return self.height * (mean + core.perimeter * (s + t) / 2 if core else mean)


class Level(NamedTuple):
    """The wedge from its helix up to one depth. Its force is linear in a block's core."""

    top: Numbers
    radius: Numbers
    force: Numbers
    per_core_area: Numbers
    per_core_perimeter: Numbers


class Rise:
    """From the helix up, slice by slice, as far as is asked for. A wider helix on the way widens it."""

    def __init__(self, profile: Profile, helices: tuple[Helix, ...], spread: Spread) -> None:
        """`helices` are from the top down to the one that lifts."""
        self.frusta, self._levels = list[Frustum](), list[Level]()
        self._profile, self._helices, self._spread, self._ahead = profile, helices, spread, len(helices)
        self._reached = Level(helices[-1].depth, 0.0, 0.0, 0.0, 0.0)

    def _climb(self) -> None:
        """To the next helix up, or the ground."""
        self._ahead = index = self._ahead - 1
        helix, top = self._helices[index], self._helices[index - 1].depth if index else 0.0
        _, radius, force, per_area, per_perimeter = self._reached
        radius = greater(radius, helix.diameter / 2)
        for band in self._profile.upward(top, helix.depth):
            soil, height, gamma = band.stratum.soil, band.bottom - band.top, band.unit_weight
            friction, slope = self._spread.shape(soil)
            upper = friction * band.top_stress + soil.cohesion / 2
            lower, growth = upper + friction * gamma * height, height * slope
            radius = radius + running_total(growth)
            self.frusta.append(frustum := Frustum(band, height, radius - growth, radius, lower, upper))
            force = force + running_total(frustum.weight() + frustum.shear())
            per_area = per_area + running_total(gamma * height)
            along_core = height * (gamma * (2 * radius - growth) + lower + upper) / 2
            per_perimeter = per_perimeter + running_total(along_core)
            self._levels.append(Level(band.top, radius, force, per_area, per_perimeter))
        self._reached = Level(top, *map(last_in_stack, (radius, force, per_area, per_perimeter)))

    def to_ground(self) -> Level:
        while self._ahead:
            self._climb()
        return self._reached

    def up_to(self, boundary: Numbers) -> Level:
        while anywhere(boundary < self._reached.top) or not self._levels:
            self._climb()
        if not many(boundary):
            return self._levels[bisect_left(self._levels, -boundary, key=lambda level: -level.top)]
        # Every level, depth after depth, with keys that rise throughout so that one search serves all.
        table = np.concatenate([np.array(level) for level in self._levels], axis=1)[:, :, 0].transpose(
            0, 2, 1
        )
        offsets = np.arange(table.shape[1]) * _BEYOND_ANY_DEPTH
        found = (offsets[:, None] - table[0]).ravel().searchsorted(offsets - boundary)
        return Level(*table.reshape(len(table), -1).take(found, axis=1, mode="clip"))


def rise(profile: Profile, helices: tuple[Helix, ...], spread: Spread) -> Rise:
    """Every punching, block and spacing of a group reuses it."""
    shape = tuple([(id(each.depth) if many(each.depth) else each.depth, each.diameter) for each in helices])
    return profile.remembered((shape, spread), lambda: Rise(profile, helices, spread))


def rise_steps(frusta: tuple[Frustum, ...], spread: Spread, helix_name: str) -> list[Line]:
    """How each slice's radii and shears follow from its soil."""
    strata = dict.fromkeys(
        f.band.stratum for f in frusta if f.band.stratum.soil.is_sand or f.band.stratum.soil.cohesion
    )
    columns = [
        Column("Layer", None),
        Column("h", Measure.LENGTH),
        Column(spread.value, Measure.ANGLE),
        Column("r_b", Measure.LENGTH),
        Column("r_t", Measure.LENGTH, f"[r_b] + [h] × tan([{spread.value}])"),
        Column("k", Measure.NUMBER),
        Column("c", Measure.STRESS),
        Column("σ′_b", Measure.STRESS),
        Column("σ′_t", Measure.STRESS),
        Column("t_b", Measure.STRESS, "[k] × [σ′_b] + [c]"),
        Column("t_t", Measure.STRESS, "[k] × [σ′_t] + [c]"),
    ]
    rows = [
        (
            tag(band.stratum),
            height,
            spread.angle(band.stratum.soil),
            lower_radius,
            upper_radius,
            spread.shape(band.stratum.soil)[0],
            band.stratum.soil.cohesion / 2,
            band.stress(band.bottom),
            band.top_stress,
            lower_shear,
            upper_shear,
        )
        for band, height, lower_radius, upper_radius, lower_shear, upper_shear in frusta
    ]
    title = f"Radius r and shear t at each slice's bottom and top, from {helix_name} up; c is half su or c′"
    return [*(_shear_step(stratum, spread) for stratum in strata), Table(title, columns, rows, sources.WEDGE)]


def _shear_step(stratum: Stratum, spread: Spread) -> Step:
    soil = stratum.soil
    if not soil.is_sand:
        title = Message("Shear on a wedge in {}", stratum.name)
        values = {"s_u": stress(soil.cohesion)}
        return Step(
            f"c_{tag(stratum)}", title, "[s_u] / 2", values, stress(soil.cohesion / 2), sources.CLAY_WEDGE
        )
    name = spread.value
    return Step(
        f"k_{tag(stratum)}" if spread is Spread.DILATION else f"k_β,{tag(stratum)}",
        Message("Shear factor of a wedge in {}" + ("" if name == "ψ" else ", with β = 2φ/3"), stratum.name),
        f"cos([φ] − [{name}]) × (tan([φ]) − tan([{name}]))",
        {"φ": angle(soil.phi), name: angle(spread.angle(soil))},
        Amount(spread.shape(soil)[0]),
        sources.WEDGE,
    )

"""The shape of a wedge from a helix up to the ground, and the shear on its side, slice by slice."""

import math
from bisect import bisect_left
from enum import Enum
from functools import cached_property
from typing import NamedTuple

import numpy as np

from helixdesk.engine import sources
from helixdesk.engine.arrays import Numbers, greater, last_in_stack, many, running_total
from helixdesk.engine.capacity.geometry import Core, Helix
from helixdesk.engine.soil.profile import Profile, Slice, Soil, Stratum
from helixdesk.engine.soil.working import tag
from helixdesk.engine.steps import Column, Line, Step, Table, angle, stress
from helixdesk.engine.trig import cos, tan
from helixdesk.units import Amount, Measure, Message

_BEYOND_ANY_DEPTH = 1024.0  # m


class Spread(Enum):
    """The angle from vertical at which a wedge widens in sand."""

    DILATION = "ψ"
    TWO_THIRDS_PHI = "β"

    def angle(self, soil: Soil) -> float:
        return soil.psi if self is Spread.DILATION else 2 * soil.phi / 3

    def friction(self, soil: Soil) -> float:
        """cos(φ − ψ)·(tan φ − tan ψ), after Giampa et al. (2017), with ψ this spread.

        The shear on the wedge's side is this times σ′v, plus half of su or c′.
        """
        spread = self.angle(soil)
        return cos(soil.phi - spread) * (tan(soil.phi) - tan(spread))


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
    """From the helix up, slice by slice. A wider helix on the way widens the wedge."""

    def __init__(self, profile: Profile, helices: tuple[Helix, ...], spread: Spread) -> None:
        """`helices` are from the top down to the one that lifts."""
        self.helices, self.frusta, self._levels = helices, list[Frustum](), list[Level]()
        radius = force = per_area = per_perimeter = 0.0
        for index in reversed(range(len(helices))):
            radius = greater(radius, helices[index].diameter / 2)
            for band in profile.upward(helices[index - 1].depth if index else 0.0, helices[index].depth):
                soil, height = band.stratum.soil, band.bottom - band.top
                friction, growth = spread.friction(soil), height * tan(spread.angle(soil))
                grown = radius + running_total(growth)
                lower = friction * band.stress(band.bottom) + soil.cohesion / 2
                upper = friction * band.top_stress + soil.cohesion / 2
                frustum = Frustum(band, height, grown - growth, grown, lower, upper)
                along_core = height * (band.unit_weight * (2 * grown - growth) + lower + upper) / 2
                level = Level(
                    band.top,
                    grown,
                    force + running_total(frustum.weight() + frustum.shear()),
                    per_area + running_total(band.unit_weight * height),
                    per_perimeter + running_total(along_core),
                )
                self.frusta.append(frustum)
                self._levels.append(level)
                _, radius, force, per_area, per_perimeter = map(last_in_stack, level)
        self.at_ground = Level(0.0, radius, force, per_area, per_perimeter)

    def up_to(self, boundary: Numbers) -> Level:
        if not many(boundary):
            return self._levels[bisect_left(self._levels, -boundary, key=lambda level: -level.top)]
        table, keys, offsets = self._stacked
        return Level(*table.take(keys.searchsorted(offsets - boundary), axis=1, mode="clip"))

    @cached_property
    def _stacked(self) -> tuple[Numbers, ...]:
        """Every level, depth after depth, with keys that rise throughout so that one search serves all."""
        table = np.concatenate([np.array(level) for level in self._levels], axis=1)[:, :, 0].transpose(
            0, 2, 1
        )
        offsets = np.arange(table.shape[1]) * _BEYOND_ANY_DEPTH
        return table.reshape(len(table), -1), (offsets[:, None] - table[0]).ravel(), offsets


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
            spread.friction(band.stratum.soil),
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
        Amount(spread.friction(soil)),
        sources.WEDGE,
    )

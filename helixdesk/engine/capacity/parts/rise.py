"""The shape of a wedge from a helix up to the ground, and the shear on its side, slice by slice."""

import math
from enum import Enum
from functools import lru_cache
from typing import NamedTuple

from helixdesk.engine import sources
from helixdesk.engine.capacity.geometry import Core, Helix
from helixdesk.engine.soil.profile import Profile, Slice, Soil, Stratum
from helixdesk.engine.soil.working import tag
from helixdesk.engine.steps import Column, Line, Step, Table, angle, stress
from helixdesk.engine.trig import cos, tan
from helixdesk.units import Amount, Measure, Message


class Spread(Enum):
    """The angle from vertical at which a wedge widens in sand."""

    DILATION = "ψ"
    TWO_THIRDS_PHI = "β"

    def angle(self, soil: Soil) -> float:
        return soil.psi if self is Spread.DILATION else 2 * soil.phi / 3

    def friction(self, soil: Soil) -> float:
        """The shear on the wedge's side is this times σ′v, plus half of su or c′."""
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
        a, b = self.lower_radius, self.upper_radius
        mean_area = math.pi * (a * a + a * b + b * b) / 3
        if core:
            mean_area += core.area + core.perimeter * (a + b) / 2
        return self.band.unit_weight * self.height * mean_area

    def shear(self, core: Core | None = None) -> float:
        a, b, s, t = self.lower_radius, self.upper_radius, self.lower_shear, self.upper_shear
        mean = math.pi * (s * (2 * a + b) + t * (a + 2 * b)) / 3
        return self.height * (mean + core.perimeter * (s + t) / 2 if core else mean)


class Level(NamedTuple):
    """The wedge from its helix up to one depth. Its force is linear in a block's core."""

    slices: int
    radius: float
    force: float
    per_core_area: float
    per_core_perimeter: float


class Rise(NamedTuple):
    frusta: tuple[Frustum, ...]  # from the helix up
    levels: dict[float, Level]  # at the top of each slice


@lru_cache(maxsize=256)
def rise(profile: Profile, helices: tuple[Helix, ...], number: int, spread: Spread) -> Rise:
    """Cached, because every punching, block and spacing of a group reuses it."""
    frusta, levels = list[Frustum](), dict[float, Level]()
    radius = force = per_area = per_perimeter = 0.0
    for index in reversed(range(number)):
        radius = max(radius, helices[index].diameter / 2)
        top = helices[index - 1].depth if index else 0.0
        for band in reversed(list(profile.between(top, helices[index].depth))):
            soil, height = band.stratum.soil, band.bottom - band.top
            friction, grown = spread.friction(soil), radius + height * tan(spread.angle(soil))
            lower, upper = (
                friction * band.stress(depth) + soil.cohesion / 2 for depth in (band.bottom, band.top)
            )
            frusta.append(frustum := Frustum(band, height, radius, grown, lower, upper))
            force += frustum.weight() + frustum.shear()
            per_area += band.unit_weight * height
            per_perimeter += height * (band.unit_weight * (radius + grown) + lower + upper) / 2
            levels[band.top] = Level(len(frusta), grown, force, per_area, per_perimeter)
            radius = grown
    return Rise(tuple(frusta), levels)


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

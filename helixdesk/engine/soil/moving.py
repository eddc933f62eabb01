"""The force with which freezing, swelling or settling ground grips a shaft. Forces are in kN."""

import math
from collections.abc import Callable
from typing import NamedTuple

from helixdesk.engine import sources
from helixdesk.engine.arrays import Numbers, greater
from helixdesk.engine.soil.profile import Profile, Slice
from helixdesk.engine.soil.reported import placed_layers
from helixdesk.engine.steps import Column, Line, Step, Table, angle, force, length, stress
from helixdesk.engine.trig import cos, tan
from helixdesk.model.project import Group, Site
from helixdesk.model.steel import SQUARE
from helixdesk.units import Amount, Measure, Quantity

# kPa on steel: fine soil, and saturated gravel, from which a layer of kind sand is not told apart.
ADFREEZE = {"clay": 100.0, "sand": 150.0}
SWELLING_FRICTION = 20.0  # degrees: the top of Das's range


class Grip(NamedTuple):
    force: Numbers
    steps: Callable[[], list[Line]]


class Shaft(NamedTuple):
    """New steel, which has the greater perimeter, at the rake that has most of it in the moving ground."""

    width: float
    is_square: bool
    inclination: float
    head: float  # its depth; 0 for one above the ground

    @classmethod
    def of(cls, group: Group) -> "Shaft":
        anchor = group.anchor
        inclination = group.inclined_anchors()[0].angle
        return cls(anchor.shaft, anchor.steel.shape in SQUARE, inclination, group.conditions.below_ground)

    @property
    def perimeter(self) -> float:
        return self.width * (4 if self.is_square else math.pi)

    def along(self, height: Numbers) -> Numbers:
        return height / cos(self.inclination)

    def perimeter_step(self) -> Step:
        formula, values = "4 × [d]" if self.is_square else "π × [d]", {"d": length(self.width)}
        return Step("p", "Perimeter of the shaft", formula, values, length(self.perimeter), sources.GEOMETRY)


def depth_of(typed: Quantity | None) -> float:
    return typed.value if typed else 0.0


def heaving_top(site: Site, group: Group) -> float:
    """Heave grips a shaft only below its head, and only where scour has left ground."""
    return max(group.conditions.below_ground, depth_of(site.scour_depth))


def frost_grip(site: Site, group: Group) -> Grip:
    """U = Σ p·L·τ over the frozen layers, with the adfreeze τ in kPa (CFEM)."""
    shaft, top, bottom = Shaft.of(group), heaving_top(site, group), depth_of(site.frost_depth)
    rows: list[tuple[str, float, float, float, float]] = []
    for number, placed in enumerate(placed_layers(site), 1):
        start, end = max(top, placed.top), min(bottom, placed.top + placed.layer.thickness.value)
        if end > start:
            bond = site.adfreeze.value if site.adfreeze else ADFREEZE[placed.layer.kind]
            along = shaft.along(end - start)
            rows.append((f"L{number}", start, along, bond, shaft.perimeter * along * bond))
    total = sum(row[-1] for row in rows)

    def steps() -> list[Line]:
        columns = [
            Column("Layer", None),
            Column("z_top", Measure.LENGTH),
            Column("L", Measure.LENGTH),
            Column("τ_ad", Measure.STRESS),
            Column("ΔU", Measure.FORCE, "[p] × [L] × [τ_ad]"),
        ]
        title = (
            f"Frost's grip on a length L of shaft, at the {'typed' if site.adfreeze else 'default'} adfreeze"
        )
        constants = {"p": length(shaft.perimeter)}
        table = Table(title, columns, rows, sources.ADFREEZE, ("U", force(total)), constants)
        return [shaft.perimeter_step(), table]

    return Grip(total, steps)


def swelling_grip(site: Site, group: Group) -> Grip:
    """U = p·Z·σ_sw·tan φ_ps, with the swelling pressure in kPa and Z in m along the shaft (Das)."""
    shaft, top, bottom = Shaft.of(group), heaving_top(site, group), depth_of(site.swelling_depth)
    along, pressure = shaft.along(max(0.0, bottom - top)), depth_of(site.swelling_pressure)
    friction = site.swelling_friction.value if site.swelling_friction else SWELLING_FRICTION
    total = shaft.perimeter * along * pressure * tan(friction)

    def steps() -> list[Line]:
        values = {"z_a": length(bottom), "z_top": length(top), "θ": angle(shaft.inclination)}
        values |= {"p": length(shaft.perimeter), "Z": length(along)}
        values |= {"σ_sw": stress(pressure), "φ_ps": angle(friction)}
        inside = "([z_a] − [z_top]) / cos([θ])" if shaft.inclination else "[z_a] − [z_top]"
        formula = "[p] × [Z] × [σ_sw] × tan([φ_ps])"
        return [
            shaft.perimeter_step(),
            Step("Z", "Length of shaft in the active depth", inside, values, values["Z"], sources.GEOMETRY),
            Step("U", "Swelling clay's grip on the shaft", formula, values, force(total), sources.SWELLING),
        ]

    return Grip(total, steps)


def _stress(band: Slice) -> Numbers:
    return band.mid_stress


def drag_friction(
    site: Site, group: Group, profile: Profile, top: float, bottom: Numbers, symbol: str, title: str
) -> Grip:
    """Σ p·L·β·σ′v between two depths, below the head, with the stresses as they are before any scour."""
    shaft, beta, given = Shaft.of(group), site.drag_factor, profile
    if given.scour:
        profile = given.remembered("unscoured", lambda: type(given)(given.layers, given.water_depth))
    top = max(top, shaft.head)
    bottom = greater(bottom, top)
    total = shaft.perimeter * beta * shaft.along(profile.integral(_stress, top, bottom))

    def steps() -> list[Line]:
        columns = [
            Column("z_top", Measure.LENGTH),
            Column("L", Measure.LENGTH),
            Column("σ′_mid", Measure.STRESS),
            Column("ΔQ", Measure.FORCE, "[p] × [L] × [β] × [σ′_mid]"),
        ]
        rows = []
        for band in profile.between(top, bottom):
            along = shaft.along(band.bottom - band.top)
            rows.append((band.top, along, band.mid_stress, shaft.perimeter * along * beta * band.mid_stress))
        if not rows:
            return [Step(symbol, title, "", {}, force(0.0), sources.FELLENIUS)]
        constants = {"p": length(shaft.perimeter), "β": Amount(beta)}
        return [Table(title, columns, rows, sources.FELLENIUS, (symbol, force(total)), constants)]

    return Grip(total, steps)

"""Friction on the shaft in sands that have a cone resistance."""

import math
from functools import partial

from helixdesk.engine import sources
from helixdesk.engine.arrays import Numbers, anywhere
from helixdesk.engine.capacity.geometry import Embedded
from helixdesk.engine.capacity.parts.resistance import Resistance
from helixdesk.engine.capacity.parts.shaft import ShaftFriction, ShaftPart
from helixdesk.engine.soil.profile import Profile, Slice
from helixdesk.engine.soil.working import cone_steps, tag
from helixdesk.engine.steps import Column, Line, Table, force, length
from helixdesk.engine.trig import cos
from helixdesk.units import Measure, Message

CONE_OVER_FRICTION = 230


class ConeFriction(ShaftPart):
    """π·d times the integral of qc/230 along the shaft, in kN (Bittar et al. 2024).

    Where qc varies with stress it is taken at each depth, and averaged over a slice by Simpson's rule.
    """

    __slots__ = ()

    subscript = "sc"

    def _along(self) -> Numbers:
        profile = self.anchor.profile
        return profile.integral(
            profile.remembered(_friction, lambda: partial(_friction, profile)),
            self.anchor.grip_from,
            self.bottom,
        )

    def steps(self) -> list[Line]:
        anchor, profile, lines, rows = self.anchor, self.anchor.profile, list[Line](), list[Numbers]()
        for band in profile.between(anchor.grip_from, self.bottom):
            if band.stratum.soil.cone_route:
                lines += cone_steps(
                    profile, band.stratum, (band.top + band.bottom) / 2, f"mid{len(rows) + 1}"
                )
                along, shear = (band.bottom - band.top) / cos(anchor.inclination), _friction(profile, band)
                row = tag(band.stratum), band.top, along, *_cones(profile, band), shear
                rows.append((*row, math.pi * anchor.shaft * along * shear))
        columns = [
            Column("Layer", None),
            Column("z_top", Measure.LENGTH),
            Column("L", Measure.LENGTH),
            *(Column(f"q_c,{at}", Measure.STRESS) for at in ("top", "mid", "bottom")),
            Column(
                "t", Measure.STRESS, f"([q_c,top] + 4 × [q_c,mid] + [q_c,bottom]) / 6 / {CONE_OVER_FRICTION}"
            ),
            Column("ΔQ", Measure.FORCE, "π × [d] × [L] × [t]"),
        ]
        title = Message("Shaft friction from cone resistance, down to {}", length(self.bottom))
        total = self.symbol, force(self.force)
        return [*lines, Table(title, columns, rows, sources.BITTAR, total, {"d": length(anchor.shaft)})]


def _cones(profile: Profile, band: Slice) -> list[Numbers]:
    stresses = band.top_stress, band.mid_stress, band.stress(band.bottom)
    return [profile.cone_resistance(band.stratum.soil, each) for each in stresses]


def _friction(profile: Profile, band: Slice) -> Numbers:
    top, middle, bottom = _cones(profile, band)
    return (top + 4 * middle + bottom) / 6 / CONE_OVER_FRICTION


class FrictionWithoutCone(ShaftFriction):
    """The first version's, in the layers that have no qc."""

    __slots__ = ()

    skips_cones = True


def cone_friction(anchor: Embedded, plug_top: Numbers = math.inf) -> tuple[Resistance, ...]:
    """Whether or not the design counts it. `anchor` is `with_cones`."""
    if not any(stratum.soil.cone_route for stratum in anchor.profile.strata):
        return ()
    return ConeFriction.above_top_helix(anchor, plug_top)


def revised_shaft_friction(anchor: Embedded, plug_top: Numbers = math.inf) -> tuple[Resistance, ...]:
    """Nothing unless it is turned on."""
    if anchor.friction is None:
        return ()
    parts = (*cone_friction(anchor, plug_top), *FrictionWithoutCone.above_top_helix(anchor, plug_top))
    return tuple(part for part in parts if anywhere(part.force))

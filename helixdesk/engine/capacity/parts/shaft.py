"""Friction on the shaft above the top helix."""

import math
from collections.abc import Iterator

from helixdesk.engine import sources
from helixdesk.engine.arrays import Numbers, anywhere, greater, lesser, where
from helixdesk.engine.capacity.geometry import Embedded, Polygon
from helixdesk.engine.capacity.parts.resistance import Resistance
from helixdesk.engine.soil.cone import ConeRoute
from helixdesk.engine.soil.profile import Slice, Soil
from helixdesk.engine.soil.working import tag
from helixdesk.engine.steps import Column, Line, Table, force, length
from helixdesk.engine.trig import cos, sin, tan
from helixdesk.model.conditions import Conditions
from helixdesk.units import Measure, Message

CRITICAL_DEPTH = 20  # shaft diameters, below which σ′v is taken to grow no more


class _Grip:
    """t = α·su in clay and K·σ′v·tan δ in sand, in kPa, as the makers' manuals give it."""

    def __init__(self, given: Conditions, critical_stress: Numbers, skips_cones: bool) -> None:
        self._given, self._critical_stress, self._skips_cones = given, critical_stress, skips_cones

    def counts(self, soil: Soil) -> Numbers:
        return soil.cone_route == ConeRoute.NONE if self._skips_cones else True

    def terms(self, soil: Soil, effective_stress: Numbers) -> tuple[Numbers, ...]:
        """α·su, K, σ′v, δ and t."""
        given = self._given
        adhesion = where(soil.is_sand, 0.0, given.adhesion * soil.cohesion)
        pressure = 1 - sin(soil.phi) if given.earth_pressure is None else given.earth_pressure
        delta = (2 / 3 if given.interface_ratio is None else given.interface_ratio) * soil.phi
        return (
            adhesion,
            pressure,
            effective_stress,
            delta,
            adhesion + pressure * effective_stress * tan(delta),
        )

    def shallow(self, band: Slice) -> Numbers:
        return self.counts(band.stratum.soil) * self.terms(band.stratum.soil, band.mid_stress)[-1]

    def deep(self, band: Slice) -> Numbers:
        return self.counts(band.stratum.soil) * self.terms(band.stratum.soil, self._critical_stress)[-1]


class ShaftPart(Resistance):
    """π·d times the integral of a friction along the shaft, from where it starts down to `bottom`."""

    __slots__ = ("bottom", "in_plug")

    subscript = "s"

    def __init__(self, anchor: Embedded, bottom: Numbers, in_plug: Numbers) -> None:
        self.anchor, self.helix, self.bottom, self.in_plug = anchor, anchor.helices[0], bottom, in_plug
        self.force = math.pi * anchor.shaft * self._along() / cos(anchor.inclination)

    @classmethod
    def above_top_helix(cls, anchor: Embedded, plug_top: Numbers) -> tuple[Resistance, ...]:
        """Down to one diameter above it. A shaft inside a plug of soil moves with it, and has no friction."""
        top, surface = anchor.helices[0], anchor.friction_top
        bottom = top.depth - top.diameter * cos(anchor.inclination)
        in_plug = plug_top < bottom
        bottom = greater(where(in_plug, plug_top, bottom), surface)
        return (
            (cls(anchor, bottom, in_plug),) if anywhere(anchor.shaft) and anywhere(bottom > surface) else ()
        )

    def _along(self) -> Numbers:
        """The integral of the friction over depth, in kN/m."""
        raise NotImplementedError

    @property
    def symbol(self) -> str:
        return f"Q_{self.subscript}" + (
            f",{tag(self.anchor.profile.below(self.bottom))}" if self.in_plug else ""
        )

    def surface(self) -> list[Polygon]:
        top, half = self.anchor.friction_top, self.anchor.shaft
        corners = [(top, -half), (top, half), (self.bottom, half), (self.bottom, -half)]
        return [[self.anchor.edge(depth, across) for depth, across in corners]]


class ShaftFriction(ShaftPart):
    __slots__ = ("grip", "knee")

    skips_cones = False

    def _along(self) -> Numbers:
        profile, given = self.anchor.profile, self.anchor.friction
        assert given
        # Not from below the frost: that would raise the cap, and frost would add friction.
        critical = profile.scour + CRITICAL_DEPTH * self.anchor.shaft
        self.grip = grip = _Grip(given, profile.stress(critical), self.skips_cones)
        top = self.anchor.friction_top
        self.knee = knee = lesser(greater(critical, top), self.bottom)
        return profile.integral(grip.shallow, top, knee) + profile.integral(grip.deep, knee, self.bottom)

    def _rows(self) -> Iterator[tuple[str | float, ...]]:
        anchor, profile = self.anchor, self.anchor.profile
        critical = profile.stress(profile.scour + CRITICAL_DEPTH * anchor.shaft)
        for band in (
            *profile.between(anchor.friction_top, self.knee),
            *profile.between(self.knee, self.bottom),
        ):
            if not self.grip.counts(band.stratum.soil):
                continue
            along = (band.bottom - band.top) / cos(anchor.inclination)
            terms = self.grip.terms(band.stratum.soil, min(band.mid_stress, critical))
            yield tag(band.stratum), band.top, along, *terms, math.pi * anchor.shaft * along * terms[-1]

    def steps(self) -> list[Line]:
        columns = [
            Column("Layer", None),
            Column("z_top", Measure.LENGTH),
            Column("L", Measure.LENGTH),
            Column("αs_u", Measure.STRESS),
            Column("K", Measure.NUMBER),
            Column("σ′_mid", Measure.STRESS),
            Column("δ", Measure.ANGLE),
            Column("t", Measure.STRESS, "[αs_u] + [K] × [σ′_mid] × tan([δ])"),
            Column("ΔQ", Measure.FORCE, "π × [d] × [L] × [t]"),
        ]
        title = Message(
            "Shaft friction down to {}; σ′ stops growing 20 shaft diameters down", length(self.bottom)
        )
        total = self.symbol, force(self.force)
        return [
            Table(title, columns, list(self._rows()), sources.TRADE, total, {"d": length(self.anchor.shaft)})
        ]


def shaft_friction(anchor: Embedded, plug_top: Numbers = math.inf) -> tuple[Resistance, ...]:
    """Nothing unless it is turned on."""
    return ShaftFriction.above_top_helix(anchor, plug_top) if anchor.friction else ()

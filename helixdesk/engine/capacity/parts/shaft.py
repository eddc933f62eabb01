"""Friction on the shaft above the top helix."""

import math
from itertools import pairwise

from helixdesk.engine import sources
from helixdesk.engine.capacity.geometry import Embedded, Polygon
from helixdesk.engine.capacity.parts.resistance import Resistance
from helixdesk.engine.soil.working import tag
from helixdesk.engine.steps import Column, Line, Table, force, length
from helixdesk.engine.trig import cos, sin, tan
from helixdesk.units import Measure, Message

CRITICAL_DEPTH = 20  # shaft diameters, below which σ′v is taken to grow no more


class ShaftFriction(Resistance):
    __slots__ = ("bottom", "label", "rows")

    def __init__(self, anchor: Embedded, bottom: float, label: str) -> None:
        self.anchor, self.helix, self.bottom, self.label = anchor, anchor.helices[0], bottom, label
        profile, given = anchor.profile, anchor.friction
        assert given
        # Not from below the frost: that would raise the cap, and frost would add friction.
        critical = profile.scour + CRITICAL_DEPTH * anchor.shaft
        ratio = 2 / 3 if given.interface_ratio is None else given.interface_ratio
        self.rows = []
        for upper, lower in pairwise([profile.surface, min(max(critical, profile.surface), bottom), bottom]):
            for band in profile.between(upper, lower):
                soil, along = band.stratum.soil, (band.bottom - band.top) / cos(anchor.inclination)
                pressure = 1 - sin(soil.phi) if given.earth_pressure is None else given.earth_pressure
                stress = profile.stress(min((band.top + band.bottom) / 2, critical))
                adhesion, delta = (0.0 if soil.is_sand else given.adhesion * soil.cohesion), ratio * soil.phi
                shear = adhesion + pressure * stress * tan(delta)
                row = tag(band.stratum), band.top, along, adhesion, pressure, stress, delta, shear
                self.rows.append((*row, math.pi * anchor.shaft * along * shear))
        self.force = sum(row[-1] for row in self.rows)

    @property
    def symbol(self) -> str:
        return f"Q_s{self.label}"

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
        return [Table(title, columns, self.rows, sources.TRADE, total, {"d": length(self.anchor.shaft)})]

    def surface(self) -> list[Polygon]:
        top, half = self.anchor.profile.surface, self.anchor.shaft
        corners = [(top, -half), (top, half), (self.bottom, half), (self.bottom, -half)]
        return [[self.anchor.edge(depth, across) for depth, across in corners]]


def shaft_friction(anchor: Embedded, plug_top: float = math.inf) -> tuple[Resistance, ...]:
    """Nothing unless it is turned on. A shaft inside a plug of soil moves with it, and has no friction."""
    if anchor.friction is None or not anchor.shaft:
        return ()
    top = anchor.helices[0]
    bottom = top.depth - top.diameter * cos(anchor.inclination)
    label = f",{tag(anchor.profile.below(plug_top))}" if plug_top < bottom else ""
    bottom = min(bottom, plug_top)
    return (ShaftFriction(anchor, bottom, label),) if bottom > anchor.profile.surface else ()

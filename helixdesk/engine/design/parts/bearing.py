"""End bearing."""

import math

from helixdesk.engine import sources
from helixdesk.engine.design.geometry import Direction, Embedded, Helix, Point, Polygon
from helixdesk.engine.design.parts.part import Part
from helixdesk.engine.soil.profile import Stratum
from helixdesk.engine.soil.working import stress_step, tag
from helixdesk.engine.steps import Line, Step, angle, area, force, length, stress
from helixdesk.engine.trig import cos, sin
from helixdesk.units import Amount, Message

_CLAY_FACTOR = 9.0
_ARCH = [(math.cos(math.pi * step / 12), math.sin(math.pi * step / 12)) for step in range(13)]


def unit_bearing(
    anchor: Embedded, helix: Helix, stratum: Stratum, depth: float, direction: Direction
) -> float:
    soil = stratum.soil
    if soil.is_sand:
        return soil.nq * anchor.profile.stress(depth)
    if direction is Direction.UPLIFT:
        return _CLAY_FACTOR * soil.su
    return min(_CLAY_FACTOR, 6 + 1.2 * depth / anchor.width(helix)) * soil.su


def unit_bearing_steps(
    anchor: Embedded, helix: Helix, stratum: Stratum, depth: float, direction: Direction, symbol: str, at: str
) -> list[Line]:
    """`at` is the subscript of the stress at `depth`."""
    soil, steps = stratum.soil, list[Line]()
    if soil.is_sand:
        nq, sigma = f"N_q,{tag(stratum)}", stress_step(anchor.profile, depth, f"σ′_{at}")
        title = Message("Bearing factor of {}", stratum.name)
        formula = "0.5 × (12 × [φ])^([φ] / 54)"
        steps += [Step(nq, title, formula, {"φ": angle(soil.phi)}, Amount(soil.nq), sources.TRADE), sigma]
        formula, values = f"[{nq}] × [{sigma.symbol}]", {nq: Amount(soil.nq), sigma.symbol: sigma.result}
    elif direction is Direction.UPLIFT:
        formula, values = "9 × [s_u]", {"s_u": stress(soil.su)}
    else:
        formula = "min(9, 6 + 1.2 × [z] / [B]) × [s_u]"
        values = {"s_u": stress(soil.su), "z": length(depth), "B": length(anchor.width(helix))}
    result = stress(unit_bearing(anchor, helix, stratum, depth, direction))
    title = Message("Unit bearing of {} at {}", stratum.name, length(depth))
    return [*steps, Step(symbol, title, formula, values, result, sources.TRADE)]


def bulb(left: Point, right: Point, height: float, lean: float, direction: Direction) -> Polygon:
    """A sketch of the soil that flows round a bearing face; the formula has no surface of its own."""
    reach = height if direction is Direction.UPLIFT else -height
    rise_x, rise_z = reach * sin(lean), -reach * cos(lean)
    mid_x, mid_z = (left[0] + right[0]) / 2, (left[1] + right[1]) / 2
    half_x, half_z = right[0] - mid_x, right[1] - mid_z
    return [
        (
            mid_x + (1 + 0.8 * up) * across * half_x + up * rise_x,
            max(0.0, mid_z + (1 + 0.8 * up) * across * half_z + up * rise_z),
        )
        for across, up in _ARCH
    ]


def bulb_at(anchor: Embedded, helix: Helix, depth: float, direction: Direction) -> Polygon:
    radius = helix.diameter / 2
    height = min(anchor.width(helix), 3 * helix.diameter)
    return bulb(
        anchor.edge(depth, -radius), anchor.edge(depth, radius), height, anchor.inclination, direction
    )


class Bearing(Part):
    """A helix pushing into the layer ahead of it."""

    __slots__ = ("direction", "shaft", "stratum")

    def __init__(self, anchor: Embedded, helix: Helix, direction: Direction) -> None:
        self.anchor, self.helix, self.direction = anchor, helix, direction
        uplift = direction is Direction.UPLIFT
        self.stratum = anchor.profile.above(helix.depth) if uplift else anchor.profile.below(helix.depth)
        self.shaft = anchor.shaft if uplift or helix.number < len(anchor.helices) else 0.0
        self.force = self._unit() * self._area()

    def _unit(self) -> float:
        return unit_bearing(self.anchor, self.helix, self.stratum, self.helix.depth, self.direction)

    def _area(self) -> float:
        return self.anchor.area(self.helix.diameter / 2) - math.pi * self.shaft**2 / 4

    @property
    def symbol(self) -> str:
        return f"Q_b{self.helix.number}"

    def steps(self) -> list[Line]:
        anchor, helix, number = self.anchor, self.helix, self.helix.number
        q, a = f"q_{number}", f"A_n{number}" if self.shaft else f"A_{number}"
        title = f"Area of {anchor.name(helix)}" + (", net of the shaft" if self.shaft else "")
        return [
            *unit_bearing_steps(anchor, helix, self.stratum, helix.depth, self.direction, q, str(number)),
            anchor.area_step(a, title, helix.diameter, self.shaft),
            Step(
                self.symbol,
                f"Bearing of {anchor.name(helix)}",
                f"[{q}] × [{a}]",
                {q: stress(self._unit()), a: area(self._area())},
                force(self.force),
                sources.TRADE,
            ),
        ]

    def surface(self) -> list[Polygon]:
        return [bulb_at(self.anchor, self.helix, self.helix.depth, self.direction)]

    def bears_on(self) -> Stratum:
        return self.stratum

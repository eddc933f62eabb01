"""End bearing."""

import math

from helixdesk.engine import sources
from helixdesk.engine.arrays import Numbers, anywhere, either, greater, lesser
from helixdesk.engine.capacity.geometry import Direction, Embedded, Helix, Point, Polygon
from helixdesk.engine.capacity.parts.resistance import Resistance
from helixdesk.engine.soil.correlations import BEARING_FACTORS
from helixdesk.engine.soil.profile import Soil, Stratum
from helixdesk.engine.soil.working import stress_step, tag
from helixdesk.engine.steps import Line, Step, angle, area, force, length, stress
from helixdesk.engine.trig import cos, sin, tan
from helixdesk.units import Amount, Message

_ARCH = [(math.cos(math.pi * step / 12), math.sin(math.pi * step / 12)) for step in range(13)]


def sand_bearing(soil: Soil, effective_stress: Numbers) -> Numbers:
    """q = Nq·σ′v + c′·(Nq − 1)/tan φ, in kPa: Terzaghi's, as the makers' manuals use it for a helix."""
    cohesive = soil.cohesion * greater(0.0, soil.nq - 1) / tan(soil.phi) if anywhere(soil.cohesion) else 0.0
    return soil.nq * effective_stress + cohesive


def clay_bearing(soil: Soil, embedment_ratio: Numbers, direction: Direction) -> Numbers:
    """q = Nc·su, in kPa. In compression Nc is Skempton's (1951) 6 + 1.2·z/B, up to 9."""
    if direction is Direction.UPLIFT:
        return soil.nc * soil.cohesion
    # A typed Nc scales the whole rise with depth.
    return lesser(9, 6 + 1.2 * embedment_ratio) * soil.nc / 9 * soil.cohesion


def unit_bearing(
    anchor: Embedded, helix: Helix, stratum: Stratum, depth: Numbers, direction: Direction
) -> Numbers:
    soil, profile = stratum.soil, anchor.profile
    return either(
        soil.is_sand,
        lambda: sand_bearing(soil, profile.stress(depth)),
        lambda: clay_bearing(soil, (depth - profile.surface) / anchor.width(helix), direction),
    )


def unit_bearing_steps(
    anchor: Embedded, helix: Helix, stratum: Stratum, depth: float, direction: Direction, symbol: str, at: str
) -> list[Line]:
    """`at` is the subscript of the stress at `depth`."""
    soil, steps = stratum.soil, list[Line]()
    if soil.is_sand:
        nq, sigma = f"N_q,{tag(stratum)}", stress_step(anchor.profile, depth, f"σ′_{at}")
        title = Message("Bearing factor of {}", stratum.name)
        formula, factor, source = BEARING_FACTORS[anchor.profile.bearing_rule]
        if not math.isclose(factor(soil.phi), soil.nq):
            formula, source = "", sources.TYPED
        steps += [
            Step(nq, title, formula, {"φ": angle(soil.phi)} if formula else {}, Amount(soil.nq), source),
            sigma,
        ]
        formula, values = f"[{nq}] × [{sigma.symbol}]", {nq: Amount(soil.nq), sigma.symbol: sigma.result}
        if soil.cohesion:
            formula += f" + [c′] × max(0, [{nq}] − 1) / tan([φ])"
            values |= {"c′": stress(soil.cohesion), "φ": angle(soil.phi)}
    elif direction is Direction.UPLIFT:
        formula, values = "[N_c] × [s_u]", {"N_c": Amount(soil.nc), "s_u": stress(soil.cohesion)}
    else:
        formula = "min(9, 6 + 1.2 × [z] / [B]) × [s_u]"
        values = {
            "s_u": stress(soil.cohesion),
            "z": length(depth - anchor.profile.surface),
            "B": length(anchor.width(helix)),
        }
        if soil.nc != 9:
            formula, values = f"[N_c] / 9 × {formula}", values | {"N_c": Amount(soil.nc)}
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


class Bearing(Resistance):
    """A helix pushing into the layer ahead of it."""

    __slots__ = ("direction", "shaft", "stratum")

    def __init__(self, anchor: Embedded, helix: Helix, direction: Direction) -> None:
        self.anchor, self.helix, self.direction = anchor, helix, direction
        uplift = direction is Direction.UPLIFT
        self.stratum = anchor.profile.above(helix.depth) if uplift else anchor.profile.below(helix.depth)
        self.shaft = anchor.shaft if uplift or helix.number < len(anchor.helices) else 0.0
        self.force = self._unit() * self._area()

    def _unit(self) -> Numbers:
        return unit_bearing(self.anchor, self.helix, self.stratum, self.helix.depth, self.direction)

    def _unit_steps(self, symbol: str) -> list[Line]:
        helix = self.helix
        return unit_bearing_steps(
            self.anchor, helix, self.stratum, helix.depth, self.direction, symbol, str(helix.number)
        )

    def _area(self) -> Numbers:
        if self.helix.net_area is not None:
            return self.helix.net_area + math.pi * (self.anchor.shaft**2 - self.shaft**2) / 4
        return self.anchor.area(self.helix.diameter / 2) - math.pi * self.shaft**2 / 4

    def _area_step(self, symbol: str, title: str) -> Step:
        if self.helix.net_area is None:
            return self.anchor.area_step(symbol, title, self.helix.diameter, self.shaft)
        if self.shaft == self.anchor.shaft:
            return Step(symbol, title, "", {}, area(self._area()), sources.TYPED)
        values = {"A_net": area(self.helix.net_area), "d": length(self.anchor.shaft)}
        return Step(symbol, title, "[A_net] + π × [d]² / 4", values, area(self._area()), sources.TYPED)

    @property
    def symbol(self) -> str:
        return f"Q_b{self.helix.number}"

    def steps(self) -> list[Line]:
        anchor, helix, number = self.anchor, self.helix, self.helix.number
        q, a = f"q_{number}", f"A_n{number}" if self.shaft else f"A_{number}"
        title = f"Area of {anchor.name(helix)}" + (", net of the shaft" if self.shaft else "")
        return [
            *self._unit_steps(q),
            self._area_step(a, title),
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

"""A helix pushing a plug of its own layer into another."""

import math

from helixdesk.engine import sources
from helixdesk.engine.arrays import Numbers, least, unless_absent
from helixdesk.engine.capacity.geometry import Direction, Embedded, Helix, Polygon
from helixdesk.engine.capacity.parts.bearing import bulb, bulb_at, unit_bearing, unit_bearing_steps
from helixdesk.engine.capacity.parts.cylinder import Cylinder
from helixdesk.engine.capacity.parts.resistance import Resistance
from helixdesk.engine.capacity.parts.wedge import Wedge
from helixdesk.engine.soil.profile import Stratum
from helixdesk.engine.soil.working import tag
from helixdesk.engine.steps import Line, Step, area, force, length, stress
from helixdesk.units import Message


class Punching(Resistance):
    """In uplift the plug is a wedge, and in compression a cylinder; it bears at `boundary`.

    Q = the plug's own resistance + its end's area × the unit bearing there, in kN. The program's own rule.
    """

    __slots__ = ("bearings", "boundary", "direction", "plug", "radius", "sides")

    ends_on_both_layers = False  # in compression; in uplift it always does
    unit_bearing = staticmethod(unit_bearing)
    unit_bearing_steps = staticmethod(unit_bearing_steps)

    def __init__(self, anchor: Embedded, helix: Helix, boundary: Numbers, direction: Direction) -> None:
        self.anchor, self.helix, self.boundary, self.direction = anchor, helix, boundary, direction
        below = anchor.profile.below(boundary)
        self.plug: Wedge | Cylinder
        self.sides: tuple[Stratum, ...]
        if direction is Direction.UPLIFT:
            self.plug = Wedge(anchor, helix, boundary)
            self.radius = self.plug.level.radius
        else:
            self.plug = Cylinder(anchor, helix, boundary, helix.diameter, is_plug=True)
            self.radius = helix.diameter / 2
        both = direction is Direction.UPLIFT or self.ends_on_both_layers
        self.sides = (anchor.profile.above(boundary), below) if both else (below,)
        self.bearings = [self.unit_bearing(anchor, helix, side, boundary, direction) for side in self.sides]
        resisted = self.plug.force + anchor.area(self.radius) * least(self.bearings)
        self.force = unless_absent(boundary, resisted, math.inf)

    @property
    def _ends_at_tip(self) -> bool:
        return isinstance(self.plug, Cylinder) and self.plug.is_plug_to_tip

    @property
    def label(self) -> str:
        return f"{self.helix.number},{'tip' if self._ends_at_tip else tag(self.sides[-1])}"

    @property
    def symbol(self) -> str:
        return f"Q_p{self.label}"

    def steps(self) -> list[Line]:
        anchor, at, end = self.anchor, tag(self.sides[-1]), f"A_p{self.label}"
        place, at = ("tip's depth,", str(len(anchor.helices))) if self._ends_at_tip else ("boundary at", at)
        symbols = [f"q_over,{self.label}", f"q_under,{self.label}"][-len(self.sides) :]
        lines = self.plug.steps()
        for side, symbol in zip(self.sides, symbols, strict=True):
            lines += self.unit_bearing_steps(
                anchor, self.helix, side, self.boundary, self.direction, symbol, at
            )
        bearing = f"min([{symbols[0]}], [{symbols[1]}])" if len(symbols) > 1 else f"[{symbols[0]}]"
        values = dict(zip(symbols, map(stress, self.bearings), strict=True))
        values |= {self.plug.symbol: force(self.plug.force), end: area(anchor.area(self.radius))}
        return [
            *lines,
            anchor.area_step(end, "Area of the plug's end", 2 * self.radius),
            Step(
                self.symbol,
                Message("Punching of {} at the {} {}", anchor.name(self.helix), place, length(self.boundary)),
                f"[{self.plug.symbol}] + [{end}] × {bearing}",
                values,
                force(self.force),
                sources.DESIGN_METHOD,
            ),
        ]

    def surface(self) -> list[Polygon]:
        if isinstance(self.plug, Cylinder):
            return [*self.plug.surface(), bulb_at(self.anchor, self.helix, self.boundary, self.direction)]
        axis, half = self.anchor.axis(self.helix.depth), self.plug.half_width(self.radius)
        left, right = (axis - half, self.boundary), (axis + half, self.boundary)
        return [
            *self.plug.surface(),
            bulb(left, right, min(half, 3 * self.helix.diameter), 0, self.direction),
        ]

    def bears_on(self) -> Stratum:
        return self.sides[self.bearings.index(min(self.bearings))]

"""One way in which an anchor can fail."""

import math
from collections.abc import Callable
from typing import Literal

from helixdesk.engine.arrays import Numbers, greatest, least, least_in_stack, lesser
from helixdesk.engine.capacity.geometry import Direction, Embedded, Polygon
from helixdesk.engine.capacity.parts.punching import Punching
from helixdesk.engine.capacity.parts.resistance import Resistance
from helixdesk.engine.steps import Line, length, total_of
from helixdesk.units import Message

Kind = Literal["bearing", "breakout", "punching", "individual bearing", "cylindrical shear"]


def soil_movement(width: Numbers, wedge_depth: Numbers) -> Numbers:
    """Δu, the soil's movement at failure, in m: 0.1·B, and for a breakout at most 0.024·H.

    The program's own fit to pull-out tests in sand.
    """
    return lesser(0.024 * wedge_depth, 0.1 * width)


class Mechanism:
    """`lead` is the part at the front of the movement. In a breakout it reaches the ground."""

    __slots__ = ("behind", "block_method", "force", "kind", "lead", "source")

    def __init__(
        self,
        kind: Kind,
        lead: Resistance,
        behind: tuple[Resistance, ...],
        source: str,
        block_method: "Callable[[Embedded, Direction], list[Mechanism]] | None" = None,
    ) -> None:
        """Without a `block_method`, blocks of such anchors follow the design method's first version."""
        self.kind, self.lead, self.behind, self.source = kind, lead, behind, source
        self.block_method = block_method
        # Over many depths, one punching stands for the weakest at any boundary.
        self.force = least_in_stack(lead.force + sum([part.force for part in behind]))

    @property
    def width(self) -> Numbers:
        """B, for its movement."""
        body = self.lead.anchor
        helices = (self.lead.helix,) if self.kind == "breakout" else body.helices
        return greatest(body.width(helix) for helix in helices)

    @property
    def movement(self) -> Numbers:
        """Δu."""
        return soil_movement(self.width, self.lead.helix.depth if self.kind == "breakout" else math.inf)

    @property
    def parts(self) -> tuple[Resistance, ...]:
        return (self.lead, *self.behind)

    @property
    def name(self) -> Message:
        helix = self.lead.anchor.name(self.lead.helix)
        if isinstance(self.lead, Punching):
            if self.lead.direction is Direction.COMPRESSION and self.lead.helix.number < len(
                self.lead.anchor.helices
            ):
                return Message("Punching of {} at {}", helix, length(self.lead.boundary))
            return Message("Punching at {}", length(self.lead.boundary))
        if self.kind == "breakout":
            return Message("Breakout from {}", helix)
        return Message("Bearing of {}", helix) if self.kind == "bearing" else Message(self.kind.capitalize())

    @property
    def symbol(self) -> str:
        if not self.behind:
            return self.lead.symbol
        return "R" + self.lead.symbol.removeprefix("Q")

    def steps(self) -> list[Line]:
        lines = [line for part in self.parts for line in part.steps()]
        if self.behind:
            title = Message("{}: the parts together", self.name)
            lines.append(total_of(self.symbol, title, {p.symbol: p.force for p in self.parts}, self.source))
        return lines

    def surface(self) -> list[Polygon]:
        return [polygon for part in self.parts for polygon in part.surface()]


def weakest(mechanisms: list[Mechanism]) -> Mechanism:
    """At one depth."""
    return min(mechanisms, key=lambda mechanism: mechanism.force)


def least_force(mechanisms: list[Mechanism]) -> Numbers:
    return least([mechanism.force for mechanism in mechanisms])

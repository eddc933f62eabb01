"""The soil between two helices."""

from itertools import pairwise

from helixdesk.engine import sources
from helixdesk.engine.arrays import least, least_in_stack
from helixdesk.engine.capacity.geometry import Direction, Embedded, Helix, Polygon
from helixdesk.engine.capacity.parts.bearing import Bearing
from helixdesk.engine.capacity.parts.cylinder import Cylinder
from helixdesk.engine.capacity.parts.punching import Punching
from helixdesk.engine.capacity.parts.resistance import Resistance
from helixdesk.engine.soil.profile import Stratum
from helixdesk.engine.steps import Line, least_of


class Gap(Resistance):
    """It shears as a cylinder, or the helix behind it bears or punches into it: whichever is least."""

    __slots__ = ("failures",)

    def __init__(self, anchor: Embedded, upper: Helix, lower: Helix, direction: Direction) -> None:
        self.anchor, self.helix = anchor, upper
        pushing = lower if direction is Direction.UPLIFT else upper
        boundaries = anchor.profile.boundaries_between(upper.depth, lower.depth)
        self.failures = [
            Cylinder.between(anchor, upper, lower),
            Bearing(anchor, pushing, direction),
            *(Punching(anchor, pushing, boundary, direction) for boundary in boundaries),
        ]
        self.force = least([least_in_stack(part.force) for part in self.failures])

    @property
    def weakest(self) -> Resistance:
        return min(self.failures, key=lambda part: part.force)

    @property
    def symbol(self) -> str:
        return f"Q_g{self.helix.number}"

    def steps(self) -> list[Line]:
        title = f"Gap between helices {self.helix.number} and {self.helix.number + 1}"
        forces = {part.symbol: part.force for part in self.failures}
        lines = [line for part in self.failures for line in part.steps()]
        return [*lines, least_of(self.symbol, title, forces, sources.DESIGN_METHOD)]

    def surface(self) -> list[Polygon]:
        return self.weakest.surface()

    def bears_on(self) -> Stratum | None:
        return self.weakest.bears_on()


def cylinders(anchor: Embedded) -> tuple[Resistance, ...]:
    return tuple(Cylinder.between(anchor, upper, lower) for upper, lower in pairwise(anchor.helices))


def gaps(anchor: Embedded, direction: Direction) -> tuple[Resistance, ...]:
    """From the top down. A block's gaps are side shear alone."""
    if anchor.core:
        return cylinders(anchor)
    return tuple(Gap(anchor, upper, lower, direction) for upper, lower in pairwise(anchor.helices))

"""The soil between two helices, in the second version of the design method."""

import math
from itertools import pairwise

from helixdesk.engine import sources
from helixdesk.engine.arrays import greater, least, least_in_stack, lesser
from helixdesk.engine.capacity.geometry import Direction, Embedded, Helix, Polygon
from helixdesk.engine.capacity.parts.cylinder import Cylinder
from helixdesk.engine.capacity.parts.gap import cylinders
from helixdesk.engine.capacity.parts.punching import Punching
from helixdesk.engine.capacity.parts.resistance import Resistance
from helixdesk.engine.capacity.parts.revised_bearing import RevisedBearing, RevisedPunching
from helixdesk.engine.soil.profile import Stratum
from helixdesk.engine.steps import Column, Line, Step, Table, force, least_of, length
from helixdesk.units import Amount, Measure


def punchings_ahead(anchor: Embedded, helix: Helix, direction: Direction) -> list[Punching]:
    ahead = (0.0, helix.depth) if direction is Direction.UPLIFT else (helix.depth, math.inf)
    return [
        RevisedPunching(anchor, helix, each, direction) for each in anchor.profile.boundaries_between(*ahead)
    ]


class TaperedGap(Resistance):
    """The lesser of what the pushing helix holds alone, and the cylinder plus f times that.

    Alone, it holds the least of its bearing and its punching at every boundary ahead. Its rim bears outside
    a narrower helix ahead: f = (B² − B_ahead²)/(B² − d²), at least 0. The program's own rule.
    """

    __slots__ = ("ahead", "alone", "bearing", "cylinder", "punchings", "rim")

    def __init__(self, anchor: Embedded, upper: Helix, lower: Helix, direction: Direction) -> None:
        self.anchor, self.helix = anchor, upper
        pushing, self.ahead = (lower, upper) if direction is Direction.UPLIFT else (upper, lower)
        self.bearing, self.cylinder = (
            RevisedBearing(anchor, pushing, direction),
            Cylinder.between(anchor, upper, lower),
        )
        self.punchings = punchings_ahead(anchor, pushing, direction)
        self.alone = least([self.bearing.force, *(least_in_stack(each.force) for each in self.punchings)])
        # The sizer tries shafts that are too wide for a helix, and drops them later.
        net = greater(pushing.diameter**2 - anchor.shaft**2, 1e-12)
        self.rim = max(0.0, pushing.diameter**2 - self.ahead.diameter**2) / net
        self.force = lesser(self.alone, self.cylinder.force + self.rim * self.alone)

    @property
    def symbol(self) -> str:
        return f"Q_g{self.helix.number}"

    @property
    def _weakest_alone(self) -> Resistance:
        return min([self.bearing, *self.punchings], key=lambda part: part.force)

    def _alone_steps(self) -> tuple[list[Line], str]:
        """Only the weakest punching is worked; the others are listed."""
        lines, pushing = self.bearing.steps(), self.bearing.helix
        if not self.punchings:
            return lines, self.bearing.symbol
        punching, name = min(self.punchings, key=lambda part: part.force), self.anchor.name(pushing)
        if len(self.punchings) > 1:
            columns = [Column("z", Measure.LENGTH), Column("Q_p", Measure.FORCE)]
            rows = [(each.boundary, each.force) for each in self.punchings]
            title = f"Punching of {name} at each boundary ahead of it; the weakest is worked below"
            lines.append(Table(title, columns, rows, sources.DESIGN_METHOD))
        symbol, forces = (
            f"Q_a{pushing.number}",
            {part.symbol: part.force for part in (self.bearing, punching)},
        )
        return [
            *lines,
            *punching.steps(),
            least_of(symbol, f"What {name} holds alone", forces, sources.DESIGN_METHOD),
        ], symbol

    def steps(self) -> list[Line]:
        (lines, alone), cylinder, pushing = self._alone_steps(), self.cylinder.symbol, self.bearing.helix
        lines += self.cylinder.steps()
        values = {alone: force(self.alone), cylinder: force(self.cylinder.force)}
        formula = f"min([{alone}], [{cylinder}])"
        if self.rim:
            rim = f"f_rim{pushing.number}"
            sizes = {
                "D": length(pushing.diameter),
                "D_ahead": length(self.ahead.diameter),
                "d": length(self.anchor.shaft),
            }
            title = f"Share of {self.anchor.name(pushing)} that bears outside the one ahead"
            share = "([D]² − [D_ahead]²) / ([D]² − [d]²)"
            lines.append(Step(rim, title, share, sizes, Amount(self.rim), sources.DESIGN_METHOD))
            formula, values[rim] = f"min([{alone}], [{cylinder}] + [{rim}] × [{alone}])", Amount(self.rim)
        title = f"Gap between helices {self.helix.number} and {self.helix.number + 1}"
        return [*lines, Step(self.symbol, title, formula, values, force(self.force), sources.DESIGN_METHOD)]

    def surface(self) -> list[Polygon]:
        return (self.cylinder if self.force < self.alone else self._weakest_alone).surface()

    def bears_on(self) -> Stratum | None:
        return self._weakest_alone.bears_on() if self.rim or self.force == self.alone else None


def tapered_gaps(anchor: Embedded, direction: Direction) -> tuple[Resistance, ...]:
    """From the top down. A block's gaps are side shear alone."""
    if anchor.core:
        return cylinders(anchor)
    return tuple(TaperedGap(anchor, upper, lower, direction) for upper, lower in pairwise(anchor.helices))

"""The design method: every way that the anchor can fail, of which the weakest governs."""

import math
from collections.abc import Callable, Iterable
from typing import NamedTuple

from helixdesk.engine.arrays import Numbers
from helixdesk.engine.capacity.geometry import Direction, Embedded, Helix
from helixdesk.engine.capacity.mechanism import Mechanism
from helixdesk.engine.capacity.method import Method
from helixdesk.engine.capacity.parts.bearing import Bearing
from helixdesk.engine.capacity.parts.cone_friction import revised_shaft_friction
from helixdesk.engine.capacity.parts.gap import gaps
from helixdesk.engine.capacity.parts.punching import Punching
from helixdesk.engine.capacity.parts.resistance import Resistance
from helixdesk.engine.capacity.parts.revised_bearing import RevisedBearing, RevisedPunching
from helixdesk.engine.capacity.parts.shaft import shaft_friction
from helixdesk.engine.capacity.parts.tapered_gap import tapered_gaps
from helixdesk.engine.capacity.parts.wedge import Wedge, along_shaft
from helixdesk.engine.capacity.parts.wide_plug import wide_plugs
from helixdesk.engine.sources import DESIGN_METHOD


class Version(NamedTuple):
    """The two versions differ only in these parts of their mechanisms."""

    ground: Callable[[Embedded], Embedded]
    bearing: type[Bearing]
    punching: type[Punching]
    gaps: Callable[[Embedded, Direction], tuple[Resistance, ...]]
    friction: Callable[[Embedded, Numbers], tuple[Resistance, ...]]
    wide_plugs: Callable[[Embedded], Iterable[Punching]] = lambda anchor: ()

    def helix_bearing(self, anchor: Embedded, helix: Helix, direction: Direction) -> Bearing:
        anchor = self.ground(anchor)
        return self.bearing(anchor, anchor.helices[helix.number - 1], direction)

    def bearing_mechanism(self, anchor: Embedded, direction: Direction) -> Mechanism:
        """The leading helix bears, and each gap behind it fails in its own weakest way."""
        anchor = self.ground(anchor)
        lead = self.bearing(anchor, anchor.helices[0 if direction is Direction.UPLIFT else -1], direction)
        behind = self.gaps(anchor, direction) + self.friction(anchor, math.inf)
        return Mechanism("bearing", lead, behind, DESIGN_METHOD, self.mechanisms)

    def mechanisms(self, anchor: Embedded, direction: Direction) -> list[Mechanism]:
        bearing, uplift = self.bearing_mechanism(anchor, direction), direction is Direction.UPLIFT
        anchor, lead = bearing.lead.anchor, bearing.lead.helix
        between, found = bearing.behind[: len(anchor.helices) - 1], [bearing]
        for index, helix in enumerate(anchor.helices if uplift else ()):
            wedge = along_shaft(Wedge(anchor, helix))
            found.append(Mechanism("breakout", wedge, between[index:], DESIGN_METHOD, self.mechanisms))
        for boundary in anchor.profile.boundaries_between(
            *((0.0, lead.depth) if uplift else (lead.depth, math.inf))
        ):
            plug, behind = (
                self.punching(anchor, lead, boundary, direction),
                between + self.friction(anchor, boundary),
            )
            found.append(Mechanism("punching", plug, behind, DESIGN_METHOD, self.mechanisms))
        for plug in () if uplift else self.wide_plugs(anchor):
            behind = between[: plug.helix.number - 1] + bearing.behind[len(between) :]
            found.append(Mechanism("punching", plug, behind, DESIGN_METHOD, self.mechanisms))
        return found

    def method(self, id: str, title: str, validity: str) -> Method:
        return Method(
            id,
            title,
            self.mechanisms,
            DESIGN_METHOD,
            validity,
            sweeps=True,
            bearing=self.bearing_mechanism,
            helix_bearing=self.helix_bearing,
        )


_FIRST = Version(lambda anchor: anchor, Bearing, Punching, gaps, shaft_friction)
_SECOND = Version(
    Embedded.with_cones, RevisedBearing, RevisedPunching, tapered_gaps, revised_shaft_friction, wide_plugs
)

least_mechanism = _FIRST.mechanisms

FIRST_VERSION = _FIRST.method(
    "least-mechanism",
    "Least mechanism",
    "Any layers, water table and helices. In sand it overpredicts at depth and in compression.",
)
SECOND_VERSION = _SECOND.method(
    "least-mechanism-2", "Least mechanism 2", "Any layers, water table, helices and depth."
)

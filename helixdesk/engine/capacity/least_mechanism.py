"""The design method: every way that the anchor can fail, of which the weakest governs."""

import math

from helixdesk.engine.capacity.geometry import Direction, Embedded
from helixdesk.engine.capacity.mechanism import Mechanism
from helixdesk.engine.capacity.method import Method
from helixdesk.engine.capacity.parts.bearing import Bearing
from helixdesk.engine.capacity.parts.gap import gaps
from helixdesk.engine.capacity.parts.punching import Punching
from helixdesk.engine.capacity.parts.shaft import shaft_friction
from helixdesk.engine.capacity.parts.wedge import Wedge, along_shaft
from helixdesk.engine.sources import DESIGN_METHOD


def bearing_mechanism(anchor: Embedded, direction: Direction) -> Mechanism:
    """The leading helix bears, and each gap behind it fails in its own weakest way."""
    lead = Bearing(anchor, anchor.helices[0 if direction is Direction.UPLIFT else -1], direction)
    return Mechanism("bearing", lead, gaps(anchor, direction) + shaft_friction(anchor), DESIGN_METHOD)


def least_mechanism(anchor: Embedded, direction: Direction) -> list[Mechanism]:
    bearing, uplift = bearing_mechanism(anchor, direction), direction is Direction.UPLIFT
    lead, between, mechanisms = bearing.lead.helix, bearing.behind[: len(anchor.helices) - 1], [bearing]
    ahead = (0.0, lead.depth) if uplift else (lead.depth, math.inf)
    if uplift:
        mechanisms += [
            Mechanism("breakout", along_shaft(Wedge(anchor, helix)), between[index:], DESIGN_METHOD)
            for index, helix in enumerate(anchor.helices)
        ]
    return mechanisms + [
        Mechanism(
            "punching",
            Punching(anchor, lead, boundary, direction),
            between + shaft_friction(anchor, boundary),
            DESIGN_METHOD,
        )
        for boundary in anchor.profile.boundaries_between(*ahead)
    ]


METHOD = Method(
    "least-mechanism",
    "Least mechanism",
    least_mechanism,
    DESIGN_METHOD,
    "Any layers, water table, helices and depth.",
    sweeps=True,
    bearing=bearing_mechanism,
)

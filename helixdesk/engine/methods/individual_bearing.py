"""The trade's sum of every helix's bearing. It knows neither breakout nor punching."""

from helixdesk.engine.capacity.geometry import Direction, Embedded
from helixdesk.engine.capacity.mechanism import Mechanism
from helixdesk.engine.capacity.method import Method
from helixdesk.engine.capacity.parts.bearing import Bearing
from helixdesk.engine.capacity.parts.shaft import shaft_friction
from helixdesk.engine.sources import TRADE


def individual_bearing(anchor: Embedded, direction: Direction) -> list[Mechanism]:
    lead, *rest = (Bearing(anchor, helix, direction) for helix in anchor.helices)
    return [Mechanism("individual bearing", lead, (*rest, *shaft_friction(anchor)), TRADE)]


METHOD = Method(
    "individual-bearing",
    "Individual bearing",
    individual_bearing,
    TRADE,
    "Deep anchors, with helices well apart.",
    sweeps=True,
    bearing=lambda anchor, direction: individual_bearing(anchor, direction)[0],
)

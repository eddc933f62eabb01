"""The trade's one end bearing plus the cylinders between helices. It knows neither breakout nor punching."""

from helixdesk.engine.design.geometry import Direction, Embedded
from helixdesk.engine.design.mechanism import Mechanism
from helixdesk.engine.design.parts.bearing import Bearing
from helixdesk.engine.design.parts.gap import cylinders
from helixdesk.engine.design.parts.shaft import shaft_friction
from helixdesk.engine.methods.method import Method
from helixdesk.engine.sources import TRADE


def cylindrical_shear(anchor: Embedded, direction: Direction) -> list[Mechanism]:
    lead = anchor.helices[0 if direction is Direction.UPLIFT else -1]
    return [
        Mechanism(
            "cylindrical shear",
            Bearing(anchor, lead, direction),
            cylinders(anchor) + shaft_friction(anchor),
            TRADE,
        )
    ]


METHOD = Method(
    "cylindrical-shear",
    "Cylindrical shear",
    cylindrical_shear,
    TRADE,
    "Deep anchors, with helices close together.",
)

"""The trade's one end bearing plus the cylinders between helices. It knows neither breakout nor punching."""

from helixdesk.engine.capacity.geometry import Direction, Embedded
from helixdesk.engine.capacity.mechanism import Mechanism
from helixdesk.engine.capacity.method import Method
from helixdesk.engine.capacity.parts.bearing import Bearing
from helixdesk.engine.capacity.parts.gap import cylinders
from helixdesk.engine.capacity.parts.shaft import shaft_friction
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
    sweeps=True,
    bearing=lambda anchor, direction: cylindrical_shear(anchor, direction)[0],
)

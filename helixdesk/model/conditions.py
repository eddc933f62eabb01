"""How a group's anchors are held and how far they may move, and whether their shafts' friction counts."""

import math
from typing import Annotated, Any

from helixdesk.model.problems import InputError
from helixdesk.model.record import Record
from helixdesk.model.spec import Spec
from helixdesk.units import Measure, Quantity

HEADS = {"free": "Free", "pinned": "Pinned, held in place", "fixed": "Fixed against rotation"}


def _limit(label: str, help: str) -> Spec:
    return Spec(label, help, "quantity", Measure.SIZE, (1e-4, 2), (0.002, 0.1), absent="not checked")


class Conditions(Record):
    head: Annotated[
        str,
        Spec(
            "Head",
            "How the structure holds each shaft, for buckling and lateral load.",
            "choice",
            choices=HEADS,
        ),
    ] = "free"
    free_length: Annotated[
        Quantity | None,
        Spec(
            "Free length",
            "Of shaft above the ground, up to the load.",
            "quantity",
            Measure.LENGTH,
            (0, 30),
            (0, 5),
            absent="none",
        ),
    ] = None
    head_depth: Annotated[
        Quantity | None,
        Spec(
            "Head depth",
            "Vertical, from the ground down to a buried head, as under a footing.",
            "quantity",
            Measure.LENGTH,
            (0, 100),
            (0, 6),
            absent="not buried",
        ),
    ] = None
    eccentricity: Annotated[
        Quantity | None,
        Spec(
            "Eccentricity",
            "Of the axial load from each shaft's axis, as from mislocation. A bracket's own adds to it.",
            "quantity",
            Measure.SIZE,
            (0, 2),
            (0, 0.2),
            absent="none",
        ),
    ] = None
    eccentricity_taken_by: Annotated[
        str,
        Spec(
            "Taken by",
            "What resists the moment of a head that is out of position. A bracket's stays on the shaft.",
            "choice",
            choices={"shaft": "The shaft", "structure": "The structure"},
        ),
    ] = "shaft"
    p_multiplier: Annotated[
        float | None,
        Spec(
            "p-multiplier",
            "On the p-y curves, which are for plain piles: a helix loosens the soil round its shaft.",
            "number",
            limits=(0.05, 1),
            usual=(0.3, 1),
            absent="1",
        ),
    ] = None
    displacement_limit: Annotated[
        Quantity | None, _limit("Axial limit", "On displacement at working load.")
    ] = None
    deflection_limit: Annotated[
        Quantity | None, _limit("Lateral limit", "On the head's deflection at working load.")
    ] = None
    shaft_friction: Annotated[
        str,
        Spec(
            "Shaft friction",
            "Above the top helix, less one diameter.",
            "choice",
            choices={"off": "Left out", "on": "Counted"},
        ),
    ] = "off"
    adhesion: Annotated[
        float, Spec("Adhesion α", "Shaft friction in clay is α·su.", "number", limits=(0, 1), usual=(0, 1))
    ] = 0.5
    earth_pressure: Annotated[
        float | None,
        Spec(
            "Pressure K",
            "Shaft friction in sand is K·σ′v·tan δ.",
            "number",
            limits=(0, 5),
            usual=(0, 1.5),
            absent="1 − sin φ",
        ),
    ] = None
    interface_ratio: Annotated[
        float | None,
        Spec("δ over φ", "For the friction of sand on steel.", "number", limits=(0, 1), absent="2/3"),
    ] = None

    @property
    def above_ground(self) -> float:
        """Along the shaft, up to the head."""
        return self.free_length.value if self.free_length else 0.0

    @property
    def below_ground(self) -> float:
        """Vertical, down to the head."""
        return self.head_depth.value if self.head_depth else 0.0

    def head_at(self, inclination: float) -> float:
        """The head's depth, negative above the ground."""
        return self.below_ground - self.above_ground * math.cos(math.radians(inclination))

    def shaft_length(self, depth: Any, inclination: float) -> Any:
        """From the head to the point at `depth`, which is a number or an array of them."""
        return (depth - self.below_ground) / math.cos(math.radians(inclination)) + self.above_ground

    def check_consistency(self) -> None:
        if self.above_ground and self.below_ground:
            raise InputError(
                "a head is above the ground or below it; clear the free length or the head depth",
                ("head_depth",),
            )

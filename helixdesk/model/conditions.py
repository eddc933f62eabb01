"""How a group's anchors are held and how far they may move, and whether their shafts' friction counts."""

from typing import Annotated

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

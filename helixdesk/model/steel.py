"""An anchor's steel: its own copy of whatever it takes from a catalogue."""

from typing import Annotated

from helixdesk.model.record import Record
from helixdesk.model.spec import Spec
from helixdesk.units import Measure, Quantity

SHAPES = {
    "pipe": "Round pipe",
    "round-bar": "Round bar",
    "square-bar": "Square bar",
    "square-tube": "Square tube",
}
HOLLOW, SQUARE = ("pipe", "square-tube"), ("square-bar", "square-tube")

_NEEDED, _COMPUTED = "not given", "from the section"


def _yield(label: str, absent: str) -> Spec:
    return Spec(
        label, "The steel's grade.", "quantity", Measure.STEEL_STRESS, (5e4, 2e6), (2e5, 7e5), absent=absent
    )


def _rating(label: str, what: str, absent: str = _COMPUTED) -> Spec:
    help = f"The maker's ultimate strength {what}, when new and with no factor of safety."
    return Spec(label, help, "quantity", Measure.FORCE, (0.1, 1e6), (10, 2e4), absent=absent)


class Steel(Record):
    product: Annotated[str | None, Spec("Product", "The shaft's name.", "text", absent="none")] = None
    shape: Annotated[
        str | None,
        Spec("Shape", "A square's shaft diameter is its side.", "choice", choices=SHAPES, absent=_NEEDED),
    ] = None
    shaft_yield: Annotated[Quantity | None, _yield("Shaft yield", _NEEDED)] = None
    coating: Annotated[
        str,
        Spec(
            "Coating",
            "It sets the rate of corrosion.",
            "choice",
            choices={"bare": "Bare", "galvanised": "Galvanised"},
        ),
    ] = "bare"
    tension_rating: Annotated[Quantity | None, _rating("Tension", "of the shaft in tension")] = None
    compression_rating: Annotated[Quantity | None, _rating("Compression", "of the shaft in compression")] = (
        None
    )
    coupling_rating: Annotated[Quantity | None, _rating("Coupling", "of a coupling", _NEEDED)] = None
    torque_rating: Annotated[
        Quantity | None,
        Spec(
            "Torque",
            "The most that the shaft and its couplings may be turned with.",
            measure=Measure.TORQUE,
            limits=(0.01, 1e4),
            usual=(1, 1000),
            absent=_COMPUTED,
        ),
    ] = None
    torque_factor: Annotated[
        Quantity | None,
        Spec(
            "Torque factor Kt",
            "Capacity over installation torque.",
            measure=Measure.PER_LENGTH,
            limits=(0.5, 200),
            usual=(3, 50),
            absent="by shaft size",
        ),
    ] = None
    helix_thickness: Annotated[
        Quantity | None,
        Spec(
            "Helix thickness",
            "Of the thinnest helix or the plate.",
            "quantity",
            Measure.SIZE,
            (0.001, 0.3),
            (0.005, 0.06),
            absent=_NEEDED,
        ),
    ] = None
    helix_yield: Annotated[Quantity | None, _yield("Helix yield", _NEEDED)] = None
    helix_rating: Annotated[
        Quantity | None, _rating("Helix rating", "of the weakest helix", "from the plate")
    ] = None

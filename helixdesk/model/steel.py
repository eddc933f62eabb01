"""An anchor's steel: its own copy of whatever it takes from a catalogue."""

from typing import Annotated

from helixdesk.model.problems import InputError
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

BOLT_KEYS = ("coupling_bolts", "bolt_diameter", "bolt_grade", "bolt_edge", "bolt_pitch", "sleeve_wall")
# What an anchor copies from a shaft in the catalogue, besides its name, size and grade.
OF_A_SHAFT = (
    "shaft_tensile",
    "tension_rating",
    "compression_rating",
    "coupling_rating",
    "torque_rating",
    "torque_factor",
    "uplift_torque_factor",
    *BOLT_KEYS,
)
BRACKET_KEYS = ("bracket_rating", "bracket_uplift_rating", "bracket_eccentricity")
OF_A_JOB = ("coating", "corrosion", "corrosion_loss", *BRACKET_KEYS)  # they outlive a change of product
_BOLT_GRADES = {
    "4.6": "Class 4.6",
    "8.8": "Class 8.8",
    "10.9": "Class 10.9",
    "a307": "A307",
    "a325": "A325 or Grade 5",
    "a490": "A490 or Grade 8",
}
_CORROSION = {
    "coating": "By the coating",
    "ordinary": "EN 14199, ordinary soil",
    "organic": "EN 14199, organic soil",
}

_NEEDED, _COMPUTED = "not given", "from the section"


def _yield(label: str, absent: str) -> Spec:
    return Spec(
        label, "The steel's grade.", "quantity", Measure.STEEL_STRESS, (5e4, 2e6), (2e5, 7e5), absent=absent
    )


def _rating(label: str, what: str, absent: str = _COMPUTED) -> Spec:
    help = f"The maker's ultimate strength {what}, when new and with no factor of safety."
    return Spec(label, help, "quantity", Measure.FORCE, (0.1, 1e6), (10, 2e4), absent=absent)


def _size(
    label: str, help: str, limits: tuple[float, float], usual: tuple[float, float], absent: str = _NEEDED
) -> Spec:
    return Spec(label, help, "quantity", Measure.SIZE, limits, usual, absent=absent)


def _torque_factor(label: str, help: str, absent: str) -> Spec:
    return Spec(label, help, "quantity", Measure.PER_LENGTH, (0.5, 200), (3, 50), absent=absent)


def _bracket(label: str, direction: str) -> Spec:
    help = f"The maker's ultimate strength of an underpinning bracket in {direction}, after corrosion."
    return Spec(label, help, "quantity", Measure.FORCE, (0.1, 1e6), (10, 2e4), absent="none")


def check_tensile(grade: Quantity | None, tensile: Quantity | None) -> None:
    if grade and tensile and tensile.value < grade.value:
        raise InputError("the tensile strength cannot be less than the yield strength", ("shaft_tensile",))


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
    coupling_rating: Annotated[Quantity | None, _rating("Coupling", "of a coupling", "from the bolts")] = None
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
        _torque_factor("Torque factor Kt", "Capacity over installation torque.", "by shaft size"),
    ] = None
    uplift_torque_factor: Annotated[
        Quantity | None,
        _torque_factor("Kt in uplift", "Where it differs from Kt in compression.", "the same"),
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
    corrosion: Annotated[
        str,
        Spec(
            "Corrosion",
            "EN 14199 takes 0.6 mm off each face in 50 years, or 1.75 mm in organic soil, coated or not.",
            "choice",
            choices=_CORROSION,
        ),
    ] = "coating"
    corrosion_loss: Annotated[
        Quantity | None,
        _size(
            "Loss per face",
            "Over the whole design life. A wall or a plate loses twice this.",
            (0, 0.05),
            (0, 0.006),
            "calculated",
        ),
    ] = None
    coupling_bolts: Annotated[
        int | None,
        Spec(
            "Bolts",
            "Through one shaft's end in a coupling, each in double shear.",
            "count",
            limits=(1, 12),
            usual=(1, 6),
            absent=_NEEDED,
        ),
    ] = None
    bolt_diameter: Annotated[
        Quantity | None, _size("Bolt diameter", "Nominal.", (0.004, 0.1), (0.012, 0.04))
    ] = None
    bolt_grade: Annotated[
        str | None,
        Spec("Bolt grade", "To ISO 898, ASTM or SAE J429.", "choice", choices=_BOLT_GRADES, absent=_NEEDED),
    ] = None
    bolt_edge: Annotated[
        Quantity | None,
        _size(
            "Edge distance",
            "From a hole's centre to the end of the shaft or the sleeve, whichever is less.",
            (0.004, 1),
            (0.015, 0.15),
        ),
    ] = None
    bolt_pitch: Annotated[
        Quantity | None,
        _size("Bolt pitch", "Along the shaft, between the bolts' centres.", (0.004, 1), (0.03, 0.3)),
    ] = None
    sleeve_wall: Annotated[
        Quantity | None,
        _size(
            "Sleeve wall",
            "Of the sleeve or socket outside the shaft, in steel at least as strong.",
            (0.0005, 0.5),
            (0.003, 0.04),
        ),
    ] = None
    shaft_tensile: Annotated[
        Quantity | None,
        Spec(
            "Shaft tensile",
            "The ultimate strength of the shaft's steel, for its bolt holes.",
            "quantity",
            Measure.STEEL_STRESS,
            (5e4, 2.5e6),
            (3e5, 9e5),
            absent=_NEEDED,
        ),
    ] = None
    bracket_rating: Annotated[Quantity | None, _bracket("Bracket rating", "compression")] = None
    bracket_uplift_rating: Annotated[Quantity | None, _bracket("Bracket in uplift", "uplift")] = None
    bracket_eccentricity: Annotated[
        Quantity | None,
        _size(
            "Bracket offset",
            "From the shaft's axis to the load on the bracket. It adds to the head's eccentricity.",
            (0, 2),
            (0, 0.3),
            "none",
        ),
    ] = None

    @property
    def has_bracket(self) -> bool:
        return bool(self.bracket_rating or self.bracket_uplift_rating or self.bracket_eccentricity)

    def check_consistency(self) -> None:
        check_tensile(self.shaft_yield, self.shaft_tensile)

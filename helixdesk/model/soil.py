"""A soil layer."""

from collections.abc import Iterator
from typing import Annotated, Any

from pydantic import Field

from helixdesk.model.problems import InputError, Notice
from helixdesk.model.readings import Words
from helixdesk.model.record import Record
from helixdesk.model.spec import Spec
from helixdesk.units import Amount, Measure, Message, Quantity

WATER_UNIT_WEIGHT = 9.81  # kN/m³

MOST_TRIAXIAL_TESTS = 200

# Sentences of a flag that hold only while the value is the proposed one.
NOMINAL_STRENGTH = "It stands as a clay of nominal strength."
NOMINAL_WEIGHT = "Nothing gives its unit weight, which is nominal."

_TYPED_OVER = "Typed over"
_SAND, _CLAY = ("sand",), ("clay",)

# A value that is left empty follows from the first of these that the layer has.
_READINGS = ("cone_resistance", "spt_n")
# How the origin of a value starts, where the importer took it from a correlation.
_ESTIMATES = {
    "unit_weight": "γ = ",
    "friction_angle": "φ = ",
    "relative_density": "ID = ",
    "undrained_strength": "su = ",
}
_FOLLOWS_FROM = {
    "unit_weight": _READINGS,
    "friction_angle": ("relative_density", *_READINGS),
    "undrained_strength": _READINGS,
}


def _sand_number(
    label: str, help: str, limits: tuple[float, float], usual: tuple[float, float], absent: str
) -> Spec:
    return Spec(label, help, "number", limits=limits, usual=usual, absent=absent, kinds=_SAND)


def _sand_choice(label: str, help: str, choices: dict[str, str]) -> Spec:
    return Spec(label, help, "choice", choices=choices, absent=next(iter(choices.values())), kinds=_SAND)


class TriaxialTest(Record):
    relative_density: Annotated[
        float,
        Spec("Relative density", "Of the sample; 65% is 0.65.", "number", limits=(0.01, 1.2), short="ID"),
    ]
    mean_stress: Annotated[
        Quantity,
        Spec(
            "Mean stress", "p′ at the peak: (σ′1 + 2σ′3)/3.", "quantity", Measure.STRESS, (1, 1e5), short="p′"
        ),
    ]
    friction_angle: Annotated[
        Quantity, Spec("Friction angle", "At the peak.", "quantity", Measure.ANGLE, (5, 60), short="φ")
    ]


class Origin(Record):
    """Where a proposed value came from. It holds the value, so that typing over it shows."""

    parameter: Words
    proposed: Words
    basis: Words


class Layer(Record):
    name: Annotated[str, Spec("Name", "As on the borehole log.", "text")]
    kind: Annotated[
        str,
        Spec(
            "Kind", "Sand is drained; clay is undrained.", "choice", choices={"sand": "Sand", "clay": "Clay"}
        ),
    ]
    thickness: Annotated[
        Quantity,
        Spec(
            "Thickness", "Vertical.", "quantity", Measure.LENGTH, (0.001, 1000), (0.02, 100), short="Thick."
        ),
    ]
    unit_weight: Annotated[
        Quantity | None,
        Spec(
            "Unit weight",
            "Total, not buoyant: water pressure is taken off below the water table. "
            "Left empty, it follows from qc or N60.",
            measure=Measure.UNIT_WEIGHT,
            limits=(1, 35),
            usual=(13, 23),
            short="γ",
            absent="from qc or N60",
        ),
    ] = None
    friction_angle: Annotated[
        Quantity | None,
        Spec(
            "Friction angle",
            "The peak angle, φ. Left empty, it follows from the relative density, qc or N60.",
            measure=Measure.ANGLE,
            limits=(5, 60),
            usual=(25, 45),
            short="φ",
            absent="from ID, qc or N60",
            kinds=_SAND,
            starter="28°",
        ),
    ] = None
    dilation_angle: Annotated[
        Quantity | None,
        Spec(
            "Dilation angle",
            "ψ, the angle at which a breakout wedge widens. Left empty, it is (φ − φcv)/0.8, at least 0.",
            measure=Measure.ANGLE,
            limits=(0, 60),
            usual=(0, 25),
            short="ψ",
            absent="from φ",
            kinds=_SAND,
        ),
    ] = None
    undrained_strength: Annotated[
        Quantity | None,
        Spec(
            "Undrained strength",
            "The undrained shear strength, su. Left empty, it follows from qc or N60.",
            measure=Measure.STRESS,
            limits=(0.1, 5000),
            usual=(5, 400),
            short="su",
            absent="from qc or N60",
            kinds=_CLAY,
            starter="20 kPa",
        ),
    ] = None
    spt_n: Annotated[
        float | None,
        Spec(
            "SPT N60",
            "Blows per 300 mm or per foot, corrected to 60% energy. No more than 50 is used.",
            "number",
            limits=(0.5, 1000),
            usual=(1, 100),
            short="N60",
            absent="not known",
        ),
    ] = None
    cone_resistance: Annotated[
        Quantity | None,
        Spec(
            "Cone resistance",
            "A cautious mean of qc in the layer.",
            measure=Measure.CONE,
            limits=(10, 2e5),
            usual=(200, 5e4),
            short="qc",
            absent="not known",
        ),
    ] = None
    drained_friction_angle: Annotated[
        Quantity | None,
        Spec(
            "Drained friction angle",
            "φ′ of a clay, for permanent uplift in the long term.",
            measure=Measure.ANGLE,
            limits=(5, 45),
            usual=(15, 35),
            short="φ′",
            absent="not known",
            kinds=_CLAY,
        ),
    ] = None
    drained_cohesion: Annotated[
        Quantity | None,
        Spec(
            "Clay's drained cohesion",
            "c′ of a clay, for permanent uplift in the long term.",
            measure=Measure.STRESS,
            limits=(0, 500),
            usual=(0, 25),
            short="c′",
            absent="none",
            kinds=_CLAY,
        ),
    ] = None
    critical_state_angle: Annotated[
        Quantity | None,
        Spec(
            "Critical-state angle",
            "φcv, the friction angle at constant volume.",
            measure=Measure.ANGLE,
            limits=(5, 50),
            usual=(27, 38),
            short="φcv",
            absent="32°",
            kinds=_SAND,
        ),
    ] = None
    relative_density: Annotated[
        float | None,
        Spec(
            "Relative density",
            "ID, from 0 to 1; 65% is 0.65.",
            "number",
            limits=(0, 1.2),
            usual=(0.1, 1),
            short="ID",
            absent="not known",
            kinds=_SAND,
        ),
    ] = None

    cohesion: Annotated[
        Quantity | None,
        Spec(
            "Drained cohesion",
            "c′.",
            "quantity",
            Measure.STRESS,
            (0, 500),
            (0, 25),
            short="c′",
            absent="none",
            kinds=_SAND,
        ),
    ] = None
    nq: Annotated[
        float | None,
        _sand_number(
            "Bearing factor Nq", "To type over the project's.", (1, 1000), (4, 150), "by the method"
        ),
    ] = None
    nc: Annotated[
        float | None,
        Spec(
            "Bearing factor Nc",
            "For a deep helix.",
            "number",
            limits=(1, 20),
            usual=(5, 10),
            absent="9",
            kinds=_CLAY,
        ),
    ] = None
    subgrade_modulus: Annotated[
        Quantity | None,
        Spec(
            "Subgrade modulus",
            "kh, for linear springs in place of the p-y curves, in buckling and under lateral load.",
            measure=Measure.SUBGRADE,
            limits=(10, 1e7),
            usual=(1e3, 3e5),
            short="kh",
            absent="p-y curves",
        ),
    ] = None
    strain_50: Annotated[
        float | None,
        Spec(
            "Strain ε50",
            "At half the peak stress in an undrained triaxial test, for the p-y curve; 1% is 0.01.",
            "number",
            limits=(0.001, 0.1),
            usual=(0.003, 0.03),
            short="ε50",
            absent="from su",
            kinds=_CLAY,
        ),
    ] = None
    stiffness: Annotated[
        Quantity | None,
        Spec(
            "Stiffness",
            "Young's modulus E, for the elasto-plastic analysis. "
            "Left empty, it is 300·su in clay, and 30 MPa × √(σ′v / 100 kPa) in sand.",
            measure=Measure.STRESS,
            limits=(100, 1e7),
            usual=(1e3, 3e5),
            short="E",
            absent="by soil type",
        ),
    ] = None
    poisson_ratio: Annotated[
        float | None,
        Spec(
            "Poisson's ratio",
            "ν, for the elasto-plastic analysis. Left empty, it is 0.3 in sand and 0.49 in clay.",
            "number",
            limits=(0, 0.495),
            usual=(0.1, 0.495),
            short="ν",
            absent="by soil type",
        ),
    ] = None
    k0: Annotated[
        float | None,
        Spec(
            "Earth pressure at rest",
            "K0, for the elasto-plastic analysis. Left empty, it is 1 − sin φcv in sand and 1 in clay.",
            "number",
            limits=(0.1, 5),
            usual=(0.3, 2),
            short="K0",
            absent="by soil type",
        ),
    ] = None
    correlation: Annotated[
        str | None,
        _sand_choice(
            "φ from density by",
            "Used where no friction angle is typed.",
            {"bolton": "Bolton", "danish-code": "Danish code"},
        ),
    ] = None
    bolton_q: Annotated[
        float | None,
        _sand_number("Bolton's Q", "For the crushing of the grains.", (1, 20), (5, 11), "10, or fitted"),
    ] = None
    bolton_r: Annotated[
        float | None,
        _sand_number("Bolton's R", "The offset of the index.", (-10, 10), (-2, 2), "1, or fitted"),
    ] = None
    bolton_cap: Annotated[
        float | None,
        _sand_number("Greatest index", "The cap on Bolton's IR.", (0, 20), (0, 7), "4, or the most tested"),
    ] = None
    triaxial_tests: Annotated[tuple[TriaxialTest, ...], Field(max_length=MOST_TRIAXIAL_TESTS)] = ()
    uniformity: Annotated[
        float | None,
        _sand_number("Uniformity", "U = D60/D10, for the Danish code.", (1, 500), (1, 20), "not known"),
    ] = None
    silt_content: Annotated[
        float | None,
        _sand_number("Silt content", "For the Danish code; 10% is 0.1.", (0, 0.2), (0, 0.2), "none"),
    ] = None
    grains: Annotated[
        str | None,
        _sand_choice("Grains", "For the Danish code.", {"angular": "Fairly angular", "rounded": "Rounded"}),
    ] = None
    undecided: Annotated[
        str | None,
        Spec(
            "To decide",
            "Why the proposed values need your decision. Empty it once you have decided.",
            "text",
            absent="nothing",
        ),
    ] = None
    origins: Annotated[tuple[Origin, ...], Field(max_length=50, fail_fast=True)] = ()

    def proposed(self, key: str) -> Any:
        """The value that was proposed for `key`, or None."""
        found = next((origin for origin in self.origins if origin.parameter == key), None)
        try:
            return found and self.specs()[key].read(found.proposed)
        except (InputError, KeyError):
            return None

    def origin(self, key: str) -> str:
        """A sentence on where the value at `key` came from; empty if it was never proposed."""
        held, proposed = self.__dict__.get(key), self.proposed(key)
        if held is None or proposed is None:
            return ""
        found = next(origin for origin in self.origins if origin.parameter == key)
        same = getattr(held, "value", held) == getattr(proposed, "value", proposed)
        return found.basis if same else f"{_TYPED_OVER}; {found.proposed} was proposed."

    def is_proposed(self, key: str) -> bool:
        """Whether the value at `key` is still the one that was proposed from the site's readings."""
        origin = self.origin(key)
        return bool(origin) and not origin.startswith(_TYPED_OVER)

    @property
    def flag(self) -> str:
        """What is left to decide, true to the values as they now are."""
        words = self.undecided or ""
        if words and self._is_replaced("undrained_strength"):
            words = words.replace(NOMINAL_STRENGTH, "Its nominal strength has been replaced.")
        if words and self._is_replaced("unit_weight"):
            words = words.replace(NOMINAL_WEIGHT, "Its nominal unit weight has been replaced.")
        return words

    def _is_replaced(self, key: str) -> bool:
        return self.__dict__[key] is None or self.origin(key).startswith(_TYPED_OVER)

    @property
    def derives_friction(self) -> bool:
        return self.kind == "sand" and self.friction_angle is None

    @property
    def is_lighter_than_water(self) -> bool:
        """No correlation gives such a weight."""
        return self.unit_weight is not None and self.unit_weight.value <= WATER_UNIT_WEIGHT

    def follows_from(self, key: str) -> str | None:
        """The key of the reading that gives the value at `key`; None if that is typed or does not apply."""
        if self.__dict__[key] is not None or not self.applies(key):
            return None
        given = [each for each in _FOLLOWS_FROM[key] if self.__dict__[each] is not None]
        if given[1:] and given[0] == "relative_density" and self.is_proposed("relative_density"):
            return given[1]  # an imported density is itself only an estimate from the cone
        return given[0] if given else None

    @property
    def outdated(self) -> list[str]:
        """The keys of values that still stand as estimated on import, beside a qc or N60 typed since."""
        reading = next((key for key in _READINGS if self.__dict__[key] is not None), None)
        if reading is None or not self.origins or self.is_proposed(reading):
            return []
        return [key for key, start in _ESTIMATES.items() if self.origin(key).startswith(start)]

    def check_consistency(self) -> None:
        if self.triaxial_tests and self.kind != "sand":
            raise InputError("they apply to sand only, so they would be ignored", ("triaxial_tests",))
        for key, readings in _FOLLOWS_FROM.items():
            if self.applies(key) and self.__dict__[key] is None and not self.follows_from(key):
                needs = "every layer" if key == "unit_weight" else f"kind '{self.kind}'"
                density = "a relative density, " * ("relative_density" in readings)
                cause = f"it is missing, and {needs} needs it, or {density}an N60 or a qc to derive it from"
                raise InputError(cause, (key,))
        by_density = self.follows_from("friction_angle") == "relative_density"
        if by_density and self.correlation == "danish-code" and self.uniformity is None:
            raise InputError("the Danish code needs the sand's uniformity; give that first", ("uniformity",))
        phi, psi = self.friction_angle, self.dilation_angle
        if phi and psi and psi.value > phi.value:
            raise InputError(
                f"the dilation angle ({psi.text}) cannot be above the friction angle ({phi.text})",
                ("dilation_angle",),
            )

    def cautions(self) -> Iterator[Notice]:
        yield from super().cautions()
        if self.undecided and self.undecided.strip():
            yield Notice(Message("{} needs your decision: {}", self.name, self.flag), ("undecided",))
        if outdated := self.outdated:
            message = Message(
                "{}: Its {} has been typed, but these are still as estimated from the imported readings: {}. "
                "Empty them so that they follow it, or type over them.",
                self.name,
                "qc" if self.cone_resistance else "N60",
                ", ".join(self.specs()[key].short for key in outdated),
            )
            yield Notice(message, (outdated[0],))
        phi, psi = self.friction_angle, self.dilation_angle
        if phi and psi and psi.value > 0 and phi.value - 0.8 * psi.value < 25:
            message = Message(
                "{}: A dilation angle of {} is high for a friction angle of {}, and raises the capacity.",
                self.name,
                Amount(psi.value, Measure.ANGLE),
                Amount(phi.value, Measure.ANGLE),
            )
            yield Notice(message, ("dilation_angle",))

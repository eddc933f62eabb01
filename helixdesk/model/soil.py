"""A soil layer."""

from collections.abc import Iterator
from typing import Annotated

from helixdesk.model.problems import InputError, Notice
from helixdesk.model.record import Record
from helixdesk.model.spec import Spec
from helixdesk.units import Amount, Measure, Message, Quantity

WATER_UNIT_WEIGHT = 9.81  # kN/m³

_SAND, _CLAY = ("sand",), ("clay",)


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
        Quantity,
        Spec(
            "Unit weight",
            "Total, not buoyant: water pressure is taken off below the water table.",
            measure=Measure.UNIT_WEIGHT,
            limits=(1, 35),
            usual=(13, 23),
            short="γ",
        ),
    ]
    friction_angle: Annotated[
        Quantity | None,
        Spec(
            "Friction angle",
            "The peak angle, φ.",
            measure=Measure.ANGLE,
            limits=(5, 60),
            usual=(25, 45),
            short="φ",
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
            "The undrained shear strength, su.",
            measure=Measure.STRESS,
            limits=(0.1, 5000),
            usual=(5, 400),
            short="su",
            kinds=_CLAY,
            starter="20 kPa",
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

    def check(self) -> None:
        phi, psi = self.friction_angle, self.dilation_angle
        if phi and psi and psi.value > phi.value:
            raise InputError(
                f"the dilation angle ({psi.text}) cannot be above the friction angle ({phi.text})",
                ("dilation_angle",),
            )

    def cautions(self) -> Iterator[Notice]:
        yield from super().cautions()
        phi, psi = self.friction_angle, self.dilation_angle
        if phi and psi and psi.value > 0 and phi.value - 0.8 * psi.value < 25:
            message = Message(
                "{}: A dilation angle of {} is high for a friction angle of {}, and raises the capacity.",
                self.name,
                Amount(psi.value, Measure.ANGLE),
                Amount(phi.value, Measure.ANGLE),
            )
            yield Notice(message, ("dilation_angle",))

"""Constants that some published methods need and their sources do not give."""

from typing import Annotated

from helixdesk.model.record import Record
from helixdesk.model.spec import Spec
from helixdesk.units import Measure, Quantity

_NEEDED = "not given"


class Constants(Record):
    hanna_a: Annotated[
        Quantity | None,
        Spec(
            "Hanna's a",
            "The constant of the surface ρ = (B/2)·exp(z/a). Given, it turns on the reconstruction.",
            measure=Measure.LENGTH,
            limits=(0.01, 500),
            absent="use his table",
        ),
    ] = None
    mukherjee_delta: Annotated[
        Quantity | None,
        Spec(
            "Mukherjee's δ",
            "The mobilised friction angle on the surface of a deep anchor.",
            measure=Measure.ANGLE,
            limits=(0, 60),
            absent=_NEEDED,
        ),
    ] = None
    mukherjee_h0: Annotated[
        Quantity | None,
        Spec(
            "Mukherjee's h0",
            "The height of the failure bulb over a deep anchor.",
            measure=Measure.LENGTH,
            limits=(0.001, 300),
            absent=_NEEDED,
        ),
    ] = None
    majer_k: Annotated[
        float | None,
        Spec(
            "Majer's K",
            "The earth pressure coefficient on the cylinder.",
            "number",
            limits=(0, 10),
            absent="1 − sin φcv",
        ),
    ] = None
    mors_angle: Annotated[
        Quantity | None,
        Spec(
            "Mors's half-angle",
            "The angle of the cone's side from vertical.",
            measure=Measure.ANGLE,
            limits=(0, 75),
            absent=_NEEDED,
        ),
    ] = None
    mariupolskii_k: Annotated[
        float | None,
        Spec(
            "Mariupol'skii's k",
            "The earth pressure coefficient of a shallow anchor.",
            "number",
            limits=(0, 10),
            absent=_NEEDED,
        ),
    ] = None
    mariupolskii_n: Annotated[
        float | None,
        Spec(
            "Mariupol'skii's n",
            "The parameter, dependent on φ, for the compression of the soil over a shallow anchor.",
            "number",
            limits=(0, 1),
            absent=_NEEDED,
        ),
    ] = None
    mariupolskii_q: Annotated[
        Quantity | None,
        Spec(
            "Mariupol'skii's q",
            "The radial pressure that expands the cavity of a deep anchor.",
            measure=Measure.STRESS,
            limits=(0.1, 100000),
            absent="shallow only",
        ),
    ] = None
    mariupolskii_f: Annotated[
        Quantity | None,
        Spec(
            "Mariupol'skii's f",
            "The friction on the shaft of a deep anchor.",
            measure=Measure.STRESS,
            limits=(0, 1000),
            absent="no friction",
        ),
    ] = None
    baker_c1: Annotated[
        float | None,
        Spec(
            "Baker's C1",
            "Of H·B²·γ′, up to H/B = 6. About 3.0 for Baker and Kondner's own sand.",
            "number",
            limits=(0, 100),
            absent=_NEEDED,
        ),
    ] = None
    baker_c2: Annotated[
        float | None,
        Spec(
            "Baker's C2",
            "Of H³·γ′, up to H/B = 6. About 0.67 for Baker and Kondner's own sand.",
            "number",
            limits=(0, 100),
            absent=_NEEDED,
        ),
    ] = None
    baker_c3: Annotated[
        float | None,
        Spec(
            "Baker's C3",
            "Of B²·t·γ′, past H/B = 6. It is negative, about −6 times C4, if the two formulas meet.",
            "number",
            limits=(-100000, 100000),
            absent=_NEEDED,
        ),
    ] = None
    baker_c4: Annotated[
        float | None,
        Spec("Baker's C4", "Of H·B·t·γ′, past H/B = 6.", "number", limits=(0, 100000), absent=_NEEDED),
    ] = None
    baker_thickness: Annotated[
        Quantity | None,
        Spec(
            "Baker's t",
            "The thickness of the plate, past H/B = 6.",
            measure=Measure.SIZE,
            limits=(0.0005, 5),
            absent=_NEEDED,
        ),
    ] = None

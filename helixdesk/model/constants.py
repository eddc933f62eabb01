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

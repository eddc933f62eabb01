"""A load case on a whole group."""

from typing import Annotated

from helixdesk.model.problems import InputError
from helixdesk.model.record import Record
from helixdesk.model.spec import Spec
from helixdesk.units import Measure, Quantity


def _force(label: str, help: str) -> Spec:
    return Spec(label, help, "quantity", Measure.FORCE, (0, 1e8), absent="none")


class Load(Record):
    name: Annotated[str, Spec("Name", "Each load case is checked on its own.", "text")]
    uplift: Annotated[
        Quantity | None, _force("Uplift", "Unfactored, on the whole group, along the shafts.")
    ] = None
    compression: Annotated[
        Quantity | None, _force("Compression", "Unfactored, on the whole group, along the shafts.")
    ] = None

    def check(self) -> None:
        if self.uplift is None and self.compression is None:
            raise InputError("a load needs an uplift or a compression; 0 is allowed", ("uplift",))

"""A load case on a whole group."""

import re
from collections.abc import Iterator
from typing import Annotated

from helixdesk.model.problems import InputError, Notice
from helixdesk.model.record import Record
from helixdesk.model.spec import Spec
from helixdesk.units import Amount, Measure, Message, Quantity

# Much of Europe writes 1500 kN as '1.500 kN'. Loads have no usual range that would catch it.
_POINT_MAY_GROUP = re.compile(r"\+?[1-9][0-9]{0,2}\.[0-9]{2}[05](?![0-9eE])")
_LARGEST_LIKELY = 50_000  # kN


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

    def cautions(self) -> Iterator[Notice]:
        for key, force in (("uplift", self.uplift), ("compression", self.compression)):
            if force and _POINT_MAY_GROUP.match(force.text) and force.value * 1000 <= _LARGEST_LIKELY:
                message = Message(
                    "{}: '{}' is read with a decimal point, as {}. If the point groups thousands, remove it.",
                    self.name,
                    force.text,
                    Amount(force.value, Measure.FORCE),
                )
                yield Notice(message, (key,))

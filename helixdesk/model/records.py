"""What was measured on site for one installed anchor."""

from itertools import pairwise
from typing import Annotated

from pydantic import Field

from helixdesk.model.layout import MOST_ANCHORS
from helixdesk.model.problems import InputError
from helixdesk.model.record import Record
from helixdesk.model.spec import Spec
from helixdesk.units import Measure, Quantity

MOST_READINGS = 5000


def _torque(absent: str = "") -> Spec:
    return Spec("Torque", "At the drive head.", "quantity", Measure.TORQUE, (0, 1e4), absent=absent)


def _pressure(absent: str = "") -> Spec:
    return Spec(
        "Pressure", "Across the drive's motor.", "quantity", Measure.HYDRAULIC, (0, 1e5), absent=absent
    )


class CalibrationPoint(Record):
    pressure: Annotated[Quantity, _pressure()]
    torque: Annotated[Quantity, _torque()]


def check_calibration(points: tuple[CalibrationPoint, ...]) -> None:
    rising = [(0.0, 0.0), *((point.pressure.value, point.torque.value) for point in points)]
    for index, (before, after) in enumerate(pairwise(rising)):
        starts_at_rest = index == 0 and after[1] == 0 and len(points) > 1
        if not starts_at_rest and (after[0] <= before[0] or after[1] <= before[1]):
            raise InputError(
                "pressure and torque must both rise from row to row", ("calibration", index, "pressure")
            )


class TorqueReading(Record):
    depth: Annotated[
        Quantity,
        Spec(
            "Depth",
            "Of the lowest helix, along the shaft from the ground or from a buried head.",
            "quantity",
            Measure.LENGTH,
            (0, 1000),
        ),
    ]
    torque: Annotated[Quantity | None, _torque("none")] = None
    pressure: Annotated[Quantity | None, _pressure("none")] = None

    def check_consistency(self) -> None:
        if self.torque and self.pressure:
            raise InputError("a reading is a torque or a pressure, not both", ("pressure",))


class LoadReading(Record):
    load: Annotated[Quantity, Spec("Load", "On the one anchor.", "quantity", Measure.FORCE, (0, 1e6))]
    displacement: Annotated[
        Quantity,
        Spec(
            "Displacement",
            "Of the head since the start, in the sense of the load.",
            "quantity",
            Measure.SIZE,
            (-0.01, 5),
        ),
    ]


class AnchorRecord(Record):
    number: Annotated[
        int, Spec("Anchor", "Its number in the group's layout.", "count", limits=(1, MOST_ANCHORS))
    ]
    installed: Annotated[str | None, Spec("Installed", "When, and by whom.", "text", absent="blank")] = None
    remarks: Annotated[str | None, Spec("Remarks", "Printed on the record.", "text", absent="none")] = None
    # A row with neither torque nor pressure is a gap.
    torque_log: Annotated[tuple[TorqueReading, ...], Field(max_length=MOST_READINGS, fail_fast=True)] = ()
    test_direction: Annotated[
        str,
        Spec(
            "Tested in",
            "The sense of the test load.",
            "choice",
            choices={"uplift": "Uplift", "compression": "Compression"},
        ),
    ] = "uplift"
    # In the order taken, with any unloading and reloading.
    load_test: Annotated[tuple[LoadReading, ...], Field(max_length=MOST_READINGS, fail_fast=True)] = ()

    def check_consistency(self) -> None:
        for index, (before, after) in enumerate(pairwise(self.torque_log), 1):
            if after.depth.value <= before.depth.value:
                cause = (
                    f"depths must rise from row to row, but {after.depth.text} follows {before.depth.text}"
                )
                raise InputError(cause, ("torque_log", index, "depth"))


class Proof(Record):
    """Measured over predicted capacity in the site's load tests, when the engineer chose to use it."""

    tests: Annotated[int, Spec("Tests", "That reached failure.", "count", limits=(1, 10_000))]
    mean: Annotated[
        float, Spec("Mean", "Of measured over predicted.", "number", limits=(0.01, 100), usual=(0.5, 2))
    ]
    least: Annotated[
        float, Spec("Least", "Of measured over predicted.", "number", limits=(0.01, 100), usual=(0.5, 2))
    ]
    method: Annotated[str, Spec("Predicted by", "The method that the tests were set against.", "text")]

    def check_consistency(self) -> None:
        if self.least > self.mean * (1 + 1e-9):
            raise InputError("the least cannot be above the mean", ("least",))

"""What logging an anchor does to a project, and its readings as tables."""

from collections.abc import Mapping
from typing import Any

from helixdesk.gui.editing.starters import quantity
from helixdesk.gui.editing.table import Field, Listing
from helixdesk.model import edit
from helixdesk.model.problems import Place
from helixdesk.model.project import Project
from helixdesk.model.record import Record
from helixdesk.model.records import AnchorRecord, CalibrationPoint, LoadReading, TorqueReading
from helixdesk.units import Measure, Quantity, System

_FIRST_INTERVAL = {"SI": 0.5, "US": 0.3048}


def record_place(project: Project, group: Place, number: int) -> Place | None:
    records = edit.get(project, group).records
    return next(
        ((*group, "records", index) for index, each in enumerate(records) if each.number == number), None
    )


def with_record(project: Project, group: Place, number: int) -> tuple[Project, Place]:
    """Starts one, in its place by number, if the anchor has none."""
    if place := record_place(project, group, number):
        return project, place
    index = sum(each.number < number for each in edit.get(project, group).records)
    started = edit.splice(project, (*group, "records"), index, index, (AnchorRecord(number=number),))
    return started, (*group, "records", index)


def with_reading(
    project: Project, group: Place, number: int, key: str, reading: Mapping[str, Any]
) -> Project:
    project, place = with_record(project, group, number)
    end = len(edit.get(project, (*place, key)))
    return edit.splice(project, (*place, key), end, end, (dict(reading),))


def next_depth(log: tuple[TorqueReading, ...], system: System) -> Quantity:
    """One more of the last interval."""
    depths = [0.0, *(reading.depth.value for reading in log)]
    interval = depths[-1] - depths[-2] if len(log) > 1 else _FIRST_INTERVAL[system]
    return quantity(depths[-1] + interval, Measure.LENGTH, system)


def _fields(record: type[Record], **also: tuple[str, ...]) -> tuple[Field, ...]:
    return tuple(Field((key,), spec, spec.label, also.get(key, ())) for key, spec in record.specs().items())


def _next_load(project: Project, place: Place) -> LoadReading:
    at_rest = {key: quantity(0, spec.measure, project.units) for key, spec in LoadReading.specs().items()}
    readings: tuple[LoadReading, ...] = edit.get(project, place)
    return readings[-1] if readings else LoadReading.build(at_rest)


def _next_point(project: Project, place: Place) -> CalibrationPoint:
    """One to type over, on the line through the last."""
    last = edit.get(project, place)[-1:]
    pressure, torque = (last[0].pressure.value * 2, last[0].torque.value * 2) if last else (5000, 1)
    values = (
        quantity(pressure, Measure.HYDRAULIC, project.units),
        quantity(torque, Measure.TORQUE, project.units),
    )
    return CalibrationPoint.build(dict(zip(("pressure", "torque"), values, strict=True)))


TORQUE_LOG = Listing(
    "reading",
    _fields(TorqueReading),
    TorqueReading,
    lambda project, place: TorqueReading.build(
        {"depth": next_depth(edit.get(project, place), project.units)}
    ),
)
LOAD_TEST = Listing(
    "reading", _fields(LoadReading, displacement=("movement", "settlement")), LoadReading, _next_load
)
CALIBRATION = Listing("point", _fields(CalibrationPoint), CalibrationPoint, _next_point)

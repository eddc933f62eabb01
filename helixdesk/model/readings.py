"""What a site's layers were made from. No field has a `Spec`, so forms and input tables leave it alone."""

from operator import le
from typing import Annotated, Any

from pydantic import Field, PlainValidator

from helixdesk.model.problems import InputError
from helixdesk.model.record import Record
from helixdesk.model.spec import Spec, kind_of

MOST_CONE_READINGS = 500_000
MOST_LOG_ROWS = 5_000
DEEPEST = 1_000.0  # m
LARGEST = 1e7

_TEXT = Spec("", "", "text", absent="none")


def _number(low: float, high: float, optional: bool = False) -> PlainValidator:
    spec = Spec("", "", "number", limits=(low, high))
    return PlainValidator(lambda raw: None if raw is None and optional else spec.read(raw))


def _flag(raw: object) -> bool:
    if not isinstance(raw, bool):
        raise InputError(f"true or false is needed, not {kind_of(raw)}")
    return raw


def _column(raw: Any) -> tuple[float | None, ...]:
    if not isinstance(raw, list | tuple):
        raise InputError(f"a list in [ ] is needed, not {kind_of(raw)}")
    if len(raw) > MOST_CONE_READINGS:
        raise InputError(f"there are more entries than the limit of {MOST_CONE_READINGS}")
    for index, value in enumerate(raw):
        if value is not None and (type(value) not in (float, int) or not -LARGEST <= value <= LARGEST):
            raise InputError("a plain number of ordinary size is needed, or null for a void", (index,))
    return tuple(raw)


Words = Annotated[str, PlainValidator(_TEXT.read)]
_Flag = Annotated[bool, PlainValidator(_flag)]
_Depth = Annotated[float, _number(-LARGEST, LARGEST)]
_Optional = Annotated[float | None, _number(-LARGEST, LARGEST, optional=True)]
_Full = Annotated[tuple[float, ...], PlainValidator(_column)]
_WithVoids = Annotated[tuple[float | None, ...], PlainValidator(_column)]


class LogRow(Record):
    """As written, with any overlap or gap."""

    top_m: _Depth
    base_m: _Depth
    description: Words = ""
    legend: Words = ""
    unit_weight_kn_m3: _Optional = None
    friction_angle_deg: _Optional = None
    dilation_angle_deg: _Optional = None
    undrained_strength_kpa: _Optional = None


class SptRow(Record):
    depth_m: _Depth
    blows: Annotated[float | None, _number(0, LARGEST, optional=True)] = None
    refusal: _Flag = False
    written: Words = ""
    energy_ratio_percent: _Optional = None


class ConeColumns(Record):
    """A column that is void throughout is left empty."""

    depth_m: _Full
    qc_kpa: _Full
    fs_kpa: _WithVoids = ()
    u2_kpa: _WithVoids = ()
    qt_kpa: _WithVoids = ()
    area_ratio: _Optional = None
    predrilled_m: _Depth = 0.0

    def check_consistency(self) -> None:
        depths = self.depth_m
        if not depths:
            raise InputError("at least 1 must be given", ("depth_m",))
        for key in ("depth_m", "qc_kpa", "fs_kpa", "u2_kpa", "qt_kpa"):
            column, needed = self.__dict__[key], key in ("depth_m", "qc_kpa")
            if (column or needed) and len(column) != len(depths):
                raise InputError(f"it has {len(column)} entries for {len(depths)} depths", (key,))
            if needed and None in column:
                raise InputError("it cannot be null: leave the whole reading out", (key, column.index(None)))
        if not all(map(le, depths, depths[1:])):
            raise InputError("the depths must be in order, from the top down", ("depth_m",))


class Readings(Record):
    source: Words = ""  # the file's name
    strata: Annotated[tuple[LogRow, ...], Field(max_length=MOST_LOG_ROWS, fail_fast=True)] = ()
    spt: Annotated[tuple[SptRow, ...], Field(max_length=MOST_LOG_ROWS, fail_fast=True)] = ()
    cone: ConeColumns | None = None
    water_depth_m: _Optional = None  # as recorded
    final_depth_m: _Optional = None
    water_assumed: _Flag = False  # nobody gave a water table, so the site's was put at the ground

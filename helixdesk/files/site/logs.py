"""Reads a torque log or a load test from a CSV or XLSX table."""

import math
from collections.abc import Mapping
from pathlib import Path
from typing import TypeVar

from helixdesk.files.errors import FileError
from helixdesk.files.site.blocks import find_blocks
from helixdesk.files.site.cells import decimal_marks, is_gap
from helixdesk.files.site.choices import Choices, Unclear
from helixdesk.files.site.columns import Columns
from helixdesk.files.site.grids import read_grids
from helixdesk.files.site.headings import known_unit
from helixdesk.files.text import read_bytes
from helixdesk.model.problems import InputError
from helixdesk.model.record import Record
from helixdesk.model.records import MOST_READINGS, LoadReading, TorqueReading
from helixdesk.units import Measure, System

MOST_BYTES = 10_000_000
_MEASURES = {
    "depth": Measure.LENGTH,
    "torque": Measure.TORQUE,
    "pressure": Measure.HYDRAULIC,
    "load": Measure.FORCE,
    "displacement": Measure.SIZE,
}
_VOIDS = {-(10.0**digits - 1) - part for digits in range(3, 8) for part in (0, 0.25, 0.9, 0.99, 0.999)}
_R = TypeVar("_R", bound=Record)


def read_torque_log(path: Path, system: System) -> tuple[tuple[TorqueReading, ...], list[str]]:
    """In order of depth. A depth with no reading is kept, as a gap. `system` is for the messages."""
    tables, notes = _tables(path, system, "depth", ("torque", "pressure"))
    found: list[tuple[TorqueReading, str]] = []
    for table in tables:
        roles = [role for role in ("torque", "pressure") if not all(map(is_gap, table.cells(role)))]
        if len(roles) > 1:
            table.note([table.block.line], "there are both torque and pressure; only the torque was read")
        columns = {role: _values(table, role, system) for role in ("depth", *roles[:1])}
        _turn_over(table, columns, "depth")
        lost = []
        for index, row in enumerate(table.rows):
            values = {role: column[index] for role, column in columns.items()}
            if not math.isnan(values["depth"]):
                found.append(
                    (_build(TorqueReading, table, index, values, system), table.block.grid.place(row.line))
                )
            elif not all(map(math.isnan, values.values())):
                lost.append(row.line)
        table.note(lost, "a reading with no depth was left out")
        notes += table.notes
    if not any(reading.torque or reading.pressure for reading, _ in found):
        raise FileError(path, "it holds no readings")
    seen = set()
    for reading, place in found:
        if reading.depth.value in seen:
            cause = (
                f"the depth {reading.depth.text} comes twice; a file holds one log, with a row for each depth"
            )
            raise FileError(path, cause, place)
        seen.add(reading.depth.value)
    written = [reading for reading, _ in found]
    readings = sorted(written, key=lambda reading: reading.depth.value)
    if readings != written:
        notes.append("The depths were out of order, and were sorted.")
    return tuple(readings), notes


def read_load_test(path: Path, system: System) -> tuple[tuple[LoadReading, ...], list[str]]:
    """In the order written, with any unloading. `system` is for the messages."""
    tables, notes = _tables(path, system, "load", ("displacement",))
    readings = []
    for table in tables:
        columns = {role: _values(table, role, system) for role in ("load", "displacement")}
        for role in columns:
            _turn_over(table, columns, role)
        lost = []
        for index, row in enumerate(table.rows):
            values = {role: column[index] for role, column in columns.items()}
            if not any(map(math.isnan, values.values())):
                readings.append(_build(LoadReading, table, index, values, system))
            elif not all(map(math.isnan, values.values())):
                lost.append(row.line)
        table.note(lost, "a row without both a load and a displacement was left out")
        notes += table.notes
    if not readings:
        raise FileError(path, "it holds no readings")
    return tuple(readings), notes


def _quiet(done: int, total: int) -> None:
    """Logs are too short to need progress."""


def _example(role: str, system: System) -> str:
    return f"'{role.capitalize()} ({_MEASURES[role].unit(system)})'"


def _tables(
    path: Path, system: System, first: str, others: tuple[str, ...]
) -> tuple[list[Columns], list[str]]:
    grids, notes = read_grids(read_bytes(path, MOST_BYTES), path, None, _quiet)
    every = (
        Columns(block, path, Choices(), (), _quiet) for grid in grids for block in find_blocks(grid, _quiet)
    )
    tables = [t for t in every if t.rows and first in t.index and any(role in t.index for role in others)]
    if not tables:
        wanted = " or ".join(_example(role, system) for role in others)
        raise FileError(
            path, f"it needs a row of headings with {_example(first, system)} and {wanted}, then readings"
        )
    if sum(len(table.rows) for table in tables) > MOST_READINGS:
        raise FileError(path, f"it has more than the limit of {MOST_READINGS} readings")
    if len({table.block.grid.sheet for table in tables}) > 1:
        raise FileError(path, "more than one sheet holds readings; save the one for this anchor on its own")
    if len(tables) > 1:
        notes.append(f"{len(tables)} tables were read as one. Check that they are all of this anchor.")
    for table in tables:
        for role in (first, *others):
            if role in table.rivals:
                cause = f"more than one column is headed as the {role}; keep one, and rename the others"
                raise FileError(path, cause, table.block.grid.place(table.block.line))
        table.line_up()
    return tables, notes


def _values(table: Columns, role: str, system: System) -> list[float]:
    """As written, with NaN for gaps."""
    unit = known_unit(table.unit(role))
    if unit is None or table.factor(role, _MEASURES[role]) is None:
        fault = (
            f"is in '{table.unit(role)}', which is not a known unit for it"
            if table.unit(role)
            else "has no unit"
        )
        cause = f"{table.title(role)} {fault}; add one to its heading, as in {_example(role, system)}"
        raise FileError(table.path, cause, table.block.grid.place(table.block.line))
    # With a US unit a comma groups thousands, as it does when typed, unless the table shows otherwise.
    commas = "," in decimal_marks(cell for row in table.rows for cell in row.cells)
    mark = "." if unit.is_us and not commas and table.block.grid.separator != ";" else None
    try:
        values = table.numbers(role, mark)
    except Unclear as error:
        cause = (
            error.args[1].partition(";")[0] + "; write it without a thousands mark, or with a fourth decimal"
        )
        raise FileError(table.path, cause, error.args[2]) from None
    return [math.nan if value in _VOIDS else value for value in values.tolist()]


def _turn_over(table: Columns, columns: dict[str, list[float]], role: str) -> None:
    """Some loggers count depth, or uplift, as negative."""
    values = [value for value in columns[role] if not math.isnan(value)]
    if values and -min(values) > 10 * max(0, *values):
        columns[role] = [0.0 - value for value in columns[role]]
        table.note([table.block.line], f"{table.title(role)} is negative, so its sign was changed")


def _build(record: type[_R], table: Columns, index: int, values: Mapping[str, float], system: System) -> _R:
    raw = {
        role: f"{value:.12g} {table.unit(role)}" for role, value in values.items() if not math.isnan(value)
    }
    try:
        return record.build(raw)
    except InputError as error:
        raise FileError(
            table.path, error.cause.text(system), table.block.grid.place(table.rows[index].line)
        ) from None

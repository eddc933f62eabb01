"""A project's results as tables for a spreadsheet."""

from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from helixdesk.engine.analysis.comparison import opinions
from helixdesk.engine.analysis.envelope import envelopes
from helixdesk.engine.analysis.result import Result
from helixdesk.engine.analysis.verdict import Verdict
from helixdesk.engine.numerical.saved import analyse_with_saved
from helixdesk.engine.validation.comparable import comparable
from helixdesk.files.csv_text import Cell, csv_text
from helixdesk.model.project import Project
from helixdesk.reports.check_rows import remark, standing, waiver_note
from helixdesk.reports.tally import Tally
from helixdesk.units import Measure, System
from helixdesk.version import __version__

KINDS = {".csv": "CSV table", ".xlsx": "Excel workbook"}

_ONE, _WHOLE = "Ultimate for one anchor", "Ultimate for the group"
_MOVED = "Displacement at working load"
_PILES = {
    "Head x": Measure.LENGTH,
    "Head y": Measure.LENGTH,
    "Inclination": Measure.ANGLE,
    "Azimuth": Measure.ANGLE,
    "Greatest compression": Measure.FORCE,
    "Greatest tension": Measure.FORCE,
    "Greatest moment": Measure.MOMENT,
    "Deflection in service": Measure.SIZE,
}
_MEASURES = {
    _ONE: Measure.FORCE,
    _WHOLE: Measure.FORCE,
    "Least torque": Measure.TORQUE,
    "Torque to expect": Measure.TORQUE,
    "Torque rating": Measure.TORQUE,
    "Kt": Measure.PER_LENGTH,
    _MOVED: Measure.SIZE,
    **_PILES,
}

Rows = list[list[Cell]]  # the first holds the headings


class Tabulated(NamedTuple):
    tables: dict[str, Rows]
    tally: Tally


def tabulate(
    project: Project, system: System, progress: Callable[[int, int], None] | None = None
) -> Tabulated:
    """Raises `InputError` where a group's method gives no number. `progress` cancels by raising."""
    tables: dict[str, Rows] = {
        title: [["Site", "Group", *(_heading(name, system) for name in names)]]
        for title, (names, _) in _TABLES.items()
    }
    groups, tally = list(project.groups()), Tally()
    for done, where in enumerate(groups):
        if progress:
            progress(done, len(groups))
        result = analyse_with_saved(project, *where)
        tally.add(result)
        for title, (names, rows) in _TABLES.items():
            for row in rows(result, system):
                cells = (_shown(name, cell, system) for name, cell in zip(names, row, strict=True))
                tables[title].append([result.site.name, result.group.name, *cells])
    tables["About"] = [
        ["Project", "Program", "Verdict"],
        [project.name, f"HelixDesk {__version__}", tally.verdict.word],
    ]
    return Tabulated(tables, tally)


def as_bytes(tables: Mapping[str, Rows], suffix: str) -> bytes:
    if suffix == ".xlsx":
        from helixdesk.reports.workbook import workbook  # openpyxl is slow to import

        return workbook(tables)
    return csv_text(_as_one(tables)).encode("utf-8-sig")  # without the mark, Excel garbles φ


def _as_one(tables: Mapping[str, Rows]) -> Iterator[list[Cell]]:
    """A CSV file has one row of headings, so the tables share it and each row names its own."""
    headings = list(dict.fromkeys(heading for rows in tables.values() for heading in rows[0]))
    yield ["Table", *headings]
    for title, (own, *rows) in tables.items():
        for row in rows:
            yield [title, *map(dict(zip(own, row, strict=True)).get, headings)]


def _heading(name: str, system: System) -> str:
    return f"{name} ({_MEASURES[name].unit(system)})" if name in _MEASURES else name


def _shown(name: str, cell: Cell, system: System) -> Cell:
    if name not in _MEASURES or cell is None:
        return cell
    return float(cell) / _MEASURES[name].factor(system)


def _verdicts(result: Result, system: System) -> Iterator[list[Cell]]:
    worst, tally = result.governing_check, Tally.of([result])
    row: list[Cell] = [result.verdict.word, *((worst.name, worst.utilisation) if worst else (None, None))]
    yield [*row, tally.failed, tally.not_done, tally.waived, tally.short]


def _capacities(result: Result, system: System) -> Iterator[list[Cell]]:
    for direction, capacity in result.capacities.items():
        load = result.working_load(direction)
        yield [
            direction.value,
            result.method.id,
            result.arrangement.plan.count,
            capacity.single,
            capacity.mechanisms[0].name.text(system),
            capacity.efficiency,
            capacity.group,
            capacity.governing.name.text(system),
            None if load is None else result.curve(direction).displacement(load),
            len(result.notices),
        ]


def _checks(result: Result, system: System) -> Iterator[list[Cell]]:
    """Checks differ in measure, so each row names its unit."""
    for check in result.checks:
        unit = check.measure.factor(system)
        yield [
            check.name,
            check.topic,
            check.direction.value if check.direction else None,
            check.load / unit,
            check.capacity / unit,
            check.factor_of_safety,
            check.capacity / check.factor_of_safety / unit,
            check.measure.unit(system),
            check.utilisation,
            standing(check),
            remark(check, system) or None,
            check.combination or None,
        ]
    for each in result.not_done:
        yield [each.name, each.topic, *[None] * 7, standing(each), each.reason, None]
    for waived in result.waived:
        yield [waived.name, *[None] * 8, "waived", waiver_note(waived, system), None]
    if result.verdict is Verdict.NONE:
        yield [*[None] * 9, "not checked: no loads", None, None]


def _torque(result: Result, system: System) -> Iterator[list[Cell]]:
    if found := result.torque:
        yield [
            found.least if found.needed else None,
            found.predicted,
            found.rating,
            found.kt_in(found.direction),
        ]


def _piles(result: Result, system: System) -> Iterator[list[Cell]]:
    return (list(pile) for pile in envelopes(result))


def _warnings(result: Result, system: System) -> Iterator[list[Cell]]:
    return ([notice.message.text(system)] for notice in result.notices)


def _methods(result: Result, system: System) -> Iterator[list[Cell]]:
    for opinion in opinions(result.arrangement.anchor):
        measured = comparable(result.arrangement.anchor, result.group.anchor.sides, opinion.method).bias
        tests, bias, scatter = measured if measured and opinion.mechanism else (None, None, None)
        notes = [f"No number: {opinion.reason.text(system)}."] if opinion.reason else []
        notes += [warning.text(system) for warning in opinion.warnings]
        capacity = opinion.mechanism.force if opinion.mechanism else None
        yield ["uplift", opinion.method.id, capacity, bias, scatter, tests, " ".join(notes) or None]


_TABLES = {
    "Capacities": (
        [
            *("Direction", "Method", "Anchors", _ONE, "Mechanism for one anchor", "Efficiency"),
            *(_WHOLE, "Mechanism for the group", _MOVED, "Number of warnings"),
        ],
        _capacities,
    ),
    "Checks": (
        [
            *("Check", "Topic", "Direction", "Effect", "Resistance", "Factor", "Allowed", "Unit"),
            *("Utilisation", "Verdict", "Reason", "Combination"),
        ],
        _checks,
    ),
    "Torque": (["Least torque", "Torque to expect", "Torque rating", "Kt"], _torque),
    "Warnings": (["Warning"], _warnings),
    "Methods": (["Direction", "Method", _ONE, "Bias", "Scatter", "Tests", "Warning"], _methods),
    "Verdicts": (
        [
            *("Verdict", "Check", "Utilisation"),
            *("Checks failed", "Checks not done", "Checks waived", "Piles short"),
        ],
        _verdicts,
    ),
    "Piles": (["Pile", *_PILES], _piles),
}

"""What `helixdesk check` prints. The JSON keys are a public interface: add to them, never change them."""

from collections.abc import Iterator
from typing import Any

from helixdesk.engine.analysis.comparison import MethodCapacity, opinions
from helixdesk.engine.analysis.envelope import PileEnvelope, envelopes
from helixdesk.engine.analysis.result import Result
from helixdesk.engine.analysis.tieback import WallForces, greatest_spacing, wall_words
from helixdesk.engine.analysis.verdict import Verdict
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.checks.check import Check
from helixdesk.engine.field.installed import STATUSES
from helixdesk.engine.numerical.saved import analyse_with_saved
from helixdesk.engine.steps import force, size
from helixdesk.engine.structure.active_wedge import ActiveWedge
from helixdesk.files.project_file import Opened
from helixdesk.model.project import Project
from helixdesk.reports.check_rows import allowable_words, check_rows, remark, torque_sentence
from helixdesk.reports.tally import Tally
from helixdesk.units import System


def results(project: Project) -> Iterator[Result]:
    return (analyse_with_saved(project, site, group) for site, group in project.groups())


def as_data(opened: Opened) -> dict[str, Any]:
    project, tally, groups = opened.project, Tally(), []
    for result in results(project):
        tally.add(result)
        groups.append(_group_data(result, project.units))
    return {
        "project": project.name,
        "verdict": tally.verdict.value,
        "passed": tally.passed,
        "groups": groups,
        "warnings": opened.warnings,
    }


def _group_data(result: Result, system: System) -> dict[str, Any]:
    return {
        "site": result.site.name,
        "name": result.group.name,
        "verdict": result.verdict.value,
        "anchors": result.arrangement.plan.count,
        "method": result.method.id,
        **{direction.value: _capacity_data(result, direction, system) for direction in Direction},
        "evidence": _evidence_data(result, Direction.UPLIFT, system),
        "compression_evidence": _evidence_data(result, Direction.COMPRESSION, system),
        "methods": {
            opinion.method.id: _opinion_data(opinion, system)
            for opinion in opinions(result.arrangement.anchor)
        },
        "checks": [_check_data(check, system) for check in result.checks],
        "not_done": [
            {
                "id": each.id,
                "name": each.name,
                "reason": each.reason,
                "topic": each.topic,
                "holds_back": each.holds_back,
                "fails": each.fails,
            }
            for each in result.not_done
        ],
        "waived": [
            {"id": each.id, "name": each.name, "reason": each.reason, "finding": each.finding.text(system)}
            for each in result.waived
        ],
        "levels": _levels_data(result),
        "piles": [_pile_data(pile) for pile in envelopes(result)],
        "wall": _wall_data(result),
        "torque": _torque_data(result),
        "installed": {status.replace(" ", "_"): result.installed[status] for status in STATUSES},
        "warnings": [notice.message.text(system) for notice in result.notices],
    }


def _check_data(check: Check, system: System) -> dict[str, Any]:
    """In SI whatever the project shows, and such that effect / resistance is the utilisation."""
    unit = check.measure.factor("SI")
    return {
        "id": check.id,
        "name": check.name,
        "utilisation": check.utilisation,
        "passed": check.passed,
        "topic": check.topic,
        "effect": check.load / unit,
        "resistance": check.capacity / check.factor_of_safety / unit,
        "factor": check.factor_of_safety,
        "unit": check.measure.unit("SI"),
        "combination": check.combination,
        "remark": remark(check, system) or None,
    }


def _pile_data(pile: PileEnvelope) -> dict[str, Any]:
    return {
        "number": pile.number,
        "x_m": pile.x,
        "y_m": pile.y,
        "inclination_deg": pile.inclination,
        "azimuth_deg": pile.azimuth,
        "compression_kN": pile.compression,
        "tension_kN": pile.tension,
        "moment_kNm": pile.moment,
        "deflection_mm": None if pile.deflection is None else 1000 * pile.deflection,
    }


def _opinion_data(opinion: MethodCapacity, system: System) -> dict[str, Any]:
    return {
        "single_kN": opinion.mechanism.force if opinion.mechanism else None,
        "warnings": [warning.text(system) for warning in opinion.warnings],
    } | ({"reason": opinion.reason.text(system)} if opinion.reason else {})


def _levels_data(result: Result) -> dict[str, Any]:
    ground, anchor, conditions = result.site.ground_level, result.group.anchor, result.group.conditions
    return {
        "ground_m": ground.value if ground else None,
        "head_depth_m": conditions.head_at(anchor.angle),
        "tip_depth_m": anchor.depth.value,
        "shaft_length_m": conditions.shaft_length(anchor.depth.value, anchor.angle),
    }


def _wall_data(result: Result) -> dict[str, Any] | None:
    if not result.group.wall.is_given:
        return None
    forces, spacing = WallForces.of(result), greatest_spacing(result)
    wedge = ActiveWedge.of(result.site, result.group)
    return {
        "tension_kN": forces.tension if forces else None,
        "downward_kN": forces.downward if forces else None,
        "downward_kN_per_m": forces.downward_per_length if forces else None,
        "greatest_spacing_m": spacing.greatest if spacing else None,
        "active_plane_deg": wedge.slope if wedge else None,
        "length_in_wedge_m": wedge.crossed if wedge else None,
    }


def _torque_data(result: Result) -> dict[str, Any] | None:
    found = result.torque
    if found is None:
        return None
    return {
        "kt_per_m": found.kt_in(found.direction),
        "kt_uplift_per_m": found.kt_in(Direction.UPLIFT),
        "kt_compression_per_m": found.kt_in(Direction.COMPRESSION),
        "least_kNm": found.least,
        "predicted_kNm": found.predicted,
        "rating_kNm": found.rating,
    }


def _evidence_data(result: Result, direction: Direction, system: System) -> dict[str, Any]:
    evidence = result.evidence_in(direction)
    low, high, tests = evidence.range or (None, None, 0)
    statement = evidence.statement(result.arrangement.plan.count).text(system)
    name = str(evidence.sample.load_class.kind) if evidence.sample else None
    return {"tests": tests, "low_kN": low, "high_kN": high, "class": name, "statement": statement}


def _capacity_data(result: Result, direction: Direction, system: System) -> dict[str, Any]:
    capacity, moved = result.capacities[direction], _working_displacement(result, direction)
    return {
        "single_kN": capacity.single,
        "group_kN": capacity.group,
        "efficiency": capacity.efficiency,
        "mechanism": capacity.governing.kind,
        "description": capacity.governing.name.text(system),
        "rule_kN": capacity.by_rule.force,
        "block_kN": capacity.as_block.force if capacity.as_block else None,
        "displacement_mm": None if moved is None else moved * 1000,
    }


def _working_displacement(result: Result, direction: Direction) -> float | None:
    load = result.working_load(direction)
    return None if load is None else result.curve(direction).displacement(load)


def as_text(opened: Opened) -> tuple[str, Tally]:
    project, tally = opened.project, Tally()
    lines = [project.name, *(f"Warning: {warning}" for warning in opened.warnings)]
    for result in results(project):
        tally.add(result)
        lines += ["", *_group_lines(result, project.units)]
    return "\n".join([*lines, "", tally.line()]), tally


def _group_lines(result: Result, system: System) -> Iterator[str]:
    count = result.arrangement.plan.count
    yield f"{result.site.name} / {result.group.name}: {count} anchor{'s' * (count > 1)}, {result.method.id}"
    for direction, capacity in result.capacities.items():
        ultimate, mechanism = force(capacity.group).text(system), capacity.governing.name.text(system)
        line = f"  Ultimate {direction.value:<12}{ultimate:>11}  {mechanism}"
        if count > 1:
            line += (
                f"; one anchor {force(capacity.single).text(system)}, efficiency {capacity.efficiency:.2f}"
            )
        yield line
    for direction, words in allowable_words(result, system).items():
        yield f"  {direction.value.capitalize()}: {words}"
    yield from (f"  {result.evidence_in(way).statement(count).text(system)}" for way in Direction)
    for row in check_rows(result, system):
        figures = f"{row.effect} of {row.allowed} allowed, utilisation {row.utilisation}" * bool(row.effect)
        figures += f", under {row.under}" * bool(row.under)
        yield f"  {row.standing:<10}{row.name}: {'. '.join(filter(None, [figures, row.note]))}"
    for direction in Direction:
        if moved := _working_displacement(result, direction):
            yield f"  Displacement at working {direction.value}: {size(moved).text(system, 2)}"
    if on_wall := wall_words(result):
        yield f"  {on_wall.text(system)}"
    if sentence := torque_sentence(result, system):
        yield f"  {sentence}"
    if result.group.records:
        counts = (f"{result.installed[status]} {status}" for status in STATUSES if result.installed[status])
        yield f"  On site: {', '.join(counts)}."
    yield from (f"  Warning: {notice.message.text(system)}" for notice in result.notices)
    unloaded = result.verdict is Verdict.NONE
    yield "  Not checked: it has no loads." if unloaded else f"  Verdict: {result.verdict.word}"

"""What `helixdesk check` prints. The JSON keys are a public interface: add to them, never change them."""

from collections.abc import Iterator
from typing import Any

from helixdesk.engine.analysis.comparison import MethodCapacity, opinions
from helixdesk.engine.analysis.result import Result, analyse
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.field.installed import STATUSES, every_anchor
from helixdesk.engine.field.torque_log import Status
from helixdesk.engine.steps import force, size
from helixdesk.files.project_file import Opened
from helixdesk.model.project import Project
from helixdesk.reports.check_rows import check_rows, torque_sentence
from helixdesk.units import System


def results(project: Project) -> Iterator[Result]:
    return (analyse(project, site, group) for site, group in project.groups())


def as_data(opened: Opened) -> dict[str, Any]:
    groups = [_group_data(result, opened.project.units) for result in results(opened.project)]
    passed = all(check["passed"] for group in groups for check in group["checks"])
    return {"project": opened.project.name, "passed": passed, "groups": groups, "warnings": opened.warnings}


def _group_data(result: Result, system: System) -> dict[str, Any]:
    counts, warnings = _on_site(result, system)
    return {
        "site": result.site.name,
        "name": result.group.name,
        "anchors": result.arrangement.plan.count,
        "method": result.method.id,
        **{direction.value: _capacity_data(result, direction, system) for direction in Direction},
        "evidence": _evidence_data(result, system),
        "methods": {
            opinion.method.id: _opinion_data(opinion, system)
            for opinion in opinions(result.arrangement.anchor)
        },
        "checks": [
            {
                "name": check.name,
                "utilisation": check.utilisation,
                "passed": check.passed,
                "topic": check.topic,
            }
            for check in result.checks
        ],
        "not_done": [
            {"name": each.name, "reason": each.reason, "topic": each.topic} for each in result.not_done
        ],
        "torque": _torque_data(result),
        "installed": {status.replace(" ", "_"): count for status, count in counts.items()},
        "warnings": warnings,
    }


def _on_site(result: Result, system: System) -> tuple[dict[Status, int], list[str]]:
    """How many anchors have each status, and all of the group's warnings."""
    messages = [notice.message for notice in result.notices]
    warnings, counts = [message.text(system) for message in messages], dict.fromkeys(STATUSES, 0)
    if not result.group.records:
        counts["not installed"] = result.cap.count
        return counts, warnings
    for each in every_anchor(result):
        counts[each.status] += 1
    return counts, warnings


def _opinion_data(opinion: MethodCapacity, system: System) -> dict[str, Any]:
    return {
        "single_kN": opinion.mechanism.force if opinion.mechanism else None,
        "warnings": [warning.text(system) for warning in opinion.warnings],
    } | ({"reason": opinion.reason.text(system)} if opinion.reason else {})


def _torque_data(result: Result) -> dict[str, Any] | None:
    found = result.torque
    if found is None:
        return None
    return {
        "kt_per_m": found.kt,
        "least_kNm": found.least,
        "predicted_kNm": found.predicted,
        "rating_kNm": found.rating,
    }


def _evidence_data(result: Result, system: System) -> dict[str, Any]:
    evidence = result.evidence
    low, high, tests = evidence.range or (None, None, 0)
    statement = evidence.statement(result.arrangement.plan.count).text(system)
    return {"tests": tests, "low_kN": low, "high_kN": high, "statement": statement}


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


def as_text(opened: Opened) -> tuple[str, bool]:
    """The report, and whether every check passes."""
    project = opened.project
    lines = [project.name, *(f"Warning: {warning}" for warning in opened.warnings)]
    outcomes, missed = [], 0
    for result in results(project):
        lines += ["", *_group_lines(result, project.units)]
        outcomes += [check.passed for check in result.checks]
        missed += len(result.not_done)
    return "\n".join([*lines, "", verdict(outcomes, missed)]), all(outcomes)


def verdict(outcomes: list[bool], not_done: int = 0) -> str:
    more = f" {not_done} more could not be done." if not_done else ""
    if not outcomes:
        return (
            f"NOT CHECKED: {not_done} could not be done." if not_done else "NOT CHECKED: there are no loads."
        )
    if all(outcomes):
        return f"PASS: {len(outcomes)} of {len(outcomes)} checks pass.{more}"
    return f"FAIL: {outcomes.count(False)} of {len(outcomes)} checks fail.{more}"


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
    yield f"  {result.evidence.statement(count).text(system)}"
    for row in check_rows(result, system):
        outcome = row.reason or f"{row.effect} of {row.allowed} allowed, utilisation {row.utilisation}"
        yield f"  {row.verdict:<10}{row.name}: {outcome}"
    for direction in Direction:
        if moved := _working_displacement(result, direction):
            yield f"  Displacement at working {direction.value}: {size(moved).text(system, 2)}"
    if sentence := torque_sentence(result, system):
        yield f"  {sentence}"
    if not result.checks:
        yield "  Not checked: it has no loads."
    counts, warnings = _on_site(result, system)
    if result.group.records:
        yield f"  On site: {', '.join(f'{number} {status}' for status, number in counts.items() if number)}."
    yield from (f"  Warning: {warning}" for warning in warnings)

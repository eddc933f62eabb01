"""What `helixdesk bounds` prints. The JSON keys are a public interface: add to them, never change them."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.mechanism import weakest
from helixdesk.engine.capacity.method import NotApplicable
from helixdesk.engine.methods.registry import METHODS
from helixdesk.engine.numerical.bounds.refine import refine
from helixdesk.engine.numerical.cautions import about_bounds
from helixdesk.engine.numerical.results import Stage
from helixdesk.engine.steps import force
from helixdesk.engine.structure.loaded_group import embed
from helixdesk.model.project import Group, Project, Site
from helixdesk.units import Message, System

Progress = Callable[[str], None]


class Bounded(NamedTuple):
    site: Site
    group: Group
    stage: Stage | None
    design: float | None
    warnings: list[Message]
    reason: Message | None = None  # why there is no stage
    stages: tuple[Stage, ...] = ()  # `stage` is the last


def bound_all(project: Project, direction: Direction, davis: bool, progress: Progress) -> list[Bounded]:
    return [
        _bound(project, site, group, direction, davis, progress)
        for site in project.sites
        for group in site.groups
    ]


def _bound(
    project: Project, site: Site, group: Group, direction: Direction, davis: bool, progress: Progress
) -> Bounded:
    anchor, method = embed(site, group, project.design), METHODS[group.method]
    design, warnings = None, []
    try:
        design = weakest(method.mechanisms(anchor, direction)).force
    except NotApplicable as refusal:
        warnings.append(Message("{} gives no design value here: {}.", method.title, refusal.reason))
    try:
        stages = refine(anchor, direction, davis=davis)
    except NotApplicable as refusal:
        return Bounded(site, group, None, design, warnings, refusal.reason)
    progress(f"{group.name}: solving")
    solved = []
    for stage in stages:
        solved.append(stage)
        progress(f"{group.name}: {len(stage.field.corners)} elements, gap {_gap(stage)}")
    warnings += about_bounds(anchor, stage, design)
    return Bounded(site, group, stage, design, warnings, stages=tuple(solved))


def as_data(project: Project, found: list[Bounded], direction: Direction, davis: bool) -> dict[str, Any]:
    groups = [
        {
            "site": site.name,
            "name": group.name,
            "lower_kN": stage.lower if stage else None,
            "upper_kN": stage.upper if stage else None,
            "gap": stage.gap if stage else None,
            "design_kN": design,
            "warnings": [warning.text(project.units) for warning in warnings],
            "reason": reason.text(project.units) if reason else None,
        }
        for site, group, stage, design, warnings, reason, _ in found
    ]
    return {"project": project.name, "direction": direction.value, "davis": davis, "groups": groups}


def as_text(project: Project, found: list[Bounded], direction: Direction, davis: bool) -> str:
    strength = "Davis's reduced strength" if davis else "associated flow"
    lines = [project.name, f"Bounds on the ultimate {direction.value} of one anchor, with {strength}"]
    for each in found:
        lines += ["", f"{each.site.name} / {each.group.name}", *_lines(each, project.units)]
    return "\n".join(lines)


def _lines(found: Bounded, system: System) -> Iterator[str]:
    def load(value: float | None) -> str:
        return "none" if value is None else force(value).text(system)

    if stage := found.stage:
        yield f"  Lower bound {load(stage.lower)}, upper bound {load(stage.upper)}, gap {_gap(stage)}"
    if found.reason:
        yield f"  No bounds: {found.reason.text(system)}"
    yield f"  Design value {load(found.design)}"
    yield from (f"  Warning: {warning.text(system)}" for warning in found.warnings)


def _gap(stage: Stage) -> str:
    return "unknown" if stage.gap is None else f"{stage.gap:.1%}"

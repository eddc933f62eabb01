"""Sizing a group: the best designs within the project's limits, or what stands in their way."""

from collections.abc import Callable
from dataclasses import dataclass

from helixdesk.engine.design.analysis import analyse, check_group
from helixdesk.engine.sizer.space import Candidate, Space
from helixdesk.engine.sizer.verdict import fault
from helixdesk.model.problems import InputError
from helixdesk.model.project import Group, Project, Site
from helixdesk.units import Message


@dataclass(frozen=True)
class Option:
    group: Group  # to put in the place of the one sized
    mass: float  # kg of steel, in the whole group
    price: float | None
    utilisation: float
    governs: str
    torque: float  # the least to specify
    not_done: list[str]
    warnings: int


@dataclass(frozen=True)
class Sized:
    candidates: int  # the designs covered, whether checked or ruled out by a bound
    options: list[Option]
    obstacle: Message | None = None


def size(
    project: Project,
    site: Site,
    group: Group,
    progress: Callable[[int, int], None] | None = None,
    count: int = 8,
) -> Sized:
    """`progress(done, total)` is called often, and cancels by raising."""
    if group.anchor.kind != "helical":
        return Sized(0, [], Message("The sizer chooses helical anchors, and this one is a plate."))
    if not any(load.part(key) for load in group.loads for key in load.specs() if key != "name"):
        return Sized(0, [], Message("The group has no loads to size it for."))
    space, found, tried = Space(project, site, group), [], 0
    for done, assembly in enumerate(space.assemblies[::7]):
        if progress:
            progress(done, len(space.assemblies[::7]))
        for placed in space.layouts(assembly.shape, space.limits)[::10]:
            for depth in space.span(assembly.shape, space.limits.depth)[::8]:
                candidate, tried = Candidate(assembly, placed, depth), tried + 1
                try:
                    if not fault(
                        check_group(site, space.build(candidate), project.design), space.limits.torque
                    ):
                        found.append(candidate)
                        break
                except InputError:
                    continue
    found.sort(key=lambda each: space.cost(each.assembly, each.placed.plan.count, each.depth))
    options = [_option(space, each) for each in found[:count]]
    return Sized(tried, options, None if options else Message("No design passes."))


def _option(space: Space, candidate: Candidate) -> Option:
    group = space.build(candidate)
    site = Site.build(space.site.__dict__ | {"groups": (group,)})
    result = analyse(space.project.model_copy(update={"sites": (site,)}), 0, 0)
    governing, amount = (
        result.governing_check,
        (candidate.assembly, candidate.placed.plan.count, candidate.depth),
    )
    return Option(
        group,
        space.mass(*amount),
        space.price(*amount),
        governing.utilisation if governing else 0.0,
        governing.name if governing else "",
        result.torque.least if result.torque else 0.0,
        [each.name for each in result.not_done],
        len(result.notices),
    )

"""Sizing a group: the best designs within the project's limits, or what stands in their way."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import islice

from helixdesk.engine.analysis.result import analyse
from helixdesk.engine.analysis.verdict import Verdict
from helixdesk.engine.codes.registry import code_of
from helixdesk.engine.sizer.bounds import Bounds
from helixdesk.engine.sizer.obstacle import empty, obstacle
from helixdesk.engine.sizer.space import Candidate, Space
from helixdesk.engine.sizer.walk import Walker
from helixdesk.model.project import Group, Project, Site
from helixdesk.units import Message, Quantity


@dataclass(frozen=True)
class Option:
    group: Group  # to put in the place of the one sized
    mass: float  # kg of steel, in the whole group
    price: float | None
    utilisation: float
    governs: str
    torque: float  # the minimum installation torque
    not_done: list[str]
    warnings: int
    verdict: Verdict  # of the group with this design in place
    torque_rating: float | None
    waived: list[str]  # by the group's waivers, which were given for another anchor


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
    if not any(
        isinstance(part, Quantity) and part.value for load in group.with_wall().loads for _, part in load
    ):
        return Sized(0, [], Message("The group has no loads to size it for."))
    if code_of(project.design).untyped(project.design):
        return Sized(0, [], Message("Type the soil's three resistance factors first: the rules give none."))
    if group.layout.has_own_rakes:
        reason = Message(
            "The sizer lays the piles out anew, so it cannot keep each pile's own inclination or azimuth. "
            "Clear those in the positions, and give one inclination and azimuth on the anchor."
        )
        return Sized(0, [], reason)
    space = Space(project, site, group)
    if not space.assemblies:
        return Sized(0, [], empty(space))
    total, done = sum(space.size(each, space.limits) for each in space.assemblies), 0

    def report(settled: int = 0) -> None:
        nonlocal done
        done = max(done, settled)
        if progress:
            progress(done, total)

    walker = Walker(Bounds(space, report))
    options = [_option(space, each) for each in islice(walker.passing(space.limits, report), count)]
    why = None if options or not count else obstacle(walker, report)
    report(total)
    return Sized(total, options, why)


def _option(space: Space, candidate: Candidate) -> Option:
    group = space.offer(candidate)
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
        result.verdict,
        result.torque.rating if result.torque else None,
        [each.name for each in result.waived],
    )

"""Warnings that lead from the design method's first version, or from φ alone, to a better-founded result."""

import math
from collections.abc import Callable, Iterator, Mapping
from typing import Protocol

from helixdesk.engine.analysis.verdict import Verdict
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.groups.arrangement import Capacity
from helixdesk.engine.capacity.least_mechanism import FIRST_VERSION, SECOND_VERSION
from helixdesk.engine.capacity.parts.bearing import unit_bearing
from helixdesk.engine.capacity.parts.revised_bearing import (
    SHARE_OF_CONE,
    bears_by_phi_alone,
    revised_unit_bearing,
)
from helixdesk.engine.checks.check import Check, utilisation_text
from helixdesk.engine.soil.cone import cone_from_blows
from helixdesk.engine.soil.in_situ import MOST_BLOWS
from helixdesk.engine.steps import force
from helixdesk.engine.structure.loaded_group import LoadedGroup
from helixdesk.model.problems import Notice
from helixdesk.model.project import Group, Project
from helixdesk.units import Amount, Measure, Message

_SAME = 0.005


class Judged(Protocol):
    @property
    def capacities(self) -> Mapping[Direction, Capacity]: ...

    @property
    def governing_check(self) -> Check | None: ...

    @property
    def verdict(self) -> Verdict: ...


def switched(project: Project) -> Project:
    """With every group of the first version moved to the second. Other methods are left alone."""
    sites = (site.model_copy(update={"groups": tuple(map(_switched, site.groups))}) for site in project.sites)
    return project.model_copy(update={"sites": tuple(sites)})


def _switched(group: Group) -> Group:
    return (
        group.model_copy(update={"method": SECOND_VERSION.id}) if group.method == FIRST_VERSION.id else group
    )


def uses_first_version(project: Project) -> bool:
    return any(group.method == FIRST_VERSION.id for site in project.sites for group in site.groups)


def about_first_version(loaded: LoadedGroup, check: Callable[[Group], Judged]) -> Iterator[Notice]:
    """With its place in the group. `check` checks another group on the same site."""
    if loaded.method is not FIRST_VERSION:
        return
    new = check(_switched(loaded.group))
    lower = [
        Message("{} in {} instead of {}", force(after), way.value, force(before))
        for way, capacity in loaded.capacities.items()
        if (after := new.capacities[way].group) < (before := capacity.group) * (1 - _SAME)
    ]
    if not lower:
        return
    worst = new.governing_check
    verdict = (
        f", and the verdict {new.verdict.word} (utilisation {utilisation_text(worst.utilisation)})"
        if worst
        else ""
    )
    message = Message(
        "The current design method, {}, gives {}{}. This group keeps the first version, which can "
        "overpredict at depth, in compression and near a weaker layer.",
        SECOND_VERSION.id,
        Message(" and ".join("{}" for _ in lower), *lower),
        verdict,
    )
    yield Notice(message, ("method",))


def about_phi_alone(loaded: LoadedGroup) -> Iterator[Notice]:
    """With places in the site: one for each sand without N or qc that a governing mechanism bears on."""
    told = set[int]()
    for direction in [way for way in Direction if loaded.working_load(way)] or Direction:
        for part in loaded.capacities[direction].governing.mechanism.parts:
            stratum = part.bears_on()
            if stratum and bears_by_phi_alone(stratum.soil) and stratum.layer not in told:
                told.add(stratum.layer)
                depth = min(max(part.helix.depth, stratum.top), stratum.bottom)
                by = revised_unit_bearing if loaded.method is SECOND_VERSION else unit_bearing
                cone = by(part.anchor, part.helix, stratum, depth, direction) / SHARE_OF_CONE[direction]
                message = _phi_alone(stratum.name, direction, cone, loaded.method is SECOND_VERSION)
                yield Notice(message, ("layers", stratum.layer, "spt_n"))


def _phi_alone(name: str, direction: Direction, cone: float, reads_cones: bool) -> Message:
    blows = cone / cone_from_blows(1.0)
    return Message(
        "φ alone decides the bearing of {} in {}, and a peak angle can overstate it badly. That bearing "
        "needs a cone resistance of {} or {}; a lower reading lowers it in proportion. "
        "Enter the layer's N or qc{}.",
        name,
        direction.value,
        Amount(cone, Measure.CONE),
        f"an SPT N60 of {math.ceil(blows)}" if blows <= MOST_BLOWS else "more than any SPT can show",
        "" if reads_cones else f", and use {SECOND_VERSION.id}",
    )

"""Combines the load cases that have a kind."""

from collections.abc import Iterator

from helixdesk.engine.codes.code import WORKING, Combination
from helixdesk.engine.codes.registry import combinations
from helixdesk.engine.structure.action import COMPONENTS, Action
from helixdesk.model.design import Design
from helixdesk.model.project import Group


def strength_actions(group: Group, design: Design) -> list[Action]:
    return [action for factors in combinations(design) for action in _as_they_are(group, factors)]


def service_actions(group: Group, design: Design) -> list[Action]:
    return list(_as_they_are(group, WORKING))


def _as_they_are(group: Group, factors: Combination) -> Iterator[Action]:
    for case, load in enumerate(group.loads):
        if load.kind:
            vector = tuple(factors.variable * load.part(key) for key in COMPONENTS)
            along = factors.variable * (load.part("uplift") - load.part("compression"))
            named = factors._replace(name=factors.label(load.name))
            yield Action(named, case, vector, along, factors.variable * load.part("shear"))

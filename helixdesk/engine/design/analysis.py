"""Everything that follows from one group on its site."""

from collections.abc import Iterator
from dataclasses import dataclass

from helixdesk.engine.design import cautions
from helixdesk.engine.design.checks import Check, check_loads
from helixdesk.engine.design.displacement import Curve, curve_of
from helixdesk.engine.design.geometry import Direction, Embedded
from helixdesk.engine.design.groups.arrangement import Arrangement, Capacity
from helixdesk.engine.design.groups.overlap import RULES
from helixdesk.engine.design.groups.plan import Plan
from helixdesk.engine.methods.method import Method, NotApplicable
from helixdesk.engine.methods.registry import DEFAULT, METHODS
from helixdesk.engine.soil.profile import Profile
from helixdesk.engine.validation.comparable import Evidence, evidence
from helixdesk.model.problems import InputError, Notice, Place
from helixdesk.model.project import Design, Group, Project, Site
from helixdesk.units import Message


@dataclass(frozen=True)
class Result:
    site: Site
    group: Group
    design: Design
    method: Method
    arrangement: Arrangement
    capacities: dict[Direction, Capacity]
    checks: list[Check]
    notices: list[Notice]  # with places in the project

    @property
    def governing_check(self) -> Check | None:
        return max(self.checks, key=lambda check: check.utilisation, default=None)

    @property
    def passed(self) -> bool:
        return all(check.passed for check in self.checks)

    @property
    def evidence(self) -> Evidence:
        return evidence(self.arrangement.anchor, self.method, self.capacities[Direction.UPLIFT].single)

    def curve(self, direction: Direction) -> Curve:
        return curve_of(self.group.curve, self.capacities[direction], self.group.anchor)

    def working_load(self, direction: Direction) -> float | None:
        return max((check.load for check in self.checks if check.direction is direction), default=None)


def embed(site: Site, group: Group) -> Embedded:
    return Embedded.of(group.anchor, Profile.of(site, group.anchor.depth.value), group.constants)


def analyse(project: Project, site_index: int, group_index: int) -> Result:
    """Raises `InputError` where the group's method gives no number."""
    site = project.sites[site_index]
    group, here = site.groups[group_index], ("groups", group_index)
    method, anchor = METHODS[group.method], embed(site, group)
    arrangement = Arrangement(anchor, Plan(group.layout.positions()), RULES[group.group_rule])
    try:
        capacities = {way: arrangement.capacity(method.mechanisms(anchor, way), way) for way in Direction}
    except NotApplicable as refusal:
        cause = Message("{} gives no capacity here: {}", method.title, refusal.reason)
        raise InputError(cause, ("sites", site_index, *here, "method")) from None
    in_site = [
        *_against_least_mechanism(method, arrangement, capacities, here),
        *cautions.about_method(method, anchor, capacities[Direction.UPLIFT], here),
        *site.cautions(),
        *(notice.under(*here) for notice in group.cautions()),
        *cautions.about_ground(site, arrangement, here),
        *(notice for capacity in capacities.values() for notice in cautions.about_thin_layers(capacity)),
        *(n for each in capacities.values() for n in cautions.about_boundaries(anchor, method, each, here)),
        *cautions.about_group(group, arrangement, capacities[Direction.UPLIFT], here),
    ]
    for capacity in capacities.values():
        in_site += cautions.about_fitted_rule(arrangement, capacity, here)
        in_site += cautions.about_curve(curve_of(group.curve, capacity, group.anchor), here)
    notices = [notice.under("sites", site_index) for notice in dict.fromkeys(in_site)]
    notices += [notice.under("design") for notice in project.design.cautions()]
    checks = check_loads(group.loads, capacities, project.design)
    return Result(site, group, project.design, method, arrangement, capacities, checks, notices)


def _against_least_mechanism(
    method: Method, arrangement: Arrangement, capacities: dict[Direction, Capacity], here: Place
) -> Iterator[Notice]:
    if method is DEFAULT:
        return
    for direction, own in capacities.items():
        least = arrangement.capacity(DEFAULT.mechanisms(arrangement.anchor, direction), direction)
        messages = cautions.above_least_mechanism(
            method, direction, own.group, least.group, least.governing.name
        )
        yield from (Notice(message, (*here, "method")) for message in messages)

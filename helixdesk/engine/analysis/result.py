"""Everything that follows from one group on its site."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, fields, replace
from functools import cached_property

from helixdesk.engine.analysis import cautions, practice
from helixdesk.engine.analysis.inputs import about_inputs
from helixdesk.engine.analysis.moving_ground import about_moving_ground
from helixdesk.engine.analysis.raked import about_rakes
from helixdesk.engine.analysis.second_version import about_first_version, about_phi_alone
from helixdesk.engine.analysis.shaft_cautions import about_the_shaft
from helixdesk.engine.analysis.tieback import about_tieback
from helixdesk.engine.analysis.verdict import Verdict, verdict_of
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.groups.arrangement import Capacity
from helixdesk.engine.capacity.least_mechanism import FIRST_VERSION
from helixdesk.engine.capacity.method import Method
from helixdesk.engine.checks.check import Check, NotDone, Waived
from helixdesk.engine.checks.registry import outcomes
from helixdesk.engine.checks.waivers import about_waivers, after_waivers
from helixdesk.engine.field import installed as on_site
from helixdesk.engine.field.torque_log import Status
from helixdesk.engine.methods.registry import DEFAULT
from helixdesk.engine.structure.loaded_group import LoadedGroup, load_group
from helixdesk.engine.validation.comparable import Evidence, evidence
from helixdesk.model.design import Design
from helixdesk.model.problems import InputError, Notice, Place
from helixdesk.model.project import Group, Project, Site
from helixdesk.units import Message


@dataclass(frozen=True)
class Result(LoadedGroup):
    checks: list[Check] = field(default_factory=list)
    not_done: list[NotDone] = field(default_factory=list)
    waived: list[Waived] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)  # with places in the project

    @property
    def governing_check(self) -> Check | None:
        return max(self.checks, key=lambda check: check.utilisation, default=None)

    @property
    def verdict(self) -> Verdict:
        return verdict_of(self.checks, self.not_done, self.waived)

    @property
    def passed(self) -> bool:
        """Whether nothing fails. It is true of an INCOMPLETE design too: see `verdict`."""
        return self.verdict is not Verdict.FAIL

    @property
    def known_to_fail(self) -> bool:
        return not self.passed

    @cached_property
    def installed(self) -> Counter[Status]:
        """How many anchors have each status on site. One that is short of torque does not fail the design."""
        return on_site.statuses(self)

    @property
    def evidence(self) -> Evidence:
        return self.evidence_in(Direction.UPLIFT)

    def evidence_in(self, direction: Direction) -> Evidence:
        anchor, single = self.arrangement.anchor, self.capacities[direction].single
        return evidence(anchor, self.group.anchor.sides, self.method, direction, single)

    def soil_check(self, direction: Direction) -> Check | None:
        """The worst in `direction`."""
        found = (check for check in self.checks if check.topic == "soil" and check.direction is direction)
        return max(found, key=lambda check: check.utilisation, default=None)


def analyse(project: Project, site_index: int, group_index: int) -> Result:
    """Raises `InputError` where the group's method gives no number."""
    site, here = project.sites[site_index], ("groups", group_index)
    try:
        result = check_group(site, site.groups[group_index], project.design)
    except InputError as error:
        raise error.under("sites", site_index, *here) from None
    notices = [notice.under("sites", site_index) for notice in dict.fromkeys(_notices(result, here))]
    notices += about_inputs(result, ("sites", site_index, *here), check_group, result.passed)
    notices.sort(key=lambda notice: notice.place[-1:] != ("water_depth",))  # it can halve every capacity
    return replace(result, notices=notices + [notice.under("design") for notice in project.design.cautions()])


def check_group(site: Site, group: Group, design: Design) -> Result:
    """Capacities and checks, without the warnings. `group` need not be one of the site's own."""
    return check_loaded(load_group(site, group, design))


def check_loaded(loaded: LoadedGroup) -> Result:
    found = list(after_waivers(loaded.group, outcomes(loaded)))
    return Result(
        **{each.name: getattr(loaded, each.name) for each in fields(LoadedGroup)},
        checks=[each for each in found if isinstance(each, Check)],
        not_done=[each for each in found if isinstance(each, NotDone)],
        waived=[each for each in found if isinstance(each, Waived)],
    )


def _notices(result: Result, here: Place) -> Iterator[Notice]:
    """With places in the site."""
    site, group, method, arrangement = result.site, result.group, result.method, result.arrangement
    uplift = result.capacities[Direction.UPLIFT]
    older = about_first_version(result, lambda other: check_group(site, other, result.design))
    yield from (notice.under(*here) for notice in older)
    yield from _against_least_mechanism(method, result.capacities, here)
    yield from about_phi_alone(result)
    loaded = [way for way in Direction if result.working_load(way)] or list(Direction)
    yield from cautions.about_method(method, arrangement.anchor, group.anchor.sides, uplift, loaded, here)
    yield from site.cautions()
    yield from (notice.under(*here) for notice in group.cautions())
    yield from cautions.about_ground(site, arrangement, here)
    yield from about_moving_ground(result, here)
    yield from (notice.under(*here) for notice in about_the_shaft(result))
    for direction, capacity in result.capacities.items():
        yield from cautions.about_thin_layers(capacity)
        yield from cautions.about_boundaries(capacity.arrangement.anchor, method, capacity, here)
        yield from cautions.about_fitted_rule(arrangement, capacity, here)
        yield from cautions.about_curve(result.curve(direction), here)
    yield from cautions.about_group(group, arrangement, uplift, here)
    yield from _about_reduction(result, here)
    pulled = bool(result.working_load(Direction.UPLIFT))
    for notice in (
        *about_waivers(group, [*result.checks, *result.not_done], result.waived),
        *about_rakes(result.typed or group),
        *practice.about_proofs(group, result.capacities),
        *practice.about_geometry(group, arrangement),
        *practice.about_reaching_torque(result),
        *practice.about_refusal(result),
        *about_tieback(result),
        *practice.about_torque(result.torque, arrangement, pulled),
    ):
        yield notice.under(*here)
    yield from (Notice(message, (*here, "records")) for message in on_site.notices(result))


def _about_reduction(result: Result, here: Place) -> Iterator[Notice]:
    """DA3 has its margin in the soil's strength, which some capacities hardly depend on."""
    for direction, reduced in result.reduced.capacities.items() if result.reduced else ():
        if result.working_load(direction) and reduced.group > 0.95 * result.capacities[direction].group:
            template = "M2 takes less than 5% off the capacity in {}, so DA3 leaves little margin on it."
            yield Notice(Message(template, direction.value), (*here, "method"))


def _against_least_mechanism(
    method: Method, capacities: dict[Direction, Capacity], here: Place
) -> Iterator[Notice]:
    if method in (DEFAULT, FIRST_VERSION):
        return
    for direction, own in capacities.items():
        least = own.arrangement.capacity(DEFAULT.mechanisms(own.arrangement.anchor, direction), direction)
        messages = cautions.above_least_mechanism(
            method, direction, own.group, least.group, least.governing.name
        )
        yield from (Notice(message, (*here, "method")) for message in messages)

"""Each installed anchor against its design, and what a site's load tests say of the methods."""

import statistics
from collections.abc import Iterator
from typing import NamedTuple

from helixdesk.engine.design.analysis import Result, check_group
from helixdesk.engine.design.geometry import Direction
from helixdesk.engine.field.load_test import LoadTest, assess_test
from helixdesk.engine.field.torque_log import Status, TorqueLog, assess_log, design_length
from helixdesk.engine.trig import cos
from helixdesk.model import edit
from helixdesk.model.design import Design
from helixdesk.model.layout import Layout
from helixdesk.model.problems import InputError
from helixdesk.model.project import Group, Site
from helixdesk.model.records import AnchorRecord, Proof
from helixdesk.units import Quantity


class Installed(NamedTuple):
    number: int
    record: AnchorRecord | None
    log: TorqueLog
    test: LoadTest | None = None
    alone: Result | None = None  # this one anchor at the depth that it reached, where it was load-tested
    needed: float | None = None  # the ultimate capacity that its test had to show

    @property
    def direction(self) -> Direction:
        return Direction(self.record.test_direction if self.record else "uplift")

    @property
    def predicted(self) -> float | None:
        return self.alone.capacities[self.direction].single if self.alone else None

    @property
    def failed_its_test(self) -> bool:
        return bool(
            self.test and self.test.failure is not None and self.needed and self.test.failure < self.needed
        )

    @property
    def status(self) -> Status:
        """A load test outranks the torque, either way."""
        if self.failed_its_test:
            return "short"
        if self.test and self.needed and (self.test.failure or self.test.greatest) >= self.needed:
            return "accepted"
        return "unjudged" if self.test and self.log.status == "not installed" else self.log.status


def installed(result: Result, number: int) -> Installed:
    record = next((each for each in result.group.records if each.number == number), None)
    log = assess_log(result, record)
    if record is None or not record.load_test:
        return Installed(number, record, log)
    reached, direction = log.reached or design_length(result), Direction(record.test_direction)
    test = assess_test(result.group.anchor, record, reached)
    return Installed(number, record, log, test, _alone(result, reached), result.needed(direction))


def every_anchor(result: Result) -> list[Installed]:
    """Also any record whose anchor the layout no longer has."""
    recorded, absent = {record.number for record in result.group.records}, assess_log(result, None)
    numbers = sorted({*range(1, result.cap.count + 1), *recorded})
    return [
        installed(result, number) if number in recorded else Installed(number, None, absent)
        for number in numbers
    ]


def _alone(result: Result, reached: float) -> Result | None:
    depth = reached * cos(result.group.anchor.angle)
    try:
        group = edit.update(result.group, (), {"layout": Layout(kind="single"), "loads": (), "records": ()})
        group = edit.replace(group, ("anchor", "depth"), Quantity(f"{depth:.4f} m", depth))
        # As tested: no frost or scour has come yet.
        site = edit.update(result.site, (), {"groups": (group,), "frost_depth": None, "scour_depth": None})
        return check_group(site, group, result.design)
    except InputError:  # it ended where the layers or the method give no number
        return None


class SiteValues(NamedTuple):
    """From the site's tests that reached failure, on anchors of one group's shaft and method."""

    torque_factors: list[float]
    ratios: dict[Direction, list[float]]  # measured over predicted
    method: str

    @property
    def kt(self) -> float | None:
        return statistics.fmean(self.torque_factors) if self.torque_factors else None

    def bias(self, direction: Direction) -> float | None:
        """Predicted over measured, as a geometric mean."""
        return 1 / statistics.geometric_mean(self.ratios[direction]) if self.ratios[direction] else None

    def proof(self, direction: Direction) -> Proof | None:
        if not (ratios := self.ratios[direction]):
            return None
        mean, least = round(statistics.fmean(ratios), 3), round(min(ratios), 3)
        return Proof.build({"tests": len(ratios), "mean": mean, "least": least, "method": self.method})


def site_values(site: Site, group: Group, design: Design) -> SiteValues:
    found = SiteValues([], {direction: [] for direction in Direction}, group.method)
    for tested, each in _failures(site, group.method, design):
        assert each.test and each.test.failure
        same_shaft = (
            abs(tested.anchor.round_shaft - group.anchor.round_shaft) <= 0.015 * group.anchor.round_shaft
        )
        if same_shaft and each.log.mean:
            found.torque_factors.append(each.test.failure / each.log.mean)
        if each.predicted and tested.anchor.kind == group.anchor.kind:
            found.ratios[each.direction].append(each.test.failure / each.predicted)
    return found


def _failures(site: Site, method: str, design: Design) -> Iterator[tuple[Group, Installed]]:
    for group in site.groups:
        if numbers := [record.number for record in group.records if record.load_test]:
            try:
                result = check_group(site, edit.update(group, (), {"method": method}), design)
            except InputError:
                continue
            anchors = (installed(result, number) for number in numbers)
            yield from ((group, each) for each in anchors if each.test and each.test.failure)

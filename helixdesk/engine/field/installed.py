"""Each installed anchor against its design, and what a site's load tests say of the methods."""

import statistics
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import NamedTuple, get_args

from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.field.load_test import LoadTest, assess_test
from helixdesk.engine.field.torque_log import Status, TorqueLog, assess_log, design_length
from helixdesk.engine.steel.section import missing_for_section
from helixdesk.engine.steps import force
from helixdesk.engine.structure.loaded_group import LoadedGroup, load_group
from helixdesk.engine.structure.proof import proof_in_use
from helixdesk.engine.trig import cos
from helixdesk.model import edit
from helixdesk.model.design import Design
from helixdesk.model.layout import Layout
from helixdesk.model.problems import InputError
from helixdesk.model.project import Group, Site
from helixdesk.model.records import AnchorRecord, Proof
from helixdesk.model.steel import SQUARE
from helixdesk.units import Amount, Measure, Message, Quantity

STATUSES: tuple[Status, ...] = get_args(Status)
_LOW_KT = 0.9  # of the design's


class Installed(NamedTuple):
    number: int
    record: AnchorRecord | None
    log: TorqueLog
    test: LoadTest | None = None
    alone: LoadedGroup | None = None  # this one anchor at the depth that it reached, where it was load-tested
    needed: float | None = None  # the ultimate capacity that its test had to show
    other_way: bool = True  # whether the direction that was not tested has no load, or torque enough for it
    cautions: tuple[Message, ...] = ()  # besides the log's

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
        """A load test outranks the torque, either way, but only in the direction tested."""
        return self._judged()[0]

    @property
    def advice(self) -> Message:
        """The reason for `status`. The log's own advice knows nothing of a load test."""
        return self._judged()[1]

    @property
    def warnings(self) -> list[Message]:
        return [*self.log.warnings, *self.cautions]

    def _judged(self) -> tuple[Status, Message]:
        test, log, way = self.test, self.log, self.direction.value
        if test is None:
            return log.status, log.advice
        otherwise: Status = log.status
        why = log.advice
        if otherwise == "not installed":
            otherwise, why = (
                "unjudged",
                Message("There is no torque log, and the load test does not prove it."),
            )
        if not self.needed:
            return otherwise, why
        shown = test.greatest if test.failure is None else test.failure
        amounts = way, force(shown), force(self.needed)
        if self.failed_its_test:
            return "short", Message("It failed its load test in {} at {}, and {} is needed.", *amounts)
        if shown < self.needed or test.suspect or log.barred:
            return otherwise, why
        held = Message("In its load test in {} it held {}, against the {} needed.", *amounts)
        if self.other_way or otherwise == "accepted":
            return "accepted", held
        return otherwise, Message("{} That does not prove the other direction. {}", held, log.advice)


def installed(loaded: LoadedGroup, number: int) -> Installed:
    record = next((each for each in loaded.group.records if each.number == number), None)
    return _installed(loaded, record) if record else Installed(number, None, assess_log(loaded, None))


def _installed(loaded: LoadedGroup, record: AnchorRecord) -> Installed:
    loaded = loaded.at_pile(record.number)
    found = _assessed(loaded, record)
    if found.test:
        found = found._replace(alone=_alone(loaded, found.log.reached or design_length(loaded)))
    return found._replace(cautions=tuple(_cautions(loaded, found)))


def _assessed(loaded: LoadedGroup, record: AnchorRecord) -> Installed:
    """Enough for its status, without the prediction and the cautions."""
    loaded = loaded.at_pile(record.number)
    log, direction = assess_log(loaded, record), Direction(record.test_direction)
    head_to_tip = (log.reached or design_length(loaded)) + loaded.group.conditions.above_ground
    test = assess_test(loaded.group.anchor, record, head_to_tip)
    if test is None:
        return Installed(record.number, record, log)
    other = max((loaded.needed(way) or 0 for way in Direction if way is not direction), default=0)
    by_torque = 0.0
    if loaded.torque and log.mean is not None:
        untested = next(way for way in Direction if way is not direction)
        by_torque = loaded.torque.kt_in(untested) * min(log.mean, float(log.torques[-1]))
    needed = _needed(loaded, direction)
    found = Installed(record.number, record, log, test, needed=needed, other_way=by_torque >= other)
    # A test pile outside the layout is never accepted as one of its anchors, but its failure tells on them.
    return (
        found if record.number <= loaded.cap.count or found.failed_its_test else found._replace(needed=None)
    )


def _in_order(loaded: LoadedGroup) -> list[AnchorRecord]:
    return sorted(loaded.group.records, key=lambda record: record.number)


def load_tested(loaded: LoadedGroup) -> list[Installed]:
    """The anchors that have a load test, without their predictions and cautions."""
    return [_assessed(loaded, record) for record in _in_order(loaded) if record.load_test]


def statuses(loaded: LoadedGroup) -> Counter[Status]:
    """How many of `every_anchor` have each status."""
    records = loaded.group.records
    counts = Counter(_assessed(loaded, record).status for record in records)
    counts["not installed"] += loaded.cap.count - sum(record.number <= loaded.cap.count for record in records)
    return +counts


def _needed(loaded: LoadedGroup, direction: Direction) -> float | None:
    """More than the design's, by what frost, scour, swelling or settlement will take after the test."""
    needed = loaded.needed(direction)
    changes = loaded.site.ignored_depth or loaded.site.settling_depth
    if needed and changes and (intact := _alone(loaded, design_length(loaded))):
        return needed * max(1, intact.capacities[direction].single / loaded.capacities[direction].single)
    return needed


def _cautions(loaded: LoadedGroup, each: Installed) -> Iterator[Message]:
    if each.status == "accepted" and loaded.known_to_fail:
        yield Message("The group's design fails a check, which no record of installation makes good.")
    if (test := each.test) is None:
        return
    if test.suspect:
        yield Message(
            "The head did not move, or came back under a greater load: check the readings. "
            "The test does not count in the anchor's favour."
        )
    yield from _about_kt(loaded, each)
    if not each.log.reached:
        yield Message("There is no torque log, so the test is taken to be at the design depth.")
    if lacking := missing_for_section(loaded.group.anchor):
        yield Message("The shaft's stretch is in doubt without {}.", lacking[0])
    if each.alone is None:
        yield Message("There is no prediction at the depth reached, so the test is not in the site's bias.")
    if not each.needed:
        yield Message(
            "The design needs nothing of it in {}, so the test is not judged.", each.direction.value
        )
    elif test.failure is None and test.greatest < each.needed:
        template = "The test stopped at {}, below the {} needed, so it neither passes nor fails."
        yield Message(template, force(test.greatest), force(each.needed))


def _about_kt(loaded: LoadedGroup, each: Installed) -> Iterator[Message]:
    if loaded.torque and each.test and each.test.failure and each.log.mean:
        shown = each.test.failure / each.log.mean
        if shown < _LOW_KT * loaded.torque.kt_in(each.direction):
            yield Message(
                "The load test of anchor {} gives a Kt of {}, below the design's {}: "
                "torque may overrate the anchors that were not tested.",
                each.number,
                Amount(shown, Measure.PER_LENGTH),
                loaded.torque.factor_in(each.direction).result,
            )


def every_anchor(loaded: LoadedGroup) -> list[Installed]:
    """Also any record whose anchor the layout no longer has."""
    recorded, absent = {record.number: record for record in loaded.group.records}, assess_log(loaded, None)
    numbers = sorted({*range(1, loaded.cap.count + 1), *recorded})
    return [
        _installed(loaded, recorded[number]) if number in recorded else Installed(number, None, absent)
        for number in numbers
    ]


def notices(loaded: LoadedGroup) -> Iterator[Message]:
    """What the records and load tests add to a group's warnings."""
    yield from about_proofs_in_use(loaded)
    for record in _in_order(loaded):
        anchor = _assessed(loaded, record)
        if words := {"short": "is short", "unjudged": "is not judged"}.get(anchor.status):
            yield Message("Anchor {} {}. {}", anchor.number, words, anchor.advice)
        yield from _about_kt(loaded, anchor)


def about_proofs_in_use(loaded: LoadedGroup) -> Iterator[Message]:
    """A proof is a snapshot, so later tests or a change to the inputs can leave it too high."""
    proofs = {way: proof_in_use(loaded.group, capacity) for way, capacity in loaded.capacities.items()}
    if not any(proofs.values()):
        return
    values = site_values(loaded.site, loaded.group, loaded.design)
    for direction, proof in proofs.items():
        ratios, way = values.ratios[direction], direction.value
        if proof and len(ratios) < proof.tests:
            template = "The check in {} relies on {} of the site's load tests, but its records hold {}."
            yield Message(template, way, proof.tests, len(ratios))
        if proof and ratios and min(min(ratios) - proof.least, statistics.fmean(ratios) - proof.mean) < -1e-3:
            template = (
                "The check in {} relies on more than the site's load tests now show: least {}, mean {}."
            )
            yield Message(template, way, Amount(min(ratios)), Amount(statistics.fmean(ratios)))


def _alone(loaded: LoadedGroup, reached: float) -> LoadedGroup | None:
    depth = loaded.group.conditions.below_ground + reached * cos(loaded.group.anchor.angle)
    try:
        anchor = edit.replace(loaded.group.anchor, ("azimuth",), None)  # or "outward" would stand it upright
        alone = {"anchor": anchor, "layout": Layout(kind="single"), "loads": (), "records": ()}
        group = edit.update(loaded.group, (), alone)
        group = edit.replace(group, ("conditions", "free_length"), None)
        group = edit.replace(group, ("anchor", "depth"), Quantity(f"{depth:.4f} m", depth))
        # As tested: the ground has not yet frozen, scoured, swollen or settled.
        intact = dict.fromkeys(("frost_depth", "scour_depth", "swelling_depth", "settling_depth"))
        site = edit.update(loaded.site, (), {"groups": (group,), **intact})
        return load_group(site, group, loaded.design)
    except InputError:  # it ended where the layers or the method give no number
        return None


class SiteValues(NamedTuple):
    """From the site's tests that reached failure, on anchors of one group's shaft and method."""

    torque_factors: list[float]  # of the direction whose mean is the lower
    ratios: dict[Direction, list[float]]  # measured over predicted
    method: str
    kts: Mapping[Direction, float] = {}  # the mean in each direction that was tested

    @property
    def kt(self) -> float | None:
        return statistics.fmean(self.torque_factors) if self.torque_factors else None

    def bias(self, direction: Direction) -> float | None:
        """Predicted over measured, as a geometric mean."""
        return 1 / statistics.geometric_mean(self.ratios[direction]) if self.ratios[direction] else None

    def proof(self, direction: Direction) -> Proof | None:
        ratios = self.ratios[direction]
        if not ratios or min(ratios) < 0.01 or statistics.fmean(ratios) > 100:  # a slip, not a test
            return None
        mean, least = round(statistics.fmean(ratios), 3), round(min(ratios), 3)
        return Proof.build({"tests": len(ratios), "mean": mean, "least": least, "method": self.method})


def site_values(site: Site, group: Group, design: Design) -> SiteValues:
    found = SiteValues([], {direction: [] for direction in Direction}, group.method)
    factors: dict[Direction, list[float]] = {}
    for tested, each in _failures(site, group.method, design):
        assert each.test and each.test.failure
        same_shaft = (
            abs(tested.anchor.round_shaft - group.anchor.round_shaft) <= 0.015 * group.anchor.round_shaft
        )
        same_shape = (tested.anchor.steel.shape in SQUARE) == (group.anchor.steel.shape in SQUARE)
        if same_shaft and same_shape and each.log.mean and tested.anchor.kind == "helical":
            factors.setdefault(each.direction, []).append(each.test.failure / each.log.mean)
        if each.predicted and tested.anchor.kind == group.anchor.kind:
            found.ratios[each.direction].append(each.test.failure / each.predicted)
    means = {direction: statistics.fmean(each) for direction, each in factors.items()}
    return found._replace(torque_factors=min(factors.values(), key=statistics.fmean, default=[]), kts=means)


def _failures(site: Site, method: str, design: Design) -> Iterator[tuple[Group, Installed]]:
    for group in site.groups:
        if records := [record for record in group.records if record.load_test]:
            try:
                loaded = load_group(site, edit.update(group, (), {"method": method}), design)
            except InputError:
                continue
            anchors = (_installed(loaded, record) for record in records)
            yield from ((group, each) for each in anchors if each.test and (each.test.failure or 0) > 1e-9)

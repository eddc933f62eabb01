"""The tests of a design's own class: their bias and their 90% range, or why there are none."""

from functools import cache
from typing import NamedTuple

import numpy as np

from helixdesk.engine.capacity.geometry import Direction, Embedded
from helixdesk.engine.capacity.least_mechanism import FIRST_VERSION
from helixdesk.engine.capacity.method import Method
from helixdesk.engine.methods import bittar
from helixdesk.engine.soil.profile import Soil
from helixdesk.engine.steps import angle, force
from helixdesk.engine.validation.bias import Bias, uses_own_constants
from helixdesk.engine.validation.classes import (
    LEAST_FULL_SIZE,
    LONGEST_PLATE,
    Kind,
    LoadClass,
    Series,
    SoilData,
    is_deep,
)
from helixdesk.engine.validation.fitting import count_seen
from helixdesk.engine.validation.piles import Pile
from helixdesk.engine.validation.trials import anchor_in, bias_of, outcomes, trials_in
from helixdesk.units import Amount, Message

FEWEST = 10  # with fewer, a 90% range means little
_NEAR_PHI, _NEAR_RATIO = 4.0, 1.5
_BELOW = 3  # diameters of ground under the tip that a push depends on

Sides = tuple[float, float] | None  # of a square or rectangular plate


class Job(NamedTuple):
    """What decides whether a test is like a design."""

    soils: frozenset[Soil]
    ratio: float  # H/B
    phi: float  # at the lowest helix

    @classmethod
    def of(cls, anchor: Embedded, direction: Direction) -> "Job":
        tip, profile = anchor.helices[-1].depth, anchor.profile.with_cones
        bottom = tip + _BELOW * anchor.largest * (direction is Direction.COMPRESSION)
        soils = frozenset(band.stratum.soil for band in profile.between(0, bottom))
        return cls(soils, tip / anchor.largest, profile.above(tip).soil.phi)


class Sample(NamedTuple):
    """One method on one class."""

    load_class: LoadClass
    bias: Bias
    seen: int  # how many of the tests the method was fitted on or chosen in view of
    multiples: tuple[float, float]  # the 5th and 95th percentiles of measured over predicted
    jobs: list[Job]

    @property
    def name(self) -> str:
        remarks = {Series.PRINTED: ", all at one site", Series.DERIVED: ", with back-figured soil data"}
        return f"{self.load_class.kind}{remarks.get(self.load_class.series, '')}"

    def __str__(self) -> str:
        share = "all" if self.seen == self.bias.tests else self.seen
        seen = f" The method was fitted on or chosen in view of {share} of them." * bool(self.seen)
        return f"The tests' class is {self.name}.{seen}"


class Comparable(NamedTuple):
    sample: Sample | None
    gap: Message | None = None  # why there is none, or what is doubtful about it

    @property
    def bias(self) -> Bias | None:
        return self.sample.bias if self.sample else None


class Range(NamedTuple):
    low: float
    high: float
    tests: int


class Evidence(NamedTuple):
    """For one anchor in one direction."""

    direction: Direction
    range: Range | None
    gap: Message | None = None  # what no test covers
    sample: Sample | None = None

    def statement(self, anchors: int) -> Message:
        way, gap = self.direction.value, self.gap or ""
        if self.sample is None:
            return Message("No {} test covers this case: {}.", way, gap)
        if self.range is None:
            return Message("There is no range in {}: {}.", way, gap)
        doubt = Message(", but {}", gap) if gap else ""
        low, high, tests = self.range
        span = Message("{} to {}{}", force(low), force(high), " for one anchor" * (anchors > 1))
        return Message(
            "90% of {} comparable tests in {}: {}{}. {}", tests, way, span, doubt, str(self.sample)
        )

    def in_brief(self, anchors: int, crowded: bool) -> Message:
        """For a line that both directions share, which is `crowded` if both have a range."""
        way = self.direction.value.capitalize()
        if self.range is None:
            return Message("{}: no range.", way)
        low, high, tests = self.range
        span = Message("{} to {}{}", force(low), force(high), " each" * (anchors > 1))
        doubt = ", doubtful" * bool(self.gap)
        if crowded:
            return Message("{}: {} ({} tests{}).", way, span, tests, doubt)
        return Message("{}: 90% of {} comparable tests, {}{}.", way, tests, span, doubt)


def evidence(anchor: Embedded, sides: Sides, method: Method, direction: Direction, single: float) -> Evidence:
    sample, gap = comparable(anchor, sides, method, direction)
    if sample is None:
        return Evidence(direction, None, gap)
    if sample.load_class.series is Series.DERIVED:
        circular = Message(
            "its class ({}) has only piles with back-figured soil data", str(sample.load_class.kind)
        )
        return Evidence(direction, None, circular, sample)
    if (tests := sample.bias.tests) < FEWEST:
        few = Message("its class ({}) has too few tests, {}", str(sample.load_class.kind), tests)
        return Evidence(direction, None, few, sample)
    low, high = sample.multiples
    return Evidence(direction, Range(single * low, single * high, tests), gap, sample)


def comparable(
    anchor: Embedded, sides: Sides, method: Method, direction: Direction = Direction.UPLIFT
) -> Comparable:
    """Tests are comparable if they are of the design's class, and span its layers, helices, H/B and φ."""
    if method.uplift_only and direction is Direction.COMPRESSION:
        method = FIRST_VERSION
    job = Job.of(anchor, direction)
    if gap := _never_tested(anchor, job, method, direction):
        return Comparable(None, Message(gap))
    load_class = _class_of(anchor, sides, method, direction)
    if isinstance(load_class, Message):
        return Comparable(None, load_class)
    if unlike := _unlike_in_shape(len(anchor.helices), job.ratio, load_class):
        return Comparable(None, unlike)
    if (sample := _sample(method, load_class, bool(anchor.friction))) is None:
        return Comparable(None, Message("none of its class is within this method's reach"))
    if beyond := _beyond(job, sample.jobs):
        return Comparable(None, beyond)
    # The deep tests are all in dense sand, so each span alone would promise too much.
    near = any(
        1 / _NEAR_RATIO <= test.ratio / job.ratio <= _NEAR_RATIO and abs(test.phi - job.phi) <= _NEAR_PHI
        for test in sample.jobs
    )
    return Comparable(sample, None if near else Message("none is near both this H/B and φ"))


def _never_tested(anchor: Embedded, job: Job, method: Method, direction: Direction) -> str | None:
    soils, friction = job.soils, anchor.friction
    sands = [soil for soil in soils if soil.is_sand]
    own_bearing = any(soil.nq_is_typed or soil.nc != Soil.clay(0, 0).nc for soil in soils) or (
        bool(sands) and anchor.profile.bearing_rule != "default"
    )
    own_friction = friction and (friction.earth_pressure, friction.interface_ratio) != (None, None)
    bears = method.bearing is not None
    gaps = [
        ("none allows for swelling clay", anchor.profile.swelling > 0),
        ("none allows for frost or scour", anchor.profile.surface > 0),
        ("there is none in layers of sand and clay", 0 < len(sands) < len(soils)),
        ("there is none in clay", not sands and direction is Direction.COMPRESSION),
        ("there is none in clay at full size", not sands and _is_full_size(anchor)),
        ("there is none in cohesive sand", any(soil.cohesion for soil in sands)),
        ("none is inclined", anchor.inclination > 0),
        ("the method has your own constants", uses_own_constants(method, anchor.constants)),
        ("the method has your own bearing or friction factors", bears and (own_bearing or own_friction)),
    ]
    return next((words for words, holds in gaps if holds), None)


def _is_full_size(anchor: Embedded) -> bool:
    return anchor.largest >= LEAST_FULL_SIZE - 1e-9


def _class_of(anchor: Embedded, sides: Sides, method: Method, direction: Direction) -> LoadClass | Message:
    """Or why there is none with tests."""
    profile, tip = anchor.profile.with_cones, anchor.helices[-1].depth
    ahead = profile.above if direction is Direction.UPLIFT else profile.below
    data, *others = {SoilData.of(ahead(helix.depth).soil) for helix in anchor.helices}
    if method is bittar.METHOD:  # it reads the site's cone, whatever the layers hold
        data, others = SoilData.CONE, []
    if others:
        return Message("none has its helices in layers with different kinds of soil data")
    if data is SoilData.BLOWS:
        return Message("there is none in sand given by SPT N")
    long = sides is not None and max(sides) > LONGEST_PLATE * min(sides) + 1e-9
    if data is SoilData.SU:
        deep = is_deep("clay", tip / (min(sides) if sides else anchor.largest))
        return LoadClass(Series.LONG if long else Series.CLAY, Kind(direction, deep, False, data))
    if long:
        return Message("none in sand is of so long a plate")
    kind = Kind(direction, is_deep("sand", tip / anchor.largest), _is_full_size(anchor), data)
    for series in (Series.PULL_OUT, Series.PRINTED, Series.DERIVED):
        if trials_in(LoadClass(series, kind)):
            return LoadClass(series, kind)
    return Message("its class ({}) has none", str(kind))


def _unlike_in_shape(helices: int, ratio: float, load_class: LoadClass) -> Message | None:
    """What is known before the piles' ground is set up, which takes a moment."""
    piles = [each.test for each in trials_in(load_class) if isinstance(each.test, Pile)]
    if helices > (most := max((len(pile.helices) for pile in piles), default=1)):
        many = "several helices" if most == 1 else f"more than {most} helices"
        return Message("none of its class has {}", many)
    return _outside(ratio, [pile.depth / max(pile.helices) for pile in piles]) if piles else None


def _outside(ratio: float, ratios: list[float]) -> Message | None:
    if min(ratios) - 1e-9 <= ratio <= max(ratios) + 1e-9:
        return None
    span = Amount(round(min(ratios), 1)), Amount(round(max(ratios), 1))
    return Message("those of its class have H/B from {} to {}", *span)


@cache
def _sample(method: Method, load_class: LoadClass, friction: bool) -> Sample | None:
    found = outcomes(method, load_class, friction)
    if (bias := bias_of(found)) is None:
        return None
    low, high = np.percentile([1 / each.ratio for each in found], [5, 95]).tolist()
    jobs = [Job.of(anchor_in(trial), load_class.kind.direction) for trial, _ in found]
    return Sample(load_class, bias, count_seen(method, found), (low, high), jobs)


def _beyond(job: Job, tests: list[Job]) -> Message | None:
    if len(job.soils) > 1 and all(len(test.soils) == 1 for test in tests):
        return Message("none of its class is in layered ground")
    if outside := _outside(job.ratio, [test.ratio for test in tests]):
        return outside
    phis = [test.phi for test in tests]
    if not min(phis) <= job.phi <= max(phis):
        return Message("those of its class have φ from {} to {}", angle(min(phis)), angle(max(phis)))
    return None

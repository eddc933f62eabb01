"""Every load test of one anchor in one form, by class. A class is set up only when it is asked for."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple

from helixdesk.engine.capacity.geometry import Direction, Embedded
from helixdesk.engine.capacity.mechanism import weakest
from helixdesk.engine.capacity.method import Method, NotApplicable
from helixdesk.engine.soil.profile import Profile, Soil
from helixdesk.engine.validation.bias import Bias, embedded, predictions
from helixdesk.engine.validation.classes import LONGEST_PLATE, Kind, LoadClass, Series, SoilData, is_deep
from helixdesk.engine.validation.database import FULL_SIZE, UpliftTest, plate_in, rows_of, uplift_tests
from helixdesk.engine.validation.piles import SOIL_DATA, Pile, anchor_of, cone_to, field_piles, site_with
from helixdesk.model.conditions import Conditions
from helixdesk.model.constants import Constants

# A breakout factor is net of the soil's weight, and has no size or strength: any width and su give the same.
_WIDTH, _WEIGHTLESS_CLAY = 0.05, Soil.clay(0.0, 10.0)


class ClayPlate(NamedTuple):
    source: str
    figure: str
    shape: str
    elongation: float  # length over width
    ratio: float  # depth over width
    factor: float  # Nc
    note: str

    @property
    def area(self) -> float:
        return _WIDTH**2 * (math.pi / 4 if self.shape == "circle" else self.elongation)

    @property
    def load(self) -> float:
        return self.factor * _WEIGHTLESS_CLAY.cohesion * self.area


@cache
def clay_plates() -> tuple[ClayPlate, ...]:
    return tuple(
        ClayPlate(
            row["measured_by"],
            row["figure"],
            row["shape"],
            float(row["length_over_width"]),
            float(row["H_over_B"]),
            float(row["Nc"]),
            row["note"],
        )
        for row in rows_of("clay-plates.csv")
    )


LoadTest = UpliftTest | Pile | ClayPlate


@dataclass(frozen=True, eq=False)
class Trial:
    """A test, with the soil data of its class."""

    test: LoadTest
    load_class: LoadClass


class Outcome(NamedTuple):
    trial: Trial
    force: float

    @property
    def ratio(self) -> float:
        return self.force / self.trial.test.load


@cache
def _pull_outs() -> list[Trial]:
    def kind(test: UpliftTest) -> Kind:
        return Kind(Direction.UPLIFT, is_deep("sand", test.ratio), test.scale in FULL_SIZE, SoilData.PHI)

    return [Trial(test, LoadClass(Series.PULL_OUT, kind(test))) for test in uplift_tests()]


@cache
def _piles() -> list[Trial]:
    return [Trial(pile, pile.load_class(data)) for data in SOIL_DATA for pile in field_piles()]


@cache
def _plates() -> list[Trial]:
    def load_class(plate: ClayPlate) -> LoadClass:
        kind = Kind(Direction.UPLIFT, is_deep("clay", plate.ratio), False, SoilData.SU)
        return LoadClass(Series.LONG if plate.elongation > LONGEST_PLATE else Series.CLAY, kind)

    return [Trial(plate, load_class(plate)) for plate in clay_plates()]


@cache
def trials_in(load_class: LoadClass) -> list[Trial]:
    series = load_class.series
    listed = (
        _pull_outs if series is Series.PULL_OUT else _plates if load_class.kind.soil == "clay" else _piles
    )
    return [trial for trial in listed() if trial.load_class == load_class]


@cache
def load_classes() -> list[LoadClass]:
    """Those that have tests."""

    def order(each: LoadClass) -> tuple[int, ...]:
        series, (direction, deep, full_size, data) = each
        ranks = list(Series).index(series), list(Direction).index(direction)
        return *ranks, not full_size, deep, list(SoilData).index(data)

    return sorted({trial.load_class for trial in (*_pull_outs(), *_piles(), *_plates())}, key=order)


@cache
def anchor_in(trial: Trial) -> Embedded:
    test, data = trial.test, trial.load_class.kind.data
    if isinstance(test, UpliftTest):
        return embedded(test)
    if isinstance(test, ClayPlate):
        diameter = math.sqrt(4 * test.area / math.pi)
        return plate_in(_WEIGHTLESS_CLAY, diameter, test.ratio * _WIDTH, 0.0, True, Constants())
    cone = cone_to(test.sounding, test.depth + 2 * test.helices[0]) if data is SoilData.CONE else None
    return Embedded.of(anchor_of(test), Profile.of(site_with(test.sounding, data), test.depth), cone=cone)


def _force(method: Method, trial: Trial, friction: Conditions | None) -> float | None:
    if isinstance(trial.test, UpliftTest) and not friction:
        return next((each.force for each in predictions(method, [trial.test])), None)
    anchor = replace(anchor_in(trial), friction=friction) if friction else anchor_in(trial)
    try:
        return weakest(method.mechanisms(anchor, trial.load_class.kind.direction)).force
    except NotApplicable:
        return None


@cache
def outcomes(method: Method, load_class: LoadClass, friction: bool = False) -> list[Outcome]:
    """For every test that the method gives a number of its own for, beyond its stated range or not."""
    if method.uplift_only and load_class.kind.direction is Direction.COMPRESSION:
        return []
    counted = Conditions(shaft_friction="on") if friction else None
    return [
        Outcome(each, force) for each in trials_in(load_class) if (force := _force(method, each, counted))
    ]


def bias_of(found: Iterable[Outcome]) -> Bias | None:
    return Bias.of(each.ratio for each in found)

"""Each method against the single-anchor tests."""

import math
from collections.abc import Iterable, Sequence
from functools import cache
from typing import NamedTuple

from helixdesk.engine.capacity.geometry import Direction, Embedded
from helixdesk.engine.capacity.mechanism import weakest
from helixdesk.engine.capacity.method import Method, NotApplicable
from helixdesk.engine.validation.database import FULL_SIZE, UpliftTest, plate_in, uplift_tests
from helixdesk.model.constants import Constants

_NINETY_PERCENT = 1.645


class Bias(NamedTuple):
    """Of predicted over measured: the geometric mean, and the standard deviation of the logarithm."""

    tests: int
    bias: float
    sigma_ln: float | None  # None for one test

    @classmethod
    def of(cls, ratios: Iterable[float]) -> "Bias | None":
        logs = [math.log(ratio) for ratio in ratios]
        if not logs:
            return None
        mean = sum(logs) / len(logs)
        spread = math.sqrt(sum((x - mean) ** 2 for x in logs) / (len(logs) - 1)) if len(logs) > 1 else None
        return cls(len(logs), math.exp(mean), spread)

    def ninety_percent(self) -> tuple[float, float]:
        """The multiples of a prediction between which 90% of the measured values lie, if log-normal."""
        assert self.sigma_ln is not None
        reach = math.exp(_NINETY_PERCENT * self.sigma_ln)
        return 1 / reach / self.bias, reach / self.bias

    def __str__(self) -> str:
        return f"{self.bias:.2f} / " + ("–" if self.sigma_ln is None else f"{self.sigma_ln:.2f}")


class Prediction(NamedTuple):
    test: UpliftTest
    force: float

    @property
    def ratio(self) -> float:
        return self.force / self.test.load


@cache
def embedded(test: UpliftTest) -> Embedded:
    return plate_in(test.soil, test.diameter, test.depth, test.shaft, test.kind == "plate", Constants())


@cache
def _predict(method: Method, test: UpliftTest) -> Prediction | None:
    try:
        return Prediction(test, weakest(method.mechanisms(embedded(test), Direction.UPLIFT)).force)
    except NotApplicable:
        return None


def predictions(method: Method, tests: Sequence[UpliftTest] | None = None) -> list[Prediction]:
    """For every test that the method gives a number for, beyond its stated range or not."""
    return [
        found for test in (uplift_tests() if tests is None else tests) if (found := _predict(method, test))
    ]


def bias(method: Method, tests: Sequence[UpliftTest] | None = None) -> Bias | None:
    return Bias.of(prediction.ratio for prediction in predictions(method, tests))


def full_size_tests() -> list[UpliftTest]:
    """Small models overstate the breakout factor, so a method is judged on these."""
    return [test for test in uplift_tests() if test.scale in FULL_SIZE]


def uses_own_constants(method: Method, constants: Constants) -> bool:
    """Then the method is not the one that the tests measured."""
    return any(getattr(constants, key) is not None for key in method.constants)


def named_sets() -> dict[str, list[UpliftTest]]:
    """By source, then by scale, then all together."""
    sets: dict[str, list[UpliftTest]] = {}
    for test in uplift_tests():
        sets.setdefault(test.source, []).append(test)
    models = [test for test in uplift_tests() if test.scale not in FULL_SIZE]
    return sets | {"model": models, "large-scale and field": full_size_tests(), "all": list(uplift_tests())}

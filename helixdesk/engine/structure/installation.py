"""Turning an anchor into the ground: the torque that it must reach, and the torque that it will meet."""

import math
from typing import NamedTuple

import numpy as np

from helixdesk.engine import sources
from helixdesk.engine.arrays import Floats
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.steps import Line, Step, force, torque
from helixdesk.engine.structure.descent import Descent
from helixdesk.units import Amount, Measure, System

REFUSAL_RISK = 0.75  # of the rating: measured torque is on average that much above the expected
_SPECIFIED_TO = {"SI": 0.1, "US": 100.0}  # kN·m and ft·lb


class Torque(NamedTuple):
    """The torques of a design, in kN·m, by the makers' rule: ultimate capacity = Kt × torque."""

    factor: Step  # in uplift, from which the torque is expected
    expected: float  # Kt times the expected torque at the final depth, from `Descent`
    rating: float | None
    # Of the soil's check that needs most of one anchor:
    direction: Direction
    utilisation: float
    single: float
    combination: str = ""
    compression_factor: Step | None = None  # where it is not `factor`
    proving_kt: float | None = None  # that of `direction`, which over many depths is not one thing

    @property
    def needed(self) -> float:
        """The capacity that one anchor, alone, must prove."""
        return self.utilisation * self.single

    @property
    def kt(self) -> float:
        return self.factor.result.value

    def factor_in(self, direction: Direction) -> Step:
        return (direction is Direction.COMPRESSION and self.compression_factor) or self.factor

    def kt_in(self, direction: Direction) -> float:
        return self.factor_in(direction).result.value

    @property
    def least(self) -> float:
        """The minimum installation torque, as the mean over the last three diameters of advance."""
        return self.needed / (self.kt if self.proving_kt is None else self.proving_kt)

    @property
    def predicted(self) -> float:
        """The expected torque at the final depth."""
        return self.expected / self.kt

    def specified(self, system: System) -> Amount:
        return specified_torque(self.least, self.rating, system)

    def steps(self) -> list[Line]:
        """They end in the minimum installation torque."""
        factor = self.factor_in(self.direction)
        values = {"R_req": force(self.needed), factor.symbol: factor.result}
        return [
            *([] if factor is self.factor else [self.factor]),
            factor,
            Step(
                "R_req",
                "Required ultimate capacity of one anchor: "
                f"the soil's utilisation in {self.direction.value} times its own capacity",
                "[u_soil] × [R_1]",
                {"u_soil": Amount(self.utilisation), "R_1": force(self.single)},
                force(self.needed),
                sources.TRADE,
            ),
            Step(
                "T",
                "Minimum installation torque, as the mean over the last three diameters",
                f"[R_req] / [{factor.symbol}]",
                values,
                torque(self.least),
                sources.TRADE,
            ),
        ]


def specified_torque(minimum: float, rating: float | None, system: System) -> Amount:
    """The minimum installation torque for a drawing: rounded up, unless that would pass the rating."""
    step = _SPECIFIED_TO[system] * Measure.TORQUE.factor(system)
    step /= 1 if minimum >= 10 * step else 10
    rounded = math.ceil(minimum / step - 1e-9) * step
    return torque(min(rounded, rating) if rating and minimum <= rating else rounded)


def expected_steps(found: Torque, descent: Descent, tip: float) -> list[Line]:
    """The working of the expected torque, which follows that of Kt."""
    values = {"R_T": force(found.expected), "K_t": found.factor.result}
    title = "Expected torque at the final depth"
    mean = "Expected mean over the last three diameters, from the same working at every 50 mm of depth"
    return [
        *descent.steps(tip, "R_T"),
        Step("T_exp", title, "[R_T] / [K_t]", values, torque(found.predicted), sources.TRADE),
        Step("T_exp,mean", mean, "", {}, torque(descent.mean_at(tip) / found.kt), sources.TRADE),
    ]


def depth_of_refusal(tips: Floats, torques: Floats, rating: float) -> float | None:
    """Where the expected torque first passes the rating, interpolated linearly; None if it never does."""
    above = np.flatnonzero(torques > rating)
    if not len(above):
        return None
    span = slice(max(0, above[0] - 1), above[0] + 1)
    return float(np.interp(rating, torques[span], tips[span]))

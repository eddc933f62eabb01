"""Turning an anchor into the ground: the torque that it must reach, and the torque that it will meet."""

from typing import NamedTuple

import numpy as np

from helixdesk.engine import sources
from helixdesk.engine.arrays import Floats
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.steps import Line, Step, force, torque
from helixdesk.units import Amount


class Torque(NamedTuple):
    """The torques of a design, in kN·m, by the makers' rule: ultimate capacity = Kt × torque."""

    factor: Step
    expected: float  # the greater of its capacities
    rating: float | None
    # Of the soil's check that needs most of one anchor:
    direction: Direction
    utilisation: float
    single: float
    combination: str = ""

    @property
    def needed(self) -> float:
        """The capacity that one anchor, alone, must prove."""
        return self.utilisation * self.single

    @property
    def kt(self) -> float:
        return self.factor.result.value

    @property
    def least(self) -> float:
        """The minimum installation torque, as the mean over the last three diameters of advance."""
        return self.needed / self.kt

    @property
    def predicted(self) -> float:
        """The torque that corresponds to the greater of the two ultimate capacities at the final depth."""
        return self.expected / self.kt

    def steps(self) -> list[Line]:
        values = {"R_req": force(self.needed), "R_max": force(self.expected), "K_t": self.factor.result}
        return [
            self.factor,
            Step(
                "T_pred",
                "Expected torque at the final depth, from the greater ultimate capacity",
                "[R_max] / [K_t]",
                values,
                torque(self.predicted),
                sources.TRADE,
            ),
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
                "[R_req] / [K_t]",
                values,
                torque(self.least),
                sources.TRADE,
            ),
        ]


def depth_of_refusal(tips: Floats, torques: Floats, rating: float) -> float | None:
    """Where the expected torque first passes the rating, interpolated linearly; None if it never does."""
    above = np.flatnonzero(torques > rating)
    if not len(above):
        return None
    span = slice(max(0, above[0] - 1), above[0] + 1)
    return float(np.interp(rating, torques[span], tips[span]))

"""Whether a checked design is one that the sizer may offer."""

import math
from typing import NamedTuple

from helixdesk.engine.analysis.cautions import sharp_drops
from helixdesk.engine.analysis.result import Result

SHAFT_TORQUE, RIG_TORQUE = "Predicted torque against the shaft's rating", "Torque against the rig's"
BOUNDARY = "Clearance from a weaker layer"


class Fault(NamedTuple):
    utilisation: float
    name: str


def unmade(result: Result) -> list[str]:
    """The checks that the load itself prevents, as when the ground gives way; the rest only lack an input."""
    return [each.name for each in result.not_done if each.place[0] == "loads"]


def fault(result: Result, rig: float) -> Fault | None:
    """The worst thing that rules the design out."""
    faults = [Fault(check.utilisation, check.name) for check in result.checks if not check.passed]
    if torque := result.torque:
        ratios = (
            Fault(torque.predicted / (torque.rating or math.inf), SHAFT_TORQUE),
            Fault(max(torque.least, torque.predicted) / rig, RIG_TORQUE),
        )
        faults += [each for each in ratios if each.utilisation > 1]
    for direction in () if faults else result.working_loads:
        capacity = result.capacities[direction]
        drops = sharp_drops(result.arrangement.anchor, result.method, capacity)
        faults += [Fault(capacity.single / there, BOUNDARY) for _, there in drops]
    return max(faults or [Fault(math.inf, name) for name in unmade(result)], default=None)

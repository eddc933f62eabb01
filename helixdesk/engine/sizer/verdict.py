"""Whether a checked design is one that the sizer may offer."""

import math
from typing import NamedTuple

from helixdesk.engine.analysis.cautions import sharp_drops
from helixdesk.engine.analysis.result import Result
from helixdesk.engine.structure.outlook import shortfall

RIG_TORQUE = "Torque against the rig's"
MINIMUM_TORQUE = "Expected torque against the minimum"
BOUNDARY = "Clearance from a weaker layer"


class Fault(NamedTuple):
    utilisation: float
    name: str


def unmade(result: Result) -> list[str]:
    """The checks that the load itself prevents, as when the ground gives way; the rest only lack an input."""
    return [each.name for each in result.not_done if each.fails]


def rig_torque(result: Result) -> float:
    """What the rig must give: the minimum installation torque, or more on the way down."""
    on_the_way = (check.load for check in result.checks if check.id == "installability")
    waived = any(waiver.check == "installability" for waiver in result.group.waived)
    return max([result.torque.least if result.torque else 0.0, *(() if waived else on_the_way)])


def fault(result: Result, rig: float) -> Fault | None:
    """The worst thing that rules the design out."""
    faults = [Fault(check.utilisation, check.name) for check in result.checks if not check.passed]
    faults += [Fault(each.over_estimate, each.name) for each in result.not_done if each.over_estimate]
    if (ratio := rig_torque(result) / rig) > 1:
        faults.append(Fault(ratio, RIG_TORQUE))
    if not faults and result.torque and (short := shortfall(result.descent, result.depth, result.torque)):
        faults.append(Fault(max(result.torque.least / max(short.torque, 1e-9), 1.001), MINIMUM_TORQUE))
    for direction in () if faults else result.working_loads:
        capacity = result.capacities[direction]
        drops = sharp_drops(result.arrangement.anchor, result.method, capacity)
        faults += [Fault(capacity.single / there, BOUNDARY) for _, there in drops]
    return max(faults or [Fault(math.inf, name) for name in unmade(result)], default=None)

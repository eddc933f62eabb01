"""Every method's view of one anchor in uplift."""

from typing import NamedTuple

from helixdesk.engine.analysis import cautions
from helixdesk.engine.capacity.geometry import Direction, Embedded
from helixdesk.engine.capacity.mechanism import Mechanism, weakest
from helixdesk.engine.capacity.method import Method, NotApplicable
from helixdesk.engine.methods.registry import DEFAULT, METHODS
from helixdesk.units import Message


class MethodCapacity(NamedTuple):
    method: Method
    mechanism: Mechanism | None
    warnings: list[Message]
    reason: Message | None = None  # why there is no mechanism


def opinions(anchor: Embedded) -> list[MethodCapacity]:
    least, found = weakest(DEFAULT.mechanisms(anchor, Direction.UPLIFT)), []
    for method in METHODS.values():
        try:
            own = weakest(method.mechanisms(anchor, Direction.UPLIFT))
        except NotApplicable as refusal:
            found.append(MethodCapacity(method, None, [], refusal.reason))
            continue
        warnings = own.lead.warnings()
        if own.kind != "breakout":  # the trade's methods, which know none
            warnings += cautions.above_least_mechanism(
                method, Direction.UPLIFT, own.force, least.force, least.name
            )
        found.append(MethodCapacity(method, own, warnings))
    return found


def ranked(found: list[MethodCapacity]) -> list[MethodCapacity]:
    """Lowest first; those that give no number last."""
    return sorted(found, key=lambda opinion: opinion.mechanism.force if opinion.mechanism else float("inf"))

"""Every method's view of one anchor in uplift."""

from typing import NamedTuple

from helixdesk.engine.design import cautions
from helixdesk.engine.design.geometry import Direction, Embedded
from helixdesk.engine.design.mechanism import Mechanism, weakest
from helixdesk.engine.methods.method import Method, NotApplicable
from helixdesk.engine.methods.registry import DEFAULT, METHODS
from helixdesk.units import Message


class Opinion(NamedTuple):
    method: Method
    mechanism: Mechanism | None
    warnings: list[Message]
    reason: Message | None = None  # why there is no mechanism


def opinions(anchor: Embedded) -> list[Opinion]:
    least, found = weakest(DEFAULT.mechanisms(anchor, Direction.UPLIFT)), []
    for method in METHODS.values():
        try:
            own = weakest(method.mechanisms(anchor, Direction.UPLIFT))
        except NotApplicable as refusal:
            found.append(Opinion(method, None, [], refusal.reason))
            continue
        warnings = own.lead.warnings()
        if own.kind != "breakout":  # the trade's methods, which know none
            warnings += cautions.above_least_mechanism(
                method, Direction.UPLIFT, own.force, least.force, least.name
            )
        found.append(Opinion(method, own, warnings))
    return found


def ranked(found: list[Opinion]) -> list[Opinion]:
    """Lowest first; those that give no number last."""
    return sorted(found, key=lambda opinion: opinion.mechanism.force if opinion.mechanism else float("inf"))

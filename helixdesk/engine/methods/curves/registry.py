"""Every load–displacement curve, by the id that project files use."""

from helixdesk.engine.capacity.curve import Curve
from helixdesk.engine.capacity.groups.arrangement import Capacity
from helixdesk.engine.capacity.method import NotApplicable
from helixdesk.engine.methods.curves.bittar import BittarCurve
from helixdesk.engine.methods.curves.hanna import HannaCurve
from helixdesk.engine.methods.curves.mukherjee import MukherjeeCurve
from helixdesk.model.anchor import Anchor
from helixdesk.model.conditions import Conditions
from helixdesk.units import Message

CURVES: dict[str, type[Curve]] = {kind.id: kind for kind in (Curve, HannaCurve, MukherjeeCurve, BittarCurve)}


def curve_of(id: str, capacity: Capacity, anchor: Anchor, conditions: Conditions | None = None) -> Curve:
    """Where that curve cannot apply the default stands in, with its `excuse`."""
    kind = CURVES[id]
    try:
        curve = kind(capacity, anchor)
    except NotApplicable as refusal:
        template = "In {} the default curve stands in for {}: {}."
        curve = Curve(
            capacity, anchor, Message(template, capacity.direction.value, kind.title, refusal.reason)
        )
    curve.conditions = conditions or curve.conditions
    return curve

"""Every load–displacement curve, by the id that project files use."""

from helixdesk.engine.design.curves.bittar import BittarCurve
from helixdesk.engine.design.curves.default import Curve, soil_movement
from helixdesk.engine.design.curves.hanna import HannaCurve
from helixdesk.engine.design.curves.mukherjee import MukherjeeCurve
from helixdesk.engine.design.groups.arrangement import Capacity
from helixdesk.engine.methods.method import NotApplicable
from helixdesk.model.anchor import Anchor
from helixdesk.units import Message

__all__ = ["CURVES", "Curve", "curve_of", "soil_movement"]

CURVES: dict[str, type[Curve]] = {kind.id: kind for kind in (Curve, HannaCurve, MukherjeeCurve, BittarCurve)}


def curve_of(id: str, capacity: Capacity, anchor: Anchor, free_length: float = 0.0) -> Curve:
    """Where that curve cannot apply the default stands in, with its `excuse`."""
    kind = CURVES[id]
    try:
        curve = kind(capacity, anchor)
    except NotApplicable as refusal:
        template = "In {} the default curve stands in for {}: {}."
        curve = Curve(
            capacity, anchor, Message(template, capacity.direction.value, kind.title, refusal.reason)
        )
    curve.free_length = free_length
    return curve

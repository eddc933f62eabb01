"""Warnings about a numerical result."""

from helixdesk.engine.capacity.geometry import Embedded
from helixdesk.engine.numerical.bounds.refine import GAP
from helixdesk.engine.numerical.plastic.pull import MOST_CHANGE
from helixdesk.engine.numerical.results import Stage
from helixdesk.engine.steps import force
from helixdesk.units import Message

_REACH = 3  # diameters below the tip, within which sand adds to the bounds

_IN_SAND = (
    "In sand the bounds are those of an ideal soil that dilates at its friction angle, and are not a design "
    "capacity. Even with Davis's reduced strength, the lower bound was above the measured load in all 30 of "
    "Giampa's tests, and 1.64 times it on average."
)


def about_bounds(anchor: Embedded, stage: Stage, design_single: float | None) -> list[Message]:
    """`stage` is the last, and `design_single` is one anchor's ultimate capacity in the same direction."""
    messages = []
    ground = anchor.profile.between(0, anchor.helices[-1].depth + _REACH * anchor.largest)
    if any(band.stratum.soil.is_sand for band in ground):
        messages.append(Message(_IN_SAND))

    for name, bound in (("lower", stage.lower), ("upper", stage.upper)):
        if bound is None:
            messages.append(Message("There is no {} bound: its solution did not converge.", name))
    if stage.gap is not None and stage.gap > GAP:
        template = "The bounds are still {} apart, against an aim of {}. The collapse load is between them."
        messages.append(Message(template, f"{stage.gap:.1%}", f"{GAP:.0%}"))

    if design_single is not None and stage.upper is not None and design_single > stage.upper:
        template = "The design value for one anchor, {}, is above the upper bound, {}."
        shaft = " The bounds leave out the shaft's friction, which the design value counts."
        messages.append(
            Message(template + shaft * bool(anchor.friction), force(design_single), force(stage.upper))
        )
    return messages


def about_pull(anchor: Embedded, capacity: float | None, design_single: float) -> list[Message]:
    """A shortfall that the mesh alone could explain says nothing against the design value."""
    if capacity is None or capacity >= (1 - MOST_CHANGE) * design_single:
        return []
    template = "The elasto-plastic capacity is only {} of the design value."
    shaft = " It leaves out the shaft's friction, which the design value counts."
    return [Message(template + shaft * bool(anchor.friction), f"{capacity / design_single:.0%}")]

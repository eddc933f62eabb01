"""Warnings about the ways in which a group's piles lean."""

from collections.abc import Iterator

from helixdesk.engine.analysis.unused import not_used
from helixdesk.engine.capacity.groups.plan import plan_of
from helixdesk.engine.steps import angle, length
from helixdesk.engine.structure.action import COMPONENTS
from helixdesk.model.anchor import OUTWARD
from helixdesk.model.problems import Notice
from helixdesk.model.project import Group
from helixdesk.units import Message


def about_rakes(group: Group) -> Iterator[Notice]:
    """For the group as it was typed, with places in it."""
    anchor, points = group.anchor, group.layout.points or ()
    if not (anchor.angle or anchor.azimuth or group.layout.has_own_rakes):
        return
    angles = [each for each, _ in group.rakes()]
    own = [azimuth for _, _, _, azimuth in points] or [None] * len(angles)
    follows = any(lean and azimuth is None for lean, azimuth in zip(angles, own, strict=True))
    signed = any(load.part(key) for load in group.loads for key in COMPONENTS)
    if follows and not anchor.azimuth and (signed or not group.is_parallel):
        message = Message(
            "An inclined pile has no azimuth, so its tip is taken to lie towards −x. "
            "The forces on the piles depend on that: give the azimuth."
        )
        yield Notice(message, ("anchor", "azimuth"))
    if anchor.angle and anchor.azimuth == OUTWARD and len(angles) == 1 and not angles[0]:
        message = Message("One pile has no outward direction, so it is taken as vertical. Give an angle.")
        yield Notice(message, ("anchor", "azimuth"))
    elif not follows:
        why = "where every inclined pile has its own" if any(angles) else "for vertical piles"
        yield from not_used(anchor, ["azimuth"], why, ("anchor",))
    if points and all(inclination for _, _, inclination, _ in points):
        yield from not_used(anchor, ["inclination"], "where every pile has its own", ("anchor",))
    if idle := [at for at, azimuth in enumerate(own) if azimuth and not angles[at]]:
        message = Message("Anchor {} is vertical, so its azimuth is not used.", idle[0] + 1)
        yield Notice(message, ("layout", "points", idle[0], 3))
    if not group.is_parallel:
        yield from _about_splay(group, angles)


def _about_splay(group: Group, angles: list[float]) -> Iterator[Notice]:
    anchor, apart = group.anchor, plan_of(group.layout).spacing
    if max(angles) > min(angles):
        message = Message(
            "The piles are inclined at {} to {}. Each is given the least capacity of those inclinations. "
            "The shaft's checks and the expected torque are for the greatest inclination.",
            angle(min(angles)),
            angle(max(angles)),
        )
        yield Notice(message, ("layout", group.layout.spacing_key))
    if anchor.kind == "helical" and apart < (max(anchor.diameters) + anchor.round_shaft) / 2:
        message = Message(
            "Heads are {} apart, so a helix may strike its neighbour's shaft as it enters the ground.",
            length(apart),
        )
        yield Notice(message, ("layout", group.layout.spacing_key))

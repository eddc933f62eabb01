"""Warnings about freezing, swelling and settling ground."""

from collections.abc import Iterator

from helixdesk.engine.analysis.unused import not_used
from helixdesk.engine.soil.moving import depth_of
from helixdesk.engine.soil.profile import SAME_DEPTH
from helixdesk.engine.steps import length
from helixdesk.engine.structure.heave import FROST, SWELLING
from helixdesk.engine.structure.loaded_group import LoadedGroup
from helixdesk.model.problems import Notice, Place
from helixdesk.model.project import Site
from helixdesk.units import Message


def about_moving_ground(loaded: LoadedGroup, here: Place) -> Iterator[Notice]:
    """With places in the site, where `here` is the group's."""
    site, group, anchor = loaded.site, loaded.group, loaded.arrangement.anchor
    yield from _unused(site)
    settling = depth_of(site.settling_depth)
    if anchor.helices[0].depth < settling - SAME_DEPTH:
        template = (
            "The ground settles down to {}, and {} is within it, at {}. The pile will settle with the "
            "ground, and the drag on that {} is not calculated. Take it deeper."
        )
        values = (
            length(settling),
            anchor.name(anchor.helices[0]),
            length(anchor.helices[0].depth),
            anchor.noun,
        )
        yield Notice(Message(template, *values), (*here, "anchor", "depth"))
    if group.loads and settling and loaded.drag is None:
        yield from not_used(site, ["settling_depth"], f"for '{group.name}', whose head is below it")
    pressed = any(each.part("compression") and not each.kind for each in group.loads)
    if loaded.drag and pressed and all(each.force <= 0 for each in loaded.drag.held):
        message = Message(
            "Downdrag is added to permanent compression only, and none is given. "
            "Give the part of the compression that is permanent."
        )
        yield Notice(message, (*here, "loads", 0, "permanent_compression"))
    moves = loaded.drag or any(each.reaches(site, group) for each in (FROST, SWELLING))
    if moves and group.inclined_anchors()[0].angle:
        message = Message("Ground that heaves or settles also bends an inclined shaft, which is not checked.")
        yield Notice(message, (*here, "anchor", "inclination"))


def _unused(site: Site) -> Iterator[Notice]:
    scour = depth_of(site.scour_depth)
    if depth_of(site.frost_depth) <= scour:
        yield from not_used(site, ["adfreeze"], "without frozen ground")
    if not depth_of(site.swelling_depth):
        yield from not_used(site, ["swelling_pressure", "swelling_friction"], "without an active depth")
    elif depth_of(site.swelling_depth) <= scour:
        keys = ["swelling_depth", "swelling_pressure", "swelling_friction"]
        yield from not_used(site, keys, "where scour goes at least as deep")
    if not depth_of(site.settling_depth):
        yield from not_used(site, ["drag_factor"], "without a settling depth")

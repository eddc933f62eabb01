"""Settling ground's drag, with the permanent load, against the steel and, under some rules, the soil."""

from collections.abc import Iterator

from helixdesk.engine.arrays import anywhere
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.checks import buckling, couplings, helix_plates, shaft_compression
from helixdesk.engine.checks.check import NotDone, Outcome
from helixdesk.engine.checks.moving_ground import in_the_soil, needs_the_shaft, on_the_steel
from helixdesk.engine.soil.moving import depth_of
from helixdesk.engine.soil.profile import SAME_DEPTH
from helixdesk.engine.structure.drag import NAME
from helixdesk.engine.structure.loaded_group import LoadedGroup

_STEEL = {
    "shaft-compression": shaft_compression.run,
    "couplings": couplings.run,
    "helix-plates": helix_plates.run,
}


def run(loaded: LoadedGroup) -> Iterator[Outcome]:
    if (drag := loaded.drag) is None:
        return
    if not loaded.group.anchor.shaft:
        yield needs_the_shaft(NAME)
        return
    top, tip = loaded.arrangement.anchor.helices[0].depth, loaded.depth
    yield from in_the_soil(loaded, drag.on_the_soil(tip), NAME, ("settling_depth",))
    capacity = loaded.capacities[Direction.COMPRESSION].single
    yield from on_the_steel(loaded, list(drag.at_neutral_plane(top, tip, capacity)), NAME, _STEEL)
    # Buckling takes one force over the whole shaft, so all the drag is put at the head.
    yield from on_the_steel(loaded, list(drag.in_full(drag.whole())), NAME, {"buckling": buckling.run})
    if anywhere(inside := top < depth_of(loaded.site.settling_depth) - SAME_DEPTH):
        noun = loaded.arrangement.anchor.noun
        reason = f"the ground settles round a {noun}, and only its drag on the shaft is calculated"
        yield NotDone(f"{NAME} on a {noun}", reason, ("anchor", "depth"), "moving ground", called_for=inside)

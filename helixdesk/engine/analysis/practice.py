"""Warnings where a design departs from the trade's rules of geometry and installation."""

from collections.abc import Iterator, Mapping

from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.groups.arrangement import Arrangement, Capacity
from helixdesk.engine.capacity.groups.converse_labarre import FULL_LOSS, NO_LOSS
from helixdesk.engine.steps import length, torque
from helixdesk.engine.structure.installation import REFUSAL_RISK, Torque, depth_of_refusal
from helixdesk.engine.structure.loaded_group import LoadedGroup
from helixdesk.engine.structure.outlook import READING_INTERVAL, going_deeper, shortfall
from helixdesk.engine.structure.proof import proof_in_use
from helixdesk.model.problems import Notice
from helixdesk.model.project import Group
from helixdesk.model.steel import SQUARE
from helixdesk.units import Amount, Message

_LEAST_COVER = 1.5  # m
_SMALLEST_FOR_FRICTION = 0.088  # m: 3.5 in, as a metric size too
_SLACK = 1 - 1e-3  # a dimension rounded in the other system's units still complies
_SHORTFALLS = {
    "mean": "the expected torque averages {} over the last three diameters, "
    "below the minimum installation torque of {}.",
    "too short": "a mean torque of {} would meet the minimum installation torque of {}, "
    "but the anchor is shorter than the three diameters that the mean is taken over.",
    "falling": "the expected torque falls to {} at the design depth, "
    "below the minimum installation torque of {}.",
}
_DEEPER = {
    "reached": "It should be reached at a depth of {}; check the design at that depth.",
    "refusal": "It is not reached before refusal, which is expected at a depth of {}.",
    "end of layers": "It is not reached within the layers, down to {}.",
}


def about_geometry(group: Group, arrangement: Arrangement) -> Iterator[Notice]:
    """Places are within the group."""
    given, anchor = group.anchor, arrangement.anchor
    top = anchor.helices[0]
    cover, needed = top.depth - anchor.profile.surface, max(5 * top.diameter, _LEAST_COVER)
    if given.kind == "helical" and cover < needed * _SLACK:
        template = "The top helix has {} of cover. The trade asks for 5 diameters and {}, here {}."
        yield Notice(
            Message(template, length(cover), length(_LEAST_COVER), length(needed)), ("anchor", "depth")
        )
    ratios = [spacing / lower for spacing, lower in zip(given.spacings, given.diameters, strict=False)]
    if ratios and min(ratios) < 3 * _SLACK:
        template = "Helices are {} times the lower one's diameter apart. The trade spaces them at 3."
        yield Notice(
            Message(template, Amount(int(100 * min(ratios) + 1e-6) / 100)), ("anchor", "helix_spacing")
        )
    apart = arrangement.plan.spacing / anchor.largest
    if FULL_LOSS - 1e-6 <= apart < NO_LOSS * _SLACK:  # closer still has a warning of its own
        message = Message(
            "{} are {} diameters apart. The trade asks for 3.",
            "Anchors" if group.is_parallel else "As raked, the helices",
            Amount(int(100 * apart + 1e-6) / 100),
        )
        yield Notice(message, ("layout", group.layout.spacing_key))
    if anchor.friction and (given.steel.shape in SQUARE or given.shaft < _SMALLEST_FOR_FRICTION):
        message = Message(
            "Shaft friction is counted, but the trade ignores it for square shafts and below 3.5 in."
        )
        yield Notice(message, ("conditions", "shaft_friction"))


def about_proofs(group: Group, capacities: Mapping[Direction, Capacity]) -> Iterator[Notice]:
    for direction, capacity in capacities.items():
        key = f"{direction.value}_proof"
        if proof := proof_in_use(group, capacity):
            template = (
                "The check in {} relies on {} of the site's load tests (least {} times the prediction). "
            )
            template += "They hold only for anchors like those tested, in the same ground."
            yield Notice(Message(template, direction.value, proof.tests, Amount(proof.least)), (key,))
        elif getattr(group, key):
            template = (
                "The load tests in {} are not used: they were set against another method, or a block governs."
            )
            yield Notice(Message(template, direction.value), (key,))


def about_torque(found: Torque | None, arrangement: Arrangement, pulled: bool) -> Iterator[Notice]:
    if found is None or not found.needed:
        return
    top = arrangement.anchor.helices[0]
    if pulled and top.depth - arrangement.anchor.profile.surface < 12 * top.diameter * _SLACK:
        template = (
            "Torque does not prove an uplift capacity unless the top helix has 12 diameters of cover, {}."
        )
        yield Notice(Message(template, length(12 * top.diameter)), ("anchor", "depth"))


def about_reaching_torque(loaded: LoadedGroup) -> Iterator[Notice]:
    """Where a log of the expected torque would not be accepted at the design depth."""
    found = loaded.torque
    if found is None or (short := shortfall(loaded.descent, loaded.depth, found)) is None:
        return
    torques = torque(short.torque), torque(found.least)
    if short.cause == "coarse log":
        template = (
            "The anchor may need to go deeper on site: the expected torque only just reaches the minimum. "
            "With readings up to {} apart, its mean may be logged as {}, against the {} needed."
        )
        message = Message(template, length(READING_INTERVAL), *torques)
    else:
        event, depth = going_deeper(loaded.descent, loaded.depth, found, loaded.site.depth)
        why, where = Message(_SHORTFALLS[short.cause], *torques), Message(_DEEPER[event], length(depth))
        message = Message("Expect the anchor to need to go deeper on site: {} {}", why, where)
    yield Notice(message, ("anchor", "depth"))


def about_refusal(loaded: LoadedGroup) -> Iterator[Notice]:
    """Above the rating itself, the check of installability speaks."""
    found = loaded.torque
    if found is None or not found.rating or not loaded.is_loaded:
        return
    tips, forces = loaded.descent.down_to(loaded.depth)
    torques = forces / found.kt
    depth, greatest = depth_of_refusal(tips, torques, REFUSAL_RISK * found.rating), float(torques.max())
    if depth is not None and greatest <= found.rating:
        template = (
            "Refusal is possible from a depth of {}: the expected torque rises to {}, more than {}% of the "
            "shaft's rating of {}, and measured torque is often that much higher than expected."
        )
        share = round(100 * REFUSAL_RISK)
        message = Message(template, length(depth), torque(greatest), share, torque(found.rating))
        yield Notice(message, ("anchor", "steel", "torque_rating"))

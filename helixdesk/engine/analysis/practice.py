"""Warnings where a design departs from the trade's rules of geometry and installation."""

from collections.abc import Iterator, Mapping

from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.groups.arrangement import Arrangement, Capacity
from helixdesk.engine.capacity.groups.converse_labarre import FULL_LOSS, NO_LOSS
from helixdesk.engine.steps import length
from helixdesk.engine.structure.installation import Torque
from helixdesk.engine.structure.proof import proof_in_use
from helixdesk.model.problems import Notice
from helixdesk.model.project import Group
from helixdesk.model.steel import SQUARE
from helixdesk.units import Amount, Message

_LEAST_COVER = 1.5  # m
_SMALLEST_FOR_FRICTION = 0.088  # m: 3.5 in, as a metric size too
_SLACK = 1 - 1e-3  # a dimension rounded in the other system's units still complies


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
            "Anchors are {} diameters apart. The trade asks for 3.", Amount(int(100 * apart + 1e-6) / 100)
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

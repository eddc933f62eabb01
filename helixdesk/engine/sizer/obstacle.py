"""Why no design passes: found by searching again with the limits lifted."""

import math
from collections.abc import Callable

from helixdesk.engine.analysis.result import check_group
from helixdesk.engine.checks.check import utilisation_text
from helixdesk.engine.sizer.space import Candidate, Limits, Space
from helixdesk.engine.sizer.verdict import rig_torque
from helixdesk.engine.sizer.walk import Walker
from helixdesk.engine.steps import length, torque
from helixdesk.units import Amount, Message

_MANY_ANCHORS = 25

_NAMES = Limits._fields
_LIMIT = {
    "depth": "the greatest depth of {}",
    "footprint": "the footprint of {}",
    "anchors": "the limit of {} on the number of anchors",
    "torque": "the rig's torque of {}",
}
_NEED = {
    "depth": "a depth of {}",
    "footprint": "a footprint of {}",
    "anchors": "{} anchors",
    "torque": "a torque of {}",
}


def empty(space: Space) -> Message:
    """Why there is nothing to search."""
    if not space.has_products:
        return Message(
            "The catalogue has no shaft with a helix that fits it. Add products, or allow the generic."
        )
    if space.group.wall.is_given:
        template = (
            "No helix fits behind the wall. It needs a spacing of three diameters, and room past the active "
            "plane within the layers, which end at {}."
        )
        return Message(template, length(space.site.depth))
    template = (
        "The layers end at {}: too shallow a depth for a helix to have its cover, and ground beneath it."
    )
    return Message(template, length(space.site.depth))


def obstacle(walker: Walker, tick: Callable[[], None]) -> Message:
    space, limits = walker.space, walker.space.limits
    loosest = Limits(
        max(limits.depth, float(space.depths[-1])), math.inf, max(limits.anchors, _MANY_ANCHORS), math.inf
    )

    def needs(within: Limits) -> Limits | None:
        found = next(walker.passing(within, lambda _: tick()), None)
        return _needs(space, found) if found else None

    if (free := needs(loosest)) is None:
        return _check_in_the_way(walker, loosest)
    over = [name for name in _NAMES if getattr(free, name) > getattr(limits, name) + 1e-9]
    cures = []
    for name in _NAMES:
        lifted = limits._replace(**{name: getattr(loosest, name)})
        if lifted != limits and (found := free if over == [name] else needs(lifted)):
            cures.append(Message("{} ({} would do)", _say(_LIMIT, name, limits), _say(_NEED, name, found)))
    if cures:
        return Message("No design passes. What stands in the way is {}.", _joined(cures, ", or "))
    return Message(
        "No design passes, and lifting one limit is not enough. In the way are {}. Together, {} would do.",
        _joined([_say(_LIMIT, name, limits) for name in over], " and "),
        _joined([_say(_NEED, name, free) for name in over], " and "),
    )


def _needs(space: Space, candidate: Candidate) -> Limits:
    result = check_group(space.site, space.build(candidate), space.project.design)
    placed, turning = candidate.placed, rig_torque(result)
    return Limits(float(space.depths[candidate.depth]), placed.width, placed.plan.count, turning)


def _say(templates: dict[str, str], name: str, limits: Limits) -> Message:
    # A need is eased so that, rounded for show and typed back in, it still does.
    ease = 1.001 if templates is _NEED else 1
    amounts = {
        "depth": length(limits.depth),
        "footprint": length(limits.footprint * ease),
        "anchors": Amount(limits.anchors),
        "torque": torque(limits.torque * ease),
    }
    return Message(templates[name], amounts[name])


def _joined(parts: list[Message], word: str) -> Message:
    return Message(word.join(["{}"] * len(parts)), *parts)


def _check_in_the_way(walker: Walker, loosest: Limits) -> Message:
    space, nearest = walker.space, walker.nearest(loosest)
    deepest = max(space.span(each.shape).stop for each in space.assemblies) - 1
    lead = Message(
        "No design passes, even with {} anchors, any footprint and rig, and a depth of {} "
        "in layers that end at {}.",
        loosest.anchors,
        length(float(space.depths[deepest])),
        length(space.site.depth),
    )
    if nearest is None or not nearest.name:
        return Message("{} {}.", lead, walker.refusal.cause) if walker.refusal else lead
    if math.isinf(nearest.utilisation):
        return Message("{} The ground gives way, so '{}' cannot be checked.", lead, nearest.name)
    template = "{} The nearest found fails '{}', with a utilisation of {}."
    return Message(template, lead, nearest.name, utilisation_text(nearest.utilisation))

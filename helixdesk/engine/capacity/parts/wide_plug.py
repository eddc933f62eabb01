"""A wide helix punching down, with the narrower helices beneath it inside its plug."""

import math
from collections.abc import Iterator

from helixdesk.engine.capacity.geometry import Direction, Embedded
from helixdesk.engine.capacity.parts.punching import Punching
from helixdesk.engine.capacity.parts.revised_bearing import RevisedPunching
from helixdesk.engine.soil.profile import SAME_DEPTH


def wide_plugs(anchor: Embedded) -> Iterator[Punching]:
    """To each boundary under the tip, and to the tip itself if the plug has crossed a boundary by then.

    The helices inside add nothing. Summing the gaps counts the soil under them twice, which in stiff clay
    over soft can pass the upper bound. The program's own rule.
    """
    profile, tip = anchor.profile, anchor.helices[-1]
    for helix in anchor.helices[:-1]:
        beneath = anchor.helices[helix.number :]
        # With a helix as wide beneath it, the gap between the two is that same cylinder.
        if all(helix.diameter > other.diameter for other in beneath):
            crossed = profile.boundaries_between(helix.depth, tip.depth + SAME_DEPTH)
            for end in [tip.depth] * bool(crossed) + profile.boundaries_between(tip.depth, math.inf):
                yield RevisedPunching(anchor, helix, end, Direction.COMPRESSION)

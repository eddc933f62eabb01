"""Each group rule against Mukherjee's 36 groups in uplift and 36 in compression.

The blades of his anchors ran on without a gap and H is the depth of the lowest, so each is one helix at H.
"""

import math
from functools import cache

from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.groups.arrangement import Arrangement
from helixdesk.engine.capacity.groups.mukherjee import group_capacity
from helixdesk.engine.capacity.groups.overlap import RULES
from helixdesk.engine.capacity.groups.plan import Plan
from helixdesk.engine.capacity.least_mechanism import least_mechanism
from helixdesk.engine.soil.profile import Soil
from helixdesk.engine.validation.database import group_tests, plate_in
from helixdesk.model.constants import Constants

# In spacings.
_LAYOUTS = {
    "pair": ((0, 0), (1, 0)),
    "triangle": ((0, 0), (1, 0), (0.5, math.sqrt(3) / 2)),
    "square": ((0, 0), (1, 0), (0, 1), (1, 1)),
}
# By the name reported and the direction: the group rule that applies it.
_COMPARED = {
    ("overlap", "uplift"): "overlap",
    ("overlap-dilation", "uplift"): "overlap-dilation",
    ("converse-labarre", "compression"): "overlap",
    ("mukherjee-2015", "uplift"): "mukherjee-2015",
    ("mukherjee-2015", "compression"): "mukherjee-2015",
}


def efficiency_ratios() -> dict[tuple[str, str], list[float]]:
    """Predicted over measured efficiency, by rule and direction.

    Mukherjee's own rule starts from the measured single anchor, as he fitted it to these same tests.
    """
    singles = {(t.direction, t.blades, t.depth): t.load for t in group_tests() if t.anchors == 1}
    ratios: dict[tuple[str, str], list[float]] = {key: [] for key in _COMPARED}
    for (name, direction), rule in _COMPARED.items():
        way = Direction(direction)
        for test in group_tests():
            if test.direction != direction or test.anchors == 1:
                continue
            single = singles[direction, test.blades, test.depth]
            if RULES[rule].fitted:
                predicted = group_capacity(single, test.anchors, way)
            else:
                shape = test.layout, test.spacing, test.soil, test.diameter, test.depth
                predicted = _efficiency(rule, way, *shape) * test.anchors * single
            ratios[name, direction].append(predicted / test.load)
    return ratios


@cache
def _efficiency(
    rule: str, way: Direction, layout: str, spacing: float, soil: Soil, diameter: float, depth: float
) -> float:
    anchor = plate_in(soil, diameter, depth, 0.0, False, Constants())
    plan = Plan([(x * spacing, y * spacing) for x, y in _LAYOUTS[layout]])
    return Arrangement(anchor, plan, RULES[rule]).capacity(least_mechanism(anchor, way), way).efficiency

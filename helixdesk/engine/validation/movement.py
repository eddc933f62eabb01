"""The default curve's displacement at failure against the large-scale tests, and the band that follows."""

import math
from functools import cache

from helixdesk.engine.capacity.mechanism import soil_movement
from helixdesk.engine.validation.bias import Bias
from helixdesk.engine.validation.database import uplift_tests

_NINETY_PERCENT = 1.645


@cache
def displacement_bias() -> Bias:
    tests = [test for test in uplift_tests() if test.scale == "large"]
    # Each of these shallow anchors failed by lifting a wedge.
    found = Bias.of(soil_movement(t.diameter, t.depth) / t.displacement for t in tests if t.displacement)
    assert found
    return found


def scatter() -> tuple[float, float]:
    """The multiples of the predicted displacement between which 90% of the tests lie, if log-normal."""
    _, bias, sigma = displacement_bias()
    assert sigma
    return math.exp(-_NINETY_PERCENT * sigma) / bias, math.exp(_NINETY_PERCENT * sigma) / bias

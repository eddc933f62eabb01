"""The range that 90% of the tests comparable to a design fell in, or why there are none."""

from typing import NamedTuple

import numpy as np

from helixdesk.engine.capacity.geometry import Embedded
from helixdesk.engine.capacity.method import Method
from helixdesk.engine.soil.profile import Soil
from helixdesk.engine.steps import angle, force
from helixdesk.engine.validation.bias import predictions, uses_own_constants
from helixdesk.engine.validation.database import FULL_SIZE, uplift_tests
from helixdesk.units import Amount, Message

_LEAST_FULL_SIZE = 0.15  # m, the smallest helix of the large-scale tests
_NEAR_PHI = 4.0
_FEWEST = 10  # with fewer, a 90% range means little


class Range(NamedTuple):
    low: float
    high: float
    tests: int


class Evidence(NamedTuple):
    """For one anchor in uplift."""

    range: Range | None
    gap: Message | None = None  # what no test covers

    def statement(self, anchors: int) -> Message:
        if self.range is None:
            return Message("No uplift test covers this case: {}.", self.gap or "")
        low, high, tests = self.range
        whose = "" if anchors == 1 else " for one anchor"
        doubt = Message(", but {}", self.gap) if self.gap else ""
        span = force(low), force(high)
        return Message("90% of {} comparable tests: {} to {}{}{}.", tests, *span, whose, doubt)


def evidence(anchor: Embedded, method: Method, single: float) -> Evidence:
    """Comparable tests are of one vertical helix in uniform sand, at its scale, spanning its H/B and φ."""
    helix = anchor.helices[-1]
    soils = {band.stratum.soil for band in anchor.profile.between(0, helix.depth)}
    if gap := next((words for words, holds in _gaps(anchor, method, soils) if holds), None):
        return Evidence(None, Message(gap))
    full_size = helix.diameter >= _LEAST_FULL_SIZE - 1e-9
    found = predictions(method, [test for test in uplift_tests() if (test.scale in FULL_SIZE) == full_size])
    if len(found) < _FEWEST:
        return Evidence(None, Message("too few of its size are within this method's reach"))
    ratios, phis = [p.test.ratio for p in found], [p.test.soil.phi for p in found]
    ratio, phi = helix.depth / helix.diameter, soils.pop().phi
    if not min(ratios) <= ratio <= max(ratios):
        span = Amount(round(min(ratios), 1)), Amount(round(max(ratios), 1))
        return Evidence(None, Message("those of its size have H/B from {} to {}", *span))
    if not min(phis) <= phi <= max(phis):
        return Evidence(
            None, Message("those of its size have φ from {} to {}", angle(min(phis)), angle(max(phis)))
        )
    # The deep tests are all in dense sand, so each range alone would promise too much.
    near = any(
        2 / 3 <= p.test.ratio / ratio <= 3 / 2 and abs(p.test.soil.phi - phi) <= _NEAR_PHI for p in found
    )
    low, high = np.percentile([1 / p.ratio for p in found], [5, 95])
    return Evidence(
        Range(single * low, single * high, len(found)),
        None if near else Message("none is near both this H/B and φ"),
    )


def _gaps(anchor: Embedded, method: Method, soils: set[Soil]) -> list[tuple[str, bool]]:
    return [
        ("none allows for frost or scour", anchor.profile.surface > 0),
        ("there is none in clay", not all(soil.is_sand for soil in soils)),
        ("there is none in cohesive sand", any(soil.cohesion for soil in soils)),
        ("there is none in layered ground", len(soils) > 1),
        ("none at full size has several helices", len(anchor.helices) > 1),
        ("none is inclined", anchor.inclination > 0),
        ("the method has your own constants", uses_own_constants(method, anchor.constants)),
    ]

"""The default curve's displacement against the tests, and the band that follows for a design."""

from functools import cache
from typing import NamedTuple

import numpy as np

from helixdesk.engine.capacity.curve import Curve, shaft_flexibility, share_of_movement
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.mechanism import soil_movement, weakest
from helixdesk.engine.methods.registry import DEFAULT
from helixdesk.engine.validation.bias import Bias
from helixdesk.engine.validation.classes import LEAST_FULL_SIZE, LoadClass, SoilData, is_deep
from helixdesk.engine.validation.database import uplift_tests
from helixdesk.engine.validation.piles import Pile, anchor_of
from helixdesk.engine.validation.trials import anchor_in, load_classes, trials_in
from helixdesk.model.conditions import Conditions

# Found on seven of Bittar's curves at half their capacity. Only five ship, so it is not computed here.
FIELD_FACTOR = 3.0


class Band(NamedTuple):
    """Multiples of the soil's predicted movement."""

    low: float
    high: float
    name: str


@cache
def displacement_bias() -> Bias:
    """At failure."""
    tests = [test for test in uplift_tests() if test.scale == "large"]
    # Each of these shallow anchors failed by lifting a wedge.
    found = Bias.of(soil_movement(t.diameter, t.depth) / t.displacement for t in tests if t.displacement)
    assert found
    return found


def scatter() -> tuple[float, float]:
    """The multiples of the predicted displacement between which 90% of the large-scale tests lie."""
    return displacement_bias().ninety_percent()


@cache
def field_ratios() -> dict[LoadClass, list[float]]:
    """Predicted over measured displacement of the piles that have a curve, each at half its own capacity."""
    found: dict[LoadClass, list[float]] = {}
    for load_class in (each for each in load_classes() if each.kind.data is SoilData.CONE):
        for trial in trials_in(load_class):
            if isinstance(pile := trial.test, Pile) and pile.curve:
                mechanism = weakest(DEFAULT.mechanisms(anchor_in(trial), pile.direction))
                stretch = pile.load / 2 * shaft_flexibility(anchor_of(pile), pile.depth, Conditions())
                loads, moved = np.array(pile.curve).T
                measured = np.interp(pile.load / 2, loads, moved)
                predicted = mechanism.movement * share_of_movement(0.5) + stretch
                found.setdefault(load_class, []).append(float(predicted / measured))
    return found


def band_of(curve: Curve) -> Band | None:
    """None for another curve than the default, and where a helix is in clay: nothing measures those."""
    capacity = curve.capacity
    anchor, uplift = capacity.mechanisms[0].lead.anchor, capacity.direction is Direction.UPLIFT
    ahead = anchor.profile.above if uplift else anchor.profile.below
    if not curve.is_default or not all(ahead(helix.depth).soil.is_sand for helix in anchor.helices):
        return None
    tip = anchor.helices[-1]
    soils = {band.stratum.soil for band in anchor.profile.between(0, tip.depth)}
    like_large_scale = (
        capacity.governing.kind == "breakout"
        and capacity.anchors == len(anchor.helices) == len(soils) == 1
        and SoilData.of(soils.pop()) is SoilData.PHI
        and tip.diameter >= LEAST_FULL_SIZE - 1e-9
        and not is_deep("sand", tip.depth / tip.diameter)
    )
    if like_large_scale:
        return Band(*scatter(), "90% of shallow tests")
    return Band(1 / FIELD_FACTOR, FIELD_FACTOR, f"Field piles in sand: factor of {FIELD_FACTOR:g}")

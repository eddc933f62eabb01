"""The parts give the same numbers on arrays as they do one depth at a time, which the oracle checks."""

import random
from dataclasses import replace

import numpy as np
import pytest

from helixdesk.engine.capacity.geometry import Direction, Embedded
from helixdesk.engine.capacity.groups.arrangement import Arrangement
from helixdesk.engine.capacity.groups.overlap import RULES
from helixdesk.engine.methods.registry import METHODS
from helixdesk.engine.soil.profile import Profile, Reduction
from helixdesk.engine.soil.swept import SweptProfile
from tests.engine.designs import random_design, with_fields
from tests.engine.samples import with_readings


def with_densities(rng, site):
    def derived(layer):
        if layer.kind != "sand" or rng.random() < 0.5:
            return layer
        return with_fields(
            layer, friction_angle=None, dilation_angle=None, relative_density=rng.choice([0.1, 0.8])
        )

    return with_fields(site, layers=[with_readings(rng, derived(layer)) for layer in site.layers])


@pytest.mark.parametrize("seed", range(60))
def test_every_depth_and_shaft_agrees_with_its_own_calculation(seed):
    rng = random.Random(seed)
    result = random_design(rng)
    site, own, given = with_densities(rng, result.site), result.arrangement.anchor, result.group.anchor
    method = rng.choice(
        [each for each in METHODS.values() if each.sweeps] + [METHODS["least-mechanism-2"]] * 2
    )
    rule, reduction = rng.choice(list(RULES.values())), rng.choice([None, Reduction(1.25, 1.25, 1.4)])
    tips, shafts = given.depth.value + np.array([0, 0.01, 0.4, 1, 2.5, 6]), np.array([[0.04], [0.09]])

    def capacity(anchor, direction):
        arrangement = Arrangement(anchor, result.arrangement.plan, rule)
        return arrangement.capacity(method.mechanisms(anchor, direction), direction)

    swept = Embedded.of(
        given, SweptProfile.of(site, tips, reduction=reduction), friction=own.friction, tips=tips
    )
    swept = replace(swept, shaft=shafts)
    for direction in Direction:
        together = capacity(swept, direction)
        for row, column in np.ndindex(2, len(tips)):
            tip = float(tips[column])
            moved, profile = (
                with_fields(given, depth=f"{tip!r} m"),
                Profile.of(site, tip, reduction=reduction),
            )
            alone = replace(Embedded.of(moved, profile, friction=own.friction), shaft=float(shafts[row, 0]))
            expected = capacity(alone, direction)
            for name in ("single", "group", "movement"):
                found = np.broadcast_to(getattr(together, name), (2, len(tips)))[row, column]
                assert found == pytest.approx(getattr(expected, name), rel=1e-8), name

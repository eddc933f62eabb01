"""Capacity against depth agrees with the check of the group at each depth."""

import numpy as np
import pytest

from helixdesk.engine.analysis.depth_profile import depth_profile
from helixdesk.engine.analysis.result import check_group
from helixdesk.model.design import Design
from tests.builders import anchor, clay, group, plate, sand, site
from tests.engine.samples import UP
from tests.engine.sized_samples import random_case, rebuilt


def assert_agrees(ground, leg, design, count):
    profile = depth_profile(ground, leg, design, count)
    for index, depth in enumerate(profile.depths.tolist()):
        moved = rebuilt(leg, anchor=rebuilt(leg.anchor, depth=f"{depth!r} m"))
        result = check_group(rebuilt(ground, groups=(moved,)), moved, design)
        for direction, capacity in result.capacities.items():
            assert profile.capacities[direction][index] == pytest.approx(capacity.group, rel=1e-7)
            ties = {mode.kind for mode in capacity.modes if mode.force <= capacity.group * (1 + 1e-9)}
            assert profile.governs[direction][index] in ties
        assert (profile.torque is None) == (result.torque is None)
        assert result.torque is None or profile.torque[index] == pytest.approx(result.torque.predicted)
        assert (profile.verdicts[index], profile.passes[index]) == (result.verdict, result.passed)
    return profile


@pytest.mark.parametrize("seed", range(60))
def test_agrees_with_the_check(seed):
    ground, design = random_case(seed, lateral=seed % 7 == 0)
    assert len(assert_agrees(ground, ground.groups[0], design, 24).depths) > 20


def test_a_helix_on_a_boundary_bears_on_the_layer_that_it_moves_into():
    leg = group(anchor([0.2, 0.3], 3.6, shaft=0.073), uplift=20)
    ground = site(clay(1.1, 18, 30), clay(1.9, 18, 60), sand(0.6, 19, 38), clay(4, 17, 15))
    assert 3.6 in assert_agrees(ground, leg, Design(), 12).depths


@pytest.mark.parametrize("limit", [None, "2 mm"])
def test_follows_a_free_standing_shaft_as_it_tips_over_and_stretches(limit):
    steel = {"shape": "pipe", "shaft_yield": "355 MPa"}
    pipe = rebuilt(anchor(0.4, 3, shaft=0.089, wall=0.008), steel=steel)
    leg = group(pipe, compression=30, conditions={"free_length": "1 m", "displacement_limit": limit})
    passes = assert_agrees(site(clay(30, 18, 120)), leg, Design(), 200).passes
    assert passes.any() and not passes[0]


def test_shows_both_sides_of_a_jump():
    profile = depth_profile(site(sand(8, 20, 38), clay(4, 17, 15)), group(anchor(0.3, 5)), Design())
    under = profile.depths.searchsorted(8)
    assert profile.depths[under - 1 : under + 1] == pytest.approx([7.999, 8.001])
    assert profile.capacities[UP][under - 1 : under + 1] == pytest.approx([420, 9.5], rel=0.01)
    assert (len(profile.depths), profile.depths[-1]) == (200, 12)


def test_a_plate_without_loads_has_no_torque_and_no_verdict():
    profile = depth_profile(site(sand(900, 19, 34)), group(plate(0.5, None, 2, shaft=0.04)), Design())
    assert (profile.torque, profile.passes, profile.depths[-1]) == (None, None, 30)


def test_has_gaps_where_the_method_gives_no_number():
    leg = group(anchor(0.3, 1.5), uplift=1, method="meyerhof-adams")
    profile = depth_profile(site(sand(3, 19, 34), clay(3, 18, 40)), leg, Design())
    in_clay = profile.depths > 3
    assert np.array_equal(np.isnan(profile.capacities[UP]), in_clay)
    assert not profile.passes[in_clay].any()

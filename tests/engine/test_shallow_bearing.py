"""Bearing from a reading is questioned where it passes the bearing capacity of a footing."""

import math

import pytest

from helixdesk.engine.analysis.result import check_group
from helixdesk.engine.checks.shallow_bearing import footing_bearing
from helixdesk.engine.soil.profile import Profile
from tests.builders import anchor, group, plate, project, sand, site
from tests.calculator import mistakes
from tests.engine.designs import checked, load
from tests.engine.samples import DOWN
from tests.engine.test_depth_profile import assert_agrees
from tests.engine.test_sizer import few_products, sized


def doubts(layer, what, loads, method="least-mechanism-2"):
    found = checked([layer], what, loads, method=method).checks
    return [each.remark.text("SI") for each in found if each.id == "shallow-bearing"]


def test_a_footing_matches_a_hand_calculation():
    """At 30°, the tables give Nq = 18.40 and Nγ = 22.40; sq = 1.577 and, at z/B = 0.5, dq = 1.134."""
    profile = Profile.of(site(sand(9, 18, 30)), 0.5)
    by_hand = 9 * 18.40 * 1.577 * 1.134 + 0.3 * 18 * 1 * 22.40
    assert footing_bearing(profile, profile.below(0.5).soil, 0.5, 1.0) == pytest.approx(by_hand, rel=1e-3)


@pytest.mark.parametrize("reading", [{"spt_n": 20}, {"cone_resistance": "8 MPa"}])
@pytest.mark.parametrize("what", [plate(0.6, None, 0.5), anchor(0.3, 0.5)])
def test_a_shallow_anchor_in_compression_is_checked(reading, what):
    (text,) = doubts(sand(9, 18, 35, **reading), what, load(compression=50))
    assert "1600 kPa" in text


def test_a_typed_angle_far_below_the_reading_is_checked_at_depth():
    assert doubts(sand(9, 18, 26, spt_n=45), anchor(0.3, 5), load(compression=50))


def test_there_is_none_at_depth_in_uplift_or_where_the_reading_is_not_used():
    layer, pushed = sand(9, 18, 35, spt_n=20), load(compression=50)
    assert not doubts(layer, anchor(0.3, 3), pushed)
    assert not doubts(layer, anchor(0.3, 0.5), load(uplift=1))
    assert not doubts(layer, anchor(0.3, 0.5), pushed, "least-mechanism")
    assert not doubts(sand(9, 18, 35, spt_n=20, nq=20), anchor(0.3, 0.5), pushed)


def test_the_sizer_goes_deeper_in_a_submerged_sand():
    pier = group(anchor(0.3, 2), compression=55, method="least-mechanism-2")
    catalogue, sizing = few_products(), {"products": "own", "most_anchors": 1}
    whole = project(
        site(sand(9, 17, 33, spt_n=20), water=0, groups=[pier]), catalogue=catalogue, sizing=sizing
    )
    options = sized(whole).options
    assert options
    assert all(check_group(whole.sites[0], each.group, whole.design).passed for each in options)


def test_it_fails_a_shallow_helix_that_the_soil_check_passes():
    layer, more = sand(9, 17, 33, spt_n=20), {"method": "least-mechanism-2", "ground": {"water_depth": "0 m"}}
    result = checked([layer], anchor(0.3, 1.5), load(compression=55), **more)
    profile, check = result.arrangement.anchor.profile, result.governing_check
    assert result.soil_check(DOWN).passed and not result.passed and check.id == "shallow-bearing"
    assert check.capacity == pytest.approx(
        footing_bearing(profile, profile.below(1.5).soil, 1.5, 0.3) * math.pi * 0.15**2
    )
    assert not mistakes(check.lines(), "SI")
    verdicts = assert_agrees(result.site, result.group, result.design, 30).passes
    assert verdicts.any() and not verdicts.all()

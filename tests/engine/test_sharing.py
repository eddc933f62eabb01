"""Loads reach the piles through the cap: signed cases, fixed heads, shadows and mechanisms."""

import math

import pytest

from helixdesk.engine.analysis.verdict import Verdict
from helixdesk.engine.analysis.working import direction_sections
from tests.builders import clay, grid, ring
from tests.calculator import mistakes
from tests.engine.designs import checked, load, pipe
from tests.engine.samples import DOWN, UP

CLAY = [clay(15, 18, 60)]
BIG = pipe([0.4, 0.4], 6, 0.1683, helix_thickness="20 mm", coupling_rating="900 kN", coating="galvanised")


def signed(**parts):
    units = {key: "kNm" if key[0] == "m" else "kN" for key in parts}
    return {"name": "S", "kind": "service"} | {key: f"{value} {units[key]}" for key, value in parts.items()}


def forces(result, direction):
    return next(each for each in result.axial if each.direction is direction).forces


def test_fixed_heads_return_their_moments_to_the_cap_as_push_and_pull():
    """A rigid cap that could not turn would give 1.55 along an axis; ignoring the moments gives 0.90."""
    more = {"layout": grid(2, 2, 1.2), "free_length": "1.5 m"}
    result = checked(CLAY, BIG, load(uplift=200, shear=60), head="fixed", **more)
    assert 1.3 < result.soil_check(UP).utilisation < 1.55 and result.verdict is Verdict.FAIL
    assert checked(CLAY, BIG, load(uplift=200, shear=60), **more).soil_check(UP).utilisation == pytest.approx(
        0.9, abs=0.01
    )
    assert not mistakes([line for each in direction_sections(result, UP) for line in each.lines], "SI")


def test_shear_alone_on_fixed_heads_pulls_and_pushes():
    result = checked(CLAY, BIG, load(shear=60), layout=grid(2, 2, 1.2), head="fixed", free_length="1.5 m")
    assert forces(result, UP).max() > 15 and forces(result, DOWN).max() > 15


def test_signed_moments_follow_the_right_hand_and_statics():
    """My > 0 presses +x down: 100/4 ± 24/(2 × 1.2) on a pair of rows."""
    result = checked(CLAY, BIG, signed(fz=-100, my=24), layout=grid(2, 2, 1.2))
    assert forces(result, DOWN) == pytest.approx([15, 35, 15, 35], abs=1e-3)
    assert [check.name for check in result.checks if check.id == "soil"] == ["Compression (S)"]
    assert not mistakes([line for each in direction_sections(result, DOWN) for line in each.lines], "US")


def test_a_vertical_force_on_one_raked_pile_is_resolved_along_and_across_it():
    result = checked(CLAY, pipe(inclination=30), signed(fz=-52))
    assert (result.axial[0].force, result.lateral[0].head.shear) == pytest.approx((52 * math.sqrt(0.75), 26))
    assert not checked(CLAY, pipe(inclination=30), signed(compression=52)).lateral


def test_a_mechanism_fails_and_says_how_it_moves():
    result = checked(CLAY, BIG, signed(fz=-50, mx=5), layout=grid(1, 3, 1.5))
    (fault,) = [each for each in result.not_done if each.id == "cap"]
    assert result.verdict is Verdict.FAIL and "free to turn about x" in fault.reason
    assert not checked(CLAY, BIG, signed(fz=-50, mx=5), layout=grid(1, 3, 1.5), head="fixed").cap_faults


def test_ground_that_gives_way_under_a_cap_fails():
    result = checked(CLAY, pipe(depth=2), signed(fx=900), layout=grid(2, 2, 1.2), head="fixed")
    assert result.verdict is Verdict.FAIL and "does not converge" in result.cap_faults[0].reason


def test_torsion_is_shear_on_a_ring_and_not_checked_on_one_shaft():
    assert checked(CLAY, BIG, signed(mz=18), layout=ring(6, 1.5)).lateral[0].head.shear == pytest.approx(2)
    assert checked(CLAY, BIG, signed(fz=-5, mz=1)).verdict is Verdict.INCOMPLETE


def test_the_leading_shaft_of_a_close_group_takes_more_than_its_share():
    close, apart = (checked(CLAY, BIG, load(shear=60), layout=grid(1, 3, gap)) for gap in (0.505, 2))
    assert [each.head.shear for each in apart.lateral] == [pytest.approx(20)]
    assert max(each.head.shear for each in close.lateral) > 24


def test_shear_without_a_direction_is_as_bad_as_any_with_one():
    more = {"layout": ring(3, 0.9), "head": "fixed", "free_length": "1 m"}
    worst = forces(checked(CLAY, BIG, signed(uplift=60, shear=30), **more), UP).max()
    aimed = [
        forces(
            checked(CLAY, BIG, signed(fz=60, fx=30 * math.cos(turn), fy=30 * math.sin(turn)), **more), UP
        ).max()
        for turn in (step * math.pi / 9 for step in range(18))
    ]
    assert worst == pytest.approx(max(aimed), rel=0.005)


@pytest.mark.parametrize(("rules", "factor"), [("ec7-da2", 1.25), ("nbcc-2020", 1 / 0.75), ("ibc", 2)])
def test_a_makers_ultimate_rating_takes_the_factor_on_rupture(rules, factor):
    rated = pipe(tension_rating="200 kN", compression_rating="200 kN", helix_rating="200 kN")
    result = checked(CLAY, rated, load(uplift=10, compression=10), design={"rules": rules})
    steel = [each for each in result.checks if each.topic == "steel"]
    assert [each.factor_of_safety for each in steel] == pytest.approx([factor] * 4)
    assert not mistakes([line for each in steel for line in each.lines()], "SI")

"""Which checks are made, which are not done, and the warnings of the trade's rules."""

import math

import pytest
from pytest import approx

from helixdesk.engine.steps import words
from tests.builders import anchor, clay, grid, plate, sand
from tests.engine.designs import LIMITS, STEEL, checked, load, named, pipe, with_fields
from tests.engine.samples import UP

SOFT, FIRM = [clay(30, 17, 20)], [clay(30, 18, 100)]
EVERY_WAY = load(uplift=2, compression=2, shear=1)
SHAFT = {"Shaft in tension", "Shaft in compression"}
LATERAL = {"Lateral resistance", "Shaft in bending", "Lateral deflection"}
TORQUE = {"Installation torque", "Installability"}
OF_SECTION = SHAFT | LATERAL | {"Couplings", "Buckling"} | TORQUE
EVERY_CHECK = OF_SECTION | {"Helix plates", "Displacement in uplift", "Displacement in compression"}


def made(result):
    return {check.name for check in result.checks if check.topic != "soil"}


def not_done(result):
    return {each.name for each in result.not_done}


@pytest.mark.parametrize(
    ("one", "lacking"),
    [
        (pipe(), set()),
        (pipe(shape=None), OF_SECTION),
        (pipe(wall=None), OF_SECTION),
        (pipe(shaft=None, wall=None), OF_SECTION | {"Helix plates"}),
        (pipe(shaft_yield=None), SHAFT | TORQUE | {"Shaft in bending", "Buckling"}),
        (pipe(coupling_rating=None), {"Couplings"}),
        (pipe(helix_thickness=None), {"Helix plates"}),
        (pipe(helix_yield=None), {"Helix plates"}),
        (pipe(helix_yield=None, helix_rating="90 kN"), set()),
        (pipe(shape=None, torque_rating="9 kNm"), OF_SECTION),
        (anchor(0.3, 8), OF_SECTION | {"Helix plates"}),
    ],
)
def test_a_check_is_made_or_listed_as_not_done(one, lacking):
    result = checked(SOFT, one, EVERY_WAY, **LIMITS)
    assert (made(result), not_done(result)) == (EVERY_CHECK - lacking, lacking)


def test_movement_is_not_checked_without_limits():
    assert not_done(checked(SOFT, pipe(), EVERY_WAY)) == {"Displacement", "Lateral deflection"}


def test_only_what_is_loaded_is_checked():
    assert (checked(SOFT, pipe()).checks, checked(SOFT, pipe()).not_done) == ([], [])
    pulled = {"Shaft in tension", "Couplings", "Helix plates"} | TORQUE
    assert made(checked(SOFT, pipe(), load(uplift=2))) == pulled
    assert made(checked(SOFT, pipe(), load(moment_x=1), **LIMITS)) == LATERAL | {"Installability"}
    buried = with_fields(plate(0.5, None, 3, shaft=0.03), steel=STEEL | {"shape": "round-bar"})
    assert made(checked(SOFT, buried, load(uplift=2))) == {"Shaft in tension", "Couplings", "Plate"}


@pytest.mark.parametrize("layers", [SOFT, FIRM, [sand(30, 18, 34)]])
def test_buckling_is_checked_in_any_ground(layers):
    assert "Buckling" in made(checked(layers, pipe(), load(compression=5)))


def test_no_torque_is_specified_for_a_shaft_of_unknown_shape():
    assert checked(FIRM, anchor(0.3, 8, shaft=0.038), load(uplift=20)).torque is None


def test_a_load_beyond_the_ground_fails_and_what_follows_is_not_passed():
    result = checked(SOFT, pipe(depth=2), load(uplift=500, shear=500), load("Light", shear=0.1), **LIMITS)
    assert not named(result, "Lateral resistance").passed
    assert not named(result, "Displacement in uplift").passed
    assert {each.name for each in result.not_done if each.fails} == {"Shaft in bending", "Lateral deflection"}


def test_a_fixed_head_does_not_hide_a_moment_that_the_cap_has_no_lever_for():
    free, fixed = (
        checked(SOFT, pipe(depth=2), load(moment_x=4), layout=grid(1, 2, 2), head=head, **LIMITS)
        for head in ("free", "fixed")
    )
    for name in LATERAL:
        assert named(fixed, name).utilisation == approx(
            named(free, name).utilisation, rel=1e-3
        )  # on two meshes
        assert named(fixed, name).utilisation > 0.01


def test_a_pinned_head_under_shear_sways_as_a_free_one():
    free, pinned = (
        checked(SOFT, pipe(), load(compression=20, shear=1), head=head, free_length="1.5 m")
        for head in ("free", "pinned")
    )
    assert named(pinned, "Shaft in bending").load == approx(named(free, "Shaft in bending").load)


def test_the_free_length_stretches_too():
    short, long = (
        named(checked(FIRM, pipe(), load(uplift=20), free_length=free, **LIMITS), "Displacement in uplift")
        for free in ("0 m", "3 m")
    )
    assert long.load - short.load == approx(20 * 3 / (200e6 * math.pi * (0.089**2 - 0.073**2) / 4))


def test_a_shaft_that_rusts_through_fails():
    one = pipe(wall=0.001, helix_thickness="1 mm")
    result = checked(SOFT, one, EVERY_WAY, design={"design_life": 100}, **LIMITS)
    for name in (*SHAFT, "Couplings", "Helix plates", "Buckling"):
        assert 1 < named(result, name).utilisation < math.inf
    assert not any(check.passed for check in result.checks if check.name in LATERAL - {"Lateral resistance"})


def warned(text, one, layers=FIRM, case=None, **more):
    result = checked(layers, one, case or load(uplift=5), **more)
    return any(text in words(notice.message, "SI") for notice in result.notices)


def test_cover():
    assert warned("of cover. The", pipe(0.4, 1.99)) and not warned("of cover. The", pipe(0.4, 2))
    assert warned("of cover. The", pipe(0.2, 1.49)) and not warned("of cover. The", pipe(0.2, 1.5))
    assert warned("of cover. The", pipe(0.4, 2.4), ground={"scour_depth": "0.5 m"})


def test_spacing():
    assert warned("spaces them", pipe([0.2, 0.3], spacing=0.59))
    assert not warned("spaces them", pipe([0.2, 0.3]))
    assert warned("asks for 3", pipe(), layout=grid(1, 2, 0.89))
    assert not warned("asks for 3", pipe(), layout=grid(1, 2, 0.9)) and not warned("asks for 3", pipe())


def test_friction_on_a_slender_or_square_shaft():
    text = "Shaft friction is counted"
    assert warned(text, pipe(shaft=0.073), shaft_friction="on") and not warned(text, pipe(shaft=0.073))
    assert warned(text, pipe(shaft=0.1, shape="square-tube"), shaft_friction="on")
    assert not warned(text, pipe(shaft=0.0889), shaft_friction="on")


def test_torque():
    assert warned("12 diameters", pipe(depth=3.5)) and not warned("12 diameters", pipe(depth=3.6))
    assert not warned("12 diameters", pipe(depth=3.5), case=load(compression=5))


def test_a_capacity_that_m2_does_not_reach():
    da3, one = {"rules": "ec7-da3"}, pipe(0.5, 1.5)
    constants = {"mors_angle": "20°"}
    assert not warned("M2 takes", one, design=da3)
    assert warned("M2 takes", one, [sand(9, 18, 35)], design=da3, method="mors-1957", constants=constants)


def test_a_zero_load_passes():
    assert checked(FIRM, pipe(), load(uplift=0), **LIMITS).soil_check(UP).utilisation == 0

"""The allowable load, by hand and by loading the group to it."""

import math
import random

import pytest
from pytest import approx

from helixdesk.engine.analysis.allowable import allowable
from helixdesk.engine.analysis.result import check_group
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.reports.check_rows import allowable_words
from tests.builders import clay, grid
from tests.engine.designs import LIMITS, checked, load, named, pipe, random_design, with_fields
from tests.engine.field.records import failing_at
from tests.engine.test_verdict import changed, waiving

UP, DOWN = Direction.UPLIFT, Direction.COMPRESSION
FIRM, SOFT = [clay(30, 18, 100)], [clay(30, 17, 20)]
CAPACITY = 9 * 100 * math.pi * (0.3**2 - 0.089**2) / 4
NEW = {"design_life": 0}


@pytest.mark.parametrize("loads", [[], [load(uplift=0)], [load(uplift=3)], [load(uplift=300)]])
def test_the_soil_allows_half_its_capacity_whatever_the_load(loads):
    found = allowable(checked(FIRM, pipe(), *loads), UP)
    assert found == (approx(CAPACITY / 2), "Capacity in the soil", "allowable", "soil", False)


def test_under_eurocode_7_it_is_the_working_load_whose_design_value_is_just_resisted():
    found = allowable(checked(FIRM, pipe(), design={"rules": "ec7-da1"}), UP)
    assert (found.load, found.word) == (approx(CAPACITY / (1.5 * 1.4 * 1.4)), "design")  # UPL: γ_Q, γ_R, ξ


@pytest.mark.parametrize(
    ("steel", "expected", "governs"),
    [
        ({"coupling_rating": "30 kN"}, 15, "Couplings"),
        ({"tension_rating": "20 kN", "coupling_rating": "30 kN"}, 10, "Shaft in tension"),
        ({"helix_rating": "24 kN"}, 12, "Helix plates"),
        ({"torque_rating": "1 kNm", "torque_factor": "26 1/m"}, 13, "Installation torque"),
    ],
)
def test_the_weakest_part_governs(steel, expected, governs):
    one = allowable(checked(FIRM, pipe(**steel), load(uplift=5), design=NEW), UP)
    four = allowable(checked(FIRM, pipe(**steel), layout=grid(2, 2, 9), design=NEW), UP)
    assert (one[:2], four[:2]) == ((approx(expected), governs), (approx(4 * expected), governs))


def test_a_failure_in_the_other_direction_is_not_this_one_s():
    result = checked(
        FIRM, pipe(coupling_rating="30 kN"), load(uplift=5, compression=500), design=NEW, **LIMITS
    )
    assert allowable(result, UP)[:2] == (approx(15), "Couplings")


def test_the_estimate_of_a_helix_limits_it_unless_waived():
    result = checked(FIRM, pipe(helix_thickness="3 mm"), load(uplift=1))
    found = allowable(result, UP)
    assert (found.load, found.lower_bound) == (approx(named(result, "Helix plates").capacity / 2), True)
    assert allowable(waiving(result, "helix-plates"), UP).load == approx(CAPACITY / 2)
    rated = checked(FIRM, pipe(helix_rating="24 kN"), load(uplift=1), design=NEW)
    assert allowable(waiving(rated, "helix-plates"), UP).load == approx(12)


def test_a_load_test_limits_it_in_its_own_direction():
    result = changed(
        checked(FIRM, pipe(), load(uplift=20)), records=[{"number": 1, "load_test": failing_at(30)}]
    )
    assert allowable(result, UP)[:2] == (approx(15, rel=1e-2), "Load test of anchor 1")
    assert allowable(result, DOWN).id == "soil"


@pytest.mark.parametrize("present", [None, 5])
@pytest.mark.parametrize(
    ("id", "case", "conditions"),
    [
        ("displacement", {}, {"displacement_limit": "1 mm"}),
        ("buckling", {}, {"free_length": "4 m"}),
        ("bending", {"shear": 2}, {"free_length": "2 m"}),
    ],
)
def test_loading_the_group_to_it_uses_the_governing_check_fully(present, id, case, conditions):
    parts = case | ({"compression": present} if present else {})
    found = allowable(checked(FIRM, pipe(), *[load(**parts)] if parts else [], **conditions), DOWN)
    at_it = checked(FIRM, pipe(), load(compression=found.load, **case), **conditions)
    assert found.id == at_it.governing_check.id == id
    assert at_it.governing_check.utilisation == approx(1) and at_it.passed


def test_nothing_is_allowed_on_a_shaft_that_the_shear_alone_overstresses():
    result = checked(FIRM, pipe(), load(compression=5, shear=5), free_length="2 m")
    assert allowable(result, DOWN)[:2] == (0, "Shaft in bending")


@pytest.mark.parametrize("seed", range(30))
@pytest.mark.parametrize("direction", Direction)
def test_any_design_loaded_to_it_is_fully_used(seed, direction):
    design = random_design(random.Random(f"allowable {seed}"))

    ground, rules = design.site, design.design
    if "lrfd" in rules.rules:  # these rules give no factors on the soil
        rules = with_fields(rules, factors={"lrfd_compression": 0.6, "lrfd_uplift": 0.5})

    def under(kN):
        parts = {direction.value: 0.6 * kN, f"permanent_{direction.value}": 0.4 * kN}
        return check_group(ground, with_fields(design.group, loads=[load(**parts)]), rules)

    if any(check.id == "frost-heave" and not check.passed for check in under(1e-6).checks):
        ground = with_fields(ground, adfreeze="0 kPa")  # or no load at all would be allowed
    found = allowable(under(10), direction)
    checks = [check for check in under(found.load).checks if check.id != "installability"]
    assert max(check.utilisation for check in checks) == approx(1, rel=1e-5)
    assert max(check.utilisation for check in checks if check.id == found.id) == approx(1, rel=1e-5)


@pytest.mark.parametrize("uplift", [5, 500])
def test_a_pile_that_refuses_is_allowed_nothing_even_when_it_is_also_overloaded(uplift):
    result = checked(FIRM, pipe(torque_rating="1 kNm", torque_factor="26 1/m"), load(uplift=uplift))
    assert set(allowable_words(result, "SI").values()) == {"no allowable load while Installability fails"}
    assert allowable_words(waiving(result, "installability"), "SI")[UP].startswith("allowable")


def test_a_shaft_that_the_shear_alone_overstresses_is_allowed_nothing_either_way():
    result = checked(FIRM, pipe(), load(compression=500, shear=5), free_length="2 m")
    assert set(allowable_words(result, "SI").values()) == {"no allowable load while Shaft in bending fails"}


def test_a_direction_without_load_says_when_its_checks_could_not_be_made():
    ratings = {"tension_rating": "300 kN", "torque_rating": "20 kNm", "coupling_rating": "300 kN"}
    result = checked(FIRM, pipe(shaft_yield=None, helix_rating="300 kN", **ratings), load(uplift=5))
    words = allowable_words(result, "SI")
    assert result.verdict.word == "PASS"
    assert "≤" not in words[UP] and "≤" in words[DOWN]  # nothing gives the shaft's strength in compression
    assert "≤" not in allowable_words(waiving(result, "shaft-compression", "buckling"), "SI")[DOWN]

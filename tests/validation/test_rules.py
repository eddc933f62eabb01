"""The design rules by hand, and the rigid cap by statics."""

import math
import random

import numpy as np
import pytest
from pytest import approx

from helixdesk.engine.capacity.groups.plan import Plan
from helixdesk.engine.codes.code import WORKING
from helixdesk.engine.codes.registry import combinations
from helixdesk.engine.structure.cap import Cap, HeadLoad
from helixdesk.model.design import Design
from helixdesk.model.loads import Load
from tests.builders import clay, grid, sand
from tests.engine.designs import checked, load, named, pipe
from tests.engine.samples import DOWN, LAYOUTS, UP, random_layout

# 9su on a deep 300 mm helix: less the shaft in uplift, and whole in compression.
PULL, PUSH = 900 * math.pi * (0.3**2 - 0.089**2) / 4, 900 * math.pi * 0.3**2 / 4
LOADS = (
    load("Up", uplift=20, permanent_uplift=10, permanent_compression=4),
    load("Down", compression=20, permanent_compression=10),
)
A1_UP, A1_DOWN, A2_UP, A2_DOWN = 30 + 13.5 - 4, 30 + 13.5, 26 + 10 - 4, 26 + 10
UPL = {"Up: uplift (UPL)": (30 + 10 - 3.6) * 1.4 * 1.4 / PULL}
BY_HAND = {
    "global": {"Up: uplift": (30 - 3.6) * 2 / PULL, "Down: compression": 30 * 2 / PUSH},
    "ibc": {"Up: uplift": (30 - 2.4) * 2 / PULL, "Down: compression": 30 * 2 / PUSH},
    "ec7-da1": {
        "Up: uplift (DA1-1)": A1_UP * 1.25 * 1.4 / PULL,
        "Up: uplift (DA1-2)": A2_UP * 1.6 * 1.4 / PULL,
        "Down: compression (DA1-1)": A1_DOWN * 1.4 / PUSH,
        "Down: compression (DA1-2)": A2_DOWN * 1.3 * 1.4 / PUSH,
        **UPL,
    },
    "ec7-da2": {
        "Up: uplift (DA2)": A1_UP * 1.15 * 1.4 / PULL,
        "Down: compression (DA2)": A1_DOWN * 1.1 * 1.4 / PUSH,
        **UPL,
    },
    "ec7-da3": {
        "Up: uplift (DA3)": A1_UP * 1.1 * 1.4 / (PULL / 1.4),
        "Down: compression (DA3)": A1_DOWN * 1.4 / (PUSH / 1.4),
        **UPL,
    },
}


def in_clay(**design):
    return checked([clay(20, 18, 100)], pipe(), *LOADS, design=design)


@pytest.mark.parametrize("rules", BY_HAND)
def test_each_set_of_rules(rules):
    result = in_clay(rules=rules, design_life=0)
    assert {c.name: c.utilisation for c in result.checks if c.topic == "soil"} == approx(BY_HAND[rules])
    on_rupture = 1.25 * A1_DOWN if "ec7" in rules else 2 * 30
    assert named(result, "Couplings").utilisation == approx(on_rupture / 300)


def test_typed_factors_are_used():
    assert named(in_clay(uplift_factor_of_safety=3), "Up: uplift").utilisation == approx(26.4 * 3 / PULL)
    result = in_clay(rules="ec7-da2", factors={"a1_variable": 1.6, "ec7_weight": 0, "r2_tension": 2})
    assert named(result, "Up: uplift (DA2)").utilisation == approx((32 + 13.5) * 2 * 1.4 / PULL)


@pytest.mark.parametrize(
    ("profiles", "ratio", "xi"),
    [(1, 2, 1.4), (3, 1, 1.33), (3, 1.05, 1.33 / 1.05), (6, 2, 1.15), (50, 2, 1.08)],
)
def test_the_characteristic_resistance_is_the_lesser_of_the_mean_s_and_the_least_s(profiles, ratio, xi):
    design = Design.build({"rules": "ec7-da2", "profiles": profiles, "mean_over_least": ratio})
    assert combinations(design)[0].correlation == approx(xi)


def test_da3_in_sand_takes_the_design_angle():
    result = checked(
        [sand(20, 18, 35)], pipe(), LOADS[1], design={"rules": "ec7-da3"}, method="individual-bearing"
    )
    # By hand: atan(tan 35°/1.25) = 29.256°, where Nq = 0.5 × 351.07^0.54178 = 11.968.
    assert named(result, "Down: compression (DA3)").capacity == approx(11.968 * 144 * PUSH / 900, rel=1e-3)


@pytest.mark.parametrize("kind", LAYOUTS)
def test_the_cap_is_in_equilibrium_and_stays_plane(kind):
    for seed in range(15):
        rng = random.Random(seed)
        at = np.array(random_layout(rng, kind, 0.3).positions())
        cap, (x, y) = Cap(Plan(at.tolist())), (at - at.mean(axis=0)).T
        mx, my = rng.uniform(-50, 50), rng.uniform(-50, 50)
        case = Load.build(load(uplift=70, permanent_compression=20, moment_x=mx, moment_y=my))
        forces, left = cap.acting(case, UP), cap.head_load(case, WORKING).moment * len(x)
        assert forces.sum() == approx(50, abs=1e-5)
        assert math.hypot(mx - forces @ y, my - forces @ x) == approx(left, abs=1e-5)
        plane = np.column_stack([np.ones_like(x), x, y])
        assert plane @ np.linalg.lstsq(plane, forces)[0] == approx(forces, abs=1e-5)
        assert bool(left) == (np.linalg.matrix_rank(plane, 1e-6) < 3)
        assert cap.forces(case, UP, WORKING).max() == approx(forces.max())


def test_a_row_and_one_anchor_leave_to_the_shafts_what_they_have_no_lever_for():
    case = Load.build(load(shear=6, moment_x=9, moment_y=8))
    row, one = Cap(Plan([(0, 5), (2, 5), (4, 5)])), Cap(Plan([(3, 4)]))
    assert row.acting(case, UP) == approx([-2, 0, 2])
    assert row.head_load(case, WORKING) == approx(HeadLoad(2, 3))
    assert one.head_load(case, WORKING) == approx(HeadLoad(6, math.hypot(9, 8)))


def test_the_most_loaded_anchor_is_set_against_the_group_s_capacity_over_n():
    case = load(uplift=40, moment_y=60, permanent_compression=20)
    result = checked([clay(20, 18, 100)], pipe(), case, layout=grid(2, 2, 3))
    # The moment gives ±60 × 1.5/9 = 10 kN. The variable uplift does not relieve the compression.
    assert result.soil_check(UP).utilisation == approx((10 + 10 - 0.9 * 5) * 2 / PULL)
    assert result.soil_check(DOWN).utilisation == approx((10 + 5) * 2 / PUSH)

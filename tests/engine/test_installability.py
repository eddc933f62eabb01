"""The expected torque on the way down, against hand calculations. Kt is 25 per m throughout."""

import math
import random
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from helixdesk.engine.analysis.verdict import Verdict
from helixdesk.engine.capacity.least_mechanism import least_mechanism
from helixdesk.engine.capacity.parts.cone_friction import cone_friction
from helixdesk.engine.structure.installation import depth_of_refusal
from helixdesk.engine.structure.loaded_group import embed
from tests.builders import clay, plate, sand
from tests.engine.designs import STEEL, checked, load, named, pipe, random_design, with_fields
from tests.engine.samples import UP

AREA = math.pi * (0.3**2 - 0.089**2) / 4
CRUST = [clay(2, 18, 50), clay(0.5, 19, 400), clay(30, 18, 50)]
PULL = load(uplift=5)


def rated(kNm, helices=0.3, **more):
    return pipe(helices, torque_rating=f"{kNm} kNm", torque_factor="25 1/m", **more)


def way_down(result):
    return result.descent.down_to(result.group.anchor.depth.value)


def test_a_hard_band_on_the_way_refuses_though_the_final_torque_is_low():
    result = checked(CRUST, rated(5), PULL)
    check = named(result, "Installability")
    assert result.torque.predicted < 2 and result.verdict is Verdict.FAIL
    assert (check.load, check.capacity, check.factor_of_safety) == (approx(9 * 400 * AREA / 25), 5, 1)
    assert "at a depth of 2 m" in check.remark.text("SI") and "first yield" not in check.remark.text("SI")


def test_it_passes_just_within_the_rating():
    peak = 9 * 400 * AREA / 25
    within, beyond = (checked(CRUST, rated(peak * share), PULL) for share in (1.001, 0.999))
    assert (within.verdict, beyond.verdict) == (Verdict.PASS, Verdict.FAIL)
    assert named(within, "Installability").remark is None


def test_a_band_thinner_than_the_grid_is_not_missed():
    thin = [clay(2.01, 18, 50), clay(0.02, 19, 400), clay(30, 18, 50)]
    assert named(checked(thin, rated(5), PULL), "Installability").load == approx(9 * 400 * AREA / 25)


def test_the_depth_of_refusal_in_sand_is_interpolated():
    result = checked([sand(30, 20, 38, nq=40)], rated(7), PULL)
    tips, forces = way_down(result)
    by_hand = 7 * 25 / (40 * 20 * AREA)  # Nq·γ·z·A = Kt·T
    assert depth_of_refusal(tips, forces / 25, 7) == approx(by_hand)
    assert f"{by_hand:.4g} m" in named(result, "Installability").remark.text("SI")


def test_a_rating_from_first_yield_fails_it_and_says_so():
    result = checked([sand(30, 20, 38)], pipe([0.25, 0.3, 0.35], 12), PULL)
    assert result.verdict is Verdict.FAIL
    assert "estimated from first yield" in named(result, "Installability").remark.text("SI")


def test_helices_above_the_ground_add_nothing():
    result = checked([clay(30, 18, 100)], rated(9, [0.3, 0.4], spacing=2), PULL)
    tips, forces = way_down(result)
    both = 9 * 100 * (AREA + math.pi * (0.4**2 - 0.089**2) / 4)
    assert forces == approx(np.select([tips == 0, tips <= 2], [0, 9 * 100 * AREA], both))


@pytest.mark.parametrize("key", ["frost_depth", "scour_depth"])
def test_it_is_installed_before_frost_or_scour(key):
    result = checked(CRUST, rated(5), PULL, ground={key: "3 m"})
    assert named(result, "Installability").load == approx(9 * 400 * AREA / 25)


def test_a_published_method_takes_the_design_method_s_torque():
    own, published = (
        named(checked([sand(9, 18, 35)], rated(9, depth=1.5), PULL, method=method), "Installability").load
        for method in ("least-mechanism-2", "meyerhof-adams")
    )
    assert published == own


@pytest.mark.parametrize("seed", range(20))
def test_it_ends_at_the_bearing_mechanism_of_the_anchor_in_intact_ground(seed):
    result = random_design(random.Random(f"way down {seed}"))
    intact = with_fields(result.site, frost_depth=None, scour_depth=None)
    tips, forces = way_down(result)
    assert tips[-1] == result.group.anchor.depth.value and (np.diff(tips) > 0).all()
    smooth = replace(embed(intact, result.group, result.design), friction=None)
    friction = sum(part.force for part in cone_friction(smooth.with_cones()))
    assert forces[-1] == approx(least_mechanism(smooth, UP)[0].force + friction)


def test_a_helix_that_rests_on_a_hard_layer_passes_and_expects_the_torque_of_the_ground_it_has_cut():
    result = checked([clay(8, 18, 50), clay(30, 19, 400)], rated(5), load(compression=5))
    check = named(result, "Installability")
    assert result.torque.predicted == approx(9 * 50 * AREA / 25) and check.passed and check.remark is None


def test_it_is_called_for_by_any_load_on_a_helical_anchor():
    buried = with_fields(plate(0.5, None, 3, shaft=0.03), steel=STEEL | {"shape": "round-bar"})
    cases = [(rated(5), [load(shear=1)]), (rated(5), []), (buried, [PULL])]
    found = ["installability" in [c.id for c in checked(CRUST, one, *loads).checks] for one, loads in cases]
    assert found == [True, False, False]

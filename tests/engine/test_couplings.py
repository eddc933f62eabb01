"""Couplings from their bolts, against hand calculations and a maker's published capacities."""

from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from helixdesk.engine.catalogue import generic, shaft_fields
from helixdesk.engine.steel.coupling import coupling_strength
from helixdesk.engine.steel.strength import Missing
from helixdesk.engine.steel.torque import torque_rating
from helixdesk.engine.steps import Step
from helixdesk.model.problems import InputError
from tests.builders import sand
from tests.calculator import mistakes
from tests.engine.designs import INCH, POUND, checked, load, named, pipe, with_fields

KIP = 1000 * POUND
BOLTS = {
    "coupling_rating": None,
    "shaft_tensile": "470 MPa",
    "coupling_bolts": 2,
    "bolt_diameter": "20 mm",
    "bolt_grade": "8.8",
    "bolt_edge": "40 mm",
    "bolt_pitch": "60 mm",
    "sleeve_wall": "8 mm",
}
GROUND = [sand(20, 19, 36)]


def bolted(**changes):
    return pipe(**BOLTS | changes)


def results(lines):
    assert mistakes(lines, "SI") == mistakes(lines, "US") == []
    return {line.symbol: line.result.value for line in lines if isinstance(line, Step)}


# 89 × 8 pipe that has lost 1 mm: bolts of 19, holes of 23.5, walls of 7, and an area of π × 81 × 7 = 1781.3.
@pytest.mark.parametrize(
    ("rules", "tear_out", "net"),
    [
        ("aisc", 2 * 1.2 * 27.75 * 14 * 470, 470 * (1781.3 - 25.5 * 14)),
        ("eurocode", 2 * 2.5 * (39.5 / 70.5) * 470 * 19 * 14, 0.9 * 470 * (1781.3 - 23.5 * 14)),
    ],
)
def test_each_way_of_failing_by_hand(rules, tear_out, net):
    strength = coupling_strength(bolted(corrosion_loss="0.5 mm"), 50, rules)
    found = results(strength.steps())
    newtons = [4 * 360 * 283.53, 2 * 1.8 * 350 * 19 * 14, tear_out, net]
    assert [found[symbol] * 1000 for symbol in ("R_v", "R_b", "R_t", "R_n")] == approx(newtons, rel=1e-4)
    assert strength.force == approx(335.16)


@pytest.mark.parametrize(("wall", "published"), [(0.257, 34.1), (0.189, 23.6)])
def test_two_bolts_in_bearing_give_the_allowable_tension_of_supportworks_pipes(wall, published):
    """HP288 (ICC-ES ESR-3074) and HP287. The bolts are not known: two of 3/4 in are inferred from these."""
    steel = {
        "shaft_yield": "60 ksi",
        "shaft_tensile": "70 ksi",
        "bolt_grade": "a325",
        "sleeve_wall": "0.281 in",
    }
    one = bolted(shaft=2.875 * INCH, wall=wall * INCH, bolt_diameter="0.75 in", **steel)
    assert coupling_strength(one, 50, "aisc").force / 2 / KIP == approx(published, abs=0.05)


def test_the_bolts_of_a_square_bar_shear_near_its_published_capacity():
    """Supportworks' HA175, with its two 3/4 in Grade 8 bolts, is allowed 53.0 kip. The socket is assumed."""
    steel = {
        "shaft_yield": "90 ksi",
        "shaft_tensile": "115 ksi",
        "bolt_grade": "a490",
        "sleeve_wall": "0.5 in",
    }
    one = bolted(shaft=1.75 * INCH, wall=None, shape="square-bar", bolt_diameter="0.75 in", **steel)
    allowed = coupling_strength(one, 50, "aisc").force / 2 / KIP
    assert allowed == approx(2 * 0.45 * 150 * 0.4004, rel=1e-3)  # 54.05, on bolts of 0.714 in
    assert allowed / 53.0 == approx(1.02, abs=0.005)


@pytest.mark.parametrize(("rules", "factor"), [("global", 2), ("ibc", 2), ("ec7-da2", 1.25)])
@pytest.mark.parametrize("rating", [None, "300 kN"])
def test_a_coupling_takes_the_factor_on_rupture(rules, factor, rating):
    result = checked(GROUND, bolted(coupling_rating=rating), load(uplift=50), design={"rules": rules})
    check = named(result, "Couplings")
    assert check.factor_of_safety == factor
    assert results(check.lines())["u"] == approx(check.load * factor / check.capacity)


@pytest.mark.parametrize("key", [key for key in BOLTS if key != "coupling_rating"])
def test_nothing_about_the_bolts_is_assumed(key):
    lacking = coupling_strength(bolted(**{key: None}), 50)
    assert isinstance(lacking, Missing) and lacking.place[-1] == key


def test_holes_too_near_the_end_or_each_other_are_not_checked():
    assert "at least 1.35 bolt diameters" in coupling_strength(bolted(bolt_edge="26 mm"), 50).what
    assert coupling_strength(bolted(bolt_pitch="45 mm"), 50).place[-1] == "bolt_pitch"


def test_a_tensile_strength_below_yield_is_refused():
    with pytest.raises(InputError, match="less than the yield"):
        bolted(shaft_tensile="300 MPa")


def test_too_few_bolts_lower_the_estimated_torque_rating_but_not_a_typed_one():
    found = results(torque_rating(bolted(coupling_bolts=1)))
    assert found["T_R"] == found["T_b"] == approx(1.8 * 350 * 20 * 8 * 81 / 1.25 / 1e6)
    assert torque_rating(bolted(coupling_bolts=1, torque_rating="9 kNm"))[-1].result.value == 9


@pytest.mark.parametrize(
    "shaft", [*generic("SI").shaft_products, *generic("US").shaft_products], ids=lambda s: s.name
)
def test_a_generic_shaft_s_bolts_are_checked_and_leave_it_its_torque(shaft):
    one = with_fields(pipe(0.5), **shaft_fields(pipe().steel, shaft))
    for rules in ("aisc", "eurocode"):
        assert results(coupling_strength(one, 50, rules).steps())["R"] > 100
    found = results(torque_rating(one))
    assert found["T_R"] == found.get("T_y", found["T_R"])


@pytest.mark.parametrize("rules", ["aisc", "eurocode"])
@pytest.mark.parametrize(
    ("key", "low", "high"),
    [("bolt_diameter", 10, 24), ("bolt_edge", 28, 90), ("sleeve_wall", 3, 12), ("corrosion_loss", 0, 2)],
)
def test_the_strength_has_no_jump(rules, key, low, high):
    anchors = [bolted(**{key: f"{mm:.3f} mm"}) for mm in np.linspace(low, high, 80)]
    forces = [coupling_strength(one, 50, rules).force for one in anchors]
    assert max(abs(b / a - 1) for a, b in pairwise(forces)) < 0.06


def test_a_coupling_that_has_rusted_away_fails():
    check = named(checked(GROUND, bolted(corrosion_loss="15 mm"), load(uplift=5)), "Couplings")
    assert not check.passed and results(check.working())["R"] == 0

"""Permanent uplift in clay is checked drained too."""

import math

import pytest

from helixdesk.engine.analysis.allowable import allowable
from helixdesk.engine.analysis.verdict import Verdict
from helixdesk.engine.analysis.working import check_sections
from helixdesk.engine.checks.check import place_in_project
from helixdesk.model.design import Design
from tests.builders import clay, grid, group, sand, site
from tests.calculator import mistakes
from tests.engine.designs import checked, load, pipe, with_fields
from tests.engine.samples import UP
from tests.engine.test_depth_profile import assert_agrees
from tests.engine.test_sizer import assert_as_brute_force, small

STIFF = clay(15, 20, 150)
WET, HELD = {"water_depth": "0.5 m"}, load(permanent_uplift=70)
PILE = pipe([0.25, 0.3], 4.5, helix_thickness="20 mm", coupling_rating="900 kN", torque_rating="20 kNm")


def known(layer, phi=25, cohesion=5):
    return with_fields(layer, drained_friction_angle=f"{phi} deg", drained_cohesion=f"{cohesion} kPa")


def long_term(result):
    return [each for each in (*result.checks, *result.not_done) if each.id == "long-term"]


@pytest.mark.parametrize("method", ["least-mechanism", "least-mechanism-2"])
def test_it_is_incomplete_without_drained_strength_and_fails_with_it(method):
    more = {"ground": WET, "design": {"rules": "ibc"}, "method": method}
    unknown = checked([STIFF], PILE, HELD, **more)
    assert unknown.verdict is Verdict.INCOMPLETE
    here = ("sites", 0, "groups", 0)
    assert place_in_project(here, long_term(unknown)[0].place) == (
        "sites",
        0,
        "layers",
        0,
        "drained_friction_angle",
    )
    result = checked([known(STIFF)], PILE, HELD, **more)
    assert (result.verdict, result.governing_check.id) == (Verdict.FAIL, "long-term")
    as_sand = with_fields(sand(15, 20, 25, 0), cohesion="5 kPa")
    assert result.governing_check.capacity == checked([as_sand], PILE, HELD, **more).capacities[UP].group


def test_by_hand_whatever_the_clays_cone_resistance():
    """One deep helix: 0.75·(Nq·√(100σ′v) + c′(Nq − 1)/tan φ′) on its net area, against the permanent part."""
    layer = with_fields(known(clay(30, 20, 150)), cone_resistance="3 MPa")
    result = checked([layer], pipe(0.3, 12), load(uplift=9, permanent_uplift=30), method="least-mechanism-2")
    nq = 0.5 * 300 ** (25 / 54)
    unit = 0.75 * (nq * math.sqrt(100 * 240) + 5 * (nq - 1) / math.tan(math.radians(25)))
    (check,) = long_term(result)
    assert (check.load, check.capacity) == pytest.approx((30, unit * math.pi * (0.3**2 - 0.089**2) / 4))


def test_it_is_called_for_only_by_net_permanent_uplift_through_clay():
    assert not long_term(checked([STIFF], PILE, load(uplift=70)))
    assert not long_term(checked([STIFF], PILE, load(permanent_uplift=20, permanent_compression=40)))
    assert not long_term(checked([sand(9, 19, 33), STIFF], PILE, HELD))
    assert not long_term(
        checked([clay(1, 18, 30), sand(9, 19, 33)], PILE, HELD, ground={"frost_depth": "1 m"})
    )
    assert long_term(checked([STIFF], PILE, load(permanent_moment_x=50), layout=grid(2, 2, 1.5)))


def test_it_limits_the_allowable_load():
    result = checked([known(STIFF)], PILE, HELD, ground=WET)
    found = allowable(result, UP)
    assert (found.id, found.load) == ("long-term", pytest.approx(long_term(result)[0].capacity / 2))


@pytest.mark.parametrize("rules", ["global", "ec7-da3"])
def test_its_working_can_be_followed(rules):
    result = checked([known(STIFF)], PILE, HELD, layout=grid(2, 2, 1), design={"rules": rules}, ground=WET)
    sections = [each for each in check_sections(result) if "long" in each.title.lower()]
    assert len(sections) > 3 and not mistakes([line for each in sections for line in each.lines], "SI")


def test_the_depth_plot_obeys_it():
    layers = sand(2, 19, 35), known(clay(4, 20, 120)), clay(5, 20, 120)
    leg = group(PILE, loads=[load(permanent_uplift=12)], method="least-mechanism-2")
    verdicts = assert_agrees(site(*layers, water=1), leg, Design(), 30).verdicts
    assert {Verdict.FAIL, Verdict.PASS, Verdict.INCOMPLETE} == set(verdicts)


def test_the_sizer_obeys_it():
    whole = small(known(clay(6, 20, 80)), loads=[load(permanent_uplift=25)], most_anchors=1)
    assert "Long-term uplift in clay" in [each.governs for each in assert_as_brute_force(whole).options]

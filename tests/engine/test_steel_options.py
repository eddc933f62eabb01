"""Chosen corrosion, Kt by direction, brackets and slender walls, against hand calculations."""

import numpy as np
import pytest
from pytest import approx

from helixdesk.engine.analysis.depth_profile import at_depth
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.steel.bracket import eccentricity_steps, total_eccentricity
from helixdesk.engine.steel.section import corrosion, loss_step
from helixdesk.engine.structure.loaded_group import load_group
from tests.builders import clay
from tests.calculator import mistakes
from tests.engine.designs import checked, load, named, pipe
from tests.engine.field import records

GROUND = [clay(20, 19, 150)]


def warnings(result):
    return " ".join(each.message.text("SI") for each in result.notices)


@pytest.mark.parametrize(
    ("steel", "years", "mm_per_face"),
    [
        ({"corrosion": "ordinary"}, 50, 0.6),
        ({"corrosion": "organic"}, 50, 1.75),
        ({"corrosion": "organic", "coating": "galvanised"}, 60, 2.05),
        ({"corrosion": "ordinary"}, 125, 1.5),
        ({"corrosion": "organic"}, 0, 0),
        ({"corrosion_loss": "1 mm"}, 75, 1),
        ({"corrosion_loss": "0 mm"}, 75, 0),
    ],
)
def test_a_wall_loses_twice_what_a_face_does(steel, years, mm_per_face):
    assert corrosion(pipe(**steel), years) * 1000 == approx(2 * mm_per_face)
    assert mistakes([loss_step(pipe(**steel), years)], "US") == []


def test_the_chosen_loss_reaches_the_shaft_s_check():
    result = checked(GROUND, pipe(corrosion="organic", coating="galvanised"), load(uplift=50))
    assert named(result, "Shaft in tension").capacity == approx(0.35 * 3.14159 * 81 * 4.5, rel=1e-5)
    assert "Coating" in warnings(result)


@pytest.mark.parametrize(("compression", "least", "way"), [(55, 5, "uplift"), (90, 6, "compression")])
def test_the_minimum_torque_serves_both_directions_each_by_its_own_kt(compression, least, way):
    one = pipe(torque_factor="30 1/m", uplift_torque_factor="20 1/m")
    result = checked(GROUND, one, load(uplift=50, compression=compression))
    assert (result.torque.least, result.torque.direction.value) == (approx(least), way)
    assert result.torque.predicted == approx(result.capacities[Direction.UPLIFT].single / 20)
    assert mistakes(named(result, "Installation torque").lines(), "SI") == []


@pytest.mark.parametrize(("torque", "status"), [(2.9, "short"), (3.1, "accepted")])
def test_a_log_is_judged_by_kt_in_uplift(torque, status):
    one = records.pile(steel=records.STEEL | {"uplift_torque_factor": "20 m-1"})
    result = records.checked(records.leg({"torque_log": records.log(*[torque] * 4)}, one=one))
    found = records.installed(result, 1)
    assert (found.status, found.log.capacity) == (status, approx(20 * torque))


def test_a_bracket_is_checked_only_in_the_direction_of_its_rating():
    one = pipe(bracket_rating="100 kN", bracket_eccentricity="75 mm")
    result = checked(GROUND, one, load(uplift=10, compression=60))
    assert named(result, "Bracket in compression").utilisation == approx(1.2)
    assert "Bracket in uplift" in [each.name for each in result.not_done]
    assert total_eccentricity(result.group) == approx(0.075)
    assert mistakes(eccentricity_steps(result.group), "US") == []


def test_a_bracket_s_eccentricity_is_not_taken_as_nothing():
    result = checked(GROUND, pipe(bracket_rating="500 kN"), load(compression=20))
    assert "Bending from the bracket" in [each.name for each in result.not_done]


def test_a_slender_tube_in_compression():
    def under(rules, kN):
        thin = pipe(0.9, shaft=0.4, wall=0.004, corrosion_loss="0 mm")
        return checked(GROUND, thin, load(compression=kN), design={"rules": rules})

    name, check = "Shaft in compression", named(under("ibc", 100), "Shaft in compression")
    assert check.capacity == approx((2 / 3 + 0.038 * 571.43 / 100) * 0.35 * 3.14159 * 396 * 4, rel=1e-4)
    assert mistakes(check.lines(), "US") == []
    assert name in [each.name for each in under("ec7-da2", 100).not_done]
    assert not named(under("ec7-da2", 2000), name).passed


def test_many_depths_at_once_take_each_direction_s_kt():
    one = pipe(torque_factor="30 1/m", uplift_torque_factor="20 1/m")
    grid = {"kind": "grid", "rows": 2, "columns": 2, "spacing": "0.5 m"}
    result, tips = checked(GROUND, one, load(uplift=50, compression=80), layout=grid), np.linspace(0.5, 8, 6)
    singly = [load_group(result.site, at_depth(result.group, tip), result.design) for tip in tips.tolist()]
    together = load_group(result.site, result.group, result.design, tips)
    assert np.ravel(together.torque.least) == approx([each.torque.least for each in singly])

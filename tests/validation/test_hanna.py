"""Hanna, Ayadat and Sabry (2007): the table, the reconstruction and the curve.

Misprints: Eq. 7 lacks a "− 1"; Eq. 16 takes cot α where Table 1 fits α in degrees; so Eq. 33 cannot give
Table 5. The φ* of Table 3 were worked with ψ = 15° throughout, not φ − 30° as in Tables 4 and 5.
"""

import itertools
import math

import numpy as np
import pytest

from helixdesk.engine.capacity.method import NotApplicable
from helixdesk.engine.methods.curves.registry import CURVES, curve_of
from helixdesk.engine.methods.hanna import METHOD
from helixdesk.engine.methods.hanna_integral import davis_angle
from helixdesk.engine.validation.bias import bias, named_sets
from tests.builders import anchor, clay, grid, sand
from tests.engine.samples import DOWN, UP, run
from tests.validation.one_plate import factor, lead, results, told, wrong_steps

GRID = [(r, phi) for r in (3, 5, 7) for phi in (25, 35, 45)]
HELICAL = [9.9, 19.3, 24.1, 21.3, 36.1, 44.6, 34.6, 57.2, 69.7]
PLATE = [7.1, 13.6, 16.4, 13.4, 25, 31.7, 23.1, 41.7, 53.6]
A_OVER_B = [4.60, 3.76, 5.36, 3.92, 4.35, 5.71, 4.31, 4.81, 6.04]
SAND = [sand(30, 17, 38)]


@pytest.mark.parametrize(("plate", "column"), [(False, HELICAL), (True, PLATE)])
def test_table_5(plate, column):
    assert [factor(METHOD, r, phi, plate=plate) for r, phi in GRID] == pytest.approx(column)


def test_the_anchors_kind_chooses_the_column():
    helix, plate = (run(SAND, anchor(0.3, 1.5, kind=k), method=METHOD.id) for k in ("helical", "plate"))
    expected = (36.1 / 25) ** 0.7 * (44.6 / 31.7) ** 0.3
    assert helix.capacities[UP].single / plate.capacities[UP].single == pytest.approx(expected)


def test_first_field_test_of_table_4():
    assert factor(METHOD, 1.91, 42) == pytest.approx(14.7, abs=0.05)  # printed to one decimal


def test_bias_on_giampas_tests():
    found = bias(METHOD, named_sets()["Giampa 2014"])
    # He reports 2.57, and a separate calculation gave 2.575: half a unit of his last place either way.
    assert (found.tests, found.bias) == (30, pytest.approx(2.575, abs=0.005))


@pytest.mark.parametrize(
    ("r", "phi", "expected", "words"),
    [
        (1.5, 35, (1 + 19.3) / 2, "starts at 3"),
        (8, 35, 57.2 * math.sqrt(57.2 / 36.1), "extrapolated"),
        (5, 50, 44.6, "ends at 45°"),
        (7, 25, 34.6, "between shallow and deep"),
    ],
)
def test_beyond_its_range_it_warns(r, phi, expected, words):
    assert factor(METHOD, r, phi) == pytest.approx(expected)
    assert words in told(lead(METHOD, r, phi))


def test_inside_its_range_it_does_not_warn():
    assert not told(lead(METHOD, 5, 35))


@pytest.mark.parametrize(
    ("r", "phi", "a"), [(8.01, 35, None), (5, 24.9, None), (5, 35, "10 mm"), (5, 9, "1 m"), (5, 55, "1 m")]
)
def test_no_number(r, phi, a):
    with pytest.raises(NotApplicable):
        lead(METHOD, r, phi, **({"hanna_a": a} if a else {}))


def test_the_reconstruction_gives_the_helical_column():
    found = [factor(METHOD, *at, B=1, hanna_a=f"{a} m") for at, a in zip(GRID, A_OVER_B, strict=True)]
    # a/B has three figures and N moves about in proportion, so 0.005 in 3.76 is up to 0.2%.
    assert found == pytest.approx(HELICAL, rel=0.002)
    assert "reconstruction" in told(lead(METHOD, 5, 35, hanna_a="1.3 m"))


@pytest.mark.parametrize(("r", "a"), [(0.5, 4), (5, 4.35), (5, 1.5), (20, 4.5)])
def test_ten_slices_give_the_integral(r, a):
    z = (np.arange(20_000) + 0.5) * r / 20_000
    radius = np.exp(z / a) / 2
    alpha = np.arctan(a / radius)
    tau = 35.066 * np.degrees(alpha) ** -0.5109 * (r - z) * math.sin(math.radians(35))
    expected = np.mean(2 * np.pi * radius * tau * np.sin(alpha) + np.pi * radius**2) / (np.pi / 4)
    assert factor(METHOD, r, 35, B=1, hanna_a=f"{a} m") == pytest.approx(expected, rel=1e-5)


def test_daviss_angle():
    # Tables 4 and 5, to a unit of their one decimal: 37.24 is printed as 37.3.
    assert [davis_angle(phi) for phi in (42, 45)] == pytest.approx([37.3, 39.9], abs=0.1)
    below, at = (lead(METHOD, 5, phi, hanna_a="1.5 m") for phi in (39.9, 40))
    assert at.force < below.force
    assert "Davis" in told(at)


def test_critical_depth_and_radius_of_influence():
    part, radius = lead(METHOD, 5, 36), 0.15 + 1.5 * math.tan(math.radians(24))
    found = results(part.steps())
    assert METHOD.transition(36, 0.3) == pytest.approx((9.4, 11.4))
    assert [found[key] for key in ("H_c", "H_d", "ρ_H", "S")] == pytest.approx(
        [2.82, 3.42, radius, 2 * radius]
    )
    assert max(part.surface()[0]) == pytest.approx((radius, 0))
    assert results(lead(METHOD, 5, 36, hanna_a="1.5 m").steps())["S"] == pytest.approx(0.3 * math.e)


@pytest.mark.parametrize("constants", [{}, {"hanna_a": "4.5 ft"}])
@pytest.mark.parametrize(("r", "phi"), [(0.4, 25), (2.2, 47), (3, 35), (4.4, 31.3), (6.1, 41.9), (7.7, 45)])
def test_steps(r, phi, constants):
    part = lead(METHOD, r, phi, **constants)
    assert not wrong_steps(part.steps())
    assert part.steps()[-1].result.value == part.force


def test_extreme_input_gives_a_number_or_a_reason():
    corners = itertools.product((0.01, 20), (0.01, 1, 300), (5, 10, 25, 51, 60), (None, 0.01, 3, 500))
    for B, H, phi, a in corners:
        try:
            part = lead(METHOD, H / B, phi, B, **({"hanna_a": f"{a} m"} if a else {}))
        except NotApplicable:
            continue
        assert np.isfinite([*results(part.steps()).values(), *np.ravel(part.surface())]).all()


def test_curve():
    result = run(SAND, anchor(0.05, 0.2), curve="hanna-2007")
    curve, capacity = result.curve(UP), result.capacities[UP].group
    k = 0.018 * 1000 * capacity * 4 ** -(1.3 * math.tan(math.radians(38)) + 0.93) / 1000  # Eq. 40, in m
    moved, loads = curve.points()
    assert loads == pytest.approx(capacity * moved / (moved + k))
    assert curve.displacement(capacity / 2) == pytest.approx(k)
    assert curve.displacement(capacity) is None
    assert (curve.title, curve.warnings()) == (CURVES["hanna-2007"].title, [])


def test_curve_at_field_size_warns_and_shows_its_work():
    result = run(SAND, anchor([0.25, 0.3], 2.4, shaft=0.073), grid(2, 2, 1), curve="hanna-2007")
    assert any("far too soft" in notice.message.text("US") for notice in result.notices)
    assert not wrong_steps(result.curve(UP).steps(40))


@pytest.mark.parametrize(
    ("layers", "way", "why"), [(SAND, DOWN, "uplift only"), ([clay(9, 18, 40)], UP, "clay")]
)
def test_the_default_curve_stands_in(layers, way, why):
    result = run(layers, anchor(0.3, 1.5), curve="hanna-2007")
    default = curve_of("default", result.capacities[way], result.group.anchor)
    assert result.curve(way).is_default
    assert result.curve(way).displacement(5) == default.displacement(5)
    assert any(why in n.message.text("SI") and n.place[-1] == "curve" for n in result.notices)

"""Frost, scour, cohesion, typed values and shaft friction, each worked by hand in its test."""

import math

import pytest
from pytest import approx

from tests.builders import anchor, clay, sand
from tests.engine.designs import checked, pipe, with_fields
from tests.engine.samples import DOWN, UP

AREA, NET = math.pi * 0.3**2 / 4, math.pi * (0.3**2 - 0.089**2) / 4
TAN30 = math.tan(math.radians(30))
SAND = sand(20, 18, 30, nq=20)


def capacity(layer, one=None, way=UP, method="individual-bearing", **more):
    return checked([layer], one or pipe(), method=method, **more).capacities[way].group


def test_typed_nq_nc_and_area():
    assert capacity(SAND) == approx(20 * 144 * NET)
    stiff = with_fields(clay(20, 18, 50), nc=7)
    assert [capacity(stiff), capacity(stiff, way=DOWN)] == approx([350 * NET, 350 * AREA])
    typed = with_fields(pipe([0.2, 0.3]), helix_areas=["0.02 m2", None])
    assert capacity(stiff, typed) == approx(350 * (0.02 + NET))
    assert capacity(stiff, typed, DOWN) == approx(350 * (0.02 + AREA))  # the tip's shaft bears too


def test_frost_keeps_the_weight_and_scour_does_not():
    assert capacity(SAND, ground={"frost_depth": "1 m"}) == approx(20 * 144 * NET)
    assert capacity(SAND, ground={"scour_depth": "1 m"}) == approx(20 * 126 * NET)
    under_water = {"scour_depth": "1 m", "water_depth": "-2 m"}
    assert capacity(SAND, ground=under_water) == approx(20 * 7 * (18 - 9.81) * NET)


@pytest.mark.parametrize(("key", "lifted"), [("frost_depth", 1), ("scour_depth", 0.6)])
def test_a_breakout_has_no_shear_in_the_lost_depth(key, lifted):
    found = capacity(clay(9, 18, 50), anchor(0.3, 1), method="least-mechanism", ground={key: "0.4 m"})
    assert found == approx(18 * lifted * AREA + 25 * math.pi * 0.3 * 0.6)


def test_cohesion_adds_to_bearing_side_shear_and_a_wedge():
    def gain(*args, **more):
        return capacity(with_fields(SAND, cohesion="5 kPa"), *args, **more) - capacity(SAND, *args, **more)

    bearing = 5 * 19 / TAN30 * NET
    assert gain() == approx(bearing)
    assert gain(pipe([0.3, 0.3]), method="cylindrical-shear") == approx(bearing + 5 * math.pi * 0.3 * 0.9)
    assert gain(anchor(0.3, 1), method="least-mechanism") == approx(2.5 * math.pi * 0.3)  # ψ is 0


def friction(layer, one=None, **more):
    return capacity(layer, one, shaft_friction="on", **more) - capacity(layer, one, **more)


@pytest.mark.parametrize("way", [UP, DOWN])
@pytest.mark.parametrize("method", ["individual-bearing", "cylindrical-shear", "least-mechanism"])
def test_shaft_friction_in_clay_stops_a_diameter_above_the_helix(way, method):
    assert friction(clay(20, 18, 50), way=way, method=method) == approx(math.pi * 0.089 * 7.7 * 25)


def test_shaft_friction_in_sand_levels_off_20_diameters_down():
    per_stress, cap = math.pi * 0.089 * 0.5 * math.tan(math.radians(20)), 20 * 0.089
    assert friction(SAND) == approx(per_stress * 18 * cap * (7.7 - cap / 2))
    typed = friction(SAND, earth_pressure=1, interface_ratio=1)
    assert typed == approx(math.pi * 0.089 * TAN30 * 18 * cap * (7.7 - cap / 2))
    # Frost takes friction away, and must not raise the level.
    assert friction(SAND, ground={"frost_depth": "2 m"}) == approx(per_stress * 18 * cap * 5.7)
    assert friction(SAND, ground={"scour_depth": "2 m"}) == approx(per_stress * 18 * cap * (5.7 - cap / 2))


def test_a_shaft_inside_a_breakout_has_no_friction():
    assert friction(SAND, pipe(depth=1), method="least-mechanism") == 0

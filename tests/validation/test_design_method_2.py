"""The second version of the design method, against check values calculated apart from this program."""

import math

import pytest

from tests.builders import anchor, clay, sand
from tests.engine.designs import checked, with_fields
from tests.engine.samples import DOWN, UP

METHOD = "least-mechanism-2"


def capacities(layers, one, water=None, method=METHOD, **more):
    ground = more.pop("ground", {}) | ({} if water is None else {"water_depth": f"{water} m"})
    result = checked(layers, one, ground=ground, method=method, **more)
    return result.capacities[UP].single, result.capacities[DOWN].single


def close(expected):
    return pytest.approx(expected, rel=1e-4)


def coned(layer, qc):
    return with_fields(layer, cone_resistance=f"{qc} kPa")


DENSE, SINGLE = coned(sand(20, 18, 38, 7.5), 10_000), anchor(0.3, 6, shaft=0.114)
TAPERED = anchor([0.2, 0.25, 0.3], 8, shaft=0.073)


def test_bearing_from_the_cone():
    assert capacities([DENSE], SINGLE) == close((90.718, 141.37))
    assert capacities([DENSE], SINGLE, shaft_friction="on") == close((179.48, 230.13))
    assert capacities([DENSE], SINGLE, method="least-mechanism") == close((242.73, 283.69))


def test_a_tapered_lead_in_sand_given_by_its_blow_count():
    layers = [clay(3, 17, 25), with_fields(sand(20, 19, 34, 2.5), spt_n=25)]
    assert capacities(layers, TAPERED, 2) == close((179.41, 221.03))
    assert capacities(layers, TAPERED, 2, "least-mechanism") == close((189.07, 139.93))


def test_bearing_from_relative_density():
    layers = [with_fields(sand(20, 16.5, 41, 11), relative_density=0.59)]
    assert capacities(layers, anchor(0.384, 2.365, shaft=0.114)) == close((77.343, 113.09))


def test_bearing_from_phi_alone_at_depth():
    assert capacities([sand(30, 19, 35, 3.75)], anchor(0.3, 15, shaft=0.073)) == close((211.12, 299.21))


def test_a_tapered_lead_in_clay_holds_the_same_both_ways():
    assert capacities([clay(20, 18, 50)], anchor([0.2, 0.25, 0.35], 5)) == close((79.522, 79.522))


@pytest.mark.parametrize(
    ("depth", "expected"), [(8.001, (9.5914, 10.218)), (8.15, (17.411, 110.80)), (9, (83.691, 212.06))]
)
def test_entering_sand_under_soft_clay(depth, expected):
    layers = [clay(8, 16, 15), coned(sand(20, 20, 38, 7.5), 15_000)]
    assert capacities(layers, anchor(0.3, depth), 1) == close(expected)


@pytest.mark.parametrize(("depth", "expected"), [(7.85, (84.293, 42.481)), (7.999, (10.041, 9.7642))])
def test_nearing_soft_clay_under_sand(depth, expected):
    layers = [coned(sand(8, 20, 38, 7.5), 15_000), clay(20, 16, 15)]
    assert capacities(layers, anchor(0.3, depth)) == close(expected)


AREA = math.pi * 0.3**2 / 4


def test_the_order_of_the_routes():
    """By hand: a typed Nq, then qc, then N (at most 50), then ID."""
    layer = with_fields(DENSE, nq=20, spt_n=80, relative_density=0.5)
    for dropped, unit in [
        (None, 20 * 108),
        ("nq", 0.2 * 10_000),
        ("cone_resistance", 0.2 * 400 * 50),
        ("spt_n", 0.2 * 157 * 108**0.55 * math.exp(2.41 * 0.5)),
    ]:
        layer = with_fields(layer, **{dropped: None}) if dropped else layer
        assert capacities([layer], SINGLE)[1] == close(unit * AREA)


def test_scour_lowers_a_measured_cone_resistance():
    """By hand: σ′v at the helix falls from 108 to 72 kPa."""
    found = capacities([DENSE], SINGLE, ground={"scour_depth": "2 m"})[1]
    assert found == close(0.2 * 10_000 * (72 / 108) ** 0.55 * AREA)


def test_frost_has_no_friction():
    found = capacities([DENSE], SINGLE, ground={"frost_depth": "2 m"}, shaft_friction="on")[1]
    assert found == close(0.2 * 10_000 * AREA + math.pi * 0.114 * 3.7 * 10_000 / 230)


def test_m2_lowers_bearing_and_friction_as_it_does_nq():
    result = checked([DENSE], SINGLE, design={"rules": "ec7-da3"}, method=METHOD, shaft_friction="on")
    phi = math.degrees(math.atan(math.tan(math.radians(38)) / 1.25))
    ratio = (12 * phi) ** (phi / 54) / (12 * 38) ** (38 / 54)
    assert result.reduced.capacities[DOWN].single == close(230.13 * ratio)


def test_layers_that_differ_only_in_qc_are_one_soil_to_the_first_version_alone():
    layers = [coned(sand(5.5, 18, 38, 7.5), 2_000), DENSE]
    assert capacities(layers, SINGLE, method="least-mechanism") == close((242.73, 283.69))
    assert capacities(layers, SINGLE)[0] < 90 and capacities(layers, SINGLE)[1] == close(141.37)

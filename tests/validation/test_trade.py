"""The makers' worked examples, and the trade's figures for steel and torque."""

import math

import pytest
from pytest import approx

from helixdesk.engine.soil.correlations import bearing_factor
from helixdesk.engine.steel.section import corrosion, cross_section
from helixdesk.engine.steel.torque import torque_factor
from helixdesk.model.soil import Layer
from tests.builders import clay
from tests.engine.designs import FOOT, INCH, POUND, checked, load, named, pipe, us_anchor
from tests.engine.samples import UP


def pounds(layer, one, **design):
    ground = [Layer.build({"name": "Soil", "thickness": "100 ft", **layer})]
    return checked(ground, one, method="individual-bearing", design=design).capacities[UP].group / POUND


def chance_clay(count):
    layer = {"kind": "clay", "unit_weight": "120 pcf", "undrained_strength": "3500 psf"}
    return pounds(layer, us_anchor([8, 10, 12, 14][:count], [0.336, 0.531, 0.771, 1.049][:count], 30))


def chance_sand():
    # The head is 5 ft deep, and the tip 25 ft along a shaft that dips at 25°.
    layer = {"kind": "sand", "unit_weight": "118 pcf", "friction_angle": "31°", "nq": 15}
    depth = 5 + 25 * math.sin(math.radians(25))
    return pounds(layer, us_anchor([8, 10, 12], [0.336, 0.531, 0.771], depth, inclination="65°"))


def supportworks():
    # Helices 2.5 and 3 ft apart on a shaft that rises 0.91 ft in the 5.5 ft: 8.08, 7.67 and 7.17 ft deep.
    layer = {"kind": "sand", "unit_weight": "120 pcf", "friction_angle": "30°"}
    lean = f"{math.degrees(math.acos(0.91 / 5.5))}°"
    one = us_anchor([10, 12, 14], [0.53, 0.77, 1.05], 8.08, inclination=lean)
    return pounds(layer, one, bearing_factor="supportworks")


def test_chance_s_examples():
    assert [chance_clay(3), chance_clay(4), chance_sand()] == approx([51_600, 84_640, 41_725], rel=0.005)


def test_supportworks_example():
    assert supportworks() == approx(33_300, rel=0.005)


def test_the_bearing_factors_at_30_degrees_are_the_manuals():
    found = [bearing_factor(30, rule) for rule in ("default", "supportworks", "reissner")]
    assert found == approx([13.2, 15.7, 18.4], abs=0.05)


def test_corrosion_gives_the_published_loss_and_section():
    one = pipe(shaft=2.875 * INCH, wall=0.257 * INCH)
    section = cross_section(one, corrosion(one, 50))
    assert corrosion(one, 50) / INCH == approx(0.036, abs=0.0005)
    assert [section.area / INCH**2, section.second_moment / INCH**4] == approx([1.82, 1.57], abs=0.005)
    assert corrosion(pipe(coating="galvanised"), 50) == approx(318e-6, rel=1e-3)  # 25 × 12.72 µm


@pytest.mark.parametrize(
    ("shape", "inches", "per_foot"),
    [("square-bar", 1.5, 10), ("square-bar", 1.75, 10), ("pipe", 2.875, 9), ("pipe", 3, 8), ("pipe", 3.5, 7)],
)
def test_the_listed_torque_factors(shape, inches, per_foot):
    one = pipe(shaft=inches * INCH, wall=0.006 if shape == "pipe" else None, shape=shape)
    assert torque_factor(one).result.value == approx(per_foot / FOOT)


def test_other_shafts_take_perko_s_fit():
    # By hand: 0.1143^0.92 = 0.13596, and a 50 mm square's diagonal gives 0.07071^0.92 = 0.08740.
    assert torque_factor(pipe(shaft=0.1143)).result.value == approx(18.31, rel=1e-3)
    square = pipe(shaft=0.05, wall=None, shape="square-bar")
    assert torque_factor(square).result.value == approx(28.49, rel=1e-3)


def test_the_least_torque_proves_the_factored_load():
    result = checked([clay(20, 18, 100)], pipe(), load(uplift=25))
    assert result.torque.least == approx(2 * 25 / (7 / FOOT))
    # By hand: π(89⁴ − 73⁴)/(16 × 89) = 75,769 mm³, at 350/√3 MPa.
    assert named(result, "Installation torque").capacity == approx(15.311, rel=1e-4)


def test_steel_by_hand():
    one = pipe([0.2, 0.3])
    result = checked([clay(20, 18, 100)], one, load(uplift=50), design={"design_life": 0})
    # π(89² − 73²)/4 = 2035.8 mm², at 350 MPa, over 2.
    assert named(result, "Shaft in tension").utilisation == approx(100 / 712.5, rel=1e-4)
    assert named(result, "Couplings").utilisation == approx(100 / 300)
    # The larger helix has 82,079 of 114,158 parts of the area. By virtual work, its cone takes 2πmR over
    # the lever of the load, with m = 350 × 10²/4 N and the annulus's centroid 62.29 mm from the shaft.
    plates = named(result, "Helix plates")
    assert plates.load == approx(50 * 82_079 / 114_158)
    assert plates.capacity == approx(2 * math.pi * 8.75 * 150 / 62.29, rel=1e-3)


# By hand for the new 89 × 8 mm pipe: I = π(89⁴ − 73⁴)/64 = 1.68585e6 mm⁴, at 200 GPa.

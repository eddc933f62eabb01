"""The figures in the manual's page on checks, each stated here again and followed through by hand.

The shaft is an 89 × 8 mm pipe of 350 MPa steel, with one 0.3 m helix 8 m down.
"""

import math

import pytest
from pytest import approx

from helixdesk.engine.analysis.result import check_group
from helixdesk.engine.steel.section import corrosion, cross_section
from helixdesk.engine.steel.torque import torque_factor, torque_rating
from helixdesk.engine.structure.cap import HeadLoad
from tests.builders import anchor, clay, sand
from tests.engine.designs import FOOT, LIMITS, checked, load, named, pipe, with_fields
from tests.engine.samples import UP

NEW = {"design_life": 0}
D, D_I = 0.089, 0.073
AREA = math.pi * (D**2 - D_I**2) / 4
SOFT, FIRM = [clay(20, 16, 15)], [clay(20, 18, 100)]
PUSH = load(compression=10)


def buckling(layers, **more):
    return named(checked(layers, pipe(), PUSH, **{"design": NEW} | more), "Buckling")


@pytest.mark.parametrize(
    ("soft", "firm"), [(clay(20, 18, 25), clay(20, 18, 25.1)), (sand(20, 18, 28.5), sand(20, 18, 28.6))]
)
def test_where_ground_stops_being_soft(soft, firm):
    lines = (buckling([each], design={"rules": "ibc"}, free_length="1 m").lines() for each in (soft, firm))
    found = [line.result.value for each in lines for line in each if getattr(line, "symbol", "") == "L_s"]
    assert found == approx([10 * FOOT, 5 * FOOT])


@pytest.mark.parametrize(
    ("rules", "on_load", "steel", "on_buckling", "soil"),
    [("global", 1, 2, 2, 2), ("ibc", 1, 2, 2, 2), ("ec7-da2", 1.5, 1, 1.5, 1.1 * 1.4)],
)
def test_each_check_takes_its_own_factor(rules, on_load, steel, on_buckling, soil):
    result = checked(SOFT, pipe(), load(compression=10, shear=1), design=NEW | {"rules": rules})
    expected = dict.fromkeys(["Shaft in compression", "Helix plates"], steel)
    expected["Couplings"] = max(steel, 1.25)  # γ_M2, on rupture
    expected["Buckling"] = on_buckling
    for name, factor in expected.items():
        assert (named(result, name).load, named(result, name).factor_of_safety) == approx(
            (10 * on_load, factor)
        )
    assert named(result, "Shaft in bending").factor_of_safety == steel
    assert named(result, "Lateral resistance").factor_of_safety == approx(soil)
    assert named(result, "Installation torque").utilisation == approx(
        10 * on_load * soil / (7 / FOOT) / 15.311, rel=1e-4
    )


@pytest.mark.parametrize(("coating", "first_year", "power"), [("bare", 40, 0.8), ("galvanised", 25, 0.65)])
@pytest.mark.parametrize("years", [1, 75])
def test_the_corrosion_rates(coating, first_year, power, years):
    assert corrosion(pipe(coating=coating), years) == approx(first_year * 1e-6 * years**power)


def test_every_strength_is_that_after_fifty_years():
    loss = 40e-6 * 50**0.8
    outside, inside = D - loss, D_I + loss
    left = math.pi * (outside**2 - inside**2) / 4
    one = pipe(tension_rating="200 kN", helix_rating="90 kN")
    result = checked(SOFT, one, load(uplift=1, compression=1))
    expected = {
        "Shaft in tension": 200 * left / AREA,
        "Shaft in compression": 350e3 * left,
        "Couplings": 300 * left / AREA,
        "Helix plates": 90 * ((0.01 - loss) / 0.01) ** 2,
    }
    assert {name: named(result, name).capacity for name in expected} == approx(expected)
    assert result.pile.stiffness == approx(200e6 * math.pi * (outside**4 - inside**4) / 64)


def test_each_rating_serves_its_own_direction_and_couplings_take_the_greater():
    one = pipe(tension_rating="200 kN", compression_rating="100 kN")
    result = checked(
        FIRM, one, load(uplift=3, compression=7), load("Light", uplift=1, compression=1), design=NEW
    )
    names = ("Shaft in tension", "Shaft in compression", "Couplings", "Helix plates")
    assert [named(result, name).load for name in names] == [3, 7, 7, 7]
    assert [named(result, name).capacity for name in names[:3]] == approx([200, 100, 300])


def test_a_thick_helix_shears_off_the_shaft():
    result = checked(FIRM, pipe(helix_thickness="50 mm"), PUSH, design=NEW)
    assert named(result, "Helix plates").capacity == approx(350e3 / math.sqrt(3) * math.pi * D * 0.05)


def test_the_properties_of_square_sections():
    bar, tube = (
        cross_section(pipe(shaft=0.06, wall=wall, shape=shape))
        for wall, shape in [(None, "square-bar"), (0.005, "square-tube")]
    )
    # About a diagonal, each half is a triangle of a²/2 whose centroid is a/(3√2) from the axis.
    assert (bar.area, bar.second_moment) == approx((0.06**2, 0.06**4 / 12))
    assert bar.plastic_modulus == approx(2 * 0.06**2 / 2 * 0.06 / (3 * math.sqrt(2)))
    assert bar.torsion_modulus == approx(0.208 * 0.06**3)  # Saint-Venant
    assert (tube.area, tube.second_moment) == approx((0.06**2 - 0.05**2, (0.06**4 - 0.05**4) / 12))
    assert tube.torsion_modulus == approx(2 * 0.005 * 0.055**2)  # Bredt


@pytest.mark.parametrize(
    ("shape", "mm", "per_foot"), [("square-bar", 38, 10), ("pipe", 73, 9), ("pipe", 76, 8)]
)
def test_metric_shafts_take_the_torque_factors_of_their_sizes_in_inches(shape, mm, per_foot):
    one = pipe(shaft=mm / 1000, wall=0.006 if shape == "pipe" else None, shape=shape)
    assert torque_factor(one).result.value == approx(per_foot / FOOT)


def test_a_shaft_2_percent_larger_than_a_listed_one_takes_the_fit():
    assert torque_factor(pipe(shaft=0.0907)).result.value == approx(2.49 / 0.0907**0.92)


def test_a_typed_torque_factor_and_rating_outrank_the_program_s():
    one = pipe(torque_factor="12 1/m", torque_rating="3 kNm")
    assert (torque_factor(one).result.value, torque_rating(one)[-1].result.value) == (12, 3)


def test_movements_are_at_working_load_and_against_the_limits_as_typed():
    limits = {"displacement_limit": "11 mm", "deflection_limit": "13 mm"}
    result = checked(FIRM, pipe(), load(uplift=20, shear=2), design={"rules": "ec7-da2"}, **limits)
    axial, lateral = named(result, "Displacement in uplift"), named(result, "Lateral deflection")
    ratio = 20 / (9 * 100 * math.pi * (0.3**2 - D**2) / 4)
    assert axial.utilisation == approx(
        (0.03 * 0.1 * ratio / (1 - 0.9 * ratio) + 20 * 8 / (200e6 * AREA)) / 0.011
    )
    assert lateral.utilisation == approx(result.pile.deflect(HeadLoad(2, 0)).deflections[0] / 0.013)


def test_bending_takes_the_greater_of_a_case_s_two_axial_forces():
    light, heavy = (
        named(checked(SOFT, pipe(), load(shear=2, compression=10, uplift=kN), design=NEW), "Shaft in bending")
        for kN in (1, 60)
    )
    alone = named(checked(SOFT, pipe(), load(shear=2), design=NEW), "Shaft in bending")
    assert light.load - alone.load > 10 / AREA  # the compression also magnifies the moment
    assert heavy.load - alone.load == approx(60 / AREA)


def test_a_moment_left_to_a_fixed_head_adds_to_that_of_holding_it():
    without, added = (
        named(
            checked(SOFT, pipe(), load(shear=3, moment_x=kNm), design=NEW, head="fixed"), "Shaft in bending"
        )
        for kNm in (0, 0.1)
    )
    assert added.load - without.load == approx(0.1 / ((D**3 - D_I**3) / 6))


def test_da3_reduces_the_ground_s_lateral_resistance():
    ground = [with_fields(SOFT[0], subgrade_modulus="30 pci")]
    result = checked(ground, pipe(depth=1.5), load(shear=1), design={"rules": "ec7-da3"}, head="fixed")
    assert named(result, "Lateral resistance").capacity == approx(9 * 15 / 1.4 * D * (1.5 - 1.5 * D))


def test_a_load_within_the_capacity_that_the_curve_never_reaches_fails():
    def under(kN):
        result = checked([sand(30, 17, 45)], anchor(0.3, 1.2), load(uplift=kN), method="hanna-2007", **LIMITS)
        return check_group(result.site, with_fields(result.group, curve="mukherjee-2015"), result.design)

    result = under(0.99 * under(1).capacities[UP].group)
    assert not named(result, "Displacement in uplift").passed

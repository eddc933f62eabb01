"""The manual's figures for steel, buckling, bending and torque, stated again here and found in the results.

Sections are integrated numerically, so that they do not share the program's closed forms.
"""

import math

import numpy as np
import pytest
from pytest import approx

from tests.builders import clay, grid, plate
from tests.calculator import mistakes
from tests.engine.designs import FOOT, INCH, LIMITS, PCI, STEEL, checked, load, named, pipe, with_fields

E, YIELD = 200e6, 350e3  # kPa
NEW = {"design_life": 0}
LOSS = {"bare": 40e-6 * 50**0.8, "galvanised": 25e-6 * 50**0.65}  # m in 50 years
SHAPES = {"pipe": 0.008, "round-bar": None, "square-bar": None, "square-tube": 0.008}  # and their walls
STIFF = [clay(30, 18, 100)]


def integrated(shape, size, loss=0.0):
    """A, I and W_pl, by strips. A square stands on its corner."""

    def solid(side):
        reach = side / math.sqrt(2) if "square" in shape else side / 2
        y = (np.arange(4000) + 0.5) / 4000 * reach
        strips = 4 * (reach - y if "square" in shape else np.sqrt(reach**2 - y**2)) * reach / 4000
        return np.array([strips.sum(), strips @ y**2, strips @ y])

    wall = SHAPES[shape]
    return solid(size - loss) - (solid(size - 2 * wall + loss) if wall else 0)


def shaft(shape="pipe", size=0.089, depth=8, **more):
    return pipe(depth=depth, shaft=size, wall=SHAPES[shape], shape=shape, **more)


def close(value):
    return approx(value, rel=1e-4)


def worked(result, name):
    """The check, once a calculator has agreed with its printed steps."""
    check = named(result, name)
    assert mistakes(check.lines(), "SI") == []
    return check


@pytest.mark.parametrize("coating", LOSS)
@pytest.mark.parametrize("shape", SHAPES)
def test_the_corroded_section_in_each_check(shape, coating):
    (area, second, plastic), new = integrated(shape, 0.089, LOSS[coating]), integrated(shape, 0.089)[0]
    one = shaft(shape, coating=coating, compression_rating="400 kN")
    result = checked([clay(30, 18, 20)], one, load(uplift=5, shear=1), load("Down", compression=7))
    assert worked(result, "Shaft in tension").utilisation == close(2 * 5 / (YIELD * area))
    assert worked(result, "Shaft in compression").utilisation == close(2 * 7 / (400 * area / new))
    assert worked(result, "Couplings").utilisation == close(2 * 7 / (300 * area / new))
    assert result.pile.stiffness == close(E * second)
    worked(result, "Buckling")
    peak = np.abs(result.pile.deflect(result.sideways[0].head).moments).max()
    assert worked(result, "Shaft in bending").utilisation == close(2 * (5 / area + peak / plastic) / YIELD)


def test_each_rating_serves_its_own_direction():
    one = shaft(tension_rating="100 kN", compression_rating="400 kN")
    result = checked(STIFF, one, load(uplift=9, compression=7), design=NEW)
    found = [
        named(result, name).utilisation for name in ("Shaft in tension", "Shaft in compression", "Couplings")
    ]
    assert found == approx([18 / 100, 14 / 400, 18 / 300])


@pytest.mark.parametrize(
    ("shape", "size", "modulus"),
    [
        ("pipe", 0.089, math.pi * (0.089**4 - 0.073**4) / 32 / 0.0445),  # J/r
        ("round-bar", 0.05, math.pi * 0.05**3 / 16),
        ("square-bar", 0.05, 0.208 * 0.05**3),  # Saint-Venant
        ("square-tube", 0.089, 2 * 0.081**2 * 0.008),  # Bredt: 2·A_m·t
    ],
)
def test_the_torque_at_first_yield(shape, size, modulus):
    result = checked(STIFF, shaft(shape, size), load(uplift=5))
    for name in ("Installation torque", "Installability"):
        check = worked(result, name)
        assert (check.capacity, check.factor_of_safety) == approx((YIELD / math.sqrt(3) * modulus, 1))


@pytest.mark.parametrize(
    ("shape", "size", "kt"),
    [
        *(
            ("square-bar", inches * INCH * off, 10 / FOOT)
            for inches in (1.5, 1.75)
            for off in (0.9851, 1.0149)
        ),
        *(("pipe", inches * INCH, kt / FOOT) for inches, kt in [(2.875, 9), (3, 8), (3.5, 7)]),
        ("pipe", 3.5 * INCH * 1.0151, 2.49 / (3.5 * INCH * 1.0151) ** 0.92),
        ("pipe", 1.5 * INCH, 2.49 / (1.5 * INCH) ** 0.92),
        ("square-bar", 3 * INCH, 2.49 / (3 * INCH * math.sqrt(2)) ** 0.92),
    ],
)
def test_the_minimum_torque_is_the_required_capacity_over_kt(shape, size, kt):
    result = checked(STIFF, shaft(shape, size, torque_rating="9 kNm"), load(uplift=5))
    assert worked(result, "Installation torque").utilisation == approx(2 * 5 / kt / 9)


@pytest.mark.parametrize("size", [0.089, 0.02], ids=["folding", "shearing off"])
def test_the_estimate_of_a_helix(size):
    t = 0.02 - LOSS["bare"]
    folding = 1.5 * t * 0.3 * (0.3 + size) / ((0.3 - size) * (0.6 + size))
    result = checked(STIFF, shaft("round-bar", size, helix_thickness="20 mm"), load(uplift=5))
    expected = math.pi * YIELD * t * min(folding, size / math.sqrt(3))
    assert worked(result, "Helix plates").utilisation == approx(10 / expected)


def test_a_rectangular_plate_folds_over_its_diagonal():
    one = with_fields(plate(0.3, 0.4, 8, shaft=0.05), steel=STEEL | {"shape": "round-bar"})
    expected = math.pi * YIELD * 0.01 * 1.5 * 0.01 * 0.5 * 0.55 / (0.45 * 1.05)
    assert worked(checked(STIFF, one, load(uplift=5), design=NEW), "Plate").capacity == approx(expected)


@pytest.mark.parametrize(("uplift", "compression"), [(9, 1), (1, 9)])
def test_the_helix_that_bears_most_is_set_against_its_corroded_rating(uplift, compression):
    one = pipe([0.2, 0.3], helix_rating="80 kN")
    upper, lower = 0.3**2 - 0.089**2, 0.2**2 - 0.089**2 * (uplift > compression)  # areas, over π/4
    check = worked(checked(STIFF, one, load(uplift=uplift, compression=compression)), "Helix plates")
    assert check.utilisation == approx(18 * upper / (upper + lower) / (80 * (1 - LOSS["bare"] / 0.01) ** 2))


@pytest.mark.parametrize("rating", [None, "80 kN"])
def test_a_helix_that_rusts_through_fails(rating):
    one = shaft(helix_thickness="1 mm", helix_rating=rating)
    assert (
        named(checked(STIFF, one, load(uplift=1), design={"design_life": 150}), "Helix plates").utilisation
        > 1e5
    )


EI = E * integrated("pipe", 0.089)[1]


def typed(layer, pci):
    return with_fields(layer, subgrade_modulus=f"{pci * PCI} kN/m3")


@pytest.mark.parametrize(("head", "k"), [("free", 2), ("pinned", 0.7), ("fixed", 1)])
@pytest.mark.parametrize("key", ["frost_depth", "scour_depth"])
def test_frost_and_scour_add_to_the_free_length_along_the_shaft(head, k, key):
    """Davisson's column, fixed 1.4R down, is itself an approximation."""
    ground, more = [typed(clay(30, 18, 400), 100)], {"free_length": "2 m", "ground": {key: "1.5 m"}}
    result = checked(ground, shaft(inclination=40), load(compression=5), design=NEW, head=head, **more)
    free = 2 + (1.5 + 1.5 * 0.089) / math.cos(math.radians(40))
    fixed_at = free + 1.4 * (EI / (100 * PCI * 0.089)) ** 0.25
    assert result.pile.stability.usual == approx(math.pi**2 * EI / (k * fixed_at) ** 2, rel=0.03)


# A long beam in clay that stays elastic. Clay holds nothing in its top 1.5d, which acts as a free length.
ROCK, GAP = [typed(clay(30, 18, 400), 100)], 1.5 * 0.089
BETA = (100 * PCI * 0.089 / (4 * EI)) ** 0.25
AREA, _, PLASTIC = integrated("pipe", 0.089)


def hetenyi(shear, moment):
    """The greatest moment and head deflection of a long beam with a free head GAP above its springs."""
    at_ground, x = moment + shear * GAP, np.linspace(0, 4, 2000)
    moments = np.exp(-x) * (shear / BETA * np.sin(x) + at_ground * (np.cos(x) + np.sin(x)))
    moved = (shear + BETA * at_ground) / (2 * EI * BETA**3)
    turned = (shear + 2 * BETA * at_ground) / (2 * EI * BETA**2)
    return moments.max(), moved + turned * GAP + shear * GAP**3 / (3 * EI) + moment * GAP**2 / (2 * EI)


@pytest.mark.parametrize(
    ("rules", "variable", "permanent", "steel", "level"),
    [("global", 1, 1, 2, 1.6), ("ec7-da1", 1.5, 1.35, 1, 1)],
)
def test_bending_with_compression_and_the_deflection(rules, variable, permanent, steel, level):
    case = load(compression=200, uplift=20, shear=2, permanent_shear=1, moment_x=0.5)
    gentle = load("Gentle", shear=0.1), load("Axial", uplift=900)
    result = checked(ROCK, shaft(), *gentle, case, design=NEW | {"rules": rules}, **LIMITS)
    pushed, peak = 200 * variable, hetenyi(2 * variable + permanent, 0.5 * variable)[0]
    check = worked(result, "Shaft in bending")
    found = {line.symbol: line.result.value for line in check.lines() if hasattr(line, "symbol")}
    assert (found["M_1"], found["N_m"]) == approx((peak, level * pushed), rel=0.005)
    assert check.load - pushed / AREA == approx(found["M_2"] / PLASTIC, rel=0.005)
    assert found["M_2"] > 1.2 * peak
    assert check.utilisation == approx(check.load * steel / YIELD)
    assert worked(result, "Lateral deflection").utilisation == approx(hetenyi(3, 0.5)[1] / 0.025, rel=0.005)


def test_tension_adds_to_bending_but_does_not_magnify_it():
    check = worked(checked(ROCK, shaft(), load(uplift=200, shear=2), design=NEW), "Shaft in bending")
    assert check.load - 200 / AREA == approx(hetenyi(2, 0)[0] / PLASTIC, rel=0.005)
    alone = worked(checked(ROCK, shaft(), load(shear=2), design=NEW), "Shaft in bending")
    assert alone.load == approx(check.load - 200 / AREA, rel=1e-3)


def test_past_the_buckling_load_bending_fails_without_a_figure():
    result = checked(ROCK, shaft(), load(compression=900, shear=2), design=NEW)
    assert [each.name for each in result.not_done if each.fails] == ["Shaft in bending"]


def test_a_fixed_head_takes_its_restraint_and_its_share_of_the_cap_s_moment():
    # Hetényi's beam under a cantilever of length GAP, with no turn at the head: M = H(1 + βe)/(2β).
    restraint = 4 * (1 + BETA * GAP) / (2 * BETA)
    for moment in (0, 0.2):
        result = checked(ROCK, shaft(), load(shear=4, moment_x=moment), design=NEW, head="fixed", **LIMITS)
        assert worked(result, "Shaft in bending").load == approx((restraint + moment) / PLASTIC, rel=0.005)
    # With a moment left to it the cap can turn, so it moves as a free head does.
    assert named(result, "Lateral deflection").load == approx(hetenyi(4, 0.2)[1], rel=0.005)


@pytest.mark.parametrize(
    ("design", "on_load", "on_soil"),
    [
        ({"factor_of_safety": 2.5, "uplift_factor_of_safety": 4}, 1, 2.5),
        ({"rules": "ec7-da2"}, 1.5, 1.1 * 1.4),
        ({"rules": "ec7-da3"}, 1.5, 1.4 * 1.4),  # ξ, and M2 on su
    ],
)
def test_lateral_resistance_of_a_short_shaft_in_clay(design, on_load, on_soil):
    """A rigid shaft against 9·su·d below 1.5d, by statics. Two shafts in a row share the shear."""
    reaction, held = 9 * 50 * 0.089, 1.5 - GAP
    arguments = (
        [typed(clay(30, 18, 50), 100)],
        shaft(depth=1.5),
        load("Gentle", shear=0.1),
        load(shear=4, moment_x=1),
    )
    shear, moment = 2 * on_load, 0.5 * on_load
    pivots = np.linspace(GAP, 1.5, 4000)
    turning = (shear * pivots + moment) / (reaction * ((pivots - GAP) ** 2 + (1.5 - pivots) ** 2) / 2)
    check = worked(checked(*arguments, layout=grid(1, 2, 3), design=design), "Lateral resistance")
    assert check.utilisation == approx(turning.max() * on_soil, rel=0.005)
    sliding = worked(
        checked(*arguments[:2], load(shear=2), design=design, head="fixed"), "Lateral resistance"
    )
    assert sliding.utilisation == approx(shear * on_soil / (reaction * held))

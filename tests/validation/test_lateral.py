"""The beam-column on springs against Hetényi, Broms and a separate program's p-y solutions."""

import math

import numpy as np
import pytest
from pytest import approx

from helixdesk.engine.structure.beam import Beam
from helixdesk.engine.structure.cap import HeadLoad
from helixdesk.engine.structure.shaft_beam import ShaftBeam
from tests.builders import clay, sand
from tests.engine.designs import checked, load, named, pipe, with_fields

STIFFNESS, SPRING = 337.17, 1000.0  # EI of the new 89 × 8 mm pipe, and kh·d
LAMBDA = (SPRING / (4 * STIFFNESS)) ** 0.25
PEAK = math.exp(-math.pi / 4) * math.sin(math.pi / 4)


def pile(layer, one=None, **conditions):
    return checked([layer], one or pipe(), design={"design_life": 0}, **conditions).pile


def typed(layer, modulus=27_000):
    return with_fields(layer, subgrade_modulus=f"{modulus} kN/m3")


def elastic(head):
    """The program's own mesh and springs, without their limits."""
    beam = pile(typed(sand(20, 18, 35), SPRING / 0.089), pipe(depth=12)).beam
    springs = beam.springs._replace(typed_limit=beam.springs.typed_stiffness * 1e3)
    return Beam(ShaftBeam(beam.positions, STIFFNESS, springs), head)


@pytest.mark.parametrize(
    ("head", "loads", "deflection", "moment"),
    [
        ("free", (1, 0), 2 * LAMBDA / SPRING, PEAK / LAMBDA),
        ("free", (0, 1), 2 * LAMBDA**2 / SPRING, 1),
        ("fixed", (1, 0), LAMBDA / SPRING, 1 / (2 * LAMBDA)),
        ("fixed", (1, 0, -2 * LAMBDA**2 / SPRING), 2 * LAMBDA / SPRING, PEAK / LAMBDA),  # a free head's slope
        ("free", (1, 0, None, 1 / 16), 16 * LAMBDA / SPRING, 2 * PEAK / LAMBDA),
    ],
)
def test_hetenyi(head, loads, deflection, moment):
    (bent,) = elastic(head).deflect([HeadLoad(*loads)])
    assert [bent.deflections[0], bent.peak] == approx([deflection, moment], rel=0.005)


def test_hetenyi_s_whole_curve_with_shear_and_moment_together():
    (bent,) = elastic("free").deflect([HeadLoad(2, 1)])
    x = LAMBDA * bent.positions
    expected = np.exp(-x) * (2 / LAMBDA * np.sin(x) + np.cos(x) + np.sin(x))
    assert bent.moments == approx(expected, abs=0.005 * expected.max())


@pytest.mark.parametrize("share", [0.3, 0.8, 1.02])
def test_hetenyi_s_beam_column_with_a_free_head(share):
    """y = H·√(2√(kEI) − N)/(√k·(√(kEI) − N)), from EI·y⁗ + N·y″ + k·y = 0."""
    beam, critical, heads = elastic("free"), math.sqrt(SPRING * STIFFNESS), [HeadLoad(1, 0)]
    (bent,) = beam.compress(heads, beam.deflect(heads), [share * critical], 0)
    expected = math.sqrt((2 - share) / (critical * SPRING)) / (1 - share)
    assert bent is None if share > 1 else bent.deflections[0] == approx(expected, rel=0.01)


def test_an_unstable_load_leaves_the_others_of_its_batch_alone():
    beam, heads, forces = elastic("free"), [HeadLoad(1, 0)] * 4, [100, 5000, 200, 9000]
    together = beam.compress(heads, beam.deflect(heads), forces, 0.01)
    alone = [beam.compress(heads[:1], beam.deflect(heads[:1]), [each], 0.01)[0] for each in forces]
    assert together[1::2] == alone[1::2] == [None, None]
    assert [each.peak for each in together[::2]] == approx([each.peak for each in alone[::2]])


@pytest.mark.parametrize(
    ("layer", "water", "shaft", "depth", "shear", "deflection", "moment"),
    [
        (sand(20, 19, 35), None, (88.9, 8), 8, 10, 12.1, 5.67),
        (sand(20, 19, 35), None, (323.9, 9.5), 8, 100, 15.4, 107.0),
        (with_fields(clay(20, 17, 20), strain_50=0.02), None, (88.9, 8), 8, 6, 14.1, 3.20),
        (with_fields(clay(20, 17, 30), strain_50=0.01), 0, (323.9, 9.5), 10, 85, 44.1, 112.2),
    ],
)
def test_p_y_solutions_by_a_separate_program(layer, water, shaft, depth, shear, deflection, moment):
    one = with_fields(
        pipe(depth=depth), helices=["700 mm"], shaft_diameter=f"{shaft[0]} mm", shaft_wall=f"{shaft[1]} mm"
    )
    bent = pile(layer, one, ground={} if water is None else {"water_depth": f"{water} m"}).deflect(
        HeadLoad(shear, 0)
    )
    assert [bent.deflections[0] * 1e3, bent.peak] == approx([deflection, moment], rel=0.03)


def test_a_typed_multiplier_scales_the_ground_s_resistance():
    whole, loosened = (
        named(checked([sand(20, 18, 33)], pipe(), load(shear=1), **more), "Lateral resistance").utilisation
        for more in ({}, {"p_multiplier": 0.5})
    )
    assert loosened == approx(2 * whole)


@pytest.mark.parametrize("free", [0, 0.5])
def test_broms_s_greatest_moment_in_clay(free):
    shear, reaction = 15, 9 * 20 * 0.089
    bent = pile(typed(clay(20, 17, 20)), free_length=f"{free} m").deflect(HeadLoad(shear, 0))
    assert bent.moments.max() == approx(shear * (free + 1.5 * 0.089 + 0.5 * shear / reaction), rel=0.005)


@pytest.mark.parametrize("free", [0, 0.5])
def test_broms_s_short_pile_in_sand(free):
    beam = pile(typed(sand(20, 18, 30)), pipe(depth=1.5), free_length=f"{free} m").beam
    broms = 0.5 * 18 * 0.089 * 1.5**3 * 3 / (free + 1.5)
    # His formula is the moment about the toe, where he puts a force of any size.
    assert beam.limits @ (beam.positions[-1] - beam.positions) / (free + 1.5) == approx(broms, rel=0.005)
    # With the toe's reaction limited too, p = cz turns at z: H = c(z² − L²/2) and −He = c(2z³ − L³)/3.
    turn = max(root.real for root in np.roots([2 / 3, free, 0, -(1.5**3) / 3 - free * 1.5**2 / 2]))
    exact = 9 * 18 * 0.089 * (turn**2 - 1.5**2 / 2)
    assert beam.collapse(1, 0).multiple == approx(exact, rel=0.005)
    assert exact < broms


def test_broms_s_short_piles_with_fixed_heads():
    found = [
        named(
            checked([typed(layer)], pipe(depth=1.5), load(shear=1), head="fixed"), "Lateral resistance"
        ).capacity
        for layer in (clay(9, 17, 20), sand(9, 18, 30))
    ]
    assert found == approx([9 * 20 * 0.089 * (1.5 - 1.5 * 0.089), 1.5 * 18 * 1.5**2 * 0.089 * 3])

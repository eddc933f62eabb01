"""The beam on springs against Hetényi's long beam and Broms's limits."""

import math

import numpy as np
import pytest
from pytest import approx

from helixdesk.engine.structure.beam import Beam
from helixdesk.engine.structure.cap import HeadLoad
from tests.builders import clay, sand
from tests.engine.designs import checked, load, named, pipe, with_fields

STIFFNESS, SPRING = 337.17, 1000.0  # EI of the new 89 × 8 mm pipe, and kh·d
LAMBDA = (SPRING / (4 * STIFFNESS)) ** 0.25
PEAK = math.exp(-math.pi / 4) * math.sin(math.pi / 4)


def pile(layer, one=None, **conditions):
    return checked([layer], one or pipe(), design={"design_life": 0}, **conditions).pile


def elastic(head):
    """The program's own mesh and springs, without their limits."""
    beam = pile(with_fields(sand(20, 18, 35), subgrade_modulus=f"{SPRING / 0.089} kN/m3"), head=head).beam
    return Beam(beam.positions, STIFFNESS, beam.springs, beam.springs * 1e3, beam.fixed_head)


@pytest.mark.parametrize(
    ("head", "loads", "deflection", "moment"),
    [
        ("free", (1, 0), 2 * LAMBDA / SPRING, PEAK / LAMBDA),
        ("free", (0, 1), 2 * LAMBDA**2 / SPRING, 1),
        ("fixed", (1, 0), LAMBDA / SPRING, 1 / (2 * LAMBDA)),
    ],
)
def test_hetenyi(head, loads, deflection, moment):
    bent = elastic(head).deflect(*loads)
    assert [bent.deflections[0], np.abs(bent.moments).max()] == approx([deflection, moment], rel=0.005)


def test_hetenyi_s_whole_curve_with_shear_and_moment_together():
    bent = elastic("free").deflect(2, 1)
    x = LAMBDA * bent.positions
    expected = np.exp(-x) * (2 / LAMBDA * np.sin(x) + np.cos(x) + np.sin(x))
    assert bent.moments == approx(expected, abs=0.005 * expected.max())


@pytest.mark.parametrize("free", [0, 0.5])
def test_broms_s_greatest_moment_in_clay(free):
    shear, reaction = 15, 9 * 20 * 0.089
    bent = pile(clay(20, 17, 20), free_length=f"{free} m").deflect(HeadLoad(shear, 0))
    assert bent.moments.max() == approx(shear * (free + 1.5 * 0.089 + 0.5 * shear / reaction), rel=0.005)


@pytest.mark.parametrize("free", [0, 0.5])
def test_broms_s_short_pile_in_sand(free):
    beam = pile(sand(20, 18, 30), pipe(depth=1.5), free_length=f"{free} m").beam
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
        named(checked([layer], pipe(depth=1.5), load(shear=1), head="fixed"), "Lateral resistance").capacity
        for layer in (clay(9, 17, 20), sand(9, 18, 30))
    ]
    assert found == approx([9 * 20 * 0.089 * (1.5 - 1.5 * 0.089), 1.5 * 18 * 1.5**2 * 0.089 * 3])

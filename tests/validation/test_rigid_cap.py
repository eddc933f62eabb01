"""The rigid cap and the p-y beams under it, against worked examples, statics and symmetry."""

import json
import math
from pathlib import Path

import numpy as np
import pytest

from helixdesk.engine.soil.profile import Profile
from helixdesk.engine.structure.pile_laws import (
    AxialCurve,
    BeamsOnSprings,
    BothWays,
    LinearAxial,
    LinearLateral,
)
from helixdesk.engine.structure.rigid_cap import RigidCap, rake_axes
from helixdesk.engine.structure.shadowing import p_multipliers
from helixdesk.engine.structure.shaft_beam import ShaftBeam, moments_along
from helixdesk.engine.structure.springs import supports
from tests.builders import clay, sand, site
from tests.engine.designs import with_fields

CORNERS = np.array([(1.0, 1), (-1, 1), (-1, -1), (1, -1)])
CURVES = BothWays(AxialCurve(150, 0.03, 2e-5), AxialCurve(260, 0.03, 2e-5))


def beam(layer, water, diameter, wall, length, lean=1.0, head=0.0):
    ground = site(layer, water=water)
    stiffness = 200e6 * math.pi * (diameter**4 - (diameter - 2 * wall) ** 4) / 64
    held = list(supports(ground, Profile.of(ground, length), length))
    return ShaftBeam.of(held, stiffness, diameter, lean, 0.0, head)


def solved(cap, loads, one, fixed):
    beams = BeamsOnSprings([one], np.ones((len(loads), len(cap.heads))), fixed, False)
    return cap.solve(np.array(loads, dtype=float), CURVES, beams), beams


def test_four_piles_raked_outward_on_linear_springs():
    """Check values from a separate calculation by the stiffness method."""
    cap = RigidCap(CORNERS, rake_axes(np.full(4, 15.0), np.array([45.0, 135, 225, 315])))
    found = cap.solve(np.array([[40.0, 0, -400, 0, 0, 0]]), LinearAxial(50_000), LinearLateral(1_000))
    assert np.abs(found.movement[0]) * 1e3 == pytest.approx([9.661, 0, 2.141, 0, 1.791, 0], abs=6e-4)
    assert -found.tension[0] == pytest.approx([105.27, 101.49, 101.49, 105.27], abs=0.006)
    assert np.hypot(*found.head_forces[0, :, 0].T) == pytest.approx([9.43, 10.23, 10.23, 9.43], abs=0.006)


def test_twenty_battered_piles():
    """Johansson and Liljefors (2020) publish 744 and −51 kN. Their z is down, so their y is mirrored too."""
    given = json.loads((Path(__file__).parent / "battered_cap.json").read_text())
    x, y, azimuth, batter, _ = np.array(given["piles_x_y_alphadeg_X_L"]).T
    cap = RigidCap(np.column_stack([x, -y]), rake_axes(np.degrees(np.arctan(1 / batter)), -azimuth))
    loads = np.array(given["loads_Nx_Ny_Nz_Mx_My_Mz"]) * [1, -1, -1, 1, -1, -1]
    found = cap.solve(loads, LinearAxial(1e5), LinearLateral(0))
    assert found.solved.all()
    assert (-found.tension.min(), -found.tension.max()) == pytest.approx((744, -51), abs=1)


@pytest.mark.parametrize(
    ("layer", "water", "pipe", "shear", "expected"),
    [
        (sand(20, 19, 35), None, (0.0889, 0.008, 8), 10, (12.1, 5.67)),
        (sand(20, 19, 35), None, (0.3239, 0.0095, 8), 100, (15.4, 107.0)),
        (with_fields(clay(20, 17, 20), strain_50=0.02), None, (0.0889, 0.008, 8), 6, (14.1, 3.20)),
        (clay(20, 17, 30), 0, (0.3239, 0.0095, 10), 85, (44.1, 112.2)),
    ],
)
def test_one_free_head_on_p_y_curves(layer, water, pipe, shear, expected):
    """Check values, in mm and kN·m, from a separate solver that agrees with openpile 1.0.3."""
    cap = RigidCap(np.zeros((1, 2)), rake_axes(np.zeros(1), np.zeros(1)))
    found, beams = solved(cap, [[0.6 * shear, 0.8 * shear, 0, 0, 0, 0]], beam(layer, water, *pipe), False)
    moment = np.hypot(*moments_along(beams.positions, beams.reactions)).max()
    assert (1e3 * np.hypot(*found.movement[0, :2]), moment) == pytest.approx(expected, rel=0.015)


def random_cap(rng):
    count = rng.integers(3, 8)
    heads, rakes = rng.uniform(-2, 2, (count, 2)), (rng.uniform(0, 30, count), rng.uniform(0, 360, count))
    layer = sand(20, 19, rng.uniform(28, 40)) if rng.random() < 0.5 else clay(20, 18, rng.uniform(20, 120))
    loads = rng.normal(size=(4, 6)) * [8, 8, 120, 25, 25, 8]
    return heads, rakes, beam(layer, 1, 0.14, 0.008, 7, head=-rng.choice([0, 0.6])), loads, rng.random() < 0.5


@pytest.mark.parametrize("seed", range(25))
def test_the_piles_balance_the_loads_and_turn_with_the_axes(seed):
    heads, (rakes, azimuths), one, loads, fixed = random_cap(rng := np.random.default_rng(seed))
    axes = rake_axes(rakes, azimuths)
    found, beams = solved(RigidCap(heads, axes), loads, one, fixed)
    assert found.solved.all()
    # By statics on the whole piles, from the soil's reactions down their shafts.
    planes = RigidCap(heads, axes).across[:, 0, :, :3]
    places = np.column_stack([heads, 0 * rakes])[:, None] + one.positions[:, None] * axes[:, None]
    forces = np.einsum("mcpn,pmk->cpnk", beams.reactions, planes)
    forces[:, :, -1] -= found.tension[..., None] * axes
    whole = np.hstack([forces.sum(axis=(1, 2)), np.cross(places, forces).sum(axis=(1, 2))])
    assert whole == pytest.approx(loads, abs=1e-3)
    assert np.hypot(*beams.reactions) == pytest.approx(
        one.springs.force(np.hypot(*beams.deflections)), abs=0.01
    )

    turn = rng.uniform(0, 360)
    c, s = math.cos(math.radians(turn)), math.sin(math.radians(turn))
    rotation = np.array([[c, s, 0], [-s, c, 0], [0, 0, 1]])
    turned = RigidCap(heads @ rotation[:2, :2], rake_axes(rakes, azimuths + turn))
    again, _ = solved(turned, (loads.reshape(-1, 3) @ rotation).reshape(-1, 6), one, fixed)
    assert again.tension == pytest.approx(found.tension, abs=0.02)


def test_a_row_of_pinned_heads_is_a_mechanism_about_its_own_line():
    cap = RigidCap(np.array([(-1.0, 0), (1, 0)]), rake_axes(np.zeros(2), np.zeros(2)))
    loads, one = [[5, 5, -100, 0, 20, 0], [0, 0, -100, 3, 0, 0]], beam(clay(20, 18, 50), 1, 0.14, 0.008, 7)
    found, _ = solved(cap, loads, one, False)
    assert found.solved.tolist() == [True, False] and found.tension[0] == pytest.approx([-40, -60])
    assert np.flatnonzero(np.abs(found.mechanism[1]) > 1e-9).tolist() == [3]
    assert solved(cap, loads, one, True)[0].solved.all()


def test_an_overload_along_the_piles_is_solved_and_one_across_them_is_not():
    cap = RigidCap(CORNERS, rake_axes(np.zeros(4), np.zeros(4)))
    loads = [[0, 0, 2000, 0, 0, 0], [5000, 0, 0, 0, 0, 0]]
    found, _ = solved(cap, loads, beam(clay(20, 18, 20), 1, 0.089, 0.008, 3), True)
    assert found.solved.tolist() == [True, False] and found.tension[0] == pytest.approx(500)


@pytest.mark.parametrize(
    ("spacing", "rows"), [(3, [0.3, 0.3, 0.4, 0.8]), (5, [0.7, 0.7, 0.85, 1]), (8, [1] * 4)]
)
def test_p_multipliers_of_a_grid_are_those_of_the_table(spacing, rows):
    points = np.array([(i, j) for j in range(3) for i in range(4)]) * spacing * 0.3
    assert p_multipliers(points, 0.3, np.array([1.0, 0])) == pytest.approx(rows * 3)

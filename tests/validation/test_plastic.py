"""The elasto-plastic analysis against exact solutions and bounds. The benchmark has the full set."""

import math
import pickle
from dataclasses import replace

import numpy as np
import pytest

from helixdesk.engine.capacity.geometry import Direction, Embedded, Helix
from helixdesk.engine.capacity.method import NotApplicable
from helixdesk.engine.numerical.plastic import reading, step
from helixdesk.engine.numerical.plastic.body import Body
from helixdesk.engine.numerical.plastic.ground import Ground
from helixdesk.engine.numerical.plastic.mohr_coulomb import Elasticity, Strength, extremes, returned
from helixdesk.engine.numerical.plastic.pull import checked_pull, pull
from helixdesk.engine.soil.profile import Profile
from tests.builders import clay, sand, site
from tests.validation import pulled
from tests.validation.pulled import STIFF, beyond, last, plate

DISC = math.pi / 4
SHALLOW = plate(site(sand(30, 16, 42, 12)), 0.75, 0.25)


@pytest.mark.parametrize("poisson", [0, 0.3, 0.49])
def test_first_slope_of_a_deep_bonded_plate(poisson):
    assert abs(pulled.slope_error(poisson)) < 0.03


@pytest.mark.parametrize("ratio", [1, 4])
def test_limit_in_clay(ratio):
    assert abs(beyond(pulled.clay_factor(ratio), pulled.CLAY_BOUNDS[ratio])) < 0.05


@pytest.mark.parametrize("case", [(30, 2), (40, 5)])
def test_limit_in_sand_that_dilates_at_phi(case):
    assert abs(beyond(pulled.sand_factor(*case), pulled.SAND_BOUNDS[case])) < 0.05


def test_halving_the_mesh_size():
    assert pulled.sand_factor(30, 2, fineness=0.5) == pytest.approx(pulled.sand_factor(30, 2), rel=0.05)


@pytest.mark.parametrize("softening", [False, True])
def test_halving_the_mesh_size_in_sand_that_dilates_little(softening):
    """Plain Mohr–Coulomb elements change by 11% in this sand."""
    case = plate(site(sand(30, 16, 39, 8)), 1.2, 0.3)
    coarse, fine = (last(case, softening=softening, fineness=each).capacity for each in (1, 2))
    assert fine == pytest.approx(coarse, rel=0.05)


@pytest.mark.parametrize(("phi", "psi"), [(30, 0), (30, 20), (40, 10)])
def test_less_dilation_stays_below_the_associated_bound(phi, psi):
    """Radenkovic's theorem, which the averaging must not break."""
    found = last(plate(site(sand(900, 18, phi, psi)), 2), fineness=0.5).capacity
    assert 1 < found / (18 * 2 * DISC) < pulled.SAND_BOUNDS[phi, 2][0]


def test_the_result_says_what_a_coarser_mesh_gives(monkeypatch):
    fine, coarse = (last(SHALLOW, fineness=each).capacity for each in (0.5, 0.25))
    *_, final = checked_pull(*SHALLOW, Direction.UPLIFT, fineness=0.5)
    assert final.capacity == fine and f"twice the size give {abs(coarse / fine - 1):.1%}" in final.remark
    monkeypatch.setattr("helixdesk.engine.numerical.plastic.pull.MOST_CHANGE", 0)
    *_, final = checked_pull(*SHALLOW, Direction.UPLIFT, fineness=0.5)
    assert final.remark.endswith("may still depend on the mesh.")


@pytest.mark.parametrize("direction", Direction)
def test_heavy_soil_follows_a_deep_plate(direction):
    """Martin and Randolph's factors for a bonded plate: 12.42 if it is smooth, and 13.11 if rough."""
    found = last(plate(site(clay(900, 20, 10)), 20), direction).capacity
    assert 12.42 < found / (10 * DISC) < 13.11 * 1.05


def test_breakaway_adds_the_overburden_in_shallow_clay():
    found = last(plate(site(clay(900, 20, 50)), 1)).capacity
    assert (found / DISC - 20) / 50 == pytest.approx(3.94, rel=0.05)


def test_distant_helices_add_up():
    ground, one = plate(site(clay(900, 20, 10)), 20)
    two = replace(one, helices=(Helix(1, 20, 1.0), Helix(2, 26, 0.8)))
    both, single = (last((ground, anchor), fineness=0.5).capacity for anchor in (two, one))
    assert both == pytest.approx(single * (1 + 0.8**2), rel=0.02)


def test_water_leaves_the_buoyant_weight():
    wet, dry = (
        last(plate(site(sand(900, gamma, 30, 30, stiffness=STIFF), water=water), 2), fineness=0.5).capacity
        for gamma, water in ((19.81, 0), (10, None))
    )
    assert wet == pytest.approx(dry, rel=1e-3)


def test_a_plate_on_a_boundary_bears_on_the_soil_in_front():
    case = plate(site(clay(3, 18, 20), clay(30, 18, 100)), 3, 0.3)
    up, down = (last(case, direction, fineness=0.5).capacity for direction in Direction)
    assert down > 2.5 * up


def test_softening_gives_a_lower_peak_and_a_warning():
    firm, soft = (last(SHALLOW, softening=softening, fineness=0.5) for softening in (False, True))
    assert soft.loads[-1] < soft.capacity < firm.capacity
    assert "is the peak" in soft.remark
    assert "shear bands" in soft.remark and "shear bands" in firm.remark


def test_only_the_last_result_has_a_capacity_and_all_can_be_sent():
    *early, final = pickle.loads(pickle.dumps(list(pull(*SHALLOW, Direction.UPLIFT, fineness=0.5))))
    assert all(each.capacity is None and each.done < 1 for each in early)
    assert final.done == 1 and final.capacity and (np.diff(final.displacements) > 0).all()
    assert len(final.field.corners) == len(final.field.movement) == len(final.field.intensity)
    assert np.median(final.field.movement[:, 1]) < 0


def test_no_capacity_without_convergence(monkeypatch):
    monkeypatch.setattr(step, "MOST_ITERATIONS", 2)
    final = last(SHALLOW, fineness=0.5)
    assert final.capacity is None and "did not converge" in final.remark


def test_what_it_does_not_apply_to():
    ground, anchor = SHALLOW
    with pytest.raises(NotApplicable, match="vertical"):
        pull(ground, replace(anchor, inclination=10), Direction.UPLIFT)
    frozen = Embedded(Profile(anchor.profile.layers, frost=1), anchor.helices)
    with pytest.raises(NotApplicable, match="frost"):
        pull(ground, frozen, Direction.UPLIFT)


@pytest.mark.parametrize(
    ("loads", "expected", "words"),
    [
        ([0, 9, 10, 9, 8], 10, "the peak"),
        ([0, 9, 10, 10, 10], 10, "the plateau"),
        ([0, 4, 6, 7, 8], 8, "10%"),
        ([0, 9, 7, 8, 10], 10, "an earlier peak, at 90%"),
    ],
)
def test_reading_a_curve(loads, expected, words):
    found, remark = reading.capacity(range(5), loads)
    assert found == expected and words in remark


def test_layers_of_one_strength_keep_their_own_stiffness_and_k0():
    ground = site(sand(1, 20, 30, stiffness="26 MPa", k0=0.8), sand(9, 20, 30))
    soil = Ground(ground, Profile.of(ground, 2), np.array([0.5, 5]))
    assert soil.elastic.shear == pytest.approx([10_000, 30_000 / 2.6])
    assert soil.at_rest[0] == pytest.approx([-8, -50])


def test_an_impossible_k0_is_limited_and_said():
    assert "K0" in last(plate(site(sand(30, 16, 30, 30, k0=0.1)), 0.5, 0.25), fineness=0.5).remark


def _spread():
    trial, one = np.random.default_rng(0).normal(-30, 60, (4, 2000)), np.ones(2000)
    return trial, Elasticity(1e4 * one, 2e4 * one), Strength(0.6 * one, 0.2 * one, 5 * one)


def test_under_its_own_pressure_a_returned_stress_is_on_mohr_and_coulombs_surface():
    trial, *soil = _spread()
    stress = trial
    for _ in range(200):
        stress = returned(trial, *soil, sum(extremes(stress)))
    major, minor = extremes(stress)
    excess, moved = 1.6 * major - 0.4 * minor - 5, abs(stress - trial).max(axis=0) > 1e-9
    uncracked = major < 5 / 1.2 - 1e-9
    assert excess.max() < 1e-9 and (moved & uncracked).sum() > 500
    assert abs(excess[moved & uncracked]).max() < 1e-9
    assert returned(stress, *soil, major + minor) == pytest.approx(stress, abs=1e-8)


def test_pressure_nearby_lends_no_tensile_strength():
    trial, *soil = _spread()
    major, _ = extremes(returned(trial, *soil, np.full(2000, -500.0)))
    assert major.max() == pytest.approx(5 / 1.2)  # c·cot φ


def test_sand_that_has_slipped_has_davis_strength():
    """By hand: tan φ* = sin 40° cos 10° / (1 − sin 40° sin 10°) = 0.7126, or sin 33° = 0.5446."""
    ground = site(sand(1, 20, 40, 10, phi_cv=33), clay(9, 20, 30))
    soil, slips = Ground(ground, Profile.of(ground, 2), np.array([0.5, 0.5, 5])), np.array([0, 0.01, 0.01])
    firm, soft = (soil.strength(slips, softening) for softening in (False, True))
    assert np.tan(np.arcsin(firm.sin_phi)) == pytest.approx([0.8391, 0.7126, 0], abs=1e-4)
    assert np.tan(np.arcsin(soft.sin_phi)) == pytest.approx([0.8391, 0.5446, 0], abs=1e-4)
    assert soft.sin_psi == pytest.approx([0.1736, 0, 0], abs=1e-4) and soft.cohesion[2] == 60


@pytest.mark.parametrize(("fineness", "width"), [(1, 0.04), (2, 0.04), (2, 0.02)])
def test_the_slip_of_a_band_depends_on_neither_its_width_nor_the_mesh(fineness, width):
    """A band from the helix's edge, whose strain is a bell that integrates to 1 across it."""
    body = Body(*plate(site(sand(900, 18, 36)), 10), -1, fineness)
    out, down = (body.elements.points - (0.5, 10)).T
    distance, aside = np.hypot(out, down), np.arctan2(out, -down) - 0.2
    strain = np.exp(-((aside / width) ** 2) / 2) / (distance * width * math.sqrt(2 * math.pi))
    middle = (abs(aside) < 0.02) & (distance > 0.2) & (distance < 5)
    assert np.median(body.average.slip(strain)[middle]) == pytest.approx(1, rel=0.1)


def test_no_average_crosses_a_boundary():
    body = Body(*plate(site(clay(1.5, 18, 40), sand(9, 18, 36)), 2), -1, 0.5)
    in_clay = (body.elements.depths < 1.5).astype(float)
    assert body.average(in_clay) == pytest.approx(in_clay, abs=1e-6)

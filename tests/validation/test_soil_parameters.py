"""Friction and dilation from relative density: Bolton as Giampa (2014) used him, and the Danish code."""

import pytest

from helixdesk.engine.analysis.result import analyse
from helixdesk.engine.analysis.working import common_sections
from helixdesk.engine.soil.density import bolton_constants
from helixdesk.engine.soil.profile import Profile
from helixdesk.engine.validation.database import uplift_tests
from helixdesk.model.problems import InputError
from tests.builders import anchor, group, project, sand, site
from tests.calculator import mistakes

# Giampa's Table 3: ID, p′ in kPa and peak φ. The first six are Tufenkjian and Yee's (2006).
TRIAXIAL = [
    {"relative_density": density, "mean_stress": f"{stress} kPa", "friction_angle": f"{phi} deg"}
    for density, stress, phi in [
        (0.190, 71.8, 38.3),
        (0.350, 78.1, 40.9),
        (0.520, 85.7, 43.7),
        (0.640, 91.7, 45.5),
        (0.730, 96.6, 46.9),
        (0.770, 98.8, 47.5),
        (0.048, 57.8, 37.5),
        (0.396, 79.5, 45.4),
        (0.600, 84.3, 46.9),
    ]
]
DANISH = {"correlation": "danish-code", "uniformity": 2}


def derived(density, depth=5, gamma=18, water=None, **more):
    layer = sand(30, gamma, None, relative_density=density, **more)
    return Profile.of(site(layer, water=water), depth).strata[0].soil


def test_bolton_by_hand():
    """σ′v = 90, K0 = 0.47008, p′ = 58.205; IR = 0.6 × (10 − 4.06397) − 1 = 2.5616."""
    soil = derived(0.6)
    assert (soil.phi, soil.psi) == pytest.approx((32 + 3 * 2.5616, 3 * 2.5616 / 0.8), abs=1e-3)


def test_the_stress_is_effective():
    """Under water σ′v = 40.95, so p′ = 26.483 and IR = 0.6 × (10 − 3.27651) − 1 = 3.0341."""
    assert derived(0.6, water=-2).phi == pytest.approx(32 + 3 * 3.0341, abs=1e-3)


def test_the_index_stays_between_0_and_4():
    assert (derived(0.05).phi, derived(1.0).phi) == (32, 44)


def test_giampas_table_4():
    """With his Q and R, no cap, and ID from his Table 2 (γ from 14.24 to 17.68); he prints φ to 0.1°."""
    tests = [test for test in uplift_tests() if test.source == "Giampa 2014"]
    assert len(tests) == 30
    for test in tests:
        gamma = test.soil.unit_weight
        density = 17.68 / gamma * (gamma - 14.24) / (17.68 - 14.24)
        soil = derived(density, test.depth, gamma, bolton_q=9.64, bolton_r=-1.56, bolton_cap=20)
        assert soil.phi == pytest.approx(test.soil.phi, abs=0.3)


def test_the_fit_to_giampas_table_3():
    """His printed rows give about 9.5 and −1.5; he reports 9.64 and −1.56."""
    q, r, cap = bolton_constants(sand(5, 18, None, relative_density=0.5, triaxial_tests=TRIAXIAL))
    assert (round(q, 1), round(r, 1)) == (9.5, -1.5)
    assert cap == pytest.approx((47.5 - 32) / 3)


def test_one_triaxial_test_fits_q_alone():
    """IR = (43.7 − 32)/3 = 3.9, so Q = (3.9 + 1)/0.52 + ln 85.7 = 13.874."""
    layer = sand(5, 18, None, relative_density=0.5, triaxial_tests=TRIAXIAL[2:3])
    assert bolton_constants(layer)[:2] == pytest.approx((13.874, 1), abs=1e-3)


@pytest.mark.parametrize(
    ("more", "less"),
    [({}, 0), ({"silt_content": 0.1}, 2), ({"silt_content": 0.2}, 5), ({"grains": "rounded"}, 3)],
)
def test_the_danish_code(more, less):
    """Ovesen's Eq. 1 by hand: 30 − 3/2 + (14 − 4/2) × 0.5 = 34.5, less his deductions."""
    assert derived(0.5, **DANISH, **more).phi == pytest.approx(34.5 - less)


def test_a_typed_angle_wins():
    assert Profile.of(site(sand(9, 18, 33, relative_density=0.9)), 5).strata[0].soil.phi == 33


@pytest.mark.parametrize("more", [{}, {"relative_density": 0.5, "correlation": "danish-code"}])
def test_an_angle_that_cannot_be_derived_is_refused(more):
    with pytest.raises(InputError, match="needs"):
        sand(5, 18, None, **more)


@pytest.mark.parametrize("system", ["SI", "US"])
@pytest.mark.parametrize("more", [{}, DANISH, {"triaxial_tests": TRIAXIAL}])
def test_the_steps_can_be_followed(more, system):
    layer = sand(30, 18, None, relative_density=0.5, **more)
    ground = common_sections(analyse(project(site(layer, groups=[group(anchor(0.3, 4))])), 0, 0))[0]
    assert "φ_L1" in [getattr(line, "symbol", "") for line in ground.lines]
    assert not mistakes(ground.lines, system)

"""Single anchors, in m, kN and kPa, to 0.2%.

Expected values are the design method's reference values, worked independently of this code, unless a
test gives its own arithmetic.
"""

import math

import pytest

from helixdesk.engine.capacity.parts.bearing import Bearing
from helixdesk.engine.capacity.parts.gap import cylinders
from helixdesk.engine.capacity.parts.wedge import Wedge
from helixdesk.engine.soil.profile import Profile
from tests.builders import anchor, plate, sand, site
from tests.engine.samples import DOWN, UP, run
from tests.validation.cases import CASES, close, run_case


@pytest.mark.parametrize(
    ("case", "uplift", "up_by", "compression", "down_by"),
    [
        ("a", 19.734, "breakout", 66.983, "bearing"),
        ("b", 75.032, "breakout", 211.59, "bearing"),
        ("c at 0.3", 7.450, "breakout", 25.447, "bearing"),
        ("c at 1.2", 29.801, "breakout", 31.809, "bearing"),
        ("c at 1.8", 31.809, "bearing", 31.809, "bearing"),
        ("d", 177.87, "bearing", 132.25, "bearing"),
        ("e", 170.31, "bearing", 65.978, "punching"),
        ("f", 47.801, "punching", 171.91, "bearing"),
        ("g", 21.585, "bearing", 166.73, "bearing"),
    ],
)
def test_capacity(case, uplift, up_by, compression, down_by):
    up, down = (run_case(case).capacities[way] for way in (UP, DOWN))
    assert (up.single, down.single) == close((uplift, compression))
    assert (up.governing.kind, down.governing.kind) == (up_by, down_by)


def test_parts_of_case_d():
    one = run_case("d").arrangement.anchor
    assert [helix.depth for helix in one.helices] == close([4.65, 5.4, 6])
    assert [Wedge(one, helix).force for helix in one.helices] == close([181.67, 215.11, 234.88])
    assert [Bearing(one, helix, UP).force for helix in one.helices] == close([102.72, 76.17, 49.50])
    assert [part.force for part in cylinders(one)] == close([43.95, 31.19])


@pytest.mark.parametrize(
    ("method", "parts"),
    [("individual-bearing", (102.72, 76.17, 49.50)), ("cylindrical-shear", (102.72, 43.95, 31.19))],
)
def test_the_trades_methods_add_the_parts_of_case_d(method, parts):
    assert run_case("d", method=method).capacities[UP].single == close(sum(parts))


@pytest.mark.parametrize(("phi", "psi", "r"), [(30, 0, 2), (38, 7.5, 5), (45, 20, 7)])
def test_a_wedge_in_uniform_sand_is_giampas_closed_form(phi, psi, r):
    """Giampa et al. (2017); the formula is not checked against the original."""
    t_phi, t_psi = math.tan(math.radians(phi)), math.tan(math.radians(psi))
    f = t_psi + math.cos(math.radians(phi - psi)) * (t_phi - t_psi)
    n = 1 + 2 * f * r + 4 / 3 * f * t_psi * r**2
    result = run([sand(20, 17, phi, psi)], anchor(0.4, 0.4 * r))
    assert result.capacities[UP].single == close(n * 17 * 0.4 * r * math.pi * 0.2**2)


@pytest.mark.parametrize(("theta", "factor"), [(0, 1), (15, 0.97256), (40, 1), (70, 1)])
def test_inclination_of_case_a(theta, factor):
    """Ovesen (1981), Eq. 3: 1 − 0.33/6 + 1.27 × 0.78129/36 at 15°; from 30° it is above 1."""
    result = run(CASES["a"].layers, anchor(0.3, 1.5, inclination=theta))
    assert result.capacities[UP].single == close(19.734 * factor)


def test_a_square_plate_is_the_circle_of_equal_area():
    result = run(CASES["a"].layers, plate(0.15 * math.sqrt(math.pi), None, 1.5))
    assert [result.capacities[way].single for way in (UP, DOWN)] == close([19.734, 66.983])


@pytest.mark.parametrize(
    ("phi", "phi_cv", "psi"),
    [(28, None, 0), (32, None, 0), (34, None, 2.5), (38, None, 7.5), (40, None, 10), (38, 30, 10)],
)
def test_dilation_from_friction(phi, phi_cv, psi):
    assert Profile.of(site(sand(5, 18, phi, phi_cv=phi_cv)), 1).strata[0].soil.psi == close(psi)

"""The default load–displacement curve, to 0.2%.

Capacities are the design method's reference values, worked independently of this code. The rest is the
arithmetic shown, from Q/Qu = x/(0.1 + 0.9x).
"""

import math

import numpy as np
import pytest

from helixdesk.engine.validation.movement import displacement_bias, scatter
from tests.builders import anchor, grid
from tests.engine.samples import DOWN, UP, run
from tests.validation.cases import CASES, close, run_case


@pytest.mark.parametrize(
    ("case", "way", "expected"),
    [
        ("a", UP, 0.1 * 0.3),  # a wedge, but 0.024H is more
        ("c at 0.3", UP, 0.024 * 0.3),
        ("c at 0.3", DOWN, 0.1 * 0.3),
        ("f", UP, 0.1 * 0.3),
        ("d", DOWN, 0.1 * 0.3),  # the largest helix
    ],
)
def test_movement_at_failure(case, way, expected):
    assert run_case(case).curve(way).soil_at_failure == close(expected)


def test_a_block_moves_by_its_own_depth_and_width():
    assert run_case("soft clay", grid(4, 4, 0.8)).curve(UP).soil_at_failure == close(0.024 * 2)


def test_shape():
    curve = run_case("a").curve(UP)
    moved, loads = curve.points()
    x = moved / 0.03
    assert (x[0], x[-1]) == close((0, 1))
    assert loads == close(19.734 * x / (0.1 + 0.9 * x))
    assert curve.displacement(19.734 / 2) == close(0.03 / 11)
    assert curve.displacement(19.8) is None


@pytest.mark.parametrize(("wall", "inside"), [(None, 0), (0.005, 0.063)])
@pytest.mark.parametrize(("theta", "count"), [(0, 1), (60, 1), (0, 3)])
def test_the_shafts_stretch_is_added(wall, inside, theta, count):
    one = anchor(0.3, 6, shaft=0.073, wall=wall, inclination=theta)
    curve = run(CASES["a"].layers, one, grid(1, count, 20)).curve(UP)
    moved, loads = curve.points()
    per_kn = 6 / math.cos(math.radians(theta)) / (count * 200e6 * math.pi * (0.073**2 - inside**2) / 4)
    assert moved[-1] - 0.03 == close(loads[-1] * per_kn)
    assert np.array([curve.displacement(load) for load in loads[:-1]]) == close(moved[:-1])


def test_the_band_holds_nine_tests_in_ten():
    """Predicted over measured is 0.92 with a log deviation of 0.44: exp(∓1.645 × 0.44) / 0.92."""
    tests, bias, sigma = displacement_bias()
    assert (tests, round(bias, 2), round(sigma, 2)) == (30, 0.92, 0.44)
    assert list(scatter()) == close([0.5271, 2.2416])
    assert run_case("a").curve(UP).points(2.2416)[0][-1] == close(0.03 * 2.2416)

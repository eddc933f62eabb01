"""Ovesen (1981)."""

import math

import pytest

from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.method import NotApplicable
from helixdesk.engine.methods.registry import METHODS
from helixdesk.engine.structure.loaded_group import embed
from tests.builders import group, plate, sand, site
from tests.validation.plates import Pulled, printed, pull

ID = "ovesen-1981"


def square(side, depth, phi, theta=None, gamma=17):
    anchors = group(plate(side, None, depth, inclination=theta))
    anchor = embed(site(sand(20, gamma, phi), groups=[anchors]), anchors)
    (mechanism,) = METHODS[ID].mechanisms(anchor, Direction.UPLIFT)
    return Pulled(mechanism.lead, gamma * depth * side**2)


@pytest.mark.parametrize(
    ("depth", "side", "theta", "gamma", "phi", "factor", "in_table"),
    [
        (1.26, 0.75, 45, 19.8, 42, "6.76", 6.82),
        (1.10, 1.60, None, 15, 36, "1.889", 1.89),
        (1.10, 2.00, None, 16, 35, "1.589", 1.59),
        (1.10, 1.60, None, 16, 35, "1.824", 1.83),
        (1.10, 1.20, None, 16, 35, "2.268", 2.27),
    ],
)
def test_table_3(depth, side, theta, gamma, phi, factor, in_table):
    """His 6.82 is 0.9% above what his formulas give, which rounding φ to 42° can explain."""
    found = square(side, depth, phi, theta, gamma)
    assert found.factor == printed(factor)
    assert found.factor == pytest.approx(in_table, rel=0.01)
    assert not found.warnings


def test_a_square_is_its_circle_of_equal_area():
    assert square(1, 2, 36).force == pytest.approx(pull(ID, 2 / math.sqrt(math.pi), 2, 36).force)


def test_a_slant_first_lowers_the_capacity_and_then_raises_it():
    assert square(1, 2, 40, 15).force < square(1, 2, 40).force < square(1, 2, 40, 45).force


def test_beyond_its_range():
    assert not square(1, 3.5, 29).warnings
    assert "H/Be is 3.6" in square(1, 3.6, 35).warnings
    assert all("29° to 42°" in square(1, 2, phi).warnings for phi in (28, 43))
    steep = square(1, 2, 35, 70)
    assert "θ is 70°" in steep.warnings
    assert steep.force == pytest.approx(square(1, 2, 35, 45).force)
    with pytest.raises(NotApplicable, match="less than the weight"):
        square(1, 2, 20)

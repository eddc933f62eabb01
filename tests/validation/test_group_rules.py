"""Groups, in m, kN and kPa, to 0.2%.

Expected values are the design method's reference values, worked independently of this code, unless a
test gives its own arithmetic.
"""

import math

import pytest

from tests.builders import anchor, grid, points, ring, sand
from tests.engine.samples import DOWN, UP, run
from tests.validation.cases import close, run_case

# Mukherjee's (2015) layouts: a pair, a triangle and a square of 50 mm anchors, 2.5B apart.
LAYOUTS = (grid(1, 2, 0.125), ring(3, 0.125 / math.sqrt(3)), grid(2, 2, 0.125))


def efficiencies(way, r):
    results = (run([sand(5, 15.7, 38)], anchor(0.05, 0.05 * r), layout) for layout in LAYOUTS)
    return [result.capacities[way].efficiency for result in results]


@pytest.mark.parametrize(
    ("case", "side", "spacing", "overlap", "block_up", "block_down"),
    [
        ("a", 2, 0.9, 63.253, 101.76, 1346.3),
        ("d", 2, 0.9, 389.14, 1079.5, 3014.1),
        ("e", 3, 0.9, 858.02, 1612.2, 1080.3),
        ("soft clay", 4, 0.8, 542.87, 422.33, 1583.3),
    ],
)
def test_square_grids(case, side, spacing, overlap, block_up, block_down):
    up, down = (run_case(case, grid(side, side, spacing)).capacities[way] for way in (UP, DOWN))
    assert (up.by_rule.force, up.as_block.force) == close((overlap, block_up))
    assert down.as_block.force == close(block_down)
    assert up.group == close(min(overlap, block_up))


def test_two_clusters_fail_as_two_blocks():
    positions = [(x + 0.8 * i, 0.8 * j) for x in (0, 8) for i in range(4) for j in range(4)]
    up = run_case("soft clay", points(positions)).capacities[UP]
    assert up.group == close(844.67)
    assert [block.cluster.anchors for block in up.governing.blocks] == [16, 16]


@pytest.mark.parametrize(("r", "expected"), [(4, [0.896, 0.821, 0.797]), (10, [0.712, 0.570, 0.504])])
def test_efficiency_in_uplift(r, expected):
    assert efficiencies(UP, r) == close(expected)


def test_efficiency_in_compression():
    assert efficiencies(DOWN, 6) == close([0.879, 0.758, 0.758])


@pytest.mark.parametrize(("ratio", "loss"), [(2, 26.565), (2.5, 21.801), (2.75, 21.801 / 2), (3, 0), (4, 0)])
def test_converse_labarre_fades_between_two_and_a_half_and_three_diameters(ratio, loss):
    """atan(1/2) is 26.565° and atan(1/2.5) is 21.801°."""
    assert run_case("a", grid(1, 2, 0.3 * ratio)).capacities[DOWN].efficiency == close(1 - loss / 180)

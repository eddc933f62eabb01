"""Failure surfaces reach as far as the mechanisms that they draw."""

import numpy as np
import pytest

from tests.builders import anchor, grid, sand
from tests.engine import oracle
from tests.engine.oracle import cos, tan
from tests.engine.samples import DOWN, UP, random_result, run
from tests.validation.cases import run_case


def extent(polygon):
    """Left, top, right and bottom."""
    return pytest.approx((*np.min(polygon, axis=0), *np.max(polygon, axis=0)))


def surface(result, way):
    return result.capacities[way].governing.mechanism.surface()


def test_a_wedge_in_sand_is_a_cone_at_the_dilation_angle():
    (cone,) = surface(run_case("a"), UP)
    top = 0.15 + 1.5 * tan(7.5)
    assert np.array(cone) == pytest.approx(np.array([(0.15, 1.5), (top, 0), (-top, 0), (-0.15, 1.5)]))


def test_a_wedge_in_clay_is_a_cylinder():
    assert extent(*surface(run_case("c at 1.2"), UP)) == (-0.15, 0, 0.15, 1.2)


def test_a_block_spans_the_outermost_helices():
    assert extent(*surface(run_case("soft clay", grid(4, 5, 0.8)), UP)) == (-1.8, 0, 1.8, 2)


def test_punching_ends_at_the_boundary_and_bears_beyond_it():
    plug, bulb = surface(run_case("f"), UP)
    top = 0.15 + 0.6 * tan(7.5)
    assert extent(plug) == (-top, 8, top, 8.6)
    assert max(z for _, z in bulb) == pytest.approx(8)
    plug, bulb = surface(run_case("e"), DOWN)
    assert extent(plug) == (-0.15, 5.4, 0.15, 6)
    assert min(z for _, z in bulb) == pytest.approx(6)


def test_bearing_lies_ahead_of_the_leading_helix_and_cylinders_join_the_helices():
    bulb, upper, lower = surface(run_case("d"), UP)
    assert extent(upper) == (-0.15, 4.65, 0.15, 5.4)
    assert extent(lower) == (-0.125, 5.4, 0.125, 6)
    assert (min(z for _, z in bulb), max(z for _, z in bulb)) == pytest.approx((4.35, 4.65))
    bulb, *_ = surface(run_case("d"), DOWN)
    assert (min(z for _, z in bulb), max(z for _, z in bulb)) == pytest.approx((6, 6.2))


def test_an_inclined_cylinder_runs_along_the_shaft():
    result = run([sand(30, 18, 32)], anchor([0.3, 0.3], 9, spacing=0.6, inclination=30))
    corners = np.array(surface(result, DOWN)[1])
    assert corners[:2].mean(axis=0) == pytest.approx([0.3, 9 - 0.6 * cos(30)])
    assert corners[2:].mean(axis=0) == pytest.approx([0, 9])
    assert np.linalg.norm(corners[0] - corners[1]) == pytest.approx(0.3)


def test_every_breakout_rises_from_its_helix_to_the_oracles_radius():
    for seed in range(60):
        result = random_result(seed)
        one = oracle.Anchor(oracle.Ground(result.site), result.group.anchor)
        for mechanism in result.capacities[UP].mechanisms:
            if mechanism.kind == "breakout":
                index = mechanism.lead.helix.number - 1
                depth, radius = one.helices[index][0], one.radius(index, 0, lambda soil: soil.psi)
                axis = (result.group.anchor.depth.value - depth) * tan(one.theta)
                assert extent(mechanism.surface()[0]) == (axis - radius, 0, axis + radius, depth), seed


def test_no_surface_of_one_anchor_is_in_the_air():
    for seed in range(60):
        for capacity in random_result(seed).capacities.values():
            polygons = [polygon for mechanism in capacity.mechanisms for polygon in mechanism.surface()]
            assert min(z for polygon in polygons for _, z in polygon) >= 0, seed

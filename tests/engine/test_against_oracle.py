"""The engine against a second, plain implementation, on seeded random designs."""

import random

import numpy as np
import pytest
import shapely

from helixdesk.engine.capacity.groups.spacing import influence, shares
from tests.builders import anchor, points, sand
from tests.engine import oracle
from tests.engine.samples import DOWN, LAYOUTS, UP, random_result, run

EXACT = 1e-9
POLYGONS = 1e-3  # the oracle's circles have 128 sides, and its quadrature is coarse


@pytest.mark.parametrize(
    ("method", "formula"),
    [
        ("least-mechanism", oracle.Anchor.capacity),
        ("individual-bearing", oracle.Anchor.individual_bearing),
        ("cylindrical-shear", oracle.Anchor.cylindrical_shear),
    ],
)
def test_single_anchors(method, formula):
    for seed in range(200):
        result = random_result(seed, method=method)
        one = oracle.Anchor(oracle.Ground(result.site), result.group.anchor)
        for way, capacity in result.capacities.items():
            assert capacity.single == pytest.approx(formula(one, way is UP), rel=EXACT), seed


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize(("many", "seeds"), [(False, range(8)), (True, [1])])
def test_groups(layout, many, seeds):
    for seed in seeds:
        result = random_result(seed, layout, many)
        site, group = result.site, result.group
        for way, capacity in result.capacities.items():
            rule = oracle.group_rule(site, group, way is UP)
            blocks = oracle.clustered(oracle.Ground(site), group.anchor, oracle.centres_of(group), way is UP)
            assert capacity.by_rule.force == pytest.approx(rule, rel=POLYGONS), seed
            assert capacity.group == pytest.approx(min(rule, blocks), rel=POLYGONS), seed


@pytest.mark.parametrize("seed", range(3))
def test_a_share_is_the_wedge_within_its_voronoi_cell(seed):
    rng = random.Random(seed)
    centres = np.array([(i + rng.uniform(0, 0.6), j + rng.uniform(0, 0.6)) for i in range(3) for j in (0, 1)])
    result = run([sand(20, 18, 36)], anchor(0.3, 2), points(centres), water=1)
    one, frame = oracle.Anchor(oracle.Ground(result.site), result.group.anchor), shapely.box(-9, -9, 9, 9)
    cells = shapely.voronoi_polygons(shapely.MultiPoint(centres), extend_to=frame).geoms

    def held(centre):
        cell = next(cell for cell in cells if cell.contains(shapely.Point(centre)))

        def shape(radius):
            disc = oracle.discs(centre, radius)
            return (disc & cell).area, (disc.exterior & cell).length

        return one.wedge(0, 0, lambda soil: 2 * soil.phi / 3, shape, panels=12)

    expected = np.array([held(centre) for centre in centres])
    found = shares(result.arrangement, influence(result.arrangement, result.capacities[UP]))
    assert found == pytest.approx(expected / expected.sum(), rel=POLYGONS)


@pytest.mark.parametrize("side", [3, 7])
@pytest.mark.parametrize("size", [0.3, 0.01])
def test_far_anchors_add_only_their_own_capacity(side, size):
    """They must spoil neither the triangulation nor the quadrature of the close ones."""
    near = [(3 * size * i, 3 * size * j) for i in range(side) for j in range(side)]
    far = [(-1900, -19000), (40, 7), (-55, 30), (90, -140), (300, 500), (-700, 20)]
    layers, one = [sand(50, 18, 36)], anchor(size, 8 * size)
    alone, together = (run(layers, one, points(positions)).capacities for positions in (near, near + far))
    for way in (UP, DOWN):
        expected = alone[way].group + len(far) * alone[way].single
        assert together[way].group == pytest.approx(expected, rel=2e-4)

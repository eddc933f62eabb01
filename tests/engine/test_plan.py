"""The geometry of free layouts, against shapely's hulls and against distances to every anchor."""

import math
import random

import numpy as np
import pytest
import shapely

from helixdesk.engine.capacity.groups.clusters import clusters
from helixdesk.engine.capacity.groups.hull import Hull
from helixdesk.engine.capacity.groups.plan import Plan, plan_of
from helixdesk.model.layout import Layout


def _arc(count, sweep, radius=20.0):
    angles = [sweep * index / count for index in range(count)]
    return [(radius * math.cos(angle), radius * math.sin(angle)) for angle in angles]


_SHIFT = random.Random(1).uniform
LAYOUTS = {
    "ring and hub": [(0, 0), *_arc(120, math.tau)],
    "hub off centre": [(7, -3), *_arc(120, math.tau)],
    "rough ring": [(0, 0), *((x + _SHIFT(-0.02, 0.02), y) for x, y in _arc(120, math.tau))],
    "fan": [(0, 0), *_arc(90, 2.0)],
    "beside a row": [(3, 60), *((index, 0) for index in range(-40, 41))],
    "widening curve": [(30 * math.cos(a), 30 * math.sin(a)) for a in np.linspace(1, 2.4, 80) ** 2],
}


@pytest.mark.parametrize("seed", range(20))
def test_a_growing_hull_is_shapelys_at_every_step(seed):
    chance = random.Random(seed)
    places = [(x + 1000.0, y - 500.0) for x in range(7) for y in range(7)]  # many of them in line
    first, *others = chance.sample(places, 25)
    hull = Hull(first)
    for count, point in enumerate(others, 1):
        hull.add([point])
        expected = shapely.MultiPoint([first, *others[:count]]).convex_hull
        assert hull.area == pytest.approx(expected.area, abs=1e-9)
        assert hull.perimeter == pytest.approx(expected.length * (1 if expected.area else 2))
        assert hull.extent == expected.bounds[::2]
    assert shapely.Polygon(hull.corners).equals(expected)
    assert shapely.LinearRing(hull.corners).is_ccw


@pytest.mark.parametrize("name", LAYOUTS)
def test_the_last_cluster_has_the_hull_of_the_whole_group(name):
    whole, expected = clusters(Plan(LAYOUTS[name]))[-1], shapely.MultiPoint(LAYOUTS[name]).convex_hull
    assert (whole.area, whole.perimeter) == pytest.approx((expected.area, expected.length), rel=1e-10)


@pytest.mark.parametrize("name", LAYOUTS)
def test_the_walls_enclose_the_ground_that_is_nearest_to_the_first_anchor(name):
    plan = Plan(LAYOUTS[name])
    offsets = plan.points[1:] - plan.points[0]
    angles = np.linspace(0.001, math.tau, 2000, endpoint=False)
    rays = np.column_stack([np.cos(angles), np.sin(angles)])
    # 1 / distance along each ray to the first bisector that it meets, trying them all; 0 if it meets none.
    expected = (2 * rays @ offsets.T / (offsets**2).sum(axis=1)).max(axis=1).clip(0)

    normal, distance, start, end = (part[plan.walls.owner == 0] for part in plan.walls[1:])
    nearness = rays @ normal.T / distance
    along = (np.outer(rays[:, 1], normal[:, 0]) - np.outer(rays[:, 0], normal[:, 1])) / nearness
    met = (nearness > 0) & (start <= along) & (along < end)
    assert (nearness * met).sum(axis=1) == pytest.approx(expected, rel=1e-9)


def test_equal_layouts_share_their_plan_and_what_follows_from_it():
    one, same, wider = (
        plan_of(Layout.build({"kind": "grid", "rows": 2, "columns": 2, "spacing": spacing}))
        for spacing in ("1 m", "1 m", "2 m")
    )
    assert one is same and one.derived(clusters) is same.derived(clusters)
    assert [plan.derived(clusters)[-1].area for plan in (one, wider)] == pytest.approx([1, 4])

"""The parts of a group that could fail as a block: its single-linkage clusters."""

import math
from collections import defaultdict
from typing import NamedTuple

import numpy as np

from helixdesk.engine.capacity.geometry import Core, Point
from helixdesk.engine.capacity.groups.plan import Plan

_SAME_DISTANCE = 1e-6  # m


class Cluster(NamedTuple):
    anchors: int
    children: tuple[int, ...]  # earlier clusters; its other anchors join it one by one
    hull: list[Point]  # empty once it joins another: along a curve, all of them would fill the memory
    extent: tuple[float, float]  # the least and greatest x
    area: float
    perimeter: float

    def core(self, scale: float = 1.0) -> Core:
        left, right = self.extent
        return Core(self.area * scale**2, self.perimeter * scale, (right - left) / 2 * scale)


def clusters(plan: Plan) -> list[Cluster]:
    """Each after its children; the last is the whole group. Equal distances join at once."""
    first, second = plan.neighbours
    order = np.flatnonzero(first < second)
    order = order[np.argsort(plan.neighbour_distances[order], kind="stable")]
    distances = plan.neighbour_distances[order].tolist()
    links = list(zip(first[order].tolist(), second[order].tolist(), strict=True))
    points = [(x, y) for x, y in plan.points.tolist()]

    leader = list(range(plan.count))
    cluster_of: dict[int, int] = {}  # by leader; a lone anchor has none
    found: list[Cluster] = []

    def find(anchor: int) -> int:
        while leader[anchor] != anchor:
            leader[anchor] = leader[leader[anchor]]
            anchor = leader[anchor]
        return anchor

    at = 0
    while not found or found[-1].anchors < plan.count:
        joined, level = set[int](), distances[at] + _SAME_DISTANCE
        while at < len(links) and distances[at] <= level:
            a, b = find(links[at][0]), find(links[at][1])
            if a != b:
                leader[b] = a
                joined |= {a, b}
            at += 1
        members = defaultdict(list)
        for old in sorted(joined):
            members[find(old)].append(old)
        for new, olds in members.items():
            lone = [points[old] for old in olds if old not in cluster_of]
            children = tuple(cluster_of.pop(old) for old in olds if old in cluster_of)
            hull = convex_hull(lone + [point for child in children for point in found[child].hull])
            count = len(lone) + sum(found[child].anchors for child in children)
            for child in children:
                found[child].hull.clear()
            cluster_of[new], extent = len(found), (min(hull)[0], max(hull)[0])
            found.append(Cluster(count, children, hull, extent, *_area_and_perimeter(hull)))
    return found


def convex_hull(points: list[Point]) -> list[Point]:
    """Anticlockwise, by the monotone chain. Unlike Qhull it takes pairs and straight rows."""
    ordered, hull = sorted(points), list[Point]()
    for sweep in (ordered, ordered[::-1]):
        chain: list[Point] = []
        for point in sweep:
            x, y = point
            while len(chain) > 1:
                (ax, ay), (bx, by) = chain[-2], chain[-1]
                if (bx - ax) * (y - ay) - (by - ay) * (x - ax) > 0:
                    break
                chain.pop()
            chain.append(point)
        hull += chain[:-1]
    return hull


def _area_and_perimeter(hull: list[Point]) -> tuple[float, float]:
    sides = list(zip(hull, hull[1:] + hull[:1], strict=True))
    x0, y0 = hull[0]
    twice = sum((ax - x0) * (by - y0) - (bx - x0) * (ay - y0) for (ax, ay), (bx, by) in sides)
    return max(0.0, twice / 2), sum(math.dist(a, b) for a, b in sides)

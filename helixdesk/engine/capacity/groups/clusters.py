"""The parts of a group that could fail as a block: its single-linkage clusters."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from helixdesk.engine.capacity.geometry import Core, Point
from helixdesk.engine.capacity.groups.hull import Hull
from helixdesk.engine.capacity.groups.plan import Plan

_SAME_DISTANCE = 1e-6  # m


class Cluster(NamedTuple):
    anchors: int
    children: tuple[int, ...]  # earlier clusters; its other anchors join it one by one
    hull: list[Point]  # of the whole group only: along a curve, all of them would fill the memory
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
    hulls: dict[int, Hull] = {}  # by cluster, until it joins another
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
            count = len(lone) + sum(found[child].anchors for child in children)
            # The largest hull takes in the others: along a curve, making each anew would take quadratic time.
            parts = sorted((hulls.pop(child) for child in children), key=len)
            hull = parts.pop() if parts else Hull(lone.pop())
            hull.add(sorted(lone + [corner for part in parts for corner in part.corners]))
            cluster_of[new], hulls[len(found)] = len(found), hull
            corners = hull.corners if count == plan.count else []
            found.append(Cluster(count, children, corners, hull.extent, hull.area, hull.perimeter))
    return found

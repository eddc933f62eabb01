"""The geometry of a group in plan, found once and reused at every depth and spacing."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, lru_cache
from typing import Any, NamedTuple, TypeVar, cast

import numpy as np

from helixdesk.engine.arrays import Floats, Indices
from helixdesk.engine.capacity.groups.hull import Hull
from helixdesk.model.layout import Layout

_Derived = TypeVar("_Derived")

# Up to here every pair is tried, which spares small groups scipy.spatial's slow import.
_FEW = 40
_MOST_AT_ONCE = 100_000
_RESOLVED = 2_000  # the widest plan, in closest spacings, that one triangulation is trusted with


class Walls(NamedTuple):
    """The sides of each anchor's Voronoi cell, as seen from that anchor."""

    owner: Indices
    normal: Floats  # towards the neighbour
    distance: Floats
    start: Floats  # along the wall, from the foot of the normal; may be infinite
    end: Floats


def _candidates(points: Floats) -> tuple[Indices, Indices]:
    """Ordered pairs: all of a few points, or the Delaunay edges of many."""
    if len(points) <= _FEW:
        first, second = np.nonzero(~np.eye(len(points), dtype=bool))
        return first, second
    from scipy.spatial import Delaunay

    # QJ joggles the input, so that rows and rings, which are degenerate, triangulate too.
    starts, others = Delaunay(points - points.mean(axis=0), qhull_options="QJ Qbb").vertex_neighbor_vertices
    return np.repeat(np.arange(len(points)), np.diff(starts)), others.astype(np.intp)


def _cutters(offsets: Floats, degree: Indices) -> tuple[Floats, Indices, Indices]:
    """The neighbours that may cut back each bisector: a list, and each bisector's start and count in it.

    They are all of its owner's neighbours. An anchor at the hub of a ring has thousands, so there they are
    the two on either side, and a bisector that misses the cell has none.
    """
    first_of = np.cumsum(degree) - degree
    first, count = np.repeat(first_of, degree), np.repeat(degree, degree)
    cutters, listed = [offsets], len(offsets)
    for hub in np.flatnonzero(degree > _FEW):
        own = slice(first_of[hub], first_of[hub] + degree[hub])
        sides = own.start + _sides_of_cell(offsets[own])
        count[own] = 0
        first[sides], count[sides] = listed + np.arange(len(sides)), 3  # itself, between the two
        cutters.append(offsets[np.concatenate([sides[-1:], sides, sides[:1]])])
        listed += len(sides) + 2
    return np.concatenate(cutters), first, count


def _sides_of_cell(offsets: Floats) -> Indices:
    """The neighbours whose bisectors bound an anchor's cell, in order round it.

    Inverted in a circle about the anchor, they are the corners of the convex hull (polar duality).
    """
    inverted = offsets / np.einsum("ij,ij->i", offsets, offsets)[:, None]
    index_of = {(x, y): index for index, (x, y) in enumerate(inverted.tolist())}
    hull = Hull((0.0, 0.0))  # a corner only where the cell is open
    hull.add(sorted(index_of))
    return np.array([index_of[corner] for corner in hull.corners if corner in index_of])


class Plan:
    def __init__(self, positions: Sequence[tuple[float, float]], level: float | None = None) -> None:
        self.level = level  # of piles that are not parallel: how far up the shafts from their tips it is
        points = np.array(positions, dtype=float)
        self.origin: Floats = (points.min(axis=0) + points.max(axis=0)) / 2
        self.points: Floats = points - self.origin
        self.count = len(points)
        self._derived: dict[object, Any] = {}

    def derived(self, make: Callable[["Plan"], _Derived]) -> _Derived:
        """`make(self)`, kept with the plan. Two threads may both make it, and then share the first."""
        if make not in self._derived:
            self._derived.setdefault(make, make(self))
        return cast(_Derived, self._derived[make])

    @cached_property
    def neighbours(self) -> tuple[Indices, Indices]:
        """Ordered pairs, sorted by the first, that include all whose Voronoi cells touch."""
        if self.count <= _FEW:
            return _candidates(self.points)
        found = []
        for members in [np.arange(self.count), *self._tiles()]:
            first, second = _candidates(self.points[members])
            found.append(members[first] * self.count + members[second])
        return np.divmod(np.unique(np.concatenate(found)), self.count)

    def _tiles(self) -> Iterator[Indices]:
        """Overlapping squares of a very wide plan, each small enough to triangulate truly.

        In a plan a million spacings wide, one triangulation misses close neighbours, and so their overlap.
        Cells that touch in the whole plan touch in any part of it too.
        """
        from scipy.spatial import KDTree

        side = _RESOLVED * float(KDTree(self.points).query(self.points, k=2)[0][:, 1].min())
        while 0 < side < self.width:
            for shift in ((0, 0), (0, 0.5), (0.5, 0), (0.5, 0.5)):
                tile = np.unique(np.floor(self.points / side + shift), axis=0, return_inverse=True)[1].ravel()
                tiles = np.split(np.argsort(tile), np.cumsum(np.bincount(tile))[:-1])
                yield from (members for members in tiles if len(members) > 1)
            side *= _RESOLVED / 2

    @cached_property
    def neighbour_distances(self) -> Floats:
        return self._distances(*self.neighbours)

    @cached_property
    def spacing(self) -> float:
        """Between the two closest anchors."""
        return float(self.neighbour_distances.min()) if self.count > 1 else np.inf

    @property
    def width(self) -> float:
        """Between the outermost centres, along x or y."""
        return float(np.ptp(self.points, axis=0).max())

    def distances_within(self, reach: float) -> tuple[Floats, Indices]:
        """Each distance up to `reach` between two anchors, and how many pairs stand so."""
        if self.count <= _FEW:
            first, second = self.neighbours
            distances = self.neighbour_distances[first < second]
        else:
            from scipy.spatial import KDTree

            distances = self._distances(*KDTree(self.points).query_pairs(reach, output_type="ndarray").T)
        return np.unique(distances[distances <= reach].round(9), return_counts=True)

    @cached_property
    def walls(self) -> Walls:
        owner, other = self.neighbours
        offset = self.points[other] - self.points[owner]
        normal, distance = offset / self.neighbour_distances[:, None], self.neighbour_distances / 2
        cutters, first_cutter, cutter_count = _cutters(offset, np.bincount(owner, minlength=self.count))
        start, end = np.zeros(len(owner)), np.zeros(len(owner))
        possible = np.flatnonzero(cutter_count)
        batch_of = np.cumsum(cutter_count[possible]) // _MOST_AT_ONCE
        for batch in np.split(possible, np.flatnonzero(np.diff(batch_of)) + 1):
            # Each bisector is cut back by the bisectors of its owner's other neighbours.
            cuts = cutter_count[batch]
            heads, wall = np.cumsum(cuts) - cuts, np.repeat(batch, cuts)
            cutter = cutters[np.arange(len(wall)) + np.repeat(first_cutter[batch] - heads, cuts)]
            squared = np.einsum("ij,ij->i", cutter, cutter)
            slope = normal[wall, 0] * cutter[:, 1] - normal[wall, 1] * cutter[:, 0]
            room = squared / 2 - distance[wall] * np.einsum("ij,ij->i", normal[wall], cutter)
            parallel = slope * slope <= 1e-20 * squared
            limit = room / np.where(parallel, 1.0, slope)
            upper = np.where(~parallel & (slope > 0), limit, np.inf)
            upper[parallel & (room < -1e-9 * squared)] = -np.inf
            start[batch] = np.maximum.reduceat(np.where(~parallel & (slope < 0), limit, -np.inf), heads)
            end[batch] = np.minimum.reduceat(upper, heads)
        real = end > start + 1e-9
        return Walls(owner[real], normal[real], distance[real], start[real], end[real])

    def _distances(self, first: Indices, second: Indices) -> Floats:
        distances: Floats = np.hypot(*(self.points[second] - self.points[first]).T)
        return distances


@lru_cache(maxsize=16)
def plan_of(layout: Layout) -> Plan:
    """Shared by every depth and trial of a layout, and between threads, so nothing may alter it."""
    return Plan(layout.positions())

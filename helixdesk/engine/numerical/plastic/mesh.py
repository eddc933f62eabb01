"""Triangles that fan out from the edge of each helix, and follow the boundaries of the layers."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import Delaunay

from helixdesk.engine.design.geometry import Embedded
from helixdesk.engine.methods.method import NotApplicable
from helixdesk.engine.numerical.results import Floats

Indices = NDArray[np.intp]

FIRST_RING = 0.005  # of the helix's diameter
RING_GROWTH = 1.5
# Degrees outwards from the way the helix moves, and degrees between rays: fewest where a wedge breaks out.
_RAYS = ([-180, -60, -10, -3, 25, 50, 90, 180], [30, 25, 8, 4, 4, 10, 20, 30])
_THINNEST = 5e-4  # m: less than any layer. A boundary as near as this to a helix would only make slivers.


class Mesh(NamedTuple):
    """Each helix is a slit: the points behind it are doubles of those in front."""

    points: Floats  # (radius, depth)
    triangles: Indices


def mesh(anchor: Embedded, sense: int, fineness: float) -> Mesh:
    """`sense` is 1 if the anchor moves down, and -1 if up."""
    fans = _Fans(anchor, sense, fineness)
    top, tip = anchor.profile.surface, anchor.helices[-1].depth
    reach = 20 * anchor.largest + 2 * (tip - top)
    levels = [top, tip + reach, *(helix.depth for helix in anchor.helices)]
    for layer in anchor.profile.layers[1:]:
        if top < layer.top < tip + reach and min(abs(layer.top - level) for level in levels) > _THINNEST:
            levels.append(layer.top)
    levels.sort()
    rows = []
    for depth in levels:
        edges = [helix.diameter / 2 for helix in anchor.helices if helix.depth == depth]
        rows.append(fans.along([(radius, depth) for radius in (0, *edges, reach)]))

    inner, sizes = fans.points()
    points, triangles = list(rows), []
    starts = np.cumsum([0, *map(len, rows)])
    # A band is convex, so its own triangulation keeps its edges.
    for index, (upper, lower) in enumerate(pairwise(levels)):
        clear = np.minimum(inner - (0, upper), (reach, lower) - inner).min(axis=1) > 0.5 * sizes
        sides = [fans.along([(radius, upper), (radius, lower)])[1:-1] for radius in (0, reach)]
        own = np.vstack([inner[clear], *sides])
        first = sum(map(len, points))
        numbers = np.r_[starts[index] : starts[index + 2], first : first + len(own)]
        points.append(own)
        band = np.vstack([rows[index], rows[index + 1], own]) - (0, upper)
        triangles.append(numbers[Delaunay(band).simplices])
    whole = Mesh(np.vstack(points), np.vstack(triangles))
    if not _is_sound(whole):
        raise NotApplicable("the ground round this anchor could not be meshed")
    return _slit(whole, anchor, sense)


def _is_sound(whole: Mesh) -> bool:
    """Rounding can leave a flat triangle, or a crack, which would add to the length of the outline."""
    points, triangles = whole
    sides = np.sort(np.c_[triangles.ravel(), np.roll(triangles, 1, axis=1).ravel()])
    sides, uses = np.unique(sides, axis=0, return_counts=True)
    outline = np.linalg.norm(np.diff(points[sides[uses == 1]], axis=1), axis=2).sum()
    return bool(
        np.linalg.det(np.diff(points[triangles], axis=1)).all()
        and len(np.unique(triangles)) == len(points)
        and math.isclose(outline, 2 * np.ptp(points, axis=0).sum())
    )


def _slit(whole: Mesh, anchor: Embedded, sense: int) -> Mesh:
    points, triangles = whole
    for helix in anchor.helices:
        on = np.flatnonzero((points[:, 1] == helix.depth) & (points[:, 0] < helix.diameter / 2))
        double = np.arange(len(points))
        double[on] = len(points) + np.arange(len(on))
        behind = sense * (points[triangles, 1].mean(axis=1) - helix.depth) < 0
        points, triangles = (
            np.vstack([points, points[on]]),
            np.where(behind[:, None], double[triangles], triangles),
        )
    return Mesh(points, triangles)


class _Fans:
    def __init__(self, anchor: Embedded, sense: int, fineness: float) -> None:
        self.edges = np.array([(helix.diameter / 2, helix.depth) for helix in anchor.helices])
        self.first = FIRST_RING * 2 * self.edges[:, 0] / fineness
        self.sense, self.fineness = sense, fineness

    def nearest(self, points: Floats) -> Indices:
        return np.linalg.norm(points[:, None] - self.edges, axis=2).argmin(axis=1)

    def size(self, points: Floats) -> Floats:
        """The distance between rays."""
        fan = self.nearest(points)
        out, down = (points - self.edges[fan]).T
        between = np.interp(np.degrees(np.arctan2(out, self.sense * down)), *_RAYS)
        return np.maximum(np.hypot(out, down), 2 * self.first[fan]) * np.radians(between) / self.fineness

    def points(self) -> tuple[Floats, Floats]:
        """Where rays cross rings, and the room that each needs."""
        fine = np.linspace(-180, 180, 721)
        angles = np.radians(_spaced(fine, np.interp(fine, *_RAYS) / self.fineness))[1:]
        rays = np.c_[np.sin(angles), self.sense * np.cos(angles)]
        rings = RING_GROWTH ** (np.arange(math.ceil(40 * self.fineness)) / self.fineness)
        found = []
        for index, edge in enumerate(self.edges):
            fan = edge + self.first[index] * (rings[:, None, None] * rays).reshape(-1, 2)
            room = self.size(fan)[:, None] * (np.arange(len(self.edges)) != index)
            distances = np.linalg.norm(fan[:, None] - self.edges, axis=2)
            found.append(fan[(distances - room / 2 >= distances[:, [index]]).all(axis=1)])
        points = np.vstack(found)
        return points, self.size(points)

    def along(self, corners: Sequence[tuple[float, float]]) -> Floats:
        """Points on a line, which include its corners exactly."""
        shares = (1 - np.cos(np.linspace(0, np.pi, 2001))) / 2
        found = [np.array(corners[:1], dtype=float)]
        for start, end in pairwise(np.array(corners, dtype=float)):
            sizes = self.size(start + shares[:, None] * (end - start)) / math.dist(start, end)
            found += [start + _spaced(shares, sizes)[1:-1, None] * (end - start), end[None]]
        return np.vstack(found)


def _spaced(places: Floats, sizes: Floats) -> Floats:
    """From the first place to the last, about `sizes` apart."""
    count = np.r_[0, np.cumsum(2 * np.diff(places) / (sizes[1:] + sizes[:-1]))]
    return np.interp(np.linspace(0, count[-1], max(1, round(count[-1])) + 1), count, places)

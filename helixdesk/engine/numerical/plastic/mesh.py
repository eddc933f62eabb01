"""Triangles that fan out from the edge of each helix, and follow the boundaries of the layers."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.spatial import Delaunay

from helixdesk.engine.capacity.geometry import Embedded
from helixdesk.engine.capacity.method import NotApplicable
from helixdesk.engine.numerical.results import Floats

Indices = NDArray[np.intp]

FIRST_RING = 0.005  # of the helix's diameter
RING_GROWTH = 1.35
# Degrees outwards from the way the helix moves, and degrees between rays: fewest where bands form. A helix
# that has another behind it also meets the band from that one.
_ANGLES = [-180, -160, -100, -60, -25, -3, 25, 50, 90, 125, 150, 180]
_LAST = [6, 20, 35, 22, 7, 4, 4, 9, 16, 22, 20, 6]
_FOLLOWED = [5, 20, 35, 22, 7, 4, 4, 8, 14, 8, 5, 4]
_NEAR = 1.5  # diameters
_SKIN = 0.06  # of a boundary's distance from the nearest helix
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
    levels = _levels(anchor, tip + reach, fineness)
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


def _levels(anchor: Embedded, base: float, fineness: float) -> list[float]:
    """The depths of the rows of points, which no triangle crosses."""
    top, depths = anchor.profile.surface, [helix.depth for helix in anchor.helices]
    levels = [top, base, *depths]

    def add(depth: float, room: float) -> None:
        if top < depth < base and min(abs(depth - level) for level in levels) > max(room, _THINNEST):
            levels.append(depth)

    for layer in anchor.profile.layers[1:]:
        add(layer.top, 0)
    # Where two fans meet, or the band between their helices would cross long triangles.
    for above, below in pairwise(depths):
        add((above + below) / 2, (below - above) / 20)
    # Either side of a boundary near a helix, since soil that is squeezed slides along it.
    for boundary in anchor.profile.boundaries_between(top, base):
        distance = min(abs(boundary - depth) for depth in depths)
        if distance < _NEAR * anchor.largest:
            skin = _SKIN * distance / fineness
            add(boundary - skin, skin / 2)
            add(boundary + skin, skin / 2)
    return sorted(levels)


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
        # The first ring widens the helix, which must be slight beside a thin skin of soil in front of it too.
        ahead = sense * (np.r_[anchor.profile.surface, anchor.profile.boundaries] - self.edges[:, [1]])
        cover, diameters = np.where(ahead > _THINNEST, ahead, np.inf).min(axis=1), 2 * self.edges[:, 0]
        self.first = FIRST_RING * np.clip(2 * cover, diameters / 10, diameters) / fineness
        self.sense, self.fineness = sense, fineness
        self.followed = sense * self.edges[:, 1] > (sense * self.edges[:, 1]).min()

    def between_rays(self, fan: Indices | int, angles: Floats) -> Floats:
        last, followed = (np.interp(angles, _ANGLES, each) for each in (_LAST, _FOLLOWED))
        return np.where(self.followed[fan], followed, last) / self.fineness

    def nearest(self, points: Floats) -> Indices:
        return np.linalg.norm(points[:, None] - self.edges, axis=2).argmin(axis=1)

    def size(self, points: Floats) -> Floats:
        """The distance between rays."""
        fan = self.nearest(points)
        out, down = (points - self.edges[fan]).T
        between = self.between_rays(fan, np.degrees(np.arctan2(out, self.sense * down)))
        return np.maximum(np.hypot(out, down), 2 * self.first[fan]) * np.radians(between)

    def points(self) -> tuple[Floats, Floats]:
        """Where rays cross rings, and the room that each needs."""
        fine = np.linspace(-180, 180, 721)
        rings = RING_GROWTH ** (np.arange(math.ceil(60 * self.fineness)) / self.fineness)
        found = []
        for index, edge in enumerate(self.edges):
            angles = np.radians(_spaced(fine, self.between_rays(index, fine)))[1:]
            rays = np.c_[np.sin(angles), self.sense * np.cos(angles)]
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

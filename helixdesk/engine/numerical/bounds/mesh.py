"""Triangles in the (r, z) plane: their edges, and how they are split."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from helixdesk.engine.numerical.results import Floats

Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]

TOUCHING = 1e-9


@dataclass(frozen=True)
class Mesh:
    """Side 3e + k runs from corner k of triangle e to the next, anticlockwise."""

    points: Floats
    triangles: Indices
    hubs: frozenset[int]  # the points at the plates' rims, where the stress has many values

    def __len__(self) -> int:
        return len(self.triangles)

    @cached_property
    def corners(self) -> Floats:
        return self.points[self.triangles]

    @cached_property
    def areas(self) -> Floats:
        a, b = (self.corners[:, k] - self.corners[:, 0] for k in (1, 2))
        return (a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0]) / 2

    @cached_property
    def sides(self) -> Indices:
        return np.stack([self.triangles, np.roll(self.triangles, -1, axis=1)], axis=2).reshape(-1, 2)

    @cached_property
    def twins(self) -> Indices:
        """For each side, the neighbour's side along it, or -1."""
        sides = self.sides.tolist()
        number = {(a, b): index for index, (a, b) in enumerate(sides)}
        return np.array([number.get((b, a), -1) for a, b in sides])

    def refined(self, chosen: Indices) -> "Mesh":
        """The chosen triangles in four, and their neighbours bisected to match."""
        edges = np.unique(np.sort(self.sides.reshape(-1, 3, 2)[chosen].reshape(-1, 2)), axis=0)
        return self._split(edges, self.points[edges].mean(axis=1))

    def cut(self, z: float) -> "Mesh":
        """So that no triangle crosses the level `z`."""
        edges = np.unique(np.sort(self.sides), axis=0)
        heights = self.points[edges, 1] - z
        edges = edges[(heights.min(axis=1) < -TOUCHING) & (heights.max(axis=1) > TOUCHING)]
        a, b = self.points[edges[:, 0]], self.points[edges[:, 1]]
        return self._split(edges, a + (b - a) * ((z - a[:, 1]) / (b[:, 1] - a[:, 1]))[:, None])

    def widened(self, factor: float) -> "Mesh":
        """With a shell of triangles between the wall and base and their image, enlarged about the origin."""
        outer = self.sides[self.twins < 0]
        outer = outer[(abs(self.points[outer]).max(axis=1) > TOUCHING).all(axis=1)]  # not the axis or surface
        old, index = np.unique(outer, return_inverse=True)
        (a, b), (c, d) = outer.T, len(self.points) + index.reshape(-1, 2).T
        triangles = np.vstack([self.triangles, np.stack([b, a, c], axis=1), np.stack([b, c, d], axis=1)])
        return Mesh(np.vstack([self.points, factor * self.points[old]]), triangles, self.hubs)

    def _split(self, edges: Indices, at: Floats) -> "Mesh":
        points = np.vstack([self.points, at])
        new = {frozenset(edge): index for index, edge in enumerate(edges.tolist(), len(self.points))}
        places = [complex(r, z) for r, z in points.tolist()]

        def pieces(a: int, b: int, c: int) -> Iterator[tuple[int, int, int]]:
            turns = [turn for turn in ((a, b, c), (b, c, a), (c, a, b)) if frozenset(turn[:2]) in new]
            if not turns:
                yield a, b, c
                return
            # Splitting the edge that faces a hub adds a ray to its fan.
            a, b, c = max(turns, key=lambda t: (t[2] in self.hubs, abs(places[t[0]] - places[t[1]])))
            middle = new[frozenset((a, b))]
            yield from pieces(a, middle, c)
            yield from pieces(middle, b, c)

        triangles = [piece for triangle in self.triangles.tolist() for piece in pieces(*triangle)]
        return Mesh(points, np.array(triangles), self.hubs)

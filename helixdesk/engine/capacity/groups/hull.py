"""A convex hull that grows point by point, and keeps its area and perimeter as it does."""

import math
from bisect import bisect_left
from collections.abc import Iterable
from itertools import pairwise

Point = tuple[float, float]


class Hull:
    """By Andrew's monotone chain. Unlike Qhull it takes pairs and straight rows."""

    def __init__(self, first: Point) -> None:
        # The upper side is the lower side of the plan turned half round.
        self._lower, self._upper = _LowerSide(first), _LowerSide(_turned(first))

    def __len__(self) -> int:
        return len(self._lower.corners) + len(self._upper.corners) - 2

    def add(self, points: Iterable[Point]) -> None:
        for point in points:
            self._lower.add(point)
            self._upper.add(_turned(point))

    @property
    def corners(self) -> list[Point]:
        """Anticlockwise."""
        return self._lower.corners[:-1] + [_turned(point) for point in self._upper.corners[:-1]]

    @property
    def extent(self) -> tuple[float, float]:
        """The least and greatest x."""
        return self._lower.corners[0][0], self._lower.corners[-1][0]

    @property
    def area(self) -> float:
        return max(0.0, (self._lower.twice_area + self._upper.twice_area) / 2)

    @property
    def perimeter(self) -> float:
        return self._lower.length + self._upper.length


class _LowerSide:
    def __init__(self, first: Point) -> None:
        self.corners, self._pole = [first], first
        self.length = 0.0
        self.twice_area = 0.0  # swept about a point of the hull, so that a far origin costs no digits

    def add(self, point: Point) -> None:
        corners = self.corners
        left = right = bisect_left(corners, point)
        if 0 < left < len(corners) and _turn(corners[left - 1], point, corners[left]) <= 0:
            return
        while left > 1 and _turn(corners[left - 2], corners[left - 1], point) <= 0:
            left -= 1
        while right < len(corners) - 1 and _turn(point, corners[right], corners[right + 1]) <= 0:
            right += 1
        start = max(left - 1, 0)
        self._count(corners[start : right + 1], -1)
        corners[left:right] = [point]
        self._count(corners[start : left + 2], 1)

    def _count(self, path: list[Point], sign: int) -> None:
        for a, b in pairwise(path):
            self.length += sign * math.dist(a, b)
            self.twice_area += sign * _turn(self._pole, a, b)


def _turn(a: Point, b: Point, c: Point) -> float:
    """Twice the triangle's area; positive if it runs anticlockwise."""
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def _turned(point: Point) -> Point:
    return -point[0], -point[1]

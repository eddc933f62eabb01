"""Polynomial fields on triangles, discontinuous between them, in the Bernstein basis.

The basis is non-negative and sums to one, so a convex condition on the coefficients holds at every point.
"""

import math
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from helixdesk.engine.numerical.bounds.mesh import TOUCHING, Indices, Mesh
from helixdesk.engine.numerical.results import Floats

Matrix: TypeAlias = Any  # sparse


class Space:
    """`d_r` and `d_z` take a field to its derivative, a degree lower, and `times_r` takes that back."""

    def __init__(self, mesh: Mesh, degree: int) -> None:
        corners, count = mesh.corners, len(mesh)
        powers, reduced = _powers(degree), _powers(degree - 1)
        self.degree, self.size = degree, len(powers)
        self.r, self.z = (powers @ corners / degree).reshape(-1, 2).T
        self.off_axis = self.r > TOUCHING
        self.reduced_r = (corners[:, :, 0] @ reduced.T / (degree - 1)).ravel()
        self.reduced_size = len(reduced)

        def number(wanted: Indices) -> Indices:
            return (wanted[..., None, :] == powers).all(axis=-1).argmax(axis=-1)

        own, steps = np.eye(3, dtype=int), np.arange(degree + 1)[:, None]
        # The coefficients along each side, from its start to its end.
        self.sides = number((degree - steps) * own[:, None] + steps * np.roll(own, -1, axis=0)[:, None])

        facing = np.roll(corners, -2, axis=1) - np.roll(corners, -1, axis=1)
        slopes = facing / (2 * mesh.areas[:, None, None])
        self.height = np.repeat(1 / np.linalg.norm(slopes, axis=2).max(axis=1), self.size)
        e, b, k = (index.ravel() for index in np.indices((count, len(reduced), 3)))
        low, high = len(reduced) * e + b, self.size * e + number(reduced[:, None] + own)[b, k]
        shape = (len(reduced) * count, self.size * count)
        self.d_r = sparse.csr_array((-degree * slopes[e, k, 1], (low, high)), shape)
        self.d_z = sparse.csr_array((degree * slopes[e, k, 0], (low, high)), shape)
        shares = (reduced[b, k] + 1) / degree * corners[e, k, 0]
        self.times_r = sparse.csr_array((shares, (high, low)), shape[::-1])

        # Gauss points on a square, collapsed onto the triangle.
        t, w = gauss(12)
        x, y = np.repeat(t, 12), np.outer(1 - t, t).ravel()
        coordinates = np.stack([1 - x - y, x, y])
        self.basis = _basis(powers, coordinates)
        self.gauss_r = corners[:, :, 0] @ coordinates
        self.gauss_area = np.outer(2 * mesh.areas, np.outer(w * (1 - t), w).ravel())

    def along_side(self, shares: Floats) -> Floats:
        """The basis of a side, at these shares of its length."""
        steps = np.arange(self.degree + 1)
        return _basis(np.c_[self.degree - steps, steps], np.stack([1 - shares, shares]))

    def reduced(self, values: NDArray[Any]) -> NDArray[Any]:
        """Values that are the same throughout each triangle, for the coefficients of a derivative."""
        return np.repeat(values[:: self.size], self.reduced_size)

    def values(self, coefficients: Floats) -> Floats:
        """By triangle and Gauss point."""
        return coefficients.reshape(-1, self.size) @ self.basis

    def integrals(self, power: int) -> Floats:
        """Of each basis function times r to that power."""
        return ((self.gauss_area * self.gauss_r**power) @ self.basis.T).ravel()


def gauss(count: int) -> tuple[Floats, Floats]:
    """Points and weights from 0 to 1."""
    points, weights = np.polynomial.legendre.leggauss(count)
    return (points + 1) / 2, weights / 2


def _powers(degree: int) -> Indices:
    """Of the three area coordinates, for each coefficient."""
    return np.array([(a, b, degree - a - b) for a in range(degree + 1) for b in range(degree + 1 - a)])


def _basis(powers: Indices, coordinates: Floats) -> Floats:
    ways = [math.factorial(sum(each)) / math.prod(map(math.factorial, each)) for each in powers]
    return np.array(ways)[:, None] * (coordinates ** powers[:, :, None]).prod(axis=1)

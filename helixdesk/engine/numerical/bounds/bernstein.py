"""Quadratic fields on triangles, discontinuous between them, in the Bernstein basis.

The basis is non-negative and sums to one, so a convex condition on the coefficients holds at every point.
A triangle has six coefficients: its corners', then those of its sides.
"""

from typing import Any, TypeAlias

import numpy as np
from scipy import sparse

from helixdesk.engine.numerical.bounds.mesh import TOUCHING, Mesh
from helixdesk.engine.numerical.results import Floats

Matrix: TypeAlias = Any  # sparse

# The coefficient that goes with the product of two area coordinates.
_PAIR = np.array([[0, 3, 5], [3, 1, 4], [5, 4, 2]])


class Space:
    """`d_r` and `d_z` take a quadratic to its linear derivative, and `times_r` takes a linear field back."""

    def __init__(self, mesh: Mesh) -> None:
        corners, count = mesh.corners, len(mesh)
        controls = np.concatenate([corners, (corners + np.roll(corners, -1, axis=1)) / 2], axis=1)
        self.r, self.z = controls.reshape(-1, 2).T
        self.off_axis = self.r > TOUCHING

        facing = np.roll(corners, -2, axis=1) - np.roll(corners, -1, axis=1)
        slopes = facing / (2 * mesh.areas[:, None, None])
        self.height = np.repeat(1 / np.linalg.norm(slopes, axis=2).max(axis=1), 6)
        e, b, k = (index.ravel() for index in np.indices((count, 3, 3)))
        linear, quadratic, shape = 3 * e + b, 6 * e + _PAIR[b, k], (3 * count, 6 * count)
        self.d_r = sparse.csr_array((-2 * slopes[e, k, 1], (linear, quadratic)), shape)
        self.d_z = sparse.csr_array((2 * slopes[e, k, 0], (linear, quadratic)), shape)
        shares = np.where(b == k, 1.0, 0.5) * corners[e, k, 0]
        self.times_r = sparse.csr_array((shares, (quadratic, linear)), shape[::-1])

        # Gauss points on a square, collapsed onto the triangle.
        t, w = gauss(12)
        x, y = np.repeat(t, 12), np.outer(1 - t, t).ravel()
        coordinates = np.stack([1 - x - y, x, y])
        self.basis = np.vstack([coordinates**2, 2 * coordinates * np.roll(coordinates, -1, axis=0)])
        self.gauss_r = corners[:, :, 0] @ coordinates
        self.gauss_area = np.outer(2 * mesh.areas, np.outer(w * (1 - t), w).ravel())

    def values(self, coefficients: Floats) -> Floats:
        """By triangle and Gauss point."""
        return coefficients.reshape(-1, 6) @ self.basis

    def integrals(self, power: int) -> Floats:
        """Of each basis function times r to that power."""
        return ((self.gauss_area * self.gauss_r**power) @ self.basis.T).ravel()


def gauss(count: int) -> tuple[Floats, Floats]:
    """Points and weights from 0 to 1."""
    points, weights = np.polynomial.legendre.leggauss(count)
    return (points + 1) / 2, weights / 2

"""A rigid cap with six freedoms, on piles of any rake. First order: equilibrium is in the unmoved position.

The axes are right-handed with z up. Forces are in kN and lengths in m.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from helixdesk.engine.arrays import Floats
from helixdesk.engine.structure.pile_laws import AxialLaw, LateralLaw
from helixdesk.engine.trig import cos, sin

_TOLERANCE = 1e-5  # of the loads, on the forces out of balance
_MOST_ITERATIONS = 150
_FREE = 1e-9  # a stiffness that is this share of the greatest is none
_RUNAWAY = 1e3  # m
_SWING = 8  # iterations, after which Newton's steps along the piles are damped


class CapSolution(NamedTuple):
    """By load case first. Where a case is not `solved`, its numbers mean nothing."""

    solved: NDArray[np.bool_]
    mechanism: Floats  # the free movement that a case's load drives, as six components; zeros if none
    movement: Floats  # three translations and three rotations in radians
    tension: Floats  # by pile
    heads: Floats  # by pile, then deflection or slope, then plane
    head_forces: Floats  # by pile, then shear or moment, then plane


class RigidCap:
    def __init__(self, heads: Floats, axes: Floats) -> None:
        """`heads` are (x, y) from the point where the loads act; `axes` are unit vectors towards the tips."""
        self.heads, self.axes = heads, axes
        places = np.column_stack([heads, np.zeros(len(heads))])
        planes = across(axes)
        # A row gives one movement of a head from the cap's six; its transpose gives the load held.
        self.along = -np.hstack([axes, np.cross(places, axes)])
        deflections = np.concatenate([planes, np.cross(places[:, None], planes)], axis=2)
        slopes = np.concatenate([0 * planes, np.cross(axes[:, None], planes)], axis=2)
        self.across = np.stack([deflections, slopes], axis=1)
        self._along_squared = np.einsum("pi,pj->pij", self.along, self.along).reshape(-1, 36)
        self._across_squared = np.einsum("pami,pbmj->pabij", self.across, self.across).reshape(-1, 36)
        size = max(float(np.abs(heads).max()), 1.0)
        self._scale = np.array([1, 1, 1, 1 / size, 1 / size, 1 / size])

    def held(self, tension: Floats, head_forces: Floats) -> Floats:
        """The six components of load that these forces on the piles balance."""
        found: Floats = tension @ self.along + np.tensordot(head_forces, self.across, 3)
        return found

    def solve(self, loads: Floats, axial: AxialLaw, lateral: LateralLaw) -> CapSolution:
        """`loads` are rows of Fx, Fy, Fz, Mx, My and Mz."""
        count, piles = len(loads), len(self.heads)
        found = CapSolution(
            np.zeros(count, dtype=bool),
            np.zeros((count, 6)),
            np.zeros((count, 6)),
            np.zeros((count, piles)),
            *np.zeros((2, count, piles, 2, 2)),
        )
        allowed = _TOLERANCE * np.linalg.norm(loads * self._scale, axis=1) + 1e-12
        cases, restraint = np.arange(count), None
        for iteration in range(_MOST_ITERATIONS):
            sideways = np.broadcast_to(lateral.stiffness(cases), (len(cases), piles, 2, 2))
            stretch = found.movement[cases] @ self.along.T
            tension, along = axial.resist(stretch)
            if iteration >= _SWING:
                along = 0.7 * along + 0.3 * np.divide(tension, stretch, out=along.copy(), where=stretch != 0)
            matrix = along @ self._along_squared + sideways.reshape(len(cases), -1) @ self._across_squared
            matrix = matrix.reshape(-1, 6, 6)
            if restraint is None:
                restraint, found.mechanism[:] = self._free_movements(matrix[0], loads)
            known = loads[cases] - (tension - along * stretch) @ self.along
            found.movement[cases] = moved = np.linalg.solve(matrix + restraint, known[..., None])[..., 0]
            found.heads[cases] = heads = np.tensordot(moved, self.across, (1, 3))
            found.head_forces[cases] = sideways @ heads
            # These forces balance the loads exactly; what is left to settle is that they are on the curves.
            found.tension[cases] = tension = tension + along * (moved @ self.along.T - stretch)
            wrong = np.abs(axial.resist(moved @ self.along.T)[0] - tension).sum(axis=1) + lateral.follow(
                cases, heads
            )
            lost = found.mechanism[cases].any(axis=1) | ~(np.abs(moved).max(axis=1) < _RUNAWAY)
            found.solved[cases] = done = (wrong <= allowed[cases]) & ~lost
            if not len(cases := cases[~(done | lost)]):
                break
        return found

    def _free_movements(self, matrix: Floats, loads: Floats) -> tuple[Floats, Floats]:
        """A stiffness that holds the movements which nothing resists, and each load's share along them."""
        scale = self._scale
        values, vectors = np.linalg.eigh(matrix * np.outer(scale, scale))
        free = vectors[:, values < _FREE * values[-1]]
        driven = loads * scale @ free @ free.T
        driven[np.linalg.norm(driven, axis=1) <= 1e-6 * np.linalg.norm(loads * scale, axis=1)] = 0
        return values[-1] * free @ free.T / np.outer(scale, scale), driven * scale


def across(axes: Floats) -> Floats:
    """Two unit vectors square to each axis and to each other: x and y for a vertical pile."""
    first = np.array([1.0, 0, 0]) - axes[:, :1] * axes
    first /= np.linalg.norm(first, axis=1)[:, None]
    return np.stack([first, np.cross(first, axes)], axis=1)


def rake_axes(inclinations: Floats, azimuths: Floats) -> Floats:
    """Unit vectors from head to tip. Angles are in degrees: from vertical, and anticlockwise from +x."""
    return np.column_stack(
        [sin(inclinations) * cos(azimuths), sin(inclinations) * sin(azimuths), -cos(inclinations)]
    )

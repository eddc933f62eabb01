"""The control points along the mesh's edges, and what lies across each."""

from enum import IntEnum
from typing import NamedTuple

import numpy as np

from helixdesk.engine.numerical.bounds.bernstein import Space
from helixdesk.engine.numerical.bounds.mesh import TOUCHING, Indices, Mask, Mesh
from helixdesk.engine.numerical.bounds.problem import Face, Problem
from helixdesk.engine.numerical.results import Floats


class Across(IntEnum):
    SOIL = 0
    AIR = 1
    WALL = 2
    BASE = 3
    ROUGH = 4
    SMOOTH = 5
    PARTING = 6


_FACES = {Face.ROUGH: Across.ROUGH, Face.SMOOTH: Across.SMOOTH, Face.PARTING: Across.PARTING}


class Edges(NamedTuple):
    """A point to a coefficient. An inner edge comes once, a plate once for each face, and the axis never."""

    own: Indices  # the coefficient on this side
    other: Indices  # the one across, or this side's again where no soil is there
    across: Indices
    n_r: Floats  # the normal, outward from this side
    n_z: Floats
    length: Floats  # the integral of the point's basis function
    triangles: Indices  # of `own` and of `other`

    def on(self, *kinds: Across) -> Mask:
        return np.isin(self.across, kinds)

    @property
    def on_plate(self) -> Mask:
        return self.across >= Across.ROUGH


def edges_of(mesh: Mesh, space: Space, problem: Problem) -> Edges:
    ends = mesh.points[mesh.sides]
    r, z, along = ends[:, :, 0], ends[:, :, 1], ends[:, 1] - ends[:, 0]
    length = np.linalg.norm(along, axis=1)
    n_r, n_z = along[:, 1] / length, -along[:, 0] / length

    outer = np.select([n_z > 0.5, n_z < -0.5], [Across.AIR, Across.BASE], Across.WALL)
    across = np.where(mesh.twins < 0, outer, Across.SOIL)
    face = np.where(n_z * problem.velocity < 0, _FACES[problem.leading], _FACES[problem.trailing])
    for plate in problem.plates:
        touching = (abs(z - plate.z).max(axis=1) < TOUCHING) & (r.max(axis=1) < plate.radius + TOUCHING)
        across = np.where(touching, face, across)

    sides, inner = np.arange(len(ends)), across == Across.SOIL
    kept = (r.max(axis=1) > TOUCHING) & (~inner | (sides < mesh.twins))
    own = space.size * (sides // 3)[:, None] + space.sides[sides % 3]
    other = np.where(inner[:, None], own[mesh.twins, ::-1], own)
    points = space.degree + 1
    across, n_r, n_z, length = (np.repeat(each[kept], points) for each in (across, n_r, n_z, length / points))
    own, other = own[kept].ravel(), other[kept].ravel()
    return Edges(own, other, across, n_r, n_z, length, np.stack([own, other]) // space.size)

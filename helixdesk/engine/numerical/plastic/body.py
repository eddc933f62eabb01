"""The ground and the anchor as one elastic body, whose stiffness is factorised once."""

import numpy as np
from scipy import sparse
from scipy.linalg import cholesky, solve_triangular
from scipy.optimize import nnls

from helixdesk.engine.capacity.geometry import Embedded
from helixdesk.engine.numerical.plastic.average import Average
from helixdesk.engine.numerical.plastic.elements import Elements
from helixdesk.engine.numerical.plastic.ground import Ground
from helixdesk.engine.numerical.plastic.mesh import mesh
from helixdesk.engine.numerical.plastic.mohr_coulomb import extremes
from helixdesk.engine.numerical.plastic.solver import solver
from helixdesk.engine.numerical.results import Floats
from helixdesk.model.project import Site


class Body:
    """Soil in front of a helix moves with it. Soil behind may slide and part from it, unless `bonded`."""

    def __init__(
        self, site: Site, anchor: Embedded, sense: int, fineness: float, bonded: bool = False
    ) -> None:
        self.elements = elements = Elements(mesh(anchor, sense, fineness))
        self.ground = Ground(site, anchor.profile, elements.depths)
        self.sense = sense
        edges = np.array([(helix.diameter / 2, helix.depth) for helix in anchor.helices])
        self.average = Average(elements, self.ground.strata, edges)

        sides = (sense, -sense) if bonded else (sense,)
        stuck = np.concatenate([elements.face(helix, side)[0] for helix in anchor.helices for side in sides])
        pressure = np.zeros(elements.count)
        behind = np.zeros(elements.count, dtype=bool)
        for helix in anchor.helices:
            nodes, areas = elements.face(helix, -sense)
            pressure[nodes], behind[nodes] = areas * anchor.profile.stress(helix.depth), True
        behind[stuck] = False
        self._behind, self._at_rest = elements.count + np.flatnonzero(behind), pressure[behind]
        self._driven = np.unique(elements.count + stuck)
        self._free = np.setdiff1d(np.arange(2 * elements.count), np.r_[elements.held(), stuck, self._driven])

        shear, lame = map(sparse.diags_array, self.ground.elastic)
        hooke = sparse.kron(np.diag([2, 2, 2, 1]), shear) + sparse.kron(
            np.outer([1, 1, 1, 0], [1, 1, 1, 0]), lame
        )
        self._stress = (hooke @ elements.strain).tocsr()
        self._forces = (elements.strain.T @ sparse.diags_array(np.tile(elements.volumes, 4))).tocsr()
        self.stiffness = (self._forces @ self._stress).tocsr()
        self._solver = solver(self.stiffness[self._free][:, self._free])

        # The movement under a unit push on each node behind a helix, and the root of their flexibility.
        self._pushed = np.zeros((2 * elements.count, len(self._behind)), order="F")
        for column, node in enumerate(self._behind):
            self._pushed[:, column] = self._solve(
                -sense * (np.arange(2 * elements.count) == node).astype(float)
            )
        self._root = cholesky(-sense * self._pushed[self._behind])
        self._inverse_root = solve_triangular(self._root, np.eye(len(self._behind)), trans="T")

        # The elastic movement when the anchor moves by 1, and the load that it takes.
        self.unit = np.zeros(2 * elements.count)
        self.unit[self._driven] = sense
        self.unit -= self._solve(self.stiffness @ self.unit)
        self.slope = float(self.unit @ (self.stiffness @ self.unit))

    def stress(self, movement: Floats) -> Floats:
        return (self._stress @ movement).reshape(4, -1)

    def confinement(self, stress: Floats) -> Floats:
        """The average of σ1 + σ3 round each point. That at rest is known exactly, so it is left as it is."""
        major, minor = extremes(stress)
        return self.ground.confinement + self.average(major + minor - self.ground.confinement)

    def correction(self, stress: Floats, moved: Floats, displacement: float) -> tuple[Floats, float]:
        """The elastic movement that would bring `stress` into balance, and the anchor's load after it."""
        forces = self._forces @ (stress - self.ground.at_rest).ravel()
        change = -self._solve(forces)
        load = float(self.unit @ forces)
        if len(self._behind):
            # The contact forces are the least, none pulling, that keep the soil out of the helices.
            gap = displacement - self.sense * (moved + change)[self._behind]
            contact, _ = nnls(self._root, self._root @ self._at_rest - self._inverse_root @ gap)
            change += self._pushed @ (contact - self._at_rest)
            load += (self.sense * self.unit[self._behind] - 1) @ (contact - self._at_rest)
        return change, load

    def _solve(self, forces: Floats) -> Floats:
        movement = np.zeros_like(forces)
        movement[self._free] = self._solver(forces[self._free])
        return movement

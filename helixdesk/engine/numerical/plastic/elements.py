"""Six-node axisymmetric triangles, with three integration points so that they do not lock.

A displacement is every node's outward movement, then every node's downward one.
"""

import numpy as np
from scipy import sparse
from skfem import Basis, ElementTriP1, ElementTriP2, MeshTri

from helixdesk.engine.capacity.geometry import Helix
from helixdesk.engine.numerical.plastic.mesh import Indices, Mesh
from helixdesk.engine.numerical.results import Floats


class Elements:
    def __init__(self, mesh: Mesh) -> None:
        basis = Basis(MeshTri(mesh.points.T.copy(), mesh.triangles.T.copy()), ElementTriP2(), intorder=2)
        self.corners = mesh.points[mesh.triangles]
        self.nodes: Indices = basis.element_dofs.T
        radii, depths = np.asarray(basis.global_coordinates())
        self.depths: Floats = depths.ravel()
        self.volumes: Floats = (2 * np.pi * radii * basis.dx).ravel()
        self.points: Floats = np.c_[radii.ravel(), self.depths]
        self.areas: Floats = basis.dx.ravel()
        self._linear = basis.with_element(ElementTriP1())

        values, d_r, d_z = _at_points(basis, basis.element_dofs)
        over_r = sparse.diags_array(1 / radii.ravel()) @ values
        self.strain = sparse.block_array([[d_r, None], [None, d_z], [over_r, None], [d_z, d_r]], format="csr")

        # The edges of the soil, each as its two ends and its middle, and where those are.
        outer = basis.mesh.boundary_facets()
        ends = basis.mesh.facets[:, outer]
        self.count: int = basis.N
        self._edges = np.vstack([basis.nodal_dofs[0][ends], basis.facet_dofs[0][outer]]).T
        self._ends = mesh.points[ends.T]
        self._soil_depths = self.corners[basis.mesh.f2t[0, outer], :, 1].mean(axis=1)

    def linear(self, parts: Indices) -> list[sparse.csr_array]:
        """Values and slopes on three-node triangles, with no node shared by two of the points' `parts`."""
        corners = self._linear.element_dofs
        _, nodes = np.unique(corners + self.count * parts[::3], return_inverse=True)
        return _at_points(self._linear, nodes.reshape(corners.shape))

    def held(self) -> Indices:
        """The axis moves only vertically, and the far side and the base not at all."""
        axis = self._edges[(self._ends[..., 0] == 0).all(axis=1)]
        far = self._edges[(self._ends == self._ends.max(axis=(0, 1))).all(axis=1).any(axis=1)]
        return np.unique(np.r_[axis.ravel(), far.ravel(), self.count + far.ravel()])

    def face(self, helix: Helix, side: int) -> tuple[Indices, Floats]:
        """The nodes under (1) or over (-1) a helix, and each one's share of its area."""
        on = (self._ends[..., 1] == helix.depth).all(axis=1) & (side * (self._soil_depths - helix.depth) > 0)
        start, end = self._ends[on, :, 0].T
        simpson = 2 * np.pi * abs(end - start) / 6 * np.array([start, end, 2 * (start + end)])
        nodes, places = np.unique(self._edges[on].ravel(), return_inverse=True)
        return nodes, np.bincount(places, simpson.T.ravel()).astype(float)


def _at_points(basis: Basis, nodes: Indices) -> list[sparse.csr_array]:
    """What takes a field at the nodes to its value, and its outward and downward slopes, at each point."""
    places = np.tile(np.arange(basis.dx.size), len(nodes)), np.repeat(nodes, 3)
    by_node = [(np.asarray(shape), *shape.grad) for (shape,) in basis.basis]
    return [sparse.csr_array((np.ravel(values), places)) for values in zip(*by_node, strict=True)]

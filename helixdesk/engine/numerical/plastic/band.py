"""The slip across a shear band, from a nonlocal average of the plastic shear strain."""

import numpy as np
from scipy import sparse
from scipy.spatial import KDTree

from helixdesk.engine.numerical.results import Floats

# The averaging length, over the distance to the nearest helix's edge. Bands fan out from there, as the mesh
# does, so this spans two of the default mesh's closest rays at every distance, which no one length can.
SPREAD = 0.15
REACH = 2.2  # averaging lengths, where the weight is under 1%


def slip_matrix(points: Floats, areas: Floats, edges: Floats) -> sparse.csr_array:
    """Takes strains to slips: near a thin band, the strain's integral across it, however it is meshed."""
    lengths = SPREAD * np.linalg.norm(points[:, None] - edges, axis=2).min(axis=1)
    near = KDTree(points).query_ball_point(points, REACH * lengths)
    rows, columns = np.repeat(np.arange(len(points)), list(map(len, near))), np.concatenate(near)
    apart = np.linalg.norm(points[rows] - points[columns], axis=1) / lengths[rows]
    weights = np.exp(-(apart**2)) * areas[columns]
    # A Gaussian average spreads a band's slip over a width of √π lengths.
    weights *= (np.sqrt(np.pi) * lengths / np.bincount(rows, weights))[rows]
    return sparse.csr_array((weights, (rows, columns)))

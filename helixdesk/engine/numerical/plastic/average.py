"""A nonlocal average within each stratum, which gives shear bands a width that is not the mesh's.

The average ā of a solves ā / ℓ² − ∇²ā = a / ℓ², on three-node triangles. Across a band, its weight is
exp(−|x| / ℓ) / 2ℓ.
"""

import numpy as np
from scipy import sparse

from helixdesk.engine.numerical.plastic.elements import Elements
from helixdesk.engine.numerical.plastic.mesh import Indices
from helixdesk.engine.numerical.plastic.solver import solver
from helixdesk.engine.numerical.results import Floats

# ℓ, over the distance to the nearest helix's edge. Bands fan out from there, as the mesh does, so this is
# resolved at every distance, which no one length can be.
SPREAD = 0.1


class Average:
    def __init__(self, elements: Elements, strata: Indices, edges: Floats) -> None:
        """`strata` has a number for each integration point. No average reaches from one to another."""
        self._lengths = SPREAD * np.linalg.norm(elements.points[:, None] - edges, axis=2).min(axis=1)
        self._values, *slopes = elements.linear(strata)
        self._weights = (self._values.T @ sparse.diags_array(elements.areas / self._lengths**2)).tocsr()
        diffusion = sum(slope.T @ sparse.diags_array(elements.areas) @ slope for slope in slopes)
        self._solver = solver(self._weights @ self._values + diffusion)

    def __call__(self, values: Floats) -> Floats:
        return self._values @ self._solver(self._weights @ values)

    def slip(self, shear: Floats) -> Floats:
        """At a thin band, the strain's integral across it, however it is meshed.

        Averaged twice, the weight is 1 / 4ℓ and level at its middle, so the band's width hardly matters.
        """
        return np.maximum(0, 4 * self._lengths * self(self(shear)))

"""Davis's (1968) strength: what a slip line mobilises in a soil that dilates at ψ."""

import numpy as np

from helixdesk.engine.numerical.results import Floats


def davis_share(phi: Floats, psi: Floats) -> Floats:
    """Of c and of tan φ. The angles are in radians."""
    return np.cos(psi) * np.cos(phi) / (1 - np.sin(psi) * np.sin(phi))

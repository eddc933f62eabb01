"""Kötter's equation for the shear along a curved slip line, shared by Balla, Vesić and Saeedy.

    dτ/dα = −2 τ tan φ + γ′ R sin φ sin(α + φ)

The slope α runs from 45° − φ/2 at the top to 90° at the plate's edge. The line is cut into ten slices whose
widths are Gauss's weights, each taken at its Gauss point. The plain sum of the ten rows, which a reader can
check, is then the converged integral.
"""

import math

import numpy as np
from numpy.polynomial import legendre
from numpy.typing import NDArray

from helixdesk.engine.methods.published import Case, Working
from helixdesk.units import Measure

Array = NDArray[np.float64]

SLICES = 10
_POINTS, _WEIGHTS = legendre.leggauss(SLICES)

PLACES: Array = np.asarray(
    (_POINTS + 1) / 2, np.float64
)  # of each slice, from 0 at the top to 1 at the plate
SHARES: Array = np.asarray(_WEIGHTS / 2, np.float64)
DRAWN: Array = np.linspace(1.0, 0.0, 25, dtype=np.float64)  # places on an outline, from the plate up

# Takes a function's values at PLACES to its integrals from 0 to each of them.
_RUNNING_INTEGRAL: Array = legendre.legval(
    _POINTS, legendre.legint(np.linalg.inv(legendre.legvander(_POINTS, SLICES - 1)), lbnd=-1, scl=0.5)
).T.astype(np.float64)


def top_slope(case: Case, work: Working) -> float:
    title = "Slope of the surface at its top"
    return work.step("α_0", title, "45 − [φ] / 2", 45 - case.phi / 2, Measure.ANGLE)


def sweep(phi: float) -> float:
    """The angle that the line turns through, in radians."""
    return math.radians(45 + phi / 2)


def slopes(phi: float, places: Array = PLACES) -> Array:
    """α, in radians."""
    return math.pi / 2 - sweep(phi) * (1 - places)


def shear(phi: float, gamma: float, radius: Array | float, at_top: float = 0.0) -> Array:
    """τ in each slice, from the line's radius in each."""
    friction, turn = math.radians(phi), sweep(phi)
    growth = np.exp(2 * math.tan(friction) * turn * PLACES)  # the integrating factor
    drive = gamma * math.sin(friction) * turn * radius * np.sin(slopes(phi) + friction)
    tau: Array = (at_top + _RUNNING_INTEGRAL @ (drive * growth)) / growth
    return tau

"""Kötter's equation for the shear along a curved slip line, shared by Balla, Vesić and Saeedy.

    dτ/dα = −2 τ tan φ + γ′ R sin φ sin(α + φ)

The slope α runs from 45° − φ/2 at the top to 90° at the plate's edge. The line is cut into ten slices whose
widths are Gauss's weights, each taken at its Gauss point. The plain sum of the ten rows, which a reader can
check, is then the converged integral.
"""

import math
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from helixdesk.engine.methods.published import Case, Working
from helixdesk.units import Measure

Array = NDArray[np.float64]

SLICES = 10
DRAWN: Array = np.linspace(1.0, 0.0, 25, dtype=np.float64)  # places on an outline, from the plate up


class Slices(NamedTuple):
    places: Array  # from 0 at the top to 1 at the plate
    shares: Array
    running_integral: Array  # takes a function's values at the places to its integrals from 0 to each


@cache
def slices() -> Slices:
    from numpy.polynomial import legendre  # the start is spared it

    points, weights = legendre.leggauss(SLICES)
    basis = np.linalg.inv(legendre.legvander(points, SLICES - 1))
    running = legendre.legval(points, legendre.legint(basis, lbnd=-1, scl=0.5)).T
    return Slices(*(np.asarray(each, np.float64) for each in ((points + 1) / 2, weights / 2, running)))


def top_slope(case: Case, work: Working) -> float:
    title = "Slope of the surface at its top"
    return work.step("α_0", title, "45 − [φ] / 2", 45 - case.phi / 2, Measure.ANGLE)


def sweep(phi: float) -> float:
    """The angle that the line turns through, in radians."""
    return math.radians(45 + phi / 2)


def slopes(phi: float, places: Array | None = None) -> Array:
    """α, in radians."""
    return math.pi / 2 - sweep(phi) * (1 - (slices().places if places is None else places))


def shear(phi: float, gamma: float, radius: Array | float, at_top: float = 0.0) -> Array:
    """τ in each slice, from the line's radius in each."""
    friction, turn = math.radians(phi), sweep(phi)
    growth = np.exp(2 * math.tan(friction) * turn * slices().places)  # the integrating factor
    drive = gamma * math.sin(friction) * turn * radius * np.sin(slopes(phi) + friction)
    tau: Array = (at_top + slices().running_integral @ (drive * growth)) / growth
    return tau

"""What the numerical analyses give, in m, kN and kPa. All of it can pass between processes."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]


class Field(NamedTuple):
    """Over the half of the section that is right of the axis."""

    corners: Floats  # by triangle and corner: (radius, depth)
    movement: Floats  # by triangle: (outward, downward), as a share of the anchor's own
    intensity: Floats  # by triangle: the rate of shearing, or the plastic shear strain

    @property
    def can_be_drawn(self) -> bool:
        """Not so if it was too large to be saved."""
        return bool(self.corners.any())


class Stage(NamedTuple):
    """The bounds on one mesh. One whose solve did not converge is None."""

    lower: float | None
    upper: float | None
    field: Field

    @property
    def gap(self) -> float | None:
        """Over their mean."""
        return (
            None
            if self.lower is None or self.upper is None
            else 2 * (self.upper - self.lower) / (self.upper + self.lower)
        )


class Pulled(NamedTuple):
    """The curve so far."""

    displacements: Floats
    loads: Floats
    field: Field
    done: float  # from 0 to 1
    capacity: float | None = None  # only at the end, and only if the analysis converged to a limit
    remark: str = ""  # at the end: how the capacity was read, or why there is none

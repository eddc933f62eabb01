"""A shaft as finite elements on springs, many at once.

Positions run down the shaft from its head, in m. Each node has a deflection and a slope, in that order.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from helixdesk.engine.arrays import Floats
from helixdesk.engine.structure.lateral_springs import Springs
from helixdesk.engine.structure.springs import Support

_ELEMENTS = 40


class ShaftBeam(NamedTuple):
    positions: Floats
    stiffness: float  # EI, kN·m²
    springs: Springs

    @classmethod
    def of(
        cls,
        ground: Sequence[Support],
        stiffness: float,
        diameter: float,
        lean: float,
        surface: float,
        head: float,
    ) -> "ShaftBeam":
        """`head` is the head's depth, negative above the ground. The last of `ground` ends at the tip."""
        top, tip = max(surface, head), ground[-1].band.bottom
        # Fine near the top, where the shaft bends, whatever the soil: the mesh must not jump as that changes.
        fine = 2.5 * (stiffness / 2e4) ** 0.25 * lean
        depths = top + fine * np.expm1(np.log1p((tip - top) / fine) * np.linspace(0, 1, _ELEMENTS + 1))
        springs = Springs.along(ground, depths, diameter, lean, surface)
        if top - head > 1e-3:
            depths = np.append(head, depths)
            springs = Springs(*(np.append(0.0, each) for each in springs))
            springs.clay_movement[0] = 1.0
        return cls((depths - depths[0]) / lean, stiffness, springs)


def bending_bands(positions: Floats, stiffness: float) -> Floats:
    """The cubic elements' stiffness matrix: for each freedom, its diagonal and the three terms below it."""
    length = np.diff(positions)
    a, b, c = (stiffness * factor / length**power for factor, power in ((12, 3), (6, 2), (2, 1)))
    bands = np.zeros((*positions.shape, 2, 4))
    upper, lower = bands[..., :-1, :, :], bands[..., 1:, :, :]
    upper[..., 0, :] += np.stack([a, b, -a, b], axis=-1)
    upper[..., 1, :3] += np.stack([2 * c, -b, c], axis=-1)
    lower[..., 0, :2] += np.stack([a, -b], axis=-1)
    lower[..., 1, 0] += 2 * c
    return bands.reshape(*positions.shape[:-1], -1, 4)


def head_shapes(bands: Floats, springs: Floats) -> Floats:
    """Each node's deflection under a unit deflection of the head, and under a unit slope: (2, …, node).

    The beams are laid end to end in one banded matrix, so that a single call to LAPACK solves them all.
    """
    from scipy.linalg.lapack import dpbsv

    inner = np.empty((*springs.shape[:-1], 2 * springs.shape[-1] - 2, 4))
    inner[...] = bands[..., 2:, :]
    inner[..., ::2, 0] += springs[..., 1:]
    loads = np.zeros((2, *inner.shape[:-1]))
    loads[0, ..., :2], loads[1, ..., :2] = -bands[..., 0, 2:], -bands[..., 1, 1:3]
    _, solved, failed = dpbsv(
        inner.reshape(-1, 4).T, loads.reshape(2, -1).T, lower=1, overwrite_ab=1, overwrite_b=1
    )
    if failed:
        raise np.linalg.LinAlgError("a shaft's stiffness is lost in rounding")
    shapes = np.zeros((2, *springs.shape))
    shapes[0, ..., 0], shapes[..., 1:] = 1.0, solved.T.reshape(loads.shape)[..., ::2]
    return shapes


def moments_along(positions: Floats, reactions: Floats) -> Floats:
    """At each node, by statics from the free tip."""
    below = np.cumsum(reactions[..., ::-1], axis=-1)[..., ::-1]
    turning = np.cumsum((reactions * positions)[..., ::-1], axis=-1)[..., ::-1]
    moments: Floats = turning - below * positions
    return moments

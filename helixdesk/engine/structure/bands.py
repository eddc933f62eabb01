"""A beam's symmetric banded matrices, held as `shaft_beam.bending_bands` holds them."""

import itertools
import sys
from collections.abc import Iterable

import numpy as np
from numpy.typing import NDArray

from helixdesk.engine.arrays import Floats

_WORTH_LOADING = 3000  # trials in plain Python that take about as long as importing SciPy
_trials = itertools.count()


def sway_bands(positions: Floats) -> Floats:
    """The stiffness that a unit compression takes from cubic elements."""
    length = np.diff(positions)
    a, b, c = 1.2 / length, np.full_like(length, 0.1), length / 30
    bands = np.zeros((*positions.shape, 2, 4))
    upper, lower = bands[..., :-1, :, :], bands[..., 1:, :, :]
    upper[..., 0, :] += np.stack([a, b, -a, b], axis=-1)
    upper[..., 1, :3] += np.stack([4 * c, -b, -c], axis=-1)
    lower[..., 0, :2] += np.stack([a, -b], axis=-1)
    lower[..., 1, 0] += 4 * c
    return bands.reshape(*positions.shape[:-1], -1, 4)


def product(bands: Floats, freedoms: Floats) -> Floats:
    forces = bands[..., 0] * freedoms
    for offset in (1, 2, 3):
        terms = bands[..., :-offset, offset]
        forces[..., offset:] += terms * freedoms[..., :-offset]
        forces[..., :-offset] += terms * freedoms[..., offset:]
    return forces


def hold(bands: Floats, freedoms: Iterable[int]) -> None:
    """Cuts these freedoms off from the others, in place, so that without a load they do not move."""
    for freedom in freedoms:
        bands[..., freedom, :] = (1, 0, 0, 0)
        for offset in range(1, min(freedom, 3) + 1):
            bands[..., freedom - offset, offset] = 0


def factorise(bands: Floats) -> tuple[Floats, int]:
    """Cholesky's factor in place of `bands`, and how many of its freedoms, from the head, are stable."""
    from scipy.linalg.lapack import dpbtrf

    factor, failed = dpbtrf(bands.T, lower=1, overwrite_ab=1)
    return factor.T, failed - 1 if failed else len(bands)


def is_stable(bands: Floats) -> bool:
    """Whether Cholesky's factor exists. `bands` may be spoilt.

    A first verdict needs too few trials to repay loading LAPACK, which would slow the start.
    """
    if "scipy.linalg" in sys.modules or next(_trials) > _WORTH_LOADING:
        return factorise(bands)[1] == len(bands)
    return has_positive_pivots(bands)


def has_positive_pivots(bands: Floats) -> bool:
    """By Gauss's elimination. `a0` to `c0` are what it has taken so far from the next three rows."""
    a0 = a1 = a2 = b0 = b1 = c0 = 0.0
    for pivot, first, second, third in bands.tolist():
        pivot, first, second = pivot - a0, first - a1, second - a2
        if not pivot > 0:
            return False
        one, two = first / pivot, second / pivot
        a0, a1, a2 = b0 + one * first, b1 + one * second, one * third
        b0, b1, c0 = c0 + two * second, two * third, third * third / pivot
    return True


def solve_each(bands: Floats, loads: Floats) -> tuple[Floats, NDArray[np.bool_]]:
    """Each beam's movements, and whether it is stable; if not, they are 0. `bands` is spoilt.

    The beams are laid end to end, so that LAPACK solves them all at once unless one is unstable.
    """
    from scipy.linalg.lapack import dpbtrs

    size, stable, first = loads.shape[1], np.ones(len(loads), dtype=bool), 0
    while first < len(loads):
        first += factorise(bands[first:].reshape(-1, 4))[1] // size
        if first < len(loads):
            bands[first], stable[first] = (1, 0, 0, 0), False
            first += 1
    solved, _ = dpbtrs(bands.reshape(-1, 4).T, (loads * stable[:, None]).ravel(), lower=1)
    return solved.reshape(loads.shape), stable


def end_moments(
    positions: Floats, stiffness: float, freedoms: Floats, pushed: Floats | None = None
) -> Floats:
    """At the top of each element, and none at the tip. `pushed` is the compression times the whole shape."""
    length, moments = np.diff(positions), np.zeros_like(freedoms[..., ::2])
    rise, slopes = np.diff(freedoms[..., ::2]), freedoms[..., 1::2]
    moments[..., :-1] = stiffness / length * (6 * rise / length - 4 * slopes[..., :-1] - 2 * slopes[..., 1:])
    if pushed is not None:
        rise, slopes = np.diff(pushed[..., ::2]), pushed[..., 1::2]
        moments[..., :-1] += length / 30 * (4 * slopes[..., :-1] - slopes[..., 1:]) - rise / 10
    return moments

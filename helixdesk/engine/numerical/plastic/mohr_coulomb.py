"""Mohr–Coulomb soil. Tension is positive; a stress is the rows (radial, vertical, hoop, shear) by point."""

from typing import NamedTuple

import numpy as np

from helixdesk.engine.numerical.results import Floats


class Elasticity(NamedTuple):
    shear: Floats  # G
    lame: Floats  # λ


class Strength(NamedTuple):
    """It yields where (σ1 − σ3) + (σ1 + σ3)·sin φ = 2c·cos φ, and flows as if φ were ψ."""

    sin_phi: Floats
    sin_psi: Floats
    cohesion: Floats  # 2c·cos φ


def returned(trial: Floats, elastic: Elasticity, strength: Strength) -> Floats:
    """The stress that is left of an elastic trial after plastic flow. It keeps its principal directions."""
    radial, vertical, hoop, shear = trial
    centre, half = (radial + vertical) / 2, (radial - vertical) / 2
    radius = np.sqrt(half * half + shear * shear)
    high, low = centre + radius, centre - radius
    s1, s2, s3 = _principal_return(
        np.maximum(high, hoop),
        np.minimum(np.maximum(hoop, low), high),
        np.minimum(low, hoop),
        elastic,
        strength,
    )
    hoop_first, hoop_last = hoop > high, hoop < low
    high, low = np.where(hoop_first, s2, s1), np.where(hoop_last, s2, s3)
    centre, shrink = (high + low) / 2, (high - low) / (2 * radius + 1e-100)
    return np.array(
        [centre + shrink * half, centre - shrink * half, s1 + s2 + s3 - high - low, shrink * shear]
    )


def _principal_return(
    s1: Floats, s2: Floats, s3: Floats, elastic: Elasticity, strength: Strength
) -> tuple[Floats, Floats, Floats]:
    sin_phi, sin_psi, cohesion = strength
    f1, f3 = 1 + sin_phi, 1 - sin_phi
    # What a unit of flow takes from σ1, adds to σ3, and takes from all three.
    g1, g3 = 2 * elastic.shear * (1 + sin_psi), 2 * elastic.shear * (1 - sin_psi)
    swell = 2 * elastic.lame * sin_psi
    excess, slope = f1 * s1 - f3 * s3 - cohesion, f1 * g1 + f3 * g3 + 2 * sin_phi * swell

    # Once σ1 or σ3 meets σ2 both move at half the rate, so the excess is the greatest of three lines.
    flow = np.maximum(excess / slope, 0)
    flow = np.maximum(flow, (excess - f1 * (s1 - s2) / 2) / (slope - f1 * g1 / 2))
    flow = np.maximum(flow, (excess - f3 * (s2 - s3) / 2) / (slope - f3 * g3 / 2))
    first, last = s1 - flow * g1, s3 + flow * g3
    major, minor = np.maximum(first, (first + s2) / 2), np.minimum(last, (last + s2) / 2)
    middle, relief = first + s2 + last - major - minor, flow * swell

    past_apex, apex = (major < minor) & (sin_phi > 0), cohesion / (2 * sin_phi + 1e-100)
    return (
        np.where(past_apex, apex, major - relief),
        np.where(past_apex, apex, middle - relief),
        np.where(past_apex, apex, minor - relief),
    )


def plastic_shear(trial: Floats, stress: Floats, elastic: Elasticity) -> Floats:
    """ε1 − ε3 of the plastic strain that took `trial` to `stress`."""
    radial, vertical, hoop, shear = trial - stress
    centre, radius = (radial + vertical) / 2, np.hypot((radial - vertical) / 2, shear)
    return (np.maximum(centre + radius, hoop) - np.minimum(centre - radius, hoop)) / (2 * elastic.shear)

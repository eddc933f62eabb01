"""Mohr–Coulomb soil. Tension is positive; a stress is the rows (radial, vertical, hoop, shear) by point.

Soil with ψ < φ is unstable at every scale, so a plain analysis weakens with each finer mesh. Here the
friction beyond ψ acts on an average of the pressure nearby. Within a thin band it is then a cohesion, and the
flow is associated, which is stable. Where the stress varies smoothly, nothing is changed.
"""

from typing import NamedTuple

import numpy as np

from helixdesk.engine.numerical.results import Floats

Principal = tuple[Floats, Floats, Floats]  # σ1, σ2 and σ3


class Elasticity(NamedTuple):
    shear: Floats  # G
    lame: Floats  # λ


class Strength(NamedTuple):
    """It yields where (σ1 − σ3) + (σ1 + σ3)·sin φ = 2c·cos φ, and flows as if φ were ψ."""

    sin_phi: Floats
    sin_psi: Floats
    cohesion: Floats  # 2c·cos φ


def returned(trial: Floats, elastic: Elasticity, strength: Strength, confinement: Floats) -> Floats:
    """The stress that is left of an elastic trial after plastic flow. It keeps its principal directions.

    `confinement` is the average of σ1 + σ3 round each point.
    """
    radial, vertical, hoop, shear = trial
    centre, half = (radial + vertical) / 2, (radial - vertical) / 2
    radius = np.sqrt(half * half + shear * shear)
    high, low = centre + radius, centre - radius
    principal = np.maximum(high, hoop), np.minimum(np.maximum(hoop, low), high), np.minimum(low, hoop)

    sin_phi, sin_psi, cohesion = strength
    sheared = _sheared(
        principal, elastic, sin_psi, np.maximum(0, cohesion - (sin_phi - sin_psi) * confinement)
    )
    # The neighbours' pressure must not let sand take more tension than its own c′·cot φ.
    s1, s2, s3 = _cracked(sheared, elastic, _apex(cohesion, sin_phi))

    hoop_first, hoop_last = hoop > high, hoop < low
    high, low = np.where(hoop_first, s2, s1), np.where(hoop_last, s2, s3)
    centre, shrink = (high + low) / 2, (high - low) / (2 * radius + 1e-100)
    return np.array(
        [centre + shrink * half, centre - shrink * half, s1 + s2 + s3 - high - low, shrink * shear]
    )


def _apex(cohesion: Floats, sine: Floats) -> Floats:
    return cohesion / (2 * sine + 1e-100)


def _sheared(trial: Principal, elastic: Elasticity, sine: Floats, cohesion: Floats) -> Principal:
    """By associated flow, to (σ1 − σ3) + (σ1 + σ3)·sine = cohesion."""
    (s1, s2, s3), f1, f3 = trial, 1 + sine, 1 - sine
    # What a unit of flow takes from σ1, adds to σ3, and takes from all three.
    g1, g3, swell = 2 * elastic.shear * f1, 2 * elastic.shear * f3, 2 * elastic.lame * sine
    excess, slope = f1 * s1 - f3 * s3 - cohesion, f1 * g1 + f3 * g3 + 2 * sine * swell

    # Once σ1 or σ3 meets σ2 both move at half the rate, so the excess is the greatest of three lines.
    flow = np.maximum(excess / slope, 0)
    flow = np.maximum(flow, (excess - f1 * (s1 - s2) / 2) / (slope - f1 * g1 / 2))
    flow = np.maximum(flow, (excess - f3 * (s2 - s3) / 2) / (slope - f3 * g3 / 2))
    first, last = s1 - flow * g1, s3 + flow * g3
    major, minor = np.maximum(first, (first + s2) / 2), np.minimum(last, (last + s2) / 2)
    middle, relief = first + s2 + last - major - minor, flow * swell

    past_apex, apex = (major < minor) & (sine > 0), _apex(cohesion, sine)
    return (
        np.where(past_apex, apex, major - relief),
        np.where(past_apex, apex, middle - relief),
        np.where(past_apex, apex, minor - relief),
    )


def _cracked(trial: Principal, elastic: Elasticity, most: Floats) -> Principal:
    """Rankine's cut-off. One, two or three cracks open, and each relieves the other stresses."""
    excess, opening = np.zeros_like(most), np.zeros_like(most)
    for cracks, stress in enumerate(trial, 1):
        excess += stress - most
        opening = np.maximum(opening, excess / (2 * elastic.shear + cracks * elastic.lame))
    s1, s2, s3 = (np.minimum(stress - elastic.lame * opening, most) for stress in trial)
    return s1, s2, s3


def extremes(stress: Floats) -> tuple[Floats, Floats]:
    """σ1 and σ3."""
    radial, vertical, hoop, shear = stress
    centre, radius = (radial + vertical) / 2, np.sqrt((radial - vertical) ** 2 / 4 + shear * shear)
    return np.maximum(centre + radius, hoop), np.minimum(centre - radius, hoop)


def plastic_shear(trial: Floats, stress: Floats, elastic: Elasticity) -> Floats:
    """ε1 − ε3 of the plastic strain that took `trial` to `stress`."""
    major, minor = extremes(trial - stress)
    return (major - minor) / (2 * elastic.shear)

"""The soil's lateral reaction p (kN/m) on a shaft of diameter d (m) that has moved y (m), at a depth z (m).

The curves were made for plain piles under static load. None was checked against the original.
"""

import numpy as np

from helixdesk.engine.arrays import Floats, Numbers
from helixdesk.engine.trig import cos, sin, tan

CLAY_MOVEMENTS = np.array([0, 0.1, 0.3, 1, 3, 8])  # y/y50
CLAY_SHARES = np.array([0, 0.23, 0.33, 0.5, 0.72, 1])  # p/pu
_CLAY_SLOPES = np.append(np.diff(CLAY_SHARES) / np.diff(CLAY_MOVEMENTS), 0.0)

_STRENGTHS, _STRAINS = np.log([15, 30, 60, 120, 240]), [0.02, 0.01, 0.007, 0.005, 0.004]


def clay_limit(su: Numbers, effective_stress: Numbers, depth: Numbers, diameter: float) -> Numbers:
    """pu = min(9·su·d, (3·su + σ′v)·d + 0.5·su·z), with stresses in kPa (Matlock 1970)."""
    return np.minimum(9 * su * diameter, (3 * su + effective_stress) * diameter + 0.5 * su * depth)


def usual_strain_50(su: float) -> float:
    """ε50, from 0.02 at su = 15 kPa to 0.004 at 240 kPa, interpolated on ln su."""
    return float(np.interp(np.log(su), _STRENGTHS, _STRAINS))


def clay_movement(strain_50: Numbers, diameter: float) -> Numbers:
    """y50 = 2.5·ε50·d, at which half of pu acts (Matlock 1970)."""
    return 2.5 * strain_50 * diameter


def clay_share(relative_movement: Floats) -> Floats:
    """p/pu at y/y50: Matlock's curve as API RP 2GEO tables it, linear between the points."""
    return np.interp(relative_movement, CLAY_MOVEMENTS, CLAY_SHARES)


def clay_slope(relative_movement: Floats) -> Floats:
    """The derivative of `clay_share`."""
    return _CLAY_SLOPES[CLAY_MOVEMENTS[1:].searchsorted(relative_movement, "right")]


def sand_factors(phi: Numbers) -> tuple[Numbers, Numbers, Numbers]:
    """C1, C2 and C3 of API RP 2GEO, from φ in degrees, with K0 = 0.4."""
    alpha, beta, active = phi / 2, 45 + phi / 2, tan(45 - phi / 2) ** 2
    wedge = tan(phi) * sin(beta) / (cos(alpha) * tan(beta - phi)) + tan(beta) * (
        tan(phi) * sin(beta) - tan(alpha)
    )
    return (
        tan(beta) ** 2 * tan(alpha) / tan(beta - phi) + 0.4 * wedge,
        tan(beta) / tan(beta - phi) - active,
        active * (tan(beta) ** 8 - 1) + 0.4 * tan(phi) * tan(beta) ** 4,
    )


def sand_limit(phi: Numbers, effective_stress: Numbers, depth: Numbers, diameter: float) -> Numbers:
    """A·pu, with A = max(0.9, 3 − 0.8·z/d) and pu = min(C1·z + C2·d, C3·d)·σ′v (API RP 2GEO).

    The curve is p = A·pu·tanh(k·z·y/(A·pu)).
    """
    c1, c2, c3 = sand_factors(phi)
    shallow = np.maximum(0.9, 3 - 0.8 * depth / diameter)
    return shallow * np.minimum(c1 * depth + c2 * diameter, c3 * diameter) * effective_stress


def sand_modulus(phi: float, submerged: bool) -> float:
    """k in kN/m³, at least 5,400: openpile's fit to API's chart, held at its ends of φ = 29° and 40°."""
    phi = min(max(phi, 29.0), 40.0)
    a, b, c = (197.8, -10_232, 136_820) if submerged else (215.3, -8_232, 63_657)
    return max(5_400.0, a * phi**2 + b * phi + c)

"""Soil parameters from other soil parameters."""

import math
from collections.abc import Callable
from typing import NamedTuple

from helixdesk.engine import sources
from helixdesk.engine.trig import tan

CRITICAL_STATE_ANGLE = 32.0


def dilation_from_friction(phi: float, phi_cv: float = CRITICAL_STATE_ANGLE) -> float:
    """ψ from Bolton's φ − φcv = 0.8ψ, kept between 0 and φ."""
    return min(phi, max(0.0, (phi - phi_cv) / 0.8))


class BearingFactor(NamedTuple):
    formula: str
    of: Callable[[float], float]
    source: str


BEARING_FACTORS = {
    "default": BearingFactor(
        "0.5 × (12 × [φ])^([φ] / 54)", lambda phi: 0.5 * (12 * phi) ** (phi / 54), sources.TRADE
    ),
    "supportworks": BearingFactor(
        "1 + 0.56 × (12 × [φ])^([φ] / 54)",
        lambda phi: 1 + 0.56 * (12 * phi) ** (phi / 54),
        sources.SUPPORTWORKS,
    ),
    "reissner": BearingFactor(
        "exp(π × tan([φ])) × tan(45 + [φ] / 2)²",
        lambda phi: math.exp(math.pi * tan(phi)) * tan(45 + phi / 2) ** 2,
        sources.REISSNER,
    ),
}


def bearing_factor(phi: float, rule: str = "default") -> float:
    """Nq for a helix in sand."""
    return BEARING_FACTORS[rule].of(phi)

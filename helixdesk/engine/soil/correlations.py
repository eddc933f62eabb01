"""Soil parameters from other soil parameters."""

import math
from collections.abc import Callable
from typing import NamedTuple

from helixdesk.engine import sources
from helixdesk.engine.arrays import Numbers, exp, greater, lesser
from helixdesk.engine.trig import tan

CRITICAL_STATE_ANGLE = 32.0


def dilation_from_friction(phi: Numbers, phi_cv: float = CRITICAL_STATE_ANGLE) -> Numbers:
    """ψ in degrees, from Bolton's (1986) φ − φcv = 0.8ψ, kept between 0 and φ."""
    return lesser(phi, greater(0.0, (phi - phi_cv) / 0.8))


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
        lambda phi: exp(math.pi * tan(phi)) * tan(45 + phi / 2) ** 2,
        sources.REISSNER,
    ),
}


def bearing_factor(phi: Numbers, rule: str = "default") -> Numbers:
    """Nq for a helix in sand, from φ in degrees. Each rule names its source."""
    return BEARING_FACTORS[rule].of(phi)

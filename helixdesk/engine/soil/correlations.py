"""Soil parameters from other soil parameters."""

CRITICAL_STATE_ANGLE = 32.0


def dilation_from_friction(phi: float, phi_cv: float = CRITICAL_STATE_ANGLE) -> float:
    """ψ from Bolton's φ − φcv = 0.8ψ, kept between 0 and φ."""
    return min(phi, max(0.0, (phi - phi_cv) / 0.8))


def bearing_factor(phi: float) -> float:
    """The trade's Nq for a helix in sand: 13.2 at 30°."""
    return float(0.5 * (12 * phi) ** (phi / 54))

"""A sand's cone resistance qc: measured, or from its SPT N or its relative density."""

from enum import IntEnum

from helixdesk.engine.arrays import Numbers, either, greater, where
from helixdesk.engine.soil.in_situ import MOST_BLOWS, STRESS_EXPONENT, cone_from_density
from helixdesk.model.soil import Layer


class ConeRoute(IntEnum):
    """Where a sand's qc comes from."""

    NONE = 0
    DENSITY = 1
    BLOWS = 2
    MEASURED = 3


def cone_route(layer: Layer) -> tuple[ConeRoute, float]:
    """The best that the layer has, and its reading: qc in kPa, N60 or ID."""
    if layer.cone_resistance:
        return ConeRoute.MEASURED, layer.cone_resistance.value
    if layer.spt_n is not None:
        return ConeRoute.BLOWS, min(layer.spt_n, MOST_BLOWS)
    if layer.relative_density is not None:
        return ConeRoute.DENSITY, layer.relative_density
    return ConeRoute.NONE, 0.0


def cone_from_blows(n60: Numbers) -> Numbers:
    """qc = 400 kPa × N60: Robertson's ratio for fine sand, not checked against the original."""
    return 400 * n60


def after_scour(effective_stress: Numbers, removed: float) -> Numbers:
    """The share of a measured qc that is left when scour has taken the stress `removed`, in kPa."""
    return (effective_stress / (effective_stress + removed)) ** STRESS_EXPONENT if removed else 1.0


def cone_resistance(route: Numbers, reading: Numbers, effective_stress: Numbers, removed: float) -> Numbers:
    """In kPa; 0 where there is no route to it."""
    effective_stress = greater(effective_stress, 0.0)
    by_density = route == ConeRoute.DENSITY
    measured = where(route == ConeRoute.BLOWS, cone_from_blows(reading), reading)
    return either(
        by_density,
        lambda: cone_from_density(by_density * reading, effective_stress),
        lambda: measured * after_scour(effective_stress, removed),
    )

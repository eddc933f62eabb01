"""The most that each pile of a group carries, and how far its head moves."""

from typing import NamedTuple

import numpy as np

from helixdesk.engine.arrays import Floats
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.steel.section import missing_for_section
from helixdesk.engine.structure.demands import LateralDemand
from helixdesk.engine.structure.loaded_group import LoadedGroup


class PileEnvelope(NamedTuple):
    """In kN and m. Forces are over the strength combinations. None is what could not be found."""

    number: int
    x: float  # of the head, as laid out
    y: float
    inclination: float
    azimuth: float | None  # None if it is vertical
    compression: float | None
    tension: float | None
    moment: float | None  # anywhere in the shaft
    deflection: float | None  # of the head, across the shaft, in service


def envelopes(loaded: LoadedGroup) -> list[PileEnvelope]:
    found = (
        _axial(loaded, Direction.COMPRESSION),
        _axial(loaded, Direction.UPLIFT),
        _greatest(loaded, [_moments(loaded, case) for case in loaded.lateral]),
        _greatest(loaded, [_deflections(loaded, case) for case in loaded.sideways]),
    )
    piles = zip(loaded.group.layout.positions(), loaded.group.rakes(), strict=True)
    return [
        PileEnvelope(at + 1, x, y, lean, azimuth if lean else None, *(each[at] for each in found))
        for at, ((x, y), (lean, azimuth)) in enumerate(piles)
    ]


def _greatest(loaded: LoadedGroup, cases: list[Floats | None]) -> list[float | None]:
    """By pile. One case that was not solved leaves the greatest unknown."""
    known = [each for each in cases if each is not None]
    if loaded.cap_faults or len(known) < len(cases):
        return [None] * loaded.cap.count
    return list(np.max([np.zeros(loaded.cap.count), *known], axis=0).tolist())


def _axial(loaded: LoadedGroup, direction: Direction) -> list[float | None]:
    return _greatest(loaded, [each.forces for each in loaded.axial if each.direction is direction])


def _moments(loaded: LoadedGroup, case: LateralDemand) -> Floats | None:
    if missing_for_section(loaded.group.anchor):
        return None
    if case.every:
        return np.max([each.moments for each in case.every], axis=0)
    shapes = [
        each.deflect(case.head) for each in loaded.piles()[-bool(case.factors.reduction)].under(case.head)
    ]
    if None in shapes:
        return None
    return np.full(loaded.cap.count, max(np.abs(each.moments).max() for each in shapes if each))


def _deflections(loaded: LoadedGroup, case: LateralDemand) -> Floats | None:
    if missing_for_section(loaded.group.anchor):
        return None
    if case.every:
        return np.max([each.deflections for each in case.every], axis=0)
    bent = loaded.piles()[0].under(case.head)[-1].deflect(case.head)
    return np.full(loaded.cap.count, abs(bent.deflections[0])) if bent else None

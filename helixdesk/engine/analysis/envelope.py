"""The most that each pile of a group carries, and how far its head moves."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from helixdesk.engine.arrays import Floats
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.checks import bending
from helixdesk.engine.checks.lateral import is_bent, working_shapes
from helixdesk.engine.steel.section import missing_for_section
from helixdesk.engine.structure.cap_forces import CapForces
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
        _greatest(loaded, _moments(loaded)),
        _greatest(loaded, _deflections(loaded)),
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


def _moments(loaded: LoadedGroup) -> list[Floats | None]:
    """For each case. What axial load adds on the pile that is checked is added to every pile's."""
    if not is_bent(loaded):
        return []
    if missing_for_section(loaded.group.anchor):
        return [None]
    return [
        _by_pile(loaded, each.load.case, each.peak, lambda cap: cap.moments) if each.second else None
        for each in bending.solve(loaded)
    ]


def _deflections(loaded: LoadedGroup) -> list[Floats | None]:
    if loaded.sideways and missing_for_section(loaded.group.anchor):
        return [None]
    return [
        _by_pile(loaded, case, abs(bent.deflections[0]), lambda cap: cap.deflections) if bent else None
        for _, case, bent in (working_shapes(loaded) if loaded.sideways else ())
    ]


def _by_pile(
    loaded: LoadedGroup, case: LateralDemand, checked: float, figure: Callable[[CapForces], Floats]
) -> Floats:
    """`checked` is the check's figure for the case's own pile. The others differ from it as in the cap."""
    if case.solved is None:
        return np.full(loaded.cap.count, checked)
    added = max(0.0, checked - float(figure(case.solved)[case.pile]))
    return np.max([figure(each) for each in case.every], axis=0) + added

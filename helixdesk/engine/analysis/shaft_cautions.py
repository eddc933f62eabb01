"""Warnings about what the checks of bending leave out. Places are in the group."""

from collections.abc import Iterator

import numpy as np

from helixdesk.engine.analysis.unused import not_used
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.checks import bending
from helixdesk.engine.checks.lateral import is_bent
from helixdesk.engine.codes.registry import code_of
from helixdesk.engine.steel.bracket import total_eccentricity
from helixdesk.engine.steel.section import missing_for_section
from helixdesk.engine.steps import size
from helixdesk.engine.structure.loaded_group import LoadedGroup
from helixdesk.model.problems import Notice
from helixdesk.units import Message

_LARGE = 1.1  # a magnifier
_TRIED = 3  # of the cases that bend a shaft most


def about_the_shaft(loaded: LoadedGroup) -> Iterator[Notice]:
    conditions, allowed = loaded.group.conditions, code_of(loaded.design).mislocation
    pushed = any(demand.force and demand.direction is Direction.COMPRESSION for demand in loaded.axial)
    if allowed and pushed and conditions.eccentricity is None and conditions.eccentricity_taken_by == "shaft":
        message = Message(
            "IBC 1810.3.1.3 asks for a mislocation of {} to be allowed for, and it is not in "
            "these checks. Enter an eccentricity, or say that the structure takes it.",
            size(allowed),
        )
        yield Notice(message, ("conditions", "eccentricity"))
    if loaded.group.loads and not (pushed or is_bent(loaded)):
        yield from not_used(conditions, ["p_multiplier"], "without compression or bending", ("conditions",))
    if conditions.eccentricity_taken_by == "structure" and not (allowed or conditions.eccentricity):
        reason = "without an eccentricity, under rules that ask for none"
        yield from not_used(conditions, ["eccentricity_taken_by"], reason, ("conditions",))
    if missing_for_section(loaded.group.anchor):
        return
    if (
        conditions.deflection_limit
        and conditions.head != "fixed"
        and loaded.axial
        and total_eccentricity(loaded.group)
    ):
        message = Message("The lateral deflection leaves out the moment of the eccentric axial load.")
        yield Notice(message, ("conditions", "deflection_limit"))
    if pushed and loaded.lateral:
        yield from _about_magnification(loaded)


def _about_magnification(loaded: LoadedGroup) -> Iterator[Notice]:
    """Of a straight shaft under the load as it is: a bow would magnify the slightest shear many times."""
    conditions, place = loaded.group.conditions, ("conditions",)
    in_a_cap = conditions.head == "fixed" and loaded.cap.count > 1
    if not (in_a_cap or conditions.deflection_limit):
        return
    pushed = [each for each in bending.solve(loaded) if each.second and each.load.compression > 0]
    turning = moving = 1.0
    for load, first, _ in sorted(pushed, key=lambda each: each.second.peak if each.second else 0)[-_TRIED:]:
        (second,) = load.pile.compress_all([(load.head, load.compression)], 0.0)
        if first and second:
            turning = max(turning, second.peak / max(first.peak, 1e-30))
            moving = max(
                moving, np.abs(second.deflections).max() / max(np.abs(first.deflections).max(), 1e-30)
            )
    if in_a_cap and turning > _LARGE:
        message = Message(
            f"Compression magnifies the shafts' moments {turning:.2f} times. The check of bending has that, "
            "but the cap is solved unmoved, so the push and pull from the heads' moments are too small."
        )
        yield Notice(message, (*place, "head"))
    if conditions.deflection_limit and moving > _LARGE:
        message = Message(
            f"Compression magnifies the shaft's deflection {moving:.2f} times under the loads for strength. "
            "The lateral deflection is found without axial load, so it is too small."
        )
        yield Notice(message, (*place, "deflection_limit"))

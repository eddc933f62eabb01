"""How a capacity is read from a curve."""

from collections.abc import Sequence
from itertools import accumulate

CRITERION = 0.1  # of the largest helix's diameter: where the analysis ends
LEVEL = 0.01  # of the greatest load: a smaller rise or fall is none


def is_level(displacements: Sequence[float], loads: Sequence[float]) -> bool:
    """Since half of its displacement. A curve that has fallen is not: it may yet rise again."""
    start = max(index for index, moved in enumerate(displacements) if moved <= displacements[-1] / 2)
    return min(loads[start:]) > (1 - LEVEL) * max(loads)


def capacity(displacements: Sequence[float], loads: Sequence[float]) -> tuple[float, str]:
    """The greatest load of a curve that is level or has reached the criterion, and what it is."""
    greatest = max(loads)
    if loads[-1] < (1 - LEVEL) * greatest:
        remark = "The capacity is the peak of the curve."
    elif is_level(displacements, loads):
        remark = "The capacity is the plateau of the curve."
    else:
        remark = (
            "The curve has no clear peak or plateau: the capacity is the greatest load within a displacement "
            f"of {CRITERION:.0%} of the largest diameter, and depends on the soil's stiffness."
        )
    rise = loads[: loads.index(greatest)]
    for peak, load in zip(accumulate(rise, max), rise, strict=True):
        if load < peak - LEVEL * greatest:
            return greatest, f"{remark} It comes after an earlier peak, at {peak / greatest:.0%} of it."
    return greatest, remark

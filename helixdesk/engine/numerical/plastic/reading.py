"""How a capacity is read from a curve."""

from collections.abc import Sequence

CRITERION = 0.1  # of the largest helix's diameter: where the analysis ends
LEVEL = (
    0.01  # a curve has levelled if doubling the displacement adds less than this share to its greatest load
)
DROP = 0.05  # and has peaked if it has lost this share


def has_levelled(displacements: Sequence[float], loads: Sequence[float]) -> bool:
    by_half = max(
        load for moved, load in zip(displacements, loads, strict=True) if moved <= displacements[-1] / 2
    )
    return max(loads) < (1 + LEVEL) * by_half


def capacity(displacements: Sequence[float], loads: Sequence[float]) -> tuple[float, str]:
    """Of a curve that has levelled or has reached the criterion, and how it was read."""
    if loads[-1] < (1 - DROP) * max(loads):
        return max(loads), "The capacity is the peak of the curve."
    if has_levelled(displacements, loads):
        return max(loads), "The capacity is the plateau of the curve."
    return loads[-1], (
        "The curve has no clear peak or plateau: the capacity is the load at a displacement of "
        f"{CRITERION:.0%} of the largest diameter, and depends on the soil's stiffness."
    )

"""The expected torque, its scatter and its limits, as the depth plot and the torque log both draw them."""

from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

import numpy as np

from helixdesk.engine.analysis.result import Result
from helixdesk.engine.arrays import Floats
from helixdesk.engine.validation.torque import TorqueBand, torque_band
from helixdesk.figures.figure import Mark, Path, Style, path
from helixdesk.units import Measure, System

EXPECTED = "Expected torque"
SCATTER = "90% of piles in sand"

_OFF_SCALE = 1.5  # times the rating: deeper torques beyond it would only squeeze the rest


class TorqueMarks(NamedTuple):
    marks: list[Mark]
    highest: float  # kN·m, for the axis
    note: str


def torque_marks(
    result: Result, deepest: float, scale: float, system: System, start: float = 0.0
) -> TorqueMarks:
    """From the surface down to a depth of `deepest`.

    A depth is drawn at `scale` times its distance in m below `start`.
    """
    found, unit = result.torque, Measure.TORQUE.factor(system)
    assert found
    tips, forces = result.descent.down_to(deepest)
    torques, down = forces / found.kt, (tips - start) * scale
    outlines = list[Path]()
    for band, run in groupby(zip(_bands(result, tips), range(len(tips)), strict=True), lambda pair: pair[0]):
        at = [index for _, index in run]
        if band and len(at) > 1:
            low, high = (path(share * torques[at] / unit, down[at]) for share in (band.low, band.high))
            outlines.append(np.vstack([low, high[::-1]]))
    marks = [Mark("area", SCATTER, outlines, Style("series3", 0, fill=0.2), True)] if outlines else []
    marks.append(Mark("line", EXPECTED, [path(torques / unit, down)], Style("series3", 1.3), True))
    limits = [
        ("Minimum", found.least, Style("series2", 1.5, "dash")),
        ("Rating", found.rating, Style("text", 1.3, "dot")),
    ]
    marks += [
        Mark("line", name, [path([value / unit] * 2, [0, 2 * deepest * scale])], style, True)
        for name, value, style in limits
        if value
    ]
    drawn = max([1e-3, *torques.tolist(), *(float(each[:, 0].max()) * unit for each in outlines)])
    if found.rating:
        drawn = min(drawn, max(_OFF_SCALE * found.rating, float(torques[tips <= result.depth].max())))
    note = "" if outlines else "No measured scatter here."
    return TorqueMarks(marks, max(drawn, found.least, found.rating or 0), note)


def _bands(result: Result, tips: Floats) -> list[TorqueBand | None]:
    """By depth. The band changes only where a helix enters another layer."""
    anchor = result.arrangement.anchor
    rises = np.array([helix.depth - result.depth for helix in anchor.helices])
    depths = tips[:, None] + rises
    layers = np.searchsorted(anchor.profile.with_cones.boundaries, depths).tolist()
    known = dict[tuple[int, ...], TorqueBand | None]()
    for key, row in zip(map(tuple, layers), depths.tolist(), strict=True):
        if key not in known:
            helices = tuple(each._replace(depth=z) for each, z in zip(anchor.helices, row, strict=True))
            known[key] = torque_band(replace(anchor, helices=helices), result.method)
    return [known[tuple(key)] for key in layers]

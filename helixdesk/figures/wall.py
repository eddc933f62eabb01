"""A tieback's wall and active wedge, in the section."""

from typing import NamedTuple

import numpy as np

from helixdesk.engine.analysis.result import Result
from helixdesk.engine.steps import angle
from helixdesk.engine.structure.active_wedge import CLEARANCE, ActiveWedge
from helixdesk.engine.trig import cos, sin
from helixdesk.figures.figure import Label, Mark, Path, Style, path
from helixdesk.units import Measure, System

WALL, WEDGE = "Wall", "Active wedge"

_THICKNESS = 0.05  # of its height, as drawn
_FAR = 200.0  # m: the excavation runs off the figure


class WallDrawing(NamedTuple):
    marks: list[Mark]
    labels: list[Label]
    extent: list[Path]  # in m: what must be in view


def wall_drawing(result: Result, head: Path, system: System) -> WallDrawing:
    """`head` is the tieback's, in the section, where the shaft rises towards +x."""
    wedge, unit = ActiveWedge.of(result.site, result.group), Measure.LENGTH.factor(system)
    if wedge is None:
        return WallDrawing([], [], [])
    back, base = float(head[0]), wedge.height
    face, clear = back + _THICKNESS * base, CLEARANCE * result.arrangement.anchor.largest
    triangle = path([back, back - wedge.width, back], [base, 0, 0])
    wall = path([back, face, face, back], [0, 0, base, base])
    dug = path([face, face + _FAR, face + _FAR, face], [-0.02 * base, -0.02 * base, base, base])
    # The active plane, moved along the shaft.
    limit = triangle[:2] + clear * np.array([-cos(wedge.dip), sin(wedge.dip)])
    name = f"{WEDGE}, at {angle(wedge.slope).text(system, 3)}"
    marks = [
        Mark("area", "Excavation", [dug / unit], Style("paper", 0, fill=1)),
        Mark("line", "Its floor", [dug[2:] / unit], Style("text", 1.5)),
        Mark("area", name, [triangle / unit], Style("compression", 1.2, "dash", fill=0.2), True),
        Mark("line", f"{CLEARANCE} diameters past it", [limit / unit], Style("text", 1, "dot"), True),
        Mark("area", WALL, [wall / unit], Style("steel", 1, fill=0.7)),
    ]
    labels = [Label(WALL, [(face / unit, share * base / unit) for share in (0.6, 0.8, 0.4)], (1, 0))]
    # Room for the wall's name, and behind the tip for the layers'.
    margins = path([face + 0.1 * base, -0.25 * back], [1.15 * base, 0])
    return WallDrawing(marks, labels, [triangle, wall, margins])

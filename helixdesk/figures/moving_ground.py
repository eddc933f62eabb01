"""Where a section's ground heaves or settles, and how hard it grips each shaft."""

import math

from helixdesk.engine.soil.moving import depth_of, heaving_top
from helixdesk.engine.steps import force
from helixdesk.engine.structure.heave import FROST, SWELLING
from helixdesk.engine.structure.loaded_group import LoadedGroup
from helixdesk.figures.figure import Label, Mark, Style, path
from helixdesk.units import Measure, System


def moving_ground_marks(loaded: LoadedGroup, system: System) -> tuple[list[Mark], list[Label]]:
    site, group, unit = loaded.site, loaded.group, Measure.LENGTH.factor(system)
    marks, labels = list[Mark](), list[Label]()

    def spots(top: float, bottom: float) -> list[tuple[float, float]]:
        shares = (0.5, 0.7, 0.3, 0.9, 0.1)
        return [(math.inf, (top + (bottom - top) * at) / unit) for at in shares]

    for heave, word in ((FROST, "Frost"), (SWELLING, "Swell")):
        if heave.reaches(site, group) and (grip := heave.grip(site, group).force):
            within = spots(heaving_top(site, group), depth_of(getattr(site, heave.key)))
            labels.append(Label(f"↑ {word} {force(grip).text(system, 3)}", within, (-1, 0), "uplift", True))
    if settling := depth_of(site.settling_depth):
        band = path([0, 0], [0, settling / unit])
        marks.append(Mark("band", "Settling ground", [band], Style("compression", 1, "dash-dot", fill=0.08)))
        drag = loaded.drag.whole(loaded.depth).force if loaded.drag else 0.0
        text = f"↓ Drag {force(drag).text(system, 3)}" if drag else "↓ Settles"
        labels.append(Label(text, spots(0, min(settling, loaded.depth)), (-1, 0), "compression", True))
    return marks, labels

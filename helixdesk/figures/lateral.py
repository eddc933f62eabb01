"""A shaft's deflection and moment under its worst lateral working load."""

import numpy as np

from helixdesk.engine.analysis.result import Result
from helixdesk.engine.checks.lateral import working_shapes
from helixdesk.engine.steel.section import missing_for_section
from helixdesk.figures.figure import Figure, Label, Mark, Style, axis, levelled, path
from helixdesk.figures.ground import ground_marks
from helixdesk.units import Amount, Measure, System

_NEGLIGIBLE = 0.01  # of the greatest value: below where both curves stay within it, the shaft is left out
_LABEL_ROOM = 0.4  # of the curve's width


def lateral_figures(result: Result, system: System) -> tuple[Figure, Figure] | str:
    """Or why there are none."""
    if not result.sideways:
        return "No load bends the shafts. Give a shear, or a moment on one anchor or one row."
    if lacking := missing_for_section(result.group.anchor):
        return f"Lateral load needs {lacking[0]}."
    solved = [(bent, case, pile) for pile, case, bent in working_shapes(result) if bent]
    if len(solved) < len(result.sideways):
        return "The ground gives way under the lateral load."
    bent, case, pile = max(solved, key=lambda each: abs(each[0].deflections[0]))
    depths = pile.head_depth + bent.positions * pile.lean
    moving = np.any(
        [np.abs(v) > _NEGLIGIBLE * np.abs(v).max() for v in (bent.deflections, bent.moments)], axis=0
    )
    bottom = float(min(depths[-1], 1.3 * depths[moving].max(initial=0) + 0.3))
    depth_axis = axis(
        "Depth", Measure.LENGTH, system, min(0, depths[0]) - 0.04 * bottom, bottom, downward=True
    )
    depth_axis = levelled(depth_axis, result.site.datum, system)
    ground, _ = ground_marks(pile.anchor.profile, system)
    shown = depths / Measure.LENGTH.factor(system)

    def figure(title: str, measure: Measure, values: np.ndarray) -> Figure:
        unit, peak = measure.factor(system), int(np.abs(values).argmax())
        span = max(float(np.ptp([0, *values])), 1e-9)
        text = Amount(abs(float(values[peak])), measure).text(system, 3)
        # The label stands beyond the peak, the one place that the curve never reaches.
        side = 1 if values[peak] >= 0 else -1
        before, after = (0.1, _LABEL_ROOM)[::side]
        low, high = min(0, values.min()) - before * span, max(0, values.max()) + after * span
        return Figure(
            title,
            axis(title, measure, system, low, high),
            depth_axis,
            [
                *ground,
                Mark("line", "Shaft at rest", [path([0, 0], shown[[0, -1]])], Style("faint", 1, "dot")),
                Mark("line", title, [path(values / unit, shown)], Style("governing", 2)),
            ],
            [
                Label(
                    text,
                    [(values[peak] / unit, shown[peak])],
                    (side, -1),
                    "governing",
                )
            ],
            note=f"One shaft, unfactored: {case.name[:40]}",
            probe=lambda x, y: [
                f"On the shaft: {Amount(float(np.interp(y, shown, values)), measure).text(system, 3)}"
            ],
        )

    return figure("Deflection", Measure.SIZE, bent.deflections), figure(
        "Moment", Measure.MOMENT, bent.moments
    )

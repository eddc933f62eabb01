"""Load against displacement, in uplift and compression."""

import numpy as np

from helixdesk.engine.design.analysis import Result
from helixdesk.engine.design.displacement import Curve
from helixdesk.engine.design.geometry import Direction
from helixdesk.engine.steps import force, size
from helixdesk.engine.validation.movement import scatter
from helixdesk.figures.figure import Figure, Label, Mark, Path, Style, axis, path
from helixdesk.units import Measure, System

DIRECTION_STYLES = {
    Direction.UPLIFT: Style("uplift", 2),
    Direction.COMPRESSION: Style("compression", 2, "dash", symbol="square"),
}


def load_displacement(result: Result, system: System) -> Figure:
    curves = {direction: result.curve(direction) for direction in Direction}
    units = np.array([Measure.SIZE.factor(system), Measure.FORCE.factor(system)])
    points = {direction: path(*curve.points()) for direction, curve in curves.items()}
    stiff, soft = (path(*curves[Direction.UPLIFT].points(factor)) for factor in scatter())
    furthest = max(1.15 * max(line[-1, 0] for line in points.values()), soft[-1, 0])
    highest = max(
        [capacity.group for capacity in result.capacities.values()] + [c.load for c in result.checks]
    )
    x_axis = axis("Displacement", Measure.SIZE, system, 0, furthest)

    marks, labels = list[Mark](), list[Label]()
    for direction, line in points.items():
        levelled = np.vstack([line / units, [x_axis.high, line[-1, 1] / units[1]]])
        marks.append(
            Mark("line", direction.value.capitalize(), [levelled], DIRECTION_STYLES[direction], legend=True)
        )
        if load := result.working_load(direction):
            _add_working_load(marks, labels, curves[direction], load, levelled, system)
    band = np.vstack([stiff, soft[::-1]]) / units
    marks.insert(
        0, Mark("area", "90% of uplift tests in sand", [band], Style("uplift", 0, fill=0.2), legend=True)
    )
    return Figure(
        "Load and displacement",
        x_axis,
        axis("Load", Measure.FORCE, system, 0, 1.06 * highest),
        marks,
        labels,
        note=curves[Direction.UPLIFT].shaft_assumption.capitalize(),
    )


def _add_working_load(
    marks: list[Mark], labels: list[Label], curve: Curve, load: float, line: Path, system: System
) -> None:
    direction, moved = curve.capacity.direction, curve.displacement(load)
    style, name = DIRECTION_STYLES[direction], f"Working {direction.value}"
    y, words = load / Measure.FORCE.factor(system), f"{name} {force(load).text(system)}"
    if moved is None:
        marks.append(Mark("line", name, [path([0, line[-1, 0]], [y, y])], Style(style.ink, 1, "dot")))
        labels.append(Label(f"{words}: above the capacity", [(0, y)], (1, -1), style.ink))
        return
    x = moved / Measure.SIZE.factor(system)
    marks.append(Mark("line", name, [path([0, x, x], [y, y, 0])], Style(style.ink, 1, "dot")))
    marks.append(Mark("dots", name, [path([x], [y])], Style(style.ink, 8, fill=1, symbol=style.symbol)))
    spots = [(x + 0.015 * line[-1, 0], y * (1 - 0.1 * step)) for step in range(8)] + [
        (x, y + line[-1, 1] / 3)
    ]
    labels.append(Label(f"{words}, {size(moved).text(system, 2)}", spots, (1, 0), style.ink))

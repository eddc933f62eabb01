"""Load against displacement, in uplift and compression."""

from collections.abc import Sequence

import numpy as np

from helixdesk.engine.analysis.result import Result
from helixdesk.engine.capacity.curve import Curve
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.methods.curves.registry import CURVES, curve_of
from helixdesk.engine.steps import force, size
from helixdesk.engine.validation.movement import scatter
from helixdesk.figures.figure import Figure, Label, Mark, Path, Style, axis, path
from helixdesk.figures.rivals import Rival
from helixdesk.units import Measure, System

DIRECTION_STYLES = {
    Direction.UPLIFT: Style("uplift", 2),
    Direction.COMPRESSION: Style("compression", 2, "dash", symbol="square"),
}


def load_displacement(result: Result, system: System, rivals: Sequence[Rival] = ()) -> Figure:
    curves = {direction: result.curve(direction) for direction in Direction}
    units = np.array([Measure.SIZE.factor(system), Measure.FORCE.factor(system)])
    points = {direction: path(*curve.points()) for direction, curve in curves.items()}
    # The scatter was measured for the default curve alone.
    edges = scatter() if curves[Direction.UPLIFT].id == Curve.id else ()
    band = [path(*curves[Direction.UPLIFT].points(factor)) for factor in edges]
    furthest = max([1.15 * line[-1, 0] for line in points.values()] + [edge[-1, 0] for edge in band])
    capacities = [*result.capacities.values(), *(rival.uplift for rival in rivals)]
    loads = [result.working_load(direction) or 0 for direction in Direction]
    highest = max([capacity.group for capacity in capacities] + loads)
    x_axis = axis("Displacement", Measure.SIZE, system, 0, furthest)

    def levelled(line: Path) -> Path:
        return np.vstack([line / units, [max(x_axis.high, line[-1, 0] / units[0]), line[-1, 1] / units[1]]])

    marks, labels = list[Mark](), list[Label]()
    if band:
        outline = np.vstack([band[0], band[1][::-1]]) / units
        marks.append(
            Mark("area", "90% of uplift tests in sand", [outline], Style("uplift", 0, fill=0.2), True)
        )
    for direction, line in points.items():
        name, style = direction.value.capitalize(), DIRECTION_STYLES[direction]
        marks.append(Mark("line", name, [levelled(line)], style, legend=True, readout=True))
        if load := result.working_load(direction):
            _add_working_load(marks, labels, curves[direction], load, levelled(line), system)
    for method, uplift, style in rivals:
        for kind in dict.fromkeys([result.group.curve, *({method.id} & CURVES.keys())]):
            line = levelled(path(*curve_of(kind, uplift, result.group.anchor).points()))
            name = method.title if kind == result.group.curve else f"{method.title}, his curve"
            marks.append(Mark("line", name, [line], style, readout=True))
            spots = [(x, float(np.interp(x, *line.T))) for x in np.linspace(x_axis.high, x_axis.high / 2, 3)]
            labels.append(Label(name, spots, (-1, 1), style.ink))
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
        labels.append(Label(f"{words}: not reached", [(0, y)], (1, -1), style.ink))
        return
    x = moved / Measure.SIZE.factor(system)
    marks.append(Mark("line", name, [path([0, x, x], [y, y, 0])], Style(style.ink, 1, "dot")))
    marks.append(Mark("dots", name, [path([x], [y])], Style(style.ink, 8, fill=1, symbol=style.symbol)))
    spots = [(x + 0.015 * line[-1, 0], y * (1 - 0.1 * step)) for step in range(8)] + [
        (x, y + line[-1, 1] / 3)
    ]
    labels.append(Label(f"{words}, {size(moved).text(system, 2)}", spots, (1, 0), style.ink))

"""Load against displacement, in uplift and compression."""

from collections.abc import Sequence

import numpy as np

from helixdesk.engine.analysis.result import Result
from helixdesk.engine.capacity.curve import Curve
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.methods.curves.registry import CURVES, curve_of
from helixdesk.engine.steps import force, size
from helixdesk.engine.validation.movement import Band, band_of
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
    bands = {way: band for way, curve in curves.items() if (band := band_of(curve))}
    edges = {way: [path(*curves[way].points(factor)) for factor in band[:2]] for way, band in bands.items()}
    furthest = max(
        [1.15 * line[-1, 0] for line in points.values()] + [far[-1, 0] for _, far in edges.values()]
    )
    capacities = [*result.capacities.values(), *(rival.uplift for rival in rivals)]
    loads = [result.working_load(direction) or 0 for direction in Direction]
    highest = max([capacity.group for capacity in capacities] + loads)
    x_axis = axis("Displacement", Measure.SIZE, system, 0, furthest)

    def levelled(line: Path) -> Path:
        return np.vstack([line / units, [max(x_axis.high, line[-1, 0] / units[0]), line[-1, 1] / units[1]]])

    marks, labels = list[Mark](), list[Label]()
    for direction, (near, far) in edges.items():
        name, outline = bands[direction].name, np.vstack([near, far[::-1]]) / units
        if len(set(bands.values())) > 1:  # a sheet prints both in one grey
            name = f"{name} ({direction.value})"
        is_new = all(mark.name != name for mark in marks)
        marks.append(Mark("area", name, [outline], Style(direction.value, 0, fill=0.15), is_new))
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
        note=". ".join(
            filter(None, [_unchecked(curves, bands), curves[Direction.UPLIFT].shaft_assumption.capitalize()])
        ),
    )


def _unchecked(curves: dict[Direction, Curve], bands: dict[Direction, Band]) -> str:
    in_clay = any(curve.is_default and way not in bands for way, curve in curves.items())
    return "No tests in clay" * in_clay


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

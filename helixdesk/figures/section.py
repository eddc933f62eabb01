"""A section to scale: the ground, the anchors, and every way that they can fail."""

from collections.abc import Sequence

import numpy as np

from helixdesk.engine.analysis.result import Result
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.groups.arrangement import Capacity, Mode
from helixdesk.engine.steps import force
from helixdesk.figures.figure import Figure, Label, Mark, Path, Style, axis, levelled, series_style
from helixdesk.figures.ground import describe_depth, ground_marks
from helixdesk.figures.moving_ground import moving_ground_marks
from helixdesk.figures.pile_forces import Drawn, drawn_forces
from helixdesk.figures.rivals import Rival
from helixdesk.figures.side_view import Column, SideView
from helixdesk.figures.wall import wall_drawing
from helixdesk.units import Measure, System

SHAFT, HELICES, HEADS = "Shaft", "Helices", "Heads"

_HEAD = Style("steel", 6, fill=1, symbol="square")
_MOST_COLUMNS = 8
_MOST_MODES = 14
_MOST_IN_LEGEND = 6


def section(result: Result, direction: Direction, system: System, rivals: Sequence[Rival] = ()) -> Figure:
    """Given `rivals`, their surfaces are outlined in place of the mechanisms that do not govern."""
    anchor, unit = result.arrangement.anchor, Measure.LENGTH.factor(system)
    view = SideView(result)
    capacity, every_column = view.seen(result.capacities[direction]), view.columns
    columns = every_column[-_MOST_COLUMNS:]
    marks, ground_labels = ground_marks(anchor.profile, system)
    moving, moving_labels = moving_ground_marks(result, system)
    marks, ground_labels = marks + moving, ground_labels + moving_labels
    beneath = len(marks)  # a wall is drawn over the ground, and under the rest

    labels, surfaces = list[Label](), list[Path]()
    for rank, mode in enumerate(capacity.modes[: 1 if rivals else _MOST_MODES]):
        # Only the governing mechanism is repeated on every anchor, so that the rest stay legible.
        polygons = _surface(view, capacity, mode, columns if rank == 0 else columns[-1:])
        style = Style("governing", 1.6, fill=0.35) if rank == 0 else series_style(rank - 1)
        style = style if rank < _MOST_IN_LEGEND else Style("faint", 1, "dot")
        amount = force(mode.force).text(system)
        name = f"{mode.name.text(system)}: {amount}" + (", governs" if rank == 0 else "")
        marks.append(Mark("area", name, [p / unit for p in polygons], style, legend=rank < _MOST_IN_LEGEND))
        labels.append(Label(amount, _label_spots(polygons, direction, unit), (1, 1), style.ink))
        if rank == 0 or mode.kind == "breakout":
            surfaces += polygons
    for method, uplift, style in rivals:
        seen = view.seen(uplift)
        polygons, amount = (
            _surface(view, seen, seen.governing, columns[-1:]),
            force(uplift.group).text(system),
        )
        own = uplift.governing.mechanism.lead.surface()
        name = f"{method.title}: {amount}" + ("" if own else ", no surface")
        marks.append(Mark("area", name, [p / unit for p in polygons], style, legend=True))
        if own:
            labels.append(Label(amount, _label_spots(polygons, direction, unit), (1, 1), style.ink))
            surfaces += polygons
    overlapped = capacity.governing.kind == "breakout" and capacity.efficiency < 0.9995
    if overlapped and not rivals and not result.arrangement.rule.fitted:
        zone = np.array(capacity.arrangement.zone(capacity.governing.mechanism.lead.helix).surface()[0])
        zones = [column.place(zone, capacity.governing.mechanism) / unit for column in columns]
        style = Style("faint", 0, fill=0.4 / (1 + len(columns)))
        marks.append(Mark("area", "Zones whose overlap lowers it", zones, style, legend=True))
    shafts = [column.shaft(result.group) for column in columns]
    helices = [helix for column in columns for helix in column.helices(result.group)]
    forces = drawn_forces(result, direction) if anchor.inclination else None
    at_heads = _at_heads(forces, columns, shafts, system) if forces else []
    wall = wall_drawing(result, shafts[-1][0], system)
    marks[beneath:beneath] = wall.marks
    marks += [
        Mark("line", SHAFT, [line / unit for line in shafts], Style("steel", 2)),
        Mark("line", HELICES, [line / unit for line in helices], Style("steel", 3)),
        Mark("dots", HEADS, [np.array([line[0] for line in shafts]) / unit], _HEAD),
    ]

    points = np.concatenate(surfaces + shafts + helices + wall.extent)
    tip = anchor.helices[-1].depth
    bottom = max(1.2 * tip, tip + 3 * anchor.largest, float(points[:, 1].max()))
    left, right = float(points[:, 0].min()), float(points[:, 0].max())
    if len(columns) < len(every_column):
        left = columns[0].tip - (right - columns[-1].tip)
    strip, scale = list[Mark](), list[Label]()
    if result.site.readings:
        from helixdesk.figures.readings import readings_marks  # it brings the correlations

        strip, scale = readings_marks(result.site, right + 0.16 * bottom, 0.2 * bottom, bottom, system)
    right += 0.28 * bottom if strip else 0.0
    water = anchor.profile.water_depth or 0.0
    top = (
        min(0, max(water, -bottom / 2), *(line[0, 1] for line in shafts)) - (0.1 if forces else 0.06) * bottom
    )
    return Figure(
        f"Failure surface in {direction.value}",
        # The margins are for the layers' names on the left and the capacities on the right.
        axis(view.title, Measure.LENGTH, system, left - 0.14 * bottom, right + 0.1 * bottom),
        levelled(
            axis("Depth", Measure.LENGTH, system, top, bottom, downward=True), result.site.datum, system
        ),
        [*marks, *strip],
        [labels[0], *at_heads, *scale, *wall.labels, *ground_labels, *labels[1:]],
        to_scale=True,
        note=_note(capacity.anchors, len(columns), len(every_column))
        + (f"; {forces.meaning}" if forces else ""),
        probe=lambda x, y: describe_depth(anchor.profile, y * unit, system),
    )


def _note(anchors: int, shown: int, columns: int) -> str:
    if anchors == 1:
        return "Ultimate capacities"
    return f"Ultimate, for all {anchors} anchors" + (
        f"; {shown} of {columns} columns shown" if shown < columns else ""
    )


def _at_heads(forces: Drawn, columns: list[Column], shafts: list[Path], system: System) -> list[Label]:
    """The greatest in each column, above its head or else beside its shaft, away from the middle."""
    labels, unit = [], Measure.LENGTH.factor(system)
    middle = (columns[0].tip + columns[-1].tip) / 2
    for column, (head, tip) in {
        each[:2]: (each, line) for each, line in zip(columns, shafts, strict=True)
    }.values():
        behind = (pile for other in columns if other[:2] == column[:2] for pile in other.piles)
        pile = max(behind, key=lambda each: abs(forces.pulls[each]))
        spots = [(x, y) for x, y in ((head + np.outer([0, 0.15, 0.3, 0.45], tip - head)) / unit).tolist()]
        labels.append(
            Label(forces.text(pile, system), spots, (int(np.sign(round(column.tip - middle, 3))), 1))
        )
    return labels


def _surface(view: SideView, capacity: Capacity, mode: Mode, columns: list[Column]) -> list[Path]:
    if not mode.blocks:
        placed = [(mode.mechanism, column) for column in columns]
    else:
        by_extent = {tuple(round(x, 3) for x in block.cluster.extent): block for block in mode.blocks}
        placed = [
            (block.governing, view.block(capacity, extent))
            for extent, block in sorted(by_extent.items())[-_MOST_COLUMNS:]
        ]
    shapes = {
        mechanism: [np.array(polygon) for polygon in mechanism.surface()]
        for mechanism in {m for m, _ in placed}
    }
    return [column.place(polygon, mechanism) for mechanism, column in placed for polygon in shapes[mechanism]]


def _label_spots(polygons: list[Path], direction: Direction, unit: float) -> list[tuple[float, float]]:
    """Points down the right side of the part that leads the movement."""
    sign = 1 if direction is Direction.UPLIFT else -1
    lead = min(polygons, key=lambda polygon: (round((sign * polygon[:, 1]).min(), 6), -polygon[:, 0].max()))
    points = (lead / unit).tolist()
    middle = sum(x for x, _ in points) / len(points)
    side = sorted(((x, y) for x, y in points if x >= middle), key=lambda point: -point[0])
    (x0, y0), (x1, y1) = side[0], max(side, key=lambda point: (abs(point[1] - side[0][1]), point[0]))
    return [(x0 + (x1 - x0) * step / 8, y0 + (y1 - y0) * step / 8) for step in range(8)]

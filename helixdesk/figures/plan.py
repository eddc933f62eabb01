"""A group in plan: the piles as they are raked, the zones that overlap, and each anchor's force and share."""

from itertools import accumulate

import numpy as np

from helixdesk.engine.analysis.result import Result
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.groups.plan import Plan, plan_of
from helixdesk.engine.capacity.groups.spacing import influence, shares
from helixdesk.figures.figure import Figure, Label, Mark, Path, Style, axis, path
from helixdesk.figures.pile_forces import drawn_forces
from helixdesk.units import Measure, System, format_number

_TURN = np.linspace(0, 2 * np.pi, 40, endpoint=False)
_CIRCLE = path(np.cos(_TURN), np.sin(_TURN))
_MOST_IN_DETAIL = 64
_MOST_IN_FULL = 4  # more anchors leave room for a bare number only


def plan(result: Result, system: System) -> Figure:
    """With each anchor's force under the load that governs the soil."""
    uplift, unit = result.capacities[Direction.UPLIFT], Measure.LENGTH.factor(system)
    arrangement, heads = uplift.arrangement, plan_of(result.group.layout).points
    layout, zone = arrangement.plan, influence(arrangement, uplift)
    levels, centres = _helices(result, layout)
    radius, shift, is_raked = (
        zone.level.radius,
        centres[0] - layout.points[0],
        bool(result.group.anchor.angle),
    )
    percents = [f"{format_number(100 * share, 3)}%" for share in shares(arrangement, zone).tolist()]
    drawn = drawn_forces(result)
    forces = [drawn.text(pile, system) for pile in range(layout.count)] if drawn else []
    tips = [f"Anchor {number}: {percent} of the zone" for number, percent in enumerate(percents, 1)]
    note = f"{drawn.meaning}; % share" if drawn else "% is each anchor's share"
    if drawn:
        tips = [f"{tip}\n{pull} under {drawn.case}" for tip, pull in zip(tips, forces, strict=True)]
        percents = [f"{pull}\n{percent}" for pull, percent in zip(forces, percents, strict=True)]
        if layout.count > _MOST_IN_FULL or is_raked:
            name = Measure.FORCE.unit(system)
            percents = [pull.removesuffix(name).rstrip() for pull in forces]
            note = f"{drawn.meaning}, {name}"
    # The forces are written at whichever end of the piles has more room.
    ends = heads if np.ptp(heads, axis=0).sum() > np.ptp(levels[0][0], axis=0).sum() - 1e-6 else levels[0][0]
    marks, labels = list[Mark](), list[Label]()
    zone_name = "Zones at the ground"
    if layout.count <= _MOST_IN_DETAIL:
        style = Style("uplift", 1, fill=max(0.04, min(0.15, 0.6 / layout.count)))
        marks.append(Mark("area", zone_name, list((centres[:, None] + radius * _CIRCLE) / unit), style, True))
        if layout.count > 1:
            marks.append(
                Mark(
                    "line",
                    "Limits of the shares",
                    [wall + shift / unit for wall in _walls(layout, radius, unit)],
                    Style("text", 1, "dot"),
                )
            )
        marks.append(
            Mark(
                "area",
                "Helices",
                [each / unit for level, outline in levels for each in level[:, None] + outline],
                Style("steel", 1, fill=0.5 / len(levels)),
            )
        )
        if is_raked:
            shafts = np.stack([heads, levels[0][0]], axis=1) / unit
            marks.append(Mark("line", "Shafts", list(shafts), Style("steel", 2)))
        room = radius + layout.width / 4
        labels = _beside(ends, percents, float(_outline(result)[:, 1].max()), room, unit)
    else:
        hull = _grown(np.array(arrangement.clusters[-1].hull) + shift, radius)
        marks.append(Mark("area", "Outline of the zones", [hull / unit], Style("uplift", 1, fill=0.15), True))
    if is_raked:
        marks.append(
            Mark("dots", "Heads", [heads / unit], Style("steel", 6, fill=1, symbol="square"), True, tips)
        )
    else:
        marks.append(Mark("dots", "Anchors", [centres / unit], Style("steel", 2, fill=1), tips=tips))
    reach = 1.03 * radius
    points = np.vstack([centres - reach, centres + reach])
    if is_raked:
        points = np.vstack([points, heads, levels[0][0]])
        margin = 0.12 * np.ptp(points, axis=0).max()  # for the forces
        points = np.vstack([points, points - margin / 4, points + margin / 4, ends - margin, ends + margin])
    (left, near), (right, far) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
    return Figure(
        "Plan",
        axis("x", Measure.LENGTH, system, left, right),
        axis("y", Measure.LENGTH, system, near, far),
        marks,
        labels,
        to_scale=True,
        note=note if labels else "Point at an anchor for its share",
    )


def _helices(result: Result, zones: Plan) -> tuple[list[tuple[Path, Path]], Path]:
    """The centres and the outline of each helix from the tip up, and the centres of the zones."""
    group = result.group
    if not group.anchor.angle:
        return [(zones.points, _outline(result))], zones.points
    shafts, origin = group.shafts(), plan_of(group.layout).origin
    sizes = zip((0.0, *accumulate(group.anchor.spacings)), group.anchor.diameters, strict=True)
    levels = [
        (shafts.at(along)[:, :2] - origin, _outline(result) * size / result.arrangement.anchor.largest)
        for along, size in sizes
    ]
    return levels, levels[-1][0] if zones.level is None else zones.points + zones.origin - origin


def _outline(result: Result) -> Path:
    if sides := result.group.anchor.sides:
        x, y = sides[0] / 2, sides[1] / 2
        return path([-x, x, x, -x], [-y, -y, y, y])
    return _CIRCLE[::2] * result.arrangement.anchor.largest / 2


def _beside(centres: Path, texts: list[str], reach: float, room: float, unit: float) -> list[Label]:
    """Just clear of each helix, on the side away from the middle; further out where that is taken."""
    labels, (x0, y0) = [], ((centres.min(axis=0) + centres.max(axis=0)) / 2).tolist()
    for text, (x, y) in zip(texts, centres.tolist(), strict=True):
        up = -1 if y < y0 - 1e-6 else 1
        spots = [(x / unit, (y + up * (reach + step * room)) / unit) for step in (0, 0.3, 0.6, 0.9, 1.3)]
        across = int(np.sign(round(x - x0, 6))) if len(texts) <= _MOST_IN_FULL else 0
        labels.append(Label(text, spots, (across, up)))
    return labels


def _walls(layout: Plan, radius: float, unit: float) -> list[Path]:
    walls = layout.walls
    half_chord = np.sqrt(np.maximum(radius**2 - walls.distance**2, 0))
    ends = np.column_stack([np.maximum(walls.start, -half_chord), np.minimum(walls.end, half_chord)])
    foot = layout.points[walls.owner] + walls.normal * walls.distance[:, None]
    along = walls.normal[:, ::-1] * np.array([-1, 1])
    lines = (foot[:, None] + ends[:, :, None] * along[:, None]) / unit
    one_side = walls.normal @ np.array([1, 1e-3]) > 0
    return list(lines[(ends[:, 1] > ends[:, 0]) & one_side])


def _grown(hull: Path, radius: float) -> Path:
    grown: Path = hull[np.argmax(_CIRCLE @ hull.T, axis=1)] + radius * _CIRCLE
    return grown

"""A group in plan: the zones that overlap, and each anchor's share."""

import numpy as np

from helixdesk.engine.analysis.result import Result
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.groups.plan import Plan
from helixdesk.engine.capacity.groups.spacing import influence, shares
from helixdesk.engine.steps import force
from helixdesk.figures.figure import Figure, Label, Mark, Path, Style, axis, path
from helixdesk.units import Measure, System, format_number

_TURN = np.linspace(0, 2 * np.pi, 40, endpoint=False)
_CIRCLE = path(np.cos(_TURN), np.sin(_TURN))
_MOST_IN_DETAIL = 64
_MOST_IN_FULL = 4  # more anchors leave room for a bare number only


def plan(result: Result, system: System) -> Figure:
    """With each anchor's force under the load that governs the soil."""
    arrangement, unit = result.arrangement, Measure.LENGTH.factor(system)
    layout, zone = arrangement.plan, influence(arrangement, result.capacities[Direction.UPLIFT])
    radius, centres = zone.level.radius, layout.points
    percents = [f"{format_number(100 * share, 3)}%" for share in shares(arrangement, zone).tolist()]
    forces, case = _forces(result, system)
    tips = [f"Anchor {number}: {percent} of the zone" for number, percent in enumerate(percents, 1)]
    note = "↑↓ unfactored force; % share" if forces else "% is each anchor's share"
    if forces:
        tips = [f"{tip}\n{pull} under {case}" for tip, pull in zip(tips, forces, strict=True)]
        percents = [f"{pull}\n{percent}" for pull, percent in zip(forces, percents, strict=True)]
        if layout.count > _MOST_IN_FULL:
            name = Measure.FORCE.unit(system)
            percents = [pull.removesuffix(name).rstrip() for pull in forces]
            note = f"↑↓ unfactored force, {name}"
    marks, labels = list[Mark](), list[Label]()
    zone_name = "Zones at the ground"
    if layout.count <= _MOST_IN_DETAIL:
        style = Style("uplift", 1, fill=max(0.04, min(0.15, 0.6 / layout.count)))
        marks.append(Mark("area", zone_name, list((centres[:, None] + radius * _CIRCLE) / unit), style, True))
        if layout.count > 1:
            marks.append(
                Mark("line", "Limits of the shares", _walls(layout, radius, unit), Style("text", 1, "dot"))
            )
        marks.append(
            Mark(
                "area",
                "Helices",
                list((centres[:, None] + _outline(result)) / unit),
                Style("steel", 1, fill=0.5),
            )
        )
        room = radius + layout.width / 4
        labels = _beside(centres, percents, float(_outline(result)[:, 1].max()), room, unit)
    else:
        hull = _grown(np.array(arrangement.clusters[-1].hull), radius)
        marks.append(Mark("area", "Outline of the zones", [hull / unit], Style("uplift", 1, fill=0.15), True))
    marks.append(Mark("dots", "Anchors", [centres / unit], Style("steel", 2, fill=1), tips=tips))
    x, y = (np.abs(centres).max(axis=0) + 1.03 * radius).tolist()
    return Figure(
        "Plan",
        axis("x", Measure.LENGTH, system, -x, x),
        axis("y", Measure.LENGTH, system, -y, y),
        marks,
        labels,
        to_scale=True,
        note=note if labels else "Point at an anchor for its share",
    )


def _forces(result: Result, system: System) -> tuple[list[str], str]:
    check = max(
        (each for each in result.checks if each.topic == "soil"),
        key=lambda each: each.utilisation,
        default=None,
    )
    if check is None or check.direction is None:
        return [], ""
    load = result.group.loads[int(check.place[1])]
    if load.kind:
        return [], ""
    pulls = result.cap.acting(load, check.direction).tolist()
    return [f"{'↑' if pull >= 0 else '↓'}{force(abs(pull)).text(system, 3)}" for pull in pulls], load.name[
        :40
    ]


def _outline(result: Result) -> Path:
    if sides := result.group.anchor.sides:
        x, y = sides[0] / 2, sides[1] / 2
        return path([-x, x, x, -x], [-y, -y, y, y])
    return _CIRCLE[::2] * result.arrangement.anchor.largest / 2


def _beside(centres: Path, texts: list[str], reach: float, room: float, unit: float) -> list[Label]:
    """Just clear of each helix, on the side away from the middle; further out where that is taken."""
    labels = []
    for text, (x, y) in zip(texts, centres.tolist(), strict=True):
        up = -1 if y < -1e-6 else 1
        spots = [(x / unit, (y + up * (reach + step * room)) / unit) for step in (0, 0.3, 0.6, 0.9, 1.3)]
        across = int(np.sign(round(x, 6))) if len(texts) <= _MOST_IN_FULL else 0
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

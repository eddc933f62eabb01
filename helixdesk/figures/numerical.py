"""The numerical analyses: the bounds as they close, the curve, and the fields."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from helixdesk.engine.analysis.result import Result
from helixdesk.engine.numerical.opinion import SecondOpinion
from helixdesk.engine.numerical.results import Field, Stage
from helixdesk.engine.steps import force
from helixdesk.figures.figure import Figure, Mark, Path, Style, axis, path
from helixdesk.figures.ground import describe_depth, ground_marks
from helixdesk.units import Measure, System

_SHADES = (0.12, 0.28, 0.48, 0.7, 0.95)  # over two decades of intensity
_ARROWS_ACROSS = 22
_NUMERICAL = Style("series3", 2, "dash-dot")


def _design_line(opinion: SecondOpinion, result: Result, system: System) -> Mark:
    level = opinion.design_value(result) / Measure.FORCE.factor(system)
    return Mark("band", "Design value", [path([0, 0], [level, level])], Style("text", 1.3, "dot"), True)


def closing_bounds(opinion: SecondOpinion, result: Result, system: System) -> Figure | None:
    unit, marks = Measure.FORCE.factor(system), [_design_line(opinion, result, system)]
    values = [opinion.design_value(result)]
    for name, style in (("upper", Style("compression", 2, "dash")), ("lower", Style("uplift", 2))):
        known = [
            (len(stage.field.corners), getattr(stage, name))
            for stage in opinion.stages
            if getattr(stage, name)
        ]
        if known:
            points = np.array(known) / [1, unit]
            marks.append(Mark("line", f"{name.capitalize()} bound", [points], style, True, readout=True))
            marks.append(
                Mark(
                    "dots",
                    f"{name.capitalize()} bounds",
                    [points],
                    style._replace(width=6, fill=1, dash="solid"),
                )
            )
            values += [value for _, value in known]
    if len(values) == 1:
        return None
    margin, most = (
        0.1 * max(max(values) - min(values), 0.02 * max(values)),
        len(opinion.stages[-1].field.corners),
    )
    return Figure(
        "The bounds as the mesh is refined",
        axis("Elements", Measure.NUMBER, system, 0, 1.1 * most),
        axis("Capacity", Measure.FORCE, system, max(0, min(values) - margin), max(values) + margin),
        marks,
        note=_gap(opinion.stages),
    )


def _gap(stages: Sequence[Stage]) -> str:
    return "One bound did not converge" if stages[-1].gap is None else f"Gap {stages[-1].gap:.1%}"


def _curve_points(opinion: SecondOpinion, system: System) -> Path | None:
    pulled = opinion.pulled
    if pulled is None or not pulled.displacements.any():
        return None
    return path(
        pulled.displacements / Measure.SIZE.factor(system), pulled.loads / Measure.FORCE.factor(system)
    )


def pulled_curve(opinion: SecondOpinion, result: Result, system: System) -> Figure | None:
    if (points := _curve_points(opinion, system)) is None or opinion.pulled is None:
        return None
    highest, capacity = (
        max(float(opinion.pulled.loads.max()), opinion.design_value(result)),
        opinion.pulled.capacity,
    )
    return Figure(
        "Elasto-plastic curve of one anchor",
        axis("Displacement", Measure.SIZE, system, 0, 1.05 * float(opinion.pulled.displacements.max())),
        axis("Load", Measure.FORCE, system, 0, 1.08 * highest),
        [
            _design_line(opinion, result, system),
            Mark("line", "Elasto-plastic", [points], _NUMERICAL, True, readout=True),
        ],
        note="No capacity" if capacity is None else f"Capacity {force(capacity).text(system)}",
    )


def with_curve(figure: Figure, opinion: SecondOpinion, anchors: int, system: System) -> Figure:
    """The load–displacement figure with the numerical curve laid over it."""
    if (points := _curve_points(opinion, system)) is None:
        return figure
    points = points * [1, anchors]
    name = f"Numerical {opinion.request.direction.value}" + f", {anchors} × one anchor" * (anchors > 1)
    highest = max(figure.y.high, 1.06 * float(points[:, 1].max()))
    mark = Mark("line", name, [points], _NUMERICAL, True, readout=True)
    return replace(figure, marks=[*figure.marks, mark], y=figure.y._replace(high=highest))


def field_figure(
    field: Field, meaning: str, opinion: SecondOpinion, result: Result, system: System
) -> Figure:
    """The mesh and the movement left of the axis, and the intensity right of it."""
    anchor, unit = result.arrangement.anchor, Measure.LENGTH.factor(system)
    mechanism = result.capacities[opinion.request.direction].mechanisms[0]
    surface = [np.array(polygon) for polygon in mechanism.surface()]
    centres, speeds = field.corners.mean(axis=1), np.hypot(*field.movement.T)
    seen = np.vstack(
        [centres[speeds > 0.05], *surface, [[anchor.largest, anchor.helices[-1].depth + anchor.largest]]]
    )
    right, top, bottom = 1.2 * float(seen[:, 0].max()), float(seen[:, 1].min()), float(seen[:, 1].max())
    top, bottom = max(0.0, top - anchor.largest), bottom + anchor.largest

    marks, labels = ground_marks(anchor.profile, system)
    marks.append(Mark("area", "Mesh", list(field.corners * [-1, 1] / unit), Style("faint", 0.4), True))
    peak = _high(field, (centres[:, 0] < right) & (centres[:, 1] > top) & (centres[:, 1] < bottom))
    shades = np.digitize(field.intensity, peak * np.geomspace(0.01, 0.6, len(_SHADES)))
    for shade, fill in enumerate(_SHADES, 1):
        triangles = list(field.corners[shades == shade] / unit)
        marks.append(
            Mark(
                "area", meaning, triangles, Style("governing", 0, fill=fill), legend=shade == len(_SHADES) - 1
            )
        )
    arrows = _arrows(centres, field.movement, max(2 * right, bottom - top) / _ARROWS_ACROSS)
    helices = [
        path([-helix.diameter / 2, helix.diameter / 2], [helix.depth] * 2) / unit for helix in anchor.helices
    ]
    marks += [
        Mark("line", "Movement", [arrow * [-1, 1] / unit for arrow in arrows], Style("text", 1), True),
        Mark(
            "area",
            f"Design: {mechanism.name.text(system).lower()}",
            [p / unit for p in surface],
            Style("uplift", 2, "dash"),
            True,
        ),
        Mark("line", "Helices", helices, Style("steel", 3)),
    ]
    return Figure(
        meaning,
        axis("Distance", Measure.LENGTH, system, -right, right),
        axis("Depth", Measure.LENGTH, system, top - 0.03 * bottom, bottom, downward=True),
        marks,
        [label._replace(backed=True) for label in labels],
        to_scale=True,
        probe=lambda x, y: describe_depth(anchor.profile, y * unit, system),
    )


def _high(field: Field, seen: NDArray[np.bool_]) -> float:
    """What a fiftieth of the area exceeds. The values at a helix's edge would leave the rest blank."""
    areas = abs(np.linalg.det(np.diff(field.corners, axis=1))) * (seen & (field.intensity > 1e-9))
    if not areas.any():
        return 1.0
    return float(np.percentile(field.intensity, 98, weights=areas, method="inverted_cdf"))


def _arrows(centres: Path, movement: Path, pitch: float) -> list[Path]:
    """One for each square of side `pitch` in which the soil moves."""
    moving = np.flatnonzero(np.hypot(*movement.T) > 0.05)
    chosen = moving[np.unique(np.floor(centres[moving] / pitch), axis=0, return_index=True)[1]]
    along = movement[chosen] / np.maximum(1, np.hypot(*movement[chosen].T))[:, None] * 0.9 * pitch
    tips, across = centres[chosen] + along, along[:, ::-1] * [0.15, -0.15]
    return list(
        np.stack(
            [centres[chosen], tips, tips - 0.3 * along + across, tips, tips - 0.3 * along - across], axis=1
        )
    )

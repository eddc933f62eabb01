"""A group's efficiency against its spacing."""

from helixdesk.engine.design.analysis import Result
from helixdesk.engine.design.groups.spacing import spacing_curve
from helixdesk.figures.figure import Axis, Figure, Label, Mark, Style, axis, path
from helixdesk.figures.load_displacement import DIRECTION_STYLES
from helixdesk.units import Measure, System


def efficiency(result: Result, system: System) -> Figure:
    curve, unit = spacing_curve(result.arrangement, result.capacities), Measure.LENGTH.factor(system)
    plan = result.arrangement.plan
    marks = [
        Mark(
            "line",
            way.value.capitalize(),
            [path(curve.spacings / unit, values)],
            DIRECTION_STYLES[way],
            legend=True,
        )
        for way, values in curve.efficiencies.items()
    ]
    labels = []
    if plan.count > 1:
        x, values = plan.spacing / unit, [capacity.efficiency for capacity in result.capacities.values()]
        marks.append(
            Mark(
                "dots",
                "This design",
                [path([x, x], values)],
                Style("text", 9, fill=1, symbol="diamond"),
                True,
            )
        )
        labels = [
            Label(
                f"{value:.2f}",
                [(x, value - drop) for drop in (0.02, 0.12)],
                (1, -1),
                DIRECTION_STYLES[way].ink,
            )
            for way, value in zip(result.capacities, values, strict=True)
        ]
    return Figure(
        "Group efficiency",
        axis("Closest spacing", Measure.LENGTH, system, 0, float(curve.spacings[-1])),
        Axis("Efficiency", "ratio", 0, 1.08),
        marks,
        labels,
        note="" if plan.count > 1 else "If a second anchor stood beside it",
    )

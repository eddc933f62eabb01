"""A group's efficiency against its spacing."""

from collections.abc import Sequence
from dataclasses import replace

from helixdesk.engine.analysis.result import Result
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.groups.overlap import RULES
from helixdesk.engine.capacity.groups.spacing import spacing_curve
from helixdesk.figures.figure import Axis, Figure, Label, Mark, Style, axis, path
from helixdesk.figures.load_displacement import DIRECTION_STYLES
from helixdesk.figures.rivals import Rival
from helixdesk.units import Measure, System


def efficiency(result: Result, system: System, rivals: Sequence[Rival] = ()) -> Figure:
    curve, unit = spacing_curve(result.arrangement, result.capacities), Measure.LENGTH.factor(system)
    plan = result.arrangement.plan
    marks = [
        Mark(
            "line",
            way.value.capitalize(),
            [path(curve.spacings / unit, values)],
            DIRECTION_STYLES[way],
            legend=True,
            readout=True,
        )
        for way, values in curve.efficiencies.items()
    ]
    for method, uplift, style in rivals:
        arrangements = {method.title: result.arrangement}
        if method.id in RULES:  # its author has a rule for groups too
            arrangements[f"{method.title}, his group rule"] = replace(
                result.arrangement, rule=RULES[method.id]
            )
        for name, arrangement in arrangements.items():
            own = spacing_curve(arrangement, {Direction.UPLIFT: uplift}, curve.spacings)
            points = path(own.spacings / unit, own.efficiencies[Direction.UPLIFT])
            marks.insert(0, Mark("line", name, [points], style, readout=True))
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
        axis(
            "Closest spacing" if plan.level is None else "Closest helices",
            Measure.LENGTH,
            system,
            0,
            float(curve.spacings[-1]),
        ),
        Axis("Efficiency", "ratio", 0, 1.08),
        marks,
        labels,
        note="" if plan.count > 1 else "If a second anchor stood beside it",
    )

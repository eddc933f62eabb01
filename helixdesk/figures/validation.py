"""Predicted against measured uplift."""

import math
from collections.abc import Sequence

from helixdesk.engine.capacity.method import Method
from helixdesk.engine.steps import force
from helixdesk.engine.validation.bias import Bias, predictions
from helixdesk.engine.validation.database import SCALES, UpliftTest
from helixdesk.figures.figure import Axis, Figure, Label, Mark, Style, path, series_style
from helixdesk.figures.load_tests import SCALE_SYMBOLS, details
from helixdesk.units import Measure, System


def predicted_against_measured(method: Method, tests: Sequence[UpliftTest], system: System) -> Figure | None:
    found, unit = predictions(method, tests), Measure.FORCE.factor(system)
    if not found:
        return None
    forces = [value / unit for each in found for value in (each.force, each.test.load)]
    low, high = 10.0 ** math.floor(math.log10(min(forces))), 10.0 ** math.ceil(math.log10(max(forces)) + 1e-9)
    marks = [
        Mark("line", "Equal", [path([low, high], [low, high])], Style("text", 1), legend=True),
        Mark(
            "line",
            "Twice and half",
            [path([low, high], [k * low, k * high]) for k in (2, 0.5)],
            Style("faint", 1, "dash"),
            True,
        ),
    ]
    for index, (scale, name) in enumerate(SCALES.items()):
        if shown := [each for each in found if each.test.scale == scale]:
            points = path([each.test.load for each in shown], [each.force for each in shown]) / unit
            tips = [
                f"{details(each.test, system)}\n"
                f"Predicted {force(each.force).text(system, 3)}: {each.ratio:.2f} times"
                for each in shown
            ]
            style = Style(series_style(index).ink, 7, fill=0.45, symbol=SCALE_SYMBOLS[scale])
            marks.append(Mark("dots", name, [points], style, True, tips))
    return Figure(
        f"Validation: {method.title}",
        Axis("Measured uplift", Measure.FORCE.unit(system), low, high, log=True),
        Axis("Predicted uplift", Measure.FORCE.unit(system), low, high, log=True),
        marks,
        [
            Label("Overpredicted: unsafe", [(low, high)], (1, -1), "faint"),
            Label("Underpredicted", [(high, low)], (-1, 1), "faint"),
        ],
        note=f"{method.title}: {Bias.of(each.ratio for each in found)} on {len(found)} of {len(tests)} tests",
        probe=lambda x, y: [],
    )

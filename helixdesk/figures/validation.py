"""Predicted against measured capacity."""

import math
from collections.abc import Sequence

from helixdesk.engine.capacity.method import Method
from helixdesk.engine.steps import force
from helixdesk.engine.validation.database import SCALES, UpliftTest
from helixdesk.engine.validation.piles import Pile
from helixdesk.engine.validation.trials import ClayPlate, LoadTest, Outcome, bias_of
from helixdesk.figures.figure import Axis, Figure, Label, Mark, Style, path, series_style
from helixdesk.figures.load_tests import SCALE_SYMBOLS, details
from helixdesk.units import Measure, System


def predicted_against_measured(
    method: Method, found: Sequence[Outcome], tests: int, system: System
) -> Figure | None:
    """`found` is in one soil and direction. A plate in clay has no size, so its Nc is drawn."""
    if not found:
        return None
    kind = found[0].trial.load_class.kind
    noun, unit = ("Nc", "") if kind.soil == "clay" else (kind.direction.value, Measure.FORCE.unit(system))
    values = [value for each in found for value in _point(each, system)]
    low, high = 10.0 ** math.floor(math.log10(min(values))), 10.0 ** math.ceil(math.log10(max(values)) + 1e-9)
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
        if shown := [each for each in found if _scale(each.trial.test) == scale]:
            points = path(*zip(*(_point(each, system) for each in shown), strict=True))
            style = Style(series_style(index).ink, 7, fill=0.45, symbol=SCALE_SYMBOLS[scale])
            marks.append(Mark("dots", name, [points], style, True, [_tip(each, system) for each in shown]))
    return Figure(
        f"Validation: {method.title}",
        Axis(f"Measured {noun}", unit, low, high, log=True),
        Axis(f"Predicted {noun}", unit, low, high, log=True),
        marks,
        [
            Label("Overpredicted: unsafe", [(low, high)], (1, -1), "faint"),
            Label("Underpredicted", [(high, low)], (-1, 1), "faint"),
        ],
        note=f"{method.title}: {bias_of(found)} on {len(found)} of {tests} tests",
        probe=lambda x, y: [],
    )


def _scale(test: LoadTest) -> str:
    return test.scale if isinstance(test, UpliftTest) else "field" if isinstance(test, Pile) else "model"


def _point(outcome: Outcome, system: System) -> tuple[float, float]:
    test = outcome.trial.test
    measured = test.factor if isinstance(test, ClayPlate) else test.load / Measure.FORCE.factor(system)
    return measured, measured * outcome.ratio


def _tip(outcome: Outcome, system: System) -> str:
    test = outcome.trial.test
    predicted = (
        f"{test.factor * outcome.ratio:.2f}"
        if isinstance(test, ClayPlate)
        else force(outcome.force).text(system, 3)
    )
    return f"{details(test, system)}\nPredicted {predicted}: {outcome.ratio:.2f} times"

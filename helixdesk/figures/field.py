"""A torque log and a load test, over what was predicted."""

import numpy as np

from helixdesk.engine.analysis.depth_profile import DepthProfile
from helixdesk.engine.analysis.result import Result
from helixdesk.engine.field.installed import Installed
from helixdesk.engine.field.torque_log import TorqueLog, design_length
from helixdesk.engine.trig import cos
from helixdesk.figures.figure import Figure, Label, Mark, Style, axis, path, series_style
from helixdesk.figures.torque import torque_marks
from helixdesk.units import Measure, System

_MEASURED = Style("governing", 2)


def torque_log_figure(result: Result, profile: DepthProfile, log: TorqueLog, system: System) -> Figure:
    down, across = Measure.LENGTH.factor(system), Measure.TORQUE.factor(system)
    target, note = design_length(result), ""
    bottom = 1.15 * max(target, log.reached or 0)
    marks = [
        Mark(
            "band", "Design depth", [path([0, 0], [target / down] * 2)], Style("text", 1.2, "dash-dot"), True
        )
    ]
    torques = log.torques.tolist()
    if result.torque:
        lean, head = cos(result.group.anchor.angle), result.group.conditions.below_ground
        deepest = min(head + 1.1 * bottom * lean, float(profile.depths[-1]))
        more, highest, note = torque_marks(result, deepest, 1 / (lean * down), system, head)
        marks += more
        torques.append(highest)
    logged = [path(log.torques / across, log.depths / down)]
    marks += [
        Mark("line", "Logged", logged, _MEASURED._replace(width=2.6), True),
        Mark("dots", "Readings", logged, _MEASURED._replace(width=5, fill=1)),
    ]
    return Figure(
        "Torque log",
        axis("Torque", Measure.TORQUE, system, 0, 1.08 * max([*torques, 0.1])),
        axis("Depth along the shaft", Measure.LENGTH, system, 0, bottom, downward=True),
        marks,
        note=note,
        probe=lambda x, y: [],
    )


def load_test_figure(anchor: Installed, system: System) -> Figure | None:
    test = anchor.test
    if test is None:
        return None
    units = np.array([Measure.SIZE.factor(system), Measure.FORCE.factor(system)])
    predicted = path(*anchor.alone.curve(anchor.direction).points()) if anchor.alone else np.zeros((1, 2))
    highest = 1.1 * max(test.greatest, float(predicted[-1, 1]), anchor.needed or 0, 1e-3)
    offsets = [criterion.offset for criterion in test.criteria if criterion.offset]
    furthest = 1.1 * max(
        float(test.displacements.max()), *(offset + test.flexibility * highest for offset in offsets)
    )
    marks, labels = list[Mark](), list[Label]()
    if anchor.alone:
        level = np.vstack([predicted, [max(2 * furthest, predicted[-1, 0]), predicted[-1, 1]]])
        marks.append(Mark("line", "Predicted", [level / units], Style("series3", 1.5), True, readout=True))
    if anchor.needed:
        marks.append(
            Mark(
                "band",
                "Needed",
                [path([0, 0], [anchor.needed / units[1]] * 2)],
                Style("text", 1.2, "dash-dot"),
                True,
            )
        )
    for index, criterion in enumerate(test.criteria):
        if criterion.offset:
            loads = np.array([0, 2 * highest])
            line = path(criterion.offset + test.flexibility * loads, loads) / units
            marks.append(Mark("line", criterion.name, [line], series_style(index), True))
            if criterion.load is not None:
                spot = (
                    (criterion.offset + test.flexibility * criterion.load) / units[0],
                    criterion.load / units[1],
                )
                labels.append(Label(criterion.outcome.text(system), [spot], (1, -1), series_style(index).ink))
    measured = [path(test.displacements, test.loads) / units]
    marks += [
        Mark("line", "Measured", measured, _MEASURED, True),
        Mark("dots", "Readings", measured, _MEASURED._replace(width=5, fill=1)),
    ]
    return Figure(
        f"Load test in {anchor.direction.value}",
        axis("Displacement", Measure.SIZE, system, 0, furthest),
        axis("Load", Measure.FORCE, system, 0, highest),
        marks,
        labels,
        probe=lambda x, y: [],
    )

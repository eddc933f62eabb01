"""Capacity and torque against the depth of the tip, beside the soil column."""

import math
from itertools import groupby

import numpy as np

from helixdesk.engine.analysis.depth_profile import DepthProfile
from helixdesk.engine.analysis.result import Result
from helixdesk.engine.analysis.verdict import Verdict
from helixdesk.engine.steps import force, length
from helixdesk.figures.figure import Axis, Figure, Label, Mark, Path, Style, axis, levelled, path
from helixdesk.figures.ground import describe_depth, ground_marks
from helixdesk.figures.load_displacement import DIRECTION_STYLES
from helixdesk.figures.torque import EXPECTED, torque_marks
from helixdesk.units import Amount, Measure, System

_MOST_RANGES = 3
_BANDS = {
    Verdict.PASS: ("Passes", Style("series2", 0, fill=0.16)),
    Verdict.INCOMPLETE: ("Incomplete", Style("compression", 0, fill=0.16)),
}


def _runs(values: list[object]) -> list[tuple[object, int, int]]:
    """Each stretch of equal values, with its first and last index."""
    groups = [
        (value, [index for index, _ in run])
        for value, run in groupby(enumerate(values), lambda pair: pair[1])
    ]
    return [(value, indices[0], indices[-1]) for value, indices in groups]


def _pieces(x: np.ndarray, y: np.ndarray) -> list[Path]:
    return [path(x[a : b + 1], y[a : b + 1]) for known, a, b in _runs(np.isfinite(x).tolist()) if known]


def depths_with(verdict: Verdict, profile: DepthProfile) -> list[tuple[float, float]]:
    runs = [] if profile.verdicts is None else _runs(list(profile.verdicts))
    return [(float(profile.depths[a]), float(profile.depths[b])) for found, a, b in runs if found is verdict]


def _span(top: float, bottom: float, system: System, datum: float | None) -> str:
    """Rounded inward: an end that was rounded outward could lie in the next layer, and fail."""
    unit = Measure.LENGTH.factor(system)
    if datum is not None:
        top, bottom = datum - bottom, datum - top
    first, last = math.ceil(top / unit * 100 - 1e-6) / 100, math.floor(bottom / unit * 100 + 1e-6) / 100
    return (
        f"{first:g} to {last:g} {Measure.LENGTH.unit(system)}"
        if first < last
        else length(top).text(system, 4 if datum is None else 6)
    )


def passing_words(profile: DepthProfile, system: System, datum: float | None = None) -> str:
    if profile.verdicts is None:
        return "Add a load to see the depths that pass."
    sentences = []
    for verdict in _BANDS:
        if spans := [_span(a, b, system, datum) for a, b in depths_with(verdict, profile)]:
            more = f", and {len(spans) - _MOST_RANGES} more stretches" if len(spans) > _MOST_RANGES else ""
            at = "at" if datum is None else "at elevation"
            sentences.append(f"{verdict.word} with the tip {at} {', '.join(spans[:_MOST_RANGES])}{more}.")
    return " ".join(sentences) or f"No depth passes every check, of the {len(profile.depths)} tried."


def depth_figures(
    result: Result, profile: DepthProfile, system: System
) -> tuple[Figure, Figure, Figure | None]:
    """The soil column, the capacities and the torque."""
    unit, ground = Measure.LENGTH.factor(system), result.arrangement.anchor.profile
    tip = result.group.anchor.depth.value
    down = axis(
        "Depth of the tip", Measure.LENGTH, system, 0, max(tip, float(profile.depths[-1])), downward=True
    )
    down = levelled(down, result.site.datum, system)
    here = Mark("band", "This design", [path([0, 0], [tip / unit] * 2)], Style("text", 1.2, "dash-dot"), True)
    common = [
        Mark("band", name, [path([0, 0], [a / unit, b / unit]) for a, b in spans], style, True)
        for verdict, (name, style) in _BANDS.items()
        if (spans := depths_with(verdict, profile))
    ]
    common.append(here)
    marks, labels = ground_marks(ground, system)
    column = Figure(
        "Soil column",
        Axis("Ground", "", 0, 1, ticks=False),
        down._replace(title=down.title.removesuffix(" of the tip")),
        [*marks, here._replace(legend=False)],
        labels,
        probe=lambda x, y: describe_depth(ground, y * unit, system),
    )
    return column, _capacities(profile, down, common, system), _torque(result, profile, down, common, system)


def _capacities(profile: DepthProfile, down: Axis, common: list[Mark], system: System) -> Figure:
    depths, unit = profile.depths / Measure.LENGTH.factor(system), Measure.FORCE.factor(system)
    marks, labels = list(common), list[Label]()
    for direction, forces in profile.capacities.items():
        style = DIRECTION_STYLES[direction]
        marks.append(Mark("line", direction.value.capitalize(), _pieces(forces / unit, depths), style, True))
        runs = [run for run in _runs(list(profile.governs[direction])) if np.isfinite(forces[run[1]])]
        starts = [a for _, a, _ in runs[1:]]
        marks.append(
            Mark(
                "dots",
                "What governs changes",
                [path(forces[starts] / unit, depths[starts])] if starts else [],
                style._replace(width=5, fill=1),
            )
        )
        for kind, a, b in sorted(runs, key=lambda run: run[1] - run[2]):
            spots = [
                (forces[at] / unit, depths[at]) for at in ((a + b) // 2, (a + 3 * b) // 4, (3 * a + b) // 4)
            ]
            labels.append(Label(f" {kind}", spots, (1, 0), style.ink))

    def probe(x: float, y: float) -> list[str]:
        at = int(np.abs(depths - y).argmin())
        lines = [
            f"{way.value.capitalize()} {force(float(forces[at])).text(system)}: {profile.governs[way][at]}"
            for way, forces in profile.capacities.items()
            if np.isfinite(forces[at])
        ]
        return lines if profile.verdicts is None else [*lines, profile.verdicts[at].word]

    highest = float(np.nanmax([1e-3, *np.concatenate(list(profile.capacities.values()))]))
    across = axis("Ultimate capacity of the group", Measure.FORCE, system, 0, 1.25 * highest)
    return Figure("Capacity against depth", across, down, marks, labels, probe=probe)


def _torque(
    result: Result, profile: DepthProfile, down: Axis, common: list[Mark], system: System
) -> Figure | None:
    if profile.torque is None or result.torque is None:
        return None
    torques, scale = profile.torque, 1 / Measure.LENGTH.factor(system)
    depths = profile.depths * scale
    marks, highest, note = torque_marks(result, float(profile.depths[-1]), scale, system)
    return Figure(
        "Torque against depth",
        axis("Torque", Measure.TORQUE, system, 0, 1.08 * highest),
        down,
        [*(mark._replace(legend=False) for mark in common), *marks],
        note=note,
        probe=lambda x, y: [
            f"{EXPECTED} {Amount(float(np.interp(y, depths, torques)), Measure.TORQUE).text(system, 3)}"
        ],
    )

"""A hole's cone trace or SPT values against depth: beside a section, or over proposed layers."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from helixdesk.engine.site.data import Cone, Hole, Spt
from helixdesk.engine.site.log import span
from helixdesk.engine.site.propose import Proposal
from helixdesk.engine.site.saved import cone_of, spt_of
from helixdesk.engine.site.trace import LONGEST_STEP
from helixdesk.engine.soil.in_situ import MOST_BLOWS
from helixdesk.engine.steps import length
from helixdesk.figures.figure import Axis, Figure, Label, Mark, Path, Style, axis, path, round_step
from helixdesk.model.project import Site
from helixdesk.model.soil import Layer
from helixdesk.units import Amount, Measure, System, format_number

CONE, BLOWS, REFUSALS = "Cone resistance qc", "SPT N", "SPT refusal"

_QC_UNITS = {"SI": ("MPa", 1000.0), "US": ("tsf", 2000 * Measure.STRESS.factor("US"))}
_LONGEST_NAME = 22
_NEAR = 0.3  # m, from the pointer to a test


def readings_marks(
    site: Site, left: float, width: float, bottom: float, system: System
) -> tuple[list[Mark], list[Label]]:
    """In a strip of a section from `left`, down to `bottom`; all three are in metres."""
    unit, cone = Measure.LENGTH.factor(system), cone_of(site)
    tests = [test for test in _recorded(spt_of(site)) if test.depth <= bottom]
    if cone and (lines := _trace(cone, bottom, 120)):
        name, size = _QC_UNITS[system]
        full = _full_scale(max(float(line[:, 0].max()) for line in lines) / size)
        lines = [(line * [width / full / size, 1] + [left, 0]) / unit for line in lines]
        marks, scale = [Mark("line", CONE, lines, Style("text", 0.8))], f"qc 0–{full:g} {name}"
    elif tests:
        full = _most_blows(tests)
        marks, scale = _spt_marks(tests, left / unit, width / full / unit, system, False), f"N 0–{full:g}"
    else:
        return [], []
    edges = [path([x, x], [0, bottom]) / unit for x in (left, left + width)]
    label = Label(scale, [((left + width) / unit, y / unit) for y in (0, bottom)], (-1, 1), "faint")
    return [Mark("line", f"Scale: {scale}", edges, Style("faint", 0.6, "dot")), *marks], [label]


def preview_figure(proposal: Proposal, system: System) -> Figure:
    """Depths are in the system's unit of length."""
    hole, unit, end = proposal.hole, Measure.LENGTH.factor(system), proposal.boundaries[-1]
    marks, labels, tests = list[Mark](), list[Label](), _recorded(hole.spt)
    for index, (layer, (top, base)) in enumerate(
        zip(proposal.layers, pairwise(proposal.boundaries), strict=True)
    ):
        fill = 0.42 if index % 2 else 0.28
        style = Style("sand" if layer.kind == "sand" else "clay", fill=fill)
        if layer.undecided:
            style = Style("governing", fill=fill / 2)
        marks.append(Mark("band", layer.name, [path([0, 0], [top, base]) / unit], style))
        name = layer.name if len(layer.name) <= _LONGEST_NAME else f"{layer.name[: _LONGEST_NAME - 1]}…"
        # The name is the line that is dropped where the layer is thin.
        words = f"{'⚠ To decide' if layer.undecided else _strength(layer, system)}\n{name}"
        labels.append(Label(words, [(math.inf, (top + base) / 2 / unit)], (-1, 0)))
    if proposal.water_depth is not None:
        level = proposal.water_depth / unit
        marks.append(Mark("band", "Water table", [path([0, 0], [level, level])], Style("water", 1.5, "dash")))
        words = "▽ Water" + ", assumed" * proposal.water_assumed
        labels.insert(0, Label(words, [(-math.inf, level)], (1, 1), "water"))

    # The readings keep to the left half, clear of the names.
    note = ""
    if hole.cone and (lines := _trace(hole.cone, end, 600)):
        name, size = _QC_UNITS[system]
        x = Axis("qc", name, 0, 2 * _full_scale(float(hole.cone.qc.max()) / size))
        marks.append(Mark("line", CONE, [line / [size, unit] for line in lines], Style("text"), legend=True))
    elif tests:
        most = _most_blows(tests)
        x = Axis("SPT N", "", -0.04 * most, 2.2 * most)
        marks += _spt_marks(tests, 0, 1, system, True)
    else:
        x, note = Axis("", "", 0, 1, ticks=False), "No SPT or cone readings"
    return Figure(
        hole.name,
        x,
        axis("Depth", Measure.LENGTH, system, 0, end, downward=True)._replace(
            low=-0.05 * end / unit, high=1.02 * end / unit
        ),
        marks,
        labels,
        note=note,
        probe=lambda _, y: _describe(proposal, y * unit, system),
    )


def _recorded(tests: Sequence[Spt]) -> list[Spt]:
    return [test for test in tests if test.refusal or test.n is not None]


def _full_scale(greatest: float) -> float:
    step = round_step(max(greatest, 0.1) / 3)
    return round(math.ceil(max(greatest, 0.1) / step) * step, 6)


def _most_blows(tests: Sequence[Spt]) -> float:
    return _full_scale(max(MOST_BLOWS if test.refusal else max(test.n or 0, 10) for test in tests))


def _trace(cone: Cone, bottom: float, bins: int) -> list[Path]:
    """Broken at gaps. Thinning keeps the least and greatest of each bin, so that no weak seam is lost."""
    count = int(np.searchsorted(cone.depth, bottom, "right"))
    depth, qc = cone.depth[:count], np.maximum(cone.qc[:count], 0)
    if count < 2:
        return []
    gaps, size = np.flatnonzero(np.diff(depth) > LONGEST_STEP) + 1, math.ceil(count / bins)
    blocks = np.pad(qc, (0, -count % size), "edge").reshape(-1, size)
    starts = np.arange(len(blocks)) * size
    extremes = np.concatenate([starts + blocks.argmin(1), starts + blocks.argmax(1), gaps, gaps - 1])
    kept = np.unique(np.minimum(np.r_[0, extremes, count - 1], count - 1))
    lines = np.split(path(qc[kept], depth[kept]), np.searchsorted(kept, gaps))
    # A lone reading gets a little length, or it would not be drawn.
    return [line if len(line) > 1 else line + np.array([[0, -0.02], [0, 0.02]]) for line in lines]


def _spt_marks(tests: Sequence[Spt], left: float, per_blow: float, system: System, large: bool) -> list[Mark]:
    """Refusals stand at N = 50, as triangles."""
    marks, unit, size = [], Measure.LENGTH.factor(system), 7 if large else 5
    for name, refused, style in (
        (BLOWS, False, Style("text", size, fill=1)),
        (REFUSALS, True, Style("text", size + 2, symbol="triangle")),
    ):
        if own := [test for test in tests if test.refusal == refused]:
            x = [left + per_blow * (MOST_BLOWS if refused else test.n or 0) for test in own]
            points, tips = path(x, [test.depth / unit for test in own]), [_tip(test, system) for test in own]
            marks.append(Mark("dots", name, [points], style, legend=large, tips=tips))
    return marks


def _tip(test: Spt, system: System) -> str:
    result = f"Refusal {test.written[:40]}".strip() if test.refusal else f"N = {test.n:g}"
    return f"{result} at {length(test.depth).text(system)}"


def _strength(layer: Layer, system: System) -> str:
    if layer.friction_angle:
        return f"φ {Amount(layer.friction_angle.value, Measure.ANGLE).text(system, 3)}"
    su = layer.undrained_strength
    return f"su {Amount(su.value, Measure.STRESS).text(system, 3)}" if su else ""


def _describe(proposal: Proposal, depth: float, system: System) -> list[str]:
    index = bisect_right(proposal.boundaries, depth) - 1
    if not 0 <= index < len(proposal.layers):
        return []
    layer, where = proposal.layers[index], span(*proposal.boundaries[index : index + 2]).text(system)
    strength = _strength(layer, system) + ", to decide" * bool(layer.undecided)
    return [layer.name, f"{where}, {strength}", *_reading_at(proposal.hole, depth, system)]


def _reading_at(hole: Hole, depth: float, system: System) -> list[str]:
    found = [_tip(test, system) for test in _recorded(hole.spt) if abs(test.depth - depth) <= _NEAR][:1]
    if (cone := hole.cone) and len(cone.depth):
        row, (name, size) = int(np.abs(cone.depth - depth).argmin()), _QC_UNITS[system]
        if abs(cone.depth[row] - depth) <= LONGEST_STEP / 2:
            fs = "void" if np.isnan(cone.fs[row]) else Amount(cone.fs[row], Measure.STRESS).text(system, 3)
            found.append(f"qc {format_number(cone.qc[row] / size, 3)} {name}, fs {fs}")
    return found

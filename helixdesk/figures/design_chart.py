"""Breakout factor against H/B for a family of φ, with the measured tests and this design."""

import math
from collections.abc import Collection

import numpy as np

from helixdesk.engine.analysis.chart import FRICTION_ANGLES, ChartLine, chart_line, top_helix_point
from helixdesk.engine.capacity.geometry import Embedded
from helixdesk.engine.capacity.method import Method
from helixdesk.engine.methods.registry import DEFAULT
from helixdesk.engine.steps import size
from helixdesk.engine.validation.database import SCALES, uplift_tests
from helixdesk.figures.figure import Axis, Figure, Label, Mark, Style, path, series_style
from helixdesk.figures.load_tests import SCALE_SYMBOLS, details
from helixdesk.units import System

_LEAST_RANGE = 16  # of H/B


def design_chart(method: Method, anchor: Embedded, scales: Collection[str], system: System) -> Figure:
    top = anchor.helices[0]
    tests = [test for test in uplift_tests() if test.scale in scales]
    deepest = 2 * math.ceil(
        max([_LEAST_RANGE, 1.1 * top.depth / top.diameter, *(t.ratio for t in tests)]) / 2
    )
    lines = [chart_line(method, anchor, phi, deepest) for phi in FRICTION_ANGLES]
    marks, labels = list[Mark](), list[Label]()
    for index, line in enumerate(lines):
        style, name = series_style(index, 1.8)._replace(dash="solid"), f"φ = {line.phi}°"
        if line.points:
            marks.append(Mark("line", name, [np.array(line.points)], style, readout=True))
            ends_early = line.points[-1][0] < 0.85 * deepest
            labels.append(Label(name, line.points[::-3], (1, 0) if ends_early else (-1, 1), style.ink))
    marks += _transitions(lines)
    for scale in scales:
        for index, phi in enumerate(FRICTION_ANGLES):
            near = [
                t
                for t in tests
                if t.scale == scale and phi == min(FRICTION_ANGLES, key=lambda p: abs(p - t.soil.phi))
            ]
            style = Style(series_style(index).ink, 6, fill=0.4, symbol=SCALE_SYMBOLS[scale])
            points = path([test.ratio for test in near], [test.breakout_factor for test in near])
            tips = [details(test, system) for test in near]
            marks += (
                [Mark("dots", f"{SCALES[scale]} tests, φ near {phi}°", [points], style, tips=tips)]
                if near
                else []
            )
        marks.append(
            Mark(
                "dots",
                f"{SCALES[scale]} tests",
                [],
                Style("faint", 7, fill=0.4, symbol=SCALE_SYMBOLS[scale]),
                True,
            )
        )
    own = top_helix_point(method, anchor)
    if here := own or top_helix_point(DEFAULT, anchor):
        tip = f"This design: H/B {here[0]:.1f}, N = {here[1]:.1f}"
        style = Style("governing", 13, fill=1, symbol="diamond")
        marks.append(
            Mark("dots", f"This design ({anchor.name(top)} alone)", [np.array([here])], style, True, [tip])
        )
        labels.insert(0, Label(f"  N = {here[1]:.1f}", [here], (1, -1), "governing"))
    factors = [1.0, *(y for mark in marks for points in mark.paths for y in points[:, 1].tolist())]
    return Figure(
        f"Design chart: {method.title}",
        Axis("Embedment H/B", "", 0, deepest),
        Axis("Breakout factor N = Q/(γ′HA)", "", min(factors), 1.4 * max(10, *factors), log=True),
        marks,
        labels,
        note=_note(lines, anchor, own is not None, system),
    )


def _transitions(lines: list[ChartLine]) -> list[Mark]:
    marks = []
    ends = max(len(line.transitions) for line in lines)
    for end, name in enumerate(
        ["Shallow to deep"] if ends == 1 else ["Shallow up to here", "Deep from here"][:ends]
    ):
        points = np.array([line.transitions[end] for line in lines if end < len(line.transitions)])
        marks.append(Mark("line", name, [points], Style("text", 1.2, "dot" if end else "dash"), legend=True))
        marks.append(Mark("dots", name, [points], Style("text", 5, fill=1)))
    return marks


def _note(lines: list[ChartLine], anchor: Embedded, marked: bool, system: System) -> str:
    if not any(line.points for line in lines):
        return "This method gives no curves: it needs more than φ, such as its constants or a cone test."
    return " ".join(
        [
            f"Uniform sand, B = {size(anchor.helices[0].diameter).text(system)}, ψ from φ;",
            "tests are coloured by φ.",
            *([] if any(line.transitions for line in lines) else ["No deep rule."]),
            *([] if marked else ["This design is marked by the least mechanism."]),
        ]
    )

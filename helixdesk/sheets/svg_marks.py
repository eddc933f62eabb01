"""A figure's marks without colour: hatching, dashes and greys. Paths are already placed on the page."""

from collections.abc import Sequence

import numpy as np

from helixdesk.figures.figure import Mark, Path, Style, path
from helixdesk.figures.labels import Box

_POINTS_PER_PIXEL = 0.6
_DASHES = {"solid": "none", "dash": "4 2", "dot": "0.8 1.6", "dash-dot": "5 1.6 0.8 1.6"}
# Series that share a dash differ in grey.
_GREYS = {"faint": "#888", "series4": "#777", "series5": "#777", "series6": "#777"}
_SYMBOLS = {
    "square": [(-0.85, -0.85), (0.85, -0.85), (0.85, 0.85), (-0.85, 0.85)],
    "diamond": [(0, -1.15), (1.15, 0), (0, 1.15), (-1.15, 0)],
    "triangle": [(0, -1.2), (1.1, 0.8), (-1.1, 0.8)],
}
# As on a borehole log: stipple for sand, and dashes for clay.
_HATCHES = {
    "sand": 'stroke="#888" stroke-width="0.7" stroke-dasharray="0.7 6.3"',
    "clay": 'stroke="#aaa" stroke-width="0.3" stroke-dasharray="3 4"',
}
_HATCH_PITCH = 4.5


def rectangle(box: Box, paint: str) -> str:
    return (
        f'<rect x="{box.left:.1f}" y="{box.top:.1f}" width="{box.width:.1f}" '
        f'height="{box.height:.1f}" {paint}/>'
    )


def draw(mark: Mark, paths: Sequence[Path], frame: Box) -> str:
    style = mark.style
    if mark.kind == "band":
        return "".join(_band(style, float(p[:, 1].min()), float(p[:, 1].max()), frame) for p in paths)
    if mark.kind == "dots":
        return "".join(_dot(style, x, y) for p in paths for x, y in p.tolist())
    if mark.kind == "line":
        return f'<path d="{"".join(map(_outline, paths))}" fill="none" {_stroke(style)}/>'
    fill = f'fill-opacity="{0.6 * style.fill:.3f}"' if style.fill else 'fill="none"'
    fill = 'fill="#fff"' if style.ink == "paper" else fill
    return f"<g {fill} {_stroke(style)}>" + "".join(f'<path d="{_outline(p)}Z"/>' for p in paths) + "</g>"


def swatch(mark: Mark, box: Box) -> str:
    """The mark in small, for a legend."""
    middle = box.top + box.height / 2
    if mark.kind == "dots":
        shape = path([box.left + box.width / 2], [middle])
    elif mark.kind == "line" or not mark.style.fill:
        mark, shape = mark._replace(kind="line"), path([box.left, box.right], [middle, middle])
    else:
        shape = path([box.left, box.right, box.right, box.left], [box.top, box.top, box.bottom, box.bottom])
    return draw(mark, [shape], box)


def _outline(points: Path) -> str:
    return "M" + "L".join(f"{x:.2f} {y:.2f}" for x, y in points.tolist())


def _stroke(style: Style) -> str:
    if not style.width:
        return 'stroke="none"'
    return (
        f'stroke="{_GREYS.get(style.ink, "#000")}" stroke-width="{style.width * _POINTS_PER_PIXEL:.2f}" '
        f'stroke-dasharray="{_DASHES[style.dash]}"'
    )


def _dot(style: Style, x: float, y: float) -> str:
    radius = max(0.7, style.width * _POINTS_PER_PIXEL / 2)
    paint = f'fill="{"#000" if style.fill else "#fff"}" stroke="#000" stroke-width="0.4"'
    if style.symbol == "circle":
        return f'<circle cx="{x:.2f}" cy="{y:.2f}" r="{radius:.2f}" {paint}/>'
    return f'<path d="{_outline(np.array(_SYMBOLS[style.symbol]) * radius + (x, y))}Z" {paint}/>'


def _band(style: Style, top: float, bottom: float, frame: Box) -> str:
    if top > frame.bottom or bottom < frame.top:
        return ""
    top, end = max(top, frame.top), min(bottom, frame.bottom)
    edge = f'<path d="M{frame.left:.1f} {min(bottom, frame.bottom + 5):.2f}H{frame.right:.1f}"'
    if style.ink not in _HATCHES:
        shade = rectangle(Box(frame.left, top, frame.width, end - top), f'fill-opacity="{0.6 * style.fill}"')
        return (shade if style.fill and end > top else "") + f"{edge} {_stroke(style)}/>"
    count = round((end - top) / _HATCH_PITCH)
    rows = "".join(
        f"M{frame.left - 3.5 * (row % 2):.1f} {top + (row + 0.5) * (end - top) / count:.1f}H{frame.right:.1f}"
        for row in range(count)
    )
    hatch = f'<path d="{rows}" {_HATCHES[style.ink]}/>' if rows else ""
    return f'{hatch}{edge} stroke="#555" stroke-width="0.4"/>'

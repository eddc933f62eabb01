"""Any figure as SVG in black and white: axes, marks, labels and legend. Lengths are in points."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from html import escape

import numpy as np

from helixdesk.figures.figure import Axis, Figure, Mark, Path, log_ticks, path, round_step
from helixdesk.figures.labels import Box, place_labels
from helixdesk.sheets import fonts, svg_marks
from helixdesk.units import format_number

_SIZE, _LINE = 7.0, 8.5
_LEFT, _TOP, _RIGHT, _UNDER = 36.0, 4.0, 8.0, 26.0
_SWATCH = 18.0


def svg(figure: Figure, width: float, height: float, printable: Callable[[str], str] = str) -> str:
    """`height` is the most for the plot; the axis and legend add to it. The caller prints the title."""
    frame = Box(_LEFT, _TOP, width - _LEFT - _RIGHT, height)
    figure = replace(figure, labels=[label._replace(text=printable(label.text)) for label in figure.labels])
    if figure.to_scale:
        # A wide, shallow subject gets a lower frame, not a great deal of empty ground.
        shape = (figure.y.high - figure.y.low) / (figure.x.high - figure.x.low)
        frame = frame._replace(height=min(height, max(height / 2, 1.2 * shape * frame.width)))
        figure = _to_scale(figure, frame)

    def locate(points: Path) -> Path:
        across, up = _fraction(points[:, 0], figure.x), _fraction(points[:, 1], figure.y)
        return path(frame.left + frame.width * across, frame.bottom - frame.height * up)

    marks = (svg_marks.draw(mark, [locate(p) for p in mark.paths], frame) for mark in figure.marks)
    legend, bottom = _legend(figure, width, frame.bottom + _UNDER, printable)
    families = ", ".join(f"'{family}'" for family in fonts.FAMILIES)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width:g} {bottom:g}" '
        f'font-family="{families}" font-size="{_SIZE}" stroke-linejoin="round">'
        f'<clipPath id="plot">{svg_marks.rectangle(frame, "")}</clipPath>'
        f"{''.join(_axes(figure, frame))}"
        f'<g clip-path="url(#plot)">{"".join(marks)}</g>'
        + svg_marks.rectangle(frame, 'fill="none" stroke="#000" stroke-width="0.5"')
        + f"{''.join(_labels(figure, frame, locate))}{legend}</svg>"
    )


def _to_scale(figure: Figure, frame: Box) -> Figure:
    """Widens one axis, so that a unit is as long on both."""
    x, y = figure.x, figure.y
    scale = min(frame.width / (x.high - x.low), frame.height / (y.high - y.low))

    def widened(axis: Axis, length: float) -> Axis:
        spare = length / scale - (axis.high - axis.low)
        before = 0 if axis.downward else spare / 2  # more ground is of more use than more sky
        return axis._replace(low=axis.low - before, high=axis.high + spare - before)

    return replace(figure, x=widened(x, frame.width), y=widened(y, frame.height))


def _fraction(values: Path, axis: Axis) -> Path:
    low, high = axis.low, axis.high
    if axis.log:
        values, low, high = np.log10(np.maximum(values, 1e-300)), math.log10(low), math.log10(high)
    along = (values - low) / (high - low)
    return 1 - along if axis.downward else along


def _ticks(axis: Axis, length: float) -> list[tuple[str, float]]:
    """Each one's text, and how far along the axis it is."""
    if axis.log:
        values = [value for value in log_ticks(axis.low, axis.high) if axis.low <= value <= axis.high]
    else:
        step = round_step((axis.high - axis.low) / max(2.5, length / 55))
        low, high = sorted(map(axis.written, (axis.low, axis.high)))
        first, last = math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9)
        values = [index * step for index in range(first, last + 1)]
    places = (length * _fraction(np.array([axis.written(value) for value in values]), axis)).tolist()
    return [(format_number(value, 6), place) for value, place in zip(values, places, strict=True)]


def _text(text: str, x: float, y: float, anchor: str = "start") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{escape(text)}</text>'


def _axes(figure: Figure, frame: Box) -> Iterator[str]:
    ticks, grid, clear_from = "", "", -math.inf
    for text, along in _ticks(figure.x, frame.width):
        x, half = frame.left + along, fonts.width(text, _SIZE) / 2
        ticks += f"M{x:.1f} {frame.bottom:.1f}v2.5"
        grid += f"M{x:.1f} {frame.top:.1f}V{frame.bottom:.1f}"
        if clear_from < x - half and x + half <= frame.right + _RIGHT:
            clear_from = x + half + 3
            yield _text(text, x, frame.bottom + 10, "middle")
    for text, along in _ticks(figure.y, frame.height):
        y = frame.bottom - along
        ticks += f"M{frame.left:.1f} {y:.1f}h-2.5"
        grid += f"M{frame.left:.1f} {y:.1f}H{frame.right:.1f}"
        yield _text(text, frame.left - 4, y + 2.4, "end")
    yield f'<path d="{ticks}" stroke="#000" stroke-width="0.5"/>'
    if not figure.to_scale:
        yield f'<path d="{grid}" stroke="#ddd" stroke-width="0.3"/>'
    yield _text(figure.x.label, frame.left + frame.width / 2, frame.bottom + 20, "middle")
    title = _text(figure.y.label, -frame.top - frame.height / 2, 6, "middle")
    yield f'<g transform="rotate(-90)">{title}</g>'


def _labels(figure: Figure, frame: Box, locate: Callable[[Path], Path]) -> Iterator[str]:
    def spot(x: float, y: float) -> tuple[float, float]:
        found = locate(path([x], [y]))[0]
        return float(found[0]), float(found[1])

    def measure(text: str) -> tuple[float, float]:
        lines = text.split("\n")
        return max(fonts.width(line, _SIZE) for line in lines), _LINE * len(lines)

    for _, text, box in place_labels(figure, frame, spot, measure):
        yield svg_marks.rectangle(box, 'fill="#fff" fill-opacity="0.85"')
        for index, line in enumerate(text.split("\n")):
            yield _text(line, box.left + 1, box.top + 6.7 + _LINE * index)


def _legend(figure: Figure, width: float, top: float, printable: Callable[[str], str]) -> tuple[str, float]:
    """Entries run on in lines. Also gives where the last one ends."""
    drawn, x, y = list[str](), 0.0, top
    entries: list[Mark] = [mark for mark in figure.marks if mark.legend]
    for mark in entries:
        lines = _wrapped(printable(mark.name), width - _SWATCH - 4)
        needed = _SWATCH + 4 + max(fonts.width(line, _SIZE) for line in lines)
        if x and (x + needed > width or len(lines) > 1):
            x, y = 0.0, y + _LINE + 1
        drawn.append(svg_marks.swatch(mark, Box(x + 1, y + 1, _SWATCH - 1, 6)))
        drawn += [_text(line, x + _SWATCH + 4, y + 6.5 + _LINE * row) for row, line in enumerate(lines)]
        x, y = x + needed + 10 if len(lines) == 1 else width, y + _LINE * (len(lines) - 1)
    return "".join(drawn), y + (_LINE + 1 if entries else 0)


def _wrapped(text: str, width: float) -> list[str]:
    lines = [""]
    for character in " ".join(text.split()):
        if fonts.width(lines[-1] + character, _SIZE) > width:
            kept, _, carried = lines[-1].rpartition(" ")
            lines[-1:] = [kept, carried] if kept else [lines[-1], ""]
        lines[-1] += character
    return lines

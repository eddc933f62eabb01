"""Paints a whole figure as one pyqtgraph item, which costs far less to update than an item for each mark."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QFont, QFontMetricsF, QPainter, QPen, QPolygonF, QTransform

from helixdesk.figures.figure import Figure, Label, Mark, Path, Style
from helixdesk.gui import theme

_SYMBOLS = {
    "square": [(-0.85, -0.85), (0.85, -0.85), (0.85, 0.85), (-0.85, 0.85)],
    "diamond": [(0, -1.15), (1.15, 0), (0, 1.15), (-1.15, 0)],
    "triangle": [(0, -1.2), (1.1, 0.8), (-1.1, 0.8)],
}
_GAP = 3  # pixels between a label and its spot


def plotted(points: Path, figure: Figure) -> Path:
    """As the view box holds them: a logarithmic axis carries the logarithm."""
    logs = [figure.x.log, figure.y.log]
    return np.where(logs, np.log10(np.maximum(points, 1e-300)), points) if any(logs) else points


def _polygon(points: Path) -> QPolygonF:
    polygon: QPolygonF = pg.functions.create_qpolygonf(len(points))
    pg.functions.ndarray_from_qpolygonf(polygon)[:] = points
    return polygon


def draw_dots(painter: QPainter, centres: Sequence[QPointF] | QPolygonF, style: Style, dark: bool) -> None:
    pen, brush = theme.pen_and_brush(style._replace(width=1), dark)
    if style.width <= 3:
        painter.setPen(QPen(pen.color(), style.width))
        painter.drawPoints(centres)
        return
    painter.setPen(pen)
    painter.setBrush(brush)
    radius = style.width / 2
    shape = QPolygonF([QPointF(x * radius, y * radius) for x, y in _SYMBOLS.get(style.symbol, [])])
    for centre in centres.toList() if isinstance(centres, QPolygonF) else centres:
        if style.symbol == "circle":
            painter.drawEllipse(centre, radius, radius)
        else:
            painter.drawPolygon(shape.translated(centre))


class MarksItem(pg.GraphicsObject):
    def __init__(self, font: QFont) -> None:
        super().__init__()
        self._font, self._metrics = font, QFontMetricsF(font)
        self._figure: Figure | None = None
        self._shapes: list[tuple[Mark, list[QPolygonF]]] = []

    def set_figure(self, figure: Figure | None) -> None:
        self._figure, self._shapes = figure, []
        if figure:
            self._shapes = [
                (mark, [_polygon(plotted(p, figure)) for p in mark.paths]) for mark in figure.marks
            ]
        self.update()

    def boundingRect(self) -> QRectF:
        view = self.getViewBox()
        return QRectF(view.viewRect()) if view else QRectF()

    def viewTransformChanged(self) -> None:
        self.prepareGeometryChange()
        super().viewTransformChanged()

    def paint(self, painter: QPainter, *_: Any) -> None:
        if self._figure is None:
            return
        dark, to_pixels = theme.is_dark(), painter.worldTransform()
        frame = to_pixels.mapRect(self.boundingRect())
        painter.setWorldTransform(QTransform())
        for mark, polygons in self._shapes:
            pen, brush = theme.pen_and_brush(mark.style, dark)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing, mark.kind != "band")
            painter.setPen(pen)
            painter.setBrush(brush)
            for polygon in map(to_pixels.map, polygons):
                if mark.kind == "line":
                    painter.drawPolyline(polygon)
                elif mark.kind == "area":
                    painter.drawPolygon(polygon)
                elif mark.kind == "dots":
                    draw_dots(painter, polygon, mark.style, dark)
                else:
                    top, bottom = (
                        min(max(p.y(), frame.top() - 2), frame.bottom() + 2) for p in polygon.toList()
                    )
                    painter.fillRect(QRectF(frame.left(), top, frame.width(), bottom - top), brush)
                    painter.drawLine(QLineF(frame.left(), bottom, frame.right(), bottom))
        self._paint_labels(painter, to_pixels, frame, dark)

    def _paint_labels(self, painter: QPainter, to_pixels: QTransform, frame: QRectF, dark: bool) -> None:
        assert self._figure
        painter.setFont(self._font)
        backing, taken = theme.colour("paper", dark), list[QRectF]()
        backing.setAlphaF(0.7)
        for label in self._figure.labels:
            lines = label.text.split("\n")
            # Where there is no room for all of a label, its first line may still fit.
            for text in dict.fromkeys([label.text, lines[0]]):
                if box := self._free_box(label, text, to_pixels, frame, taken):
                    taken.append(box)
                    if math.isfinite(label.spots[0][0]):
                        painter.fillRect(box, backing)
                    painter.setPen(theme.colour(label.ink, dark))
                    painter.drawText(box.adjusted(1, 0, 0, 0), Qt.TextFlag.TextDontClip, text)
                    break

    def _free_box(
        self, label: Label, text: str, to_pixels: QTransform, frame: QRectF, taken: list[QRectF]
    ) -> QRectF | None:
        assert self._figure
        size = self._metrics.size(0, text)
        width, height, (across, up) = size.width() + 2, size.height(), label.side
        logs = self._figure.x.log, self._figure.y.log
        for x, y in label.spots:
            at_edge = not math.isfinite(x)
            spot = to_pixels.map(
                QPointF(0 if at_edge else math.log10(x) if logs[0] else x, math.log10(y) if logs[1] else y)
            )
            if at_edge:
                spot.setX(frame.left() if x < 0 else frame.right())
            if not frame.adjusted(-1, -1, 1, 1).contains(spot):
                continue
            left = spot.x() + across * _GAP + (across - 1) * width / 2
            top = spot.y() - 2 * up - (up + 1) * height / 2
            box = QRectF(
                max(frame.left(), min(left, frame.right() - width)),
                max(frame.top(), min(top, frame.bottom() - height)),
                width,
                height,
            )
            if not any(map(box.intersects, taken)):
                return box
        return None

"""Paints a whole figure as one pyqtgraph item, which costs far less to update than an item for each mark."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QFont, QFontMetricsF, QPainter, QPen, QPolygonF, QTransform

from helixdesk.figures.figure import Figure, Mark, Path, Style
from helixdesk.figures.labels import Box, place_labels
from helixdesk.gui import theme
from helixdesk.gui.panels.graphing import pg

_SYMBOLS = {
    "square": [(-0.85, -0.85), (0.85, -0.85), (0.85, 0.85), (-0.85, 0.85)],
    "diamond": [(0, -1.15), (1.15, 0), (0, 1.15), (-1.15, 0)],
    "triangle": [(0, -1.2), (1.1, 0.8), (-1.1, 0.8)],
}


def plotted(points: Path, figure: Figure) -> Path:
    """As the view box holds them: a logarithmic axis carries the logarithm."""
    logs = [figure.x.log, figure.y.log]
    return np.where(logs, np.log10(np.maximum(points, 1e-300)), points) if any(logs) else points


def _polygon(points: Path) -> QPolygonF:
    polygon: QPolygonF = pg.functions.create_qpolygonf(len(points))
    if len(points):  # an empty one has no memory to write to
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
        figure = self._figure
        assert figure

        def locate(x: float, y: float) -> tuple[float, float]:
            spot = QPointF(math.log10(x) if figure.x.log else x, math.log10(y) if figure.y.log else y)
            spot = to_pixels.map(spot)
            return spot.x(), spot.y()

        def measure(text: str) -> tuple[float, float]:
            size = self._metrics.size(0, text)
            return size.width(), size.height()

        painter.setFont(self._font)
        backing = theme.colour("paper", dark)
        backing.setAlphaF(0.8)
        bounds = Box(frame.left(), frame.top(), frame.width(), frame.height())
        for label, text, place in place_labels(figure, bounds, locate, measure):
            box = QRectF(*place)
            if label.backed or math.isfinite(label.spots[0][0]):
                painter.fillRect(box, backing)
            painter.setPen(theme.colour(label.ink, dark))
            painter.drawText(box.adjusted(1, 0, 0, 0), Qt.TextFlag.TextDontClip, text)

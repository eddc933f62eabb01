"""A pyqtgraph plot of one figure, with a readout under the pointer."""

import math
from html import escape

import numpy as np
from PySide6.QtCore import QEvent, QPointF, QRectF, Qt
from PySide6.QtGui import QFont, QFontMetrics, QMouseEvent, QPainter
from PySide6.QtWidgets import QFrame, QGraphicsGridLayout

from helixdesk.figures.figure import Axis, Figure, log_ticks
from helixdesk.gui import theme
from helixdesk.gui.panels.graphing import pg
from helixdesk.gui.panels.marks_item import MarksItem, plotted
from helixdesk.gui.widgets import Text
from helixdesk.units import format_number

_NEAR = 9  # pixels


class _Scale(pg.AxisItem):
    """With a datum it writes elevations, at round values of them, against the depths that are drawn."""

    datum: float | None = None

    def tickValues(self, minVal: float, maxVal: float, size: float) -> list[tuple[float, list[float]]]:
        if (datum := self.datum) is None:
            return list(super().tickValues(minVal, maxVal, size))
        levels = super().tickValues(datum - maxVal, datum - minVal, size)
        return [(spacing, [datum - value for value in values]) for spacing, values in levels]

    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        if self.datum is None:
            return list(super().tickStrings(values, scale, spacing))
        return [format_number(round(self.datum - value, 6), 8) for value in values]


class Plot(pg.GraphicsView):
    def __init__(self, font: QFont) -> None:
        super().__init__()
        self.figure: Figure | None = None
        self.hold_range = False
        self._font, self._dimmed, self._placeholder = font, False, ""
        self._axes: tuple[Axis, Axis] | None = None
        self._zoomed = False
        self.box = pg.ViewBox(enableMenu=False, defaultPadding=0)
        self.box.disableAutoRange()
        self.box.sigRangeChangedManually.connect(self._note_zoom)
        self._marks = MarksItem(font)
        self.box.addItem(self._marks, ignoreBounds=True)
        # A bare layout, because a PlotItem builds menus and a control panel that slow the start.
        self._left, self._bottom = (
            _Scale(side, linkView=self.box, maxTickLength=4) for side in ("left", "bottom")
        )
        holder, layout = pg.GraphicsWidget(), QGraphicsGridLayout()
        holder.setLayout(layout)
        layout.setContentsMargins(2, 6, 8, 0)
        layout.setSpacing(0)
        for item, row, column in ((self._left, 0, 0), (self.box, 0, 1), (self._bottom, 1, 1)):
            layout.addItem(item, row, column)
        layout.activate()
        self.setCentralItem(holder)
        for axis in (self._left, self._bottom):
            axis.enableAutoSIPrefix(False)
            axis.setStyle(tickFont=font, maxTickLevel=1, maxTextLevel=1)
            axis.label.setFont(font)
        # Left to itself, an axis without ticks is lower, and its plot out of line with its neighbours.
        self._bottom.setHeight(2 * QFontMetrics(font).height() + 6)
        self.readout = Text()
        self.readout.setParent(self)
        self.readout.setFont(font)
        self.readout.setMargin(2)
        self.readout.setFrameShape(QFrame.Shape.Box)
        self.readout.setAutoFillBackground(True)
        self.readout.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.readout.hide()
        self.setMinimumSize(140, 110)
        self._apply_theme()

    def set_figure(self, figure: Figure | None, placeholder: str = "") -> None:
        self.figure, self._placeholder = figure, placeholder
        self._marks.set_figure(figure)
        self.centralWidget.setVisible(figure is not None)
        self.readout.hide()
        self.viewport().update()
        if figure is None or (figure.x, figure.y) == self._axes or self.hold_range:
            return
        relabelled = self._axes is None or [a.label for a in self._axes] != [figure.x.label, figure.y.label]
        self._axes = figure.x, figure.y
        if self._left.datum != figure.y.datum:
            self._left.datum, self._left.picture = figure.y.datum, None
            self._left.update()
        if relabelled:
            self.setAccessibleName(f"{figure.y.label} against {figure.x.label}")
            self.box.invertY(figure.y.downward)
            self.box.setAspectLocked(figure.to_scale)
            for item, axis in ((self._bottom, figure.x), (self._left, figure.y)):
                item.setLabel(escape(axis.label))
                item.setTicks(None if axis.ticks else [[]])
        if relabelled or not self._zoomed:
            self.reset_view()

    def reset_view(self) -> None:
        self._zoomed = False
        if self.figure:
            x, y = self._axes = self.figure.x, self.figure.y
            corners = plotted(np.array([[x.low, y.low], [x.high, y.high]]), self.figure)
            for item, axis in ((self._bottom, x), (self._left, y)):
                if axis.log:
                    item.setTicks(
                        [[(math.log10(at), format_number(at)) for at in log_ticks(axis.low, axis.high)]]
                    )
            widest = max(len(format_number(end, 3)) for end in (y.low, y.high, y.high / 5))
            if y.datum is not None:
                widest = max(len(f"{y.written(end):.1f}") for end in (y.low, y.high))
            metrics = self.readout.fontMetrics()
            self._left.setWidth(metrics.horizontalAdvance("0" * max(3, widest)) + metrics.height() + 10)
            self.box.setRange(xRange=corners[:, 0].tolist(), yRange=corners[:, 1].tolist(), padding=0)

    def set_dimmed(self, dimmed: bool) -> None:
        if dimmed != self._dimmed:
            self._dimmed = dimmed
            self.viewport().update()

    def to_data(self, pixel: QPointF) -> tuple[float, float]:
        point = self.box.mapSceneToView(self.mapToScene(pixel.toPoint()))
        logs = (self.figure.x.log, self.figure.y.log) if self.figure else (False, False)
        return 10 ** min(point.x(), 300) if logs[0] else point.x(), 10 ** min(point.y(), 300) if logs[
            1
        ] else point.y()

    def to_pixels(self, points: np.ndarray) -> np.ndarray:
        assert self.figure
        self.box.updateMatrix()
        matrix = self.box.childGroup.sceneTransform() * self.viewportTransform()
        pixels: np.ndarray = plotted(points, self.figure) * [matrix.m11(), matrix.m22()] + [
            matrix.dx(),
            matrix.dy(),
        ]
        return pixels

    def drawForeground(self, painter: QPainter, rect: QRectF) -> None:
        if self._dimmed:
            veil = theme.colour("paper")
            veil.setAlphaF(0.65)
            painter.fillRect(rect, veil)
        if self.figure is None:
            painter.setPen(theme.colour("faint"))
            inside = self.mapToScene(self.viewport().rect().adjusted(8, 8, -8, -8)).boundingRect()
            painter.drawText(
                inside, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, self._placeholder
            )

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        super().mouseMoveEvent(event)
        inside = self.box.sceneBoundingRect().contains(self.mapToScene(event.position().toPoint()))
        self.show_readout(
            self._describe(event.position()) if inside and self.figure else [], event.position()
        )

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.reset_view()

    def leaveEvent(self, event: QEvent) -> None:
        self.readout.hide()
        super().leaveEvent(event)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and "readout" in self.__dict__:
            self._apply_theme()
        super().changeEvent(event)

    def show_readout(self, lines: list[str], pixel: QPointF) -> None:
        self.readout.setVisible(bool(lines))
        self.readout.setText("\n".join(lines))
        self.readout.adjustSize()
        x, y, size = int(pixel.x()), int(pixel.y()), self.readout.size()
        below = y + 18 + size.height() <= self.height()
        self.readout.move(
            max(0, min(x + 8, self.width() - size.width())),
            y + 18 if below else max(0, y - 8 - size.height()),
        )

    def _describe(self, pixel: QPointF) -> list[str]:
        figure = self.figure
        assert figure
        tipped = [mark for mark in figure.marks if mark.tips]
        if tipped:
            offsets = self.to_pixels(np.concatenate([mark.paths[0] for mark in tipped])) - pixel.toTuple()
            nearest = int(np.argmin(distances := np.hypot(*offsets.T)))
            if distances[nearest] <= _NEAR:
                return [[tip for mark in tipped for tip in mark.tips][nearest]]
        x, y = self.to_data(pixel)
        if figure.probe or figure.to_scale:
            return [
                _reading(figure.x, x),
                _reading(figure.y, y),
                *(figure.probe(x, y) if figure.probe else []),
            ]
        curves = [
            _reading(figure.y._replace(title=mark.name), value)
            for mark in figure.marks
            if mark.readout
            if not math.isnan(
                value := float(np.interp(x, mark.paths[0][:, 0], mark.paths[0][:, 1], math.nan, math.nan))
            )
        ]
        return [_reading(figure.x, x), *(curves or [_reading(figure.y, y)])]

    def _note_zoom(self) -> None:
        self._zoomed = True

    def _apply_theme(self) -> None:
        self.setBackground(theme.colour("paper"))
        for axis in (self._left, self._bottom):
            axis.setPen(theme.colour("faint"))
            axis.setTextPen(theme.colour("text"))


def _reading(axis: Axis, value: float) -> str:
    if axis.datum is not None:
        return f"{axis.title} {axis.written(value):.2f} {axis.unit}"
    return f"{axis.title} {format_number(value, 3)} {'' if axis.unit == 'ratio' else axis.unit}".rstrip()

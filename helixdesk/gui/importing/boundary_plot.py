"""A hole's log or cone trace, in which the proposed layers can be picked and their boundaries dragged."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPen

from helixdesk.gui import theme
from helixdesk.gui.panels.figure_panel import plot_font
from helixdesk.gui.panels.plot import Plot

_GRIP = 5  # pixels


class BoundaryPlot(Plot):
    """Depths are in the unit on show. Boundary `i` is the top of layer `i`."""

    picked = Signal(int)  # a layer
    gripped = Signal()
    dragged = Signal(int, float)  # a boundary, and where to
    cut = Signal(float)

    def __init__(self) -> None:
        super().__init__(plot_font())
        self._edges: Sequence[float] = ()
        self._layer = 0
        self._held: int | None = None
        self.setAccessibleDescription("The up and down keys select a layer.")

    def show_layers(self, edges: Sequence[float], selected: int) -> None:
        self._edges, self._layer = edges, selected
        self.viewport().update()

    def boundary_at(self, pixel: QPointF) -> int | None:
        """The ground and the bottom of the hole are not for moving."""
        if self.figure is None or len(self._edges) < 3:
            return None
        gaps = np.abs(self._heights(self._edges[1:-1]) - pixel.y())
        return int(gaps.argmin()) + 1 if gaps.min() <= _GRIP else None

    def layer_at(self, pixel: QPointF) -> int | None:
        if self.figure is None:
            return None
        index = int(np.searchsorted(self._edges, self.to_data(pixel)[1])) - 1
        return index if 0 <= index < len(self._edges) - 1 else None

    def mousePressEvent(self, event: QMouseEvent) -> None:
        at = event.position()
        self._held = self.boundary_at(at) if event.button() == Qt.MouseButton.LeftButton else None
        if self._held is not None:
            self.picked.emit(self._held - 1)
            self.gripped.emit()
            self.readout.hide()
            return
        if (layer := self.layer_at(at)) is not None:
            self.picked.emit(layer)
        super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._held is not None:
            self.dragged.emit(self._held, self.to_data(event.position())[1])
            return
        super().mouseMoveEvent(event)
        free = self.boundary_at(event.position()) is None
        self.viewport().setCursor(Qt.CursorShape.ArrowCursor if free else Qt.CursorShape.SizeVerCursor)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._held is None:
            super().mouseReleaseEvent(event)
        self._held = None

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        at = event.position()
        inside = self.layer_at(at) is not None and self.boundary_at(at) is None
        if inside and event.button() == Qt.MouseButton.LeftButton:
            self.cut.emit(self.to_data(at)[1])

    def keyPressEvent(self, event: QKeyEvent) -> None:
        step = {Qt.Key.Key_Up: -1, Qt.Key.Key_Down: 1}.get(Qt.Key(event.key()))
        if step is None:
            event.ignore()
        elif 0 <= self._layer + step < len(self._edges) - 1:
            self.picked.emit(self._layer + step)

    def drawForeground(self, painter: QPainter, rect: QRectF) -> None:
        super().drawForeground(painter, rect)
        if self.figure is None or self._layer + 1 >= len(self._edges):
            return
        frame = self.box.sceneBoundingRect()
        top, base = self._heights(self._edges[self._layer : self._layer + 2])
        painter.save()
        painter.setClipRect(frame)
        painter.setPen(QPen(theme.colour("governing"), 2))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRect(QRectF(frame.left() + 1, top, frame.width() - 3, base - top))
        painter.restore()

    def _heights(self, depths: Sequence[float]) -> np.ndarray:
        assert self.figure
        return self.to_pixels(np.array([[self.figure.x.high, depth] for depth in depths]))[:, 1]

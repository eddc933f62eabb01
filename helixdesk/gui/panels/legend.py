"""A figure's key, under the plot, where it covers nothing."""

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QFont, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from helixdesk.figures.figure import Figure, Mark
from helixdesk.gui import theme
from helixdesk.gui.panels.marks_item import draw_dots

_SWATCH, _MARGIN, _BETWEEN = 22, 6, 10


class Legend(QWidget):
    def __init__(self, font: QFont, rows: int, one_per_row: bool) -> None:
        """Room for `rows` is always kept, so that the plot above stays still."""
        super().__init__()
        self.setFont(font)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self._rows, self._one_per_row = rows, one_per_row
        self._entries: list[tuple[Mark | None, str]] = []
        self._spots: list[tuple[int, int]] = []
        self._filled = 1
        self.level_with: list[Legend] = []  # of the plots beside it that share its vertical axis
        self._arrange()

    def set_figure(self, figure: Figure | None) -> None:
        entries: list[tuple[Mark | None, str]] = [
            (m._replace(paths=()), m.name) for m in (figure.marks if figure else ()) if m.legend
        ]
        if figure and figure.note:
            entries.append((None, figure.note))
        if entries != self._entries:
            self._entries = entries
            self.setAccessibleName("; ".join(text for _, text in entries))
            self._arrange()
            self.update()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

    def _arrange(self) -> None:
        metrics, x, row = self.fontMetrics(), _MARGIN, 0
        self._spots = []
        for mark, text in self._entries:
            width = metrics.horizontalAdvance(text) + (_SWATCH if mark else 0)
            if x > _MARGIN and (self._one_per_row or x + width >= self.width()):
                x, row = _MARGIN, row + 1
            self._spots.append((x, row * metrics.height()))
            x += width + _BETWEEN
        self._filled, legends = row + 1, [self, *self.level_with]
        rows = max(self._rows, *(each._filled for each in legends))
        for each in legends:
            each.setFixedHeight(rows * metrics.height() + 3)

    def paintEvent(self, event: QPaintEvent) -> None:
        dark, metrics = theme.is_dark(), self.fontMetrics()
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), theme.colour("paper", dark))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for (mark, text), (x, y) in zip(self._entries, self._spots, strict=True):
                if mark:
                    self._swatch(painter, mark, QRectF(x, y + 2.5, _SWATCH - 5, metrics.height() - 5), dark)
                    x += _SWATCH
                painter.setPen(theme.colour("text" if mark and self.isEnabled() else "faint", dark))
                fitted = metrics.elidedText(text, Qt.TextElideMode.ElideMiddle, self.width() - x)
                painter.drawText(x, y + metrics.ascent(), fitted)

    def _swatch(self, painter: QPainter, mark: Mark, box: QRectF, dark: bool) -> None:
        pen, brush = theme.pen_and_brush(mark.style, dark)
        painter.setPen(pen)
        painter.setBrush(brush)
        if mark.kind == "dots":
            draw_dots(painter, [QPointF(box.center())], mark.style, dark)
        elif mark.style.fill:
            painter.drawRect(box)
        else:
            painter.drawLine(QLineF(box.left(), box.center().y(), box.right(), box.center().y()))

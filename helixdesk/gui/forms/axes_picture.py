"""A small picture of the axes of signed loads."""

import math

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QWidget

from helixdesk.gui import theme

_ORIGIN = QPointF(34, 48)
_TIPS = {"x": QPointF(48, 0), "y": QPointF(30, -24), "z": QPointF(0, -42)}
_CAP = [QPointF(-28, 9), QPointF(8, 9), QPointF(28, -7), QPointF(-8, -7)]


class AxesPicture(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setFixedSize(98, 76)
        self.setAccessibleName("Axes: x and y as on the plan, z up")

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.translate(_ORIGIN)
            painter.setPen(theme.colour("faint"))
            painter.drawPolygon(_CAP)
            for x, y in ((-22, 9), (3, 9), (22, -2)):  # piles
                painter.drawLine(x, y, x, y + 16)
            painter.setPen(QPen(theme.colour("series1"), 1.5))
            for name, tip in _TIPS.items():
                _arrow(painter, tip)
                label = QRectF(tip.x() + 4, tip.y() - 9, 14, 18)
                painter.drawText(label, Qt.AlignmentFlag.AlignVCenter, name)


def _arrow(painter: QPainter, tip: QPointF) -> None:
    painter.drawLine(QLineF(QPointF(), tip))
    back = math.atan2(-tip.y(), -tip.x())
    for turn in (back - 0.4, back + 0.4):
        painter.drawLine(QLineF(tip, tip + QPointF(math.cos(turn), math.sin(turn)) * 7))

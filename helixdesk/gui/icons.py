"""Line icons, drawn in a grey that reads on light and dark themes alike."""

from functools import cache

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QIcon, QPainter, QPen, QPixmap

# Strokes on a grid of 16, each as x, y, x, y, ...
_STROKES: dict[str, list[tuple[float, ...]]] = {
    "add": [(8, 2, 8, 14), (2, 8, 14, 8)],
    "remove": [(3, 3, 13, 13), (13, 3, 3, 13)],
    "up": [(8, 14, 8, 2), (3, 7, 8, 2, 13, 7)],
    "down": [(8, 2, 8, 14), (3, 9, 8, 14, 13, 9)],
    "duplicate": [(5, 5, 14, 5, 14, 14, 5, 14, 5, 5), (2, 11, 2, 2, 11, 2)],
    "paste": [(5, 3, 3, 3, 3, 15, 13, 15, 13, 3, 11, 3), (5, 1.5, 11, 1.5, 11, 5, 5, 5, 5, 1.5)],
    "export": [(8, 1, 8, 10), (4, 6, 8, 10, 12, 6), (2, 11, 2, 14, 14, 14, 14, 11)],
    "project": [(1, 3, 6, 3, 8, 5, 15, 5, 15, 13, 1, 13, 1, 3)],
    "site": [(1, 13, 15, 13), (6, 13, 6, 2, 13, 4.5, 6, 7)],
    "layers": [(2, 4, 14, 4), (2, 8, 14, 8), (2, 12, 14, 12)],
    "layer": [(2, 6, 14, 6, 14, 10, 2, 10, 2, 6)],
    "group": [(8, 1, 8, 15), (3, 9, 13, 7), (4.5, 13, 11.5, 11.5)],
}


@cache
def icon(name: str) -> QIcon:
    made = QIcon(_drawn(name, "#76808b"))
    made.addPixmap(_drawn(name, "#c9d3de"), QIcon.Mode.Selected)
    return made


def _drawn(name: str, ink: str) -> QPixmap:
    picture = QPixmap(32, 32)
    picture.fill(Qt.GlobalColor.transparent)
    with QPainter(picture) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.scale(2, 2)
        painter.setPen(QPen(QColor(ink), 1.8, c=Qt.PenCapStyle.RoundCap, j=Qt.PenJoinStyle.RoundJoin))
        for stroke in _STROKES[name]:
            painter.drawPolyline([QPointF(x, y) for x, y in zip(stroke[::2], stroke[1::2], strict=True)])
    return picture

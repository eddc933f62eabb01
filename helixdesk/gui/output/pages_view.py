"""A PDF's pages, one under another.

Not QPdfView: it draws in a thread of its own and keeps whatever arrives, even a page of the document before.
"""

from bisect import bisect_right

from PySide6.QtCore import QRect, QSize, Qt, Signal
from PySide6.QtGui import QImage, QKeyEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QAbstractScrollArea

from helixdesk.gui import theme
from helixdesk.gui.output.pdf import Pdf

ZOOMS = {"width": "Fit the width", "page": "Whole page", "1": "100%", "1.5": "150%", "2": "200%"}

_GAP = 8
_DIMMED = 0.3


class PagesView(QAbstractScrollArea):
    moved = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.pdf: Pdf | None = None
        self.placeholder = ""
        self.dimmed = False
        self._zoom = "width"
        self._frames: list[QRect] = []
        self._pictures: dict[int, QImage] = {}  # of the pages last painted
        # A bar that came and went would change the width that the pages are fitted to.
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        for bar in (self.verticalScrollBar(), self.horizontalScrollBar()):
            bar.setSingleStep(30)
        self.verticalScrollBar().valueChanged.connect(lambda: self.moved.emit())

    @property
    def count(self) -> int:
        return len(self._frames)

    @property
    def page(self) -> int:
        """The one in the middle of the view, from 0."""
        return self._page_at(self.verticalScrollBar().value() + self.viewport().height() // 2)

    def show_pdf(self, content: bytes | None, placeholder: str = "") -> None:
        self.pdf, self.placeholder = Pdf(content) if content else None, placeholder
        self._arrange()

    def set_dimmed(self, dimmed: bool) -> None:
        self.dimmed = dimmed
        self.viewport().update()

    def set_zoom(self, zoom: str) -> None:
        self._zoom = zoom
        self._arrange()

    def picture(self, page: int) -> QImage:
        assert self.pdf
        size = self._frames[page].size() * self.devicePixelRatioF()
        known = self._pictures.get(page)
        return known if known is not None and known.size() == size else self.pdf.picture(page, size)

    def paintEvent(self, event: QPaintEvent) -> None:
        view, top = self.viewport().rect(), self.verticalScrollBar().value()
        with QPainter(self.viewport()) as painter:
            if not self._frames:
                painter.setPen(theme.colour("text"))
                flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(view.adjusted(40, 0, -40, 0), flags, self.placeholder)
                return
            painter.fillRect(view, self.palette().mid())
            painter.setOpacity(_DIMMED if self.dimmed else 1)
            seen = range(self._page_at(top), self._page_at(top + view.height()) + 1)
            self._pictures = {page: self.picture(page) for page in seen}
            for page, picture in self._pictures.items():
                frame = self._frames[page]
                left = max(_GAP, (view.width() - frame.width()) // 2) - self.horizontalScrollBar().value()
                painter.drawImage(frame.translated(left, -top), picture)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        bar = self.verticalScrollBar()
        if event.key() in (Qt.Key.Key_Home, Qt.Key.Key_End):
            bar.setValue(0 if event.key() == Qt.Key.Key_Home else bar.maximum())
        else:
            super().keyPressEvent(event)

    def _page_at(self, y: int) -> int:
        return max(0, bisect_right(self._frames, y, key=QRect.top) - 1)

    def _arrange(self) -> None:
        """Keeps the reader's place, so that the effect of an edit can be watched."""
        down, across, room = self.verticalScrollBar(), self.horizontalScrollBar(), self.viewport().size()
        place = down.value() / (self._frames[0].height() + _GAP) if self._frames else 0
        sizes, frames, bottom = self.pdf.sizes if self.pdf else [], [], _GAP
        for size in sizes:
            if self._zoom in ("width", "page"):
                tallest = room.height() - 2 * _GAP if self._zoom == "page" else 100_000
                shown = size.scaled(room.width() - 2 * _GAP, tallest, Qt.AspectRatioMode.KeepAspectRatio)
            else:
                shown = size * float(self._zoom) * self.logicalDpiX() / 72
            pixels = shown.toSize().expandedTo(QSize(1, 1))
            frames.append(QRect(0, bottom, pixels.width(), pixels.height()))
            bottom += pixels.height() + _GAP
        self._frames, self._pictures = frames, {}
        widest = max((frame.width() for frame in frames), default=0)
        down.setPageStep(frames[0].height() + _GAP if frames and self._zoom == "page" else room.height())
        down.setRange(0, max(0, bottom - room.height()))
        down.setValue(round(place * (frames[0].height() + _GAP)) if frames else 0)
        across.setPageStep(room.width())
        across.setRange(0, max(0, widest + 2 * _GAP - room.width()))
        self.viewport().update()
        self.moved.emit()

"""A PDF in memory, as pictures of its pages."""

from PySide6.QtCore import QBuffer, QSize, Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtPdf import QPdfDocument


class Pdf:
    def __init__(self, content: bytes) -> None:
        self._document = QPdfDocument()
        buffer = QBuffer(self._document)  # read from for as long as the document lives
        buffer.setData(content)
        buffer.open(QBuffer.OpenModeFlag.ReadOnly)
        self._document.load(buffer)
        # In points.
        self.sizes = [self._document.pagePointSize(page) for page in range(self._document.pageCount())]

    def picture(self, page: int, size: QSize) -> QImage:
        paper = QImage(size, QImage.Format.Format_RGB32)
        paper.fill(Qt.GlobalColor.white)
        with QPainter(paper) as painter:
            painter.drawImage(0, 0, self._document.render(page, size))
        return paper

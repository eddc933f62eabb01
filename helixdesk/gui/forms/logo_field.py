"""The firm's logo in the project's form."""

import base64
from pathlib import Path

from PySide6.QtCore import QBuffer, QSize, Qt
from PySide6.QtGui import QImage, QImageReader, QPainter, QPixmap
from PySide6.QtWidgets import QFileDialog, QFrame, QPushButton, QWidget

from helixdesk.files.errors import FileError
from helixdesk.gui.document import Document
from helixdesk.gui.widgets import Text, ask, column, named, row
from helixdesk.model import edit
from helixdesk.model.logo import MOST_BYTES

_STORED = QSize(800, 400)  # over 300 dpi in the title block
_SHOWN = QSize(180, 64)
_FIT, _SMOOTH = Qt.AspectRatioMode.KeepAspectRatio, Qt.TransformationMode.SmoothTransformation


def read_logo(path: Path) -> str:
    """Any picture that Qt reads, scaled down, as the project stores it."""
    reader = QImageReader(str(path))
    reader.setDecideFormatFromContent(True)
    reader.setAutoTransform(True)
    if reader.format() == b"svg":
        reader.setScaledSize(reader.size().scaled(_STORED, _FIT))
    image = reader.read()
    if image.isNull():
        raise FileError(path, f"it cannot be read as a picture ({reader.errorString().lower()})")
    if image.width() > _STORED.width() or image.height() > _STORED.height():
        image = image.scaled(_STORED, _FIT, _SMOOTH)
    content = _encoded(image, "PNG")
    if len(content) > MOST_BYTES:  # a photograph
        content = _encoded(_on_white(image), "JPEG", 85)
    return base64.b64encode(content).decode()


def _encoded(image: QImage, kind: str, quality: int = -1) -> bytes:
    buffer = QBuffer()
    image.save(buffer, kind, quality)  # type: ignore[call-overload]
    return bytes(buffer.data().data())


def _on_white(image: QImage) -> QImage:
    paper = QImage(image.size(), QImage.Format.Format_RGB32)
    paper.fill(Qt.GlobalColor.white)
    with QPainter(paper) as painter:
        painter.drawImage(paper.rect(), image)
    return paper


class LogoField(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._shown: str | None = ""
        self.picture = named(Text("", "faint"), "Logo")
        self.picture.setFrameShape(QFrame.Shape.StyledPanel)
        self.picture.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.picture.setFixedSize(_SHOWN + QSize(6, 6))
        self._choose, self._remove = QPushButton("Choose logo…"), QPushButton("Remove logo")
        self._choose.clicked.connect(self._ask)
        self._remove.clicked.connect(self._clear)
        label = Text("Logo")
        label.setFixedWidth(self.fontMetrics().horizontalAdvance("Shaft diameter") + 4)  # as in `Fields`
        self.setLayout(row(label, self.picture, column(self._choose, self._remove), None))

    def refresh(self) -> None:
        logo = self._document.project.title_block.logo
        if logo == self._shown:
            return
        self._shown = logo
        self._remove.setEnabled(logo is not None)
        image = QImage.fromData(base64.b64decode(logo)) if logo else QImage()
        if image.isNull():
            self.picture.setText("It cannot be shown" if logo else "none")
            return
        ratio = self.devicePixelRatioF()
        picture = QPixmap.fromImage(_on_white(image).scaled(_SHOWN * ratio, _FIT, _SMOOTH))
        picture.setDevicePixelRatio(ratio)
        self.picture.setPixmap(picture)

    def _ask(self) -> None:
        kinds = "Pictures (*.png *.jpg *.jpeg *.svg *.bmp *.gif *.tif *.tiff *.webp);;All files (*)"
        folder = self._document.path.parent if self._document.path else Path.home()
        chosen, _ = QFileDialog.getOpenFileName(self, "Choose logo", str(folder), kinds)
        try:
            if chosen:
                self._set("change logo", read_logo(Path(chosen)))
        except FileError as error:
            ask(self, f"The logo was not changed.\n\n{error}")

    def _clear(self) -> None:
        self._choose.setFocus()  # this button is about to be greyed out
        self._set("remove logo", None)

    def _set(self, words: str, logo: str | None) -> None:
        self._document.apply(words, edit.replace(self._document.project, ("title_block", "logo"), logo))

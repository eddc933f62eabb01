"""The manual, in a window of its own."""

from pathlib import Path

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QKeySequence, QTextBlock, QTextCursor, QTextDocument, QTextTable
from PySide6.QtWidgets import QDialog, QLineEdit, QListWidget, QPushButton, QTextBrowser, QWidget

from helixdesk.assets import manual_folder
from helixdesk.gui.widgets import action, column, named, row

CONTENTS = {
    "tutorial": "Tutorial",
    "window": "The window",
    "design-method": "Design method",
    "loads": "Loads",
    "cap": "The cap",
    "levels": "Levels and tiebacks",
    "checks": "Checks",
    "moving-ground": "Moving ground",
    "sizer": "Depth and sizer",
    "catalogue": "Catalogue",
    "sheets": "Sheets",
    "site-data": "Site data",
    "site-tables": "Site data in tables",
    "correlations": "Correlations",
    "soil-parameters": "Soil parameters",
    "on-site": "On site",
    "methods": "Published methods",
    "validation": "Validation",
    "bounds": "Numerical bounds",
    "elasto-plastic": "Elasto-plastic analysis",
    "clay-study": "Piles in layered clay",
    "limits": "Limits",
    "file-format": "File format",
    "command-line": "Command line",
    "architecture": "Architecture",
    "packaging": "Packaging",
    "speed": "Speed",
}


class Manual(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("HelixDesk manual")
        self.page = ""
        self.contents = named(QListWidget(), "Contents")
        self.contents.addItems(list(CONTENTS.values()))
        self.contents.setFixedWidth(self.contents.sizeHintForColumn(0) + 24)
        self.contents.currentRowChanged.connect(self._choose)
        self.text = named(QTextBrowser(openLinks=False), "Page")
        self.text.anchorClicked.connect(self._follow)
        self.text.sourceChanged.connect(self._arrived)
        self.search = named(QLineEdit(placeholderText="Find on this page (Ctrl+F)"), "Find")
        self.search.returnPressed.connect(self._find)
        back = QPushButton("&Back", autoDefault=False)
        back.setEnabled(False)
        back.clicked.connect(self.text.backward)
        self.text.backwardAvailable.connect(back.setEnabled)
        self.addAction(action(self, "Find", self.search.setFocus, QKeySequence.StandardKey.Find))
        self.setLayout(row(self.contents, column(row(back, self.search), self.text), margin=6))
        self.resize(min(1040, parent.width() - 40), min(680, parent.height() - 40))

    def open_at(self, page: str) -> None:
        self._follow(_address(page))
        self.show()
        self.raise_()
        self.activateWindow()
        self.text.setFocus()

    def _choose(self, index: int) -> None:
        if index >= 0 and (page := list(CONTENTS)[index]) != self.page:
            self._follow(_address(page))

    def _follow(self, link: QUrl) -> None:
        """Only to the manual's own pages: nothing here starts a browser."""
        target = self.text.source().resolved(link)
        path = Path(target.toLocalFile())
        if path.suffix == ".md" and path.is_file():
            self.text.setSource(target, QTextDocument.ResourceType.MarkdownResource)

    def _arrived(self, source: QUrl) -> None:
        self.page = Path(source.toLocalFile()).stem
        self.contents.setCurrentRow(list(CONTENTS).index(self.page) if self.page in CONTENTS else -1)
        document = self.text.document()
        document.setDocumentMargin(14)
        for frame in document.rootFrame().childFrames():
            if isinstance(frame, QTextTable):
                look = frame.format()
                look.setCellPadding(4)
                look.setBorderCollapse(True)
                frame.setFormat(look)
        block = document.begin()
        while block.isValid():
            if block.blockFormat().headingLevel():
                self._heading(block, source.fragment())
            block = block.next()

    def _heading(self, block: QTextBlock, wanted: str) -> None:
        cursor, look = QTextCursor(block), block.blockFormat()
        look.setTopMargin(14)
        look.setBottomMargin(6)
        cursor.setBlockFormat(look)
        # Qt's Markdown gives headings no anchors.
        if wanted == "".join(c for c in block.text().lower().replace(" ", "-") if c.isalnum() or c in "-_"):
            self.text.moveCursor(QTextCursor.MoveOperation.End)
            self.text.setTextCursor(cursor)

    def _find(self) -> None:
        if not self.text.find(self.search.text()):
            self.text.moveCursor(QTextCursor.MoveOperation.Start)
            self.text.find(self.search.text())
        self.search.setFocus(Qt.FocusReason.OtherFocusReason)


def _address(page: str) -> QUrl:
    return QUrl.fromLocalFile(str(manual_folder() / f"{page}.md"))

"""A table of results, which can be read and copied but not edited."""

from collections.abc import Collection, Sequence

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QSize, Qt
from PySide6.QtGui import QGuiApplication, QKeyEvent, QKeySequence, QPainter, QPaintEvent
from PySide6.QtWidgets import QStyledItemDelegate, QStyleOptionViewItem, QTreeWidget, QTreeWidgetItem

from helixdesk.files.csv_text import csv_text
from helixdesk.gui import theme
from helixdesk.gui.widgets import named, tooltip

_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_WIDEST = 260  # pixels; a longer text is in its tooltip


class _Padded(QStyledItemDelegate):
    """A number to the right of its column would otherwise run into the words of the next."""

    def displayText(self, value: object, locale: object) -> str:
        return f" {value} "

    def sizeHint(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> QSize:
        return super().sizeHint(option, index) + QSize(4, 4)


class ResultTable(QTreeWidget):
    def __init__(self, name: str, headings: Sequence[str], numbers: Collection[int] = ()) -> None:
        super().__init__()
        named(self, name)
        self._numbers, self._dimmed = numbers, False
        self.rows: Sequence[Sequence[str]] = []
        self.setItemDelegate(_Padded(self))
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(True)
        self.setAlternatingRowColors(True)
        self._headings = list(headings)
        self.setHeaderLabels([f" {heading} " for heading in headings])
        for index in numbers:
            self.headerItem().setTextAlignment(index, _RIGHT)

    def show_rows(self, rows: Sequence[Sequence[str]]) -> list[QTreeWidgetItem]:
        self.rows = rows
        while self.topLevelItemCount() > len(rows):
            self.takeTopLevelItem(len(rows))
        items = [self.topLevelItem(index) or QTreeWidgetItem(self) for index in range(len(rows))]
        for item, cells in zip(items, rows, strict=True):
            for index, text in enumerate(cells):
                if text != item.text(index):
                    item.setText(index, text)
                    item.setToolTip(index, tooltip(text))
                    if index in self._numbers:
                        item.setTextAlignment(index, _RIGHT)
        for index in range(self.columnCount() - 1):
            needed = max(self.sizeHintForColumn(index), self.header().sectionSizeHint(index))
            self.setColumnWidth(index, min(needed, _WIDEST))
        return items

    def set_dimmed(self, dimmed: bool) -> None:
        self._dimmed = dimmed
        self.viewport().update()

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if self._dimmed:
            veil = theme.colour("paper")
            veil.setAlphaF(0.65)
            with QPainter(self.viewport()) as painter:
                painter.fillRect(event.rect(), veil)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Copy) and not self._dimmed:
            QGuiApplication.clipboard().setText(csv_text([self._headings, *self.rows], "\t"))
        else:
            super().keyPressEvent(event)

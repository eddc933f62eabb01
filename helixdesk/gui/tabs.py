"""Tabs narrow enough for every view to show on a laptop."""

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QTabBar, QTabWidget

_PADDING = 18  # pixels, in all


class _Bar(QTabBar):
    def tabSizeHint(self, index: int) -> QSize:
        width = self.fontMetrics().horizontalAdvance(self.tabText(index)) + _PADDING
        return QSize(width, super().tabSizeHint(index).height())


class ViewTabs(QTabWidget):
    def __init__(self) -> None:
        super().__init__()
        self.setTabBar(_Bar())
        self.setDocumentMode(True)

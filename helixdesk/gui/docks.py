"""Tabs, and docks that can be moved, floated and closed, and found again in the View menu."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QPaintEvent
from PySide6.QtWidgets import (
    QDockWidget,
    QMainWindow,
    QStyle,
    QStyleOptionTab,
    QStylePainter,
    QTabBar,
    QTabWidget,
    QWidget,
)

from helixdesk.gui.widgets import named

_TAB_MARGIN = 8


def add_dock(window: QMainWindow, title: str, content: QWidget) -> QDockWidget:
    dock = named(QDockWidget(title, window), title)
    dock.setWidget(content)
    window.addDockWidget(Qt.DockWidgetArea.LeftDockWidgetArea, dock)
    return dock


class _CompactBar(QTabBar):
    """Narrowed without a style sheet, which would keep it from following a switch to dark."""

    def tabSizeHint(self, index: int) -> QSize:
        width = self.fontMetrics().horizontalAdvance(self.tabText(index)) + 2 * _TAB_MARGIN
        return QSize(width, super().tabSizeHint(index).height())

    def minimumTabSizeHint(self, index: int) -> QSize:
        return self.tabSizeHint(index)

    def paintEvent(self, event: QPaintEvent) -> None:
        # The style would cut each name to leave its own, wider, margins.
        with (painter := QStylePainter(self)):
            for index in sorted(range(self.count()), key=lambda each: each == self.currentIndex()):
                self.initStyleOption(tab := QStyleOptionTab(), index)
                painter.drawControl(QStyle.ControlElement.CE_TabBarTabShape, tab)
                tab.rect = self.tabRect(index).adjusted(-_TAB_MARGIN, 0, _TAB_MARGIN, 0)
                tab.text = self.tabText(index)
                painter.drawControl(QStyle.ControlElement.CE_TabBarTabLabel, tab)


class CompactTabs(QTabWidget):
    """So that every view's tab fits a laptop."""

    def __init__(self) -> None:
        super().__init__()
        self.setTabBar(_CompactBar(self))
        self.setDocumentMode(True)

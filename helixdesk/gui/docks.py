"""Docks that can be moved, floated and closed, and found again in the View menu."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDockWidget, QMainWindow, QWidget

from helixdesk.gui.widgets import named


def add_dock(window: QMainWindow, title: str, content: QWidget) -> QDockWidget:
    dock = named(QDockWidget(title, window), title)
    dock.setWidget(content)
    window.addDockWidget(Qt.DockWidgetArea.LeftDockWidgetArea, dock)
    return dock

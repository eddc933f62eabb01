"""Shares the keyboard between whatever is being typed in and the project's commands."""

import sys

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QLineEdit, QStyledItemDelegate

_Key = QKeySequence.StandardKey

# On X11 the standard Delete includes Ctrl+D, which duplicates here. A Mac's delete key is Backspace.
DELETE = "Backspace" if sys.platform == "darwin" else "Del"


def is_for_history(line: QLineEdit, event: QEvent) -> bool:
    """With nothing typed, undo and redo belong to the project and not to the line."""
    if event.type() != QEvent.Type.ShortcutOverride or line.isModified():
        return False
    assert isinstance(event, QKeyEvent)
    return event.matches(_Key.Undo) or event.matches(_Key.Redo)


class CellDelegate(QStyledItemDelegate):
    """Its editors treat undo as a form's fields do."""

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        if isinstance(editor, QLineEdit) and is_for_history(editor, event):
            event.ignore()
            return True
        return super().eventFilter(editor, event)

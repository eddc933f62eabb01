"""Small pieces that the whole window uses. Users' text never reaches Qt as rich text through them."""

from collections.abc import Callable, Mapping
from html import escape
from typing import Any, TypeVar

from PySide6.QtCore import QEvent, QObject, QSize, Qt
from PySide6.QtGui import QAction, QKeySequence, QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import (
    QApplication,
    QBoxLayout,
    QComboBox,
    QHBoxLayout,
    QLabel,
    QMessageBox,
    QSizePolicy,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from helixdesk.gui import theme
from helixdesk.gui.icons import icon

_Widget = TypeVar("_Widget", bound=QWidget)
Keys = str | QKeySequence.StandardKey | None


def named(widget: _Widget, name: str) -> _Widget:
    """For screen readers, and for the stored layout."""
    widget.setAccessibleName(name)
    widget.setObjectName(name)
    return widget


def commit_typing(area: QWidget) -> None:
    """Enter what is being typed in `area`, before a command that works on the project."""
    focused = QApplication.focusWidget()
    if focused and area.isAncestorOf(focused):
        focused.clearFocus()
        # A cell's editor closes as it loses the focus, which then goes back to its table.
        heir = focused if focused.isVisible() else focused.parentWidget()
        if QApplication.focusWidget() is None and heir:
            heir.setFocus()


def tooltip(text: str) -> str:
    return f"<qt>{escape(text).replace(chr(10), '<br>')}</qt>" if text else ""


class Text(QLabel):
    """Plain text, in the ordinary colour or one of the theme's."""

    def __init__(self, text: str = "", ink: str = "", *, bold: bool = False, wrap: bool = False) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setForegroundRole(QPalette.ColorRole.WindowText)
        self.setWordWrap(wrap)
        self.setText(text)
        self._ink, self._painted = "", ("", False)
        self.set_ink(ink)
        if bold:
            font = self.font()
            font.setBold(True)
            self.setFont(font)

    def set_ink(self, ink: str) -> None:
        self._ink, wanted = ink, (ink, bool(ink) and theme.is_dark())
        if wanted != self._painted:
            self._painted, palette = wanted, QPalette()
            for group in (QPalette.ColorGroup.Active, QPalette.ColorGroup.Inactive) if ink else ():
                palette.setColor(group, QPalette.ColorRole.WindowText, theme.colour(ink))
            self.setPalette(palette)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and hasattr(self, "_ink"):
            self.set_ink(self._ink)
        super().changeEvent(event)


class Line(Text):
    """One line that gives way with '…' rather than widen the window; the whole is in its tooltip."""

    def __init__(self, text: str = "", ink: str = "", *, bold: bool = False) -> None:
        super().__init__(text, ink, bold=bold)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def show_text(self, text: str) -> None:
        if (text := " ".join(text.split())) != self.text():
            self.setText(text)
            self.setToolTip(tooltip(text))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            text = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, self.width())
            painter.drawText(self.rect(), self.alignment(), text)


def action(
    parent: QObject, text: str, slot: Callable[[], Any], keys: Keys = None, picture: str = ""
) -> QAction:
    made = QAction(text, parent)
    made.triggered.connect(lambda: slot())
    if isinstance(keys, str):
        made.setShortcut(QKeySequence(keys))
    elif keys is not None:
        made.setShortcuts(keys)
    if picture:
        made.setIcon(icon(picture))
    if not made.shortcut().isEmpty():
        made.setToolTip(
            f"{made.iconText()} ({made.shortcut().toString(QKeySequence.SequenceFormat.NativeText)})"
        )
    return made


def chooser(name: str, choices: Mapping[str, str], chosen: Callable[[], Any]) -> QComboBox:
    """A choice of what to show, from values to their labels."""
    box = named(QComboBox(maxVisibleItems=30), name)
    for value, label in choices.items():
        box.addItem(label, value)
    box.currentIndexChanged.connect(lambda: chosen())
    return box


def tool_button(does: QAction) -> QToolButton:
    button = QToolButton(autoRaise=True)
    button.setDefaultAction(does)
    button.setIconSize(QSize(14, 14))
    button.setAccessibleName(does.iconText())
    return button


def _fill(
    layout: QBoxLayout, items: tuple[QWidget | QBoxLayout | None, ...], margin: int, spacing: int
) -> None:
    layout.setContentsMargins(margin, margin, margin, margin)
    layout.setSpacing(spacing)
    for item in items:
        if item is None:
            layout.addStretch()
        elif isinstance(item, QWidget):
            layout.addWidget(item)
        else:
            layout.addLayout(item)


def row(*items: QWidget | QBoxLayout | None, margin: int = 0, spacing: int = 4) -> QHBoxLayout:
    """None is a stretch."""
    _fill(layout := QHBoxLayout(), items, margin, spacing)
    return layout


def column(*items: QWidget | QBoxLayout | None, margin: int = 0, spacing: int = 4) -> QVBoxLayout:
    _fill(layout := QVBoxLayout(), items, margin, spacing)
    return layout


def ask(
    parent: QWidget,
    text: str,
    buttons: QMessageBox.StandardButton = QMessageBox.StandardButton.Ok,
    kind: QMessageBox.Icon = QMessageBox.Icon.Warning,
    default: QMessageBox.StandardButton = QMessageBox.StandardButton.NoButton,
) -> QMessageBox.StandardButton:
    box = QMessageBox(kind, "HelixDesk", "", buttons, parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    box.setDefaultButton(default)
    answer = QMessageBox.StandardButton(box.exec())
    box.deleteLater()
    return answer

"""Works the window as a person does: by clicks and keys, finding things by the words on them."""

import threading
from pathlib import Path

import numpy as np
from PySide6.QtCore import QEvent, QPoint, QPointF, Qt
from PySide6.QtGui import QKeyEvent, QKeySequence, QMouseEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QFileDialog, QLabel, QMessageBox, QWidget

from helixdesk.engine.capacity.geometry import Direction
from helixdesk.gui.self_test import settle
from helixdesk.model import edit

# Places in the worked example.
SITE = ("sites", 0)
LEG, GUY = (*SITE, "groups", 0), (*SITE, "groups", 1)
LAYERS, HELICES = "Soil layers, from the ground down", "From the tip"
LOADS, POSITIONS = "Loads on the whole group, unfactored", "Positions"
NO_OWN_RAKE = ["the anchor's"] * 2  # a position's cells of inclination and azimuth, when empty

_LEFT, _NO_BUTTON, _PLAIN = Qt.MouseButton.LeftButton, Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier


class User:
    """Each action waits for its results, unless `patient` is turned off."""

    def __init__(self, window):
        self.window, self.patient = window, True

    # Doing

    def wait(self):
        if self.patient:
            settle(self.window)
        else:
            QApplication.processEvents()

    def press(self, *keys):
        """Such as "Ctrl+Z" or "Tab", to whatever has the focus."""
        for key in keys:
            combination = QKeySequence(key)[0]
            QTest.keyClick(self.focus, combination.key(), combination.keyboardModifiers())
            QApplication.processEvents()
        self.wait()

    def type(self, text):
        for letter in text:  # QTest.keyClicks knows only ASCII
            QApplication.sendEvent(self.focus, QKeyEvent(QEvent.Type.KeyPress, 0, _PLAIN, letter))

    def click(self, widget, at=None):
        QTest.mouseClick(widget, _LEFT, pos=at or widget.rect().center())
        self.wait()

    def push(self, words, within=None):
        """Click the visible button with these words on it or, if it has only a picture, in its name."""
        buttons = (within or self.window).findChildren(QAbstractButton)
        (button,) = [b for b in buttons if b.isVisible() and words in (b.text(), b.accessibleName())]
        self.click(button, QPoint(8, button.height() // 2))

    def menu(self, *path, of=None):
        """Choose, say, ("File", "Save as…"). The start of each entry is enough."""
        menu = of or self.window.menuBar()
        for words in path:
            entry = next(a for a in menu.actions() if a.text().replace("&", "").startswith(words))
            assert entry.isEnabled(), f"'{words}' is greyed out"
            if menu := entry.menu():
                menu.aboutToShow.emit()
        entry.trigger()
        self.wait()

    def select(self, place):
        view, index = self.window.tree.view, self.window.tree.model.index_of(place)
        view.scrollTo(index)
        self.click(view.viewport(), view.visualRect(index).center())

    def fill(self, label, text, then="Return"):
        """Type over a field. With `then=None` the typing is left unfinished."""
        QTest.mouseClick(field := self.field(label), _LEFT)
        field.selectAll()
        QTest.keyClick(field, Qt.Key.Key_Delete)
        self.type(text)
        if then:
            self.press(then)

    def choose(self, label, words):
        box = self.field(label)
        box.setFocus()
        box.showPopup()
        box.view().setCurrentIndex(index := box.model().index(box.findText(words), 0))
        assert index.isValid(), f"'{words}' is not offered"
        QTest.keyClick(box.view(), Qt.Key.Key_Return)
        self.window.activateWindow()
        self.wait()

    def click_cell(self, title, row, column):
        view = self.field(title)
        self.click(view.viewport(), view.visualRect(view.model().index(row, column)).center())

    def fill_cell(self, title, row, column, text, then="Return"):
        self.click_cell(title, row, column)
        QTest.keyClick(self.focus, Qt.Key.Key_F2)
        QTest.keyClick(self.focus, Qt.Key.Key_Delete)
        self.type(text)
        if then:
            self.press(then)

    def paste(self, text, keys="Ctrl+V"):
        QApplication.clipboard().setText(text)
        self.press(keys)

    def point_at(self, plot, x, y, buttons=_NO_BUTTON):
        """`x` and `y` are in the units of the plot's axes."""
        at = QPointF(_pixel(plot, x, y))
        move = QMouseEvent(QEvent.Type.MouseMove, at, plot.mapToGlobal(at), _NO_BUTTON, buttons, _PLAIN)
        QApplication.sendEvent(plot.viewport(), move)

    def drag(self, plot, *points):
        QTest.mousePress(plot.viewport(), _LEFT, pos=_pixel(plot, *points[0]))
        for point in points[1:]:
            self.point_at(plot, *point, _LEFT)
            self.wait()
        QTest.mouseRelease(plot.viewport(), _LEFT, pos=_pixel(plot, *points[-1]))
        self.wait()

    # Looking

    @property
    def focus(self):
        return QApplication.focusWidget() or self.window

    @property
    def project(self):
        return self.window.document.project

    @property
    def uplift(self):
        """The ultimate capacity of the group on show, in kN."""
        return self.window.live.view.result.capacities[Direction.UPLIFT].group

    @property
    def status(self):
        return self.window.statusBar().currentMessage()

    @property
    def warnings(self):
        listed = self.window.verdict.warnings
        return [listed.item(row).text() for row in range(listed.count())]

    @property
    def form_text(self):
        return "\n".join(
            label.text() for label in self.window.inputs.findChildren(QLabel) if label.isVisible()
        )

    def stored(self, *place):
        """A quantity comes as the text that the file would hold."""
        value = edit.get(self.project, place)
        return getattr(value, "text", value)

    def field(self, label):
        """The visible field or table with this label."""
        areas = self.window.inputs, self.window.sizer, self.window.catalogue, self.window.field
        widgets = [widget for area in areas for widget in area.findChildren(QWidget)]
        (found,) = [widget for widget in widgets if widget.accessibleName() == label and widget.isVisible()]
        return found

    def cells(self, title):
        model = self.field(title).model()
        return [
            [model.index(r, c).data() for c in range(model.columnCount())] for r in range(model.rowCount())
        ]

    def in_tree(self, place):
        """A row's name and verdict."""
        index = self.window.tree.model.index_of(place)
        return index.data(), index.siblingAtColumn(1).data()


def _pixel(plot, x, y):
    return QPointF(*plot.to_pixels(np.array([[x, y]], float))[0]).toPoint()


class Dialogs:
    """Stands in for the modal dialogs, which would block. One that the test did not expect fails it."""

    def __init__(self, monkeypatch):
        self.answers, self.asked = [], []
        monkeypatch.setattr(QMessageBox, "exec", lambda box: self._answer_box(box))
        for name in ("getOpenFileName", "getSaveFileName"):
            monkeypatch.setattr(
                QFileDialog, name, lambda _, title, *more: (str(self._next(title, Path) or ""), "")
            )

    def expect(self, *answers):
        """In order: a button's name such as "Discard", a Path for a file dialog, or None to cancel that."""
        self.answers += answers

    def _next(self, question, kind):
        self.asked.append(question)
        assert self.answers, f"unexpected dialog: {question}"
        assert isinstance(self.answers[0], kind | None), f"unexpected dialog: {question}"
        return self.answers.pop(0)

    def _answer_box(self, box):
        button = QMessageBox.StandardButton[self._next(box.text(), str)]
        assert box.button(button), f"there is no {button.name} button"
        return button.value


class Gate:
    """Makes a calculation as slow as a test needs, without timing anything."""

    def __init__(self):
        self._opened, self.threads = threading.Event(), []

    def before(self, function):
        def held(*arguments):
            self.threads.append(threading.current_thread())
            assert threading.current_thread() is not threading.main_thread()
            self._opened.wait()
            return function(*arguments)

        return held

    def open(self):
        self._opened.set()

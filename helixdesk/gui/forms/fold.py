"""A part of a form that stays folded, and unbuilt, until it is wanted."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QToolButton, QWidget

from helixdesk.gui.forms.page import Page
from helixdesk.gui.widgets import Line, column, named, row
from helixdesk.model.problems import Place


class Fold(QWidget):
    def __init__(self, title: str, build: Callable[[], Page], holds: Callable[[Place], bool]) -> None:
        """`holds` says whether a place, within the form's own, has its field here."""
        super().__init__()
        self._build, self._holds = build, holds
        self._place: Place = ()
        self.page: Page | None = None
        self.button = named(QToolButton(autoRaise=True, arrowType=Qt.ArrowType.RightArrow), title)
        self.button.setText(title)
        self.button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        font = self.button.font()
        font.setBold(True)
        self.button.setFont(font)
        self.button.clicked.connect(lambda: self.set_open(not self.is_open))
        self.summary = Line(ink="faint")
        self._layout = column(top := row(self.button, self.summary), spacing=2)
        top.setStretchFactor(self.summary, 1)
        self.setLayout(self._layout)

    @property
    def is_open(self) -> bool:
        return self.page is not None and not self.page.isHidden()

    def set_open(self, opened: bool) -> None:
        if opened and self.page is None:
            self.page = self._build()
            self._layout.addWidget(self.page)
            self.page.follow_in_tab_order(self.button)
        if self.page:
            self.page.setVisible(opened)
        self.button.setArrowType(Qt.ArrowType.DownArrow if opened else Qt.ArrowType.RightArrow)
        self.show_place(self._place)

    def show_place(self, place: Place) -> None:
        self._place = place
        if self.page and self.is_open:
            self.page.show_place(place)

    def focus(self, place: Place) -> bool:
        if place[: len(self._place)] != self._place or not self._holds(place[len(self._place) :]):
            return False
        self.set_open(True)
        return self.page is not None and self.page.focus(place)

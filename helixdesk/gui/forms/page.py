"""The base of every form: fields, tables and folds that show one place in the project."""

from collections.abc import Sequence
from itertools import pairwise
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from helixdesk.gui.document import Document
from helixdesk.gui.editing import table
from helixdesk.gui.forms.fields import Fields
from helixdesk.gui.forms.list_table import ListTable
from helixdesk.gui.widgets import Text
from helixdesk.model.problems import Place
from helixdesk.model.record import Record

_Part = TypeVar("_Part", Fields, ListTable)


class Page(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self._parts: list[tuple[Fields | ListTable, Place]] = []
        self._reasons: list[tuple[Text, Sequence[Fields | ListTable]]] = []

    def fields(self, record: type[Record], keys: str, at: Place = (), across: int = 1) -> Fields:
        return self._add(Fields(self.document, record, keys.split(), across), at)

    def table(self, listing: table.Listing, title: str, at: Place, rows: int) -> ListTable:
        return self._add(ListTable(self.document, listing, title, rows), at)

    def reasons(self, *parts: Fields | ListTable) -> Text:
        """A line that says why an entry in one of `parts` was refused."""
        self._reasons.append((label := Text("", "fail", wrap=True), parts))
        return label

    def show_place(self, place: Place) -> None:
        for part, at in self._parts:
            part.show_place(place + at)
        for label, parts in self._reasons:
            refused = [
                r for at, r in self.document.refusals.items() if any(_holds(part, at) for part in parts)
            ]
            label.setText("\n".join(f"✗ {refusal.reason}" for refusal in refused))
            label.setVisible(bool(refused))

    def focus(self, place: Place) -> bool:
        return any(part.focus(place) for part, _ in self._parts)

    def follow_in_tab_order(self, before: QWidget) -> None:
        """A page that is built late would otherwise come last."""
        chain, widget = [], before.nextInFocusChain()
        while widget and widget is not before:
            if self.isAncestorOf(widget) and widget.focusPolicy() != Qt.FocusPolicy.NoFocus:
                chain.append(widget)
            widget = widget.nextInFocusChain()
        for first, second in pairwise([before, *chain]):
            QWidget.setTabOrder(first, second)

    def _add(self, part: _Part, at: Place) -> _Part:
        self._parts.append((part, at))
        return part


def _holds(part: Fields | ListTable, place: Place) -> bool:
    if isinstance(part, Fields):
        return any(editor.place == place for editor in part.editors.values())
    return place[: len(part.model.place)] == part.model.place

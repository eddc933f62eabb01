"""A table of layers, helices, positions or loads, which takes a paste from a spreadsheet."""

from collections.abc import Callable

from PySide6.QtCore import QAbstractItemModel, QEvent, Qt
from PySide6.QtGui import QGuiApplication, QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QComboBox,
    QHeaderView,
    QSizePolicy,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from helixdesk.files.csv_text import csv_text
from helixdesk.gui.document import Document
from helixdesk.gui.editing import entry
from helixdesk.gui.editing.paste import paste
from helixdesk.gui.editing.products import before_helices_change, dropped_words
from helixdesk.gui.editing.table import LAYERS, LOAD_CASES, SIGNED_LOADS, Listing
from helixdesk.gui.forms.list_model import Index, ListModel
from helixdesk.gui.keys import DELETE, CellDelegate
from helixdesk.gui.widgets import Line, Text, action, column, named, row, tool_button
from helixdesk.model import edit
from helixdesk.model.problems import InputError, Place
from helixdesk.model.project import Project

_Key = QKeySequence.StandardKey
_MOST_IN_VIEW = 8


class _Choices(QStyledItemDelegate):
    def __init__(self, choices: dict[str, str], parent: QWidget) -> None:
        super().__init__(parent)
        self._choices = choices

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        editor = QComboBox(parent)
        for value, label in self._choices.items():
            editor.addItem(label, value)
        editor.activated.connect(lambda: self.commitData.emit(editor))
        return editor

    def updateEditorGeometry(self, editor: QWidget, option: QStyleOptionViewItem, index: Index) -> None:
        super().updateEditorGeometry(editor, option, index)
        # It grows to the left, over a name, so that it hides no digit.
        editor.setGeometry(
            editor.geometry().adjusted(min(0, editor.width() - editor.sizeHint().width()), 0, 0, 0)
        )

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        assert isinstance(editor, QComboBox)
        editor.setCurrentIndex(editor.findData(index.data(Qt.ItemDataRole.EditRole)))

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        assert isinstance(editor, QComboBox)
        model.setData(index, editor.currentData())


class _View(QTableView):
    def keyPressEvent(self, event: QKeyEvent) -> None:
        entering = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if entering and self.state() != QTableView.State.EditingState and self.currentIndex().isValid():
            self.edit(self.currentIndex(), QTableView.EditTrigger.AllEditTriggers, event)
        else:
            super().keyPressEvent(event)


class ListTable(QWidget):
    def __init__(self, document: Document, listing: Listing, title: str, rows: int) -> None:
        super().__init__()
        self._document, self._listing = document, listing
        self._dropped = ""  # what the last change took from the anchor, in words
        # Its names and all its numbers must fit a laptop side by side.
        self._is_tight = listing in (LAYERS, SIGNED_LOADS)
        # Given whether the whole table is replaced. It says whether it has dealt with the clipboard.
        self.pastes_otherwise: Callable[[bool], bool] = lambda _: False
        wide = len(listing.fields) > 4
        self.model = ListModel(document, listing, self, stacked_units=wide)
        self.view = named(_View(wordWrap=False), title)
        self.view.setTabKeyNavigation(False)
        self.view.setModel(self.model)
        self.view.setItemDelegate(CellDelegate(self))
        self._size_view(rows, wide)
        self.title = Line(title, bold=True)
        self.problem = Text("", "fail", wrap=True)
        self.problem.hide()
        noun = listing.noun
        self.add = action(self, f"Add a {noun}".replace("a anchor", "an anchor"), self._add, "Ins", "add")
        self.remove = action(self, "Remove the selected rows", self._remove, "Ctrl+Del", "remove")
        self.paste = action(self, "Paste from a spreadsheet", self._paste, _Key.Paste, "paste")
        self.up = action(self, "Move the row up", lambda: self._move(-1), "Alt+Up", "up")
        self.down = action(self, "Move the row down", lambda: self._move(1), "Alt+Down", "down")
        others = [
            action(self, "Paste as the whole table", lambda: self._paste(whole=True), "Ctrl+Shift+V"),
            action(self, "Copy", self._copy, _Key.Copy),
            action(self, "Empty the selected cells", self._empty, DELETE),
        ]
        for each in (self.add, self.remove, self.up, self.down, self.paste, *others):
            each.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
            self.view.addAction(each)
        self.view.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        shown = (
            (self.add, self.remove, self.up, self.down, self.paste)
            if wide
            else (self.add, self.remove, self.paste)
        )
        for each in (self.add, self.remove, self.up, self.down):
            each.setVisible(listing.new_row is not None)
        buttons = [tool_button(each) for each in shown if each.isVisible()]
        for button in buttons:
            button.setFocusPolicy(Qt.FocusPolicy.NoFocus)  # the table has a key for each
        layout = column(top := row(self.title, *buttons, spacing=0), self.view, self.problem, spacing=1)
        top.setStretchFactor(self.title, 1)
        layout.setStretchFactor(self.view, 1)
        self.setLayout(layout)

    def _size_view(self, rows: int, wide: bool) -> None:
        metrics, across, down = self.fontMetrics(), self.view.horizontalHeader(), self.view.verticalHeader()
        down.setMinimumSectionSize(metrics.height() + 6)
        down.setDefaultSectionSize(metrics.height() + 6)
        across.setMinimumSectionSize(metrics.horizontalAdvance("0000"))
        across.setHighlightSections(False)
        down.setHighlightSections(False)
        self._fitted = range(1, len(self._listing.fields) if wide else 0)
        for index, field in enumerate(self._listing.fields):
            if index == 0 and len(self._listing.fields) > 7 and not self._is_tight:  # it scrolls sideways
                across.resizeSection(index, metrics.horizontalAdvance("0" * 22))
            elif index == 0 and self._listing is SIGNED_LOADS:  # long figures must not squeeze the names out
                across.setStretchLastSection(True)
            elif index not in self._fitted:
                across.setSectionResizeMode(index, QHeaderView.ResizeMode.Stretch)
            if field.spec.choices:
                self.view.setItemDelegateForColumn(index, _Choices(dict(field.spec.choices), self))
        self.view.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.view.setMinimumSize(130, (rows + 1) * down.defaultSectionSize() + 6)

    def show_place(self, place: Place) -> None:
        self.problem.hide()
        current, same_list = self.view.currentIndex(), place == self.model.place
        self.model.show_place(place)
        if self._listing in (LOAD_CASES, SIGNED_LOADS):  # cases are read together, so they stay in view
            lines = min(max(self.model.rowCount(), 2), _MOST_IN_VIEW) + 2
            self.view.setMinimumHeight(lines * self.view.verticalHeader().defaultSectionSize())
        if self._listing is SIGNED_LOADS:
            width = self.fontMetrics().horizontalAdvance
            name = min(max(width("Name"), width(self.model.longest_text(0))), width("0" * 16))
            self.view.setColumnWidth(0, name + 12)
        least = "none" if self._listing is SIGNED_LOADS else "000" if self._is_tight else "(00.0)"
        for index in self._fitted:  # a number that is cut short could be misread
            spec, heading = (
                self._listing.fields[index].spec,
                self.model.headerData(index, Qt.Orientation.Horizontal),
            )
            texts = [
                least,
                self.model.longest_text(index),
                *heading.split("\n"),
                *({} if self._listing is SIGNED_LOADS else spec.choices or {}).values(),
            ]
            widest = max(map(self.fontMetrics().horizontalAdvance, texts))
            self.view.setColumnWidth(index, widest + (8 if self._is_tight else 10))
        if same_list and current.isValid() and not self.view.currentIndex().isValid():
            self._go_to(current.row(), current.column())

    def focus(self, place: Place) -> bool:
        own = self.model.place
        paths = [field.path for field in self._listing.fields]
        at, path = place[len(own) : len(own) + 1], place[len(own) + 1 :]
        if not self.isVisible() or place[: len(own)] != own or (path and path not in paths):
            return False
        self._go_to(int(at[0]) if at else 0, paths.index(path) if path else 0)
        self.view.setFocus()
        return True

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self.model.forget_colours()

    def _go_to(self, line: int, across: int) -> None:
        self.view.setCurrentIndex(self.model.index(min(line, self.model.rowCount() - 1), across))

    def change(self, text: str, change: Callable[[Project, Place], Project]) -> bool:
        self.view.setFocus()  # which also enters whatever is being typed
        project = self._document.project
        try:
            changed = change(before_helices_change(project, self.model.place), self.model.place)
        except InputError as error:
            self.refuse(text, error)
            return False
        self._document.apply(text, changed)
        self._dropped = dropped_words(project, changed, self.model.place)
        if self._dropped:
            self._document.said.emit(self._dropped)
        return True

    def refuse(self, text: str, error: InputError) -> None:
        cause = error.cause.text(self._document.project.units)
        self.problem.setText(f"✗ Could not {text}: {cause}. Nothing was changed.")
        self.problem.show()

    def _add(self) -> None:
        end, new_row = self.model.rowCount(), self._listing.new_row
        assert new_row
        if self.change(
            f"add the {self._listing.noun}", lambda p, at: edit.splice(p, at, end, end, (new_row(p, at),))
        ):
            self._go_to(end, 0)

    def _remove(self) -> None:
        rows = {index.row() for index in self.view.selectedIndexes()}
        if not rows:
            self._document.said.emit("Select the rows to remove first.")
            return

        def without(project: Project, place: Place) -> Project:
            if len(rows) == self.model.rowCount() and not self._listing.may_be_empty:
                raise InputError("at least one must stay")
            kept = (item for index, item in enumerate(edit.get(project, place)) if index not in rows)
            return edit.replace(project, place, tuple(kept))

        self.change(f"remove the {self._listing.noun}", without)

    def _move(self, by: int) -> None:
        current = self.view.currentIndex()
        source, target = current.row(), current.row() + by
        possible = current.isValid() and 0 <= target < self.model.rowCount()
        if possible and self.change(
            f"move the {self._listing.noun}", lambda p, at: edit.move(p, at, source, target)
        ):
            self._go_to(target, current.column())

    def _paste(self, whole: bool = False) -> None:
        cells = [(index.row(), index.column()) for index in self.view.selectedIndexes()]
        total = self.model.rowCount()
        whole = whole or len(cells) == total * self.model.columnCount()
        self.view.setFocus()
        if self.pastes_otherwise(whole):
            return
        start = (0, 0) if whole else min(cells, default=(0, 0))
        text, count = QGuiApplication.clipboard().text(), 0

        def pasted(project: Project, place: Place) -> Project:
            nonlocal count
            project, count = paste(project, place, self._listing, text, start, whole)
            return project

        if self.change("paste", pasted):
            by_name = self._listing.noun == "load"
            kept = (
                0 if whole else self.model.rowCount() - count if by_name else max(0, total - start[0] - count)
            )
            others = f"other {kept}" if by_name else f"{kept} below them"
            rest = (
                f" The {others} stayed: 'Paste as the whole table' drops them." if kept and count > 1 else ""
            )
            self._document.said.emit(
                f"Pasted {count} row{'s' * (count != 1)}.{rest} {self._dropped}".rstrip()
            )

    def _copy(self) -> None:
        cells = self.view.selectedIndexes()
        lines, across = sorted({cell.row() for cell in cells}), sorted({cell.column() for cell in cells})
        rows = [[self.model.stored_text(self.model.index(r, c)) for c in across] for r in lines]
        QGuiApplication.clipboard().setText(csv_text(rows, "\t"))

    def _empty(self) -> None:
        places = [
            (self.model.place_of(index), spec)
            for index in self.view.selectedIndexes()
            if (spec := self._listing.fields[index.column()].spec).absent
        ]
        if self.view.selectionModel().selectedRows():
            self._remove()
        elif places:

            def emptied(project: Project, _: Place) -> Project:
                for place, spec in places:
                    project = entry.enter(project, place, spec, "")
                return project

            self.change("empty the cells", emptied)
        else:
            self._document.forget_refusal(self.model.place_of(self.view.currentIndex()))

"""The tree on the left, with its commands."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QModelIndex, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QHeaderView, QLineEdit, QMenu, QToolButton, QTreeView, QWidget

from helixdesk.gui.document import Document
from helixdesk.gui.icons import icon
from helixdesk.gui.keys import DELETE, CellDelegate
from helixdesk.gui.overview import Overview
from helixdesk.gui.tree import commands
from helixdesk.gui.tree.model import TreeModel
from helixdesk.gui.widgets import Keys, action, ask, column, named, row, tool_button
from helixdesk.model.problems import InputError, Place
from helixdesk.model.project import Project

Command = Callable[[Project, Place], commands.Outcome]
_MOST_LAYERS_UNFOLDED = 12


class TreePanel(QWidget):
    def __init__(self, document: Document, overview: Overview, commit_typing: Callable[[], None]) -> None:
        super().__init__()
        self._document, self._overview, self._commit_typing = document, overview, commit_typing
        self._following = False
        self._unfolded: dict[Place, bool] = {}
        self.model = TreeModel(document, self)
        self.view = named(QTreeView(headerHidden=True, uniformRowHeights=True, indentation=10), "Project")
        self.view.setModel(self.model)
        self.view.setItemDelegate(CellDelegate(self))
        self.view.setExpandsOnDoubleClick(False)
        self.view.setEditTriggers(QTreeView.EditTrigger.DoubleClicked)
        header = self.view.header()
        header.setStretchLastSection(False)
        header.setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        header.resizeSection(1, self.fontMetrics().horizontalAdvance("✓0.00⚠") + 8)
        self.view.selectionModel().currentRowChanged.connect(self._select)
        self.view.expanded.connect(lambda index: self._note_fold(index, True))
        self.view.collapsed.connect(lambda index: self._note_fold(index, False))

        self.adding = [
            self._command("Add &site", commands.add_site, "Ctrl+Shift+I", "site"),
            self._command("Add soil &layer", commands.add_layer, "Ctrl+L", "layer"),
            self._command("Add anchor &group", commands.add_group, "Ctrl+G", "group"),
        ]
        self.rename = action(self, "&Rename", self._rename, "F2")
        self.duplicate = self._command("D&uplicate", commands.duplicate, "Ctrl+D", "duplicate")
        self.up = self._command("Move u&p", lambda p, at: commands.move(p, at, -1), "Alt+Up", "up")
        self.down = self._command("Move do&wn", lambda p, at: commands.move(p, at, 1), "Alt+Down", "down")
        self.delete = self._command("&Delete", commands.delete, DELETE, "remove")
        self.changing = [self.rename, self.duplicate, self.up, self.down, self.delete]
        for each in (self.rename, self.up, self.down, self.delete):  # tables use the same keys
            each.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        self.view.addActions(self.adding + self.changing)
        self.view.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)

        add = QToolButton(autoRaise=True, popupMode=QToolButton.ToolButtonPopupMode.InstantPopup)
        add.setIcon(icon("add"))
        add.setToolTip("Add a site, a layer or a group")
        add.setMenu(menu := QMenu(add))
        menu.addActions(self.adding)
        buttons = [add, *(tool_button(each) for each in self.changing[1:])]
        for button in buttons:
            button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._layout = column(row(*buttons, None, spacing=0), self.view, spacing=0)
        self.setLayout(self._layout)
        document.changed.connect(self.refresh)
        overview.updated.connect(self._show_verdicts)

    def add_below(self, widget: QWidget) -> None:
        self._layout.addWidget(widget)

    def refresh(self) -> None:
        project, selection = self._document.project, self._document.selection
        self._following = True
        if self.model.needs_rebuilding():
            self._rebuild()
        else:
            self.model.update_names()
        index = self.model.index_of(selection)
        if self.view.currentIndex().siblingAtColumn(0) != index:
            self.view.setCurrentIndex(index)
        self._following = False
        self.rename.setEnabled(selection[-1:] != ("layers",))
        self.duplicate.setEnabled(commands.is_item(selection))
        self.delete.setEnabled(commands.is_item(selection))
        self.up.setEnabled(commands.can_move(project, selection, -1))
        self.down.setEnabled(commands.can_move(project, selection, 1))

    def commit_typing(self) -> None:
        for editor in self.view.findChildren(QLineEdit):
            if editor.isVisible():
                self.view.commitData(editor)
                self.view.closeEditor(editor, CellDelegate.EndEditHint.NoHint)

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self.model.show_verdicts(self._overview.summaries, restyle=True)

    def _rebuild(self) -> None:
        scrolled = self.view.verticalScrollBar().value()
        self.model.rebuild()
        self.view.setFirstColumnSpanned(0, QModelIndex(), True)
        for number, site in enumerate(self._document.project.sites):
            folder, few = ("sites", number, "layers"), len(site.layers) <= _MOST_LAYERS_UNFOLDED
            self.view.setExpanded(self.model.index_of(folder[:2]), self._unfolded.get(folder[:2], True))
            self.view.setExpanded(self.model.index_of(folder), self._unfolded.get(folder, few and number < 3))
            for line in range(len(site.layers) if few and number < 50 else 0):
                self.view.setFirstColumnSpanned(line, self.model.index_of(folder), True)
        self.view.verticalScrollBar().setValue(scrolled)

    def _show_verdicts(self) -> None:
        self.model.show_verdicts(self._overview.summaries)

    def _note_fold(self, index: QModelIndex, unfolded: bool) -> None:
        if not self._following:
            self._unfolded[self.model.place_of(index)] = unfolded

    def _select(self, index: QModelIndex) -> None:
        if index.isValid() and not self._following:
            self._document.select(self.model.place_of(index))

    def _rename(self) -> None:
        self._commit_typing()
        self.view.setFocus()
        self.view.edit(self.model.index_of(self._document.selection))

    def _command(self, text: str, command: Command, keys: Keys, picture: str) -> QAction:
        return action(self, text, lambda: self._run(text.replace("&", "").lower(), command), keys, picture)

    def _run(self, text: str, command: Command) -> None:
        self._commit_typing()
        project = self._document.project
        try:
            self._document.apply(text, *command(project, self._document.selection))
        except InputError as error:
            ask(self, f"Could not {text}: {error.cause.text(project.units)}.")

"""The import dialog: which of a file's holes become sites, and with what layers."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QListWidget, QListWidgetItem, QWidget

from helixdesk.engine.site.propose import site_of
from helixdesk.gui.document import Document
from helixdesk.gui.editing.starters import unused_name
from helixdesk.gui.importing.editor import HoleEditor, push_button, reading_pane
from helixdesk.gui.importing.reading import Found
from helixdesk.gui.widgets import Line, Text, ask, column, named, row, tooltip
from helixdesk.model import edit
from helixdesk.model.problems import InputError
from helixdesk.model.project import Site

_Button = QDialogButtonBox.StandardButton
_TICKED, _UNTICKED = Qt.CheckState.Checked, Qt.CheckState.Unchecked
_SIZE = QSize(1280, 680)  # leaves a laptop room for a title bar and a task bar


def _count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


class ImportDialog(QDialog):
    def __init__(self, parent: QWidget, document: Document, found: Found) -> None:
        super().__init__(parent)
        self.setWindowTitle("Import site data")
        self._document, self._found = document, found
        self._steps = [[offer.proposal] if offer.proposal else [] for offer in found.offers]
        self.holes = named(QListWidget(), "Holes")
        self.holes.setAlternatingRowColors(True)
        self.holes.setWordWrap(True)
        self.holes.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.editor = HoleEditor(document.project.units)
        self.notes, self.warnings = reading_pane("Notes on this hole"), reading_pane("Warnings on the file")
        self.notes.setPlaceholderText("None.")
        self.warnings.setPlaceholderText("None.")
        self.warnings.setPlainText("\n".join(found.warnings))
        self.buttons = QDialogButtonBox(_Button.Ok | _Button.Cancel)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        for index, steps in enumerate(self._steps):
            item = QListWidgetItem(self.holes)
            item.setCheckState(_TICKED if steps else _UNTICKED)
            if not steps:
                item.setFlags(item.flags() & ~Qt.ItemFlag.ItemIsUserCheckable)
            self._describe(index)
        self._lay_out()
        self.holes.currentRowChanged.connect(self._show_hole)
        self.holes.itemChanged.connect(self._count_ticks)
        self.editor.edited.connect(self._show_notes)
        self.holes.setCurrentRow(next(iter(self._ticked()), 0))
        self.holes.setFocus()
        self._count_ticks()

    def accept(self) -> None:
        if not self.editor.commit_typing():
            return
        project = self._document.project
        try:
            sites, first = self._sites(), len(project.sites)
            grown = edit.splice(project, ("sites",), first, first, sites)
        except InputError as error:
            ask(self, f"Nothing was imported: {error.cause.text(project.units)}.")
            return
        self._document.apply(f"import {_count(len(sites), 'site')}", grown, ("sites", first))
        flagged = sum(bool(layer.undecided) for site in sites for layer in site.layers)
        left = f" Your decision is needed on {_count(flagged, 'layer')}." if flagged else ""
        self._document.said.emit(f"Imported {_count(len(sites), 'site')} from {self._found.source}.{left}")
        super().accept()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        entering = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if not (entering and self.editor.isAncestorOf(self.focusWidget())):  # there it ends a value
            super().keyPressEvent(event)

    def _lay_out(self) -> None:
        found, title = self._found, Line(bold=True)
        title.show_text(f"{found.source}: {found.format}, {_count(len(found.offers), 'hole')}")
        ticks = row(
            push_button("&All", lambda: self._tick_all(_TICKED)),
            push_button("&None", lambda: self._tick_all(_UNTICKED)),
        )
        self.holes.setFixedWidth(self.fontMetrics().horizontalAdvance("0" * 28))
        middle = row(column(self.holes, ticks), self.editor, spacing=8)
        middle.setStretchFactor(self.editor, 1)
        for pane in (self.notes, self.warnings):
            pane.setFixedHeight(4 * self.fontMetrics().lineSpacing() + 12)
        heading = Text(f"Warnings on the file ({len(found.warnings):,})", "warning" if found.warnings else "")
        below = row(column(heading, self.warnings), column(Text("Notes on this hole"), self.notes), spacing=8)
        hint = Line("", "faint")
        hint.show_text("Each ticked hole becomes a site. Its values can then be typed over.")
        last = row(hint, self.buttons)
        last.setStretchFactor(hint, 1)
        self.setLayout(layout := column(title, middle, below, last, margin=8, spacing=6))
        layout.setStretchFactor(middle, 1)
        self.resize(_SIZE.boundedTo(self.screen().availableSize()))

    def _ticked(self) -> list[int]:
        return [
            index for index in range(self.holes.count()) if self.holes.item(index).checkState() == _TICKED
        ]

    def _tick_all(self, state: Qt.CheckState) -> None:
        self.holes.blockSignals(True)
        for index, steps in enumerate(self._steps):
            self.holes.item(index).setCheckState(state if steps else _UNTICKED)
        self.holes.blockSignals(False)
        self._count_ticks()

    def _count_ticks(self) -> None:
        count, button = len(self._ticked()), self.buttons.button(_Button.Ok)
        button.setText(f"Add {_count(count, 'site')}")
        button.setEnabled(count > 0)

    def _describe(self, index: int) -> None:
        offer, steps, item = self._found.offers[index], self._steps[index], self.holes.item(index)
        about = f"No layers: {offer.reason}."
        if steps:
            flagged = sum(bool(layer.undecided) for layer in steps[-1].layers)
            about = _count(len(steps[-1].layers), "layer") + (f", ⚠ {flagged} to decide" if flagged else "")
        item.setText(f"{' '.join(offer.hole.name.split())[:80]}\n{about}")
        item.setToolTip(tooltip(item.text()))

    def _show_hole(self, index: int) -> None:
        if index >= 0:
            self.editor.show_steps(self._steps[index], f"{self._found.offers[index].reason}.")
            self._show_notes()

    def _show_notes(self) -> None:
        self._describe(index := self.holes.currentRow())
        self.notes.setPlainText("\n".join(self._steps[index][-1].notes if self._steps[index] else ()))

    def _sites(self) -> tuple[Site, ...]:
        sites, taken = [], {site.name for site in self._document.project.sites}
        for index in self._ticked():
            proposal = self._steps[index][-1]
            try:
                site = site_of(proposal)
            except InputError as error:
                cause = error.cause.text(proposal.system)
                raise InputError(f"in {proposal.hole.name[:80]}, {cause}") from None
            if site.name in taken:
                site = edit.replace(site, ("name",), unused_name(site.name, taken, 2))
            taken.add(site.name)
            sites.append(site)
        return tuple(sites)

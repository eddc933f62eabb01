"""The user's own shafts and helices."""

from pathlib import Path

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QFileDialog, QPushButton

from helixdesk.engine.catalogue import generic
from helixdesk.files import catalogue_file
from helixdesk.files.errors import FileError
from helixdesk.gui.dialogs import save_bytes_as
from helixdesk.gui.document import Document
from helixdesk.gui.editing import table
from helixdesk.gui.forms.page import Page
from helixdesk.gui.widgets import Text, ask, column, row
from helixdesk.model import edit
from helixdesk.model.catalogue import Catalogue
from helixdesk.model.problems import InputError

_HINT = (
    "Generic sizes are always on offer, in a group's Steel and in the sizer. Add your own products here, "
    "with their makers' ultimate ratings. They are saved in the project, and carried into a new one."
)


class CataloguePanel(Page):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.shafts = self.table(table.SHAFT_PRODUCTS, "My shafts", ("catalogue", "shaft_products"), rows=3)
        self.helices = self.table(table.HELIX_PRODUCTS, "My helices", ("catalogue", "helix_products"), rows=3)
        buttons = []
        for text, slot in [
            ("Import CSV…", self._import),
            ("Export CSV…", self._export),
            ("Copy in the generic sizes", self._copy_generic),
        ]:
            buttons.append(button := QPushButton(text))
            button.clicked.connect(slot)
        reasons = self.reasons(self.shafts, self.helices)
        layout = column(
            Text(_HINT, "faint", wrap=True), row(*buttons, None), self.shafts, reasons, self.helices, margin=6
        )
        layout.setStretchFactor(self.shafts, 1)
        layout.setStretchFactor(self.helices, 1)
        self.setLayout(layout)
        document.changed.connect(self._follow)

    def showEvent(self, event: QShowEvent) -> None:
        self._follow()

    def _follow(self) -> None:
        self.show_place(())

    def _import(self) -> None:
        chosen, _ = QFileDialog.getOpenFileName(
            self, "Import products", "", "CSV tables (*.csv *.txt);;All files (*)"
        )
        if not chosen:
            return
        try:
            catalogue, warning = catalogue_file.load(Path(chosen))
        except FileError as error:
            ask(self, f"Nothing was imported.\n\n{error}")
            return
        self._take(catalogue)
        if warning:
            ask(self, warning)

    def _copy_generic(self) -> None:
        self._take(generic(self.document.project.units))

    def _take(self, new: Catalogue) -> None:
        project = self.document.project
        try:
            merged = catalogue_file.merged(project.catalogue, new)
        except InputError as error:
            ask(self, f"Nothing was added: {error}.")
            return
        self.document.apply("add products", edit.replace(project, ("catalogue",), merged))
        counts = f"{len(new.shaft_products)} shafts and {len(new.helix_products)} helices"
        self.document.said.emit(f"Added {counts}, in place of any of the same names.")

    def _export(self) -> None:
        save_bytes_as(
            self, Path("catalogue.csv"), "CSV table", catalogue_file.dumps(self.document.project.catalogue)
        )

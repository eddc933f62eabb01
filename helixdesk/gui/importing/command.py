"""File ▸ Import site data, from choosing the file to the dialog that adds its holes."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QSettings
from PySide6.QtWidgets import QFileDialog, QWidget

from helixdesk.files.errors import FileError
from helixdesk.files.site.choices import ROLES, Choices, Unclear
from helixdesk.gui.document import Document
from helixdesk.gui.importing.dialog import ImportDialog
from helixdesk.gui.importing.question import QuestionDialog, UnitDialog
from helixdesk.gui.importing.reading import Found, find
from helixdesk.gui.importing.wording import for_window, unit_wanted
from helixdesk.gui.jobs import Lane
from helixdesk.gui.output.waiting import wait_for
from helixdesk.gui.widgets import ask

_KINDS = "Site data (*.ags *.gef *.xml *.csv *.tsv *.txt *.xlsx);;All files (*)"
_FOLDER = "import-folder"


class Importer(QObject):
    def __init__(self, window: QWidget, document: Document, settings: QSettings) -> None:
        super().__init__(window)
        self._window, self._document, self._settings = window, document, settings
        self._outcome: Found | Exception | None = None
        self._lane = Lane(self)
        self._lane.finished.connect(self._keep)
        self._lane.failed.connect(self._keep)

    def start(self, path: Path | None, folder: Path) -> None:
        if path is None:
            last = str(self._settings.value(_FOLDER) or folder)
            chosen, _ = QFileDialog.getOpenFileName(self._window, "Import site data", last, _KINDS)
            if not chosen:
                return
            path = Path(chosen)
        self._read(path, Choices())

    def _read(self, path: Path, choices: Choices) -> None:
        self._settings.setValue(_FOLDER, str(path.absolute().parent))
        self._lane.submit(partial(find, path, choices, self._document.project.units))
        if not wait_for(self._lane, self._window, "Reading the site data…"):
            self._document.said.emit("The import was cancelled. Nothing was changed.")
            return
        outcome, self._outcome = self._outcome, None
        if isinstance(outcome, Found):
            dialog = ImportDialog(self._window, self._document, outcome)
            dialog.finished.connect(dialog.deleteLater)
            dialog.setModal(True)
            dialog.show()
        elif isinstance(outcome, FileError):
            _, cause, place = outcome.args
            problem = ": ".join(filter(None, (path.name, place, f"{for_window(cause).rstrip('.')}.")))
            if isinstance(outcome, Unclear):
                self._ask(path, QuestionDialog(self._window, problem, outcome.question, choices))
            elif (role := unit_wanted(cause)) in ROLES:
                self._ask(path, UnitDialog(self._window, problem, role, choices))
            else:
                self._refuse(problem)
        else:
            self._refuse(f"{path.name}: reading it stopped on a fault in HelixDesk ({outcome!r}).")

    def _keep(self, outcome: Found | Exception) -> None:
        self._outcome = outcome

    def _refuse(self, problem: str) -> None:
        ask(self._window, f"Nothing was imported, and the project is as it was.\n\n{problem}")

    def _ask(self, path: Path, dialog: QuestionDialog | UnitDialog) -> None:
        def answered(accepted: int) -> None:
            choices = dialog.choices()
            dialog.deleteLater()
            if accepted:
                self._read(path, choices)

        dialog.finished.connect(answered)
        dialog.setModal(True)
        dialog.show()

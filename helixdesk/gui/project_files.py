"""New, open, import and save, and the question before unsaved work is dropped."""

import re
from collections.abc import Callable
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from helixdesk.files import attachment, backup, project_file
from helixdesk.files.errors import FileError
from helixdesk.files.project_file import Opened
from helixdesk.gui import saving
from helixdesk.gui.autosave import Autosave
from helixdesk.gui.dialogs import choose_target
from helixdesk.gui.document import Document
from helixdesk.gui.editing.starters import new_project
from helixdesk.gui.jobs import Lane
from helixdesk.gui.output.waiting import wait_for
from helixdesk.gui.widgets import ask
from helixdesk.model import edit

if TYPE_CHECKING:
    from helixdesk.gui.importing.command import Importer

_MOST_RECENT = 8
_Button = QMessageBox.StandardButton


def recent_files(settings: QSettings) -> list[Path]:
    stored = settings.value("recent")
    names = stored if isinstance(stored, list) else [stored]
    return [Path(name) for name in names if isinstance(name, str) and name and "\0" not in name]


def state_folder(settings: QSettings) -> Path:
    return Path(settings.fileName()).parent


class ProjectFiles:
    def __init__(
        self, window: QWidget, document: Document, settings: QSettings, commit_typing: Callable[[], None]
    ) -> None:
        self._window, self._document, self._settings = window, document, settings
        self._commit_typing = commit_typing
        self.autosave = Autosave(document, state_folder(settings) / "recovery", window)
        self._reader, self._writer = Lane(window), Lane(window)
        self._writer.finished.connect(self._finish)
        self._writer.failed.connect(self._fail)

    def recent(self) -> list[Path]:
        return recent_files(self._settings)

    def new(self) -> None:
        if self.may_drop_work():
            old = self._document.project
            self._document.reset(edit.replace(new_project(old.units), ("catalogue",), old.catalogue), None)

    def open(self, path: Path | None = None, as_example: bool = False) -> None:
        if path is None:
            kinds = "HelixDesk projects and sheets (*.json *.pdf *.bak);;All files (*)"
            chosen, _ = QFileDialog.getOpenFileName(self._window, "Open project", str(self.folder()), kinds)
            if not chosen:
                return
            path = Path(chosen)
        # Asked first: saving may change the very file that is about to be read.
        if not self.may_drop_work():
            return
        dropped = self._document.project
        try:
            opened = self._load(path)
        except FileError as error:
            ask(self._window, f"The project could not be opened.\n\n{error}")
            return
        if opened is None or (self._document.project is not dropped and not self.may_drop_work()):
            return
        self._document.reset(opened.project, None)
        self.adopt(opened, None if as_example else path)

    def import_site_data(self, path: Path | None = None) -> None:
        self._commit_typing()
        self._importer.start(path, self.folder())

    def take(self, path: Path) -> None:
        """A file that was dropped on the window."""
        from helixdesk.files.site.read import is_site_data

        if is_site_data(path):
            self.import_site_data(path)
        else:
            self.open(path)

    def adopt(self, opened: Opened, path: Path | None) -> None:
        """Note where the open project came from, and pass on what reading it had to assume."""
        if path and attachment.is_pdf(path):
            self._add_recent(path.absolute())  # but not as the place to save
            self._document.said.emit(f"Opened the project attached to {path.name}, and calculated it anew.")
        elif path:
            self._remember(path, opened.fingerprint)
        if opened.warnings:
            ask(self._window, "\n".join(opened.warnings))

    def offer_recovery(self) -> None:
        for copy in self.autosave.left_behind():
            try:
                opened = self._load(copy.path)
            except FileError as error:
                words = f"Unsaved work was found, but cannot be read. It is kept as {copy.set_aside()}."
                ask(self._window, f"{words}\n\n{error.args[1]}")
                continue
            if opened is None:
                continue
            project, origin = opened.project, copy.origin
            question = (
                f"HelixDesk stopped with unsaved work on '{project.name[:80]}' "
                f"({origin.path or 'never saved'}), kept at {copy.time:%Y-%m-%d %H:%M}.\n\n"
                "Open that work? If you cancel, it is offered again at the next start."
            )
            answer = ask(self._window, question, _Button.Open | _Button.Discard | _Button.Cancel)
            if answer == _Button.Discard:
                copy.remove()
            elif answer == _Button.Open:
                self._document.fingerprint = origin.fingerprint
                self._document.reset(project, origin.path)
                self._document.history.resetClean()
                self.autosave.take_over(copy)
                return

    def save(self) -> None:
        """Starts the save. The user can work on while it is written."""
        self._commit_typing()
        if not self._wait_for_save():
            return
        if self._document.path:
            self._save_to(self._document.path)
        else:
            self.save_as()

    def save_as(self) -> None:
        self._commit_typing()
        if not self._wait_for_save():
            return
        path = choose_target(self._window, self._document.path or self.suggest(".json"), "HelixDesk project")
        if path:
            self._save_to(path)

    def may_drop_work(self) -> bool:
        self._commit_typing()
        if not self._wait_for_save():
            return False
        if self._document.history.isClean():
            return True
        question = f"Save the changes to '{self._document.project.name[:80]}'?"
        answer = ask(self._window, question, _Button.Save | _Button.Discard | _Button.Cancel)
        if answer != _Button.Save:
            return answer == _Button.Discard
        self.save()
        return self._wait_for_save() and self._document.history.isClean()

    def folder(self) -> Path:
        return next((path.parent for path in self.recent()), Path.home())

    def suggest(self, suffix: str, *parts: str) -> Path:
        """Named for the project, and then for any `parts` of it."""
        name = " - ".join([self._document.project.name[:80], *(part[:30] for part in parts)])
        stem = re.sub(r'[\\/:*?"<>|\s]+', " ", name).strip(" .")
        return self.folder() / f"{stem or 'project'}{suffix}"

    @cached_property
    def _importer(self) -> "Importer":
        from helixdesk.gui.importing.command import Importer  # it brings every reader

        return Importer(self._window, self._document, self._settings)

    def _load(self, path: Path) -> Opened | None:
        """On a worker, while the window paints but takes no edits. None if the user cancels."""
        if self._reader.busy:  # a file dropped meanwhile would be taken for the one that is being read
            return None
        outcomes: list[Opened | Exception] = []

        def note(outcome: Opened | Exception) -> None:
            outcomes.append(outcome)

        self._reader.finished.connect(note)
        self._reader.failed.connect(note)
        self._reader.submit(lambda _: project_file.load(path))
        waited = wait_for(self._reader, self._window, "Opening the project…")
        self._reader.finished.disconnect(note)
        self._reader.failed.disconnect(note)
        outcome = outcomes[0] if waited and outcomes else None
        if isinstance(outcome, Exception):
            raise outcome
        return outcome

    def _wait_for_save(self) -> bool:
        """False if the user will not wait. The save goes on regardless."""
        while self._writer.busy:
            if not wait_for(self._writer, self._window, "Waiting for the save to finish…", stoppable=False):
                return False
        return True

    def _save_to(self, path: Path) -> None:
        document = self._document
        expected = document.fingerprint if path.absolute() == document.path else None
        self._start(saving.Save(document.project, path, expected))

    def _start(self, save: saving.Save) -> None:
        self._document.said.emit(f"Saving {save.path}…")
        self._writer.submit(lambda _: saving.write(save))

    def _finish(self, outcome: saving.Saved | saving.ChangedElsewhere) -> None:
        document, save = self._document, outcome.save
        if isinstance(outcome, saving.ChangedElsewhere):
            self._offer_to_replace(save._replace(agreed=outcome.fingerprint))
            return
        if document.project is save.project:
            document.history.setClean()
            left_out = " Entries that were not accepted are not in it." if document.refusals else ""
        else:
            document.history.resetClean()  # nor is the step that was saved before in the file any more
            left_out = " Changes made while it was being saved are not in it."
        self._remember(save.path, outcome.fingerprint)
        self.autosave.keep()  # what is not in the file now belongs to that file
        document.said.emit(f"Saved {save.path}.{left_out}{outcome.remark}")

    def _offer_to_replace(self, save: saving.Save) -> None:
        self._document.said.emit("")
        question = (
            f"{save.path.name} was changed by another program or window after it was opened here. "
            f"Replace it, keeping that version as {backup.backup_path(save.path).name}?\n\n"
            "To keep both, answer No and use File → Save as."
        )
        if ask(self._window, question, _Button.Yes | _Button.No, default=_Button.No) == _Button.Yes:
            self._start(save)

    def _fail(self, error: Exception) -> None:
        self._document.said.emit("")
        cause = str(error) if isinstance(error, FileError) else f"It is a fault in HelixDesk ({error!r})."
        ask(self._window, f"The project was not saved, and is still open.\n\n{cause}")

    def _remember(self, path: Path, fingerprint: str) -> None:
        self._document.fingerprint = fingerprint
        self._document.path = path.absolute()
        self._add_recent(self._document.path)
        self._document.changed.emit()

    def _add_recent(self, path: Path) -> None:
        recent = [path, *(other for other in self.recent() if other != path)][:_MOST_RECENT]
        self._settings.setValue("recent", [str(each) for each in recent])

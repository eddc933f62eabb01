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
from helixdesk.gui.autosave import Autosave
from helixdesk.gui.dialogs import choose_target
from helixdesk.gui.document import Document
from helixdesk.gui.editing.starters import new_project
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
        try:
            opened = project_file.load(path)
        except FileError as error:
            ask(self._window, f"The project could not be opened.\n\n{error}")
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
                project = project_file.load(copy.path).project
            except FileError as error:
                words = f"Unsaved work was found, but cannot be read. It is kept as {copy.set_aside()}."
                ask(self._window, f"{words}\n\n{error.args[1]}")
                continue
            origin = copy.origin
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

    def save(self) -> bool:
        self._commit_typing()
        return self._write(self._document.path) if self._document.path else self.save_as()

    def save_as(self) -> bool:
        self._commit_typing()
        path = choose_target(self._window, self._document.path or self.suggest(".json"), "HelixDesk project")
        return path is not None and self._write(path)

    def may_drop_work(self) -> bool:
        self._commit_typing()
        if self._document.history.isClean():
            return True
        question = f"Save the changes to '{self._document.project.name[:80]}'?"
        answer = ask(self._window, question, _Button.Save | _Button.Discard | _Button.Cancel)
        return answer == _Button.Discard or (answer == _Button.Save and self.save())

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

    def _write(self, path: Path) -> bool:
        old = backup.on_disk(path)
        changed = old is not None and project_file.fingerprint(old) != self._document.fingerprint
        foreign = changed and path.absolute() == self._document.path
        question = (
            f"{path.name} was changed by another program or window after it was opened here. Replace it, "
            f"keeping that version as {backup.backup_path(path).name}?\n\nTo keep both, answer No and "
            "use File → Save as."
        )
        if (
            foreign
            and ask(self._window, question, _Button.Yes | _Button.No, default=_Button.No) != _Button.Yes
        ):
            return False
        try:
            if foreign and old is not None:
                backup.back_up(path, old)  # first, as it is the only copy of someone's work
            written = project_file.save(self._document.project, path)
        except FileError as error:
            ask(self._window, f"The project was not saved, and is still open.\n\n{error}")
            return False
        self._document.history.setClean()
        self._remember(path, written)
        refused = " Entries that were not accepted are not in it." if self._document.refusals else ""
        self._document.said.emit(f"Saved {path}.{refused}{'' if foreign else self._back_up(path, old)}")
        return True

    def _back_up(self, path: Path, old: bytes | None) -> str:
        """Not if nothing changed, or saving twice would wipe out the backup."""
        try:
            if old is not None and project_file.fingerprint(old) != self._document.fingerprint:
                backup.back_up(path, old)
        except FileError as error:
            return f" No backup was made: {error.args[1].removesuffix('. Nothing was changed')}."
        return ""

    def _remember(self, path: Path, fingerprint: str) -> None:
        self._document.fingerprint = fingerprint
        self._document.path = path.absolute()
        self._add_recent(self._document.path)
        self._document.changed.emit()

    def _add_recent(self, path: Path) -> None:
        recent = [path, *(other for other in self.recent() if other != path)][:_MOST_RECENT]
        self._settings.setValue("recent", [str(each) for each in recent])

"""Keeps a copy of unsaved work, and finds the copies that a crash left behind."""

import contextlib
import json
import os
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QLockFile, QObject, QTimer

from helixdesk.files import project_file
from helixdesk.files.atomic import write_atomically
from helixdesk.files.errors import FileError, os_cause
from helixdesk.gui.document import Document
from helixdesk.gui.jobs import Lane
from helixdesk.model.project import Project

EVERY_MS = 5_000


class Origin(NamedTuple):
    """The file that the work belongs to, as it was last read or written."""

    path: Path | None = None
    fingerprint: str = ""


class Copy:
    """One window's unsaved work. Its lock tells a running window's from a dead one's."""

    def __init__(self, path: Path) -> None:
        self.path, self._note = path, path.with_suffix(".origin")
        self.lock = QLockFile(str(path.with_suffix(".lock")))
        self.lock.setStaleLockTime(0)  # stale only once its process has gone

    @property
    def time(self) -> datetime:
        try:
            return datetime.fromtimestamp(self.path.stat().st_mtime)
        except OSError:
            return datetime.min

    @property
    def origin(self) -> Origin:
        try:
            path, fingerprint = json.loads(self._note.read_bytes())
            return Origin(Path(path), str(fingerprint))
        except (OSError, ValueError, TypeError):
            return Origin()

    def write(self, project: Project, origin: Origin) -> None:
        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            if not self.lock.isLocked():
                self.lock.tryLock(0)
            if origin != self.origin:
                self._note.unlink(missing_ok=True)  # or a kill could tie one project to another's file
        except OSError as error:
            raise FileError(self.path.parent, f"cannot be written: {os_cause(error)}") from None
        project_file.save(project, self.path)
        if origin.path and origin != self.origin:
            write_atomically(self._note, json.dumps([str(origin.path), origin.fingerprint]).encode())

    def remove(self) -> None:
        for path in (self.path, self._note):
            with contextlib.suppress(OSError):
                path.unlink()
        self.lock.unlock()

    def set_aside(self) -> Path:
        """So that a copy that cannot be read is neither lost nor offered again."""
        try:
            return self.path.replace(self.path.with_suffix(".damaged"))
        except OSError:
            return self.path


class Autosave(QObject):
    def __init__(self, document: Document, folder: Path, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._folder = document, folder
        self.copy = Copy(folder / f"{os.urandom(8).hex()}.json")
        self._kept: Project | None = None
        self._kept_origin = Origin()
        self._lane = Lane(self)
        self._lane.failed.connect(self._complain)
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self.keep)
        document.stepped.connect(self._follow)

    def left_behind(self) -> list[Copy]:
        """Latest first, and each locked against other windows that are starting."""
        try:
            copies = [Copy(path) for path in self._folder.glob("*.json")]
        except OSError:
            return []
        return sorted((copy for copy in copies if copy.lock.tryLock(0)), key=lambda c: c.time, reverse=True)

    def take_over(self, copy: Copy) -> None:
        """Recovered work stays on disk until it is saved or discarded."""
        self.copy, self._kept = copy, self._document.project

    def keep(self) -> None:
        document, copy = self._document, self.copy
        project, origin = document.project, Origin(document.path, document.fingerprint)
        if (project is not self._kept or origin != self._kept_origin) and not document.history.isClean():
            self._kept, self._kept_origin = project, origin
            self._lane.submit(lambda _: copy.write(project, origin))

    def close(self) -> None:
        self._timer.stop()
        self._lane.close()
        self.copy.remove()

    def _follow(self) -> None:
        if not self._document.history.isClean():
            if not self._timer.isActive():
                self._timer.start(EVERY_MS)
        elif self._kept is not None:
            self._kept, copy = None, self.copy
            self._lane.submit(lambda _: copy.remove())

    def _complain(self, error: Exception) -> None:
        self._document.said.emit(f"Autosave is not working, so save often. {error}")

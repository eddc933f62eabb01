"""Writing results to files, and what is asked before any result leaves the window."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QMessageBox, QWidget

from helixdesk.files.atomic import refuse_to_replace, write_atomically
from helixdesk.files.errors import FileError
from helixdesk.gui.dialogs import choose_target
from helixdesk.gui.document import Document
from helixdesk.gui.jobs import Lane, Ticket
from helixdesk.gui.live import explain_in
from helixdesk.gui.output.waiting import wait_for
from helixdesk.gui.project_files import ProjectFiles
from helixdesk.gui.widgets import ask

_Button = QMessageBox.StandardButton


class Exports:
    def __init__(
        self, window: QWidget, document: Document, files: ProjectFiles, commit_typing: Callable[[], None]
    ) -> None:
        self._window, self._document, self._files = window, document, files
        self.commit_typing = commit_typing
        self._outcome: bytes | Exception = b""
        self._lane = Lane(window)
        self._lane.finished.connect(self._keep)
        self._lane.failed.connect(self._keep)

    def may_start(self) -> bool:
        """Outside the window, nothing would show that a field holds a value that was not used."""
        self.commit_typing()
        reasons = "\n".join(refusal.reason for refusal in self._document.refusals.values())
        question = f"An entry was not accepted.\n\n{reasons}\n\nGo on with the last good value in its place?"
        return not reasons or ask(self._window, question, _Button.Yes | _Button.No) == _Button.Yes

    def choose(self, suffix: str, kind: str, *parts: str) -> Path | None:
        return choose_target(self._window, self._files.suggest(suffix, *parts), kind)

    def write(self, path: Path, content: bytes) -> None:
        try:
            refuse_to_replace(self._document.path, path)
            write_atomically(path, content)
        except FileError as error:
            ask(self._window, str(error))
        else:
            self._document.said.emit(f"Wrote {path}.")

    def results(self, suffix: str) -> None:
        """Of every group, calculated anew, in the units on show."""
        from helixdesk.reports import export

        if not self.may_start() or not (path := self.choose(suffix, export.KINDS[suffix], "results")):
            return
        project = self._document.project

        def job(ticket: Ticket) -> bytes:
            found = export.tabulate(project, project.units, lambda *progress: ticket.report(progress))
            return export.as_bytes(found.tables, suffix)

        self._lane.submit(job)
        if not wait_for(self._lane, self._window, "Calculating every group…"):
            self._document.said.emit("Cancelled; nothing was written.")
        elif isinstance(self._outcome, Exception):
            ask(self._window, f"The results were not exported.\n\n{explain_in(project, self._outcome)}")
        else:
            self.write(path, self._outcome)

    def _keep(self, outcome: bytes | Exception) -> None:
        self._outcome = outcome

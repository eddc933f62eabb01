"""Work done off the window's thread."""

import logging
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from PySide6.QtCore import QObject, Qt, Signal

from helixdesk.files.errors import FileError
from helixdesk.model.problems import InputError


class Superseded(Exception):
    """Ends a job whose result is no longer wanted."""


class Ticket:
    """A running job's line to its lane."""

    def __init__(self, lane: "Lane", revision: int) -> None:
        self._lane, self._revision = lane, revision

    def check(self) -> None:
        if self._revision != self._lane.revision:
            raise Superseded

    def report(self, progress: Any) -> None:
        self.check()
        self._lane._arrived.emit(self._revision, "progress", progress)


class Lane(QObject):
    """One worker thread on which only the latest job counts: an earlier one's result is dropped."""

    progressed = Signal(object)
    ended = Signal()  # just before either of the next two
    finished = Signal(object)
    failed = Signal(object)
    _arrived = Signal(int, str, object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.revision = 0
        self.busy = False
        self._worker: ThreadPoolExecutor | None = ThreadPoolExecutor(1, "helixdesk")
        self._arrived.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    def submit(self, job: Callable[[Ticket], Any]) -> None:
        self.cancel()
        if self._worker:
            self.busy = True
            self._worker.submit(self._run, job, self.revision)

    def cancel(self) -> None:
        self.revision += 1
        self.busy = False

    def close(self) -> None:
        self.cancel()
        if self._worker:
            self._worker.shutdown(cancel_futures=True)
            self._worker = None

    def _run(self, job: Callable[[Ticket], Any], revision: int) -> None:
        ticket = Ticket(self, revision)
        try:
            ticket.check()
            self._arrived.emit(revision, "result", job(ticket))
        except Superseded:
            pass
        except Exception as error:  # shown in the window, in place of a result
            if not isinstance(error, InputError | FileError):
                logging.getLogger("helixdesk").exception("%r", error)
            self._arrived.emit(revision, "error", error)

    def _deliver(self, revision: int, kind: str, payload: Any) -> None:
        if revision == self.revision:
            self.busy = kind == "progress"
            if not self.busy:
                self.ended.emit()
            {"progress": self.progressed, "result": self.finished, "error": self.failed}[kind].emit(payload)

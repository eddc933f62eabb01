"""The base of a view that is worked out only while it can be seen."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QEvent, QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from helixdesk.gui.document import Document
from helixdesk.gui.jobs import Lane, Ticket
from helixdesk.gui.live import DIM_AFTER_MS, explain


class Following(QWidget):
    """A subclass says what its result depends on, how to work it out, and how to show it."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.lane = Lane(self)
        self._inputs: Any = NotImplemented
        self._dimmer = QTimer(self, singleShot=True, interval=DIM_AFTER_MS)
        self._dimmer.timeout.connect(lambda: self.dim(True))
        self.lane.finished.connect(self._deliver)
        self.lane.failed.connect(lambda error: self._deliver(None, error))
        document.changed.connect(self.refresh)

    def inputs(self) -> Any:
        """By default, all that the group on show depends on."""
        project, where = self.document.project, self.document.group
        return where and (where, project.sites[where[0]], project.design, project.units)

    def job(self) -> Callable[[Ticket], Any]:
        """Made on the window's thread from a snapshot; run on the worker's."""
        raise NotImplementedError

    def present(self, result: Any, why_not: str) -> None:
        raise NotImplementedError

    def dim(self, dimmed: bool) -> None:
        raise NotImplementedError

    def refresh(self) -> None:
        if not self.isVisible() or (inputs := self.inputs()) == self._inputs:
            return
        self._inputs = inputs
        if inputs is None:
            self.lane.cancel()
            self._deliver(None)
            return
        self.lane.submit(self.job())
        if not self._dimmer.isActive():
            self._dimmer.start()

    def showEvent(self, event: QShowEvent) -> None:
        if self.inputs() != self._inputs:
            self.dim(True)
        self.refresh()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange:
            self._inputs = NotImplemented
            self.refresh()

    def _deliver(self, result: Any, error: Exception | None = None) -> None:
        self._dimmer.stop()
        self.present(
            result, explain(error, self.document.project.units) if error else "Select or add an anchor group."
        )
        self.dim(False)

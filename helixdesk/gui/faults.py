"""An error that nothing expected: the work is kept, and the details go to a log."""

import logging
import platform
import sys
from collections.abc import Callable
from pathlib import Path
from types import TracebackType

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QWidget

from helixdesk.gui.widgets import ask
from helixdesk.version import __version__

_MOST_LOG_BYTES = 1_000_000
_log = logging.getLogger("helixdesk")


class _LogFile(logging.Handler):
    """Opens the file for each entry, since several windows share it."""

    def __init__(self, path: Path, written: Callable[[logging.LogRecord, str], None]) -> None:
        super().__init__()
        self._path, self._written = path, written
        self.setFormatter(logging.Formatter(f"%(asctime)s HelixDesk {__version__} %(message)s"))

    def emit(self, record: logging.LogRecord) -> None:
        try:
            self._path.parent.mkdir(parents=True, exist_ok=True)
            if self._path.exists() and self._path.stat().st_size > _MOST_LOG_BYTES:
                self._path.replace(self._path.with_suffix(".old.log"))
            with self._path.open("a", encoding="utf-8", errors="backslashreplace") as stream:
                stream.write(f"{self.format(record)}\n({platform.platform()})\n\n")
            self._written(record, f"The details are in {self._path}.")
        except OSError:
            self._written(record, f"The details could not be written to {self._path}.")


class Faults(QObject):
    said = Signal(str)  # of an error in a worker, whose view shows it in place of a result
    happened = Signal()  # in the window itself
    _logged = Signal(object, str)

    def __init__(self, window: QWidget, path: Path) -> None:
        super().__init__(window)
        self._window, self._told = window, set[str]()
        self._handler = _LogFile(path, self._logged.emit)
        # Queued: the error may have come from a worker, or from the middle of painting.
        self._logged.connect(self._tell, Qt.ConnectionType.QueuedConnection)

    def __enter__(self) -> "Faults":
        _log.addHandler(self._handler)
        self._hook, sys.excepthook = sys.excepthook, self._catch
        return self

    def __exit__(self, *_: object) -> None:
        _log.removeHandler(self._handler)
        sys.excepthook = self._hook

    def _catch(self, kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        _log.critical("%r", error, exc_info=(kind, error, trace))

    def _tell(self, record: logging.LogRecord, where: str) -> None:
        self.said.emit(f"An unexpected error occurred. {where}")
        cause = record.getMessage()[:300]
        # Once for each cause: one in painting would come back with every repaint.
        if record.levelno == logging.CRITICAL and cause not in self._told:
            self._told.add(cause)
            self.happened.emit()
            ask(
                self._window,
                "HelixDesk met an error that it did not expect. The project is still open, but what is on "
                f"show may be out of date: save, and start HelixDesk again.\n\n{cause}\n\n{where}",
            )

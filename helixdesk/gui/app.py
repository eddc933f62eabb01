"""Starts the application."""

import contextlib
import gc
import signal
import sys
from pathlib import Path

from PySide6.QtCore import QSettings, QTimer
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication

from helixdesk.assets import resource
from helixdesk.files.errors import FileError
from helixdesk.files.project_file import Opened, load
from helixdesk.gui.examples import FIRST_EXAMPLE
from helixdesk.gui.faults import Faults
from helixdesk.gui.project_files import recent_files, state_folder
from helixdesk.gui.window import LAPTOP, MainWindow


def application() -> QApplication:
    app = QApplication.instance() or QApplication(sys.argv[:1])
    assert isinstance(app, QApplication)
    app.setApplicationName("HelixDesk")
    app.setDesktopFileName("helixdesk")
    app.setWindowIcon(QIcon(str(resource("icons", "helixdesk.svg"))))
    return app


def share_the_interpreter(app: QApplication) -> None:
    """Keep the workers from holding up, or crashing, the window's thread."""
    # Qt takes the interpreter's lock anew for every call, and by default would wait 5 ms for each.
    sys.setswitchinterval(0.0002)
    # A collection that a worker set off would destroy Qt objects from the wrong thread.
    gc.disable()
    gc.freeze()
    collector = QTimer(app, interval=500)
    collector.timeout.connect(_collect)
    collector.start()


def _collect() -> None:
    young, middle, old = gc.get_count()
    if young > 2000:
        gc.collect(2 if old > 30 else 1 if middle > 10 else 0)


def open_window(opened: Opened | None, path: Path | None, settings: QSettings) -> MainWindow:
    """Without a project, the last one used; at the first start, a worked example."""
    if opened is None:
        for last in recent_files(settings)[:1]:
            with contextlib.suppress(FileError):
                opened, path = load(last), last
    opened = opened or load(FIRST_EXAMPLE)
    window = MainWindow(opened.project, settings)
    small_screen = window.screen().availableSize().height() < LAPTOP.height()
    if small_screen and not settings.contains("geometry"):
        window.showMaximized()
    else:
        window.show()
    window.files.adopt(opened, path)
    window.files.offer_recovery()
    return window


def watch_for_faults(window: MainWindow, settings: QSettings) -> Faults:
    faults = Faults(window, state_folder(settings) / "helixdesk.log")
    faults.said.connect(window.document.said)
    faults.happened.connect(window.files.autosave.keep)
    return faults


def run(opened: Opened | None, path: Path | None) -> int:
    app = application()
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    share_the_interpreter(app)
    settings = QSettings(QSettings.Format.IniFormat, QSettings.Scope.UserScope, "HelixDesk", "HelixDesk")
    window = open_window(opened, path, settings)
    with watch_for_faults(window, settings):
        status = app.exec()
    window.deleteLater()
    return status

"""`window` is the real window on the worked example, `user` works it, and `dialogs` answers its questions."""

import gc
import threading

import pytest
from PySide6.QtCore import QEvent, QSettings, QtMsgType, qInstallMessageHandler
from PySide6.QtWidgets import QApplication

from helixdesk.files.project_file import Opened
from helixdesk.gui import live, overview
from helixdesk.gui.app import open_window
from helixdesk.gui.self_test import settle
from helixdesk.gui.window import LAPTOP, MainWindow
from tests.gui.driver import Dialogs, Gate, User

_PLATFORM_CHATTER = ("This plugin does not support", "QFontDatabase", "XDG_RUNTIME_DIR")


@pytest.fixture
def settings(tmp_path):
    return QSettings(str(tmp_path / "settings.ini"), QSettings.Format.IniFormat)


@pytest.fixture
def dialogs(monkeypatch):
    dialogs = Dialogs(monkeypatch)
    yield dialogs
    assert not dialogs.answers, "a question that the test expected was not asked"


@pytest.fixture
def start(qtbot, settings, dialogs, monkeypatch):
    """Opens a window as the program does: `start()` or `start(project)`.

    The test fails on an exception in a slot (through qtbot), a warning from Qt, or a thread left running.
    """
    threads, windows, complaints = set(threading.enumerate()), [], []

    def note(kind, context, text):
        if kind != QtMsgType.QtDebugMsg and not any(chatter in text for chatter in _PLATFORM_CHATTER):
            complaints.append(text)

    def start(project=None):
        windows.append(window := open_window(project and Opened(project, []), None, settings))
        window.showNormal()
        window.resize(LAPTOP)
        if not settings.contains("docks"):
            window.reset_layout()  # the small offscreen screen has squeezed them
        window.activateWindow()
        qtbot.waitUntil(window.isActiveWindow)
        settle(window)
        return window

    monkeypatch.setattr(overview, "_YIELD_TO_LIVE_MS", 0)  # every edit would wait for it
    # A collection that a worker set off would destroy Qt objects from the wrong thread.
    gc.disable()
    handler = qInstallMessageHandler(note)
    yield start
    try:
        while windows:
            _dispose(windows.pop())
        assert not [w for w in QApplication.topLevelWidgets() if isinstance(w, MainWindow)]
    finally:
        qInstallMessageHandler(handler)
        gc.collect(0)
        gc.enable()
    assert set(threading.enumerate()) <= threads, "a thread was left running"
    assert not complaints


def _dispose(window):
    window.files.may_drop_work = lambda: True
    window.close()
    window.deleteLater()
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


@pytest.fixture
def window(start):
    return start()


@pytest.fixture
def user(window):
    return User(window)


@pytest.fixture
def gate(window, monkeypatch):
    """Holds every calculation in its worker until `gate.open()`."""
    gate = Gate()
    for module in (live, overview):
        monkeypatch.setattr(module, "analyse", gate.before(module.analyse))
    yield gate
    gate.open()


@pytest.fixture(scope="session", autouse=True)
def empty_clipboard_at_the_end(qapp):
    """The offscreen platform would free what it holds after Python has ended, and crash."""
    yield
    qapp.clipboard().clear()

"""Work is not lost: to a crash, to another program, to a failing drive or to a fault of our own."""

import errno
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QApplication

from helixdesk.files import project_file
from helixdesk.gui import autosave, live
from helixdesk.gui.app import watch_for_faults
from helixdesk.gui.widgets import action
from helixdesk.model import edit
from tests.gui.driver import User

KILLED = """
import os, sys
from pathlib import Path
from PySide6.QtCore import QSettings
from helixdesk.files.project_file import load
from helixdesk.gui import app, autosave
from helixdesk.gui.self_test import settle
from helixdesk.model import edit

autosave.EVERY_MS = 0
keep = app.application()
path = Path(sys.argv[2])
window = app.open_window(load(path), path, QSettings(sys.argv[1], QSettings.Format.IniFormat))
window.document.apply("rename", edit.replace(window.document.project, ("name",), "Unsaved"))
settle(window)
os._exit(9)
"""


@pytest.fixture(autouse=True)
def at_once(monkeypatch):
    monkeypatch.setattr(autosave, "EVERY_MS", 0)


@pytest.fixture
def saved(user, dialogs, tmp_path):
    (folder := tmp_path / "drive").mkdir()
    dialogs.expect(path := folder / "job.json")
    user.press("Ctrl+S")
    return path


def rename(user, name):
    user.select(())
    user.fill("Name", name)


def name_in(path):
    return project_file.load(path).project.name


def copies(tmp_path):
    return list(tmp_path.glob("recovery/*.json"))


def crash(user):
    """As its process's death would."""
    user.window.files.autosave.copy.lock.unlock()


def test_work_is_offered_after_the_process_dies(saved, start, settings, dialogs, tmp_path):
    command = [sys.executable, "-c", KILLED, settings.fileName(), saved]
    assert subprocess.run(command, cwd=Path(__file__).parents[2], check=False).returncode == 9
    dialogs.expect("Open")
    user = User(start())
    assert "job.json" in dialogs.asked[-1]
    assert user.project.name == "Unsaved" != name_in(saved)
    assert user.window.isWindowModified()
    assert len(copies(tmp_path)) == 1  # a second crash would lose nothing
    user.press("Ctrl+S")
    assert (name_in(saved), copies(tmp_path)) == ("Unsaved", [])


@pytest.mark.parametrize(("answer", "left"), [("Discard", 0), ("Cancel", 1)])
def test_only_discard_drops_recovered_work(user, start, dialogs, tmp_path, answer, left):
    rename(user, "Unsaved")
    crash(user)
    dialogs.expect(answer)
    assert start().document.project.name != "Unsaved"
    assert len(copies(tmp_path)) == left


def test_a_running_windows_work_is_not_offered_and_goes_when_it_is_discarded(user, start, dialogs, tmp_path):
    rename(user, "Unsaved")
    start()
    assert ([name_in(path) for path in copies(tmp_path)], dialogs.asked) == (["Unsaved"], [])
    dialogs.expect("Discard")
    user.window.close()
    assert not list(tmp_path.glob("recovery/*"))


def test_recovered_work_does_not_replace_a_later_save_unasked(user, saved, start, dialogs):
    rename(user, "Unsaved")
    crash(user)
    project_file.save(edit.replace(user.project, ("name",), "Theirs"), saved)
    dialogs.expect("Open", "No")
    User(start()).press("Ctrl+S")
    assert name_in(saved) == "Theirs"


def test_the_previous_save_is_kept_even_after_saving_twice(user, saved):
    first = saved.read_bytes()
    rename(user, "Second")
    user.press("Ctrl+S", "Ctrl+S")
    assert (name_in(saved), saved.with_name("job.json.bak").read_bytes()) == ("Second", first)


def test_a_file_changed_elsewhere_is_replaced_only_on_yes_and_then_kept(user, saved, dialogs):
    project_file.save(edit.replace(user.project, ("name",), "Theirs"), saved)
    rename(user, "Mine")
    dialogs.expect("No")
    user.press("Ctrl+S")
    assert "changed by another program" in dialogs.asked[-1]
    assert (name_in(saved), user.window.isWindowModified()) == ("Theirs", True)
    dialogs.expect("Yes")
    user.press("Ctrl+S")
    assert (name_in(saved), name_in(saved.with_name("job.json.bak"))) == ("Mine", "Theirs")


def test_a_change_just_after_a_save_is_noticed_too(user, saved, dialogs, monkeypatch):
    def overtaken(path, content):
        path.write_bytes(content.replace(b"Mine", b"Theirs"))

    rename(user, "Mine")
    with monkeypatch.context() as patch:
        patch.setattr(project_file, "write_atomically", overtaken)
        user.press("Ctrl+S")
    dialogs.expect("No")
    user.press("Ctrl+S")
    assert "changed by another program" in dialogs.asked[-1] and name_in(saved) == "Theirs"


@pytest.mark.parametrize("cause", ["no such file", "permission denied"])
def test_a_removed_drive_or_read_only_folder_leaves_the_work_open(user, saved, dialogs, monkeypatch, cause):
    real_open = Path.open

    def refuse(path, mode="r", *more, **named):  # root may write in any real folder
        if path.parent == saved.parent and "r" not in mode:
            raise PermissionError(errno.EACCES, "Permission denied")
        return real_open(path, mode, *more, **named)

    rename(user, "Mine")
    if cause == "no such file":
        shutil.rmtree(saved.parent)
    else:
        monkeypatch.setattr(Path, "open", refuse)
    dialogs.expect("Ok")
    user.press("Ctrl+S")
    assert all(words in dialogs.asked[-1].lower() for words in ("still open", "job.json", cause))
    assert (user.project.name, user.window.isWindowModified()) == ("Mine", True)
    dialogs.expect(elsewhere := saved.parent.with_name("rescued.json"))
    user.press("Ctrl+Shift+S")
    assert name_in(elsewhere) == "Mine"


def test_an_autosave_that_fails_says_so(user, tmp_path):
    (tmp_path / "recovery").write_text("in the way")
    rename(user, "Unsaved")
    assert user.status.startswith("Autosave is not working")


@pytest.mark.parametrize(
    "content",
    [
        bytes(range(256)) * 9,
        b"[General]\nrecent=@Size(1 2)\ngeometry=12\ndocks=@ByteArray(\\0\\0\\0\\xff\\0\\0\\0\\x2\\xfd)\n",
        b"[General]\nrecent=a\\0b, /, @Invalid()\ndesign-docks=@Variant(\\0\\0)\n",
    ],
    ids=["noise", "wrong types", "impossible paths"],
)
@pytest.mark.filterwarnings("error")
def test_damaged_settings_do_not_stop_the_start(tmp_path, request, content):
    (tmp_path / "settings.ini").write_bytes(content)
    assert isinstance(request.getfixturevalue("settings"), QSettings)
    assert User(request.getfixturevalue("start")()).uplift > 0


def test_a_damaged_copy_is_set_aside_and_not_offered_again(start, dialogs, tmp_path):
    (tmp_path / "recovery").mkdir()
    (tmp_path / "recovery" / "old.json").write_text('{"format": "helixd')
    dialogs.expect("Ok")
    start()
    start()
    assert "old.damaged" in dialogs.asked[0]
    assert (tmp_path / "recovery" / "old.damaged").read_text() == '{"format": "helixd'


def test_an_unexpected_error_keeps_the_work_and_names_its_log(user, settings, dialogs, tmp_path, monkeypatch):
    monkeypatch.setattr(autosave, "EVERY_MS", 3_600_000)
    rename(user, "Unsaved")
    user.window.addAction(action(user.window, "Break", lambda: 1 / 0, "F12"))
    dialogs.expect("Ok")
    with watch_for_faults(user.window, settings):
        user.press("F12", "F12")
        QApplication.processEvents()
    assert str(log := tmp_path / "helixdesk.log") in dialogs.asked[0]
    assert log.read_text("utf-8").count("Traceback") == 2
    assert [name_in(path) for path in copies(tmp_path)] == [user.project.name] == ["Unsaved"]


def test_an_error_in_a_worker_is_logged_too(user, settings, tmp_path, monkeypatch):
    monkeypatch.setattr(live, "analyse", lambda *_: 1 / 0)
    with watch_for_faults(user.window, settings):
        user.fill("Depth", "7 m")
    assert str(log := tmp_path / "helixdesk.log") in user.status
    assert "ZeroDivisionError" in log.read_text("utf-8")

"""Opening and saving on a worker: nothing is lost, whatever the user does while the disk is slow."""

import errno
import os

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QMessageBox, QProgressDialog, QPushButton

from helixdesk.files import project_file
from helixdesk.files.project_file import fingerprint, load
from helixdesk.gui import saving
from helixdesk.gui.output import waiting
from tests.gui.driver import Gate
from tests.gui.test_files import OTHER


@pytest.fixture
def saved(user, dialogs, tmp_path):
    dialogs.expect(path := tmp_path / "tower.json")
    user.press("Ctrl+S")
    return path


@pytest.fixture
def disk(user, saved, monkeypatch):
    """Holds opening and saving until `disk.open()`. The depth has been changed from 6.5 m to 7 m."""
    user.fill("Depth", "7")
    user.patient = False
    gate = Gate()
    monkeypatch.setattr(saving, "write", gate.before(saving.write))
    monkeypatch.setattr(project_file, "load", gate.before(load))
    monkeypatch.setattr(waiting, "_QUIET_MS", 0)
    yield gate
    gate.open()


@pytest.fixture
def full_disk(monkeypatch):
    def full(handle):
        raise OSError(errno.ENOSPC, "No space left on device")

    return lambda: monkeypatch.setattr(os, "fsync", full)


def _finish(user, disk):
    disk.open()
    user.patient = True
    user.wait()


def _while_waiting(window, deed):
    """Does `deed` to the progress dialog, once that is on show."""

    def look():
        if isinstance(dialog := QApplication.activeModalWidget(), QProgressDialog):
            timer.stop()
            deed(dialog)

    timer = QTimer(window, interval=1)
    timer.timeout.connect(look)
    timer.start()


def _cancel(dialog):
    dialog.findChild(QPushButton).click()


def _depth_in(path):
    return load(path).project.sites[0].groups[0].anchor.depth.text


def test_an_edit_during_a_save_stays_unsaved_and_is_saved_next_without_a_question(user, window, saved, disk):
    user.press("Ctrl+S")
    assert window.isWindowModified()
    user.fill("Depth", "8")
    _finish(user, disk)
    assert _depth_in(saved) == "7 m"
    assert window.isWindowModified()
    assert "while it was being saved" in user.status
    user.press("Ctrl+S")
    assert _depth_in(saved) == "8 m"
    assert not window.isWindowModified()


def test_undoing_to_the_last_saved_step_during_a_save_is_an_unsaved_change(user, window, saved, disk):
    user.press("Ctrl+S")
    user.menu("Edit", "Undo")
    _finish(user, disk)
    assert (_depth_in(saved), user.field("Depth").text()) == ("7 m", "6.5")
    assert window.isWindowModified()


def test_an_edit_during_save_as_would_be_recovered_into_the_new_file(user, window, dialogs, disk, tmp_path):
    dialogs.expect(path := tmp_path / "rev B.json")
    user.press("Ctrl+Shift+S")
    user.fill("Depth", "8")
    window.files.autosave.keep()
    _finish(user, disk)
    copy = window.files.autosave.copy
    assert _depth_in(copy.path) == "8 m"
    assert copy.origin == (path, fingerprint(path.read_bytes()))


def test_a_second_save_follows_the_first(user, window, saved, disk):
    user.press("Ctrl+S")
    user.fill("Depth", "8")
    _while_waiting(window, lambda _: disk.open())
    user.press("Ctrl+S")
    _finish(user, disk)
    assert (_depth_in(saved), _depth_in(saved.with_suffix(".json.bak"))) == ("8 m", "7 m")
    assert not window.isWindowModified()


def test_quitting_waits_for_the_save(user, window, saved, disk):
    user.press("Ctrl+S")
    _while_waiting(window, lambda _: disk.open())
    user.press("Ctrl+Q")
    assert not window.isVisible()
    assert _depth_in(saved) == "7 m"


def test_quitting_during_a_save_asks_about_later_edits(user, window, dialogs, saved, disk):
    user.press("Ctrl+S")
    user.fill("Depth", "8")
    _while_waiting(window, lambda _: disk.open())
    dialogs.expect("Save")
    user.press("Ctrl+Q")
    assert not window.isVisible()
    assert _depth_in(saved) == "8 m"


def test_giving_up_the_wait_keeps_the_window_open_and_the_save_going(user, window, saved, disk):
    user.press("Ctrl+S")
    _while_waiting(window, _cancel)
    user.press("Ctrl+Q")
    _finish(user, disk)
    assert window.isVisible()
    assert _depth_in(saved) == "7 m"
    assert not window.isWindowModified()


def test_a_save_that_fails_behind_the_users_back_says_so(user, window, dialogs, saved, disk, full_disk):
    user.press("Ctrl+S")
    full_disk()
    dialogs.expect("Ok")
    _finish(user, disk)
    assert "not saved" in dialogs.asked[-1]
    assert _depth_in(saved) == "6.5 m"
    assert window.isWindowModified()


def test_a_save_that_fails_while_quitting_keeps_the_window_open(
    user, window, dialogs, saved, disk, full_disk, monkeypatch
):
    answer, in_the_way = QMessageBox.exec, []

    def look_and_answer(box):
        in_the_way.extend(each for each in window.findChildren(QProgressDialog) if each.isVisible())
        return answer(box)

    monkeypatch.setattr(QMessageBox, "exec", look_and_answer)
    full_disk()
    _while_waiting(window, lambda _: disk.open())
    dialogs.expect("Save", "Ok")
    user.press("Ctrl+Q")
    assert window.isVisible()
    assert window.isWindowModified()
    assert _depth_in(saved) == "6.5 m"
    assert not in_the_way


@pytest.mark.parametrize(("answer", "still_open"), [("Yes", False), ("No", True)])
def test_quitting_waits_for_the_answer_about_a_file_changed_elsewhere(
    user, window, dialogs, saved, disk, answer, still_open
):
    project_file.save(OTHER, saved)
    ours = user.project
    _while_waiting(window, lambda _: disk.open())
    dialogs.expect("Save", answer)
    user.press("Ctrl+Q")
    assert window.isVisible() == still_open
    assert load(saved).project == (OTHER if still_open else ours)


def test_a_cancelled_open_keeps_even_the_work_that_was_to_be_discarded(user, window, dialogs, saved, disk):
    project_file.save(OTHER, other := saved.with_name("other.json"))
    before = user.project
    _while_waiting(window, _cancel)
    dialogs.expect(other, "Discard")
    user.press("Ctrl+O")
    _finish(user, disk)
    assert user.project is before
    assert window.document.path == saved
    assert window.isWindowModified()


def test_a_file_dropped_during_an_open_is_not_taken_for_the_one_being_read(
    user, window, dialogs, saved, disk
):
    project_file.save(OTHER, other := saved.with_name("other.json"))
    _while_waiting(window, lambda _: (window.files.take(saved), disk.open()))
    dialogs.expect(other, "Discard", "Discard")
    user.press("Ctrl+O")
    assert (user.project, window.document.path) == (OTHER, other)


def test_a_file_changed_just_after_it_was_read_is_not_replaced_unasked(user, dialogs, saved, monkeypatch):
    def overtaken(path):
        opened = load(path)
        project_file.save(OTHER, path)
        return opened

    monkeypatch.setattr(project_file, "load", overtaken)
    dialogs.expect(saved)
    user.press("Ctrl+O")
    dialogs.expect("No")
    user.press("Ctrl+S")
    assert load(saved).project == OTHER

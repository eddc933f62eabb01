"""New, open, save, recent files, and the question before unsaved work is dropped."""

import errno
import os

import pytest

from helixdesk.files.project_file import load, save
from tests.builders import anchor, clay, group, project, site
from tests.gui.driver import LEG, LOADS, User

OTHER = project(site(clay(10, 18, 50), groups=[group(anchor(0.3, 4), name="Mast")]), name="Other")


@pytest.fixture
def saved(user, dialogs, tmp_path):
    dialogs.expect(path := tmp_path / "tower.json")
    user.press("Ctrl+S")
    return path


@pytest.fixture
def other(tmp_path):
    save(OTHER, path := tmp_path / "other.json")
    return path


def test_saving_writes_the_project_and_clears_the_modified_mark(user, window, saved):
    user.fill("Depth", "22 ft")
    assert window.isWindowModified()
    user.press("Ctrl+S")
    assert load(saved).project == user.project
    assert not window.isWindowModified()
    assert window.windowTitle().startswith("tower.json")


def _rename(user):
    user.select(LEG)
    user.press("F2")
    user.type("777")


TYPING = pytest.mark.parametrize(
    "begin",
    [
        lambda user: user.fill("Helix spacing", "777", then=None),
        lambda user: user.fill_cell(LOADS, 0, 1, "777", then=None),
        _rename,
    ],
    ids=["field", "cell", "tree"],
)


@TYPING
def test_saving_includes_what_is_still_being_typed(user, saved, begin):
    begin(user)
    user.press("Ctrl+S")
    assert "777" in saved.read_text("utf-8")
    assert not user.window.isWindowModified()
    assert user.focus is not user.window


@TYPING
def test_quitting_asks_about_what_is_still_being_typed(user, dialogs, begin):
    begin(user)
    dialogs.expect("Cancel")
    user.press("Ctrl+Q")
    assert user.window.isVisible()


def test_saving_says_that_a_refused_entry_is_left_out(user, saved):
    user.fill("Depth", "99", then=None)
    user.press("Ctrl+S")
    assert "not accepted" in user.status
    assert user.field("Depth").text() == "99"


def test_save_as_adds_the_suffix_and_leaves_the_first_file(user, dialogs, saved, tmp_path):
    first = saved.read_bytes()
    user.fill("Depth", "7")
    dialogs.expect(tmp_path / "rev B")
    user.menu("File", "Save as")
    assert load(tmp_path / "rev B.json").project == user.project
    assert saved.read_bytes() == first


def test_a_file_is_not_replaced_unasked_when_the_suffix_is_added(user, dialogs, other):
    dialogs.expect(other.with_suffix(""), "No")
    user.press("Ctrl+Shift+S")
    assert load(other).project == OTHER


def test_a_full_disk_leaves_the_old_file_whole_and_the_work_open(user, dialogs, saved, monkeypatch):
    def full(handle):
        raise OSError(errno.ENOSPC, "No space left on device")

    old = saved.read_bytes()
    user.fill("Depth", "7")
    monkeypatch.setattr(os, "fsync", full)
    dialogs.expect("Save", "Ok")
    user.press("Ctrl+N")
    assert "not saved" in dialogs.asked[-1]
    assert saved.read_bytes() == old
    assert user.field("Depth").text() == "7"
    assert user.window.isWindowModified()


def test_open_shows_the_file_and_forgets_the_history(user, dialogs, other):
    user.fill("Depth", "7")
    dialogs.expect(other, "Discard")
    user.press("Ctrl+O", "Ctrl+Z")
    assert user.project == OTHER
    assert user.window.live.view.result.group.name == user.in_tree(LEG)[0] == "Mast"


def test_a_broken_file_is_refused_and_the_project_stays(user, dialogs, other):
    before = user.project
    other.write_text(other.read_text("utf-8").replace("thickness", "thikness"), "utf-8")
    dialogs.expect(other, "Ok")
    user.press("Ctrl+O")
    assert "thikness" in dialogs.asked[-1]
    assert user.project is before
    assert user.window.document.path is None


@pytest.mark.parametrize(
    ("answer", "name", "on_disk"),
    [("Save", "New project", "7 m"), ("Discard", "New project", "6.5 m"), ("Cancel", "Example", "6.5 m")],
)
def test_new_asks_before_dropping_work(user, dialogs, saved, answer, name, on_disk):
    user.fill("Depth", "7")
    dialogs.expect(answer)
    user.press("Ctrl+N")
    assert user.project.name.startswith(name)
    assert load(saved).project.sites[0].groups[0].anchor.depth.text == on_disk
    assert user.window.document.path == (saved if answer == "Cancel" else None)


def test_backing_out_of_the_save_dialog_keeps_the_window_open(user, dialogs):
    user.fill("Depth", "7")
    dialogs.expect("Save", None)
    user.press("Ctrl+Q")
    assert user.window.isVisible()


def test_recent_files_are_listed_latest_first_and_the_last_opens_at_the_next_start(
    user, dialogs, saved, other, start
):
    dialogs.expect(other)
    user.press("Ctrl+O")
    user.menu("File", "Open recent", "2")
    assert user.window.files.recent() == [saved, other]
    user.press("Ctrl+Q")
    assert not user.window.isVisible()
    assert start().document.path == saved


def test_an_example_is_never_saved_over(start):
    user = User(start(OTHER))
    user.menu("File", "Open example", "Tower")
    assert user.project.name.startswith("Example")
    assert user.window.document.path is None

"""The whole job without a mouse."""

from PySide6.QtWidgets import QAbstractButton

from helixdesk.files.project_file import load
from helixdesk.gui.output import waiting
from tests.gui.driver import LEG, LOADS, SITE
from tests.gui.test_import import shown


def reach(user, name, within=None):
    """By Tab, and by F6 once Tab has been round the area."""
    seen = set()
    for _ in range(400):
        focus = (within or user.window).focusWidget()
        if name in (
            focus.accessibleName(),
            isinstance(focus, QAbstractButton) and focus.text().replace("&", ""),
        ):
            return
        user.patient = False
        user.press("F6" if focus in seen else "Tab")
        user.patient = True
        seen = set() if focus in seen else seen | {focus}
    raise AssertionError(f"no key leads to '{name}'")


def enter(user, name, text):
    reach(user, name)
    user.press("Ctrl+A")
    user.type(text)
    user.press("Return")


def test_from_a_borehole_to_a_saved_installation_record(user, dialogs, tmp_path, monkeypatch, qtbot):
    monkeypatch.setattr(waiting, "_QUIET_MS", 60_000)  # off screen, its dialog would keep the focus
    window = user.window
    user.press("Ctrl+N")
    user.menu("Help", "Import the tutorial's borehole")
    dialog = shown(user)
    dialog.activateWindow()
    qtbot.waitUntil(dialog.isActiveWindow)
    reach(user, "Add 1 site", dialog)
    user.press("Space")
    window.activateWindow()
    qtbot.waitUntil(window.isActiveWindow)
    reach(user, window.tree.view.accessibleName())
    user.press("Home", "Down", "Del", "Home", "Down", "Ctrl+G")
    assert (user.stored(*SITE, "name"), window.document.selection) == ("BH-1", LEG)

    reach(user, LOADS)
    user.press("Ins", "Right")
    user.type("150")
    user.press("Return")
    assert window.verdict.badge.text() == "✗ FAIL"
    user.press("Ctrl+5")
    enter(user, "Most anchors", "1")
    for button in ("Search", "Apply this design"):
        reach(user, button)
        user.press("Space")
    assert window.verdict.badge.text() == "✓ PASS"

    dialogs.expect(sheet := tmp_path / "sheet.pdf")
    user.press("Ctrl+E", "Ctrl+7")
    assert load(sheet).project == user.project
    enter(user, "Next depth", "7.25")
    enter(user, "Next reading", "9")
    dialogs.expect(saved := tmp_path / "job.json")
    user.press("Ctrl+S")
    assert len(load(saved).project.sites[0].groups[0].records[0].torque_log) == 1

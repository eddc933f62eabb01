"""The calculation runs in workers, and nothing out of date passes for current."""

import threading

from helixdesk.engine.analysis.result import analyse
from helixdesk.gui import live, overview
from helixdesk.gui.panels import steps_panel
from tests.gui.driver import GUY, LEG, SITE, Gate


def test_the_window_goes_on_working_while_the_calculation_runs_elsewhere(user, gate, qtbot):
    user.patient = False
    user.fill("Depth", "7")
    qtbot.waitUntil(lambda: len(gate.threads) == 1)  # the live view; the tree's verdicts wait for it
    user.fill("Name", "Still typing")
    assert user.in_tree(LEG)[0] == "Still typing"
    gate.open()
    qtbot.waitUntil(lambda: len(gate.threads) == 2)
    assert threading.main_thread() not in gate.threads


def test_a_late_result_is_dropped(user, window, gate, qtbot):
    depths = []
    window.live.shown.connect(lambda: depths.append(window.live.view.result.group.anchor.depth.text))
    user.patient = False
    user.fill("Depth", "7")
    qtbot.waitUntil(lambda: bool(gate.threads))
    user.fill("Depth", "8")
    gate.open()
    qtbot.waitUntil(lambda: not window.busy)
    assert depths == ["8 m"]


def test_old_results_are_dimmed_until_the_new_ones_come(user, window, gate, qtbot):
    def ink(panel):
        image = panel.plot.grab().toImage()
        return min(image.pixelColor(x, image.height() // 2).lightness() for x in range(image.width()))

    def current():
        exports = [entry for panel in window.design.panels for entry in panel.menu.actions()]
        return {part.isEnabled() for part in (window.verdict.badge, window.steps.browser, *exports)}

    guy, inks = user.in_tree(GUY), [ink(panel) for panel in window.design.panels]
    user.patient = False
    user.fill("Depth", "4.5")
    qtbot.waitUntil(lambda: current() == {False} and user.in_tree(LEG)[1] == "…")
    assert all(ink(panel) > before for panel, before in zip(window.design.panels, inks, strict=True))
    assert user.warnings == ["Calculating…"]
    assert "1 being calculated" in window.tally.text()
    assert user.in_tree(GUY) == guy
    gate.open()
    qtbot.waitUntil(lambda: not window.busy)
    assert current() == {True}
    assert user.in_tree(LEG)[1].startswith("✗")


def test_old_steps_are_dimmed_until_the_new_ones_are_written(user, window, qtbot, monkeypatch):
    user.press("Ctrl+2")
    gate = Gate()
    monkeypatch.setattr(steps_panel, "steps_html", gate.before(steps_panel.steps_html))
    user.patient = False
    try:
        user.fill("Depth", "7")
        qtbot.waitUntil(lambda: bool(gate.threads) and not window.steps.browser.isEnabled())
    finally:
        gate.open()
    qtbot.waitUntil(lambda: not window.busy)
    assert window.steps.browser.isEnabled()


def test_only_the_edited_group_is_calculated_again(user, monkeypatch):
    done = []
    for module in (live, overview):
        monkeypatch.setattr(module, "analyse", lambda p, *where: done.append(where) or analyse(p, *where))
    user.fill("Depth", "7")
    assert set(done) == {(0, 0)}


def test_a_change_of_ground_reaches_every_group(user):
    before = user.in_tree(LEG), user.in_tree(GUY)
    user.select(SITE)
    user.fill("Water depth", "0")
    assert user.in_tree(LEG) != before[0]
    assert user.in_tree(GUY) != before[1]
    shown, fresh = user.window.live.view.result, analyse(user.project, 0, 0)
    assert [check.step() for check in shown.checks] == [check.step() for check in fresh.checks]


def test_a_fault_in_the_calculation_takes_every_old_number_off_the_screen(user, window, monkeypatch):
    for module in (live, overview):
        monkeypatch.setattr(module, "analyse", lambda *_: 1 / 0)
    user.fill("Depth", "7")
    assert window.verdict.badge.text() == "NO RESULT"
    assert "ZeroDivisionError" in window.verdict.governs.text()
    assert not any(panel.plot.figure for panel in window.design.panels)
    assert user.in_tree(LEG)[1] == "✗ ?"
    assert window.tally.text().strip() == "Groups: 1 ✗ not calculated, 1 ○ incomplete"
    for module in (live, overview):
        monkeypatch.setattr(module, "analyse", analyse)
    user.press("Ctrl+Z")
    assert window.verdict.badge.text() == "✓ PASS"

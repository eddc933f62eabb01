"""The Sizer tab. What it lists is compared with the window's own verdict once it is applied."""

import pytest

from helixdesk.gui.panels import sizer_panel
from tests.gui.driver import GUY, LEG, LOADS, Gate


@pytest.fixture
def sizer(user):
    user.select(GUY)
    user.press("Ctrl+5")
    user.fill("Most anchors", "1")
    return user.window.sizer.view


def test_a_design_is_applied_and_undone_in_one_step(user, sizer):
    before = user.project
    user.push("Search")
    rows = sizer.designs.rows
    user.push("Apply this design")
    assert user.window.verdict.badge.text() == "✓ PASS"
    assert rows[0][6] == user.window.verdict.utilisation.text().replace("Utilisation", "✓")
    assert user.stored(*GUY, "anchor", "steel", "product") == rows[0][0]
    user.press("Ctrl+Z")
    assert user.project == before
    assert sizer.designs.rows == rows


@pytest.mark.parametrize(
    "change",
    [
        lambda user: user.fill_cell(LOADS, 0, 1, "70"),
        lambda user: user.fill("Inclination", "30"),
        lambda user: user.select(LEG),
        lambda user: user.push("US units"),
    ],
)
def test_designs_go_when_their_inputs_change(user, sizer, change):
    user.push("Search")
    assert sizer.designs.rows
    change(user)
    assert not sizer.designs.rows
    assert not sizer.use.isEnabled()


def test_it_says_which_limit_stands_in_the_way(user, sizer):
    user.fill("Rig's torque", "0.1", then=None)
    user.push("Search")
    assert not sizer.designs.rows
    assert "torque" in sizer.status.text()


def test_a_refused_limit_stops_the_search_and_links_back_to_its_field(user, sizer):
    user.fill("Greatest depth", "5 kN")
    user.push("Search")
    assert not sizer.designs.rows
    user.press("Ctrl+1")
    listed = user.window.verdict.warnings
    user.click(listed.viewport(), listed.visualItemRect(listed.item(0)).center())
    assert user.focus is user.field("Greatest depth")
    assert user.focus.text() == "5 kN"


def test_a_search_can_be_cancelled(user, sizer, monkeypatch):
    gate = Gate()
    monkeypatch.setattr(sizer_panel, "size", gate.before(sizer_panel.size))
    user.patient = False
    try:
        user.push("Search")
        assert sizer.progress.isVisible()
        user.push("Cancel")
    finally:
        gate.open()
    sizer.lane.close()  # waits for the worker
    user.wait()
    assert (sizer.status.text(), sizer.designs.rows) == ("The search was cancelled.", [])

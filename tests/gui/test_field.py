"""Torque logs and load tests, typed as on site.

By hand: one 300 mm helix, 4 m down in clay of su = 100 kPa, holds 9 × 100 × π × (0.3² − 0.073²)/4 = 59.85 kN
in uplift. A load of 25 kN at a factor of 2 needs 50 kN, which at the typed Kt of 25 /m is 2 kN·m.
"""

import pytest

from helixdesk.model import edit
from tests.builders import anchor, clay, grid, group, project, site
from tests.gui.driver import User

GROUP = ("sites", 0, "groups", 0)


@pytest.fixture
def user(start):
    steel = {"shape": "pipe", "torque_factor": "25 /m", "torque_rating": "5 kNm"}
    one = edit.replace(anchor(0.3, 4, shaft=0.073, wall=0.007), ("steel",), steel)
    user = User(start(project(site(clay(20, 18, 100), groups=[group(one, grid(1, 2, 5), uplift=50)]))))
    user.menu("View", "On site")
    return user


@pytest.fixture
def panel(user):
    return user.window.field.view


def key_in(user, box, *texts):
    user.click(user.field(box))
    for text in texts:
        user.type(text)
        user.press("Return")


def open_tab(user, panel, index):
    user.click(panel.tabs.tabBar(), panel.tabs.tabBar().tabRect(index).center())


def choose_anchor(user, panel, number):
    item = panel.anchors.topLevelItem(number - 1)
    user.click(panel.anchors.viewport(), panel.anchors.visualItemRect(item).center())


def test_torques_alone_are_typed_and_the_advice_follows_each(user, panel):
    assert panel.tally.text() == "Group: 2 not installed"
    key_in(user, "Next reading", "1", "1", "1.5", "2", "2.4", "2.4", "2.4")
    assert "GO DEEPER: it is 0.5 m short" in panel.advice.text()
    key_in(user, "Next reading", "2.4")
    assert "STOP: it has its depth" in panel.advice.text()
    assert panel.anchors.rows[0][:5] == ["1", "✓ accepted", "4 m", "2.4 kN·m", "60 kN"]
    assert panel.tally.text() == "Group: 1 accepted, 1 not installed"
    user.press("Ctrl+Z")
    assert panel.anchors.rows[0][1] == "✗ short"


def test_a_bad_reading_stays_with_its_cause(user, panel):
    key_in(user, "Next reading", "3 m")
    assert "a torque is needed" in panel.torque.entry.problem.text()
    assert (user.field("Next reading").text(), user.project.sites[0].groups[0].records) == ("3 m", ())


def test_pressures_count_once_the_drive_is_calibrated(user, panel):
    """200 bar gives 5 kN·m, so 100 bar gives 2.5."""
    choose_anchor(user, panel, 2)
    user.push("Start a table to paste into")
    user.paste("Depth (m)\tPressure (bar)\n3\t100\n3.5\t100\n4\t100")
    assert "calibration" in panel.warnings.text()
    open_tab(user, panel, 2)
    user.field("The drive's calibration").setFocus()
    user.paste("200\t5")
    assert panel.anchors.rows[1][1:4] == ["✓ accepted", "4 m", "2.5 kN·m"]


def test_a_log_is_imported_and_warns_of_falling_torque_near_the_rating(user, panel, dialogs, tmp_path):
    (path := tmp_path / "log.csv").write_text("Depth (m);Torque (kNm)\n3;4,8\n3,5;4\n4;3\n", encoding="utf-8")
    dialogs.expect(path)
    user.push("Import…")
    assert "falling" in panel.warnings.text()
    assert "near the shaft's rating" in panel.warnings.text()
    user.push("Delete this record")
    assert user.project.sites[0].groups[0].records == ()


def test_a_load_test_gives_its_criteria_and_can_be_used_in_the_design(user, panel):
    """It plunges at 45 kN, which is 0.752 of the prediction, so the utilisation rises from 0.835 to 1.11."""
    key_in(user, "Next reading", *["2"] * 8)
    open_tab(user, panel, 1)
    key_in(user, "Next load", "20", "2", "40", "6", "0", "3", "40", "7")
    assert "Net 10% of the mean helix: not reached" in panel.criteria.text()
    key_in(user, "Next load", "45", "12", "45", "50")
    assert "Net 10% of the mean helix: 45 kN" in panel.criteria.text()
    assert panel.anchors.rows[0][1].startswith("✗ short")
    assert "Kt 22.5 m⁻¹" in panel.values.text()
    user.push("Use the tests in the design")
    assert (user.window.verdict.badge.text(), user.window.verdict.utilisation.text()) == (
        "✗ FAIL",
        "Utilisation 1.11",
    )
    user.push("Stop using the tests")
    user.push("Use this Kt")
    assert user.window.live.view.result.torque.least == pytest.approx(50 / 22.5)


def test_a_copy_of_a_group_is_not_installed(user, panel):
    key_in(user, "Next reading", "2")
    user.select(GROUP)
    user.press("Ctrl+D")
    assert [len(each.records) for each in user.project.sites[0].groups] == [1, 0]
    assert panel.tally.text().endswith("2 not installed")


def test_deleting_the_group_leaves_nothing_of_its_records(user, panel):
    key_in(user, "Next reading", "2")
    user.select(GROUP)
    user.press("Del")
    assert (panel.anchors.rows, panel.advice.text(), panel.tabs.isVisible()) == ([], "", False)

"""The three panels and the steps, on the worked example: its anchors stand at x = ±0.7 m, 6.5 m deep."""

import csv
import re

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QApplication

from tests.gui.driver import LEG

DEPTH = (*LEG, "anchor", "depth")


@pytest.fixture
def section(window):
    return window.design.section.figure_panel.plot


def _pictures(window):
    return [panel.plot.grab().toImage() for panel in window.design.panels]


def test_every_panel_follows_an_edit(user, window):
    before = _pictures(window)
    user.fill("Depth", "5")
    assert all(new != old for new, old in zip(_pictures(window), before, strict=True))


def test_every_axis_names_its_unit(user, window):
    def axes():
        return [panel.plot.accessibleName() for panel in window.design.panels]

    assert axes() == [
        "Depth (m) against Distance (m)",
        "Load (kN) against Displacement (mm)",
        "Efficiency (ratio) against Closest spacing (m)",
        "y (m) against x (m)",
    ]
    user.push("US units")
    assert axes()[:2] == ["Depth (ft) against Distance (ft)", "Load (kip) against Displacement (in)"]


def test_the_section_and_the_plan_are_to_scale(window, section):
    for plot in (section, window.design.plan.plot):
        across, down = plot.box.viewPixelSize()
        assert across == pytest.approx(down, rel=0.01)


def test_dragging_the_anchor_changes_its_depth_as_one_edit(user, section):
    capacity = user.uplift
    user.drag(section, (0.7, 3), (0.7, 3.5), (0.7, 4))
    assert user.stored(*DEPTH) == "7.5 m"
    assert user.field("Depth").text() == "7.5"
    assert user.uplift > capacity
    user.press("Ctrl+Z")
    assert user.stored(*DEPTH) == "6.5 m"


def test_a_drag_stops_before_a_helix_leaves_the_ground(user, section):
    user.drag(section, (0.7, 6), (0.7, 0))
    # The helices span 3 × (250 + 300) mm = 1.65 m, and a drag goes in steps of 0.05 m.
    assert user.stored(*DEPTH) == "1.7 m"
    assert "goes no further" in user.status


def test_dragging_the_soil_leaves_the_anchor_alone(user, section):
    user.drag(section, (-1.8, 5), (-1.8, 6))
    assert not user.window.isWindowModified()


def test_the_arrow_keys_move_the_anchor(user, section):
    section.setFocus()
    user.press("Down", "Down", "Up")
    assert user.stored(*DEPTH) == "6.55 m"


def test_each_panel_has_a_readout_under_the_pointer(user, window):
    def readout(panel, x, y):
        user.point_at(panel.plot, x, y)
        assert panel.plot.readout.isVisible()
        return panel.plot.readout.text()

    section, curve, efficiency, plan = window.design.panels
    assert "Medium sand, φ 33°" in (text := readout(section, -1.8, 3))
    # 1.8 × 18 + 1.2 × 18.5 − 0.5 × 9.81 kPa, to within a pixel's depth.
    assert float(re.search(r"σ′v (\S+) kPa", text)[1]) == pytest.approx(49.7, abs=0.4)
    assert f"Uplift {user.uplift:.0f} kN" in readout(curve, 50, 300)  # on the plateau
    assert "Compression 1" in readout(efficiency, 3, 0.5)
    assert readout(plan, 0.7, 0.7) == "Anchor 4: 25% of the zone\n↑85 kN under Wind"  # by symmetry


@pytest.mark.parametrize("index", range(4), ids=["section", "curve", "efficiency", "plan"])
def test_each_panel_is_copied_and_saved_as_a_picture_and_as_csv(user, window, dialogs, tmp_path, index):
    panel = window.design.panels[index]
    panel.plot.setFocus()
    QApplication.clipboard().clear()
    user.press("Ctrl+C")
    copied = QApplication.clipboard().image()
    assert copied.size() == panel.size() * 2
    assert len({copied.pixel(QPoint(x, copied.height() // 3)) for x in range(copied.width())}) > 5

    dialogs.expect(tmp_path / "figure", tmp_path / "figure")
    user.menu("Save picture", of=panel.menu)
    assert QImage(str(tmp_path / "figure.png")).convertToFormat(copied.format()) == copied
    user.menu("Save data", of=panel.menu)
    user.menu("Copy data", of=panel.menu)
    rows = list(csv.reader((tmp_path / "figure.csv").read_text("utf-8-sig").splitlines()))
    assert rows[0][2:] == [panel.plot.figure.x.label, panel.plot.figure.y.label]
    assert len(rows) > 20
    assert list(csv.reader(QApplication.clipboard().text().splitlines(), delimiter="\t")) == rows


def test_the_steps_lead_to_the_governing_number_and_follow_an_edit(user, window):
    user.press("Ctrl+2")
    for depth in ("6.5", "5.5"):
        user.fill("Depth", depth)
        text = window.steps.browser.toPlainText()
        assert f"ultimate capacity is {user.uplift:.1f} kN" in text
        assert f"H = {depth} m" in text


def test_the_section_and_the_steps_show_either_direction(user, window, section):
    user.push("Compression")
    assert section.figure.title == "Failure surface in compression"
    user.press("Ctrl+2")
    assert "Tower leg in compression" in window.steps.browser.toPlainText()

"""The window as a whole: keyboard, size, theme, docks and awkward names."""

from collections import Counter

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QColor, QPalette
from PySide6.QtWidgets import QApplication, QLabel

from helixdesk.gui.window import LAPTOP
from tests.gui.driver import HELICES, LAYERS, LEG, LOADS, SITE


def _tab_order(user, count):
    user.field("Name").setFocus()
    names = []
    for _ in range(count):
        user.press("Tab")
        names.append(user.focus.accessibleName())
    return names


def test_tab_goes_through_a_group_s_form_in_reading_order(user):
    order = [
        "Method",
        "Kind",
        "Depth",
        "Helix spacing",
        "Shaft diameter",
        "Shaft wall",
        "Inclination",
        HELICES,
    ]
    order += [
        "Layout",
        "Rows",
        "Columns",
        "Spacing",
        "Row spacing",
        "Group rule",
        "Curve",
        "Give loads",
        LOADS,
    ]
    assert _tab_order(user, len(order)) == order


def test_tab_goes_through_a_form_that_was_built_later(user):
    user.select(SITE)
    order = ["Ground level", "Water depth", "Dry site", "Frost depth", "Scour depth", LAYERS]
    assert _tab_order(user, len(order)) == order


@pytest.mark.parametrize("place", [LEG, SITE])
def test_f6_goes_round_the_four_areas(user, window, place):
    user.select(place)
    for area in (window.inputs, window.views, window.verdict, window.tree):
        user.press("F6")
        assert area.isAncestorOf(user.focus)


def test_the_window_opens_with_the_keyboard_in_the_tree(user, window):
    assert user.focus is window.tree.view


def test_no_key_has_two_meanings_in_the_tree_or_a_table(user, window):
    everywhere = {
        a for a in window.findChildren(QAction) if a.shortcutContext() == Qt.ShortcutContext.WindowShortcut
    }
    for view in (window.tree.view, user.field(LOADS)):
        keys = Counter(
            key.toString() for action in everywhere | {*view.actions()} for key in action.shortcuts()
        )
        assert [key for key, count in keys.items() if count > 1] == []


def test_everything_fits_a_laptop(user, window):
    for place in ((), SITE, (*SITE, "layers", 1), LEG):
        user.select(place)
        assert window.size() == LAPTOP
        assert not window.inputs.horizontalScrollBar().isVisible()
        assert not window.inputs.verticalScrollBar().isVisible()


def test_awkward_names_are_shown_as_typed_and_do_not_widen_the_window(user, window):
    name = "=<b>A&B</b> {0} " + "long " * 90 + "end"
    user.fill("Name", name)
    user.fill_cell(LOADS, 0, 0, name)
    user.select(SITE)
    user.fill("Name", name)
    user.fill_cell(LAYERS, 0, 0, name)
    user.fill_cell(LAYERS, 0, 3, "30")  # a warning, which names the layer
    user.fill("Water depth", name.replace(" ", ""))  # a refusal, which quotes the entry
    user.press("Ctrl+2")
    assert f"{name} in uplift" in window.steps.browser.toPlainText()
    assert any(name in warning for warning in user.warnings)
    showing = [label for label in window.findChildren(QLabel) if "<b>" in label.text()]
    assert {label.textFormat() for label in showing} == {Qt.TextFormat.PlainText}
    assert window.size() == LAPTOP
    assert not window.inputs.horizontalScrollBar().isVisible()


def test_the_window_follows_a_change_to_a_dark_theme(user, window):
    def papers():
        return {panel.picture().pixelColor(1, 1).lightness() < 128 for panel in window.design.panels}

    light = QApplication.palette()
    assert papers() == {False}
    try:
        QApplication.setPalette(QPalette(QColor("#303030")))
        user.wait()
        assert papers() == {True}
        assert window.verdict.badge.palette().windowText().color().lightness() > 128
    finally:
        QApplication.setPalette(light)


def test_panels_remember_their_places_and_can_be_reset(user, start):
    user.menu("View", "Panels", "Group efficiency")
    user.press("Ctrl+Q")
    user.window = again = start()
    assert not again.design.plan.isVisible()
    user.menu("View", "Reset the layout")
    assert again.design.plan.isVisible()

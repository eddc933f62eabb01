"""The tables of layers, helices, positions and loads."""

import pytest
from PySide6.QtWidgets import QApplication

from tests.gui.driver import HELICES, LAYERS, LEG, LOADS, NO_OWN_RAKE, POSITIONS, SITE


def test_layers_take_a_paste_with_headings_in_other_units(user):
    user.select(SITE)
    user.click_cell(LAYERS, 0, 0)
    user.paste(
        "Layer\tType\tThickness (ft)\tsu (psf)\tphi\tUnit weight (pcf)\r\n"
        "Fill\tclay\t10\t1,000\t\t110\r\nOutwash\tSAND\t30\t\t34\t125\r\n",
        "Ctrl+Shift+V",
    )
    layers = user.stored(*SITE, "layers")
    assert [layer.thickness.text for layer in layers] == ["10 ft", "30 ft"]
    assert layers[0].undrained_strength.value == pytest.approx(47.88, rel=1e-4)  # 1 ksf in kPa
    assert user.in_tree((*SITE, "layers", 1))[0] == "Outwash"
    assert user.window.live.view.result.site.layers == layers


def test_helices_take_a_paste_and_say_which_rows_stayed(user):
    user.click_cell(HELICES, 0, 0)
    user.paste('8"\n10"\n')
    assert user.cells(HELICES) == [["203.2"], ["254"], ["350"]]
    assert "The 1 below them stayed" in user.status


def test_loads_take_a_paste_as_one_edit(user):
    before = user.project
    user.click_cell(LOADS, 1, 0)
    user.paste("Ice\t\t200\nBroken wire\t900\t\n")
    assert user.cells(LOADS) == [
        ["Wind", "340", "none", "none", "none", "none"],
        ["Wind and dead", "none", "420", "none", "none", "none"],
        ["Ice", "none", "200", "none", "none", "none"],
        ["Broken wire", "900", "none", "none", "none", "none"],
    ]
    assert "Broken wire" in user.window.verdict.governs.text()
    user.press("Ctrl+Z")
    assert user.project == before


def test_positions_copied_from_the_table_can_be_pasted_back(user):
    user.choose("Layout", "Free positions")
    square = user.cells(POSITIONS)
    user.click_cell(POSITIONS, 0, 0)
    user.press("Ctrl+A", "Ctrl+C")
    copied = QApplication.clipboard().text()
    user.paste("x\ty\n0\t0\n2\t0\n")
    assert user.cells(POSITIONS) == [["0", "0", *NO_OWN_RAKE], ["2", "0", *NO_OWN_RAKE]]
    user.paste(copied, "Ctrl+Shift+V")
    assert user.cells(POSITIONS) == square


def test_a_paste_with_one_bad_cell_changes_nothing_and_names_the_cell(user):
    before = user.project
    user.click_cell(LOADS, 0, 0)
    user.paste("A\t10\nB\t10 m\n")
    assert user.project is before
    assert "pasted row 2, Uplift" in user.form_text


def test_rows_are_added_moved_and_removed_from_the_keyboard(user):
    def names():
        return [row[0] for row in user.cells(LOADS)]

    user.click_cell(LOADS, 0, 0)
    user.press("Ins", "Alt+Up")
    assert names() == ["Wind", "Load 1", "Wind and dead"]
    user.press("Ctrl+Del", "Ctrl+Del", "Ctrl+Del")
    assert names() == []
    assert user.window.verdict.badge.text() == "NO LOADS"
    user.push("Add a load")
    assert names() == ["Load 1"]


def test_the_last_helix_cannot_be_removed(user):
    user.click_cell(HELICES, 0, 0)
    user.press("Ctrl+A", "Del")
    assert len(user.cells(HELICES)) == 3
    assert "at least one must stay" in user.form_text


def test_a_bad_cell_is_marked_and_keeps_what_was_typed(user):
    user.fill_cell(LOADS, 0, 1, "3 m")
    assert user.cells(LOADS)[0][1] == "✗ 3 m"
    assert "a force is needed" in user.form_text
    assert user.stored(*LEG, "loads", 0, "uplift") == "340 kN"


def test_emptying_an_empty_cell_is_no_edit(user):
    user.click_cell(LOADS, 0, 2)
    user.press("Del")
    assert not user.window.isWindowModified()


def test_tab_goes_on_to_the_next_cell_and_an_untouched_cell_is_not_rounded(user):
    user.push("US units")
    user.select(SITE)
    user.fill_cell(LAYERS, 0, 2, "6", then="Tab")
    user.press("Return")
    layer = user.stored(*SITE, "layers", 0)
    assert user.focus.currentIndex().column() == 3
    assert (layer.thickness.text, layer.unit_weight.text) == ("6 ft", "18 kN/m3")


def test_a_layer_s_kind_is_chosen_in_its_cell(user):
    user.select(SITE)
    user.click_cell(LAYERS, 1, 1)
    user.press("F2", "Down", "Return")
    assert user.cells(LAYERS)[1][1] == "Clay"
    assert "strength now follows from its N60" in user.status


def test_no_number_in_the_layers_is_cut_short(user):
    user.push("US units")
    user.select(SITE)
    view = user.field(LAYERS)
    assert [c for c in range(1, 7) if view.columnWidth(c) < view.sizeHintForColumn(c)] == []
    assert not view.horizontalScrollBar().isVisible()

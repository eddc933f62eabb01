"""Layers typed or pasted as N60 or qc. Expected values are hand calculations."""

import pytest
from PySide6.QtCore import Qt

from helixdesk.engine.site.data import Hole, LoggedStratum, Spt
from helixdesk.engine.site.propose import propose, site_of
from tests.builders import project
from tests.gui.driver import LAYERS, SITE, User

KIND, GAMMA, PHI, SU, N, QC = 1, 3, 4, 6, 7, 8
LOG = "Layer\tType\tThickness (m)\t{}\tqc (tsf)\nClay\tclay\t4\t6\t\nSand\tsand\t12\t\t120\n"


def paste_log(user, heading="N60"):
    user.select(SITE)
    user.click_cell(LAYERS, 0, 0)
    user.paste(LOG.format(heading), "Ctrl+Shift+V")


@pytest.mark.parametrize("heading", ["N", "SPT N (blows/ft)"])
def test_a_pasted_log_needs_only_its_readings(user, heading):
    paste_log(user, heading)
    clay, sand = user.cells(LAYERS)
    assert (clay[GAMMA], clay[SU], clay[N]) == ("(14.5)", "(36)", "6")  # 92 pcf
    assert sand[QC] == "11.491" and sand[PHI].startswith("(")
    view = user.field(LAYERS)
    assert "6N kPa" in view.model().index(0, SU).data(Qt.ItemDataRole.ToolTipRole)
    assert view.horizontalScrollBar().maximum() == 0 and view.columnWidth(0) > 60
    assert user.uplift > 0


def test_values_follow_the_count_until_typed_over_and_again_once_emptied(user):
    paste_log(user)
    user.fill_cell(LAYERS, 0, N, "10")
    assert user.cells(LAYERS)[0][SU] == "(60)"
    user.fill_cell(LAYERS, 0, SU, "42")
    user.fill_cell(LAYERS, 0, N, "12")
    assert user.cells(LAYERS)[0][SU] == "42" and "Kept as given: su" in user.status
    user.click_cell(LAYERS, 0, SU)
    user.press("Del")
    assert user.cells(LAYERS)[0][SU] == "(72)"
    before = user.project
    user.click_cell(LAYERS, 0, N)
    user.press("Del")
    assert user.project is before and "an N60 or a qc" in user.form_text


def test_a_layers_form_gives_origins_and_takes_drained_strength(user):
    paste_log(user)
    user.select(place := (*SITE, "layers", 0))
    assert "su = 36 kPa by Terzaghi and Peck" in user.form_text
    user.fill("Drained friction angle", "25")
    assert user.stored(*place).drained_friction_angle.value == 25
    user.choose("Kind", "Sand")
    assert user.stored(*place, "friction_angle") is None and "by Wolff, from N60 = 6" in user.form_text


@pytest.mark.parametrize("pasted", [False, True])
def test_imported_estimates_give_way_to_a_new_count(start, pasted):
    hole = Hole("BH", [LoggedStratum(0, 5, "Stiff CLAY")], [Spt(2, 15)], water_depth=9)
    user = User(start(imported := project(site_of(propose(hole)))))
    user.select(SITE)
    assert user.cells(LAYERS)[0][SU:QC] == ["90", "15"]
    if pasted:
        user.click_cell(LAYERS, 0, N)
        user.paste("5")
    else:
        user.fill_cell(LAYERS, 0, N, "5")
        assert "γ, su gave way" in user.status
    assert user.cells(LAYERS)[0][SU:QC] == ["(30)", "5"]
    user.press("Ctrl+Z")
    assert user.project == imported

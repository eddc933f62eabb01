"""Load cases by kind in the window: typing them, and pasting them by name."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QDialogButtonBox

from helixdesk.gui.forms.load_paste_dialog import LoadPasteDialog
from helixdesk.model.loads import SIGNED
from tests.gui.driver import LEG, LOADS

KINDS, SIGNS = "Load cases on the whole group", "Signed load cases on the whole group"
STAAD = (
    "Node\tL/C\tFx kN\tFy kN\tFz kN\tMx kNm\tMy kNm\tMz kNm\n"
    "4\tDead\t0\t100\t0\t0\t0\t0\n"
    "\tGust\t-4\t-150\t2\t3\t0\t5\n"
)


def cases(user):
    return {load.name: load for load in user.stored(*LEG, "loads")}


@pytest.fixture
def asked(monkeypatch):
    """Append the keys to type in each of the dialog's boxes. What it then showed takes their place."""
    script = []

    def run(dialog):
        ok = dialog.findChild(QDialogButtonBox).button(QDialogButtonBox.StandardButton.Ok)
        ready = ok.isEnabled()
        for box, keys in zip((dialog.up, dialog.sense, *dialog.kinds), script[-1], strict=False):
            QTest.keyClicks(box, keys)
        script[-1] = ready, [label.text() for label in dialog.effects]
        QTest.mouseClick(ok, Qt.MouseButton.LeftButton)
        return dialog.result()

    monkeypatch.setattr(LoadPasteDialog, "exec", run)
    return script


def test_cases_are_given_kinds_by_keys_and_combined(user):
    user.click_cell(LOADS, 0, 0)
    user.paste("Gust\t400", "Ctrl+Shift+V")
    user.choose("Give loads", "Combined by kind")
    user.click_cell(KINDS, 0, 1)
    user.press("F2", "W", "Return")
    user.click_cell(KINDS, 0, 0)
    user.press("Ins")
    user.fill_cell(KINDS, 1, 3, "100")
    assert [load.kind for load in cases(user).values()] == ["wind", "dead"]
    combinations = [check.combination for check in user.window.live.view.result.checks if check.id == "soil"]
    assert combinations[0].startswith("0.9D + W")
    assert "Give permanent parts separately" not in user.form_text


def test_reactions_with_y_up_are_turned_and_reversed(user, asked):
    asked.append(["Y", "R", "", "W"])
    user.click_cell(LOADS, 0, 0)
    user.paste(STAAD, "Ctrl+Shift+V")
    assert asked == [(False, ["100 kN down", "150 kN up"])]
    assert [(load.kind, [load.part(key) for key in SIGNED]) for load in cases(user).values()] == [
        ("dead", [0, 0, -100, 0, 0, 0]),
        ("wind", [4, 2, 150, -3, 5, 0]),
    ]
    assert user.focus is user.field(SIGNS)
    assert user.field(SIGNS).horizontalScrollBar().maximum() == 0
    assert "weight is a negative Fz" in user.form_text

    # The answers and kinds are kept, and a revised case finds its row.
    asked.append([])
    user.paste("Case\tFY (kN)\nGust\t-170\n")
    assert [(name, load.kind, load.part("fz"), load.fx) for name, load in cases(user).items()][1] == (
        "Gust",
        "wind",
        170,
        None,
    )
    user.press("Ctrl+Z", "Ctrl+Z")
    assert list(cases(user)) == ["Wind", "Wind and dead"]
    assert user.field(LOADS)


def test_nothing_is_pasted_until_every_question_is_answered(user, asked):
    before = user.project
    asked.append(["Y", "R"])
    user.click_cell(LOADS, 0, 0)
    user.paste(STAAD)
    assert user.project is before


def test_rows_of_two_supports_are_refused(user):
    user.click_cell(LOADS, 0, 0)
    user.paste(STAAD + "5\tLive\t0\t1\t0\t0\t0\t0\n")
    assert "the rows are of 2 supports" in user.form_text


def test_permanent_parts_pasted_in_another_order_keep_their_variable_ones(user):
    user.click_cell(LOADS, 0, 0)
    user.paste("A\t10\nB\t20", "Ctrl+Shift+V")
    user.push("Give permanent parts separately")
    user.click_cell("Permanent parts", 0, 0)
    user.paste("b\t2\nC\t3\nA\t1")
    found = [(name, load.part("uplift"), load.part("permanent_uplift")) for name, load in cases(user).items()]
    assert found == [("A", 10, 1), ("b", 20, 2), ("C", 0, 3)]
    user.paste("A\t5\nA\t6")
    assert "'A' names more than one" in user.form_text


def test_a_column_of_kinds_brings_up_their_table(user):
    user.click_cell(LOADS, 0, 0)
    user.paste("Name\tKind\tCompression (kip)\nD\tdead\t8\nL\tLive\t5", "Ctrl+Shift+V")
    assert [row[:2] for row in user.cells(KINDS)] == [["D", "Dead"], ["L", "Live"]]


def test_the_form_says_that_loads_follow_a_leaning_shaft(user):
    assert "along the leaning shafts" not in user.form_text
    user.fill("Inclination", "20")
    assert "along the leaning shafts" in user.form_text


def test_a_missing_resistance_factor_is_typed_in_the_rules(user):
    user.select(())
    user.choose("Rules", "ASCE 7-22 LRFD")
    assert user.field("φ, uplift").placeholderText() == "needed"
    user.fill("φ, uplift", "0.5")
    assert user.project.design.factors.lrfd_uplift == 0.5
    assert user.window.inputs.horizontalScrollBar().maximum() == 0


def test_long_figures_leave_the_names_readable(user, asked):
    asked.append(["Z", "R"])
    user.click_cell(LOADS, 0, 0)
    headings = "Case\tFx kN\tFy kN\tFz kN\tMx kNm\tMy kNm\tMz kNm\n"
    user.paste(headings + "Wind north" + "\t135.271" * 6, "Ctrl+Shift+V")
    table = user.field(SIGNS)
    assert table.columnWidth(0) > table.fontMetrics().horizontalAdvance("Wind north")

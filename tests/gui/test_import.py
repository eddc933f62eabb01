"""Importing site data, and working on what was imported."""

import subprocess
import sys
import threading

import pytest
from PySide6.QtCore import QEvent, QMimeData, QPoint, QPointF, Qt, QTimer, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QHelpEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QDialog, QProgressDialog, QToolTip

from helixdesk.files import project_file
from helixdesk.gui.importing import reading
from helixdesk.gui.importing.question import QuestionDialog
from helixdesk.gui.window import LAPTOP
from helixdesk.model import edit
from tests.gui.driver import LAYERS, _pixel

AGS = """\
"GROUP","LOCA"
"HEADING","LOCA_ID","LOCA_FDEP"
"UNIT","","m"
"DATA","A","8.00"
"DATA","<b>B","3.00"
"DATA","Empty","1.00"

"GROUP","GEOL"
"HEADING","LOCA_ID","GEOL_TOP","GEOL_BASE","GEOL_DESC"
"UNIT","","m","m",""
"DATA","A","0.00","1.00","MADE GROUND"
"DATA","A","1.00","4.00","Firm CLAY"
"DATA","A","4.00","8.00","Dense SAND"
"DATA","<b>B","0.00","2.00","PEAT"
"DATA","<b>B","1.50","3.00","Soft CLAY"

"GROUP","ISPT"
"HEADING","LOCA_ID","ISPT_TOP","ISPT_NVAL"
"UNIT","","m",""
"DATA","A","2.00","10"
"DATA","A","5.00","32"
"DATA","A","7.00","38"
"""
pytestmark = pytest.mark.filterwarnings("ignore:.*QDragEnterEvent")  # older Qt has only this constructor
NEW = ("sites", 1)
_LEFT, _PLAIN = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier


@pytest.fixture
def ags(tmp_path):
    (path := tmp_path / "site.ags").write_text(AGS)
    return path


@pytest.fixture
def dialog(user, dialogs, ags):
    dialogs.expect(ags)
    user.menu("File", "Import site data")
    return shown(user)


@pytest.fixture
def imported(user, dialog):
    add(user, dialog, "Add 2 sites")


def shown(user):
    (dialog,) = [each for each in user.window.findChildren(QDialog) if each.isVisible()]
    dialog.activateWindow()
    assert QTest.qWaitForWindowActive(dialog)
    return dialog


def add(user, dialog, words):
    user.push(words, dialog)
    user.window.activateWindow()
    assert QTest.qWaitForWindowActive(user.window)


def drop(user, *paths):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(path) for path in paths])
    rest = Qt.DropAction.CopyAction, data, _LEFT, _PLAIN
    QApplication.sendEvent(user.window, QDragEnterEvent(QPoint(5, 5), *rest))
    QApplication.sendEvent(user.window, QDropEvent(QPointF(5, 5), *rest))
    user.wait()


def retype(user, field, text, then="Return"):
    user.click(field)
    field.selectAll()
    user.type(text)
    if then:
        user.press(then)


def test_ticked_holes_become_sites_in_one_step(user, dialog):
    before, holes = user.project, dialog.holes
    assert dialog.minimumSizeHint().boundedTo(LAPTOP) == dialog.minimumSizeHint()
    assert "no strata" in holes.item(2).text() and holes.item(2).checkState() == Qt.CheckState.Unchecked
    assert "<b>B" in dialog.warnings.toPlainText() and "water" in dialog.notes.toPlainText()
    user.press("Down", "Down", "Space")
    assert dialog.editor.plot.figure is None
    add(user, dialog, "Add 2 sites")
    assert [site.name for site in user.project.sites[1:]] == ["A", "<b>B"]
    assert user.window.document.selection == NEW
    user.press("Ctrl+Z")
    assert user.project == before


def test_boundaries_are_dragged_split_and_merged(user, dialog):
    editor, x = dialog.editor, 20
    user.drag(editor.plot, (x, 4), (x, 3.7), (x, 3.5))
    assert editor.proposal.boundaries == (0, 1, 3.5, 8)
    user.press("Ctrl+Z")
    assert editor.proposal.boundaries == (0, 1, 4, 8)
    user.press("Alt+Down")
    QTest.mouseDClick(editor.plot.viewport(), _LEFT, pos=_pixel(editor.plot, x, 6))
    assert editor.proposal.boundaries == (0, 1, 4.05, 6, 8)
    user.click(editor.plot.viewport(), _pixel(editor.plot, x, 5))
    assert "SPT" in editor.origins.toPlainText()
    user.push("Merge with next", dialog)
    editor.table.setFocus()
    user.press("Up")
    retype(user, editor.base, "9")
    assert "between 1.00 and 8.00" in editor.problem.text()
    retype(user, editor.base, "300 cm")
    user.push("Split", dialog)
    retype(user, editor.water, "deep", then=None)
    user.push("Add 2 sites", dialog)
    assert dialog.isVisible() and "Water depth" in editor.problem.text()
    retype(user, editor.water, "2.5", then=None)
    dialog.holes.setFocus()
    user.press("Down", "Space")
    add(user, dialog, "Add 1 site")
    (site,) = user.project.sites[1:]
    assert [layer.thickness.value for layer in site.layers] == [1, 1, 1, 5]
    assert site.water_depth.value == 2.5


def test_unclear_columns_and_units_are_asked_for(user, tmp_path):
    (path := tmp_path / "cone.csv").write_text("".join(f"{z / 10},12.5,90\n" for z in range(1, 40)))
    drop(user, path)
    for answers in ({"roles": ("depth", "qc", "fs")}, {"units": ("m", "MPa", "kPa")}):
        question = shown(user)
        assert isinstance(question, QuestionDialog) and question.table.item(2, 1).text() == "12.5"
        for boxes, values in answers.items():
            for box, value in zip(getattr(question, boxes), values, strict=True):
                for _ in range(box.findData(value)):
                    QTest.keyClick(box, Qt.Key.Key_Down)
        user.push("OK", question)
    add(user, shown(user), "Add 1 site")
    cone = user.project.sites[1].readings.cone
    assert (cone.depth_m[0], cone.qc_kpa[0], cone.fs_kpa[0]) == (0.1, 12_500, 90)


def test_an_unknown_unit_is_asked_for(user, ags):
    ags.write_text(AGS.replace('"m","m",""', '"voet","voet",""'))
    drop(user, ags)
    while hasattr(question := shown(user), "unit"):
        question.unit.setFocus()
        user.press("F")
        user.push("OK", question)
    assert question.editor.proposal.boundaries[1] == pytest.approx(0.3048, abs=1e-3)


def test_an_error_or_a_cancel_loses_nothing(user, dialogs, ags, tmp_path, monkeypatch):
    before = user.project
    dialogs.expect(tmp_path / "gone.ags", "Ok")
    user.menu("File", "Import site data")
    assert "gone.ags" in dialogs.asked[-1]

    def endless(path, choices, progress):
        assert threading.current_thread() is not threading.main_thread()
        while not threading.Event().wait(0.01):
            progress(1, 2)

    def cancel():
        for waiting in user.window.findChildren(QProgressDialog):
            if waiting.isVisible():
                QTest.keyClick(waiting, Qt.Key.Key_Escape)

    monkeypatch.setattr(reading, "read_site_file", endless)
    timer = QTimer(interval=20, timeout=cancel)
    timer.start()
    drop(user, ags)
    timer.stop()
    assert "cancelled" in user.status and user.project == before


def test_a_dropped_project_is_opened(user, dialogs, ags, tmp_path):
    project_file.save(edit.replace(user.project, ("name",), "Other"), path := tmp_path / "other.json")
    dialogs.expect("Ok")
    drop(user, path, ags)
    assert "one file at a time" in dialogs.asked[-1]
    drop(user, path)
    assert user.project.name == "Other"


def test_a_warning_leads_to_the_decision(user, imported):
    user.push("Add an anchor group")
    listed = user.window.verdict.warnings
    listed.setCurrentRow(next(row for row, words in enumerate(user.warnings) if "decision" in words))
    listed.setFocus()
    user.press("Return")
    assert "made ground" in user.form_text and user.focus.text() == "Mark as decided"
    user.press("Space")
    assert not any("decision" in words for words in user.warnings)


def test_an_origin_lasts_only_while_it_is_true(user, imported):
    def layer(index):
        return user.project.sites[1].layers[index]

    basis = layer(1).origin("undrained_strength")
    assert "SPT" in user.field(LAYERS).model().index(1, 6).data(Qt.ItemDataRole.ToolTipRole)
    user.click_cell(LAYERS, 2, 4)
    user.paste("30")
    assert layer(2).origin("friction_angle").startswith("Typed over")
    user.click_cell(LAYERS, 0, 0)
    user.paste("MADE GROUND\tclay\t1\t16\t\t\t10")
    assert layer(0).undecided  # the same values came back from a spreadsheet

    user.select((*NEW, "layers", 1))
    field = user.field("Undrained strength")
    QApplication.sendEvent(field, QHelpEvent(QEvent.Type.ToolTip, QPoint(), QPoint()))
    assert basis in user.form_text and "SPT" in QToolTip.text()
    QToolTip.hideText()
    user.fill("Undrained strength", "99")
    assert basis not in user.form_text
    user.choose("Kind", "Sand")
    assert "by Wolff, from N60 = 10" in user.form_text and "describes clay" not in user.form_text
    user.select((*NEW, "layers", 0))
    user.choose("Kind", "Sand")
    assert "placeholder" in layer(0).origin("friction_angle")  # it has no reading to follow


def test_readings_are_described_and_removed(user, imported):
    assert "Readings from site.ags: a log of 3 strata, 3 SPTs." in user.form_text
    user.push("Remove readings")
    assert user.project.sites[1].readings is None and "Readings from" not in user.form_text


def test_the_window_starts_without_the_readers():
    code = "import sys, helixdesk.gui.app; sys.exit(any('files.site' in name for name in sys.modules))"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0

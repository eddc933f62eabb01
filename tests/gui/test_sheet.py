"""The Sheet tab, printing and exports."""

import subprocess
import sys
from pathlib import Path

import pytest
from openpyxl import load_workbook
from pypdf import PdfReader
from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QPageRanges
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QProgressDialog, QPushButton

from helixdesk.cli import main
from helixdesk.files.project_file import load, save
from helixdesk.gui.output import waiting
from helixdesk.gui.window import LAPTOP
from helixdesk.reports import export
from helixdesk.sheets import sheet as sheets
from tests.builders import anchor, clay, group, project, site
from tests.gui.driver import LEG, SITE, Gate

DEPTH = (*LEG, "anchor", "depth")


def small(**more):
    groups = [group(anchor(0.3, 6), uplift=10, name="First", **more), group(anchor(0.3, 5), name="Second")]
    return project(site(clay(20, 18, 50), groups=groups, name="North"))


@pytest.fixture
def window(start, monkeypatch):
    # Off screen, nothing gives the window back its focus after a dialog.
    monkeypatch.setattr(waiting, "_QUIET_MS", 60_000)
    return start(small())


@pytest.fixture
def panel(user, window):
    user.menu("View", "Sheet")
    return window.sheet.view


@pytest.fixture
def hold(window, monkeypatch):
    """`hold(module, name)` keeps that function waiting in its worker until the gate is opened."""
    gate = Gate()

    def hold(module, name):
        monkeypatch.setattr(module, name, gate.before(getattr(module, name)))
        monkeypatch.setattr(waiting, "_QUIET_MS", 0)
        return gate

    yield hold
    gate.open()


@pytest.fixture
def printer(monkeypatch, tmp_path):
    """`printer("2-3")` answers the print dialog: those pages, to the file that it returns."""

    def answer(pages):
        def choose(dialog):
            dialog.printer().setOutputFileName(str(tmp_path / "printed.pdf"))
            dialog.printer().setPrintRange(QPrinter.PrintRange.PageRange)
            dialog.printer().setPageRanges(QPageRanges.fromString(pages))
            return 1

        monkeypatch.setattr(QPrintDialog, "exec", choose)
        return tmp_path / "printed.pdf"

    return answer


def pick(user, box, words):
    box.setFocus()
    QTest.keyClicks(box, words)
    user.wait()
    assert box.currentText().startswith(words)


def when_waiting(window, act):
    """Once a progress dialog is up."""

    def look():
        if isinstance(dialog := QApplication.activeModalWidget(), QProgressDialog):
            timer.stop()
            act(dialog)

    timer = QTimer(window, interval=0)
    timer.timeout.connect(look)
    timer.start()


def cancel(dialog):
    QTest.mouseClick(dialog.findChild(QPushButton), Qt.MouseButton.LeftButton)


def texts(path):
    return [page.extract_text() for page in PdfReader(path).pages]


def test_preview_export_and_command_line_give_one_document(user, panel, dialogs, settings, tmp_path):
    choices = {panel.detail: "Summary", panel.paper: "Letter", panel.units: "US", panel.scope: "This s"}
    for box, words in choices.items():
        pick(user, box, words)
    dialogs.expect(exported := tmp_path / "exported.pdf")
    user.push("Export PDF…")
    assert exported.read_bytes() == panel.current.pdf
    assert panel.place.text() == f"Page 1 of {len(texts(exported))}"
    save(user.project, file := tmp_path / "project.json")
    options = ["--site", "North", "--summary", "--paper", "letter", "--units", "US"]
    main(["sheet", str(file), "-o", str(tmp_path / "command.pdf"), *options])
    assert texts(tmp_path / "command.pdf") == texts(exported)
    assert user.window.size() == LAPTOP


@pytest.mark.parametrize("title", ["Installation record", "Load-test report"])
def test_the_site_records_are_previewed_and_exported(user, panel, dialogs, tmp_path, title):
    pick(user, panel.kind, title[:4])
    assert panel.current is None and "no anchor here has" in panel.pages.placeholder
    logged, tested = {"depth": "6 m", "torque": "2 kNm"}, {"load": "9 kN", "displacement": "2 mm"}
    recorded = small(records=[{"number": 1, "torque_log": [logged], "load_test": [tested]}])
    user.window.document.apply("add a record", recorded, LEG)
    user.wait()
    dialogs.expect(exported := tmp_path / "exported.pdf")
    user.push("Export PDF…")
    assert title in texts(exported)[0] and user.window.size() == LAPTOP


def test_options_are_remembered_and_units_follow_the_project(user, panel, start):
    pick(user, panel.paper, "Letter")
    user.menu("View", "US units")
    assert panel.inputs().options == (LEG, "full", "letter", "US", (), True) and panel.current
    assert start(small()).sheet.view.paper.currentText() == "Letter"


def test_the_preview_follows_the_selection_and_the_keys(user, panel):
    user.select((*SITE, "groups", 1))
    assert panel.state.text() == "North / Second"
    panel.pages.setFocus()
    user.press("End")
    assert panel.place.text() == f"Page {panel.pages.count} of {panel.pages.count}"


def test_an_old_preview_is_dimmed_and_stays_so_if_cancelled(user, panel, hold, qtbot):
    gate, user.patient = hold(sheets, "make_sheet"), False
    user.fill("Depth", "7")
    qtbot.waitUntil(lambda: panel.pages.dimmed)
    assert panel.current is None and panel.bar.isVisible()
    user.push("Cancel")
    gate.open()
    user.patient = True
    user.wait()
    assert panel.pages.dimmed and panel.state.text() == "Out of date. Cancelled."
    user.push("Make the sheet")
    assert panel.current and not panel.pages.dimmed


def test_export_waits_for_the_sheet_of_what_is_being_typed(user, panel, hold, dialogs, tmp_path):
    gate = hold(sheets, "make_sheet")
    user.fill("Depth", "7", then=None)
    when_waiting(user.window, lambda dialog: gate.open())
    dialogs.expect(path := tmp_path / "sheet.pdf")
    user.press("Ctrl+E")
    assert user.stored(*DEPTH) == "7 m" and load(path).project == user.project


def test_cancelling_the_wait_exports_nothing(user, hold, dialogs):
    hold(sheets, "make_sheet")
    when_waiting(user.window, cancel)
    user.press("Ctrl+E")
    assert not dialogs.asked and "cancelled" in user.window.sheet.view.pages.placeholder


def test_a_refused_entry_is_shown_and_asked_about(user, panel, dialogs, tmp_path):
    user.fill("Depth", "-3")
    assert panel.notes.isVisible() and "last good value" in panel.notes.toPlainText()
    dialogs.expect("No", "No", "No", "Yes", path := tmp_path / "sheet.pdf")
    user.press("Ctrl+P")
    user.menu("File", "Export results", "As CSV")
    user.press("Ctrl+E", "Ctrl+E")
    assert all("Depth: '-3 m'" in question for question in dialogs.asked[:4])
    assert load(path).project == small()


def test_a_character_without_a_font_is_reported(user, panel):
    user.fill("Name", "Leg \U00013000")
    assert panel.notes.isVisible() and panel.current.warnings[0] in panel.notes.toPlainText()


def test_without_a_result_there_is_a_reason_and_no_old_sheet(user, panel, dialogs, tmp_path):
    user.window.document.apply("change method", small(method="giampa-2017"))
    user.wait()
    assert panel.pages.count == 0 and "North / First: Giampa" in panel.pages.placeholder
    dialogs.expect("Ok", tmp_path / "results.csv", "Ok")
    user.press("Ctrl+E")
    user.menu("File", "Export results", "As CSV")
    assert "gives no capacity" in dialogs.asked[0] and "gives no capacity" in dialogs.asked[2]
    assert not (tmp_path / "results.csv").exists()


def test_a_sheet_opens_as_its_project_and_is_not_saved_over(user, panel, dialogs, tmp_path):
    (pdf := tmp_path / "sheet.pdf").write_bytes(content := panel.current.pdf)
    user.press("Ctrl+1", "Ctrl+N")
    dialogs.expect(pdf, file := tmp_path / "project.json")
    user.press("Ctrl+O", "Ctrl+S")
    assert load(file).project == user.project == small() and pdf.read_bytes() == content


def test_a_target_that_cannot_be_written_is_reported(user, dialogs, tmp_path):
    dialogs.expect(tmp_path / "missing" / "sheet.pdf", "Ok")
    user.press("Ctrl+E")
    assert "cannot be written" in dialogs.asked[-1]


def test_a_range_of_pages_is_printed_at_full_size(user, printer):
    path = printer("1,3")
    user.press("Ctrl+P")
    pages = PdfReader(path).pages
    assert [round(page.mediabox.width) for page in pages] == [595, 595]
    images = [next(iter(page["/Resources"]["/XObject"].values())) for page in pages]
    assert images[0].get_object()["/Width"] == 2480  # 210 mm at 300 dpi
    assert images[0].get_object().get_data() != images[1].get_object().get_data()


def test_pages_that_the_sheet_lacks_print_nothing(user, printer, dialogs):
    path = printer("900-901")
    dialogs.expect("Ok")
    user.press("Ctrl+P")
    assert "Nothing was printed" in dialogs.asked[-1] and not path.exists()


def test_cancelled_printing_leaves_the_old_file(user, panel, printer):
    (path := printer("1-3")).write_bytes(b"old")
    when_waiting(user.window, cancel)
    user.push("Print…")
    assert path.read_bytes() == b"old" and "nothing was written" in user.status


def test_results_are_exported_with_what_is_being_typed(user, dialogs, tmp_path):
    user.fill("Name", "=Leg", then=None)
    dialogs.expect(path := tmp_path / "results.xlsx")
    user.menu("File", "Export results", "As an Excel")
    assert load_workbook(path)["Checks"]["B2"].value == "=Leg" and str(path) in user.status


def test_exporting_results_can_be_cancelled(user, hold, dialogs, tmp_path):
    hold(export, "analyse_with_saved")
    when_waiting(user.window, cancel)
    dialogs.expect(path := tmp_path / "results.csv")
    user.menu("File", "Export results", "As CSV")
    assert not path.exists() and "Cancelled" in user.status


def test_the_window_starts_without_the_sheet_s_libraries():
    script = "import sys, helixdesk.gui.app; print(*sys.modules)"
    root = Path(__file__).parents[2]
    loaded = set(subprocess.check_output([sys.executable, "-c", script], cwd=root, text=True).split())
    assert "helixdesk.gui.window" in loaded
    assert not loaded & {"typst", "pypdf", "openpyxl", "PySide6.QtPdf", "PySide6.QtPrintSupport"}

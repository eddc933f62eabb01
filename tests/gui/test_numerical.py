"""The Numerical view, on coarse meshes."""

import io
import multiprocessing

import pytest
from pypdf import PdfReader

from helixdesk.files.project_file import load, save
from tests.builders import anchor, clay, group, project, site
from tests.gui.driver import User

# One diameter down in clay. The trade's 9·su·A is 63.6 kN, far above the collapse load, which for
# weightless clay is about 3.94·su·A = 27.8 kN, and 0.4 kN more with the soil's weight.
SHALLOW = group(anchor(0.3, 0.3), uplift=5, method="individual-bearing")


def open_view(start, leg=SHALLOW):
    user = User(start(project(site(clay(9, 18, 100), groups=[leg]))))
    user.menu("View", "Numerical")
    user.window.numerical.view.coarse = True
    return user, user.window.numerical.view


def names(panel):
    return [mark.name for mark in panel.plot.figure.marks]


def sheet_text(user):
    user.menu("View", "Sheet")
    pages = PdfReader(io.BytesIO(user.window.sheet.view.current.pdf)).pages
    return " ".join(" ".join(page.extract_text().split()) for page in pages)


def test_one_button_gives_results_that_reach_the_verdict_and_the_sheet_until_an_edit(start):
    user, view = open_view(start)
    user.push("Analyse")
    (opinion,) = user.window.runs.opinions
    assert opinion.stages[-1].lower <= 28.2 <= opinion.stages[-1].upper
    assert all(words in view.words.toPlainText() for words in ("the gap is", "Elasto-plastic capacity"))
    assert "⚠ The elasto-plastic capacity is only 4" in view.words.toPlainText()  # 28.2 / 63.6 is 44%
    assert {"Mesh", "Movement", "Helices"} <= set(names(view.panels[0]))
    assert "Numerical uplift" in names(user.window.design.load_displacement)
    assert any("above the numerical upper bound" in warning for warning in user.warnings)
    assert user.uplift == pytest.approx(63.617, rel=1e-4)
    text = sheet_text(user)
    assert "Numerical second opinion" in text and "above the numerical upper bound" in text
    assert "Warning: The elasto-plastic capacity is only" in text

    user.fill("Depth", "0.6")
    assert "Numerical second opinion" not in sheet_text(user)
    user.menu("View", "Numerical")
    assert "The inputs have changed" in view.words.toPlainText() and not view.panels[0].legend.isEnabled()
    assert "Numerical uplift" not in names(user.window.design.load_displacement)
    assert not any("numerical" in warning for warning in user.warnings)
    user.press("Ctrl+Z")
    assert view.panels[0].legend.isEnabled()


def test_editing_stays_live_and_cancel_ends_the_process(start, qtbot):
    user, view = open_view(start)
    view.coarse, user.patient = False, False
    user.push("Analyse")
    qtbot.waitUntil(lambda: bool(multiprocessing.active_children()), timeout=30_000)
    user.fill("Name", "Renamed")
    qtbot.waitUntil(lambda: "Renamed" in user.window.verdict.governs.text(), timeout=30_000)
    user.push("Cancel")
    qtbot.waitUntil(lambda: not multiprocessing.active_children(), timeout=30_000)
    assert view.run.text() == "Analyse"
    assert not user.window.runs.for_sheets()


def test_an_inclined_anchor_gives_the_reason(start):
    user, view = open_view(start, group(anchor(0.3, 2, inclination=30)))
    user.push("Analyse")
    assert "There is no numerical analysis of this anchor" in view.words.toPlainText()
    assert not user.window.runs.opinions


def test_results_are_saved_and_shown_again_while_their_inputs_are_unchanged(start, dialogs, tmp_path):
    user, view = open_view(start)
    user.fill("Name", "Leg")
    user.push("Analyse")
    words, path = view.words.toPlainText(), tmp_path / "job.json"
    user.press("Ctrl+Z")  # takes back the name, and not the analysis
    assert user.project.sites[0].groups[0].name == "Group" and user.window.isWindowModified()
    assert view.words.toPlainText() == words and len(user.project.numerical) == 1
    user.fill("Name", "Leg")
    dialogs.expect(path)
    user.menu("File", "Save as")
    assert not user.window.isWindowModified()

    user = User(start(load(path).project))
    user.menu("View", "Numerical")
    view = user.window.numerical.view
    assert view.words.toPlainText() == words and not user.window.isWindowModified()
    assert {"Mesh", "Movement"} <= set(names(view.panels[0])) and "Lower bound" in names(view.panels[1])
    assert "Numerical uplift" in names(user.window.design.load_displacement)
    assert "Elasto-plastic capacity" in sheet_text(user)
    user.menu("View", "Numerical")
    user.click(view.on_sheets)
    text = sheet_text(user)
    assert "Numerical second opinion" not in text and "above the numerical upper bound" in text

    user.menu("View", "Numerical")
    user.fill("Depth", "0.6")
    assert "The inputs have changed" in view.words.toPlainText()
    assert not any("numerical" in warning for warning in user.warnings)
    save(user.project, path)
    user.press("Ctrl+Z")
    assert view.words.toPlainText() == words

    dialogs.expect(path)
    user.menu("File", "Open")
    assert view.words.toPlainText().startswith("The saved analysis was of other inputs")
    assert "kN" not in view.words.toPlainText()


def test_opening_another_project_ends_the_analysis(start, qtbot, dialogs, tmp_path):
    user, view = open_view(start)
    save(user.project, path := tmp_path / "other.json")
    view.coarse, user.patient = False, False
    user.push("Analyse")
    dialogs.expect(path)
    user.menu("File", "Open")
    qtbot.waitUntil(lambda: user.window.document.path == path, timeout=30_000)
    assert view.run.text() == "Analyse" and not user.project.numerical
    qtbot.waitUntil(lambda: not multiprocessing.active_children(), timeout=30_000)

"""docs/tutorial.md, followed step by step."""

import re
from pathlib import Path

from pypdf import PdfReader

from helixdesk.gui.output import waiting
from tests.gui.driver import LEG, LOADS, SITE
from tests.gui.test_import import add, retype, shown
from tests.gui.test_methods import click_method, names

TUTORIAL = Path(__file__).parents[2] / "docs" / "tutorial.md"


def open_tab(user, title):
    bar = user.window.views.tabBar()
    index = [bar.tabText(each) for each in range(bar.count())].index(title)
    user.click(bar, bar.tabRect(index).center())


def import_the_borehole(user):
    user.menu("Help", "Import the tutorial's borehole")
    add(user, shown(user), "Add 1 site")
    assert user.in_tree(SITE)[0] == "Site 1"
    user.select(SITE)
    user.menu("Project", "Delete")
    (site,) = user.project.sites
    assert (site.name, site.water_depth.value) == ("BH-1", 3)
    assert [layer.kind for layer in site.layers] == ["sand"] * 3


def add_the_group(user):
    user.select(SITE)
    user.push("Add an anchor group")
    user.fill("Name", "Leg A")
    user.push("Add a load")
    user.click_cell(LOADS, 0, 1)
    user.type("150")
    user.press("Return")
    assert user.stored(*LEG, "loads", 0, "uplift") == "150 kN"
    assert user.window.verdict.badge.text() == "✗ FAIL"


def size_it(user):
    open_tab(user, "Sizer")
    user.fill("Most anchors", "1", then=None)
    user.push("Search")
    user.push("Apply this design")
    anchor = user.stored(*LEG, "anchor")
    assert (len(anchor.helices), anchor.depth.value) == (4, 7.25)
    assert user.window.verdict.badge.text() == "✓ PASS"
    assert "Not done: displacement" in user.warnings[-1]


def compare_methods(user):
    before = user.uplift
    open_tab(user, "Design")
    user.menu("View", "Compare methods")
    click_method(user, "meyerhof-adams")
    user.press("Space")
    assert any("Meyerhof–Adams" in names(panel) for panel in user.window.design.panels)
    assert user.uplift == before


def log_the_installation(user):
    open_tab(user, "On site")
    panel = user.window.field.view
    readings = re.findall(r"\| ([\d.]+) \| ([\d.]+) \| ([A-Z ]+) \|", TUTORIAL.read_text(encoding="utf-8"))
    for index, (depth, torque, advice) in enumerate(readings):
        if index < 2:
            retype(user, user.field("Next depth"), depth, then=None)
        assert user.field("Next depth").text() == depth
        retype(user, user.field("Next reading"), torque)
        assert f"{advice}:" in panel.advice.text()
    assert panel.anchors.rows[0][1] == "✓ accepted ⚠"


def test_the_tutorial_from_start_to_end(user, dialogs, tmp_path, monkeypatch):
    # Off screen, nothing gives the window back its focus after a progress dialog.
    monkeypatch.setattr(waiting, "_QUIET_MS", 60_000)
    user.menu("File", "New")
    user.menu("View", "SI units")
    import_the_borehole(user)
    add_the_group(user)
    size_it(user)
    compare_methods(user)

    open_tab(user, "Sheet")
    dialogs.expect(sheet := tmp_path / "leg-a.pdf")
    user.push("Export PDF…")
    assert "Leg A" in PdfReader(sheet).pages[0].extract_text()
    designed = user.project

    log_the_installation(user)
    installed = user.project

    dialogs.expect(saved := tmp_path / "leg-a.json")
    user.menu("File", "Save")
    user.menu("File", "New")
    for path, project in [(saved, installed), (sheet, designed)]:
        dialogs.expect(path)
        user.menu("File", "Open…")
        assert user.project == project

"""Rules, loads, steel and soil options, typed into the forms. Expected values are by hand, as noted."""

import math
import re

import pytest
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.codes.registry import TITLES, register, unregister
from helixdesk.figures.plan import plan
from helixdesk.gui.examples import EXAMPLES
from helixdesk.gui.forms.rules_page import RulesPage
from helixdesk.gui.self_test import settle
from tests.engine.test_codes import ATLANTIS, job
from tests.gui.driver import GUY, HELICES, LEG, LOADS, SITE

ANCHOR = (*LEG, "anchor")
STEEL = (*ANCHOR, "steel")
PERMANENT = "Permanent parts"


def checks(user):
    return {check.name: check for check in user.window.live.view.result.checks}


def from_catalogue(user, button, *path):
    menu = getattr(user.window.inputs.page.steel.page, button).menu()
    menu.aboutToShow.emit()
    user.menu(*path, of=menu)


def in_sight(user, widget):
    return user.focus is widget and not widget.visibleRegion().isEmpty()


@pytest.mark.parametrize("title", EXAMPLES)
def test_each_example_opens_from_the_list_and_fits_every_view(user, title):
    window = user.window
    user.push(title)
    user.push("Steel")
    user.push("Head and limits")
    assert window.inputs.horizontalScrollBar().maximum() == 0
    assert "FAIL" not in window.verdict.badge.text()
    curves = next(p.plot.figure for p in window.design.panels if "isplacement" in p.plot.figure.x.title)
    assert curves.y.high < 3 * max(path[:, 1].max() for mark in curves.marks for path in mark.paths)
    user.press("Ctrl+4")
    plots = [panel.plot for panel in window.depths.view.panels if panel.plot.figure]
    assert len(plots) >= 2
    assert len({(plot.box.geometry().top(), plot.box.geometry().bottom()) for plot in plots}) == 1


def test_the_form_starts_at_its_top_for_another_item_but_not_after_an_edit(user):
    bar = user.window.inputs.verticalScrollBar()
    user.push("Steel")
    bar.setValue(100)
    user.fill("Shaft yield", "400")
    assert bar.value() >= 100
    user.select(GUY)
    assert bar.value() == 0


def test_each_rule_set_shows_its_factors_and_one_can_be_typed_over(user):
    user.select(())
    # The 340 kN of the example, all variable: γQ is 1.5 in EN 1997-1 Table A.3.
    for rules, load in [("ibc", 340), ("ec7-da1", 442), ("ec7-da3", 510), ("ec7-da2", 510)]:
        user.choose("Rules", TITLES[rules])
        assert user.window.inputs.horizontalScrollBar().maximum() == 0
        assert pytest.approx(load) in [check.load for check in checks(user).values()]
    user.fill("R2, tension", "2")
    assert allowed(user, Direction.UPLIFT) == pytest.approx(
        user.uplift / (2 * 1.4) / 1.5, rel=1e-3
    )  # γR ξ γQ


def allowed(user, direction):
    """The unfactored load in the banner, in kN."""
    text = user.window.verdict.capacities[direction].text()
    return float(re.search(r"unfactored load (?:≤ )?([\d.]+) kN, governed by Capacity in the soil", text)[1])


def test_a_direction_without_loads_shows_the_greatest_factor(user):
    user.click_cell(LOADS, 1, 0)  # the leg's only compression
    user.press("Ctrl+Del")
    assert not user.window.live.view.result.working_load(Direction.COMPRESSION)
    user.select(())
    user.choose("Rules", TITLES["ec7-da1"])
    # Combination 2 has ξ × R4 × γQ = 1.4 × 1.3 × 1.3, which is more than the 1.4 × 1 × 1.5 of combination 1.
    ultimate = user.window.live.view.result.capacities[Direction.COMPRESSION].group
    assert allowed(user, Direction.COMPRESSION) == pytest.approx(ultimate / (1.4 * 1.3 * 1.3), rel=1e-3)


def test_permanent_parts_and_a_moment_reach_the_plan(user):
    user.push("Give permanent parts separately")
    user.fill_cell(PERMANENT, 0, 1, "60")
    user.fill_cell(LOADS, 0, 5, "56")

    # 400/4 ± 56 × 0.7 / (4 × 0.7²) = 100 ± 20 kN.
    labels = plan(user.window.live.view.result, "SI").labels
    assert sorted(label.text.split("\n")[0] for label in labels) == ["↑120 kN"] * 2 + ["↑80 kN"] * 2
    assert user.window.inputs.horizontalScrollBar().maximum() == 0


def test_pasting_all_the_variable_loads_keeps_the_permanent_parts(user):
    user.push("Give permanent parts separately")
    user.fill_cell(PERMANENT, 0, 1, "60")
    user.click_cell(LOADS, 0, 0)
    user.paste("Ice\t10\nWind\t300", "Ctrl+Shift+V")
    assert [row[:2] for row in user.cells(PERMANENT)] == [["Ice", "none"], ["Wind", "60"]]


@pytest.mark.parametrize(
    ("label", "text"), [("Shaft diameter", "80"), ("Shaft wall", "5"), ("Shaft yield", "300")]
)
def test_a_products_ratings_go_when_it_is_typed_over(user, label, text):
    user.push("Steel")
    from_catalogue(user, "shafts", "Generic, metric", "Pipe 76.1")
    assert user.stored(*ANCHOR, "shaft_wall") == "6.3 mm"
    user.fill("Coupling", "400")
    assert checks(user)["Couplings"].passed
    user.fill(label, text)
    assert (user.stored(*STEEL, "product"), user.stored(*STEEL, "coupling_rating")) == (None, None)
    assert "ratings were dropped" in user.status


def test_net_areas_and_the_helix_rating_go_with_their_helices(user):
    user.push("Steel")
    from_catalogue(user, "helices", "Replace helix 1", "Generic, metric", "Helix 400 × 20")
    assert user.cells(HELICES) == [["250"], ["300"], ["400"]]
    user.fill("Helix rating", "200")
    user.push("Type over the helices' net areas")
    (area, *_) = user.stored(*ANCHOR, "helix_areas")
    assert area.value == pytest.approx(math.pi * (0.25**2 - 0.089**2) / 4, rel=1e-3)
    user.fill_cell("Net areas, from the tip", 0, 0, "0.03 m2")
    assert user.stored(*ANCHOR, "helix_areas", 0) == "0.03 m2"
    user.fill_cell(HELICES, 0, 0, "280")
    assert (user.stored(*ANCHOR, "helix_areas"), user.stored(*STEEL, "helix_rating")) == ((), None)
    assert user.status == "The helix rating was dropped. The typed net areas were dropped."


def test_soil_options_change_the_capacity(user):
    for place, label, text in [(SITE, "Scour depth", "2"), ((*SITE, "layers", 2), "Bearing factor Nq", "5")]:
        before = user.uplift
        user.select(place)
        user.fill(label, text)
        assert user.uplift < before


def test_a_check_that_is_not_done_links_to_its_field(user):
    user.select(GUY)
    listed = user.window.verdict.warnings
    (item,) = listed.findItems("Not done: couplings", Qt.MatchFlag.MatchContains)
    user.click(listed.viewport(), listed.visualItemRect(item).center())
    assert in_sight(user, user.field("Coupling"))


def test_every_row_of_the_checks_links_to_a_field(user):
    user.push("Group in soft clay")
    user.press("Ctrl+3")
    panel = user.window.checks.view
    assert all(each.plot.figure for each in panel.lateral)
    for row, cells in enumerate(panel.table.rows):
        user.click(panel.table.viewport(), panel.table.visualItemRect(panel.table.topLevelItem(row)).center())
        user.press("Return")
        assert user.window.inputs.isAncestorOf(user.focus), cells[0]
        assert in_sight(user, user.focus), cells[0]


def test_a_tighter_limit_fails_the_check(user):
    user.push("Head and limits")
    user.fill("Axial limit", "1")
    assert user.window.verdict.badge.text() == "✗ FAIL"
    assert "Displacement" in user.window.verdict.governs.text()


def test_a_code_from_outside_is_offered_with_its_own_factors_and_hint(start):
    register(ATLANTIS)
    try:
        window = start(job(rules="atlantis", factor_of_safety=3))
        window.document.select(())
        settle(window)
        page = window.findChild(RulesPage)
        assert page.design.editors["rules"].currentText() == "Atlantis pile code"
        assert page.hint.text() == "For the seabed."
        assert [key for key, editor in page.factors.editors.items() if editor.isVisible()] == ["r2_tension"]
        assert page.factors.editors["r2_tension"].placeholderText() == "2.5"
        # A value typed for other rules stays in view until it is cleared.
        typed = page.design.editors["factor_of_safety"]
        assert typed.isVisible()
        typed.selectAll()
        QTest.keyClick(typed, Qt.Key.Key_Delete)
        QTest.keyClick(typed, Qt.Key.Key_Return)
        settle(window)
        assert window.document.project.design.factor_of_safety == 2
        assert not typed.isVisible()
    finally:
        unregister(ATLANTIS)


def test_bolts_corrosion_and_a_bracket_are_typed_in_their_folds(user):
    user.push("Steel")
    from_catalogue(user, "shafts", "Generic, metric", "Pipe 88.9")
    three = checks(user)["Couplings"].capacity
    user.push("Coupling bolts")
    user.fill("Bolts", "2")
    assert checks(user)["Couplings"].capacity == pytest.approx(three * 2 / 3)
    user.push("Corrosion loss")
    user.fill("Loss per face", "0")
    assert checks(user)["Couplings"].capacity == pytest.approx(2 * 1.8 * 355 * 22 * 16 / 1000)
    user.push("Underpinning bracket")
    user.fill("Bracket in uplift", "300")
    assert checks(user)["Bracket in uplift"].capacity == 300


def test_a_bolt_that_lacks_an_input_links_to_its_folded_field(user):
    user.push("Steel")
    from_catalogue(user, "shafts", "Generic, metric", "Pipe 88.9")
    user.push("Coupling bolts")
    user.fill("Edge distance", "20")
    user.push("Coupling bolts")
    listed = user.window.verdict.warnings
    (item,) = listed.findItems("Not done: couplings", Qt.MatchFlag.MatchContains)
    user.click(listed.viewport(), listed.visualItemRect(item).center())
    assert in_sight(user, user.field("Edge distance"))

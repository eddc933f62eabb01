"""Compare, the design charts, validation, and soil parameters from density."""

import pytest
from PySide6.QtCore import Qt

from helixdesk.engine.methods.registry import METHODS
from tests.builders import anchor, grid, group, project, sand, site
from tests.gui.driver import User

GROUP, LAYER = ("sites", 0, "groups", 0), ("sites", 0, "layers", 0)


@pytest.fixture
def user(start):
    """Reference values of the design method: one anchor holds 19.734 kN, and the four 63.253."""
    four = group(anchor(0.3, 1.5), grid(2, 2, 0.9), uplift=20)
    return User(start(project(site(sand(20, 17, 38, 7.5), groups=[four]))))


def compare(user):
    user.press("Ctrl+K")
    return user.window.compare.view


def click_method(user, name):
    chart = user.window.compare.view.chart
    item = chart.topLevelItem([row.id for row in chart.rows].index(name))
    chart.scrollToItem(item)
    user.click(chart.viewport(), chart.visualItemRect(item).center())


def names(panel):
    return " | ".join(mark.name for mark in panel.plot.figure.marks)


def test_compare_sorts_every_method_and_follows_an_edit(user):
    chart = compare(user).chart
    forces = [row.force for row in chart.rows if row.force]
    assert {row.id for row in chart.rows} == set(METHODS)
    assert forces == sorted(forces)
    rows = {row.id: row for row in chart.rows}
    assert (rows["least-mechanism"].text, rows["least-mechanism"].bias) == ("19.7 kN", "0.97 / 0.19 (47)")
    assert "needs" in rows["mors-1957"].text
    user.window.design.section.figure_panel.plot.setFocus()
    user.press("Down")
    assert chart.design_force > 19.74


def test_ticking_lays_a_method_over_the_three_panels(user):
    compare(user)
    panels = user.window.design.panels[:3]
    click_method(user, "balla-1961")
    user.press("Space")
    assert all("Balla 1961" in names(panel) for panel in panels)
    user.press("Space")
    assert not any("Balla" in names(panel) for panel in panels)


def test_a_method_is_chosen_from_compare_with_a_warning(user):
    compare(user)
    click_method(user, "hanna-2007")
    user.push("Use as the design method")
    assert user.project.sites[0].groups[0].method == "hanna-2007"
    assert any("overpredicts" in warning for warning in user.warnings)
    user.press("Ctrl+Z")
    assert user.uplift == pytest.approx(63.253, rel=2e-3)


def test_a_method_without_its_constants_gives_the_reason_until_they_are_typed(user):
    """Mors's cone at 0° is the cylinder of soil over the plate: 17 × 1.5 × π × 0.15² = 1.8025 kN."""
    user.choose("Method", "Mors 1957")
    assert (user.window.live.view, user.window.verdict.badge.text()) == (None, "NO RESULT")
    assert any("needs" in warning for warning in user.warnings)
    label = type(user.project.sites[0].groups[0].constants).specs()[METHODS["mors-1957"].constants[0]].label
    user.fill(label, "0")
    assert user.window.verdict.badge.text() == "✗ FAIL"
    assert user.window.live.view.result.arrangement.anchor.constants.mors_angle.text == "0°"
    assert next(iter(user.window.live.view.result.capacities.values())).single == pytest.approx(
        1.8025, rel=1e-4
    )


def test_the_verdict_gives_the_range_of_the_tests_or_says_that_there_are_none(user):
    assert "90% of 47 comparable tests" in user.window.verdict.evidence.text()
    user.select(LAYER)
    user.choose("Kind", "Clay")
    assert "none in clay" in user.window.verdict.evidence.text()


def test_the_design_chart_marks_this_design_among_the_tests(user):
    """N = 19.734 / 1.8025."""
    user.menu("View", "Charts")
    charts = user.window.charts.view

    def marks():
        return charts.figure_panel.plot.figure.marks

    (here,) = (mark for mark in marks() if mark.name.startswith("This design"))
    assert here.paths[0][0] == pytest.approx([5, 10.948], rel=1e-3)
    assert "Shallow to deep" in names(charts.figure_panel)
    assert sum(len(mark.tips) for mark in marks()) == 155 + 1
    charts.scales["model"].setFocus()
    user.press("Space")
    assert sum(len(mark.tips) for mark in marks()) == 47 + 1


def test_validation_filters_the_tests_and_tells_of_the_one_under_the_pointer(user):
    user.menu("View", "Validation")
    view = user.window.validation.view
    view.source.setFocus()
    user.type("Gi")
    user.wait()
    (item,) = view.table.findItems("Giampa 2014", Qt.MatchFlag.MatchExactly)
    assert [item.text(column) for column in (1, 2, 3)] == ["*30", "0.77", "0.14"]  # as he reports
    user.click(view.table.viewport(), view.table.visualItemRect(item).center())
    plot = view.figure_panel.plot
    (dots,) = (mark for mark in plot.figure.marks if mark.tips)
    assert (plot.figure.title, len(dots.tips)) == ("Validation: Giampa 2014", 30)
    user.point_at(plot, *dots.paths[0][dots.paths[0][:, 1].argmax()])
    assert plot.readout.text().startswith("Giampa 2014, test")


def test_a_derived_friction_angle_shows_its_origin_and_can_be_typed_over(user):
    """σ′v = 25.5, p′ = 16.491, IR = 0.5 × (10 − 2.8028) − 1 = 2.5986, so φ = 39.8°."""
    user.select(LAYER)
    user.fill("Relative density", "50%")
    user.fill("Friction angle", "")
    assert user.field("Friction angle").placeholderText() == "(39.8)"
    assert "by Bolton" in user.form_text
    user.fill("Friction angle", "38")
    assert user.uplift == pytest.approx(63.253, rel=2e-3)


def test_the_danish_code_waits_for_the_uniformity(user):
    """30 − 3/2 + (14 − 4/2) × 0.5 = 34.5°."""
    user.select(LAYER)
    user.fill("Relative density", "0.5")
    user.fill("Friction angle", "")
    user.choose("φ from density by", "Danish code")
    assert "uniformity" in user.form_text
    user.fill("Uniformity", "2")
    assert user.field("Friction angle").placeholderText() == "(34.5)"


def test_one_click_moves_an_old_project_to_the_current_method_and_one_undo_brings_it_back(start):
    groups = [group(anchor(0.3, 15), compression=200, name=name) for name in "AB"]
    user = User(start(project(site(sand(30, 19, 35), groups=groups))))
    banner, document = user.window.verdict, user.window.document
    before = document.project
    assert any(
        "299.2 kN in compression" in banner.warnings.item(at).text() for at in range(banner.warnings.count())
    )
    user.click(banner.switch)
    assert {each.method for each in document.project.sites[0].groups} == {"least-mechanism-2"}
    assert "FAIL" in banner.badge.text() and not banner.switch.isVisible()
    user.press("Ctrl+Z")
    assert document.project == before and banner.switch.isVisible()


def test_validation_shows_the_class_that_is_clicked(user):
    user.menu("View", "Validation")
    view = user.window.validation.view
    user.wait()
    (parent,) = view.classes.findItems("printed cone: sand, compression", Qt.MatchFlag.MatchContains)
    item = parent.child(0)
    view.classes.scrollToItem(item)
    user.click(view.classes.viewport(), view.classes.visualItemRect(item).center())
    (dots,) = (mark for mark in view.figure_panel.plot.figure.marks if mark.tips)
    assert len(dots.tips) == 12 and all("Shenton Park" in tip for tip in dots.tips)
    assert item.text(1) == view.table.currentItem().text(1) == "*12"
    assert "fitted on 18" in view.fitting.text()


def test_compare_drops_the_biases_from_sand_when_the_ground_is_clay(user):
    user.select(LAYER)
    user.choose("Kind", "Clay")
    rows = compare(user).chart.rows
    assert {row.bias for row in rows if row.force} == {"no such tests"}

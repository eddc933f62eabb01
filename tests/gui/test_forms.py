"""Typing and choosing in the forms. Stored values are those of the worked example."""

import math

import pytest

from tests.builders import anchor, clay, group, project, site
from tests.gui.driver import GUY, HELICES, LAYERS, LEG, NO_OWN_RAKE, POSITIONS, SITE, User

DEPTH = (*LEG, "anchor", "depth")


def test_the_first_start_shows_a_worked_example_that_passes(user, window):
    assert user.field("Name").text() == "Tower leg"
    assert window.verdict.badge.text() == "✓ PASS"
    assert all(panel.plot.figure for panel in window.design.panels)
    assert not window.isWindowModified()


def test_a_typed_diameter_gives_the_capacity_of_a_hand_calculation(start):
    user = User(start(project(site(clay(20, 18, 50), groups=[group(anchor(0.2, 6), uplift=20)]))))
    assert user.window.verdict.badge.text() == "✗ FAIL"
    user.fill_cell(HELICES, 0, 0, "400")
    # A deep helix in clay holds 9·su·A = 56.55 kN, and 20 × 2 / 56.55 = 0.71.
    assert user.uplift == pytest.approx(9 * 50 * math.pi * 0.2**2)
    assert (
        "28.27 kN, governed by Capacity in the soil · soil's ultimate 56.55 kN"
        in next(iter(user.window.verdict.capacities.values())).text()
    )
    assert user.window.verdict.utilisation.text() == "Utilisation 0.71"
    assert user.in_tree(LEG)[1] == "○0.71⚠"  # it has no steel, so some checks are not done


def test_a_quantity_is_kept_as_typed_and_shown_in_the_form_s_unit(user):
    user.fill("Depth", "20'-6\"", then="Tab")
    assert user.stored(*DEPTH) == "20'-6\""
    assert user.field("Depth").text() == "6.2484"  # 20.5 × 0.3048
    assert user.window.isWindowModified()


def test_a_bare_number_takes_the_unit_shown(user):
    user.fill("Depth", "7")
    assert user.stored(*DEPTH) == "7 m"
    user.push("US units")
    user.fill("Depth", "20")
    assert user.stored(*DEPTH) == "20 ft"


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("300 kPa", "a length is needed"),
        ("1,500 m", "two ways"),
        ("-2", "allowed range"),
        ("", "allowed range"),
        ("40", "below the last layer"),
    ],
)
def test_a_bad_entry_is_marked_with_its_cause_and_the_last_result_stays(user, typed, cause):
    before, capacity = user.project, user.uplift
    user.fill("Depth", typed, then="Tab")
    assert (user.project, user.uplift) == (before, capacity)
    assert user.field("Depth").text() == typed
    assert cause in user.field("Depth").accessibleDescription()
    assert cause in user.form_text
    assert "last good value" in user.warnings[0]


def test_escape_takes_back_a_bad_entry(user):
    before = user.warnings
    user.fill("Depth", "deep")
    assert user.warnings != before
    user.press("Esc")
    assert user.field("Depth").text() == "6.5"
    assert user.warnings == before


@pytest.mark.parametrize("leave", [lambda user: user.select(GUY), lambda user: user.push("US units")])
def test_a_bad_entry_is_never_dropped_in_silence(user, leave):
    user.fill("Depth", "20")  # too deep in metres, but it must not come back as 20 ft
    leave(user)
    assert "Depth '20' was not accepted" in user.status
    assert user.stored(*DEPTH) == "6.5 m"


def test_an_entry_refused_for_another_field_s_sake_is_taken_once_that_changes(user):
    user.fill_cell(HELICES, 0, 0, "80")  # narrower than the 89 mm shaft
    assert user.stored(*LEG, "anchor", "helices", 0) == "250 mm"
    user.fill("Shaft diameter", "45")
    assert user.stored(*LEG, "anchor", "helices", 0) == "80 mm"
    assert not user.status


def test_typing_is_entered_in_its_own_group_when_another_is_clicked(user):
    user.fill("Depth", "7", then=None)
    user.select(GUY)
    assert (user.stored(*DEPTH), user.stored(*GUY, "anchor", "depth")) == ("7 m", "4.8 m")


def test_switching_units_changes_no_stored_value_and_no_result(user):
    before, capacity = user.project, user.uplift
    user.push("US units")
    assert user.field("Depth").text() == "21.325"  # 6.5 / 0.3048
    assert all("kip" in line.text() for line in user.window.verdict.capacities.values())
    assert (user.project.sites, user.uplift) == (before.sites, capacity)
    user.menu("View", "SI units")
    assert user.project == before


@pytest.mark.parametrize("place", [(), SITE, (*SITE, "layers", 1), LEG])
def test_tabbing_through_rounded_values_changes_nothing(user, place):
    user.push("US units")
    user.select(place)
    before = user.project
    user.press(*["Tab", "Return", "Tab"] * 8)
    assert user.project is before
    assert not user.window.document.refusals


def test_changing_a_layer_s_kind_says_that_its_strength_is_a_placeholder(user):
    user.select(layer := (*SITE, "layers", 2))
    user.choose("Kind", "Clay")
    assert user.stored(*layer, "undrained_strength") is None and "follows from its N60" in user.status
    user.press("Ctrl+Z")
    user.select(layer := (*SITE, "layers", 1))
    user.fill("SPT N60", "")
    user.choose("Kind", "Clay")
    assert user.stored(*layer, "friction_angle") is None
    assert "placeholder" in user.status
    user.fill("Undrained strength", "1.5 ksf")
    user.select(SITE)
    assert user.cells(LAYERS)[1][4:7] == ["–", "–", "71.82"]  # 1 ksf = 47.880 kPa


def test_a_plate_can_be_round_square_or_rectangular(user):
    def plate():
        return user.stored(*LEG, "anchor")

    user.choose("Kind", "Plate")
    assert plate().diameters == pytest.approx([0.35])  # the largest of the helices
    user.fill("Plate width", "400")
    assert plate().sides == pytest.approx((0.4, 0.4))
    user.fill("Plate length", "0.6 m")
    assert plate().sides == pytest.approx((0.6, 0.4))
    user.fill("Plate width", "")
    assert plate().sides is None
    assert user.cells(HELICES) == [["552.79"]]  # the circle of equal area: √(4 × 400 × 600 / π)


def test_every_layout_can_be_chosen(user):
    def anchors():
        return user.window.live.view.result.arrangement.plan.count

    as_grid = user.uplift
    user.choose("Layout", "Free positions")
    corners = [["-0.7", "-0.7"], ["0.7", "-0.7"], ["-0.7", "0.7"], ["0.7", "0.7"]]
    assert user.cells(POSITIONS) == [[*corner, *NO_OWN_RAKE] for corner in corners]
    assert user.uplift == pytest.approx(as_grid)
    user.choose("Layout", "Ring")
    user.fill("Radius", "2")
    user.fill("Anchors", "6")
    assert anchors() == 6
    user.choose("Layout", "Grid")
    user.fill("Rows", "4")
    assert anchors() == 8
    user.choose("Layout", "One anchor")
    assert anchors() == 1


def test_the_factor_of_safety_reaches_every_group(user):
    user.select(())
    user.fill("Factor of safety", "4")
    assert user.window.verdict.badge.text() == "✗ FAIL"
    assert "2 ✗ fail" in user.window.tally.text()


def test_a_warning_is_a_link_to_its_field(user, window):
    user.select(SITE)
    user.fill_cell(LAYERS, 2, 3, "30")  # possible, but unusually heavy
    user.select(LEG)
    row = next(row for row, text in enumerate(user.warnings) if "Unit weight" in text)
    links = window.verdict.warnings
    user.click(links.viewport(), links.visualItemRect(links.item(row)).center())
    assert user.focus is user.field(LAYERS)
    assert (user.focus.currentIndex().row(), user.focus.currentIndex().column()) == (2, 3)

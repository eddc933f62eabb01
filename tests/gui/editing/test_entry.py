"""What typing in one field does, and what new items start as."""

import pytest

from helixdesk.engine.analysis.result import analyse
from helixdesk.gui.editing import entry, starters
from helixdesk.gui.editing.derived import derived_values
from helixdesk.model import edit
from helixdesk.model.layout import Layout
from helixdesk.model.problems import InputError
from helixdesk.model.spec import LONGEST_TEXT
from helixdesk.units import Measure
from tests.builders import anchor, grid, group, plate, project, sand, site

LAYER, GROUP = ("sites", 0, "layers", 0), ("sites", 0, "groups", 0)
START = project(site(sand(10, 18, 36), water=2, groups=[group(anchor([0.2, 0.3], 4), grid(2, 2, 1.5))]))


def typed(into, place, text):
    return entry.enter(into, place, edit.get(into, place[:-1]).specs()[place[-1]], text)


def test_an_emptied_field_goes_back_to_its_default():
    assert typed(START, ("sites", 0, "water_depth"), " ").sites[0].water_depth is None


def test_choosing_what_is_already_chosen_is_no_edit():
    assert typed(START, (*GROUP, "layout", "kind"), "grid") is START


def test_a_survey_coordinate_is_shown_to_the_millimetre():
    spec = Layout.specs()["points"]
    assert entry.shown(spec.read("5412345.678 m"), spec, "SI") == "5412345.678"


def test_an_absent_dilation_angle_shows_the_one_in_use():
    assert derived_values(START, LAYER, None)[(*LAYER, "dilation_angle")] == "(5)"  # (36 − 32) / 0.8


def test_a_refusal_gives_the_allowed_range_in_the_units_on_show():
    spec = START.sites[0].layers[0].specs()["thickness"]
    with pytest.raises(InputError) as refused:
        entry.read("thick", spec, "thickness", "US")
    assert "3281 ft" in entry.refusal_text(refused.value, spec, "US")  # 1000 m


@pytest.mark.parametrize(("kind", "count"), [("grid", 4), ("ring", 3), ("points", 1)])
@pytest.mark.parametrize("units", ["SI", "US"])
def test_a_new_layout_leaves_room_for_a_large_plate(kind, count, units):
    large = project(site(sand(10, 18, 36), groups=[group(plate(2, 3, 4))]), units=units)
    layout = edit.get(typed(large, (*GROUP, "layout", "kind"), kind), (*GROUP, "layout"))
    assert len(layout.positions()) == count


def test_a_square_plate_becomes_a_helix_of_the_same_area():
    square = project(site(sand(10, 18, 36), groups=[group(plate(0.5, None, 4))]))
    helical = edit.get(typed(square, (*GROUP, "anchor", "kind"), "helical"), (*GROUP, "anchor"))
    assert helical.diameters == pytest.approx([0.56419], abs=1e-6)  # √(4 × 0.25 / π)


@pytest.mark.parametrize(("units", "depth"), [("SI", "3 m"), ("US", "10 ft")])
def test_a_new_project_is_in_round_numbers_and_warns_only_of_the_site_data_it_lacks(units, depth):
    new = starters.new_project(units)
    assert new.sites[0].groups[0].anchor.depth.text == depth
    assert new.sites[0].groups[0].method == "least-mechanism-2"
    assert [notice.place[-1] for notice in analyse(new, 0, 0).notices] == ["water_depth", "spt_n"]


def test_a_new_group_fits_a_shallow_site():
    assert starters.new_group(site(sand(0.4, 18, 30)), "SI").anchor.depth.value <= 0.4


def test_rounding_up_is_to_two_figures_of_the_unit_on_show():
    assert starters.rounded_up(1.01, Measure.LENGTH, "SI").text == "1.1 m"
    assert starters.rounded_up(1.01, Measure.LENGTH, "US").text == "3.4 ft"  # from 3.31 ft


def test_a_new_name_is_unused_and_not_too_long():
    assert starters.unused_name("Layer", ["Layer 1", "Layer 3"]) == "Layer 2"
    assert len(starters.unused_name("x" * LONGEST_TEXT, [])) <= LONGEST_TEXT

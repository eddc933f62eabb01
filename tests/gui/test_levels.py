"""Depths shown and typed as elevations."""

import pytest

from helixdesk.engine.analysis.result import analyse
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.figures.section import section
from helixdesk.sheets.svg import svg
from tests.builders import anchor, clay, group, project, sand, site
from tests.gui.driver import LEG, SITE, User


@pytest.fixture
def user(start):
    pile = group(anchor(0.3, 6, shaft=0.089), uplift=20)
    user = User(start(project(site(clay(2, 18, 30), sand(10, 19, 34), water=3, groups=[pile]))))
    user.select(SITE)
    user.fill("Ground level", "103.4")
    user.choose("Show", "Elevations")
    return user


def test_water_and_layers_are_typed_as_elevations(user):
    assert user.field("Water level").text() == "100.4"
    user.fill("Water level", "101.9")
    assert user.project.sites[0].water_depth.text == "1.5 m"
    user.push("Base levels")
    user.fill("Base of layer 1", "100")
    assert [each.thickness.text for each in user.project.sites[0].layers] == ["3.4 m", "8.6 m"]
    user.select((*SITE, "layers", 0))
    user.fill("Base level", "80")
    assert "above the next layer's base, at 91.4 m" in user.form_text


def test_a_head_goes_above_or_below_the_ground_by_its_elevation(user):
    user.select(LEG)
    user.fill("Tip level", "96")
    user.push("Head and limits")
    for level, above, below in (("102", 0, 1.4), ("104", 0.6, 0), ("", 0, 0)):
        user.fill("Head level", level)
        held = user.project.sites[0].groups[0]
        found = held.anchor.depth.value, held.conditions.above_ground, held.conditions.below_ground
        assert found == pytest.approx((7.4, above, below))
    user.fill("Tip level", "105")
    assert "below the ground, which is at 103.4 m" in user.form_text


def test_the_section_is_marked_at_round_elevations(user):
    drawn = svg(section(analyse(user.project, 0, 0), Direction.UPLIFT, "SI"), 300, 200)
    assert ">Elevation (m)<" in drawn
    assert ">100<" in drawn


def test_a_wall_is_typed_drawn_and_checked(user):
    user.select(LEG)
    user.fill("Inclination", "70")
    user.push("Wall")
    for label, text in (
        ("Wall height", "5"),
        ("Head height", "3.5"),
        ("Tieback spacing", "2"),
        ("Earth load", "15"),
    ):
        user.fill(label, text)
    assert any("wall and overall stability" in each for each in user.warnings)
    drawn = section(analyse(user.project, 0, 0), Direction.UPLIFT, "SI")
    marks = {mark.name: mark.paths[0] for mark in drawn.marks if mark.paths}
    back = marks["Shaft"][0, 0]
    assert marks["Shaft"][0, 1] == pytest.approx(1.5)
    # There is clay behind the wall, so the wedge is as wide as it is high.
    assert marks["Active wedge, at 45°"].ravel() == pytest.approx([back, 5, back - 5, 0, back, 0])
    user.fill("Head height", "7")
    assert "above the wall" in user.form_text

"""Limits, rules across fields, and warnings. Expected values are worked by hand from the inputs."""

import math
import re

import pytest

from helixdesk.model.anchor import Anchor
from helixdesk.model.design import Design
from helixdesk.model.layout import Layout
from helixdesk.model.loads import Load
from helixdesk.model.problems import InputError
from helixdesk.model.project import Group, Project, Site
from helixdesk.model.soil import Layer
from helixdesk.units import Amount, Quantity

SAND = {"name": "S", "kind": "sand", "thickness": "8 m", "unit_weight": "19 kN/m3", "friction_angle": "34°"}
CLAY = SAND | {"kind": "clay", "friction_angle": None, "undrained_strength": "40 kPa"}
HELICAL = {"kind": "helical", "helices": ["200 mm", "250 mm", "300 mm"], "depth": "6 m"}
PLATE = {"kind": "plate", "width": "400 mm", "length": "800 mm", "depth": "3 m"}
GRID = {"kind": "grid", "rows": 2, "columns": 2, "spacing": "1 m"}
GROUP = {"name": "G", "anchor": HELICAL}
SITE = {"name": "BH", "layers": [SAND], "groups": [GROUP]}


def points(*pairs):
    return {"kind": "points", "points": [[f"{x} m", f"{y} m"] for x, y in pairs]}


def ring(count, radius):
    return {"kind": "ring", "count": count, "radius": radius}


def group(layout, anchor=HELICAL):
    return {"name": "G", "anchor": anchor, "layout": layout}


LIMITED = [
    pytest.param(spec, id=f"{record.__name__}.{key}")
    for record in (Layer, Anchor, Layout, Load, Design, Site)
    for key, spec in record.specs().items()
    if spec.form not in ("text", "choice")
]


@pytest.mark.parametrize("system", ["SI", "US"])
@pytest.mark.parametrize("spec", LIMITED)
def test_every_number_has_limits_that_hold_in_either_system(spec, system):
    def typed(value):
        read = spec.read(Amount(value, spec.measure).number(system, 12), system)
        return read.value if isinstance(read, Quantity) else read

    low, high = spec.limits
    assert (typed(low), typed(high)) == pytest.approx((low, high))
    for value in (low - 1, high + 1):
        with pytest.raises(InputError, match="outside the allowed range"):
            typed(value)
    assert spec.usual is None or low <= spec.usual[0] < spec.usual[1] <= high


def test_the_allowed_range_is_given_in_the_units_on_show():
    with pytest.raises(InputError) as caught:
        Anchor.specs()["depth"].read("-3", "US")
    # 0.01 m and 300 m
    assert caught.value.cause.text("US") == "'-3 ft' is outside the allowed range, 0.03281 ft to 984.3 ft"


@pytest.mark.parametrize(
    ("record", "raw", "place", "cause"),
    [
        (Layer, SAND | {"thickness": 8}, ("thickness",), "8 has no unit"),
        (Layer, SAND | {"thickness": "8"}, ("thickness",), "has no unit"),
        (Layer, SAND | {"thickness": None}, ("thickness",), "not null"),
        (Layer, SAND | {"unit_weight": "110 kN/m3"}, ("unit_weight",), "outside"),
        (Layer, SAND | {"name": " "}, ("name",), "cannot be empty"),
        (Layer, SAND | {"name": "a\0"}, ("name",), "control character"),
        (Layer, SAND | {"name": "a" * 501}, ("name",), "limit of 500"),
        (Layer, SAND | {"kind": "silt"}, ("kind",), "not one of: sand, clay"),
        (Layer, SAND | {"friction_angle": None}, ("friction_angle",), "kind 'sand' needs it"),
        (Layer, CLAY | {"friction_angle": "20°"}, ("friction_angle",), "does not apply"),
        (Layer, SAND | {"dilation_angle": "35°"}, ("dilation_angle",), "above the friction angle"),
        (Layer, SAND | {"relative_density": 65}, ("relative_density",), "outside"),
        (Anchor, HELICAL | {"helices": []}, ("helices",), "at least one"),
        (Anchor, HELICAL | {"helices": "300 mm"}, ("helices",), "a list in [ ] is needed, not text"),
        (Anchor, HELICAL | {"helices": ["1 m", "300 m"]}, ("helices", 1), "outside"),
        (Anchor, HELICAL | {"kind": "plate"}, ("helices",), "one diameter"),
        (Anchor, HELICAL | {"depth": "1.35 m"}, ("depth",), "more than 1.35 m"),  # 3 × (0.2 + 0.25)
        (Anchor, HELICAL | {"shaft_diameter": "0.2 m"}, ("shaft_diameter",), "narrower"),
        (Anchor, HELICAL | {"shaft_wall": "8 mm"}, ("shaft_wall",), "twice its thickness"),
        (Anchor, HELICAL | {"width": "1 m"}, ("width",), "does not apply"),
        (Anchor, PLATE | {"width": None}, ("width",), "needs a width"),
        (Anchor, PLATE | {"helices": ["1 m"]}, ("helices",), "not both"),
        (Layout, GRID | {"rows": 2.5}, ("rows",), "whole number"),
        (Layout, GRID | {"rows": True}, ("rows",), "not true"),
        (Layout, GRID | {"rows": 101, "columns": 100}, ("rows",), "limit of 10000"),
        (Layout, GRID | {"radius": "1 m"}, ("radius",), "does not apply"),
        (Layout, {"kind": "points"}, ("points",), "needs it"),
        (Layout, points(), ("points",), "at least 1"),
        (Layout, {"kind": "points", "points": [["1 m"]]}, ("points", 0), "pair of x and y"),
        (Layout, points((0, 0), (0, 20_001)), ("points",), "20001 m across"),
        (Layout, GRID | {"columns": 22, "spacing": "1000 m"}, ("spacing",), "21000 m across"),
        (Group, group(GRID | {"spacing": "0.29 m"}), ("layout", "spacing"), "overlap"),
        (Group, group(GRID | {"row_spacing": "0.29 m"}), ("layout", "row_spacing"), "overlap"),
        (Group, group(ring(6, "0.29 m")), ("layout", "radius"), "overlap"),  # a hexagon's side is its radius
        (Group, group(points((0, 0), (5, 5), (0, 0))), ("layout", "points", 2), "anchors 1 and 3"),
        (Group, group(points((0, 0), (0.7, 0.3)), PLATE), ("layout", "points", 1), "overlap"),
        (Group, group(GRID | {"spacing": "0.7 m"}, PLATE), ("layout", "spacing"), "overlap"),
        (Load, {"name": "L"}, ("uplift",), "needs an uplift, a compression or another part"),
        (Load, {"name": "L", "uplift": "-5 kN"}, ("uplift",), "outside"),
        (Design, {"factor_of_safety": 0.9}, ("factor_of_safety",), "outside"),
        (Design, {"factor_of_safety": math.nan}, ("factor_of_safety",), "finite"),
        (Site, SITE | {"layers": []}, ("layers",), "at least 1"),
        (Site, SITE | {"layers": [SAND | {"thickness": "5 m"}]}, ("groups", 0, "anchor", "depth"), "below"),
        (
            Site,
            SITE | {"water_depth": "2 m", "layers": [SAND | {"unit_weight": "9 kN/m3"}]},
            ("layers", 0, "unit_weight"),
            "total unit weight",
        ),
    ],
)
def test_refuses_with_the_place_and_the_cause(record, raw, place, cause):
    with pytest.raises(InputError, match=re.escape(cause)) as caught:
        record.build(raw)
    assert caught.value.place == place


@pytest.mark.parametrize(
    ("record", "raw", "key", "most"),
    [
        (Anchor, HELICAL, "helices", 12),
        (Layout, points(), "points", 10_000),
        (Group, GROUP, "loads", 500),
        (Site, SITE, "layers", 500),
        (Site, SITE, "groups", 10_000),
        (Project, {"name": "P"}, "sites", 2000),
    ],
)
def test_a_long_list_is_refused_before_its_entries_are_read(record, raw, key, most):
    with pytest.raises(InputError, match=f"limit of {most}$"):
        record.build(raw | {key: ["unreadable"] * (most + 1)})


def test_groups_are_counted_across_sites_before_any_is_read():
    with pytest.raises(InputError, match="more groups than the limit of 10000"):
        Project.build({"name": "P", "sites": [SITE | {"groups": ["unreadable"] * 5001}] * 2})


@pytest.mark.parametrize(
    ("raw", "count"),
    [
        (group(GRID | {"spacing": "300 mm"}), 4),  # touching
        (group(ring(6, "300 mm")), 6),
        (group(ring(1, "10 mm")), 1),
        (group(GRID | {"rows": 1, "row_spacing": "10 mm"}), 2),
        (group(points((0, 0), (0, 0.4)), PLATE), 2),
        (group(points((500_000, 6_000_000), (520_000, 6_000_000))), 2),  # map coordinates, 20 km apart
        (group(GRID | {"rows": 100, "columns": 100}), 10_000),
    ],
)
def test_accepts_a_layout_at_its_limit(raw, count):
    assert len(Group.build(raw).layout.positions()) == count


def test_depths_typed_in_different_units_meet():
    site = SITE | {"layers": [SAND | {"thickness": "0.3048 m"}] * 20}
    anchor = HELICAL | {"depth": "20 ft"}
    assert Site.build(site | {"groups": [GROUP | {"anchor": anchor}]}).depth == pytest.approx(6.096)


def test_helices_are_three_diameters_apart_along_the_shaft():
    assert Anchor.build(HELICAL).depths == pytest.approx((6, 5.4, 4.65))
    assert Anchor.build(HELICAL | {"inclination": "60°"}).depths == pytest.approx((6, 5.7, 5.325))
    assert Anchor.build(HELICAL | {"helix_spacing": "1 m"}).depths == pytest.approx((6, 5, 4))


def test_a_rectangular_plate_is_the_circle_of_equal_area():
    plate = Anchor.build(PLATE)
    assert plate.sides == pytest.approx((0.8, 0.4))
    assert math.pi * plate.diameters[0] ** 2 / 4 == pytest.approx(0.32)


def test_a_grid_s_rows_are_counted_along_y():
    layout = Layout.build(GRID | {"columns": 1, "row_spacing": "3 m"})
    assert layout.positions() == [(0, -1.5), (0, 1.5)]


def test_a_choice_may_be_in_any_letter_case():
    assert Layer.build(SAND | {"kind": " SAND"}).kind == "sand"


def loaded(uplift):
    return GROUP | {"loads": [{"name": "L", "uplift": uplift}]}


@pytest.mark.parametrize(
    ("record", "raw", "place", "words"),
    [
        (Layer, SAND | {"friction_angle": "50°"}, ("friction_angle",), "50° is unusual; most are 25° to 45°"),
        (Layer, SAND | {"dilation_angle": "20°"}, ("dilation_angle",), "raises the capacity"),
        (
            Site,
            SITE | {"layers": [CLAY | {"unit_weight": "9 kN/m3"}]},
            ("layers", 0, "unit_weight"),
            "unusual",
        ),
        (Site, SITE | {"water_depth": "300 m"}, ("water_depth",), "unusual"),
        (Anchor, HELICAL | {"helices": ["12 mm"]}, ("helices", 0), "unusual"),
        (Anchor, HELICAL | {"helices": ["300 mm", "200 mm"]}, ("helices",), "from the tip up"),
        (Anchor, PLATE | {"length": "1 m"}, ("length",), "longer than 2:1"),
        (Group, group(GRID | {"spacing": "900 m"}), ("layout", "spacing"), "unusual"),
        (Group, loaded("1.500 kN"), ("loads", 0, "uplift"), "decimal point, as 1.5 kN"),
        (Design, {"factor_of_safety": 1.1}, ("factor_of_safety",), "unusual"),
    ],
)
def test_warns_of_an_unusual_value(record, raw, place, words):
    (notice,) = record.build(raw).cautions()
    assert notice.place == place
    assert words in notice.message.text("SI")


@pytest.mark.parametrize(
    ("record", "raw"),
    [(Site, SITE), (Layer, CLAY), (Group, group(GRID, PLATE)), (Group, loaded("150.000 kN")), (Design, {})],
)
def test_ordinary_values_get_no_warning(record, raw):
    assert list(record.build(raw).cautions()) == []

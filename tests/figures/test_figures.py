"""The figures hold the result's own numbers, in the units on show."""

import math

import numpy as np
import pytest

from helixdesk.engine.analysis.result import analyse
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.figures.efficiency import efficiency
from helixdesk.figures.load_displacement import load_displacement
from helixdesk.figures.plan import plan
from helixdesk.figures.section import HELICES, SHAFT, section
from tests.builders import anchor, clay, grid, group, plate, points, project, ring, sand, site

FOOT, INCH, KIP = 0.3048, 0.0254, 4.4482216152605  # by definition, in m and kN
TRIPLE = anchor([0.2, 0.25, 0.3], 5, shaft=0.073)


def result_of(group, water=3):
    return analyse(project(site(clay(2, 18, 40), sand(10, 19, 34), water=water, groups=[group])), 0, 0)


def figures(result, system):
    sections = [section(result, direction, system) for direction in Direction]
    return [*sections, load_displacement(result, system), efficiency(result, system), plan(result, system)]


def paths(figure, name, kind=None):
    (mark,) = [mark for mark in figure.marks if mark.name == name and kind in (None, mark.kind)]
    return np.array(mark.paths)


@pytest.fixture(scope="module")
def leg():
    return result_of(group(TRIPLE, grid(2, 2, 0.9), uplift=150, compression=120))


@pytest.mark.parametrize(("system", "unit"), [("SI", 1), ("US", FOOT)])
def test_the_section_has_the_ground_and_the_steel_where_they_were_typed(system, unit):
    figure = section(result_of(group(TRIPLE)), Direction.UPLIFT, system)
    depths = {name: paths(figure, name)[0, :, 1] * unit for name in ("Clay", "Sand", "Water table", SHAFT)}
    assert np.array([*depths.values()]) == pytest.approx(np.array([[0, 2], [2, 12], [3, 3], [0, 5]]))
    helices = paths(figure, HELICES) * unit
    # From the top; each is 3 times the lower one's diameter above it.
    assert helices[:, 0, 1] == pytest.approx([3.65, 4.4, 5])
    assert np.ptp(helices[:, :, 0], axis=1) == pytest.approx([0.3, 0.25, 0.2])


def test_an_inclined_shaft_is_drawn_at_its_angle():
    figure = section(result_of(group(anchor(0.3, 4, inclination=30))), Direction.UPLIFT, "SI")
    assert np.ptp(paths(figure, SHAFT)[0], axis=0) == pytest.approx([4 * math.tan(math.radians(30)), 4])


@pytest.mark.parametrize("direction", Direction)
def test_the_governing_mechanism_is_filled_and_the_others_outlined_with_their_capacities(leg, direction):
    modes = leg.capacities[direction].modes
    marks = [mark for mark in section(leg, direction, "SI").marks if " kN" in mark.name]
    assert len(marks) == len(modes) > 1
    assert [bool(mark.style.fill) for mark in marks] == [True] + [False] * (len(marks) - 1)
    shown = [float(mark.name.split(": ")[-1].split()[0]) for mark in marks]
    assert shown == pytest.approx([mode.force for mode in modes], rel=5e-4)  # four figures
    assert shown[0] == min(shown) == pytest.approx(leg.capacities[direction].group, rel=5e-4)


@pytest.mark.parametrize(("system", "size", "force"), [("SI", 0.001, 1), ("US", INCH, KIP)])
@pytest.mark.parametrize(("direction", "load"), [(Direction.UPLIFT, 150), (Direction.COMPRESSION, 120)])
def test_a_curve_rises_to_the_capacity_through_the_working_load(leg, direction, load, system, size, force):
    figure = load_displacement(leg, system)
    line = paths(figure, direction.value.capitalize())[0] * [size, force]
    assert line[[0, -1], 1] == pytest.approx([0, leg.capacities[direction].group])
    ((moved, working),) = paths(figure, f"Working {direction.value}", "dots")[0] * [size, force]
    assert (moved, working) == pytest.approx((leg.curve(direction).displacement(load), load))
    assert np.interp(moved, *line.T) == pytest.approx(load, rel=0.02)  # the line is a polygon


def test_the_scatter_band_lies_either_side_of_the_uplift_curve(leg):
    figure = load_displacement(leg, "SI")
    stiff, soft = np.split(np.array(figure.marks[0].paths[0]), 2)
    half = leg.capacities[Direction.UPLIFT].group / 2
    moved = [
        np.interp(half, line[:, 1], line[:, 0]) for line in (stiff, paths(figure, "Uplift")[0], soft[::-1])
    ]
    assert moved[0] < moved[1] < moved[2]


def test_a_load_above_the_capacity_is_given_no_displacement():
    figure = load_displacement(result_of(group(TRIPLE, uplift=5000)), "SI")
    assert [label.text for label in figure.labels] == ["Working uplift 5000 kN: not reached"]
    assert figure.y.high >= 5000


@pytest.mark.parametrize("layout", [grid(2, 2, 0.9), ring(5, 1), points([(0, 0), (1, 0), (5, 2)])])
def test_this_design_lies_on_the_efficiency_curves(layout):
    result = result_of(group(TRIPLE, layout))
    figure = efficiency(result, "SI")
    for (spacing, value), (way, capacity) in zip(
        paths(figure, "This design")[0], result.capacities.items(), strict=True
    ):
        assert (spacing, value) == pytest.approx((result.arrangement.plan.spacing, capacity.efficiency))
        assert np.interp(spacing, *paths(figure, way.value.capitalize())[0].T) == pytest.approx(
            value, abs=1e-3
        )


def test_the_plan_gives_the_middle_of_a_row_the_least_share():
    figure = plan(result_of(group(TRIPLE, grid(1, 3, 1))), "SI")
    assert paths(figure, "Anchors")[0] == pytest.approx(np.array([[-1, 0], [0, 0], [1, 0]]))
    left, middle, right = (float(label.text.rstrip("%")) for label in figure.labels)
    assert left == right > middle
    assert left + middle + right == pytest.approx(100, abs=0.15)  # each is rounded to 0.1
    assert paths(figure, "Limits of the shares")[:, 0, 0] == pytest.approx([-0.5, 0.5])  # halfway


def test_a_rectangular_plate_is_drawn_with_its_length_along_x():
    outline = paths(plan(result_of(group(plate(0.4, 0.6, 3))), "SI"), "Helices")[0]
    assert np.ptp(outline, axis=0) == pytest.approx([0.6, 0.4])


@pytest.mark.parametrize("system", ["SI", "US"])
@pytest.mark.parametrize(
    ("design", "water"),
    [
        (group(anchor(0.3, 0.05)), None),
        (group(anchor(0.3, 12), uplift=0), -20),
        (group(anchor([0.2, 0.3], 1, inclination=89), ring(1, 2)), 0),
        (group(plate(0.4, 1.2, 3), grid(12, 12, 1.3), compression=1e6), 50),
        (group(TRIPLE, points([(500_000, 4e6), (500_002, 4e6)]), method="individual-bearing"), 3),
    ],
    ids=["shallow", "offshore", "flat", "many", "surveyed"],
)
def test_extreme_designs_give_finite_figures(design, water, system):
    for figure in figures(result_of(design, water), system):
        assert figure.x.low < figure.x.high and figure.y.low < figure.y.high
        assert all(np.isfinite(path).all() for mark in figure.marks for path in mark.paths)


def test_the_forces_on_six_anchors_are_bare_numbers_clear_of_the_helices():
    figure = plan(result_of(group(TRIPLE, grid(2, 3, 1), uplift=300)), "SI")
    assert [label.text for label in figure.labels] == ["↑50"] * 6 and figure.note.endswith("kN")
    for label in figure.labels:
        assert all(y * label.side[1] >= 0.5 + 0.149 for _, y in label.spots)

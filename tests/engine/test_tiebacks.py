"""Tiebacks behind a wall. Expected values are hand calculations, except those from Chance's manual."""

import math

import numpy as np
import pytest

from helixdesk.engine.analysis.depth_profile import at_depth, depth_profile
from helixdesk.engine.analysis.result import analyse, check_group
from helixdesk.engine.analysis.tieback import WallForces, greatest_spacing
from helixdesk.engine.analysis.verdict import Verdict
from helixdesk.engine.analysis.working import check_sections, common_sections, direction_sections
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.checks.tieback import COVER, PAST, ROW, WALL
from helixdesk.engine.sizer.bounds import Bounds
from helixdesk.engine.sizer.search import size
from helixdesk.engine.sizer.space import Candidate, Space
from helixdesk.engine.structure.active_wedge import ActiveWedge
from helixdesk.files import project_file
from helixdesk.model import edit
from helixdesk.model.design import Design
from helixdesk.model.problems import InputError
from helixdesk.reports.tally import Tally
from tests.builders import anchor, clay, grid, group, project, sand, site
from tests.calculator import mistakes

UP, FOOT = Direction.UPLIFT, 0.3048
SAND = site(sand(20, 19, 30))
WALL_KEYS = {"height": "5 m", "head_height": "3.5 m", "spacing": "2 m", "earth_load": "15 kN/m"}
STEEL = {
    "shape": "square-bar",
    "shaft_yield": "480 MPa",
    "coupling_rating": "400 kN",
    "helix_rating": "200 kN",
    "helix_thickness": "10 mm",
    "torque_rating": "14 kN·m",
}


def tieback(depth=4.5, inclination=70, wall=(), **more):
    shaft = edit.update(anchor([0.25, 0.3], depth, shaft=0.044, inclination=inclination), ("steel",), STEEL)
    return group(shaft, method="least-mechanism-2", wall=WALL_KEYS | dict(wall), **more)


def checked(each, ground=SAND, **design):
    return check_group(ground, each, Design.build(design))


def named(result, name):
    return next((check for check in result.checks if check.name == name), None)


def test_the_geometry_and_the_forces_by_hand():
    result = checked(tieback(wall={"surcharge_load": "5 kN/m"}))
    # 3.5/(sin 20° + cos 20°·tan 60°) = 1.777 m; the nearest helix is 3/sin 20° − 0.75 = 8.021 m along.
    past, cover, forces = named(result, PAST), named(result, COVER), WallForces.of(result)
    assert (past.load, past.capacity) == pytest.approx((1.777 + 1.5, 8.021), abs=1e-3)
    assert (cover.load, cover.capacity) == pytest.approx((1.5, 4.2435), abs=1e-3)
    assert (forces.tension, forces.downward) == pytest.approx((42.567, 14.559), abs=1e-3)
    assert result.working_load(UP) == pytest.approx(forces.tension)
    assert not result.lateral


@pytest.mark.parametrize(
    ("rules", "earth", "live"),
    [
        ("ibc", 1, 1),
        ("asce7-22-lrfd", 1.6, 1.6),
        ("nbcc-2020", 1.5, 1.5),
        ("as-2159", 1.5, 1.5),
        ("ec7-da2", 1.35, 1.5),
    ],
)
def test_earth_pressure_takes_its_own_factor(rules, earth, live):
    result = checked(tieback(wall={"surcharge_load": "5 kN/m"}), rules=rules)
    per_load = 2 / math.cos(math.radians(20))
    assert max(each.force for each in result.axial) == pytest.approx((15 * earth + 5 * live) * per_load)
    assert result.working_load(UP) == pytest.approx(20 * per_load)


def test_there_is_no_greatest_spacing_until_the_resistance_factor_is_typed():
    light, rules = tieback(wall={"earth_load": "5 kN/m"}), "asce7-22-lrfd"
    assert greatest_spacing(checked(light, rules=rules)) is None
    assert greatest_spacing(checked(light, rules=rules, factors={"lrfd_uplift": 0.5}))


def test_earth_pressure_is_not_reduced_with_the_weight_under_wind():
    wind = edit.replace(tieback(), ("loads",), [{"name": "W", "kind": "wind", "uplift": "10 kN"}])
    forces = sorted(each.force for each in checked(wind, rules="asce7-22-asd").axial)
    assert (forces[0], forces[-1]) == pytest.approx((31.925, 31.925 + 6), abs=1e-3)


def test_earth_pressure_is_checked_in_the_long_term_in_clay():
    assert "long-term" in [each.id for each in checked(tieback(), site(clay(20, 19, 90))).not_done]


def test_the_wall_is_listed_as_not_checked_beside_a_pass():
    result = checked(tieback())
    assert result.verdict is Verdict.PASS
    assert WALL in [each.name for each in result.not_done]
    assert Tally.of([result]).line().endswith("The wall and overall stability are not checked.")


def test_a_crust_above_the_head_does_not_stop_a_tieback():
    def greatest_torque(crust):
        return named(checked(tieback(), site(clay(1, 19, crust), sand(20, 19, 30))), "Installability").load

    assert greatest_torque(900) == pytest.approx(greatest_torque(50))


@pytest.mark.parametrize(
    ("areas", "helices", "load", "capacity", "spacing"),
    [
        ((0.336, 0.531, 0.771), (8, 10, 12), 4025, 51_600, 6.4),
        ((0.336, 0.531, 0.771, 1.049), (8, 10, 12, 14), 6040, 84_640, 7.0),
    ],
)
def test_the_spacings_in_chances_manual(areas, helices, load, capacity, spacing):
    """Clay of 3,500 psf and a factor of 2. Its loads are along the tieback, so this one is nearly level."""
    shaft = anchor([each * 0.0254 for each in helices], 3.2, inclination=89)
    shaft = edit.replace(shaft, ("helix_areas",), [f"{each} ft2" for each in areas])
    wall = {"height": "6 m", "head_height": "3 m", "spacing": "6.5 ft", "earth_load": f"{load} lbf/ft"}
    each = group(shaft, method="individual-bearing", wall=wall)
    result = checked(each, site(clay(20, 19, 3500 * 0.04788026)), factor_of_safety=2)
    assert result.capacities[UP].single / 4.448222e-3 == pytest.approx(capacity, rel=1e-3)
    assert greatest_spacing(result).greatest / FOOT == pytest.approx(spacing, abs=0.05)


@pytest.mark.parametrize(("load", "governs"), [("15 kN/m", "Capacity in the soil"), ("21 kN/m", ROW)])
def test_the_greatest_spacing_is_where_a_check_reaches_its_limit(load, governs):
    def at(spacing):
        return checked(tieback(wall={"earth_load": load, "spacing": f"{spacing} m"}))

    found = greatest_spacing(at(1))
    assert found == (pytest.approx(greatest_spacing(at(4)).greatest, rel=1e-3), governs)
    verdicts = [at(k * found.greatest).verdict for k in (0.999, 1.001)]
    assert verdicts == [Verdict.PASS, Verdict.FAIL]


@pytest.mark.parametrize(
    ("layers", "slope"),
    [
        ([sand(2, 19, 38), sand(2, 19, 28), sand(20, 19, 36)], 59),
        ([sand(4, 19, 36), clay(20, 19, 90)], 45),
        ([sand(5, 19, 36), clay(20, 19, 90)], 63),
    ],
)
def test_the_weakest_layer_behind_the_wall_sets_the_plane(layers, slope):
    assert ActiveWedge.of(site(*layers), tieback()).slope == pytest.approx(slope)


def test_a_helix_in_the_wedge_fails_and_no_waiver_lifts_it():
    result = checked(tieback(2.2, waived=[{"check": "tieback", "reason": "No room"}]))
    assert result.verdict is Verdict.FAIL
    assert "inside the active wedge" in named(result, PAST).remark.text("SI")
    assert greatest_spacing(result) is None


def test_the_shaft_has_no_friction_inside_the_wedge():
    ground = site(clay(20, 19, 60))
    on, off = (checked(tieback(conditions={"shaft_friction": way}), ground) for way in ("on", "off"))
    # From the plane, 3.5/(sin 20° + cos 20°) = 2.7307 m along, to a diameter short of the nearest helix.
    friction = math.pi * tieback().anchor.round_shaft * (8.0214 - 0.3 - 2.7307) * 30
    assert on.capacities[UP].single - off.capacities[UP].single == pytest.approx(friction, rel=1e-3)


def test_close_tiebacks_weaken_one_another():
    result = checked(tieback(wall={"spacing": "0.45 m"}))
    assert named(result, ROW).utilisation > result.soil_check(UP).utilisation
    assert result.needed(UP) == pytest.approx(named(result, ROW).utilisation * result.capacities[UP].single)


@pytest.mark.parametrize("rules", ["global", "ec7-da1", "ec7-da3"])
@pytest.mark.parametrize("spacing", ["0.45 m", "2 m"])
def test_the_depth_plot_and_the_working_follow_the_checks(rules, spacing):
    each = tieback(wall={"spacing": spacing, "surcharge_load": "2 kN/m"}, conditions={"shaft_friction": "on"})
    design = Design.build({"rules": rules})
    profile = depth_profile(SAND, each, design, 25)
    assert profile.verdicts == [
        checked(at_depth(each, z), rules=rules).verdict for z in profile.depths.tolist()
    ]
    assert profile.verdicts[0] is Verdict.FAIL
    result = check_group(SAND, each, design)
    sections = [*common_sections(result), *direction_sections(result, UP), *check_sections(result)]
    assert not mistakes([line for section in sections for line in section.lines], "US")


@pytest.mark.parametrize(
    ("key", "low", "high"), [("spacing", 0.4, 3), ("head_height", 2, 5), ("height", 3.6, 6)]
)
def test_no_utilisation_jumps(key, low, high):
    def soil_and_place(value):
        result = checked(tieback(wall={key: f"{value} m"}, conditions={"shaft_friction": "on"}))
        pulled = (named(result, ROW) or result.soil_check(UP)).utilisation
        return pulled, named(result, PAST).utilisation

    found = np.log([soil_and_place(value) for value in np.geomspace(low, high, 60).tolist()])
    assert np.abs(np.diff(found, axis=0)).max() < 0.08


def test_the_sizer_offers_single_tiebacks_that_pass():
    ground = site(sand(20, 19, 30), groups=[tieback(2.2)])
    options = size(project(ground), ground, ground.groups[0], count=4).options
    assert options
    for option in options:
        assert (option.group.layout.kind, option.group.loads) == ("single", ())
        assert option.group.conditions.head_depth is None
        assert checked(option.group).passed


def test_the_sizers_bound_on_the_row_is_the_checks_own_figure():
    ground = site(sand(20, 19, 30), groups=[tieback(wall={"spacing": "1.2 m", "earth_load": "80 kN/m"})])
    space = Space(project(ground), ground, ground.groups[0])
    bounds = Bounds(space, lambda: None)
    for assembly in space.assemblies[::40]:
        (placed,), depth = space.layouts(assembly.shape, space.limits), space.span(assembly.shape)[3]
        result = checked(space.build(Candidate(assembly, placed, depth)))
        soil = (named(result, ROW) or result.soil_check(UP)).utilisation
        torque = result.torque.least / (result.descent.mean_at(result.depth) / result.torque.kt)
        assert bounds.together(assembly, placed.plan)[depth] == pytest.approx(max(soil, torque), rel=1e-3)


def test_a_wall_that_lacks_an_input_holds_the_verdict_back():
    assert checked(tieback(wall={"spacing": None})).verdict is Verdict.INCOMPLETE
    assert checked(tieback(wall={"head_height": None})).verdict is Verdict.INCOMPLETE


def test_a_plain_load_beside_the_walls_is_warned_of_and_the_file_holds_neither_derived_value():
    job = project(site(sand(20, 19, 30), groups=[tieback(uplift=10)]))
    assert any("checked on its own" in each.message.text("SI") for each in analyse(job, 0, 0).notices)
    text = project_file.dumps(job)
    assert "head_depth" not in text
    assert project_file.loads(text) == job


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"inclination": 10}, "inclination of at least 30°"),
        ({"layout": grid(1, 2, 2)}, "single anchor"),
        ({"wall": {"head_height": "6 m"}}, "above the wall"),
        ({"wall": {"head_height": "0.5 m"}}, "must be below its head"),
        ({"wall": {"spacing": "0.2 m"}}, "would touch"),
        ({"conditions": {"head_depth": "1 m"}}, "clear the head depth"),
        ({"conditions": {"free_length": "1 m"}}, "clear the free length"),
    ],
)
def test_impossible_tiebacks_are_refused(changes, words):
    with pytest.raises(InputError, match=words):
        tieback(**changes)

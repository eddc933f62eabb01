"""Piles that lean different ways: their keys, their clearance, their capacity and their forces."""

import math
import random

import numpy as np
import pytest
from pytest import approx

import helixdesk
from helixdesk.engine.analysis.depth_profile import depth_profile
from helixdesk.engine.analysis.envelope import envelopes
from helixdesk.engine.analysis.working import direction_sections
from helixdesk.engine.capacity.groups.spacing import spacing_curve
from helixdesk.engine.field.installed import installed
from helixdesk.engine.sizer.search import size
from helixdesk.engine.steps import Step
from helixdesk.engine.structure.loaded_group import load_group
from helixdesk.files.project_file import dumps, loads, plain
from helixdesk.model import edit
from helixdesk.model.design import Design
from helixdesk.model.problems import InputError
from helixdesk.model.rakes import Shafts
from tests.builders import clay, grid, group, points, project, ring, sand, site
from tests.calculator import mistakes
from tests.engine.designs import checked, load, named, pipe, with_fields
from tests.engine.samples import DOWN, UP

SAND, CLAY = [sand(20, 19, 34)], [clay(20, 18, 60)]


def raked(inclination, azimuth=None, helices=(0.3, 0.3), depth=4):
    return with_fields(pipe(helices, depth, 0.114, inclination=inclination), azimuth=azimuth)


def free(*piles):
    """Each is x, y, and perhaps its inclination and azimuth."""
    units = "m", "m", "deg", "deg"
    rows = [[f"{value} {unit}" for value, unit in zip(pile, units, strict=False)] for pile in piles]
    return {"kind": "points", "points": rows}


def signed(**parts):
    units = {key: "kNm" if key[0] == "m" else "kN" for key in parts}
    return {"name": "S", "kind": "service"} | {key: f"{value} {units[key]}" for key, value in parts.items()}


def capacities(layers, one, layout=None):
    found = load_group(site(*layers), group(one, layout), Design()).capacities
    return [found[way].group for way in (UP, DOWN)]


def warnings(result):
    return " ".join(notice.message.text("SI") for notice in result.notices)


@pytest.fixture
def piles(tmp_path):
    """`piles` of `check --json`, through a project file."""

    def run(one, layout, *cases, **conditions):
        held = group(one, layout, loads=cases, conditions=conditions)
        (path := tmp_path / "p.json").write_text(dumps(project(site(*CLAY, groups=[held]))), "utf-8")
        return helixdesk.check(path)["groups"][0]["piles"]

    return run


def test_outward_is_from_the_centroid_and_leaves_a_pile_there_vertical():
    assert group(raked(10, "Outward"), grid(1, 3, 1)).rakes() == [(10, 180), (0, 180), (10, 0)]
    assert group(raked(10), grid(1, 2, 1)).rakes() == [(10, 180)] * 2
    assert group(raked(10, "-90 deg"), free((0, 0), (3, 0, 5), (6, 0, 0), (9, 0, 20, 45))).rakes() == [
        (10, 270),
        (5, 270),
        (0, 270),
        (20, 45),
    ]


def test_a_position_is_saved_with_only_the_parts_that_were_given():
    rows = [["0 m", "0 m"], ["2 m", "0 m", "5 deg"], ["4 m", "0 m", None, "outward"]]
    held = project(site(*SAND, groups=[group(raked(10), {"kind": "points", "points": rows})]))
    assert plain(held.sites[0].groups[0].layout)["points"] == rows and loads(dumps(held)) == held
    with pytest.raises(InputError, match="or write 'outward'"):
        raked(10, "inward")


@pytest.mark.parametrize(
    ("layout", "words"),
    [
        (free((0, 0, 20, 0), (1, 0, 20, 180)), "shafts of anchors 1 and 2 cross"),
        (free((0, 0, 10, 0), (1.6, 0, 10, 180)), "overlap"),  # the tips are 1.6 − 8·tan 10° = 0.19 m apart
        (free((0, 0, 10, 0), (0.1, 0, 10, 180)), "cross"),
        (free((0, 0, 0), (0.15, -4, 50, 90)), "meet the shaft|overlap"),
    ],
)
def test_piles_that_clash_as_raked_are_refused(layout, words):
    with pytest.raises(InputError, match=words) as refusal:
        group(raked(0), layout)
    assert refusal.value.place == ("layout", "points", 1)


def test_heads_may_stand_closer_than_a_helix_if_the_piles_rake_apart():
    with pytest.raises(InputError, match="overlap"):
        group(raked(15), grid(2, 2, 0.2))
    assert "may strike" in warnings(checked(SAND, raked(15, "outward"), layout=grid(2, 2, 0.2)))


@pytest.mark.parametrize("seed", range(10))
def test_the_distance_between_shafts_is_that_of_a_search_along_both(seed):
    rng = random.Random(seed)
    heads = [(rng.uniform(0, 2), rng.uniform(0, 2)) for _ in "ab"]
    rakes = [(rng.uniform(0, 40), rng.uniform(0, 360)) for _ in "ab"]
    shafts = Shafts.of(heads, rakes, 4, group(raked(0)).conditions)
    lines = np.array([shafts.at(share * shafts.lengths) for share in np.linspace(0, 1, 500)])
    assert lines[-1] == approx(np.column_stack([heads, [0, 0]]))
    searched = np.linalg.norm(lines[:, None, 0] - lines[None, :, 1], axis=-1).min()
    assert shafts.closest(shafts.lengths)[2] == approx(searched, abs=0.006)


@pytest.mark.parametrize("layers", [SAND, CLAY])
def test_a_splayed_pair_holds_what_a_parallel_pair_holds_at_its_closest_helices(layers):
    """The tips move 4·tan 3° each, and the top helices 0.9·sin 3° less."""
    tip, back = 4 * math.tan(math.radians(3)), 0.9 * math.sin(math.radians(3))
    apart = capacities(layers, raked(3, "outward"), grid(1, 2, 0.4))
    assert apart == approx(capacities(layers, raked(3), grid(1, 2, 0.4 + 2 * (tip - back))))
    assert sum(apart) > sum(capacities(layers, raked(3), grid(1, 2, 0.4)))
    together = capacities(layers, raked(0), free((0, 0, 3, 0), (1, 0, 3, 180)))
    assert together == approx(capacities(layers, raked(3), grid(1, 2, 1 - 2 * tip)))
    assert sum(together) < sum(capacities(layers, raked(3), grid(1, 2, 1)))


def test_parallel_piles_hold_the_same_however_their_rake_is_given():
    plainly = capacities(SAND, raked(20), points([(0, 0), (0.7, 0)]))
    assert capacities(SAND, raked(20, "75 deg"), points([(0, 0), (0.7, 0)])) == plainly
    assert capacities(SAND, raked(5), free((0, 0, 20, 10), (0.7, 0, 20, 10))) == plainly


def test_mixed_inclinations_hold_no_more_than_their_weakest_pile_allows():
    """The vertical pile's top helix is in the clay, and the raked one's is below it."""
    layers = [clay(3.2, 18, 20), sand(10, 19, 36)]
    alone = np.array([capacities(layers, raked(each)) for each in (0, 40)])
    result = checked(layers, raked(0), load(uplift=20), layout=free((0, 0), (30, 0, 40, 0)))
    assert [result.capacities[way].group for way in (UP, DOWN)] == approx(2 * alone.min(axis=0))
    assert np.ptp(alone[:, 1]) > 0.05 * alone[:, 1].min()
    for way in (UP, DOWN):
        assert not mistakes([line for each in direction_sections(result, way) for line in each.lines], "SI")


def test_the_spacing_warning_and_curve_are_of_the_helices():
    assert "diameters apart" not in warnings(checked(SAND, raked(15, "outward"), layout=grid(2, 2, 0.4)))
    result = checked(SAND, raked(0), layout=free((0, 0, 5, 0), (1.3, 0, 5, 180), (0, 2)))
    assert "the helices are 2 diameters apart" in warnings(result)  # (1.3 − 8·tan 5°) / 0.3
    curve = spacing_curve(result.arrangement, result.capacities)
    for way, capacity in result.capacities.items():
        built = curve.efficiencies[way][curve.spacings == result.arrangement.plan.spacing]
        assert built == approx(capacity.efficiency)


def test_no_capacity_jumps_as_the_piles_rake_apart():
    found = np.array([capacities(SAND, raked(a, "outward"), grid(2, 2, 0.6)) for a in np.arange(0, 6, 0.1)])
    assert np.abs(np.diff(np.log(found), axis=0)).max() < 0.03


def test_the_depth_plot_agrees_with_the_check_and_has_nothing_where_piles_would_clash():
    held = group(raked(0), free((0, 0, 5, 0), (1.5, 0, 5, 180), (0, 2)), uplift=60)
    ground = site(sand(9, 19, 34))
    profile, refused = depth_profile(ground, held, Design(), 10), 0
    for depth, drawn in zip(profile.depths.tolist(), profile.capacities[UP], strict=True):
        try:
            there = edit.replace(held, ("anchor", "depth"), f"{depth!r} m")
        except InputError:
            refused += 1
            assert math.isnan(drawn)
        else:
            assert drawn == approx(load_group(ground, there, Design()).capacities[UP].group)
    assert 0 < refused < 5


@pytest.mark.parametrize(
    ("one", "case", "words"),
    [
        (raked(10), signed(fx=5), "has no azimuth"),
        (raked(10, "0 deg"), signed(fx=5), None),
        (raked(10), load(shear=5), None),
        (raked(None, "0 deg"), load(uplift=5), "for vertical piles"),
        (raked(10, "outward"), load(uplift=5), "no outward direction"),
    ],
)
def test_an_azimuth_that_is_missing_or_idle_earns_a_warning(one, case, words):
    told = [n.message.text("SI") for n in checked(CLAY, one, case).notices if n.place[-1] == "azimuth"]
    assert [words in each for each in told] == [True] * bool(words)


def test_the_sizer_says_that_it_cannot_keep_each_piles_own_rake():
    held = group(raked(0), free((0, 0), (2, 0, 10, 0)), uplift=50)
    sized = size(project(ground := site(*SAND, groups=[held])), ground, held)
    assert not sized.options and "own inclination" in sized.obstacle.text("SI")


def test_a_log_is_judged_along_its_own_piles_shaft():
    log = [{"depth": f"{depth} m", "torque": "5 kNm"} for depth in (2, 3, 4)]
    records = [{"number": number, "torque_log": log} for number in (1, 2)]
    held = group(raked(30, "outward"), grid(1, 3, 1), uplift=30, records=records)
    loaded = load_group(site(*SAND), held, Design())
    assert [installed(loaded, number).status for number in (1, 2)] == ["short", "accepted"]


@pytest.mark.parametrize("head", ["pinned", "fixed"])
def test_a_symmetric_group_has_symmetric_forces(piles, head):
    def columns(found):
        keys = "compression_kN", "tension_kN", "moment_kNm", "deflection_mm"
        return np.array([[pile[key] for key in keys] for pile in found])

    one = raked(15, "outward")
    pressed = columns(piles(one, ring(5, 0.8), signed(fz=-200), head=head))
    assert pressed == approx(np.tile(pressed[0], (5, 1)), rel=1e-3, abs=1e-6)
    along_x = columns(piles(one, grid(2, 2, 1), signed(fx=25, fz=-100), head=head))
    along_y = columns(piles(one, grid(2, 2, 1), signed(fy=25, fz=-100), head=head))
    assert along_x[:2] == approx(along_x[2:], rel=1e-3) and along_x[1, 0] > along_x[0, 0]
    assert along_y[[0, 2, 1, 3]] == approx(along_x, rel=1e-3)


def test_raked_piles_bend_and_move_less_than_vertical_ones_under_shear(piles):
    splayed, upright = (
        piles(one, grid(2, 2, 0.8), signed(fx=40), head="fixed") for one in (raked(20, "outward"), raked(0))
    )
    for key in ("moment_kNm", "deflection_mm"):
        assert max(pile[key] for pile in splayed) < 0.9 * max(pile[key] for pile in upright)


def test_the_piles_forces_balance_the_load(piles):
    """By statics. Raked piles hold a vertical load by N·cos θ + V·sin θ."""
    found = piles(raked(0), grid(2, 3, 1.5), signed(fz=-60, my=90))
    pulls = np.array([pile["tension_kN"] - pile["compression_kN"] for pile in found])
    assert (pulls.sum(), -pulls @ [pile["x_m"] for pile in found]) == approx((-60, 90), rel=1e-3)
    assert pulls.max() > 0
    splayed = raked(30, "outward"), signed(fz=-200)
    (solved,) = [each.solved for each in checked(CLAY, *splayed, layout=ring(4, 1)).axial]
    along = [pile["compression_kN"] for pile in piles(splayed[0], ring(4, 1), splayed[1])]
    assert sum(along) * math.cos(math.radians(30)) + solved.shears.sum() / 2 == approx(200, rel=1e-4)


def test_what_was_not_found_is_null_and_never_zero(piles):
    hinged_row = piles(raked(0), grid(1, 2, 1), signed(fz=-20, mx=10))
    assert {pile["compression_kN"] for pile in hinged_row} == {None}
    bare = with_fields(raked(0), shaft_diameter=None, shaft_wall=None, steel={})
    (pile,) = piles(bare, None, load(uplift=10, shear=2))
    assert (pile["tension_kN"], pile["moment_kNm"], pile["deflection_mm"]) == (10, None, None)


def test_frost_heave_is_relieved_by_the_load_as_the_heads_share_it():
    """The piles are a hair from vertical, and 8 kN·m leaves the +y heads 10 − 8/(4 × 0.5) kN."""
    case, ground = load(permanent_compression=40, permanent_moment_x=8), {"frost_depth": "1.2 m"}
    splayed, upright = (
        checked(CLAY, one, case, layout=grid(2, 2, 1), ground=ground)
        for one in (raked(1, "outward"), raked(0))
    )
    assert splayed.heave[0].force == approx(upright.heave[0].force, abs=0.05)


@pytest.mark.parametrize("layout", [None, grid(2, 2, 1)])
def test_the_greatest_moment_and_deflection_are_those_that_were_checked(layout):
    more = {"head": "fixed", "free_length": "1 m", "deflection_limit": "25 mm", "layout": layout}
    result = checked(CLAY, raked(10, "outward" if layout else "0 deg"), signed(fx=8, fz=-60), **more)
    steps = {
        line.symbol: line for line in named(result, "Shaft in bending").lines() if isinstance(line, Step)
    }
    found = envelopes(result)
    assert max(pile.moment for pile in found) == approx(steps["M"].result.value, rel=0.02)
    assert steps["M"].result.value > steps["M_1"].result.value
    moved = named(result, "Lateral deflection").load
    assert max(pile.deflection for pile in found) == approx(moved, rel=0.02)

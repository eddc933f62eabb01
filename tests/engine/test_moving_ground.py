"""Frost heave, swelling clay and downdrag, from published examples and by hand."""

import math
from itertools import pairwise
from pathlib import Path

import pytest
from pytest import approx

from helixdesk.engine.analysis.allowable import allowable
from helixdesk.engine.analysis.depth_profile import at_depth, depth_profile
from helixdesk.engine.analysis.result import analyse, check_group
from helixdesk.engine.analysis.verdict import Verdict
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.checks.check import Check, place_in_project
from helixdesk.engine.checks.registry import CHECKS
from helixdesk.engine.codes.registry import TITLES
from helixdesk.engine.structure.drag import neutral_plane_force
from helixdesk.engine.structure.loaded_group import load_group
from helixdesk.figures.section import section
from helixdesk.files.project_file import load as open_project
from helixdesk.model.problems import InputError
from tests.builders import anchor, clay, grid, group, project, sand, site
from tests.calculator import mistakes
from tests.engine.designs import checked, load, named, pipe, with_fields
from tests.engine.test_sizer import assert_as_brute_force, few_products

CLAY, SOFT_OVER_SAND = [clay(20, 20, 100)], [clay(6, 16, 30), sand(14, 19, 34)]
FROST, SETTLING = {"frost_depth": "2 m"}, {"settling_depth": "5 m"}
SWELLING = {"swelling_depth": "2.5 m", "swelling_pressure": "200 kPa"}
PERIMETER = math.pi * 0.089
U = PERIMETER * 2 * 100
DRAG = PERIMETER * 0.3 * 16 * 5**2 / 2
PULL, HELD = load(uplift=5), load(permanent_compression=40, compression=30)
WHOLE_WEIGHT = {"factors": {"weight": 1}}
RATED = {"helix_rating": "200 kN"}
IDS = ("frost-heave", "swelling", "downdrag")


def frost(*loads, layers=CLAY, one=None, ground=None, design=WHOLE_WEIGHT, **more):
    result = checked(layers, one or pipe(), *loads, ground=FROST | (ground or {}), design=design, **more)
    return named(result, "Frost heave").load / result.cap.count


def warnings(result):
    return " ".join(each.message.text("SI") for each in result.notices)


def test_a_lightly_loaded_pile_that_frost_lifts_fails():
    opened = open_project(Path(__file__).parents[1] / "files" / "verdicts" / "frost-heave.json")
    result = analyse(opened[0], 0, 0)
    check = named(result, "Frost heave")
    # 55.9 kN of adfreeze less 0.6 × 5 kN, against 9·su on the net helix.
    assert (check.load, check.factor_of_safety) == (approx(55.92 - 3, abs=0.01), 2)
    assert check.capacity == approx(9 * 50 * math.pi * (0.3**2 - 0.089**2) / 4)
    assert result.verdict is Verdict.FAIL
    assert place_in_project(("sites", 0, "groups", 0), check.place) == ("sites", 0, "frost_depth")


def test_frost_grips_the_true_perimeter_below_the_head_and_any_scour():
    assert frost(PULL) == approx(U)
    assert frost(PULL, one=pipe(shape="square-tube")) == approx(4 * 0.089 * 2 * 100)
    assert frost(PULL, one=pipe(inclination=60)) == approx(2 * U)
    assert frost(PULL, head_depth="1.5 m") == approx(U / 4)
    assert frost(PULL, ground={"scour_depth": "1 m"}) == approx(U / 2)
    assert frost(PULL, ground={"adfreeze": "10 kPa"}) == approx(U / 10)
    assert frost(PULL, layers=[sand(1, 19, 34), *CLAY]) == approx(PERIMETER * (150 + 100))
    below = checked(CLAY, pipe(), PULL, ground=FROST, head_depth="2 m")
    assert not any(check.id in IDS for check in below.checks)


def test_only_the_least_permanent_load_relieves():
    heavy, light = load("A", permanent_compression=30), load("B", permanent_compression=8, compression=50)
    assert frost(heavy, light) == approx(U - 8)
    assert frost(heavy, PULL) == approx(U)
    assert frost(load(permanent_uplift=7, uplift=20)) == approx(U + 7)
    assert frost(load(permanent_compression=90)) == 0
    # 20 kN on each of two piles 2 m apart, and 12 kN·m lifts one by 6.
    turned = load(permanent_compression=40, permanent_moment_y=12)
    assert frost(turned, layout=grid(1, 2, 2)) == approx(U - 20 + 6)


def test_dead_cases_add_and_no_other_kind_relieves():
    dead = [{"name": "Slab", "kind": "dead", "fz": "-12 kN"}, load("Wall", compression=8) | {"kind": "dead"}]
    live = load("Floor", compression=50) | {"kind": "live"}
    assert frost(*dead, live) == approx(U - 20)
    assert frost(*dead, live, design={"rules": "ibc"}) == approx(U - 0.6 * 20)
    assert frost(live) == frost(*dead, live | {"kind": "service"}) == approx(U)
    turned = {"name": "Slab", "kind": "dead", "fz": "-40 kN", "my": "12 kNm"}
    assert frost(turned, layout=grid(1, 2, 2)) == approx(U - 20 + 6)


def test_heave_cannot_pass_without_the_factor_on_uplift():
    result = checked(CLAY, pipe(0.5), load(compression=5), ground=FROST, design={"rules": "asce7-22-lrfd"})
    assert "Frost heave" in [each.name for each in result.not_done]


def test_heave_pulls_on_the_steel_and_sets_the_minimum_torque():
    result = checked(CLAY, pipe(coupling_rating="80 kN", **RATED), load(compression=5), ground=FROST)
    own = [check for check in result.checks if check.id == "frost-heave"]
    assert {check.name for check in own if check.load == approx(U)} == {
        "Frost heave",
        *(f"Frost heave: {part}" for part in ("shaft in tension", "couplings", "helix plates")),
    }
    assert not named(result, "Frost heave: couplings").passed
    assert result.torque.needed == approx(U * named(result, "Frost heave").factor_of_safety)


def test_a_group_without_loads_has_no_verdict_but_one_with_a_load_of_nothing_has():
    ground, weak = FROST | SWELLING | SETTLING, [clay(20, 18, 30)]
    assert checked(weak, pipe(), ground=ground).verdict is Verdict.NONE
    assert checked(weak, pipe(), load(uplift=0), ground=ground).verdict is Verdict.FAIL


def test_a_little_frost_does_not_undo_a_waiver():
    waived = [{"check": "couplings", "reason": "Welded."}]
    one = group(pipe(coupling_rating=None), loads=[PULL], waived=waived)
    for depth in (None, "1 cm"):
        ground = with_fields(site(*CLAY, groups=[one]), frost_depth=depth)
        assert analyse(project(ground), 0, 0).verdict is Verdict.PASS


def test_what_is_missing_is_asked_for():
    bare = checked(CLAY, anchor(0.3, 8), PULL, ground=FROST | SETTLING | {"swelling_depth": "1 m"})
    assert {each.id: each.place[-1] for each in bare.not_done if each.id in IDS} == {
        "frost-heave": "shaft_diameter",
        "swelling": "swelling_pressure",
        "downdrag": "shaft_diameter",
    }


def test_das_s_drilled_shaft_in_swelling_clay():
    ground = {"swelling_depth": "5 m", "swelling_pressure": "450 kPa", "swelling_friction": "12 deg"}
    result = checked(CLAY, pipe(1.6, 12, shaft=0.8, wall=0.02), PULL, ground=ground)
    assert named(result, "Swelling clay").load == approx(1202, abs=0.5)


def test_the_active_depth_resists_no_more_than_frozen_ground():
    swollen, frozen, whole = (
        checked(CLAY, pipe(depth=3), ground=ground, shaft_friction="on").capacities[Direction.UPLIFT].single
        for ground in (SWELLING, {"frost_depth": "2.5 m"}, {})
    )
    assert swollen == frozen < whole
    with pytest.raises(InputError, match="swelling clay takes"):
        checked(CLAY, pipe(depth=2), ground=SWELLING)


def test_fhwa_s_neutral_plane():
    """GEC-12, in kip, where all of the shaft is in settling ground."""
    assert neutral_plane_force(201, 344.1, 344.1 + 428.1) == approx(486, abs=1)
    assert neutral_plane_force(201, 100, 344.1 + 428.1) == 301


def test_drag_loads_the_steel_with_the_permanent_load_alone():
    result = checked(SOFT_OVER_SAND, pipe(**RATED), HELD, ground=SETTLING)
    for part in ("shaft in compression", "couplings", "helix plates"):
        assert named(result, f"Downdrag: {part}").load == approx(40 + DRAG)
    assert "Downdrag" not in [check.name for check in result.checks]
    buried = checked(SOFT_OVER_SAND, pipe(), HELD, ground=SETTLING | {"drag_factor": 0.6}, head_depth="2.5 m")
    assert named(buried, "Downdrag: couplings").load == approx(40 + 2 * 0.75 * DRAG)


def test_drag_can_buckle_a_shaft():
    result = checked([clay(6, 16, 10), sand(14, 19, 34)], pipe(), HELD, ground=SETTLING)
    alone = checked([clay(6, 16, 10), sand(14, 19, 34)], pipe(), load(compression=40 + DRAG))
    assert named(result, "Downdrag: buckling").utilisation == approx(named(alone, "Buckling").utilisation)


def test_a_helix_that_yields_lifts_the_neutral_plane():
    result = checked([clay(20, 16, 30)], pipe(depth=5.5), load(permanent_compression=10), ground=SETTLING)
    below, toe = PERIMETER * 0.3 * 16 * (5.5**2 - 5**2) / 2, result.capacities[Direction.COMPRESSION].single
    assert named(result, "Downdrag: couplings").load == approx((10 + DRAG + below + toe) / 2)
    assert below + toe < 10 + DRAG


def test_eurocode_7_also_sets_drag_against_the_soil():
    result = checked(SOFT_OVER_SAND, pipe(), HELD, ground=SETTLING, design={"rules": "ec7-da2"})
    check = named(result, "Downdrag")
    assert (check.load, check.factor_of_safety) == approx((1.35 * (40 + DRAG), 1.1 * 1.4))


def test_settling_ground_gives_no_friction():
    settling, whole = (
        checked(CLAY, pipe(), ground=ground, shaft_friction="on").capacities[Direction.COMPRESSION].single
        for ground in (SETTLING, {})
    )
    assert whole - settling == approx(PERIMETER * 5 * 0.5 * 100)


def test_a_helix_in_settling_ground_cannot_pass_in_silence():
    result = checked(CLAY, pipe(depth=4), load(compression=5), ground=SETTLING)
    assert result.verdict is Verdict.INCOMPLETE
    assert "will settle with the ground" in warnings(result)
    assert "none is given" in warnings(result)


def test_the_allowable_compression_allows_for_drag():
    one = pipe(coupling_rating="100 kN", **RATED)
    result = checked(SOFT_OVER_SAND, one, load(permanent_compression=10), ground=SETTLING)
    check, limit = named(result, "Downdrag: couplings"), allowable(result, Direction.COMPRESSION)
    assert (limit.id, limit.load) == ("downdrag", approx(check.capacity / check.factor_of_safety - DRAG))


@pytest.mark.parametrize("rules", TITLES)
def test_the_steps_can_be_followed_and_many_depths_agree_with_one(rules):
    loads = load(permanent_compression=40, permanent_moment_x=9, uplift=50), load("B", permanent_uplift=4)
    ground = FROST | SWELLING | SETTLING | {"scour_depth": "0.3 m", "water_depth": "1 m"}
    one, design = pipe([0.25, 0.3], inclination=10), {"rules": rules}
    result = checked(SOFT_OVER_SAND, one, *loads, layout=grid(2, 2, 1.5), ground=ground, design=design)
    own = [check for check in result.checks if check.id in IDS]
    assert {check.id for check in own} == set(IDS)
    assert not [each for check in own for units in ("SI", "US") for each in mistakes(check.lines(), units)]
    profile = depth_profile(result.site, result.group, result.design, 8)
    swept = load_group(result.site, result.group, result.design, profile.depths)
    for index, depth in enumerate(profile.depths.tolist()):
        there = check_group(result.site, at_depth(result.group, depth), result.design)
        assert profile.verdicts[index] is there.verdict
        for kind in (CHECKS[id] for id in IDS if CHECKS[id].sweeps(swept)):
            # Over many depths, buckling says only whether it holds.
            many, single = (
                [c for c in kind.run(each) if isinstance(c, Check) and c.topic != "buckling"]
                for each in (swept, there)
            )
            most = max((c.utilisation + 0 * profile.depths).ravel()[index] for c in many)
            assert most == approx(max(c.utilisation for c in single))


@pytest.mark.parametrize("key", ["frost_depth", "swelling_depth", "settling_depth"])
def test_no_utilisation_jumps_as_the_ground_starts_to_move(key):
    def use(depth):
        ground = {key: f"{depth} m", "swelling_pressure": "300 kPa"}
        held = load(permanent_compression=6, uplift=12)
        return checked(CLAY, pipe(), held, ground=ground, head_depth="0.1 m").governing_check.utilisation

    uses = [use(step / 50) for step in range(50)]
    assert max(abs(b - a) for a, b in pairwise(uses)) < 0.03


def test_the_section_shows_each_grip():
    result = checked(SOFT_OVER_SAND, pipe(), HELD, ground=FROST | SETTLING)
    figure = section(result, Direction.UPLIFT, "SI")
    assert {"↑ Frost 55.9 kN", "↓ Drag 16.8 kN"} <= {label.text for label in figure.labels}
    assert "Settling ground" in [mark.name for mark in figure.marks]


@pytest.mark.parametrize(
    ("ground", "rules"),
    [
        ({"frost_depth": "1 m"}, "ibc"),
        ({"swelling_depth": "1.5 m", "swelling_pressure": "400 kPa"}, "ec7-da3"),
        ({"settling_depth": "3 m", "drag_factor": 3}, "ibc"),
        ({"settling_depth": "3 m", "drag_factor": 2}, "ec7-da1"),
    ],
)
def test_the_sizer_finds_what_brute_force_finds(ground, rules):
    leg = group(anchor(0.3, 4), loads=[load(permanent_compression=20, uplift=5)])
    whole = project(
        with_fields(site(clay(2, 18, 40), sand(3.5, 19, 33), groups=[leg]), **ground),
        design={"rules": rules},
        catalogue=few_products([4], (7, 8)),
        sizing={"products": "own", "most_anchors": 2, "footprint": "1.05 m"},
    )
    assert assert_as_brute_force(whole).options

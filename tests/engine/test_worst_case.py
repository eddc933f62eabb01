"""Each check reports its worst case, whatever the order, and at many depths as at one."""

import math
from itertools import permutations

import pytest
from pytest import approx

from helixdesk.engine.analysis.verdict import Verdict
from helixdesk.engine.checks.check import Check, NotDone
from helixdesk.engine.checks.lateral import worst_outcome
from helixdesk.engine.codes.code import Code, Combination, both_ways
from helixdesk.engine.codes.registry import register, unregister
from helixdesk.model.design import Design
from helixdesk.units import Measure
from tests.builders import anchor, clay, grid, group, sand, site
from tests.calculator import mistakes
from tests.engine.designs import LIMITS, PCI, checked, load, named, pipe, with_fields
from tests.engine.samples import DOWN
from tests.engine.test_depth_profile import assert_agrees

NEW = {"design_life": 0}
SOFT, FIRM = clay(30, 18, 20), clay(30, 18, 100)


def sprung(thickness, pci):
    return with_fields(clay(thickness, 18, 100), subgrade_modulus=f"{pci * PCI} kN/m3")


def test_each_check_finds_the_combination_that_is_worst_for_its_own_factor():
    def combination(name, on_load, steel, buckling):
        return Combination(name, "Trial", on_load, 1, on_load, both_ways(1, 1), steel, buckling)

    rows = combination("load", 2, 1, 1), combination("steel", 1, 5, 1), combination("buckling", 1, 1, 4)
    register(code := Code("trial", "Trial", lambda design, factors: rows))
    try:
        result = checked(
            [SOFT], pipe(helix_rating="90 kN"), load(compression=5), design=NEW | {"rules": "trial"}
        )
    finally:
        unregister(code)
    assert named(result, "Couplings").utilisation == approx(25 / 300)
    assert named(result, "Helix plates").utilisation == approx(25 / 90)
    buckling = named(result, "Buckling")
    assert (buckling.utilisation, buckling.direction) == (approx(20 / buckling.capacity), DOWN)
    assert buckling.combination == "buckling"


def test_a_failure_outranks_ground_that_gives_way_then_a_missing_input_then_a_pass():
    ranked = [
        Check("fails badly", None, 3, 1, 1, ()),
        Check("fails", None, 2, 1, 1, ()),
        NotDone("gives way", "", (), "lateral", fails=True),
        NotDone("lacks an input", "", (), "lateral"),
        Check("just passes", None, 1, 1, 1, ()),
        Check("passes", None, 0.5, 1, 1, ()),
    ]
    for pair in permutations(ranked, 2):
        assert worst_outcome(list(pair)) is min(pair, key=ranked.index)


def test_soft_ground_between_the_helices_counts_in_buckling():
    firm, soft = (
        named(
            checked(
                [sprung(6, 100), sprung(9, pci)],
                pipe([0.3, 0.3], spacing=2),
                load(compression=5),
                head="pinned",
            ),
            "Buckling",
        )
        for pci in (100, 1)
    )
    assert soft.capacity < 0.95 * firm.capacity


def test_a_shaft_tips_over_on_its_whole_length_down_to_the_lowest_helix():
    """As a rigid bar about its tip, on springs below the top 1.5d."""
    result = checked([sprung(30, 3)], pipe([0.2, 0.2], 1.2, spacing=0.3), load(compression=1), design=NEW)
    assert result.pile.stability.usual == approx(
        3 * PCI * 0.089 * (1.2 - 1.5 * 0.089) ** 3 / 3 / 1.2, rel=0.01
    )


def test_a_limit_on_deflection_that_cannot_be_checked_holds_a_pass_back():
    for limits, holds_back in [(LIMITS, True), ({}, False)]:
        result = checked([FIRM], anchor(0.3, 8), load(shear=1), **limits)
        assert [each.holds_back for each in result.not_done if each.name == "Lateral deflection"] == [
            holds_back
        ]


def test_only_the_combination_with_m2_weakens_the_ground_sideways():
    """Deflection is at working load, in the ground as it is."""
    plain, da3 = (
        checked([SOFT], pipe(), load(shear=14), design={"rules": rules}, **LIMITS)
        for rules in ("global", "ec7-da3")
    )
    assert named(da3, "Lateral deflection").load == approx(named(plain, "Lateral deflection").load)


def test_a_load_that_the_curve_never_reaches_fails_by_its_ratio_to_the_capacity():
    result = checked([FIRM], pipe(), load(compression=100), **LIMITS)
    assert named(result, "Displacement in compression").utilisation == approx(
        100 / (900 * math.pi * 0.3**2 / 4)
    )


def test_a_maker_s_rating_and_a_bare_section_can_fail_the_shaft():
    for one in (pipe(tension_rating="15 kN"), pipe(shaft=0.012, wall=0.002)):
        result = checked([FIRM], one, load(uplift=20))
        assert not named(result, "Shaft in tension").passed
        assert result.verdict is Verdict.FAIL


@pytest.mark.parametrize(
    ("one", "name", "needs"),
    [
        (
            with_fields(pipe(), shaft_diameter=None, shaft_wall=None, steel={"shape": "round-bar"}),
            "Couplings",
            "diameter",
        ),
        (with_fields(pipe(), shaft_diameter=None, shaft_wall=None), "Helix plates", "diameter"),
    ],
)
def test_steel_without_a_shaft_is_not_checked(one, name, needs):
    reasons = {each.name: each.reason for each in checked([FIRM], one, load(uplift=5)).not_done}
    assert needs in reasons[name]


def test_the_working_of_a_group_shows_the_load_on_all_its_anchors_and_the_moment_on_each():
    result = checked([FIRM], pipe(), load(uplift=10, shear=1, moment_x=1), layout=grid(1, 2, 3))
    lines = [*named(result, "Load: uplift").lines(), *named(result, "Lateral resistance").lines()]
    steps = {line.symbol: line.result.value for line in lines if hasattr(line, "symbol")}
    assert (steps["F_n"], steps["H"], steps["M_0"]) == approx((10, 0.5, 0.5))
    assert steps["M_p"] > 0.5
    assert named(result, "Lateral resistance").measure is Measure.MOMENT
    assert mistakes(lines, "SI") == []


@pytest.mark.parametrize(("below", "counts"), [(0.25, True), (0.35, False)])
def test_clay_within_a_diameter_below_the_lowest_helix_calls_for_the_long_term_check(below, counts):
    layers = [sand(6 + below, 19, 34), FIRM]
    result = checked(layers, pipe([0.3, 0.4], 6), load(permanent_uplift=5), method="least-mechanism-2")
    assert ("long-term" in [each.id for each in result.not_done]) == counts


RATED = {"helix_rating": "500 kN", "torque_rating": "90 kNm"}
FAILS_AT_30_KN = [
    {"load": f"{kN} kN", "displacement": f"{mm} mm"}
    for kN, mm in [(0, 0), (15, 2), (25, 9), (30, 40), (30, 80)]
]
SWEPT = {
    "the helix that governs changes": (
        [clay(3, 18, 30), clay(2, 18, 200), clay(4, 18, 30)],
        group(pipe([0.3, 0.3], 4, **RATED | {"helix_rating": "30 kN"}), uplift=9),
    ),
    "soft ground lies below the tip": (
        [sprung(4, 100), sprung(4, 0.05)],
        group(pipe(0.3, 6, **RATED), compression=25),
    ),
    "buckling": (
        [clay(4, 18, 100), clay(3, 16, 4), clay(4, 18, 100)],
        group(
            pipe(0.4, 9, 0.038, None, shape="round-bar", **RATED),
            compression=38,
            conditions={"head": "pinned"},
            waived=[{"check": "installability", "reason": "By others"}],
        ),
    ),
    "lateral load": ([clay(6, 18, 30)], group(pipe(0.3, 3, **RATED), loads=[load(shear=3)])),
    "another curve": (
        [sand(4, 17, 40)],
        group(pipe(0.3, 2, **RATED), uplift=9, curve="hanna-2007", conditions={"displacement_limit": "2 mm"}),
    ),
    "load tests count only where no block governs": (
        [clay(9, 18, 100)],
        group(
            pipe(0.3, 6, **RATED),
            grid(3, 3, 0.45),
            uplift=400,
            method="least-mechanism",
            uplift_proof={"tests": 2, "mean": 2, "least": 2, "method": "least-mechanism"},
        ),
    ),
    "one of two anchors was tested": (
        [clay(9, 18, 100)],
        group(
            pipe(0.3, 6, **RATED),
            grid(1, 2, 3),
            uplift=40,
            records=[{"number": 1}, {"number": 2, "load_test": FAILS_AT_30_KN}],
        ),
    ),
}


@pytest.mark.parametrize("name", SWEPT)
def test_the_depth_plot_gives_the_verdict_of_each_depth(name):
    layers, held = SWEPT[name]
    assert len(set(assert_agrees(site(*layers), held, Design(), 14).verdicts)) > ("tested" not in name)

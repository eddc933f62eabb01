"""Load cases by kind, under each code. The expected sums are worked by hand from the codes' combinations."""

import math
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from helixdesk.engine.analysis.allowable import allowable
from helixdesk.engine.analysis.result import analyse
from helixdesk.engine.analysis.verdict import Verdict
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.codes.registry import CODES, combinations, proven_steps
from helixdesk.engine.structure.combining import service_actions, strength_actions
from helixdesk.files.project_file import dumps, load, loads
from helixdesk.model.design import Design
from helixdesk.model.loads import Load
from helixdesk.model.problems import InputError
from helixdesk.model.records import Proof
from helixdesk.reports.export import tabulate
from tests.builders import anchor, clay, group, project, sand, site
from tests.calculator import mistakes
from tests.sheets.reading import printed, squeezed

UP, DOWN = Direction.UPLIFT, Direction.COMPRESSION
VERDICTS = Path(__file__).parents[1] / "files" / "verdicts"
PHI = {"lrfd_uplift": 0.5, "lrfd_compression": 0.6, "lrfd_lateral": 0.7}


def case(kind, name=None, **parts):
    units = {key: "kNm" if key.startswith("m") else "kN" for key in parts}
    return {"name": name or kind or "Old", "kind": kind} | {k: f"{v} {units[k]}" for k, v in parts.items()}


DEAD, LIVE, SNOW = case("dead", compression=100), case("live", compression=50), case("snow", compression=40)
WINDS = [case("wind", "Lifting", fz=120), case("wind", "Pressing", fz=-120)]
ALL = [DEAD, LIVE, SNOW, *WINDS]


def job(cases, rules, *, kind="helical", ground=None, conditions=None, **factors):
    held = anchor(0.6, 5, kind=kind, shaft=0.114 if kind == "helical" else None)
    one = group(held, loads=cases, conditions=conditions or {})
    return project(
        site(ground or sand(12, 19, 36), groups=[one]), design={"rules": rules, "factors": factors}
    )


def pressing(cases, rules, find=strength_actions, **factors):
    """The downward force of each combination, by its name."""
    whole = job(cases, rules, **factors)
    return {a.factors.name: -a.along - a.vector[2] for a in find(whole.sites[0].groups[0], whole.design)}


def result(*args, **more):
    return analyse(job(*args, **more), 0, 0)


def gaps(found):
    return " ".join(each.reason for each in found.not_done if each.id == "combinations")


def warned(found):
    return " ".join(notice.message.text("SI") for notice in found.notices)


@pytest.mark.parametrize(
    ("rules", "most", "least"),
    [
        ("asce7-22-asd", 100 + 37.5 + 54 + 21, 60 - 72),
        ("asce7-16-asd", 100 + 37.5 + 54 + 30, 60 - 72),
        ("ibc", 100 + 37.5 + 54 + 30, 60 - 72),
        ("asce7-22-lrfd", 120 + 120 + 50 + 12, 90 - 120),
        ("nbcc-2020", 125 + 168 + 25, 90 - 168),
        ("as-2159", 120 + 120 + 20, 90 - 120),
        ("ec7-da2", 135 + 180 + 52.5 + 30, 90 - 180),
        ("global", 100 + 50 + 40 + 120, 90 - 120),
    ],
)
def test_the_greatest_and_least_of_each_code(rules, most, least):
    forces = pressing(ALL, rules).values()
    assert (max(forces), min(forces)) == approx((most, least))


def test_set_a1_alone_lifts_less_than_upl():
    assert min(f for name, f in pressing(ALL, "ec7-da2").items() if name.startswith("DA2")) == approx(-80)


@pytest.mark.parametrize(
    ("rules", "most"),
    [("asce7-22-lrfd", 212.5), ("nbcc-2020", 245), ("as-2159", 240), ("ec7-da1", 275), ("global", 310)],
)
def test_movement_has_its_own_combinations(rules, most):
    assert max(pressing(ALL, rules, service_actions).values()) == approx(most)


def test_earthquake_under_asce_and_nbcc():
    cases = [DEAD, LIVE, SNOW, case("seismic", compression=200)]
    assert pressing(cases, "asce7-22-asd")["D + 0.525E + 0.75L + 0.1S"] == approx(246.5)
    assert pressing(cases, "asce7-22-lrfd")["1.2D + E + L + 0.15S"] == approx(376)
    assert pressing(cases, "nbcc-2020")["D + E + 0.5L + 0.25S"] == approx(335)


@pytest.mark.parametrize("rules", list(CODES))
def test_every_factor_of_a_code_changes_something(rules):
    cases = [*ALL, case("seismic", fz=77)]

    def everything(**factors):
        whole = job(cases, rules, kind="plate", **factors)
        own, design = whole.sites[0].groups[0], whole.design
        proof = Proof.model_construct(tests=1, mean=1.0, least=1.0)
        return [
            (
                a.vector,
                a.along,
                a.factors._replace(proven=None),
                [proven_steps(proof, a.factors, way)[-1].result for way in a.factors.resistance],
            )
            for a in (*strength_actions(own, design), *service_actions(own, design))
        ]

    usual = everything()
    for key, value in CODES[rules].defaults(Design()).items():
        other = value * (0.9 if value <= 1 else 1.1)
        assert everything(**{key: other}) != usual, key


def test_live_cases_add_unless_they_are_alternatives():
    others = [case("live-alternative", "A", compression=30), case("live-alternative", "B", compression=20)]
    assert max(pressing([DEAD, LIVE, case("live", "Roof", compression=5), *others], "global").values()) == 185


def test_a_live_case_that_relieves_is_tried_absent():
    forces = pressing([DEAD, LIVE, case("live", "Back span", uplift=30)], "asce7-22-asd")
    assert (forces["D + L[live]"], forces["D + L[Back span]"], forces["D + L"]) == (150, 70, 120)


def test_uplift_and_compression_of_one_case_act_in_turn():
    both = pressing([DEAD, LIVE, SNOW, case("wind", uplift=120, compression=120)], "nbcc-2020")
    assert sorted(both.values()) == approx(sorted(pressing(ALL, "nbcc-2020").values()))


def test_a_dead_case_that_lifts_is_not_reduced_with_the_weight():
    forces = pressing([DEAD, case("dead", "Buoyancy", uplift=80)], "asce7-22-asd")
    assert (max(forces.values()), min(forces.values())) == approx((20, 60 - 80))


def test_no_sum_is_kept_twice_and_only_dead_load_lasts():
    whole = job([DEAD, case("live", compression=0), WINDS[0]], "asce7-22-asd")
    actions = strength_actions(whole.sites[0].groups[0], whole.design)
    lasting = {"D": True, "D + 0.6W": False, "D + 0.45W": False, "0.6D + 0.6W": False, "0.6D": True}
    assert [(a.factors.name, a.is_lasting) for a in actions] == list(lasting.items())


@settings(max_examples=25, derandomize=True, deadline=None)
@given(
    st.lists(
        st.tuples(
            st.sampled_from(["dead", "live", "snow", "wind"]), st.integers(-99, 99), st.integers(-9, 9)
        ),
        min_size=1,
        max_size=5,
    ),
    st.sampled_from(list(CODES)),
)
def test_the_order_of_cases_changes_nothing_and_every_sum_can_be_followed(drawn, rules):
    cases = [case(kind, f"C{at}", fz=fz, mx=mx, shear=abs(mx)) for at, (kind, fz, mx) in enumerate(drawn)]
    found = []
    for order in (cases, cases[::-1]):
        whole = job(order, rules)
        actions = strength_actions(whole.sites[0].groups[0], whole.design)
        found.append(sorted(tuple(round(x, 6) for x in (*a.vector, a.shear)) for a in actions))
    assert found[0] == found[1]
    assert not mistakes([line for each in actions[:6] for line in each.steps()], "US")


@pytest.mark.parametrize(
    ("fields", "key"),
    [
        (case("wind", permanent_uplift=1), "permanent_uplift"),
        (case("wind", moment_x=1), "moment_x"),
        (case(None, fz=1), "fz"),
        (case("dead", uplift=1, compression=2), "uplift"),
        (case("dead"), "uplift"),
    ],
)
def test_a_mixture_without_a_meaning_is_refused(fields, key):
    with pytest.raises(InputError) as refusal:
        Load.build(fields)
    assert refusal.value.place == (key,)


def test_kinds_survive_the_file():
    whole = job([*ALL, case("live-alternative", mz=3)], "nbcc-2020", nbcc_uplift=0.35)
    assert loads(dumps(whole)) == whole


def test_each_check_is_listed_once_under_its_combination():
    found = result(ALL, "asce7-22-asd")
    soil = [(c.direction, c.combination, c.load) for c in found.checks if c.id == "soil"]
    assert soil == [
        (UP, "0.6D + 0.6W[Lifting]", approx(12)),
        (DOWN, "D + 0.75L + 0.45W[Pressing] + 0.525S", approx(212.5)),
    ]
    assert not mistakes([line for check in found.checks for line in check.lines()], "SI")


@pytest.mark.parametrize(
    ("cases", "rules", "words"),
    [
        ([DEAD, SNOW], "as-2159", "with snow load"),
        ([DEAD, case("seismic", uplift=5)], "ec7-da1", "with seismic load"),
        ([case("factored", compression=5)], "ibc", "factored cases cannot be used"),
        ([case("service", compression=5)], "nbcc-2020", "only movement"),
        ([case("live", f"L{n}", fz=-1, mx=2**n / 1000) for n in range(9)], "global", "too many ways"),
    ],
)
def test_a_load_that_the_rules_cannot_combine_holds_back_the_verdict(cases, rules, words):
    found = result(cases, rules)
    assert words in gaps(found)
    assert found.verdict is Verdict.INCOMPLETE


def test_combined_cases_are_used_as_they_are():
    cases = [case("factored", "ULS", compression=90), case("service", "SLS", compression=60)]
    assert pressing(cases, "nbcc-2020") == {"ULS": 90}
    assert pressing(cases, "nbcc-2020", service_actions) == pressing(cases, "ibc") == {"SLS": 60}
    limited = {"displacement_limit": "25 mm"}
    assert not gaps(result(cases, "nbcc-2020", conditions=limited))
    assert "needs service cases" in gaps(result(cases[:1], "nbcc-2020", conditions=limited))


def test_lrfd_does_not_check_the_soil_until_its_factor_is_typed():
    found = result([DEAD], "asce7-22-lrfd")
    assert found.soil_check(DOWN) is None
    assert allowable(found, DOWN) is None
    assert gaps(found) == "the rules give none, so 'φ, compression' must be typed"
    assert result([case("dead", compression=1e5)], "asce7-22-lrfd").verdict is Verdict.FAIL
    check = result([DEAD], "asce7-22-lrfd", **PHI).soil_check(DOWN)
    assert check.utilisation == approx(140 / (0.6 * check.capacity))


@pytest.mark.parametrize(
    ("rules", "factors", "demand"),
    [
        ("asce7-22-asd", {}, 2 * 110),
        ("asce7-22-lrfd", PHI, 140 / 0.6),
        ("nbcc-2020", {}, 140 / 0.4),
        ("as-2159", {"as_soil": 0.5}, 135 / 0.5),
        ("ec7-da2", {"ec7_model": 1.2}, 150 * 1.1 * 1.4 * 1.2),
    ],
)
def test_a_case_without_a_kind_under_each_code(rules, factors, demand):
    check = result([case(None, permanent_compression=100, compression=10)], rules, **factors).soil_check(DOWN)
    assert check.utilisation == approx(demand / check.capacity)
    assert not mistakes(check.lines(), "SI")


def test_nbcc_has_its_own_factors_sideways_and_after_load_tests():
    own = combinations(Design.build({"rules": "nbcc-2020"}))[0]
    proof = Proof.model_construct(tests=1, mean=1.25, least=1.25)
    assert own.lateral_factor == 2
    assert proven_steps(proof, own, DOWN)[-1].result.value == approx(1 / (0.6 * 1.25))


def test_a_plate_takes_3_in_uplift_and_2_under_wind():
    found = analyse(load(VERDICTS / "ibc-plate.json").project, 0, 0)
    assert (found.verdict, found.soil_check(UP).utilisation) == (Verdict.FAIL, approx(1.46, abs=0.005))
    assert not mistakes(found.soil_check(UP).lines(), "SI")
    factors = [
        result([case(kind, uplift=50)], "ibc", kind=held).soil_check(UP).factor_of_safety
        for kind, held in (("wind", "plate"), ("live", "plate"), ("live", "helical"))
    ]
    assert factors == [2, 3, 2]


@pytest.mark.parametrize("rules", ["asce7-22-asd", "nbcc-2020", "ec7-da1"])
def test_the_utilisation_does_not_jump_as_wind_appears(rules):
    used = [
        result([case("dead", uplift=40), case("wind", fz=wind)], rules, kind="plate")
        .soil_check(UP)
        .utilisation
        for wind in (-1e-3, 0, 1e-3)
    ]
    assert math.isclose(min(used), max(used), rel_tol=1e-3)


def test_dead_uplift_in_clay_calls_for_the_long_term_and_combined_uplift_is_warned_of():
    def in_clay(kind):
        return result([case(kind, uplift=20)], "ibc", ground=clay(12, 18, 60))

    called = {kind: "long-term" in {each.id for each in in_clay(kind).not_done} for kind in ("dead", "wind")}
    assert called == {"dead": True, "wind": False}
    assert "already combined" in warned(in_clay("service"))
    assert "already combined" not in warned(result([case("service", uplift=20)], "ibc"))


@pytest.mark.parametrize(
    ("cases", "rules", "words"),
    [
        ([DEAD, case(None, uplift=5)], "global", "'Old' has no kind"),
        ([case("dead", fz=5)], "global", "negative Fz"),
        ([SNOW], "ibc", "ASCE 7-16"),
        ([DEAD, case("live", uplift=5)], "asce7-22-asd", "whole dead load"),
        ([case("seismic", fz=5)], "global", "opposite one"),
        ([LIVE, case("service", compression=5)], "nbcc-2020", "movement only"),
        ([case("factored", compression=5)], "ec7-da1", "UPL too"),
    ],
)
def test_warnings(cases, rules, words):
    assert words in warned(result(cases, rules))
    assert words not in warned(result(ALL, "nbcc-2020"))


def test_the_export_names_the_governing_combination():
    headings, *rows = tabulate(job(ALL, "asce7-22-asd"), "SI").tables["Checks"]
    assert rows[0][headings.index("Combination")] == "0.6D + 0.6W[Lifting]"


def test_the_sheet_shows_the_cases_the_combinations_and_the_sum():
    text = squeezed(" ".join(printed(job(ALL, "asce7-22-asd"))))
    for words in (
        "Signed load cases on the whole group",
        "D + 0.525E + 0.75L + 0.1S",
        "Combination 0.6D + 0.6W[Lifting], of load cases 1 (dead), 4 (Lifting).",
        "act along the shafts, even if they lean",
        "1810.3.3.1.5",
    ):
        assert squeezed(words) in text

"""PASS, INCOMPLETE and FAIL; waivers; and a check registered from outside."""

import pytest
from pytest import approx

from helixdesk.engine.analysis.allowable import allowable
from helixdesk.engine.analysis.result import analyse
from helixdesk.engine.analysis.verdict import Verdict, worst_verdict
from helixdesk.engine.analysis.working import check_sections
from helixdesk.engine.checks.check import Check
from helixdesk.engine.checks.registry import CHECKS, CheckKind, register
from helixdesk.engine.choices import waiver_choices
from helixdesk.engine.structure.beam import Beam
from tests.builders import clay, grid, project, sand
from tests.calculator import mistakes
from tests.engine.designs import LIMITS, checked, load, named, pipe, with_fields
from tests.engine.field.records import failing_at, loading, log, words
from tests.engine.samples import UP

FIRM, DENSE = [clay(30, 18, 100)], [sand(30, 20, 38)]
SOFT = [with_fields(clay(30, 17, 20), drained_friction_angle="22 deg")]
PULL = load(uplift=20)
THIN = {"helix_thickness": "3 mm"}  # the estimate is 3.8 kN after corrosion


def changed(result, **fields):
    group = with_fields(result.group, **fields)
    return analyse(project(with_fields(result.site, groups=[group]), design=result.design), 0, 0)


def waiving(result, *ids):
    return changed(result, waived=[{"check": each, "reason": f"Reason {n}"} for n, each in enumerate(ids)])


def about(result, key):
    return words(notice.message for notice in result.notices if key in notice.place)


def ids(outcomes):
    return [each.id for each in outcomes]


def test_the_four_verdicts():
    found = [
        checked(FIRM, pipe()),
        checked(FIRM, pipe(), PULL),
        checked(FIRM, pipe(coupling_rating=None), PULL),
        checked(FIRM, pipe(coupling_rating=None), load(uplift=200)),
    ]
    assert [each.verdict.value for each in found] == ["none", "pass", "incomplete", "fail"]
    assert [each.verdict.word for each in found] == ["NO LOADS", "PASS", "INCOMPLETE", "FAIL"]
    assert [each.passed for each in found] == [True, True, True, False]
    for count in range(1, 5):
        assert worst_verdict(each.verdict for each in found[:count][::-1]) is found[count - 1].verdict
    assert worst_verdict([]) is Verdict.NONE


def test_a_limit_on_movement_that_was_not_given_does_not_hold_a_pass_back():
    result = checked(FIRM, pipe(), load(uplift=20, shear=1))
    assert ids(result.not_done) == ["lateral-deflection", "displacement"]
    assert result.verdict is Verdict.PASS


@pytest.mark.parametrize("key", ["shape", "shaft_yield", "coupling_rating", "helix_thickness", "helix_yield"])
def test_any_missing_input_of_strength_leaves_it_incomplete(key):
    assert checked(FIRM, pipe(**{key: None}), PULL).verdict is Verdict.INCOMPLETE


# Those that a pile in soft clay under plain loads calls for. The others have test files of their own.
USUAL = [
    *(
        "soil",
        "shaft-tension",
        "shaft-compression",
        "couplings",
        "helix-plates",
        "buckling",
        "lateral-resistance",
    ),
    *("bending", "lateral-deflection", "torque", "displacement", "installability", "load-test", "long-term"),
]


def test_every_check_has_its_id_in_order():
    result = checked(SOFT, pipe(), load(permanent_uplift=2, compression=4, shear=1), **LIMITS)
    result = changed(result, records=[{"number": 1, "load_test": failing_at(50)}])
    assert list(dict.fromkeys(ids(result.checks))) == [each for each in CHECKS if each in USUAL] == USUAL
    assert set(USUAL) - set(waiver_choices()) == {"soil", "load-test"}


def test_a_check_names_its_governing_combination():
    result = checked(FIRM, pipe(), load(compression=20, shear=1), design={"rules": "ec7-da1"})
    assert [each.combination for each in result.checks if each.id == "soil"] == ["DA1-1", "DA1-2"]
    # Steel takes the greater load, 1.5Q. The soil's 1.3 × 1.3 is more than 1.5 × 1.0.
    for name in ("Shaft in compression", "Couplings", "Helix plates", "Shaft in bending"):
        assert named(result, name).combination == "DA1-1"
    for name in ("Installation torque", "Lateral resistance"):
        assert named(result, name).combination == "DA1-2"


def test_the_estimate_of_a_helix_can_pass_it_but_not_fail_it():
    assert named(checked(FIRM, pipe(), PULL), "Helix plates").lower_bound
    result = checked(FIRM, pipe(**THIN), PULL)
    (asked,) = [each for each in result.not_done if each.holds_back]
    assert result.verdict is Verdict.INCOMPLETE and "helix-plates" not in ids(result.checks)
    assert (asked.id, asked.place) == ("helix-plates", ("anchor", "steel", "helix_rating"))
    assert "maker's rating" in asked.reason


def test_the_maker_s_rating_of_a_helix_can_fail_it():
    weak, strong = (checked(FIRM, pipe(**THIN, helix_rating=f"{kN} kN"), PULL) for kN in (30, 300))
    assert (weak.verdict, strong.verdict) == (Verdict.FAIL, Verdict.PASS)


def test_a_solve_that_does_not_converge_fails_and_cannot_be_waived(monkeypatch):
    monkeypatch.setattr(Beam, "deflect", lambda _, heads: [None] * len(heads))
    for one in (pipe(), pipe(shaft_yield=None)):
        result = waiving(checked(FIRM, one, load(shear=1)), "bending")
        assert all(check.passed for check in result.checks)
        assert (result.verdict, result.passed, result.waived) == (Verdict.FAIL, False, [])
        assert "cannot lift" in about(result, "waived")


def with_test(readings, case=PULL, direction="uplift", **more):
    record = {"number": 1, "load_test": readings, "test_direction": direction}
    return changed(checked(FIRM, pipe(), case, **more), records=[record])


@pytest.mark.parametrize("direction", ["uplift", "compression"])
@pytest.mark.parametrize(("failure", "verdict"), [(39.9, Verdict.FAIL), (40.1, Verdict.PASS)])
def test_a_load_test_must_not_fail_below_twice_the_working_load(direction, failure, verdict):
    result = with_test(loading((failure, 5), (failure, 40)), load(**{direction: 20}), direction)
    check = named(result, "Load test of anchor 1")
    assert (result.verdict, result.passed) == (verdict, verdict is Verdict.PASS)
    assert (check.load, check.capacity, check.topic) == (approx(40), approx(failure), "load test")
    assert (check.remark is None) == check.passed
    assert mistakes(check.lines(), "SI") == mistakes(check.lines(), "US") == []


@pytest.mark.parametrize(
    ("failure", "verdict", "status"), [(39.9, Verdict.FAIL, "short"), (40.1, Verdict.PASS, "unjudged")]
)
def test_a_test_pile_outside_the_layout_can_fail_the_design(failure, verdict, status):
    record = {"number": 2, "load_test": loading((failure, 5), (failure, 40))}
    result = changed(checked(FIRM, pipe(), load(uplift=20)), records=[record])
    assert result.verdict is verdict
    assert result.installed == {status: 1, "not installed": 1}


def test_a_test_that_shows_nothing_is_no_check():
    stopped, other_way = (
        with_test(loading((10, 1), (20, 2))),
        with_test(failing_at(10), direction="compression"),
    )
    reset = with_test(loading((20, 9), (30, 1), (60, 5), (60, 40)))
    for result in (stopped, other_way, reset):
        assert "load-test" not in ids(result.checks) and result.verdict is Verdict.PASS


def test_suspect_readings_do_not_excuse_a_failure():
    assert with_test(loading((10, 9), (20, 1), (30, 5), (30, 40))).verdict is Verdict.FAIL


def test_piles_short_of_torque_are_counted_and_warned_of_but_do_not_fail():
    records = [
        {"number": number, "torque_log": log(*[kNm] * 4, end=8)} for number, kNm in [(1, 1), (3, 3), (9, 3)]
    ]
    result = changed(checked(FIRM, pipe(), load(uplift=80), layout=grid(2, 2, 3)), records=records)
    assert result.installed == {"short": 1, "accepted": 1, "unjudged": 1, "not installed": 2}
    assert result.verdict is Verdict.PASS and about(result, "records").count("Anchor 1 is short") == 1


@pytest.mark.parametrize(
    ("layers", "one", "id", "finding"),
    [
        (FIRM, pipe(coupling_rating=None), "couplings", "it needs the coupling's rating"),
        (FIRM, pipe(**THIN), "helix-plates", "maker's rating"),
        (DENSE, pipe(torque_rating="3 kNm"), "installability", "Refusal is expected"),
    ],
)
def test_a_waiver_lifts_what_could_not_be_checked_or_refusal(layers, one, id, finding):
    before = checked(layers, one, PULL)
    after = waiving(before, id)
    (waived,) = after.waived
    assert before.verdict is not Verdict.PASS and after.verdict is Verdict.PASS
    assert (waived.id, waived.reason) == (id, "Reason 0") and finding in waived.finding.text("SI")
    assert id not in ids([*after.checks, *after.not_done]) and not about(after, "waived")


def test_a_waiver_lifts_only_its_own_check():
    result = waiving(checked(FIRM, pipe(coupling_rating=None, **THIN), PULL), "couplings")
    assert result.verdict is Verdict.INCOMPLETE and ids(result.waived) == ["couplings"]


@pytest.mark.parametrize("id", [each for each in USUAL if each != "installability"])
def test_no_waiver_lifts_any_other_failure(id):
    one = pipe(helix_rating="50 kN")
    before = checked(SOFT, one, load(permanent_uplift=900, compression=1800, shear=90), **LIMITS)
    before = changed(before, records=[{"number": 1, "load_test": failing_at(50)}])
    after = waiving(before, id)
    assert (after.verdict, after.waived, ids(after.checks)) == (Verdict.FAIL, [], ids(before.checks))
    assert "cannot lift" in about(after, "waived")


@pytest.mark.parametrize(
    ("waivers", "why"),
    [
        (["coupling"], "no such check; the nearest is 'couplings'"),
        (["installability"], "that check passes"),
        (["buckling"], "does not call for"),
        (["displacement", "displacement"], "an earlier waiver"),
    ],
)
def test_a_waiver_that_lifts_nothing_gets_a_warning(waivers, why):
    result = waiving(checked(FIRM, pipe(), PULL), *waivers)
    (notice,) = [each for each in result.notices if "waived" in each.place]
    assert notice.place == ("sites", 0, "groups", 0, "waived", len(waivers) - 1, "check")
    assert why in notice.message.text("SI")


@pytest.fixture
def bracket():
    def run(loaded):
        for demand in loaded.axial:
            yield Check("Bracket", demand.direction, demand.force, 30, 2, ("anchor",), "steel")

    register(kind := CheckKind("bracket", "Bracket", run))
    yield kind
    del CHECKS[kind.id]


def test_a_check_from_outside_reaches_the_verdict_the_working_and_the_allowable_load(bracket):
    result = checked(FIRM, pipe(), PULL)
    assert (result.verdict, result.checks[-1].id) == (Verdict.FAIL, "bracket")
    assert "Bracket" in [section.title for section in check_sections(result)]
    assert allowable(result, UP)[:2] == (approx(15), "Bracket")
    assert waiver_choices()["bracket"] == "Bracket"
    with pytest.raises(ValueError, match="already"):
        register(bracket)

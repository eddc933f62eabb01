"""The site's own values, and their use in the design. Expected values are by hand; see records.py."""

import math

import pytest

from helixdesk.engine.analysis.result import analyse
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.field.installed import about_proofs_in_use, notices, site_values
from helixdesk.engine.sizer.search import size
from helixdesk.files.project_file import Opened
from helixdesk.model.design import Design
from helixdesk.reports.check import as_data, as_text
from tests.builders import anchor, clay, grid, project, site
from tests.calculator import mistakes
from tests.engine.field.records import CAPACITY, checked, failing_at, leg, loading, log, words
from tests.engine.test_depth_profile import assert_agrees
from tests.engine.test_sizer import few_products

UP, DOWN = Direction.UPLIFT, Direction.COMPRESSION
TESTED = (
    {"torque_log": log(2.5, 2.5, 2.5, 2.5), "load_test": failing_at(80)},
    {"torque_log": log(2.5, 2.5, 2.5, 2.5), "load_test": failing_at(55)},
    {"torque_log": log(2.5, 2.5, 2.5, 2.5), "load_test": failing_at(100), "test_direction": "compression"},
    {"load_test": loading((40, 3))},
)


def proof(tests=2, mean=1.3, least=1.1, method="least-mechanism"):
    return {"tests": tests, "mean": mean, "least": least, "method": method}


def whole(leg, **more):
    return project(site(clay(20, 18, 120), groups=[leg]), **more)


def test_kt_and_bias_come_from_the_tests_that_reached_failure():
    result = checked(leg(*TESTED, layout=grid(1, 4, 5)))
    values = site_values(result.site, result.group, result.design)
    assert values.kt == pytest.approx((32 + 22) / 2)  # not raised by the 40 in compression
    assert values.bias(UP) == pytest.approx(CAPACITY / math.sqrt(80 * 55))
    assert values.bias(DOWN) == pytest.approx(9 * 120 * math.pi * 0.15**2 / 100)  # the tip bears too
    found = values.proof(UP)
    assert (found.tests, found.mean, found.least) == pytest.approx(
        (2, 67.5 / CAPACITY, 55 / CAPACITY), abs=5e-4
    )
    assert site_values(result.site, leg(one=anchor(0.3, 6, shaft=0.1)), result.design).kt is None


@pytest.mark.parametrize(
    ("rules", "given", "utilisation"),
    [
        ("global", proof(), 30 * 2 / 1.1),
        ("global", proof(least=0.7), 30 * 2 / 0.7),
        ("global", proof(method="individual-bearing"), 30 * 2),
        ("ibc", proof(), 30 * 2 / 1.1),
        # UPL governs DA2: 1.5 on the load and 1.4 on the anchor.
        ("ec7-da2", proof(1, 1.1, 1.1), 45 * 1.4 * 1.4 / 1.1),
        ("ec7-da2", proof(2), 45 * 1.4 * 1.2 / 1.1),
        ("ec7-da2", proof(3, 1.15), 45 * 1.4 * 1.2 / 1.15),
        ("ec7-da2", proof(4, 1.15), 45 * 1.4 * 1.1 / 1.15),
        ("ec7-da2", proof(9), 45 * 1.4 / 1.1),
    ],
)
def test_a_proof_scales_the_soil_check_but_not_the_torque(rules, given, utilisation):
    result, plain = checked(leg(uplift_proof=given), rules=rules), checked(leg(), rules=rules)
    check = result.soil_check(UP)
    assert check.utilisation == pytest.approx(utilisation / CAPACITY)
    assert (result.torque.least, result.needed(UP)) == (plain.torque.least, plain.needed(UP))
    assert mistakes(check.lines(), "SI") == mistakes(check.lines(), "US") == []


@pytest.mark.parametrize("rules", ["global", "ec7-da2"])
@pytest.mark.parametrize("spacing", [0.31, 0.6, 0.9])
@pytest.mark.parametrize("least", [1, 20])
def test_a_proof_never_raises_a_block(rules, spacing, least):
    plain, proven = (
        checked(leg(layout=grid(4, 4, spacing), uplift_proof=given), rules=rules)
        for given in (None, proof(5, least, least))
    )
    block, before, after = plain.capacities[UP].as_block.force, plain.soil_check(UP), proven.soil_check(UP)
    assert after.utilisation >= before.load * before.factor_of_safety / block * (1 - 1e-9)
    assert mistakes(after.lines(), "US") == []


def test_warns_of_a_proof_in_use_and_of_one_that_is_not():
    given = leg(uplift_proof=proof(), compression_proof=proof(method="other"))
    said = words(notice.message for notice in analyse(whole(given), 0, 0).notices)
    assert "uplift relies on 2" in said and "compression are not used" in said


def test_warns_of_a_proof_that_the_records_do_not_bear_out():
    def said(*records, **given):
        return words(about_proofs_in_use(checked(leg(*records, uplift_proof=proof(**given)))))

    assert "its records hold 0" in said()
    assert "more than the site's load tests now show" in said(*TESTED)
    assert said(*TESTED, mean=0.952, least=0.776) == ""


@pytest.mark.parametrize(("least", "uplift", "passes"), [(1.3, 40, True), (0.7, 30, False)])
def test_capacity_against_depth_follows_the_proof(least, uplift, passes):
    given = leg(uplift=uplift, uplift_proof=proof(least=least))
    assert assert_agrees(site(clay(20, 18, 120)), given, Design(), 8).passes.any() == passes


def test_the_sizer_drops_favourable_proofs_and_keeps_records():
    def options(**more):
        held = whole(leg(TESTED[0], uplift=90, **more), catalogue=few_products(), sizing={"products": "own"})
        return size(held, held.sites[0], held.sites[0].groups[0], count=2).options

    found = options(uplift_proof=proof(2, 3, 3))
    assert found and found == options() and found[0].group.records
    wary = options(uplift_proof=proof(2, 0.6, 0.5))[0]
    assert wary.group.uplift_proof and wary.mass > found[0].mass


def test_check_counts_the_anchors_and_warns_of_the_short():
    opened = Opened(whole(leg(*TESTED, layout=grid(1, 6, 5), uplift=180)), [])
    (data,) = as_data(opened)["groups"]
    assert data["installed"] == {"accepted": 2, "short": 1, "unjudged": 1, "not_installed": 2}
    assert any(warning.startswith("Anchor 2 is short. It failed") for warning in data["warnings"])
    assert "Warning: Anchor 2 is short" in as_text(opened)[0]
    assert as_data(Opened(whole(leg()), []))["groups"][0]["installed"]["not_installed"] == 1


@pytest.mark.parametrize(("failure", "warned"), [(66, True), (69, False)])
def test_a_test_well_below_the_design_kt_warns(failure, warned):
    result = checked(leg({"torque_log": log(2.5, 2.5, 2.5, 2.5), "load_test": failing_at(failure)}))
    assert ("torque may overrate" in words(notices(result))) == warned  # 0.9 × 30 × 2.5 = 67.5

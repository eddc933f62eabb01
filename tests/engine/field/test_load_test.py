"""Load tests. Expected values are by hand: failure is at 30 mm net, and Davisson's at 3.81 + 300/120 mm."""

import random

import numpy as np
import pytest

from helixdesk.engine.analysis.depth_profile import depth_profile
from helixdesk.engine.field.installed import every_anchor, site_values
from helixdesk.figures.field import load_test_figure, torque_log_figure
from helixdesk.sheets.svg import svg
from tests.builders import anchor, plate, sand, site
from tests.calculator import mistakes
from tests.engine.field.records import CAPACITY, checked, failing_at, judged, leg, loading, log, pile, words

STRONG, WEAK = log(3, 3, 3, 3), log(1, 1, 1, 1)


def raw(*readings):
    return [{"load": f"{q!r} kN", "displacement": f"{mm!r} mm"} for q, mm in readings]


def test_criteria_interpolate_on_net_movement():
    found = judged(load_test=loading((40, 4), (60, 14), (80, 34)))
    net, davisson, _ = found.test.criteria
    assert (net.load, davisson.load) == pytest.approx((60 + 20 * 16 / 20, 40 + 20 * 2.31 / 10))
    assert found.predicted == pytest.approx(CAPACITY)
    lines = [*found.test.working, *net.working, *davisson.working]
    assert mistakes(lines, "SI") == mistakes(lines, "US") == []


@pytest.mark.parametrize(
    ("readings", "failure"),
    [
        pytest.param([(40, 4), (60, 29)], None, id="not reached"),
        pytest.param([(60, 14), (0, 13), (30, 13.5), (80, 34)], 76, id="a loop"),
        pytest.param([(60, 14), (0, 13), (80, 34)], 76, id="reloaded in one step"),
        pytest.param([(40, 4), (60, 20), (60, 35), (80, 50)], 60, id="creep under a held load"),
        pytest.param([(60, 20), (20, 90)], 60, id="pulled out as the load drops"),
        pytest.param([(60, 29.5), (40, 29.7), (0, 30.1), (0, 30.1)], None, id="little rebound"),
        pytest.param([(60, 60)], 30, id="from rest"),
    ],
)
def test_failure_load(readings, failure):
    test = judged(load_test=loading(*readings)).test
    assert test.failure == pytest.approx(failure)
    assert (test.criteria[0].outcome.text("SI") == "not reached") == (failure is None)


def test_an_exact_hyperbola_gives_its_limit_despite_loops_and_holds():
    def on(mm):
        return mm / (0.1 + mm / 120), mm

    readings = raw(on(2), (on(5)[0], 4), on(5), (0, 3), (on(5)[0], 7), on(12), on(25), (10, 20))
    fit = judged(load_test=readings).test.criteria[2]
    assert fit.load == pytest.approx(120) and "extrapolation" in fit.outcome.text("SI")


@pytest.mark.parametrize("readings", [raw((10, 1), (20, 2), (30, 3)), raw((10, 1), (20, 5))])
def test_a_straight_or_short_test_has_no_hyperbola(readings):
    assert judged(load_test=readings).test.criteria[2].outcome.text("SI") == "cannot be fitted"


@pytest.mark.parametrize(
    ("readings", "test", "more", "status", "said"),
    [
        (STRONG, failing_at(59), {}, "short", "failed its load test"),
        (WEAK, failing_at(61), {}, "accepted", "held 61 kN, against the 60 kN"),
        ([], loading((61, 5)), {}, "accepted", "taken to be at the design depth"),
        (WEAK, loading((50, 5)), {}, "short", "neither passes nor fails"),
        ([], loading((50, 5)), {}, "unjudged", "does not prove it"),
        (log(1, 1, 1, 1, end=5), failing_at(90), {}, "short", "short of its design depth"),
        (log(3, 3, 3, 5), failing_at(90), {}, "short", "past its rating"),
        (WEAK, failing_at(90), {"direction": "compression"}, "short", "needs nothing of it"),
        (WEAK, failing_at(90), {"direction": "compression", "compression": 5}, "short", "other direction"),
        ([], failing_at(90), {"compression": 5}, "unjudged", "other direction"),
        (WEAK, failing_at(90), {"compression": 14}, "accepted", "held"),  # 30 kN by torque, 28 needed
        (WEAK, raw((70, 0)), {}, "short", "check the readings"),
        (WEAK, raw((40, 25), (55, 3), (70, 20)), {}, "short", "check the readings"),
        (log(1, 1, 1, 1, end=25), failing_at(90), {}, "accepted", "no prediction"),
        ([], failing_at(90), {"one": anchor(0.3, 6)}, "accepted", "stretch is in doubt"),
    ],
)
def test_status(readings, test, more, status, said):
    found = judged(readings, test, **more)
    assert found.status == status and said in words([found.advice, *found.warnings])


def test_a_test_must_also_show_what_scour_will_take():
    # Bearing in sand goes with the overburden: 6 m as tested, 4 m after scour.
    ground = {"ground": site(sand(20, 19, 32)), "scour_depth": "2 m"}
    found = judged(load_test=failing_at(80), on_site=ground, method="individual-bearing")
    assert found.needed == pytest.approx(60 * 6 / 4) and found.status == "short"


@pytest.mark.parametrize("seed", range(60))
def test_any_record_that_the_model_accepts_is_judged_and_drawn(seed):
    rng = random.Random(seed)
    depths = sorted(rng.sample([0, 1e-6, 0.1, 3, 5.5, 5.999, 6, 19, 1000], rng.randrange(7)))
    kinds = [{}, {"torque": "0 kNm"}, {"torque": "3 kNm"}, {"torque": "1e4 kNm"}, {"pressure": "900 bar"}]
    moves = [
        (rng.choice([0, 1e-200, 50, 70, 1e6]), rng.choice([-10, 0, 1e-200, 5, 40, 5000])) for _ in range(6)
    ]
    record = {
        "torque_log": [{"depth": f"{depth} m", **rng.choice(kinds)} for depth in depths],
        "load_test": raw(*moves[: rng.randrange(7)]),
        "test_direction": rng.choice(["uplift", "compression"]),
    }
    one = rng.choice([pile(), pile(inclination=50), anchor([0.2, 0.3], 6), plate(0.4, None, 3)])
    drive = rng.choice([[], [{"pressure": "9 bar", "torque": "1 kNm"}]])
    result = checked(leg(record, one=one, uplift=rng.choice([None, 0, 30])), calibration=drive)
    (each,), values = every_anchor(result), site_values(result.site, result.group, result.design)
    assert "nan" not in words([each.advice, *each.warnings]).split()
    assert values.kt is None or np.isfinite(values.kt)
    values.proof(each.direction)
    lines = [
        *each.log.working,
        *(line for c in (each.test.criteria if each.test else ()) for line in c.working),
    ]
    assert mistakes(lines, "SI") == []
    profile = depth_profile(result.site, result.group, result.design, 10)
    for figure in filter(
        None, [torque_log_figure(result, profile, each.log, "US"), load_test_figure(each, "SI")]
    ):
        assert "nan" not in svg(figure, 500, 170, str)

"""Torque logs. Expected values are by hand; see records.py."""

import pytest

from helixdesk.engine.field.installed import every_anchor
from tests.builders import grid
from tests.calculator import mistakes
from tests.engine.field.records import STEEL, checked, failing_at, judged, leg, log, pile, words

DRIVE = {
    "calibration": [{"pressure": "50 bar", "torque": "1 kNm"}, {"pressure": "100 bar", "torque": "3 kNm"}]
}


def test_the_mean_is_over_the_last_three_diameters():
    # From 5.1 m, where T = 1.2: (1.2 + 2)/2 × 0.4 + (2 + 3)/2 × 0.5 = 1.89, over 0.9 m.
    found = judged(log(0.2, 1, 2, 3, step=0.5)).log
    assert (found.mean, found.capacity) == pytest.approx((2.1, 63))
    assert mistakes(found.working, "SI") == mistakes(found.working, "US") == []


def test_pressure_follows_the_calibration_and_warns_past_it():
    found = judged(log(25, 50, 75, 110, key="pressure"), on_site=DRIVE)
    assert found.log.torques == pytest.approx([0.5, 1, 2, 3.4])
    assert "extrapolated" in words(found.warnings)


def test_pressure_without_a_calibration_is_not_judged():
    found = judged(log(90, 90, 90, 90, key="pressure"))
    assert found.status == "unjudged" and "4 pressure readings are left out" in words(found.warnings)


@pytest.mark.parametrize(
    ("readings", "status", "advice", "warning"),
    [
        ([], "not installed", "No torque", ""),
        (log(2.1, 2.1, 2.1, 2.1), "accepted", "STOP: it has its depth", ""),
        (log(1.99, 1.99, 1.99, 1.99), "short", "GO DEEPER: the mean torque is 1.99", ""),
        (log(3, 3, 3, 3, end=5.9), "short", "GO DEEPER: it is 0.1 m short", ""),
        (log(3, 3), "short", "do not cover", ""),
        (log(3, 3, step=2), "short", "do not cover", ""),
        (log(3, 3, 3, 1.9), "short", "has fallen below", "falling, from 3"),
        (log(3, 3, 3, 2.4), "accepted", "STOP: it", "falling"),
        (log(3, 3, 3, 3.7), "accepted", "STOP: it", "near the shaft's rating"),
        (log(3, 3, 3, 3.7, end=4), "short", "ask the engineer: the torque is near", "near"),
        (log(4.1, *[3] * 9), "short", "past its rating", "above the shaft's rating"),
        (log(3, 3, 3, 3, end=7), "accepted", "STOP: it", "well past its design depth"),
        (log(3, None, 3, 3), "accepted", "STOP: it", "A reading is missing"),
        (log(3, 3, 3, 3, None, end=6.3), "unjudged", "goes on to 6.3 m with no torque", ""),
    ],
)
def test_advice_and_warnings(readings, status, advice, warning):
    found = judged(readings)
    assert found.status == status and advice in found.advice.text("SI")
    assert warning in words(found.warnings) and bool(warning) == bool(found.warnings)


@pytest.mark.parametrize(
    ("changes", "warning"),
    [
        ({"one": pile(steel=STEEL | {"torque_rating": None})}, "rating is not known"),
        ({"on_site": {"scour_depth": "1 m"}}, "before any scour"),
        ({"uplift": 40}, "design fails a check"),
    ],
)
def test_warns_where_the_torque_may_not_be_enough(changes, warning):
    assert warning in words(judged(log(3, 3, 3, 3), **changes).warnings)


def test_a_shallow_helix_is_not_proved_in_uplift():
    assert "12 diameters" in words(judged(log(3, 3, 3, 3, end=3), one=pile(3)).warnings)


def test_depth_is_along_an_inclined_shaft():
    leaning = pile(inclination=60)  # 6 m / cos 60° = 12 m
    assert [judged(log(3, 3, 3, 3, end=end), one=leaning).status for end in (11, 12)] == ["short", "accepted"]


def test_without_a_load_there_is_only_a_depth_to_reach():
    assert [judged(log(3, 3, 3, 3, end=end), uplift=None).status for end in (5, 6)] == ["short", "unjudged"]


def test_a_record_whose_anchor_the_layout_has_lost_is_never_accepted():
    good = {"torque_log": log(3, 3, 3, 3)}
    records = good, good | {"number": 4}, {"number": 5, "load_test": failing_at(90)}
    found = every_anchor(checked(leg(*records, layout=grid(1, 2, 3))))
    assert {each.number: each.status for each in found} == {
        1: "accepted", 2: "not installed", 4: "unjudged", 5: "unjudged"
    }  # fmt: skip
    assert "layout has no anchor" in found[2].advice.text("SI")

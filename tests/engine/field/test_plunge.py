"""A test that is stopped short of a tenth of the diameter, because the anchor is pulling out."""

import pytest

from tests.engine.field.records import checked, judged, leg, loading, log

RISING = (20, 3), (40, 10)  # kN and mm; the design needs 60 kN, and 0.1D is 30 mm


def test_a_plunge_below_the_load_needed_fails_the_design_whatever_the_torque():
    record = {"torque_log": log(3, 3, 3, 3, 3), "load_test": loading(*RISING, (34, 18), (28, 26))}
    result = checked(leg(record))
    check = next(each for each in result.checks if each.id == "load-test")
    assert (check.load, check.capacity) == pytest.approx((60, 40))
    assert (result.verdict.word, result.installed) == ("FAIL", {"short": 1})


@pytest.mark.parametrize(
    "after",
    [
        [(20, 9), (0, 6)],  # unloaded
        [(30, 11), (0, 7)],  # crept a little before it was unloaded
        [(0, 6), (35, 17)],  # rebounded, and then ratcheted in a second loop
        [(39, 20)],  # the jack bled off a little during a long hold
    ],
)
def test_unloading_is_no_plunge(after):
    assert judged(load_test=loading(*RISING, *after)).test.failure is None

"""Baker and Kondner (1966): Saeedy's Eq. 2.8 and 2.9. The constants here are recalled, not checked."""

import pytest

from helixdesk.engine.capacity.method import NotApplicable
from tests.validation.plates import bias_on, load_tests, printed, pull

ID = "baker-kondner-1966"
SHALLOW = {"baker_c1": 3.0, "baker_c2": 0.67}
DEEP = {"baker_c3": -2800, "baker_c4": 470, "baker_thickness": "0.25 in"}
TESTS = load_tests("Baker and Kondner 1966")


def test_by_hand():
    """Saeedy prints C2·H·γ, which is not a force, for C2·H³·γ."""
    assert pull(ID, 0.05, 0.2, 42, 18, **SHALLOW).force == pytest.approx(
        18 * (3 * 0.2 * 0.0025 + 0.67 * 0.008)
    )
    expected = 18 * (170 * 0.05**3 - 2800 * 0.05**2 * 0.00635 + 470 * 0.4 * 0.05 * 0.00635)
    assert pull(ID, 0.05, 0.4, 42, 18, **DEEP).force == pytest.approx(expected)


def test_bias_on_their_shallow_tests():
    shallow = [test for test in TESTS if test.ratio < 6.001]
    assert bias_on(shallow, ID, **SHALLOW)[1:] == (printed("1.01"), printed("0.11"))


def test_the_deep_formula_fits_their_deep_tests_with_a_negative_c3():
    """To within the scatter of the shallow fit."""
    deep = [test for test in TESTS if test.ratio > 6.001]
    assert bias_on(deep, ID, **DEEP).bias == pytest.approx(1, abs=0.11)


def test_warnings():
    assert "small models" in pull(ID, 0.3, 0.9, 42, **SHALLOW).warnings
    assert "their own sand" in pull(ID, 0.05, 0.4, 42, **DEEP).warnings
    assert "end at 21" in pull(ID, 0.05, 1.2, 42, **DEEP).warnings


@pytest.mark.parametrize(
    ("depth", "constants", "reason"),
    [
        (0.2, DEEP, "Baker's C1 and Baker's C2"),
        (0.4, SHALLOW, "Baker's C3, Baker's C4 and Baker's t"),
        (0.4, DEEP | {"baker_thickness": "60 mm"}, "friction pile"),
        (0.4, DEEP | {"baker_c4": 0}, "no positive capacity"),
    ],
)
def test_no_number(depth, constants, reason):
    with pytest.raises(NotApplicable) as refusal:
        pull(ID, 0.05, depth, 42, **constants)
    assert reason in refusal.value.reason.text("SI")

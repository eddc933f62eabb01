"""Meyerhof and Adams (1968). The table is recalled, so Giampa's bias is the only outside check on it."""

import pytest

from helixdesk.engine.methods.registry import METHODS
from helixdesk.engine.trig import tan
from helixdesk.engine.validation.bias import Bias
from tests.validation.plates import load_tests, on_giampas_tests, printed, pull, pull_test

ID = "meyerhof-adams"


def test_bias():
    assert on_giampas_tests(ID).bias == printed("1.68")


def test_bias_with_the_cone_that_giampa_adds():
    """His Table 1 adds a cone at φ/3, and he reports 1.90. He does not give the Ku and m that he read."""

    def ratio(test):
        found, spread = pull_test(ID, test), test.ratio * tan(test.soil.phi / 3)
        return (found.factor + 2 * spread + spread**2) / test.breakout_factor

    assert Bias.of(map(ratio, load_tests("Giampa 2014"))).bias == printed("1.93")


def test_shallow_and_deep_by_hand():
    assert pull(ID, 1, 2, 45).factor == pytest.approx(1 + 2 * 2 * 0.95 * 2)
    deep = pull(ID, 1, 12, 45)
    assert deep.factor == pytest.approx(1 + 2 * 5.5 * 0.95 * (24 - 9) * 9 / 12)
    assert deep.side == [(0.5, 12), (0.5, 3)]


@pytest.mark.parametrize(("phi", "ratio"), [(10, 2.5), (20, 2.5), (30, 4), (37.5, 6), (48, 11), (55, 11)])
def test_no_jump_where_it_turns_deep(phi, ratio):
    assert METHODS[ID].transition(phi, 0.3) == pytest.approx((ratio,))
    assert pull(ID, 1, ratio + 1e-8, phi).force == pytest.approx(pull(ID, 1, ratio - 1e-8, phi).force)


def test_it_warns_outside_its_table():
    assert not pull(ID, 1, 3, 48).warnings
    assert all("nearest column" in pull(ID, 1, 3, phi).warnings for phi in (19, 49))

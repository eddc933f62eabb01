"""The SPT and cone correlations, against hand calculations."""

import numpy as np
import pytest

from helixdesk.engine.site.correlations import behaviour_index, cautious
from helixdesk.engine.soil import in_situ as rules


def one(function, *values):
    return function(*(np.array([float(value)]) for value in values))[0]


def test_spt():
    assert one(rules.normalised_blows, 20, 64) == pytest.approx(25)
    assert one(rules.normalised_blows, 20, 10) == pytest.approx(34)
    assert rules.spt_friction_angle(25) == pytest.approx(34.2625)
    weights = [rules.spt_unit_weight(*case) for case in [(5, False), (40, False), (9, True), (30, True)]]
    assert weights == pytest.approx([14.138, 18.850, 15.709, 18.850], abs=1e-3)  # 90, 120, 100 and 120 pcf


def test_cone():
    assert one(rules.cone_friction_angle, 8000, 64) == pytest.approx(39.6)
    assert one(rules.cone_relative_density, 10_000, 100) == pytest.approx(0.6727, abs=1e-4)
    assert one(rules.cone_undrained_strength, 800, 100) == pytest.approx(50)
    assert one(rules.cone_unit_weight, 50, 100) == pytest.approx(18.350, abs=1e-3)


def test_behaviour_index():
    # At σ′v = pa the exponent drops out: Qtn = 100 and Fr = 1.
    assert one(behaviour_index, 10_150, 100, 150, 100) == pytest.approx(1.9103, abs=1e-4)
    # In clay n = 1: Qtn = 5 and Fr = 4.
    assert one(behaviour_index, 1300, 40, 300, 200) == pytest.approx(3.3164, abs=1e-4)
    assert np.isnan(one(behaviour_index, 1300, np.nan, 300, 200))


def test_a_cautious_value():
    assert cautious(np.array([10.0, 20, 30])) == pytest.approx(15)
    assert cautious(np.array([1.0] * 9 + [100])) == 1

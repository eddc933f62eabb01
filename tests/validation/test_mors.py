"""Mors (1957). Saeedy gives no figures for it, so these are by hand."""

import math

import pytest

from helixdesk.engine.capacity.method import NotApplicable
from tests.validation.plates import pull

ID = "mors-1957"


def test_it_is_the_weight_of_the_cone():
    found = pull(ID, 2, 3, 45, 18, mors_angle="45 deg")
    assert found.force == pytest.approx(18 * math.pi * 3 * (1 + 4 + 16) / 3)  # radii 1 m and 4 m
    assert found.side[-1] == pytest.approx((4, 0))
    assert not found.warnings


def test_the_apex_angle_that_saeedy_quotes_is_far_too_wide():
    quoted = pull(ID, 1, 3, 30, mors_angle="60 deg")  # half of 90° + φ
    assert quoted.force > 5 * pull("murray-geddes-upper", 1, 3, 30).force
    assert "upper bound" in quoted.warnings


def test_no_number_without_the_angle():
    with pytest.raises(NotApplicable) as refusal:
        pull(ID, 1, 3, 30)
    assert refusal.value.reason.text("SI") == "it needs Mors's half-angle, which is not given"

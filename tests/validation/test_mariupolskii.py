"""Mariupol'skii (1965): Saeedy's Eq. 2.3 and 2.4, which come with no constants or figures. By hand."""

import math

import pytest

from helixdesk.engine.capacity.method import NotApplicable
from tests.validation.plates import pull

SHALLOW = {"mariupolskii_k": 0.5, "mariupolskii_n": 0.1}
DEEP = {"mariupolskii_q": "300 kPa", "mariupolskii_f": "10 kPa"}


def at(depth, **constants):
    return pull("mariupolskii-1965", 1, depth, 45, 18, shaft=0.2, **constants)


def test_shallow():
    found = at(2, **SHALLOW, **DEEP)
    assert found.force == pytest.approx(math.pi / 4 * 0.96 * 36 * (0.96 + 2) / (0.96 - 0.4))
    assert not found.warnings


@pytest.mark.parametrize("depth", [4, 4.8, 10])
def test_deep_governs_before_at_and_past_the_pole_of_the_shallow_formula(depth):
    expected = math.pi * 300 * 0.96 / 2 + 10 * math.pi * 0.2 * (depth - 0.8)
    assert at(depth, **SHALLOW, **DEEP).force == pytest.approx(expected)


def test_without_q_it_warns_and_past_the_pole_gives_no_number():
    assert "only the shallow formula" in at(2, **SHALLOW).warnings
    assert "upper bound" in at(4.7, **SHALLOW).warnings
    with pytest.raises(NotApplicable, match="q is not given"):
        at(4.8, **SHALLOW)


def test_it_names_the_missing_constants():
    with pytest.raises(NotApplicable, match="Mariupol'skii's k and Mariupol'skii's n, which are not given"):
        at(2, **DEEP)

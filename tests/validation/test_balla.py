"""Balla (1961), by way of Saeedy (1971)."""

from statistics import median

import pytest

from tests.validation.plates import FOOT, INCH, over_saeedys_figures, printed, pull

ID = "balla-1961"


@pytest.mark.parametrize(
    ("phi", "factors"), [(30, ["2.94", "7.321", "13.469"]), (40, ["3.186", "8.279", "15.55"])]
)
def test_breakout_factors(phi, factors):
    assert [pull(ID, 1, r, phi).factor for r in (1, 2.5, 4)] == [printed(n) for n in factors]


def test_saeedys_figures():
    """He read Balla's charts, which is good to about 2%. The median passes over misprints such as 1.1 lb."""
    ratios = [ratio for _, ratio in over_saeedys_figures(ID, "balla_kN")]
    assert len(ratios) == 35
    assert median(abs(ratio - 1) for ratio in ratios) < 0.02


def test_the_arc_of_saeedys_example():
    found = pull(ID, 3 * INCH, 15 * INCH, 35)
    assert found.value("R") / FOOT == printed("1.409")
    assert found.side[0] == pytest.approx((1.5 * INCH, 15 * INCH))
    assert found.side[-1][1] == pytest.approx(0)


def test_warnings():
    assert not pull(ID, 1, 4, 40).warnings
    assert "H/B is 4.5" in pull(ID, 1, 4.5, 40).warnings
    assert "upper bound" in pull(ID, 1, 4, 20).warnings

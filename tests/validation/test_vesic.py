"""Vesić (1971), by way of Saeedy (1971) and Giampa (2014)."""

from statistics import median

import pytest

from tests.validation.plates import on_giampas_tests, over_saeedys_figures, printed, pull

ID = "vesic-1971"


@pytest.mark.parametrize(
    ("phi", "factors"), [(30, ["2.114", "4.409", "9.896"]), (40, ["2.411", "5.454", "12.997"])]
)
def test_breakout_factors(phi, factors):
    assert [pull(ID, 1, r, phi).factor for r in (1, 2.5, 5)] == [printed(n) for n in factors]


def test_bias_is_as_giampa_reports():
    assert on_giampas_tests(ID) == (30, printed("0.81"), printed("0.21"))


def test_saeedys_figures():
    """He read a plot of Vesić's table and went beyond it: a coarse reading, good to about 10%."""
    found = over_saeedys_figures(ID, "vesic_kN")
    assert median(abs(ratio - 1) for _, ratio in found) < 0.10
    # Table XII cannot be right: 8.3 lb there is 28.8 lb in Table XI, for the same plate in a like sand.
    assert all(ratio > 2 for row, ratio in found if row["saeedy_table"] == "XII")


def test_warnings():
    assert not pull(ID, 1, 5, 50).warnings
    assert "H/B is 6" in pull(ID, 1, 6, 40).warnings
    assert "φ is 51°" in pull(ID, 1, 3, 51).warnings

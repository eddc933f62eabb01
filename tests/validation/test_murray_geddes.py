"""Murray and Geddes (1987), by way of Giampa's and Hanna's tables."""

import pytest

from tests.validation.plates import on_giampas_tests, printed, pull


@pytest.mark.parametrize(("phi", "factor"), [(25, "7.52"), (35, "10.96"), (45, "14.54")])
def test_breakout_factors(phi, factor):
    """These need sin(φ/2), which Giampa's Table 1 prints without the sine."""
    assert pull("murray-geddes", 1, 3, phi).factor == printed(factor)


def test_bias():
    """Giampa's Table 5 has 1.62 / 0.20."""
    assert on_giampas_tests("murray-geddes") == (30, printed("1.622"), printed("0.204"))
    assert on_giampas_tests("murray-geddes-upper").bias == printed("2.12")


def test_the_upper_bound_is_the_weight_of_a_cone_at_phi():
    upper = pull("murray-geddes-upper", 1, 3, 45)
    assert upper.factor == pytest.approx(19)  # 1 + 6 × (1 + 2)
    assert upper.side[-1] == pytest.approx((3.5, 0))
    assert upper.value("Q_low") == pytest.approx(upper.overburden)
    assert "upper bound" in upper.warnings


def test_warnings():
    assert not pull("murray-geddes", 1, 10, 40).warnings
    assert "H/B is 11" in pull("murray-geddes", 1, 11, 40).warnings
    assert "upper bound" in pull("murray-geddes", 1, 3, 25).warnings  # 7.52 against 6.41

"""Giampa (2014), and the later form of his normal-stress factor."""

import math

import pytest

from helixdesk.engine.trig import cos, sin, tan
from tests.validation.plates import load_tests, on_giampas_tests, printed, pull, pull_test


@pytest.mark.parametrize(
    ("method", "bias", "scatter"), [("giampa-2014", "0.773", "0.143"), ("giampa-2017", "1.044", "0.148")]
)
def test_bias_on_his_thirty_tests(method, bias, scatter):
    """His Table 5 has 0.77 / 0.14 for the thesis's form, which needs K0 from φcv and not from the peak."""
    assert on_giampas_tests(method) == (30, printed(bias), printed(scatter))


def test_it_is_the_cones_weight_and_the_shear_on_it():
    """Eq. 2 and 3, summed directly. Eq. 4 prints ½H² where Eq. 2 rightly has ½B²."""
    b, h, gamma, phi, psi = 0.254, 0.785, 14.89, 41.8, 12.2
    k0, top = 1 - sin(32), b / 2 + h * tan(psi)
    normal = (1 + k0) / 2 - (1 - k0) * cos(2 * psi) / 2
    cone = gamma * math.pi * h / 3 * (top**2 + b**2 / 2 + b * h * tan(psi) / 2)
    # Eq. 6 and 7 take tan ψ off tan φ, for the normal stress that pushes upward; Eq. 4 leaves that out.
    shear = math.pi * gamma * h**2 * normal * (tan(phi) - tan(psi)) * (b / 2 + h * tan(psi) / 3)
    found = pull("giampa-2014", b, h, phi, gamma, psi=psi)
    assert found.force == pytest.approx(cone + shear)
    assert found.side[-1] == pytest.approx((top, 0))


@pytest.mark.parametrize("method", ["giampa-2014", "giampa-2017"])
def test_it_warns_only_deeper_than_his_tests(method):
    assert not any(pull_test(method, test).warnings for test in load_tests("Giampa 2014"))
    assert "H/B is 7.5" in pull(method, 0.2, 1.5, 42).warnings

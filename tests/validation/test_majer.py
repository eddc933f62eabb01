"""Majer (1955). Saeedy gives no figures for it, so these are by hand."""

import pytest

from tests.validation.plates import printed, pull

ID = "majer-1955"


def test_at_rest_unless_k_is_given():
    assert pull(ID, 0.5, 1.5, 45).factor == printed("3.8205")  # 1 + 2 × (1 − sin 32°) × 3
    given = pull(ID, 0.5, 1.5, 45, majer_k=1)
    assert given.factor == pytest.approx(7)
    assert given.side == [(0.25, 1.5), (0.25, 0)]
    assert pull(ID, 0.5, 1.5, 45, majer_k=0).factor == pytest.approx(1)


def test_it_warns_when_deep():
    assert not pull(ID, 1, 6, 35).warnings
    assert "H/B is 7" in pull(ID, 1, 7, 35).warnings

"""The three methods read from Table 5 of Hanna et al. (2007). Entries must come back exactly."""

import math

import pytest

from helixdesk.engine.capacity.method import NotApplicable
from helixdesk.engine.methods.tabled import METHODS
from tests.validation.one_plate import factor, lead, told, wrong_steps

BY_ID = {method.id: method for method in METHODS}
GRID = [(r, phi) for r in (3, 5, 7) for phi in (25, 35, 45)]
TABLE_5 = {
    "ghaly-hanna-1994": [10.1, 12.5, 20.1, 17.4, 30.1, 43.8, 29.7, 50.3, 78.1],
    "saeedy-1987": [3.1, 6.5, 9.8, 8.3, 16.8, 35, 18.6, 31.2, 56],
    "matsuo-1967": [5.3, 7.1, 9.8, 9.5, 12.0, 17, 13.4, 20, 30],
}
each = pytest.mark.parametrize("method", METHODS, ids=list(BY_ID))


@each
@pytest.mark.parametrize("diameter", [0.2, 0.3, 0.254])  # H/B lands either side of the edge in floating point
def test_table_5(method, diameter):
    assert [factor(method, r, phi, B=diameter) for r, phi in GRID] == pytest.approx(TABLE_5[method.id])


def test_the_middle_of_a_cell_is_the_geometric_mean_of_its_corners():
    assert factor(BY_ID["matsuo-1967"], 6, 40) == pytest.approx(math.prod([12, 17, 20, 30]) ** 0.25)


@each
@pytest.mark.parametrize(("r", "phi"), [(2.99, 35), (7.01, 35), (5, 24.9), (5, 45.1)])
def test_no_number_outside_the_table(method, r, phi):
    with pytest.raises(NotApplicable, match="its table covers"):
        lead(method, r, phi)


@each
def test_it_is_labelled_as_read_from_a_table(method):
    assert "table" in method.title
    assert "†" in method.source
    assert "read from a table" in told(lead(method, 4, 30))


def test_helical_values_on_a_plate_are_warned_of():
    assert "plate" in told(lead(BY_ID["ghaly-hanna-1994"], 4, 30, plate=True))


@each
@pytest.mark.parametrize(("r", "phi"), [(3, 25), (4.3, 31.7), (5, 35), (6.6, 43.2), (7, 45)])
def test_steps(method, r, phi):
    assert not wrong_steps(lead(method, r, phi).steps())

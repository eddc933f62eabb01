"""The numerical bounds against exact solutions, on coarse meshes. The benchmark runs them in full."""

import pytest

from tests.validation.bounded import CLAY, PUBLISHED, SAND, cone


def _named(cases):
    return pytest.mark.parametrize("case", cases, ids=lambda case: case.name)


@_named(PUBLISHED)
def test_the_bounds_bracket_the_published_value(case):
    lower, upper = case.solve(0.05, 350, coarse=True)
    assert 0.95 * case.exact < lower < case.exact < upper < 1.05 * case.exact


@_named(CLAY + SAND)
def test_the_bounds_overlap_those_of_a_separate_program(case):
    lower, upper = case.solve(0.1, 400, coarse=True)
    assert 0.85 * case.lower < lower <= case.upper
    assert case.lower <= upper < 1.15 * case.upper


def test_the_cone_is_found_without_a_ray_along_it():
    lower, upper = SAND[0].solve(0.03, 700, cone=False)
    assert 0.97 * cone(30, 2) < lower < upper < 1.02 * cone(30, 2)
    assert upper > SAND[0].lower
    assert upper != pytest.approx(cone(30, 2), rel=1e-4)

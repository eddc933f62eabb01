"""The two ways to ask whether a banded stiffness is stable, against a dense matrix's least eigenvalue."""

import numpy as np
import pytest

from helixdesk.engine.structure.bands import factorise, has_positive_pivots, product


@pytest.mark.parametrize("size", [4, 9, 102])
@pytest.mark.parametrize("margin", [-1e-9, 1e-9])
def test_stability_ends_where_the_least_eigenvalue_reaches_zero(size, margin):
    for bands in np.random.default_rng(size).normal(size=(10, size, 4)):
        bands[:, 0] += margin - np.linalg.eigvalsh(product(bands, np.eye(size)))[0]
        assert has_positive_pivots(bands) == (factorise(bands.copy())[1] == size) == (margin > 0)

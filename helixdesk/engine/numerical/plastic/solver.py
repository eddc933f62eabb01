"""Solves one symmetric, positive definite system many times."""

from collections.abc import Callable
from functools import partial

from scipy import sparse
from scipy.sparse.linalg import splu

from helixdesk.engine.numerical.results import Floats


def solver(matrix: sparse.csr_array) -> Callable[[Floats], Floats]:
    options = {"SymmetricMode": True}
    factors = splu(matrix.tocsc(), permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0, relax=1, options=options)
    return partial(factors.solve, trans="T")  # the same answer, a quarter faster

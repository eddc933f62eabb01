"""A second-order cone program, and whether its answer can be trusted.

An expression is a sparse matrix: a row for each value, a column for each unknown, and column 0 for constants.
"""

import math
from typing import NamedTuple

import clarabel
import numpy as np
from scipy import sparse

from helixdesk.engine.numerical.bounds.bernstein import Matrix
from helixdesk.engine.numerical.bounds.mesh import Mask
from helixdesk.engine.numerical.results import Floats

_MOST_RESIDUAL = 1e-5  # of any condition, over the largest unknown
_MOST_DOUBT = 1e-3  # what the residuals are worth, over the objective
# Of the objective, tried in turn. A large one can leave residuals, and a small one can stall the solver.
_SCALES = (100, 1)


class Optimum(NamedTuple):
    value: float  # with the worth of the residuals added, to be on the safe side
    unknowns: Floats  # for `expression @ unknowns`


def times(factors: Floats | Mask, expression: Matrix) -> Matrix:
    """Row by row."""
    return sparse.diags_array(np.asarray(factors, dtype=float), format="csr") @ expression


class Program:
    def __init__(self, most_unknowns: int) -> None:
        self._width, self._used = most_unknowns + 1, 1
        self._zero: list[Matrix] = []
        self._positive: list[Matrix] = []
        self._cones: list[Matrix] = []

    def unknowns(self, sizes: Floats | Mask) -> Matrix:
        """A new unknown in each row, of about that size. There is none where the size is zero."""
        rows = np.flatnonzero(sizes)
        columns = self._used + np.arange(len(rows))
        self._used += len(rows)
        return sparse.csr_array((sizes[rows].astype(float), (rows, columns)), (len(sizes), self._width))

    def constant(self, values: Floats) -> Matrix:
        rows = np.arange(len(values))
        return sparse.csr_array((values, (rows, 0 * rows)), (len(values), self._width))

    def zero(self, expression: Matrix) -> None:
        self._zero.append(_normalised(expression))

    def positive(self, *expressions: Matrix) -> None:
        self._positive += map(_normalised, expressions)

    def cone(self, radius: Matrix, x: Matrix, y: Matrix) -> None:
        """radius ≥ √(x² + y²), row by row."""
        order = np.arange(3 * radius.shape[0]).reshape(3, -1).T.ravel()
        self._cones.append(sparse.vstack([radius, x, y], format="csr")[order])

    def minimise(self, objective: Floats) -> Optimum | None:
        return next(filter(None, (self._attempt(objective, scale) for scale in _SCALES)), None)

    def _attempt(self, objective: Floats, scale: float) -> Optimum | None:
        """It is feasibility that makes the answer a bound, so that is checked apart from the solver."""
        groups = (self._zero, self._positive, self._cones)
        zero, positive, cones = (sum(block.shape[0] for block in group) for group in groups)
        rows = sparse.vstack([block for group in groups for block in group], format="csc")
        count = self._used - 1
        solution = clarabel.DefaultSolver(
            sparse.csc_matrix((count, count)),
            scale * objective[1 : self._used],
            sparse.csc_matrix(-rows[:, 1 : self._used]),
            rows[:, [0]].toarray().ravel(),
            [clarabel.ZeroConeT(zero), clarabel.NonnegativeConeT(positive)]
            + [clarabel.SecondOrderConeT(3)] * (cones // 3),
            _settings(),
        ).solve()
        closed = math.isclose(solution.obj_val, solution.obj_val_dual, rel_tol=_MOST_DOUBT)
        if not closed or str(solution.status) not in ("Solved", "AlmostSolved"):
            return None

        unknowns = np.concatenate([[1.0], solution.x, np.zeros(self._width - self._used)])
        equal, sign, cone = np.split(rows @ unknowns, [zero, zero + positive])
        outside = np.hypot(cone[1::3], cone[2::3]) - cone[::3]
        residuals = np.concatenate([abs(equal), np.maximum(-sign, 0), np.maximum(outside, 0)])
        prices = abs(np.array(solution.z)) / scale
        doubt = residuals @ np.concatenate([prices[: zero + positive], prices[zero + positive :: 3]])
        value = objective @ unknowns
        sound = residuals.max() <= _MOST_RESIDUAL * abs(unknowns).max() and doubt <= _MOST_DOUBT * abs(value)
        return Optimum(float(value + doubt), unknowns) if sound else None


def _normalised(expression: Matrix) -> Matrix:
    """Without the rows that say 0 = 0, as those on the axis do."""
    norms = np.sqrt(expression.multiply(expression).sum(axis=1))
    slopes = np.sqrt(expression[:, 1:].power(2).sum(axis=1))
    kept = norms > 0
    return times(1 / np.where(slopes > 0, slopes, norms)[kept], expression[kept])


def _settings() -> "clarabel.DefaultSettings":
    settings = clarabel.DefaultSettings()
    settings.verbose = False
    settings.direct_solve_method = "qdldl"
    settings.tol_gap_abs = settings.tol_gap_rel = 1e-5
    settings.tol_feas = 1e-7
    settings.iterative_refinement_enable = False  # a third faster, and the residuals are checked anyway
    return settings

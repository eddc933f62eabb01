"""Bounds on the collapse load of one vertical anchor, closing as the mesh is refined."""

from collections.abc import Iterator

from helixdesk.engine.capacity.geometry import Direction, Embedded
from helixdesk.engine.numerical.bounds.fans import first_mesh
from helixdesk.engine.numerical.bounds.problem import Problem
from helixdesk.engine.numerical.results import Stage

GAP = 0.02
MOST_ELEMENTS = 4500  # so that one solve takes under a gigabyte
MOST_COARSE_ELEMENTS = 300


def refine(
    anchor: Embedded, direction: Direction, *, davis: bool = False, gap: float = GAP, coarse: bool = False
) -> Iterator[Stage]:
    """The best bounds so far, for each mesh, until the gap is met or the mesh has about its most elements.

    Raises `NotApplicable` at once, before anything is solved.
    """
    problem = Problem.of(anchor, direction, davis)
    from helixdesk.engine.numerical.bounds.adapt import stages  # the solver is slow to import

    most = MOST_COARSE_ELEMENTS if coarse else MOST_ELEMENTS
    return stages(problem, first_mesh(problem, coarse), gap, most)

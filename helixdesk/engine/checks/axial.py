"""What the checks of steel under axial load share."""

from collections.abc import Callable, Sequence
from operator import attrgetter

from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.codes.code import Combination
from helixdesk.engine.structure.demands import Demand


def worst(
    demands: Sequence[Demand],
    direction: Direction | None = None,
    factor: Callable[[Combination], float] = attrgetter("steel"),
) -> Demand | None:
    """The greatest force in `direction`, or in either, once the `factor` on its resistance is applied."""
    felt = [demand for demand in demands if demand.force and direction in (None, demand.direction)]
    return max(felt, key=lambda demand: demand.force * factor(demand.factors), default=None)

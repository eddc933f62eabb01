"""What the checks of steel under axial load share."""

from collections.abc import Callable, Iterator, Sequence
from operator import attrgetter

from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.checks.check import Check, NotDone, Outcome
from helixdesk.engine.codes.code import Combination
from helixdesk.engine.steel.strength import STEEL, Missing, shaft_strength
from helixdesk.engine.structure.demands import Demand
from helixdesk.engine.structure.loaded_group import LoadedGroup


def worst(
    demands: Sequence[Demand],
    direction: Direction | None = None,
    factor: Callable[[Combination], float] = attrgetter("steel"),
) -> Demand | None:
    """The greatest force in `direction`, or in either, once the `factor` on its resistance is applied."""
    felt = [demand for demand in demands if demand.force and direction in (None, demand.direction)]
    return max(felt, key=lambda demand: demand.force * factor(demand.factors), default=None)


def shaft_checks(
    loaded: LoadedGroup, name: str, rating: str, direction: Direction | None
) -> Iterator[Outcome]:
    """The worst axial force against the corroded shaft, whose rating is the field of `Steel` so named."""
    if (demand := worst(loaded.axial, direction)) is None:
        return
    strength = shaft_strength(loaded.group.anchor, loaded.design.design_life, rating)
    if isinstance(strength, Missing):
        yield NotDone.lacking(strength, name, "steel")
        return
    yield Check(
        name,
        demand.direction,
        demand.force,
        strength.force,
        demand.factors.steel,
        (*STEEL, rating),
        "steel",
        source=demand.factors.source,
        working=lambda: [*demand.as_worst(), *strength.steps()],
        combination=demand.factors.name,
    )

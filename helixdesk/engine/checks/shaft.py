"""The shaft under axial load, in either direction."""

from collections.abc import Iterator

from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.checks.axial import worst
from helixdesk.engine.checks.check import Check, NotDone, Outcome
from helixdesk.engine.checks.rupture import rupture_check, worst_for_rupture
from helixdesk.engine.steel.strength import STEEL, Missing, shaft_strength
from helixdesk.engine.structure.loaded_group import LoadedGroup


def shaft_checks(loaded: LoadedGroup, name: str, rating: str, direction: Direction) -> Iterator[Outcome]:
    """The worst axial force against the corroded shaft, whose rating is the field of `Steel` so named.

    A rating is an ultimate strength, so it takes the factor on rupture.
    """
    is_rated = getattr(loaded.group.anchor.steel, rating) is not None
    if (
        demand := worst_for_rupture(loaded, direction) if is_rated else worst(loaded.axial, direction)
    ) is None:
        return
    strength = shaft_strength(loaded.group.anchor, loaded.design.design_life, rating)
    if isinstance(strength, Missing):
        yield NotDone.lacking(strength, name, "steel")
    elif is_rated:
        yield rupture_check(name, loaded.design, demand, strength, (*STEEL, rating))
    else:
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

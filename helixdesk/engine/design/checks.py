"""Loads against capacities."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from helixdesk.engine import sources
from helixdesk.engine.design.geometry import Direction
from helixdesk.engine.design.groups.arrangement import Capacity
from helixdesk.engine.steps import Step, force
from helixdesk.model.loads import Load
from helixdesk.model.problems import Place
from helixdesk.model.project import Design
from helixdesk.units import Amount


class Check(NamedTuple):
    name: str
    direction: Direction
    load: float
    capacity: float
    factor_of_safety: float
    place: Place  # within the group

    @property
    def utilisation(self) -> float:
        return self.load * self.factor_of_safety / self.capacity

    @property
    def passed(self) -> bool:
        return self.utilisation <= 1 + 1e-12

    def step(self) -> Step:
        values = {"F": force(self.load), "FS": Amount(self.factor_of_safety), "R": force(self.capacity)}
        title = f"Utilisation of {self.name}"
        return Step("u", title, "[F] × [FS] / [R]", values, Amount(self.utilisation), sources.GLOBAL_FACTOR)


def utilisation_text(utilisation: float) -> str:
    """Two decimals, but a failure never rounds down to 1.00."""
    return f"{max(utilisation, 1.01) if utilisation > 1 + 1e-12 else utilisation:.2f}"


def check_loads(
    loads: Sequence[Load], capacities: Mapping[Direction, Capacity], design: Design
) -> list[Check]:
    return [
        Check(
            f"{load.name}: {direction.value}",
            direction,
            part.value,
            capacities[direction].group,
            design.factor_of_safety,
            ("loads", index, direction.value),
        )
        for index, load in enumerate(loads)
        for direction, part in ((Direction.UPLIFT, load.uplift), (Direction.COMPRESSION, load.compression))
        if part is not None
    ]

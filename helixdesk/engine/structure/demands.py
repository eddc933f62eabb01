"""Every load case under every combination of factors."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.codes.code import Combination
from helixdesk.engine.steps import Line, Remark
from helixdesk.engine.structure.cap import Cap, HeadLoad
from helixdesk.model.loads import Load


class Demand(NamedTuple):
    """The axial force on the most loaded anchor."""

    case: int
    load: Load
    direction: Direction
    factors: Combination
    force: float
    cap: Cap

    @property
    def name(self) -> str:
        return self.factors.label(f"{self.load.name}: {self.direction.value}")

    def steps(self) -> list[Line]:
        return self.cap.force_steps(self.load, self.direction, self.factors)

    def as_worst(self) -> list[Line]:
        return [Remark(f"The worst case is {self.name}."), *self.steps()]


class LateralDemand(NamedTuple):
    case: int
    load: Load
    factors: Combination
    head: HeadLoad

    @property
    def name(self) -> str:
        return self.factors.label(self.load.name)


def demands(loads: Sequence[Load], cap: Cap, combinations: Sequence[Combination]) -> Iterator[Demand]:
    """For each direction that a case names as variable, or that any anchor feels."""
    for case, load in enumerate(loads):
        for direction in Direction:
            for factors in combinations:
                if direction in factors.resistance:
                    most = float(cap.forces(load, direction, factors).max())
                    if most > 1e-9 or getattr(load, direction.value) is not None:
                        yield Demand(case, load, direction, factors, max(0.0, most), cap)


def sideways(loads: Sequence[Load], cap: Cap, combinations: Sequence[Combination]) -> Iterator[LateralDemand]:
    for case, load in enumerate(loads):
        for factors in combinations:
            # UPL is a check of lifting alone.
            if Direction.COMPRESSION in factors.resistance and any(head := cap.head_load(load, factors)):
                yield LateralDemand(case, load, factors, head)


def sustained_uplift(axial: Sequence[Demand]) -> list[Demand]:
    """The permanent part of each demand in uplift, where it has one. It is in proportion to the demand."""
    found = []
    for demand in axial:
        if demand.direction is Direction.UPLIFT and demand.force:
            alone = demand.factors._replace(variable=0.0)
            lasting, whole = (
                float(demand.cap.forces(demand.load, demand.direction, each).max())
                for each in (alone, demand.factors)
            )
            if lasting > 1e-9:
                found.append(demand._replace(factors=alone, force=demand.force * lasting / whole))
    return found

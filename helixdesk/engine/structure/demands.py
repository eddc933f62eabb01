"""Every load case under every combination of factors."""

from collections.abc import Callable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from helixdesk.engine import sources
from helixdesk.engine.arrays import Floats
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.codes.code import Combination
from helixdesk.engine.steps import Line, Remark, Step, force
from helixdesk.engine.structure.action import Action
from helixdesk.engine.structure.cap import Cap, HeadLoad
from helixdesk.engine.structure.cap_forces import CapForces
from helixdesk.model.loads import Load
from helixdesk.model.problems import Place


class Demand(NamedTuple):
    """The axial force on the most loaded anchor."""

    case: int
    load: Load
    direction: Direction
    factors: Combination
    force: float
    cap: Cap
    forces: Floats  # on every anchor, positive in `direction`
    action: Action | None = None  # where it comes from a combination of load cases
    solved: CapForces | None = None  # where the cap was solved for it
    returned: float = 0.0  # the part of a plain load's force that comes from the fixed heads' moments
    cause: str = ""  # where it is the ground that moves, such as "Frost heave"; and then:
    working: Callable[[], list[Line]] = list
    least: Floats | None = None  # as `forces`, but with the shear in the direction that loads each least

    @property
    def name(self) -> str:
        if self.cause:
            return self.factors.label(self.cause)
        if self.action:
            return self.factors.label(self.direction.value.capitalize())
        return self.factors.label(f"{self.load.name}: {self.direction.value}")

    @property
    def place(self) -> Place:
        return ("loads", self.case, "name" if self.action else self.direction.value)

    def steps(self) -> list[Line]:
        """Ending in F."""
        if self.cause:
            return self.working()
        pile, way, result = int(self.forces.argmax()), self.direction.value, force(self.force)
        solved = self.solved.steps(pile) if self.solved else []
        if self.action:
            which = (
                f"pile {pile + 1}, the most loaded"
                if solved
                else "each pile: the load along it over their number"
            )
            title = f"{way.capitalize()} on {which if self.cap.count > 1 else 'the pile, along its shaft'}"
            return [*self.action.steps(), *solved, Step("F", title, "", {}, result, sources.RIGID_CAP)]
        if not self.returned:
            return self.cap.force_steps(self.load, self.direction, self.factors)
        *lines, direct = self.cap.force_steps(self.load, self.direction, self.factors, pile)
        assert isinstance(direct, Step)
        values = {"F_0": direct.result, "F_V": force(self.returned)}
        title = f"The {way} that shear in its worst direction adds, as the head moments return to the cap"
        return [
            *lines,
            direct._replace(symbol="F_0"),
            *solved,
            Step("F_V", title, "", {}, values["F_V"], sources.RIGID_CAP),
            Step(
                "F",
                f"{way.capitalize()} on anchor {pile + 1}",
                "[F_0] + [F_V]",
                values,
                result,
                sources.RIGID_CAP,
            ),
        ]

    def as_worst(self) -> list[Line]:
        return [Remark(f"The worst case is {self.name}."), *self.steps()]


class LateralDemand(NamedTuple):
    case: int
    load: Load
    factors: Combination
    head: HeadLoad
    action: Action | None = None  # where it comes from a combination of load cases
    solved: CapForces | None = None  # where the cap was solved for it, and then it is on one pile:
    pile: int = 0
    every: Sequence[CapForces] = ()  # the cap under each direction of the shear

    @property
    def name(self) -> str:
        return self.factors.name if self.action else self.factors.label(self.load.name)

    @property
    def place(self) -> Place:
        return ("loads", self.case, "name" if self.action else "shear")


def plain_cases(loads: Sequence[Load]) -> list[tuple[int, Load]]:
    """Those without a kind, each of which is checked on its own."""
    return [(case, load) for case, load in enumerate(loads) if not load.kind]


def demands(loads: Sequence[Load], cap: Cap, combinations: Sequence[Combination]) -> Iterator[Demand]:
    """Of the plain cases, on pinned heads: for each direction that a case names, or that any anchor feels."""
    for (case, load), direction, factors in product(plain_cases(loads), Direction, combinations):
        if direction in factors.resistance:
            forces = cap.forces(load, direction, factors)
            is_named = factors.variable and getattr(load, direction.value) is not None
            if (most := float(forces.max())) > 1e-9 or is_named:
                yield Demand(case, load, direction, factors, max(0.0, most), cap, forces)


def sideways(loads: Sequence[Load], cap: Cap, combinations: Sequence[Combination]) -> Iterator[LateralDemand]:
    for case, load in plain_cases(loads):
        for factors in combinations:
            # UPL is a check of lifting alone.
            if Direction.COMPRESSION in factors.resistance and any(
                (head := cap.head_load(load, factors))[:2]
            ):
                yield LateralDemand(case, load, factors, head)


def sustained_uplift(axial: Sequence[Demand]) -> list[Demand]:
    """The permanent part of each demand in uplift, where it has one. It is in proportion to the demand."""
    found = []
    for demand in axial:
        if demand.direction is not Direction.UPLIFT or not demand.force:
            continue
        if demand.action:
            found += [demand] * demand.action.is_lasting
            continue
        alone, load = demand.factors._replace(variable=0.0), demand.load
        lasting = demand.cap.forces(load, demand.direction, alone)
        # The heads' moments are not solved again: the permanent shear takes its share of what they return.
        shears = [demand.cap.head_load(load, each).shear for each in (alone, demand.factors)]
        returned = demand.returned * shears[0] / shears[1] if demand.returned else 0.0
        if (most := float(lasting.max()) + returned) > 1e-9:
            scaled = most * demand.force / float(demand.forces.max())
            found.append(
                demand._replace(factors=alone, force=scaled, forces=lasting, solved=None, returned=returned)
            )
    return found

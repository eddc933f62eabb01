"""What the checks under lateral load share."""

from collections.abc import Sequence
from typing import NamedTuple

from helixdesk.engine import sources
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.checks.check import NotDone, Outcome, Topic
from helixdesk.engine.steel.bracket import eccentricity_steps, total_eccentricity
from helixdesk.engine.steps import Line, Remark, Step, force, size
from helixdesk.engine.structure.beam import Deflected
from helixdesk.engine.structure.cap import HeadLoad, moment
from helixdesk.engine.structure.demands import Demand, LateralDemand
from helixdesk.engine.structure.loaded_group import LoadedGroup
from helixdesk.engine.structure.pile import Pile
from helixdesk.units import Amount

_SLIGHT = 1e-9  # kN: the shear that gives a shape to the bow of a fixed head that has none


def sweeps(loaded: LoadedGroup) -> bool:
    """The beam is solved one length at a time."""
    return not (is_bent(loaded) or loaded.sideways)


def is_bent(loaded: LoadedGroup) -> bool:
    return bool(
        loaded.lateral or (total_eccentricity(loaded.group) and any(each.force for each in loaded.axial))
    )


class Bending(NamedTuple):
    """One shaft under one factored case."""

    pile: Pile
    case: LateralDemand
    axial: Demand | None  # on the case's most loaded pile
    head: HeadLoad  # with the moment of the axial load's eccentricity

    @property
    def compression(self) -> float:
        """Negative in tension."""
        if self.axial is None:
            return 0.0
        return self.axial.force * (1 if self.axial.direction is Direction.COMPRESSION else -1)

    def steps(self, anchors: int) -> list[Line]:
        """From the load cases to H, N and M_0."""
        axial, group = self.axial, self.pile.group
        lines = head_steps(self.case, anchors) if any(self.case.head[:2]) or not axial else axial.as_worst()
        if axial is None:
            return lines
        title = f"The case's greatest {axial.direction.value} on any pile"
        lines.append(Step("N", title, "", {}, force(axial.force), sources.RIGID_CAP))
        if eccentricity := total_eccentricity(group):
            own = self.case.head.moment
            values = {"M_0": moment(own), "N": force(axial.force), "e_0": size(eccentricity)}
            title, formula = (
                "Moment at the head, with the eccentricity",
                "[M_0] + " * bool(own) + "[N] × [e_0]",
            )
            lines += [
                *eccentricity_steps(group),
                Step("M_e", title, formula, values, moment(self.head.moment), sources.GEOMETRY),
            ]
        return lines


def gives_way(name: str, case: LateralDemand, topic: Topic) -> NotDone:
    """The beam on springs found no equilibrium, so the design fails though there is no figure."""
    reason = "the ground gives way under the lateral load"
    return NotDone(name, reason, case.place, topic, fails=True)


def piles_under(loaded: LoadedGroup, case: LateralDemand) -> list[Pile]:
    """The shaft at its own rake and in that combination's ground, for each way that the head may act."""
    pile = loaded.piles()[-1 if case.factors.reduction else 0]
    if case.solved and len(rakes := loaded.inclinations) > 1:
        pile = pile.raked(rakes[case.pile])
    return pile.under(case.head)


def bending_cases(loaded: LoadedGroup) -> list[Bending]:
    """Each lateral demand with its case's axial force in each direction, and each eccentric force alone."""
    eccentricity, axial = total_eccentricity(loaded.group), dict[tuple[int, str], dict[Direction, Demand]]()
    for demand in sorted((each for each in loaded.axial if each.force), key=lambda each: each.force):
        axial.setdefault((demand.case, demand.factors.name), {})[demand.direction] = demand

    def bending(pile: Pile, case: LateralDemand, demand: Demand | None) -> Bending:
        turning = case.head.moment + (demand.force * eccentricity if demand else 0.0)
        shear = case.head.shear or _SLIGHT * (pile.group.conditions.head == "fixed" and demand is not None)
        return Bending(pile, case, demand, case.head._replace(shear=shear, moment=turning))

    found = [
        bending(pile, case, demand)
        for case in loaded.lateral
        for demand in list[Demand | None](axial.get((case.case, case.factors.name), {}).values()) or [None]
        for pile in piles_under(loaded, case)
    ]
    bent = {(case.case, case.factors.name) for case in loaded.lateral}
    for demand in (
        each for key, own in axial.items() if eccentricity and key not in bent for each in own.values()
    ):
        case = LateralDemand(demand.case, demand.load, demand.factors, HeadLoad(0.0, 0.0), demand.action)
        pile = loaded.piles()[-1 if demand.factors.reduction else 0].raked(max(loaded.inclinations))
        found.append(bending(pile, case, demand))
    return found


def deflect_all(loads: Sequence[tuple[Pile, HeadLoad]]) -> list[Deflected | None]:
    """Each pile's loads are solved together, which is far quicker than one by one."""
    for pile in {pile for pile, _ in loads}:
        pile.deflect_all([head for own, head in loads if own is pile])
    return [pile.deflect(head) for pile, head in loads]


def working_shapes(loaded: LoadedGroup) -> list[tuple[Pile, LateralDemand, Deflected | None]]:
    """Under each working load, with the head acting in the way that moves most."""
    cases = [(piles_under(loaded, case)[-1], case) for case in loaded.sideways]
    shapes = deflect_all([(pile, case.head) for pile, case in cases])
    return [(*each, bent) for each, bent in zip(cases, shapes, strict=True)]


def worst_outcome(outcomes: list[Outcome]) -> Outcome:
    """A failure outweighs a case that could not be checked, and that outweighs those that pass."""

    def rank(each: Outcome) -> tuple[int, float]:
        if isinstance(each, NotDone):
            return 2 if each.fails else 1, 0.0
        return 0 if each.passed else 3, each.utilisation

    return max(outcomes, key=rank)


def head_steps(case: LateralDemand, anchors: int) -> list[Line]:
    """From the load cases to the loads on one head."""
    head, lines = case.head, list[Line]([Remark(f"The worst case is {case.name}.")])
    lines += case.action.steps() if case.action else []
    if case.solved:
        lines += case.solved.steps(case.pile)
        lines.append(
            Step("H", f"Shear on pile {case.pile + 1}", "", {}, force(head.shear), sources.RIGID_CAP)
        )
    elif case.action:
        title = "Shear on each shaft: the load across it over their number"
        title = title if anchors > 1 else "Shear on the shaft: the load resolved across it"
        lines.append(Step("H", title, "", {}, force(head.shear), sources.RIGID_CAP))
    else:
        values = {
            "γ_Q": Amount(case.factors.variable),
            "γ_G": Amount(case.factors.permanent),
            "n": Amount(anchors),
        }
        values |= {"H_Q": force(case.load.part("shear")), "H_G": force(case.load.part("permanent_shear"))}
        formula = "([γ_Q] × [H_Q] + [γ_G] × [H_G]) / [n]"
        lines.append(Step("H", "Shear on each shaft", formula, values, force(head.shear), sources.RIGID_CAP))
    if head.moment:
        title = "Moment on each shaft, which the anchors have no lever against"
        lines.append(Step("M_0", title, "", {}, moment(head.moment), sources.RIGID_CAP))
    if head.slope:
        title = "Slope of the head, which turns with the cap, in radians"
        lines.append(Step("θ_0", title, "", {}, Amount(head.slope), sources.RIGID_CAP))
    return lines

"""What the checks under lateral load share."""

from helixdesk.engine import sources
from helixdesk.engine.checks.check import NotDone, Outcome, Topic
from helixdesk.engine.steps import Line, Remark, Step, force
from helixdesk.engine.structure.cap import moment
from helixdesk.engine.structure.demands import LateralDemand
from helixdesk.engine.structure.loaded_group import LoadedGroup
from helixdesk.engine.structure.pile import Pile
from helixdesk.units import Amount


def sweeps(loaded: LoadedGroup) -> bool:
    """The beam is solved one length at a time."""
    return not (loaded.lateral or loaded.sideways)


def gives_way(name: str, case: LateralDemand, topic: Topic) -> NotDone:
    """The beam on springs found no equilibrium, so the design fails though there is no figure."""
    reason = "the ground gives way under the lateral load"
    return NotDone(name, reason, ("loads", case.case, "shear"), topic, fails=True)


def factored_cases(loaded: LoadedGroup) -> list[tuple[Pile, LateralDemand]]:
    """Each lateral demand on the shaft in that combination's ground, for each way that the head may act."""
    return [
        (pile, case)
        for case in loaded.lateral
        for pile in loaded.piles()[-1 if case.factors.reduction else 0].under(case.head)
    ]


def worst_outcome(outcomes: list[Outcome]) -> Outcome:
    """A failure outweighs a case that could not be checked, and that outweighs those that pass."""

    def rank(each: Outcome) -> tuple[int, float]:
        if isinstance(each, NotDone):
            return 2 if each.fails else 1, 0.0
        return 0 if each.passed else 3, each.utilisation

    return max(outcomes, key=rank)


def head_steps(case: LateralDemand, anchors: int) -> list[Line]:
    values = {
        "γ_Q": Amount(case.factors.variable),
        "γ_G": Amount(case.factors.permanent),
        "n": Amount(anchors),
    }
    values |= {"H_Q": force(case.load.part("shear")), "H_G": force(case.load.part("permanent_shear"))}
    formula = "([γ_Q] × [H_Q] + [γ_G] × [H_G]) / [n]"
    lines: list[Line] = [
        Remark(f"The worst case is {case.name}."),
        Step("H", "Shear on each shaft", formula, values, force(case.head.shear), sources.RIGID_CAP),
    ]
    if case.head.moment:
        title = "Moment on each shaft, which the anchors have no lever against"
        lines.append(Step("M_0", title, "", {}, moment(case.head.moment), sources.RIGID_CAP))
    return lines

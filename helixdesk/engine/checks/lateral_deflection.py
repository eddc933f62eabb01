"""The head's deflection at working load against the designer's limit."""

from collections.abc import Iterator

from helixdesk.engine import sources
from helixdesk.engine.checks.check import Check, NotDone, Outcome
from helixdesk.engine.checks.lateral import gives_way, head_steps, working_shapes, worst_outcome
from helixdesk.engine.steel.section import (
    missing_for_section,
)
from helixdesk.engine.steps import Line, Step, size
from helixdesk.engine.structure.beam import Deflected
from helixdesk.engine.structure.beam_working import equilibrium, estimate
from helixdesk.engine.structure.demands import LateralDemand
from helixdesk.engine.structure.loaded_group import LoadedGroup
from helixdesk.engine.structure.pile import Pile
from helixdesk.engine.structure.spring_working import spring_lines

NAME = "Lateral deflection"


def run(loaded: LoadedGroup) -> Iterator[Outcome]:
    if not loaded.sideways:
        return
    if lacking := missing_for_section(loaded.group.anchor):
        limited = loaded.group.conditions.deflection_limit is not None
        yield NotDone.lacking(lacking, NAME, "serviceability")._replace(holds_back=limited)
    else:
        yield worst_outcome([_deflection_check(*each, loaded.cap.count) for each in working_shapes(loaded)])


def _deflection_check(pile: Pile, case: LateralDemand, bent: Deflected | None, anchors: int) -> Outcome:
    limit, place = pile.group.conditions.deflection_limit, ("conditions", "deflection_limit")
    if limit is None:
        return NotDone(NAME, "it needs a limit", place, "serviceability", holds_back=False)
    if bent is None:
        return gives_way(NAME, case, "serviceability")
    # The cap's own solution has both planes, where this beam has that of the shear.
    moved = max(
        abs(float(bent.deflections[0])), float(case.solved.deflections[case.pile]) if case.solved else 0
    )

    def working() -> list[Line]:
        title = "Deflection of the head at working load, by finite elements, without axial load"
        return [
            *head_steps(case, anchors),
            *spring_lines(pile, case.head.multiplier),
            *equilibrium(pile, case.head, bent),
            *estimate(pile, case.head, bent, "y"),
            Step("y", title, "", {}, size(moved), sources.SPRINGS),
        ]

    check = Check.of_movement(NAME, None, moved, limit.value, place, symbol="y", working=working)
    return check._replace(combination=case.factors.name)

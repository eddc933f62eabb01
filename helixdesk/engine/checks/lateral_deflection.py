"""The head's deflection at working load against the designer's limit."""

from collections.abc import Iterator

from helixdesk.engine import sources
from helixdesk.engine.checks.check import Check, NotDone, Outcome
from helixdesk.engine.checks.lateral import gives_way, head_steps, worst_outcome
from helixdesk.engine.steel.section import (
    missing_for_section,
)
from helixdesk.engine.steps import Step, size
from helixdesk.engine.structure.demands import LateralDemand
from helixdesk.engine.structure.loaded_group import LoadedGroup
from helixdesk.engine.structure.pile import Pile

NAME = "Lateral deflection"


def run(loaded: LoadedGroup) -> Iterator[Outcome]:
    if not loaded.lateral:
        return
    if lacking := missing_for_section(loaded.group.anchor):
        limited = loaded.group.conditions.deflection_limit is not None
        yield NotDone.lacking(lacking, NAME, "serviceability")._replace(holds_back=limited)
    else:
        pile, anchors = loaded.piles()[0], loaded.cap.count
        yield worst_outcome(
            [_deflection_check(pile.under(case.head)[-1], case, anchors) for case in loaded.sideways]
        )


def _deflection_check(pile: Pile, case: LateralDemand, anchors: int) -> Outcome:
    limit, place = pile.group.conditions.deflection_limit, ("conditions", "deflection_limit")
    if limit is None:
        return NotDone(NAME, "it needs a limit", place, "serviceability", holds_back=False)
    if (bent := pile.deflect(case.head)) is None:
        return gives_way(NAME, case, "serviceability")
    moved = abs(float(bent.deflections[0]))
    step = Step(
        "y",
        "Deflection of the head at working load, by finite elements",
        "",
        {},
        size(moved),
        sources.SPRINGS,
    )
    return Check.of_movement(
        NAME,
        None,
        moved,
        limit.value,
        place,
        symbol="y",
        working=lambda: [*head_steps(case, anchors), step],
    )

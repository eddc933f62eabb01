"""The corroded shaft in compression, apart from buckling as a column."""

from collections.abc import Iterator

from helixdesk.engine import sources
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.checks.check import Check, NotDone, Outcome
from helixdesk.engine.checks.shaft import shaft_checks
from helixdesk.engine.codes.registry import code_of
from helixdesk.engine.steel.member import Derived, effective_share
from helixdesk.engine.steel.strength import Missing
from helixdesk.engine.steps import Line, Step, force
from helixdesk.engine.structure.loaded_group import LoadedGroup
from helixdesk.units import Amount

NAME = "Shaft in compression"


def run(loaded: LoadedGroup) -> Iterator[Outcome]:
    """A wall too slender to check can still fail at full yield. With only a rating, its class is unknown."""
    anchor, design = loaded.group.anchor, loaded.design
    for whole in shaft_checks(loaded, NAME, "compression_rating", Direction.COMPRESSION):
        if isinstance(whole, NotDone) or anchor.steel.shaft_yield is None:
            yield whole
            continue
        share = effective_share(anchor, design.design_life, code_of(design).steel_rules)
        if isinstance(share, Missing):
            yield NotDone.lacking(share, NAME, "steel") if whole.passed else whole
        else:
            yield whole if share.value == 1 else _with_a_slender_wall(whole, share)


def _with_a_slender_wall(whole: Check, share: Derived) -> Check:
    left = whole.capacity * share.value

    def working() -> list[Line]:
        values = {"Q_w": Amount(share.value), "R": force(whole.capacity)}
        reduced = Step(
            "R_w", "Strength with a slender wall", "[Q_w] × [R]", values, force(left), sources.AISC
        )
        return [*whole.working(), *share.steps(), reduced]

    return whole._replace(capacity=left, working=working, symbols=("F", "R_w"))

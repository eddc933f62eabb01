"""Which outcomes the engineer's waivers take out of the verdict."""

from collections.abc import Iterable, Iterator, Sequence

from helixdesk.engine.checks.check import Check, NotDone, Outcome, Waived, utilisation_text
from helixdesk.engine.checks.registry import CHECKS
from helixdesk.model.problems import Notice
from helixdesk.model.project import Group
from helixdesk.model.spec import nearest
from helixdesk.units import Message


def after_waivers(group: Group, outcomes: Iterable[Outcome]) -> Iterator[Outcome | Waived]:
    reasons = {waiver.check: waiver.reason for waiver in reversed(group.waived)}
    for outcome in outcomes:
        if outcome.id in reasons and can_lift(outcome):
            yield Waived(outcome.id, outcome.name, reasons[outcome.id], _finding(outcome))
        else:
            yield outcome


def can_lift(outcome: Outcome) -> bool:
    waivable = CHECKS[outcome.id].waivable
    if isinstance(outcome, NotDone):
        return waivable != "never" and not outcome.fails
    return waivable == "even if failed" and not outcome.passed


def _finding(outcome: Outcome) -> Message:
    if isinstance(outcome, NotDone):
        return Message("Not checked: {}.", outcome.reason)
    return outcome.remark or Message(
        "It fails at a utilisation of {}.", utilisation_text(outcome.utilisation)
    )


def about_waivers(group: Group, kept: Sequence[Outcome], waived: Sequence[Waived]) -> Iterator[Notice]:
    """A warning for each waiver that lifts nothing. Places are within the group."""
    for index, waiver in enumerate(group.waived):
        own = [each for each in kept if each.id == waiver.check]
        if waiver.check not in CHECKS:
            why = f"there is no such check; the nearest is '{nearest(waiver.check, CHECKS)}'"
        elif any(earlier.check == waiver.check for earlier in group.waived[:index]):
            why = "an earlier waiver names the same check"
        elif any(not each.passed if isinstance(each, Check) else each.fails for each in own):
            why = "that check fails, and a waiver cannot lift its failure"
        elif any(each.id == waiver.check for each in waived):
            continue
        else:
            why = "that check passes" if own else "this design does not call for that check"
        message = Message("The waiver of '{}' is not used: {}.", waiver.check[:80], why)
        yield Notice(message, ("waived", index, "check"))

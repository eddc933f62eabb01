"""The one verdict that the window, the sheets, the exports and the terminal give."""

from collections.abc import Iterable, Sequence
from enum import Enum

from helixdesk.engine.checks.check import Check, NotDone, Waived


class Verdict(Enum):
    """From the best to the worst. The value is the word in JSON."""

    NONE = "none"  # there are no loads
    PASS = "pass"
    INCOMPLETE = "incomplete"
    FAIL = "fail"

    @property
    def word(self) -> str:
        return "NO LOADS" if self is Verdict.NONE else self.name


def verdict_of(
    checks: Sequence[Check], not_done: Sequence[NotDone], waived: Sequence[Waived] = ()
) -> Verdict:
    if not all(check.passed for check in checks) or any(each.fails for each in not_done):
        return Verdict.FAIL
    if any(each.holds_back for each in not_done):
        return Verdict.INCOMPLETE
    return Verdict.PASS if checks or not_done or waived else Verdict.NONE


def worst_verdict(verdicts: Iterable[Verdict]) -> Verdict:
    """Of several groups; NONE if there are none."""
    return max(verdicts, key=list(Verdict).index, default=Verdict.NONE)

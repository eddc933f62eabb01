"""The verdict of one group or many, with the counts that explain it."""

from collections.abc import Iterable
from dataclasses import dataclass

from helixdesk.engine.analysis.result import Result
from helixdesk.engine.analysis.verdict import Verdict, worst_verdict


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


@dataclass
class Tally:
    verdict: Verdict = Verdict.NONE
    made: int = 0  # checks
    failed: int = 0
    not_done: int = 0
    holding_back: int = 0  # of those not done
    walls: int = 0  # of those not done: a tieback's wall, which is not optional but is not checked here
    waived: int = 0
    unloaded: int = 0  # groups
    short: int = 0  # piles, by their site records

    @classmethod
    def of(cls, results: Iterable[Result]) -> "Tally":
        tally = cls()
        for result in results:
            tally.add(result)
        return tally

    def add(self, result: Result) -> None:
        self.verdict = worst_verdict([self.verdict, result.verdict])
        missed = [each for each in result.not_done if not each.fails]
        gave_way = len(result.not_done) - len(missed)  # failures that have no figure
        self.made += len(result.checks) + gave_way
        self.failed += sum(not check.passed for check in result.checks) + gave_way
        self.not_done += len(missed)
        self.holding_back += sum(each.holds_back for each in missed)
        self.walls += sum(each.id == "wall" for each in missed)
        self.waived += len(result.waived)
        self.unloaded += result.verdict is Verdict.NONE
        self.short += result.installed["short"]

    @property
    def passed(self) -> bool:
        return self.verdict is not Verdict.FAIL

    def outcome(self) -> str:
        """One sentence on the checks that were made."""
        if not self.made:
            return "There are no loads." if self.verdict is Verdict.NONE else "No check was made."
        if self.failed:
            return f"{self.failed} of {counted(self.made, 'check')} fail{'s' * (self.failed == 1)}."
        return "The check made passes." if self.made == 1 else f"The {self.made} checks made pass."

    def reservations(self) -> list[str]:
        """A sentence for each thing that the outcome does not cover."""
        optional, unloaded = (
            self.not_done - self.holding_back - self.walls,
            self.unloaded * (self.verdict is not Verdict.NONE),
        )
        counts = [
            (self.holding_back, "check", "that the loads call for could not be made"),
            (optional, "optional check", f"{_is(optional)} not done"),
            (self.waived, "check", f"{_is(self.waived)} waived"),
            (unloaded, "group", f"{_is(unloaded)} without loads, and not checked"),
            (self.short, "installed pile", f"{_is(self.short)} short"),
        ]
        walls = ["The wall and overall stability are not checked."] * bool(self.walls)
        return [*(f"{counted(count, noun)} {words}." for count, noun, words in counts if count), *walls]

    def line(self) -> str:
        return " ".join([f"{self.verdict.word}:", self.outcome(), *self.reservations()])


def _is(count: int) -> str:
    return "is" if count == 1 else "are"

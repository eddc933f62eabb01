"""How a verdict looks, wherever the window shows one."""

from typing import NamedTuple

from helixdesk.engine.analysis.verdict import Verdict


class Mark(NamedTuple):
    sign: str
    ink: str
    word: str

    @property
    def text(self) -> str:
        return f"{self.sign} {self.word}"


# Worst first, which is the order of the schedule and of the status bar.
MARKS = {
    Verdict.FAIL: Mark("✗", "fail", "fail"),
    Verdict.INCOMPLETE: Mark("○", "warning", "incomplete"),
    Verdict.NONE: Mark("–", "faint", "no loads"),
    Verdict.PASS: Mark("✓", "pass", "pass"),
}

"""Whether the cap can carry each combination to its piles at all."""

from collections.abc import Iterator

from helixdesk.engine.checks.check import NotDone, Outcome
from helixdesk.engine.structure.loaded_group import LoadedGroup

NAME = "Equilibrium of the cap"


def run(loaded: LoadedGroup) -> Iterator[Outcome]:
    """Each cause is listed once, under the first combination that has it."""
    first = {fault.reason: fault for fault in reversed(loaded.cap_faults)}
    for fault in first.values():
        name, reason = (
            NAME if loaded.cap.count > 1 else "Shaft in torsion",
            f"under {fault.name}, {fault.reason}",
        )
        yield NotDone(name, reason, ("loads", fault.case, "name"), "lateral", fails=fault.fails)

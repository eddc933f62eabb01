"""Each load test that reached failure, against the ultimate capacity that the design requires."""

from collections.abc import Iterator

from helixdesk.engine import sources
from helixdesk.engine.checks.check import Check, Outcome
from helixdesk.engine.field.installed import Installed, load_tested
from helixdesk.engine.steps import Step, force
from helixdesk.engine.structure.loaded_group import LoadedGroup
from helixdesk.model.project import Group
from helixdesk.units import Message

NAME = "Load test"

_HELD_NOTHING = 1e-6  # kN, so that the utilisation stays finite


def sweeps(loaded: LoadedGroup) -> bool:
    return not any(record.load_test for record in loaded.group.records)


def run(loaded: LoadedGroup) -> Iterator[Outcome]:
    """A test whose readings are suspect can fail the design, but does not count in its favour."""
    for anchor in load_tested(loaded):
        if anchor.failed_its_test or not (anchor.test and anchor.test.suspect):
            yield from _check(loaded.group, anchor)


def _check(group: Group, anchor: Installed) -> Iterator[Check]:
    test, needed = anchor.test, anchor.needed
    if test is None or test.failure is None or not needed:
        return
    title = f"Required ultimate capacity of one anchor in {anchor.direction.value}"
    required = Step("R_req", title, "", {}, force(needed), sources.TRADE)
    index = next(index for index, record in enumerate(group.records) if record is anchor.record)
    template = "Anchor {} failed its load test in {} at {}, and {} is required."
    failed = Message(template, anchor.number, anchor.direction.value, force(test.failure), force(needed))
    yield Check(
        f"{NAME} of anchor {anchor.number}",
        anchor.direction,
        needed,
        max(test.failure, _HELD_NOTHING),
        1,
        ("records", index, "load_test"),
        "load test",
        source=sources.TRADE,
        working=lambda: [*test.working, *test.criteria[0].working, required],
        symbols=("R_req", "Q_f"),
        remark=failed if anchor.failed_its_test else None,
    )

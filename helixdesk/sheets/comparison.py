"""Every method's capacity for a group's anchor, with its measured error."""

from collections.abc import Iterator

from helixdesk.engine.analysis.comparison import MethodCapacity, opinions, ranked
from helixdesk.engine.analysis.result import Result
from helixdesk.engine.steps import force
from helixdesk.engine.validation.comparable import Comparable, comparable
from helixdesk.sheets.blocks import Block, Field, Grid, Heading, Text, sentence, strong
from helixdesk.units import Measure, System

_NOTE = (
    "Ultimate, for one anchor in uplift. Bias is the geometric mean of predicted over measured capacity, and "
    "scatter the standard deviation of its logarithm, in load tests of this design's own class. A * marks "
    "tests that the method was fitted on or chosen in view of."
)
_NO_TESTS = "Ultimate, for one anchor in uplift. No load test is like this design, so no bias is given."


def comparison(result: Result, system: System) -> Iterator[Block]:
    found = ranked(opinions(result.arrangement.anchor))
    fields = [
        Field("Method", share=2.3),
        Field("Capacity", Measure.FORCE.unit(system), number=True),
        *(Field(title, number=True) for title in ("Bias", "Scatter", "Tests")),
        Field("Source", share=3),
        Field("Remarks", share=5),
    ]
    yield Heading("Comparison of methods")
    anchor, sides = result.arrangement.anchor, result.group.anchor.sides
    shown = [(each, comparable(anchor, sides, each.method)) for each in found if each.mechanism]
    classes = dict.fromkeys(tests.sample.name for _, tests in shown if tests.sample)
    note = f"{_NOTE} The class is {'; or '.join(classes)}." if classes else _NO_TESTS
    yield Grid(fields, [_row(each, tests, result, system) for each, tests in shown], note=note)
    by_reason: dict[str, list[str]] = {}
    for opinion in found:
        if opinion.reason:
            by_reason.setdefault(sentence(opinion.reason.text(system)), []).append(opinion.method.title)
    if by_reason:
        rows = [["; ".join(titles), reason] for reason, titles in by_reason.items()]
        yield Grid([Field("Methods that give no number here", share=3), Field("Why", share=2)], rows)


def _row(opinion: MethodCapacity, tests: Comparable, result: Result, system: System) -> list[Text]:
    assert opinion.mechanism
    method, measured = opinion.method, tests.sample
    error = (
        [*str(measured.bias).split(" / "), f"{measured.bias.tests}{'*' * bool(measured.seen)}"]
        if measured
        else ["–", "–", "none"]
    )
    capacity, is_design = force(opinion.mechanism.force).number(system), method is result.method
    remarks = ["The design method."] * is_design + [warning.text(system) for warning in opinion.warnings]
    return [
        *(strong(text) if is_design else text for text in (method.title, capacity)),
        *error,
        method.source,
        " ".join(remarks),
    ]

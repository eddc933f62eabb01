"""The installation record and the load-test report."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from typing import Literal, NamedTuple

from helixdesk.engine.analysis.depth_profile import DepthProfile, depth_profile
from helixdesk.engine.analysis.result import Result, analyse
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.field.installed import (
    STATUSES,
    Installed,
    about_proofs_in_use,
    every_anchor,
    site_values,
)
from helixdesk.engine.field.torque_log import Status, design_length
from helixdesk.engine.steps import DIGITS
from helixdesk.figures.field import load_test_figure, torque_log_figure
from helixdesk.model.problems import InputError
from helixdesk.model.project import Project
from helixdesk.model.records import CalibrationPoint
from helixdesk.reports.notation import units_in_formulas
from helixdesk.reports.tally import counted
from helixdesk.sheets.blocks import (
    Block,
    Field,
    Figures,
    Grid,
    Heading,
    Items,
    Paragraph,
    Part,
    Stamp,
    Text,
    plain,
    strong,
)
from helixdesk.sheets.document import Document
from helixdesk.sheets.options import Options, Progress, Sheet
from helixdesk.sheets.outcome import description, names
from helixdesk.sheets.records import records_grid
from helixdesk.sheets.sheet import MOST_PIECES
from helixdesk.sheets.working import line_block
from helixdesk.units import Amount, Measure, Message, System

Kind = Literal["installation", "load-test"]

_TITLES = {"installation": "Installation record", "load-test": "Load-test report"}
_NOTHING = {
    "installation": "there is no installation record to print, because no anchor here has a torque log",
    "load-test": "there is no load-test report to print, because no anchor here has a load test",
}
_LAID_OUT, _DONE = 60, 100


class _Group(NamedTuple):
    name: str
    result: Result
    anchors: list[Installed]


def make_field_sheet(
    project: Project, options: Options, kind: Kind, progress: Progress | None = None
) -> Sheet:
    """Calculates afresh. Raises `InputError` if there is nothing to report, or a group gives no result.

    A summary has each anchor's readings and figure, but not the working.
    """

    def report(done: float) -> None:
        if progress:
            progress(int(done), _DONE)

    scope, tests = options.scope, kind == "load-test"
    places = [(s, g) for s, g in project.groups() if ("sites", s, "groups", g)[: len(scope)] == scope]
    counts = {
        (s, g): sum(bool(r.load_test if tests else r.torque_log) for r in project.sites[s].groups[g].records)
        for s, g in places
    }
    if not any(counts.values()):
        raise InputError(_NOTHING[kind], scope)
    results = []
    for place in places:
        report(0)
        if counts[place] or not tests:
            results.append(analyse(project, *place))
    groups = [_Group(name, r, every_anchor(r)) for name, r in zip(names(results), results, strict=True)]

    document = Document(project, _TITLES[kind], options.paper)
    for index, part in enumerate((_test_parts if tests else _log_parts)(groups, options)):
        report(_LAID_OUT * index / sum(counts.values()))
        document.add(part)
        if document.pieces > MOST_PIECES:
            raise InputError("the sheet would be too long to typeset; make one for each site or group", scope)
    sheet = document.finish(lambda: report(_LAID_OUT))
    report(_DONE)
    return sheet


def _log_parts(groups: Sequence[_Group], options: Options) -> Iterator[Part]:
    system = options.system
    blocks: list[Block] = [Heading("Overview", 1), _verdict([a for group in groups for a in group.anchors])]
    for group in groups:
        blocks += _overview(group, system)
    logged = [(g, [a for a in g.anchors if a.record and a.record.torque_log]) for g in groups]
    for site in {id(g.result.site): g.result.site for g, anchors in logged if anchors}.values():
        if site.calibration:
            title = f"Calibration of the drive at {site.name}"
            blocks.append(records_grid(title, site.calibration, list(CalibrationPoint.specs()), system))
    rule = (
        "An anchor is accepted when it has its design depth, its mean torque over the last three diameters "
        "is at least that needed, the torque has not fallen away below that, and the shaft was never turned "
        "past its rating. A load test outranks the torque in the direction tested."
    )
    yield Part(_subject(groups, options), [*blocks, Heading("Basis"), Paragraph(rule), _units(system)])
    for group, anchors in logged:
        if anchors:
            result = group.result
            profile = depth_profile(result.site, result.group, result.design)
            yield from (_anchor_part(group, a, _log(result, profile, a, options), system) for a in anchors)


def _test_parts(groups: Sequence[_Group], options: Options) -> Iterator[Part]:
    system = options.system
    tested = [(group, each) for group in groups for each in group.anchors if each.test]
    blocks: list[Block] = [Heading("Overview", 1), _verdict([each for _, each in tested], "tested anchor")]
    fields = [Field("Group", share=1), Field("Anchor", number=True), Field("Tested in")]
    fields += _fields(system, *((t, Measure.FORCE) for t in ("Greatest", "Failure", "Needed", "Predicted")))
    rows = [[group.name, *_test_row(each, system)] for group, each in tested]
    note = "Ratio: failure load over predicted. The prediction is for one anchor alone, at the depth reached."
    blocks.append(Grid([*fields, Field("Ratio", number=True), Field("Status")], rows, "Tests", note=note))
    blocks += _site_values(groups, system)
    rule = (
        "Failure is a net movement, less the shaft's stretch, of 10% of the mean helix diameter, or a "
        "plunge before it, in which the head runs on under a falling load. The other "
        "criteria are for comparison. Readings within a loop of unloading are drawn but not used. The load "
        "needed is the ultimate capacity of one anchor with which its group passes, raised by what frost or "
        "scour will take."
    )
    yield Part(_subject(groups, options), [*blocks, Heading("Basis"), Paragraph(rule), _units(system)])
    yield from (_anchor_part(group, each, _test(each, options), system) for group, each in tested)


def _subject(groups: Sequence[_Group], options: Options) -> str:
    site, group = groups[0].result.site.name, groups[0].result.group.name
    return {0: "Whole project", 2: site}.get(len(options.scope), f"{site} / {group}")


def _verdict(anchors: Sequence[Installed], noun: str = "anchor") -> Stamp:
    counts = Counter(each.status for each in anchors)
    word = "SHORT" if counts["short"] else "ACCEPTED" if counts["accepted"] == len(anchors) else "INCOMPLETE"
    listed = ", ".join(f"{counts[status]} {status}" for status in STATUSES if counts[status])
    text = plain(f"{counted(len(anchors), noun)}: {listed}.")
    if warned := sum(bool(each.warnings) for each in anchors):
        text += strong(f" Read the warnings on {counted(warned, 'anchor')}.")
    return Stamp(word, text, word == "SHORT")


def _overview(group: _Group, system: System) -> Iterator[Block]:
    result, specified = group.result, group.result.torque
    along = Amount(design_length(result), Measure.LENGTH).text(system)
    text = f"{description(result, system)} To reach: {along} along the shaft"
    text += " of the most inclined" * (len(result.group.inclined_anchors()) > 1)
    text += " from its head" * bool(result.group.conditions.below_ground)
    if specified and specified.needed:
        text += f", and a minimum installation torque of {specified.specified(system).text(system)}"
    if specified and specified.rating:
        text += f". The shaft's rating is {Amount(specified.rating, Measure.TORQUE).text(system)}"
    yield from (Heading(group.name), Paragraph(f"{text}."))
    columns = ("Depth", Measure.LENGTH), ("Mean torque", Measure.TORQUE), ("By torque", Measure.FORCE)
    rows: list[list[Text]] = []
    # A run of anchors with no record takes one row.
    for _, run in groupby(group.anchors, lambda each: each.number if each.record else 0):
        each, *more = run
        values = each.log.reached, each.log.mean, each.log.capacity
        remark = each.advice.text(system) if each.record else ""
        # An anchor without a log has no page of its own for its warnings.
        if each.record and not each.record.torque_log:
            remark = " ".join([remark, *(warning.text(system) for warning in each.warnings)])
        elif each.warnings:
            remark += f" See its {counted(len(each.warnings), 'warning')}."
        numbers = [
            _number(value, measure, system) for value, (_, measure) in zip(values, columns, strict=True)
        ]
        label = f"{each.number}–{more[-1].number}" if more else str(each.number)
        rows.append([label, *numbers, _status(each.status), remark])
    yield Grid([Field("Anchor"), *_fields(system, *columns), Field("Status"), Field("Why", share=1)], rows)


def _anchor_part(group: _Group, each: Installed, body: Iterator[Block], system: System) -> Part:
    assert each.record
    blocks: list[Block] = [
        Heading(f"{group.name}, anchor {each.number}", 1),
        Stamp(each.status.upper(), each.advice.text(system), each.status == "short"),
    ]
    if each.warnings:
        blocks.append(Items([[*strong("Warning. "), *plain(w.text(system))] for w in each.warnings]))
    notes = {"Design": description(group.result, system)}
    notes |= {"Installed": each.record.installed or "", "Remarks": each.record.remarks or ""}
    blocks += [Paragraph([*strong(f"{label}. "), *plain(text)]) for label, text in notes.items() if text]
    subject = f"Anchor {each.number} of {group.result.site.name} / {group.result.group.name}"
    return Part(subject, [*blocks, *body])


def _log(result: Result, profile: DepthProfile, each: Installed, options: Options) -> Iterator[Block]:
    assert each.record
    system, log, readings = options.system, each.log, each.record.torque_log
    yield Figures([torque_log_figure(result.at_pile(each.number), profile, log, system)], 170)
    torques = dict(zip(log.depths.tolist(), log.torques.tolist(), strict=True))
    columns = {("Depth", Measure.LENGTH): list[float | None](r.depth.value for r in readings)}
    if any(r.pressure for r in readings):
        columns["Pressure", Measure.HYDRAULIC] = [r.pressure.value if r.pressure else None for r in readings]
    columns["Torque", Measure.TORQUE] = [torques.get(r.depth.value) for r in readings]
    yield _readings(columns, 9 // len(columns), system, "Depth is of the lowest helix, along the shaft.")
    if options.detail == "full" and log.working:
        yield Heading("Working")
        yield from (line_block(line, system) for line in log.working)
        if result.torque and result.torque.needed:
            yield from (line_block(line, system) for line in result.torque.steps()[-2:])


def _test(each: Installed, options: Options) -> Iterator[Block]:
    system, test = options.system, each.test
    figure = load_test_figure(each, system)
    assert test and figure
    yield Figures([replace(figure, labels=[])], 170)  # the table below has the loads
    rows: list[list[Text]] = [[c.name, c.outcome.text(system)] for c in test.criteria]
    for label, load in (("Predicted", each.predicted), ("Needed", each.needed)):
        rows.append([label, Amount(load, Measure.FORCE).text(system) if load else "–"])
    yield Grid([Field("By", share=1), Field("Load", share=2)], rows, "Failure load")
    loads, moves = test.loads[1:], test.displacements[1:]
    columns = {
        ("Load", Measure.FORCE): loads.tolist(),
        ("Displ.", Measure.SIZE): moves.tolist(),
        ("Net", Measure.SIZE): (moves - test.flexibility * loads).tolist(),
    }
    yield _readings(columns, 3, system, "Net is the displacement less the shaft's stretch.")
    if options.detail == "full":
        if test.working:
            yield from (Heading("The shaft"), *(line_block(line, system) for line in test.working))
        for criterion in test.criteria:
            yield Heading(f"{criterion.name}: {criterion.outcome.text(system)}")
            yield from (line_block(line, system) for line in criterion.working)


def _test_row(each: Installed, system: System) -> list[Text]:
    assert each.test
    failure, predicted = each.test.failure, each.predicted
    return [
        str(each.number),
        each.direction.value.capitalize(),
        _number(each.test.greatest, Measure.FORCE, system),
        "not reached" if failure is None else _number(failure, Measure.FORCE, system),
        _number(each.needed, Measure.FORCE, system),
        _number(predicted, Measure.FORCE, system),
        f"{failure / predicted:.3f}" if failure is not None and predicted else "–",
        _status(each.status),
    ]


def _site_values(groups: Sequence[_Group], system: System) -> Iterator[Block]:
    factors, biases, stale = list[list[Text]](), list[list[Text]](), list[Text]()
    for name, result, _ in groups:
        values = site_values(result.site, result.group, result.design)
        if values.kt is not None:
            lower = min(values.kts, key=lambda way: values.kts[way])
            found = (
                values.kt,
                min(values.torque_factors),
                result.torque.kt_in(lower) if result.torque else None,
            )
            numbers = (_number(value, Measure.PER_LENGTH, system) for value in found)
            factors.append([name, str(len(values.torque_factors)), *numbers])
        for way in Direction:
            if ratios := values.ratios[way]:
                numbers = (f"{v:.3f}" for v in (sum(ratios) / len(ratios), min(ratios), values.bias(way)))
                biases.append([name, result.method.title, way.value.capitalize(), str(len(ratios)), *numbers])
        stale += [Message("{}: {}", name, warning).text(system) for warning in about_proofs_in_use(result)]
    yield Heading("The site's own Kt and bias")
    first, count = Field("For", share=1), Field("Tests", number=True)
    if factors:
        titles = ((title, Measure.PER_LENGTH) for title in ("Mean Kt", "Least Kt", "In the design"))
        note = (
            "Failure load over mean torque, in all of the site's tests on this shaft that reached failure. "
            "Where both directions were tested, that with the lower mean."
        )
        yield Grid([first, count, *_fields(system, *titles)], factors, "Torque factor", note=note)
    else:
        yield Paragraph(
            "There is no Kt: it needs a test that reached failure, on an anchor with a mean torque."
        )
    if biases:
        fields = [first, Field("Method", share=1), Field("Tested in"), count]
        fields += [Field(title, number=True) for title in ("Mean ratio", "Least ratio", "Bias")]
        note = "Bias is the geometric mean of predicted over measured: above 1, the method predicts too much."
        yield Grid(fields, biases, "Measured against predicted, over the whole site", note=note)
    else:
        yield Paragraph("There is no bias: it needs a test that reached failure, and a prediction for it.")
    if stale:
        yield Items([[*strong("Warning. "), *plain(str(text))] for text in stale])


def _readings(
    columns: dict[tuple[str, Measure], list[float | None]], across: int, system: System, note: str
) -> Grid:
    """Numbered, and read down each of up to `across` columns."""
    measures = [measure for _, measure in columns]
    entries = [
        [f"{number}.", *(_number(v, m, system) for v, m in zip(values, measures, strict=True))]
        for number, values in enumerate(zip(*columns.values(), strict=True), 1)
    ]
    down = math.ceil(len(entries) / across)
    across = math.ceil(len(entries) / down)
    entries += [[""] * len(entries[0])] * (down * across - len(entries))
    rows = [[cell for entry in entries[at::down] for cell in (*entry, "")] for at in range(down)]
    fields = [Field("No.", number=True), *_fields(system, *columns), Field("", share=1)]
    return Grid(fields * across, rows, "Readings", note=note)


def _fields(system: System, *columns: tuple[str, Measure]) -> list[Field]:
    return [Field(title, measure.unit(system), number=True) for title, measure in columns]


def _number(value: float | None, measure: Measure, system: System) -> str:
    return "–" if value is None else Amount(value, measure).number(system, 4)


def _status(status: Status) -> Text:
    return strong("SHORT") if status == "short" else status.capitalize()


def _units(system: System) -> Paragraph:
    text = f"{units_in_formulas(system)} They are rounded to {DIGITS} figures."
    return Paragraph(text, small=True)

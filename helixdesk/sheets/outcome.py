"""The verdict, checks, capacities and warnings of one group or of many."""

from collections.abc import Iterator, Sequence

from helixdesk.engine.analysis.result import Result
from helixdesk.engine.analysis.tieback import wall_words
from helixdesk.engine.analysis.verdict import Verdict
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.checks.check import Check, utilisation_text
from helixdesk.engine.steps import DIGITS, angle, force, length, size
from helixdesk.reports.check_rows import allowable_words, failures, remark, standing, torque_sentence
from helixdesk.reports.tally import Tally, counted
from helixdesk.sheets.blocks import (
    Block,
    Field,
    Grid,
    Heading,
    Items,
    Paragraph,
    Stamp,
    Text,
    plain,
    sentence,
    strong,
)
from helixdesk.units import Amount, Measure, System


def names(results: Sequence[Result]) -> list[str]:
    """With their sites, if there are several."""
    several = any(result.site is not results[0].site for result in results)
    return [f"{r.site.name} / {r.group.name}" if several else r.group.name for r in results]


def verdict(results: Sequence[Result], system: System) -> Stamp:
    tally, several = Tally.of(results), len(results) > 1
    checks = [
        (check, f"{name}, {check.name}" if several else check.name, result)
        for result, name in zip(results, names(results), strict=True)
        for check in result.checks
    ]
    text = (
        "There are no loads, so only capacities are given."
        if tally.verdict is Verdict.NONE
        else tally.outcome()
    )
    if checks:
        worst, where, result = max(checks, key=lambda entry: entry[0].utilisation)
        text += f" The greatest utilisation is {utilisation_text(worst.utilisation)} ({where})."
        if worst.topic == "soil" and worst.direction and not worst.remark:
            text += f" What governs: {_governs(result, worst, system)}."
    stressed = tally.reservations()
    if warnings := len(_warnings(results, system)):
        stressed.append(f"Read the {'warning' if warnings == 1 else counted(warnings, 'warning')}.")
    text = " ".join([text, *_failures(results, system)])
    rest = strong(" " + " ".join(stressed)) if stressed else []
    return Stamp(tally.verdict.word, [*plain(text), *rest], tally.verdict is not Verdict.PASS)


def _failures(results: Sequence[Result], system: System) -> Iterator[str]:
    """The first failure of each kind that has more to say than a figure.

    They go in the verdict's box, since the table of a large project runs past the first page.
    """
    kinds: dict[str, list[str]] = {}
    for result, name in zip(results, names(results), strict=True):
        for row in () if result.passed else failures(result, system):
            where = f"{name}, {row.name}" if len(results) > 1 else row.name
            kinds.setdefault(row.id, []).append(f"{where}: {sentence(row.note)}")
    for first, *others in kinds.values():
        yield first + f" The table has {len(others)} more of this kind." * bool(others)


def _governs(result: Result, check: Check, system: System) -> str:
    """Reduced strengths can change the mechanism, so it is that of the capacity which was checked."""
    assert check.direction
    capacity = result.capacities[check.direction]
    if result.reduced and capacity.group != check.capacity:
        capacity = result.reduced.capacities[check.direction]
    return capacity.governing.name.text(system)


_CHECK_FIELDS = (
    Field("Check", share=5),
    *(Field(title, number=True) for title in ("Effect", "Resistance", "Factor", "Allowed")),
    Field("Unit"),
    Field("Utilisation", number=True),
    Field("Result"),
)
_CHECK_NOTE = "Allowed = resistance or limit / factor. Utilisation = effect / allowed, and passes up to 1.00."
_WAIVED, _WAIVER_NOTE = "Checks waived by the engineer", "The verdict leaves these checks out."
_WAIVER_FIELDS = (Field("Check", share=2), Field("Reason", share=3), Field("Without the waiver", share=3))


def checks(result: Result, system: System) -> Iterator[Block]:
    if result.checks:
        note = _CHECK_NOTE
        if (count := result.arrangement.plan.count) > 1:
            note += (
                f" The soil's axial checks set {count} × the most loaded anchor's force against the group's "
                "capacity; steel, buckling, lateral load and torque are for one anchor."
            )
        yield Grid(
            _CHECK_FIELDS,
            [
                _check_row(check, system, any(load.kind for load in result.group.loads))
                for check in result.checks
            ],
            "Checks",
            note=note,
        )
    for check in result.checks:  # the verdict's box has the remark of a lone failure
        if check.remark and (check.passed or sum(other.id == check.id for other in result.checks) > 1):
            yield Paragraph([*strong(f"{check.name}. "), *plain(sentence(remark(check, system)))])
    if result.not_done:
        fields = [Field("Check", share=2), Field("Result"), Field("Why", share=5)]
        rows: list[list[Text]] = [
            [c.name, strong(standing(c).upper()), sentence(c.reason)] for c in result.not_done
        ]
        yield Grid(fields, rows, "Checks not done")
    if result.waived:
        yield Grid(_WAIVER_FIELDS, _waiver_rows(result, system), _WAIVED, note=_WAIVER_NOTE)
    limits = [f"{way.value.capitalize()}: {words}." for way, words in allowable_words(result, system).items()]
    if limits:
        yield Paragraph([*strong("Least of the checks made. "), *plain(" ".join(limits))])
    if on_wall := wall_words(result):
        yield Paragraph([*strong("Wall. "), *plain(on_wall.text(system))])
    if specified := torque_sentence(result, system):
        yield Paragraph([*strong("Torque. "), *plain(specified)])


def worst_checks(results: Sequence[Result], system: System) -> Iterator[Block]:
    """Of many groups, each of which has all of its checks on its own page."""
    rows, missed = list[list[Text]](), list[list[Text]]()
    for result, name in zip(results, names(results), strict=True):
        worst = result.governing_check
        rows += [
            [name, *_check_row(c, system, any(load.kind for load in result.group.loads))]
            for c in result.checks
            if c is worst or not c.passed
        ]
        for word in dict.fromkeys(map(standing, result.not_done)):
            listed = "; ".join(each.name for each in result.not_done if standing(each) == word)
            missed.append([name, strong(word.upper()), listed])
        if result.verdict is Verdict.NONE:
            rows.append([name, strong("No loads"), *"–" * (len(_CHECK_FIELDS) - 1)])
    if any(result.checks for result in results):
        title = "Each group's most used check, and every check that fails"
        note = f"{_CHECK_NOTE} Each group's own page has all of its checks."
        yield Grid([Field("Group", share=3), *_CHECK_FIELDS], rows, title, note=note)
    if missed:
        fields = [Field("Group", share=2), Field("Result"), Field("Checks", share=7)]
        yield Grid(fields, missed, "Checks not done", note="Each group's own page says what they need.")
    waived = [
        [name, *row]
        for result, name in zip(results, names(results), strict=True)
        for row in _waiver_rows(result, system)
    ]
    if waived:
        yield Grid([Field("Group", share=2), *_WAIVER_FIELDS], waived, _WAIVED, note=_WAIVER_NOTE)


def _waiver_rows(result: Result, system: System) -> list[list[Text]]:
    return [[each.name, each.reason, each.finding.text(system)] for each in result.waived]


def _check_row(check: Check, system: System, is_combined: bool) -> list[Text]:
    def number(value: float) -> str:
        return Amount(value, check.measure).number(system, DIGITS)

    unnamed = is_combined and check.combination and f"({check.combination})" not in check.name
    return [
        f"{check.name} ({check.combination})" if unnamed else check.name,
        number(check.load),
        number(check.capacity),
        Amount(check.factor_of_safety).number(system, DIGITS),
        number(check.capacity / check.factor_of_safety),
        check.measure.unit(system),
        strong(utilisation_text(check.utilisation)),
        "Pass" if check.passed else strong("FAIL"),
    ]


def capacities(result: Result, system: System) -> Iterator[Block]:
    unit, count = Measure.FORCE.unit(system), result.arrangement.plan.count
    fields = [Field("Direction"), Field("One anchor", unit, number=True)]
    fields.append(Field("One alone fails by" if count > 1 else "Governed by", share=1))
    if count > 1:
        fields += [Field("Efficiency", number=True), Field(f"All {count}", unit, number=True)]
        fields.append(Field("The group fails by", share=1))
    fields.append(Field("Displ.", Measure.SIZE.unit(system), number=True))
    rows = []
    for direction, capacity in result.capacities.items():
        alone = [force(capacity.single).number(system, DIGITS), capacity.mechanisms[0].name.text(system)]
        whole = [f"{capacity.efficiency:.3f}", force(capacity.group).number(system, DIGITS)]
        whole.append(capacity.governing.name.text(system))
        moved = _displacement(result, direction, system)
        rows.append([direction.value.capitalize(), *alone, *whole * (count > 1), moved])
    note = "The displacement is an estimate at the greatest working load."
    note += " DA3 checks smaller capacities than these, found with M2." * bool(result.reduced)
    yield Grid(fields, rows, "Ultimate capacities of the soil", note=note)
    method = f"{result.method.title}. Source: {result.method.source}. "
    evidence = " ".join(result.evidence_in(way).statement(count).text(system) for way in Direction)
    yield Paragraph([*strong("Method. "), *plain(method + evidence)])


def _displacement(result: Result, direction: Direction, system: System) -> str:
    load = result.working_load(direction)
    if load is None:
        return "no load"
    moved = result.curve(direction).displacement(load)
    return "load not reached" if moved is None else size(moved).number(system, 2)


def warnings(results: Sequence[Result], system: System) -> Iterator[Block]:
    found = _warnings(results, system)
    yield Heading("Warnings")
    yield Items(found, numbered=True) if found else Paragraph("None.")


def _warnings(results: Sequence[Result], system: System) -> list[Text]:
    """Each once, after the names of the groups that it is about."""
    about: dict[str, dict[int, str]] = {}
    for index, (result, name) in enumerate(zip(results, names(results), strict=True)):
        for notice in result.notices:
            about.setdefault(notice.message.text(system), {})[index] = name
    if len(results) == 1:
        return list(about)
    return [[*strong(f"{_whose([*who.values()], len(results))}: "), *plain(t)] for t, who in about.items()]


def _whose(groups: list[str], of: int) -> str:
    return "Every group" if len(groups) == of else ", ".join(groups)


def description(result: Result, system: System) -> str:
    anchor, count = result.group.anchor, result.arrangement.plan.count
    noun = counted(count, f"{anchor.kind} anchor")
    lean = f", {_inclinations(result, system)}° from vertical" if anchor.angle else ""
    lean += "" if result.group.is_parallel else " and not parallel"
    depth = length(anchor.depth.value).text(system)
    return f"{noun}, {_sizes(result, system)} {Measure.SIZE.unit(system)}, to a depth of {depth}{lean}."


def _inclinations(result: Result, system: System) -> str:
    every = result.group.inclined_anchors()
    return "–".join(dict.fromkeys(angle(each.angle).number(system) for each in (every[-1], every[0])))


def _sizes(result: Result, system: System) -> str:
    anchor = result.group.anchor
    return (" × " if anchor.sides else " / ").join(
        size(each).number(system) for each in anchor.sides or anchor.diameters
    )


def schedule(results: Sequence[Result], system: System) -> Iterator[Block]:
    small, large, load = (each.unit(system) for each in (Measure.SIZE, Measure.LENGTH, Measure.FORCE))
    fields = [
        Field("Group", share=4.5),
        Field("No.", number=True),
        Field("Layout", share=5),
        Field("Helices or plate", small, share=4),
        Field("Shaft", small, number=True),
        Field("Depth", large, number=True),
        Field("Incl.", "°", number=True),
        Field("Uplift", load, number=True),
        Field("Compr.", load, number=True),
        Field("Torque", Measure.TORQUE.unit(system), number=True),
        Field("Util.", number=True),
        Field("Verdict", share=6),
    ]
    rows = [_schedule_row(r, name, system) for r, name in zip(results, names(results), strict=True)]
    total = sum(result.arrangement.plan.count for result in results)
    note = (
        f"{counted(total, 'anchor')} in all. Helices are listed from the tip up. Depth is vertical, to the "
        "lowest helix; inclination is from vertical. Capacities are the soil's ultimate ones, for the whole "
        "group. Torque is the minimum installation torque, as the mean over the last three diameters."
    )
    yield Heading("Schedule of anchors")
    yield Grid(fields, rows, note=note)


def _schedule_row(result: Result, name: str, system: System) -> list[Text]:
    anchor, worst = result.group.anchor, result.governing_check
    used = utilisation_text(worst.utilisation) if worst else "–"
    return [
        name,
        str(result.arrangement.plan.count),
        _layout(result, system),
        _sizes(result, system) + " plate" * (anchor.kind == "plate"),
        size(anchor.shaft_diameter.value).number(system) if anchor.shaft_diameter else "–",
        length(anchor.depth.value).number(system),
        _inclinations(result, system),
        *(force(result.capacities[direction].group).number(system) for direction in Direction),
        result.torque.specified(system).number(system) if result.torque and result.torque.needed else "–",
        used,
        _standing(result),
    ]


def _standing(result: Result) -> Text:
    if result.verdict is Verdict.NONE:
        return "No loads"
    tally = Tally.of([result])
    counts = {"not done": tally.not_done, "waived": tally.waived, "short": tally.short}
    notes = "".join(
        ", " + f"{n} {words}".replace(" ", "\N{NO-BREAK SPACE}") for words, n in counts.items() if n
    )
    style = plain if result.verdict is Verdict.PASS else strong
    return [*style(result.verdict.word), *plain(notes)]


def _layout(result: Result, system: System) -> str:
    layout = result.group.layout
    if layout.spacing:
        spacings = [layout.row_spacing, layout.spacing]
        apart = " × ".join(length(each.value).text(system) for each in spacings if each)
        return f"{layout.rows} × {layout.columns} at {apart}"
    if layout.radius:
        return f"Ring, radius {length(layout.radius.value).text(system)}"
    return (layout.specs()["kind"].choices or {})[layout.kind]

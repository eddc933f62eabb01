"""The verdict, checks, capacities and warnings of one group or of many."""

from collections.abc import Iterator, Sequence

from helixdesk.engine.design.analysis import Result
from helixdesk.engine.design.checks import Check, utilisation_text
from helixdesk.engine.design.geometry import Direction
from helixdesk.engine.steps import DIGITS, angle, force, length, size
from helixdesk.sheets.blocks import (
    Block,
    Field,
    Grid,
    Heading,
    Items,
    Paragraph,
    Text,
    Verdict,
    counted,
    plain,
    strong,
)
from helixdesk.units import Amount, Measure, System


def names(results: Sequence[Result]) -> list[str]:
    """With their sites, if there are several."""
    several = any(result.site is not results[0].site for result in results)
    return [f"{r.site.name} / {r.group.name}" if several else r.group.name for r in results]


def verdict(results: Sequence[Result], system: System) -> Verdict:
    checks = [(c, name, r) for r, name in zip(results, names(results), strict=True) for c in r.checks]
    warnings = len(_warnings(results, system))
    read = strong(f" Read the {'warning' if warnings == 1 else counted(warnings, 'warning')}.") * bool(
        warnings
    )
    if not checks:
        return Verdict(
            "NOT CHECKED", [*plain("There are no loads, so only capacities are given."), *read], True
        )
    failed = sum(not check.passed for check, _, _ in checks)
    worst, name, result = max(checks, key=lambda entry: entry[0].utilisation)
    if len(checks) == 1:
        text = "The check fails." if failed else "The check passes."
    else:
        count, verb = (failed, "fail") if failed else (len(checks), "pass")
        text = f"{count} of {len(checks)} checks {verb}{'s' * (count == 1)}."
    where = f"{name}, {worst.name}" if len(results) > 1 else worst.name
    text += f" The greatest utilisation is {utilisation_text(worst.utilisation)} ({where})."
    text += f" What governs: {_governs(result, worst, system)}."
    if unloaded := sum(not result.checks for result in results):
        read = [*strong(f" Not checked, for want of loads: {counted(unloaded, 'group')}."), *read]
    return Verdict("FAIL" if failed else "PASS", [*plain(text), *read], bool(failed))


def _governs(result: Result, check: Check, system: System) -> str:
    return result.capacities[check.direction].governing.name.text(system)


def checks(results: Sequence[Result], system: System) -> Iterator[Block]:
    if not any(result.checks for result in results):
        return
    unit, several = Measure.FORCE.unit(system), len(results) > 1
    fields = [
        Field("Check", share=3),
        Field("Load", unit, number=True),
        Field("FS", number=True),
        Field("Capacity", unit, number=True),
        Field("Utilisation", number=True),
        Field("Result"),
        Field("Governed by", share=4),
    ]
    rows = list[list[Text]]()
    for result, name in zip(results, names(results), strict=True):
        own = [_check_row(result, check, system) for check in result.checks]
        rows += [[name, *row] if several else row for row in own or [[strong("No loads"), *"––––––"]]]
    note = "Utilisation = load × factor of safety FS / ultimate capacity. A check passes up to 1.00."
    yield Grid([Field("Group", share=3), *fields] if several else fields, rows, "Checks", note=note)


def _check_row(result: Result, check: Check, system: System) -> list[Text]:
    return [
        check.name,
        force(check.load).number(system, DIGITS),
        Amount(check.factor_of_safety).number(system, DIGITS),
        force(check.capacity).number(system, DIGITS),
        strong(utilisation_text(check.utilisation)),
        "Pass" if check.passed else strong("FAIL"),
        _governs(result, check, system),
    ]


def capacities(result: Result, system: System) -> Iterator[Block]:
    unit, count = Measure.FORCE.unit(system), result.arrangement.plan.count
    fields = [Field("Direction"), Field("One anchor", unit, number=True)]
    if count > 1:
        fields += [Field("Efficiency", number=True), Field(f"All {count}", unit, number=True)]
    fields += [Field("Governed by", share=1), Field("Displacement", Measure.SIZE.unit(system), number=True)]
    rows = [
        [
            direction.value.capitalize(),
            force(capacity.single).number(system, DIGITS),
            *([f"{capacity.efficiency:.3f}", force(capacity.group).number(system, DIGITS)] * (count > 1)),
            capacity.governing.name.text(system),
            _displacement(result, direction, system),
        ]
        for direction, capacity in result.capacities.items()
    ]
    note = "The displacement is an estimate at the greatest working load, and is not checked against a limit."
    yield Grid(fields, rows, "Ultimate capacities", note=note)
    method = f"{result.method.title}. Source: {result.method.source}. "
    yield Paragraph([*strong("Method. "), *plain(method + result.evidence.statement(count).text(system))])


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
    lean = f", {angle(anchor.angle).text(system)} from vertical" if anchor.angle else ""
    depth = length(anchor.depth.value).text(system)
    return f"{noun}, {_sizes(result, system)} {Measure.SIZE.unit(system)}, to a depth of {depth}{lean}."


def _sizes(result: Result, system: System) -> str:
    anchor = result.group.anchor
    return (" × " if anchor.sides else " / ").join(
        size(each).number(system) for each in anchor.sides or anchor.diameters
    )


def schedule(results: Sequence[Result], system: System) -> Iterator[Block]:
    small, large, load = (each.unit(system) for each in (Measure.SIZE, Measure.LENGTH, Measure.FORCE))
    fields = [
        Field("Group", share=5),
        Field("No.", number=True),
        Field("Layout", share=4),
        Field("Helices or plate", small, share=4),
        Field("Shaft", small, number=True),
        Field("Depth", large, number=True),
        Field("Incl.", "°", number=True),
        Field("Uplift", load, number=True),
        Field("Compr.", load, number=True),
        Field("Util.", number=True),
    ]
    rows = [_schedule_row(r, name, system) for r, name in zip(results, names(results), strict=True)]
    total = sum(result.arrangement.plan.count for result in results)
    note = (
        f"{counted(total, 'anchor')} in all. Helices are listed from the tip up. Depth is vertical, to the "
        "lowest helix; inclination is from vertical. Capacities are ultimate, for the whole group."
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
        angle(anchor.angle).number(system),
        *(force(result.capacities[direction].group).number(system) for direction in Direction),
        used if result.passed else strong(f"{used} FAIL"),
    ]


def _layout(result: Result, system: System) -> str:
    layout = result.group.layout
    if layout.spacing:
        spacings = [layout.row_spacing, layout.spacing]
        apart = " × ".join(length(each.value).text(system) for each in spacings if each)
        return f"{layout.rows} × {layout.columns} at {apart}"
    if layout.radius:
        return f"Ring, radius {length(layout.radius.value).text(system)}"
    return (layout.specs()["kind"].choices or {})[layout.kind]

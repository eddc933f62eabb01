"""The design rules, with every factor that they use."""

from collections.abc import Iterator, Sequence

from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.choices import DESIGN_CHOICES
from helixdesk.engine.codes.code import Combination
from helixdesk.engine.codes.registry import code_of, combinations, for_plate, service_rules, strength_rules
from helixdesk.engine.steps import DIGITS
from helixdesk.engine.structure.combining import rule_name
from helixdesk.model.design import Design
from helixdesk.model.factors import Factors
from helixdesk.model.loads import COMBINED
from helixdesk.model.project import Group
from helixdesk.reports.tally import counted
from helixdesk.sheets.blocks import Block, Field, Grid, Heading, Paragraph, Text, plain, strong
from helixdesk.sheets.records import DEFAULT, record_rows, rows_grid
from helixdesk.sheets.working import line_block
from helixdesk.units import Amount, System


def in_brief(design: Design) -> Paragraph:
    code = code_of(design)
    typed = sum(key in code.factors for key in design.factors.typed())
    text = plain(f"{code.title}, with a design life of {design.design_life:g} years. ")
    return Paragraph(
        [*strong("Rules. "), *text, *strong(f"Typed over: {counted(typed, 'factor')}.") * (typed > 0)]
    )


def rules(design: Design, system: System, groups: Sequence[Group] = ()) -> Iterator[Block]:
    code = code_of(design)
    keys = filter(code.reads, design.specs())
    names = {"design_life": "Design life, in years", "uplift_factor_of_safety": "Factor of safety in uplift"}
    rows = [
        (names.get(key, row[0]), *row[1:])
        for key in keys
        for row in record_rows(design, system, [key], DESIGN_CHOICES)
    ]
    applied = combinations(design)
    if any(group.anchor.kind == "plate" for group in groups):
        plates = [for_plate(design, each, False) for each in applied]
        applied += tuple(each._replace(name="Plates") for each in plates if each.on_plate)
    yield Heading("Design rules", 1)
    yield rows_grid("", rows)
    fields = [Field("Factor", share=2), Field("Value", number=True), Field("Origin"), Field("Use", share=5)]
    if code.factors:
        yield Grid(fields, list(_factor_rows(design)), "Factors", applied[0].source)
    yield from (line_block(line, system) for line in code.sheet_steps(design))
    titles = "Permanent", "Variable", "Relieving", "Soil, uplift", "Soil, compression", "Steel", "Buckling"
    note = "Loads are multiplied by the first three, and resistances divided by the rest."
    yield Grid(
        [Field("Combination", share=1), *(Field(title, number=True) for title in titles)],
        [_applied_row(each) for each in applied],
        "The factors as applied",
        note=f"{note} {code.sheet_note}".strip(),
    )
    if any(load.kind not in (None, *COMBINED) for group in groups for load in group.loads):
        yield _load_rules(design)


def _load_rules(design: Design) -> Grid:
    code, names = code_of(design), dict[str, list[str]]()
    for use, own in (("Strength", strength_rules(design)), ("Movement", service_rules(design))):
        for rule in own:
            names.setdefault(rule.factors.label(use), []).append(rule_name(rule, code.letters))
    legend = ", ".join(f"{letter} is {kind}" for kind, letter in code.letters.items())
    return Grid(
        [Field("For"), Field("Combinations", share=5)],
        [[use, "; ".join(name.replace(" ", "\u00a0") for name in own)] for use, own in names.items()],
        "Combinations of the load cases that have a kind",
        note=f"{legend}. Each variable load is also tried absent. {code.rules_note}",
    )


def _number(value: float) -> str:
    return Amount(value).number("SI", DIGITS)


def _factor_rows(design: Design) -> Iterator[list[Text]]:
    code = code_of(design)
    defaults, values = code.defaults(design), code.factor_values(design)
    for key, spec in Factors.specs().items():
        if key not in values:
            continue
        value = _number(values[key])
        if key in code.untyped(design).values():
            yield [spec.label, "–", strong("Not typed"), spec.help]
        elif key in code.must_be_typed.values():
            yield [spec.label, value, "Typed", spec.help]
        elif design.factors.is_typed(key):
            yield [spec.label, strong(value), strong(f"Typed over (default {defaults[key]:g})"), spec.help]
        else:
            yield [spec.label, value, DEFAULT, spec.help]


def _applied_row(each: Combination) -> list[Text]:
    return [
        (each.name or "Every check") + ", with M2" * bool(each.reduction),
        *map(_number, (each.permanent, each.variable, each.relieving)),
        *(_number(each.soil_factor(way)) if way in each.resistance else "–" for way in Direction),
        _number(each.steel),
        _number(each.buckling) if Direction.COMPRESSION in each.resistance else "–",
    ]

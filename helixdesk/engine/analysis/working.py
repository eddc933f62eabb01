"""The steps behind a group's capacity, in the order that a checker would follow them."""

from collections import Counter

from helixdesk.engine import sources
from helixdesk.engine.analysis.result import Result
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.groups import converse_labarre, mukherjee
from helixdesk.engine.capacity.groups.arrangement import Arrangement, Capacity, Mode
from helixdesk.engine.capacity.groups.block import Block
from helixdesk.engine.capacity.least_mechanism import FIRST_VERSION
from helixdesk.engine.capacity.mechanism import Mechanism
from helixdesk.engine.checks.check import Check
from helixdesk.engine.codes.registry import combinations
from helixdesk.engine.soil.working import ground_section, reduced_ground_section
from helixdesk.engine.steps import (
    Column,
    Line,
    Remark,
    Section,
    Step,
    Table,
    angle,
    area,
    force,
    least_of,
    length,
    without_repeats,
)
from helixdesk.engine.structure.loaded_group import LoadedGroup
from helixdesk.units import Amount, Measure, Message


def common_sections(result: Result) -> list[Section]:
    return [
        ground_section(result.site, result.arrangement.anchor.profile, result.group.anchor.depth.value),
        _anchor_section(result),
    ]


def outcome_section(result: Result, direction: Direction) -> Section:
    """Where the steps are going."""
    capacity = result.capacities[direction]
    text = Message("The ultimate capacity is {}. {} governs.", force(capacity.group), capacity.governing.name)
    lines: list[Line] = [Remark(text)]
    if capacity.anchors > 1:
        alone = "One anchor alone holds {} ({}), so the efficiency of the {} is {}."
        values = force(capacity.single), capacity.mechanisms[0].name, capacity.anchors
        lines.append(Remark(Message(alone, *values, f"{capacity.efficiency:.3f}")))
    return Section(f"{result.group.name} in {direction.value}", lines)


def direction_sections(result: Result, direction: Direction, every_mechanism: bool = False) -> list[Section]:
    """Mechanisms that do not govern are only listed, unless `every_mechanism` is asked for.

    The working with reduced strengths comes last, since it uses the same symbols again.
    """
    checks = [check for check in result.checks if check.direction is direction]
    reducing = {
        factors.name: factors.reduction for factors in combinations(result.design) if factors.reduction
    }

    def soil_sections(reduced: bool) -> list[Section]:
        own = (each for each in checks if each.topic == "soil" and (each.combination in reducing) == reduced)
        return [Section(f"Check of {check.name}", check.lines()) for check in own]

    movement = result.curve(direction).steps(result.working_load(direction))
    movement += [check.step() for check in checks if _is_axial_movement(check)]
    sections = [*_capacity_sections(result, direction, every_mechanism), *soil_sections(False)]
    sections.append(Section(f"Displacement in {direction.value}", movement))
    if result.reduced:
        profiles = result.arrangement.anchor.profile, result.reduced.arrangement.anchor.profile
        sections.append(reduced_ground_section(result.site, *profiles, next(iter(reducing.values()))))
        again = _capacity_sections(result.reduced, direction, every_mechanism)
        sections += [Section(f"{section.title}, with M2", section.lines) for section in again]
    return [*sections, *soil_sections(True)]


def _capacity_sections(result: LoadedGroup, direction: Direction, every_mechanism: bool) -> list[Section]:
    capacity, way = result.capacities[direction], direction.value
    shown = capacity.mechanisms if every_mechanism else [capacity.mechanisms[0], capacity.by_rule.mechanism]
    seen: list[Line] = []
    single = without_repeats((line for mechanism in shown for line in mechanism.steps()), seen)
    single += _choice(
        capacity.mechanisms, "R_1" if capacity.anchors > 1 else "R", f"Capacity of one anchor in {way}"
    )
    method = (
        FIRST_VERSION if direction is Direction.COMPRESSION and result.method.uplift_only else result.method
    )
    if method is not result.method:
        single.insert(0, Remark(f"{result.method.title} is for uplift only."))
    sections = [Section(f"One anchor in {way}: {method.title}", single)]
    if capacity.anchors > 1:
        sections += _group_sections(result.arrangement, capacity, seen, every_mechanism)
    return sections


def check_sections(result: Result) -> list[Section]:
    """The checks other than the soil's, and the torque to specify even where it cannot be checked."""
    sections = [
        Section(check.name, check.lines())
        for check in result.checks
        if check.topic != "soil" and not _is_axial_movement(check)
    ]
    if result.torque and result.torque.needed and not any(check.topic == "torque" for check in result.checks):
        sections.append(Section("Installation torque", result.torque.steps()))
    return sections


def _is_axial_movement(check: Check) -> bool:
    return check.topic == "serviceability" and check.direction is not None


def _anchor_section(result: Result) -> Section:
    given, anchor, lines = result.group.anchor, result.arrangement.anchor, list[Line]()
    if sides := given.sides:
        values = {"a": length(sides[0]), "b": length(sides[1])}
        title = "Diameter of the circle of equal area"
        lines.append(
            Step(
                "D",
                title,
                "sqrt(4 × [a] × [b] / π)",
                values,
                length(anchor.largest),
                "Ovesen (1981), Table 2",
            )
        )
    tip, along, rows = anchor.helices[-1].depth, 0.0, []
    for helix, spacing in zip(reversed(anchor.helices), (0.0, *given.spacings), strict=True):
        along += spacing
        rows.append((str(helix.number), helix.diameter, along, helix.depth))
    columns = [
        Column(anchor.noun.capitalize(), None),
        Column("D", Measure.LENGTH),
        Column("x", Measure.LENGTH),
        Column("z", Measure.LENGTH, "[H] − [x] × cos([θ])" if anchor.inclination else "[H] − [x]"),
    ]
    constants = {"H": length(tip)} | ({"θ": angle(anchor.inclination)} if anchor.inclination else {})
    title = "Diameter D, distance x along the shaft from the tip, and depth z; numbered from the top"
    return Section(
        "Anchor", [*lines, Table(title, columns, rows[::-1], sources.GEOMETRY, constants=constants)]
    )


def _choice(mechanisms: list[Mechanism], symbol: str, title: str) -> list[Line]:
    ranked = sorted(mechanisms, key=lambda mechanism: mechanism.force)
    least = least_of(symbol, title, {ranked[0].symbol: ranked[0].force}, ranked[0].source)
    if len(ranked) == 1:
        return [least]
    return [_ranking([(mechanism.name, mechanism.force) for mechanism in ranked], ranked[0].source), least]


def _ranking(rows: list[tuple[Message, float]], source: str) -> Table:
    return Table(
        "Every mechanism, weakest first",
        [Column("Mechanism", None), Column("R", Measure.FORCE)],
        rows,
        source,
    )


def _group_sections(
    arrangement: Arrangement, capacity: Capacity, seen: list[Line], every: bool
) -> list[Section]:
    way, by_rule, as_block = capacity.direction.value, capacity.by_rule, capacity.as_block
    assert as_block
    rule = without_repeats(_rule_lines(arrangement, capacity), seen)
    shapes: list[Section] = []
    if every or capacity.governing is as_block:
        shapes, block = _block_lines(as_block, capacity.single, way)
    else:
        block = [
            Step(
                "R_block",
                Message("{}, which does not govern", as_block.name),
                "",
                {},
                force(as_block.force),
                sources.GROUP_RULES,
            )
        ]
    values = {"R": force(capacity.group), "n": Amount(capacity.anchors), "R_1": force(capacity.single)}
    summary: list[Line] = [
        _ranking([(mode.name, mode.force) for mode in capacity.modes], sources.GROUP_RULES),
        least_of(
            "R",
            f"Capacity of the group in {way}",
            {"R_rule": by_rule.force, "R_block": as_block.force},
            sources.GROUP_RULES,
        ),
        Step(
            "η", "Efficiency", "[R] / ([n] × [R_1])", values, Amount(capacity.efficiency), sources.GROUP_RULES
        ),
    ]
    return [
        Section(f"The {capacity.anchors} anchors in {way}, each failing on its own", rule),
        *shapes,
        Section(f"The anchors in {way} as a block", block),
        Section(f"The group in {way}", summary),
    ]


def _rule_lines(arrangement: Arrangement, capacity: Capacity) -> list[Line]:
    mechanism, lines = capacity.by_rule.mechanism, list[Line]()
    if arrangement.rule.fitted:
        return mukherjee.steps(mechanism, capacity.anchors, capacity.direction, "R_rule")
    values = {"n": Amount(capacity.anchors), mechanism.symbol: force(mechanism.force)}
    formula = f"[n] × [{mechanism.symbol}]"
    if capacity.direction is Direction.COMPRESSION:
        lines = converse_labarre.steps(arrangement.plan, arrangement.anchor.largest, "η_c")
        formula = f"[η_c] × {formula}"
        values["η_c"] = Amount(capacity.by_rule.force / (capacity.anchors * mechanism.force))
    elif mechanism.kind == "breakout":
        lines = arrangement.overlap.steps(arrangement.zone(mechanism.lead.helix), "n_w")
        assert isinstance(lines[-1], Step)
        values |= {part.symbol: force(part.force) for part in mechanism.parts} | {"n_w": lines[-1].result}
        formula = " + ".join(
            [f"[n_w] × [{mechanism.lead.symbol}]", *(f"[n] × [{p.symbol}]" for p in mechanism.behind)]
        )
    title = Message("{}, for the group", mechanism.name)
    return [
        *lines,
        Step("R_rule", title, formula, values, force(capacity.by_rule.force), sources.GROUP_RULES),
    ]


def _block_lines(mode: Mode, single: float, way: str) -> tuple[list[Section], list[Line]]:
    """A divided group has a section for each shape of block, since all use the same symbols."""
    if len(mode.blocks) == 1 and not mode.lone:
        return [], _one_block(mode.blocks[0], "R_block")
    # Blocks of one shape share their mechanism, and are worked once.
    repeats = Counter(block.governing for block in mode.blocks)
    shapes = {block.governing: block for block in mode.blocks}
    sections, terms, values = [], [], {"R_1": force(single)}
    for number, (mechanism, block) in enumerate(shapes.items(), 1):
        symbol = f"R_block{number}"
        sections.append(Section(f"Block {number} in {way}", _one_block(block, symbol)))
        terms.append(f"{repeats[mechanism]} × [{symbol}]")
        values[symbol] = force(mechanism.force)
    formula = " + ".join([*terms, f"{mode.lone} × [R_1]"] if mode.lone else terms)
    title = "The weakest division into blocks and lone anchors"
    return sections, [Step("R_block", title, formula, values, force(mode.force), sources.GROUP_RULES)]


def _one_block(block: Block, symbol: str) -> list[Line]:
    cluster, lead = block.cluster, block.governing.lead
    outline = lead.anchor.area(lead.helix.diameter / 2)
    return [
        Remark(
            f"{cluster.anchors} anchors act as one, each helix being the outline of their largest helices."
        ),
        Step("A_0", "Area within the outermost centres", "", {}, area(cluster.area), sources.GEOMETRY),
        Step(
            "P_0",
            "Perimeter through the outermost centres",
            "",
            {},
            length(cluster.perimeter),
            sources.GEOMETRY,
        ),
        lead.anchor.area_step("A", "Area of the outline", lead.helix.diameter),
        Step(
            "B",
            "Its diameter of equal area",
            "sqrt(4 × [A] / π)",
            {"A": area(outline)},
            length(lead.anchor.width(lead.helix)),
            sources.GEOMETRY,
        ),
        *without_repeats(block.governing.steps(), []),
        *_choice(block.mechanisms, symbol, "Capacity of the block"),
    ]

"""The steps behind the capacity of one anchor and of its group."""

from collections import Counter

from helixdesk.engine import sources
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.groups import converse_labarre, mukherjee
from helixdesk.engine.capacity.groups.arrangement import Arrangement, Capacity, Mode
from helixdesk.engine.capacity.groups.block import Block
from helixdesk.engine.capacity.least_mechanism import FIRST_VERSION
from helixdesk.engine.capacity.mechanism import Mechanism
from helixdesk.engine.capacity.method import Method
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
from helixdesk.units import Amount, Measure, Message

_MOST_ROWS = 24


def capacity_sections(
    chosen: Method, arrangement: Arrangement, capacity: Capacity, every_mechanism: bool = False
) -> list[Section]:
    """`arrangement` is the group's own, whose anchor has the greatest of its inclinations."""
    direction, way, used = capacity.direction, capacity.direction.value, capacity.arrangement
    shown = capacity.mechanisms if every_mechanism else [capacity.mechanisms[0], capacity.by_rule.mechanism]
    seen: list[Line] = []
    single = without_repeats((line for mechanism in shown for line in mechanism.steps()), seen)
    single += _choice(
        capacity.mechanisms, "R_1" if capacity.anchors > 1 else "R", f"Capacity of one anchor in {way}"
    )
    method = FIRST_VERSION if direction is Direction.COMPRESSION and chosen.uplift_only else chosen
    if method is not chosen:
        single.insert(0, Remark(f"{chosen.title} is for uplift only."))
    if used.anchor.inclination != arrangement.anchor.inclination:
        depths = ", ".join(["{}"] * len(used.anchor.helices))
        template = (
            "Of the piles' inclinations, {} gives the least capacity. From the top, z is then " + depths
        )
        values = angle(used.anchor.inclination), *(length(helix.depth) for helix in used.anchor.helices)
        single.insert(0, Remark(Message(template + ".", *values)))
    sections = [Section(f"One anchor in {way}: {method.title}", single)]
    if capacity.anchors > 1:
        sections += _group_sections(used, capacity, seen, every_mechanism)
    return sections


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
    if arrangement.plan.level is not None:
        rule = [_helix_plan(arrangement), *rule]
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


def _helix_plan(arrangement: Arrangement) -> Line:
    plan = arrangement.plan
    title = Message(
        "The raked piles in plan, {} up the shafts from their tips: the level that gives the least capacity",
        length(plan.level or 0.0),
    )
    if plan.count > _MOST_ROWS:
        return Remark(Message("{}. The closest two are {} apart.", title, length(plan.spacing)))
    places = (plan.points + plan.origin).round(6) + 0.0
    rows = [(str(number), x, y) for number, (x, y) in enumerate(places.tolist(), 1)]
    columns = [Column("Pile", None), Column("x", Measure.LENGTH), Column("y", Measure.LENGTH)]
    return Table(title, columns, rows, sources.GEOMETRY)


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

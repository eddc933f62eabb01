"""The steps behind a group's result, in the order that a checker would follow them."""

from helixdesk.engine import sources
from helixdesk.engine.analysis.result import Result
from helixdesk.engine.analysis.tieback import load_steps, spacing_steps
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.working import capacity_sections
from helixdesk.engine.checks.check import Check
from helixdesk.engine.soil.working import ground_section, reduced_ground_section
from helixdesk.engine.steps import (
    Column,
    Line,
    Remark,
    Section,
    Step,
    Table,
    angle,
    force,
    length,
)
from helixdesk.engine.structure.installation import expected_steps
from helixdesk.engine.structure.loaded_group import reduction_of
from helixdesk.units import Measure, Message


def common_sections(result: Result) -> list[Section]:
    return [
        ground_section(result.site, result.arrangement.anchor.profile, result.group.anchor.depth.value),
        _anchor_section(result),
        *([Section("Load from the wall", lines)] if (lines := load_steps(result)) else []),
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

    def soil_sections(reduced: bool) -> list[Section]:
        own = (each for each in checks if each.topic == "soil" and each.is_reduced == reduced)
        return [Section(f"Check of {check.name}", check.lines()) for check in own]

    movement = result.curve(direction).steps(result.working_load(direction))
    movement += [check.step() for check in checks if _is_axial_movement(check)]
    sections = [
        *capacity_sections(result.method, result.arrangement, result.capacities[direction], every_mechanism),
        *soil_sections(False),
    ]
    sections.append(Section(f"Displacement in {direction.value}", movement))
    if result.reduced and (reduction := reduction_of(result.design)):
        profiles = result.arrangement.anchor.profile, result.reduced.arrangement.anchor.profile
        sections.append(reduced_ground_section(result.site, *profiles, reduction))
        weaker = result.reduced
        again = capacity_sections(
            result.method, weaker.arrangement, weaker.capacities[direction], every_mechanism
        )
        sections += [Section(f"{section.title}, with M2", section.lines) for section in again]
    return [*sections, *soil_sections(True)]


def check_sections(result: Result) -> list[Section]:
    """The checks other than the soil's, and the torques even where they cannot be checked."""
    sections = [
        section
        for check in result.checks
        if check.topic != "soil" and not _is_axial_movement(check)
        for section in (*check.leading_sections(), Section(check.name, check.lines()))
    ]
    if result.torque and result.torque.needed and not any(check.topic == "torque" for check in result.checks):
        sections.append(Section("Installation torque", result.torque.steps()))
    if result.torque and result.torque.needed:
        sections.append(
            Section("Expected torque", expected_steps(result.torque, result.descent, result.depth))
        )
    if lines := spacing_steps(result):
        sections.append(Section("Spacing of the tiebacks", lines))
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

"""Lateral load: the ground's resistance, the shaft's bending, and the head's deflection."""

from collections.abc import Iterator, Sequence

import numpy as np

from helixdesk.engine import sources
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.checks.buckling import buckling_load
from helixdesk.engine.checks.check import Check, NotDone, Outcome
from helixdesk.engine.checks.strength import RUSTED_THROUGH, STEEL, Missing, steel_stress
from helixdesk.engine.steel.section import (
    corroded_steps,
    corrosion,
    cross_section,
    missing_for_section,
)
from helixdesk.engine.steps import Column, Line, Remark, Step, Table, force, length, size
from helixdesk.engine.structure.cap import moment
from helixdesk.engine.structure.demands import Demand, LateralDemand
from helixdesk.engine.structure.pile import Pile
from helixdesk.units import Amount, Measure

SOIL, BENDING, DEFLECTION = "Lateral resistance", "Shaft in bending", "Lateral deflection"

_GIVES_WAY = "the ground gives way under the lateral load"


def _head_steps(case: LateralDemand, anchors: int) -> list[Line]:
    values = {
        "γ_Q": Amount(case.factors.variable),
        "γ_G": Amount(case.factors.permanent),
        "n": Amount(anchors),
    }
    values |= {"H_Q": force(case.load.part("shear")), "H_G": force(case.load.part("permanent_shear"))}
    formula = "([γ_Q] × [H_Q] + [γ_G] × [H_G]) / [n]"
    lines: list[Line] = [
        Remark(f"The worst case is {case.name}."),
        Step("H", "Shear on each shaft", formula, values, force(case.head.shear), sources.RIGID_CAP),
    ]
    if case.head.moment:
        title = "Moment on each shaft, which the anchors have no lever against"
        lines.append(Step("M_0", title, "", {}, moment(case.head.moment), sources.RIGID_CAP))
    return lines


def _soil_check(pile: Pile, case: LateralDemand, anchors: int) -> Check:
    beam, (shear, turning) = pile.beam, case.head
    pivot = beam.collapse(shear, turning).pivot
    levers = np.ones_like(beam.positions) if pivot is None else np.abs(beam.positions - pivot)
    load, capacity = shear if pivot is None else shear * pivot + turning, float(beam.limits @ levers)
    measure, symbols = (Measure.FORCE, ("H", "H_u")) if pivot is None else (Measure.MOMENT, ("M_p", "M_u"))

    def working() -> list[Line]:
        turn = int(np.searchsorted(beam.positions, pivot or np.inf))
        parts = [*np.array_split(np.arange(turn), 4), *np.array_split(np.arange(turn, len(levers)), 3)]
        rows = [
            (
                float(beam.positions[part[0]]),
                float(beam.positions[part[-1]]),
                held,
                float(beam.limits[part] @ levers[part]) / held,
            )
            for part in parts
            if (held := float(beam.limits[part].sum()))
        ]
        columns = [
            Column("s_from", Measure.LENGTH),
            Column("s_to", Measure.LENGTH),
            Column("P", Measure.FORCE),
        ]
        lines, title = (
            [*_head_steps(case, anchors), pile.spring_table()],
            "The ground at its limit, s from the head",
        )
        if not rows:
            return [*lines, Remark("No ground holds the shaft sideways: it ends within clay's top 1.5d.")]
        total = symbols[1], Amount(capacity, measure)
        if pivot is None:
            return [
                *lines,
                Table(
                    f"{title}, as the shaft slides", columns, [row[:3] for row in rows], sources.BROMS, total
                ),
            ]
        columns += [Column("a", Measure.LENGTH), Column("ΔM", Measure.MOMENT, "[P] × [a]")]
        values = {"H": force(shear), "s_0": length(pivot), "M_0": moment(turning)}
        return [
            *lines,
            Table(
                f"{title} and a from the weakest pivot",
                columns,
                [(*row, row[2] * row[3]) for row in rows],
                sources.BROMS,
                total,
            ),
            Step(
                "M_p",
                "Moment of the loads about the pivot",
                "[H] × [s_0] + [M_0]",
                values,
                moment(load),
                sources.BROMS,
            ),
        ]

    factor, place = case.factors.soil_factor(Direction.COMPRESSION), ("loads", case.case, "shear")
    return Check(
        SOIL,
        None,
        load,
        max(capacity, RUSTED_THROUGH),
        factor,
        place,
        "lateral",
        measure,
        case.factors.source,
        working,
        symbols,
    )


def _bending_check(pile: Pile, case: LateralDemand, demands: Sequence[Demand], anchors: int) -> Outcome:
    """The axial force takes its share of the section, and in compression magnifies the moment."""
    given, bent = pile.group.anchor, pile.deflect(case.head)
    if given.steel.shaft_yield is None:
        return Missing("the shaft's yield strength", (*STEEL, "shaft_yield")).not_done(BENDING, "lateral")
    if bent is None:
        return NotDone(BENDING, _GIVES_WAY, ("loads", case.case, "shear"), "lateral")
    grade, section = given.steel.shaft_yield.value, cross_section(given, corrosion(given, pile.years))
    axial = {d.direction: d.force for d in demands if d.case == case.case and d.factors is case.factors}
    pushed, greatest = axial.get(Direction.COMPRESSION, 0.0), max(axial.values(), default=0.0)
    critical = buckling_load(pile.group, pile.anchor, pile.years, pile.ground)
    magnifier = 1 / max(0.01, 1 - pushed * case.factors.buckling / critical.force)
    # A fixed head's own share of the cap's moment adds to what holding it takes.
    peak = float(np.abs(bent.moments).max()) + (case.head.moment if pile.beam.fixed_head else 0.0)
    stress = greatest / max(section.area, 1e-12) + magnifier * peak / max(section.plastic_modulus, 1e-15)

    def working() -> list[Line]:
        area, modulus = section.step("A_s"), section.step("W_pl")
        values = {
            "N": force(greatest),
            "A_s": area.result,
            "W_pl": modulus.result,
            "M": moment(peak),
            "μ": Amount(magnifier),
        }
        values |= {"N_c": force(pushed), "γ_b": Amount(case.factors.buckling), "P_cr": force(critical.force)}
        magnifying = [
            *critical.steps(),
            Step(
                "μ",
                "Magnifier for compression",
                "1 / max(0.01, 1 − [N_c] × [γ_b] / [P_cr])",
                values,
                Amount(magnifier),
                sources.DAVISSON,
            ),
        ]
        return [
            *_head_steps(case, anchors),
            Step(
                "M", "Greatest moment in the shaft, by finite elements", "", {}, moment(peak), sources.SPRINGS
            ),
            *(magnifying if pushed else corroded_steps(given, pile.years)),
            area,
            modulus,
            Step(
                "σ",
                "With the case's greatest axial force N",
                "[N] / [A_s] + [μ] × [M] / [W_pl]",
                values,
                steel_stress(stress),
                sources.SECTION,
            ),
        ]

    place, factors = ("anchor", "shaft_diameter"), case.factors
    return Check(
        BENDING,
        None,
        stress,
        grade,
        factors.steel,
        place,
        "lateral",
        Measure.STEEL_STRESS,
        factors.source,
        working,
        ("σ", "f_y"),
    )


def _deflection_check(pile: Pile, case: LateralDemand, anchors: int) -> Outcome:
    limit, place = pile.group.conditions.deflection_limit, ("conditions", "deflection_limit")
    if limit is None:
        return NotDone(DEFLECTION, "it needs a limit", place, "serviceability")
    if (bent := pile.deflect(case.head)) is None:
        return NotDone(DEFLECTION, _GIVES_WAY, ("loads", case.case, "shear"), "serviceability")
    moved = abs(float(bent.deflections[0]))
    step = Step(
        "y",
        "Deflection of the head at working load, by finite elements",
        "",
        {},
        size(moved),
        sources.SPRINGS,
    )
    return Check.of_movement(
        DEFLECTION,
        None,
        moved,
        limit.value,
        place,
        symbol="y",
        working=lambda: [*_head_steps(case, anchors), step],
    )


def _worst(outcomes: list[Outcome]) -> Outcome:
    """A case that could not be checked outweighs those that pass."""
    return max(outcomes, key=lambda each: each.utilisation if isinstance(each, Check) else 1 + 1e-12)


def lateral_checks(
    piles: Sequence[Pile],
    cases: Sequence[LateralDemand],
    working: Sequence[LateralDemand],
    demands: Sequence[Demand],
    anchors: int,
) -> Iterator[Outcome]:
    """`piles` is the shaft in the ground as it is and, last, in the ground of reduced strength."""
    if not cases:
        return
    if lacking := missing_for_section(piles[0].group.anchor):
        yield from (Missing(*lacking).not_done(name, "lateral") for name in (SOIL, BENDING))
        yield Missing(*lacking).not_done(DEFLECTION, "serviceability")
        return
    paired = [
        (pile, case) for case in cases for pile in piles[-1 if case.factors.reduction else 0].under(case.head)
    ]
    yield _worst([_soil_check(pile, case, anchors) for pile, case in paired])
    yield _worst([_bending_check(pile, case, demands, anchors) for pile, case in paired])
    yield _worst([_deflection_check(piles[0].under(case.head)[-1], case, anchors) for case in working])

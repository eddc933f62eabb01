"""The corroded shaft under bending and axial force together."""

from collections.abc import Iterator, Sequence

import numpy as np

from helixdesk.engine import sources
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.checks.buckling import buckling_load
from helixdesk.engine.checks.check import Check, NotDone, Outcome
from helixdesk.engine.checks.lateral import factored_cases, gives_way, head_steps, worst_outcome
from helixdesk.engine.steel.section import (
    corroded_steps,
    corrosion,
    cross_section,
    missing_for_section,
)
from helixdesk.engine.steel.strength import STEEL
from helixdesk.engine.steps import Line, Step, force, steel_stress
from helixdesk.engine.structure.cap import moment
from helixdesk.engine.structure.demands import Demand, LateralDemand
from helixdesk.engine.structure.loaded_group import LoadedGroup
from helixdesk.engine.structure.pile import Pile
from helixdesk.units import Amount, Measure

NAME = "Shaft in bending"


def run(loaded: LoadedGroup) -> Iterator[Outcome]:
    if not loaded.lateral:
        return
    if lacking := missing_for_section(loaded.group.anchor):
        yield NotDone.lacking(lacking, NAME, "lateral")
    else:
        cases, anchors = factored_cases(loaded), loaded.cap.count
        yield worst_outcome([_bending_check(pile, case, loaded.axial, anchors) for pile, case in cases])


def _bending_check(pile: Pile, case: LateralDemand, demands: Sequence[Demand], anchors: int) -> Outcome:
    """σ = N/A_s + μ·M/W_pl against f_y, in kPa. Compression magnifies M by μ = 1/(1 − N·γ_b/P_cr)."""
    given, bent = pile.group.anchor, pile.deflect(case.head)
    if bent is None:
        return gives_way(NAME, case, "lateral")
    if given.steel.shaft_yield is None:
        return NotDone(NAME, "it needs the shaft's yield strength", (*STEEL, "shaft_yield"), "lateral")
    grade, section = given.steel.shaft_yield.value, cross_section(given, corrosion(given, pile.years))
    axial = {d.direction: d.force for d in demands if d.case == case.case and d.factors == case.factors}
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
            *head_steps(case, anchors),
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
        NAME,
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
        combination=factors.name,
    )

"""Buckling of the shaft in soft ground, or above the ground."""

import math
from collections.abc import Sequence

from helixdesk.engine import sources
from helixdesk.engine.capacity.geometry import Direction, Embedded
from helixdesk.engine.checks.axial import worst
from helixdesk.engine.checks.check import Check, NotDone, Outcome
from helixdesk.engine.steel.section import (
    STEEL_MODULUS,
    corroded_steps,
    corrosion,
    cross_section,
    missing_for_section,
)
from helixdesk.engine.steel.strength import RUSTED_THROUGH, Strength
from helixdesk.engine.steps import Line, Step, force, length, size, steel_stress
from helixdesk.engine.structure.demands import Demand
from helixdesk.engine.structure.loaded_group import LoadedGroup
from helixdesk.engine.structure.springs import Support
from helixdesk.engine.trig import cos
from helixdesk.model.project import Group
from helixdesk.units import Amount, Measure, Message

NAME = "Buckling"


def run(loaded: LoadedGroup) -> list[Outcome]:
    if worst(loaded.axial, Direction.COMPRESSION) is None:
        return []
    pile = loaded.piles()[0]
    return buckling_checks(loaded.group, pile.anchor, pile.years, pile.ground, loaded.axial)


def unsupported_length(group: Group, anchor: Embedded) -> float:
    """Along the shaft, in m: above the ground, and through frost or scour."""
    above = group.conditions.free_length.value if group.conditions.free_length else 0.0
    return above + anchor.profile.surface / cos(anchor.inclination)


def buckling_load(group: Group, anchor: Embedded, years: float, ground: Sequence[Support]) -> Strength:
    """The corroded shaft's critical load in kN, in the softest of `ground` (Davisson).

    P_cr = U_cr·EI/R², with R = (EI/(k_h·d))^¼ in m. With an unsupported length e it is no more than that
    of a column fixed 1.4R down, π²EI/(K·(e + 1.4R))².
    """
    given, free = group.anchor, unsupported_length(group, anchor)
    section, softest = (
        cross_section(given, corrosion(given, years)),
        min(ground, key=lambda each: each.modulus),
    )
    stiffness = max(STEEL_MODULUS * section.second_moment, 1e-12)
    relative = (stiffness / (softest.modulus * given.shaft)) ** 0.25
    factor, effective = {"free": (1, 2.0), "pinned": (2, 0.7), "fixed": (2, 1.0)}[group.conditions.head]
    load = factor * stiffness / relative**2
    formula = "[U_cr] × [E] × [I] / [R_k]²"
    if free:
        load = min(load, math.pi**2 * stiffness / (effective * (free + 1.4 * relative)) ** 2)
        formula = f"min({formula}, π² × [E] × [I] / ([K] × ([e] + 1.4 × [R_k]))²)"
    # Both take the shaft as long. A short one with a free head tips over unbent, at a lower load.
    held = (anchor.helices[-1].depth - anchor.profile.surface) / cos(anchor.inclination)
    tipping = softest.modulus * given.shaft * held**3 / (12 * (held + free))
    if group.conditions.head == "free" and tipping < load:
        load, formula = tipping, f"min({formula}, [k_h] × [d] × [L]³ / (12 × ([L] + [e])))"

    def steps() -> list[Line]:
        second = section.step("I")
        values = {
            "E": steel_stress(STEEL_MODULUS),
            "I": second.result,
            "d": size(given.shaft),
            "R_k": length(relative),
        }
        values |= {"k_h": Amount(softest.modulus, Measure.SUBGRADE), "U_cr": Amount(factor)}
        values |= {"K": Amount(effective), "e": length(free), "L": length(held)}
        title = Message("Relative stiffness in {}", softest.band.stratum.name)
        return [
            *corroded_steps(given, years),
            second,
            Step(
                "R_k", title, "([E] × [I] / ([k_h] × [d]))^0.25", values, length(relative), sources.DAVISSON
            ),
            Step(
                "P_cr",
                f"Buckling load, with a {group.conditions.head} head",
                formula,
                values,
                force(load),
                sources.DAVISSON,
            ),
        ]

    return Strength(max(load, RUSTED_THROUGH), steps, sources.DAVISSON)


def buckling_checks(
    group: Group, anchor: Embedded, years: float, ground: Sequence[Support], demands: Sequence[Demand]
) -> list[Outcome]:
    """None is needed where firm ground holds the whole shaft."""
    demand, free = worst(demands, Direction.COMPRESSION), unsupported_length(group, anchor)
    soft = [support for support in ground if support.soft]
    if demand is None or not (soft or free):
        return []
    if lacking := missing_for_section(group.anchor):
        return [NotDone.lacking(lacking, NAME, "buckling")]
    critical = buckling_load(group, anchor, years, ground if free else soft)
    return [
        Check(
            NAME,
            Direction.COMPRESSION,
            demand.force,
            critical.force,
            demand.factors.buckling,
            ("anchor", "shaft_diameter"),
            "buckling",
            source=demand.factors.source,
            working=lambda: [*demand.as_worst(), *critical.steps()],
            symbols=("F", "P_cr"),
            combination=demand.factors.name,
        )
    ]

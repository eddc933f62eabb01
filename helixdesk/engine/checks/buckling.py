"""Buckling of the shaft in soft ground, or above the ground."""

import math
from collections.abc import Sequence

from helixdesk.engine import sources
from helixdesk.engine.arrays import Numbers, anywhere, greater, least, lesser, sqrt, where
from helixdesk.engine.capacity.geometry import Direction, Embedded
from helixdesk.engine.checks.axial import worst
from helixdesk.engine.checks.check import Check, NotDone, Outcome
from helixdesk.engine.soil.profile import SAME_DEPTH
from helixdesk.engine.steel.section import (
    STEEL_MODULUS,
    corroded_steps,
    corrosion,
    cross_section,
    missing_for_section,
)
from helixdesk.engine.steel.strength import RUSTED_THROUGH, Strength
from helixdesk.engine.steps import Line, Step, force, length, size, steel_stress
from helixdesk.engine.structure.loaded_group import LoadedGroup
from helixdesk.engine.structure.springs import Support
from helixdesk.engine.trig import cos
from helixdesk.model.project import Group
from helixdesk.units import Amount, Measure, Message

NAME = "Buckling"


def run(loaded: LoadedGroup) -> list[Outcome]:
    """None is needed where firm ground holds the whole shaft."""
    if (demand := worst(loaded.axial, Direction.COMPRESSION, lambda factors: factors.buckling)) is None:
        return []
    group, pile = loaded.group, loaded.piles()[0]
    modulus = softest_modulus(group, pile.anchor, pile.ground)
    if not anywhere(modulus < math.inf):
        return []
    if lacking := missing_for_section(group.anchor):
        return [NotDone.lacking(lacking, NAME, "buckling")._replace(called_for=modulus < math.inf)]
    critical = buckling_load(group, pile.anchor, pile.years, pile.ground, modulus)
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


def softest_modulus(group: Group, anchor: Embedded, ground: Sequence[Support]) -> Numbers:
    """The least kh of the soft ground on the shaft, or of any ground if part of the shaft is unsupported.

    Infinite where there is none.
    """
    free, tip = unsupported_length(group, anchor) > 0, anchor.helices[-1].depth
    counts = ((each.soft | free) & (tip - each.band.top > SAME_DEPTH) for each in ground)
    return least(
        [
            math.inf,
            *(where(count, each.modulus, math.inf) for count, each in zip(counts, ground, strict=True)),
        ]
    )


def unsupported_length(group: Group, anchor: Embedded) -> float:
    """Along the shaft, in m: above the ground, and through frost or scour."""
    above = group.conditions.free_length.value if group.conditions.free_length else 0.0
    return above + anchor.profile.surface / cos(anchor.inclination)


def buckling_load(
    group: Group, anchor: Embedded, years: float, ground: Sequence[Support], modulus: Numbers | None = None
) -> Strength:
    """The corroded shaft's critical load in kN (Davisson), with kh the `modulus` or the least of `ground`.

    P_cr = U_cr·EI/R², with R = (EI/(k_h·d))^¼ in m. With an unsupported length e it is no more than that
    of a column fixed 1.4R down, π²EI/(K·(e + 1.4R))².
    """
    given, free = group.anchor, unsupported_length(group, anchor)
    section = cross_section(given, corrosion(given, years))
    kh = min(each.modulus for each in ground) if modulus is None else modulus
    stiffness = max(STEEL_MODULUS * section.second_moment, 1e-12)
    relative = (stiffness / (kh * given.shaft)) ** 0.25
    factor, effective = {"free": (1, 2.0), "pinned": (2, 0.7), "fixed": (2, 1.0)}[group.conditions.head]
    bent = factor * sqrt(stiffness * kh * given.shaft)
    if free:
        bent = lesser(bent, math.pi**2 * stiffness / (effective * (free + 1.4 * relative)) ** 2)
    # Both take the shaft as long. A short one with a free head tips over unbent, at a lower load.
    held = (anchor.helices[-1].depth - anchor.profile.surface) / cos(anchor.inclination)
    tipping = kh * given.shaft * held**3 / (12 * (held + free))
    load = lesser(bent, tipping) if group.conditions.head == "free" else bent

    def steps() -> list[Line]:
        softest = max((each for each in ground if each.modulus == kh), key=lambda each: each.soft or free > 0)
        formula = "[U_cr] × [E] × [I] / [R_k]²"
        if free:
            formula = f"min({formula}, π² × [E] × [I] / ([K] × ([e] + 1.4 × [R_k]))²)"
        if load < bent:
            formula = f"min({formula}, [k_h] × [d] × [L]³ / (12 × ([L] + [e])))"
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

    return Strength(greater(load, RUSTED_THROUGH), steps, sources.DAVISSON)

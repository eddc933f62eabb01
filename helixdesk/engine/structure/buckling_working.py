"""The working of a pile's resistance to buckling, with Davisson's formula as the check by hand."""

import math

import numpy as np

from helixdesk.engine import sources
from helixdesk.engine.steel.section import STEEL_MODULUS, corroded_steps, corrosion, cross_section
from helixdesk.engine.steel.strength import Missing
from helixdesk.engine.steps import Line, Step, force, length, size, steel_stress, stress
from helixdesk.engine.structure.buckling_resistance import EFFECTIVE_LENGTH, BucklingResistance
from helixdesk.engine.structure.cap import moment
from helixdesk.engine.structure.pile import Pile
from helixdesk.engine.structure.spring_working import spring_lines
from helixdesk.engine.structure.stability import BOW, Buckled, bow_of
from helixdesk.units import Amount, Message


def section_lines(pile: Pile) -> tuple[list[Line], dict[str, Amount]]:
    """With the values of E and I."""
    given = pile.group.anchor
    second = cross_section(given, corrosion(given, pile.years)).step("I")
    return [*corroded_steps(given, pile.years), second], {
        "E": steel_stress(STEEL_MODULUS),
        "I": second.result,
    }


def buckling_lines(resistance: BucklingResistance, steel: float, buckling: float) -> list[Line]:
    """`steel` and `buckling` are the factors on each. It ends in P_b."""
    pile, found = resistance.pile, resistance.on_springs
    lines, values = section_lines(pile)
    bow = float(bow_of(pile.stiffness, found.critical))
    values |= {"y_s": size(found.movement), "P_k": force(found.critical), "e_b": size(bow)}
    values["P_g"] = force(found.critical * found.movement / (found.movement + bow))
    values |= {"γ_b": Amount(buckling), "γ_s": Amount(steel)}

    def step(symbol: str, title: str, formula: str = "", source: str = sources.BOW) -> Step:
        return Step(symbol, title, formula, values, values[symbol], source)

    lines += [
        *spring_lines(pile),
        step("y_s", "Movement at which every spring's secant p/y is taken: the one that gives most"),
        *_critical_lines(pile, found, values),
        step("e_b", "Initial bow, from the buckling length", f"π × sqrt([E] × [I] / [P_k]) / {BOW}"),
        step("P_g", "Load at which the bow has grown by that movement", "[P_k] × [y_s] / ([y_s] + [e_b])"),
    ]
    terms, critical = ["[P_g]"], found.critical
    if resistance.support_depth:
        unbraced = unbraced_lines(resistance, values)
        lines, terms = [*lines, *unbraced], [*terms, "[P_e]"]
        values["P_e"] = unbraced[-1].result
        critical = min(critical, values["P_e"].value)
    if not isinstance(column := resistance.column(critical), Missing):
        values["P_cr"] = force(critical)
        least = "min([P_k], [P_e])" if resistance.support_depth else "[P_k]"
        lines.append(step("P_cr", "Critical load for the column curve", least))
        lines += column.steps()
        values["P_n"] = force(column.force)
        terms.append("[P_n]" if steel == buckling else "[P_n] × [γ_b] / [γ_s]")
    values["P_b"] = force(resistance.force)
    return [
        *lines,
        step("P_b", "Resistance to buckling", f"min({', '.join(terms)})" if terms[1:] else terms[0]),
    ]


def unbraced_lines(resistance: BucklingResistance, section: dict[str, Amount]) -> list[Step]:
    """It ends in P_e."""
    pile, head = resistance.pile, resistance.pile.group.conditions.head
    values = section | {"K": Amount(EFFECTIVE_LENGTH[head]), "e": length(pile.unsupported)}
    values["L_s"] = length(float(resistance.supported_at(pile.tip)))
    title = "Length in the ground to the code's point of support: 5 ft in stiff soil and 10 ft in soft"
    return [
        Step("L_s", title, "", {}, values["L_s"], sources.UNBRACED),
        Step(
            "P_e",
            f"Euler's load of the unbraced shaft, fixed there, with a {head} head",
            "π² × [E] × [I] / ([K] × ([e] + [L_s]))²",
            values,
            force(float(resistance.unbraced_load(pile.tip))),
            sources.UNBRACED,
        ),
    ]


def _critical_lines(pile: Pile, found: Buckled, section: dict[str, Amount]) -> list[Line]:
    """The iterated load, its balance of work, and Davisson's estimate on the mode's own springs."""
    head, mode = pile.group.conditions.head, pile.stability.mode(found)
    title = f"Elastic critical load on those springs, by finite elements, with a {head} head and the tip held"
    lines: list[Line] = [Step("P_k", title, "", {}, force(found.critical), sources.SPRINGS)]
    squares = mode.deflections**2
    held = float(squares @ pile.held_lengths(mode.positions))
    if not (ground := float(mode.springs @ squares)) or not mode.sway or not held:
        return lines
    spring, free, scale = (
        ground / held,
        pile.unsupported,
        found.movement**2 / 2,
    )
    relative, factor = (pile.stiffness / spring) ** 0.25, 1 if head == "free" else 2
    values = section | {
        "U_s": moment(mode.bending * scale),
        "U_g": moment(ground * scale),
        "Δ": size(mode.sway * scale),
    }
    values |= {"k_s": stress(spring), "R_k": length(relative), "U_cr": Amount(factor)}
    values |= {"K": Amount(EFFECTIVE_LENGTH[head]), "e": length(free)}
    formula, estimate = "[U_cr] × [E] × [I] / [R_k]²", factor * pile.stiffness / relative**2
    if free:
        formula = f"min({formula}, π² × [E] × [I] / ([K] × ([e] + 1.4 × [R_k]))²)"
        estimate = min(
            estimate, math.pi**2 * pile.stiffness / (EFFECTIVE_LENGTH[head] * (free + 1.4 * relative)) ** 2
        )
    where = Message(
        "Equilibrium of the buckled shape, which is greatest {} from the head: the energy in the steel and "
        "in the ground, over the distance that the load moves",
        length(float(mode.positions[np.argmax(squares)])),
    )
    return [
        *lines,
        Step(
            "P_w",
            where,
            "([U_s] + [U_g]) / [Δ]",
            values,
            force((mode.bending + ground) / mode.sway),
            sources.SPRINGS,
        ),
        Step(
            "k_s", "Mean secant p/y where it buckles, weighted by y²", "", {}, values["k_s"], sources.SPRINGS
        ),
        Step(
            "R_k", "Relative stiffness", "([E] × [I] / [k_s])^0.25", values, values["R_k"], sources.DAVISSON
        ),
        Step(
            "P_est",
            "Estimate of the critical load for a long shaft on such springs",
            formula,
            values,
            force(estimate),
            sources.DAVISSON,
        ),
    ]

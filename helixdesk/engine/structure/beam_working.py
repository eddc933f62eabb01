"""How a checker can follow a beam that was solved by iteration: by statics, and against a closed form."""

import numpy as np

from helixdesk.engine import sources
from helixdesk.engine.steel.section import STEEL_MODULUS
from helixdesk.engine.steps import Column, Line, Step, Table, force, length, size, steel_stress, stress
from helixdesk.engine.structure.beam import Deflected
from helixdesk.engine.structure.cap import HeadLoad, moment
from helixdesk.engine.structure.pile import Pile
from helixdesk.units import Amount, Measure

_NO_SHEAR = 1e-6  # kN
_SLICES = 3  # on each side of the section


def equilibrium(pile: Pile, head: HeadLoad, bent: Deflected) -> list[Line]:
    """The ground's reactions, and from them the greatest moment below the head."""
    positions, reactions, moments = bent.positions, bent.reactions, bent.moments
    at = int(np.argmax(-moments * np.sign(moments[0]) if pile.beam.fixed_head else np.abs(moments)))
    turns = np.flatnonzero(np.diff(np.sign(reactions[at:])))[:2] + at + 1
    above = [part for part in np.array_split(np.arange(at), _SLICES) if reactions[part].any()]
    below = [part for part in np.split(np.arange(at, len(positions)), turns - at) if len(part)]
    rows = [
        (
            float(positions[part[0]]),
            float(positions[part[-1]]),
            round(float(bent.deflections[part[0]]), 9),
            float(reactions[part] @ np.maximum(positions[at] - positions[part], 0)) + 0.0,
            float(reactions[part].sum()),
        )
        for part in (*above, *below)
    ]
    columns = [
        Column("s_from", Measure.LENGTH),
        Column("s_to", Measure.LENGTH),
        Column("y_from", Measure.SIZE),
    ]
    columns += [Column("ΔM", Measure.MOMENT), Column("P", Measure.FORCE)]
    title = (
        "Equilibrium of the shaft, s from the head: the ground's reactions P balance the shear at the head"
        + " and the helix" * bool(bent.compression)
        + ", and ΔM is the moment of those above s_m about it"
    )
    lines: list[Line] = [Table(title, columns, rows, sources.SPRINGS, ("ΣP", force(float(reactions.sum()))))]
    if bent.compression and pile.beam.head != "pinned" and head.shear > _NO_SHEAR:
        total = float(reactions.sum())
        forces = {"H": force(head.shear), "ΣP": force(total)}
        title = "The rest of the shear, which the helix holds once the compression has bent the shaft further"
        lines.append(Step("P_tip", title, "[H] − [ΣP]", forces, force(head.shear - total), sources.SPRINGS))
    if not at:
        return lines
    shape = bent.deflections + (0 if bent.bow is None else bent.bow)
    relief, sway = sum(row[3] for row in rows), float(shape[0] - shape[at])
    shear = head.shear
    if pile.beam.head == "pinned":  # what holds it in place
        shear = float(
            (moments[1] - moments[0] - bent.compression * (shape[0] - shape[1])) / positions[1] + reactions[0]
        )
    values = {
        "M_head": moment(round(float(moments[0]), 9)),
        "H_t": force(shear),
        "s_m": length(float(positions[at])),
    }
    values |= {"ΣΔM": moment(relief), "N_m": force(bent.compression), "Δy": size(sway)}
    title, formula = "Moment at s_m by statics", "[M_head] + [H_t] × [s_m] − [ΣΔM]"
    if bent.compression:
        title += "; Δy is the head's offset from there, with the bow"
        formula += " + [N_m] × [Δy]"
    total = values["M_head"].value + shear * positions[at] - relief + bent.compression * sway
    return [*lines, Step("M_s", title, formula, values, moment(float(total)), sources.SPRINGS)]


def estimate(pile: Pile, head: HeadLoad, bent: Deflected, symbol: str) -> list[Line]:
    """Hetényi's long beam on uniform springs: the head's deflection "y", or the greatest moment "M"."""
    beam, moved = pile.beam, bent.deflections
    if beam.head == "pinned" or not (work := float(bent.reactions @ moved)):
        return []
    spring, free, stiffness = (
        work / float(moved**2 @ pile.held_lengths(bent.positions)),
        pile.unsupported,
        pile.stiffness,
    )
    reach, shear, turning = (4 * stiffness / spring) ** 0.25, head.shear, head.moment
    values = {"E": steel_stress(STEEL_MODULUS), "I": Amount(stiffness / STEEL_MODULUS, Measure.SECOND_MOMENT)}
    values |= {"k_s": stress(spring), "L_e": length(reach), "e": length(free)}
    values |= {"H": force(shear), "M_t": moment(turning)}
    whole = free + reach
    formula, value = {
        ("y", True): (
            "[H] × (([e] + [L_e])³ + 2 × [L_e]³) / (12 × [E] × [I])",
            shear * (whole**3 + 2 * reach**3) / (12 * stiffness),
        ),
        ("y", False): (
            "([H] × (2 × ([e] + [L_e])³ + [L_e]³) + 3 × [M_t] × ([e] + [L_e])²) / (6 × [E] × [I])",
            (shear * (2 * whole**3 + reach**3) + 3 * turning * whole**2) / (6 * stiffness),
        ),
        ("M", True): ("[H] × ([e] + [L_e]) / 2", shear * whole / 2),
        ("M", False): ("[M_t] + [H] × ([e] + 0.32 × [L_e])", turning + shear * (free + 0.32 * reach)),
    }[symbol, beam.fixed_head]
    title = (
        "Estimate for a long shaft on such springs, without axial load"
        + ", if the cap did not turn" * bool(head.slope)
    )
    return [
        Step("k_s", "Mean secant p/y of the springs, weighted by y²", "", {}, values["k_s"], sources.SPRINGS),
        Step("L_e", "Elastic length", "(4 × [E] × [I] / [k_s])^0.25", values, values["L_e"], sources.HETENYI),
        Step(
            f"{symbol}_est",
            title,
            formula,
            values,
            size(value) if symbol == "y" else moment(value),
            sources.HETENYI,
        ),
    ]

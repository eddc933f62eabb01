"""The ground's ultimate resistance to a lateral load."""

from collections.abc import Iterator

import numpy as np

from helixdesk.engine import sources
from helixdesk.engine.checks.check import Check, NotDone, Outcome
from helixdesk.engine.checks.lateral import Bending, bending_cases, deflect_all, is_bent, worst_outcome
from helixdesk.engine.steel.section import (
    missing_for_section,
)
from helixdesk.engine.steel.strength import RUSTED_THROUGH
from helixdesk.engine.steps import Column, Line, Remark, Step, Table, force, length
from helixdesk.engine.structure.beam import Beam
from helixdesk.engine.structure.cap import moment
from helixdesk.engine.structure.loaded_group import LoadedGroup
from helixdesk.engine.structure.spring_working import spring_lines
from helixdesk.units import Amount, Measure

NAME = "Lateral resistance"


def run(loaded: LoadedGroup) -> Iterator[Outcome]:
    # A fixed head gives an eccentric load's moment to the structure, and not to the ground.
    if not (loaded.lateral if loaded.group.conditions.head == "fixed" else is_bent(loaded)):
        return
    if lacking := missing_for_section(loaded.group.anchor):
        yield NotDone.lacking(lacking, NAME, "lateral")
    else:
        cases, anchors = bending_cases(loaded), loaded.cap.count
        checks: list[Outcome] = [_soil_check(each, each.pile.beam, *each.head[:2], anchors) for each in cases]
        # A cap that turns loads a fixed head with a moment too, in either sense.
        turned = [each for each in cases if each.head.slope]
        for each, bent in zip(turned, deflect_all([(each.pile, each.head) for each in turned]), strict=True):
            beam, shear = each.pile.released.beam, each.head.shear
            if bent:
                held = float(bent.moments[0])
                checks += [_soil_check(each, beam, sense * shear, sense * held, anchors) for sense in (1, -1)]
        yield worst_outcome(checks)


def _soil_check(bending: Bending, beam: Beam, shear: float, turning: float, anchors: int) -> Check:
    """The p-y curves' limits on a rigid shaft, which slides (kN) or turns about a pivot (kN·m)."""
    pile, case = bending.pile, bending.case
    pivot, limits = beam.collapse(shear, turning).pivot, beam.limits * case.head.multiplier
    levers = np.ones_like(beam.positions) if pivot is None else np.abs(beam.positions - pivot)
    load, capacity = shear if pivot is None else shear * pivot + turning, float(limits @ levers)
    measure, symbols = (Measure.FORCE, ("H", "H_u")) if pivot is None else (Measure.MOMENT, ("M_p", "M_u"))

    def working() -> list[Line]:
        turn = int(np.searchsorted(beam.positions, pivot or np.inf))
        parts = [*np.array_split(np.arange(turn), 4), *np.array_split(np.arange(turn, len(levers)), 3)]
        rows = [
            (
                float(beam.positions[part[0]]),
                float(beam.positions[part[-1]]),
                held,
                float(limits[part] @ levers[part]) / held,
            )
            for part in parts
            if (held := float(limits[part].sum()))
        ]
        columns = [
            Column("s_from", Measure.LENGTH),
            Column("s_to", Measure.LENGTH),
            Column("P", Measure.FORCE),
        ]
        lines, title = (
            [*bending.steps(anchors), *spring_lines(pile, case.head.multiplier)],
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
        values = {"H_t": force(shear), "s_0": length(pivot), "M_t": moment(turning)}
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
                "Moment about the pivot of the shear and the whole moment at the head",
                "[H_t] × [s_0] + [M_t]",
                values,
                moment(load),
                sources.BROMS,
            ),
        ]

    factor, place = case.factors.lateral_factor, case.place
    return Check(
        NAME,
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
        combination=case.factors.name,
    )

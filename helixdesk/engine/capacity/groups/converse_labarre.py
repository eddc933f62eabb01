"""Compression of a group: Converse–Labarre's loss for each neighbour, faded out by 3B."""

import numpy as np

from helixdesk.engine import sources
from helixdesk.engine.arrays import Floats
from helixdesk.engine.capacity.groups.plan import Plan
from helixdesk.engine.steps import Column, Line, Step, Table, length
from helixdesk.units import Amount, Measure

FULL_LOSS, NO_LOSS = 2.5, 3.0  # spacings, in diameters

_MOST_ROWS = 30


def _loss(spacing_ratio: Floats) -> Floats:
    fade = np.clip((NO_LOSS - spacing_ratio) / (NO_LOSS - FULL_LOSS), 0, 1)
    return fade * np.arctan(1 / np.minimum(spacing_ratio, FULL_LOSS)) / np.pi


def efficiency(plan: Plan, diameter: float, scales: Floats) -> Floats:
    distances, pairs = plan.distances_within(NO_LOSS * diameter / float(scales.min()))
    lost = _loss(np.outer(scales, distances) / diameter) @ pairs
    return np.maximum(1 - 2 * lost / plan.count, 1 / plan.count)


def steps(plan: Plan, diameter: float, symbol: str) -> list[Line]:
    distances, pairs = plan.distances_within(NO_LOSS * diameter)
    losses = _loss(distances / diameter)
    total = Amount(float(2 * losses @ pairs))
    rows = [
        (float(s), int(m), float(loss), float(2 * m * loss))
        for s, m, loss in zip(distances, pairs, losses, strict=True)
        if loss > 1e-9
    ]
    if not rows:
        return [
            Step(
                symbol,
                "Efficiency: no anchors are closer than 3B",
                "",
                {},
                Amount(1),
                sources.CONVERSE_LABARRE,
            )
        ]
    columns = [
        Column("s", Measure.LENGTH),
        Column("pairs", Measure.NUMBER),
        Column("loss", Measure.NUMBER, "atan([B] / min([s], 2.5 × [B])) / 180 × min(1, 6 − 2 × [s] / [B])"),
        Column("Δ", Measure.NUMBER, "2 × [pairs] × [loss]"),
    ]
    title = "Loss to each neighbour closer than 3B"
    working: Line = Table(
        title, columns, rows, sources.CONVERSE_LABARRE, ("Σ", total), {"B": length(diameter)}
    )
    if len(rows) > _MOST_ROWS:
        title = f"{title}, summed over {pairs.sum()} pairs at {len(rows)} different distances"
        working = Step("Σ", title, "", {}, total, sources.CONVERSE_LABARRE)
    result = Amount(float(efficiency(plan, diameter, np.ones(1))[0]))
    values = {"Σ": total, "n": Amount(plan.count)}
    return [
        working,
        Step(symbol, "Efficiency", "max(1 − [Σ] / [n], 1 / [n])", values, result, sources.CONVERSE_LABARRE),
    ]

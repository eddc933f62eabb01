"""Compression of a group: Converse–Labarre's loss for each neighbour, faded out by 3B."""

import numpy as np

from helixdesk.engine import sources
from helixdesk.engine.arrays import Floats, Numbers, greater, many
from helixdesk.engine.capacity.groups.plan import Plan
from helixdesk.engine.steps import Column, Line, Step, Table, length
from helixdesk.units import Amount, Measure

FULL_LOSS, NO_LOSS = 2.5, 3.0  # spacings, in diameters

_MOST_ROWS = 30


def _loss(spacing_ratio: Floats) -> Floats:
    """To one neighbour: Converse and Labarre's atan(B/s)/180°. The fade from 2.5B is the program's own."""
    fade = np.clip((NO_LOSS - spacing_ratio) / (NO_LOSS - FULL_LOSS), 0, 1)
    return fade * np.arctan(1 / np.minimum(spacing_ratio, FULL_LOSS)) / np.pi


def efficiency(plan: Plan, diameter: float, scale: Numbers = 1.0) -> Numbers:
    """With every distance in plan multiplied by `scale`. No group holds less than one anchor."""
    distances, pairs = plan.distances_within(NO_LOSS * diameter / float(np.min(scale)))
    lost = _loss(np.multiply.outer(scale, distances) / diameter) @ pairs
    return greater(1 - 2 * (lost if many(scale) else float(lost)) / plan.count, 1 / plan.count)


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
    result = Amount(efficiency(plan, diameter))
    values = {"Σ": total, "n": Amount(plan.count)}
    return [
        working,
        Step(symbol, "Efficiency", "max(1 − [Σ] / [n], 1 / [n])", values, result, sources.CONVERSE_LABARRE),
    ]

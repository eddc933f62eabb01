"""The most loaded anchor against the group's capacity over n, and its movement against the limit."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from helixdesk.engine import sources
from helixdesk.engine.capacity.curve import Curve
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.groups.arrangement import Capacity
from helixdesk.engine.checks.check import Check, NotDone, Outcome
from helixdesk.engine.codes.registry import factor_steps, proven_steps
from helixdesk.engine.steps import Line, Step, force
from helixdesk.engine.structure.demands import Demand
from helixdesk.model.design import Design
from helixdesk.model.project import Group
from helixdesk.model.records import Proof
from helixdesk.units import Amount, Measure


def proof_in_use(group: Group, capacity: Capacity) -> Proof | None:
    """Tests of single anchors hold for the method that they were set against, and cannot raise a block."""
    proof = group.uplift_proof if capacity.direction is Direction.UPLIFT else group.compression_proof
    if proof is None or proof.method != group.method or (capacity.governing.blocks and proof.least > 1):
        return None
    return proof


def soil_check(demand: Demand, capacity: Capacity, design: Design, proof: Proof | None = None) -> Check:
    factors, direction, load = demand.factors, demand.direction, demand.force * capacity.anchors
    symbol = "F_n" if capacity.anchors > 1 else "F"

    proven = proven_steps(proof, factors, direction) if proof else None
    if proven and capacity.as_block:
        proven += _within_block(proven[-1].result, factors.soil_factor(direction), capacity)

    def working() -> list[Line]:
        values = {"n": Amount(capacity.anchors), "F": force(demand.force)}
        whole = Step(
            symbol, "As if every anchor carried as much", "[n] × [F]", values, force(load), sources.RIGID_CAP
        )
        return [
            *demand.steps(),
            *[whole] * (capacity.anchors > 1),
            *(proven or factor_steps(design, factors, direction)),
        ]

    place = ("loads", demand.case, direction.value)
    factor = proven[-1].result.value if proven else factors.soil_factor(direction)
    return Check(
        demand.name,
        direction,
        load,
        capacity.group,
        factor,
        place,
        "soil",
        Measure.FORCE,
        factors.source,
        working,
        (symbol, "R"),
    )


def _within_block(proven: Amount, usual: float, capacity: Capacity) -> list[Step]:
    """No test was of a block, so it keeps its usual factor even where it did not govern before."""
    assert capacity.as_block
    block = capacity.as_block.force
    if (least := usual * capacity.group / block) <= proven.value:
        return []
    values = {"FS_0": Amount(usual), "R": force(capacity.group), "R_block": force(block)}
    title = "Factor used instead: tests of single anchors do not raise a block, which keeps its usual factor"
    return [Step("FS", title, "[FS_0] × [R] / [R_block]", values, Amount(least), sources.GROUP_RULES)]


def working_loads(working: Sequence[Demand]) -> dict[Direction, float]:
    """The greatest unfactored force on an anchor in each direction, times the number of anchors."""
    return {d.direction: d.force * d.cap.count for d in sorted(working, key=lambda demand: demand.force)}


def displacement_checks(
    group: Group, loads: Mapping[Direction, float], curve: Callable[[Direction], Curve]
) -> list[Outcome]:
    limit, place = group.conditions.displacement_limit, ("conditions", "displacement_limit")
    if limit is None:
        return [NotDone("Displacement", "it needs a limit", place, "serviceability")] * any(loads.values())
    outcomes: list[Outcome] = []
    for direction, load in loads.items():
        name, own = f"Displacement in {direction.value}", curve(direction)
        moved = own.displacement(load)
        if moved is None:
            # The curve never reaches the load, so the load is set against the most that it does reach.
            reach = min(own.limit, own.capacity.group) * (1 - 1e-9)
            outcomes.append(
                Check(name, direction, load, reach, 1, place, "serviceability", source=sources.USER_LIMIT)
            )
        elif load:
            steps = partial(own.steps, load)
            outcomes.append(
                Check.of_movement(name, direction, moved, limit.value, place, symbol="Δ", working=steps)
            )
    return outcomes

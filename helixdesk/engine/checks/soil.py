"""The most loaded anchor against the group's capacity in the soil, over the number of anchors."""

from collections.abc import Iterator

from helixdesk.engine import sources
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.groups.arrangement import Capacity
from helixdesk.engine.checks.check import Check, Outcome, governing
from helixdesk.engine.codes.registry import factor_steps, proven_steps
from helixdesk.engine.steps import Line, Step, force
from helixdesk.engine.structure.demands import Demand
from helixdesk.engine.structure.loaded_group import LoadedGroup
from helixdesk.engine.structure.proof import proof_in_use
from helixdesk.model.design import Design
from helixdesk.model.records import Proof
from helixdesk.units import Amount, Measure


def sweeps(loaded: LoadedGroup) -> bool:
    """Whether load tests count depends on what governs at each depth."""
    return not (loaded.group.uplift_proof or loaded.group.compression_proof)


def run(loaded: LoadedGroup) -> Iterator[Outcome]:
    """One for each plain load, direction and set of factors; of combinations, the worst in each direction."""
    combined = dict[Direction, list[Check]]()
    for demand in loaded.axial:
        capacity = loaded.capacity_against(demand)
        check = soil_check(demand, capacity, loaded.design, proof_in_use(loaded.group, capacity))
        if demand.action:
            combined.setdefault(demand.direction, []).append(check)
        else:
            yield check
    for direction in Direction:
        yield from governing(combined.get(direction, []))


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

    factor = proven[-1].result.value if proven else factors.soil_factor(direction)
    return Check(
        demand.name,
        direction,
        load,
        capacity.group,
        factor,
        demand.place,
        "soil",
        Measure.FORCE,
        factors.source,
        working,
        (symbol, "R"),
        combination=factors.name,
        is_reduced=factors.reduction is not None,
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

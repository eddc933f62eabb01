"""What the checks of moving ground share: the usual checks of soil and steel, under the ground's own load."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from helixdesk.engine.arrays import many
from helixdesk.engine.checks.check import Check, NotDone, Outcome, governing
from helixdesk.engine.checks.soil import soil_check
from helixdesk.engine.structure.demands import Demand
from helixdesk.engine.structure.loaded_group import LoadedGroup
from helixdesk.engine.structure.proof import proof_in_use
from helixdesk.model.problems import Place

Run = Callable[[LoadedGroup], Iterable[Outcome]]


def needs_the_shaft(name: str) -> NotDone:
    return NotDone(name, "it needs the shaft's diameter", ("anchor", "shaft_diameter"), "moving ground")


def in_the_soil(loaded: LoadedGroup, demands: Sequence[Demand], name: str, place: Place) -> list[Check]:
    found = []
    for demand in demands:
        capacity = loaded.capacity_against(demand)
        check = soil_check(demand, capacity, loaded.design, proof_in_use(loaded.group, capacity))
        found.append(check._replace(name=name, place=place, topic="moving ground"))
    return governing(found)


def on_the_steel(
    loaded: LoadedGroup, demands: Sequence[Demand], name: str, parts: Mapping[str, Run]
) -> Iterator[Outcome]:
    """`parts` are checks by their ids. An input that one lacks anyway is asked for, and waived, only once."""
    waived = {waiver.check for waiver in loaded.group.waived}
    for id, run in parts.items():
        for outcome in _under(loaded, demands, run):
            if isinstance(outcome, Check):
                if outcome.lower_bound and id in waived:
                    continue
            elif not outcome.fails and (id in waived or _lacks_it_anyway(loaded, run, outcome)):
                continue
            yield outcome._replace(name=f"{name}: {outcome.name.lower()}")


def _lacks_it_anyway(loaded: LoadedGroup, run: Run, lacking: NotDone) -> bool:
    return any(isinstance(each, NotDone) and each.place == lacking.place for each in run(loaded))


def _under(loaded: LoadedGroup, demands: Sequence[Demand], run: Run) -> Iterator[Outcome]:
    """A force that changes with depth may only be given to a check that is in proportion to it."""
    if not any(many(demand.force) for demand in demands):
        yield from run(replace(loaded, axial=list(demands), lateral=[]))
        return
    for demand in demands:
        for each in run(replace(loaded, axial=[demand._replace(force=1.0)], lateral=[])):
            yield each._replace(load=each.load * demand.force) if isinstance(each, Check) else each

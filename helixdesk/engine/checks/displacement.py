"""The axial movement at working load against the designer's limit."""

from collections.abc import Iterator
from functools import partial

from helixdesk.engine import sources
from helixdesk.engine.capacity.curve import Curve
from helixdesk.engine.checks.check import Check, NotDone, Outcome
from helixdesk.engine.structure.loaded_group import LoadedGroup

NAME = "Displacement"


def sweeps(loaded: LoadedGroup) -> bool:
    return loaded.group.conditions.displacement_limit is None or loaded.group.curve == Curve.id


def run(loaded: LoadedGroup) -> Iterator[Outcome]:
    limit, place = loaded.group.conditions.displacement_limit, ("conditions", "displacement_limit")
    if limit is None:
        if any(loaded.working_loads.values()):
            yield NotDone(NAME, "it needs a limit", place, "serviceability", holds_back=False)
        return
    for direction, load in loaded.working_loads.items():
        name, curve = f"{NAME} in {direction.value}", loaded.curve(direction)
        moved, combination = curve.displacement(load), loaded.working_names.get(direction, "")
        if moved is None:
            # The curve never reaches the load, so the load is set against the most that it does reach.
            reach = min(curve.limit, curve.capacity.group) * (1 - 1e-9)
            yield Check(
                name,
                direction,
                load,
                reach,
                1,
                place,
                "serviceability",
                source=sources.USER_LIMIT,
                combination=combination,
            )
        elif load:
            steps = partial(curve.steps, load)
            check = Check.of_movement(name, direction, moved, limit.value, place, symbol="Δ", working=steps)
            yield check._replace(combination=combination)

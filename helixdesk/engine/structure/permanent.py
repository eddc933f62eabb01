"""The permanent load on the worst placed pile, which is all that acts together with moving ground."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from helixdesk.engine import sources
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.groups.plan import Plan
from helixdesk.engine.codes.code import WORKING, Combination
from helixdesk.engine.steps import Line, Remark, Step, force
from helixdesk.engine.structure.action import COMPONENTS, Action
from helixdesk.engine.structure.cap import Cap
from helixdesk.engine.structure.demands import Demand, plain_cases
from helixdesk.engine.structure.piled_cap import Frame
from helixdesk.model.loads import COMBINED, Load
from helixdesk.model.project import Group
from helixdesk.units import Quantity


class Permanent(NamedTuple):
    """Factored, and positive in the direction asked for: negative where it relieves."""

    case: int
    factors: Combination
    force: float
    steps: Callable[[], list[Line]]  # ending in G


def permanent_forces(
    group: Group, plan: Plan, sets: Sequence[Combination], axial: Sequence[Demand], direction: Direction
) -> list[Permanent]:
    """The worst for each of `sets`, by statics; and then those of `axial` that statics would miss.

    Statics knows neither the solved cap nor the factor on earth pressure.
    Without `axial` the greatest is no more than any design in this plan will have.
    """
    cap, cases, found = Cap(plan), list(_cases(group, plan)), list[Permanent]()
    for factors in sets:
        if direction in factors.resistance:
            each = (_by_statics(cap, case, load, factors, axial, direction) for case, load in cases)
            found.append(max(each, key=lambda one: one.force))
    for demand in axial:
        if demand.action and direction in demand.factors.resistance:
            # A case that came combined does not say how much of it stays, so all its compression may.
            whole = demand.load.kind in COMBINED and demand.direction is direction is Direction.COMPRESSION
            if whole or (demand.action.is_lasting and (demand.solved or group.wall.earth_load)):
                found.append(_as_shared(demand, direction))
    # The search for the allowable load scales the demands, and their permanent parts with them.
    own = (each for each in axial if each.direction is direction and each.forces.max() > 0)
    growth = next((each.force / float(each.forces.max()) for each in own), 1.0)
    return [each._replace(force=each.force * growth) if each.force > 0 else each for each in found]


def _cases(group: Group, plan: Plan) -> Iterator[tuple[int, Load]]:
    """Each case without a kind, and the dead cases together as one more."""
    yield from plain_cases(group.loads)
    kinds = [(case, load) for case, load in enumerate(group.loads) if load.kind]
    dead = [(case, load) for case, load in kinds if load.kind == "dead"]
    if dead:
        yield dead[0][0], _together([load for _, load in dead], Frame.of(group, plan))
    for case, load in kinds:
        if not dead or load.kind in COMBINED:
            yield case, Load.model_construct(name=load.name)
            break


def _together(dead: Sequence[Load], frame: Frame) -> Load:
    vectors = np.array([frame.loads(_action(load)) for load in dead])
    pressing, (mx, my) = vectors[:, :3] @ frame.axis, vectors[:, 3:5].sum(axis=0)
    parts = {
        "permanent_compression": pressing[pressing > 0].sum(),
        "permanent_uplift": -pressing[pressing < 0].sum(),
        "permanent_moment_x": mx,
        "permanent_moment_y": -my,
    }
    typed = {key: Quantity("", float(value)) for key, value in parts.items()}
    return Load.model_construct(None, name="the dead cases together", **typed)


def _action(load: Load) -> Action:
    along = load.part("uplift") - load.part("compression")
    return Action(WORKING, 0, tuple(map(load.part, COMPONENTS)), along)


def _by_statics(
    cap: Cap, case: int, load: Load, factors: Combination, axial: Sequence[Demand], direction: Direction
) -> Permanent:
    alone = factors._replace(variable=0.0)
    forces, returned = cap.forces(load, direction, alone), 0.0
    for demand in axial:
        if demand.returned and demand.case == case and demand.factors.name == factors.name:
            lasting, whole = (cap.head_load(load, each).shear for each in (alone, factors))
            returned = max(returned, demand.returned * lasting / whole if whole else 0.0)
    most = float(forces.max()) + returned

    def steps() -> list[Line]:
        *lines, last = cap.force_steps(load, direction, alone, int(forces.argmax()))
        assert isinstance(last, Step)
        formula = last.formula + " + [F_V]" * bool(returned)
        title = f"Permanent {direction.value} on the worst placed anchor, negative where it relieves"
        values = {**last.values, "F_V": force(returned)}
        added = "What the permanent shear adds, as the head moments return to the cap"
        return [
            Remark(f"No variable load acts. The permanent load is that of {factors.label(load.name)}."),
            *lines,
            *[Step("F_V", added, "", {}, force(returned), sources.RIGID_CAP)] * bool(returned),
            Step("G", title, formula, values, force(most), sources.RIGID_CAP),
        ]

    # Some rules name a set of factors by its formula, whose variable load does not act here.
    named = factors._replace(name=f"{factors.name}, with Q = 0") if "Q" in factors.name else factors
    return Permanent(case, named, most, steps)


def _as_shared(demand: Demand, direction: Direction) -> Permanent:
    assert demand.least is not None
    forces = demand.forces if demand.direction is direction else -demand.least
    most = float(forces.max())
    return Permanent(demand.case, demand.factors, most, partial(_shared_steps, demand, direction, most))


def _shared_steps(demand: Demand, direction: Direction, most: float) -> list[Line]:
    assert demand.action
    title = f"Lasting {direction.value} on the worst placed pile, negative where it relieves"
    return [*demand.action.steps(), Step("G", title, "", {}, force(most), sources.RIGID_CAP)]

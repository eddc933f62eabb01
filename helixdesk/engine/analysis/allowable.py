"""The greatest working load in one direction that every check allows."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.checks.check import Check, NotDone, Outcome
from helixdesk.engine.checks.registry import CHECKS, CheckKind, outcomes
from helixdesk.engine.checks.waivers import after_waivers
from helixdesk.engine.codes.registry import code_of, combinations_for
from helixdesk.engine.structure.demands import Demand, demands
from helixdesk.engine.structure.loaded_group import LoadedGroup
from helixdesk.model.loads import Load

_NEXT_TO_NOTHING = 1e-9  # of a load; at none at all, a check is not called for
_TOLERANCE = 1e-7  # on a utilisation
_MOST_TRIALS = 60
_UNSTABLE = 2.0  # stands for the utilisation where there is no equilibrium


class Allowable(NamedTuple):
    load: float  # kN, unfactored, on the group: to compare with `LoadedGroup.working_load`
    governs: str  # the title of the check that sets it
    word: str  # the code's: "allowable" or "design"
    id: str = "soil"  # of the check that sets it
    lower_bound: bool = False  # set by a cautious estimate, which the maker's rating may raise


def allowable(result: LoadedGroup, direction: Direction) -> Allowable | None:
    """The axial loads in `direction` grow in proportion, and lateral loads stay as they are.

    A direction with no working load is given a variable one. Checks that the load does not move, and those
    that lack their inputs, set no limit. None where the rules check nothing in that direction, and where
    a vertical load bends raked piles, since their lateral loads would not stay as they are. Cases that come
    already factored have no working load to scale.
    """
    if _is_coupled(result) or any(load.kind == "factored" for load in result.group.loads):
        return None
    if direction.value in code_of(result.design).untyped(result.design):
        return None
    unit = _unit_demands(result, direction)
    soil = _Trial(result, CHECKS["soil"], direction, unit, alone=True)
    if not (used := soil.utilisation(1.0)):
        return None
    load, governs = 1 / used, soil
    for kind in CHECKS.values():
        trial = _Trial(result, kind, direction, unit, alone=False)
        if kind is soil.kind or trial.utilisation(load) <= 1 + _TOLERANCE:
            continue
        if trial.utilisation(load * _NEXT_TO_NOTHING) > 1:
            trial = trial._replace(alone=True)  # the other direction's failure is not this one's
        if (limit := _limit(trial.utilisation, load)) is not None:
            load, governs = limit, trial
    check = governs.worst(load)
    title = check.name if check and governs is not soil else governs.kind.title
    word = code_of(result.design).resistance_word
    return Allowable(load, title, word, governs.kind.id, bool(check and check.lower_bound))


def _is_coupled(loaded: LoadedGroup) -> bool:
    if not any(inclination for inclination, _ in loaded.group.rakes()):
        return False
    return any(each.action for each in loaded.lateral) or len(set(loaded.group.rakes())) > 1


def beyond_mending(loaded: LoadedGroup) -> Outcome | None:
    """A check that fails however small the axial loads are, as at refusal or under the shear alone."""
    axial = [each._replace(force=each.force * _NEXT_TO_NOTHING) for each in loaded.axial]
    working = {way: load * _NEXT_TO_NOTHING for way, load in loaded.working_loads.items()}
    for each in after_waivers(loaded.group, outcomes(replace(loaded, axial=axial, working_loads=working))):
        if (isinstance(each, Check) and not each.passed) or (isinstance(each, NotDone) and each.fails):
            return each
    return None


def lacks_a_check(loaded: LoadedGroup, direction: Direction) -> bool:
    """Whether a load in `direction` would call for a check that cannot be made and is not waived."""
    axial = [each._replace(force=each.force * _NEXT_TO_NOTHING) for each in _unit_demands(loaded, direction)]
    trial = replace(loaded, axial=axial, working_loads={direction: _NEXT_TO_NOTHING})
    found = after_waivers(loaded.group, outcomes(trial))
    return any(isinstance(each, NotDone) and each.holds_back for each in found)


def _unit_demands(loaded: LoadedGroup, direction: Direction) -> list[Demand]:
    """The factored demands of 1 kN of working load on the group."""
    if working := loaded.working_load(direction):
        own = [demand for demand in loaded.axial if demand.direction is direction]
        return [demand._replace(force=demand.force / working) for demand in own]
    load = Load.build({"name": "Unit load", direction.value: "1 kN"})
    unit = list(demands([load], loaded.cap, combinations_for(loaded.design, loaded.group.anchor)))
    # It may act with any lateral load, and finds its partner by the case and the combination's name.
    cases = {each.case for each in loaded.lateral if not each.action} or {0}
    combined = {(each.case, each.factors.name) for each in loaded.lateral if each.action}
    return [demand._replace(case=case) for case in cases for demand in unit] + [
        demand._replace(case=case, factors=demand.factors._replace(name=name))
        for case, name in sorted(combined)
        for demand in unit
    ]


class _Trial(NamedTuple):
    """One check under other loads in one direction."""

    loaded: LoadedGroup
    kind: CheckKind
    direction: Direction
    unit: list[Demand]
    alone: bool  # without the loads in the other direction

    def outcomes(self, load: float) -> list[Outcome]:
        loaded, direction = self.loaded, self.direction
        others = [] if self.alone else [each for each in loaded.axial if each.direction is not direction]
        axial = [*others, *(each._replace(force=each.force * load) for each in self.unit)]
        working = {**({} if self.alone else loaded.working_loads), direction: load}
        waived = any(waiver.check == self.kind.id for waiver in loaded.group.waived)
        found = self.kind.run(replace(loaded, axial=axial, working_loads=working))
        return [
            each
            for each in found
            if (not (waived and each.lower_bound) if isinstance(each, Check) else each.fails)
        ]

    def worst(self, load: float) -> Check | None:
        checks = [each for each in self.outcomes(load) if isinstance(each, Check)]
        return max(checks, key=lambda check: check.utilisation, default=None)

    def utilisation(self, load: float) -> float:
        found = self.outcomes(load)
        return max(
            (each.utilisation if isinstance(each, Check) else _UNSTABLE for each in found), default=0.0
        )


def _limit(utilisation: Callable[[float], float], most: float) -> float | None:
    """The load below `most` at which `utilisation` reaches 1; None if it does not, or ignores the load.

    By false position with the Illinois rule, which is exact at its first step for a linear check.
    """
    low, high = most * _NEXT_TO_NOTHING, most
    under, over = utilisation(low) - 1, utilisation(high) - 1
    if over <= _TOLERANCE or over == under:
        return None
    if under > 0:
        return 0.0
    side = 0
    for _ in range(_MOST_TRIALS):
        load = (low * over - high * under) / (over - under)
        excess = utilisation(load) - 1
        if -_TOLERANCE <= excess <= 1e-13:
            return load
        if excess > 0:
            high, over, under, side = load, excess, under / (2 if side > 0 else 1), 1
        else:
            low, under, over, side = load, excess, over / (2 if side < 0 else 1), -1
    return low

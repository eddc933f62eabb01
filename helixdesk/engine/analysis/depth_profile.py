"""A group's capacity, torque and verdict at every depth to which its anchors could go."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from helixdesk.engine.analysis.result import check_group
from helixdesk.engine.analysis.verdict import Verdict, verdict_of, worst_verdict
from helixdesk.engine.arrays import Floats, Numbers, greatest, where
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.checks.check import Check, NotDone, Outcome, Waived
from helixdesk.engine.checks.registry import CHECKS, CheckKind, outcomes, reported
from helixdesk.engine.checks.waivers import after_waivers
from helixdesk.engine.methods.registry import METHODS
from helixdesk.engine.steel.torque import torque_factor
from helixdesk.engine.structure.descent import Descent
from helixdesk.engine.structure.loaded_group import LoadedGroup, load_group, solves_the_cap
from helixdesk.engine.trig import sin
from helixdesk.model.design import Design
from helixdesk.model.problems import InputError
from helixdesk.model.project import Group, Site
from helixdesk.units import Quantity

_DEEP, _DEEPEST = 30.0, 300.0  # m: as far as is usually of interest, and as the model allows
_HAIR = 1e-3  # m
_FEWER = 60  # depths, where a check or the method takes them one at a time
_VERDICTS = list(Verdict)  # from the best to the worst


@dataclass(frozen=True, eq=False)
class DepthProfile:
    depths: Floats  # of the lowest helix, increasing; the anchor's own is among them
    capacities: dict[Direction, Floats]  # the group's ultimate; NaN where the method gives none
    governs: dict[Direction, list[str]]  # empty where the method gives none
    torque: Floats | None  # expected; None for a plate or an unknown shaft
    verdicts: list[Verdict] | None  # None without loads; FAIL where the method gives no capacity

    @cached_property
    def passes(self) -> NDArray[np.bool_] | None:
        """Where nothing fails."""
        return (
            None if self.verdicts is None else np.array([each is not Verdict.FAIL for each in self.verdicts])
        )


def at_depth(group: Group, depth: float) -> Group:
    """Not validated again: the caller keeps the helices in the ground."""
    anchor = group.anchor.model_copy(update={"depth": Quantity(f"{depth!r} m", depth)})
    return group.model_copy(update={"anchor": anchor})


def depth_profile(site: Site, group: Group, design: Design, count: int = 200) -> DepthProfile:
    """At about `count` depths; at fewer where the method or a check cannot take them all at once."""
    group = group.as_steepest().with_wall()
    if not METHODS[group.method].sweeps or not group.is_parallel or solves_the_cap(group, design):
        profile = _one_by_one(site, group, design, _depths(site, group, min(count, _FEWER)))
        finer = _finer(profile)
        return profile if finer is None else _one_by_one(site, group, design, finer)
    loaded = load_group(site, group, design, depths := _depths(site, group, count))
    if count > _FEWER and not all(kind.sweeps(loaded) for kind in CHECKS.values()):
        loaded = load_group(site, group, design, depths := _depths(site, group, _FEWER))
    return _at_once(loaded, depths)


def _depths(site: Site, group: Group, count: int) -> Floats:
    """Evenly spread, but for the anchor's own and both sides of each crossing of a boundary."""
    anchor, own = group.anchor, group.anchor.depth.value
    steepest, *others = group.inclined_anchors()
    rises = own - np.array((others or [steepest])[-1].depths)
    edge = float((rises + np.array(anchor.diameters) / 2 * sin(steepest.angle)).max())
    first = min(
        own, max(edge, rises[-1] + max(site.ignored_depth, group.conditions.below_ground)) + 10 * _HAIR
    )
    last = max(own, min(site.depth, max(_DEEP, 1.5 * own), _DEEPEST))
    crossings = np.add.outer(np.cumsum([layer.thickness.value for layer in site.layers])[:-1], rises).ravel()
    sides = np.concatenate([crossings - _HAIR, crossings + _HAIR])
    sides = sides[(sides > first) & (sides < last)]
    extra = np.append(sides if len(sides) <= count / 2 else [], own)
    return np.unique(np.concatenate([np.linspace(first, last, max(2, count - len(extra))), extra]))


def _finer(profile: DepthProfile) -> Floats | None:
    """Where the method gives a number at few of the depths, the others' share is spent among those."""
    depths, known = profile.depths, np.isfinite(profile.capacities[Direction.UPLIFT])
    steps = np.flatnonzero((known[:-1] | known[1:]) & (np.diff(depths) > 3 * _HAIR))
    if not len(steps) or known.mean() > 0.5:
        return None
    parts = min(8, 1 + int((~known).sum()) // len(steps))
    between = depths[steps, None] + np.diff(depths)[steps, None] * np.arange(1, parts) / parts
    return np.union1d(depths, between)


def _at_once(loaded: LoadedGroup, depths: Floats) -> DepthProfile:
    def by_depth(values: Numbers) -> Numbers:
        return np.broadcast_to(values, (1, len(depths)))[0]

    kinds = {way: [mode.kind for mode in each.modes] for way, each in loaded.capacities.items()}
    return DepthProfile(
        depths,
        {way: by_depth(each.group) for way, each in loaded.capacities.items()},
        {
            way: [kinds[way][at] for at in by_depth(each.governs).tolist()]
            for way, each in loaded.capacities.items()
        },
        by_depth(loaded.torque.predicted) if loaded.torque else None,
        _verdicts(loaded, depths) if loaded.group.loads else None,
    )


def _verdicts(loaded: LoadedGroup, depths: Floats) -> list[Verdict]:
    """Checks with no array form are run only at the depths where no other has failed."""
    group, ranks, singly = loaded.group, np.zeros((1, len(depths)), dtype=int), list[CheckKind]()
    for kind in CHECKS.values():
        if kind.sweeps(loaded):
            ranks = greatest([ranks, *(_ranks(group, kind, outcome) for outcome in kind.run(loaded))])
        else:
            singly.append(kind)
    verdicts = [_VERDICTS[rank] for rank in ranks[0].tolist()]
    for index, depth in enumerate(depths.tolist() if singly else ()):
        if verdicts[index] is not Verdict.FAIL:
            there = load_group(loaded.site, at_depth(group, depth), loaded.design)
            verdicts[index] = worst_verdict([verdicts[index], _verdict(group, outcomes(there, singly))])
    return verdicts


def _ranks(group: Group, kind: CheckKind, outcome: Outcome) -> Numbers:
    """By depth. What a pass or a failure of this check means is left to the rules that judge one depth."""

    def rank(sample: Outcome) -> int:
        return _VERDICTS.index(_verdict(group, [reported(kind, sample)]))

    if isinstance(outcome, NotDone):
        return where(outcome.called_for, rank(outcome), 0)
    passing, failing = (
        outcome._replace(load=load, capacity=1.0, factor_of_safety=1.0) for load in (0.0, 2.0)
    )
    return where(outcome.passed, rank(passing), rank(failing))


def _verdict(group: Group, found: Iterable[Outcome]) -> Verdict:
    kept = list(after_waivers(group, found))
    return verdict_of(
        [each for each in kept if isinstance(each, Check)],
        [each for each in kept if isinstance(each, NotDone)],
        [each for each in kept if isinstance(each, Waived)],
    )


def _one_by_one(site: Site, group: Group, design: Design, depths: Floats) -> DepthProfile:
    capacities = {way: np.full(len(depths), math.nan) for way in Direction}
    governs = {way: [""] * len(depths) for way in Direction}
    verdicts = [Verdict.FAIL] * len(depths)
    for index, depth in enumerate(depths.tolist()):
        try:
            there = at_depth(group, depth)
            if not group.is_parallel:
                there.check_consistency()  # at another depth the piles may clash
            result = check_group(site, there, design)
        except InputError:
            continue
        for way, capacity in result.capacities.items():
            capacities[way][index], governs[way][index] = capacity.group, capacity.governing.kind
        verdicts[index] = result.verdict
    factor = torque_factor(group.anchor)
    torque = Descent.of(site, group, design).at(depths) / factor.result.value if factor else None
    return DepthProfile(depths, capacities, governs, torque, verdicts if group.loads else None)

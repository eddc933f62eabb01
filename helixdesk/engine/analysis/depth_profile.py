"""A group's capacity, torque and verdict at every depth to which its anchors could go."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from helixdesk.engine.analysis.result import check_group
from helixdesk.engine.arrays import Floats
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.groups.overlap import RULES
from helixdesk.engine.capacity.groups.plan import Plan
from helixdesk.engine.capacity.sweep.anchors import METHODS, Anchors, least_force
from helixdesk.engine.capacity.sweep.checks import (
    Loading,
    buckling_use,
    flexibility,
    helix_limits,
    shaft_limit,
    soil_displacement,
    steel_use,
)
from helixdesk.engine.capacity.sweep.ground import Ground
from helixdesk.engine.capacity.sweep.groups import held
from helixdesk.engine.codes.registry import combinations
from helixdesk.engine.steel.strength import Missing
from helixdesk.engine.steel.torque import torque_factor, torque_rating
from helixdesk.engine.trig import sin
from helixdesk.model.design import Design
from helixdesk.model.problems import InputError
from helixdesk.model.project import Group, Site
from helixdesk.units import Quantity

_DEEP, _DEEPEST = 30.0, 300.0  # m: as far as is usually of interest, and as the model allows
_HAIR = 1e-3  # m
_FEWER = 60  # depths, where each needs the whole check


@dataclass(frozen=True, eq=False)
class DepthProfile:
    depths: Floats  # of the lowest helix, increasing; the anchor's own is among them
    capacities: dict[Direction, Floats]  # the group's ultimate; NaN where the method gives none
    governs: dict[Direction, list[str]]  # empty where the method gives none
    torque: Floats | None  # predicted; None for a plate or an unknown shaft
    passes: NDArray[np.bool_] | None  # None without loads


def at_depth(group: Group, depth: float) -> Group:
    """Not validated again: the caller keeps the helices in the ground."""
    anchor = group.anchor.model_copy(update={"depth": Quantity(f"{depth!r} m", depth)})
    return group.model_copy(update={"anchor": anchor})


def depth_profile(site: Site, group: Group, design: Design, count: int = 200) -> DepthProfile:
    """At about `count` depths; at fewer where the arrays of `sweep` do not cover the group."""
    plan = Plan(group.layout.positions())
    loading = Loading.of(group.loads, plan, design)
    other_curve = group.curve != "default" and group.conditions.displacement_limit
    proven = group.uplift_proof or group.compression_proof
    if group.method not in METHODS or loading.sideways or other_curve or proven:
        profile = _one_by_one(site, group, design, _depths(site, group, min(count, _FEWER)))
        finer = _finer(profile)
        return profile if finer is None else _one_by_one(site, group, design, finer)
    return _at_once(site, group, design, _depths(site, group, count), plan, loading)


def _depths(site: Site, group: Group, count: int) -> Floats:
    """Evenly spread, but for the anchor's own and both sides of each crossing of a boundary."""
    anchor, own = group.anchor, group.anchor.depth.value
    rises = own - np.array(anchor.depths)
    edge = float((rises + np.array(anchor.diameters) / 2 * sin(anchor.angle)).max())
    first = min(own, max(edge, rises[-1] + site.ignored_depth) + 10 * _HAIR)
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


def _at_once(
    site: Site, group: Group, design: Design, depths: Floats, plan: Plan, loading: Loading
) -> DepthProfile:
    anchor, years, rule = group.anchor, design.design_life, RULES[group.group_rule]
    anchors = Anchors.of(Ground(site, design, depths), anchor, group.conditions)
    ways = {way: anchors.ways(group.method, way) for way in Direction}
    found = {way: held(anchors, ways[way], way, plan, rule) for way in Direction}
    singles = {way: least_force(ways[way])[0] for way in Direction}
    reduction = next((factors.reduction for factors in combinations(design) if factors.reduction), None)
    weaker = (
        Anchors.of(Ground(site, design, depths, reduction), anchor, group.conditions)
        if reduction
        else anchors
    )

    uses, needed = [np.zeros(len(depths))], np.zeros(len(depths))
    for (way, reduced), force in loading.soil.items():
        capacity = held(weaker, weaker.ways(group.method, way), way, plan, rule) if reduced else found[way]
        uses.append(force * plan.count / capacity.force[0])
        needed = np.maximum(needed, uses[-1] * singles[way])
    for way, force in loading.steel.items():
        bearings = np.vstack([anchors.bearing(index, way) for index in range(len(anchor.diameters))])
        uses.append(force * steel_use(shaft_limit(anchor, years, way), helix_limits(anchor, years), bearings))
    if loading.buckling:
        uses.append(loading.buckling * buckling_use(group, anchors.ground, years))
    if limit := group.conditions.displacement_limit:
        for way, force in loading.working.items():
            soil = soil_displacement(force * plan.count / found[way].force[0], found[way].movement[0])
            uses.append((soil + force * flexibility(group, depths)) / limit.value)
    factor, rating = torque_factor(anchor), torque_rating(anchor)
    if factor and not isinstance(rating, Missing):
        uses.append(needed / factor.result.value / rating[-1].result.value)

    kinds = {way: [*(each.kind for each in ways[way]), "block"] for way in Direction}
    return DepthProfile(
        depths,
        {way: found[way].force[0] for way in Direction},
        {way: [kinds[way][index] for index in found[way].way[0].tolist()] for way in Direction},
        np.maximum(*singles.values()) / factor.result.value if factor else None,
        np.max(uses, axis=0) <= 1 + 1e-12 if group.loads else None,
    )


def _one_by_one(site: Site, group: Group, design: Design, depths: Floats) -> DepthProfile:
    capacities = {way: np.full(len(depths), math.nan) for way in Direction}
    governs = {way: [""] * len(depths) for way in Direction}
    torque, passes = np.full(len(depths), math.nan), np.zeros(len(depths), dtype=bool)
    for index, depth in enumerate(depths.tolist()):
        try:
            result = check_group(site, at_depth(group, depth), design)
        except InputError:
            continue
        for way, capacity in result.capacities.items():
            capacities[way][index], governs[way][index] = capacity.group, capacity.governing.kind
        torque[index], passes[index] = result.torque.predicted if result.torque else math.nan, result.passed
    turned = torque_factor(group.anchor) is not None
    return DepthProfile(
        depths, capacities, governs, torque if turned else None, passes if group.loads else None
    )

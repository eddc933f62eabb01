"""A group's capacity at every depth."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from helixdesk.engine.arrays import Floats, Indices
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.groups import converse_labarre, mukherjee
from helixdesk.engine.capacity.groups.clusters import Cluster, clusters
from helixdesk.engine.capacity.groups.overlap import Rule
from helixdesk.engine.capacity.groups.plan import Plan
from helixdesk.engine.capacity.sweep.anchors import Anchors, Way, least_force
from helixdesk.engine.capacity.sweep.wedges import SweptOverlap


class Held(NamedTuple):
    """By shaft and depth."""

    force: Floats
    movement: Floats  # Δu of the default curve
    way: Indices  # that governs; one past the last for a block


@lru_cache(maxsize=1024)
def _prepared(plan: Plan) -> tuple[SweptOverlap, list[Cluster]]:
    return SweptOverlap(plan), clusters(plan)


def _weakest(ways: Sequence[Way]) -> Held:
    force = ways[0].force
    movement, index = np.broadcast_to(ways[0].movement, force.shape), np.zeros(force.shape, dtype=np.intp)
    for number, way in enumerate(ways[1:], 1):
        less = way.force < force
        force, movement = np.minimum(way.force, force), np.where(less, way.movement, movement)
        index = np.where(less, number, index)
    return Held(force, movement, index)


def held(anchors: Anchors, ways: Sequence[Way], direction: Direction, plan: Plan, rule: Rule) -> Held:
    count = plan.count
    if count == 1:
        return _weakest(ways)
    if rule.fitted:
        alone = _weakest(ways)
        fit = np.vectorize(lambda single: mukherjee.design_capacity(single, count, direction))
        by_rule = alone._replace(force=fit(np.maximum(alone.force, 0)))
    elif direction is Direction.COMPRESSION:
        alone = _weakest(ways)
        efficiency = converse_labarre.efficiency(plan, max(anchors.diameters))
        by_rule = alone._replace(force=count * efficiency * alone.force)
    else:
        by_rule = _weakest([_overlapped(anchors, way, plan, rule) for way in ways])
    block = _blocks(anchors, direction, plan, least_force(ways))
    less = block.force < by_rule.force
    return Held(
        np.minimum(block.force, by_rule.force),
        np.where(less, block.movement, by_rule.movement),
        np.where(less, len(ways), by_rule.way),
    )


def _overlapped(anchors: Anchors, way: Way, plan: Plan, rule: Rule) -> Way:
    force = plan.count * way.force
    if way.kind == "breakout":
        zone, totals = anchors.rise(way.helix, rule.spread)
        force = force - (plan.count - _prepared(plan)[0].worth(zone, totals[0])) * way.wedge
    return way._replace(force=force)


class _Division(NamedTuple):
    force: Floats
    largest: Floats  # the anchors in its largest block, or 0
    movement: Floats  # of that block


def _blocks(anchors: Anchors, direction: Direction, plan: Plan, single: Floats) -> _Division:
    """The weakest division into blocks and lone anchors; the whole block where no block is weaker."""
    known: dict[tuple[float, ...], Held] = {}
    parts, found = _prepared(plan)[1], list[_Division]()
    for cluster in parts:
        core = cluster.core()
        if (shape := (round(core.area, 9), round(core.perimeter, 9))) not in known:
            known[shape] = _weakest(anchors.block.ways("least-mechanism", direction, core))
        block = known[shape]
        apart = (cluster.anchors - sum(parts[child].anchors for child in cluster.children)) * single
        largest = movement = np.zeros_like(single)
        for child in (found[index] for index in reversed(cluster.children)):
            apart, movement = apart + child.force, np.where(child.largest > largest, child.movement, movement)
            largest = np.maximum(largest, child.largest)
        whole = block.force < apart
        if cluster is parts[-1]:
            whole |= largest == 0
        found.append(
            _Division(
                np.where(whole, block.force, apart),
                np.where(whole, cluster.anchors, largest),
                np.where(whole, block.movement, movement),
            )
        )
    return found[-1]

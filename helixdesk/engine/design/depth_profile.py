"""A group's capacity, torque and verdict at every depth to which its anchors could go."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from helixdesk.engine.design.analysis import check_group
from helixdesk.engine.design.geometry import Direction
from helixdesk.engine.design.groups.plan import Floats
from helixdesk.engine.design.steel.torque import torque_factor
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
    return _one_by_one(site, group, design, _depths(site, group, min(count, _FEWER)))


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

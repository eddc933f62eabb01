"""Wedges at every depth, alone and overlapping their neighbours'."""

import math
from typing import NamedTuple

import numpy as np

from helixdesk.engine.arrays import Floats
from helixdesk.engine.capacity.groups.overlap import _NODES, _WEIGHTS, Overlap
from helixdesk.engine.capacity.parts.rise import Spread
from helixdesk.engine.capacity.sweep.ground import Ground


class Rise(NamedTuple):
    """By stretch between helices (the helix's own first), slice and depth. Absent slices have no height."""

    weight: Floats
    height: Floats
    lower_radius: Floats
    upper_radius: Floats
    lower_shear: Floats
    upper_shear: Floats

    def terms(self) -> Floats:
        """Each frustum's force, and what a unit of a block's core area and core perimeter add to it."""
        gamma, h, a, b, s, t = self
        force = math.pi / 3 * h * (gamma * (a * a + a * b + b * b) + s * (2 * a + b) + t * (a + 2 * b))
        return np.stack([force, gamma * h, h * (gamma * (a + b) + s + t) / 2])


def rise(ground: Ground, depths: Floats, diameters: tuple[float, ...], index: int, spread: Spread) -> Rise:
    """From the helix at `index`, counted from the top, to the ground."""
    growth, friction = ground.spread(spread)
    feet = depths[index::-1]
    heads = np.vstack([feet[1:], np.zeros_like(feet[:1])])
    # A radius is this less the growth down to its depth; a wider helix on the way raises it.
    reach = np.maximum.accumulate(np.array(diameters[index::-1])[:, None] / 2 + growth.to(feet))[:, None]
    bottom, top = (np.minimum(np.maximum(z[:, None], ground.tops), ground.bottoms) for z in (feet, heads))
    start, cohesion = reach - growth.at_tops, ground.su / 2
    below, above = bottom - ground.tops, top - ground.tops
    return Rise(
        np.broadcast_to(ground.weight, bottom.shape),
        bottom - top,
        start - growth.rate * below,
        start - growth.rate * above,
        friction * (ground.top_stress + ground.weight * below) + cohesion,
        friction * (ground.top_stress + ground.weight * above) + cohesion,
    )


class SweptOverlap(Overlap):
    def worth(self, zone: Rise, whole: Floats) -> Floats:
        """As `anchors_worth`, by depth, for a zone whose own force is `whole`."""
        where = np.nonzero((zone.height > 0) & (zone.upper_radius > self._kinks[0]))
        gamma, height, r_low, r_high, t_low, t_high = (each[where][:, None] for each in zone)
        growth = r_high - r_low
        cuts = np.ones((len(growth), len(self._kinks) + 1))
        cuts[:, :-1] = np.clip((self._kinks - r_low) / np.maximum(growth, 1e-30), 0, 1)
        at, piece = np.nonzero(np.diff(cuts) > 0)
        start = cuts[at, piece][:, None]
        extent = cuts[at, piece + 1][:, None] - start
        up = start + extent * _NODES
        radii = (r_low[at] + up * growth[at]).ravel()
        areas, arcs = np.empty_like(radii), np.empty_like(radii)
        for batch, area, arc in self._beyond_walls(radii):
            areas[batch], arcs[batch] = area @ self._repeats, arc @ self._repeats
        shear = t_low[at] + up * (t_high - t_low)[at]
        lost = (gamma[at] * areas.reshape(up.shape) + shear * arcs.reshape(up.shape)) * extent * height[at]
        return self.plan.count - np.bincount(where[2][at], lost @ _WEIGHTS, len(whole)) / whole

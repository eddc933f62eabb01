"""The p-y curves along a shaft, gathered into one spring at each node."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from helixdesk.engine.arrays import Floats, Numbers
from helixdesk.engine.structure import py_curves
from helixdesk.engine.structure.springs import Support

_NOTHING = 1e-30
_AT_REST = 1e-12  # m
# Two Gauss points in each third of a length, since the limits have kinks.
_GAUSS = (np.add.outer([0.5, 1.5, 2.5], np.array([-0.5, 0.5]) / math.sqrt(3)) / 3).reshape(-1, 1)


class Springs(NamedTuple):
    """By node, in kN and m. A node beside a boundary has springs of more than one kind, which add."""

    clay_limit: Floats
    clay_movement: Floats  # y50
    sand_limit: Floats
    sand_stiffness: Floats
    typed_limit: Floats  # of a layer with a typed kh, whose spring is linear up to it
    typed_stiffness: Floats

    @classmethod
    def along(
        cls, ground: Sequence[Support], depths: Floats, diameter: float, lean: float, surface: float
    ) -> "Springs":
        """Each node has the ground nearest to it. `lean` is the cosine of the shaft's inclination.

        The curves' own depth is measured from `surface`, where the soil's strength begins.
        """
        edges = np.concatenate([depths[:1], (depths[1:] + depths[:-1]) / 2, depths[-1:]])
        sums = np.zeros((6, len(depths)))
        clay, moved, sand, sand_stiffness, typed, typed_stiffness = sums
        for support in ground:
            band, soil = support.band, support.band.stratum.soil
            # Broms gives clay nothing in its top 1.5d.
            top = (
                max(band.top, surface + 1.5 * diameter) if support.is_typed and not soil.is_sand else band.top
            )
            within = np.clip(edges, min(top, band.bottom), band.bottom)
            height = np.diff(within)
            at, long = within[:-1] + _GAUSS * height, height / lean
            below, effective = at - surface, band.top_stress + band.unit_weight * (at - band.top)
            if support.is_typed:
                typed += long * np.broadcast_to(support.limit(at, diameter), at.shape).mean(axis=0)
                typed_stiffness += long * support.modulus * diameter
            elif soil.is_sand:
                sand += long * py_curves.sand_limit(soil.phi, effective, below, diameter).mean(axis=0)
                sand_stiffness += long * support.sand_modulus * below.mean(axis=0)
            else:
                limit = long * py_curves.clay_limit(soil.cohesion, effective, below, diameter).mean(axis=0)
                clay += limit
                moved += limit * py_curves.clay_movement(support.strain_50, diameter)
        moved[:] = np.where(clay > 0, moved / np.maximum(clay, _NOTHING), 1.0)
        return cls(*sums)

    def times(self, multiplier: Numbers) -> "Springs":
        """With every p multiplied."""
        scaled = Springs(*(each * multiplier for each in self))
        return scaled._replace(clay_movement=self.clay_movement)

    @property
    def limit(self) -> Floats:
        return self.clay_limit + self.sand_limit + self.typed_limit

    def force(self, movement: Floats) -> Floats:
        """At a movement that is not negative."""
        force = np.zeros_like(movement)
        if self.clay_limit.any():
            force = force + self.clay_limit * py_curves.clay_share(movement / self.clay_movement)
        if self.sand_limit.any():
            force = force + self.sand_limit * self._sand_share(movement)
        if self.typed_limit.any():
            force = force + np.minimum(self.typed_stiffness * movement, self.typed_limit)
        return force

    def secant(self, movement: Floats) -> Floats:
        movement = np.maximum(movement, _AT_REST)
        return self.force(movement) / movement

    def tangent(self, movement: Floats) -> Floats:
        clay = self.clay_limit / self.clay_movement * py_curves.clay_slope(movement / self.clay_movement)
        typed = self.typed_stiffness * (self.typed_stiffness * movement < self.typed_limit)
        return clay + self.sand_stiffness * (1 - self._sand_share(movement) ** 2) + typed

    def _sand_share(self, movement: Floats) -> Floats:
        return np.tanh(self.sand_stiffness / np.maximum(self.sand_limit, _NOTHING) * movement)

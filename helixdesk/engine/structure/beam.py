"""A shaft as a beam-column on p-y springs, under many loads at once. Forces are in kN and lengths in m.

Positions run down the beam from its head. Shear and moment at the head act in the same sense.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from helixdesk.engine.arrays import Floats
from helixdesk.engine.structure.bands import end_moments, hold, product, solve_each, sway_bands
from helixdesk.engine.structure.cap import HeadLoad
from helixdesk.engine.structure.shaft_beam import ShaftBeam, bending_bands

_MOST_ITERATIONS, _MOST_SHORTENINGS = 100, 20
_TOLERANCE = 1e-7  # on the forces out of balance, over all that the springs carry
# Of the secant, so that springs at their limit still steer an iteration. It is raised if rounding hides it.
_LEAST_TANGENT, _MOST_RAISED = 1e-7, 1e-4


class Deflected(NamedTuple):
    positions: Floats
    freedoms: Floats  # each node's deflection and slope, from the shaft as it was installed
    moments: Floats
    reactions: Floats  # of each spring
    compression: float = 0.0
    bow: Floats | None = None  # each node's deflection before any load

    @property
    def deflections(self) -> Floats:
        return self.freedoms[::2]

    @property
    def peak(self) -> float:
        return float(np.abs(self.moments).max())


class Collapse(NamedTuple):
    multiple: float  # of the head's loads that the springs can just hold
    pivot: float | None  # None where it slides without turning


class Beam:
    """The `head` is "free", "pinned" in place, or "fixed" against turning but free to sway."""

    def __init__(self, shaft: ShaftBeam, head: str) -> None:
        self.positions, self.stiffness, self.springs = shaft
        self.limits, self.head, self.fixed_head = self.springs.limit, head, head == "fixed"
        self._held = {"free": [], "pinned": [0], "fixed": [1]}[head]

    @cached_property
    def _bending(self) -> Floats:
        return bending_bands(self.positions, self.stiffness)

    @cached_property
    def _sway(self) -> Floats:
        return sway_bands(self.positions)

    @cached_property
    def _resisting(self) -> Floats:
        """The moment of every spring's limit about each node."""
        force, turning = np.cumsum(self.limits), np.cumsum(self.limits * self.positions)
        moments: Floats = self.positions * (2 * force - force[-1]) + turning[-1] - 2 * turning
        return np.maximum(moments, 0)

    def collapse(self, shear: float, moment: float) -> Collapse:
        """As a rigid body, with every spring at its limit, like Broms's short pile."""
        if self.fixed_head:
            return Collapse(float(self.limits.sum()) / shear if shear else np.inf, None)
        driving = (shear * self.positions + moment)[: 1 if self.head == "pinned" else None]
        multiples = np.where(
            driving > 0, self._resisting[: len(driving)] / np.maximum(driving, 1e-200), np.inf
        )
        at = int(multiples.argmin())
        return Collapse(float(multiples[at]), float(self.positions[at]))

    def deflect(self, heads: Sequence[HeadLoad]) -> list[Deflected | None]:
        """Without axial load. None where the springs cannot hold. A fixed head takes its moment itself."""
        moved, left = np.zeros((2, len(heads), 2 * len(self.positions)))
        if self.fixed_head:
            moved[:, 1] = [head.slope or 0.0 for head in heads]
            left = product(self._bending, moved)
        left[:, :2] += [(-head.shear, head.moment) for head in heads]
        holds = np.array([self.collapse(*head[:2]).multiple * head.multiplier > 1.001 for head in heads])
        bands = np.repeat(self._bending[None], len(heads), axis=0)
        reactions, solved = self._balance(bands, self._held, heads, moved, left, holds)
        moments = end_moments(self.positions, self.stiffness, moved)
        return [
            Deflected(self.positions, *found) if ok else None
            for ok, *found in zip(solved, moved, moments, reactions, strict=True)
        ]

    def compress(
        self, heads: Sequence[HeadLoad], bent: Sequence[Deflected], forces: Sequence[float], bow: float
    ) -> list[Deflected | None]:
        """Adds a compression, the same down to the tip, to each of `bent`. None where it is unstable.

        The shaft was installed with a bow of this size in the shape that the lateral load gives it, which is
        the worst. The helix holds the tip where the lateral load left it.
        """
        moved, pushed = np.array([each.freedoms for each in bent]), np.array(forces)[:, None]
        size = np.abs(moved[:, ::2] - moved[:, -2:-1]).max(axis=1, keepdims=True)
        bows = moved * (bow / np.maximum(size, 1e-30))
        left = -pushed * product(self._sway, moved + bows)
        bands, held = self._bending - pushed[..., None] * self._sway, [*self._held, moved.shape[1] - 2]
        reactions, solved = self._balance(bands, held, heads, moved, left, np.ones(len(bent), dtype=bool))
        moments = end_moments(self.positions, self.stiffness, moved, pushed * (moved + bows))
        return [
            Deflected(self.positions, *found) if ok else None
            for ok, *found in zip(solved, moved, moments, reactions, forces, bows[:, ::2], strict=True)
        ]

    def _reactions(self, deflections: Floats, multipliers: Floats) -> Floats:
        return np.copysign(multipliers * self.springs.force(np.abs(deflections)), deflections)

    def _balance(
        self,
        bands: Floats,
        held: list[int],
        heads: Sequence[HeadLoad],
        moved: Floats,
        left: Floats,
        live: NDArray[np.bool_],
    ) -> tuple[Floats, NDArray[np.bool_]]:
        """Newton's method on `moved`, in place, until nothing is `left` out of balance.

        What is left follows from the springs alone, since a stiff shaft's own terms would cancel in rounding.
        """
        multipliers, free = np.array([[head.multiplier] for head in heads]), np.ones(moved.shape[1])
        free[held] = 0
        hold(bands, held)
        reactions, solved = self._reactions(moved[:, ::2], multipliers), np.zeros(len(moved), dtype=bool)
        cases, left = np.flatnonzero(live), left[live] * free
        least = np.full(len(moved), _LEAST_TANGENT)
        for _ in range(_MOST_ITERATIONS):
            if not len(cases):
                break
            at, before, times = moved[cases, ::2], reactions[cases], multipliers[cases]
            size = np.abs(at)
            tangent = times * self.springs.tangent(size) + least[cases, None] * np.abs(before) / (
                size + 1e-30
            )
            matrix = bands[cases]
            matrix[:, ::2, 0] += tangent
            step, stable = solve_each(matrix, -left)
            share, fall = 1.0 * stable[:, None], -(left * step).sum(axis=1, keepdims=True)
            for shortened in range(_MOST_SHORTENINGS + 1):
                change = share * step[:, ::2]
                after = self._reactions(at + change, times)
                error = after - before - tangent * change
                # The energy's slope along the step. Where it has turned well upward, the step was too long.
                rise = (error * step[:, ::2]).sum(axis=1, keepdims=True) - (1 - share) * fall
                if shortened == _MOST_SHORTENINGS or not (long := rise > 0.5 * fall + 1e-300).any():
                    break
                share = np.where(
                    long, share * np.clip(fall / np.maximum(fall + rise, 1e-300), 0.1, 0.7), share
                )
            moved[cases] += share * step
            reactions[cases], left = after, (1 - share) * left
            left[:, ::2] += error
            done = np.abs(left).sum(axis=1) <= _TOLERANCE * np.abs(after).sum(axis=1)
            solved[cases] = done & stable
            least[cases[~stable]] *= 20
            going = ~done & (least[cases] < _MOST_RAISED)
            cases, left = cases[going], left[going]
        return reactions, solved

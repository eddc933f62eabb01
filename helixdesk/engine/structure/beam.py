"""A beam on springs that are linear up to a limit, and level after it.

Positions run down the beam from its head. Shear and moment at the head act in the same sense.
"""

from typing import NamedTuple

import numpy as np

from helixdesk.engine.arrays import Floats

_MOST_ITERATIONS = 200
_ELEMENT = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]], dtype=float)


class Deflected(NamedTuple):
    positions: Floats
    deflections: Floats
    moments: Floats
    reactions: Floats  # of each spring


class Collapse(NamedTuple):
    multiple: float  # of the head's loads that the springs can just hold
    pivot: float | None  # None where it slides without turning


class Beam:
    def __init__(
        self, positions: Floats, stiffness: float, springs: Floats, limits: Floats, fixed_head: bool
    ) -> None:
        """`springs` and `limits` are forces at the nodes, per unit deflection and at most."""
        self.positions, self.springs, self.limits, self.fixed_head = positions, springs, limits, fixed_head
        self._stiffness = stiffness

    def collapse(self, shear: float, moment: float) -> Collapse:
        """As a rigid body, with every spring at its limit: Broms's short pile."""
        if self.fixed_head:
            return Collapse(float(self.limits.sum()) / shear if shear else np.inf, None)
        resisting = np.abs(self.positions[:, None] - self.positions) @ self.limits
        driving = shear * self.positions + moment
        multiples = np.where(driving > 0, resisting / np.maximum(driving, 1e-200), np.inf)
        at = int(multiples.argmin())
        return Collapse(float(multiples[at]), float(self.positions[at]))

    def deflect(self, shear: float, moment: float) -> Deflected | None:
        """None where the springs cannot hold the loads. A fixed head takes its moment itself."""
        if self.collapse(shear, moment).multiple <= 1.001:
            return None
        bending, loads = self._condensed(shear, 0.0 if self.fixed_head else moment)
        springs = np.where(self.limits > 0, self.springs, 0.0)
        # The last unknowns are the movements as a rigid body, which bend nothing. Were they left among the
        # deflections, rounding in a short, stiff beam's terms would swamp its springs.
        shapes, rigid = np.eye(len(loads)), 1 if self.fixed_head else 2
        shapes[:, -1] = 1
        if not self.fixed_head:
            shapes[:, -2] = 1 - self.positions / self.positions[-1]
        bending[-rigid:] = bending[:, -rigid:] = 0
        unknowns, bends = np.zeros(len(loads)), np.arange(len(loads)) < len(loads) - rigid

        def reactions(at: Floats) -> Floats:
            return np.clip(springs * (shapes @ at), -self.limits, self.limits)

        def imbalance(at: Floats) -> Floats:
            return bending @ at + (reactions(at) - loads) @ shapes

        for _ in range(_MOST_ITERATIONS):
            left, deflections = imbalance(unknowns), shapes @ unknowns
            rounding = 1e-14 * (np.abs(bending) @ np.abs(unknowns)).max() * bends
            if (np.abs(left) <= 1e-7 * np.abs(loads).max() + rounding).all():
                return self._with_moments(deflections, reactions(unknowns))
            tangent = springs * np.where(np.abs(springs * deflections) < self.limits, 1, 1e-6)
            try:
                step = np.linalg.solve(bending + shapes.T @ (tangent[:, None] * shapes), -left)
            except np.linalg.LinAlgError:
                return None
            # The energy is convex, so its least along the step is where the imbalance turns.
            low, high = 0.0, 1.0
            for _ in range(30 if imbalance(unknowns + step) @ step > 1e-9 * abs(left @ step) else 0):
                middle = (low + high) / 2
                low, high = (
                    (middle, high) if imbalance(unknowns + middle * step) @ step < 0 else (low, middle)
                )
            unknowns = unknowns + high * step
        return None

    def _condensed(self, shear: float, moment: float) -> tuple[Floats, Floats]:
        """The beam's stiffness and loads in its nodes' deflections alone."""
        count, lengths = len(self.positions), np.diff(self.positions)
        scale = np.ones((count - 1, 4))
        scale[:, 1::2] = lengths[:, None]
        elements = (
            _ELEMENT * scale[:, :, None] * scale[:, None, :] * (self._stiffness / lengths**3)[:, None, None]
        )
        whole, dofs = np.zeros((2 * count, 2 * count)), 2 * np.arange(count - 1)[:, None] + np.arange(4)
        np.add.at(whole, (dofs[:, :, None], dofs[:, None, :]), elements)
        turns = slice(3 if self.fixed_head else 1, None, 2)
        coupling = np.linalg.solve(whole[turns, turns], whole[turns, ::2])
        loads = coupling[0] * moment
        loads[0] += shear
        return whole[::2, ::2] - whole[::2, turns] @ coupling, loads

    def _with_moments(self, deflections: Floats, reactions: Floats) -> Deflected:
        """By statics from the free tip, which also gives a fixed head's moment."""
        levers = np.maximum(self.positions - self.positions[:, None], 0)
        return Deflected(self.positions, deflections, -(levers @ reactions), reactions)

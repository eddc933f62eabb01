"""How a pile answers a movement of its head, along its axis and across it. Forces in kN, movements in m."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

import numpy as np

from helixdesk.engine.arrays import Floats, Indices
from helixdesk.engine.structure.lateral_springs import Springs
from helixdesk.engine.structure.shaft_beam import ShaftBeam, bending_bands, head_shapes


class AxialLaw(Protocol):
    def resist(self, movement: Floats) -> tuple[Floats, Floats]:
        """The tension at an outward movement, and the tangent stiffness."""


class AxialCurve(NamedTuple):
    """One pile on the default load–displacement curve, in one direction."""

    capacity: float
    movement: float  # Δu
    flexibility: float  # of the shaft

    def resist(self, moved: Floats) -> tuple[Floats, Floats]:
        """Inverts Δ = Δu·0.1r/(1 − 0.9r) + r·R·L/EA for r = F/R.

        Past the capacity it keeps the slope that it has there, so that an overload is a utilisation above 1.
        """
        soil, steel = 0.1 * self.movement, self.capacity * self.flexibility
        within = np.minimum(moved, self.movement + steel)
        middle = soil + steel + 0.9 * within
        ratio = 2 * within / (middle + np.sqrt(middle**2 - 3.6 * steel * within))
        slope = 1 / (soil / (1 - 0.9 * ratio) ** 2 + steel)
        return self.capacity * (ratio + slope * (moved - within)), self.capacity * slope


class BothWays(NamedTuple):
    tension: AxialCurve
    compression: AxialCurve

    def resist(self, movement: Floats) -> tuple[Floats, Floats]:
        size, pulled = np.abs(movement), movement > 0
        (pull, soft), (push, firm) = self.tension.resist(size), self.compression.resist(size)
        return np.where(pulled, pull, -push), np.where(pulled, soft, firm)


class LinearAxial(NamedTuple):
    stiffness: float

    def resist(self, movement: Floats) -> tuple[Floats, Floats]:
        return self.stiffness * movement, np.full_like(movement, self.stiffness)


class LateralLaw(Protocol):
    """For every load case at once. It keeps the secant stiffness of its springs between calls."""

    def stiffness(self, cases: Indices) -> Floats:
        """Shear and moment for a unit deflection and a unit slope of the head: (case, pile, 2, 2)."""

    def follow(self, cases: Indices, heads: Floats) -> Floats:
        """From the heads, by case, pile, deflection or slope, and plane: the forces out of balance."""


class LinearLateral(NamedTuple):
    """Pinned heads."""

    spring: float

    def stiffness(self, cases: Indices) -> Floats:
        return np.array([[[[self.spring, 0.0], [0.0, 0.0]]]])

    def follow(self, cases: Indices, heads: Floats) -> Floats:
        return np.zeros(len(cases))


class BeamsOnSprings:
    """The p-y beams. A spring resists the resultant deflection, so one secant serves both planes."""

    def __init__(
        self, beams: Sequence[ShaftBeam], multipliers: Floats, fixed_heads: bool, alike: bool
    ) -> None:
        """`beams` is one for all piles, or one for each; `multipliers` is by case and pile.

        Where the heads are known to move `alike`, one pile is solved for all.
        """
        self.positions = np.array([beam.positions for beam in beams])
        self._springs = Springs(*np.array([beam.springs for beam in beams]).transpose(1, 0, 2))
        self._bands, self._fixed = bending_bands(self.positions, beams[0].stiffness), fixed_heads
        self._piles = slice(1) if alike else slice(None)
        self._multipliers = multipliers[:, self._piles, None]
        shape = (*self._multipliers.shape[:2], self.positions.shape[1])
        self._held = self._springs.limit > 0
        self._at_rest = self._log_secant(np.zeros_like(self.positions))
        self._softness = np.broadcast_to(self._at_rest, shape).copy()  # the logarithm of each secant
        self._last_change, self._relaxation = np.zeros(shape), np.ones(shape[0])
        self.deflections, self.reactions = np.zeros((2, 2, *shape))  # by plane, case, pile and node

    def _log_secant(self, movement: Floats) -> Floats:
        return np.log(self._springs.secant(movement) + ~self._held)

    def stiffness(self, cases: Indices) -> Floats:
        self._secants = np.exp(self._softness[cases]) * (self._multipliers[cases] * self._held)
        self._shapes = shapes = head_shapes(self._bands, self._secants)
        pushed = self._secants * shapes
        # By statics on the springs, since a stiff shaft's own terms would cancel in rounding.
        (shear, coupling), turning = pushed.sum(axis=-1), (pushed[1] * self.positions).sum(axis=-1)
        if not self._fixed:
            slope = -coupling / np.maximum(turning, 1e-30)
            self._shapes = np.array([shapes[0] + slope[..., None] * shapes[1], 0 * shapes[1]])
            shear, coupling, turning = shear + slope * coupling, 0 * coupling, 0 * turning
        return np.stack([shear, coupling, coupling, turning], axis=-1).reshape(*shear.shape, 2, 2)

    def follow(self, cases: Indices, heads: Floats) -> Floats:
        deflection, slope = heads[:, self._piles].transpose(2, 3, 0, 1)[..., None]
        moved = deflection * self._shapes[0] + slope * self._shapes[1]
        self.deflections[:, cases], self.reactions[:, cases] = moved, self._secants * moved
        size = np.sqrt(moved[0] ** 2 + moved[1] ** 2)
        change = self._log_secant(size) - self._softness[cases]
        forces = self._secants * size
        self._soften(cases, change, forces)
        wrong: Floats = (forces * np.abs(change)).sum(axis=(1, 2)) * (heads.shape[1] / size.shape[1])
        return wrong

    def _soften(self, cases: Indices, change: Floats, weights: Floats) -> None:
        """Plain secant iteration creeps; Aitken's relaxation (Irons and Tuck 1969) lengthens its steps."""
        last = self._last_change[cases]
        swing = change - last
        weighted = weights * swing
        gain = -(last * weighted).sum(axis=(1, 2)) / ((swing * weighted).sum(axis=(1, 2)) + 1e-300)
        self._relaxation[cases] = relaxation = np.clip(self._relaxation[cases] * gain, 1, 4)
        self._last_change[cases] = change
        self._softness[cases] = np.minimum(
            self._softness[cases] + relaxation[:, None, None] * change, self._at_rest
        )

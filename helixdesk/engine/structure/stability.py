"""The compression at which a shaft on softening springs buckles. Forces are in kN and lengths in m.

A bow e grows by y under N = P_cr·y/(y + e), where P_cr is the elastic critical load. With every spring at its
secant for y, which is the softest that it gets until then, any y gives a safe N. The best y is taken.
"""

import math
from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from helixdesk.engine.arrays import Floats, Indices, Numbers
from helixdesk.engine.structure.bands import factorise, hold, is_stable, product, solve_each, sway_bands
from helixdesk.engine.structure.shaft_beam import ShaftBeam, bending_bands

BOW = 300  # the buckling length over the bow
_MOVEMENTS = 2.0 ** np.arange(-9, 1.5, 0.5)  # in shaft diameters
_USUAL = 10  # d/16
_LEAST, _TOLERANCE = 1e-9, 1e-7

Curve = Callable[[Numbers], Numbers]  # what the steel can carry as a column, from its critical load


class Buckled(NamedTuple):
    resistance: float
    critical: float
    movement: float  # y, for which the springs were taken


class Mode(NamedTuple):
    positions: Floats
    deflections: Floats  # the greatest is 1
    springs: Floats  # each node's secant, in kN/m
    bending: float  # ∫EI·y″²
    sway: float  # ∫y′²


def bow_of(stiffness: float, critical: Numbers) -> Numbers:
    return math.pi * (stiffness / critical) ** 0.5 / BOW


class Stability:
    """Of a shaft with its tip held in place at `tip`, within the last of its elements."""

    def __init__(self, shaft: ShaftBeam, tip: float, head: str, diameter: float) -> None:
        self._positions, self._stiffness = np.append(shaft.positions[:-1], tip), shaft.stiffness
        self._movements, self._head = diameter * _MOVEMENTS, {"free": [], "pinned": [0], "fixed": [1]}[head]
        self._secants = shaft.springs.secant(np.repeat(self._movements[:, None], len(self._positions), 1))
        self._bending, self._sway = (
            bending_bands(self._positions, shaft.stiffness),
            sway_bands(self._positions),
        )
        held = [*self._head, len(self._sway) - 2]
        hold(self._bending, held)
        hold(self._sway, held)
        self._sway[held, 0] = 0
        self._found: dict[int, float] = {}

    def _elastic(self, level: int) -> Floats:
        bands = self._bending.copy()
        bands[::2, 0] += self._secants[level]
        return bands

    def _stands(self, elastic: Floats, load: float) -> bool:
        return load < math.inf and is_stable(elastic - load * self._sway)

    def _critical(self, level: int, start: float) -> float:
        """By bisection: Cholesky's factor exists just as long as the shaft is stable."""
        if level not in self._found:
            elastic, low, high = self._elastic(level), start, 2 * start
            while self._stands(elastic, high):
                low, high = high, 2 * high
            while low > _LEAST and not self._stands(elastic, low):
                low, high = low / 2, low
            while high - low > _TOLERANCE * low:
                middle = (low + high) / 2
                low, high = (middle, high) if self._stands(elastic, middle) else (low, middle)
            self._found[level] = low
        return self._found[level]

    @cached_property
    def usual(self) -> float:
        """The critical load on springs that have moved d/16."""
        return self._critical(_USUAL, 256.0)

    @property
    def bow(self) -> float:
        """For bending."""
        return float(bow_of(self._stiffness, self.usual))

    def _needed(self, resistance: float, curve: Curve) -> Floats:
        """For each y, the critical load that would give this resistance."""
        reach = resistance * bow_of(self._stiffness, 1.0) / self._movements
        root = math.sqrt(resistance) + np.cbrt(reach)
        for _ in range(6):  # Newton's method on N·(1 + e/y) = P_cr, a cubic in √P_cr
            root = (2 * root**3 + reach) / (3 * root**2 - resistance)
        return np.maximum(root**2, critical_for(resistance, curve))

    def resistance(self, curve: Curve) -> Buckled:
        best, level, rivals = Buckled(0.0, 0.0, 0.0), _USUAL, list(range(len(self._movements)))
        start = self.usual
        while True:
            critical, moved = self._critical(level, start), float(self._movements[level])
            bowed = critical * moved / (moved + bow_of(self._stiffness, critical))
            best = max(best, Buckled(max(float(min(bowed, curve(critical))), _LEAST), critical, moved))
            needed = self._needed(best.resistance * (1 + _TOLERANCE), curve).tolist()
            rivals = [at for at in rivals if at != level and self._stands(self._elastic(at), needed[at])]
            if not rivals:
                return best
            level = rivals[len(rivals) // 2]
            start = needed[level]

    def mode(self, found: Buckled) -> Mode:
        level = int(self._movements.searchsorted(found.movement))
        shape = np.cos(np.arange(len(self._sway)) ** 2.0)  # with something of every mode in it
        for _ in range(3):
            bands = self._elastic(level) - (1 - 1e-6) * found.critical * self._sway
            shape = solve_each(bands[None], product(self._sway, shape)[None])[0][0]
            shape /= max(np.abs(shape[::2]).max(), 1e-12 * np.abs(shape).max(), 1e-300)
        bending, sway = (float(shape @ product(each, shape)) for each in (self._bending, self._sway))
        return Mode(self._positions, shape[::2], self._secants[level], bending, sway)

    def carries(self, load: float, curve: Curve, tips: Floats, counts: Indices) -> NDArray[np.bool_]:
        """Whether the resistance would reach `load` if the shaft kept `counts` nodes, and ended at `tips`."""
        carried, needed = np.zeros(len(tips), dtype=bool), self._needed(load, curve)
        for level in np.argsort(np.abs(np.arange(len(needed)) - _USUAL)).tolist():
            if needed[level] < math.inf and not carried.all():
                carried |= self._stand(level, float(needed[level]), tips, counts - 1)
        return carried

    def _stand(self, level: int, load: float, tips: Floats, last: Indices) -> NDArray[np.bool_]:
        """One factor from the head down serves every length: only the last element is each one's own."""
        factor, stable = factorise(self._elastic(level) - load * self._sway)
        first, second = factor[2 * last - 2], factor[2 * last - 1]
        above = np.array([first[:, 2], second[:, 1]]), np.array([first[:, 3], second[:, 2]])
        upper, lower = np.diff(self._positions)[last - 1], tips - self._positions[last]
        # Past the last stable freedom the factor is not one, and a tip at a buried head leaves no length.
        with np.errstate(all="ignore"):
            (a, b, c, _), (own_a, own_b, own_c, far) = (self._element(each, load) for each in (upper, lower))
            move = a + own_a - own_b**2 / own_c + self._secants[level, last] - (above[0] ** 2).sum(axis=0)
            both = own_b - b - own_b * far / own_c - (above[0] * above[1]).sum(axis=0)
            turn = c + own_c - far**2 / own_c - (above[1] ** 2).sum(axis=0)
            stands: NDArray[np.bool_] = (
                (2 * last <= stable) & (own_c > 0) & (move > 0) & (move * turn > both**2)
            )
        return stands

    def _element(self, length: Floats, load: float) -> tuple[Floats, Floats, Floats, Floats]:
        """Force for a deflection and for a slope; moment for a slope at that end and at the far one."""
        bending = self._stiffness / length
        return (
            (12 * bending / length - 1.2 * load) / length,
            6 * bending / length - 0.1 * load,
            4 * bending - load * length * 4 / 30,
            2 * bending + load * length / 30,
        )


_GRID = np.linspace(0, 1, 128)


def critical_for(strength: float, curve: Curve) -> float:
    """The least critical load at which `curve` reaches `strength`; infinite if it never does."""
    low, high = math.log(strength) - 3, math.log(strength) + 20
    for _ in range(3):
        logs = low + (high - low) * _GRID
        values = curve(np.exp(logs))
        if (at := int(values.searchsorted(strength))) in (0, len(logs)):
            return math.inf if at else math.exp(low)
        low, high = logs[at - 1 : at + 1]
    return math.exp(np.interp(strength, values[at - 1 : at + 1], (low, high)))

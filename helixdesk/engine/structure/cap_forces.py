"""The forces on every pile of a cap under one set of loads, and how a checker can follow them."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from helixdesk.engine import sources
from helixdesk.engine.arrays import Floats
from helixdesk.engine.steps import Column, Line, Step, Table, angle, force
from helixdesk.engine.structure.cap import moment
from helixdesk.engine.structure.rigid_cap import RigidCap
from helixdesk.units import Amount, Measure

_MOST_ROWS = 24


class CapForces(NamedTuple):
    """Arrays are by pile first. A pair of planes is across the pile. In kN and m."""

    cap: RigidCap
    loads: Floats  # Fx, Fy, Fz, Mx, My, Mz
    movement: Floats  # of the cap
    tension: Floats
    heads: Floats  # deflection or slope, by plane
    head_forces: Floats  # shear or moment, by plane
    peak_moments: Floats  # the greatest in each shaft, by plane
    multipliers: Floats

    @property
    def shears(self) -> Floats:
        return np.hypot(*self.head_forces[:, 0].T)

    @property
    def moments(self) -> Floats:
        """The greatest in each shaft, before any magnification by axial load."""
        return np.hypot(*self.peak_moments.T)

    @property
    def deflections(self) -> Floats:
        """Of each head, across its shaft."""
        return np.hypot(*self.heads[:, 0].T)

    def steps(self, pile: int) -> list[Line]:
        """The iterated forces, their equilibrium, and an estimate in closed form for `pile`."""
        return [self._pile_table(pile), *self._equilibrium(), self._estimate(pile)]

    def _pile_table(self, pile: int) -> Table:
        count = len(self.tension)
        shown = sorted({pile, *np.argsort(-np.abs(self.tension))[:_MOST_ROWS].tolist()})
        columns = [Column("Pile", None), Column("x", Measure.LENGTH), Column("y", Measure.LENGTH)]
        columns += [Column("N", Measure.FORCE), Column("V", Measure.FORCE), Column("M_head", Measure.MOMENT)]
        columns += [Column("p_m", Measure.NUMBER)]
        values = np.column_stack(
            [self.cap.heads, self.tension, self.shears, np.hypot(*self.head_forces[:, 1].T), self.multipliers]
        )
        title = (
            "Forces at the heads under a rigid cap, by iteration; N is positive in tension, "
            "and p_m is the p-multiplier"
            + f" (the {len(shown)} most loaded of {count})"
            * (len(shown) < count)
        )
        return Table(title, columns, [(str(at + 1), *_tidy(values[at])) for at in shown], sources.RIGID_CAP)

    def _held(self) -> Floats:
        """By the axial forces, the shears and the head moments."""
        only = np.eye(2)[:, None, :, None] * self.head_forces
        return np.array([self.cap.held(self.tension, 0 * only[0]), *self.cap.held(0 * self.tension, only)])

    def _equilibrium(self) -> Iterator[Table]:
        held = self._held()
        for first, letter, measure in ((0, "F", Measure.FORCE), (3, "M", Measure.MOMENT)):
            columns = [
                Column("", None),
                *(Column(name, measure) for name in ("By N", "By V", "By M_head", "Sum", "Applied")),
            ]
            rows: list[Any] = [
                (f"{letter}{axis}", *_tidy(np.array([*held[:, at], held[:, at].sum(), self.loads[at]])))
                for at, axis in enumerate("xyz", first)
            ]
            title = f"Equilibrium of the cap: the {'moments' if first else 'forces'} held by the piles"
            yield Table(title, columns, rows, sources.RIGID_CAP)

    def _estimate(self, pile: int) -> Step:
        """Equal linear piles, sharing what the shears and head moments leave to their axial forces."""
        heads, (_, _, vertical, about_x, about_y, _) = self.cap.heads, _tidy(self._held()[0])
        per_x, per_y = _tidy(np.linalg.pinv(heads.T @ heads, 1e-6, hermitian=True) @ heads[pile])
        lean = -float(self.cap.axes[pile, 2])
        values = {
            "F_z": force(vertical),
            "n": Amount(len(heads)),
            "M_x": moment(about_x),
            "M_y": moment(about_y),
        }
        values |= {"a_x": Amount(per_x, Measure.PER_LENGTH), "a_y": Amount(per_y, Measure.PER_LENGTH)}
        formula = "[F_z] / [n] + [M_x] × [a_y] − [M_y] × [a_x]"
        if lean < 1:
            formula, values["θ"] = f"({formula}) / cos([θ])", angle(math.degrees(math.acos(lean)))
        title = (
            f"Estimate of N on pile {pile + 1} if the piles were linear and equal, from the column By N; "
            "a is the pile's x/Σx² or y/Σy² in a symmetric layout"
        )
        estimate = (vertical / len(heads) + about_x * per_y - about_y * per_x) / lean
        return Step("N_est", title, formula, values, force(estimate), sources.RIGID_CAP)


def _tidy(values: Floats) -> list[float]:
    """Without the rounding that would print as 1e-15."""
    return [round(value, 6) + 0.0 for value in values.tolist()]

"""A rigid cap shares a load case among equally stiff anchors."""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from helixdesk.engine import sources
from helixdesk.engine.arrays import Floats
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.groups.plan import Plan
from helixdesk.engine.codes.code import Combination
from helixdesk.engine.steps import Line, Step, area, force, length
from helixdesk.model.loads import Load
from helixdesk.units import Amount, Measure

_STRAIGHT = 1e-6  # a layout whose second moments differ by more is a row


def moment(value: float) -> Amount:
    return Amount(value, Measure.MOMENT)


class HeadLoad(NamedTuple):
    """On each shaft."""

    shear: float
    moment: float
    slope: float | None = None  # dy/ds at a head fixed in a cap, which turns; y is along the shear
    multiplier: float = 1.0  # on p, for the shafts ahead of it


class Cap:
    def __init__(self, plan: Plan) -> None:
        self.count = plan.count
        self._plan = plan

    @cached_property
    def _offsets(self) -> Floats:
        """y and x from the centroid, which are the levers of the moments about x and y."""
        offsets: Floats = (self._plan.points - self._plan.points.mean(axis=0))[:, ::-1]
        return offsets

    @cached_property
    def _per_moment(self) -> Floats:
        """The uplift on each anchor from a unit moment about x, and about y."""
        return self._offsets @ np.linalg.pinv(self._offsets.T @ self._offsets, _STRAIGHT, hermitian=True)

    def _from_moments(self, load: Load, prefix: str, direction: Direction) -> Floats:
        moments = load.part(f"{prefix}moment_x"), load.part(f"{prefix}moment_y")
        if not any(moments):
            return np.zeros(self.count)
        return self._per_moment @ moments * (1 if direction is Direction.UPLIFT else -1)

    def forces(self, load: Load, direction: Direction, factors: Combination) -> Floats:
        """On each anchor, positive in `direction`. A variable part is never counted on for relief."""
        against = Direction.COMPRESSION if direction is Direction.UPLIFT else Direction.UPLIFT
        variable = load.part(direction.value) / self.count + self._from_moments(load, "", direction)
        lasting = self._from_moments(load, "permanent_", direction)
        axial = factors.permanent * load.part(f"permanent_{direction.value}") - factors.relieving * load.part(
            f"permanent_{against.value}"
        )
        turning = np.where(lasting > 0, factors.permanent, factors.relieving) * lasting
        return factors.variable * np.maximum(variable, 0) + axial / self.count + turning

    def acting(self, load: Load, direction: Direction) -> Floats:
        """Unfactored, with the variable part of `direction` fully on; positive in uplift."""
        sign = 1 if direction is Direction.UPLIFT else -1
        axial = (
            sign * load.part(direction.value)
            + load.part("permanent_uplift")
            - load.part("permanent_compression")
        )
        variable, lasting = (
            self._from_moments(load, prefix, Direction.UPLIFT) for prefix in ("", "permanent_")
        )
        return variable + lasting + axial / self.count

    def head_load(self, load: Load, factors: Combination) -> HeadLoad:
        """The shafts bend under the shear, and under any moment that the anchors have no lever against."""
        shear = factors.variable * load.part("shear") + factors.permanent * load.part("permanent_shear")
        left = factors.variable * self._unresisted(load, "") + factors.permanent * self._unresisted(
            load, "permanent_"
        )
        return HeadLoad(shear / self.count, left / self.count)

    def _unresisted(self, load: Load, prefix: str) -> float:
        moments = np.array([load.part(f"{prefix}moment_x"), load.part(f"{prefix}moment_y")])
        if not moments.any():
            return 0.0
        left = math.hypot(*(moments - self._offsets.T @ (self._per_moment @ moments)))
        return left if left > 1e-9 * math.hypot(*moments) else 0.0

    def force_steps(
        self, load: Load, direction: Direction, factors: Combination, anchor: int | None = None
    ) -> list[Line]:
        """Ending in F, the force on the most loaded anchor; or on `anchor`, and then it may be negative."""
        forces = self.forces(load, direction, factors)
        index, way = int(forces.argmax()) if anchor is None else anchor, direction.value
        result = float(forces[index])
        against = "compression" if direction is Direction.UPLIFT else "uplift"
        values = {"n": Amount(self.count), "γ_Q": Amount(factors.variable), "γ_G": Amount(factors.permanent)}
        values |= {"γ_rel": Amount(factors.relieving), "F_Q": force(load.part(way))}
        values |= {
            "F_G": force(load.part(f"permanent_{way}")),
            "F_rel": force(load.part(f"permanent_{against}")),
        }
        lines, turning = list[Line](), {}
        for prefix, name in (("", "Q"), ("permanent_", "G")):
            if self._from_moments(load, prefix, direction).any():
                lines += self._moment_steps(load, prefix, name, index, direction)
                turning[name] = values[f"F_M{name}"] = force(
                    self._from_moments(load, prefix, direction)[index]
                )
        formula = "[γ_Q] × max(0, [F_Q] / [n] + [F_MQ])" if "Q" in turning else "[γ_Q] × [F_Q] / [n]"
        formula += " + [γ_G] × [F_G] / [n]" * bool(values["F_G"].value) + " − [γ_rel] × [F_rel] / [n]" * bool(
            values["F_rel"].value
        )
        if "G" in turning:
            formula += " + [γ_G] × [F_MG]" if turning["G"].value > 0 else " + [γ_rel] × [F_MG]"
        which = (
            f"anchor {index + 1}, the most loaded"
            if turning
            else "each anchor"
            if self.count > 1
            else "the anchor"
        )
        title = f"{way.capitalize()} on {which}, from the variable (Q) and permanent (G) parts"
        if result < 0 and anchor is None:
            formula, result = f"max(0, {formula})", 0.0
        return [
            *lines,
            Step("F", title, formula, values, force(result), sources.RIGID_CAP),
        ]

    def _moment_steps(
        self, load: Load, prefix: str, name: str, index: int, direction: Direction
    ) -> list[Line]:
        (y, x), ((yy, xy), (_, xx)) = (
            self._offsets[index].tolist(),
            (self._offsets.T @ self._offsets).tolist(),
        )
        values = {
            f"M_x{name}": moment(load.part(f"{prefix}moment_x")),
            f"M_y{name}": moment(load.part(f"{prefix}moment_y")),
        }
        values |= {"x": length(x), "y": length(y), "Σx²": area(xx), "Σy²": area(yy), "Σxy": area(xy)}
        if xx * yy - xy**2 <= _STRAIGHT * (xx + yy) ** 2:
            formula = "([M_x] × [y] + [M_y] × [x]) / ([Σx²] + [Σy²])"
        elif abs(xy) < 1e-9 * (xx + yy):
            formula = "[M_x] × [y] / [Σy²] + [M_y] × [x] / [Σx²]"
        else:
            formula = "([M_x] × ([y] × [Σx²] − [x] × [Σxy]) + [M_y] × ([x] × [Σy²] − [y] × [Σxy]))"
            formula += " / ([Σx²] × [Σy²] − [Σxy]²)"
        formula = formula.replace("[M_x]", f"[M_x{name}]").replace("[M_y]", f"[M_y{name}]")
        result = force(float(self._from_moments(load, prefix, direction)[index]))
        title = f"From the {'permanent' if prefix else 'variable'} moments, with x and y from the centroid"
        formula = formula if direction is Direction.UPLIFT else f"−({formula})"
        return [Step(f"F_M{name}", title, formula, values, result, sources.RIGID_CAP)]

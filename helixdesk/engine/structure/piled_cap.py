"""A group's own rigid cap: its piles in their ground, solved under any actions."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from helixdesk.engine.arrays import Floats
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.groups.arrangement import Capacity
from helixdesk.engine.capacity.groups.plan import Plan
from helixdesk.engine.steel.section import missing_for_section
from helixdesk.engine.structure.action import Action
from helixdesk.engine.structure.cap_forces import CapForces
from helixdesk.engine.structure.pile import Pile
from helixdesk.engine.structure.pile_laws import AxialCurve, BeamsOnSprings, BothWays, LinearLateral
from helixdesk.engine.structure.rigid_cap import RigidCap, across, rake_axes
from helixdesk.engine.structure.shadowing import p_multipliers
from helixdesk.engine.structure.shaft_beam import ShaftBeam, moments_along
from helixdesk.model.project import Group

_TURNS = np.radians(np.arange(0, 360, 45))
_MOST_AT_ONCE = 4_000  # beams
_MOVEMENTS = (*(f"slide along {axis}" for axis in "xyz"), *(f"turn about {axis}" for axis in "xyz"))
_NO_EQUILIBRIUM = "the solution does not converge: the ground gives way under the load"


class Frame(NamedTuple):
    """Where the piles stand and point."""

    heads: Floats  # from their centroid
    inclinations: Floats
    axes: Floats  # towards the tips

    @classmethod
    def of(cls, group: Group, plan: Plan) -> "Frame":
        inclinations, azimuths = np.array(group.rakes()).T
        return cls(plan.points - plan.points.mean(axis=0), inclinations, rake_axes(inclinations, azimuths))

    @property
    def is_parallel(self) -> bool:
        return bool(np.abs(self.axes - self.axes[0]).max() < 1e-9)

    @property
    def is_vertical(self) -> bool:
        return not self.axes[:, :2].any()

    @property
    def upright(self) -> "Frame":
        """For loads that are given along and across parallel shafts."""
        return self._replace(axes=np.tile([0.0, 0.0, -1.0], (len(self.heads), 1)))

    @property
    def axis(self) -> Floats:
        """The direction of plain compression."""
        return self.axes[0] if self.is_parallel else np.array([0.0, 0.0, -1.0])

    def loads(self, action: Action) -> Floats:
        """Its six components, but for the shear that has no direction."""
        return np.array(action.vector) - action.along * np.append(self.axis, np.zeros(3))


class Unsolved(NamedTuple):
    reason: str
    fails: bool = True  # or else it only lacks an input
    is_mechanism: bool = False


@dataclass(frozen=True)
class PiledCap:
    frame: Frame
    pile: Pile
    capacities: Mapping[Direction, Capacity]
    is_shadowed: bool  # whether any shafts stand close enough for p-multipliers
    _solved: dict[bytes, CapForces | Unsolved] = field(default_factory=dict)

    @cached_property
    def _cap(self) -> RigidCap:
        return RigidCap(self.frame.heads, self.frame.axes)

    @cached_property
    def _has_section(self) -> bool:
        return not missing_for_section(self.pile.group.anchor)

    @property
    def is_fixed(self) -> bool:
        return self._has_section and self.pile.group.conditions.head == "fixed"

    def solve(self, actions: Sequence[Action]) -> list[list[CapForces] | Unsolved]:
        """For each action, the forces under each direction of its shear that may be the worst."""
        if not (self._has_section or self.frame.is_vertical):
            return [Unsolved("raked piles need the shaft's section to share a load", fails=False)] * len(
                actions
            )
        tried = [self._with_shear(action) for action in actions]
        # Strength and service often have the same loads.
        new = {row.tobytes(): row for rows in tried for row in rows if row.tobytes() not in self._solved}
        loads, step = np.array([*new.values()]), max(1, _MOST_AT_ONCE // len(self.frame.heads))
        every = (each for at in range(0, len(loads), step) for each in self._solve(loads[at : at + step]))
        self._solved.update(zip(new, every, strict=True))
        found = list[list[CapForces] | Unsolved]()
        for own in ([self._solved[row.tobytes()] for row in rows] for rows in tried):
            solved = [each for each in own if isinstance(each, CapForces)]
            found.append(next((each for each in own if isinstance(each, Unsolved)), solved))
        return found

    def _with_shear(self, action: Action) -> Floats:
        loads, axis, heads = self.frame.loads(action), self.frame.axis, self.frame.heads
        if not action.shear:
            return loads[None]
        turns = np.arctan2(loads[1:2], loads[:1])  # with the signed force
        if self.is_fixed or self.is_shadowed or loads[5] or not self.frame.is_vertical:
            levers = heads @ np.linalg.pinv(heads.T @ heads, 1e-6, hermitian=True)
            x, y = levers[np.hypot(*levers.T).argmax()]
            every = np.concatenate([_TURNS, turns, math.atan2(y, x) + np.array([0, math.pi])])
            turns = np.array(sorted({round(turn % math.tau, 9) for turn in every.tolist()}))
        first, second = across(axis[None])[0]
        forces = action.shear * (np.outer(np.cos(turns), first) + np.outer(np.sin(turns), second))
        return loads + np.hstack([forces, 0 * forces])

    def _multipliers(self, loads: Floats) -> Floats:
        heads, diameter, size = self.frame.heads, self.pile.group.anchor.shaft, math.hypot(*loads[:2])
        if not self.is_shadowed:
            return np.ones(len(heads))
        ways = [loads[:2] / size] if size else [*np.eye(2), *-np.eye(2)]
        return np.mean([p_multipliers(heads, diameter, towards) for towards in ways], axis=0)

    @cached_property
    def _beams(self) -> list[ShaftBeam]:
        angles = self.frame.inclinations.tolist()
        each = {angle: self.pile.shaft_beam(angle) for angle in set(angles)}
        return [each[angle] for angle in angles] if len(each) > 1 else [*each.values()]

    @cached_property
    def _axial(self) -> BothWays:
        flexibility = self.pile.flexibility
        return BothWays(
            *(
                AxialCurve(each.group / each.anchors, each.movement, flexibility)
                for each in (self.capacities[Direction.UPLIFT], self.capacities[Direction.COMPRESSION])
            )
        )

    def _solve(self, loads: Floats) -> Iterator[CapForces | Unsolved]:
        multipliers = np.array([self._multipliers(each) for each in loads])
        peaks = np.zeros((*multipliers.shape, 2))
        try:
            if self._has_section:
                alike = self.frame.is_vertical and not self.is_shadowed and not loads[:, 5].any()
                beams = BeamsOnSprings(self._beams, multipliers, self.is_fixed, alike)
                solution = self._cap.solve(loads, self._axial, beams)
                moments = moments_along(beams.positions, beams.reactions)
                at = (moments**2).sum(axis=0).argmax(axis=-1)[None, ..., None]
                peaks[:] = np.take_along_axis(moments, at, -1)[..., 0].transpose(1, 2, 0)
            else:  # vertical and pinned, so that any equal springs share the shear alike
                solution = self._cap.solve(loads, self._axial, LinearLateral(1e3))
        except np.linalg.LinAlgError:
            yield from [Unsolved(_NO_EQUILIBRIUM)] * len(loads)
            return
        for index, (solved, mechanism, *forces) in enumerate(zip(*solution, strict=True)):
            if solved:
                movement, tension, heads, head_forces = forces
                yield CapForces(
                    self._cap,
                    loads[index],
                    movement,
                    tension,
                    heads,
                    head_forces,
                    peaks[index],
                    multipliers[index],
                )
            else:
                yield self._mechanism(mechanism) if mechanism.any() else Unsolved(_NO_EQUILIBRIUM)

    def _mechanism(self, movement: Floats) -> Unsolved:
        sizes = np.abs(movement)
        ways = " and ".join(
            name for name, size in zip(_MOVEMENTS, sizes, strict=True) if size > 0.05 * sizes.max()
        )
        if not self._has_section and self.pile.group.conditions.head == "fixed":
            return Unsolved(
                f"fixed heads need the shaft's section, or the cap is free to {ways}", fails=False
            )
        cure = "" if self.is_fixed else "; fix the heads into the cap, or add a pile out of line"
        return Unsolved(f"the cap is a mechanism, free to {ways}{cure}", is_mechanism=True)

"""Shares every load among a group's piles: by statics where that is enough, or by solving the cap."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np

from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.groups.plan import Plan
from helixdesk.engine.codes.code import Combination
from helixdesk.engine.steel.section import missing_for_section
from helixdesk.engine.structure.action import Action
from helixdesk.engine.structure.cap import Cap, HeadLoad
from helixdesk.engine.structure.cap_forces import CapForces
from helixdesk.engine.structure.demands import Demand, LateralDemand, demands, plain_cases, sideways
from helixdesk.engine.structure.piled_cap import Frame, PiledCap, Unsolved
from helixdesk.engine.structure.plain_loads import plain_action, plain_actions
from helixdesk.engine.structure.shadowing import NO_SHADOW
from helixdesk.model.loads import Load
from helixdesk.model.project import Group

_SLIGHT_TORSION = 0.01  # kN·m: the rounding in a structural program's reactions
_NOTHING = 1e-6  # kN or kN·m


class CapFault(NamedTuple):
    """A combination under which the piles' forces were not found, or are not all checked."""

    name: str
    case: int
    reason: str
    fails: bool
    is_mechanism: bool = False


@dataclass
class Shares:
    axial: list[Demand] = field(default_factory=list)
    lateral: list[LateralDemand] = field(default_factory=list)
    faults: list[CapFault] = field(default_factory=list)


class Sharing:
    """For one group, under the plain load cases with these `factors`, and under these `actions`."""

    def __init__(
        self, group: Group, plan: Plan, factors: Sequence[Combination], actions: Sequence[Action]
    ) -> None:
        self._group, self._factors, self._actions = group, factors, list(actions)
        self.cap, self._plan, self._plain = Cap(plan), plan, plain_cases(group.loads)
        self.is_shadowed = plan.count > 1 and plan.spacing < NO_SHADOW * group.anchor.shaft
        self._fixed = group.conditions.head == "fixed"
        if self._plain and plan.count > 1 and not self.frame.is_parallel:
            self._actions += [
                a for case in self._plain for each in factors for a in plain_actions(*case, each)
            ]
            self._plain = []

    @cached_property
    def frame(self) -> Frame:
        return Frame.of(self._group, self._plan)

    @property
    def solves_the_cap(self) -> bool:
        """If so, the shares depend on the piles' stiffness, and so on their depth."""
        plain = (self._plain_needs_cap(load, each) for _, load in self._plain for each in self._factors)
        return any(plain) or any(map(self._needs_cap, self._actions))

    def shares(self, piled: Callable[[Frame, bool], PiledCap]) -> Shares:
        """`piled` gives the cap in a frame, in the ground as it is or with its strength reduced."""
        found, loads = Shares(), self._group.loads
        if self._plain:
            found.axial += demands(loads, self.cap, self._factors)
            found.lateral += sideways(loads, self.cap, self._factors)
        for reduced in (False, True):
            own = [each for each in self._factors if bool(each.reduction) == reduced]
            for (case, load), factors in product(self._plain, own):
                if self._plain_needs_cap(load, factors):
                    self._correct_plain(found, case, factors, piled(self.frame.upright, reduced))
            actions = [each for each in self._actions if bool(each.factors.reduction) == reduced]
            on_cap = [each for each in actions if self._needs_cap(each)]
            solved = (
                dict(zip(map(id, on_cap), piled(self.frame, reduced).solve(on_cap), strict=True))
                if on_cap
                else {}
            )
            for action in actions:
                self._add(found, action, solved.get(id(action)))
        return found

    def _plain_needs_cap(self, load: Load, factors: Combination) -> bool:
        if (
            self.cap.count == 1
            or not (self._fixed or self.is_shadowed)
            or missing_for_section(self._group.anchor)
        ):
            return False
        head = self.cap.head_load(load, factors)
        return bool(head.shear or (self._fixed and head.moment))

    def _resolved(self, action: Action) -> tuple[float, float, float, float]:
        """On the whole group: uplift along its axis, shear, overturning moment and torsion."""
        axis, (forces, moments) = self.frame.axis, self.frame.loads(action).reshape(2, 3)
        along, twist = float(forces @ axis), float(moments @ axis)
        shear, turning = math.hypot(*(forces - along * axis)), math.hypot(*(moments - twist * axis))
        sizes = (-along, shear + action.shear, turning, abs(twist))
        uplift, shear, turning, twist = (each * (abs(each) > _NOTHING) for each in sizes)
        return uplift, shear, turning, twist

    def _needs_cap(self, action: Action) -> bool:
        if self.cap.count == 1:
            return False
        _, shear, turning, twist = self._resolved(action)
        uneven = self._fixed or self.is_shadowed
        return not self.frame.is_parallel or bool(turning or twist or (shear and uneven))

    def _add(self, found: Shares, action: Action, solved: list[CapForces] | Unsolved | None) -> None:
        case, factors, count = action.case, action.factors, self.cap.count
        load, (uplift, shear, turning, twist) = self._group.loads[case], self._resolved(action)
        if isinstance(solved, Unsolved):
            found.faults.append(CapFault(factors.name, case, *solved))
        elif twist > _SLIGHT_TORSION and count == 1:
            found.faults.append(
                CapFault(factors.name, case, "torsion on a single shaft is not checked", False)
            )
        every = solved if isinstance(solved, list) else []
        tensions = np.array([each.tension for each in every] or [np.full(count, uplift / count)])
        for direction in factors.resistance:
            forces = tensions if direction is Direction.UPLIFT else -tensions
            if (most := float(forces.max())) > _NOTHING:
                worst = every[int(forces.max(axis=1).argmax())] if every else None
                new = Demand(
                    case, load, direction, factors, most, self.cap, forces.max(axis=0), action, worst
                )
                found.axial.append(new._replace(least=forces.min(axis=0)))
        if Direction.COMPRESSION not in factors.resistance:  # a check of lifting alone
            return
        # A single shaft takes the moment itself, in the same sense as the shear, which is the worse.
        equal = LateralDemand(case, load, factors, HeadLoad(shear / count, turning * (count == 1)), action)
        found.lateral += self._most_loaded(equal, every) if every else [equal] * any(equal.head[:2])

    def _correct_plain(self, found: Shares, case: int, factors: Combination, piled: PiledCap) -> None:
        """A plain load keeps its linear sharing, and gains what shear adds through the real cap."""
        load, directions = self._group.loads[case], list(factors.resistance)
        actions = [plain_action(case, load, way, factors, factors.permanent) for way in directions]
        if not self._fixed:
            actions = [actions[0]._replace(vector=(0.0,) * 6, along=0.0)]
        solved = piled.solve([*actions, *(each._replace(shear=0.0) for each in actions)])
        if unsolved := next((each for each in solved if isinstance(each, Unsolved)), None):
            found.faults.append(CapFault(factors.label(load.name), case, *unsolved))
            return
        results = [each for each in solved if isinstance(each, list)]
        sheared, unsheared = results[: len(actions)], results[len(actions) :]
        for direction, every, (without,) in zip(
            directions if self._fixed else (), sheared, unsheared, strict=False
        ):
            sign = 1 if direction is Direction.UPLIFT else -1
            added = np.maximum(sign * (np.array([each.tension for each in every]) - without.tension), 0)
            forces = self.cap.forces(load, direction, factors) + added.max(axis=0)
            pile = int(forces.argmax())
            if forces[pile] > _NOTHING and (returned := float(added[:, pile].max())) > _NOTHING:
                worst = every[int(added[:, pile].argmax())]
                new = Demand(
                    case,
                    load,
                    direction,
                    factors,
                    float(forces[pile]),
                    self.cap,
                    forces,
                    None,
                    worst,
                    returned,
                )
                _put(found.axial, new)
        for old in [each for each in found.lateral if each.case == case and each.factors is factors]:
            at = next(at for at, each in enumerate(found.lateral) if each is old)
            # Pinned heads were solved under the shear alone, and keep the moment that the cap leaves them.
            kept = 0.0 if self._fixed else old.head.moment
            news = self._most_loaded(old, [each for every in sheared for each in every])
            found.lateral[at : at + 1] = [
                each._replace(head=each.head._replace(moment=kept)) for each in news
            ]

    def _most_loaded(self, equal: LateralDemand, every: list[CapForces]) -> list[LateralDemand]:
        """The pile that bends most, that which asks most of the soil, and that which moves most."""
        found = dict[tuple[int, int], LateralDemand]()
        for sizes in (
            np.array([each.moments for each in every]),
            np.array([each.shears / each.multipliers for each in every]),
            np.array([each.deflections for each in every]) * (not self.frame.is_vertical),
        ):
            index, pile = divmod(int(sizes.round(6).argmax()), sizes.shape[1])
            if sizes[index, pile] > _NOTHING and (index, pile) not in found:
                solved = every[index]
                head = self._head(solved, pile)
                found[index, pile] = equal._replace(head=head, solved=solved, pile=pile, every=every)
        return list({each.head: each for each in found.values()}.values())

    def _head(self, solved: CapForces, pile: int) -> HeadLoad:
        """In the plane of its shear, or of its moment if it has no shear."""
        (shear, turning), slope = solved.head_forces[pile], solved.heads[pile, 1]
        plane = shear if math.hypot(*shear) > _NOTHING else turning
        in_plane = float(slope @ plane) / max(math.hypot(*plane), 1e-30)
        return HeadLoad(
            math.hypot(*shear), 0.0, in_plane if self._fixed else None, float(solved.multipliers[pile])
        )


def _put(axial: list[Demand], new: Demand) -> None:
    """In the place of the demand that it corrects, if there is one."""
    for at, old in enumerate(axial):
        if (old.case, old.direction) == (new.case, new.direction) and old.factors is new.factors:
            axial[at] = new
            return
    axial.append(new)

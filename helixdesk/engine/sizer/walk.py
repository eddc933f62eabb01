"""Goes through the designs from the lightest or cheapest up, and checks those that no bound rules out."""

import heapq
import math
from collections.abc import Callable, Hashable, Iterator
from functools import cache
from itertools import groupby

import numpy as np

from helixdesk.engine.analysis.result import check_group
from helixdesk.engine.arrays import Floats, Numbers
from helixdesk.engine.capacity.groups.plan import Plan
from helixdesk.engine.sizer.bounds import Bounds
from helixdesk.engine.sizer.space import Candidate, Limits
from helixdesk.engine.sizer.verdict import Fault, fault, unmade
from helixdesk.engine.structure.loaded_group import solves_the_cap
from helixdesk.model.problems import InputError

_OPEN = 1 + 1e-9  # a bound within rounding of 1 is left to the check
_GIVES_WAY = 1e6  # stands for the utilisation of a design that could not be checked
_CLEARLY = 1.02  # a lateral utilisation that other helices, or more length on a long shaft, will not mend
_AT_ANY_SPACING = 1.05  # one in both a close and the widest plans, which no spacing between will mend
_NEAREST = 12
_LONG = 30  # shaft diameters in the ground
_BENT = ("bending", "lateral-deflection")
_LATERAL = ("lateral-resistance", *_BENT)


class Walker:
    def __init__(self, bounds: Bounds) -> None:
        self.bounds, self.space = bounds, bounds.space
        self.refusal: InputError | None = None
        self._lateral: dict[Hashable, float] = {}
        self._mechanisms: set[Plan] = set()  # in which the cap is one, whatever its piles
        self._solves_the_cap = cache(
            lambda plan: solves_the_cap(self.space.group_in(plan), self.space.project.design)
        )
        self._widened: set[tuple[int, int]] = set()
        self._largest = max((each.shape for each in self.space.assemblies), key=lambda shape: shape[-1])
        self._uses: dict[int, Floats] = {}  # of the last walk: by assembly, then by layout and depth

    def passing(self, limits: Limits, report: Callable[[int], None]) -> Iterator[Candidate]:
        """The best for each shaft, helix diameters and number of anchors. `report` counts those settled."""
        space, settled, listed = self.space, 0, set[Hashable]()
        self._uses = uses = dict[int, Floats]()
        # Cost, assembly, number of anchors (0 until it is opened), depth, and the range of its layouts.
        waiting = [
            (space.cost(each, 1, span.start), index, 0, 0, 0, 0)
            for index, each in enumerate(space.assemblies)
            if (span := space.span(each.shape, limits.depth))
        ]
        heapq.heapify(waiting)

        def wait(index: int, count: int, first: int, last: int) -> None:
            still = np.flatnonzero(uses[index][first:last].min(axis=0) <= _OPEN)
            if len(still):
                depth = int(still[0])
                heapq.heappush(
                    waiting,
                    (space.cost(space.assemblies[index], count, depth), index, count, depth, first, last),
                )

        while waiting:
            report(settled)
            _, index, count, depth, first, last = heapq.heappop(waiting)
            assembly = space.assemblies[index]
            layouts = space.layouts(assembly.shape, limits)
            if not count:
                uses[index] = self.bounds.apart(assembly, limits)
                remaining = int(np.count_nonzero(uses[index] <= _OPEN))
                settled += space.size(assembly, limits) - remaining
                for anchors, same in groupby(each.plan.count for each in layouts if remaining):
                    first, last = last, last + len(list(same))
                    wait(index, anchors, first, last)
                continue
            use, family = uses[index], (assembly.shaft, assembly.shape, count)
            before = np.count_nonzero(use[first:last] <= _OPEN)
            for row in range(first, last):
                candidate = Candidate(assembly, layouts[row], depth)
                if family not in listed and self._passes(candidate, use[row], limits):
                    listed.add(family)
                    yield candidate
            if family not in listed:
                before -= np.count_nonzero(use[first:last] <= _OPEN)
                wait(index, count, first, last)
            settled += int(before)

    def _passes(self, candidate: Candidate, use: Floats, limits: Limits) -> bool:
        """Tries ever closer bounds, and then the check. `use`, by depth, keeps what is learnt."""
        assembly, placed, depth = candidate
        if placed.plan in self._mechanisms:
            use[:] = np.maximum(use, _GIVES_WAY)
        if use[depth] <= _OPEN and self._lateral:
            use[depth] = max(use[depth], self._lateral.get(self._shaft_key(candidate), 0.0))
            alike = self._shaft_key(candidate, True), (assembly.shaft, placed.plan.count)
            np.maximum(
                use, self._is_long(candidate) * max(self._lateral.get(key, 0.0) for key in alike), out=use
            )
        if use[depth] <= _OPEN:
            np.maximum(use, self.bounds.alone(assembly, placed.plan), out=use)
        if use[depth] <= _OPEN:
            np.maximum(use, self.bounds.in_the_ground(assembly, placed.plan, limits), out=use)
        if use[depth] <= _OPEN:
            np.maximum(use, self.bounds.together(assembly, placed.plan), out=use)
        if use[depth] <= _OPEN:
            use[depth] = max(use[depth], self.bounds.as_logged(assembly, placed.plan, depth))
        if use[depth] > _OPEN:
            return False
        if found := self.check(candidate, limits):
            use[depth] = min(max(found.utilisation, _OPEN + 1e-9), _GIVES_WAY)
        return found is None

    def _is_long(self, candidate: Candidate) -> Numbers:
        """By depth: whether the shaft is so long that its tip has nothing to do with how its head bends."""
        space = self.space
        top = max(space.site.ignored_depth, space.group.conditions.head_at(0.0))
        return space.depths - top > _LONG * space.shafts[candidate.assembly.shaft].diameter.value

    def _shaft_key(self, candidate: Candidate, any_long: bool = False) -> Hashable:
        """All that the lateral checks depend on. The helices play no part in them, or little under a cap."""
        plan, shaft = candidate.placed.plan, (candidate.assembly.shaft, None if any_long else candidate.depth)
        if self._solves_the_cap(plan):
            return shaft, plan
        if any(load.kind for load in self.space.group.loads):
            return shaft, plan.count
        loading = self.bounds.loading(plan)
        forces = tuple((each.case, each.direction, each.force) for each in loading.axial)
        return shaft, forces, tuple(each.head for each in loading.sideways)

    def check(self, candidate: Candidate, limits: Limits) -> Fault | None:
        try:
            result = check_group(self.space.site, self.space.build(candidate), self.space.project.design)
        except InputError as refusal:
            self.refusal = refusal
            return Fault(math.inf, "")
        lateral = [each.utilisation for each in result.checks if each.id in _LATERAL]
        if solved := any(each.solved for each in result.axial) or any(each.solved for each in result.lateral):
            self.bounds.learn(candidate.assembly, candidate.placed.plan, result)
        if any(each.is_mechanism for each in result.cap_faults):
            self._mechanisms.add(candidate.placed.plan)
        if (worst := max(lateral, default=0.0)) > (_CLEARLY if solved else 1) or unmade(result):
            self._lateral[self._shaft_key(candidate)] = worst if worst > 1 else _GIVES_WAY
        bent = max((each.utilisation for each in result.checks if each.id in _BENT), default=0.0)
        if bent > _CLEARLY and self._is_long(candidate)[candidate.depth]:
            self._lateral[self._shaft_key(candidate, True)] = bent
            if solved and self._fails_at_any_spacing(candidate, bent):
                self._lateral[candidate.assembly.shaft, candidate.placed.plan.count] = _AT_ANY_SPACING
        return fault(result, limits.torque)

    def _fails_at_any_spacing(self, candidate: Candidate, bent: float) -> bool:
        """Tried once for each shaft and number, in the widest plans, whose cap turns least."""
        assembly, placed, depth = candidate
        if (key := (assembly.shaft, placed.plan.count)) in self._widened:
            return False
        self._widened.add(key)
        space = self.space
        widest = [*space.layouts_of(self._largest, placed.plan.count)[-2:]]
        uses = [bent]
        for each in widest:
            try:
                result = check_group(
                    space.site, space.build(Candidate(assembly, each, depth)), space.project.design
                )
            except InputError:
                return False
            uses.append(max((check.utilisation for check in result.checks if check.id in _BENT), default=0.0))
        return min(uses) > _AT_ANY_SPACING

    def nearest(self, limits: Limits) -> Fault | None:
        """After a walk that found nothing: the least fault of the designs with the least bounds."""
        faults = []
        for index in heapq.nsmallest(_NEAREST, self._uses, key=lambda index: self._uses[index].min()):
            assembly, use = self.space.assemblies[index], self._uses[index]
            row, depth = divmod(int(use.argmin()), use.shape[1])
            if math.isfinite(use[row, depth]):
                placed = self.space.layouts(assembly.shape, limits)[row]
                faults.append(self.check(Candidate(assembly, placed, depth), limits))
        return min(filter(None, faults), default=None)

"""Anchors standing together: their capacity at the layout's own spacing or a multiple of it."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

from helixdesk.engine.arrays import Floats, Numbers, at_least, least, many, ranked, where
from helixdesk.engine.capacity.geometry import Direction, Embedded, Helix
from helixdesk.engine.capacity.groups import converse_labarre, mukherjee
from helixdesk.engine.capacity.groups.block import Block, Blocks
from helixdesk.engine.capacity.groups.clusters import Cluster, clusters
from helixdesk.engine.capacity.groups.overlap import Overlap, Rule
from helixdesk.engine.capacity.groups.plan import Plan
from helixdesk.engine.capacity.mechanism import Mechanism, least_force
from helixdesk.engine.capacity.parts.wedge import Wedge
from helixdesk.units import Message


class Mode(NamedTuple):
    """One way in which the whole group can fail: every anchor by `mechanism`, or some in `blocks`."""

    force: Numbers
    mechanism: Mechanism  # with blocks, that of the largest
    movement: Numbers  # Δu
    blocks: tuple[Block, ...] = ()
    lone: int = 0  # anchors outside the blocks

    @property
    def kind(self) -> str:
        return "block" if self.blocks else self.mechanism.kind

    @property
    def name(self) -> Message:
        if not self.blocks:
            return self.mechanism.name
        if len(self.blocks) == 1 and not self.lone:
            return Message("Block {}", self.mechanism.kind)
        if len(self.blocks) == 1:
            return Message("Block {} of {} anchors", self.mechanism.kind, self.blocks[0].cluster.anchors)
        return Message("Block {}, in {} parts", self.mechanism.kind, len(self.blocks))


@dataclass(frozen=True)
class Capacity:
    """Unfactored, in one direction. Over many depths, only its numbers and `governs` have a meaning."""

    direction: Direction
    anchors: int
    mechanisms: list[Mechanism]  # of one anchor, weakest first
    modes: list[Mode]  # of the group, weakest first
    arrangement: "Arrangement" = field(compare=False, repr=False)  # the anchor and the plan that gave it

    @cached_property
    def single(self) -> Numbers:
        return least_force(self.mechanisms)

    @property
    def governing(self) -> Mode:
        return self.modes[0]

    @cached_property
    def group(self) -> Numbers:
        return least([mode.force for mode in self.modes])

    @cached_property
    def governs(self) -> Numbers:
        """The index of the weakest mode."""
        return at_least([mode.force for mode in self.modes], range(len(self.modes)))

    @cached_property
    def movement(self) -> Numbers:
        """Δu of the weakest mode."""
        return at_least([mode.force for mode in self.modes], [mode.movement for mode in self.modes])

    @property
    def efficiency(self) -> float:
        return self.group / (self.anchors * self.single)

    @property
    def by_rule(self) -> Mode:
        """The weakest mode in which every anchor fails on its own."""
        return next(mode for mode in self.modes if not mode.blocks)

    @property
    def as_block(self) -> Mode | None:
        return next((mode for mode in self.modes if mode.blocks), None)


@dataclass(frozen=True)
class Arrangement:
    anchor: Embedded
    plan: Plan  # of the helices
    rule: Rule
    other_plans: tuple[Plan, ...] = ()  # of piles that are not parallel, at their other helices

    @property
    def levels(self) -> list["Arrangement"]:
        """With each plan in its turn as the one in use."""
        if not self.other_plans:
            return [self]
        plans = (self.plan, *self.other_plans)
        return [
            replace(self, plan=plan, other_plans=tuple(each for each in plans if each is not plan))
            for plan in plans
        ]

    @property
    def overlap(self) -> Overlap:
        return self.plan.derived(Overlap)

    @property
    def clusters(self) -> list[Cluster]:
        return self.plan.derived(clusters)

    def zone(self, helix: Helix) -> Wedge:
        """The wedge whose overlap with its neighbours' is measured."""
        return Wedge(self.anchor, helix, spread=self.rule.spread)

    def capacity(self, mechanisms: list[Mechanism], direction: Direction) -> Capacity:
        """The least that any of the plans gives, if all the helices stood as in it."""
        return weakest_of([each._in_its_plan(mechanisms, direction) for each in self.levels])

    def _in_its_plan(self, mechanisms: list[Mechanism], direction: Direction) -> Capacity:
        mechanisms = ranked(mechanisms, _force)
        forces = self._by_rule(mechanisms, direction, 1.0)
        modes = [Mode(force, each, each.movement) for force, each in zip(forces, mechanisms, strict=True)]
        if self.plan.count > 1:
            modes += _block_modes(Blocks(self.anchor, direction, self.clusters, mechanisms))
        return Capacity(direction, self.plan.count, mechanisms, ranked(modes, _force), self)

    def efficiencies(self, mechanisms: list[Mechanism], direction: Direction, scales: Floats) -> Floats:
        """At one depth, with every distance in plan multiplied by each of `scales`."""
        forces = []
        for each in self.levels:
            forces.append(Blocks(self.anchor, direction, each.clusters, mechanisms, scales).force)
            forces += each._by_rule(mechanisms, direction, scales)
        held: Floats = least(forces)
        return held / (self.plan.count * least_force(mechanisms))

    def _by_rule(self, mechanisms: list[Mechanism], direction: Direction, scale: Numbers) -> list[Numbers]:
        """The group's force by each mechanism. In a breakout, the wedges overlap and the rest does not."""
        count = self.plan.count
        forces = [count * mechanism.force for mechanism in mechanisms]
        if count == 1:
            return forces
        if self.rule.fitted:
            return [mukherjee.design_capacity(each.force, count, direction) for each in mechanisms]
        if direction is Direction.COMPRESSION:
            efficiency = converse_labarre.efficiency(self.plan, self.anchor.largest, scale)
            return [force * efficiency for force in forces]
        wedges = {index: each.lead for index, each in enumerate(mechanisms) if each.kind == "breakout"}
        if wedges:
            worths = self.overlap.anchors_worth([self.zone(wedge.helix) for wedge in wedges.values()], scale)
            for (index, wedge), worth in zip(wedges.items(), worths, strict=True):
                forces[index] = forces[index] - (count - worth) * wedge.force
        return forces


def weakest_of(capacities: list[Capacity]) -> Capacity:
    """One alone may be over many depths."""
    return min(capacities, key=lambda each: each.group) if len(capacities) > 1 else capacities[0]


def _force(holder: Mechanism | Mode) -> Numbers:
    return holder.force


def _block_modes(found: Blocks) -> list[Mode]:
    whole, (anchors, movement) = found.whole, found.largest()
    modes = [Mode(whole.force, ranked(whole.mechanisms, _force)[0], whole.movement, (whole,))]
    in_parts = (anchors > 0) & (anchors < whole.cluster.anchors)
    if many(in_parts):
        modes.append(modes[0]._replace(force=where(in_parts, found.force, math.inf), movement=movement))
    elif in_parts:
        division = tuple(found.division)
        largest = max(division, key=lambda block: block.cluster.anchors)
        lone = whole.cluster.anchors - sum(block.cluster.anchors for block in division)
        modes.append(Mode(found.force, largest.governing, movement, division, lone))
    return modes

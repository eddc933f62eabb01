"""Anchors standing together: their capacity at the layout's own spacing or a multiple of it."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from helixdesk.engine.arrays import Floats
from helixdesk.engine.capacity.geometry import Direction, Embedded, Helix
from helixdesk.engine.capacity.groups import converse_labarre, mukherjee
from helixdesk.engine.capacity.groups.block import Block, Blocks, blocks
from helixdesk.engine.capacity.groups.clusters import Cluster, clusters
from helixdesk.engine.capacity.groups.overlap import Overlap, Rule
from helixdesk.engine.capacity.groups.plan import Plan
from helixdesk.engine.capacity.mechanism import Mechanism, weakest
from helixdesk.engine.capacity.parts.rise import Spread
from helixdesk.engine.capacity.parts.wedge import Wedge
from helixdesk.units import Message

AS_BUILT = np.ones(1)


class Mode(NamedTuple):
    """One way in which the whole group can fail: every anchor by `mechanism`, or some in `blocks`."""

    force: float
    mechanism: Mechanism  # with blocks, that of the largest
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
    """Unfactored, in one direction."""

    direction: Direction
    anchors: int
    mechanisms: list[Mechanism]  # of one anchor, weakest first
    modes: list[Mode]  # of the group, weakest first

    @property
    def single(self) -> float:
        return self.mechanisms[0].force

    @property
    def governing(self) -> Mode:
        return self.modes[0]

    @property
    def group(self) -> float:
        return self.governing.force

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
    plan: Plan
    rule: Rule

    @cached_property
    def overlap(self) -> Overlap:
        return Overlap(self.plan)

    @cached_property
    def clusters(self) -> list[Cluster]:
        return clusters(self.plan)

    def zone(self, helix: Helix) -> Wedge:
        """The wedge whose overlap with its neighbours' is measured."""
        label = "" if self.rule.spread is Spread.DILATION else ",β"
        return Wedge(self.anchor, helix, label=label, spread=self.rule.spread)

    def capacity(self, mechanisms: list[Mechanism], direction: Direction) -> Capacity:
        mechanisms = sorted(mechanisms, key=lambda mechanism: mechanism.force)
        forces = self._by_rule(mechanisms, direction, AS_BUILT)[0].tolist()
        modes = [Mode(force, mechanism) for force, mechanism in zip(forces, mechanisms, strict=True)]
        if self.plan.count > 1:
            modes += _block_modes(blocks(self.anchor, direction, self.clusters, mechanisms[0].force))
        return Capacity(direction, self.plan.count, mechanisms, sorted(modes, key=lambda mode: mode.force))

    def efficiencies(self, mechanisms: list[Mechanism], direction: Direction, scales: Floats) -> Floats:
        """With every distance in plan multiplied by each of `scales`."""
        single = weakest(mechanisms).force
        as_blocks = [blocks(self.anchor, direction, self.clusters, single, s).force for s in scales.tolist()]
        least: Floats = np.minimum(self._by_rule(mechanisms, direction, scales).min(axis=1), as_blocks)
        return least / (self.plan.count * single)

    def _by_rule(self, mechanisms: list[Mechanism], direction: Direction, scales: Floats) -> Floats:
        """The group's force by scale and mechanism."""
        count = self.plan.count
        forces = np.tile([count * mechanism.force for mechanism in mechanisms], (len(scales), 1))
        if count == 1:
            return forces
        if self.rule.fitted:
            forces[:] = [mukherjee.design_capacity(each.force, count, direction) for each in mechanisms]
            return forces
        if direction is Direction.COMPRESSION:
            forces *= converse_labarre.efficiency(self.plan, self.anchor.largest, scales)[:, None]
            return forces
        breakouts = [index for index, mechanism in enumerate(mechanisms) if mechanism.kind == "breakout"]
        if breakouts:
            wedges = [mechanisms[index].lead for index in breakouts]
            worth = self.overlap.anchors_worth([self.zone(wedge.helix) for wedge in wedges], scales)
            forces[:, breakouts] -= (count - worth) * [wedge.force for wedge in wedges]
        return forces


def _block_modes(found: Blocks) -> list[Mode]:
    modes = [Mode(found.whole.governing.force, found.whole.governing, (found.whole,))]
    if found.division and found.division[0] is not found.whole:
        largest = max(found.division, key=lambda block: block.cluster.anchors)
        modes.append(Mode(found.force, largest.governing, tuple(found.division), found.lone))
    return modes

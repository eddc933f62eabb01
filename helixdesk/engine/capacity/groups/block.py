"""A group, or parts of it, failing as blocks of soil."""

from typing import NamedTuple

from helixdesk.engine.arrays import Numbers, anywhere, at_least, greater, lesser, where
from helixdesk.engine.capacity.geometry import Direction, Embedded
from helixdesk.engine.capacity.groups.clusters import Cluster
from helixdesk.engine.capacity.least_mechanism import least_mechanism
from helixdesk.engine.capacity.mechanism import Mechanism, least_force, weakest


class Block(NamedTuple):
    cluster: Cluster
    mechanisms: list[Mechanism]
    force: Numbers

    @property
    def governing(self) -> Mechanism:
        return weakest(self.mechanisms)

    @property
    def movement(self) -> Numbers:
        return at_least([each.force for each in self.mechanisms], [each.movement for each in self.mechanisms])


class Blocks:
    """The weakest division of a group into blocks and lone anchors; it may be the whole, or hold no block.

    Each cluster holds the lesser of its block and the sum of its parts. `alone` are one anchor's mechanisms.
    Either the depth or the `scale` of the plan may be an array.
    """

    def __init__(
        self,
        anchor: Embedded,
        direction: Direction,
        clusters: list[Cluster],
        alone: list[Mechanism],
        scale: Numbers = 1.0,
    ) -> None:
        single, method = least_force(alone), alone[0].block_method or least_mechanism
        known: dict[tuple[float, ...], tuple[list[Mechanism], Numbers]] = {}
        self._blocks, self._as_block, holds = list[Block](), list[Numbers](), list[Numbers]()
        for cluster in clusters:
            shape = tuple(round(measure, 9) for measure in cluster.core())
            if shape not in known:
                mechanisms = method(anchor.as_block(cluster.core(scale)), direction)
                known[shape] = mechanisms, least_force(mechanisms)
            self._blocks.append(block := Block(cluster, *known[shape]))
            lone = cluster.anchors - sum(clusters[child].anchors for child in cluster.children)
            parts = lone * single + sum(holds[child] for child in cluster.children)
            self._as_block.append(block.force < parts)
            holds.append(lesser(parts, block.force))
        self.whole, self.force = self._blocks[-1], holds[-1]

    @property
    def division(self) -> list[Block]:
        """At one depth."""
        found, waiting = [], [len(self._blocks) - 1]
        while waiting:
            index = waiting.pop()
            if self._as_block[index]:
                found.append(self._blocks[index])
            else:
                waiting += self._blocks[index].cluster.children
        return found

    def largest(self) -> tuple[Numbers, Numbers]:
        """The number of anchors in the division's largest block, or 0, and that block's Δu."""
        found, movements = list[tuple[Numbers, Numbers]](), dict[int, Numbers]()
        for block, as_block in zip(self._blocks, self._as_block, strict=True):
            anchors, movement = 0, 0.0
            for count, moved in (found[child] for child in reversed(block.cluster.children)):
                anchors, movement = greater(anchors, count), where(count > anchors, moved, movement)
            if anywhere(as_block):
                if id(block.mechanisms) not in movements:
                    movements[id(block.mechanisms)] = block.movement
                anchors = where(as_block, block.cluster.anchors, anchors)
                movement = where(as_block, movements[id(block.mechanisms)], movement)
            found.append((anchors, movement))
        return found[-1]

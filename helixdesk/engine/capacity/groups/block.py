"""A group, or parts of it, failing as blocks of soil."""

from typing import NamedTuple

from helixdesk.engine.capacity.geometry import Direction, Embedded
from helixdesk.engine.capacity.groups.clusters import Cluster
from helixdesk.engine.capacity.least_mechanism import least_mechanism
from helixdesk.engine.capacity.mechanism import Mechanism, weakest


class Block(NamedTuple):
    cluster: Cluster
    mechanisms: list[Mechanism]
    governing: Mechanism


class Blocks(NamedTuple):
    whole: Block
    # The weakest division of the group into blocks and lone anchors; it may be the whole, or hold no block.
    division: list[Block]
    lone: int
    force: float


def blocks(
    anchor: Embedded, direction: Direction, clusters: list[Cluster], single: float, scale: float = 1.0
) -> Blocks:
    """Each cluster holds the lesser of its block and the sum of its parts; a lone anchor holds `single`."""
    known: dict[tuple[float, ...], tuple[list[Mechanism], Mechanism]] = {}
    found, holds, as_block = list[Block](), list[float](), list[bool]()
    for cluster in clusters:
        core = cluster.core(scale)
        shape = tuple(round(measure, 9) for measure in core)
        if shape not in known:
            mechanisms = least_mechanism(anchor.as_block(core), direction)
            known[shape] = mechanisms, weakest(mechanisms)
        found.append(block := Block(cluster, *known[shape]))
        lone = cluster.anchors - sum(clusters[child].anchors for child in cluster.children)
        parts = lone * single + sum(holds[child] for child in cluster.children)
        as_block.append(block.governing.force < parts)
        holds.append(min(parts, block.governing.force))

    division, waiting = [], [len(clusters) - 1]
    while waiting:
        index = waiting.pop()
        if as_block[index]:
            division.append(found[index])
        else:
            waiting += clusters[index].children
    lone = clusters[-1].anchors - sum(block.cluster.anchors for block in division)
    return Blocks(found[-1], division, lone, holds[-1])

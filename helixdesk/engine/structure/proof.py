"""When a site's load tests may change the factor on a predicted capacity."""

from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.groups.arrangement import Capacity
from helixdesk.model.project import Group
from helixdesk.model.records import Proof


def proof_in_use(group: Group, capacity: Capacity) -> Proof | None:
    """Tests of single anchors hold for the method that they were set against, and cannot raise a block."""
    proof = group.uplift_proof if capacity.direction is Direction.UPLIFT else group.compression_proof
    if proof is None or proof.method != group.method or (capacity.governing.blocks and proof.least > 1):
        return None
    return proof

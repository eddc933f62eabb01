"""One tieback with its neighbours along the wall."""

from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.groups.arrangement import Arrangement, Capacity
from helixdesk.engine.capacity.groups.plan import Plan
from helixdesk.engine.capacity.method import Method

IN_ROW = 15  # tiebacks, enough for the two at the ends to matter little
AS_A_ROW = f"The row is taken as {IN_ROW} tiebacks at their spacing along the wall."


def row_capacity(alone: Arrangement, method: Method, spacing: float) -> Capacity:
    """In uplift, by the group rule of `alone`. The wall runs along y."""
    row = Arrangement(alone.anchor, Plan([(0.0, spacing * at) for at in range(IN_ROW)]), alone.rule)
    return row.capacity(method.mechanisms(alone.anchor, Direction.UPLIFT), Direction.UPLIFT)

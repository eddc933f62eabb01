"""What the rest of the engine needs from a method."""

from collections.abc import Callable
from dataclasses import dataclass

from helixdesk.engine.design.geometry import Direction, Embedded
from helixdesk.engine.design.mechanism import Mechanism


@dataclass(frozen=True)
class Method:
    id: str
    title: str
    mechanisms: Callable[[Embedded, Direction], list[Mechanism]]

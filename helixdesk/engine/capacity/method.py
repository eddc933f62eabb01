"""What the rest of the engine needs from a method."""

from collections.abc import Callable
from dataclasses import dataclass

from helixdesk.engine.capacity.geometry import Direction, Embedded, Helix
from helixdesk.engine.capacity.mechanism import Mechanism
from helixdesk.engine.capacity.parts.bearing import Bearing
from helixdesk.units import Message


class NotApplicable(Exception):
    """The method gives no number here. `reason` is a phrase that starts in lower case."""

    def __init__(self, reason: Message | str) -> None:
        self.reason = reason if isinstance(reason, Message) else Message("{}", reason)
        super().__init__(reason)


@dataclass(frozen=True, eq=False)
class Method:
    id: str
    title: str
    mechanisms: Callable[[Embedded, Direction], list[Mechanism]]
    source: str = ""  # † marks one that was not checked against the original
    validity: str = ""  # its range, in a sentence
    constants: tuple[str, ...] = ()  # the fields of `Constants` that it reads
    # From φ and B: the H/B at which it turns from shallow to deep, or the two ends of a gradual change.
    transition: Callable[[float, float], tuple[float, ...]] | None = None
    sweeps: bool = False  # whether `mechanisms` takes many depths at once
    bearing: Callable[[Embedded, Direction], Mechanism] | None = None  # that mechanism alone, for torque
    helix_bearing: Callable[[Embedded, Helix, Direction], Bearing] = Bearing  # by which helices share a load
    uplift_only: bool = False  # compression is then that of the design method's first version

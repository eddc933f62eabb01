"""What the published curves share: a hyperbola that nears a limiting load, plus the shafts' stretch."""

from helixdesk.engine.arrays import Floats
from helixdesk.engine.capacity.curve import FRACTIONS, Curve
from helixdesk.engine.capacity.groups.arrangement import Capacity
from helixdesk.engine.capacity.method import NotApplicable
from helixdesk.engine.soil.profile import Slice
from helixdesk.model.anchor import Anchor

_DRAWN = 0.95  # of the limit, which is never reached


class Hyperbola(Curve):
    """The soil moves by compliance × F / (1 − F / limit). Raises `NotApplicable` where there is no curve."""

    is_default = False
    compliance: float

    def __init__(self, capacity: Capacity, anchor: Anchor) -> None:
        super().__init__(capacity, anchor)
        self.embedded = capacity.mechanisms[0].lead.anchor

    def _sand_down_to(self, depth: float) -> list[Slice]:
        bands = list(self.embedded.profile.between(0, depth))
        if not all(band.stratum.soil.is_sand for band in bands):
            raise NotApplicable("it is for sand, and there is clay here")
        return bands

    def _soil(self, load: float) -> float:
        return self.compliance * load / (1 - load / self.limit)

    @property
    def soil_at_failure(self) -> float:
        """Where the drawn curve ends."""
        return self._soil(min(self.capacity.group, _DRAWN * self.limit))

    def points(self, stretch_soil: float = 1.0) -> tuple[Floats, Floats]:
        moved = self.soil_at_failure * FRACTIONS
        loads = moved / (self.compliance + moved / self.limit)
        return stretch_soil * moved + loads * self.flexibility, loads

    def displacement(self, load: float) -> float | None:
        """None above the capacity, and from the curve's own limit on."""
        if load > self.capacity.group or load >= self.limit:
            return None
        return self._soil(load) + load * self.flexibility

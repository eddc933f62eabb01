"""Hanna, Ayadat and Sabry's hyperbola for uplift, whose initial stiffness does not grow with size."""

from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.groups.arrangement import Capacity
from helixdesk.engine.capacity.method import NotApplicable
from helixdesk.engine.methods.curves.hyperbola import Hyperbola
from helixdesk.engine.methods.hanna import critical_ratios
from helixdesk.engine.steps import Line, Step, angle, force, length, size
from helixdesk.engine.trig import tan
from helixdesk.model.anchor import Anchor
from helixdesk.units import Amount, Measure, Message

_PAPER = "Hanna et al. (2007)"
_STIFFNESS = 1 / 0.018  # N/mm, which is kN/m
_MODEL_SIZE = (0.045, 0.055)


class HannaCurve(Hyperbola):
    id, title = "hanna-2007", "Hanna 2007"

    def __init__(self, capacity: Capacity, anchor: Anchor) -> None:
        if capacity.direction is Direction.COMPRESSION:
            raise NotApplicable("it is for uplift only")
        super().__init__(capacity, anchor)
        self._sand_down_to(self.embedded.helices[-1].depth)
        self.helix = self.embedded.helices[0]
        self.phi = self.embedded.profile.mean_sand_phi(self.helix.depth) or 0.0
        self.ratio = self.helix.depth / self.helix.diameter
        self.exponent = 1.3 * tan(self.phi) + 0.93
        self.stiffness: float = _STIFFNESS * self.ratio**self.exponent
        self.compliance = 1 / (capacity.anchors * self.stiffness)

    def warnings(self) -> list[Message]:
        found = []
        if not _MODEL_SIZE[0] <= self.helix.diameter <= _MODEL_SIZE[1]:
            template = (
                "It was fitted on anchors {} across and its stiffness does not grow with size, so at field "
                "size it is far too soft. Here half the capacity takes {}."
            )
            found.append(Message(template, size(0.05), size(self.compliance * self.limit)))
        if round(self.ratio, 9) > round(critical_ratios(self.phi)[0], 9):
            found.append(Message("H/B is {}; it is for shallow anchors.", Amount(self.ratio)))
        if self.capacity.anchors > 1 or len(self.embedded.helices) > 1 or self.embedded.inclination:
            template = (
                "It is for one vertical anchor with one helix; each anchor is taken as its top helix alone."
            )
            found.append(Message(template))
        return found

    def steps(self, load: float | None) -> list[Line]:
        m, k = Amount(self.exponent), size(self.compliance * self.limit)
        unit, stiffness = (Amount(each, Measure.FORCE_PER_LENGTH) for each in (_STIFFNESS, self.stiffness))
        shape = {"E_1": unit, "H": length(self.helix.depth), "B": length(self.helix.diameter), "m": m}
        group = {"R": force(self.limit), "n": Amount(self.capacity.anchors), "E_i": stiffness}
        fit = f"{_PAPER}, Eq. 38"
        return [
            Step("m", "Exponent", "1.3 × tan([φ]) + 0.93", {"φ": angle(self.phi)}, m, f"{_PAPER}, Eq. 39"),
            Step("E_1", "Stiffness at H/B = 1, from 0.018 mm per newton", "", {}, unit, fit),
            Step("E_i", "Initial stiffness of one anchor", "[E_1] × ([H] / [B])^[m]", shape, stiffness, fit),
            Step("K", "Movement at half the capacity", "[R] / ([n] × [E_i])", group, k, f"{_PAPER}, Eq. 37"),
            *self._at_load(load, "[K] × [F] / ([R] − [F])", {"K": k, "R": group["R"]}, f"{_PAPER}, Eq. 36"),
        ]

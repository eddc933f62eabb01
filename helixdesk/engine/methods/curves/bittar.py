"""Bittar et al.'s power law for each helix, on top of the shaft's whole friction."""

import numpy as np

from helixdesk.engine.arrays import Floats
from helixdesk.engine.capacity.curve import FRACTIONS, Curve
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.groups.arrangement import Capacity
from helixdesk.engine.capacity.method import NotApplicable
from helixdesk.engine.methods.bittar import METHOD, SOURCE, ConeBearing
from helixdesk.engine.steps import Line, Step, area, force, length, size, stress
from helixdesk.model.anchor import Anchor
from helixdesk.units import Message

_FACTOR = {Direction.UPLIFT: 0.6, Direction.COMPRESSION: 0.8}
_POWER = 0.6


class BittarCurve(Curve):
    id, title = METHOD.id, METHOD.title
    is_default = False

    def __init__(self, capacity: Capacity, anchor: Anchor) -> None:
        super().__init__(capacity, anchor)
        parts = capacity.mechanisms[0].parts
        self._helices = [part for part in parts if isinstance(part, ConeBearing)]
        if not self._helices:
            raise NotApplicable("it goes only with its own method")
        self._shaft = sum(part.force for part in parts if not isinstance(part, ConeBearing))
        self._widest = max(part.helix.diameter for part in self._helices)
        # What the helices would carry after moving one diameter of the widest.
        self._bearing: float = _FACTOR[capacity.direction] * sum(
            part.gross_area * part.mean.qc * (self._widest / part.helix.diameter) ** _POWER
            for part in self._helices
        )
        self._worth = capacity.group / capacity.single

    def _soil(self, load: float) -> float:
        return float(
            self._widest * (max(0.0, load / self._worth - self._shaft) / self._bearing) ** (1 / _POWER)
        )

    @property
    def soil_at_failure(self) -> float:
        return self._soil(self.capacity.group)

    def points(self, stretch_soil: float = 1.0) -> tuple[Floats, Floats]:
        moved = self.soil_at_failure * FRACTIONS
        loads = self._worth * (self._shaft + self._bearing * (moved / self._widest) ** _POWER)
        moved, loads = np.r_[0.0, moved], np.r_[0.0, loads]
        return stretch_soil * moved + loads * self.flexibility, loads

    def displacement(self, load: float) -> float | None:
        return self._soil(load) + load * self.flexibility if load <= self.capacity.group else None

    def warnings(self) -> list[Message]:
        template = "It is for one pile; the group's loads are scaled by its efficiency, and it may move more."
        return [Message(template)] * (self.capacity.anchors > 1)

    def steps(self, load: float | None) -> list[Line]:
        values, terms = {"D": length(self._widest)}, []
        for part in self._helices:
            n = part.helix.number
            values |= {f"A_{n}": area(part.gross_area), f"q_c{n}": stress(part.mean.qc)}
            values[f"D_{n}"] = length(part.helix.diameter)
            terms.append(f"[A_{n}] × [q_c{n}] × ([D] / [D_{n}])^0.6")
        formula = f"{_FACTOR[self.capacity.direction]} × ({' + '.join(terms)})"
        title = "The helices' load, if the curve ran on to a movement of D, the widest's diameter"
        known = {"D": size(self._widest), "Q_D": force(self._bearing), "Q_s": force(self._shaft)}
        known |= {"R": force(self.capacity.group), "R_1": force(self.capacity.single)}
        each = "[F] × [R_1] / [R]" if self.capacity.anchors > 1 else "[F]"
        return [
            Step("Q_D", title, formula, values, known["Q_D"], SOURCE),
            *self._at_load(load, f"[D] × (max(0, {each} − [Q_s]) / [Q_D])^(1 / 0.6)", known, SOURCE),
        ]

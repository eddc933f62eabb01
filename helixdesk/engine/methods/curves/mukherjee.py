"""Mukherjee's hyperbolas, one for each of his model groups. They take no notice of the capacity."""

import math

from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.groups.arrangement import Capacity
from helixdesk.engine.capacity.method import NotApplicable
from helixdesk.engine.methods.curves.hyperbola import Hyperbola
from helixdesk.engine.methods.curves.mukherjee_constants import CONSTANTS, FIRST_RATIO, RATIO_STEP
from helixdesk.engine.methods.mukherjee import THESIS, like_his_blades, like_his_sand
from helixdesk.engine.steps import Line, Remark, Step, force, length, size, weight
from helixdesk.model.anchor import Anchor
from helixdesk.units import Amount, Message


class MukherjeeCurve(Hyperbola):
    """H is the depth of the lowest blade. The load is the whole group's, over the area of one blade."""

    id, title = "mukherjee-2015", "Mukherjee 2015"

    def __init__(self, capacity: Capacity, anchor: Anchor) -> None:
        super().__init__(capacity, anchor)
        way, blades = capacity.direction, len(self.embedded.helices)
        self.uplift = way is Direction.UPLIFT
        self.B, self.H = self.embedded.largest, self.embedded.helices[-1].depth
        self._sand_down_to(self.H if self.uplift else self.H + self.B)
        if capacity.anchors > 4 or blades > 3:
            raise NotApplicable("its tables end at 4 anchors and 3 helices")
        rows, first = CONSTANTS[way][blades - 1], FIRST_RATIO[way]
        place = (round(self.H / self.B, 9) - first) / RATIO_STEP
        if not 0 <= place <= len(rows) - 1:
            last = first + RATIO_STEP * (len(rows) - 1)
            template = "its table covers H/B from {} to {}, not {}"
            raise NotApplicable(Message(template, first, last, Amount(self.H / self.B)))
        row = min(int(place), len(rows) - 2)
        self._row_ratio, self._share = first + RATIO_STEP * row, place - row
        self._entries = list(zip(*(each[capacity.anchors - 1] for each in rows[row : row + 2]), strict=True))
        self.c1, self.c2 = (low + (high - low) * self._share for low, high in self._entries)
        self.gamma = self.embedded.profile.stress(self.H) / self.H
        self.unit_load = self.gamma * math.pi * self.B**2 / 4 * (self.H if self.uplift else self.B)
        self.compliance = self.B * self.c1 / self.unit_load

    @property
    def limit(self) -> float:
        return float(self.unit_load / self.c2)

    def warnings(self) -> list[Message]:
        found, phi = [], self.embedded.profile.mean_sand_phi(self.H) or 0.0
        if not (like_his_blades(self.B) and like_his_sand(phi)) or self.embedded.inclination:
            template = "It was fitted on vertical models {} across in one sand, with φ = 38°, and ignores φ."
            found.append(Message(template, size(0.05)))
        if len(self.embedded.helices) > 1:
            found.append(
                Message("His blades ran on without a gap; these helices are counted as such blades.")
            )
        if self.capacity.anchors > 1:
            found.append(Message("His anchors were 2.5 diameters apart; it ignores the spacing."))
        doubtful = self.uplift and len(self.embedded.helices) == 2 and self.capacity.anchors in (2, 4)
        if doubtful and round(self.H / self.B, 9) > FIRST_RATIO[Direction.UPLIFT]:
            template = (
                "His constants for this group level off at up to 2.9 times the uplift that he measured."
            )
            found.append(Message(template))
        if self.limit < self.capacity.group:
            template = (
                "In {} it levels off at {}, below the capacity of {}, and gives no displacement beyond."
            )
            way = self.capacity.direction.value
            found.append(Message(template, way, force(self.limit), force(self.capacity.group)))
        return found

    def steps(self, load: float | None) -> list[Line]:
        table, equation = ("4.11", "4.11") if self.uplift else ("4.5", "4.5")
        read, source = f"{THESIS}, Table {table}", f"{THESIS}, Eq. {equation}"
        known = {"B": length(self.B), "H": length(self.H), "γ′": weight(self.gamma)}
        lines: list[Line] = []

        def step(symbol: str, title: str, formula: str, result: Amount, source: str) -> None:
            values = {name: amount for name, amount in known.items() if f"[{name}]" in formula}
            lines.append(Step(symbol, title, formula, values, result, source))
            known[symbol] = result

        share = f"([H] / [B] − {self._row_ratio}) / {RATIO_STEP}"
        step("u", "Share of the way between rows", share, Amount(self._share), read)
        counts = f"helices: {len(self.embedded.helices)}, anchors: {self.capacity.anchors}"
        for symbol, entries, value in zip(("C_1", "C_2"), self._entries, (self.c1, self.c2), strict=True):
            low, high = (f"{entry:.7f}".rstrip("0") for entry in entries)
            step(symbol, f"From the table ({counts})", f"{low} + ({high} − {low}) × [u]", Amount(value), read)
        formula = "[γ′] × π × [B]² / 4 × " + ("[H]" if self.uplift else "[B]")
        step(
            "F_0", "The unit of load, with the mean γ′ above the tip", formula, force(self.unit_load), source
        )
        step("F_lim", "The load at which the curve levels off", "[F_0] / [C_2]", force(self.limit), source)
        values = {name: known[name] for name in ("B", "C_1", "C_2", "F_0")}
        lines += self._at_load(load, "[B] × [C_1] × [F] / ([F_0] − [C_2] × [F])", values, source)
        if load is not None and load >= self.limit:
            lines.append(Remark("The working load is beyond this curve, which gives no displacement for it."))
        return lines

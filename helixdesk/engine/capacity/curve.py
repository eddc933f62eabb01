"""The default load–displacement curve of a group, and the shafts' stretch, which every curve adds."""

import math

import numpy as np

from helixdesk.engine import sources
from helixdesk.engine.arrays import Floats, Numbers, lesser, many, where
from helixdesk.engine.capacity.groups.arrangement import Capacity
from helixdesk.engine.steel.section import STEEL_MODULUS, cross_section
from helixdesk.engine.steps import Line, Remark, Step, angle, area, force, length, size, stress
from helixdesk.model.anchor import Anchor
from helixdesk.model.conditions import Conditions
from helixdesk.model.steel import SQUARE
from helixdesk.units import Amount, Message

FRACTIONS = np.linspace(0, 1, 31) ** 2


def share_of_movement(load_ratio: Numbers) -> Numbers:
    """Δ/Δu at this share of the capacity, up to 1: a hyperbola, fitted to pull-out tests in sand."""
    return 0.1 * load_ratio / (1 - 0.9 * load_ratio)


def shaft_flexibility(anchor: Anchor, depth: Numbers, conditions: Conditions) -> Numbers:
    """L/(E·A), in m/kN: one shaft's stretch under a unit load; 0 where its steel is not known."""
    stiffness = STEEL_MODULUS * cross_section(anchor).area
    return conditions.shaft_length(depth, anchor.angle) / stiffness if stiffness else 0.0


class Curve:
    id, title = "default", "Default"
    is_default = True  # only its scatter has been measured
    conditions = Conditions()  # for where the head is

    def __init__(self, capacity: Capacity, anchor: Anchor, excuse: Message | None = None) -> None:
        """`excuse` says why it stands in for another curve."""
        self.capacity, self.anchor, self.excuse = capacity, anchor, excuse

    @property
    def limit(self) -> float:
        """The load at which the curve levels off."""
        return self.capacity.group

    def warnings(self) -> list[Message]:
        return [self.excuse] if self.excuse else []

    @property
    def _wedge_depth(self) -> float | None:
        mechanism = self.capacity.governing.mechanism
        return mechanism.lead.helix.depth if mechanism.kind == "breakout" else None

    @property
    def soil_at_failure(self) -> float:
        """Δu."""
        return float(self.capacity.movement)

    @property
    def _shaft_length(self) -> float:
        return float(self.conditions.shaft_length(self.anchor.depth.value, self.anchor.angle))

    @property
    def _steel_area(self) -> float:
        return cross_section(self.anchor).area

    @property
    def flexibility(self) -> Numbers:
        """The shafts' stretch under a unit load on the group."""
        depth = self.capacity.mechanisms[0].lead.anchor.helices[-1].depth
        return shaft_flexibility(self.anchor, depth, self.conditions) / self.capacity.anchors

    @property
    def shaft_assumption(self) -> str:
        """What is assumed of the shaft for want of an input, if anything."""
        if not self._steel_area:
            return "shaft's stretch left out"
        known = self.anchor.shaft_wall or self.anchor.steel.shape in ("round-bar", "square-bar")
        return "" if known else "shaft taken as solid"

    def points(self, stretch_soil: float = 1.0) -> tuple[Floats, Floats]:
        """Displacements and loads up to failure, after which the load stays level."""
        loads = self.capacity.group * FRACTIONS / (0.1 + 0.9 * FRACTIONS)
        return stretch_soil * self.soil_at_failure * FRACTIONS + loads * self.flexibility, loads

    def displacement(self, load: float) -> Numbers | None:
        """None above the capacity; over many depths, infinite there."""
        ratio = load / self.capacity.group
        moved = self.capacity.movement * share_of_movement(lesser(ratio, 1.0)) + load * self.flexibility
        return where(ratio <= 1, moved, math.inf if many(ratio) else None)

    def steps(self, load: float | None) -> list[Line]:
        values = {"B": size(self.capacity.governing.mechanism.width), "H": length(self._wedge_depth or 0)}
        formula = "min(0.024 × [H], 0.1 × [B])" if self._wedge_depth else "0.1 × [B]"
        at_failure = size(self.soil_at_failure)
        known = {"Δ_u": at_failure, "R": force(self.capacity.group)}
        return [
            *([Remark(self.excuse)] if self.excuse else []),
            Step("Δ_u", "The soil's movement at failure", formula, values, at_failure, sources.CURVE),
            *self._at_load(load, "[Δ_u] × 0.1 × [F] / ([R] − 0.9 × [F])", known, sources.CURVE),
        ]

    def _at_load(self, load: float | None, formula: str, known: dict[str, Amount], source: str) -> list[Line]:
        """`formula` is the soil's movement under F."""
        moved = None if load is None else self.displacement(load)
        if load is None or moved is None:
            return []
        values = known | {"F": force(load)}
        lines = list[Line]()
        if self._steel_area:
            lines += self._shaft_steps()
            formula += " + [F] × [L] / ([n] × [E] × [A_s])"
            values |= {
                "L": length(self._shaft_length),
                "n": Amount(self.capacity.anchors),
                "E": stress(STEEL_MODULUS),
                "A_s": area(self._steel_area),
            }
        title = "Displacement at the greatest working load"
        lines.append(Step("Δ", title, formula, values, size(moved), source))
        if self.shaft_assumption:
            lines.append(Remark(f"In the displacement: {self.shaft_assumption}."))
        return lines

    def _shaft_steps(self) -> list[Line]:
        anchor, wall = self.anchor, self.anchor.shaft_wall
        assert anchor.shaft_diameter
        values = {"d": size(anchor.shaft_diameter.value)} | ({"t": size(wall.value)} if wall else {})
        if anchor.steel.shape in SQUARE:
            formula = "4 × [t] × ([d] − [t])" if wall else "[d]²"
        else:
            formula = "π × [t] × ([d] − [t])" if wall else "π × [d]² / 4"
        steel = Step(
            "A_s", "Area of the shaft's steel", formula, values, area(self._steel_area), sources.GEOMETRY
        )
        above, below = self.conditions.above_ground, self.conditions.below_ground
        if not (anchor.angle or above or below):
            return [steel]
        formula = ("([H_tip] − [z_head])" if below else "[H_tip]") + " / cos([θ])" + " + [e]" * bool(above)
        values, long = (
            {"H_tip": length(anchor.depth.value), "θ": angle(anchor.angle)},
            length(self._shaft_length),
        )
        values |= {"e": length(above), "z_head": length(below)}
        return [steel, Step("L", "Length of the shaft", formula, values, long, sources.GEOMETRY)]

"""Bittar et al. (2024): a helical pile in sand, straight from the cone's resistance."""

import math
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from helixdesk.engine.capacity.geometry import Direction, Embedded, Helix, Polygon
from helixdesk.engine.capacity.mechanism import Mechanism
from helixdesk.engine.capacity.method import Method, NotApplicable
from helixdesk.engine.capacity.parts.bearing import bulb_at
from helixdesk.engine.capacity.parts.cone_friction import CONE_OVER_FRICTION
from helixdesk.engine.capacity.parts.resistance import Resistance
from helixdesk.engine.capacity.parts.revised_bearing import SHARE_OF_CONE
from helixdesk.engine.site.data import Cone
from helixdesk.engine.soil.profile import SAME_DEPTH
from helixdesk.engine.soil.working import tag
from helixdesk.engine.steps import Column, Line, Step, Table, area, force, length, stress
from helixdesk.engine.trig import cos
from helixdesk.units import Amount, Measure, Message

SOURCE = "Bittar et al. (2024)†"

_GAP = (0.05, 0.3)  # m: a shorter step is never a void, and a longer one always is
_SLACK = 1e-9


class _Mean(NamedTuple):
    qc: float
    readings: int
    void: float  # the depth that has no readings


def _mean(cone: Cone, top: float, bottom: float) -> _Mean:
    start, stop = np.searchsorted(cone.depth, (top - SAME_DEPTH, bottom + SAME_DEPTH)).tolist()
    if stop == start:
        return _Mean(0.0, 0, bottom - top)
    near = np.sort(np.diff(cone.depth[max(0, start - 10) : stop + 10]))
    longest = min(max(1.5 * near[len(near) // 2] if len(near) else 0.0, _GAP[0]), _GAP[1])
    steps = np.diff(np.concatenate([[top], cone.depth[start:stop], [bottom]]))
    void = float(steps[steps > longest + SAME_DEPTH].sum())
    return _Mean(max(0.0, float(cone.qc[start:stop].mean())), stop - start, void)


class ConeBearing(Resistance):
    __slots__ = ("direction", "mean", "window")

    def __init__(self, anchor: Embedded, cone: Cone, helix: Helix, direction: Direction) -> None:
        self.anchor, self.helix, self.direction = anchor, helix, direction
        reach, profile = helix.diameter * cos(anchor.inclination), anchor.profile
        top, bottom = self.window = (
            (max(profile.surface, helix.depth - reach), helix.depth)
            if direction is Direction.UPLIFT
            else (helix.depth, helix.depth + reach)
        )
        if not all(
            band.stratum.soil.is_sand for band in profile.between(profile.snap(top), profile.snap(bottom))
        ):
            raise NotApplicable(f"it is for sand, and clay lies within a diameter of {anchor.name(helix)}")
        self.mean = _mean(cone, top, bottom)
        if self.mean.void or not self.mean.qc:
            template = "the cone's readings are missing or void between {} and {}, at {}"
            raise NotApplicable(Message(template, length(top), length(bottom), anchor.name(helix)))
        self.force = SHARE_OF_CONE[direction] * self.mean.qc * self.gross_area

    @property
    def gross_area(self) -> float:
        return math.pi * self.helix.diameter**2 / 4

    @property
    def symbol(self) -> str:
        return f"Q_b{self.helix.number}"

    def steps(self) -> list[Line]:
        name, number = self.anchor.name(self.helix), self.helix.number
        q, a = f"q_c{number}", f"A_{number}"
        title = Message(
            "Mean of {} cone readings from {} to {}", self.mean.readings, *map(length, self.window)
        )
        values = {q: stress(self.mean.qc), a: area(self.gross_area)}
        formula = f"{SHARE_OF_CONE[self.direction]} × [{q}] × [{a}]"
        return [
            Step(q, title, "", {}, values[q], "The site's cone test"),
            self.anchor.area_step(a, f"Gross area of {name}", self.helix.diameter),
            Step(self.symbol, f"Bearing of {name}", formula, values, force(self.force), SOURCE),
        ]

    def surface(self) -> list[Polygon]:
        return [bulb_at(self.anchor, self.helix, self.helix.depth, self.direction)]

    def warnings(self) -> list[Message]:
        anchor, found = self.anchor, list[Message]()
        top, profile = anchor.helices[0], anchor.profile
        ratios = [anchor.shaft / helix.diameter for helix in anchor.helices]
        worst = max(ratios, key=lambda ratio: abs(ratio - 0.375))
        if not 0.25 - _SLACK <= worst <= 0.5 + _SLACK:
            found.append(Message("d/D is {}; it is for 0.25 to 0.5.", Amount(round(worst, 3))))
        if (cover := (top.depth - profile.surface) / top.diameter) <= 5 + _SLACK:
            template = "H/D is {} at the top helix; it is for more than 5, and knows no breakout."
            found.append(Message(template, Amount(round(cover, 2))))
        apart = [
            (lower.depth - upper.depth) / cos(anchor.inclination) / max(upper.diameter, lower.diameter)
            for upper, lower in pairwise(anchor.helices)
        ]
        if apart and min(apart) < 2 - _SLACK:
            template = "Helices are {} diameters apart; it is for at least 2."
            found.append(Message(template, Amount(round(min(apart), 2))))
        if anchor.inclination:
            found.append(Message("It is for a vertical pile, and nothing allows for the inclination."))
        if profile.scour:
            found.append(Message("Scour would lower the cone's resistance, which is used as measured."))
        if anchor.cone and anchor.shaft and (lost := ConeShaft(anchor, anchor.cone).left_out) > 0.01:
            template = "{} of the shaft is in clay or has no cone readings, and is given no friction."
            found.append(Message(template, length(round(lost, 2))))
        return found


class ConeShaft(Resistance):
    __slots__ = ("left_out", "rows")

    def __init__(self, anchor: Embedded, cone: Cone) -> None:
        self.anchor, self.helix, self.rows = anchor, anchor.helices[0], []
        surface, lean = anchor.friction_top, cos(anchor.inclination)
        for stratum in anchor.profile.strata:
            top, bottom = max(stratum.top, surface), min(stratum.bottom, self.helix.depth)
            if bottom > top and stratum.soil.is_sand and (mean := _mean(cone, top, bottom)).readings:
                along = (bottom - top - mean.void) / lean
                friction = math.pi * anchor.shaft * along * mean.qc / CONE_OVER_FRICTION
                self.rows.append((tag(stratum), top, along, mean.qc, friction))
        self.force = sum(row[-1] for row in self.rows)
        self.left_out = (self.helix.depth - surface) / lean - sum(row[2] for row in self.rows)

    @property
    def symbol(self) -> str:
        return "Q_s"

    def steps(self) -> list[Line]:
        columns = [
            Column("Layer", None),
            Column("z_top", Measure.LENGTH),
            Column("L", Measure.LENGTH),
            Column("q_c", Measure.STRESS),
            Column("ΔQ", Measure.FORCE, f"π × [d] × [L] × [q_c] / {CONE_OVER_FRICTION}"),
        ]
        title = "Shaft friction above the top helix, over the length L that has cone readings in sand"
        total = self.symbol, force(self.force)
        return [Table(title, columns, self.rows, SOURCE, total, {"d": length(self.anchor.shaft)})]

    def surface(self) -> list[Polygon]:
        top, bottom, half = self.rows[0][1], self.helix.depth, self.anchor.shaft
        corners = [(top, -half), (top, half), (bottom, half), (bottom, -half)]
        return [[self.anchor.edge(depth, across) for depth, across in corners]]


class _Pull(Mechanism):
    """The authors' torque follows from the capacity in uplift."""

    __slots__ = ()

    def steps(self) -> list[Line]:
        shaft = self.lead.anchor.shaft
        if not shaft:
            return super().steps()
        values = {
            "d": length(shaft),
            "m_1": length(1),
            self.symbol: force(self.force),
        }  # the fit is in metres
        formula = f"0.4 × [m_1] × ([d] / [m_1])^0.92 × [{self.symbol}]"
        torque = Amount(0.4 * shaft**0.92 * self.force, Measure.TORQUE)
        title = "Installation torque by this method, to compare with that from Kt"
        return [*super().steps(), Step("T_cone", title, formula, values, torque, SOURCE)]


def bittar(anchor: Embedded, direction: Direction) -> list[Mechanism]:
    if anchor.cone is None:
        raise NotApplicable("it needs a cone test, and the site has none")
    if anchor.noun != "helix":
        raise NotApplicable("it is for helical piles, not plates")
    lead, *rest = (ConeBearing(anchor, anchor.cone, helix, direction) for helix in anchor.helices)
    shaft = ConeShaft(anchor, anchor.cone)
    made = _Pull if direction is Direction.UPLIFT else Mechanism
    return [made("individual bearing", lead, (*rest, shaft) if shaft.force else (*rest,), SOURCE)]


METHOD = Method(
    "bittar-2024",
    "Bittar 2024",
    bittar,
    SOURCE,
    "Sand with a cone test; d/D from 0.25 to 0.5, deeper than 5D, and helices at least 2D apart.",
)

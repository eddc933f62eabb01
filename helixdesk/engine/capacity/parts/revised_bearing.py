"""End bearing in the second version of the design method: from qc in sand, and less near a weaker layer."""

import math
from collections.abc import Iterator

from helixdesk.engine import sources
from helixdesk.engine.arrays import Numbers, either, least, least_in_stack, lesser, sqrt, unless_absent
from helixdesk.engine.capacity.geometry import Direction, Embedded, Helix
from helixdesk.engine.capacity.parts.bearing import Bearing, sand_bearing, unit_bearing, unit_bearing_steps
from helixdesk.engine.capacity.parts.punching import Punching
from helixdesk.engine.soil.cone import ConeRoute
from helixdesk.engine.soil.profile import SAME_DEPTH, Soil, Stratum
from helixdesk.engine.soil.working import cone_steps
from helixdesk.engine.steps import Line, Step, length, stress
from helixdesk.units import Message

SHARE_OF_CONE = {Direction.COMPRESSION: 0.20, Direction.UPLIFT: 0.15}
_SHARE_IN_UPLIFT = 0.75  # of the bearing from φ: the ratio of the two above
_ATMOSPHERE = 100.0  # kPa


def bears_by_phi_alone(soil: Soil) -> bool:
    return soil.is_sand and not (soil.cone_route or soil.nq_is_typed)


def revised_unit_bearing(
    anchor: Embedded, helix: Helix, stratum: Stratum, depth: Numbers, direction: Direction
) -> Numbers:
    """In kPa, at a movement of 0.1B. In clay, and with a typed Nq, it is as in the first version.

    In sand with a qc it is 0.20·qc in compression and 0.15·qc in uplift (Bittar et al. 2024). With φ alone
    it is the program's own: Nq·min(σ′v, √(100 kPa·σ′v)) and the term in c′, and 0.75 of that in uplift.
    """
    soil, profile = stratum.soil, anchor.profile

    def in_sand() -> Numbers:
        effective = profile.stress(depth)
        share = _SHARE_IN_UPLIFT if direction is Direction.UPLIFT else 1.0
        return either(
            soil.cone_route != ConeRoute.NONE,
            lambda: SHARE_OF_CONE[direction] * profile.cone_resistance(soil, effective),
            lambda: share * sand_bearing(soil, lesser(effective, sqrt(_ATMOSPHERE * effective))),
        )

    return either(
        soil.is_sand > soil.nq_is_typed,
        in_sand,
        lambda: unit_bearing(anchor, helix, stratum, depth, direction),
    )


def revised_unit_bearing_steps(
    anchor: Embedded, helix: Helix, stratum: Stratum, depth: float, direction: Direction, symbol: str, at: str
) -> list[Line]:
    soil, profile = stratum.soil, anchor.profile
    *lines, first = unit_bearing_steps(anchor, helix, stratum, depth, direction, symbol, at)
    assert isinstance(first, Step)
    if not soil.is_sand or soil.nq_is_typed:
        return [*lines, first]
    step = first._replace(result=stress(revised_unit_bearing(anchor, helix, stratum, depth, direction)))
    if soil.cone_route:
        *before, cone = cone_steps(profile, stratum, depth, at)
        formula = f"{SHARE_OF_CONE[direction]:.2f} × [{cone.symbol}]"
        return [
            *before,
            cone,
            step._replace(formula=formula, values={cone.symbol: cone.result}, source=sources.BITTAR),
        ]
    formula = first.formula.replace(f"[σ′_{at}]", f"min([σ′_{at}], sqrt([p_a] × [σ′_{at}]))")
    if direction is Direction.UPLIFT:
        formula = f"{_SHARE_IN_UPLIFT} × " + (f"({formula})" if soil.cohesion else formula)
    values = {**first.values, "p_a": stress(_ATMOSPHERE)}
    return [*lines, step._replace(formula=formula, values=values, source=sources.DESIGN_METHOD)]


class RevisedBearing(Bearing):
    """A helix needs to be one diameter into a stronger layer to have all of its bearing.

    With a weaker layer x behind it, q is at most q_weak + (q − q_weak)·x/B. The program's own rule.
    """

    __slots__ = ()

    def _own(self, stratum: Stratum) -> Numbers:
        return revised_unit_bearing(self.anchor, self.helix, stratum, self.helix.depth, self.direction)

    def _behind(self) -> Iterator[tuple[Numbers, Stratum]]:
        """Each layer within one diameter behind the helix, and how far away it is."""
        profile, depth, reach = self.anchor.profile, self.helix.depth, self.helix.diameter
        if self.direction is Direction.UPLIFT:
            for face in profile.every_boundary_between(depth - SAME_DEPTH, depth + reach):
                yield abs(face - depth), profile.below(face)
        else:
            for face in profile.every_boundary_between(depth - reach, depth + SAME_DEPTH):
                yield abs(face - depth), profile.above(face)

    def _entering(self, own: Numbers, distance: Numbers, stratum: Stratum) -> Numbers:
        behind = self._own(stratum)
        return unless_absent(distance, behind + (own - behind) * distance / self.helix.diameter, math.inf)

    def _unit(self) -> Numbers:
        own = self._own(self.stratum)
        return least([own, *(least_in_stack(self._entering(own, *each)) for each in self._behind())])

    def _unit_steps(self, symbol: str) -> list[Line]:
        helix, own, number = self.helix, self._own(self.stratum), str(self.helix.number)

        def steps(stratum: Stratum, name: str) -> list[Line]:
            return revised_unit_bearing_steps(
                self.anchor, helix, stratum, helix.depth, self.direction, name, number
            )

        if self._unit() >= own:
            return steps(self.stratum, symbol)
        distance, weaker = min(self._behind(), key=lambda each: self._entering(own, *each))
        full, weak = f"{symbol},full", f"{symbol},weak"
        values = {
            full: stress(own),
            weak: stress(self._own(weaker)),
            "x": length(distance),
            "D": length(helix.diameter),
        }
        title = Message("Unit bearing with {} only x behind the {}", weaker.name, self.anchor.noun)
        formula = f"[{weak}] + ([{full}] − [{weak}]) × [x] / [D]"
        entering = Step(symbol, title, formula, values, stress(self._unit()), sources.DESIGN_METHOD)
        return [*steps(self.stratum, full), *steps(weaker, weak), entering]


class RevisedPunching(Punching):
    """Either way, it ends on the lesser unit bearing of the two layers at the boundary."""

    __slots__ = ()

    ends_on_both_layers = True
    unit_bearing = staticmethod(revised_unit_bearing)
    unit_bearing_steps = staticmethod(revised_unit_bearing_steps)

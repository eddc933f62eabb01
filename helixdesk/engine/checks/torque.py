"""Installation torque: the least to specify, that to expect, and the shaft's rating."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from helixdesk.engine import sources
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.groups.arrangement import Capacity
from helixdesk.engine.checks.check import Check, Outcome
from helixdesk.engine.checks.strength import STEEL, Missing, steel_stress
from helixdesk.engine.steel.section import cross_section, missing_for_section
from helixdesk.engine.steps import Line, Step, force, length, size
from helixdesk.model.anchor import Anchor
from helixdesk.model.steel import SQUARE
from helixdesk.units import Amount, Measure

NAME = "Installation torque"

_FOOT, _INCH = Measure.LENGTH.factor("US"), Measure.SIZE.factor("US")
# By whether the shaft is square, then its size in inches: Kt in 1/ft.
_LISTED = {True: {1.5: 10, 1.75: 10}, False: {2.875: 9, 3.0: 8, 3.5: 7}}
_SAME_SIZE = 0.015  # the metric sizes are within it


def torque(value: float) -> Amount:
    return Amount(value, Measure.TORQUE)


def torque_factor(anchor: Anchor) -> Step | None:
    """Kt; None for a plate, or where the shaft is not known."""

    def step(value: float, source: str, formula: str = "", values: Mapping[str, Amount] = {}) -> Step:
        return Step("K_t", "Torque factor", formula, values, Amount(value, Measure.PER_LENGTH), source)

    if anchor.kind != "helical" or not (anchor.shaft or anchor.steel.torque_factor):
        return None
    if anchor.steel.torque_factor:
        return step(anchor.steel.torque_factor.value, sources.TYPED)
    if anchor.steel.shape is None:
        return None  # taken as round, a square bar would get half as much again, and too low a torque
    square = anchor.steel.shape in SQUARE
    for inches, per_foot in _LISTED[square].items():
        if abs(anchor.shaft / (inches * _INCH) - 1) <= _SAME_SIZE:
            return step(per_foot / _FOOT, sources.TORQUE_FACTORS)
    across = anchor.shaft * (math.sqrt(2) if square else 1)
    values = {"d_eff": size(across), "m_1": length(1)}  # the fit is in metres
    return step(2.49 / across**0.92, sources.PERKO, "2.49 / [m_1] / ([d_eff] / [m_1])^0.92", values)


def torque_rating(anchor: Anchor) -> list[Step] | Missing:
    """Steps that end in the rating. Installation is of new steel."""
    steel = anchor.steel
    if steel.torque_rating:
        return [Step("T_R", "Torque rating", "", {}, torque(steel.torque_rating.value), sources.RATING)]
    if lacking := missing_for_section(anchor):
        return Missing(*lacking)
    if steel.shaft_yield is None:
        return Missing("the shaft's yield strength or torque rating", (*STEEL, "torque_rating"))
    modulus = cross_section(anchor).step("W_t", ",new")
    values = {"f_y": steel_stress(steel.shaft_yield.value), modulus.symbol: modulus.result}
    rating = torque(steel.shaft_yield.value / math.sqrt(3) * modulus.result.value)
    title = "Torque at which the shaft first yields; its couplings may take less"
    return [modulus, Step("T_R", title, "[f_y] / sqrt(3) × [W_t,new]", values, rating, sources.SECTION)]


class Torque(NamedTuple):
    factor: Step
    expected: float  # the greater of its capacities
    rating: float | None
    # Of the soil's check that needs most of one anchor:
    direction: Direction
    utilisation: float
    single: float

    @property
    def needed(self) -> float:
        """The capacity that one anchor, alone, must prove."""
        return self.utilisation * self.single

    @property
    def kt(self) -> float:
        return self.factor.result.value

    @property
    def least(self) -> float:
        """To specify, as the mean over the last three diameters of advance."""
        return self.needed / self.kt

    @property
    def predicted(self) -> float:
        return self.expected / self.kt

    def steps(self) -> list[Line]:
        values = {"R_req": force(self.needed), "R_max": force(self.expected), "K_t": self.factor.result}
        return [
            self.factor,
            Step(
                "T_pred",
                "Torque to expect at this depth",
                "[R_max] / [K_t]",
                values,
                torque(self.predicted),
                sources.TRADE,
            ),
            Step(
                "R_req",
                "Capacity that one anchor must prove: "
                f"the soil's utilisation in {self.direction.value} times its own capacity",
                "[u_soil] × [R_1]",
                {"u_soil": Amount(self.utilisation), "R_1": force(self.single)},
                force(self.needed),
                sources.TRADE,
            ),
            Step(
                "T",
                "Least torque, as the mean over the last three diameters",
                "[R_req] / [K_t]",
                values,
                torque(self.least),
                sources.TRADE,
            ),
        ]


def installation(
    anchor: Anchor, capacities: Mapping[Direction, Capacity], soil: Sequence[Check]
) -> Torque | None:
    if (factor := torque_factor(anchor)) is None:
        return None
    way, used = max(
        ((check.direction, check.utilisation) for check in soil if check.direction),
        key=lambda each: each[1] * capacities[each[0]].single,
        default=(Direction.UPLIFT, 0.0),
    )
    rating = torque_rating(anchor)
    expected = max(capacity.single for capacity in capacities.values())
    limit = None if isinstance(rating, Missing) else rating[-1].result.value
    return Torque(factor, expected, limit, way, used, capacities[way].single)


def torque_checks(anchor: Anchor, found: Torque | None, loaded: bool) -> list[Outcome]:
    if anchor.kind != "helical" or not loaded:
        return []
    if found is None:
        lacking = missing_for_section(anchor)
        assert lacking
        return [Missing(*lacking).not_done(NAME, "torque")]
    if isinstance(rating := torque_rating(anchor), Missing):
        return [rating.not_done(NAME, "torque")]
    place, limit = (*STEEL, "torque_rating"), rating[-1].result.value
    return [
        Check(
            NAME,
            None,
            found.least,
            limit,
            1,
            place,
            "torque",
            Measure.TORQUE,
            sources.TRADE,
            lambda: [*found.steps(), *rating],
            ("T", "T_R"),
        )
    ]

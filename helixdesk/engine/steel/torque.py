"""A shaft's torque factor Kt and its torque rating."""

import math
from collections.abc import Mapping

from helixdesk.engine import sources
from helixdesk.engine.steel.coupling import turning_steps
from helixdesk.engine.steel.section import cross_section, missing_for_section
from helixdesk.engine.steel.strength import STEEL, Missing
from helixdesk.engine.steps import Step, length, size, steel_stress, torque
from helixdesk.model.anchor import Anchor
from helixdesk.model.steel import SQUARE
from helixdesk.units import Amount, Measure

_FOOT, _INCH = Measure.LENGTH.factor("US"), Measure.SIZE.factor("US")
# By whether the shaft is square, then its size in inches: Kt in 1/ft.
_LISTED = {True: {1.5: 10, 1.75: 10}, False: {2.875: 9, 3.0: 8, 3.5: 7}}
_SAME_SIZE = 0.015  # the metric sizes are within it


def torque_factor(anchor: Anchor, in_compression: bool = False) -> Step | None:
    """Kt in 1/m, the ultimate capacity over the installation torque; None for a plate or an unknown shaft.

    As typed; or as evaluation reports list it; or by Perko's fit, 2.49/d_eff^0.92 with d_eff in m.
    The expected torque follows from bearing in uplift, and so takes Kt in uplift.
    """
    own = anchor.steel.uplift_torque_factor
    symbol, title = ("K_t,c", "Torque factor in compression") if own else ("K_t", "Torque factor")

    def step(value: float, source: str, formula: str = "", values: Mapping[str, Amount] = {}) -> Step:
        return Step(symbol, title, formula, values, Amount(value, Measure.PER_LENGTH), source)

    if anchor.kind != "helical" or not (anchor.shaft or anchor.steel.torque_factor):
        return None
    if anchor.steel.shape is None and not anchor.steel.torque_factor:
        return None  # taken as round, a square bar would get half as much again, and too low a torque
    if own and not in_compression:
        return step(own.value, sources.TYPED)._replace(symbol="K_t", title="Torque factor in uplift")
    if anchor.steel.torque_factor:
        return step(anchor.steel.torque_factor.value, sources.TYPED)
    square = anchor.steel.shape in SQUARE
    for inches, per_foot in _LISTED[square].items():
        if abs(anchor.shaft / (inches * _INCH) - 1) <= _SAME_SIZE:
            return step(per_foot / _FOOT, sources.TORQUE_FACTORS)
    across = anchor.shaft * (math.sqrt(2) if square else 1)
    values = {"d_eff": size(across), "m_1": length(1)}  # the fit is in metres
    return step(2.49 / across**0.92, sources.PERKO, "2.49 / [m_1] / ([d_eff] / [m_1])^0.92", values)


def torque_rating(anchor: Anchor) -> list[Step] | Missing:
    """Steps that end in the rating in kN·m: as typed, or first yield of the new shaft, f_y/√3·W_t.

    An estimate is no more than a bolted coupling can pass on.
    """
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
    if bolted := turning_steps(anchor):
        title = "Torque at which the shaft first yields"
        steps = [
            modulus,
            Step("T_y", title, "[f_y] / sqrt(3) × [W_t,new]", values, rating, sources.SECTION),
            *bolted,
        ]
        limits = {step.symbol: step.result for step in steps if step.symbol in ("T_y", "T_b", "T_n")}
        least = torque(min(each.value for each in limits.values()))
        return [
            *steps,
            Step("T_R", "Torque rating", "min([T_y], [T_b], [T_n])", limits, least, sources.COUPLING),
        ]
    title = "Torque at which the shaft first yields; its couplings may take less"
    return [modulus, Step("T_R", title, "[f_y] / sqrt(3) × [W_t,new]", values, rating, sources.SECTION)]

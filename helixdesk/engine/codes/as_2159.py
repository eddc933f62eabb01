"""AS 2159, with the combinations of AS/NZS 1170.0 for permanent, imposed and wind actions."""

from helixdesk.engine import sources
from helixdesk.engine.codes import limit_states
from helixdesk.engine.codes.code import (
    LETTERS,
    WORKING,
    Code,
    Combination,
    FactorValues,
    LoadRule,
    rules_of,
)
from helixdesk.model.design import Design

_LOADS = {
    "as_dead_alone": 1.35,
    "as_dead": 1.2,
    "as_weight": 0.9,
    "as_earth": 1.5,
    "as_live": 1.5,
    "as_wind": 1,
}


def _combinations(design: Design, factors: FactorValues) -> tuple[Combination, ...]:
    phi = factors["as_soil"]
    return limit_states.plain_combinations("as_", factors, sources.AS_2159, phi, phi, phi)


def _rules(own: Combination, factors: FactorValues) -> list[LoadRule]:
    on = limit_states.own_factors("as_", factors)
    return rules_of(
        own._replace(name=""),
        {"dead": on["dead_alone"]},
        {"dead": on["dead"], "live": on["live"]},
        {"dead": on["dead"], "wind": on["wind"], "live": on["live_companion"]},
        {"dead": on["weight"], "wind": on["wind"]},
    )


CODE = Code(
    "as-2159",
    "AS 2159",
    _combinations,
    factors={"as_soil": 0.4, **_LOADS, "as_live_companion": 0.4, **limit_states.STEEL},
    resistance_word="design",
    strength_rules=lambda own, factors: _rules(own[0], factors),
    service_rules=lambda factors: _rules(WORKING, {**factors, **dict.fromkeys(_LOADS, 1)}),
    letters={**LETTERS, "dead": "G", "live": "Q"},
    rules_note=f"From {sources.AS_2159}; wind is the ultimate one. {limit_states.IN_SERVICE}",
    hint="Type φg from the code's assessment of risk and testing. Snow and earthquake are not combined.",
    sheet_note=limit_states.NOTE,
    factor_steps=limit_states.factor_steps,
)

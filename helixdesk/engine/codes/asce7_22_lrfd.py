"""ASCE 7-22, strength design, section 2.3. It gives no factors on the soil, so they must be typed."""

from helixdesk.engine import sources
from helixdesk.engine.codes import allowable_stress, ibc, limit_states
from helixdesk.engine.codes.code import (
    Code,
    Combination,
    FactorValues,
    LoadRule,
    rules_of,
)
from helixdesk.model.design import Design

_SOIL = {way: f"lrfd_{way}" for way in ("uplift", "compression", "lateral")}
_LOADS = {
    "lrfd_dead_alone": 1.4,
    "lrfd_dead": 1.2,
    "lrfd_weight": 0.9,
    "lrfd_earth": 1.6,
    "lrfd_live": 1.6,
    "lrfd_snow": 1,
    "lrfd_wind": 1,
    "lrfd_seismic": 1,
    "lrfd_live_companion": 1,
    "lrfd_snow_companion": 0.3,
    "lrfd_wind_companion": 0.5,
    "lrfd_snow_seismic": 0.15,
}


def _combinations(design: Design, factors: FactorValues) -> tuple[Combination, ...]:
    return limit_states.plain_combinations(
        "lrfd_", factors, sources.ASCE_22, *(factors[key] for key in _SOIL.values())
    )


def _strength_rules(own: tuple[Combination, ...], factors: FactorValues) -> list[LoadRule]:
    on = limit_states.own_factors("lrfd_", factors)
    dead, live, snow = on["dead"], on["live_companion"], on["snow_companion"]
    return rules_of(
        own[0]._replace(name=""),
        {"dead": on["dead_alone"]},
        {"dead": dead, "live": on["live"], "snow": snow},
        {"dead": dead, "snow": on["snow"], "live": live},
        {"dead": dead, "snow": on["snow"], "wind": on["wind_companion"]},
        {"dead": dead, "wind": on["wind"], "live": live, "snow": snow},
        {"dead": on["weight"], "wind": on["wind"]},
        {"dead": dead, "seismic": on["seismic"], "live": live, "snow": on["snow_seismic"]},
        {"dead": on["weight"], "seismic": on["seismic"]},
    )


CODE = Code(
    "asce7-22-lrfd",
    "ASCE 7-22 LRFD",
    _combinations,
    factors=dict.fromkeys(_SOIL.values(), 1) | _LOADS | limit_states.STEEL | allowable_stress.EDITION_2022,
    resistance_word="design",
    strength_rules=_strength_rules,
    service_rules=allowable_stress.service_rules,
    rules_note=f"From {sources.ASCE_22}, section 2.3. Movement is found under those of section 2.4. "
    "Snow loads must be this edition's.",
    must_be_typed=_SOIL,
    steel_rules="aisc",
    unbraced_support=ibc.CODE.unbraced_support,
    mislocation=ibc.CODE.mislocation,
    hint="Type the soil's φ from the geotechnical report: without it the soil is not checked. "
    "Snow loads must be this edition's. The ASD factors give the loads for movement.",
    sheet_note=limit_states.NOTE,
    factor_steps=limit_states.factor_steps,
)

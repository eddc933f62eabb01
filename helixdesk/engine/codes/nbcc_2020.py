"""NBCC 2020, Table 4.1.3.2-A, with the resistance factors of its commentary on foundations, as recalled."""

from functools import partial

from helixdesk.engine import sources
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.codes import limit_states
from helixdesk.engine.codes.code import (
    WORKING,
    Code,
    Combination,
    FactorValues,
    LoadRule,
    proof_step,
    rules_of,
)
from helixdesk.engine.steps import Step
from helixdesk.model.design import Design
from helixdesk.model.records import Proof

_SOIL = {"nbcc_uplift": 0.3, "nbcc_compression": 0.4, "nbcc_lateral": 0.5}
_TESTED = {"nbcc_tested_uplift": 0.4, "nbcc_tested_compression": 0.6}
_LOADS = {
    "nbcc_dead_alone": 1.4,
    "nbcc_dead": 1.25,
    "nbcc_weight": 0.9,
    "nbcc_earth": 1.5,
    "nbcc_live": 1.5,
    "nbcc_snow": 1.5,
    "nbcc_wind": 1.4,
    "nbcc_seismic": 1,
    "nbcc_live_companion": 1,
    "nbcc_snow_companion": 1,
    "nbcc_wind_companion": 0.4,
    "nbcc_with_wind": 0.5,
    "nbcc_live_seismic": 0.5,
    "nbcc_snow_seismic": 0.25,
}
_WHOLE_IN_SERVICE = ("dead_alone", "dead", "weight", "live", "snow", "wind", "seismic")


def _by_static_tests(
    factors: FactorValues, proof: Proof, own: Combination, direction: Direction
) -> list[Step]:
    """FS = 1 / (φ × m_least), with the φ for static load tests."""
    phi = factors[f"nbcc_tested_{direction.value}"]
    return proof_step(proof, "1 / ([φ_R] × [m_least])", {"φ_R": phi}, 1 / (phi * proof.least), own.source)


def _combinations(design: Design, factors: FactorValues) -> tuple[Combination, ...]:
    plain = limit_states.plain_combinations("nbcc_", factors, sources.NBCC, *(factors[key] for key in _SOIL))
    proven = partial(_by_static_tests, factors)
    return tuple(each._replace(proven=proven) for each in plain)


def _rules(own: Combination, on: FactorValues) -> list[LoadRule]:
    variable = (
        {"live": on["live"], "snow": on["snow_companion"]},
        {"live": on["live"], "wind": on["wind_companion"]},
        {"snow": on["snow"], "live": on["live_companion"]},
        {"snow": on["snow"], "wind": on["wind_companion"]},
        {"wind": on["wind"], "live": on["with_wind"]},
        {"wind": on["wind"], "snow": on["with_wind"]},
    )
    return rules_of(
        own._replace(name=""),
        {"dead": on["dead_alone"]},
        *({"dead": dead, **each} for dead in dict.fromkeys((on["dead"], on["weight"])) for each in variable),
        {"dead": 1, "seismic": on["seismic"], "live": on["live_seismic"], "snow": on["snow_seismic"]},
    )


CODE = Code(
    "nbcc-2020",
    "NBCC 2020",
    _combinations,
    factors=_SOIL | _TESTED | _LOADS | limit_states.STEEL,
    resistance_word="design",
    strength_rules=lambda own, factors: _rules(own[0], limit_states.own_factors("nbcc_", factors)),
    service_rules=lambda factors: _rules(
        WORKING, limit_states.own_factors("nbcc_", factors) | dict.fromkeys(_WHOLE_IN_SERVICE, 1.0)
    ),
    rules_note=f"From {sources.NBCC}. {limit_states.IN_SERVICE}",
    hint="The resistance factors are recalled: check them. The tested ones count once load tests are used.",
    sheet_note=limit_states.NOTE,
    factor_steps=limit_states.factor_steps,
)

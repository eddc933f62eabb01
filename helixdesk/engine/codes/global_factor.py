"""One factor of safety on the soil and one on the steel, against unfactored loads."""

from helixdesk.engine import sources
from helixdesk.engine.codes.code import WORKING, Code, Combination, FactorValues, LoadRule, both_ways
from helixdesk.model.design import Design


def _combinations(design: Design, factors: FactorValues) -> tuple[Combination, ...]:
    soil = both_ways(design.uplift_factor_of_safety or design.factor_of_safety, design.factor_of_safety)
    steel = factors["steel"]
    return (Combination("", sources.GLOBAL_FACTOR, 1, factors["weight"], 1, soil, steel, steel),)


def _all_together(factors: Combination) -> list[LoadRule]:
    """No code says how much of one load acts with another, so all does, but not wind with earthquake."""
    return [
        LoadRule(factors, {"dead": dead, "live": 1, "snow": 1, last: 1})
        for dead in dict.fromkeys((factors.permanent, factors.relieving))
        for last in ("wind", "seismic")
    ]


CODE = Code(
    "global",
    "Global factor of safety",
    _combinations,
    factors={"steel": 2, "weight": 0.9},
    inputs=("factor_of_safety", "uplift_factor_of_safety"),
    strength_rules=lambda own, _: _all_together(own[0]),
    service_rules=lambda _: _all_together(WORKING),
    rules_note="Every load is a working load, and all act in full together: the program's own choice.",
    hint="2 is usual. For uplift that no test or torque record confirms, 3 is.",
)

"""One factor of safety on the soil and one on the steel, against unfactored loads."""

from helixdesk.engine import sources
from helixdesk.engine.codes.code import Code, Combination, FactorValues, both_ways
from helixdesk.model.design import Design


def _combinations(design: Design, factors: FactorValues) -> tuple[Combination, ...]:
    soil = both_ways(design.uplift_factor_of_safety or design.factor_of_safety, design.factor_of_safety)
    steel = factors["steel"]
    return (Combination("", sources.GLOBAL_FACTOR, 1, factors["weight"], 1, soil, steel, steel),)


CODE = Code(
    "global",
    "Global factor of safety",
    _combinations,
    factors={"steel": 2, "weight": 0.9},
    inputs=("factor_of_safety", "uplift_factor_of_safety"),
    hint="2 is usual. For uplift that no test or torque record confirms, 3 is.",
)

"""IBC 1810.3.3.1.9: the allowable load of a helical pile is half the least of its ultimate strengths."""

from collections.abc import Iterator

from helixdesk.engine import sources
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.codes.code import Code, Combination, FactorValues, UnbracedSupport, both_ways
from helixdesk.engine.steps import Line, Step
from helixdesk.model.design import Design
from helixdesk.model.problems import Notice
from helixdesk.units import Amount, Message


def _typed(design: Design) -> dict[Direction, float]:
    return both_ways(design.uplift_factor_of_safety or design.factor_of_safety, design.factor_of_safety)


def _combinations(design: Design, factors: FactorValues) -> tuple[Combination, ...]:
    """The code's factor is a minimum, so the soil takes the designer's factor of safety if it is greater."""
    own = factors["ibc"]
    soil = {direction: max(own, typed) for direction, typed in _typed(design).items()}
    return (Combination("", sources.IBC, 1, factors["ibc_weight"], 1, soil, own, own),)


def _factor_steps(design: Design, combination: Combination, direction: Direction) -> list[Line]:
    own, typed = CODE.factor_values(design)["ibc"], _typed(design)[direction]
    if own == typed:
        return []
    title = f"Factor of safety in {direction.value}: the greater of the code's and the designer's"
    values = {"FS_IBC": Amount(own), "FS_typed": Amount(typed)}
    result = Amount(combination.soil_factor(direction))
    return [Step("FS", title, "max([FS_IBC], [FS_typed])", values, result, sources.IBC)]


def _cautions(design: Design) -> Iterator[Notice]:
    own = CODE.factor_values(design)["ibc"]
    for key, where in (("factor_of_safety", ""), ("uplift_factor_of_safety", " in uplift")):
        if design.is_typed(key) and (typed := getattr(design, key)) < own:
            template = "The factor of safety of {}{} is not used, because the IBC factor of {} is greater."
            yield Notice(Message(template, f"{typed:g}", where, f"{own:g}"), (key,))
    if design.factors.ibc is not None and own < min(_typed(design).values()):
        template = "The IBC factor of {} is used for the steel only: the soil's factor of safety is greater."
        yield Notice(Message(template, f"{own:g}"), ("factors", "ibc"))


CODE = Code(
    "ibc",
    "IBC 1810.3.3.1.9",
    _combinations,
    factors={"ibc": 2, "ibc_weight": 0.6},
    inputs=("factor_of_safety", "uplift_factor_of_safety"),
    steel_rules="aisc",
    unbraced_support=UnbracedSupport(stiff=1.524, soft=3.048),  # 5 ft and 10 ft, by 1810.2.1
    mislocation=0.0762,  # 3 in, by 1810.3.1.3
    hint="Half the least of the soil, the torque correlation, the shaft, couplings and helix plates. "
    "A factor of safety typed above is used for the soil where it is greater than the code's.",
    sheet_note="The soil takes the greater of the IBC factor and the factor of safety.",
    factor_steps=_factor_steps,
    cautions=_cautions,
)

"""IBC 1810.3.3.1.9: the allowable load of a helical pile is half the least of its ultimate strengths.

A plate is not a helical pile, so its uplift takes the factor of 1810.3.3.1.5.
"""

from collections.abc import Iterator

from helixdesk.engine import sources
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.codes import allowable_stress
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


def _for_plate(usual: Combination, factors: FactorValues, is_wind_or_seismic: bool) -> Combination:
    least = factors["ibc_plate_wind" if is_wind_or_seismic else "ibc_plate"]
    uplift = max(least, usual.resistance[Direction.UPLIFT])
    return usual._replace(resistance=usual.resistance | {Direction.UPLIFT: uplift}, on_plate=least)


def _factor_steps(design: Design, combination: Combination, direction: Direction) -> list[Line]:
    own, typed = CODE.factor_values(design)["ibc"], _typed(design)[direction]
    values = {"FS_IBC": Amount(own), "FS_typed": Amount(typed)}
    result = Amount(combination.soil_factor(direction))
    if combination.on_plate and direction is Direction.UPLIFT:
        title = "Factor of safety on a plate's uplift, which is lower only under wind or earthquake"
        values["FS_plate"] = Amount(combination.on_plate)
        return [
            Step("FS", title, "max([FS_plate], [FS_IBC], [FS_typed])", values, result, sources.IBC_UPLIFT)
        ]
    if own == typed:
        return []
    title = f"Factor of safety in {direction.value}: the greater of the code's and the designer's"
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


FACTORS = {"ibc": 2, "ibc_plate": 3, "ibc_plate_wind": 2}

CODE = Code(
    "ibc",
    "IBC 1810.3.3.1.9",
    _combinations,
    factors=FACTORS | allowable_stress.EDITION_2016,
    strength_rules=allowable_stress.strength_rules,
    service_rules=allowable_stress.service_rules,
    rules_note="No edition is named, so these are ASCE 7-16's†, which are safe for either edition's snow.",
    for_plate=_for_plate,
    inputs=("factor_of_safety", "uplift_factor_of_safety"),
    steel_rules="aisc",
    unbraced_support=UnbracedSupport(stiff=1.524, soft=3.048),  # 5 ft and 10 ft, by 1810.2.1
    mislocation=0.0762,  # 3 in, by 1810.3.1.3
    hint="Half the least of the soil, the torque correlation, the shaft, couplings and helix plates. "
    "A factor of safety typed above is used for the soil where it is greater than the code's. "
    "A plate's uplift takes 3 (1810.3.3.1.5), which some officials also ask of helical piles.",
    sheet_note="The soil takes the greater of the IBC factor and the factor of safety. "
    "By 1810.3.3.1.5†, calculated uplift takes a factor of 3, or 2 under wind or earthquake. That is applied "
    "to plates. Helical piles keep the 2 of their own clause: type 3 in uplift if the official asks for it.",
    factor_steps=_factor_steps,
    cautions=_cautions,
)

"""What the codes share that factor the loads by kind and multiply each resistance by a φ."""

from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.codes.code import LETTERS, Combination, FactorValues, both_ways
from helixdesk.engine.steps import Line, Step
from helixdesk.model.design import Design
from helixdesk.units import Amount

STEEL = {"phi_steel": 0.9, "elastic_buckling": 1.5}
IN_SERVICE = "For movement, the dead and the leading load take 1: the program's own choice."
NOTE = (
    "Each divisor is 1/φ. The variable part of a case without a kind takes the greatest factor of any kind."
)


def own_factors(prefix: str, factors: FactorValues) -> dict[str, float]:
    """Those of one code, without the first word of their keys."""
    return {key.removeprefix(prefix): value for key, value in factors.items() if key.startswith(prefix)}


def plain_combinations(
    prefix: str, factors: FactorValues, source: str, uplift: float, compression: float, lateral: float
) -> tuple[Combination, ...]:
    """For cases without a kind: with the variable part, and without. The last three are the soil's φ."""
    own = own_factors(prefix, factors)
    variable = max(own.get(kind, 0) for kind in LETTERS if kind != "dead")
    both = Combination(
        f"{own['dead']:g}G + {variable:g}Q",
        source,
        own["dead"],
        own["weight"],
        variable,
        both_ways(1 / uplift, 1 / compression),
        1 / factors["phi_steel"],
        factors["elastic_buckling"],
        lateral=1 / lateral,
        earth=own["earth"],
    )
    return both, both._replace(name=f"{own['dead_alone']:g}G", permanent=own["dead_alone"], variable=0)


def factor_steps(design: Design, combination: Combination, direction: Direction) -> list[Line]:
    whole = combination.soil_factor(direction)
    title = f"Factor on resistance in {direction.value}, from the resistance factor φ"
    return [Step("FS", title, "1 / [φ_R]", {"φ_R": Amount(1 / whole)}, Amount(whole), combination.source)]

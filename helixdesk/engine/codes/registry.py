"""The combinations of factors that each set of design rules asks for."""

from functools import lru_cache
from typing import NamedTuple

from helixdesk.engine import sources
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.soil.profile import Reduction
from helixdesk.engine.steps import Line, Step
from helixdesk.model.design import Design
from helixdesk.model.records import Proof
from helixdesk.units import Amount

# By the number of profiles: ξ on the mean, and on the least. Between them the fewer holds.
_CORRELATION = {
    1: (1.40, 1.40),
    2: (1.35, 1.27),
    3: (1.33, 1.23),
    4: (1.31, 1.20),
    5: (1.29, 1.15),
    7: (1.27, 1.12),
    10: (1.25, 1.08),
}
# The same for one to five load tests.
_TESTED = ((1.4, 1.4), (1.3, 1.2), (1.2, 1.05), (1.1, 1.0), (1.0, 1.0))


class Combination(NamedTuple):
    name: str  # empty where the rules have only one
    source: str
    permanent: float
    relieving: float  # on permanent load that acts against the direction checked
    variable: float
    resistance: dict[Direction, float]  # a direction that is absent is not checked
    steel: float
    buckling: float
    correlation: float | None = None  # ξ, under Eurocode 7
    reduction: Reduction | None = None

    def soil_factor(self, direction: Direction) -> float:
        return self.resistance[direction] * (self.correlation or 1)

    def label(self, name: str) -> str:
        return f"{name} ({self.name})" if self.name else name


WORKING = Combination("", sources.RIGID_CAP, 1, 1, 1, dict.fromkeys(Direction, 1.0), 1, 1)


def _both(uplift: float, compression: float) -> dict[Direction, float]:
    return {Direction.UPLIFT: uplift, Direction.COMPRESSION: compression}


@lru_cache(maxsize=16)
def combinations(design: Design) -> tuple[Combination, ...]:
    value = design.factors.value
    if design.rules == "global":
        soil = _both(design.uplift_factor_of_safety or design.factor_of_safety, design.factor_of_safety)
        return (
            Combination(
                "", sources.GLOBAL_FACTOR, 1, value("weight"), 1, soil, value("steel"), value("steel")
            ),
        )
    if design.rules == "ibc":
        half = value("ibc")
        return (Combination("", sources.IBC, 1, value("ibc_weight"), 1, _both(half, half), half, half),)

    def eurocode(
        name: str, actions: str, resistances: str, reduction: Reduction | None = None
    ) -> Combination:
        return Combination(
            name,
            sources.EUROCODE,
            value(f"{actions}_permanent"),
            value("upl_weight" if actions == "upl" else "ec7_weight"),
            value(f"{actions}_variable"),
            _both(value(f"{resistances}_tension"), value(f"{resistances}_compression"))
            if resistances
            else {Direction.UPLIFT: value("upl_anchor")},
            value("ec7_steel"),
            value("ec7_buckling"),
            correlation_step(design).result.value,
            reduction,
        )

    m2 = Reduction(value("m2_friction"), value("m2_cohesion"), value("m2_undrained"))
    approaches = {
        "ec7-da1": (eurocode("DA1-1", "a1", "r1"), eurocode("DA1-2", "a2", "r4")),
        "ec7-da2": (eurocode("DA2", "a1", "r2"),),
        "ec7-da3": (eurocode("DA3", "a1", "r3", m2),),
    }
    return (*approaches[design.rules], eurocode("UPL", "upl", ""))


def correlation_factors(design: Design) -> tuple[float, float]:
    on_mean, on_least = _CORRELATION[max(count for count in _CORRELATION if count <= design.profiles)]
    return design.factors.xi_mean or on_mean, design.factors.xi_least or on_least


def correlation_step(design: Design) -> Step:
    on_mean, on_least = correlation_factors(design)
    ratio = design.mean_over_least if design.profiles > 1 else 1
    return Step(
        "ξ",
        f"Correlation factor on the weakest of {design.profiles} profile{'s' * (design.profiles > 1)}, "
        "whose mean capacity is m times its own",
        "max([ξ_mean] / [m], [ξ_least])",
        {"ξ_mean": Amount(on_mean), "m": Amount(ratio), "ξ_least": Amount(on_least)},
        Amount(max(on_mean / ratio, on_least)),
        sources.EUROCODE,
    )


def factor_steps(design: Design, combination: Combination, direction: Direction) -> list[Line]:
    """How the factor on the soil's resistance is made up, where it has parts."""
    if combination.correlation is None:
        return []
    values = {"ξ": Amount(combination.correlation), "γ_R": Amount(combination.resistance[direction])}
    title = combination.label(f"Factor on resistance in {direction.value}")
    whole = Step(
        "FS", title, "[ξ] × [γ_R]", values, Amount(combination.soil_factor(direction)), sources.EUROCODE
    )
    return [correlation_step(design), whole]


def proven_steps(proof: Proof, combination: Combination, direction: Direction) -> list[Step]:
    """Ending in the factor on a predicted capacity that the site's load tests have scaled."""
    values = {
        "γ_R": Amount(combination.resistance[direction]),
        "m_mean": Amount(proof.mean),
        "m_least": Amount(proof.least),
    }
    title = (
        f"Factor on the prediction; m is measured over predicted in {proof.tests} of the site's load tests"
    )
    if combination.correlation is None:
        factor = Amount(combination.resistance[direction] / proof.least)
        return [Step("FS", title, "[γ_R] / [m_least]", values, factor, combination.source)]
    on_mean, on_least = _TESTED[min(proof.tests, len(_TESTED)) - 1]
    values |= {"ξ_1": Amount(on_mean), "ξ_2": Amount(on_least)}
    factor = Amount(combination.resistance[direction] / min(proof.mean / on_mean, proof.least / on_least))
    return [
        Step(
            "FS", title, "[γ_R] / min([m_mean] / [ξ_1], [m_least] / [ξ_2])", values, factor, sources.EUROCODE
        )
    ]

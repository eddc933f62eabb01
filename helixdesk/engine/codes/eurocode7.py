"""EN 1997-1:2004 with the recommended values of its Annex A: three design approaches, each with UPL."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from helixdesk.engine import sources
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.codes.code import (
    LETTERS,
    WORKING,
    Code,
    Combination,
    FactorValues,
    LoadRule,
    both_ways,
    proof_step,
)
from helixdesk.engine.soil.profile import Reduction
from helixdesk.engine.steps import Line, Step
from helixdesk.model.design import Design
from helixdesk.model.problems import Notice
from helixdesk.model.records import Proof
from helixdesk.units import Amount, Message

# Table A.10, by the number of profiles: ξ3 on the mean and ξ4 on the least.
_BY_PROFILES = {
    1: (1.40, 1.40),
    2: (1.35, 1.27),
    3: (1.33, 1.23),
    4: (1.31, 1.20),
    5: (1.29, 1.15),
    7: (1.27, 1.12),
    10: (1.25, 1.08),
}
# Table A.9, for one to five load tests: ξ1 on the mean and ξ2 on the least.
_BY_TESTS = ((1.4, 1.4), (1.3, 1.2), (1.2, 1.05), (1.1, 1.0), (1.0, 1.0))

_A1 = {"a1_permanent": 1.35, "a1_variable": 1.5}
_A2 = {"a2_permanent": 1, "a2_variable": 1.3}
_M2 = {"m2_friction": 1.25, "m2_cohesion": 1.25, "m2_undrained": 1.4}
_R1 = {"r1_tension": 1.25, "r1_compression": 1}
_R2 = {"r2_tension": 1.15, "r2_compression": 1.1}
_R3 = {"r3_tension": 1.1, "r3_compression": 1}
_R4 = {"r4_tension": 1.6, "r4_compression": 1.3}
_UPL = {"upl_permanent": 1, "upl_variable": 1.5, "upl_weight": 0.9, "upl_anchor": 1.4}
_COMMON = {"ec7_weight": 1, "ec7_steel": 1, "ec7_buckling": 1.5, "ec7_model": 1}
_PSI_0 = {"live": 0.7, "snow": 0.5, "wind": 0.6}  # EN 1990, Table A1.1


class _Sets(NamedTuple):
    """The sets of factors that make one combination, by the first words of their keys."""

    name: str
    actions: str
    resistances: str
    reduces_strength: bool = False


def _tabled(design: Design) -> tuple[float, float]:
    """For 6, 8 or 9 profiles, the next lower column."""
    return _BY_PROFILES[max(count for count in _BY_PROFILES if count <= design.profiles)]


def _correlation(design: Design) -> Step:
    """ξ = max(ξ3 / m, ξ4), since 7.6.2.3 takes the lesser of mean / ξ3 and least / ξ4."""
    on_mean, on_least = _tabled(design)
    on_mean, on_least = design.factors.xi_mean or on_mean, design.factors.xi_least or on_least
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


def _by_load_tests(proof: Proof, combination: Combination, direction: Direction) -> list[Step]:
    """FS = γ_R / min(m_mean / ξ1, m_least / ξ2), from 7.6.2.2."""
    on_mean, on_least = _BY_TESTS[min(proof.tests, len(_BY_TESTS)) - 1]
    usual = combination.resistance[direction]
    return proof_step(
        proof,
        "[γ_R] / min([m_mean] / [ξ_1], [m_least] / [ξ_2])",
        {"γ_R": usual, "ξ_1": on_mean, "ξ_2": on_least},
        usual / min(proof.mean / on_mean, proof.least / on_least),
        sources.EUROCODE,
    )


def _combinations(
    approach: tuple[_Sets, ...], design: Design, factors: FactorValues
) -> tuple[Combination, ...]:
    combination = partial(
        Combination,
        source=sources.EUROCODE,
        steel=factors["ec7_steel"],
        buckling=factors["ec7_buckling"],
        correlation=_correlation(design).result.value,
        model=factors["ec7_model"],
        proven=_by_load_tests,
    )
    ground = (
        combination(
            name,
            permanent=factors[f"{actions}_permanent"],
            relieving=factors["ec7_weight"],
            variable=factors[f"{actions}_variable"],
            resistance=both_ways(factors[f"{resistances}_tension"], factors[f"{resistances}_compression"]),
            reduction=Reduction(*(factors[key] for key in _M2)) if reduces_strength else None,
        )
        for name, actions, resistances, reduces_strength in approach
    )
    uplift = combination(
        "UPL",
        permanent=factors["upl_permanent"],
        relieving=factors["upl_weight"],
        variable=factors["upl_variable"],
        resistance={Direction.UPLIFT: factors["upl_anchor"]},
    )
    return (*ground, uplift)


def _each_leading(own: tuple[Combination, ...], factors: FactorValues) -> list[LoadRule]:
    """EN 1990 Eq. 6.10: γG·G + γQ·Q1 + Σ γQ·ψ0·Qi. With factors of 1 it is the characteristic Eq. 6.14b."""
    return [
        LoadRule(
            each,
            {"dead": dead, leading: each.variable}
            | {kind: each.variable * factors[f"psi_{kind}"] for kind in _PSI_0 if kind != leading},
        )
        for each in own
        for dead in dict.fromkeys((each.permanent, each.relieving))
        for leading in _PSI_0
    ]


def _factor_steps(design: Design, combination: Combination, direction: Direction) -> list[Line]:
    values = {"ξ": Amount(combination.correlation), "γ_R": Amount(combination.resistance[direction])}
    title = combination.label(f"Factor on resistance in {direction.value}")
    whole = Amount(combination.soil_factor(direction))
    formula = "[ξ] × [γ_R]" + " × [γ_Rd]" * (combination.model != 1)
    values["γ_Rd"] = Amount(combination.model)
    return [_correlation(design), Step("FS", title, formula, values, whole, sources.EUROCODE)]


def _cautions(design: Design) -> Iterator[Notice]:
    if design.profiles == 1 and design.is_typed("mean_over_least"):
        yield Notice(Message("Mean over least is not used with one soil profile."), ("mean_over_least",))


def _approach(number: int, factors: FactorValues, *sets: _Sets) -> Code:
    return Code(
        f"ec7-da{number}",
        f"Eurocode 7, DA{number} and UPL",
        partial(_combinations, sets),
        factors={
            **factors,
            **_UPL,
            **_COMMON,
            **{f"psi_{kind}": psi for kind, psi in _PSI_0.items()},
            "xi_mean": lambda design: _tabled(design)[0],
            "xi_least": lambda design: _tabled(design)[1],
        },
        inputs=("profiles", "mean_over_least"),
        resistance_word="design",
        strength_rules=_each_leading,
        service_rules=lambda factors: _each_leading((WORKING,), factors),
        letters={**LETTERS, "dead": "G", "live": "Q"},
        rules_note="From EN 1990†: Eq. 6.10, and the characteristic combination for movement.",
        steel_rules="eurocode",
        drag_on_soil=1.25,  # M2 on unfavourable ground, where the factor on permanent load is only 1
        hint="The recommended values of 2004. Check them against your annex.",
        sheet_note="The soil's include ξ and the model factor.",
        sheet_steps=lambda design: [_correlation(design)],
        factor_steps=_factor_steps,
        cautions=_cautions,
    )


CODES = (
    _approach(1, _A1 | _A2 | _R1 | _R4, _Sets("DA1-1", "a1", "r1"), _Sets("DA1-2", "a2", "r4")),
    _approach(2, _A1 | _R2, _Sets("DA2", "a1", "r2")),
    _approach(3, _A1 | _M2 | _R3, _Sets("DA3", "a1", "r3", reduces_strength=True)),
)

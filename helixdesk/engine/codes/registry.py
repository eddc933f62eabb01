"""Every design code, by the id that project files use."""

from functools import lru_cache

from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.codes import (
    as_2159,
    asce7_16_asd,
    asce7_22_asd,
    asce7_22_lrfd,
    eurocode7,
    global_factor,
    ibc,
    nbcc_2020,
)
from helixdesk.engine.codes.code import WORKING, Code, Combination, LoadRule
from helixdesk.engine.steps import Line, Step
from helixdesk.model.anchor import Anchor
from helixdesk.model.design import Design
from helixdesk.model.factors import Factors
from helixdesk.model.records import Proof

__all__ = [
    "CODES",
    "TITLES",
    "WORKING",
    "Code",
    "Combination",
    "code_of",
    "combinations",
    "combinations_for",
    "factor_steps",
    "for_plate",
    "proven_steps",
    "register",
    "service_rules",
    "strength_rules",
    "unregister",
]

CODES: dict[str, Code] = {}
TITLES: dict[str, str] = {}


def code_of(design: Design) -> Code:
    return CODES[design.rules]


@lru_cache(maxsize=16)
def combinations(design: Design) -> tuple[Combination, ...]:
    code = code_of(design)
    return code.combinations(design, code.factor_values(design))


def combinations_for(design: Design, anchor: Anchor) -> tuple[Combination, ...]:
    """With any clause on the anchor's kind. A case without a kind is not known to be wind or earthquake."""
    usual = combinations(design)
    return tuple(for_plate(design, each, False) for each in usual) if anchor.kind == "plate" else usual


def for_plate(design: Design, factors: Combination, is_wind_or_seismic: bool) -> Combination:
    code = code_of(design)
    return code.for_plate(factors, code.factor_values(design), is_wind_or_seismic)


def strength_rules(design: Design) -> list[LoadRule]:
    code = code_of(design)
    return code.strength_rules(combinations(design), code.factor_values(design))


def service_rules(design: Design) -> list[LoadRule]:
    code = code_of(design)
    return code.service_rules(code.factor_values(design))


def factor_steps(design: Design, combination: Combination, direction: Direction) -> list[Line]:
    """How the factor on the soil's resistance is made up, where it has parts."""
    return code_of(design).factor_steps(design, combination, direction)


def proven_steps(proof: Proof, combination: Combination, direction: Direction) -> list[Step]:
    """Ending in the factor on a predicted capacity that the site's load tests have scaled."""
    return combination.proven(proof, combination, direction)


def register(code: Code) -> None:
    """Offer `code` to project files and the form, and so to everything that is calculated from them."""
    if code.id in CODES or code.id != code.id.strip().lower():
        raise ValueError(f"a code needs a new id in lower case, not '{code.id}'")
    if unknown := [
        *(key for key in code.factors if key not in Factors.specs()),
        *(key for key in code.inputs if key not in Design.CODE_INPUTS),
    ]:
        raise ValueError(f"'{code.id}' reads keys that no project file has: {', '.join(unknown)}")
    CODES[code.id], TITLES[code.id] = code, code.title


def unregister(code: Code) -> None:
    del CODES[code.id], TITLES[code.id]
    combinations.cache_clear()


for _code in (
    global_factor.CODE,
    ibc.CODE,
    asce7_22_asd.CODE,
    asce7_16_asd.CODE,
    asce7_22_lrfd.CODE,
    nbcc_2020.CODE,
    as_2159.CODE,
    *eurocode7.CODES,
):
    register(_code)

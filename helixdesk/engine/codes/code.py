"""What a design code is: its combinations, its factors, its words and its own clauses."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from helixdesk.engine import sources
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.soil.profile import Reduction
from helixdesk.engine.steps import Line, Step
from helixdesk.model.design import Design
from helixdesk.model.problems import Notice
from helixdesk.model.records import Proof
from helixdesk.units import Amount

FactorValues = Mapping[str, float]  # by their keys in `design.factors`


def proof_step(
    proof: Proof, formula: str, values: Mapping[str, float], factor: float, source: str
) -> list[Step]:
    title = (
        f"Factor on the prediction; m is measured over predicted in {proof.tests} of the site's load tests"
    )
    named = {"m_mean": proof.mean, "m_least": proof.least, **values}
    return [Step("FS", title, formula, {k: Amount(v) for k, v in named.items()}, Amount(factor), source)]


def by_the_least_test(proof: Proof, combination: "Combination", direction: Direction) -> list[Step]:
    """FS = γ_R / m_least, where m is a load test's capacity over its prediction."""
    usual = combination.resistance[direction]
    return proof_step(proof, "[γ_R] / [m_least]", {"γ_R": usual}, usual / proof.least, combination.source)


class Combination(NamedTuple):
    """Loads are multiplied by the first three factors, and resistances are divided by the rest."""

    name: str  # empty where the code has only one
    source: str
    permanent: float
    relieving: float  # on permanent load that acts against the direction checked
    variable: float
    resistance: dict[Direction, float]  # a direction that is absent is not checked
    steel: float
    buckling: float
    correlation: float = 1.0  # a further factor on the soil, for how well the ground is known
    reduction: Reduction | None = None
    # The steps that end in the soil's factor, once the site's load tests have scaled the prediction.
    proven: Callable[[Proof, "Combination", Direction], list[Step]] = by_the_least_test
    model: float = 1.0  # a further factor on a resistance that is calculated
    lateral: float | None = None  # in the place of that on compression, for the soil's lateral resistance
    earth: float | None = None  # on the earth pressure behind a wall, where it is not that on permanent load
    on_plate: float | None = None  # the least that a plate's uplift is divided by, where a clause sets one

    def soil_factor(self, direction: Direction) -> float:
        return self.resistance[direction] * self.correlation * self.model

    @property
    def lateral_factor(self) -> float:
        return self.lateral or self.soil_factor(Direction.COMPRESSION)

    def label(self, name: str) -> str:
        return f"{name} ({self.name})" if self.name else name


def both_ways(uplift: float, compression: float) -> dict[Direction, float]:
    return {Direction.UPLIFT: uplift, Direction.COMPRESSION: compression}


WORKING = Combination("", sources.RIGID_CAP, 1, 1, 1, both_ways(1.0, 1.0), 1, 1)


class LoadRule(NamedTuple):
    """One of a code's load combinations, for the cases that have a kind."""

    factors: Combination  # for its factors on resistance
    loads: Mapping[str, float]  # the factor on each kind: dead, live, snow, wind or seismic


def rules_of(factors: Combination, *loads: Mapping[str, float]) -> list[LoadRule]:
    return [LoadRule(factors, each) for each in loads]


def _no_rules(*_: object) -> list[LoadRule]:
    return []


LETTERS = {"dead": "D", "live": "L", "snow": "S", "wind": "W", "seismic": "E"}


class UnbracedSupport(NamedTuple):
    """How far into the ground, in m, a shaft that stands unbraced above it may be taken as held."""

    stiff: float
    soft: float


def _nothing(*_: object) -> list[Line]:
    return []


@dataclass(frozen=True)
class Code:
    id: str  # as `design.rules` in a project file
    title: str
    combinations: Callable[[Design, FactorValues], tuple[Combination, ...]]
    # The factors that may be typed over, by their keys in `design.factors`, each with its default.
    factors: Mapping[str, float | Callable[[Design], float]] = field(default_factory=dict)
    inputs: tuple[str, ...] = ()  # those of `Design.CODE_INPUTS` that it reads
    resistance_word: Literal["allowable", "design"] = "allowable"
    # For load cases that have a kind: for strength, given the code's own `combinations`, and for movement.
    strength_rules: Callable[[tuple[Combination, ...], FactorValues], list[LoadRule]] = _no_rules
    service_rules: Callable[[FactorValues], list[LoadRule]] = _no_rules
    letters: Mapping[str, str] = field(default_factory=LETTERS.copy)  # for the kinds, in names
    rules_note: str = ""  # under the sheet's table of those combinations
    # Factors on the soil that have no default, by what they resist: "uplift", "compression" or "lateral".
    must_be_typed: Mapping[str, str] = field(default_factory=dict)
    # The factors for a plate anchor, given whether wind or an earthquake acts.
    for_plate: Callable[[Combination, FactorValues, bool], Combination] = lambda factors, *_: factors
    steel_rules: Literal["aisc", "eurocode", "plain"] = "plain"  # whose column curve and bolts
    unbraced_support: UnbracedSupport | None = None
    mislocation: float | None = None  # m, of a head from where it is drawn
    drag_on_soil: float | None = None  # where downdrag is also set against the soil: the least factor on it
    hint: str = ""  # under the form
    sheet_note: str = ""  # under the sheet's table of the factors as applied
    sheet_steps: Callable[[Design], list[Line]] = _nothing  # above that table
    # How the factor on the soil's resistance is made up, where it has parts.
    factor_steps: Callable[[Design, Combination, Direction], list[Line]] = _nothing
    cautions: Callable[[Design], Iterable[Notice]] = lambda design: ()  # with places in the design

    @property
    def is_allowable_stress(self) -> bool:
        """Whether strength is checked under service loads, with the whole margin on the resistance."""
        return self.resistance_word == "allowable"

    def defaults(self, design: Design) -> dict[str, float]:
        return {key: each(design) if callable(each) else each for key, each in self.factors.items()}

    def factor_values(self, design: Design) -> dict[str, float]:
        """Each factor as typed, or else its default."""
        typed = design.factors.typed()
        return {key: typed.get(key, float(default)) for key, default in self.defaults(design).items()}

    def untyped(self, design: Design) -> dict[str, str]:
        """Those of `must_be_typed` that are not. Until they are, each stands at its default of 1."""
        return {way: key for way, key in self.must_be_typed.items() if not design.factors.is_typed(key)}

    def reads(self, key: str) -> bool:
        """Whether the field of `Design` at `key` counts under this code."""
        return key in self.inputs or key not in Design.CODE_INPUTS

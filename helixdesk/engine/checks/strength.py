"""The shaft, its couplings and its helices against their strengths, after corrosion."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from helixdesk.engine import sources
from helixdesk.engine.capacity.geometry import Direction, Embedded
from helixdesk.engine.capacity.parts.bearing import Bearing
from helixdesk.engine.checks.check import Check, NotDone, Outcome, Topic
from helixdesk.engine.steel.section import (
    corroded_steps,
    corrosion,
    cross_section,
    loss_step,
    missing_for_section,
)
from helixdesk.engine.steps import Line, Step, force, size
from helixdesk.engine.structure.demands import Demand
from helixdesk.model.anchor import Anchor
from helixdesk.model.problems import Place
from helixdesk.units import Amount, Measure

STEEL: Place = ("anchor", "steel")
RUSTED_THROUGH = 1e-6  # kN, in place of no strength at all, so that a utilisation stays finite


class Strength(NamedTuple):
    force: float
    steps: Callable[[], list[Line]]  # ending in R
    source: str


class Missing(NamedTuple):
    what: str
    place: Place

    def not_done(self, name: str, topic: Topic) -> NotDone:
        return NotDone(name, f"it needs {self.what}", self.place, topic)


def steel_stress(value: float) -> Amount:
    return Amount(value, Measure.STEEL_STRESS)


def shaft_strength(anchor: Anchor, years: float, key: str) -> Strength | Missing:
    """By the rating under `key`, lessened as the area is; without one, a shaft's is its area at yield."""
    rating, grade = getattr(anchor.steel, key), anchor.steel.shaft_yield
    if lacking := missing_for_section(anchor):
        return Missing(*lacking)
    new, old = cross_section(anchor), cross_section(anchor, corrosion(anchor, years))
    if rating:
        left, source = rating.value * old.area / new.area, sources.RATING
    elif key == "coupling_rating":
        return Missing("the coupling's rating", (*STEEL, key))
    elif grade:
        left, source = grade.value * old.area, sources.SECTION
    else:
        return Missing("the shaft's yield strength or rating", (*STEEL, "shaft_yield"))

    def steps() -> list[Line]:
        areas = [old.step("A_s"), *([new.step("A_s", ",new")] if rating else [])]
        values = {step.symbol: step.result for step in areas}
        values |= (
            {"R_new": force(rating.value)} if rating else {"f_y": steel_stress(grade.value if grade else 0)}
        )
        formula = "[R_new] × [A_s] / [A_s,new]" if rating else "[f_y] × [A_s]"
        return [
            *corroded_steps(anchor, years),
            *areas,
            Step("R", "Strength after corrosion", formula, values, force(left), source),
        ]

    return Strength(max(left, RUSTED_THROUGH), steps, source)


def helix_strength(anchor: Anchor, years: float, diameter: float) -> Strength | Missing:
    """Without a rating: the plate folds to a cone about the shaft, or shears off it."""
    steel, loss = anchor.steel, corrosion(anchor, years)
    if steel.helix_thickness is None:
        return Missing("the helix's thickness", (*STEEL, "helix_thickness"))
    new = steel.helix_thickness.value
    thickness, shaft = max(0.0, new - loss), anchor.shaft
    values = {"t": size(thickness)}
    if steel.helix_rating:
        formula, source = "[R_new] × ([t] / [t_new])²", sources.RATING
        left = steel.helix_rating.value * (thickness / new) ** 2
        values |= {"R_new": force(steel.helix_rating.value), "t_new": size(new)}
    elif steel.helix_yield is None:
        return Missing("the helix's yield strength or rating", (*STEEL, "helix_yield"))
    elif not shaft:
        return Missing("the shaft's diameter", ("anchor", "shaft_diameter"))
    else:
        span = math.hypot(*anchor.sides) if anchor.sides else diameter
        folding = 1.5 * thickness * span * (span + shaft) / ((span - shaft) * (2 * span + shaft))
        left, source = (
            math.pi * steel.helix_yield.value * thickness * min(folding, shaft / math.sqrt(3)),
            sources.YIELD_LINE,
        )
        cone = "1.5 × [t] × [D] × ([D] + [d]) / (([D] − [d]) × (2 × [D] + [d]))"
        formula = f"π × [f_y] × [t] × min({cone}, [d] / sqrt(3))"
        values |= {"f_y": steel_stress(steel.helix_yield.value), "D": size(span), "d": size(shaft)}

    def steps() -> list[Line]:
        given = {"t_new": size(new), "c": size(loss)}
        return [
            loss_step(anchor, years),
            Step(
                "t",
                "Thickness after corrosion",
                "max(0, [t_new] − [c])",
                given,
                size(thickness),
                sources.CORROSION,
            ),
            Step("R", "Strength of the plate", formula, values, force(left), source),
        ]

    return Strength(max(left, RUSTED_THROUGH), steps, source)


def worst(demands: Sequence[Demand], direction: Direction | None = None) -> Demand | None:
    felt = [demand for demand in demands if demand.force and direction in (None, demand.direction)]
    return max(felt, key=lambda demand: demand.force * demand.factors.steel, default=None)


def strength_checks(
    anchor: Anchor, embedded: Embedded, years: float, demands: Sequence[Demand]
) -> Iterator[Outcome]:
    for name, key, direction in [
        ("Shaft in tension", "tension_rating", Direction.UPLIFT),
        ("Shaft in compression", "compression_rating", Direction.COMPRESSION),
        ("Couplings", "coupling_rating", None),
    ]:
        if demand := worst(demands, direction):
            yield _check(name, demand, shaft_strength(anchor, years, key), key)
    helices = [
        _helix_check(anchor, embedded, years, demand) for way in Direction if (demand := worst(demands, way))
    ]
    if helices:
        yield max(helices, key=lambda found: found.utilisation if isinstance(found, Check) else 0)


def _check(name: str, demand: Demand, strength: Strength | Missing, key: str) -> Outcome:
    if isinstance(strength, Missing):
        return strength.not_done(name, "steel")
    return Check(
        name,
        demand.direction,
        demand.force,
        strength.force,
        demand.factors.steel,
        (*STEEL, key),
        "steel",
        source=demand.factors.source,
        working=lambda: [*demand.as_worst(), *strength.steps()],
    )


def _helix_check(anchor: Anchor, embedded: Embedded, years: float, demand: Demand) -> Outcome:
    """The helices share the load as they would bear."""
    name = "Helix plates" if anchor.kind == "helical" else "Plate"
    strengths = [helix_strength(anchor, years, helix.diameter) for helix in embedded.helices]
    known = [strength for strength in strengths if isinstance(strength, Strength)]
    if isinstance(strengths[0], Missing):
        return strengths[0].not_done(name, "steel")
    bearings = [Bearing(embedded, helix, demand.direction) for helix in embedded.helices]
    total = sum(bearing.force for bearing in bearings)
    bearing, strength = max(zip(bearings, known, strict=True), key=lambda pair: pair[0].force / pair[1].force)
    load = demand.force * bearing.force / total

    def working() -> list[Line]:
        values = {"F": force(demand.force)} | {each.symbol: force(each.force) for each in bearings}
        formula = f"[F] × [{bearing.symbol}] / ({' + '.join(f'[{each.symbol}]' for each in bearings)})"
        title = f"Load on {embedded.name(bearing.helix)}, shared as the helices bear"
        return [
            *demand.as_worst(),
            Step("F_h", title, formula, values, force(load), sources.DESIGN_METHOD),
            *strength.steps(),
        ]

    place, factors = (*STEEL, "helix_thickness"), demand.factors
    return Check(
        name,
        demand.direction,
        load,
        strength.force,
        factors.steel,
        place,
        "steel",
        Measure.FORCE,
        factors.source,
        working,
        ("F_h", "R"),
    )

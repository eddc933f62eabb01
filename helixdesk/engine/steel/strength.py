"""The strength of the shaft, its couplings and its helices, after corrosion."""

import math
from collections.abc import Callable
from typing import NamedTuple

from helixdesk.engine import sources
from helixdesk.engine.steel.section import (
    corroded_steps,
    corrosion,
    cross_section,
    loss_step,
    missing_for_section,
)
from helixdesk.engine.steps import Line, Step, force, size, steel_stress
from helixdesk.model.anchor import Anchor
from helixdesk.model.problems import Place

STEEL: Place = ("anchor", "steel")
RUSTED_THROUGH = 1e-6  # kN, in place of no strength at all, so that a utilisation stays finite


class Strength(NamedTuple):
    force: float  # kN, ultimate
    steps: Callable[[], list[Line]]  # ending in R
    source: str
    lower_bound: bool = False  # the true strength may be far greater


class Missing(NamedTuple):
    """An input that is needed, and its place within the group."""

    what: str
    place: Place


def shaft_strength(anchor: Anchor, years: float, key: str) -> Strength | Missing:
    """Axial strength in kN after `years` of corrosion.

    With the rating under `key`, R = R_new·A_s/A_s,new. Without one, a shaft yields over its corroded
    area, R = f_y·A_s; a coupling's comes from its bolts, in `coupling.py`.
    """
    rating, grade = getattr(anchor.steel, key), anchor.steel.shaft_yield
    if lacking := missing_for_section(anchor):
        return Missing(*lacking)
    new, old = cross_section(anchor), cross_section(anchor, corrosion(anchor, years))
    if rating:
        left, source = rating.value * old.area / new.area, sources.RATING
    elif key == "coupling_rating":
        return Missing("the coupling's rating, or its bolts", (*STEEL, key))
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
    """Strength in kN of a plate of `diameter` m after `years` of corrosion.

    With a rating, R = R_new·(t/t_new)², as for bending. Without one, the program's own yield-line estimate:
    the plate folds to a cone about the shaft, or shears off it. That ignores membrane action and the
    soil's pressure moving inwards, so it is a lower bound.
    """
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
                sources.GEOMETRY,
            ),
            Step("R", "Strength of the plate", formula, values, force(left), source),
        ]

    return Strength(
        max(left, RUSTED_THROUGH), steps, source, lower_bound=not steel.helix_rating and thickness > 0
    )

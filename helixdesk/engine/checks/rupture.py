"""Connections and makers' ratings are ultimate strengths, and take a greater factor than yield does."""

from helixdesk.engine import sources
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.checks.axial import worst
from helixdesk.engine.checks.check import Check
from helixdesk.engine.codes.registry import code_of
from helixdesk.engine.steel.strength import Strength
from helixdesk.engine.steps import Step
from helixdesk.engine.structure.demands import Demand
from helixdesk.engine.structure.loaded_group import LoadedGroup
from helixdesk.model.design import Design
from helixdesk.model.problems import Place
from helixdesk.units import Amount


def least_rupture_factor(design: Design) -> tuple[float, str]:
    """With its source: Ω = 2 on service loads, γ_M2 = 1.25 under the Eurocodes, or else φ = 0.75."""
    code = code_of(design)
    if code.is_allowable_stress:
        return 2.0, sources.AISC
    return (1.25, sources.BOLTS_EUROCODE) if code.steel_rules == "eurocode" else (1 / 0.75, sources.AISC)


def worst_for_rupture(loaded: LoadedGroup, direction: Direction | None = None) -> Demand | None:
    least, _ = least_rupture_factor(loaded.design)
    return worst(loaded.axial, direction, lambda factors: max(factors.steel, least))


def rupture_check(name: str, design: Design, demand: Demand, strength: Strength, place: Place) -> Check:
    usual = Check(
        name,
        demand.direction,
        demand.force,
        strength.force,
        demand.factors.steel,
        place,
        "steel",
        source=demand.factors.source,
        working=lambda: [*demand.as_worst(), *strength.steps()],
        combination=demand.factors.name,
    )
    return on_rupture(usual, design)


def on_rupture(check: Check, design: Design) -> Check:
    """A check made with the steel's factor, with that on rupture if it is greater."""
    (least, source), usual = least_rupture_factor(design), check.factor_of_safety
    if least <= usual:
        return check
    values = {"γ_steel": Amount(usual), "γ_rupture": Amount(least)}
    title = "Factor on an ultimate strength: the steel's, but no less than that on rupture"
    raised = Step("FS", title, "max([γ_steel], [γ_rupture])", values, Amount(least), source)
    return check._replace(factor_of_safety=least, source=source, working=lambda: [*check.working(), raised])

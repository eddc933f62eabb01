"""The most heavily used helix, or the plate, against its strength after corrosion."""

from collections.abc import Iterator

from helixdesk.engine import sources
from helixdesk.engine.capacity.geometry import Direction, Embedded
from helixdesk.engine.capacity.parts.bearing import Bearing
from helixdesk.engine.checks.axial import worst
from helixdesk.engine.checks.check import Check, NotDone, Outcome
from helixdesk.engine.steel.strength import STEEL, Missing, Strength, helix_strength
from helixdesk.engine.steps import Line, Step, force
from helixdesk.engine.structure.demands import Demand
from helixdesk.engine.structure.loaded_group import LoadedGroup
from helixdesk.model.anchor import Anchor
from helixdesk.units import Measure

NAME = "Helix plates"


def run(loaded: LoadedGroup) -> Iterator[Outcome]:
    anchor, embedded, years = loaded.group.anchor, loaded.arrangement.anchor, loaded.design.design_life
    worst_each_way = [demand for way in Direction if (demand := worst(loaded.axial, way))]
    if found := [_helix_check(anchor, embedded, years, demand) for demand in worst_each_way]:
        yield max(found, key=lambda each: each.utilisation if isinstance(each, Check) else 0)


def _helix_check(anchor: Anchor, embedded: Embedded, years: float, demand: Demand) -> Outcome:
    """The helices share the load as they would bear: F_h = F·Q_h/ΣQ, in kN."""
    name = NAME if anchor.kind == "helical" else "Plate"
    strengths = [helix_strength(anchor, years, helix.diameter) for helix in embedded.helices]
    known = [strength for strength in strengths if isinstance(strength, Strength)]
    if isinstance(strengths[0], Missing):
        return NotDone.lacking(strengths[0], name, "steel")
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

    place, factors = (*STEEL, "helix_rating" if strength.lower_bound else "helix_thickness"), demand.factors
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
        combination=factors.name,
        lower_bound=strength.lower_bound,
    )

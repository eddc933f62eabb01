"""The most heavily used helix, or the plate, against its strength after corrosion."""

from collections.abc import Iterator, Sequence

from helixdesk.engine import sources
from helixdesk.engine.arrays import Numbers
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.parts.bearing import Bearing
from helixdesk.engine.checks.axial import worst
from helixdesk.engine.checks.check import Check, NotDone, Outcome, governing
from helixdesk.engine.checks.rupture import on_rupture, worst_for_rupture
from helixdesk.engine.steel.strength import STEEL, Missing, Strength, helix_strength
from helixdesk.engine.steps import Line, Step, force
from helixdesk.engine.structure.demands import Demand
from helixdesk.engine.structure.loaded_group import LoadedGroup
from helixdesk.units import Measure

NAME = "Helix plates"


def run(loaded: LoadedGroup) -> Iterator[Outcome]:
    anchor, embedded, years = loaded.group.anchor, loaded.arrangement.anchor, loaded.design.design_life
    rated = anchor.steel.helix_rating is not None
    each_way = (worst_for_rupture(loaded, way) if rated else worst(loaded.axial, way) for way in Direction)
    if not (worst_each_way := [demand for demand in each_way if demand]):
        return
    name = NAME if anchor.kind == "helical" else "Plate"
    strengths = [helix_strength(anchor, years, helix.diameter) for helix in embedded.helices]
    if isinstance(strengths[0], Missing):
        yield NotDone.lacking(strengths[0], name, "steel")
        return
    found = []
    for demand in worst_each_way:
        bearings = [
            loaded.method.helix_bearing(embedded, helix, demand.direction) for helix in embedded.helices
        ]
        found += [
            _helix_check(name, demand, bearing, bearings, strength)
            for bearing, strength in zip(bearings, strengths, strict=True)
            if isinstance(strength, Strength)
        ]
    yield from governing([on_rupture(each, loaded.design) for each in found] if rated else found)


def share_of_load(bearing: Bearing, bearings: Sequence[Bearing]) -> Numbers:
    """The helices share the load as they would bear: Q_h/ΣQ. The program's own rule."""
    return bearing.force / sum(each.force for each in bearings)


def _helix_check(
    name: str, demand: Demand, bearing: Bearing, bearings: Sequence[Bearing], strength: Strength
) -> Check:
    load, embedded = demand.force * share_of_load(bearing, bearings), bearing.anchor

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

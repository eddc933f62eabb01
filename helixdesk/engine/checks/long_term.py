"""Permanent uplift once the clay has drained and its suction has gone."""

from collections.abc import Iterator

from helixdesk.engine import sources
from helixdesk.engine.arrays import Numbers, anywhere, greatest
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.least_mechanism import SECOND_VERSION
from helixdesk.engine.capacity.working import capacity_sections
from helixdesk.engine.checks.check import Check, NotDone, Outcome, governing
from helixdesk.engine.checks.soil import soil_check
from helixdesk.engine.soil.drained import drained
from helixdesk.engine.soil.profile import SAME_DEPTH
from helixdesk.engine.soil.working import reduced_ground_section, tag
from helixdesk.engine.steps import Column, Remark, Section, Table
from helixdesk.engine.structure.demands import Demand, sustained_uplift
from helixdesk.engine.structure.loaded_group import LoadedGroup
from helixdesk.engine.structure.tieback_row import AS_A_ROW
from helixdesk.model.problems import InputError
from helixdesk.model.project import Site
from helixdesk.units import Measure

NAME = "Long-term uplift in clay"

_MOST_NAMED = 3
_WHY = (
    "In the long term each clay is taken as a sand of its drained φ′ and c′, with ψ = 0, "
    "and only the permanent load acts."
)


def run(loaded: LoadedGroup) -> Iterator[Outcome]:
    if not (lasting := sustained_uplift(loaded.axial)):
        return
    clays = _clays_touched(loaded)
    lacking = {
        index: at for index, at in clays.items() if not loaded.site.layers[index].drained_friction_angle
    }
    unknown = greatest([False, *lacking.values()])
    if lacking:
        yield _not_done(loaded.site, list(lacking))._replace(called_for=unknown)
    # Over many depths, a deep clay that lacks its inputs leaves the shallower depths to be checked.
    checked = greatest([False, *clays.values()]) > unknown
    if not anywhere(checked):
        return
    try:
        later = loaded.on_other_ground("drained", lambda: drained(loaded.site))
    except InputError as refusal:
        yield NotDone(NAME, f"with the clay drained, {refusal.cause.text('SI')}", ("method",), "long term")
        return
    checks = [_check(later, demand) for demand in lasting]
    yield from governing([check._replace(load=check.load * checked) for check in checks])


def _clays_touched(loaded: LoadedGroup) -> dict[int, Numbers]:
    """By layer, at which depths. The design method also looks one diameter below the lowest helix."""
    anchor = loaded.arrangement.anchor
    reach = loaded.depth + anchor.helices[-1].diameter * (loaded.method is SECOND_VERSION)
    touched = {
        stratum.layer: stratum.top + SAME_DEPTH < reach
        for stratum in anchor.profile.layers
        if not stratum.soil.is_sand and stratum.bottom > anchor.profile.surface + SAME_DEPTH
    }
    return {index: at for index, at in touched.items() if anywhere(at)}


def _not_done(site: Site, layers: list[int]) -> NotDone:
    names = ", ".join(f"'{site.layers[index].name}'" for index in layers[:_MOST_NAMED])
    more = f" and {len(layers) - _MOST_NAMED} more" * (len(layers) > _MOST_NAMED)
    place = ("layers", layers[0], "drained_friction_angle")
    return NotDone(NAME, f"it needs the drained friction angle of {names}{more}", place, "long term")


def _check(later: LoadedGroup, demand: Demand) -> Check:
    """Load tests are of the short term, so they earn no credit here."""
    ground = later.reduced if later.reduced and demand.factors.reduction else later
    row = later.weaker_row(demand)
    capacity = row or ground.capacities[Direction.UPLIFT]

    def sections() -> list[Section]:
        profile = later.arrangement.anchor.profile
        found = [Section("Ground", [Remark(_WHY), _drained_table(later)])]
        if demand.factors.reduction:
            reduced = ground.arrangement.anchor.profile
            found.append(reduced_ground_section(later.site, profile, reduced, demand.factors.reduction))
        if row:
            found.append(Section("Layout", [Remark(AS_A_ROW)]))
        found += capacity_sections(later.method, row.arrangement if row else ground.arrangement, capacity)
        return [Section(f"{section.title}, in the long term", section.lines) for section in found]

    return soil_check(demand, capacity, later.design)._replace(
        name=f"{NAME}, {row.anchors} tiebacks" if row else NAME,
        topic="long term",
        place=("loads", demand.case, "name" if demand.action else "permanent_uplift"),
        leading_sections=sections,
    )


def _drained_table(later: LoadedGroup) -> Table:
    columns = [
        Column("Layer", None),
        Column("φ", Measure.ANGLE),
        Column("ψ", Measure.ANGLE),
        Column("c′", Measure.STRESS),
    ]
    rows = [
        (f"{tag(each)} {each.name}", each.soil.phi, each.soil.psi, each.soil.cohesion)
        for each in later.arrangement.anchor.profile.layers
        if each.soil.is_sand
    ]
    return Table("Drained strengths", columns, rows, sources.DESIGN_METHOD)

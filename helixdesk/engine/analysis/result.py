"""Everything that follows from one group on its site."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from helixdesk.engine.analysis import cautions, practice
from helixdesk.engine.capacity.curve import Curve
from helixdesk.engine.capacity.geometry import Direction, Embedded
from helixdesk.engine.capacity.groups.arrangement import Arrangement, Capacity
from helixdesk.engine.capacity.groups.overlap import RULES
from helixdesk.engine.capacity.groups.plan import Plan
from helixdesk.engine.capacity.method import Method, NotApplicable
from helixdesk.engine.checks.buckling import buckling_checks
from helixdesk.engine.checks.check import Check, NotDone, Outcome
from helixdesk.engine.checks.lateral import lateral_checks
from helixdesk.engine.checks.soil import displacement_checks, proof_in_use, soil_check, working_loads
from helixdesk.engine.checks.strength import strength_checks
from helixdesk.engine.checks.torque import Torque, installation, torque_checks
from helixdesk.engine.codes.code import WORKING
from helixdesk.engine.codes.registry import combinations
from helixdesk.engine.methods.curves.registry import curve_of
from helixdesk.engine.methods.registry import DEFAULT, METHODS
from helixdesk.engine.site.saved import cone_of
from helixdesk.engine.soil.profile import Profile, Reduction
from helixdesk.engine.structure.cap import Cap
from helixdesk.engine.structure.demands import LateralDemand, demands, sideways
from helixdesk.engine.structure.pile import Pile
from helixdesk.engine.structure.springs import supports
from helixdesk.engine.validation.comparable import Evidence, evidence
from helixdesk.model.design import Design
from helixdesk.model.problems import InputError, Notice, Place
from helixdesk.model.project import Group, Project, Site
from helixdesk.units import Message

_DEFAULT_DESIGN = Design()


@dataclass(frozen=True)
class Result:
    site: Site
    group: Group
    design: Design
    method: Method
    arrangement: Arrangement
    capacities: dict[Direction, Capacity]  # ultimate, with no factor on anything
    cap: Cap
    reduced: "Result | None" = None  # the capacities again, where the rules factor the soil's strength
    checks: list[Check] = field(default_factory=list)
    not_done: list[NotDone] = field(default_factory=list)
    working_loads: dict[Direction, float] = field(default_factory=dict)
    needs: dict[Direction, float] = field(default_factory=dict)
    torque: Torque | None = None
    pile: Pile | None = None
    sideways: list[LateralDemand] = field(default_factory=list)  # unfactored
    notices: list[Notice] = field(default_factory=list)  # with places in the project

    @property
    def governing_check(self) -> Check | None:
        return max(self.checks, key=lambda check: check.utilisation, default=None)

    @property
    def passed(self) -> bool:
        """Whether no check that was made fails. See `not_done` for the rest."""
        return all(check.passed for check in self.checks)

    @property
    def evidence(self) -> Evidence:
        return evidence(self.arrangement.anchor, self.method, self.capacities[Direction.UPLIFT].single)

    def curve(self, direction: Direction) -> Curve:
        group, free = self.group, self.group.conditions.free_length
        return curve_of(group.curve, self.capacities[direction], group.anchor, free.value if free else 0.0)

    def working_load(self, direction: Direction) -> float | None:
        """Unfactored: the most loaded anchor's force, times the number of anchors."""
        return self.working_loads.get(direction)

    def needed(self, direction: Direction) -> float | None:
        """The ultimate capacity that one anchor, alone, must have for the group to pass."""
        return self.needs.get(direction)

    def soil_check(self, direction: Direction) -> Check | None:
        """The worst in `direction`."""
        found = (check for check in self.checks if check.topic == "soil" and check.direction is direction)
        return max(found, key=lambda check: check.utilisation, default=None)


def embed(
    site: Site, group: Group, design: Design = _DEFAULT_DESIGN, reduction: Reduction | None = None
) -> Embedded:
    profile = Profile.of(site, group.anchor.depth.value, design.bearing_factor, reduction)
    friction = group.conditions if group.conditions.shaft_friction == "on" else None
    return Embedded.of(group.anchor, profile, group.constants, friction, cone_of(site))


def analyse(project: Project, site_index: int, group_index: int) -> Result:
    """Raises `InputError` where the group's method gives no number."""
    site, here = project.sites[site_index], ("groups", group_index)
    try:
        result = check_group(site, site.groups[group_index], project.design)
    except InputError as error:
        raise error.under("sites", site_index, *here) from None
    notices = [notice.under("sites", site_index) for notice in dict.fromkeys(_notices(result, here))]
    return replace(result, notices=notices + [notice.under("design") for notice in project.design.cautions()])


def check_group(site: Site, group: Group, design: Design) -> Result:
    """Capacities and checks, without the warnings. `group` need not be one of the site's own."""
    plan, factored = Plan(group.layout.positions()), combinations(design)
    result = _capacities(site, group, design, plan, None)
    reduction = next((factors.reduction for factors in factored if factors.reduction), None)
    reduced = _capacities(site, group, design, plan, reduction) if reduction else None

    cap, anchor, years, loads = result.cap, result.arrangement.anchor, design.design_life, group.loads
    axial, working = list(demands(loads, cap, factored)), working_loads(list(demands(loads, cap, [WORKING])))
    against = [
        (d, (reduced if reduced and d.factors.reduction else result).capacities[d.direction]) for d in axial
    ]
    soil = [soil_check(demand, capacity, design) for demand, capacity in against]
    torque = installation(group.anchor, result.capacities, soil)
    needs = {
        c.direction: c.utilisation * result.capacities[c.direction].single
        for c in sorted(soil, key=_utilisation)
        if c.direction
    }
    if group.uplift_proof or group.compression_proof:
        soil = [
            soil_check(demand, capacity, design, proof_in_use(group, capacity))
            for demand, capacity in against
        ]
    embeddings = [anchor, *([reduced.arrangement.anchor] if reduced else [])]
    tip = anchor.helices[-1].depth
    piles = [
        Pile(group, each, years, list(supports(site, each.profile, tip, anchor.profile)))
        for each in embeddings
    ]
    unfactored = list(sideways(loads, cap, [WORKING]))
    outcomes: list[Outcome] = [
        *soil,
        *strength_checks(group.anchor, anchor, years, axial),
        *buckling_checks(group, anchor, years, piles[0].ground, axial),
        *lateral_checks(piles, list(sideways(loads, cap, factored)), unfactored, axial, plan.count),
        *torque_checks(group.anchor, torque, any(demand.force for demand in axial)),
        *displacement_checks(group, working, result.curve),
    ]
    return replace(
        result,
        reduced=reduced,
        checks=[outcome for outcome in outcomes if isinstance(outcome, Check)],
        not_done=[outcome for outcome in outcomes if isinstance(outcome, NotDone)],
        working_loads=working,
        torque=torque,
        needs=needs,
        pile=piles[0].released if any(case.head.moment for case in unfactored) else piles[0],
        sideways=unfactored,
    )


def _utilisation(check: Check) -> float:
    return check.utilisation


def _capacities(site: Site, group: Group, design: Design, plan: Plan, reduction: Reduction | None) -> Result:
    method, anchor = METHODS[group.method], embed(site, group, design, reduction)
    arrangement = Arrangement(anchor, plan, RULES[group.group_rule])
    try:
        capacities = {way: arrangement.capacity(method.mechanisms(anchor, way), way) for way in Direction}
    except NotApplicable as refusal:
        where = "with the soil's strength reduced" if reduction else "here"
        raise InputError(
            Message("{} gives no capacity {}: {}", method.title, where, refusal.reason), ("method",)
        ) from None
    return Result(site, group, design, method, arrangement, capacities, Cap(plan))


def _notices(result: Result, here: Place) -> Iterator[Notice]:
    """With places in the site."""
    site, group, method, arrangement = result.site, result.group, result.method, result.arrangement
    uplift = result.capacities[Direction.UPLIFT]
    yield from _against_least_mechanism(method, arrangement, result.capacities, here)
    yield from cautions.about_method(method, arrangement.anchor, uplift, here)
    yield from site.cautions()
    yield from (notice.under(*here) for notice in group.cautions())
    yield from cautions.about_ground(site, arrangement, here)
    if result.pile and any(check.topic in ("buckling", "lateral") for check in result.checks):
        yield from cautions.about_springs(site, result.pile.ground)
    for direction, capacity in result.capacities.items():
        yield from cautions.about_thin_layers(capacity)
        yield from cautions.about_boundaries(arrangement.anchor, method, capacity, here)
        yield from cautions.about_fitted_rule(arrangement, capacity, here)
        yield from cautions.about_curve(result.curve(direction), here)
    yield from cautions.about_group(group, arrangement, uplift, here)
    yield from _about_reduction(result, here)
    pulled = bool(result.working_load(Direction.UPLIFT))
    for notice in (
        *practice.about_proofs(group, result.capacities),
        *practice.about_geometry(group, arrangement),
        *practice.about_torque(result.torque, arrangement, pulled),
    ):
        yield notice.under(*here)


def _about_reduction(result: Result, here: Place) -> Iterator[Notice]:
    """DA3 has its margin in the soil's strength, which some capacities hardly depend on."""
    for direction, reduced in result.reduced.capacities.items() if result.reduced else ():
        if result.working_load(direction) and reduced.group > 0.95 * result.capacities[direction].group:
            template = "M2 takes less than 5% off the capacity in {}, so DA3 leaves little margin on it."
            yield Notice(Message(template, direction.value), (*here, "method"))


def _against_least_mechanism(
    method: Method, arrangement: Arrangement, capacities: dict[Direction, Capacity], here: Place
) -> Iterator[Notice]:
    if method is DEFAULT:
        return
    for direction, own in capacities.items():
        least = arrangement.capacity(DEFAULT.mechanisms(arrangement.anchor, direction), direction)
        messages = cautions.above_least_mechanism(
            method, direction, own.group, least.group, least.governing.name
        )
        yield from (Notice(message, (*here, "method")) for message in messages)

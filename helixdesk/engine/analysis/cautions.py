"""Warnings about a result: where the methods are stretched, cautious or known to miss.

Places are within the site; `here` is the group's.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from helixdesk.engine.analysis.readings import about_readings
from helixdesk.engine.capacity.curve import Curve
from helixdesk.engine.capacity.geometry import Direction, Embedded
from helixdesk.engine.capacity.groups.arrangement import Arrangement, Capacity
from helixdesk.engine.capacity.groups.converse_labarre import FULL_LOSS
from helixdesk.engine.capacity.groups.mukherjee import SPACING
from helixdesk.engine.capacity.groups.overlap import RULES
from helixdesk.engine.capacity.least_mechanism import FIRST_VERSION
from helixdesk.engine.capacity.mechanism import weakest
from helixdesk.engine.capacity.method import Method, NotApplicable
from helixdesk.engine.capacity.parts.rise import Spread
from helixdesk.engine.capacity.parts.wedge import STEEPEST_TESTED
from helixdesk.engine.methods.mukherjee import like_his_blades, like_his_sand
from helixdesk.engine.methods.registry import DEFAULT
from helixdesk.engine.soil.cone import ConeRoute
from helixdesk.engine.soil.in_situ import cone_relative_density
from helixdesk.engine.soil.profile import Stratum
from helixdesk.engine.soil.reported_working import READING_NAMES
from helixdesk.engine.steps import angle, force, length, size
from helixdesk.engine.validation.comparable import Sides, comparable
from helixdesk.model.problems import Notice, Place
from helixdesk.model.project import Group, Site
from helixdesk.model.soil import Layer
from helixdesk.units import Amount, Message

_LARGEST_TESTED_GROUP = 4
_SHARP_DROP = 2 / 3
_ROUNDING = 1e-6


def about_ground(site: Site, arrangement: Arrangement, here: Place) -> Iterator[Notice]:
    anchor, plan = arrangement.anchor, arrangement.plan
    needed = max(3 * anchor.largest, plan.width + anchor.largest)
    left = max(0.0, anchor.profile.known_depth - anchor.helices[-1].depth)
    if left < needed - _ROUNDING:
        message = Message(
            "The layers end {} below the tip, and the ground matters down to {} below it. "
            "The last layer is taken to go on.",
            length(left),
            length(needed),
        )
        yield Notice(message, ("layers", len(site.layers) - 1, "thickness"))

    if anchor.inclination > STEEPEST_TESTED + _ROUNDING:
        message = Message("No test supports breakout past 45° from vertical: the factor for 45° is used.")
        yield Notice(message, (*here, "anchor", "inclination"))

    yield from about_readings(site, anchor.helices[-1].depth + needed)
    for stratum, layer in zip(anchor.profile.layers, site.layers, strict=True):
        typed_psi = layer.dilation_angle.value if layer.dilation_angle else 0.0
        doubtful = (
            Layer.specs()["friction_angle"].is_unusual(stratum.soil.phi) or typed_psi > stratum.soil.phi
        )
        if layer.derives_friction and doubtful:
            message = Message(
                "{}: The friction angle that follows from {}, {}, is unusual or below the typed ψ.",
                layer.name,
                READING_NAMES[layer.follows_from("friction_angle") or ""],
                angle(stratum.soil.phi),
            )
            yield Notice(message, ("layers", stratum.layer, "friction_angle"))
        loose = layer.relative_density is not None and layer.relative_density < 0.35
        if loose and any(stratum.top < h.depth and h.depth > 4 * h.diameter for h in anchor.helices):
            message = Message(
                "{} is loose (relative density below 0.35) and the anchor is deeper than 4 diameters. "
                "In such a test the uplift capacity was overpredicted 3 times.",
                layer.name,
            )
            yield Notice(message, ("layers", stratum.layer, "relative_density"))
        elif key := _loose_reading(anchor, stratum):
            message = Message(
                "{} is loose by its reading, and a helix in it is deeper than 4 diameters. In such a test, "
                "a wedge overpredicted the uplift capacity 3 times.",
                layer.name,
            )
            yield Notice(message, ("layers", stratum.layer, key))


def _loose_reading(anchor: Embedded, stratum: Stratum) -> str | None:
    """The key of an N60 below 10 (Terzaghi and Peck), or of a qc that means a relative density below 0.35."""
    soil = stratum.soil
    inside = [
        h.depth
        for h in anchor.helices
        if stratum.top < h.depth <= stratum.bottom and h.depth > 4 * h.diameter
    ]
    if inside and soil.cone_route == ConeRoute.BLOWS and soil.cone_reading < 10:
        return "spt_n"
    if inside and soil.cone_route == ConeRoute.MEASURED:
        return (
            "cone_resistance"
            if cone_relative_density(soil.cone_reading, anchor.profile.stress(inside[0])) < 0.35
            else None
        )
    return None


def about_method(
    method: Method, anchor: Embedded, sides: Sides, uplift: Capacity, loaded: Sequence[Direction], here: Place
) -> Iterator[Notice]:
    """A bias is given only from this design's class, and in the directions that it is `loaded` in."""
    messages = list[Message]()
    for direction in loaded:
        borrows = method.uplift_only and direction is Direction.COMPRESSION
        used = FIRST_VERSION if borrows else method
        sample = comparable(anchor, sides, used, direction).sample
        if sample is None and used not in (DEFAULT, FIRST_VERSION):
            messages.append(
                Message("No load test checks {} in {} as it is used here.", used.title, direction.value)
            )
        elif sample and round(sample.bias.bias, 2) > 1:
            template = "{} overpredicts: it gives {} times the {} measured in {} tests of this class ({})."
            tests, bias, _ = sample.bias
            messages.append(Message(template, used.title, f"{bias:.2f}", direction.value, tests, sample.name))
    messages += [Message("{}: {}", method.title, warning) for warning in uplift.mechanisms[0].lead.warnings()]
    yield from (Notice(message, (*here, "method")) for message in messages)


def about_thin_layers(capacity: Capacity) -> Iterator[Notice]:
    for part in capacity.governing.mechanism.parts:
        stratum = part.bears_on()
        if stratum and stratum.bottom - stratum.top < part.anchor.width(part.helix) - _ROUNDING:
            message = Message(
                "{} governs in {} but is thinner than the {} ({}). If it is weaker than its neighbours "
                "the result is very cautious.",
                stratum.name,
                capacity.direction.value,
                "block is wide" if part.anchor.core else f"{part.anchor.noun} is wide",
                length(part.anchor.width(part.helix)),
            )
            yield Notice(message, ("layers", stratum.layer, "thickness"))


def sharp_drops(anchor: Embedded, method: Method, capacity: Capacity) -> Iterator[tuple[float, float]]:
    """Each shift of half a diameter, across a boundary, after which one anchor holds far less; and how much.

    Unit bearing is not averaged, so a capacity can drop at a boundary that no log fixes so finely.
    """
    profile, direction = anchor.profile, capacity.direction
    for shift in (anchor.largest / 2, -anchor.largest / 2):
        moved = tuple(helix._replace(depth=helix.depth + shift) for helix in anchor.helices)
        spans = (sorted((helix.depth, helix.depth + shift)) for helix in anchor.helices)
        crossing = any(profile.above(top) is not profile.below(bottom) for top, bottom in spans)
        if crossing and moved[0].depth > profile.surface:
            try:
                there = weakest(method.mechanisms(replace(anchor, helices=moved), direction)).force
            except NotApplicable:
                there = weakest(DEFAULT.mechanisms(replace(anchor, helices=moved), direction)).force
            if there < _SHARP_DROP * capacity.single:
                yield shift, there


def about_boundaries(anchor: Embedded, method: Method, capacity: Capacity, here: Place) -> Iterator[Notice]:
    direction = capacity.direction
    for shift, there in sharp_drops(anchor, method, capacity):
        message = Message(
            "A {} is close to a layer boundary: only {} {}, one anchor holds {} in {}, not {}.",
            anchor.noun,
            length(abs(shift)),
            "deeper" if shift > 0 else "shallower",
            force(there),
            direction.value,
            force(capacity.single),
        )
        yield Notice(message, (*here, "anchor", "depth"))
    if (
        direction is Direction.COMPRESSION
        and anchor.inclination
        and capacity.mechanisms[0].kind == "punching"
    ):
        message = Message(
            "Punching in compression is taken along the inclined shaft. "
            "The way straight down to the weaker layer is shorter, and is not checked."
        )
        yield Notice(message, (*here, "anchor", "inclination"))


def about_group(group: Group, arrangement: Arrangement, uplift: Capacity, here: Place) -> Iterator[Notice]:
    plan, diameter = arrangement.plan, arrangement.anchor.largest
    if plan.spacing < FULL_LOSS * diameter - _ROUNDING:
        message = Message(
            "{} are {} diameters apart. The group rules were tested at 2.5, and 3 is the usual least.",
            "Anchors" if group.is_parallel else "As raked, the helices",
            Amount(int(plan.spacing / diameter * 100 + _ROUNDING) / 100),
        )
        yield Notice(message, (*here, "layout", group.layout.spacing_key))
    overlapped = uplift.governing.kind == "breakout" and uplift.efficiency < 1 - _ROUNDING
    if plan.count > 1 and arrangement.rule.spread is Spread.DILATION:
        # Whatever governs now: the narrow wedges may hide a breakout that the default rule finds.
        default = replace(uplift.arrangement, rule=RULES["overlap"]).capacity(
            uplift.mechanisms, Direction.UPLIFT
        )
        if uplift.group > default.group * (1 + _ROUNDING):
            message = Message(
                "Overlap of ψ wedges overstated the efficiency of tested groups by 30 to 40%. "
                "It gives {} in uplift here, and the default rule {}.",
                force(uplift.group),
                force(default.group),
            )
            yield Notice(message, (*here, "group_rule"))
    elif overlapped and plan.count > _LARGEST_TESTED_GROUP and not arrangement.rule.fitted:
        message = Message(
            "No tested group had more than four anchors. On large, close grids the overlap rule errs well to "
            "the safe side, and can fall as φ rises; overlap of ψ wedges is the less cautious choice."
        )
        yield Notice(message, (*here, "group_rule"))
    if not group.is_parallel:
        message = Message(
            "The group rules are applied to the helices where they lie in plan. "
            "They were tested only on parallel piles."
        )
        yield Notice(message, (*here, "group_rule"))
    elif plan.count > 1 and arrangement.anchor.inclination:
        message = Message(
            "The shafts are taken as parallel and as far apart as in plan. "
            "Along their lean they are closer than that, which is not allowed for."
        )
        yield Notice(message, (*here, "anchor", "inclination"))


def about_fitted_rule(arrangement: Arrangement, capacity: Capacity, here: Place) -> Iterator[Notice]:
    anchor, plan, place = arrangement.anchor, arrangement.plan, (*here, "group_rule")
    if plan.count == 1 or not arrangement.rule.fitted:
        return
    soils = (
        band.stratum.soil for band in anchor.profile.between(0, anchor.helices[-1].depth + anchor.largest)
    )
    alike = {
        "blade size": like_his_blades(anchor.largest),
        "spacing": abs(plan.spacing / anchor.largest - SPACING) < 0.05,
        "number of anchors": plan.count <= _LARGEST_TESTED_GROUP,
        "soil": all(soil.is_sand and like_his_sand(soil.phi) for soil in soils),
    }
    if not all(alike.values()):
        message = Message(
            "Mukherjee's group rule was fitted to 2 to 4 anchors with {} blades, 2.5 diameters apart in one "
            "sand; this group differs in {}. Its efficiency falls with the load and ignores the spacing: "
            "use it only to compare.",
            size(0.05),
            ", ".join(name for name, same in alike.items() if not same),
        )
        yield Notice(message, place)
    default = replace(capacity.arrangement, rule=RULES["overlap"]).capacity(
        capacity.mechanisms, capacity.direction
    )
    if capacity.group > default.group * (1 + _ROUNDING):
        template = "Mukherjee's group rule gives {} in {}, but the default rule only {}."
        values = force(capacity.group), capacity.direction.value, force(default.group)
        yield Notice(Message(template, *values), place)


def about_curve(curve: Curve, here: Place) -> Iterator[Notice]:
    for warning in curve.warnings():
        message = warning if curve.is_default else Message("The curve of {}: {}", curve.title, warning)
        yield Notice(message, (*here, "curve"))


def above_least_mechanism(
    method: Method, direction: Direction, own: float, least: float, name: Message
) -> Iterator[Message]:
    if own > least * (1 + _ROUNDING):
        yield Message(
            "{} gives {} in {}, but the least mechanism of the default method gives only {} ({}).",
            method.title,
            force(own),
            direction.value,
            force(least),
            name,
        )

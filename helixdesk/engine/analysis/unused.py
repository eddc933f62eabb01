"""Warnings about typed values that another input leaves without effect.

A value that describes the ground or the product, and that merely does not govern, earns none.
"""

from collections.abc import Iterable, Iterator, Sequence

from helixdesk.engine.codes.registry import code_of
from helixdesk.engine.steel.coupling import has_bolts, missing_for_bolts
from helixdesk.model.anchor import Anchor
from helixdesk.model.design import Design
from helixdesk.model.layout import Layout
from helixdesk.model.problems import Notice, Place
from helixdesk.model.project import Group, Site
from helixdesk.model.record import Record
from helixdesk.model.soil import Layer
from helixdesk.model.steel import SQUARE
from helixdesk.units import Message

_BOLTON = ("bolton_q", "bolton_r", "bolton_cap")
_DANISH = ("uniformity", "silt_content", "grains")
_FROM_DENSITY = ("correlation", *_BOLTON, "triaxial_tests", *_DANISH)
_ELASTO_PLASTIC = ("stiffness", "poisson_ratio", "k0")
_MOST_NAMED = 3


def not_used(record: Record, keys: Iterable[str], reason: str, place: Place = ()) -> Iterator[Notice]:
    """One warning for those of `keys` that are typed, with the place of the first."""
    if typed := [key for key in keys if record.is_typed(key)]:
        labels = "; ".join(_label(record, key) for key in typed)
        yield Notice(Message("Not used {}: {}.", reason, labels), (*place, typed[0]))


def _label(record: Record, key: str) -> str:
    return _LABELS.get(key) or record.specs()[key].label


# Where the form's label means little away from its neighbours.
_LABELS = {
    "uplift_factor_of_safety": "Factor of safety in uplift",
    "weight": "Relieving load (global factor)",
    "ibc_weight": "Relieving load (IBC)",
    "ec7_weight": "Relieving load (Eurocode 7)",
    "steel": "Factor on steel",
    "ec7_buckling": "Factor on buckling",
    "torque_rating": "Torque rating",
    "correlation": "Correlation for φ",
    "triaxial_tests": "Triaxial tests",
}


def in_design(design: Design) -> Iterator[Notice]:
    """With places in the design."""
    code = code_of(design)
    reason = f"under the chosen rules ({code.title})"
    yield from not_used(design, (key for key in Design.CODE_INPUTS if not code.reads(key)), reason)
    others = (key for key in design.factors.typed() if key not in code.factors)
    yield from not_used(design.factors, others, f"{reason}, as they are factors of other rules", ("factors",))
    yield from code.cautions(design)
    if untyped := code.untyped(design):
        template = (
            "No φ is typed for {}. Any capacity or torque shown as needed there is for φ = 1, and too low."
        )
        yield Notice(Message(template, " or ".join(untyped)), ("factors", next(iter(untyped.values()))))


def in_site(site: Site) -> Iterator[Notice]:
    """With places in the site."""
    if not site.ground_level and site.is_typed("levels"):
        yield Notice(Message("Elevations need a ground level, so depths are shown."), ("ground_level",))
    if site.groundwater and site.water_depth:
        message = Message("The site is declared dry but also has a water depth. The water depth is used.")
        yield Notice(message, ("groundwater",))
    if site.frost_depth and site.scour_depth and 0 < site.frost_depth.value <= site.scour_depth.value:
        yield from not_used(site, ["frost_depth"], "where scour goes at least as deep")
    found: dict[str, list[tuple[int, str]]] = {}
    for index, layer in enumerate(site.layers):
        for reason, keys in _unread(layer):
            # A value proposed from a log was not typed, and stays as a record of the log.
            typed = (key for key in keys if layer.is_typed(key) and not layer.is_proposed(key))
            found.setdefault(reason, []).extend((index, key) for key in typed)
    yield from (in_layers(site, places, f"Not used {reason}") for reason, places in found.items() if places)


def in_layers(site: Site, places: Sequence[tuple[int, str]], lead: str) -> Notice:
    """One warning for the same fault in any number of layers. Each place is a layer's index and a key."""
    labels = dict.fromkeys(_label(site.layers[index], key) for index, key in places)
    names = [site.layers[index].name for index in dict.fromkeys(index for index, _ in places)]
    more = f" and {len(names) - _MOST_NAMED} more" * (len(names) > _MOST_NAMED)
    message = Message("{}: {} (in {}{}).", lead, "; ".join(labels), ", ".join(names[:_MOST_NAMED]), more)
    return Notice(message, ("layers", *places[0]))


def _unread(layer: Layer) -> Iterator[tuple[str, Sequence[str]]]:
    yield "in the checks, but only in the elasto-plastic analysis", _ELASTO_PLASTIC
    if layer.cone_resistance:
        yield "where a cone resistance is given", ("spt_n",)
    if layer.kind == "clay":
        if layer.unit_weight and layer.undrained_strength:
            reading = "cone_resistance" if layer.cone_resistance else "spt_n"
            yield "because the clay's unit weight and strength are typed", (reading,)
        if layer.subgrade_modulus:
            yield "where a subgrade modulus is typed", ("strain_50",)
        if layer.drained_friction_angle is None:
            yield "without a drained friction angle", ("drained_cohesion",)
    elif not layer.derives_friction:
        # A sand's qc, or else its N60 or its density, gives its bearing and expected torque whatever its φ.
        yield "for the strength, because a friction angle is typed", _FROM_DENSITY
        if layer.cone_resistance or layer.spt_n:
            yield "where both a friction angle and a qc or N60 are given", ("relative_density",)
    elif layer.follows_from("friction_angle") != "relative_density":
        yield "where the friction angle follows from qc or N60", _FROM_DENSITY
    elif layer.correlation == "danish-code":
        yield "by the Danish code's correlation", (*_BOLTON, "triaxial_tests")
    else:
        yield "by Bolton's correlation", _DANISH
        if all(map(layer.is_typed, _BOLTON)):
            yield "because Bolton's Q, R and greatest index are typed", ("triaxial_tests",)


def in_group(site: Site, group: Group, anchors: int, axial: bool, lateral: bool) -> Iterator[Notice]:
    """With places in the group. `axial` and `lateral` say whether any load acts along or across a shaft."""
    yield from (notice.under("anchor") for notice in _in_anchor(group.anchor))
    yield from (notice.under("layout") for notice in _in_layout(group.layout, anchors))
    yield from (notice.under("conditions") for notice in _in_friction(site, group))
    if anchors == 1:
        yield from not_used(group, ["group_rule"], "for one anchor")
    conditions, place = group.conditions, ("conditions",)
    if lateral and not axial:
        yield from not_used(conditions, ["displacement_limit"], "without an axial load", place)
    if axial and not lateral:
        yield from not_used(conditions, ["deflection_limit"], "without a lateral load on the shafts", place)
    if conditions.eccentricity_taken_by == "structure":
        yield from not_used(conditions, ["eccentricity"], "where the structure takes it", place)
    elif lateral and not axial:
        yield from not_used(conditions, ["eccentricity"], "without an axial load", place)
    if lateral and conditions.head == "pinned":
        message = Message("Under lateral load a pinned head is taken as free: nothing holds it in place.")
        yield Notice(message, (*place, "head"))


def _in_anchor(anchor: Anchor) -> Iterator[Notice]:
    steel, place = anchor.steel, ("steel",)
    if len(anchor.diameters) == 1:
        yield from not_used(anchor, ["helix_spacing"], "with one helix")
    if steel.helix_rating and not steel.product:  # the catalogue fills in both
        yield from not_used(steel, ["helix_yield"], "where the helix has a rating", place)
    if anchor.kind == "plate":
        yield from not_used(
            steel, ["torque_rating", "torque_factor", "uplift_torque_factor"], "for a plate anchor", place
        )
    if steel.corrosion_loss:
        yield from not_used(steel, ["corrosion", "coating"], "where the loss to corrosion is typed", place)
    elif steel.is_typed("corrosion"):
        yield from not_used(steel, ["coating"], "with the corrosion of EN 14199", place)
    if not steel.product:  # the catalogue fills in the bolts
        yield from _in_bolts(anchor)


def _in_bolts(anchor: Anchor) -> Iterator[Notice]:
    steel, place = anchor.steel, ("steel",)
    if not has_bolts(anchor):
        yield from not_used(steel, ["shaft_tensile"], "without a coupling's bolts", place)
    elif steel.coupling_rating and (lacking := missing_for_bolts(anchor)):
        message = Message("The coupling's bolts are not used without {}.", lacking.what)
        yield Notice(message, lacking.place[1:])
    elif steel.coupling_rating and (steel.torque_rating or steel.shape in SQUARE or anchor.kind == "plate"):
        yield from not_used(steel, ["coupling_bolts"], "where the coupling has a rating", place)
    elif steel.coupling_bolts == 1:
        yield from not_used(steel, ["bolt_pitch"], "with one bolt", place)


def _in_layout(layout: Layout, anchors: int) -> Iterator[Notice]:
    if anchors == 1:
        yield from not_used(layout, ["spacing", "row_spacing", "radius"], "for one anchor")
    elif layout.rows == 1:
        yield from not_used(layout, ["row_spacing"], "with one row")
    elif layout.columns == 1 and layout.row_spacing:
        yield from not_used(layout, ["spacing"], "with one column and a row spacing")


def _in_friction(site: Site, group: Group) -> Iterator[Notice]:
    conditions = group.conditions
    by_soil = {"clay": ["adhesion"], "sand": ["earth_pressure", "interface_ratio"]}
    keys = [key for each in by_soil.values() for key in each]
    if conditions.shaft_friction == "off":
        yield from not_used(conditions, keys, "while shaft friction is left out")
    elif not group.anchor.shaft:
        yield from not_used(conditions, ["shaft_friction", *keys], "without a shaft diameter")
    else:
        top, along_shaft = 0.0, set()
        settling = site.settling_depth.value if site.settling_depth else 0.0
        for layer in site.layers:
            if top < group.anchor.depths[-1] and top + layer.thickness.value > max(
                site.ignored_depth, conditions.below_ground, settling
            ):
                along_shaft.add(layer.kind)
            top += layer.thickness.value
        for kind, own in by_soil.items():
            if kind not in along_shaft:
                yield from not_used(conditions, own, f"without {kind} along the shaft")

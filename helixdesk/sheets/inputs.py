"""The inputs of a site and of a group, with what the engine filled in."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from helixdesk.engine.analysis.result import Result
from helixdesk.engine.choices import GROUP_CHOICES
from helixdesk.engine.soil.reported import placed_layers, undrained_strength
from helixdesk.engine.soil.reported_working import reading_origins
from helixdesk.engine.steel.section import STEEL_MODULUS
from helixdesk.engine.steps import DIGITS, angle, size
from helixdesk.engine.structure.proof import proof_in_use
from helixdesk.model.project import Group, Site
from helixdesk.model.soil import Layer, TriaxialTest
from helixdesk.model.steel import BOLT_KEYS, BRACKET_KEYS
from helixdesk.sheets.blocks import Block, Field, Grid, Heading, Text, strong
from helixdesk.sheets.levels import group_levels, site_levels
from helixdesk.sheets.loads import load_grids
from helixdesk.sheets.records import DEFAULT, DERIVED, Filled, Row, record_rows, records_grid, rows_grid
from helixdesk.units import Amount, Measure, System

_LAYER_COLUMNS = (
    "name", "kind", "thickness", "spt_n", "cone_resistance", "unit_weight", "friction_angle",
    "dilation_angle", "critical_state_angle", "undrained_strength", "relative_density",
)  # fmt: skip
_ANGLES = {"friction_angle": "phi", "dilation_angle": "psi", "critical_state_angle": "phi_cv"}
_BY_GROUP = "varies"
# The keys of moving ground, each with the depth without which it is left off the sheet.
_MOVING = {
    "adfreeze": "frost_depth",
    **dict.fromkeys(("swelling_depth", "swelling_pressure", "swelling_friction"), "swelling_depth"),
    **dict.fromkeys(("settling_depth", "drag_factor"), "settling_depth"),
}
_POSITIONS_ACROSS = 4


def site_inputs(site: Site, results: Sequence[Result], system: System) -> Iterator[Block]:
    """`results` are of the site's groups that are on the sheet."""
    filled = _filled(site, results)
    layers = records_grid("Layers, from the ground down", site.layers, _LAYER_COLUMNS, system, filled)
    note = str(layers.note)
    if any(found.value == _BY_GROUP for found in filled.values()):
        note += " An angle that varies follows from the stress at the helix, and is given with each group."
    yield Heading("Ground")
    yield rows_grid("", _site_rows(site, system))
    yield replace(
        layers,
        fields=[Field("No."), *layers.fields],
        rows=[[f"L{number}", *row] for number, row in enumerate(layers.rows, 1)],
        note=note,
    )
    yield from site_levels(site, system)
    yield from _imported(site)
    yield from _derived(site, system)
    for number, layer in enumerate(site.layers, 1):
        if rows := list(record_rows(layer, system, _other_keys(layer))):
            yield rows_grid(f"More about L{number}", rows)
        if tests := layer.triaxial_tests:
            yield records_grid(f"Triaxial tests of L{number}", tests, list(TriaxialTest.specs()), system)


def _site_rows(site: Site, system: System) -> Iterator[Row]:
    for key in site.specs():
        if key == "groundwater" and site.groundwater is None and site.water_depth is not None:
            continue
        if key == "levels" or (key == "ground_level" and not site.ground_level):
            continue
        if key in _MOVING and not (site.is_typed(key) or getattr(site, _MOVING[key])):
            continue
        assumed = key == "water_depth" and site.water_is_assumed
        for label, value, origin in record_rows(site, system, [key]) if key != "name" else ():
            yield label, value, "Assumed: the readings give none" if assumed else origin


def _imported(site: Site) -> Iterator[Grid]:
    """Each flag, and the correlation and readings behind each proposed value."""
    rows = list[Sequence[Text]]()
    for number, layer in enumerate(site.layers, 1):
        own: list[tuple[Text, Text]] = [(strong("To decide"), strong(layer.flag))] if layer.flag else []
        own += [(spec.label, words) for key, spec in layer.specs().items() if (words := layer.origin(key))]
        rows += [["" if index else f"L{number}", *row] for index, row in enumerate(own)]
    if rows:
        source = f", from {site.readings.source}" if site.readings and site.readings.source else ""
        yield Grid([Field("No."), Field("Value"), Field("Origin", share=1)], rows, f"Imported values{source}")


def _derived(site: Site, system: System) -> Iterator[Grid]:
    """The correlation behind each value that follows from an N60 or a qc."""
    rows = list[Sequence[Text]]()
    for number, placed in enumerate(placed_layers(site), 1):
        own = [
            (Layer.specs()[key].label, words.text(system)) for key, words in reading_origins(placed).items()
        ]
        rows += [["" if index else f"L{number}", *row] for index, row in enumerate(own)]
    if rows:
        fields = [Field("No."), Field("Value"), Field("Origin", share=1)]
        yield Grid(fields, rows, "Values that follow from N60 or qc")


def _filled(site: Site, results: Sequence[Result]) -> dict[tuple[int, str], Filled]:
    filled = {}
    for index, placed in enumerate(placed_layers(site)):
        layer = placed.layer
        if layer.follows_from("unit_weight"):
            filled[index, "unit_weight"] = Filled(placed.unit_weight)
        if layer.follows_from("undrained_strength"):
            filled[index, "undrained_strength"] = Filled(undrained_strength(placed))
        for key, name in _ANGLES.items():
            if layer.applies(key) and getattr(layer, key) is None:
                used = {getattr(r.arrangement.anchor.profile.layers[index].soil, name) for r in results}
                stated = Layer.specs()[key].absent
                value = used.pop() if len(used) == 1 else _BY_GROUP
                is_default = not isinstance(value, str) and angle(value).text("SI", DIGITS) == stated
                filled[index, key] = Filled(value, DEFAULT if is_default else DERIVED)
    return filled


def _other_keys(layer: Layer) -> list[str]:
    """Fields without a column: those that are given, and the choice of correlation where one is used."""
    by_density = layer.follows_from("friction_angle") == "relative_density"
    return [
        key
        for key in layer.specs()
        if key not in (*_LAYER_COLUMNS, "undecided")
        and (getattr(layer, key) is not None or (key == "correlation" and by_density))
    ]


def varying_layers(site: Site, results: Sequence[Result]) -> list[int]:
    """Those whose derived angles differ from group to group."""
    return sorted({index for (index, _), found in _filled(site, results).items() if found.value == _BY_GROUP})


def group_inputs(result: Result, varying: Sequence[int], system: System) -> Iterator[Block]:
    group = result.typed or result.group
    layout = [key for key in group.layout.specs() if key != "points"]
    rows = [
        *_anchor_rows(group, system),
        *record_rows(group.layout, system, layout),
        *record_rows(group, system, [key for key in group.specs() if key != "name"], GROUP_CHOICES),
        *record_rows(group.constants, system, result.method.constants),
        *record_rows(group.conditions, system, _conditions(result)),
    ]
    others = [key for key, value in group.constants if value is not None]
    for_comparison = record_rows(
        group.constants, system, [k for k in others if k not in result.method.constants]
    )
    rows += [(label, value, f"{origin}, for the comparison") for label, value, origin in for_comparison]
    yield Heading("Inputs")
    yield rows_grid("", rows)
    if group.wall.is_given:
        yield rows_grid("Wall", record_rows(group.wall, system))
    yield from group_levels(result, system)
    yield _steel(result, system)
    if not group.is_parallel or group.layout.has_own_rakes:
        yield _rakes(group, system)
    elif group.layout.points:
        yield _positions(group.layout.positions(), system)
    yield from load_grids(result.group.loads, system)
    yield from _proofs(result, system)
    if varying:
        yield _derived_angles(result, varying, system)


def _proofs(result: Result, system: System) -> Iterator[Block]:
    rows = [
        [way.value.capitalize(), str(proof.tests), f"{proof.mean:g}", f"{proof.least:g}", result.method.title]
        for way, capacity in result.capacities.items()
        if (proof := proof_in_use(result.group, capacity))
    ]
    if rows:
        numbers = (Field(title, number=True) for title in ("Tests", "Mean", "Least"))
        note = (
            "Mean and least are of measured over predicted capacity. They change the factor on the soil's "
            "capacity. The torque to reach follows from the utilisation without them."
        )
        fields = [Field("Direction"), *numbers, Field("Predicted by", share=1)]
        yield Grid(fields, rows, "The site's load tests, as used in the checks", note=note)


def _conditions(result: Result) -> list[str]:
    """Those that bear on this group's results."""
    conditions, kinds = result.group.conditions, {layer.kind for layer in result.site.layers}
    topics = {each.topic for each in result.checks} | {each.topic for each in result.not_done}
    friction = conditions.shaft_friction == "on"
    applies = {
        "head": bool(topics & {"buckling", "lateral"}),
        "head_depth": conditions.head_depth is not None and result.group.wall.head_depth is None,
        "free_length": not conditions.below_ground,
        "displacement_limit": bool(result.working_loads),
        "deflection_limit": bool(result.sideways),
        "adhesion": friction and "clay" in kinds,
        "earth_pressure": friction and "sand" in kinds,
        "interface_ratio": friction and "sand" in kinds,
    }
    return [key for key in conditions.specs() if applies.get(key, True)]


_SELDOM = (
    *BOLT_KEYS,
    "shaft_tensile",
    "uplift_torque_factor",
    "corrosion",
    "corrosion_loss",
    *BRACKET_KEYS,
)


def _steel(result: Result, system: System) -> Grid:
    anchor = result.group.anchor
    rows = [
        (label + " rating" * (key.endswith("_rating") and "rating" not in label), value, origin)
        for key in anchor.steel.specs()
        if anchor.kind == "helical" or "torque" not in key
        if key not in _SELDOM or anchor.steel.is_typed(key)
        for label, value, origin in record_rows(anchor.steel, system, [key])
    ]
    modulus = Amount(STEEL_MODULUS, Measure.STEEL_STRESS).text(system, DIGITS)
    grid = rows_grid("Steel", [*rows, ("Elastic modulus E", modulus, "Fixed")])
    bracket = " A bracket's are after corrosion." * anchor.steel.has_bracket
    return replace(grid, note=f"Ratings of force are ultimate, for new steel.{bracket}")


def _anchor_rows(group: Group, system: System) -> Iterator[Row]:
    anchor = group.anchor
    for key in anchor.specs():
        if key == "azimuth" and not (anchor.azimuth or group.inclined_anchors()[0].angle):
            continue
        for label, value, origin in record_rows(anchor, system, [key]):
            if key in ("helices", "helix_areas") and len(anchor.helices) > 1:
                yield f"{label}s, from the tip up", value, origin
            elif key == "depth":
                yield (
                    f"{label}, vertical" + ", to the lowest helix" * (len(anchor.helices) > 1),
                    value,
                    origin,
                )
            elif key != "helix_spacing" or anchor.helix_spacing:
                yield label, value, origin
            elif anchor.spacings:
                used = ", ".join(size(spacing).text(system, DIGITS) for spacing in anchor.spacings)
                yield label, used, f"{DERIVED}: {value}"


def _positions(points: Sequence[tuple[float, float]], system: System) -> Grid:
    unit, across = Measure.LENGTH.unit(system), min(_POSITIONS_ACROSS, len(points))
    # Survey coordinates are large, so they keep their millimetres.
    cells = [
        text
        for number, point in enumerate(points, 1)
        for text in (str(number), *(f"{v / Measure.LENGTH.factor(system):.3f}" for v in point))
    ]
    cells += [""] * (-len(cells) % (3 * across))
    rows = [cells[start : start + 3 * across] for start in range(0, len(cells), 3 * across)]
    fields = [Field("No.", number=True), Field("x", unit, number=True), Field("y", unit, number=True)]
    return Grid(fields * across, rows, "Positions in plan")


def _rakes(group: Group, system: System) -> Grid:
    unit, factor = Measure.LENGTH.unit(system), Measure.LENGTH.factor(system)
    piles = zip(group.layout.positions(), group.rakes(), group.shafts().tips[:, :2].tolist(), strict=True)

    def place(point: Sequence[float]) -> list[str]:
        return [f"{round(value / factor, 3) + 0.0:.3f}" for value in point]

    rows = [
        [str(number), *place(head), f"{lean:.1f}", f"{azimuth:.1f}" if lean else "–", *place(tip)]
        for number, (head, (lean, azimuth), tip) in enumerate(piles, 1)
    ]
    titles = [("No.", ""), ("Head x", unit), ("Head y", unit), ("Inclination", "°"), ("Azimuth", "°")]
    fields = [Field(*title, number=True) for title in (*titles, ("Tip x", unit), ("Tip y", unit))]
    note = "Inclination is from vertical. Azimuth is from +x, anticlockwise, towards the tip."
    return Grid(fields, rows, "Positions and rakes", note=note)


def _derived_angles(result: Result, layers: Sequence[int], system: System) -> Grid:
    soils = {index: result.arrangement.anchor.profile.layers[index].soil for index in layers}
    rows = [
        [f"L{index + 1}", angle(soil.phi).number(system, DIGITS), angle(soil.psi).number(system, DIGITS)]
        for index, soil in soils.items()
    ]
    fields = [Field("Layer"), Field("φ", "°", number=True), Field("ψ", "°", number=True)]
    return Grid(fields, rows, "Angles derived for this group")

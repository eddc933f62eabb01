"""Warnings about a layer's N60 or qc: outside its correlation's range, or at odds with a typed φ."""

from collections.abc import Iterator

from helixdesk.engine.soil import in_situ
from helixdesk.engine.soil.cone import ConeRoute, cone_route
from helixdesk.engine.soil.reported import Placed, blows, cone, placed_layers, undrained_strength
from helixdesk.engine.soil.reported_working import READING_NAMES
from helixdesk.engine.steps import stress
from helixdesk.model.problems import Notice
from helixdesk.model.project import Site
from helixdesk.units import Amount, Measure, Message

_VERY_SOFT, _VERY_STIFF, _VERY_LOOSE = 2, 20, 4  # N60
_SAND_LIKE = 4000.0  # kPa
_MUCH_LESS = 2 / 3
_KEYS = {
    ConeRoute.MEASURED: "cone_resistance",
    ConeRoute.BLOWS: "spt_n",
    ConeRoute.DENSITY: "relative_density",
}


def about_readings(site: Site, depth: float) -> Iterator[Notice]:
    """For the layers that start above `depth`, with places in the site."""
    for index, placed in enumerate(placed_layers(site)):
        layer = placed.layer
        if placed.top < depth and (layer.spt_n or layer.cone_resistance):
            key = "cone_resistance" if layer.cone_resistance else "spt_n"
            for doubt in (_in_sand if layer.kind == "sand" else _in_clay)(placed):
                yield Notice(Message("{}: {}", layer.name, doubt), ("layers", index, key))


def about_lowered_angles(site: Site) -> Iterator[Notice]:
    """For a method whose bearing in sand comes from a reading: lowering an imported φ does not lower it."""
    for index, layer in enumerate(site.layers):
        key, proposed = _KEYS.get(cone_route(layer)[0]), layer.proposed("friction_angle")
        lowered = layer.friction_angle and proposed and layer.friction_angle.value < proposed.value
        if key and lowered and layer.is_proposed(key) and not layer.nq:
            message = Message(
                "{}: Its friction angle has been lowered, but its bearing still follows from {} as imported. "
                "If the sand is weaker than the readings show, lower that too.",
                layer.name,
                READING_NAMES[key],
            )
            yield Notice(message, ("layers", index, key))


def _in_sand(placed: Placed) -> Iterator[Message]:
    layer, source = placed.layer, placed.layer.follows_from("friction_angle")
    if cone_route(layer) == (ConeRoute.BLOWS, in_situ.MOST_BLOWS):
        yield Message(
            "N60 is taken as 50. So high a count may come from gravel or cobbles, "
            "which overstate the sand's strength and can stop a helix."
        )
    if source == "spt_n" and blows(layer) < _VERY_LOOSE:
        yield Message(
            "With N60 = {} the sand is very loose. The correlation never gives a friction angle below 27°, "
            "which may be too high here.",
            Amount(blows(layer)),
        )
    if source == "cone_resistance":
        effective = max(placed.effective_stress, in_situ.LEAST_STRESS)
        if in_situ.cone_relative_density(cone(layer), effective) < in_situ.LEAST_DENSITY:
            yield Message(
                "A qc of {} is very low for a sand at this depth. "
                "It may be silt or clay, and the friction angle that follows from it too high.",
                Amount(cone(layer), Measure.CONE),
            )


def _in_clay(placed: Placed) -> Iterator[Message]:
    layer, su = placed.layer, undrained_strength(placed)
    source = layer.follows_from("undrained_strength")
    if source == "spt_n" and blows(layer) > _VERY_STIFF:
        yield Message(
            "su = 6N gives {}. Above N60 = 20 that can be much too high, as in a plastic, fissured or stony "
            "clay. Type a measured su.",
            stress(su),
        )
    elif source == "spt_n" and blows(layer) <= _VERY_SOFT:
        yield Message(
            "su = 6N gives {}, but an SPT cannot measure a clay this soft. Type su from a vane or a cone.",
            stress(su),
        )
    if source != "cone_resistance":
        return
    qc = Amount(cone(layer), Measure.CONE)
    at_base = in_situ.cone_undrained_strength(cone(layer), placed.base_stress)
    if qc.value <= placed.total_stress:
        yield Message(
            "Its qc of {} is no more than the overburden of {} at its middle, so it is given almost no "
            "strength. Check qc and its unit, or type su.",
            qc,
            Amount(placed.total_stress, Measure.CONE),
        )
    elif at_base < _MUCH_LESS * su:
        yield Message(
            "Its qc gives an su of {} at its middle, which is used, but only {} at its base. "
            "Split the layer, with a qc for each part.",
            stress(su),
            stress(max(0.0, at_base)),
        )
    if qc.value > _SAND_LIKE:
        yield Message(
            "A qc of {} is very high for a clay, and gives an su of {}. Check that the layer is not sand.",
            qc,
            stress(su),
        )

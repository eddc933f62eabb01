"""Depths shown and typed as elevations. What is stored is always the depth."""

import math
from dataclasses import replace
from itertools import accumulate
from typing import Any

from helixdesk.model import edit
from helixdesk.model.problems import InputError, Place
from helixdesk.model.project import Project, Site
from helixdesk.model.spec import Spec
from helixdesk.units import Amount, Measure, Message, Quantity, System, format_number

# By place within a site, less the indices: a label, and what it is the elevation of.
_LEVELS: dict[Place, tuple[str, str]] = {
    ("water_depth",): ("Water level", "the water table"),
    ("scour_depth",): ("Scour level", "the ground after scour"),
    ("layers", "thickness"): ("Base level", "the layer's base. The other boundaries stay where they are"),
    ("groups", "anchor", "depth"): ("Tip level", "the lowest helix"),
    ("groups", "conditions", "head_depth"): ("Head level", "the head, above or below the ground"),
}
_DIGITS = 10  # of a stored depth: all that was typed, without the subtraction's rounding


def level_spec(project: Project, place: Place, spec: Spec) -> Spec:
    """The field's description as an elevation, or `spec` itself where it is not shown as one."""
    words = _LEVELS.get(tuple(key for key in place[2:] if isinstance(key, str)))
    if not words or edit.get(project, place[:2]).datum is None:
        return spec
    absent = "at the ground" if place[-1] == "head_depth" else spec.absent
    help = f"The elevation of {words[1]}."
    return replace(spec, label=words[0], help=help, limits=None, usual=None, absent=absent, is_level=True)


def elevation(project: Project, place: Place) -> Quantity | None:
    """Of a field that `level_spec` shows as one."""
    site, held = edit.get(project, place[:2]), edit.get(project, place)
    depth = held.value if held else None
    if place[-1] == "thickness":
        depth = _top(site, int(place[3]) + 1)
    elif place[-1] == "head_depth":
        group = edit.get(project, place[:-2])
        depth = group.conditions.head_at(group.anchor.angle) or depth
    return None if depth is None else _length(site.datum - depth, project.units)


def enter_elevation(project: Project, place: Place, typed: Quantity | None) -> Project:
    site, system = edit.get(project, place[:2]), project.units
    depth = site.datum - typed.value if typed else 0.0
    if place[-1] == "thickness":
        return _with_base(project, place, depth)
    if place[-1] == "head_depth":
        lean = math.cos(math.radians(edit.get(project, place[:-2]).anchor.angle))
        above, below = (
            _length(each, system).text if each > 1e-9 else None for each in (-depth / lean, depth)
        )
        return _changed(project, place, {"free_length": above, "head_depth": below})
    if depth < -1e-9 and place[-1] != "water_depth":
        raise InputError(Message("it must be below the ground, which is at {}", _words(site.datum, system)))
    return _changed(project, place, {str(place[-1]): _length(depth, system).text if typed else None})


def _changed(project: Project, place: Place, changes: dict[str, Any]) -> Project:
    """A refusal is worded in depths, and says so."""
    try:
        return edit.update(project, place[:-1], changes)
    except InputError as error:
        ground = _words(edit.get(project, place[:2]).datum, project.units)
        raise InputError(Message("measured from the ground at {}, {}", ground, error.cause), place) from None


def _with_base(project: Project, place: Place, depth: float) -> Project:
    site, index, system = edit.get(project, place[:2]), int(place[3]), project.units
    ends = {index: depth - _top(site, index)}
    if index + 1 < len(site.layers):
        ends[index + 1] = _top(site, index + 2) - depth
    layers = list(site.layers)
    for at, thickness in ends.items():
        if thickness <= 1e-9:
            words, edge = ("below its top", at) if at == index else ("above the next layer's base", at + 1)
            raise InputError(
                Message("it must be {}, at {}", words, _words(site.datum - _top(site, edge), system))
            )
        layers[at] = edit.replace(layers[at], ("thickness",), _length(thickness, system).text)
    return _changed(project, place[:3], {"layers": tuple(layers)})


def _top(site: Site, layer: int) -> float:
    return sum(each.thickness.value for each in site.layers[:layer])


def _length(value: float, system: System) -> Quantity:
    number = format_number(round(value / Measure.LENGTH.factor(system), 8), _DIGITS)
    return Quantity(f"{number} {Measure.LENGTH.unit(system)}", value)


def _words(level: float, system: System) -> str:
    return Amount(level, Measure.LENGTH).text(system, 7)


def base_levels(site: Site, system: System) -> str:
    """Of its layers, in a line; empty unless it shows elevations."""
    if (datum := site.datum) is None:
        return ""
    depths = accumulate(layer.thickness.value for layer in site.layers)
    return ", ".join(_words(datum - depth, system) for depth in depths)

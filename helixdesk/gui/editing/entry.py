"""One field: how its value is shown, and what typing in it does."""

import math
from collections.abc import Mapping
from typing import Any

from helixdesk.engine.choices import DESIGN_CHOICES, GROUP_CHOICES
from helixdesk.engine.codes.registry import code_of
from helixdesk.gui.editing.imported import READINGS, following_readings, origins_for_kind
from helixdesk.gui.editing.levels import enter_elevation
from helixdesk.gui.editing.products import (
    before_helices_change,
    dropped_words,
    shape_and_wall,
    without_helix_rating,
    without_product,
)
from helixdesk.gui.editing.starters import quantity, rounded_up
from helixdesk.model import edit
from helixdesk.model.anchor import Anchor
from helixdesk.model.catalogue import ShaftProduct
from helixdesk.model.layout import Layout
from helixdesk.model.problems import InputError, Place
from helixdesk.model.project import Project
from helixdesk.model.record import Record
from helixdesk.model.soil import Layer
from helixdesk.model.spec import Spec, choose
from helixdesk.model.steel import HOLLOW, SHAPES, Steel
from helixdesk.units import Measure, Quantity, System, format_number

# What must go when one of these is typed over.
_OF_A_PRODUCT = {
    "shaft_yield": without_product,
    "helix_thickness": without_helix_rating,
    "helix_yield": without_helix_rating,
}


def choices(spec: Spec, key: str | int) -> Mapping[str, str]:
    return spec.choices or {**GROUP_CHOICES, **DESIGN_CHOICES}[str(key)]


def shown(value: Any, spec: Spec, system: System) -> str:
    if isinstance(value, Quantity):
        number = value.value / spec.measure.factor(system)
        if spec.is_level:
            return format_number(round(number, 3), 8)
        # A survey coordinate needs its millimetres, however many digits stand before them.
        return format_number(number, 5 if abs(number) < 1000 else 4 + int(math.log10(abs(number))))
    return "" if value is None else value if isinstance(value, str) else format_number(value, 6)


def help_text(spec: Spec, value: Any, system: System, origin: str = "") -> str:
    lines = [f"{spec.label}. {spec.help}"]
    if origin:
        lines.append(f"Origin: {origin}")
    if spec.limits:
        lines.append(f"Allowed: {spec.span(spec.limits).text(system)}.")
    if spec.absent:
        lines.append(f"If left empty: {spec.absent}.")
    if isinstance(value, Quantity) and not spec.is_level:
        lines.append(f"Stored as typed: {value.text}")
    return "\n".join(lines)


def read(text: str, spec: Spec, key: str | int, system: System) -> Any:
    if not text.strip() and spec.absent:
        return None
    if spec.form == "choice":
        return choose(text, choices(spec, key))
    return spec.read(text.strip(), system)


def enter(project: Project, place: Place, spec: Spec, text: str) -> Project:
    """The project with `text` typed at `place`, and whatever must follow from it."""
    key = place[-1]
    if not text.strip() and place[0] == "design" and not code_of(project.design).reads(str(key)):
        # It was left from other rules.
        return edit.replace(project, place, type(edit.get(project, place[:-1])).model_fields[key].default)
    value = read(text, spec, key, project.units)
    if spec.is_level:
        if edit.get(project, place[:2]).datum is None:  # refused earlier, and tried again
            raise InputError("elevations are no longer shown")
        return enter_elevation(project, place, value)
    if isinstance(key, int):
        same = value == edit.get(project, place)
        return project if same else edit.replace(before_helices_change(project, place[:-1]), place, value)
    record = edit.get(project, place[:-1])
    if value == getattr(record, key):
        return project
    if isinstance(record, Steel) and key in _OF_A_PRODUCT and getattr(record, key) is not None:
        project = edit.replace(project, place[:-1], _OF_A_PRODUCT[key](record))
    if isinstance(record, Steel) and key == "shape":
        wall = edit.get(project, place[:-2]).shaft_wall if value in (None, *HOLLOW) else None
        return edit.update(
            project,
            place[:-2],
            {"shaft_wall": wall, "steel": edit.replace(without_product(record), (key,), value)},
        )
    if isinstance(record, Layer) and key in READINGS:
        project = edit.replace(project, place, value)
        return edit.replace(project, place[:-1], following_readings(edit.get(project, place[:-1])))
    return edit.update(project, place[:-1], {**_consequences(project, place, record, value), key: value})


def refusal_text(error: InputError, spec: Spec, system: System) -> str:
    cause = error.cause.text(system)
    sentence = f"{spec.label}: {cause}."
    if spec.limits and not error.place and "allowed range" not in cause:
        sentence += f" The allowed range is {spec.span(spec.limits).text(system)}."
    return sentence


def for_kind(record: Record, kind: str, system: System) -> dict[str, Any]:
    """Drop the fields that the new kind does not have, and start those that it needs."""
    changes: dict[str, Any] = {}
    follows = isinstance(record, Layer) and (record.spt_n or record.cone_resistance)
    for key, spec in record.specs().items():
        if spec.kinds and kind not in spec.kinds:
            changes[key] = None
        elif spec.kinds and spec.starter and getattr(record, key) is None and not follows:
            value = spec.read(spec.starter)
            changes[key] = (
                rounded_up(value.value, spec.measure, system) if isinstance(value, Quantity) else value
            )
    return changes


def _consequences(project: Project, place: Place, record: Record, value: Any) -> dict[str, Any]:
    system, key = project.units, place[-1]
    changes = for_kind(record, value, system) if key == "kind" else {}
    if isinstance(record, ShaftProduct):
        return shape_and_wall(record, str(key), value, system)
    if isinstance(record, Anchor) and key in ("shaft_diameter", "shaft_wall"):
        return {"steel": without_product(record.steel)} | (
            {"helix_areas": ()} if key == "shaft_diameter" else {}
        )
    if isinstance(record, Anchor) and key in ("kind", "width"):
        changes["helix_areas"] = ()
        if key == "width" and value is not None:
            return changes | {"helices": ()}
        if record.sides:
            return changes | {
                "helices": (quantity(record.diameters[0], Measure.SIZE, system),),
                "length": None,
            }
        return (
            changes | {"helices": (max(record.helices, key=lambda helix: helix.value),)}
            if value == "plate"
            else changes
        )
    if isinstance(record, Layer) and key == "kind":
        return changes | {"triaxial_tests": (), "origins": origins_for_kind(record, changes)}
    if isinstance(record, Layout) and key == "kind":
        return changes | _new_layout(record, value, edit.get(project, place[:-2]).anchor, system)
    return changes


def _new_layout(old: Layout, kind: str, anchor: Anchor, system: System) -> dict[str, Any]:
    spacing = 3 * max(anchor.sides or anchor.diameters)
    if kind == "grid":
        return {"spacing": rounded_up(spacing, Measure.LENGTH, system)}
    if kind == "ring":
        return {"radius": rounded_up(spacing / math.sqrt(3), Measure.LENGTH, system)}
    if kind == "points":
        return {
            "points": [[quantity(at, Measure.LENGTH, system) for at in point] for point in old.positions()]
        }
    return {}


def _following_words(was: Layer, layer: Layer, reading: str) -> str:
    specs = Layer.specs()
    keys = "unit_weight", "friction_angle", "undrained_strength"
    if dropped := [
        specs[k].short for k in (*keys, "relative_density") if was.is_typed(k) > layer.is_typed(k)
    ]:
        return f"The imported {', '.join(dropped)} gave way to what follows from the new reading."
    typed = [specs[key].short for key in keys if layer.is_typed(key)]
    if typed and layer.is_typed(reading):
        return f"Kept as given: {', '.join(typed)}. Empty a value to let it follow from N60 or qc."
    return ""


def started_values(before: Project, after: Project, place: Place) -> str:
    """Words for what an entry has filled in or dropped besides its own field."""
    record = edit.get(after, place[:-1])
    if place[-1] == "ground_level" and edit.get(before, place[:-1]).datum not in (None, record.datum):
        return "The layers, the water and the anchors keep their depths, and move with the ground."
    if "anchor" in place:
        return "" if place[-1] in ("product", "helix_rating") else dropped_words(before, after, place)
    if isinstance(record, ShaftProduct):
        was = edit.get(before, place[:-1])
        if place[-1] == "shape" and record.wall and not was.wall:
            return f"The wall was set to a placeholder, {record.wall.text}: type the real one."
        changed = place[-1] == "wall" and record.shape != was.shape
        return f"The shaft is now a {SHAPES[record.shape].lower()}." if changed else ""
    if isinstance(record, Layer) and place[-1] in READINGS and before is not after:
        return _following_words(edit.get(before, place[:-1]), record, str(place[-1]))
    if place[-1] != "kind" or not isinstance(record, Layer) or before is after:
        return ""
    strength = record.friction_angle or record.undrained_strength
    return (
        f"The layer's strength was set to a placeholder, {strength.text}: type the real one."
        if strength
        else f"The layer's strength now follows from its {'qc' if record.cone_resistance else 'N60'}."
    )

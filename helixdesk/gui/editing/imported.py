"""What an imported layer says about its values, and keeping that true through edits."""

from collections.abc import Collection, Sequence
from typing import Any

from helixdesk.model.readings import Readings
from helixdesk.model.soil import Layer, Origin
from helixdesk.units import Amount, Measure, Quantity, System

READINGS = ("spt_n", "cone_resistance")
_VALUES = ("kind", "unit_weight", "friction_angle", "undrained_strength")


def imported_origins(layer: Layer) -> list[str]:
    """A line for each value that was proposed."""
    specs = Layer.specs()
    return [f"{specs[key].label}: {words}" for key in specs if (words := layer.origin(key))]


def origins_for_kind(layer: Layer, started: dict[str, Any]) -> tuple[Origin, ...]:
    """After a change of kind. A strength that is `started` could equal the proposed one by chance."""
    if not layer.origins:
        return ()
    specs = Layer.specs()
    kept = (o for o in layer.origins if o.parameter in specs and not specs[o.parameter].kinds)
    placeholders = (
        Origin(parameter=key, proposed=value.text, basis="A placeholder, from no reading: type the real one.")
        for key, value in started.items()
        if isinstance(value, Quantity)
    )
    return (*kept, *placeholders)


def following_readings(layer: Layer, but: Collection[str] = ()) -> Layer:
    """Without the imported estimates that a typed N60 or qc has outdated, `but` for these keys."""
    keys = [key for key in layer.outdated if key not in but]
    if not keys:
        return layer
    origins = tuple(origin for origin in layer.origins if origin.parameter not in keys)
    return Layer.build(layer.__dict__ | dict.fromkeys(keys) | {"origins": origins})


def still_imported(before: Sequence[Layer], after: Sequence[Layer]) -> list[Layer]:
    """Layers that come back from a spreadsheet keep their flags, which the table does not show."""

    def values(layer: Layer) -> tuple[Any, ...]:
        return layer.name, *(getattr(layer, key) for key in _VALUES)

    imported = [layer for layer in before if layer.origins or layer.undecided]
    layers = list(after)
    for index, layer in enumerate(layers if imported else ()):
        if layer.origins or layer.undecided or any(layer is old for old in before):
            continue
        here = [old for old in before[index : index + 1] if old.name == layer.name]
        twins = [old for old in (*here, *imported) if values(old) == values(layer)]
        for old in (twins or here)[:1]:
            origins = old.origins if old.kind == layer.kind else origins_for_kind(old, {})
            layers[index] = Layer.build(layer.__dict__ | {"undecided": old.undecided, "origins": origins})
    return layers


def readings_words(readings: Readings, system: System) -> str:
    strata, tests, held = len(readings.strata), len(readings.spt), []
    if strata:
        held.append(f"a log of {strata:,} {'stratum' if strata == 1 else 'strata'}")
    if tests:
        held.append(f"{tests:,} SPT{'s' * (tests != 1)}")
    if cone := readings.cone:
        deepest = Amount(cone.depth_m[-1], Measure.LENGTH).text(system, 3)
        held.append(f"{len(cone.depth_m):,} cone readings to {deepest}")
    return f"Readings{f' from {readings.source}' if readings.source else ''}: {', '.join(held) or 'none'}."

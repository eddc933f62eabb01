"""The soil column that a section is drawn on."""

import math

from helixdesk.engine.soil.profile import Profile, Stratum
from helixdesk.engine.steps import angle, stress
from helixdesk.figures.figure import Label, Mark, Style, path
from helixdesk.units import Measure, System

_LONGEST_NAME = 18


def ground_marks(profile: Profile, system: System) -> tuple[list[Mark], list[Label]]:
    unit = Measure.LENGTH.factor(system)
    marks, labels = list[Mark](), list[Label]()
    for layer in profile.layers:
        top, bottom = layer.top / unit, layer.bottom / unit
        style = Style("sand" if layer.soil.is_sand else "clay", fill=0.42 if layer.layer % 2 else 0.28)
        marks.append(Mark("band", layer.name, [path([0, 0], [top, bottom])], style))
        spots = [(-math.inf, top + (bottom - top) * share) for share in (0, 0.05, 0.1, 0.2, 0.35, 0.5)]
        name = " ".join(layer.name.split())
        name = name if len(name) <= _LONGEST_NAME else f"{name[: _LONGEST_NAME - 1]}…"
        labels.append(Label(f"{name}\n{strength(layer, system)}", spots, (1, -1)))
    marks.append(Mark("band", "Ground", [path([0, 0], [0, 0])], Style("text", 1.5)))
    if profile.surface:
        lost = path([0, 0], [0, profile.surface / unit])
        swells = profile.swelling > max(profile.frost, profile.scour)
        name, line = ("Swelling clay", "Active depth") if swells else ("Frost or scour", "Frost/scour line")
        marks.append(Mark("band", name, [lost], Style("faint", 1, "dot", fill=0.25)))
        labels.append(Label(line, [(math.inf, profile.surface / unit)], (-1, -1), "faint"))
    if profile.water_depth is not None:
        level = profile.water_depth / unit
        marks.append(Mark("band", "Water table", [path([0, 0], [level, level])], Style("water", 1.5, "dash")))
        labels.insert(0, Label("▽ Water", [(math.inf, level)], (-1, 1), "water"))
    return marks, labels


def strength(layer: Stratum, system: System) -> str:
    soil = layer.soil
    return (
        f"φ {angle(soil.phi).text(system, 3)}"
        if soil.is_sand
        else f"su {stress(soil.cohesion).text(system, 3)}"
    )


def describe_depth(profile: Profile, depth: float, system: System) -> list[str]:
    layer = next((layer for layer in profile.layers if layer.top <= depth < layer.bottom), None)
    if layer is None:
        return []
    return [
        f"{layer.name[:60]}, {strength(layer, system)}",
        f"σ′v {stress(profile.stress(depth)).text(system, 3)}",
    ]

"""Load tests as dots."""

from collections.abc import Mapping

from helixdesk.engine.steps import angle, force, length, size, weight
from helixdesk.engine.validation.database import SCALES, UpliftTest
from helixdesk.figures.figure import Symbol
from helixdesk.units import System

SCALE_SYMBOLS: Mapping[str, Symbol] = {"model": "circle", "large": "square", "field": "triangle"}


def details(test: UpliftTest, system: System) -> str:
    soil = test.soil
    lines = [
        test.source + (f", test {test.name}" if test.name else ""),
        f"{SCALES[test.scale]}, {test.kind}; from {test.table}",
        f"B {size(test.diameter).text(system, 3)}, H {length(test.depth).text(system, 3)}, "
        f"H/B {test.ratio:.1f}",
        f"φ {angle(soil.phi).text(system, 3)}, ψ {angle(soil.psi).text(system, 3)}, "
        f"γ′ {weight(soil.unit_weight).text(system, 3)}",
        f"Measured {force(test.load).text(system, 3)}, N = {test.breakout_factor:.1f}",
    ]
    return "\n".join([*lines, test.note.capitalize()] if test.note else lines)

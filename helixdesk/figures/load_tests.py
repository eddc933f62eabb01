"""Load tests as dots."""

from collections.abc import Mapping

from helixdesk.engine.steps import angle, force, length, size, weight
from helixdesk.engine.validation.database import SCALES, UpliftTest
from helixdesk.engine.validation.piles import Pile
from helixdesk.engine.validation.trials import ClayPlate, LoadTest
from helixdesk.figures.figure import Symbol
from helixdesk.units import System

SCALE_SYMBOLS: Mapping[str, Symbol] = {"model": "circle", "large": "square", "field": "triangle"}


def details(test: LoadTest, system: System) -> str:
    if isinstance(test, Pile):
        return _of_pile(test, system)
    return _of_plate(test) if isinstance(test, ClayPlate) else _of_pull_out(test, system)


def _of_pile(pile: Pile, system: System) -> str:
    helices = ", ".join(size(each).text(system, 3) for each in pile.helices)
    return (
        f"{pile.source}, at {pile.place}\nPile {pile.name} of Bittar et al. (2024); {pile.series} soil data\n"
        f"B {helices}, H {length(pile.depth).text(system, 3)}\nMeasured {force(pile.load).text(system, 3)}"
    )


def _of_plate(plate: ClayPlate) -> str:
    lines = [
        f"{plate.source}; from Merifield et al. (2003), {plate.figure}",
        f"Model {plate.shape}, {plate.elongation:g}:1, H/B {plate.ratio:g}",
        f"Measured Nc = {plate.factor:g}",
    ]
    return "\n".join([*lines, plate.note.capitalize()] if plate.note else lines)


def _of_pull_out(test: UpliftTest, system: System) -> str:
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

"""The p-y curves along a shaft, as the sheet prints them."""

from collections.abc import Iterator
from typing import Any

from helixdesk.engine import sources
from helixdesk.engine.soil.working import tag
from helixdesk.engine.steps import Column, Line, Remark, Table, size
from helixdesk.engine.structure import py_curves
from helixdesk.engine.structure.pile import Pile
from helixdesk.engine.structure.springs import Support
from helixdesk.units import Measure

_PLACE = [Column("Layer", None), Column("z", Measure.LENGTH), Column("σ′_v", Measure.STRESS)]
_CLAY = (
    "p-y curves in clay, z from where the ground holds: p/pu is 0.23, 0.33, 0.5, 0.72 and 1 at "
    "y/y50 = 0.1, 0.3, 1, 3 and 8",
    [
        Column("s_u", Measure.STRESS),
        Column("ε_50", Measure.NUMBER),
        Column("y_50", Measure.SIZE, "2.5 × [ε_50] × [d]"),
        Column(
            "p_u",
            Measure.FORCE_PER_LENGTH,
            "min(9 × [s_u] × [d], (3 × [s_u] + [σ′_v]) × [d] + 0.5 × [s_u] × [z])",
        ),
    ],
    sources.P_Y,
)
_SAND = (
    "p-y curves in sand, z from where the ground holds: p = pu·tanh(k·z·y/pu), with API's factor A in pu",
    [
        Column("k", Measure.SUBGRADE),
        *(Column(f"C_{number}", Measure.NUMBER) for number in (1, 2, 3)),
        Column(
            "p_u",
            Measure.FORCE_PER_LENGTH,
            "max(0.9, 3 − 0.8 × [z] / [d]) × min([C_1] × [z] + [C_2] × [d], [C_3] × [d]) × [σ′_v]",
        ),
    ],
    sources.P_Y,
)
_TYPED = (
    "Springs of a typed kh·d, up to pu = 3·Kp·σ′v·d in sand, and 9·su·d in clay below the top 1.5d",
    [Column("k_h", Measure.SUBGRADE), Column("p_u", Measure.FORCE_PER_LENGTH)],
    sources.BROMS,
)
_NEAR_THE_TOP = (3, 10)  # in shaft diameters: where the curves change fastest, and matter most


def spring_lines(pile: Pile, shadow: float = 1.0) -> list[Line]:
    """`shadow` is the p-multiplier for the piles ahead."""
    width, surface = pile.group.anchor.shaft, pile.anchor.profile.surface
    found: list[list[Any]] = [[], [], []]
    for support in pile.ground:
        band = support.band
        top, kind = max(band.top, pile.head_depth), 2 if support.is_typed else int(band.stratum.soil.is_sand)
        between = [at for each in _NEAR_THE_TOP if top < (at := surface + each * width) < band.bottom]
        for depth in (top, *between, band.bottom) if top < band.bottom else ():
            values = depth - surface, band.stress(depth), *_curve(support, depth, depth - surface, width)
            found[kind].append((tag(band.stratum), *map(float, values)))
    tables = [
        Table(title, [*_PLACE, *columns], rows, source, constants={"d": size(width)})
        for (title, columns, source), rows in zip((_CLAY, _SAND, _TYPED), found, strict=True)
        if rows
    ]
    return [*tables, Remark(" ".join(_multipliers(pile.loosening, shadow)))]


def _curve(support: Support, depth: float, below: float, width: float) -> tuple[float, ...]:
    soil, stress = support.band.stratum.soil, support.band.stress(depth)
    if support.is_typed:
        return support.modulus, support.limit(depth, width)
    if soil.is_sand:
        limit = py_curves.sand_limit(soil.phi, stress, below, width)
        return support.sand_modulus, *py_curves.sand_factors(soil.phi), limit
    limit = py_curves.clay_limit(soil.cohesion, stress, below, width)
    return soil.cohesion, support.strain_50, py_curves.clay_movement(support.strain_50, width), limit


def _multipliers(loosening: float, shadow: float) -> Iterator[str]:
    yield "The curves are for plain piles under static load."
    if loosening == 1:
        yield "Nothing is taken off for the soil that the helices loosen."
    else:
        yield f"Every p is multiplied by {loosening:g} for the soil that the helices loosen."
    if shadow < 1:
        yield f"For the piles ahead of this one, p is multiplied by {shadow:.4f}."

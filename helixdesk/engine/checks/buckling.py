"""Buckling of the shaft on its springs, in any ground."""

from collections.abc import Iterator

import numpy as np

from helixdesk.engine.arrays import Numbers, many
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.checks.axial import worst
from helixdesk.engine.checks.check import Check, NotDone, Outcome
from helixdesk.engine.codes.code import Combination
from helixdesk.engine.codes.registry import code_of
from helixdesk.engine.steel.section import missing_for_section
from helixdesk.engine.steel.strength import Missing
from helixdesk.engine.structure.buckling_resistance import BucklingResistance
from helixdesk.engine.structure.buckling_working import buckling_lines
from helixdesk.engine.structure.loaded_group import LoadedGroup
from helixdesk.engine.structure.pile import Pile
from helixdesk.model.design import Design
from helixdesk.model.project import Site

NAME = "Buckling"


def resistance_of(pile: Pile, site: Site, design: Design, factors: Combination) -> BucklingResistance:
    scour = site.scour_depth.value if site.scour_depth else 0.0
    return BucklingResistance(pile, code_of(design), scour, factors.buckling / factors.steel)


def run(loaded: LoadedGroup) -> Iterator[Outcome]:
    """The most loaded pile's force is set against the weakest pile, where their rakes differ."""
    if (demand := worst(loaded.axial, Direction.COMPRESSION, lambda factors: factors.buckling)) is None:
        return
    if lacking := missing_for_section(loaded.group.anchor):
        yield NotDone.lacking(lacking, NAME, "buckling")
        return
    factors, angles = demand.factors, {min(loaded.inclinations), max(loaded.inclinations)}
    each = [
        resistance_of(loaded.piles()[0].raked(angle), loaded.site, loaded.design, factors) for angle in angles
    ]
    capacity: Numbers
    if many(tips := loaded.depth):
        # Only whether it holds is found, which takes far less than the resistance would.
        load = demand.force * factors.buckling
        holds = np.all([own.carries(load, tips) for own in each], axis=0)
        weakest, capacity = each[0], np.where(holds, 2 * load, load / 2)
    else:
        weakest = min(each, key=lambda own: own.force)
        capacity = weakest.force
    check = Check(
        NAME,
        Direction.COMPRESSION,
        demand.force,
        capacity,
        factors.buckling,
        ("anchor", "shaft_diameter"),
        "buckling",
        source=factors.source,
        working=lambda: [*demand.as_worst(), *buckling_lines(weakest, factors.steel, factors.buckling)],
        symbols=("F", "P_b"),
        combination=factors.name,
    )
    # Without the steel's strength, the elastic load can fail a shaft but not pass it.
    column = weakest.column(1.0)
    if not isinstance(column, Missing) or not np.all(check.passed):
        yield check
    if isinstance(column, Missing) and np.any(check.passed):
        yield NotDone.lacking(column, NAME, "buckling")
